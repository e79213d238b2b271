//! Sparse polynomials in two variables over the integers.

use std::collections::{BTreeMap, HashMap};

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::number::{self, Integer, Rational};
use crate::context::{Budget, Limit, check_bits};
use crate::error::Result;

/// The exponents of the first and the second variable.
pub(crate) type Monomial = [u32; 2];

/// The terms are sorted by monomial, and none is zero. No degree is past [`Limit::Degree`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Polynomial(Vec<(Monomial, Integer)>);

impl FromIterator<(Monomial, Integer)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, Integer)>>(terms: I) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|term, kept| {
            let alike = term.0 == kept.0;
            if alike {
                kept.1 += &term.1;
            }
            alike
        });
        terms.retain(|term| !term.1.is_zero());
        Self(terms)
    }
}

/// The monomial that is a power of one variable.
pub(super) fn power_of(variable: usize, exponent: u32) -> Monomial {
    let mut monomial = [0, 0];
    monomial[variable] = exponent;
    monomial
}

impl Polynomial {
    pub fn one() -> Self {
        Self::monomial([0, 0])
    }

    pub fn monomial(monomial: Monomial) -> Self {
        Self(vec![(monomial, Integer::ONE)])
    }

    pub fn variable(variable: usize) -> Self {
        Self::monomial(power_of(variable, 1))
    }

    pub fn terms(&self) -> &[(Monomial, Integer)] {
        &self.0
    }

    pub fn vanishes_at_origin(&self) -> bool {
        self.0.first().is_none_or(|term| term.0 != [0, 0])
    }

    /// The least and the greatest `weight` of a monomial.
    fn extent(&self, weight: impl Fn(Monomial) -> u32) -> (u32, u32) {
        let weights = || self.0.iter().map(|term| weight(term.0));
        (weights().min().unwrap_or(0), weights().max().unwrap_or(0))
    }

    pub fn degree(&self) -> u32 {
        self.extent(|[i, j]| i + j).1
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.extent(|monomial| monomial[variable]).1
    }

    /// The multiplicity at the origin.
    pub fn order(&self) -> u32 {
        self.extent(|[i, j]| i + j).0
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Integer> {
        self.0.iter().map(|term| &term.1)
    }

    pub fn height(&self) -> u64 {
        number::height(self.coefficients())
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> u64 {
        self.coefficients().map(|c| term_bytes(c.bits())).sum()
    }

    /// Splits off the content, with the sign that makes the first term positive.
    pub fn primitive(mut self) -> (Integer, Self) {
        let mut content = number::content(self.coefficients());
        if self.0.first().is_some_and(|term| term.1.is_negative()) {
            content = -content;
        }
        if !content.is_one() {
            self.0.iter_mut().for_each(|term| term.1 /= &content);
        }
        (content, self)
    }

    /// Splits off the greatest monomial factor.
    pub fn without_monomial(&self) -> (Monomial, Self) {
        let [a, b] = [0, 1].map(|variable| self.extent(|monomial| monomial[variable]).0);
        let terms = self.0.iter().map(|([i, j], c)| ([i - a, j - b], c.clone()));
        ([a, b], Self(terms.collect()))
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let terms = self.0.iter().filter(|term| term.0[variable] > 0);
        let lowered = terms.map(|&(mut monomial, ref coefficient)| {
            monomial[variable] -= 1;
            (monomial, coefficient * (monomial[variable] + 1))
        });
        Self(lowered.collect())
    }

    /// The terms of the product with one term.
    pub fn times_term<'a>(
        &'a self,
        [a, b]: Monomial,
        factor: &'a Integer,
    ) -> impl Iterator<Item = (Monomial, Integer)> + 'a {
        (self.0.iter()).map(move |([i, j], c)| ([i + a, j + b], c * factor))
    }

    /// How far the exponents of each variable, and the degrees, of the terms lie apart.
    fn spread(&self) -> [u64; 3] {
        let extents = [
            self.extent(|m| m[0]),
            self.extent(|m| m[1]),
            self.extent(|m| m[0] + m[1]),
        ];
        extents.map(|(least, greatest)| u64::from(greatest - least))
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Limit::Degree.check(self.degree() + other.degree())?;
        let products = self.0.len().saturating_mul(other.0.len());
        budget.multiplications(products, self.height(), other.height())?;
        let (ours, theirs) = (self.spread(), other.spread());
        let spread = [0, 1, 2].map(|k| ours[k] + theirs[k]);
        let terms = room(spread).min(products as u64);
        check_size(terms, self.height() + other.height())?;
        if self.0.len() == 1 || other.0.len() == 1 {
            let rows = self.0.iter().map(|(m, c)| other.times_term(*m, c));
            return Ok(Self(rows.flatten().collect()));
        }
        let mut sum = Sum::default();
        for (monomial, coefficient) in &self.0 {
            budget.spend(other.0.len() as u64)?;
            sum.add(other.times_term(*monomial, coefficient));
        }
        Ok(sum.finish())
    }

    /// The power, by the binomial theorem on the first term and the rest.
    pub fn power(&self, exponent: u32, budget: &Budget) -> Result<Self> {
        let Some((([i, j], first), rest)) = self.0.split_first().filter(|_| exponent != 1) else {
            return Ok(if exponent == 0 {
                Self::one()
            } else {
                self.clone()
            });
        };
        let n = u64::from(exponent);
        Limit::Degree.check(u64::from(self.degree()) * n)?;
        let norm: Integer = self.coefficients().map(Signed::abs).sum();
        let terms = room(self.spread().map(|width| width * n)).min(multisets(self.0.len(), n));
        check_size(terms, number::power_bits(&norm, n))?;

        let mut first_power = first.pow(exponent);
        if rest.is_empty() {
            return Ok(Self(vec![([i * exponent, j * exponent], first_power)]));
        }
        let (rest, mut rest_power) = (Self(rest.to_vec()), Self::one());
        let mut sum = Sum::default();
        for (k, binomial) in (0..=exponent).rev().zip(number::binomials(n)) {
            let factor = binomial * &first_power;
            budget.multiplications(rest_power.0.len(), rest_power.height(), factor.bits())?;
            sum.add(rest_power.times_term([i * k, j * k], &factor));
            if k > 0 {
                rest_power = rest_power.times(&rest, budget)?;
                first_power /= first;
            }
        }
        Ok(sum.finish())
    }

    /// The quotient over the integers, if the division is exact.
    pub fn divide(&self, divisor: &Self, budget: &Budget) -> Result<Option<Self>> {
        let Some((([a, b], leading), rest)) = divisor.0.split_last() else {
            return Ok(None);
        };
        let (most, height) = (self.degree_in(1), divisor.height());
        let mut remainder: BTreeMap<Monomial, Integer> = self.0.iter().cloned().collect();
        let mut quotient = Vec::new();
        let size = Budget::new(Limit::ExpansionSize);
        while let Some(([i, j], coefficient)) = remainder.pop_last() {
            if coefficient.is_zero() {
                continue;
            }
            let (factor, left) = coefficient.div_rem(leading);
            if i < *a || j < *b || j > most || !left.is_zero() {
                return Ok(None);
            }
            budget.multiplications(divisor.0.len(), factor.bits(), height)?;
            size.spend(term_bytes(factor.bits()))?;
            for ([k, l], c) in rest {
                *remainder.entry([i - a + k, j - b + l]).or_default() -= c * &factor;
            }
            quotient.push(([i - a, j - b], factor));
        }
        quotient.reverse();
        Ok(Some(Self(quotient)))
    }

    /// A constant multiple of the polynomial with `variable + offset` in place of `variable`.
    pub fn translate(&self, variable: usize, offset: &Rational, budget: &Budget) -> Result<Self> {
        if offset.is_zero() {
            return Ok(self.clone());
        }
        let (numerator, denominator) = (offset.numer(), offset.denom());
        let line: Self = [
            ([0, 0], numerator.clone()),
            (power_of(variable, 1), denominator.clone()),
        ]
        .into_iter()
        .collect();
        let mut rows: BTreeMap<u32, Vec<(Monomial, Integer)>> = BTreeMap::new();
        for (monomial, coefficient) in &self.0 {
            let other = power_of(1 - variable, monomial[1 - variable]);
            let row = rows.entry(monomial[variable]).or_default();
            row.push((other, coefficient.clone()));
        }
        let degree = self.degree_in(variable);
        let mut sum = Sum::default();
        for (exponent, row) in rows.into_iter().rev() {
            let power = line.power(exponent, budget)?;
            let scale = denominator.pow(degree - exponent);
            let row = Self(row).times_term([0, 0], &scale).collect();
            sum.add(power.times(&row, budget)?.0);
            check_size(sum.0.len() as u64, power.height() + scale.bits())?;
        }
        Ok(sum.finish().primitive().1)
    }
}

/// A polynomial that is being added up.
#[derive(Default)]
struct Sum(HashMap<Monomial, Integer>);

impl Sum {
    fn add(&mut self, terms: impl IntoIterator<Item = (Monomial, Integer)>) {
        for (monomial, coefficient) in terms {
            *self.0.entry(monomial).or_default() += coefficient;
        }
    }

    fn finish(self) -> Polynomial {
        self.0.into_iter().collect()
    }
}

/// The most terms that a polynomial of this spread can have: any two of the three fix a monomial.
fn room(mut spread: [u64; 3]) -> u64 {
    spread.sort_unstable();
    (spread[0] + 1).saturating_mul(spread[1] + 1)
}

/// The number of ways to choose `n` of `kinds` things with repetition, or `u64::MAX`.
fn multisets(kinds: usize, n: u64) -> u64 {
    (1..kinds as u64)
        .try_fold(1u64, |count, k| Some(count.checked_mul(n + k)? / k))
        .unwrap_or(u64::MAX)
}

/// About the memory that one term takes.
pub(super) fn term_bytes(bits: u64) -> u64 {
    size_of::<(Monomial, Integer)>() as u64 * 2 + bits / 8
}

fn check_size(terms: u64, bits: u64) -> Result<()> {
    Limit::ExpansionSize.check(terms.saturating_mul(term_bytes(bits)))?;
    check_bits(bits)
}
