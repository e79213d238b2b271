//! Polynomials over the rationals, kept as the product that the user typed.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use super::number::{self, Integer, Rational};
use super::polynomial::{Monomial, Polynomial, term_bytes};
use crate::context::{Budget, Limit, check_bits};
use crate::error::Result;

/// A constant times a monomial times powers of primitive polynomials with several terms each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Product {
    pub constant: Rational,
    pub monomial: Monomial,
    pub factors: Vec<(Polynomial, u32)>,
    degree: u32,
}

impl From<Rational> for Product {
    fn from(constant: Rational) -> Self {
        Self {
            constant,
            monomial: [0, 0],
            factors: Vec::new(),
            degree: 0,
        }
    }
}

impl From<Polynomial> for Product {
    fn from(polynomial: Polynomial) -> Self {
        let (content, polynomial) = polynomial.primitive();
        let mut product = Self::from(Rational::from(content));
        product.degree = polynomial.degree();
        match polynomial.terms() {
            [] => {}
            [(monomial, _)] => product.monomial = *monomial,
            _ => product.factors.push((polynomial, 1)),
        }
        product
    }
}

impl Product {
    pub fn one() -> Self {
        Rational::one().into()
    }

    pub fn is_zero(&self) -> bool {
        self.constant.is_zero()
    }

    pub fn as_constant(&self) -> Option<&Rational> {
        (self.degree == 0).then_some(&self.constant)
    }

    pub fn negated(mut self) -> Self {
        self.constant = -self.constant;
        self
    }

    pub fn times(mut self, other: Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Rational::zero().into());
        }
        self.degree += other.degree;
        Limit::Degree.check(self.degree)?;
        if !other.constant.is_one() {
            self.constant = number::times(&self.constant, &other.constant);
            check_bits(self.constant_bits())?;
        }
        self.monomial = [0, 1].map(|k| self.monomial[k] + other.monomial[k]);
        self.factors.extend(other.factors);
        Ok(self)
    }

    pub fn constant_bits(&self) -> u64 {
        number::height([self.constant.numer(), self.constant.denom()])
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> u64 {
        let factors = self.factors.iter().map(|factor| factor.0.bytes());
        factors.sum::<u64>() + term_bytes(self.constant_bits())
    }

    pub fn power(mut self, exponent: u32) -> Result<Self> {
        if exponent == 0 {
            return Ok(Self::one());
        }
        Limit::Degree.check(u64::from(self.degree) * u64::from(exponent))?;
        let raise = |part: &Integer| -> Result<Integer> {
            check_bits(number::power_bits(part, exponent.into()))?;
            Ok(part.pow(exponent))
        };
        let (numerator, denominator) = self.constant.into_raw();
        self.constant = Rational::new_raw(raise(&numerator)?, raise(&denominator)?);
        self.degree *= exponent;
        self.monomial = self.monomial.map(|k| k * exponent);
        (self.factors.iter_mut()).for_each(|factor| factor.1 *= exponent);
        Ok(self)
    }

    /// The product without its constant, multiplied out.
    pub fn expand(&self, budget: &Budget) -> Result<Polynomial> {
        let mut product = Polynomial::monomial(self.monomial);
        for (factor, exponent) in &self.factors {
            product = product.times(&factor.power(*exponent, budget)?, budget)?;
        }
        Ok(product)
    }

    /// A sum of one product stays a product. Any other is multiplied out.
    pub fn sum(mut summands: Vec<Self>, budget: &Budget) -> Result<Self> {
        summands.retain(|summand| !summand.is_zero());
        if summands.len() <= 1 {
            return Ok(summands.pop().unwrap_or_else(|| Rational::zero().into()));
        }
        let mut denominator = Integer::ONE;
        for summand in &summands {
            let next = summand.constant.denom();
            budget.multiplications(1, next.bits(), denominator.bits())?;
            denominator *= next / number::gcd(&denominator, next);
            check_bits(denominator.bits())?;
        }
        let mut terms: BTreeMap<Monomial, Integer> = BTreeMap::new();
        let size = Budget::new(Limit::ExpansionSize);
        for summand in summands {
            let scale = &denominator / summand.constant.denom() * summand.constant.numer();
            let expanded = summand.expand(budget)?;
            budget.multiplications(expanded.terms().len(), expanded.height(), scale.bits())?;
            for (monomial, coefficient) in expanded.times_term([0, 0], &scale) {
                let term = terms.entry(monomial).or_default();
                if coefficient.bits() > term.bits() {
                    size.spend(term_bytes(coefficient.bits()))?;
                }
                *term += coefficient;
            }
        }
        let mut sum = Self::from(terms.into_iter().collect::<Polynomial>());
        sum.constant = number::ratio(sum.constant.to_integer(), denominator);
        Ok(sum)
    }
}
