//! Products and reciprocals of long numbers in a field of high degree.
//!
//! A tower's generator is the root times the leading coefficient of its polynomial, which puts a high
//! power of that coefficient into every coordinate. Long numbers are far shorter in the root itself.

use super::algebraic::Algebraic;
use super::element::{Element, Size};
use super::number::{self, Integer};
use super::tower::{Ring, Tower};
use crate::algebra::polynomials::resultant::bezout;
use crate::algebra::polynomials::univariate::Univariate;
use crate::error::Result;

/// From this degree over the level below and these bits on, the change of basis pays.
const DEGREE: usize = 8;
const BITS: u64 = 256;

/// A level of a tower that is a field, as polynomials in its root.
pub(super) struct InRoot<'a> {
    tower: &'a Tower,
    below: Ring<'a>,
    minimal: Univariate,
}

/// A fraction times a polynomial in the root.
struct Multiple {
    numerator: Integer,
    denominator: Integer,
    polynomial: Univariate,
}

impl<'a> InRoot<'a> {
    /// The level that all the elements lie in, and in none below it, if they are long.
    pub fn of(elements: &[&Element], ring: Ring<'a>) -> Option<Self> {
        let is_long = |element: &&Element| element.len() >= DEGREE && element.height() >= BITS;
        if !elements.iter().all(is_long) {
            return None;
        }
        let length = Size::of(elements.iter().copied()).length;
        let tower = ring.tower.part(length);
        let (base, mut minimal) = tower.top()?;
        let is_above = |element: &&Element| element.len() > base.degree();
        if minimal.len() <= DEGREE
            || !elements.iter().all(is_above)
            || !tower.is_field_up_to(length)
        {
            return None;
        }
        Element::remove_content(&mut minimal);
        Some(Self {
            tower,
            below: Ring::new(base, ring.budget),
            minimal,
        })
    }

    /// The same number with a primitive polynomial, and the fraction in lowest terms.
    fn primitive(&self, mut multiple: Multiple) -> Result<Multiple> {
        let (budget, size) = (self.below.budget, Size::of(&multiple.polynomial));
        budget.multiplications(8, size.bits, size.bits)?;
        let content = number::content(multiple.polynomial.iter().flat_map(|c| c.iter()));
        let count = multiple.polynomial.len() * size.length;
        budget.multiplications(count, size.bits - content.bits(), content.bits())?;
        multiple
            .polynomial
            .iter_mut()
            .for_each(|c| c.divide(&content));
        (multiple.numerator, multiple.denominator) =
            number::ratio(multiple.numerator * content, multiple.denominator).into_raw();
        Ok(multiple)
    }

    fn enter(&self, number: &Algebraic) -> Result<Multiple> {
        self.primitive(Multiple {
            numerator: Integer::ONE,
            denominator: number.denominator.clone(),
            polynomial: self.tower.in_top_root(&number.numerator),
        })
    }

    fn leave(&self, multiple: Multiple) -> Result<Algebraic> {
        let multiple = self.primitive(multiple)?;
        let value = self.tower.at_top_root(&multiple.polynomial);
        let (numerator, denominator) =
            number::ratio(multiple.numerator, multiple.denominator * value.denominator).into_raw();
        Ok(Algebraic::new(
            value.numerator.scaled(&numerator),
            denominator,
        ))
    }

    pub fn product(&self, a: &Algebraic, b: &Algebraic) -> Result<Algebraic> {
        let (a, b, mut product) = (self.enter(a)?, self.enter(b)?, Univariate::new());
        self.below
            .add_product(&mut product, &a.polynomial, &b.polynomial)?;
        let (polynomial, scale) = self.below.remainder(product, &self.minimal)?;
        self.leave(Multiple {
            numerator: a.numerator * b.numerator,
            denominator: a.denominator * b.denominator * scale,
            polynomial,
        })
    }

    /// By Bézout's identity modulo primes, as the remainders of Euclid's algorithm swell.
    pub fn reciprocal(&self, a: &Algebraic) -> Result<Algebraic> {
        let (a, below) = (self.enter(a)?, self.below);
        let (resultant, cofactor) = bezout(&self.minimal, &a.polynomial, below)?;
        let (inverse, mut polynomial) = (below.inverse(&resultant)?, Univariate::new());
        let integer = below.times(&inverse, &resultant)?.coordinate(0);
        below.add_product(&mut polynomial, &[inverse], &cofactor)?;
        self.leave(Multiple {
            numerator: a.denominator,
            denominator: a.numerator * integer,
            polynomial,
        })
    }
}
