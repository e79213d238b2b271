//! CSV that a spreadsheet leaves as it is.

use std::io::Write;

use super::cells::{parts, select, spread};
use super::factors::Factors;
use super::format::{Style, Written};
use super::mixed::Regions;
use super::rows::Rows;
use super::{branches, fields, json, points};
use crate::bernstein::BernsteinRoot;
use crate::error::Result;
use crate::graph::Component;
use crate::report::{Answer, Report};
use crate::value::{Lazy, Record, Value};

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

/// In quotes where RFC 4180 needs them, and with no character that would steer a terminal.
fn push_quoted(text: &str, line: &mut String) {
    let is_unsafe = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
    if text.contains(is_unsafe) {
        return push_quoted(
            &text.replace("\r\n", "\n").replace(is_unsafe, "\u{fffd}"),
            line,
        );
    }
    match text.contains([',', '"', '\n']) {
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

/// Whether a cell, as it was written, has more characters than Excel holds.
#[inline]
fn is_too_long(cell: &str) -> bool {
    const MOST: usize = 32_767;
    let quotes = || cell.matches('"').count().div_ceil(2) + usize::from(cell.starts_with('"'));
    cell.len() > MOST && cell.encode_utf16().count() - quotes() > MOST
}

const TOO_LONG: &str = "a cell of the CSV has more than the 32,767 characters that Excel holds; \
                        for a spreadsheet, ask for less";

/// Writes rows.
pub(super) struct Sheet<'a> {
    out: &'a mut dyn Write,
    line: String,
    has_long_cell: bool,
}

impl<'a> Sheet<'a> {
    /// Writes the rows that `fill` pushes.
    pub fn write(
        style: &Style<'_>,
        out: &'a mut dyn Write,
        fill: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        let mut sheet = Self {
            out,
            line: String::new(),
            has_long_cell: false,
        };
        fill(&mut sheet)?;
        style.warn_if(sheet.has_long_cell, TOO_LONG);
        Ok(())
    }

    pub fn header(&mut self, keys: &[impl AsRef<str>]) -> Written {
        self.row(&Vec::from_iter(keys.iter().map(|key| key.as_ref().into())))
    }

    pub fn row(&mut self, cells: &[Value]) -> Written {
        let line = &mut self.line;
        line.clear();
        for (index, cell) in cells.iter().enumerate() {
            if index > 0 {
                line.push(',');
            }
            let start = line.len();
            push_cell(cell, line)?;
            self.has_long_cell |= is_too_long(&line[start..]);
        }
        // An empty line would be no row.
        if line.is_empty() {
            line.push_str("\"\"");
        }
        line.push('\n');
        Ok(self.out.write_all(line.as_bytes())?)
    }
}

pub(super) fn write(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    Sheet::write(style, out, |sheet| rows(report, style, sheet))
}

/// A row for each jump, each region, each component or each singular point, or else one row.
fn rows(report: &Report, style: &Style<'_>, sheet: &mut Sheet<'_>) -> Written {
    if let Some(regions) = Regions::of(report) {
        sheet.header(&regions.columns())?;
        return regions.visit_cells(&mut |cells| sheet.row(cells));
    }
    match (&report.answer, &report.place, Rows::of(report, style)) {
        (Answer::Resolution(_), place, _) => {
            let factors = Factors::of(report)?;
            for (index, fields) in fields::components(place)
                .iter()
                .flat_map(Lazy::iter)
                .enumerate()
            {
                let (keys, cells): (Vec<_>, Vec<_>) = fields?
                    .into_iter()
                    .chain(
                        (factors.len() > 0)
                            .then(|| ("factor", factors.polynomial(Component(index)).into())),
                    )
                    .unzip();
                if index == 0 {
                    sheet.header(&keys)?;
                }
                sheet.row(&cells)?;
            }
            Ok(())
        }
        (Answer::Points(_), place, _) => {
            let keys = points::keys(place);
            sheet.header(&keys)?;
            let mut entries = points::entries(place)
                .into_iter()
                .flat_map(|all| all.iter());
            entries.try_for_each(|entry| sheet.row(&select(entry?.record(), &keys)))
        }
        (Answer::Branches(all), ..) => {
            sheet.header(&branches::KEYS)?;
            let cells = |branch| select(branches::record(branch), &branches::KEYS);
            all.iter().try_for_each(|branch| sheet.row(&cells(branch)))
        }
        (Answer::Bernstein(roots), ..) => {
            sheet.header(BernsteinRoot::KEYS)?;
            (roots.iter()).try_for_each(|root| sheet.row(&parts(root.clone())?))
        }
        (Answer::Chain(..), _, Some(rows)) => {
            let keys = rows.keys();
            sheet.header(&keys)?;
            match rows.chain.options.is_one_ideal() {
                true => rows.visit_cells(&keys, &mut |cells| sheet.row(cells)),
                false => rows.visit_jumps(&keys, &mut |cells| sheet.row(cells)),
            }
        }
        _ => {
            let fields = spread(fields::answer_and_omitted(report), '.', 1);
            let (keys, cells): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
            sheet.header(&keys)?;
            sheet.row(&cells)
        }
    }
}
