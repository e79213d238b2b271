//! Keeping a record within its limit.

use std::io::{self, Write};

use crate::context::{Budget, Limit};
use crate::error::{Error, ErrorKind};
use crate::render::format::{Style, WriteError, Written};
use crate::render::rows::Rows;
use crate::render::{fields, json};
use crate::report::{Answer, Report};
use crate::value::Fields;

/// A writer that takes no more than a record may have.
struct Bounded<W> {
    out: W,
    size: usize,
    budget: Budget,
}

impl<W: Write> Write for Bounded<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.budget
            .spend(bytes.len() as u64)
            .map_err(io::Error::other)?;
        self.size += bytes.len();
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What was written, or else the limit that it passed.
fn attempt<W: Write>(
    out: W,
    write: impl FnOnce(&mut dyn Write) -> Written,
) -> Written<Result<Bounded<W>, Error>> {
    let mut out = Bounded {
        out,
        size: 0,
        budget: Budget::new(Limit::RecordSize),
    };
    match write(&mut out) {
        Err(WriteError::Library(error)) if error.kind() == ErrorKind::Limit => Ok(Err(error)),
        outcome => outcome.map(|()| Ok(out)),
    }
}

/// The record that `write` makes when it is told what to omit, and why. Each invariant stands alone,
/// and so do the jumps beside them, so the largest are omitted until the others fit.
pub fn record(
    report: &Report,
    write: impl Fn(&Fields, &mut dyn Write) -> Written,
) -> Written<Vec<u8>> {
    let mut omitted = Fields::new();
    let limit = match attempt(Vec::new(), |out| write(&omitted, out))? {
        Ok(record) => return Ok(record.out),
        Err(limit) if matches!(report.answer, Answer::Invariants(..)) => limit,
        Err(limit) => return Err(limit.into()),
    };
    let mut parts = Vec::new();
    for (key, value) in fields::answer(report) {
        parts.push((
            key,
            attempt(io::sink(), |out| json::value(&value, out))?.map(|part| part.size),
        ));
    }
    if let Some(rows) = Rows::of(report, &Style::default()) {
        parts.push((
            "jumps",
            attempt(io::sink(), |out| json::jumps(&rows, out))?.map(|part| part.size),
        ));
    }
    let mut kept = Vec::new();
    for (key, size) in parts {
        match size {
            Ok(size) => kept.push((size, key)),
            Err(limit) => omitted.push((key, limit.to_string().into())),
        }
    }
    kept.sort_unstable();
    let mut limit = omitted.is_empty().then_some(limit);
    loop {
        if let Some(limit) = limit {
            let Some((_, largest)) = kept.pop() else {
                return Err(limit.into());
            };
            omitted.push((largest, limit.to_string().into()));
        }
        match attempt(Vec::new(), |out| write(&omitted, out))? {
            Ok(record) => return Ok(record.out),
            Err(again) => limit = Some(again),
        }
    }
}
