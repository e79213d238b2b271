//! JSON. It is written by hand, as integers have any size and a chain is streamed.

use std::io::Write;

use super::format::{Style, WriteError, Written};
use super::mixed::Regions;
use super::rows::Rows;
use super::value::{Fields, Value};
use super::{fields, points};
use crate::algebra::{Integer, Rational};
use crate::context;
use crate::error::{Error, Result};
use crate::graph::{Divisor, ReducedDivisor};
use crate::report::{Link, Place, Report};

/// The version of the keys. Keys may be added under the same number.
const FORMAT: usize = 1;

pub enum Layout {
    /// A line for each key and each jump.
    Document,
    /// One line, which begins with `origin`. The keys of `omitted` are `null`, each for its reason.
    Line { origin: Fields, omitted: Fields },
}

/// The bytes that are gathered before they are written.
const BLOCK: usize = 1 << 13;

/// Text that is not yet written, and where it goes once it fills a block.
#[derive(Default)]
struct Json<'a>(Vec<u8>, Option<&'a mut dyn Write>);

impl Json<'_> {
    #[inline]
    fn pass_on(&mut self) -> Written {
        if let Some(out) = self.1.as_mut().filter(|_| self.0.len() >= BLOCK) {
            out.write_all(&self.0)?;
            self.0.clear();
        }
        Ok(())
    }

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

    fn reduced(&mut self, sum: &ReducedDivisor) {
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

    fn record(&mut self, fields: &Fields) -> Written {
        self.raw("{");
        for (index, (key, value)) in fields.iter().enumerate() {
            self.key(if index > 0 { "," } else { "" }, key);
            self.value(value)?;
        }
        self.raw("}");
        Ok(())
    }

    fn value(&mut self, value: &Value) -> Written {
        match value {
            Value::Absent | Value::Infinite => self.raw("null"),
            Value::Bool(truth) => self.raw(if *truth { "true" } else { "false" }),
            Value::Integer(number) => self.integer(number),
            Value::Rational(number) => self.rational(number),
            Value::Text(text) => self.string(text),
            Value::Formula(_)
            | Value::Number(_)
            | Value::Series(_)
            | Value::Fraction(_)
            | Value::Inequality(_) => self.string(&value.text()?),
            Value::Reduced(sum) => self.reduced(sum),
            Value::Divisor(values) if values.iter().all(is_short) => {
                self.list(values, Self::integer)
            }
            Value::Divisor(_) | Value::Ideal(_) | Value::List(_) => {
                self.raw("[");
                for (index, item) in value.items().enumerate() {
                    self.raw(if index > 0 { "," } else { "" });
                    self.value(&item?)?;
                    self.pass_on()?;
                }
                self.raw("]");
            }
            Value::Record(fields) => self.record(fields)?,
            Value::Either(both) => self.value(&both[1])?,
        }
        Ok(())
    }

    /// The list of jumps, with `inner` before each and `outer` after the last.
    fn jumps(&mut self, rows: &Rows<'_>, [outer, inner]: [&str; 2]) -> Written {
        self.raw("[");
        let (mut divisors, mut separator) = (DivisorText::default(), "");
        rows.visit(|link| {
            self.raw(std::mem::replace(&mut separator, ","));
            self.raw(inner);
            self.link(link, rows, &mut divisors)?;
            self.pass_on()
        })?;
        self.raw(outer);
        self.raw("]");
        Ok(())
    }

    /// The list of regions, laid out like that of the jumps.
    fn regions(&mut self, regions: &Regions<'_>, [outer, inner]: [&str; 2]) -> Written {
        let mut separator = "[";
        regions.visit(|fields| {
            self.raw(std::mem::replace(&mut separator, ","));
            self.raw(inner);
            self.record(&fields)?;
            self.pass_on()
        })?;
        self.raw(outer);
        self.raw("]");
        Ok(())
    }

    /// The same as the record of [`Rows::fields`], without making it.
    fn link(&mut self, link: &Link, rows: &Rows<'_>, divisors: &mut DivisorText) -> Written {
        self.raw("{\"lambda\":");
        self.rational(&link.lambda);
        self.raw(",\"multiplicity\":");
        match &link.multiplicity {
            Some(multiplicity) => self.integer(multiplicity),
            None => self.raw("null"),
        }
        if let (Some(divisor), Some([minimal, maximal])) = (&link.divisor, &link.jumping) {
            self.raw(",\"divisor\":");
            self.0.extend_from_slice(divisors.of(divisor)?);
            self.raw(",\"minimal\":");
            self.reduced(minimal);
            self.raw(",\"maximal\":");
            self.reduced(maximal);
        }
        if rows.has_extras() {
            for (key, value) in rows.extras(link) {
                self.key(",", key);
                self.value(&value)?;
            }
        }
        self.raw("}");
        Ok(())
    }
}

/// Whether a number is written too soon for the deadline to matter.
fn is_short(number: &Integer) -> bool {
    number.bits() < 1000
}

/// The text of the last divisor. Few values change from one jump to the next, so it is patched.
#[derive(Default)]
struct DivisorText {
    text: Json<'static>,
    /// Each value that has at most 64 bits, and where its digits stand.
    places: Vec<(Option<u64>, std::ops::Range<usize>)>,
}

impl DivisorText {
    fn of(&mut self, divisor: &Divisor) -> Result<&[u8]> {
        if self.text.0.is_empty() || !self.patch(divisor) {
            self.text.0.clear();
            self.places.clear();
            self.text.raw("[");
            for (index, value) in divisor.values().iter().enumerate() {
                if !is_short(value) {
                    context::check()?;
                }
                self.text.raw(if index > 0 { "," } else { "" });
                let start = self.text.0.len();
                self.text.integer(value);
                self.places
                    .push((value.try_into().ok(), start..self.text.0.len()));
            }
            self.text.raw("]");
        }
        Ok(&self.text.0)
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
pub(super) fn line(fields: &Fields) -> Written<Vec<u8>> {
    let mut json = Json::default();
    json.record(fields)?;
    json.raw("\n");
    Ok(json.0)
}

fn streamed(out: &mut dyn Write, write: impl FnOnce(&mut Json<'_>) -> Written) -> Written {
    let mut json = Json(Vec::new(), Some(&mut *out));
    write(&mut json)?;
    let rest = json.0;
    Ok(out.write_all(&rest)?)
}

/// Writes one value.
pub(super) fn value(value: &Value, out: &mut dyn Write) -> Written {
    streamed(out, |json| json.value(value))
}

/// Writes the jumps alone.
pub(super) fn jumps(rows: &Rows<'_>, out: &mut dyn Write) -> Written {
    streamed(out, |json| json.jumps(rows, [""; 2]))
}

/// A value as programs see it.
pub(super) fn text(value: &Value) -> Result<String> {
    let mut json = Json(Vec::with_capacity(256), None);
    match json.value(value) {
        Err(WriteError::Library(error)) => Err(error),
        // With no writer, none can fail.
        Ok(()) | Err(WriteError::Output(_)) => {
            String::from_utf8(json.0).map_err(|_| Error::internal("JSON is not UTF-8"))
        }
    }
}

pub(super) fn write(
    report: &Report,
    layout: Layout,
    style: &Style<'_>,
    out: &mut dyn Write,
) -> Written {
    let (mut fields, left_out, [end, outer, inner]) = match layout {
        Layout::Document => (Vec::new(), Vec::new(), ["\n", "\n  ", "\n    "]),
        Layout::Line { origin, omitted } => (origin, omitted, [""; 3]),
    };
    let is_kept = |key: &str| left_out.iter().all(|field| field.0 != key);
    fields.push(("format", FORMAT.into()));
    fields.push(("input", fields::input(&report.input).into()));
    fields.extend(fields::place(&report.place).map(|resolution| ("resolution", resolution.into())));
    let answer = fields::answer(report).into_iter();
    fields.extend(answer.map(|(key, value)| (key, is_kept(key).then_some(value).into())));
    let omitted = fields::omitted(report).map(|omitted| [omitted, left_out.clone()].concat());
    fields.extend(omitted.map(|omitted| ("omitted", omitted.into())));
    if let Place::Global(all) = &report.place {
        fields.push(("points", points::list(all)));
    }
    let rows = Rows::of(report, style);
    fields.extend(rows.as_ref().map(|rows| ("start", rows.start().into())));

    let mut json = Json(Vec::new(), Some(&mut *out));
    for (index, (key, value)) in fields.iter().enumerate() {
        json.raw(if index == 0 { "{" } else { "," });
        json.key(outer, key);
        json.value(value)?;
    }
    if let Some(rows) = rows {
        json.raw(",");
        json.key(outer, "jumps");
        if is_kept("jumps") {
            json.jumps(&rows, [outer, inner])?;
        } else {
            json.raw("null");
        }
    }
    if let Some(regions) = Regions::of(report) {
        json.raw(",");
        json.key(outer, "regions");
        json.regions(&regions, [outer, inner])?;
    }
    json.raw(end);
    json.raw("}\n");
    let rest = json.0;
    Ok(out.write_all(&rest)?)
}
