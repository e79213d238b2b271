//! Invariants of a projective curve that depend on where its singular points lie.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_integer::Integer as _;
use num_traits::Zero;

use super::chain::GlobalJumps;
use super::groebner;
use super::ideals::{GlobalIdeal, GlobalIdeals};
use super::whole::{Plane, Resolved};
use crate::algebra::{Integer, Rational, Ring, number};
use crate::context::{Budget, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::invariants::{Cyclotomic, ReducedCurve};

/// A projective plane curve as a whole.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WholeCurve {
    /// Its degree, with multiplicities.
    pub degree: u64,
    /// The number of its irreducible components over the complex numbers, or else the limit that
    /// counting them met.
    pub components: Result<usize>,
    /// The sum of their geometric genera, if they are counted and the curve is reduced.
    pub genus: Option<Integer>,
}

fn delta(point: &Resolved) -> Integer {
    ReducedCurve::new(&point.resolution).map_or(Integer::ZERO, |curve| curve.delta() * point.count)
}

fn superabundance(
    ideals: &mut GlobalIdeals,
    ideal: &GlobalIdeal,
    degree: i64,
    plane: &Plane,
) -> Result<usize> {
    let budget = Budget::new(Limit::PlaneWork);
    let ring = Ring::new(&plane.arrangement.field.tower, &budget);
    groebner::superabundance(&ideals.conditions(ideal, &budget)?, degree, ring)
}

/// The methods here need a curve with its points at infinity.
impl Plane {
    pub fn degree(&self) -> u64 {
        self.arrangement
            .curves
            .iter()
            .map(|curve| curve.multiplicity * u64::from(curve.degree()))
            .sum()
    }

    /// The number of components over the complex numbers.
    pub fn components(&self) -> Result<usize> {
        if let Some(&known) = self.components.get() {
            return Ok(known);
        }
        let curves = self.arrangement.curves.iter().enumerate();
        let count = curves
            .filter(|curve| curve.1.multiplicity > 0)
            .map(|(index, _)| self.components_of(index))
            .sum::<Result<_>>()?;
        Ok(*self.components.get_or_init(|| count))
    }

    /// That number for one curve of the arrangement: one more than the superabundance of its
    /// adjoint ideal in the degree d - 3.
    fn components_of(&self, index: usize) -> Result<usize> {
        let curve = &self.arrangement.curves[index];
        let degree = curve.degree();
        let f = &curve.polynomial;
        // Lines that are parallel to an axis, or pass through the origin.
        if degree == 1 || f.degree_in(0).min(f.degree_in(1)) == 0 || f.order() == degree {
            return Ok(degree as usize);
        }
        let arrangement = self.arrangement.principal(|other| (other == index).into());
        let (budget, mut points) = (Budget::new(Limit::PlaneWork), Vec::new());
        for point in self
            .points
            .iter()
            .filter(|point| point.site.curves.contains(&index))
        {
            if point.site.curves.len() == 1 && curve.multiplicity == 1 {
                points.push(point.clone());
            } else {
                points.extend(Resolved::new(point.site.clone(), &arrangement, &budget)?);
            }
        }
        // By Bézout's theorem one component meets the rest at least d - 1 times.
        let meetings = points
            .iter()
            .filter(|point| point.resolution.branches().count() > 1);
        if meetings.map(delta).sum::<Integer>() < Integer::from(degree - 1) {
            return Ok(1);
        }
        let alone = Arc::new(Plane::of(arrangement, points));
        let mut ideals = GlobalIdeals::new(alone.clone());
        Ok(1 + superabundance(
            &mut ideals,
            &alone.adjoint()?,
            i64::from(degree) - 3,
            &alone,
        )?)
    }

    pub fn whole_curve(&self) -> Result<WholeCurve> {
        let degree = self.degree();
        let components = match self.components() {
            Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
            components => components,
        };
        let counted = components.as_ref().ok().filter(|_| self.is_reduced_curve());
        let genus = counted.map(|components| {
            let d = Integer::from(degree);
            (&d - 1) * (d - 2) / 2 - self.points.iter().map(delta).sum::<Integer>() + components - 1
        });
        Ok(WholeCurve {
            degree,
            components,
            genus,
        })
    }

    /// For a reduced curve of degree d and k = 1, ..., d - 1: h¹ of J((k/d)C) in the degree k - 3.
    /// Where k/d is no jump, it is 0 by Nadel's vanishing theorem.
    pub fn superabundances(self: &Arc<Self>) -> Result<Vec<usize>> {
        let degree = self.degree();
        let mut superabundances = vec![0; degree.saturating_sub(1) as usize];
        let last = number::ratio(superabundances.len().into(), degree.max(1).into());
        let mut jumps = GlobalJumps::new(self.clone(), &Rational::zero(), &last)?;
        let mut ideals = GlobalIdeals::new(self.clone());
        while let Some(jump) = jumps.advance()? {
            let (k, left) = (jump.lambda.numer() * degree).div_rem(jump.lambda.denom());
            if let (Ok(k), true) = (u32::try_from(k), left.is_zero()) {
                superabundances[k as usize - 1] =
                    superabundance(&mut ideals, &jumps.ideal, i64::from(k) - 3, self)?;
            }
        }
        Ok(superabundances)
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
