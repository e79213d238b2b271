//! The colengths that the equations of an ideal give, and its resolution does not.

use super::local::LocalIdeal;
use super::surface::{Presentation, SurfaceIdeal};
use crate::algebra::bases::colength;
use crate::algebra::{Bivariate, Multivariate, Product, Ring};
use crate::context::{Budget, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::hint::Remark;

/// Refuses what depends on more than the integral closure, if a reduction stands for the ideal.
pub(crate) fn check_listed(is_abridged: bool) -> Result<()> {
    if !is_abridged {
        return Ok(());
    }
    let cause = "the ideal has too many generators to list, so only its integral closure is known";
    Err(Error::new(ErrorKind::Limit, cause))
}

/// A product of powers at the origin, without its units.
fn germ(
    factors: impl IntoIterator<Item = Result<(Multivariate, u32)>>,
    ring: Ring<'_>,
) -> Result<Multivariate> {
    let mut factors = factors.into_iter().collect::<Result<Vec<_>>>()?;
    factors.retain(|factor| factor.0.vanishes_at_origin());
    Multivariate::product(&factors, ring)
}

impl LocalIdeal {
    /// The generators as they were typed, with the point at the origin.
    fn germs(&self, ring: Ring<'_>) -> Result<Vec<Multivariate>> {
        let moved = |(f, e): (Bivariate, u32)| Ok((f.at(&self.point, ring)?.into(), e));
        let each = |product: &Product| {
            let powers = [0, 1].map(|k| (Bivariate::variable(k), product.monomial[k]));
            germ(
                product.factors.iter().cloned().chain(powers).map(moved),
                ring,
            )
        };
        let typed = self.generators.as_deref().unwrap_or(&self.products);
        typed
            .iter()
            .filter(|product| !product.is_zero())
            .map(each)
            .collect()
    }

    /// The dimension of the local ring modulo the ideal, if that is finite.
    pub fn colength(&self) -> Result<Option<u64>> {
        check_listed(self.is_abridged)?;
        let budget = Budget::new(Limit::ResolverWork);
        let ring = Ring::new(&self.field.tower, &budget);
        colength(&self.germs(ring)?, 2, ring)
    }

    /// The Tjurina number of the ideal of a reduced curve. A generator of least order is its equation.
    pub fn tjurina(&self) -> Result<Option<u64>> {
        let budget = Budget::new(Limit::ResolverWork);
        let ring = Ring::new(&self.field.tower, &budget);
        let f = self
            .germs(ring)?
            .into_iter()
            .min_by_key(Multivariate::order)
            .unwrap_or_default();
        colength(&[f.derivative(0), f.derivative(1), f], 2, ring)
    }
}

impl SurfaceIdeal {
    /// The dimension of the local ring modulo the ideal, if that is finite and the surface has equations.
    pub(crate) fn colength(&self) -> Result<Option<u64>> {
        check_listed(self.remarks.contains(&Remark::abridged()))?;
        // Without generators it is the maximal ideal.
        if self.generators.is_empty() {
            return Ok(Some(1));
        }
        let Presentation::Equations(equations) = &self.surface else {
            return Ok(None);
        };
        let budget = Budget::new(Limit::ResolverWork);
        let ring = Ring::new(&self.field.tower, &budget);
        let point = self.point.as_deref().unwrap_or_default();
        let equations = equations.iter().map(|f| vec![(f.clone(), 1)]);
        let products = equations.chain(self.generators.clone()).map(|factors| {
            germ(
                factors.iter().map(|(f, e)| Ok((f.at(point, ring)?, *e))),
                ring,
            )
        });
        colength(
            &products.collect::<Result<Vec<_>>>()?,
            self.variables.len(),
            ring,
        )
    }
}
