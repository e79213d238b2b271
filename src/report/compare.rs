//! The built-in resolver against Singular.

use std::collections::BTreeSet;
use std::fmt;
use std::time::{Duration, Instant};

use crate::algebra::{Integer, Rational, number};
use crate::context::within;
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Component, Resolution};
use crate::ideals::PlaneIdeal;
use crate::resolve::Singular;

/// So many differences of each kind are named, among so many jumps.
const NAMED: usize = 10;
const JUMPS: usize = 100_000;

/// The outcome of a comparison. It prints as `agree`, `Singular failed`, and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Agreement {
    /// The resolutions are the same, numbering included.
    Agree,
    /// They are not.
    Differ,
    /// Singular gave an error, or an answer that fails our checks.
    SingularFailed,
    /// Singular ran out of time.
    SingularTimedOut,
}

impl fmt::Display for Agreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Agree => "agree",
            Self::Differ => "differ",
            Self::SingularFailed => "Singular failed",
            Self::SingularTimedOut => "Singular timed out",
        })
    }
}

/// How the two resolvers compare on one input.
#[derive(Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The outcome.
    pub agreement: Agreement,
    /// The time that the built-in resolver took.
    pub native_time: Duration,
    /// The time that Singular took.
    pub singular_time: Duration,
    /// The first components, edges and jumps that differ, in words.
    pub differences: Vec<String>,
    /// Why Singular failed.
    pub failure: Option<Error>,
}

fn clocked<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (work(), start.elapsed())
}

impl Singular {
    /// Resolves an ideal at its point both with Singular and with the built-in resolver.
    pub fn compare(&self, ideal: &PlaneIdeal) -> Result<Comparison> {
        Ok(compare(ideal, self, None)?.1)
    }
}

/// Also gives the resolution of the built-in resolver, which has `timeout` for it.
pub(super) fn compare(
    ideal: &PlaneIdeal,
    singular: &Singular,
    timeout: Option<Duration>,
) -> Result<(Resolution, Comparison)> {
    let ideal = &ideal.localised()?;
    let (native, native_time) =
        clocked(|| within(timeout.unwrap_or(Duration::MAX), || ideal.resolve()));
    let native = native?;
    let (theirs, singular_time) = clocked(|| singular.resolve_local(ideal));
    let (agreement, differences, failure) = match theirs {
        Ok(theirs) if theirs == native => (Agreement::Agree, Vec::new(), None),
        Ok(theirs) => (Agreement::Differ, differences(&native, &theirs)?, None),
        Err(error) => match error.kind() {
            ErrorKind::Timeout => (Agreement::SingularTimedOut, Vec::new(), None),
            ErrorKind::Interrupted | ErrorKind::SingularMissing => return Err(error),
            _ => (Agreement::SingularFailed, Vec::new(), Some(error)),
        },
    };
    Ok((
        native,
        Comparison {
            agreement,
            native_time,
            singular_time,
            differences,
            failure,
        },
    ))
}

/// The first components, edges and jumps in (0, 2] at which two resolutions differ.
fn differences(native: &Resolution, singular: &Resolution) -> Result<Vec<String>> {
    let both = [native, singular];
    let describe = |resolution: &Resolution, c: Component| match (
        resolution.divisor().values().get(c.index()),
        resolution.self_intersections().get(c.index()),
    ) {
        (None, _) => "is missing".into(),
        (Some(value), None) => format!("is affine with F = {value}"),
        (Some(value), Some(square)) => format!("has E·E = {square} and F = {value}"),
    };
    let count = native.components().len().max(singular.components().len());
    let components = (1..=count).filter_map(Component::new).filter_map(|c| {
        let [ours, theirs]: [String; 2] = both.map(|resolution| describe(resolution, c));
        (ours != theirs).then(|| format!("{c} {ours} natively, but {theirs} for Singular"))
    });
    let mut found: Vec<String> = components.take(NAMED).collect();

    let edges = both.map(|resolution| {
        resolution
            .edges()
            .into_iter()
            .map(|[a, b]| format!("{a} meets {b}"))
            .collect()
    });
    let jumps = |resolution: &Resolution| -> Result<Vec<_>> {
        resolution
            .jumping_numbers(&Rational::default(), &Integer::from(2).into())?
            .take(JUMPS)
            .collect()
    };
    let jumps = [jumps(native)?, jumps(singular)?];
    // Past the end of a list that was cut short, nothing is known.
    let known = jumps
        .iter()
        .filter_map(|list| list.get(JUMPS - 1))
        .map(|jump| jump.lambda.clone())
        .min_by(number::compare);
    let jumps = jumps.map(|list| {
        (list.into_iter().filter(|jump| {
            known
                .as_ref()
                .is_none_or(|last| number::compare(&jump.lambda, last).is_le())
        }))
        .map(|jump| {
            format!(
                "{} is a jump of multiplicity {}",
                jump.lambda,
                jump.multiplicity.map_or("∞".into(), |m| m.to_string())
            )
        })
        .collect()
    });
    for facts in [edges, jumps] {
        let [ours, theirs]: &[Vec<String>; 2] = &facts;
        for (these, others, whose) in [(ours, theirs, "natively"), (theirs, ours, "for Singular")] {
            let others: BTreeSet<&String> = others.iter().collect();
            let only = these
                .iter()
                .filter(|fact| !others.contains(fact))
                .take(NAMED / 2);
            found.extend(only.map(|fact| format!("{fact} only {whose}")));
        }
    }
    Ok(found)
}
