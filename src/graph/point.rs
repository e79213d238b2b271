//! An infinitely near point, with what each of several ideals does there.

use smallvec::SmallVec;

use crate::algebra::Integer;

/// One value for each ideal.
pub(crate) type Values = SmallVec<[Integer; 1]>;

/// An affine component.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arrow {
    /// Its multiplicity in each ideal.
    pub values: Values,
    /// Names the factor of the equations that it is a branch of.
    pub factor: usize,
}

/// A point that is blown up.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    /// The point whose blow-up this one lies on. The origin has none.
    pub parent: Option<usize>,
    /// The other point that a satellite point is proximate to.
    pub satellite: Option<usize>,
    /// The values on its component.
    pub values: Values,
    /// The affine components that meet its component.
    pub arrows: Vec<Arrow>,
}

impl Point {
    pub fn proximate(&self) -> impl Iterator<Item = usize> + use<> {
        self.parent.into_iter().chain(self.satellite)
    }
}
