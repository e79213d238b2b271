//! Sparse polynomials in a parameter t, and their arithmetic modulo a power of it.

use std::collections::BTreeMap;

use num_traits::Signed;

use super::bivariate::Bivariate;
use crate::algebra::number::{self, Integer};
use crate::algebra::numbers::algebraic::Algebraic;
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::tower::{Ring, Tower};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// A polynomial in the parameter t over a tower, with one denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TruncatedSeries {
    /// No coefficient is zero.
    pub terms: BTreeMap<u128, Element>,
    pub denominator: Integer,
}

impl TruncatedSeries {
    pub fn new(terms: impl IntoIterator<Item = (u128, Element)>, denominator: Integer) -> Self {
        let terms = terms.into_iter().filter(|t| !t.1.is_zero()).collect();
        Self { terms, denominator }
    }

    /// The same in lowest terms, with a positive denominator.
    pub fn reduced(mut self) -> Self {
        // The last terms need most of the denominator, so the gcd falls fastest from that end.
        let coordinates = self.terms.values().rev().flat_map(|c| c.iter());
        let common = number::content(std::iter::once(&self.denominator).chain(coordinates));
        let common = common * self.denominator.signum();
        self.terms.values_mut().for_each(|c| c.divide(&common));
        self.denominator /= common;
        self
    }

    pub fn zero() -> Self {
        Self::new([], Integer::ONE)
    }

    /// The sum of terms whose exponents differ.
    pub fn of_terms(terms: impl IntoIterator<Item = (u128, Algebraic)>) -> Self {
        let (exponents, numbers): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let (numerators, denominator) = Algebraic::over_one_denominator(&numbers);
        Self::new(exponents.into_iter().zip(numerators), denominator)
    }

    /// The same plus a constant. It must vanish at 0.
    pub fn starting_at(&self, constant: &Algebraic) -> Self {
        if constant.is_zero() {
            return self.clone();
        }
        let terms = self.terms.keys().map(|&k| (k, self.coefficient(k)));
        Self::of_terms(terms.chain([(0, constant.clone())]))
    }

    pub fn coefficient(&self, exponent: u128) -> Algebraic {
        let numerator = self.terms.get(&exponent).cloned().unwrap_or_default();
        Algebraic::new(numerator, self.denominator.clone())
    }

    pub fn power_of_t(exponent: u128) -> Self {
        Self::new([(exponent, Element::one())], Integer::ONE)
    }

    fn size(&self) -> Size {
        Size::of(self.terms.values())
    }

    pub fn degree(&self) -> u128 {
        self.terms.keys().next_back().copied().unwrap_or(0)
    }

    pub fn order(&self) -> Option<u128> {
        self.terms.keys().next().copied()
    }
}

/// A jet times a term.
pub(crate) struct Multiple<'a> {
    pub jet: &'a TruncatedSeries,
    pub factor: Element,
    pub denominator: &'a Integer,
    pub shift: u128,
}

impl<'a> Multiple<'a> {
    pub fn new(factor: Element, jet: &'a TruncatedSeries) -> Self {
        Self {
            jet,
            factor,
            denominator: &Integer::ONE,
            shift: 0,
        }
    }
}

/// Arithmetic modulo a power of t.
#[derive(Clone, Copy)]
pub(crate) struct JetRing<'a> {
    pub tower: &'a Tower,
    pub precision: u128,
    pub budget: &'a Budget,
}

impl<'a> JetRing<'a> {
    /// The polynomials themselves.
    pub fn exact(Ring { tower, budget }: Ring<'a>) -> Self {
        Self {
            tower,
            precision: u128::MAX,
            budget,
        }
    }

    pub fn modulo(self, precision: u128) -> Self {
        Self { precision, ..self }
    }

    pub fn plus(&self, a: &TruncatedSeries, b: &TruncatedSeries) -> Result<TruncatedSeries> {
        let parts = [a, b].map(|jet| Multiple::new(Element::one(), jet));
        self.sum(&parts, &Integer::ONE)
    }

    pub fn minus(&self, a: &TruncatedSeries, b: &TruncatedSeries) -> Result<TruncatedSeries> {
        let parts =
            [(1, a), (-1, b)].map(|(sign, jet)| Multiple::new(Integer::from(sign).into(), jet));
        self.sum(&parts, &Integer::ONE)
    }

    /// The value at `v` of the polynomial with these coefficients, by Horner's rule.
    pub fn value(
        &self,
        coefficients: &BTreeMap<u128, TruncatedSeries>,
        v: &TruncatedSeries,
    ) -> Result<TruncatedSeries> {
        let order = v.order().unwrap_or(1);
        let (mut value, mut above) = (TruncatedSeries::zero(), None);
        let one = (&0, &TruncatedSeries::zero());
        for (&j, coefficient) in coefficients.iter().rev().chain([one]) {
            // It will be multiplied by the j-th power.
            let ring = self.modulo(self.precision.saturating_sub(j * order));
            if let Some(above) = above.replace(j).filter(|_| value.order().is_some()) {
                value = ring.times(&value, &ring.power(v, above - j)?)?;
            }
            value = ring.plus(&value, coefficient)?;
        }
        Ok(value)
    }

    /// A polynomial in two variables on a parametrised curve.
    pub fn restrict(
        &self,
        f: &Bivariate,
        [x, y]: [&TruncatedSeries; 2],
    ) -> Result<TruncatedSeries> {
        let mut rows: BTreeMap<u128, Vec<Multiple<'_>>> = BTreeMap::new();
        let (mut powers, mut last) = (Vec::new(), (0, TruncatedSeries::power_of_t(0)));
        for ([i, _], _) in f
            .terms()
            .chunk_by(|a, b| a.0[0] == b.0[0])
            .map(|alike| &alike[0])
        {
            last = (
                *i,
                self.times(&last.1, &self.power(x, (i - last.0).into())?)?,
            );
            powers.push(last.1.clone());
        }
        for (alike, power) in f.terms().chunk_by(|a, b| a.0[0] == b.0[0]).zip(&powers) {
            for ([_, j], c) in alike {
                (rows.entry((*j).into()).or_default()).push(Multiple::new(c.clone(), power));
            }
        }
        let row = |(j, parts): (u128, Vec<_>)| Ok((j, self.sum(&parts, &Integer::ONE)?));
        self.value(&rows.into_iter().map(row).collect::<Result<_>>()?, y)
    }

    pub fn times(&self, a: &TruncatedSeries, b: &TruncatedSeries) -> Result<TruncatedSeries> {
        let sizes = [a.size(), b.size()];
        let mut terms: BTreeMap<u128, Element> = BTreeMap::new();
        for (i, ours) in a.terms.range(..self.precision) {
            let kept = b.terms.range(..self.precision - i);
            Ring::new(self.tower, self.budget).pay(2 * kept.clone().count(), sizes[0], sizes[1])?;
            for (j, theirs) in kept {
                self.tower
                    .add_product(terms.entry(i + j).or_default(), ours, theirs);
            }
        }
        let bytes = (sizes[0].bits + sizes[1].bits) / 8 + size_of::<Integer>() as u64;
        Limit::ResolverMemory
            .check(bytes.saturating_mul((terms.len() * self.tower.degree()) as u64))?;
        let product = TruncatedSeries::new(terms, &a.denominator * &b.denominator);
        // By Gauss's lemma, it takes terms that are cut off to leave a long common factor.
        let is_cut = a.degree() + b.degree() >= self.precision;
        Ok(if is_cut { product.reduced() } else { product })
    }

    /// The sum, over an integer that is not zero.
    pub fn sum(&self, parts: &[Multiple<'_>], divisor: &Integer) -> Result<TruncatedSeries> {
        let denominators = parts
            .iter()
            .map(|part| part.denominator * &part.jet.denominator);
        let denominators = Vec::from_iter(denominators);
        let common = (denominators.iter()).fold(Integer::ONE, |all, next| number::lcm(&all, next));
        let mut terms: BTreeMap<u128, Element> = BTreeMap::new();
        for (part, denominator) in parts.iter().zip(denominators) {
            let factor = part.factor.scaled(&(&common / denominator));
            let kept = part
                .jet
                .terms
                .range(..self.precision.saturating_sub(part.shift));
            let size = Size::of(kept.clone().map(|term| term.1));
            Ring::new(self.tower, self.budget).pay(
                2 * kept.clone().count(),
                size,
                factor.size(),
            )?;
            for (exponent, c) in kept {
                self.tower
                    .add_product(terms.entry(exponent + part.shift).or_default(), c, &factor);
            }
        }
        Ok(TruncatedSeries::new(terms, common * divisor).reduced())
    }

    pub fn power(&self, base: &TruncatedSeries, exponent: u128) -> Result<TruncatedSeries> {
        let mut power = TruncatedSeries::power_of_t(0);
        for bit in (0..u128::BITS - exponent.leading_zeros()).rev() {
            power = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, base)?;
            }
        }
        Ok(power)
    }
}
