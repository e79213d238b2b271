//! Invariants of reduced plane curves.

use num_traits::One;

use super::alexander::{self, Cyclotomic};
use super::branch::{Branch, MultiplicitySequence};
use crate::algebra::{Integer, Rational};
use crate::context::{self, Budget, Limit};
use crate::error::Result;
use crate::graph::{Cluster, Component, Resolution};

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
        self.is_smooth()
            && self.is_principal()
            && !self.is_unit_ideal()
            && self.branches().all(|c| self.divisor()[c].is_one())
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
        let Some(curve) = ReducedCurve::new(self) else {
            return Ok(None);
        };
        Ok(Some(CurveInvariants {
            multiplicity: curve.multiplicity(),
            milnor: curve.milnor(),
            delta: curve.delta(),
            alexander_polynomial: curve.alexander_polynomial()?,
            branches: curve.branches()?,
            intersection_numbers: curve.intersection_numbers()?,
            spectrum: curve.spectrum()?,
        }))
    }
}

/// A reduced curve on a smooth surface. Each of its invariants is computed on its own.
pub(crate) struct ReducedCurve<'a> {
    pub resolution: &'a Resolution,
    cluster: Cluster,
    /// The point of each exceptional component.
    places: Vec<usize>,
}

impl<'a> ReducedCurve<'a> {
    pub fn new(resolution: &'a Resolution) -> Option<Self> {
        let (cluster, places) = resolution
            .is_reduced_curve()
            .then(|| Cluster::of(resolution))??;
        Some(Self {
            resolution,
            cluster,
            places,
        })
    }

    pub(super) fn cluster(&self) -> &Cluster {
        &self.cluster
    }

    pub fn multiplicity(&self) -> Integer {
        match self.cluster.points.is_empty() {
            true => Integer::ONE,
            false => self.cluster.multiplicity(0),
        }
    }

    pub fn branch_count(&self) -> usize {
        self.resolution.branches().count()
    }

    pub fn delta(&self) -> Integer {
        let multiplicities = (0..self.cluster.points.len()).map(|i| self.cluster.multiplicity(i));
        multiplicities.map(|m| (&m - 1) * m / 2).sum()
    }

    pub fn milnor(&self) -> Integer {
        self.delta() * 2 + 1 - self.branch_count()
    }

    pub fn alexander_polynomial(&self) -> Result<Vec<Integer>> {
        alexander::polynomial(self.resolution, &self.milnor())
    }

    pub fn alexander_factors(&self) -> Result<Cyclotomic> {
        alexander::factors(self.resolution)
    }

    fn sequences(&self) -> Result<Vec<(Component, MultiplicitySequence)>> {
        let size = Budget::new(Limit::ResultSize);
        let sequence = |component: Component| {
            let met = self.resolution.graph().neighbours(component.index()).next();
            let sequence = MultiplicitySequence::new(&self.cluster, met.map(|i| self.places[i]));
            size.spend(1 + sequence.0.len() as u64)?;
            Ok((component, sequence))
        };
        self.resolution.branches().map(sequence).collect()
    }

    pub fn branches(&self) -> Result<Vec<Branch>> {
        let sequences = self.sequences()?.into_iter();
        Ok(sequences
            .map(|(component, sequence)| sequence.branch(&self.cluster, component))
            .collect())
    }

    pub fn intersection_numbers(&self) -> Result<Vec<Vec<Option<Integer>>>> {
        Limit::ResultSize.check((self.branch_count() as u64).pow(2))?;
        let sequences = self.sequences()?;
        let row = |(component, ours): &(Component, MultiplicitySequence)| {
            context::check()?;
            let entry = |(other, theirs): &(Component, _)| {
                (other != component).then(|| ours.intersection_number(theirs))
            };
            Ok(sequences.iter().map(entry).collect())
        };
        sequences.iter().map(row).collect()
    }

    /// Below 1 the spectrum is the jumps. 1 occurs once less than there are branches, and the rest
    /// follows by symmetry about 1.
    pub fn spectrum(&self) -> Result<Vec<SpectralNumber>> {
        let (below, branches) = (self.resolution.finite_jumps(1)?, self.branch_count());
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
