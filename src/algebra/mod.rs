//! Exact numbers, number fields, polynomials, greatest common divisors and factors.

mod algebraic;
mod arithmetic;
mod bivariate;
pub(crate) mod coprime;
mod element;
pub(crate) mod factor;
mod field;
mod gcd;
mod ideal;
mod image;
pub(crate) mod linear;
mod long;
mod marks;
pub(crate) mod modular;
pub(crate) mod number;
mod plane_ideal;
mod polynomial;
#[cfg(feature = "render")]
mod primitive;
mod product;
mod radical;
pub(crate) mod resultant;
mod shift;
mod tower;
pub(crate) mod univariate;
mod zassenhaus;

#[cfg(test)]
mod tests;

pub(crate) use algebraic::Algebraic;
pub(crate) use bivariate::{Bivariate, Monomial};
pub(crate) use element::{Element, Size};
pub(crate) use field::Field;
pub(crate) use gcd::{Localisation, Units};
pub use ideal::Ideal;
pub(crate) use ideal::{LocalIdeal, letters};
pub use number::{Integer, Rational};
pub use plane_ideal::PlaneIdeal;
pub use polynomial::{Base, Polynomial, Term};
#[cfg(feature = "render")]
pub(crate) use polynomial::{Plain, Spelling};
pub(crate) use product::Product;
pub(crate) use tower::{Ring, Stop, Tower};
pub(crate) use univariate::Univariate;
