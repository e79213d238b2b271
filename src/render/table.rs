//! The table for people.

use std::io::{self, Write};

use mult_ideals::{Component, Integer};

use super::grid::{Grid, Screen, padded, printable};
use super::report::{Chain, Input, Report};
use super::tree::Tree;
use super::value::{Fields, Value, title};
use super::{Written, join};

/// A larger graph is drawn only when it is all that was asked for.
const DRAWN_COMPONENTS: usize = 60;

pub fn write(report: Report<'_>, screen: Screen, out: &mut dyn Write) -> Written {
    heading(&report, screen, out)?;
    if report.is_bare() || report.resolution.components().len() <= DRAWN_COMPONENTS {
        resolution(&report, screen, out)?;
    } else {
        screen.hang("", "The command `resolve` shows the dual graph.", out)?;
    }
    fields(&report.fields, screen, out)?;
    if let Some(jumps) = report.chain {
        chain(jumps, screen, out)?;
    }
    if !report.remarks.is_empty() {
        writeln!(out)?;
    }
    Ok(report
        .remarks
        .iter()
        .try_for_each(|remark| screen.hang("", remark, out))?)
}

fn heading(report: &Report<'_>, screen: Screen, out: &mut dyn Write) -> io::Result<()> {
    match report.input {
        Input::Graph(name) => screen.hang("Graph  ", &printable(name), out)?,
        Input::Equations(ideal) => {
            let generators = ideal.generators();
            let kind = if generators.len() == 1 {
                "Curve  "
            } else {
                "Ideal  "
            };
            screen.hang(kind, &join(generators, ", "), out)?;
            let ([u, v], [a, b]) = (ideal.variables(), ideal.point());
            screen.hang("Point  ", &format!("({u}, {v}) = ({a}, {b})"), out)?;
        }
    }
    let exceptional = report.resolution.self_intersections().len();
    let affine = report.resolution.components().len() - exceptional;
    let title = format!("Log-resolution: {exceptional} exceptional, {affine} affine");
    writeln!(out, "\n{}", screen.bold(&title))
}

fn resolution(report: &Report<'_>, screen: Screen, out: &mut dyn Write) -> io::Result<()> {
    let resolution = report.resolution;
    let (canonical, rupture, dicritical) = (
        resolution.relative_canonical(),
        resolution.rupture(),
        resolution.dicritical(),
    );
    let mut grid = Grid::new(
        ["dual graph", "E·E", "F", "K", "excess", "kind"],
        screen,
        out,
    );
    for (strokes, c) in Tree::new(resolution).lines() {
        let entry = |values: &[Integer], c: Component| {
            values
                .get(c.index())
                .map_or(String::new(), Integer::to_string)
        };
        let kinds = [
            (!resolution.is_exceptional(c), "affine"),
            (rupture.contains(c), "rupture"),
            (dicritical.contains(c), "dicritical"),
            (report.drawing.marked.contains(c), "jumping"),
        ];
        let symbol = match (resolution.is_exceptional(c), dicritical.contains(c)) {
            (false, _) => '→',
            (true, true) => '○',
            (true, false) => '●',
        };
        grid.push(vec![
            format!("{strokes}{symbol} {c}"),
            entry(resolution.self_intersections(), c),
            resolution.divisor()[c].to_string(),
            canonical[c.index()].to_string(),
            entry(resolution.excesses(), c),
            join(kinds.iter().filter(|kind| kind.0).map(|kind| kind.1), ", "),
        ])?;
    }
    grid.finish()
}

fn cells(values: &[Value]) -> Vec<String> {
    let cell = |value: &Value| {
        if matches!(value, Value::Absent) {
            String::new()
        } else {
            value.to_string()
        }
    };
    values.iter().map(cell).collect()
}

/// A line for each field, except that a list of records is a table of its own.
fn fields(fields: &Fields, screen: Screen, out: &mut dyn Write) -> io::Result<()> {
    let width = fields
        .iter()
        .map(|field| title(field.0).chars().count() + 2)
        .max();
    let mut is_apart = false;
    for (key, value) in fields {
        let value = if let Value::Either(both) = value {
            &both[0]
        } else {
            value
        };
        if !std::mem::replace(&mut is_apart, true) {
            writeln!(out)?;
        }
        if let Value::List(records) = value
            && let Some(Value::Record(first)) = records.first()
        {
            writeln!(out, "{}", screen.bold(&title(key)))?;
            let mut grid = Grid::new(first.iter().map(|field| title(field.0)), screen, out);
            records
                .iter()
                .try_for_each(|record| grid.push(cells(&record.items())))?;
            grid.finish()?;
            is_apart = false;
        } else {
            screen.hang(
                &padded(&title(key), width.unwrap_or(0)),
                &value.to_string(),
                out,
            )?;
        }
    }
    Ok(())
}

fn chain(chain: Chain<'_>, screen: Screen, out: &mut dyn Write) -> Written {
    let [from, to] = &chain.range;
    if from == to && chain.start.len() == 1 {
        return Ok(());
    }
    let title = if from == to {
        format!("The multiplier ideal at {from}")
    } else {
        format!("Jumps in ({from}, {to}]")
    };
    writeln!(out, "\n{}", screen.bold(&title))?;
    let columns = [
        ("lambda", "λ"),
        ("multiplicity", "mult"),
        ("minimal", "minimal G"),
        ("critical", "critical"),
        ("divisor", "divisor"),
        ("generators", "generators"),
    ];
    let is_shown = |key: &str| match from == to {
        true => chain.start.iter().any(|field| field.0 == key),
        false => chain.keys.contains(&key),
    };
    let (keys, headings): (Vec<&str>, Vec<&str>) =
        columns.into_iter().filter(|c| is_shown(c.0)).unzip();
    let mut grid = Grid::new(headings, screen, out);
    chain.visit_cells(&keys, |values| Ok(grid.push(cells(&values))?))?;
    Ok(grid.finish()?)
}
