//! Definitions for Singular.

use std::io::Write;

use mult_ideals::Integer;

use super::formula::Ring;
use super::report::Report;
use super::value::{Value, identifier};
use super::{Written, join};

struct Script {
    ring: Ring,
    /// Singular's local rings are at the origin, so another point needs a polynomial ring.
    is_local: bool,
}

fn fits_int(number: &Integer) -> bool {
    number.bits() < 31
}

impl Script {
    fn expression(&self, value: &Value) -> String {
        let items = || join(value.items().iter().map(|item| self.expression(item)), ",");
        match value {
            Value::Absent => "\"none\"".into(),
            Value::Infinite => "\"infinite\"".into(),
            Value::Bool(truth) => u8::from(*truth).to_string(),
            Value::Integer(number) => number.to_string(),
            Value::Rational(number) => format!("number({})/{}", number.numer(), number.denom()),
            Value::Text(text) | Value::Formula(text) => {
                format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
            }
            Value::Divisor(values) if !values.is_empty() && values.iter().all(fits_int) => {
                format!("intvec({})", items())
            }
            Value::Ideal(ideal) if self.is_local => {
                format!("ideal({})", self.ring.list(&ideal.polynomials))
            }
            Value::Ideal(ideal) => format!("ideal({})", self.ring.global(ideal)),
            Value::Either(both) => self.expression(&both[1]),
            _ => format!("list({})", items()),
        }
    }
}

pub fn write(report: Report<'_>, out: &mut dyn Write) -> Written {
    let script = Script {
        ring: Ring::new(report.input.ideal()),
        is_local: report.input.point().is_none(),
    };
    if let Some(sentence) = script.ring.renaming() {
        writeln!(out, "// {sentence}")?;
    }
    let order = if script.is_local { "ds" } else { "dp" };
    writeln!(
        out,
        "ring miRing = 0, ({}), {order};",
        join(&script.ring.names, ",")
    )?;
    if let Some(ideal) = report.input.ideal() {
        writeln!(
            out,
            "ideal miIdeal = {};",
            script.ring.list(&ideal.generators())
        )?;
    }
    let squares = report.resolution.self_intersections();
    if !squares.is_empty() {
        let kind = if squares.iter().all(fits_int) {
            "intmat"
        } else {
            "bigintmat"
        };
        writeln!(
            out,
            "{kind} miMatrix[{}][{}];",
            squares.len(),
            report.resolution.components().len()
        )?;
        for entries in report.matrix_entries().chunks(4) {
            let assign = |([i, j], entry): &([usize; 2], Integer)| {
                format!("miMatrix[{},{}] = {entry};", i + 1, j + 1)
            };
            writeln!(out, "{}", join(entries.iter().map(assign), " "))?;
        }
    }
    let mut define = |key: &str, value: &Value| {
        writeln!(
            out,
            "def {} = {};",
            identifier(key),
            script.expression(value)
        )
    };
    let point = report
        .input
        .point()
        .map(|point| ("point", Value::list(point.clone())));
    for (key, value) in point
        .iter()
        .chain(&report.resolution_fields())
        .chain(&report.fields)
    {
        define(key, value)?;
    }
    let Some(chain) = report.chain else {
        return Ok(());
    };
    for (key, value) in &chain.start {
        define(&format!("start_{key}"), value)?;
    }
    writeln!(out, "// One entry for each jump.")?;
    writeln!(
        out,
        "list {};",
        join(chain.keys.iter().map(|key| identifier(key)), ", ")
    )?;
    let mut index = 0;
    (chain.visit)(&mut |row| {
        index += 1;
        let assign = |(key, value): (&str, Value)| {
            format!(
                "{}[{index}] = {};",
                identifier(key),
                script.expression(&value)
            )
        };
        Ok(writeln!(
            out,
            "{}",
            join(row.fields().into_iter().map(assign), " ")
        )?)
    })
}
