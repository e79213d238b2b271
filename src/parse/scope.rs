//! What the letters of a formula stand for.

use super::token::{Span, mistake};
use super::variables;
use crate::algebra::{Algebraic, Field, Integer, Product, Rational, Ring};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

/// The variables and the field of one text. The field grows as roots are read.
pub(super) struct Scope {
    /// With three, every sum must be homogeneous.
    pub variables: Vec<String>,
    pub field: Field,
    /// With three variables, the one to blame for a sum that is not homogeneous.
    pub third: Option<(String, Span)>,
    pub budget: Budget,
}

impl Scope {
    pub fn new(variables: Vec<String>, field: Field) -> Self {
        Self {
            variables,
            field,
            third: None,
            budget: Budget::new(Limit::ExpansionWork),
        }
    }

    pub fn ring(&self) -> Ring<'_> {
        Ring::new(&self.field.tower, &self.budget)
    }

    /// The value of a variable, a letter of the field, or the imaginary unit.
    pub fn letter(&mut self, name: &str, span: &Span) -> Result<Product> {
        if let Some((_, value)) = self
            .field
            .declared
            .iter()
            .find(|declared| declared.0 == name)
        {
            return Ok(value.clone().into());
        }
        match self.variables.iter().position(|variable| variable == name) {
            Some(index) => Ok(Product::variable(index)),
            None if variables::is_imaginary(name) => {
                self.root(&Rational::from(Integer::NEG_ONE).into(), 2, span)
            }
            None => Err(Error::internal("a letter has no meaning")),
        }
    }

    /// The principal root of a constant.
    pub fn root(&mut self, radicand: &Product, index: u32, span: &Span) -> Result<Product> {
        let help = "only polynomials are read; for y = sqrt(x^3), write y^2 = x^3";
        let radicand: &Algebraic =
            (radicand.as_constant()).ok_or_else(|| mistake(span, "a root of a variable", help))?;
        let root = self
            .field
            .principal_root(radicand, index, &self.variables, &self.budget);
        root.map(Product::from)
            .map_err(|error| error.at(span.clone()))
    }

    /// The sum, which stands at `span`.
    pub fn sum(&self, summands: Vec<Product>, span: &Span) -> Result<Product> {
        let mut degrees = summands
            .iter()
            .filter(|summand| !summand.is_zero())
            .map(|summand| summand.degree);
        let degree = degrees.next().filter(|_| self.variables.len() == 3);
        if let Some((name, span)) = &self.third
            && degree.is_some_and(|degree| degrees.any(|other| other != degree))
        {
            return Err(variables::extra(2, name, span));
        }
        let mut sum =
            Product::sum(summands, self.ring()).map_err(|error| error.at(span.clone()))?;
        sum.degree = degree.filter(|_| !sum.is_zero()).unwrap_or(sum.degree);
        Ok(sum)
    }
}
