//! Arithmetic modulo a prime, and the way back to the rationals.

mod algebra;
mod bivariate;
pub(crate) mod dense;
mod echelon;
mod galois;
mod interpolation;
mod lift;
mod matrix;
mod place;
mod prime;
mod progression;
mod ring;

pub(crate) use algebra::{Algebra, modulo};
pub(crate) use bivariate::BivariateResidue;
pub(crate) use echelon::Echelon;
pub(crate) use galois::{Galois, Scalar};
pub(crate) use interpolation::Interpolation;
pub(crate) use lift::{Lift, Residues, fraction, reconstruct, reconstruct_within};
pub(crate) use matrix::Matrix;
pub(crate) use place::Place;
pub(crate) use prime::Prime;
pub(crate) use progression::Progression;
pub(crate) use ring::{FiniteRing, Halt, lucky};
