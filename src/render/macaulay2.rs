//! Definitions for Macaulay2.

use std::io::Write;

use super::format::{Style, Written};
use super::json;
use super::mixed::Regions;
use super::rows::Rows;
use super::script::{Names, Ring, declared, identifier, matrix_entries};
use super::value::{Fields, Value};
use super::words::join;
use crate::error::Result;
use crate::report::Report;

fn ideal(generators: &str) -> String {
    format!("ideal matrix(miRing, {{{{{generators}}}}})")
}

fn expression(value: &Value, names: &Names) -> Result<String> {
    Ok(match value {
        Value::Absent => "null".into(),
        Value::Infinite => "infinity".into(),
        Value::Bool(_)
        | Value::Integer(_)
        | Value::Text(_)
        | Value::Formula(_)
        | Value::Series(_)
        | Value::Fraction(_)
        | Value::Inequality(_) => json::text(value)?,
        Value::Rational(number) => format!("{}/{}", number.numer(), number.denom()),
        Value::Number(number) => match number.rational() {
            Some(rational) => expression(&rational.into(), names)?,
            None => number.spelled(names),
        },
        Value::Ideal(generators) => ideal(&names.isolated(generators)),
        Value::Record(fields) => {
            let entry = |(key, value): &(&str, Value)| {
                Ok(format!("\"{key}\" => {}", expression(value, names)?))
            };
            format!(
                "hashTable {{{}}}",
                join(fields.iter().map(entry).collect::<Result<Vec<_>>>()?, ", ")
            )
        }
        Value::Either(both) => expression(&both[1], names)?,
        Value::Divisor(_) | Value::Reduced(_) | Value::List(_) => {
            format!("{{{}}}", value.joined(",", |item| expression(item, names))?)
        }
    })
}

pub(super) fn write(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    let ring = Ring::new(report)?;
    let all = || ring.variables.iter().chain(&ring.letters);
    let names = Names(all().cloned().map(<(String, String)>::from).collect());
    if let Some(sentence) = ring.renaming() {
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
        writeln!(
            out,
            "miRing = {coefficients}[{}];",
            declared(&ring.variables)
        )?;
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
        writeln!(
            out,
            "{} = {};",
            identifier(key),
            expression(&value, &names)?
        )?;
    }
    let regions = Regions::of(report);
    match (&rows, &regions) {
        (Some(_), _) => write!(out, "miJumps = {{")?,
        (_, Some(_)) => write!(out, "miRegions = {{")?,
        _ => return Ok(()),
    }
    let mut separator = "";
    let mut entry = |fields: Fields| {
        let separator = std::mem::replace(&mut separator, ",");
        Ok(write!(
            out,
            "{separator}\n  {}",
            expression(&fields.into(), &names)?
        )?)
    };
    rows.map_or(Ok(()), |rows| rows.visit(|link| entry(rows.fields(link))))?;
    regions.map_or(Ok(()), |regions| regions.visit(entry))?;
    Ok(writeln!(out, "\n}};")?)
}
