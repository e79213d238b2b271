//! A reduced hypersurface that is finite over the plane of x and y near the origin.

use super::fault::Fault;
use crate::algebra::{Multivariate, Ring};
use crate::error::{Error, Result};
use crate::surface::norm::{Factored, common_factor, resultant};

pub(super) struct Hypersurface {
    pub equation: Multivariate,
    pub sheets: u32,
    pub discriminant: Factored,
}

impl Hypersurface {
    /// Repeated factors that miss the origin are dropped.
    pub fn new(mut equation: Multivariate, ring: Ring<'_>) -> Result<Self> {
        let sheets = (equation.order_along(2))
            .ok_or_else(|| Error::internal("a projection is not finite"))?;
        loop {
            let derivative = equation.derivative(2);
            if let Some(discriminant) = resultant(&equation, &derivative, ring)? {
                return Ok(Self {
                    equation,
                    sheets,
                    discriminant,
                });
            }
            let [repeated, rest] = common_factor(&equation, &derivative, ring)?;
            if repeated.vanishes_at_origin() {
                return Err(Fault::NotReduced.into());
            }
            equation = rest;
        }
    }
}
