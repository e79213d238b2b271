//! Polynomials over a tower: as they are computed with, as they were typed, and as they are shown.

pub(super) mod bivariate;
pub(crate) mod implicit;
pub(super) mod jets;
pub(super) mod multivariate;
pub(super) mod polynomial;
pub(super) mod product;
pub(crate) mod resultant;
mod taylor_shift;
pub(crate) mod univariate;
