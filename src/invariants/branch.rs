//! The invariants of one branch, from the infinitely near points that it passes through.

use num_traits::One;

use crate::algebra::Integer;
use crate::graph::{Cluster, Component};

/// An analytic branch of a plane curve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// Its affine component.
    pub component: Component,
    /// The multiplicity, then the characteristic exponents: 2, 3 for a cusp, and 1 for a smooth branch.
    pub characteristic_exponents: Vec<Integer>,
    /// The minimal generators of its semigroup of values.
    pub semigroup: Vec<Integer>,
    /// Its multiplicities up to its last satellite point: 2, 1, 1 for a cusp, and 1 for a smooth branch.
    pub multiplicity_sequence: Vec<Integer>,
}

/// The points of a cluster on a branch, from the origin on, with its multiplicity at each.
pub(super) struct MultiplicitySequence(pub Vec<(usize, Integer)>);

impl MultiplicitySequence {
    /// The sequence of a branch that meets the component of the `last` point, by the proximity equalities.
    pub fn new(cluster: &Cluster, last: Option<usize>) -> Self {
        let points = std::iter::successors(last, |&i| cluster.points[i].parent);
        let mut sequence: Vec<(usize, Integer)> = points.map(|i| (i, Integer::ZERO)).collect();
        sequence.reverse();
        if let Some(last) = sequence.last_mut() {
            last.1 = Integer::ONE;
        }
        for place in (0..sequence.len()).rev() {
            let (i, multiplicity) = sequence[place].clone();
            for j in cluster.points[i].proximate() {
                let earlier = sequence.partition_point(|step| step.0 < j);
                sequence[earlier].1 += &multiplicity;
            }
        }
        Self(sequence)
    }

    /// Noether's formula.
    pub fn intersection_number(&self, other: &Self) -> Integer {
        let shared = self.0.iter().zip(&other.0).take_while(|(a, b)| a.0 == b.0);
        shared.map(|(a, b)| &a.1 * &b.1).sum()
    }

    /// Each run of satellite points ends one Puiseux pair. If the multiplicity there is e, then the
    /// multiplicities so far add up to β + β₀ - e, and their squares to the last e times the new
    /// generator of the semigroup.
    pub fn branch(&self, cluster: &Cluster, component: Component) -> Branch {
        let multiplicity = self.0.first().map_or(Integer::ONE, |step| step.1.clone());
        let is_satellite = |place: usize| {
            (self.0.get(place)).is_some_and(|step| cluster.points[step.0].satellite.is_some())
        };
        let mut branch = Branch {
            component,
            characteristic_exponents: vec![multiplicity.clone()],
            semigroup: vec![multiplicity.clone()],
            multiplicity_sequence: vec![multiplicity.clone()],
        };
        let (mut sum, mut squares) = (Integer::ZERO, &multiplicity * &multiplicity);
        let mut gcd = multiplicity;
        for (place, (_, e)) in self.0.iter().enumerate().skip(1) {
            if gcd.is_one() {
                break;
            }
            branch.multiplicity_sequence.push(e.clone());
            sum += e;
            squares += e * e;
            if is_satellite(place) && !is_satellite(place + 1) {
                branch.characteristic_exponents.push(&sum + e);
                branch.semigroup.push(&squares / &gcd);
                gcd = e.clone();
            }
        }
        branch
    }
}
