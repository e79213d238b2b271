//! Regions of two exponents, as they are seen from the origin.

use std::cmp::Ordering;

use num_traits::Zero;

use super::half_space::HalfSpace;
use crate::algebra::{Integer, Rational, number};

/// A point with no negative coordinate, in lowest terms. It also stands for the ray through it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Point {
    pub numerators: [Integer; 2],
    pub denominator: Integer,
}

impl Point {
    fn new(mut numerators: [Integer; 2], denominator: Integer) -> Self {
        let common = number::content(numerators.iter().chain([&denominator]));
        numerators.iter_mut().for_each(|n| *n /= &common);
        Self {
            numerators,
            denominator: denominator / common,
        }
    }

    pub fn integral(coordinates: [u8; 2]) -> Self {
        Self::new(coordinates.map(Integer::from), Integer::ONE)
    }

    pub fn at([a, b]: &[Rational; 2]) -> Self {
        let numerators = [a.numer() * b.denom(), b.numer() * a.denom()];
        Self::new(numerators, a.denom() * b.denom())
    }

    pub fn plus(&self, other: &Self) -> Self {
        let sum = |k: usize| {
            &self.numerators[k] * &other.denominator + &other.numerators[k] * &self.denominator
        };
        Self::new([0, 1].map(sum), &self.denominator * &other.denominator)
    }

    /// Where a ray meets the boundary of a half-plane. They are not parallel.
    pub fn on(half_plane: &HalfSpace<'_>, ray: &[Integer; 2]) -> Self {
        Self::new(
            ray.each_ref().map(|n| n * &half_plane.numerator),
            half_plane.height(ray),
        )
    }

    pub fn is_on(&self, half_plane: &HalfSpace<'_>) -> bool {
        half_plane.height(&self.numerators) == &half_plane.numerator * &self.denominator
    }

    /// A point strictly between two others, with small numbers.
    pub fn mediant(&self, other: &Self) -> Self {
        Self::new(
            [0, 1].map(|k| &self.numerators[k] + &other.numerators[k]),
            &self.denominator + &other.denominator,
        )
    }

    pub fn coordinates(&self) -> [Rational; 2] {
        (self.numerators.each_ref()).map(|n| number::ratio(n.clone(), self.denominator.clone()))
    }
}

/// The order of two rays, from the first axis to the second.
pub(super) fn by_angle(a: &[Integer], b: &[Integer]) -> Ordering {
    (&a[1] * &b[0]).cmp(&(&b[1] * &a[0]))
}

/// A side of a polygon, and the ray on which it begins. It ends where the next one begins.
pub(super) struct Side<'a, 'b> {
    pub half_plane: &'a HalfSpace<'b>,
    pub start: [Integer; 2],
}

/// The sides of the part of the quadrant that lies in all the half-planes, from the first axis to
/// the second. The half-planes come in the order of their normals, [`by_angle`].
///
/// As the ray turns, a later half-plane can only gain on an earlier one, so one pass is enough.
pub(super) fn sides<'a, 'b>(
    half_planes: impl IntoIterator<Item = &'a HalfSpace<'b>>,
) -> Vec<Side<'a, 'b>> {
    let [first_axis, second_axis] = [[1, 0], [0, 1]].map(|axis| axis.map(Integer::from));
    let mut sides: Vec<Side<'a, 'b>> = Vec::new();
    for half_plane in half_planes {
        let is_hidden = |side: &mut Side<'_, '_>| {
            half_plane
                .compare_along(side.half_plane, &side.start)
                .is_le()
        };
        while sides.pop_if(is_hidden).is_some() {}
        let start = match sides.last().map(|side| side.half_plane) {
            None => first_axis.clone(),
            Some(last) => {
                let gain = |axis: &[Integer; 2]| {
                    half_plane.height(axis) * &last.numerator
                        - last.height(axis) * &half_plane.numerator
                };
                let start = [gain(&second_axis), -gain(&first_axis)];
                if start[0] <= Integer::zero() {
                    continue;
                }
                start
            }
        };
        sides.push(Side { half_plane, start });
    }
    sides
}
