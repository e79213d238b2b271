//! The polynomials that formulas are evaluated in: those of the plane, and those of any space.

use std::collections::BTreeMap;

use crate::algebra::{Algebraic, Monomial, Multivariate, Powers, Product, Rational, Ring};
use crate::context::{Limit, check_bits};
use crate::error::Result;
use crate::ideals::Factors;

/// A polynomial that stays the product that was typed.
pub(crate) trait Operand: Clone + PartialEq + From<Algebraic> {
    /// What is left of a product without its constant.
    type Shape: Ord;

    fn variable(index: usize) -> Self;
    /// A monomial in the first two variables.
    fn monomial(exponents: Monomial) -> Self;
    fn constant(&self) -> &Algebraic;
    fn degree(&self) -> u32;
    fn holds(&self, variable: usize) -> bool;
    fn is_term(&self) -> bool;
    /// The exponents of a term in the first two variables.
    fn as_monomial(&self) -> Option<Monomial>;
    fn shape(&self) -> Self::Shape;
    /// About the memory that it takes.
    fn bytes(&self) -> u64;
    /// The same with each factor once, and in a fixed order.
    fn collected(self) -> Self;
    fn negated(self) -> Self;
    fn times(self, other: Self, ring: Ring<'_>) -> Result<Self>;
    fn power(self, exponent: u32, ring: Ring<'_>) -> Result<Self>;
    fn derivative(&self, variable: usize, variables: usize, ring: Ring<'_>) -> Result<Self>;
    /// There is none if it would have to be homogeneous in so many variables, and is not.
    fn sum(summands: Vec<Self>, variables: usize, ring: Ring<'_>) -> Result<Option<Self>>;

    fn rational(number: Rational) -> Self {
        Algebraic::from(number).into()
    }

    fn one() -> Self {
        Algebraic::one().into()
    }

    fn is_zero(&self) -> bool {
        self.constant().is_zero()
    }

    fn as_constant(&self) -> Option<&Algebraic> {
        (self.degree() == 0).then(|| self.constant())
    }
}

impl Operand for Product {
    type Shape = (Monomial, u32, Vec<(crate::algebra::Bivariate, u32)>);

    fn variable(index: usize) -> Self {
        Self::variable(index)
    }

    fn monomial(monomial: Monomial) -> Self {
        Self {
            monomial,
            degree: monomial[0] + monomial[1],
            ..Self::one()
        }
    }

    fn constant(&self) -> &Algebraic {
        &self.constant
    }

    fn degree(&self) -> u32 {
        self.degree
    }

    fn holds(&self, k: usize) -> bool {
        self.exponents()[k] > 0 || (k < 2 && self.factors.iter().any(|f| f.0.degree_in(k) > 0))
    }

    fn is_term(&self) -> bool {
        self.factors.is_empty()
    }

    fn as_monomial(&self) -> Option<Monomial> {
        let [i, j] = self.monomial;
        (self.degree == i + j && !self.is_zero()).then_some([i, j])
    }

    fn shape(&self) -> Self::Shape {
        (self.monomial, self.degree, self.factors.clone())
    }

    fn bytes(&self) -> u64 {
        self.bytes()
    }

    fn collected(self) -> Self {
        self.collected()
    }

    fn negated(self) -> Self {
        self.negated()
    }

    fn times(self, other: Self, ring: Ring<'_>) -> Result<Self> {
        self.times(other, ring)
    }

    fn power(self, exponent: u32, ring: Ring<'_>) -> Result<Self> {
        self.power(exponent, ring)
    }

    fn derivative(&self, variable: usize, variables: usize, ring: Ring<'_>) -> Result<Self> {
        self.derivative(variable, variables, ring)
    }

    fn sum(summands: Vec<Self>, variables: usize, ring: Ring<'_>) -> Result<Option<Self>> {
        if variables != 3 {
            return Self::sum(summands, ring).map(Some);
        }
        // Terms of another degree do no harm if they cancel.
        let mut by_degree: BTreeMap<u32, Vec<Self>> = BTreeMap::new();
        for summand in summands {
            by_degree.entry(summand.degree).or_default().push(summand);
        }
        let mut form = None;
        for (degree, summands) in by_degree {
            let part = Self::sum(summands, ring)?;
            if !part.is_zero() && form.replace(Self { degree, ..part }).is_some() {
                return Ok(None);
            }
        }
        Ok(form.or_else(|| Some(Rational::default().into())))
    }
}

/// A constant times a monomial times powers of sums, in any number of variables.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Factored {
    constant: Algebraic,
    monomial: Powers,
    sums: Factors,
    degree: u32,
}

impl From<Algebraic> for Factored {
    fn from(constant: Algebraic) -> Self {
        Self {
            constant,
            monomial: Powers::default(),
            sums: Vec::new(),
            degree: 0,
        }
    }
}

impl From<Multivariate> for Factored {
    fn from(polynomial: Multivariate) -> Self {
        let (degree, denominator) = (polynomial.degree(), polynomial.denominator().clone());
        match polynomial.terms() {
            [] => Algebraic::default().into(),
            [(monomial, c)] => Self {
                monomial: monomial.clone(),
                degree,
                ..Algebraic::new(c.clone(), denominator).into()
            },
            _ => Self {
                sums: vec![(polynomial, 1)],
                degree,
                ..Self::one()
            },
        }
    }
}

impl Factored {
    pub fn expand(&self, ring: Ring<'_>) -> Result<Multivariate> {
        let Algebraic {
            numerator,
            denominator,
        } = self.constant.clone();
        let term = Multivariate::new([(self.monomial.clone(), numerator)], denominator);
        (self.sums.iter()).try_fold(term, |product, (sum, exponent)| {
            product.times(&sum.power(*exponent, ring)?, ring)
        })
    }

    pub fn into_factors(self) -> Factors {
        let constant = Some(self.constant).filter(|c| !c.is_one() || self.degree == 0);
        let exponents = self.monomial.exponents().iter().enumerate();
        let variables = (exponents.filter(|power| *power.1 > 0))
            .map(|(variable, &exponent)| (Multivariate::variable(variable), exponent));
        let constant = constant.map(|c| (c.into(), 1)).into_iter();
        constant.chain(variables).chain(self.sums).collect()
    }
}

impl Operand for Factored {
    type Shape = (Powers, Factors);

    fn variable(index: usize) -> Self {
        Multivariate::variable(index).into()
    }

    fn monomial(exponents: Monomial) -> Self {
        Multivariate::from(Powers::from_iter(exponents)).into()
    }

    fn constant(&self) -> &Algebraic {
        &self.constant
    }

    fn degree(&self) -> u32 {
        self.degree
    }

    fn holds(&self, k: usize) -> bool {
        self.monomial.of(k) > 0 || self.sums.iter().any(|sum| sum.0.degree_in(k) > 0)
    }

    fn is_term(&self) -> bool {
        self.sums.is_empty()
    }

    fn as_monomial(&self) -> Option<Monomial> {
        let [i, j] = [0, 1].map(|k| self.monomial.of(k));
        (self.degree == i + j && !self.is_zero()).then_some([i, j])
    }

    fn shape(&self) -> Self::Shape {
        (self.monomial.clone(), self.sums.clone())
    }

    fn bytes(&self) -> u64 {
        let sums: u64 = self.sums.iter().map(|sum| sum.0.bytes()).sum();
        sums + self.constant.height() / 8 + 4 * self.monomial.exponents().len() as u64
    }

    fn collected(mut self) -> Self {
        self.sums.sort();
        self.sums.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            kept.1 += if is_same { next.1 } else { 0 };
            is_same
        });
        self
    }

    fn negated(mut self) -> Self {
        self.constant.numerator.negate();
        self
    }

    fn times(mut self, other: Self, ring: Ring<'_>) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Algebraic::default().into());
        }
        self.degree += other.degree;
        Limit::Degree.check(self.degree)?;
        self.constant = ring.product(&self.constant, &other.constant)?;
        check_bits(self.constant.height())?;
        self.monomial = self.monomial.times(&other.monomial);
        self.sums.extend(other.sums);
        Ok(self)
    }

    fn power(mut self, exponent: u32, ring: Ring<'_>) -> Result<Self> {
        if exponent == 0 {
            return Ok(Self::one());
        }
        Limit::Degree.check(u64::from(self.degree) * u64::from(exponent))?;
        self.constant = ring.raised(&self.constant, exponent)?;
        self.degree *= exponent;
        self.monomial = Powers::from_iter(self.monomial.exponents().iter().map(|e| e * exponent));
        self.sums.iter_mut().for_each(|sum| sum.1 *= exponent);
        Ok(self)
    }

    fn derivative(&self, variable: usize, _: usize, ring: Ring<'_>) -> Result<Self> {
        Ok(self.expand(ring)?.derivative(variable).into())
    }

    fn sum(mut summands: Vec<Self>, _: usize, ring: Ring<'_>) -> Result<Option<Self>> {
        summands.retain(|summand| !summand.is_zero());
        if summands.len() == 1 {
            return Ok(summands.pop());
        }
        let (mut expanded, mut size) = (Vec::new(), 0);
        for summand in summands {
            let summand = summand.expand(ring)?;
            size += summand.bytes();
            Limit::ExpansionSize.check(size)?;
            expanded.push(summand);
        }
        Ok(Some(Multivariate::sum(expanded, ring)?.into()))
    }
}
