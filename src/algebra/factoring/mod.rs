//! Greatest common divisors, coprime bases and irreducible factors.

pub(crate) mod coprime;
pub(crate) mod factor;
mod fingerprints;
pub(super) mod gcd;
mod zassenhaus;
