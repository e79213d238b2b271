//! The direction in which a hypersurface is projected.

use super::coordinates::Coordinates;
use crate::algebra::{Multivariate, Powers, Ring};
use crate::error::Result;

/// The directions that are compared with the axes.
const SHEARS: [[i64; 3]; 7] = [
    [1, 1, 0],
    [1, 0, 1],
    [0, 1, 1],
    [1, -1, 0],
    [1, 0, -1],
    [0, 1, -1],
    [1, 1, 1],
];

impl Coordinates {
    /// Coordinates in which a direction, one of whose entries is 1, is the axis of z.
    fn along(&self, direction: [i64; 3], ring: Ring<'_>) -> Result<Self> {
        let axis = direction.iter().position(|&c| c == 1).unwrap_or(0);
        let others = Vec::from_iter((0..3).filter(|&k| k != axis));
        let mut moved = self.permuted(&[others[0], others[1], axis])?;
        for (variable, k) in others.into_iter().enumerate() {
            let shear = Multivariate::variable(2).scaled(direction[k]);
            moved = moved.shifted(variable, shear, ring)?;
        }
        Ok(moved)
    }

    /// Coordinates in which the one equation does not vanish on the axis of z, and has few terms,
    /// few sheets and a low degree in z.
    pub fn for_hypersurface(self, ring: Ring<'_>) -> Result<Self> {
        let mut best: Option<(u128, Self)> = None;
        let axes = [[0, 0, 1], [0, 1, 0], [1, 0, 0]];
        // No cone holds all of these lines.
        let general = (2..).flat_map(|n| (1..n).map(move |k| [1, k, n - k + 1]));
        for (index, direction) in axes.into_iter().chain(SHEARS).chain(general).enumerate() {
            let least = least_cost(&self.equations[0], direction);
            match best.as_ref().map(|best| best.0) {
                Some(_) if index >= axes.len() + SHEARS.len() => break,
                Some(known) if known <= least => continue,
                _ => {}
            }
            let moved = self.along(direction, ring)?;
            if let Some(cost) = cost(&moved.equations[0])
                && best.as_ref().is_none_or(|best| cost < best.0)
            {
                best = Some((cost, moved));
            }
        }
        Ok(best.map_or(self, |best| best.1))
    }
}

/// A measure of the work with the projection along z, if that is finite.
fn cost(f: &Multivariate) -> Option<u128> {
    let (sheets, degree) = (f.order_along(2)?, f.degree_in(2));
    let is_monic = (f.terms().iter()).any(|term| term.0 == Powers::single(2, degree));
    let size = u128::from(sheets) * u128::from(degree) * f.terms().len() as u128;
    Some(if is_monic { size } else { 2 * size })
}

/// About the least that a direction can cost, without the work of turning to it.
fn least_cost(f: &Multivariate, direction: [i64; 3]) -> u128 {
    let axis = direction.iter().position(|&c| c == 1).unwrap_or(0);
    let sheared = (0..3).filter(|&k| k != axis && direction[k] != 0);
    let spread = |m: &Powers| (sheared.clone().map(|k| u128::from(m.of(k)) + 1)).product();
    let longest = f.terms().iter().map(|term| spread(&term.0)).max();
    let terms = longest.unwrap_or(0).max(f.terms().len() as u128);
    u128::from(f.order().unwrap_or(0)).pow(2) * terms
}
