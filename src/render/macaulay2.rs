//! Definitions for Macaulay2.

use std::io::Write;

use super::cells::select;
use super::format::{Style, Written};
use super::json;
use super::mixed::Regions;
use super::rows::Rows;
use super::script::{Names, Ring, declared, identifier, matrix_entries};
use super::words::join;
use crate::error::Result;
use crate::report::Report;
use crate::value::{Decimal, Value};

fn ideal(generators: &str) -> String {
    format!("ideal matrix(miRing, {{{{{generators}}}}})")
}

fn push(value: &Value, names: &Names, out: &mut String) -> Result<()> {
    match value {
        Value::Absent => out.push_str("null"),
        Value::Infinite => out.push_str("infinity"),
        Value::Integer(number) => out.push_integer(number)?,
        Value::Bool(_) | Value::Text(_) | Value::Formula(_) => *out += &json::text(value)?,
        Value::Rational(number) => {
            out.push_integer(number.numer())?;
            out.push('/');
            out.push_integer(number.denom())?;
        }
        Value::Number(number) => match number.rational() {
            Some(rational) => push(&rational.into(), names, out)?,
            None => *out += &number.spelled(names),
        },
        Value::Ideal(generators) => *out += &ideal(&names.isolated(generators)),
        Value::Record(fields) => {
            push_table(fields.iter().map(|(key, value)| (*key, value)), names, out)?
        }
        Value::Either(both) => push(&both[1], names, out)?,
        Value::Divisor(_) | Value::Digits(_) | Value::Reduced(_) | Value::List(_) => {
            value.push_between(["{", ",", "}"], &|item, out| push(item, names, out), out)?
        }
    }
    Ok(())
}

fn push_table<'a>(
    fields: impl Iterator<Item = (&'a str, &'a Value)>,
    names: &Names,
    out: &mut String,
) -> Result<()> {
    out.push_str("hashTable {");
    for (index, (key, value)) in fields.enumerate() {
        if index > 0 {
            out.push_str(", ");
        }
        out.push('"');
        out.push_str(key);
        out.push_str("\" => ");
        push(value, names, out)?;
    }
    out.push('}');
    Ok(())
}

pub(super) fn write(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    let ring = Ring::new(report)?;
    let all = || ring.variables.iter().chain(&ring.letters);
    let names = Names(all().cloned().map(<(String, String)>::from).collect());
    for sentence in ring.comments() {
        writeln!(out, "-- {sentence}")?;
    }
    if !ring.ideals.is_empty() {
        // A letter that has a value already could not name a variable, or take an index.
        let mut letters = Vec::from_iter(all().filter_map(|pair| pair[1].split('_').next()));
        letters.dedup();
        writeln!(
            out,
            "{}",
            join(
                letters
                    .iter()
                    .map(|letter| format!("{letter} = symbol {letter};")),
                " "
            )
        )?;
        let mut coefficients = "QQ";
        if !ring.letters.is_empty() {
            let minimal = names.list(&ring.field.minimal_polynomials());
            writeln!(
                out,
                "miField = toField(QQ[{}]/({minimal}));",
                declared(&ring.letters)
            )?;
            coefficients = "miField";
        }
        let polynomials = format!("{coefficients}[{}]", declared(&ring.variables));
        if ring.surface.is_empty() {
            writeln!(out, "miRing = {polynomials};")?;
        } else {
            let equations = names.list(&ring.surface);
            writeln!(out, "miAmbient = {polynomials};")?;
            writeln!(
                out,
                "miSurface = ideal matrix(miAmbient, {{{{{equations}}}}});"
            )?;
            writeln!(out, "miRing = miAmbient/miSurface;")?;
        }
        for (name, generators) in &ring.ideals {
            writeln!(out, "{name} = {};", ideal(&names.list(generators)))?;
        }
    }
    if let Some(resolution) = report.place.resolution() {
        let (rows, columns) = (
            resolution.self_intersections().len(),
            resolution.components().len(),
        );
        let entries = matrix_entries(resolution)
            .into_iter()
            .map(|([i, j], entry)| format!("({i},{j}) => {entry}"));
        let entries = if rows == 0 {
            "0".into()
        } else {
            format!("{{{}}}", join(entries, ", "))
        };
        writeln!(out, "miMatrix = map(ZZ^{rows}, ZZ^{columns}, {entries});")?;
    }
    let rows = Rows::of(report, style);
    let start = rows.as_ref().map(|rows| ("start", rows.start().into()));
    for (key, value) in ring.definitions(report).into_iter().chain(start) {
        let mut line = format!("{} = ", identifier(key));
        push(&value, &names, &mut line)?;
        writeln!(out, "{line};")?;
    }
    let regions = Regions::of(report);
    let (name, keys) = match (&rows, &regions) {
        (Some(rows), _) => ("miJumps", rows.keys()),
        (_, Some(regions)) => ("miRegions", regions.keys()),
        _ => return Ok(()),
    };
    write!(out, "{name} = {{")?;
    let (mut line, mut separator) = (String::new(), "\n  ");
    let mut entry = |values: &[Value]| {
        line.clear();
        line.push_str(std::mem::replace(&mut separator, ",\n  "));
        push_table(keys.iter().copied().zip(values), &names, &mut line)?;
        Ok(out.write_all(line.as_bytes())?)
    };
    rows.map_or(Ok(()), |rows| rows.visit_jumps(&keys, &mut entry))?;
    regions.map_or(Ok(()), |regions| {
        regions.visit(|fields| entry(&select(fields, &keys)))
    })?;
    Ok(writeln!(out, "\n}};")?)
}
