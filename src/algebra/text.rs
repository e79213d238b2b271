//! Polynomials as text, with explicit `*` and `^`, which Singular and Macaulay2 read as we do.

use num_traits::{One, Signed};

use super::number::{self, Rational};
use super::polynomial::{Monomial, Polynomial};
use super::product::Product;

/// `base^exponent`, or nothing for the exponent 0.
pub(crate) fn power(base: &str, exponent: u64) -> Option<String> {
    match exponent {
        0 => None,
        1 => Some(base.to_owned()),
        _ => Some(format!("{base}^{exponent}")),
    }
}

fn monomial(monomial: Monomial, variables: &[String; 2]) -> impl Iterator<Item = String> {
    (0..2).filter_map(move |k| power(&variables[k], monomial[k].into()))
}

/// Appends `coefficient` times the `factors` to a sum.
pub(crate) fn add_term(
    sum: &mut String,
    coefficient: &Rational,
    factors: impl IntoIterator<Item = String>,
) {
    if coefficient.is_negative() {
        sum.push('-');
    } else if !sum.is_empty() {
        sum.push('+');
    }
    let mut parts: Vec<String> = factors.into_iter().collect();
    let size = coefficient.abs();
    if parts.is_empty() || !size.is_one() {
        parts.insert(0, size.to_string());
    }
    sum.push_str(&parts.join("*"));
}

/// The terms in the local order: lowest degree first.
fn local_order(polynomial: &Polynomial) -> Vec<&(Monomial, number::Integer)> {
    let mut terms: Vec<_> = polynomial.terms().iter().collect();
    terms.sort_by_key(|([i, j], _)| (i + j, *j));
    terms
}

fn scaled(polynomial: &Polynomial, scale: &Rational, variables: &[String; 2]) -> String {
    let mut sum = String::new();
    for (exponents, coefficient) in local_order(polynomial) {
        let coefficient = number::times(scale, &coefficient.clone().into());
        add_term(&mut sum, &coefficient, monomial(*exponents, variables));
    }
    sum
}

impl Product {
    /// The product as text. Each factor in brackets begins with a positive term.
    pub fn text(&self, variables: &[String; 2]) -> String {
        if let ([(factor, 1)], [0, 0]) = (self.factors.as_slice(), self.monomial) {
            return scaled(factor, &self.constant, variables);
        }
        self.bracketed(variables)
    }

    /// The same with brackets even around a single factor.
    pub fn bracketed(&self, variables: &[String; 2]) -> String {
        let mut constant = self.constant.clone();
        let mut parts: Vec<String> = monomial(self.monomial, variables).collect();
        for (factor, exponent) in &self.factors {
            let sign = Rational::from(leading_sign(factor));
            if sign.is_negative() && exponent % 2 == 1 {
                constant = -constant;
            }
            let base = format!("({})", scaled(factor, &sign, variables));
            parts.extend(power(&base, (*exponent).into()));
        }
        let mut text = String::new();
        add_term(&mut text, &constant, parts);
        text
    }

    /// The same up to a constant, with no sign or number in front of its text.
    pub fn normalised(mut self) -> Self {
        let odd = self.factors.iter().filter(|factor| factor.1 % 2 == 1);
        self.constant = Rational::from_integer(odd.map(|f| leading_sign(&f.0)).product());
        self
    }
}

fn leading_sign(polynomial: &Polynomial) -> number::Integer {
    let first = local_order(polynomial).into_iter().next();
    first.map_or(number::Integer::ONE, |term| term.1.signum())
}
