//! Polynomials in one variable over a tower, up to constant factors.

use num_traits::{One, Signed};

use super::coprime::GcdDomain;
use super::element::Element;
use super::gcd::primitive_gcd;
use super::number::{self, Integer};
use super::polynomial::Polynomial;
use super::tower::{Stop, Tower};
use crate::context::Budget;

/// Coefficients from the constant term up, the last one not zero.
pub(crate) type Univariate = Vec<Element>;

/// Below this many coefficients, Euclid's algorithm is faster than the modular one.
const MODULAR_LENGTH: usize = 6;

pub(crate) struct UnivariateRing<'a> {
    tower: &'a Tower,
    budget: &'a Budget,
}

/// A remainder of Euclid's algorithm, and its Bézout cofactor, which undergoes the same operations.
#[derive(Default)]
struct Remainder {
    polynomial: Univariate,
    cofactor: Univariate,
}

impl Remainder {
    fn new(polynomial: Univariate) -> Self {
        let cofactor = Vec::new();
        Self {
            polynomial,
            cofactor,
        }
    }

    fn coefficients(&mut self) -> impl Iterator<Item = &mut Element> {
        self.polynomial.iter_mut().chain(&mut self.cofactor)
    }

    fn height(&self) -> u64 {
        let heights = self
            .polynomial
            .iter()
            .chain(&self.cofactor)
            .map(Element::height);
        heights.max().unwrap_or(0)
    }
}

impl<'a> UnivariateRing<'a> {
    pub fn new(tower: &'a Tower, budget: &'a Budget) -> Self {
        Self { tower, budget }
    }

    /// Scales a remainder so that its leading coefficient is a positive integer, as small as can be.
    fn normalise(&self, remainder: &mut Remainder) -> Result<(), Stop> {
        if let Some(leading) = remainder
            .polynomial
            .last()
            .filter(|leading| !leading.is_integer())
        {
            let inverse = self.tower.inverse(leading, self.budget)?;
            let heights = [remainder.height(), inverse.height()];
            self.tower
                .pay(remainder.polynomial.len(), heights, self.budget)?;
            (remainder.coefficients()).for_each(|c| *c = self.tower.times(c, &inverse));
        }
        if remainder
            .polynomial
            .last()
            .is_some_and(|c| c.coordinate(0).is_negative())
        {
            (remainder.coefficients()).for_each(|c| *c = c.scaled(&Integer::NEG_ONE));
        }
        let height = remainder.height();
        self.budget.multiplications(64, height, height)?;
        Element::remove_content(remainder.coefficients());
        Ok(())
    }

    /// The primitive multiple of the polynomial whose leading coefficient is a positive integer.
    pub fn normalised(&self, polynomial: Univariate) -> Result<Univariate, Stop> {
        let mut remainder = Remainder::new(polynomial);
        self.normalise(&mut remainder)?;
        Ok(remainder.polynomial)
    }

    /// Replaces `remainder` by a multiple of its remainder by a normalised, non-zero `divisor`.
    fn reduce(&self, remainder: &mut Remainder, divisor: &Remainder) -> Result<(), Stop> {
        let leading = divisor
            .polynomial
            .last()
            .map_or(Integer::ONE, |c| c.coordinate(0));
        let (length, height) = (divisor.polynomial.len(), divisor.height());
        while let Some(top) = remainder
            .polynomial
            .last()
            .filter(|_| remainder.polynomial.len() >= length)
        {
            let shift = remainder.polynomial.len() - length;
            let common = number::content(std::iter::once(&leading).chain(top.iter()));
            let scale = &leading / &common;
            let mut factor = top.clone();
            factor.divide(&-common);
            let count = length + divisor.cofactor.len();
            (self.tower).pay(count, [factor.height(), height], self.budget)?;
            if !scale.is_one() {
                (self.budget).multiplications(
                    remainder.polynomial.len(),
                    factor.height(),
                    scale.bits(),
                )?;
                remainder.coefficients().for_each(|c| *c = c.scaled(&scale));
            }
            self.add_shifted(
                &mut remainder.polynomial,
                &divisor.polynomial,
                shift,
                &factor,
            );
            self.add_shifted(&mut remainder.cofactor, &divisor.cofactor, shift, &factor);
        }
        Ok(())
    }

    fn add_shifted(&self, sum: &mut Univariate, other: &[Element], shift: usize, factor: &Element) {
        if !other.is_empty() && sum.len() < other.len() + shift {
            sum.resize(other.len() + shift, Element::default());
        }
        for (ours, theirs) in sum.iter_mut().skip(shift).zip(other) {
            self.tower.add_product(ours, theirs, factor);
        }
        while sum.last().is_some_and(Element::is_zero) {
            sum.pop();
        }
    }

    /// Euclid's algorithm. `b` is not zero.
    fn euclid(&self, mut a: Remainder, mut b: Remainder) -> Result<Remainder, Stop> {
        loop {
            self.normalise(&mut b)?;
            if b.polynomial.len() <= 1 {
                return Ok(b);
            }
            self.reduce(&mut a, &b)?;
            if a.polynomial.is_empty() {
                return Ok(b);
            }
            std::mem::swap(&mut a, &mut b);
        }
    }

    /// The normalised gcd `g` of `a` and a non-zero `b`, and `s` with `s b = g` modulo `a`.
    pub fn extended_gcd(
        &self,
        a: Univariate,
        b: Univariate,
    ) -> Result<(Univariate, Univariate), Stop> {
        let mut b = Remainder::new(b);
        b.cofactor.push(Element::one());
        let gcd = self.euclid(Remainder::new(a), b)?;
        Ok((gcd.polynomial, gcd.cofactor))
    }
}

impl GcdDomain for UnivariateRing<'_> {
    type Element = Univariate;
    type Error = Stop;

    fn is_unit(&self, a: &Univariate) -> bool {
        a.len() == 1
    }

    fn gcd(&self, a: &Univariate, b: &Univariate) -> Result<Univariate, Stop> {
        if a.len().max(b.len()) < MODULAR_LENGTH || !a.iter().chain(b).all(Element::is_integer) {
            return Ok(self
                .euclid(Remainder::new(a.clone()), Remainder::new(b.clone()))?
                .polynomial);
        }
        let [a, b]: [Polynomial; 2] = [a, b].map(|polynomial| {
            let terms = (0u32..).zip(polynomial).filter(|term| !term.1.is_zero());
            terms.map(|(i, c)| ([i, 0], c.coordinate(0))).collect()
        });
        let gcd = primitive_gcd(&a, &b, 0, self.budget)?;
        let mut dense = vec![Element::default(); gcd.degree() as usize + 1];
        for ([i, _], coefficient) in gcd.terms() {
            dense[*i as usize] = coefficient.clone().into();
        }
        Ok(dense)
    }

    fn quotient(&self, a: &Univariate, b: &Univariate) -> Result<Univariate, Stop> {
        let mut divisor = Remainder::new(self.normalised(b.clone())?);
        divisor.cofactor.push(Element::one());
        let mut remainder = Remainder::new(a.clone());
        self.reduce(&mut remainder, &divisor)?;
        Element::remove_content(&mut remainder.cofactor);
        Ok(remainder.cofactor)
    }

    fn cancel(
        &self,
        [a, b]: [&Univariate; 2],
        divisor: &Univariate,
    ) -> Result<[Univariate; 2], Stop> {
        // A quotient's leading coefficient is a rational multiple of its dividend's.
        let top = |f: &Univariate| f.last().and_then(|c| c.last()).cloned().unwrap_or_default();
        let (ours, theirs) = (self.quotient(a, divisor)?, self.quotient(b, divisor)?);
        let scales = [top(a) * top(&theirs), top(b) * top(&ours)];
        let mut pair = [ours, theirs];
        for (quotient, scale) in pair.iter_mut().zip(&scales) {
            quotient.iter_mut().for_each(|c| *c = c.scaled(scale));
        }
        Element::remove_content(pair.iter_mut().flatten());
        Ok(pair)
    }

    fn is_smooth(&self, a: &Univariate) -> bool {
        a.len() == 2
    }

    fn derivative(&self, a: &Univariate) -> Univariate {
        a.iter()
            .enumerate()
            .skip(1)
            .map(|(k, c)| c.scaled(&k.into()))
            .collect()
    }

    fn difference(&self, mut a: Univariate, b: &Univariate) -> Option<Univariate> {
        self.add_shifted(&mut a, b, 0, &Integer::NEG_ONE.into());
        Some(a).filter(|difference| !difference.is_empty())
    }
}
