//! Greatest common divisors, coprime bases and irreducible factors.
//!
//! A gcd is computed modulo primes, and accepted once it divides both polynomials. Over Q, the
//! degrees of the factors modulo a few primes often prove a polynomial irreducible. Otherwise they
//! are lifted by Hensel's lemma and recombined (Zassenhaus), with lattice reduction to find which
//! belong together (van Hoeij). Each factor is checked by division.

pub(super) mod bivariate;
pub(crate) mod coprime;
pub(crate) mod factor;
mod fingerprints;
pub(super) mod gcd;
mod zassenhaus;
