//! Sparse polynomials in two variables over the integers of a tower.

use std::collections::BTreeMap;

use num_traits::{One, Signed, Zero};
use rustc_hash::FxHashMap;

use super::algebraic::Algebraic;
use super::element::{Element, Size};
use super::number::{self, Integer};
use super::tower::Ring;
use super::univariate::Univariate;
use crate::context::{Budget, Limit, check_bits};
use crate::error::Result;

/// The exponents of the first and the second variable.
pub(crate) type Monomial = [u32; 2];

/// The terms are sorted by monomial, and none is zero. No degree is past [`Limit::Degree`].
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bivariate(Vec<(Monomial, Element)>);

impl FromIterator<(Monomial, Element)> for Bivariate {
    fn from_iter<I: IntoIterator<Item = (Monomial, Element)>>(terms: I) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|term, kept| {
            let alike = term.0 == kept.0;
            if alike {
                kept.1.add_multiple(&term.1, &Integer::ONE);
            }
            alike
        });
        terms.retain(|term| !term.1.is_zero());
        Self(terms)
    }
}

/// The monomial that is a power of one variable.
pub(crate) fn power_of(variable: usize, exponent: u32) -> Monomial {
    let mut monomial = [0, 0];
    monomial[variable] = exponent;
    monomial
}

impl Bivariate {
    pub fn one() -> Self {
        Self::monomial([0, 0])
    }

    pub fn monomial(monomial: Monomial) -> Self {
        Self(vec![(monomial, Element::one())])
    }

    pub fn variable(variable: usize) -> Self {
        Self::monomial(power_of(variable, 1))
    }

    pub fn terms(&self) -> &[(Monomial, Element)] {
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

    pub fn coefficients(&self) -> impl Iterator<Item = &Element> {
        self.0.iter().map(|term| &term.1)
    }

    /// The number of integers that it takes to write it.
    pub fn coordinates(&self) -> usize {
        self.coefficients()
            .flat_map(|c| c.iter())
            .filter(|c| !c.is_zero())
            .count()
    }

    pub fn size(&self) -> Size {
        Size::of(self.coefficients())
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> u64 {
        self.coefficients().map(|c| c.size().bytes()).sum()
    }

    /// Splits off the content, with the sign that makes the first term positive.
    pub fn primitive(mut self) -> (Integer, Self) {
        let mut content = number::content(self.coefficients().flat_map(|c| c.iter()));
        if self.0.first().is_some_and(|term| term.1.is_negative()) {
            content = -content;
        }
        if !content.is_one() {
            self.0.iter_mut().for_each(|term| term.1.divide(&content));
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
            (
                monomial,
                coefficient.scaled(&(monomial[variable] + 1).into()),
            )
        });
        Self(lowered.collect())
    }

    /// The coefficient of each power of one variable, as a polynomial in the other.
    pub fn rows(&self, variable: usize) -> Result<Vec<Univariate>> {
        let mut rows = vec![Vec::new(); self.degree_in(variable) as usize + 1];
        let size = Budget::new(Limit::ExpansionSize);
        // Within a row, the terms come in increasing order.
        for (monomial, coefficient) in &self.0 {
            let (row, place) = (
                &mut rows[monomial[variable] as usize],
                monomial[1 - variable] as usize,
            );
            size.spend(((place + 1 - row.len()) * size_of::<Element>()) as u64)?;
            row.resize(place, Element::default());
            row.push(coefficient.clone());
        }
        Ok(rows)
    }

    /// A polynomial in one of the variables.
    pub fn in_variable(variable: usize, polynomial: &[Element]) -> Self {
        let terms = (0..).zip(polynomial).filter(|term| !term.1.is_zero());
        Self(
            terms
                .map(|(k, c)| (power_of(variable, k), c.clone()))
                .collect(),
        )
    }

    /// The two of three things that are left without one.
    pub fn others<T>([a, b, c]: [T; 3], without: usize) -> [T; 2] {
        match without {
            0 => [b, c],
            1 => [a, c],
            _ => [a, b],
        }
    }

    /// The polynomial homogenised with a third variable, and then with one of the three set to 1.
    pub fn in_chart(&self, chart: usize) -> Self {
        self.form_in_chart(self.degree(), chart)
    }

    /// The same, homogenised to a degree that may be higher than its own.
    pub fn form_in_chart(&self, degree: u32, chart: usize) -> Self {
        let moved = |([i, j], c): &(Monomial, Element)| {
            (Self::others([*i, *j, degree - i - j], chart), c.clone())
        };
        self.0.iter().map(moved).collect()
    }

    /// The product with an integer that is not zero.
    pub fn scaled(&self, factor: &Integer) -> Self {
        Self(self.0.iter().map(|(m, c)| (*m, c.scaled(factor))).collect())
    }

    /// The sum of the polynomials, each times its factor.
    pub fn combination<'a>(
        parts: impl IntoIterator<Item = (&'a Element, &'a Self)>,
        ring: Ring<'_>,
    ) -> Result<Self> {
        let mut sum = Sum::default();
        for (factor, polynomial) in parts {
            sum.add(polynomial, [0, 0], factor, ring)?;
        }
        Ok(sum.finish())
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

    pub fn times(&self, other: &Self, ring: Ring<'_>) -> Result<Self> {
        Limit::Degree.check(self.degree() + other.degree())?;
        let products = self.0.len().saturating_mul(other.0.len());
        let sizes = [self.size(), other.size()];
        ring.budget.foresee(
            (products as u64).saturating_mul(Budget::cost(sizes[0].bits, sizes[1].bits)),
        )?;
        let (ours, theirs) = (self.spread(), other.spread());
        let spread = [0, 1, 2].map(|k| ours[k] + theirs[k]);
        let terms = room(spread).min(products as u64);
        check_size(terms, sizes[0].bits + sizes[1].bits, ring)?;
        if let ([([a, b], factor)], all) | (all, [([a, b], factor)]) = (self.terms(), other.terms())
        {
            ring.pay(products, sizes[0], sizes[1])?;
            let terms = all
                .iter()
                .map(|([i, j], c)| ([i + a, j + b], ring.tower.times(c, factor)));
            return Ok(Self(terms.collect()));
        }
        let mut sum = Sum::default();
        for (monomial, coefficient) in &self.0 {
            sum.add(other, *monomial, coefficient, ring)?;
        }
        Ok(sum.finish())
    }

    /// The power, by the binomial theorem on the first term and the rest.
    pub fn power(&self, exponent: u32, ring: Ring<'_>) -> Result<Self> {
        let Some((([i, j], first), rest)) = self.0.split_first().filter(|_| exponent != 1) else {
            return Ok(if exponent == 0 {
                Self::one()
            } else {
                self.clone()
            });
        };
        let n = u64::from(exponent);
        Limit::Degree.check(u64::from(self.degree()) * n)?;
        let norm: Integer = self.coefficients().map(|c| ring.tower.norm(c)).sum();
        let terms = room(self.spread().map(|width| width * n)).min(multisets(self.0.len(), n));
        check_size(terms, number::power_bits(&norm, n), ring)?;
        if rest.is_empty() {
            return Ok(Self(vec![(
                [i * exponent, j * exponent],
                ring.power(first, n.into())?,
            )]));
        }

        let mut first_powers = vec![Element::one()];
        for k in 0..exponent as usize {
            first_powers.push(ring.times(&first_powers[k], first)?);
        }
        let (rest, mut rest_power) = (Self(rest.to_vec()), Self::one());
        let mut sum = Sum::default();
        for ((k, first_power), binomial) in (0..exponent + 1)
            .zip(first_powers)
            .rev()
            .zip(number::binomials(n))
        {
            sum.add(
                &rest_power,
                [i * k, j * k],
                &first_power.scaled(&binomial),
                ring,
            )?;
            if k > 0 {
                rest_power = rest_power.times(&rest, ring)?;
            }
        }
        Ok(sum.finish())
    }

    /// If a primitive `divisor` divides the polynomial over the field: the quotient, as a polynomial
    /// over a positive integer. It is right up to a constant that depends on the divisor alone.
    pub fn divide(&self, divisor: &Self, ring: Ring<'_>) -> Result<Option<(Self, Integer)>> {
        let Some((([a, b], leading), rest)) = divisor.0.split_last() else {
            return Ok(None);
        };
        let [leading] = &**leading else {
            let inverse = ring.inverse(leading)?;
            return self.divide(
                &Self::combination([(&inverse, divisor)], ring)?
                    .primitive()
                    .1,
                ring,
            );
        };
        let (most, divisor_size) = (self.degree_in(1), divisor.size());
        let mut remainder: BTreeMap<Monomial, Element> = self.0.iter().cloned().collect();
        let (mut quotient, mut denominator) = (Vec::new(), Integer::ONE);
        let size = Budget::new(Limit::ExpansionSize);
        while let Some(([i, j], mut factor)) = remainder.pop_last() {
            if factor.is_zero() {
                continue;
            }
            let is_exact = factor.iter().all(|c| (c % leading).is_zero());
            // By Gauss's lemma a primitive divisor over the integers needs no denominator.
            if i < *a || j < *b || j > most || (!is_exact && divisor_size.length == 1) {
                return Ok(None);
            }
            if !is_exact {
                let scale =
                    leading.abs() / number::content(std::iter::once(leading).chain(factor.iter()));
                ring.pay(
                    remainder.len() + quotient.len(),
                    factor.size(),
                    Size {
                        bits: scale.bits(),
                        length: 1,
                    },
                )?;
                let found = quotient
                    .iter_mut()
                    .map(|term: &mut (Monomial, Element)| &mut term.1);
                (remainder.values_mut().chain(found).chain([&mut factor]))
                    .for_each(|c| *c = c.scaled(&scale));
                denominator *= scale;
                check_bits(denominator.bits())?;
            }
            factor.divide(&-leading);
            ring.pay(divisor.0.len(), factor.size(), divisor_size)?;
            size.spend(factor.size().bytes())?;
            for ([k, l], c) in rest {
                (ring.tower).add_product(
                    remainder.entry([i - a + k, j - b + l]).or_default(),
                    c,
                    &factor,
                );
            }
            factor.negate();
            quotient.push(([i - a, j - b], factor));
        }
        quotient.reverse();
        Ok(Some((Self(quotient), denominator)))
    }

    /// A constant multiple of the polynomial in coordinates that put the point at the origin.
    pub fn at(&self, point: &[Algebraic; 2], ring: Ring<'_>) -> Result<Self> {
        self.jet(point, u32::MAX, ring)
    }

    /// The terms of that with degree below `order`.
    pub fn jet(&self, point: &[Algebraic; 2], order: u32, ring: Ring<'_>) -> Result<Self> {
        // The longer coordinate goes first, while the coefficients are short.
        let first = usize::from(point[1].height() > point[0].height());
        let mut moved = self.translate(first, &point[first], order, ring)?;
        if !point[1 - first].is_zero() {
            moved = moved.translate(1 - first, &point[1 - first], order, ring)?;
        }
        moved.0.retain(|([i, j], _)| i + j < order);
        Ok(moved)
    }

    /// A constant multiple of the polynomial with `variable + offset` in place of `variable`,
    /// modulo a power of that variable.
    pub fn translate(
        &self,
        variable: usize,
        offset: &Algebraic,
        order: u32,
        ring: Ring<'_>,
    ) -> Result<Self> {
        if offset.is_zero() {
            return Ok(self.clone());
        }
        let degree = self.degree_in(variable);
        // The binomial coefficients have up to one bit for each degree.
        check_size(degree.min(order).into(), degree.into(), ring)?;
        let mut powers = vec![Algebraic::one()];
        for k in 0..degree as usize {
            powers.push(ring.product(&powers[k], offset)?);
            check_size(degree.into(), powers[k + 1].height(), ring)?;
        }
        let powers = Algebraic::over_one_denominator(&powers).0;
        let mut rows: BTreeMap<u32, Self> = BTreeMap::new();
        for (monomial, coefficient) in &self.0 {
            let other = power_of(1 - variable, monomial[1 - variable]);
            rows.entry(monomial[variable])
                .or_default()
                .0
                .push((other, coefficient.clone()));
        }
        let mut sum = Sum::default();
        for (exponent, row) in rows.into_iter().rev() {
            let bits = row.size().bits;
            for (k, binomial) in (0..order).zip(number::binomials(exponent.into())) {
                let factor = powers[(exponent - k) as usize].scaled(&binomial);
                check_size(sum.0.len() as u64, bits + factor.height(), ring)?;
                sum.add(&row, power_of(variable, k), &factor, ring)?;
            }
        }
        Ok(sum.finish().primitive().1)
    }
}

/// A polynomial that is being added up.
#[derive(Default)]
struct Sum(FxHashMap<Monomial, Element>);

impl Sum {
    /// Adds a polynomial times a term.
    fn add(
        &mut self,
        polynomial: &Bivariate,
        [a, b]: Monomial,
        factor: &Element,
        ring: Ring<'_>,
    ) -> Result<()> {
        ring.pay(polynomial.0.len(), polynomial.size(), factor.size())?;
        for ([i, j], coefficient) in &polynomial.0 {
            (ring.tower).add_product(
                self.0.entry([i + a, j + b]).or_default(),
                coefficient,
                factor,
            );
        }
        Ok(())
    }

    fn finish(self) -> Bivariate {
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

/// Refuses so many terms with coefficients of so many bits, if they are too large.
fn check_size(terms: u64, bits: u64, ring: Ring<'_>) -> Result<()> {
    let length = ring.tower.degree();
    Limit::ExpansionSize.check(terms.saturating_mul(Size { bits, length }.bytes()))?;
    check_bits(bits)
}
