//! Several ideals on one resolution: mixed multiplier ideals with their regions, and quotients.
//!
//! At c = (n₁, ..., n_r)/N, the ideal and its multiplicity are those of the product of the powers
//! a_i^n_i at the exponent 1/N. If D is its antinef divisor, its region is where Σ c_i e_i < k + 1 + d
//! on every component. `half_space` keeps the conditions that imply the others, `facets` finds those
//! that are needed, and `regions` goes through a box.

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
