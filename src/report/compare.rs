//! The built-in resolver against Singular.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::slice;
use std::time::{Duration, Instant};

use super::input::Input;
use super::note::Note;
use crate::algebra::{Integer, Rational, number};
use crate::context::within;
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Component, Resolution};
use crate::ideals::{PlaneIdeal, SurfaceIdeal};
use crate::resolve::{Fibre, Singular};
use crate::surface::Resolved;

/// So many differences of each kind are named, among so many jumps.
const NAMED: usize = 10;
const JUMPS: usize = 100_000;

/// The outcome of a comparison. It prints as `agree`, `Singular failed`, and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Agreement {
    /// The resolutions are the same: in the plane with their numbering, and on a surface up to it.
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
        Ok(in_plane(ideal, self, Duration::MAX)?.1)
    }

    /// The same for the surface on which an ideal lies. The two minimal good resolutions of the
    /// surface are compared up to isomorphism, and the ideal's divisor is not.
    ///
    /// The surface must be one equation in three variables, with rational coefficients once its
    /// point is moved to the origin.
    pub fn compare_surface(&self, ideal: &SurfaceIdeal) -> Result<Comparison> {
        Ok(on_surface(ideal, self, Duration::MAX)?.1)
    }
}

/// Also gives the resolution of the built-in resolver, which has `timeout` for it.
pub(super) fn compare(
    input: &Input,
    singular: &Singular,
    timeout: Option<Duration>,
    notes: &mut Vec<Note>,
) -> Result<(Resolution, Comparison)> {
    let timeout = timeout.unwrap_or(Duration::MAX);
    let Input::Surface(ideal) = input else {
        return in_plane(input.equations("the two resolvers")?, singular, timeout);
    };
    if !ideal.generators.is_empty() {
        notes.push(Note::warning(
            "only the graph of the surface is compared, and not the divisor of the ideal on it",
        ));
    }
    on_surface(ideal, singular, timeout)
}

fn in_plane(
    ideal: &PlaneIdeal,
    singular: &Singular,
    timeout: Duration,
) -> Result<(Resolution, Comparison)> {
    let ideal = &ideal.localised()?;
    let (native, native_time) = clocked(|| within(timeout, || ideal.resolve()));
    let native = native?;
    let (theirs, singular_time) = clocked(|| singular.resolve_local(ideal));
    let verdict = match theirs {
        Ok(theirs) if theirs == native => Ok(None),
        Ok(theirs) => Ok(Some(differences(&native, &theirs)?)),
        Err(error) => Err(error),
    };
    Ok((
        native,
        Comparison::new(verdict, native_time, singular_time)?,
    ))
}

fn on_surface(
    ideal: &SurfaceIdeal,
    singular: &Singular,
    timeout: Duration,
) -> Result<(Resolution, Comparison)> {
    let script = within(timeout, || Singular::surface_script(ideal))?;
    let (native, native_time) = clocked(|| {
        within(timeout, || {
            let resolution = Resolved::new(slice::from_ref(ideal))?.resolutions()[0].clone();
            Ok::<_, Error>((resolution.minimal_resolution()?, resolution))
        })
    });
    let (minimal, native) = native?;
    let (theirs, singular_time) = clocked(|| singular.fibre(&script));
    let verdict = theirs.and_then(|theirs| judged(&minimal, &theirs));
    Ok((
        native,
        Comparison::new(verdict, native_time, singular_time)?,
    ))
}

/// The differences if the resolvers disagree, or the error of Singular.
type Verdict = Result<Option<Vec<String>>>;

impl Comparison {
    fn new(verdict: Verdict, native_time: Duration, singular_time: Duration) -> Result<Self> {
        let (agreement, differences, failure) = match verdict {
            Ok(None) => (Agreement::Agree, Vec::new(), None),
            Ok(Some(differences)) => (Agreement::Differ, differences, None),
            Err(error) => match error.kind() {
                ErrorKind::Timeout => (Agreement::SingularTimedOut, Vec::new(), None),
                ErrorKind::Interrupted | ErrorKind::SingularMissing => return Err(error),
                _ => (Agreement::SingularFailed, Vec::new(), Some(error)),
            },
        };
        Ok(Self {
            agreement,
            native_time,
            singular_time,
            differences,
            failure,
        })
    }
}

/// `intersectionDiv` gives some wrong matrices without an error. So its graph counts only if it
/// fits Singular's own Milnor number, which takes nothing from the built-in resolver.
fn judged(native: &Resolution, theirs: &Fibre) -> Verdict {
    let Fibre {
        minimal, milnor, ..
    } = theirs;
    if minimal.genus_of_hypersurface(*milnor).is_none() {
        return Err(Fibre::fault(format!(
            "breaks Laufer's formula for its own Milnor number {milnor}"
        )));
    }
    if native.graph().is_isomorphic(minimal.graph())? {
        return Ok(None);
    }
    if theirs.has_nodes {
        return Err(Fibre::fault(
            "has a singular component, whose nodes it does not count",
        ));
    }
    Ok(Some(graph_differences([native, minimal])))
}

/// The kinds of components of which two graphs have different numbers, or else the edges of both.
fn graph_differences(both: [&Resolution; 2]) -> Vec<String> {
    let graphs = both.map(Resolution::graph);
    let mut counts: BTreeMap<_, [usize; 2]> = BTreeMap::new();
    for (side, graph) in graphs.into_iter().enumerate() {
        for (i, square) in graph.self_intersections.iter().enumerate() {
            counts
                .entry((square, graph.genus(i), graph.valence(i)))
                .or_default()[side] += 1;
        }
    }
    counts.retain(|_, [ours, theirs]| ours != theirs);
    if !counts.is_empty() {
        let describe = |((square, genus, valence), [ours, theirs]): (_, [usize; 2])| {
            format!(
                "components with E·E = {square}, genus {genus} and valence {valence}: \
                 {ours} natively, but {theirs} for Singular"
            )
        };
        return counts.into_iter().take(NAMED).map(describe).collect();
    }
    let describe = |(resolution, whose): (&Resolution, &str)| {
        let square = |c: Component| &resolution.self_intersections()[c.index()];
        let edge =
            |[a, b]: [Component; 2]| format!("{a} ({}) meets {b} ({})", square(a), square(b));
        let edges = Vec::from_iter(resolution.edges().into_iter().map(edge));
        format!("{} {whose}", edges.join(", "))
    };
    let sides = both.into_iter().zip(["natively", "for Singular"]);
    sides.map(describe).collect()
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
