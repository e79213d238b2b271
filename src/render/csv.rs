//! CSV that a spreadsheet leaves as it is.

use std::io::{self, Write};

use super::format::{Style, Written};
use super::mixed::Regions;
use super::rows::Rows;
use super::value::{Fields, Lazy, Value, select};
use super::{fields, json, points};
use crate::error::Result;
use crate::report::{Answer, Place, Report};

/// A spreadsheet keeps this many digits of a number.
const EXACT_DIGITS: usize = 15;

/// A cell that no spreadsheet takes for a date or a formula, or rounds.
///
/// A fraction gets a leading space, which readers of fractions skip. Other text gets an apostrophe,
/// unless it begins with a letter or a bracket.
fn cell(value: &Value) -> Result<String> {
    let guarded = |text: &str| {
        let is_plain = text.starts_with(|c: char| c.is_alphabetic() || c == '(');
        let is_number = text.starts_with('(') && !text.contains(char::is_alphabetic);
        format!("{}{text}", if is_plain && !is_number { "" } else { "'" })
    };
    Ok(match value {
        Value::Absent => String::new(),
        Value::Infinite => "infinite".into(),
        Value::Rational(number) if !number.is_integer() => format!(" {number}"),
        Value::Integer(_) | Value::Rational(_) => {
            let digits = value.text()?;
            if digits.len() > EXACT_DIGITS {
                guarded(&digits)
            } else {
                digits
            }
        }
        Value::Text(_) | Value::Formula(_) | Value::Series(_) => guarded(&value.text()?),
        Value::Either(both) => cell(&both[1])?,
        _ => json::text(value)?,
    })
}

fn line(cells: impl IntoIterator<Item = String>) -> io::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .buffer_capacity(256)
        .from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

pub(super) fn header(keys: &[&str]) -> io::Result<Vec<u8>> {
    line(keys.iter().map(|&key| key.into()))
}

pub(super) fn row(cells: &[Value]) -> Written<Vec<u8>> {
    Ok(line(cells.iter().map(cell).collect::<Result<Vec<_>>>()?)?)
}

fn records(records: impl IntoIterator<Item = Result<Fields>>, out: &mut dyn Write) -> Written {
    for (index, fields) in records.into_iter().enumerate() {
        let (keys, cells): (Vec<_>, Vec<_>) = fields?.into_iter().unzip();
        if index == 0 {
            out.write_all(&header(&keys)?)?;
        }
        out.write_all(&row(&cells)?)?;
    }
    Ok(())
}

/// A row for each jump, each region, each component or each singular point, or else one row.
pub(super) fn write(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    if let Some(regions) = Regions::of(report) {
        out.write_all(&header(&regions.columns())?)?;
        return regions.visit_cells(&mut |cells| Ok(out.write_all(&row(&cells)?)?));
    }
    match (&report.answer, &report.place, Rows::of(report, style)) {
        (Answer::Resolution(_), place, _) => {
            records(fields::components(place).iter().flat_map(Lazy::iter), out)
        }
        (Answer::Points(_), Place::Global(all), _) => {
            out.write_all(&header(&points::KEYS)?)?;
            all.iter().try_for_each(|point| {
                Ok(out.write_all(&row(&select(points::record(point), &points::KEYS))?)?)
            })
        }
        (Answer::Chain(..), _, Some(rows)) => {
            let keys = rows.keys();
            out.write_all(&header(&keys)?)?;
            let mut write = |cells: Vec<Value>| Ok(out.write_all(&row(&cells)?)?);
            match rows.chain.options.is_one_ideal() {
                true => rows.visit_cells(&keys, &mut write),
                false => rows.visit(|link| write(select(rows.fields(link), &keys))),
            }
        }
        _ => records([Ok(fields::answer_and_omitted(report))], out),
    }
}
