//! The Alexander polynomial in several variables, by the formula of Eisenbud and Neumann.

use std::collections::BTreeMap;

use num_traits::{Signed, Zero};

use super::alexander::product_of_binomials;
use crate::algebra::Integer;
use crate::context::{Budget, Limit, exponent};
use crate::error::{Error, Result};
use crate::graph::Resolution;

/// A term of the Alexander polynomial in several variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AlexanderTerm {
    /// One for each branch, in the order of the affine components.
    pub exponents: Vec<u32>,
    /// It is not zero.
    pub coefficient: Integer,
}

/// For each primitive monomial u, the exponent of each 1 - u^n.
pub(crate) type Binomials = BTreeMap<Vec<u32>, BTreeMap<usize, i64>>;

impl Resolution {
    /// The Alexander polynomial of the link of a reduced curve with several branches, or `None` for
    /// any other ideal. The terms are in lexicographic order, and the first is 1.
    ///
    /// It is Π (1 - t^m)^(valence - 2) over the exceptional components, where m holds the values of
    /// the branches.
    pub(crate) fn multivariable_alexander(&self) -> Result<Option<Vec<AlexanderTerm>>> {
        let count = self.branches().count();
        if !self.is_reduced_curve() || count < 2 {
            return Ok(None);
        }
        let budget = Budget::new(Limit::ExpansionWork);
        let mut product = BTreeMap::from([(vec![0; count], Integer::ONE)]);
        // Binomials in different primitive monomials are coprime. So the product of those in one
        // monomial is a polynomial already, and no division in several variables is needed.
        for (monomial, binomials) in self.binomials(count)? {
            let factor = expanded(&binomials)?;
            // Beside its exponents, a term takes the memory of about this many numbers.
            const TERM: u64 = 16;
            let terms = product.len() as u64 * factor.len() as u64;
            Limit::ResultSize.check(terms.saturating_mul(count as u64 + TERM))?;
            let mut next: BTreeMap<Vec<u32>, Integer> = BTreeMap::new();
            for (ours, a) in &product {
                for (power, b) in &factor {
                    budget.multiplications(count + TERM as usize, a.bits(), b.bits())?;
                    let sums = ours
                        .iter()
                        .zip(&monomial)
                        .map(|(&e, &m)| exponent(u64::from(e) + power * u64::from(m)));
                    *next.entry(sums.collect::<Result<_>>()?).or_default() += a * b;
                }
            }
            next.retain(|_, coefficient| !coefficient.is_zero());
            product = next;
        }
        let term = |(exponents, coefficient)| AlexanderTerm {
            exponents,
            coefficient,
        };
        Ok(Some(product.into_iter().map(term).collect()))
    }

    pub(crate) fn binomials(&self, branches: usize) -> Result<Binomials> {
        let graph = self.graph();
        let valence = |i: usize| {
            graph
                .neighbours(i)
                .filter(|&j| !self.divisor().values()[j].is_zero())
                .count()
        };
        let nodes = Vec::from_iter((0..graph.exceptional()).filter(|&i| valence(i) != 2));
        Limit::ResultSize.check(branches as u64 * graph.exceptional() as u64)?;
        let mut values = vec![Vec::with_capacity(branches); nodes.len()];
        for branch in self.branches() {
            let met = graph.neighbours(branch.index()).next();
            let divisor = graph
                .with_excesses((0..graph.exceptional()).map(|i| u8::from(Some(i) == met).into()))?;
            for (list, &i) in values.iter_mut().zip(&nodes) {
                list.push(exponent(&divisor.numerators[i])?);
            }
        }
        let mut binomials = Binomials::new();
        for (list, i) in values.into_iter().zip(nodes) {
            let power = list.iter().copied().fold(0, num_integer::gcd);
            let monomial = list.iter().map(|value| value / power).collect();
            *binomials
                .entry(monomial)
                .or_default()
                .entry(power as usize)
                .or_default() += valence(i) as i64 - 2;
        }
        Ok(binomials)
    }
}

/// The terms of Π (1 - u^n)^exponent, each as its power of u and its coefficient.
fn expanded(binomials: &BTreeMap<usize, i64>) -> Result<Vec<(u64, Integer)>> {
    let degree: i64 = binomials
        .iter()
        .map(|(&n, exponent)| n as i64 * exponent)
        .sum();
    if degree < 0 {
        return Err(Error::internal("the Alexander polynomial has a pole"));
    }
    let monic = product_of_binomials(binomials, exponent(degree)? as usize)?;
    let sign = monic[0].signum();
    Ok((0..)
        .zip(monic)
        .filter(|term| !term.1.is_zero())
        .map(|(power, c)| (power, c * &sign))
        .collect())
}
