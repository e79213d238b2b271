//! Numbers that are read off a resolution.
//!
//! Those of branches come from the proximity equalities, intersection numbers from Noether's
//! formula, and the Alexander polynomial from A'Campo's. A colength is -D·(D + K)/2.
//!
//! With the fundamental cycle Z, a rational singularity has multiplicity -Z² and embedding
//! dimension 1 - Z² (Artin). A minimally elliptic one has p_g = 1, and the larger of -Z² and 2, or
//! 3, for those (Laufer). A hypersurface has μ + 1 = 12 p_g + K² + χ(E) (Laufer). On any other
//! surface p_g is the colength of J(a^0), less χ of its divisor. The torsion of the link is the
//! cokernel of the intersection matrix (Mumford), whose Smith form is found modulo the determinant.

mod alexander;
mod arnold;
mod branch;
mod curve;
mod link;
mod multivariable;
mod primary;
mod proximity;
mod series;
mod simple;
mod surface;
mod zeta;

pub(crate) use alexander::Cyclotomic;
pub use arnold::ArnoldType;
pub use branch::Branch;
pub(crate) use curve::ReducedCurve;
pub use curve::{CurveInvariants, SpectralNumber};
pub use link::LinkHomology;
pub use multivariable::AlexanderTerm;
pub(crate) use multivariable::Binomials;
pub use primary::{PrimaryInvariants, ZariskiFactor};
pub use series::PoincareSeries;
pub use simple::SimpleType;
pub use surface::{SurfaceInvariants, SurfaceType};
pub use zeta::{Pole, ZetaFunction};
