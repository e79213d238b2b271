//! Algebraic numbers, and what can be done with them without knowing their tower.

use num_traits::{One, Signed};

use super::element::Element;
use super::number::{self, Integer, Rational};

/// An element of a tower over a positive integer, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Algebraic {
    pub numerator: Element,
    pub denominator: Integer,
}

impl Default for Algebraic {
    fn default() -> Self {
        Element::default().into()
    }
}

impl From<Element> for Algebraic {
    fn from(numerator: Element) -> Self {
        let denominator = Integer::ONE;
        Self {
            numerator,
            denominator,
        }
    }
}

impl From<Rational> for Algebraic {
    fn from(number: Rational) -> Self {
        let (numerator, denominator) = number.into_raw();
        Self::new(numerator.into(), denominator)
    }
}

impl Algebraic {
    /// The denominator is not zero.
    pub fn new(mut numerator: Element, mut denominator: Integer) -> Self {
        if !denominator.is_one() {
            let common = number::content(std::iter::once(&denominator).chain(numerator.iter()));
            let common = common * denominator.signum();
            numerator.divide(&common);
            denominator = number::quotient(&denominator, &common);
        }
        Self {
            numerator,
            denominator,
        }
    }

    pub fn one() -> Self {
        Element::one().into()
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.numerator.is_one() && self.denominator.is_one()
    }

    pub fn rational(&self) -> Option<Rational> {
        let rational = || Rational::new_raw(self.numerator.coordinate(0), self.denominator.clone());
        self.numerator.is_integer().then(rational)
    }

    pub fn height(&self) -> u64 {
        self.numerator.height().max(self.denominator.bits())
    }

    pub fn negated(mut self) -> Self {
        self.numerator.negate();
        self
    }

    pub fn plus(self, other: Self) -> Self {
        let (mut parts, denominator) = Self::over_one_denominator(&[self, other]);
        let mut sum = parts.remove(0);
        sum.add(&parts[0]);
        Self::new(sum, denominator)
    }

    /// The numerators of the numbers over their least common denominator, and that denominator.
    pub fn over_one_denominator(numbers: &[Self]) -> (Vec<Element>, Integer) {
        let denominators = numbers.iter().rev().map(|number| &number.denominator);
        let common = denominators.fold(Integer::ONE, |common, next| number::lcm(&common, next));
        let numerator = |number: &Self| number.numerator.scaled(&(&common / &number.denominator));
        (numbers.iter().map(numerator).collect(), common)
    }
}
