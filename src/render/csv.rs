//! CSV that a spreadsheet leaves as it is.

use std::io::{self, Write};

use super::report::Report;
use super::value::{Fields, Value};
use super::{Written, json};

/// A spreadsheet keeps this many digits of a number.
const EXACT_DIGITS: usize = 15;

/// A cell that no spreadsheet takes for a date or a formula, or rounds.
///
/// A fraction gets a leading space, which readers of fractions skip. Other text gets an apostrophe,
/// unless it begins with a letter or a bracket.
fn cell(value: &Value) -> String {
    let guarded = |text: &str| {
        let is_plain = text.starts_with(|c: char| c.is_alphabetic() || c == '(');
        let is_number = text.starts_with('(') && !text.contains(char::is_alphabetic);
        format!("{}{text}", if is_plain && !is_number { "" } else { "'" })
    };
    match value {
        Value::Absent => String::new(),
        Value::Infinite => "infinite".into(),
        Value::Rational(number) if !number.is_integer() => format!(" {number}"),
        Value::Integer(_) | Value::Rational(_) => {
            let digits = value.to_string();
            if digits.len() > EXACT_DIGITS {
                guarded(&digits)
            } else {
                digits
            }
        }
        Value::Text(text) | Value::Formula(text) => guarded(text),
        Value::Either(both) => cell(&both[1]),
        _ => json::text(value),
    }
}

fn line(cells: impl IntoIterator<Item = String>) -> io::Result<Vec<u8>> {
    let mut writer = csv::WriterBuilder::new()
        .buffer_capacity(256)
        .from_writer(Vec::new());
    writer.write_record(cells)?;
    writer.into_inner().map_err(csv::IntoInnerError::into_error)
}

pub fn header(keys: &[&str]) -> io::Result<Vec<u8>> {
    line(keys.iter().map(|&key| key.into()))
}

pub fn row(cells: &[Value]) -> io::Result<Vec<u8>> {
    line(cells.iter().map(cell))
}

fn records(records: Vec<Fields>, out: &mut dyn Write) -> Written {
    for (index, fields) in records.into_iter().enumerate() {
        let (keys, cells): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        if index == 0 {
            out.write_all(&header(&keys)?)?;
        }
        out.write_all(&row(&cells)?)?;
    }
    Ok(())
}

/// A row for each jump, or for each component, or else one row.
pub fn write(report: Report<'_>, out: &mut dyn Write) -> Written {
    if report.is_bare() {
        let mut components = report.component_records();
        for (index, fields) in components.iter_mut().enumerate() {
            fields[0].1 = (index + 1).into();
        }
        return records(components, out);
    }
    let Some(chain) = report.chain else {
        return records(vec![report.fields], out);
    };
    let keys = chain.keys.clone();
    out.write_all(&header(&keys)?)?;
    if chain.range[0] == chain.range[1] {
        return chain.visit_cells(&keys, |cells| Ok(out.write_all(&row(&cells)?)?));
    }
    (chain.visit)(&mut |jump| {
        let cells: Vec<Value> = jump.fields().into_iter().map(|field| field.1).collect();
        Ok(out.write_all(&row(&cells)?)?)
    })
}
