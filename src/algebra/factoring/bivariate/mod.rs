//! Factoring in two variables: over the field of the coefficients, and over the complex numbers.

mod absolute;
mod hensel;
mod irreducible;
mod polygon;
mod rational;
mod series;
#[cfg(test)]
mod tests;
mod traces;

pub(crate) use absolute::absolute_factor;
pub(crate) use rational::{irreducible_factors, split_content, without_units};
