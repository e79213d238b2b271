//! Definitions for Singular.
//!
//! A name that the user has defined would hide a variable of the ring, so polynomials are written
//! in `var(1)` and `par(1)`.

use std::io::Write;

use super::cells::{select, spread};
use super::format::{Style, Written};
use super::mixed::Regions;
use super::rows::Rows;
use super::script::{Names, Ring, declared, identifier, matrix_entries};
use super::words::join;
use crate::algebra::Integer;
use crate::error::Result;
use crate::graph::Resolution;
use crate::report::Report;
use crate::value::{Decimal, Value};

/// A larger matrix is written as a sparse one. Singular crashes where a dense one passes 2 GB.
const DENSE_ENTRIES: u64 = 100_000_000;

struct Script {
    names: Names,
    /// Singular's local rings are at the origin, so anything else needs a polynomial ring.
    is_local: bool,
}

/// Singular's `int` holds a number of fewer bits than this.
const INT_BITS: u64 = 31;

fn fits_int(number: &Integer) -> bool {
    number.bits() < INT_BITS
}

fn is_intvec(value: &Value) -> bool {
    match value {
        Value::Divisor(values) => !values.is_empty() && values.iter().all(fits_int),
        Value::Digits(digits) => digits.count() > 0 && digits.bits < INT_BITS,
        _ => false,
    }
}

impl Script {
    fn push(&self, value: &Value, out: &mut String) -> Result<()> {
        let item = |item: &Value, out: &mut String| self.push(item, out);
        match value {
            Value::Absent => out.push_str("\"none\""),
            Value::Infinite => out.push_str("\"infinite\""),
            Value::Bool(truth) => out.push(if *truth { '1' } else { '0' }),
            Value::Integer(number) => out.push_integer(number)?,
            Value::Rational(number) => {
                out.push_str("number(");
                out.push_integer(number.numer())?;
                out.push_str(")/");
                out.push_integer(number.denom())?;
            }
            Value::Number(number) => match number.rational() {
                Some(rational) => self.push(&rational.into(), out)?,
                None => *out += &format!("number({})", number.spelled(&self.names)),
            },
            Value::Text(_) | Value::Formula(_) => {
                let escaped = value.text()?.replace('\\', "\\\\").replace('"', "\\\"");
                *out += &format!("\"{escaped}\"");
            }
            Value::Ideal(ideal) if self.is_local => {
                *out += &format!("ideal({})", self.names.list(&ideal.polynomials))
            }
            Value::Ideal(ideal) => *out += &format!("ideal({})", self.names.isolated(ideal)),
            Value::Either(both) => self.push(&both[1], out)?,
            _ if is_intvec(value) => value.push_between(["intvec(", ",", ")"], &item, out)?,
            Value::Divisor(_)
            | Value::Digits(_)
            | Value::Reduced(_)
            | Value::List(_)
            | Value::Record(_) => value.push_between(["list(", ",", ")"], &item, out)?,
        }
        Ok(())
    }

    /// Writes the ring. Singular adjoins one root, so a tower gets a primitive element.
    fn begin(ring: &Ring, is_local: bool, out: &mut dyn Write) -> Written<Self> {
        let variables = (1..)
            .zip(&ring.variables)
            .map(|(k, [typed, _])| (typed.clone(), format!("var({k})")));
        let mut names = Names(variables.collect());
        let ordered = format!(
            "({}), {}",
            declared(&ring.variables),
            if is_local { "ds" } else { "dp" }
        );
        let own = if ring.surface.is_empty() {
            "miRing"
        } else {
            "miAmbient"
        };
        let mut numbers = String::new();
        match ring.letters.as_slice() {
            [] => writeln!(out, "ring {own} = 0, {ordered};")?,
            [[typed, name]] => {
                names.0.insert(typed.clone(), "par(1)".into());
                let minimal = names.list(&ring.field.minimal_polynomials());
                writeln!(
                    out,
                    "ring {own} = (0,{name}), {ordered};\nminpoly = {minimal};"
                )?;
            }
            letters => {
                let (minimal, values) = ring.field.primitive_element("par(1)")?;
                writeln!(
                    out,
                    "ring {own} = (0,miRoot), {ordered};\nminpoly = {minimal};"
                )?;
                for ([typed, name], value) in letters.iter().zip(values) {
                    numbers += &format!("number mi_{name} = {value};\n");
                    names.0.insert(typed.clone(), format!("mi_{name}"));
                }
            }
        }
        write!(out, "{numbers}")?;
        if !ring.surface.is_empty() {
            writeln!(out, "ideal miSurface = {};", names.list(&ring.surface))?;
            write!(out, "qring miRing = std(miSurface);\n{numbers}")?;
        }
        Ok(Self { names, is_local })
    }
}

/// An earlier script may have left a name with another type, which Singular would not redefine.
fn clear<'a>(names: impl Iterator<Item = &'a str>, out: &mut dyn Write) -> Written {
    for name in names {
        writeln!(out, "if (defined({name})) {{ kill {name}; }}")?;
    }
    Ok(())
}

fn matrix(resolution: &Resolution, out: &mut dyn Write) -> Written {
    let squares = resolution.self_intersections();
    let (rows, columns) = (squares.len(), resolution.components().len());
    let mut entries = matrix_entries(resolution);
    if rows as u64 * columns as u64 > DENSE_ENTRIES {
        entries.sort_by_key(|([i, j], _)| (*j, *i));
        writeln!(out, "module miColumns;")?;
        // The last column comes first, so that the module grows once.
        for column in entries.chunk_by(|a, b| a.0[1] == b.0[1]).rev() {
            let terms = column
                .iter()
                .map(|([i, _], entry)| format!("{entry}*gen({})", i + 1));
            writeln!(
                out,
                "miColumns[{}] = {};",
                column[0].0[1] + 1,
                join(terms, " + ")
            )?;
        }
        return Ok(writeln!(out, "smatrix miMatrix = miColumns;")?);
    }
    if rows > 0 {
        let kind = if squares.iter().all(fits_int) {
            "intmat"
        } else {
            "bigintmat"
        };
        writeln!(out, "{kind} miMatrix[{rows}][{columns}];")?;
    }
    for entries in entries.chunks(4) {
        let assign = |([i, j], entry): &([usize; 2], Integer)| {
            format!("miMatrix[{},{}] = {entry};", i + 1, j + 1)
        };
        writeln!(out, "{}", join(entries.iter().map(assign), " "))?;
    }
    Ok(())
}

pub(super) fn write(report: &Report, style: &Style<'_>, out: &mut dyn Write) -> Written {
    let ring = Ring::new(report)?;
    for sentence in ring.comments() {
        writeln!(out, "// {sentence}")?;
    }
    let script = Script::begin(
        &ring,
        report.place.resolution().is_some() && ring.point.is_none(),
        out,
    )?;
    let (definitions, rows) = (ring.definitions(report), Rows::of(report, style));
    let start = rows.iter().flat_map(Rows::start);
    let definitions = Vec::from_iter(
        (spread(definitions, '_', usize::MAX).into_iter())
            .map(|(key, value)| (identifier(&key), value))
            .chain(start.map(|(key, value)| (identifier(&format!("start_{key}")), value))),
    );
    let regions = Regions::of(report);
    let of_regions = regions
        .iter()
        .flat_map(Regions::keys)
        .map(|key| identifier(&format!("region_{key}")));
    let lists = Vec::from_iter(
        rows.iter()
            .flat_map(Rows::keys)
            .map(identifier)
            .chain(of_regions),
    );
    let names = definitions
        .iter()
        .map(|definition| &definition.0)
        .chain(&lists);
    clear(names.map(String::as_str).chain(["miMatrix"]), out)?;
    for (name, generators) in &ring.ideals {
        writeln!(out, "ideal {name} = {};", script.names.list(generators))?;
    }
    if let Some(resolution) = report.place.resolution() {
        matrix(resolution, out)?;
    }
    for (name, value) in definitions {
        let mut line = format!("def {name} = ");
        script.push(&value, &mut line)?;
        writeln!(out, "{line};")?;
    }
    if !lists.is_empty() {
        let each = if regions.is_some() { "region" } else { "jump" };
        writeln!(
            out,
            "// One entry for each {each}.\nlist {};",
            lists.join(", ")
        )?;
    }
    let (mut count, mut line) = (0u64, String::new());
    let mut entry = |values: &[Value]| {
        count += 1;
        let mut buffer = itoa::Buffer::new();
        let index = buffer.format(count);
        line.clear();
        for (list, value) in lists.iter().zip(values) {
            line.push_str(list);
            line.push('[');
            line.push_str(index);
            line.push_str("] = ");
            script.push(value, &mut line)?;
            line.push_str("; ");
        }
        line.pop();
        line.push('\n');
        Ok(out.write_all(line.as_bytes())?)
    };
    match (rows, regions) {
        (Some(rows), _) => rows.visit_jumps(&rows.keys(), &mut entry),
        (_, Some(regions)) => regions.visit(|fields| entry(&select(fields, &regions.keys()))),
        _ => Ok(()),
    }
}
