//! The parts of the work, for a refusal by a limit to name.

use std::fmt;

/// The part of the work that met a [`Limit`](crate::Limit).
///
/// `Display` gives words that can follow "while".
///
/// ```
/// use mult_ideals::{Hint, Ideal, Stage, WholePlane};
///
/// let error = WholePlane::new(Ideal::parse("y^2-x^1001")?).unwrap_err();
/// assert_eq!(error.hint(), Some(&Hint::PastLimit(Stage::Points)));
/// assert_eq!(Stage::Points.to_string(), "finding the singular points");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Reading a text.
    Reading,
    /// Reading a dual graph, and solving for its divisors.
    Graph,
    /// Multiplying out what a text stands for.
    Expansion,
    /// Adjoining the roots that the input has.
    Field,
    /// Finding a log-resolution.
    Resolution,
    /// Finding and resolving every singular point.
    Points,
    /// Finding an antinef closure, or the next jump.
    Unloading,
    /// Listing the critical divisors of a jump.
    Critical,
    /// Finding the generators of an ideal at one point.
    Generators,
    /// Finding those of an ideal of the whole plane.
    GlobalGenerators,
    /// Computing one invariant.
    Invariant,
    /// Expanding Puiseux series.
    Branches,
    /// Finding the roots of the Bernstein-Sato polynomial.
    Bernstein,
    /// Finding the facets of one region of several ideals.
    Facets,
    /// Listing or drawing the regions of a box.
    Regions,
    /// Holding a result that cannot be streamed.
    Holding,
    /// Writing one record of a batch.
    Record,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Reading => "reading the input",
            Self::Graph => "reading the dual graph",
            Self::Expansion => "multiplying out",
            Self::Field => "building the number field",
            Self::Resolution => "resolving the singularity",
            Self::Points => "finding the singular points",
            Self::Unloading => "unloading a divisor",
            Self::Critical => "listing the critical divisors",
            Self::Generators => "finding generators",
            Self::GlobalGenerators => "finding generators in the whole plane",
            Self::Invariant => "computing this invariant",
            Self::Branches => "expanding the branches",
            Self::Bernstein => "finding the Bernstein-Sato roots",
            Self::Facets => "finding the facets of a region",
            Self::Regions => "going through the regions of the box",
            Self::Holding => "holding the whole result",
            Self::Record => "writing one record of a batch",
        })
    }
}
