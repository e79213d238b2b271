//! The superabundances of a reduced projective curve, and its Alexander polynomial.
//!
//! A superabundance is the colength of an ideal, less the rank of its conditions on forms of one
//! degree. Modulo a prime that rank can only fall. So 0 is certified by one prime, and any other
//! value by the forms of the ideal up to that degree.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_integer::Integer as _;

use super::ideals::GlobalIdeal;
use super::interpolation::Interpolation;
use super::layers::Layers;
use super::whole::Plane;
use crate::algebra::{Ring, number};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::invariants::Cyclotomic;

/// The numbers ℓ_k of a curve of degree d: h¹ of J((k/d)C) in the degree k - 3.
struct Superabundances<'a> {
    plane: &'a Arc<Plane>,
    degree: usize,
    /// Whether each k/d is a jump. If not, ℓ_k is 0 by Nadel's vanishing theorem.
    is_jump: Vec<bool>,
}

impl Superabundances<'_> {
    fn ideal(&self, k: usize) -> Result<GlobalIdeal> {
        (self.plane).multiplier_ideal(&number::ratio(k.into(), self.degree.into()))
    }

    /// Upper bounds on some of them, from one descent through their ideals modulo a prime. The
    /// others are given as 0.
    fn bounds(&self, wanted: impl Iterator<Item = usize>) -> Result<Vec<usize>> {
        let mut wanted = Vec::from_iter(wanted.filter(|&k| self.is_jump[k]));
        wanted.sort_unstable();
        wanted.dedup();
        let mut interpolation =
            Interpolation::up_to(wanted.last().map_or(0, |&k| k.saturating_sub(3) as u32));
        let (mut layers, mut bounds) = (Layers::new(self.plane.clone()), vec![0; self.degree]);
        for k in wanted {
            let budget = Budget::new(Limit::PlaneWork);
            layers.descend(&self.ideal(k)?.divisors, &mut interpolation, &budget)?;
            let ring = Ring::new(&self.plane.arrangement.field.tower, &budget);
            bounds[k] = interpolation.superabundance_bound(k as i64 - 3, ring)?;
        }
        Ok(bounds)
    }

    fn exact(&self, k: usize, bound: usize) -> Result<usize> {
        match bound {
            0 => Ok(0),
            _ => self.plane.superabundance(&self.ideal(k)?, k as i64 - 3),
        }
    }

    /// The polynomial is rational, so ℓ_k + ℓ_(d-k) depends only on the order of k/d. It is found at
    /// the k with the fewest conditions. Bounds that have the same sum at another k are exact.
    fn all(&self) -> Result<Vec<usize>> {
        let pair = |k: usize| [k, self.degree - k];
        let mut by_order: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for k in 1..=self.degree / 2 {
            by_order.entry(self.degree.gcd(&k)).or_default().push(k);
        }
        let mut orders = Vec::from_iter(by_order.into_values());
        let highest_jump = |k: &usize| pair(*k).into_iter().rfind(|&k| self.is_jump[k]);
        (orders.iter_mut()).for_each(|conjugates| conjugates.sort_by_key(highest_jump));

        let mut found = self.bounds(orders.iter().flat_map(|conjugates| pair(conjugates[0])))?;
        let sum = |numbers: &[usize], k: usize| numbers[k] + numbers[self.degree - k];
        let mut others = Vec::new();
        for conjugates in orders {
            self.settle(conjugates[0], &mut found)?;
            if let exponent @ 1.. = sum(&found, conjugates[0]) {
                others.extend(conjugates[1..].iter().map(|&k| (k, exponent)));
            }
        }
        let bounds = self.bounds(others.iter().flat_map(|other| pair(other.0)))?;
        for (k, exponent) in others {
            pair(k).into_iter().for_each(|k| found[k] = bounds[k]);
            if sum(&found, k) != exponent {
                self.settle(k, &mut found)?;
            }
        }
        Ok(found.into_iter().skip(1).collect())
    }

    /// Replaces the bounds on ℓ_k and ℓ_(d-k) by those numbers.
    fn settle(&self, k: usize, bounds: &mut [usize]) -> Result<()> {
        for k in [k]
            .into_iter()
            .chain(Some(self.degree - k).filter(|&other| other != k))
        {
            bounds[k] = self.exact(k, bounds[k])?;
        }
        Ok(())
    }
}

impl Plane {
    /// How many of the conditions of an ideal on forms of a degree are superfluous: its h¹ there.
    pub(super) fn superabundance(
        self: &Arc<Self>,
        ideal: &GlobalIdeal,
        degree: i64,
    ) -> Result<usize> {
        let budget = Budget::new(Limit::PlaneWork);
        let mut interpolation = Interpolation::up_to(degree.max(0) as u32);
        Layers::new(self.clone()).descend(&ideal.divisors, &mut interpolation, &budget)?;
        let ring = Ring::new(&self.arrangement.field.tower, &budget);
        if interpolation.superabundance_bound(degree, ring)? > 0 {
            interpolation.forms(ring)?;
        }
        interpolation.superabundance_bound(degree, ring)
    }

    /// For a reduced curve of degree d with its points at infinity, and k = 1, ..., d - 1: h¹ of
    /// J((k/d)C) in the degree k - 3.
    pub fn superabundances(self: &Arc<Self>) -> Result<Vec<usize>> {
        let degree = self.degree() as usize;
        let mut is_jump = vec![false; degree];
        let last = number::ratio(degree.saturating_sub(1).into(), degree.max(1).into());
        for point in &self.points {
            for jump in point
                .resolution
                .jumping_numbers(&Default::default(), &last)?
            {
                let lambda = jump?.lambda;
                let (k, left) = (lambda.numer() * degree).div_rem(lambda.denom());
                if let (Ok(k), Ok(0)) = (usize::try_from(k), u8::try_from(left)) {
                    is_jump[k] = true;
                }
            }
        }
        let plane = self;
        Superabundances {
            plane,
            degree,
            is_jump,
        }
        .all()
    }
}

/// The Alexander polynomial (t - 1)^(r - 1) Π ((t - ζ^k)(t - ζ^-k))^ℓ_k (Libgober, Esnault, Loeser
/// and Vaquié).
pub(crate) fn alexander_factors(
    superabundances: &[usize],
    components: usize,
) -> Result<Cyclotomic> {
    let degree = superabundances.len() + 1;
    // The exponent of each cyclotomic polynomial. Conjugate roots must agree on it.
    let mut exponents = BTreeMap::from([(1, components.saturating_sub(1) as i64)]);
    for k in 1..degree {
        let exponent = superabundances[k - 1] + superabundances[degree - k - 1];
        if *exponents
            .entry(degree / degree.gcd(&k))
            .or_insert(exponent as i64)
            != exponent as i64
        {
            return Err(Error::internal("the Alexander polynomial is not rational"));
        }
    }
    Cyclotomic::new(exponents)
}
