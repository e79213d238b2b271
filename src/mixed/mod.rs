//! Several ideals on one resolution: mixed multiplier ideals with their regions, and quotients.

mod facets;
mod half_space;
mod polygon;
mod quotient;
mod region;
mod regions;
mod resolution;
mod sector;

pub use half_space::Inequality;
pub(crate) use quotient::Fraction;
pub use quotient::Quotient;
pub use region::Patch;
pub(crate) use regions::Regions;
pub use resolution::MixedResolution;
