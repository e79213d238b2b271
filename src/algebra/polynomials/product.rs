//! Polynomials over a number field, kept as the product that the user typed.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use super::bivariate::{Bivariate, Monomial};
use super::polynomial::{Base, Polynomial};
use crate::algebra::number::{self, Integer, Rational};
use crate::algebra::numbers::algebraic::Algebraic;
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::tower::Ring;
use crate::context::{Budget, Limit, check_bits};
use crate::error::Result;

/// A constant times a monomial times powers of primitive polynomials with several terms each.
///
/// A form in three variables is kept with its third variable set to 1, and its degree tells the rest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Product {
    pub constant: Algebraic,
    pub monomial: Monomial,
    pub factors: Vec<(Bivariate, u32)>,
    pub degree: u32,
}

impl From<Algebraic> for Product {
    fn from(constant: Algebraic) -> Self {
        Self {
            constant,
            monomial: [0, 0],
            factors: Vec::new(),
            degree: 0,
        }
    }
}

impl From<Rational> for Product {
    fn from(constant: Rational) -> Self {
        Algebraic::from(constant).into()
    }
}

impl From<Bivariate> for Product {
    fn from(polynomial: Bivariate) -> Self {
        let mut product = Self::one();
        product.degree = polynomial.degree();
        match polynomial.terms() {
            [] => product.constant = Algebraic::default(),
            [(monomial, c)] => (product.monomial, product.constant) = (*monomial, c.clone().into()),
            _ => {
                let (content, polynomial) = polynomial.primitive();
                product.constant = Element::from(content).into();
                product.factors.push((polynomial, 1));
            }
        }
        product
    }
}

impl Product {
    pub fn one() -> Self {
        Algebraic::one().into()
    }

    /// The first, the second or the third variable.
    pub fn variable(index: usize) -> Self {
        Self {
            monomial: [0, 1].map(|k| u32::from(k == index)),
            degree: 1,
            ..Self::one()
        }
    }

    pub fn is_zero(&self) -> bool {
        self.constant.is_zero()
    }

    pub fn as_constant(&self) -> Option<&Algebraic> {
        (self.degree == 0).then_some(&self.constant)
    }

    /// The exponents of the three variables that stand before the factors.
    pub fn exponents(&self) -> [u32; 3] {
        let [i, j] = self.monomial;
        let factors: u32 = self
            .factors
            .iter()
            .map(|(factor, e)| factor.degree() * e)
            .sum();
        [i, j, self.degree - i - j - factors]
    }

    pub fn negated(mut self) -> Self {
        self.constant.numerator.negate();
        self
    }

    pub fn times(mut self, other: Self, ring: Ring<'_>) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Rational::zero().into());
        }
        self.degree += other.degree;
        Limit::Degree.check(self.degree)?;
        if self.constant.is_one() {
            self.constant = other.constant;
        } else if !other.constant.is_one() {
            self.constant = ring.product(&self.constant, &other.constant)?;
            check_bits(self.constant.height())?;
        }
        self.monomial = [0, 1].map(|k| self.monomial[k] + other.monomial[k]);
        if self.factors.is_empty() {
            self.factors = other.factors;
        } else {
            self.factors.extend(other.factors);
        }
        Ok(self)
    }

    /// The same with each factor once, and in a fixed order.
    pub fn collected(mut self) -> Self {
        self.factors.sort();
        self.factors.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            kept.1 += if is_same { next.1 } else { 0 };
            is_same
        });
        self
    }

    /// The derivative by one of two or three variables.
    pub fn derivative(&self, variable: usize, variables: usize, ring: Ring<'_>) -> Result<Self> {
        let expanded = self.expand(ring)?;
        let mut derivative = Self::from(if variable < 2 {
            expanded.derivative(variable)
        } else {
            let terms = expanded.terms().iter();
            let terms = terms.map(|([i, j], c)| ([*i, *j], c, self.degree - i - j));
            (terms.filter(|term| term.2 > 0))
                .map(|(monomial, c, exponent)| (monomial, c.scaled(&exponent.into())))
                .collect()
        });
        if variables == 3 && !derivative.is_zero() {
            derivative.degree = self.degree - 1;
        }
        derivative.times(self.constant.clone().into(), ring)
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> u64 {
        let factors = self.factors.iter().map(|factor| factor.0.bytes());
        factors.sum::<u64>()
            + self.constant.numerator.size().bytes()
            + self.constant.denominator.bits() / 8
    }

    pub fn power(mut self, exponent: u32, ring: Ring<'_>) -> Result<Self> {
        if exponent == 0 {
            return Ok(Self::one());
        }
        Limit::Degree.check(u64::from(self.degree) * u64::from(exponent))?;
        if !self.constant.is_one() {
            self.constant = ring.raised(&self.constant, exponent)?;
        }
        self.degree *= exponent;
        self.monomial = self.monomial.map(|k| k * exponent);
        (self.factors.iter_mut()).for_each(|factor| factor.1 *= exponent);
        Ok(self)
    }

    /// The product without its constant, multiplied out.
    pub fn expand(&self, ring: Ring<'_>) -> Result<Bivariate> {
        let Some(((first, exponent), rest)) = self.factors.split_first() else {
            return Ok(Bivariate::monomial(self.monomial));
        };
        let mut product = first
            .power(*exponent, ring)?
            .times_monomial(self.monomial)?;
        for (factor, exponent) in rest {
            product = product.times(&factor.power(*exponent, ring)?, ring)?;
        }
        Ok(product)
    }

    /// A sum of one product stays a product. Any other is multiplied out.
    pub fn sum(mut summands: Vec<Self>, ring: Ring<'_>) -> Result<Self> {
        summands.retain(|summand| !summand.is_zero());
        if summands.len() <= 1 {
            return Ok(summands.pop().unwrap_or_else(|| Rational::zero().into()));
        }
        let mut denominator = Integer::ONE;
        let denominators = summands.iter().map(|summand| &summand.constant.denominator);
        for next in denominators.filter(|next| !next.is_one()) {
            (ring.budget).multiplications(1, next.bits(), denominator.bits())?;
            denominator = number::lcm(&denominator, next);
            check_bits(denominator.bits())?;
        }
        let mut terms: BTreeMap<Monomial, Element> = BTreeMap::new();
        let size = Budget::new(Limit::ExpansionSize);
        let mut add = |monomial: Monomial, coefficient: Element| {
            let term = terms.entry(monomial).or_default();
            let before = term.size();
            if term.is_zero() {
                *term = coefficient;
            } else {
                term.add(&coefficient);
            }
            size.spend(term.size().bytes().saturating_sub(before.bytes()))
        };
        for mut summand in summands {
            let Algebraic {
                numerator: mut scale,
                denominator: own,
            } = std::mem::take(&mut summand.constant);
            scale.scale(&number::quotient(&denominator, &own));
            if summand.factors.is_empty() {
                ring.pay(1, Size::default(), scale.size())?;
                add(summand.monomial, scale)?;
                continue;
            }
            let expanded = summand.expand(ring)?;
            ring.pay(expanded.terms().len(), expanded.size(), scale.size())?;
            for (monomial, mut coefficient) in expanded.into_terms() {
                ring.tower.multiply(&mut coefficient, &scale);
                add(monomial, coefficient)?;
            }
        }
        let mut sum = Self::from(terms.into_iter().collect::<Bivariate>());
        sum.constant = Algebraic::new(sum.constant.numerator, denominator);
        Ok(sum)
    }

    /// A form in three variables, with one of them set to 1.
    pub fn in_chart(&self, chart: usize, ring: Ring<'_>) -> Result<Self> {
        let mut product = Self::from(self.constant.clone());
        let monomial = Bivariate::monomial(Bivariate::others(self.exponents(), chart));
        product = product.times(monomial.into(), ring)?;
        for (factor, exponent) in &self.factors {
            product = product.times(
                Self::from(factor.in_chart(chart)).power(*exponent, ring)?,
                ring,
            )?;
        }
        Ok(product)
    }

    /// The product as it is shown, in two or three variables. Each factor in brackets begins with a
    /// positive term.
    pub fn polynomial(&self, field: &Field, variables: &[Base]) -> Polynomial {
        let (mut constant, exponents) = (self.constant.clone(), self.exponents());
        if let ([(factor, 1)], [0, 0, 0], true) = (
            self.factors.as_slice(),
            exponents,
            constant.numerator.is_integer(),
        ) {
            let scaled = factor.scaled(&constant.numerator.coordinate(0));
            return field.bivariate(scaled.terms(), &constant.denominator, variables);
        }
        let mut powers = Vec::from_iter(variables.iter().cloned().zip(exponents));
        for (factor, exponent) in &self.factors {
            let (sum, is_negated) = field.unsigned(factor.terms(), &Integer::ONE, variables);
            if is_negated && exponent % 2 == 1 {
                constant = constant.negated();
            }
            powers.push((Base::Sum(sum), *exponent));
        }
        field.sum([(&constant.numerator, powers)], &constant.denominator)
    }
}
