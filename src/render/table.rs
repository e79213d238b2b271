//! The table for people.

mod dual_graph;
mod heading;

use std::io::Write;

use super::abbreviations::Abbreviations;
use super::cells::fill;
use super::factors::Factors;
use super::format::{Style, Written};
use super::grid::Grid;
use super::mixed::{self, Regions};
use super::points::{Row, Sheet, Shown, summary};
use super::rows::Rows;
use super::screen::{Screen, padded};
use super::words::{join, title};
use crate::error::Result;
use crate::graph::ReducedDivisor;
use crate::hint::Hint;
use crate::puiseux::PuiseuxBranch;
use crate::report::{Answer, Note, Report};
use crate::value::{Line, Value};

/// A larger graph, or a longer list of points, is shown only when it is what was asked for.
const DRAWN_COMPONENTS: usize = 60;

fn sentence(clause: String, hint: Option<Hint>, style: &Style<'_>) -> String {
    match hint {
        Some(hint) => format!("{clause}; {}.", (style.wording)(&hint)),
        None => clause,
    }
}

/// The resolution, or the singular points.
fn place(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    let screen = Screen::from(style);
    writeln!(out)?;
    let Some(resolution) = report.place.resolution() else {
        screen.hang("Singular points: ", &summary(&report.place)?, out)?;
        if matches!(report.answer, Answer::Points(_)) || report.points().len() <= DRAWN_COMPONENTS {
            points(report, screen, out)?;
        }
        return Ok(());
    };
    let exceptional = resolution.self_intersections().len();
    let affine = resolution.components().len() - exceptional;
    let title = format!("Log-resolution: {exceptional} exceptional, {affine} affine");
    writeln!(out, "{}", screen.bold(&title))?;
    let marked = match &report.answer {
        Answer::Resolution(marked) => marked,
        _ if exceptional + affine <= DRAWN_COMPONENTS => &ReducedDivisor::default(),
        _ => {
            let (clause, hint) = ("It is too large to show here", Hint::AskResolution);
            return Ok(screen.hang("", &sentence(clause.into(), Some(hint), style), out)?);
        }
    };
    dual_graph::write(
        resolution,
        &report.place,
        marked,
        &Factors::of(report)?,
        screen,
        out,
    )
}

pub(super) fn write(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    let screen = Screen::from(style);
    heading::write(report, style, out)?;
    place(report, style, out)?;
    let mut abbreviations = Abbreviations::new(&report.input);
    if let Answer::Branches(all) = &report.answer {
        (all.iter()).try_for_each(|one| branch(one, report, screen, out))?;
    } else if !matches!(report.answer, Answer::Points(None)) {
        let mut lines = report.answer_lines();
        abbreviations.shorten(lines.iter_mut().flat_map(|line| &mut line.value))?;
        quantities(&lines, screen, out)?;
    }
    if let Some(rows) = Rows::of(report, style) {
        chain(&rows, &mut abbreviations, screen, out)?;
    }
    if let Some(all) = Regions::of(report) {
        for sheet in all.sheets(screen.width.saturating_sub(55))? {
            regions(&sheet, &mut abbreviations, screen, out)?;
        }
    }
    for (index, [name, factor]) in abbreviations.definitions().enumerate() {
        let lead = if index == 0 { "where" } else { "" };
        screen.hang(&format!("{lead:5} {name} = "), &factor.to_string(), out)?;
    }
    let remarks: Vec<&Note> = report
        .notes
        .iter()
        .filter(|note| note.is_remark())
        .collect();
    let further = report.on_request();
    if !remarks.is_empty() || !further.is_empty() {
        writeln!(out)?;
    }
    if !further.is_empty() {
        let clause = format!(
            "On request: {}",
            join(further.iter().map(|one| &one.1), ", ")
        );
        let hint = Hint::AskInvariants(further.iter().map(|one| one.0).collect());
        screen.hang("", &sentence(clause, Some(hint), style), out)?;
    }
    Ok(remarks.iter().try_for_each(|note| {
        screen.hang("", &sentence(note.to_string(), note.hint(), style), out)
    })?)
}

fn points(report: &Report, screen: Screen, out: &mut dyn Write) -> Written {
    let sheet = Sheet::new(report)?;
    let heading = |key: &&'static str| match *key {
        "multiplicity" => "mult",
        "milnor" => "μ",
        "tjurina" => "τ",
        "delta" => "δ",
        "hilbert_samuel" => "Hilbert-Samuel",
        "colength" => "closure's colength",
        key => key,
    };
    let mut grid = Grid::new(sheet.keys.iter().map(heading).chain(["point"]), screen, out);
    for Row {
        point,
        is_homogeneous,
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
            join(coordinates, if *is_homogeneous { ":" } else { ", " })
        );
        let letters = letters.iter().map(|minimal| format!("{minimal} = 0"));
        let letters = Some(join(letters, ", ")).filter(|text| !text.is_empty());
        let point = join([point].into_iter().chain(letters), " where ");
        grid.push(&[cells(values)?, vec![point]].concat())?;
    }
    grid.finish()?;
    if sheet.has_approximation() {
        screen.hang("≈ ", Sheet::APPROXIMATE, out)?;
    }
    Ok(())
}

fn branch(branch: &PuiseuxBranch, report: &Report, screen: Screen, out: &mut dyn Write) -> Written {
    let arrows = branch.components.components();
    let names = join(arrows.iter().map(ToString::to_string), ", ");
    let title = match arrows.len() {
        1 => format!("Branch {names}"),
        count => format!("{count} conjugate branches {names}"),
    };
    writeln!(out)?;
    screen.title(&title, out)?;
    let new = &branch.field[report.input.field().len()..];
    let lines = [
        Some(("factor", branch.factor.to_string())),
        (branch.exponent > 1).then(|| ("exponent", branch.exponent.to_string())),
        (!new.is_empty()).then(|| ("field", join(new.iter().map(|f| format!("{f} = 0")), ", "))),
        Some(("parametrisation", branch.parametrisation())),
        branch.series().map(|series| ("Puiseux series", series)),
    ];
    (lines.iter().flatten())
        .try_for_each(|(name, text)| Ok(screen.hang_entries(&padded(name, 17), text, out)?))
}

fn cells(values: &[Value]) -> Result<Vec<String>> {
    values.iter().map(Value::cell).collect()
}

fn push(values: &[Value], texts: &mut Vec<String>, grid: &mut Grid<'_>) -> Written {
    fill(texts, values, &Value::push_cell)?;
    Ok(grid.push(texts)?)
}

/// A line for each value, except that a list of records is a table of its own.
fn quantities(lines: &[Line], screen: Screen, out: &mut dyn Write) -> Written {
    let name = |line: &Line| "  ".repeat(line.depth()) + &line.title;
    let width = (lines.iter()).fold(0, |most, line| most.max(name(line).chars().count() + 2));
    let mut is_apart = false;
    for line in lines {
        let name = name(line);
        if !std::mem::replace(&mut is_apart, true) {
            writeln!(out)?;
        }
        let Some(value) = &line.value else {
            writeln!(out, "{}", screen.bold(&name))?;
            continue;
        };
        if let (Value::List(_), Some(Value::Record(first))) =
            (value, value.items().next().transpose()?)
        {
            writeln!(out, "{}", screen.bold(&name))?;
            let mut grid = Grid::new(first.iter().map(|field| title(field.0)), screen, out);
            for record in value.items() {
                grid.push(
                    &record?
                        .items()
                        .map(|item| item?.cell())
                        .collect::<Result<Vec<_>>>()?,
                )?;
            }
            grid.finish()?;
            is_apart = false;
        } else {
            screen.hang_entries(&padded(&name, width), &value.text()?, out)?;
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
        false => (format!("Jumps in ({from}, {to}]"), rows.shown_keys()),
    };
    writeln!(out)?;
    screen.title(&title, out)?;
    let columns = [
        ("lambda", "λ"),
        ("multiplicity", "mult"),
        ("minimal", "minimal G"),
        ("maximal", "maximal H"),
        ("critical", "critical"),
        ("divisor", "divisor"),
        ("colength", "colength"),
        ("generators", "generators"),
    ];
    let (keys, headings): (Vec<&str>, Vec<&str>) =
        columns.into_iter().filter(|c| shown.contains(&c.0)).unzip();
    let (mut grid, mut texts) = (Grid::new(headings, screen, out), Vec::new());
    abbreviations.visit_cells(
        &|visit| rows.visit_cells(&keys, visit),
        &keys,
        &mut |values| push(values, &mut texts, &mut grid),
    )?;
    Ok(grid.finish()?)
}

fn regions(
    regions: &mixed::Sheet<'_>,
    abbreviations: &mut Abbreviations,
    screen: Screen,
    out: &mut dyn Write,
) -> Written {
    writeln!(out)?;
    screen.title(&regions.title(), out)?;
    let headings = regions.headings(|form| form.to_string().replace('*', ""));
    let mut grid = Grid::new(headings, screen, out);
    let mut texts = Vec::new();
    abbreviations.visit_cells(
        &|visit| regions.visit_cells(visit),
        regions.ideal().as_slice(),
        &mut |values| push(values, &mut texts, &mut grid),
    )?;
    Ok(grid.finish()?)
}
