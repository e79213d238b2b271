//! What the letters of a formula stand for.

use super::operand::Operand;
use super::token::{Span, at, hinted, mistake};
use super::value::Value;
use super::variables;
use crate::algebra::{Algebraic, Field, Integer, Product, Rational, Ring};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::hint::Hint;
use crate::parse::system::System;

/// In a formula for a branch, the one variable is a polynomial in another, of which roots can be taken.
pub(crate) struct Uniformiser<P> {
    pub letter: P,
    /// The radicand and the index of a root that is no polynomial.
    pub obstacle: Option<(P, u32)>,
}

/// The variables and the field of one text. The field grows as roots are read.
pub(crate) struct Scope<P = Product> {
    /// With three in the plane, every sum must be homogeneous.
    pub variables: Vec<String>,
    pub field: Field,
    /// With three variables, the one to blame for a sum that is not homogeneous.
    pub third: Option<(String, Span)>,
    /// The values of the definitions that have been evaluated.
    pub defined: Vec<Value<P>>,
    /// Whose statement is being evaluated.
    pub system: System,
    /// Whether its names hold no numbers but integers, whose quotients Singular rounds.
    pub is_integral: bool,
    /// Whether the letters of the field are certain complex numbers, which no radical is compared with.
    pub is_embedded: bool,
    pub uniformiser: Option<Uniformiser<P>>,
    /// The bytes of the copies that have been made of them.
    copies: Budget,
    pub budget: Budget,
}

impl<P: Operand> Scope<P> {
    pub fn new(variables: Vec<String>, field: Field) -> Self {
        Self {
            variables,
            field,
            third: None,
            defined: Vec::new(),
            system: System::Paper,
            is_integral: false,
            is_embedded: false,
            uniformiser: None,
            copies: Budget::new(Limit::ExpansionSize),
            budget: Budget::new(Limit::ExpansionWork),
        }
    }

    pub fn ring(&self) -> Ring<'_> {
        Ring::new(&self.field.tower, &self.budget)
    }

    /// Gives another letter to each root whose letter has since been taken by a variable or a value.
    pub fn free_letters(&mut self) {
        for level in 0..self.field.generators.len() {
            let generator = &self.field.generators[level];
            let mut declared = self.field.declared.iter();
            if self
                .variables
                .iter()
                .any(|name| **name == *generator.letter)
                || declared
                    .any(|(name, value)| **name == *generator.letter && *value != generator.value)
            {
                self.field.generators[level].letter =
                    self.field.fresh_letter(&self.variables).into();
            }
        }
    }

    /// The value of a variable, a letter of the field, or the imaginary unit.
    pub fn letter(&mut self, name: &str, span: &Span) -> Result<P> {
        if let Some((_, value)) = self
            .field
            .declared
            .iter()
            .find(|declared| declared.0 == name)
        {
            return Ok(value.clone().into());
        }
        match self.variables.iter().position(|variable| variable == name) {
            Some(index) => Ok((self.uniformiser.as_ref())
                .map_or_else(|| P::variable(index), |ours| ours.letter.clone())),
            None if variables::is_imaginary(name) => {
                let minus_one = P::rational(Rational::from(Integer::NEG_ONE));
                self.root(minus_one.into(), 2, span)?.into_polynomial()
            }
            None => Err(Error::internal("a letter has no meaning")),
        }
    }

    /// The value of a definition.
    pub fn definition(&self, place: usize, span: &Span) -> Result<Value<P>> {
        let value = (self.defined.get(place))
            .ok_or_else(|| Error::internal("a name is used before its definition"))?;
        self.copies.spend(value.bytes()).map_err(at(span))?;
        Ok(value.clone())
    }

    /// The refusal of an exponent that holds a variable.
    pub fn variable_exponent(&self, exponent: &P, span: &Span) -> Error {
        let cause = "an exponent that is not a number";
        let letter = (self.variables.iter().enumerate())
            .find(|&(k, name)| exponent.holds(k) && !matches!(name.as_str(), "x" | "y"));
        match letter {
            Some((_, name)) => hinted(span, cause, Hint::GiveValue(name.clone())),
            None => mistake(span, cause, "only polynomials are read"),
        }
    }

    /// The principal root of a constant.
    pub fn root(&mut self, radicand: Value<P>, index: u32, span: &Span) -> Result<Value<P>> {
        if self.is_embedded {
            let cause = "a root beside a field with a chosen embedding";
            return Err(mistake(
                span,
                cause,
                "write the number in the letter of the field",
            ));
        }
        let radicand = radicand.into_polynomial().map_err(at(span))?;
        if let (Some(uniformiser), None) = (&mut self.uniformiser, radicand.as_constant()) {
            let Some([k, _]) = radicand.as_monomial().filter(|[k, _]| k % index == 0) else {
                uniformiser.obstacle = Some((radicand, index));
                let cause = "a root of a sum, so the parametrisation is not polynomial";
                return Err(mistake(
                    span,
                    cause,
                    "give the equation of the curve, or enough terms of the Taylor series",
                ));
            };
            let constant = self.root(P::from(radicand.constant().clone()).into(), index, span)?;
            return constant.times(P::monomial([k / index, 0]).into(), self.ring());
        }
        let help = "give an equation such as y^2 = x^3, or a branch such as y = sqrt(x^3)";
        let radicand: &Algebraic =
            (radicand.as_constant()).ok_or_else(|| mistake(span, "a root of a variable", help))?;
        let root = self
            .field
            .principal_root(radicand, index, &self.variables, &self.budget);
        Ok(P::from(root.map_err(at(span))?).into())
    }

    /// The sum, which stands at `span`.
    pub fn sum(&self, summands: Vec<P>, span: &Span) -> Result<P> {
        let sum = P::sum(summands, self.variables.len(), self.ring()).map_err(at(span))?;
        sum.ok_or_else(|| match &self.third {
            Some((name, span)) => variables::extra(2, name, span),
            None => mistake(
                span,
                "a sum that is not homogeneous",
                "give an equation in two variables",
            ),
        })
    }
}
