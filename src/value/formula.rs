//! The values that are typeset for people, and that programs get as text.

use super::lazy::Lazy;
use crate::algebra::{Base, Integer, Polynomial, Rational, Term};
use crate::context::exponent;
use crate::error::Result;
use crate::invariants::LinkHomology;
use crate::mixed::Inequality;
use crate::plane::Coordinate;

#[derive(Clone)]
pub enum Formula {
    /// A polynomial or a quotient of two, in the letters of the input.
    Function(Coordinate),
    /// A polynomial over Q in these letters, which are its own.
    Polynomial(Vec<String>, Polynomial),
    Series(Series),
    /// A numerator and a denominator.
    Fraction([Polynomial; 2]),
    /// A condition on the exponents c1, c2, and so on.
    Inequality(Inequality),
    /// A number with its multiplicity.
    Repeated(Rational, Integer),
    /// The generators of a semigroup.
    Semigroup(Vec<Integer>),
    Homology(LinkHomology),
}

/// A sum of coefficients times powers of t, perhaps over (1-t)^2.
#[derive(Clone)]
pub struct Series {
    /// Each exponent with its coefficient, which may be 0.
    pub terms: Lazy<(Rational, Integer)>,
    pub has_denominator: bool,
}

impl Series {
    /// The sum, whose exponents must be whole.
    pub fn numerator(&self) -> Result<Polynomial> {
        let term = |term: Result<(Rational, Integer)>| {
            let (power, coefficient) = term?;
            Ok((coefficient, [exponent(power.numer())?]))
        };
        let terms = self.terms.iter().map(term).collect::<Result<Vec<_>>>()?;
        Ok(Polynomial::from_terms(&["t"], terms))
    }

    pub fn denominator(&self) -> Option<Polynomial> {
        let base = || Base::Sum(Polynomial::from_terms(&["t"], [(1, [0]), (-1, [1])]));
        (self.has_denominator).then(|| Polynomial::product([(base(), 2)]))
    }
}

impl Formula {
    /// The left side of an inequality with these coefficients.
    pub fn left_side(coefficients: &[Integer]) -> Polynomial {
        let terms = coefficients.iter().zip(1u64..).map(|(coefficient, index)| {
            let letter = Base::Letter(format!("c{index}").into());
            Term::new(coefficient.clone().into(), [(letter, 1)])
        });
        Polynomial::new(terms)
    }
}
