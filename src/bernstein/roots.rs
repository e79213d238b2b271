//! The roots, from the spectrum, the Jordan blocks of the monodromy and the spans of the periods.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_integer::Integer as _;
use num_traits::{One, ToPrimitive};

use super::span::{Eigenspace, Span, spans};
use crate::algebra::{Integer, Rational, number};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::graph::{Component, Resolution};
use crate::invariants::ReducedCurve;
use crate::resolve::BlowUps;

/// A root of a Bernstein-Sato polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BernsteinRoot {
    /// The root, in (-2, 0).
    pub value: Rational,
    /// Its multiplicity, which is 1 or 2.
    pub multiplicity: u32,
    /// Whether minus the root is a jumping number.
    pub jumping: bool,
}

/// The roots in descending order. The two functions are called only if the topology leaves some open.
pub(crate) fn roots(
    curve: &ReducedCurve<'_>,
    blow_ups: impl FnOnce() -> Result<Arc<BlowUps>>,
    tjurina: impl Fn() -> Result<Option<Integer>>,
) -> Result<Vec<BernsteinRoot>> {
    let budget = Budget::new(Limit::ResolverWork);
    let eigenspaces = eigenspaces(curve, &budget)?;
    // By K. Saito's criterion.
    let is_quasi_homogeneous = || Ok(tjurina()? == Some(curve.milnor()));
    let spans = spans(&eigenspaces, blow_ups, is_quasi_homogeneous, &budget)?;
    let (mut above, mut below) = (Vec::new(), Vec::new());
    for (eigenspace, span) in eigenspaces.iter().zip(spans) {
        let (numerator, denominator) = eigenspace.exponent.clone().into_raw();
        // The jumps of a curve have period 1.
        let root = |numerator: Integer, multiplicity| BernsteinRoot {
            value: Rational::new_raw(-numerator, denominator.clone()),
            multiplicity,
            jumping: eigenspace.jump > 0,
        };
        // The span holds the top of each Jordan block, and with it the whole block.
        if span != Span::Zero {
            above.push(root(
                numerator.clone(),
                if eigenspace.blocks > 0 { 2 } else { 1 },
            ));
        }
        if span != Span::Everything {
            below.push(root(numerator + &denominator, 1));
        }
    }
    above.push(BernsteinRoot {
        value: -Rational::one(),
        multiplicity: if curve.branch_count() > 1 { 2 } else { 1 },
        jumping: true,
    });
    above.extend(below);
    Ok(above)
}

/// The eigenspaces other than that of 1 by increasing α.
fn eigenspaces(curve: &ReducedCurve<'_>, budget: &Budget) -> Result<Vec<Eigenspace>> {
    let mut spectrum = curve.spectrum()?;
    spectrum.retain(|number| !number.value.is_integer());
    let is_jump = |value: &Rational| value.numer() < value.denom();
    let mut spectrum = Vec::from_iter(spectrum.into_iter().map(|number| {
        let (numerator, denominator) = (number.value.numer(), number.value.denom());
        let exponent = Rational::new_raw(numerator % denominator, denominator.clone());
        (exponent, is_jump(&number.value), number.multiplicity)
    }));
    spectrum.sort_by(|a, b| number::compare(&a.0, &b.0));

    let (mut eigenspaces, mut by_order) = (Vec::new(), BTreeMap::new());
    for numbers in spectrum.chunk_by(|a, b| number::compare(&a.0, &b.0).is_eq()) {
        let count = |only_jumps: bool| {
            let counted = numbers.iter().filter(|number| number.1 || !only_jumps);
            let sum: Integer = counted.map(|number| &number.2).sum();
            sum.to_usize().ok_or_else(|| Limit::ResultSize.refusal())
        };
        let exponent = numbers[0].0.clone();
        let blocks = match by_order.get(exponent.denom()) {
            Some(&known) => known,
            None => jordan_blocks(curve.resolution, exponent.denom(), budget)?,
        };
        by_order.insert(exponent.denom().clone(), blocks);
        eigenspaces.push(Eigenspace {
            exponent,
            jump: count(true)?,
            dimension: count(false)? - blocks,
            blocks,
        });
    }
    Ok(eigenspaces)
}

/// The Jordan blocks of size 2 for a root of unity of this order, which is not 1.
///
/// They are the cycles of the semistable fibre on which the monodromy acts so. Its graph has
/// gcd(F_i, F_j) edges over each edge, and over each vertex the gcd of those (Eisenbud and Neumann).
fn jordan_blocks(resolution: &Resolution, order: &Integer, budget: &Budget) -> Result<usize> {
    budget.spend(100 * resolution.components().len() as u64)?;
    let divides = |k: usize| resolution.divisor()[Component(k)].is_multiple_of(order);
    let (mut half_edges, mut vertices) = (0, 0);
    for k in (0..resolution.components().len()).filter(|&k| divides(k)) {
        let neighbours = || resolution.graph().neighbours(k);
        half_edges += neighbours().filter(|&other| divides(other)).count();
        vertices += usize::from(neighbours().all(divides));
    }
    Ok(half_edges / 2 - vertices)
}
