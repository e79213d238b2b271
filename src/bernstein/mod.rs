//! The local Bernstein-Sato polynomial of a reduced plane curve, from the periods of its Milnor fibre.
//!
//! By Malgrange, the roots of b(s)/(s+1) are minus the exponents of the saturated Brieskorn lattice.
//! On a curve that lattice holds every section of order above 1. So for each α in (0, 1) it is
//! known from one subspace of the monodromy's eigenspace for exp(2πiα): the span of the
//! coefficients of t^(α-1) in the periods of all the forms g dx∧dy/df. Then -α is a root unless that
//! span is zero, and -α-1 is a root unless it is everything.
//!
//! The span holds the image of the monodromy's logarithm, which is zero on the quotient. So -α is a
//! double root just if the eigenspace has a Jordan block, and -α-1 never is. The root -1 is double
//! just if there are several branches. All is exact: a rank modulo a prime only bounds from below.

mod expansion;
mod moments;
mod roots;
mod span;

pub use roots::BernsteinRoot;
pub(crate) use roots::roots;
