//! The values that are typeset for people, and that programs get as text.

use super::lazy::Lazy;
use crate::algebra::{Base, Integer, Polynomial, Rational, Term};
use crate::mixed::Inequality;
use crate::plane::Coordinate;

#[derive(Clone)]
pub enum Formula {
    /// A polynomial or a quotient of two, in the letters of the input.
    Function(Coordinate),
    /// A polynomial over Z in these letters, which are its own.
    Polynomial(Vec<String>, Polynomial),
    Series(Series),
    /// A numerator and a denominator.
    Fraction([Polynomial; 2]),
    /// A condition on the exponents c1, c2, and so on.
    Inequality(Inequality),
    /// A number with its multiplicity.
    Repeated(Rational, Integer),
}

/// A sum of coefficients times powers of t, perhaps over (1-t)^2.
#[derive(Clone)]
pub struct Series {
    /// Each exponent with its coefficient, which may be 0.
    pub terms: Lazy<(Rational, Integer)>,
    pub has_denominator: bool,
}

impl Formula {
    /// The left side of an inequality.
    pub fn left_side(inequality: &Inequality) -> Polynomial {
        let terms = inequality
            .coefficients
            .iter()
            .zip(1u64..)
            .map(|(coefficient, index)| {
                let letter = Base::Letter(format!("c{index}").into());
                Term::new(coefficient.clone().into(), [(letter, 1)])
            });
        Polynomial::new(terms)
    }
}
