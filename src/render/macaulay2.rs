//! Definitions for Macaulay2.

use std::io::Write;

use super::formula::Ring;
use super::report::Report;
use super::value::{Value, identifier};
use super::{Written, join, json};

fn ideal(generators: &str) -> String {
    format!("ideal matrix(miRing, {{{{{generators}}}}})")
}

fn expression(value: &Value, ring: &Ring) -> String {
    match value {
        Value::Absent => "null".into(),
        Value::Infinite => "infinity".into(),
        Value::Bool(_) | Value::Integer(_) | Value::Text(_) | Value::Formula(_) => {
            json::text(value)
        }
        Value::Rational(number) => format!("{}/{}", number.numer(), number.denom()),
        Value::Ideal(generators) => ideal(&ring.global(generators)),
        Value::Record(fields) => {
            let entry =
                |(key, value): &(&str, Value)| format!("\"{key}\" => {}", expression(value, ring));
            format!("hashTable {{{}}}", join(fields.iter().map(entry), ", "))
        }
        Value::Either(both) => expression(&both[1], ring),
        _ => format!(
            "{{{}}}",
            join(value.items().iter().map(|item| expression(item, ring)), ",")
        ),
    }
}

pub fn write(report: Report<'_>, out: &mut dyn Write) -> Written {
    let ring = Ring::new(report.input.ideal());
    if let Some(sentence) = ring.renaming() {
        writeln!(out, "-- {sentence}")?;
    }
    if let Some(input) = report.input.ideal() {
        // A letter that has a value already, as in an earlier ring, cannot take an index.
        for (letter, _) in ring.names.iter().filter_map(|name| name.split_once('_')) {
            writeln!(out, "{letter} = symbol {letter};")?;
        }
        writeln!(out, "miRing = QQ[{}];", join(&ring.names, ","))?;
        writeln!(out, "miIdeal = {};", ideal(&ring.list(&input.generators())))?;
    }
    let rows = report.resolution.self_intersections().len();
    let columns = report.resolution.components().len();
    let entries = report
        .matrix_entries()
        .into_iter()
        .map(|([i, j], entry)| format!("({i},{j}) => {entry}"));
    let entries = if rows == 0 {
        "0".into()
    } else {
        format!("{{{}}}", join(entries, ", "))
    };
    writeln!(out, "miMatrix = map(ZZ^{rows}, ZZ^{columns}, {entries});")?;

    let point = report
        .input
        .point()
        .map(|point| ("point", Value::list(point.clone())));
    let start = report
        .chain
        .as_ref()
        .map(|chain| ("start", chain.start.clone().into()));
    for (key, value) in point
        .iter()
        .chain(&report.resolution_fields())
        .chain(&report.fields)
        .chain(&start)
    {
        writeln!(out, "{} = {};", identifier(key), expression(value, &ring))?;
    }
    let Some(chain) = report.chain else {
        return Ok(());
    };
    write!(out, "miJumps = {{")?;
    let mut separator = "";
    (chain.visit)(&mut |row| {
        let separator = std::mem::replace(&mut separator, ",");
        Ok(write!(
            out,
            "{separator}\n  {}",
            expression(&row.fields().into(), &ring)
        )?)
    })?;
    Ok(writeln!(out, "\n}};")?)
}
