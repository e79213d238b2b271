//! F and K on integers of one width, and the multiplicity of a candidate jumping number.

use std::cmp::Ordering;
use std::collections::hash_map::Entry;

use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::floor::Floor;
use crate::algebra::{Integer, Rational};
use crate::error::Result;
use crate::graph::{Resolution, Width};

/// The bits that hold every number that a search up to `to` meets.
///
/// With n = ⌈to⌉ + max |k| + 1, the antinef divisor nF is at least ⌊to F - K⌋. So every value, and
/// every numerator k + 1 + d of a candidate, is below V = 3n max e. A candidate is multiplied by one
/// e and at most twice by the denominator of K and by the index. An excess is a sum of values over one
/// vertex and its neighbours, and a multiplicity a sum of excesses and of genera, which K bounds.
pub(super) fn bits_needed(resolution: &Resolution, to: &Rational) -> u64 {
    let largest = |numbers: &[Integer]| numbers.iter().map(Signed::abs).max().unwrap_or_default();
    let denominator = &resolution.canonical().denominator;
    let e = largest(resolution.divisor().values()) + 1;
    let n = to.to_integer() + largest(&resolution.canonical().numerators) / denominator + 3;
    let count = resolution.graph().len() + resolution.graph().cycles();
    let scale = denominator * resolution.index();
    let sums = (largest(resolution.self_intersections()) + count) * count;
    let bound: Integer = n * &e * 6 * (&scale * &scale * e + sums);
    bound.bits()
}

/// The candidate at which λe - k is `value` on one component, over the scale.
#[derive(Clone)]
pub(super) struct Candidate<T> {
    pub component: usize,
    pub numerator: T,
    e: T,
}

impl<T: Width> Candidate<T> {
    #[inline]
    pub fn compare(&self, other: &Self) -> Ordering {
        (self.numerator.clone() * &other.e).cmp(&(other.numerator.clone() * &self.e))
    }
}

/// Ordered so that the least candidate is the top of a heap.
pub(super) struct Least<T>(pub Candidate<T>);

impl<T: Width> Ord for Least<T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.compare(&self.0)
    }
}

impl<T: Width> PartialOrd for Least<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Width> PartialEq for Least<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T: Width> Eq for Least<T> {}

/// A jumping number or a candidate for one, in lowest terms.
pub(super) struct Exponent<T> {
    numerator: T,
    denominator: T,
}

impl<T: Width> Exponent<T> {
    pub fn integer(&self) -> Option<&T> {
        self.denominator.is_one().then_some(&self.numerator)
    }

    pub fn rational(self) -> Rational {
        Rational::new_raw(self.numerator.into(), self.denominator.into())
    }
}

pub(super) struct Scaled<T> {
    /// The denominator of K times the index, which makes both K and the curve integral.
    scale: T,
    /// The scale over the index. The scaled curve is this multiple of F.
    unit: T,
    /// K times the scale.
    k: Vec<T>,
    pub e: Vec<T>,
    /// E·E and χ(O_E) = 1 - g, for each exceptional component E.
    curves: Vec<[T; 2]>,
    neighbours: Vec<Vec<usize>>,
    /// The numerator of the last candidate in the range, on each component.
    last: Vec<T>,
    /// For each denominator of λ so far, the components whose scaled e it divides, with the
    /// quotients. No other can be in the maximal jumping divisor.
    divisible: FxHashMap<T, Vec<(usize, T)>>,
    /// The maximal jumping divisor of the latest candidate, with λe - k on each component.
    pub maximal: Vec<(usize, T)>,
}

impl<T: Width> Scaled<T> {
    pub fn new(resolution: &Resolution, to: &Rational) -> Result<Self> {
        let graph = resolution.graph();
        let index = T::narrow(resolution.index())?;
        let unit = T::narrow(&resolution.canonical().denominator)?;
        let scale = unit.clone() * &index;
        let mut k = T::narrow_all(&resolution.canonical().numerators)?;
        k.iter_mut().for_each(|k| *k *= &index);
        let curve = |(i, square): (usize, &Integer)| {
            let genus = T::narrow(&graph.genus(i).into())?;
            Ok([T::narrow(square)?, T::one() - genus])
        };
        let floor = T::narrow_all(&Floor::new(resolution, to)?.values)?;
        Ok(Self {
            last: floor
                .into_iter()
                .zip(&k)
                .map(|(value, k)| value * &scale + k)
                .collect(),
            e: T::narrow_all(resolution.divisor().values())?,
            curves: (graph.self_intersections.iter().enumerate().map(curve))
                .collect::<Result<_>>()?,
            neighbours: (0..graph.len())
                .map(|i| graph.neighbours(i).collect())
                .collect(),
            divisible: FxHashMap::default(),
            maximal: Vec::new(),
            scale,
            unit,
            k,
        })
    }

    /// (k + 1 + d)/e on a component.
    #[inline]
    pub fn candidate(&self, component: usize, d: &T) -> Candidate<T> {
        Candidate {
            component,
            numerator: (T::one() + d) * &self.scale + &self.k[component],
            e: self.e[component].clone(),
        }
    }

    /// The next candidate of the same component.
    pub fn following(&self, mut candidate: Candidate<T>) -> Candidate<T> {
        candidate.numerator += &self.scale;
        candidate
    }

    pub fn in_range(&self, candidate: &Candidate<T>) -> bool {
        candidate.numerator <= self.last[candidate.component]
    }

    /// Reduces the candidate, and finds its maximal jumping divisor.
    pub fn visit(&mut self, candidate: &Candidate<T>) -> Result<Exponent<T>> {
        let denominator = candidate.e.clone() * &self.unit;
        let common = candidate.numerator.common_divisor(&denominator);
        let lambda = Exponent {
            numerator: candidate.numerator.clone() / &common,
            denominator: denominator / common,
        };
        let divisible = match self.divisible.entry(lambda.denominator.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(slot) => {
                let mut divisible = Vec::new();
                for (i, e) in self.e.iter().enumerate().filter(|(_, e)| e.is_positive()) {
                    T::check_context()?;
                    let (quotient, left) = (e.clone() * &self.unit).div_rem(&lambda.denominator);
                    divisible.extend(left.is_zero().then_some((i, quotient)));
                }
                slot.insert(divisible)
            }
        };
        self.maximal.clear();
        for (i, quotient) in divisible.iter() {
            T::check_context()?;
            let scaled = quotient.clone() * &lambda.numerator - &self.k[*i];
            // On a smooth surface K is integral, and a division would cost more than all the rest.
            if self.scale.is_one() {
                self.maximal.push((*i, scaled));
                continue;
            }
            let (value, left) = scaled.div_rem(&self.scale);
            if left.is_zero() {
                self.maximal.push((*i, value));
            }
        }
        Ok(lambda)
    }

    /// The multiplicity of the candidate just visited, or `None` where it is infinite.
    ///
    /// By local vanishing it is (⌈K - λF⌉ + H)·H + χ(O_H). On a rational singularity the last term
    /// counts the connected components of H (arXiv:1412.3607).
    pub fn multiplicity(&self, lambda: &Exponent<T>) -> Result<Option<T>> {
        let numerator = lambda.numerator.clone() * &self.unit;
        let denominator = lambda.denominator.clone() * &self.scale;
        let mut multiplicity = T::zero();
        for (i, value) in &self.maximal {
            let Some([square, euler]) = self.curves.get(*i) else {
                return Ok(None);
            };
            multiplicity += (T::one() - value) * square + euler;
            for &j in &self.neighbours[*i] {
                T::check_context()?;
                let scaled =
                    numerator.clone() * &self.e[j] - lambda.denominator.clone() * &self.k[j];
                let (floor, left) = scaled.div_mod_floor(&denominator);
                multiplicity -= floor;
                // An edge within H adds 2 to H·H and takes 1 from χ(O_H).
                if j > *i && left.is_zero() && self.e[j].is_positive() {
                    multiplicity += T::one();
                }
            }
        }
        Ok(Some(multiplicity))
    }
}
