//! The names of the simple singularities.

use std::fmt;

/// A simple singularity of a plane curve, with its Milnor number. It prints as `A1` or `E6`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SimpleType {
    /// y² = x^(n+1).
    A(u64),
    /// xy² = x^(n-1).
    D(u64),
    /// y³ = x⁴, y³ = x³y and y³ = x⁵.
    E(u64),
}

impl fmt::Display for SimpleType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::A(n) => write!(f, "A{n}"),
            Self::D(n) => write!(f, "D{n}"),
            Self::E(n) => write!(f, "E{n}"),
        }
    }
}
