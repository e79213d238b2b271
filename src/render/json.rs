//! JSON. It is written by hand, as integers have any size and a chain is streamed.

use std::io::Write;

use num_traits::One;

use super::factors::Factors;
use super::format::{Style, WriteError, Written};
use super::mixed::Regions;
use super::rows::Rows;
use super::{fields, points};
use crate::algebra::{Integer, Rational};
use crate::error::{Error, Result};
use crate::graph::ReducedDivisor;
use crate::report::{Lent, Report};
use crate::value::{Decimal, Digits, Fields, Value};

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
struct Json<'a>(Vec<u8>, Option<&'a mut dyn Write>, Bits);

/// Those of the longest integer so far.
type Bits = u64;

const INEXACT: &str = "an integer in the JSON is past 2^53, where JavaScript and jq round it; \
                       read it with exact integers, as Python does";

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
    fn integer(&mut self, number: &Integer) -> Result<()> {
        self.2 = self.2.max(number.bits());
        self.0.push_integer(number)
    }

    #[inline]
    fn digits(&mut self, digits: &Digits) {
        self.2 = self.2.max(digits.bits);
        self.0.extend_from_slice(digits.bytes());
    }

    /// Writes what is left, and warns of integers that a float cannot hold.
    fn finish(self, style: &Style<'_>) -> Written {
        if let Some(out) = self.1 {
            out.write_all(&self.0)?;
        }
        style.warn_if(self.2 > f64::MANTISSA_DIGITS.into(), INEXACT);
        Ok(())
    }

    #[inline]
    fn rational(&mut self, number: &Rational) -> Result<()> {
        self.raw("\"");
        self.0.push_integer(number.numer())?;
        if !number.denom().is_one() {
            self.raw("/");
            self.0.push_integer(number.denom())?;
        }
        self.raw("\"");
        Ok(())
    }

    #[inline]
    fn reduced(&mut self, sum: &ReducedDivisor) {
        self.raw("[");
        for (index, component) in sum.components().iter().enumerate() {
            if index > 0 {
                self.raw(",");
            }
            self.0.push_count(component.number() as u64);
        }
        self.raw("]");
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
            Value::Integer(number) => self.integer(number)?,
            Value::Rational(number) => self.rational(number)?,
            Value::Text(text) => self.string(text),
            Value::Formula(_) | Value::Number(_) => self.string(&value.text()?),
            Value::Reduced(sum) => self.reduced(sum),
            Value::Digits(digits) => {
                self.raw("[");
                self.digits(digits);
                self.raw("]");
            }
            Value::Divisor(values) => {
                self.raw("[");
                for (index, value) in values.iter().enumerate() {
                    if index > 0 {
                        self.raw(",");
                    }
                    self.integer(value)?;
                    self.pass_on()?;
                }
                self.raw("]");
            }
            Value::Ideal(_) | Value::List(_) => {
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
        let (mut digits, mut separator) = (Digits::default(), "");
        rows.lend(|lent| {
            self.raw(std::mem::replace(&mut separator, ","));
            self.raw(inner);
            self.link(lent, rows, &mut digits)?;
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
    fn link(
        &mut self,
        Lent { link, changed }: Lent<'_>,
        rows: &Rows<'_>,
        digits: &mut Digits,
    ) -> Written {
        self.raw("{\"lambda\":");
        self.rational(&link.lambda)?;
        self.raw(",\"multiplicity\":");
        match &link.multiplicity {
            Some(multiplicity) => self.integer(multiplicity)?,
            None => self.raw("null"),
        }
        if let (Some(divisor), Some([_, maximal])) = (&link.divisor, &link.jumping) {
            digits.update(divisor, changed)?;
            self.raw(",\"divisor\":[");
            self.digits(digits);
            self.raw("],\"minimal\":");
            match link.minimal() {
                Some(minimal) => self.reduced(minimal),
                None => self.raw("null"),
            }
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

/// One object on a line. Its keys may be a user's.
pub(super) fn line(fields: &[(&str, Value)], style: &Style<'_>, out: &mut dyn Write) -> Written {
    let mut json = Json(Vec::new(), Some(out), 0);
    json.raw("{");
    for (index, (key, value)) in fields.iter().enumerate() {
        json.raw(if index > 0 { "," } else { "" });
        json.string(key);
        json.raw(":");
        json.value(value)?;
    }
    json.raw("}\n");
    json.finish(style)
}

fn streamed(out: &mut dyn Write, write: impl FnOnce(&mut Json<'_>) -> Written) -> Written {
    let mut json = Json(Vec::new(), Some(out), 0);
    write(&mut json)?;
    json.finish(&Style::default())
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
    let mut json = Json(Vec::with_capacity(256), None, 0);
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
    fields.extend(
        Factors::of(report)?
            .list()
            .map(|factors| ("factors", factors)),
    );
    let answer = fields::answer(report).into_iter();
    fields.extend(answer.map(|(key, value)| (key, is_kept(key).then_some(value).into())));
    let omitted = fields::omitted(report).map(|omitted| [omitted, left_out.clone()].concat());
    fields.extend(omitted.map(|omitted| ("omitted", omitted.into())));
    fields.extend(points::list(&report.place).map(|points| ("points", points)));
    let rows = Rows::of(report, style);
    fields.extend(rows.as_ref().map(|rows| ("start", rows.start().into())));

    let mut json = Json(Vec::new(), Some(out), 0);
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
    json.finish(style)
}
