//! One ideal of a box, and where it occurs.

use super::half_space::Inequality;
use super::polygon::Point;
use crate::algebra::Rational;
use crate::graph::Divisor;

/// A mixed multiplier ideal of two ideals, with its region and its constancy region.
pub(crate) struct Region {
    /// The antinef divisor of the ideal.
    pub divisor: Divisor,
    /// The facets of its region: the exponents at which the multiplier ideal contains it.
    pub inequalities: Vec<Inequality>,
    /// A point of the box at which it is the multiplier ideal.
    pub point: [Rational; 2],
    /// The pieces of its constancy region within the box. They meet at most in corners.
    pub patches: Vec<Patch>,
}

/// A polygon on which the multiplier ideal is constant. On the far sides of the box it may be only
/// a segment or a point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patch {
    pub(super) near: Vec<Point>,
    pub(super) far: Vec<Point>,
}

impl Patch {
    /// The corners of the wall at which the rays from the near corner of the box enter it. The wall
    /// belongs to the patch, but perhaps for its ends. For the first ideal it is that corner alone.
    #[cfg(feature = "render")]
    pub(crate) fn wall(&self) -> Vec<[Rational; 2]> {
        self.near.iter().map(Point::coordinates).collect()
    }

    /// Its corners in order: along the wall at which the rays from the near corner of the box enter
    /// it, and back along the far side.
    pub fn outline(&self) -> Vec<[Rational; 2]> {
        let far = self.far.iter().rev();
        let is_end = |corner: &Point| [self.near.first(), self.near.last()].contains(&Some(corner));
        let corners = self.near.iter().chain(far.filter(|corner| !is_end(corner)));
        corners.map(Point::coordinates).collect()
    }
}
