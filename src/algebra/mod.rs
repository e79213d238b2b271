//! Exact numbers, polynomials, greatest common divisors and towers of number fields.

pub(crate) mod coprime;
mod element;
mod gcd;
mod ideal;
pub(crate) mod linear;
mod modular;
pub(crate) mod number;
mod polynomial;
mod product;
pub(crate) mod text;
mod tower;
mod univariate;

#[cfg(test)]
mod tests;

pub(crate) use element::Element;
pub(crate) use gcd::LocalRing;
pub use ideal::Ideal;
pub use number::{Integer, Rational};
pub(crate) use polynomial::{Monomial, Polynomial};
pub(crate) use product::Product;
pub(crate) use tower::{Root, Stop, Tower};
pub(crate) use univariate::{Univariate, UnivariateRing};
