//! Invariants of reduced plane curves.

use num_traits::{One, Zero};

use super::alexander;
use super::branch::{Branch, Path};
use crate::algebra::{Integer, Rational};
use crate::error::Result;
use crate::graph::{Cluster, Resolution};
use crate::context::{Budget, Limit};

/// The invariants of a reduced curve on a smooth surface.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CurveInvariants {
    /// The multiplicity at the point.
    pub multiplicity: Integer,
    /// The Milnor number μ.
    pub milnor: Integer,
    /// The delta invariant.
    pub delta: Integer,
    /// The analytic branches, in the order of their affine components.
    pub branches: Vec<Branch>,
    /// The intersection number of each branch with each. The diagonal is `None`, for infinite.
    pub intersection_numbers: Vec<Vec<Option<Integer>>>,
    /// The characteristic polynomial of the monodromy: its μ + 1 coefficients, constant term first.
    pub alexander_polynomial: Vec<Integer>,
    /// The spectrum in (0, 2), in increasing order.
    pub spectrum: Vec<SpectralNumber>,
}

/// A number in the spectrum of a curve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpectralNumber {
    /// The number, in (0, 2).
    pub value: Rational,
    /// How often it occurs.
    pub multiplicity: Integer,
}

impl Resolution {
    /// Whether the ideal is that of a reduced curve on a smooth surface.
    pub fn is_reduced_curve(&self) -> bool {
        let affine = &self.divisor().values()[self.graph.exceptional()..];
        self.is_smooth()
            && !affine.is_empty()
            && affine.iter().all(One::is_one)
            && self.excesses().iter().all(Zero::is_zero)
    }

    /// The invariants of a reduced curve on a smooth surface, or `None` for any other ideal.
    ///
    /// ```
    /// let curve = mult_ideals::Ideal::parse("(x^2-y^3)*(y^2-x^3)")?.resolve()?;
    /// let invariants = curve.curve_invariants()?.unwrap();
    /// assert_eq!((invariants.milnor, invariants.delta), (11.into(), 6.into()));
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn curve_invariants(&self) -> Result<Option<CurveInvariants>> {
        let Some((cluster, places)) = Cluster::of(self).filter(|_| self.is_reduced_curve()) else {
            return Ok(None);
        };
        let mut delta = Integer::ZERO;
        for point in &cluster.points {
            let inherited: Integer = point.proximate().map(|j| &cluster.points[j].value).sum();
            let multiplicity = &point.value - inherited;
            delta += (&multiplicity - 1) * multiplicity / 2;
        }
        let affine: Vec<_> = self.components().skip(self.graph.exceptional()).collect();
        let milnor = &delta * 2 + 1 - affine.len();
        let alexander_polynomial = alexander::polynomial(self, &milnor)?;

        let size = Budget::new(Limit::ResultSize);
        let (mut paths, mut branches) = (Vec::new(), Vec::new());
        for &component in &affine {
            let met = self.graph.neighbours(component.index()).next();
            let path = Path::new(&cluster, met.map(|i| places[i]));
            size.spend((path.0.len() + affine.len()) as u64)?;
            branches.push(path.branch(&cluster, component));
            paths.push(path);
        }
        let row = |i: usize| {
            let entry = |j: usize| (i != j).then(|| paths[i].intersection_number(&paths[j]));
            (0..paths.len()).map(entry).collect()
        };
        Ok(Some(CurveInvariants {
            multiplicity: branches.iter().map(|branch| &branch.semigroup[0]).sum(),
            intersection_numbers: (0..paths.len()).map(row).collect(),
            spectrum: self.spectrum(affine.len())?,
            milnor,
            delta,
            branches,
            alexander_polynomial,
        }))
    }

    /// Below 1 the spectrum is the jumps. 1 occurs once less than there are branches, and the rest
    /// follows by symmetry about 1.
    fn spectrum(&self, branches: usize) -> Result<Vec<SpectralNumber>> {
        let below = self.finite_jumps(1)?;
        let middle = (branches > 1).then(|| (Rational::one(), Integer::from(branches - 1)));
        let above = below.iter().rev().map(|(value, multiplicity)| {
            let numerator = value.denom() * 2 - value.numer();
            (
                Rational::new_raw(numerator, value.denom().clone()),
                multiplicity.clone(),
            )
        });
        let all = below.iter().cloned().chain(middle).chain(above);
        Ok(all
            .map(|(value, multiplicity)| SpectralNumber {
                value,
                multiplicity,
            })
            .collect())
    }
}
