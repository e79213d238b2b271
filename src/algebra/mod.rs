//! Exact numbers, number fields, polynomials, greatest common divisors and factors.

pub(crate) mod bases;
mod factoring;
pub(crate) mod modular;
mod numbers;
mod polynomials;

#[cfg(test)]
mod tests;

pub(crate) use factoring::bivariate::{
    absolute_factor, irreducible_factors, split_content, without_units,
};
pub(crate) use factoring::gcd::{Localisation, Units};
pub(crate) use factoring::{coprime, factor};
pub(crate) use numbers::algebraic::Algebraic;
pub(crate) use numbers::element::{Element, Size};
pub(crate) use numbers::field::Field;
pub use numbers::number::{Integer, Rational};
pub(crate) use numbers::tower::{Ring, Stop, Tower};
pub(crate) use numbers::{linear, number};
pub(crate) use polynomials::bivariate::{Bivariate, Monomial};
pub(crate) use polynomials::jets::{JetRing, Multiple, TruncatedSeries};
pub(crate) use polynomials::multivariate::{Multivariate, Powers};
pub(crate) use polynomials::polynomial::letters;
pub use polynomials::polynomial::{Base, Polynomial, Term};
#[cfg(feature = "render")]
pub(crate) use polynomials::polynomial::{Plain, Spelling};
pub(crate) use polynomials::product::Product;
pub(crate) use polynomials::univariate::Univariate;
pub(crate) use polynomials::{implicit, resultant, univariate};
