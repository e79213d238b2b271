//! Gaussian elimination on the intersection matrix of a graph with cycles.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::{One, Signed, Zero};

use super::divisor::named;
use super::dual::DualGraph;
use crate::algebra::{Integer, Rational, number};
use crate::context::{Budget, Limit, check_bits};
use crate::error::{Error, Result};

/// The equation `diagonal * x = constant + Σ weight * (x of a neighbour)`.
#[derive(Default)]
struct Row {
    diagonal: Rational,
    constant: Rational,
    weights: BTreeMap<usize, Rational>,
}

/// `a + b * c`, paid for with its gcd.
fn add_product(a: &Rational, b: &Rational, c: &Rational, work: &Budget) -> Result<Rational> {
    let (numerator, denominator) = (b.numer() * c.numer(), b.denom() * c.denom());
    let numerator = numerator * a.denom() + a.numer() * &denominator;
    let denominator = denominator * a.denom();
    work.multiplications(8, numerator.bits(), denominator.bits())?;
    check_bits(denominator.bits() / 3)?;
    Ok(number::ratio(numerator, denominator))
}

/// The determinant of the negated intersection matrix, and that many times the divisor with these
/// excesses. The component with the fewest neighbours goes first, so that chains cause no fill.
pub(super) fn solve(
    graph: &DualGraph,
    excesses: impl IntoIterator<Item = Integer>,
) -> Result<(Integer, Vec<Integer>)> {
    let (work, size) = (
        Budget::new(Limit::ExpansionWork),
        Budget::new(Limit::ExpansionSize),
    );
    let row = |(i, excess): (usize, Integer)| {
        let mut counts = BTreeMap::<usize, Integer>::new();
        (graph.exceptional_neighbours(i)).for_each(|j| *counts.entry(j).or_default() += 1);
        Row {
            diagonal: (-&graph.self_intersections[i]).into(),
            constant: excess.into(),
            weights: counts.into_iter().map(|(j, n)| (j, n.into())).collect(),
        }
    };
    let mut rows = Vec::from_iter((0..graph.exceptional()).zip(excesses).map(row));
    let mut waiting = BTreeSet::from_iter((0..rows.len()).map(|i| (rows[i].weights.len(), i)));
    let (mut order, mut determinant) = (Vec::new(), Integer::ONE);
    while let Some((_, i)) = waiting.pop_first() {
        let row = std::mem::take(&mut rows[i]);
        order.push(i);
        if !row.diagonal.is_positive() {
            return Err(Error::input(format!(
                "the intersection matrix is not negative definite on {}",
                named(order)
            )));
        }
        // The product of the pivots so far is a minor, and so an integer.
        work.multiplications(2, determinant.bits(), row.diagonal.numer().bits())?;
        determinant = determinant * row.diagonal.numer() / row.diagonal.denom();
        check_bits(determinant.bits())?;
        let inverse = row.diagonal.recip();
        for (&j, weight) in &row.weights {
            let share = add_product(&Rational::zero(), weight, &inverse, &work)?;
            let ours = &mut rows[j];
            waiting.remove(&(ours.weights.len(), j));
            ours.weights.remove(&i);
            ours.diagonal = add_product(&ours.diagonal, &-&share, weight, &work)?;
            ours.constant = add_product(&ours.constant, &share, &row.constant, &work)?;
            for (&k, other) in row.weights.iter().filter(|entry| *entry.0 != j) {
                if !ours.weights.contains_key(&k) {
                    size.spend(64)?;
                }
                let entry = ours.weights.entry(k).or_default();
                *entry = add_product(entry, &share, other, &work)?;
            }
            waiting.insert((ours.weights.len(), j));
            size.spend((weight.denom().bits() + row.diagonal.numer().bits()) / 4)?;
        }
        rows[i] = row;
    }

    let mut values = vec![Integer::ZERO; graph.len()];
    let whole = Rational::from(determinant.clone());
    for &i in order.iter().rev() {
        let row = &rows[i];
        let mut sum = add_product(&Rational::zero(), &row.constant, &whole, &work)?;
        for (&j, weight) in &row.weights {
            sum = add_product(&sum, weight, &values[j].clone().into(), &work)?;
        }
        let value = add_product(&Rational::zero(), &sum, &row.diagonal.recip(), &work)?;
        if !value.denom().is_one() {
            return Err(Error::internal("a solution breaks Cramer's rule"));
        }
        size.spend(value.numer().bits() / 8)?;
        values[i] = value.into_raw().0;
    }
    Ok((determinant, values))
}
