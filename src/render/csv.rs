//! CSV that a spreadsheet leaves as it is.

use std::io::Write;

use super::cells::{Visit, select, spread};
use super::format::{Style, Written};
use super::mixed::Regions;
use super::rows::Rows;
use super::words::join;
use super::{fields, json, points};
use crate::error::Result;
use crate::report::{Answer, Place, Report};
use crate::value::{Fields, Lazy, Value};

/// A spreadsheet keeps this many digits of a number.
const EXACT_DIGITS: usize = 15;

/// A cell that no spreadsheet takes for a date or a formula, or rounds.
///
/// A fraction gets a leading space, which readers of fractions skip. Other text gets an apostrophe,
/// unless it begins with a letter or a bracket.
fn push_cell(value: &Value, line: &mut String) -> Result<()> {
    match value {
        Value::Absent => {}
        Value::Infinite => line.push_str("infinite"),
        Value::Rational(number) if !number.is_integer() => {
            line.push(' ');
            value.push_text(line)?;
        }
        Value::Integer(_) | Value::Rational(_) => {
            let start = line.len();
            value.push_text(line)?;
            if line.len() - start > EXACT_DIGITS {
                line.insert(start, '\'');
            }
        }
        Value::Text(_) | Value::Formula(_) => {
            let text = value.text()?;
            let is_plain = text.starts_with(|c: char| c.is_alphabetic() || c == '(');
            let is_number = text.starts_with('(') && !text.contains(char::is_alphabetic);
            let guard = if is_plain && !is_number { "" } else { "'" };
            push_quoted(&format!("{guard}{text}"), line);
        }
        Value::Digits(digits) => push_numbers(value, digits.count(), line)?,
        Value::Reduced(sum) => push_numbers(value, sum.components().len(), line)?,
        Value::Either(both) => push_cell(&both[1], line)?,
        Value::Bool(_)
        | Value::Number(_)
        | Value::Divisor(_)
        | Value::Ideal(_)
        | Value::List(_)
        | Value::Record(_) => push_quoted(&json::text(value)?, line),
    }
    Ok(())
}

/// In quotes where RFC 4180 needs them.
fn push_quoted(text: &str, line: &mut String) {
    match text.contains([',', '"', '\n', '\r']) {
        true => *line += &format!("\"{}\"", text.replace('"', "\"\"")),
        false => *line += text,
    }
}

/// The same for a list of so many numbers, which need not be searched for a comma.
fn push_numbers(list: &Value, count: usize, line: &mut String) -> Result<()> {
    match count {
        ..2 => list.push_between(["[", ",", "]"], &push_cell, line),
        _ => list.push_between(["\"[", ",", "]\""], &push_cell, line),
    }
}

/// Replaces the line by a row.
fn set_row(cells: &[Value], line: &mut String) -> Result<()> {
    line.clear();
    for (index, cell) in cells.iter().enumerate() {
        if index > 0 {
            line.push(',');
        }
        push_cell(cell, line)?;
    }
    // An empty line would be no row.
    if line.is_empty() {
        line.push_str("\"\"");
    }
    line.push('\n');
    Ok(())
}

/// The keys are our own, and need no quotes.
pub(super) fn header(keys: &[impl AsRef<str>]) -> Vec<u8> {
    (join(keys, ",") + "\n").into()
}

pub(super) fn row(cells: &[Value]) -> Written<Vec<u8>> {
    let mut line = String::new();
    set_row(cells, &mut line)?;
    Ok(line.into())
}

fn records(records: &mut dyn Iterator<Item = Result<Fields>>, out: &mut dyn Write) -> Written {
    for (index, fields) in records.enumerate() {
        let (keys, cells): (Vec<_>, Vec<_>) = fields?.into_iter().unzip();
        if index == 0 {
            out.write_all(&header(&keys))?;
        }
        out.write_all(&row(&cells)?)?;
    }
    Ok(())
}

/// A header, and the rows that `rows` visits.
fn sheet(keys: &[&str], rows: &dyn Fn(Visit<'_>) -> Written, out: &mut dyn Write) -> Written {
    out.write_all(&header(keys))?;
    let mut line = String::new();
    rows(&mut |cells| {
        set_row(cells, &mut line)?;
        Ok(out.write_all(line.as_bytes())?)
    })
}

/// A row for each jump, each region, each component or each singular point, or else one row.
pub(super) fn write(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    if let Some(regions) = Regions::of(report) {
        return sheet(&regions.columns(), &|visit| regions.visit_cells(visit), out);
    }
    match (&report.answer, &report.place, Rows::of(report, style)) {
        (Answer::Resolution(_), place, _) => records(
            &mut fields::components(place).iter().flat_map(Lazy::iter),
            out,
        ),
        (Answer::Points(_), Place::Global(all), _) => {
            let cells = |point| select(points::record(point), &points::KEYS);
            sheet(
                &points::KEYS,
                &|visit| all.iter().try_for_each(|point| visit(&cells(point))),
                out,
            )
        }
        (Answer::Chain(..), _, Some(rows)) => {
            let keys = rows.keys();
            match rows.chain.options.is_one_ideal() {
                true => sheet(&keys, &|visit| rows.visit_cells(&keys, visit), out),
                false => sheet(&keys, &|visit| rows.visit_jumps(&keys, visit), out),
            }
        }
        _ => {
            let fields = spread(fields::answer_and_omitted(report), '.', 1);
            let (keys, cells): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
            Ok(out.write_all(&[header(&keys), row(&cells)?].concat())?)
        }
    }
}
