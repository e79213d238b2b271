//! JSON. It is written by hand, as integers have any size and a chain is streamed.

use std::io::Write;

use mult_ideals::{Divisor, Integer, Rational};

use super::Written;
use super::report::{Chain, Report, Row};
use super::value::{Fields, Value};

/// The version of the keys. Keys may be added under the same number.
const FORMAT: usize = 1;

pub enum Style {
    /// A line for each key and each jump.
    Document,
    /// One line, which begins with these fields.
    Line(Fields),
}

#[derive(Default)]
struct Json(Vec<u8>);

impl Json {
    #[inline]
    fn raw(&mut self, text: &str) {
        self.0.extend_from_slice(text.as_bytes());
    }

    #[inline]
    fn integer(&mut self, number: &Integer) {
        match i64::try_from(number) {
            Ok(small) => self.raw(itoa::Buffer::new().format(small)),
            Err(_) => self.raw(&number.to_string()),
        }
    }

    fn rational(&mut self, number: &Rational) {
        self.raw("\"");
        self.integer(number.numer());
        if *number.denom() != Integer::ONE {
            self.raw("/");
            self.integer(number.denom());
        }
        self.raw("\"");
    }

    #[inline]
    fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        self.raw("[");
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.raw(",");
            }
            write(self, item);
        }
        self.raw("]");
    }

    fn reduced(&mut self, sum: &mult_ideals::ReducedDivisor) {
        self.list(sum.components(), |json, c| {
            json.raw(itoa::Buffer::new().format(c.number()))
        });
    }

    fn string(&mut self, text: &str) {
        // Writing a string to memory cannot fail.
        let _ = serde_json::to_writer(&mut self.0, text);
    }

    fn key(&mut self, before: &str, key: &str) {
        [before, "\"", key, "\":"]
            .into_iter()
            .for_each(|part| self.raw(part));
    }

    fn record(&mut self, fields: &Fields) {
        self.raw("{");
        for (index, (key, value)) in fields.iter().enumerate() {
            self.key(if index > 0 { "," } else { "" }, key);
            self.value(value);
        }
        self.raw("}");
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::Absent | Value::Infinite => self.raw("null"),
            Value::Bool(truth) => self.raw(if *truth { "true" } else { "false" }),
            Value::Integer(number) => self.integer(number),
            Value::Rational(number) => self.rational(number),
            Value::Text(text) | Value::Formula(text) => self.string(text),
            Value::Divisor(values) => self.list(values, Self::integer),
            Value::Reduced(sum) => self.reduced(sum),
            Value::Ideal(ideal) => self.list(&ideal.polynomials, |json, text| json.string(text)),
            Value::List(items) => self.list(items, Self::value),
            Value::Record(fields) => self.record(fields),
            Value::Either(both) => self.value(&both[1]),
        }
    }

    /// The same as the record of [`Row::fields`], without making it.
    fn row(&mut self, row: Row<'_>, divisors: &mut DivisorText) {
        self.raw("{\"lambda\":");
        self.rational(row.lambda);
        self.raw(",\"multiplicity\":");
        match row.multiplicity {
            Some(multiplicity) => self.integer(multiplicity),
            None => self.raw("null"),
        }
        if let Some(jump) = row.jump {
            self.raw(",\"divisor\":");
            self.0.extend_from_slice(divisors.of(&jump.divisor));
            self.raw(",\"minimal\":");
            self.reduced(&jump.minimal);
            self.raw(",\"maximal\":");
            self.reduced(&jump.maximal);
        }
        if row.generators.is_some() || row.critical.is_some() {
            for (key, value) in row.extras() {
                self.key(",", key);
                self.value(&value);
            }
        }
        self.raw("}");
    }
}

/// The text of the last divisor. Few values change from one jump to the next, so it is patched.
#[derive(Default)]
struct DivisorText {
    text: Json,
    /// Each value that has at most 64 bits, and where its digits stand.
    places: Vec<(Option<u64>, std::ops::Range<usize>)>,
}

impl DivisorText {
    fn of(&mut self, divisor: &Divisor) -> &[u8] {
        if self.text.0.is_empty() || !self.patch(divisor) {
            self.text.0.clear();
            self.places.clear();
            self.text.list(divisor.values(), |text, value| {
                let start = text.0.len();
                text.integer(value);
                self.places
                    .push((value.try_into().ok(), start..text.0.len()));
            });
        }
        &self.text.0
    }

    /// Overwrites the values that changed, unless one has changed its length.
    fn patch(&mut self, divisor: &Divisor) -> bool {
        let mut buffer = itoa::Buffer::new();
        for (value, (shown, place)) in divisor.values().iter().zip(&mut self.places) {
            let Ok(small) = u64::try_from(value) else {
                return false;
            };
            if shown.replace(small) != Some(small) {
                let digits = buffer.format(small);
                if digits.len() != place.len() {
                    return false;
                }
                self.text.0[place.clone()].copy_from_slice(digits.as_bytes());
            }
        }
        true
    }
}

/// One object on a line.
pub fn line(fields: &Fields) -> Vec<u8> {
    let mut json = Json::default();
    json.record(fields);
    json.raw("\n");
    json.0
}

/// A value as programs see it.
pub(super) fn text(value: &Value) -> String {
    let mut json = Json::default();
    json.value(value);
    String::from_utf8_lossy(&json.0).into_owned()
}

pub fn write(report: Report<'_>, style: Style, out: &mut dyn Write) -> Written {
    let (mut fields, [end, outer, inner]) = match style {
        Style::Document => (Vec::new(), ["\n", "\n  ", "\n    "]),
        Style::Line(fields) => (fields, [""; 3]),
    };
    fields.push(("format", FORMAT.into()));
    fields.push(("input", report.input.fields().into()));
    fields.push(("resolution", report.resolution_fields().into()));
    fields.extend(report.fields);
    fields.extend(
        report
            .chain
            .iter()
            .map(|chain| ("start", chain.start.clone().into())),
    );

    let mut json = Json::default();
    for (index, (key, value)) in fields.iter().enumerate() {
        json.raw(if index == 0 { "{" } else { "," });
        json.key(outer, key);
        json.value(value);
    }
    if let Some(chain) = report.chain {
        json.raw(",");
        json.key(outer, "jumps");
        stream(chain, &mut json, inner, out)?;
        json.raw(outer);
        json.raw("]");
    }
    json.raw(end);
    json.raw("}\n");
    Ok(out.write_all(&json.0)?)
}

fn stream(chain: Chain<'_>, json: &mut Json, indent: &str, out: &mut dyn Write) -> Written {
    const BLOCK: usize = 1 << 13;
    let mut divisors = DivisorText::default();
    let mut is_first = true;
    json.raw("[");
    (chain.visit)(&mut |row| {
        if !std::mem::take(&mut is_first) {
            json.raw(",");
        }
        json.raw(indent);
        json.row(row, &mut divisors);
        if json.0.len() >= BLOCK {
            out.write_all(&json.0)?;
            json.0.clear();
        }
        Ok(())
    })
}
