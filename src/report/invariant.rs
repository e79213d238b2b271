//! The names of the invariants.

use std::str::FromStr;

use crate::error::Error;

/// The inputs that an invariant is defined for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Domain {
    Everything,
    AnyPoint,
    ReducedCurve,
    Primary,
    WholePlane,
}

macro_rules! invariants {
    ($($variant:ident = $key:literal, $domain:ident;)*) => {
        /// The name of a field of [`Invariants`](crate::Invariants). It is parsed from its JSON key.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Invariant {
            $(#[doc = concat!("`", $key, "`.")] $variant,)*
        }

        const TABLE: &[(Invariant, &str, Domain)] = &[$((Invariant::$variant, $key, Domain::$domain),)*];
    };
}

invariants! {
    Lct = "lct", Everything;
    LogTerminal = "log_terminal", AnyPoint;
    LogCanonical = "log_canonical", AnyPoint;
    FundamentalCycle = "fundamental_cycle", AnyPoint;
    PoincareSeries = "poincare_series", AnyPoint;
    Multiplicity = "multiplicity", ReducedCurve;
    Branches = "branches", ReducedCurve;
    Milnor = "milnor", ReducedCurve;
    Delta = "delta", ReducedCurve;
    CharacteristicExponents = "characteristic_exponents", ReducedCurve;
    Semigroups = "semigroups", ReducedCurve;
    MultiplicitySequences = "multiplicity_sequences", ReducedCurve;
    IntersectionNumbers = "intersection_numbers", ReducedCurve;
    Degree = "degree", WholePlane;
    Components = "components", WholePlane;
    Genus = "genus", WholePlane;
    Superabundances = "superabundances", WholePlane;
    AlexanderPolynomial = "alexander_polynomial", ReducedCurve;
    Spectrum = "spectrum", ReducedCurve;
    Type = "type", ReducedCurve;
    HilbertSamuel = "hilbert_samuel", Primary;
    Colength = "colength", Primary;
    ZariskiFactors = "zariski_factors", Primary;
    TopologicalZeta = "topological_zeta", AnyPoint;
    MultivariableAlexander = "multivariable_alexander", ReducedCurve;
}

impl Invariant {
    /// Its key in JSON.
    pub fn key(self) -> &'static str {
        TABLE[self as usize].1
    }

    pub(crate) fn domain(self) -> Domain {
        TABLE[self as usize].2
    }

    /// Those of the whole plane, or those of a point.
    pub(crate) fn all(global: bool) -> impl Iterator<Item = Self> {
        let is_wanted = move |invariant: &Self| match invariant.domain() {
            Domain::Everything => true,
            _ if *invariant == Self::AlexanderPolynomial => true,
            domain => global == (domain == Domain::WholePlane),
        };
        TABLE.iter().map(|row| row.0).filter(is_wanted)
    }
}

impl FromStr for Invariant {
    type Err = Error;

    fn from_str(key: &str) -> Result<Self, Error> {
        let found = TABLE.iter().find(|row| row.1 == key.replace('-', "_"));
        found.map(|row| row.0).ok_or_else(|| {
            let keys = Vec::from_iter(TABLE.iter().map(|row| row.1)).join(", ");
            Error::input(format!("no invariant is called `{}`", key.escape_debug()))
                .suggest(format!("the invariants are {keys}"))
        })
    }
}
