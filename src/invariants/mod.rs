//! Numbers that are read off a resolution.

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
