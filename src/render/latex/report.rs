//! The tables of a report.

use std::io::Write;

use super::mathematics::{Latex, formula, inline, polynomial};
use super::measure::{PAGE_LINES, PAGE_WIDTH};
use super::paragraph::Paragraph;
use super::table::Table;
use super::tabular::heading;
use super::text::{escaped, name};
use crate::bernstein::BernsteinRoot;
use crate::error::Result;
use crate::render::abbreviations::Abbreviations;
use crate::render::cells::parts;
use crate::render::cells::select;
use crate::render::fields;
use crate::render::format::{Style, Written};
use crate::render::mixed::Regions;
use crate::render::picture::multiples;
use crate::render::points::{Row, Sheet, Shown};
use crate::render::rows::Rows;
use crate::render::words::join;
use crate::report::{Answer, Input, Report};
use crate::value::{Record, Value, bernstein_polynomial};

fn headings(keys: &[&str]) -> Vec<String> {
    keys.iter().map(|key| heading(key)).collect()
}

/// A sentence under a table.
fn remark(latex: &str, out: &mut dyn Write) -> Written {
    for part in Paragraph::new(latex, PAGE_WIDTH).parts(PAGE_LINES) {
        writeln!(out, "\\par{{\\raggedright\\noindent {}\\par}}", part.latex)?;
    }
    Ok(())
}

/// TeX cannot read a very long line, even of a comment.
fn comment(latex: &str, out: &mut dyn Write) -> Written {
    for part in Paragraph::new(latex, 10.0 * PAGE_WIDTH).parts(1) {
        writeln!(out, "% {}", part.latex)?;
    }
    Ok(())
}

fn quantities(report: &Report, abbreviations: &mut Abbreviations, out: &mut dyn Write) -> Written {
    let mut fields = report.answer_lines();
    let factors = fields.pop_if(|line| line.key == "factors");
    abbreviations.shorten(fields.iter_mut().flat_map(|line| &mut line.value))?;
    Table::write(headings(&["quantity", "value"]), out, &mut |table| {
        fields.iter().try_for_each(|line| {
            let title = "~~".repeat(line.depth()) + &name(&line.title);
            *table.next_row()? = vec![title, inline(&line.value.clone().into())?];
            Ok(())
        })
    })?;
    (factors.and_then(|line| line.value)).map_or(Ok(()), |factors| records(&factors, out))
}

/// A further table, of a list of records with the same keys.
fn records(list: &Value, out: &mut dyn Write) -> Written {
    let Some(Value::Record(first)) = list.items().next().transpose()? else {
        return Ok(());
    };
    writeln!(out, "\n\\medskip")?;
    Table::write(
        first.iter().map(|field| heading(field.0)).collect(),
        out,
        &mut |table| {
            list.items().try_for_each(|record| {
                *table.next_row()? = record?
                    .items()
                    .map(|cell| inline(&cell?))
                    .collect::<Result<_>>()?;
                Ok(())
            })
        },
    )
}

fn point(row: &Row) -> Result<String> {
    let coordinate = |shown: &Shown| match shown {
        Shown::Exact(value) => formula(value),
        Shown::Approximate(decimals) => Ok(format!(
            "\\approx {}",
            decimals
                .as_deref()
                .unwrap_or("?")
                .replace('e', "\\mathrm{e}")
        )),
    };
    let coordinates = row
        .point
        .iter()
        .map(coordinate)
        .collect::<Result<Vec<_>>>()?;
    let point = join(coordinates, if row.is_homogeneous { ":" } else { "," });
    let letters = row
        .letters
        .iter()
        .map(|minimal| format!(", ${} = 0$", polynomial(minimal)));
    Ok(format!("$({point})${}", join(letters, "")))
}

fn points(report: &Report, out: &mut dyn Write) -> Written {
    let sheet = Sheet::new(report)?;
    let headings = sheet.keys.iter().chain(&["point"]).map(|&key| match key {
        "colength" => "closure's colength".into(),
        _ => heading(key),
    });
    Table::write(headings.collect(), out, &mut |table| {
        sheet.rows.iter().try_for_each(|row| {
            let cells = row.values.iter().map(inline).chain([point(row)]);
            *table.next_row()? = cells.collect::<Result<_>>()?;
            Ok(())
        })
    })?;
    if sheet.has_approximation() {
        writeln!(out, "% \\approx {}", Sheet::APPROXIMATE)?;
    }
    Ok(())
}

pub(in crate::render) fn write(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    if let Some(name) = report.input.name() {
        comment(&escaped(name), out)?;
    }
    for (index, ideal) in report.input.generators().iter().enumerate() {
        let lead = match report.input {
            Input::Quotient(_) if index > 0 => "over ",
            _ => "",
        };
        let generators = join(ideal.iter().map(polynomial), ", ");
        comment(&format!("{lead}${generators}$"), out)?;
    }
    if let Some(surface) = report.input.surface_ideals().first() {
        let equations = surface.equations().into_iter();
        let equations = equations.map(|f| format!("${} = 0$", polynomial(&f)));
        let parts = surface.name().map(escaped).into_iter().chain(equations);
        comment(&format!("on {}", join(parts, ", ")), out)?;
    }
    for minimal in report.input.field() {
        comment(&format!("where ${} = 0$", polynomial(&minimal)), out)?;
    }
    let mut abbreviations = Abbreviations::new(&report.input);
    match (&report.answer, &report.place, Rows::of(report, style)) {
        (Answer::Resolution(_), place, _) => {
            let keys = [
                "component",
                "self_intersection",
                "genus",
                "F",
                "divisors",
                "zeros",
                "K",
                "excess",
                "meets",
            ];
            let mut records = fields::components(place)
                .into_iter()
                .flat_map(|records| records.iter());
            Table::write(headings(&keys), out, &mut |table| {
                records.try_for_each(|fields| table.push(&select(fields?, &keys)))
            })?;
            let multiples = place
                .resolution()
                .map(|graph| multiples(graph, place.mixed()));
            (multiples.iter().flatten()).try_for_each(|sentence| remark(sentence, out))?;
        }
        (Answer::Points(curve), ..) => {
            if curve.is_some() {
                quantities(report, &mut abbreviations, out)?;
                writeln!(out, "\n\\medskip")?;
            }
            points(report, out)?;
        }
        (Answer::Branches(all), ..) => {
            let keys = ["arrows", "factor", "field", "parametrisation", "series"];
            let known = report.input.field().len();
            Table::write(keys.map(String::from).into(), out, &mut |table| {
                all.iter().try_for_each(|branch| {
                    let math = |latex: String| format!("${latex}$");
                    let arrows = branch.components.components().iter();
                    let new = branch.field[known..].iter();
                    *table.next_row()? = vec![
                        join(arrows.map(|c| format!("$E_{{{}}}$", c.number())), ", "),
                        math(polynomial(&branch.factor)),
                        join(new.map(|f| math(polynomial(f) + " = 0")), ", "),
                        join(branch.coordinates(&Latex).map(math), ", "),
                        branch.in_roots(&Latex).map_or_else(String::new, math),
                    ];
                    Ok(())
                })
            })?;
        }
        (Answer::Bernstein(roots), ..) => {
            Table::write(headings(BernsteinRoot::KEYS), out, &mut |table| {
                roots.iter().try_for_each(|root| {
                    let cells = parts(root.clone())?;
                    *table.next_row()? = cells.iter().map(inline).collect::<Result<_>>()?;
                    Ok(())
                })
            })?;
            let polynomial = formula(&bernstein_polynomial(roots))?;
            remark(&format!("$b(s) = {polynomial}$"), out)?;
        }
        (Answer::Chain(..), _, Some(rows)) => {
            let keys = rows.shown_keys();
            Table::write(headings(&keys), out, &mut |table| {
                abbreviations.visit_cells(
                    &|visit| rows.visit_cells(&keys, visit),
                    &keys,
                    &mut |values| table.push(values),
                )
            })?;
        }
        _ => quantities(report, &mut abbreviations, out)?,
    }
    let sheets = Regions::of(report).map(|regions| regions.sheets(0));
    for regions in sheets.transpose()?.unwrap_or_default() {
        let headings = regions.headings(|form| format!("${}<{{}}$", polynomial(form)));
        writeln!(out, "\n\\medskip\n% {}", regions.title())?;
        Table::write(headings, out, &mut |table| {
            abbreviations.visit_cells(
                &|visit| regions.visit_cells(visit),
                regions.ideal().as_slice(),
                &mut |values| table.push(values),
            )
        })?;
    }
    for (index, [name, factor]) in abbreviations.definitions().enumerate() {
        let lead = if index == 0 { "where" } else { "and" };
        remark(
            &format!("{lead} ${} = {}$", polynomial(&name), polynomial(&factor)),
            out,
        )?;
    }
    Ok(())
}
