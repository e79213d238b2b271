//! The table for people.

use std::io::Write;

use super::abbreviations::Abbreviations;
use super::fields;
use super::format::{Style, Written};
use super::grid::{Grid, Screen, padded};
use super::points::{Row, Sheet, Shown, summary};
use super::rows::Rows;
use super::tree::Tree;
use super::value::Value;
use super::words::{join, printable, title};
use crate::algebra::{Integer, PlaneIdeal, Polynomial};
use crate::context;
use crate::error::Result;
use crate::graph::{ReducedDivisor, Resolution};
use crate::hint::Hint;
use crate::report::{Answer, Input, Note, Place, Report};

/// A larger graph, or a longer list of points, is shown only when it is what was asked for.
const DRAWN_COMPONENTS: usize = 60;

pub(super) fn write(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    let screen = Screen::from(style);
    match &report.input {
        Input::Graph { name, .. } => screen.hang("Graph  ", &printable(name), out)?,
        Input::Equations(ideal) => heading(ideal, &report.place, screen, out)?,
    }
    let sentence = |clause: String, hint: Option<Hint>| match hint {
        Some(hint) => format!("{clause}; {}.", (style.wording)(&hint)),
        None => clause,
    };
    match &report.place {
        Place::Local(resolution) => {
            let exceptional = resolution.self_intersections().len();
            let affine = resolution.components().len() - exceptional;
            writeln!(
                out,
                "\n{}",
                screen.bold(&format!(
                    "Log-resolution: {exceptional} exceptional, {affine} affine"
                ))
            )?;
            match &report.answer {
                Answer::Resolution(marked) => dual_graph(resolution, marked, screen, out)?,
                _ if exceptional + affine <= DRAWN_COMPONENTS => {
                    dual_graph(resolution, &ReducedDivisor::default(), screen, out)?
                }
                _ => screen.hang(
                    "",
                    &sentence(
                        "It is too large to show here".into(),
                        Some(Hint::AskResolution),
                    ),
                    out,
                )?,
            }
        }
        Place::Global(all) => {
            writeln!(out)?;
            screen.hang("Singular points: ", &summary(all), out)?;
            if matches!(report.answer, Answer::Points(_)) || all.len() <= DRAWN_COMPONENTS {
                points(report, screen, out)?;
            }
        }
    }
    let mut abbreviations = Abbreviations::new(&report.input);
    if !matches!(report.answer, Answer::Points(None)) {
        let mut fields = fields::labelled(report);
        abbreviations.shorten(fields.iter_mut().map(|field| &mut field.1))?;
        quantities(&fields, screen, out)?;
    }
    if let Some(rows) = Rows::of(report, style) {
        chain(&rows, &mut abbreviations, screen, out)?;
    }
    for (index, [name, factor]) in abbreviations.definitions().enumerate() {
        let lead = if index == 0 { "where" } else { "" };
        screen.hang(&format!("{lead:5} {name} = "), &factor.to_string(), out)?;
    }
    let remarks: Vec<&Note> = report
        .notes
        .iter()
        .filter(|note| !note.is_warning())
        .collect();
    if !remarks.is_empty() {
        writeln!(out)?;
    }
    Ok(remarks
        .iter()
        .try_for_each(|note| screen.hang("", &sentence(note.to_string(), note.hint()), out))?)
}

fn heading(ideal: &PlaneIdeal, place: &Place, screen: Screen, out: &mut dyn Write) -> Written {
    let text = |polynomials: Vec<Polynomial>, separator: &str| {
        join(polynomials.iter().map(Polynomial::to_string), separator)
    };
    screen.hang(
        if ideal.products.len() == 1 {
            "Curve  "
        } else {
            "Ideal  "
        },
        &ideal.to_string(),
        out,
    )?;
    let radicals = ideal.radicals();
    let letters = ideal
        .field
        .generators
        .iter()
        .map(|generator| ideal.field.number(&generator.value));
    let meaning = |(letter, minimal): (Polynomial, Polynomial)| match radicals
        .iter()
        .find(|radical| radical.0 == letter)
    {
        Some((_, radicand, index)) => format!("{letter} = {}", fields::radical(radicand, *index)),
        None => format!("{minimal} = 0"),
    };
    if !ideal.field.generators.is_empty() {
        screen.hang(
            "Field  ",
            &join(letters.zip(ideal.field()).map(meaning), ", "),
            out,
        )?;
    }
    let separator = if ideal.is_projective() { ":" } else { ", " };
    let variables = join(ideal.variables(), separator);
    if let Place::Global(_) = place {
        let kind = if ideal.is_projective() {
            "projective"
        } else {
            "affine"
        };
        return Ok(screen.hang("Plane  ", &format!("{kind}, ({variables})"), out)?);
    }
    let point = text(
        ideal
            .point()
            .unwrap_or_else(|| vec![Polynomial::default(); 2]),
        separator,
    );
    let chart = ideal
        .variables()
        .get(ideal.chart())
        .filter(|_| ideal.is_projective());
    let chart = chart.map_or(String::new(), |variable| {
        format!(", in the chart {variable} = 1")
    });
    Ok(screen.hang("Point  ", &format!("({variables}) = ({point}){chart}"), out)?)
}

fn dual_graph(
    resolution: &Resolution,
    marked: &ReducedDivisor,
    screen: Screen,
    out: &mut dyn Write,
) -> Written {
    let (rupture, dicritical) = (resolution.rupture(), resolution.dicritical());
    let mut grid = Grid::new(
        ["dual graph", "E·E", "F", "K", "excess", "kind"],
        screen,
        out,
    );
    for (strokes, c) in Tree::new(resolution).lines() {
        context::check()?;
        let entry = |values: &[Integer]| {
            values
                .get(c.index())
                .map_or(String::new(), Integer::to_string)
        };
        let kinds = [
            (!resolution.is_exceptional(c), "affine"),
            (rupture.contains(c), "rupture"),
            (dicritical.contains(c), "dicritical"),
            (marked.contains(c), "jumping"),
        ];
        let symbol = match (resolution.is_exceptional(c), dicritical.contains(c)) {
            (false, _) => '→',
            (true, true) => '○',
            (true, false) => '●',
        };
        grid.push(vec![
            format!("{strokes}{symbol} {c}"),
            entry(resolution.self_intersections()),
            resolution.divisor()[c].to_string(),
            resolution.discrepancy(c).to_string(),
            entry(resolution.excesses()),
            join(kinds.iter().filter(|kind| kind.0).map(|kind| kind.1), ", "),
        ])?;
    }
    Ok(grid.finish()?)
}

fn points(report: &Report, screen: Screen, out: &mut dyn Write) -> Written {
    let sheet = Sheet::new(report)?;
    let heading = |key: &&'static str| match *key {
        "multiplicity" => "mult",
        "milnor" => "μ",
        "delta" => "δ",
        "hilbert_samuel" => "Hilbert-Samuel",
        "colength" => "closure's colength",
        key => key,
    };
    let mut grid = Grid::new(sheet.keys.iter().map(heading).chain(["point"]), screen, out);
    for Row {
        point,
        letters,
        values,
    } in &sheet.rows
    {
        let coordinate = |shown: &Shown| match shown {
            Shown::Exact(value) => value.text(),
            Shown::Approximate(decimals) => Ok(format!("≈{}", decimals.as_deref().unwrap_or("?"))),
        };
        let coordinates = point.iter().map(coordinate).collect::<Result<Vec<_>>>()?;
        let point = format!(
            "({})",
            join(coordinates, if point.len() == 3 { ":" } else { ", " })
        );
        let letters = letters.iter().map(|minimal| format!("{minimal} = 0"));
        let letters = Some(join(letters, ", ")).filter(|text| !text.is_empty());
        let point = join([point].into_iter().chain(letters), " where ");
        grid.push([cells(values)?, vec![point]].concat())?;
    }
    grid.finish()?;
    if sheet.has_approximation() {
        screen.hang("≈ ", Sheet::APPROXIMATE, out)?;
    }
    Ok(())
}

fn cells(values: &[Value]) -> Result<Vec<String>> {
    values.iter().map(Value::cell).collect()
}

/// A line for each value, except that a list of records is a table of its own.
fn quantities(fields: &[(String, Value)], screen: Screen, out: &mut dyn Write) -> Written {
    let width = fields
        .iter()
        .fold(0, |most, field| most.max(field.0.chars().count() + 2));
    let mut is_apart = false;
    for (name, value) in fields {
        let value = if let Value::Either(both) = value {
            &both[0]
        } else {
            value
        };
        if !std::mem::replace(&mut is_apart, true) {
            writeln!(out)?;
        }
        if let (Value::List(_), Some(Value::Record(first))) =
            (value, value.items().next().transpose()?)
        {
            writeln!(out, "{}", screen.bold(name))?;
            let mut grid = Grid::new(first.iter().map(|field| title(field.0)), screen, out);
            for record in value.items() {
                grid.push(
                    record?
                        .items()
                        .map(|item| item?.cell())
                        .collect::<Result<_>>()?,
                )?;
            }
            grid.finish()?;
            is_apart = false;
        } else {
            screen.hang(&padded(name, width), &value.text()?, out)?;
        }
    }
    Ok(())
}

fn chain(
    rows: &Rows<'_>,
    abbreviations: &mut Abbreviations,
    screen: Screen,
    out: &mut dyn Write,
) -> Written {
    let ([from, to], start) = (rows.chain.options.range(), rows.start());
    let (title, shown) = match rows.chain.options.is_one_ideal() {
        true if start.len() == 1 => return Ok(()),
        true => (
            format!("The multiplier ideal at {from}"),
            start.iter().map(|field| field.0).collect(),
        ),
        false => (format!("Jumps in ({from}, {to}]"), rows.keys()),
    };
    writeln!(out)?;
    screen.title(&title, out)?;
    let columns = [
        ("lambda", "λ"),
        ("multiplicity", "mult"),
        ("minimal", "minimal G"),
        ("critical", "critical"),
        ("divisor", "divisor"),
        ("colength", "colength"),
        ("generators", "generators"),
    ];
    let (keys, headings): (Vec<&str>, Vec<&str>) =
        columns.into_iter().filter(|c| shown.contains(&c.0)).unzip();
    let mut grid = Grid::new(headings, screen, out);
    abbreviations.visit_cells(rows, &keys, &mut |values| Ok(grid.push(cells(&values)?)?))?;
    Ok(grid.finish()?)
}
