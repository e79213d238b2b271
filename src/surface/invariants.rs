//! The invariants of a surface: those that its graph determines, and the others from its equations.

use super::analytic;
use super::resolved::{Resolved, breaks_laufers_formula};
use crate::algebra::{Integer, Multivariate, Rational, Ring};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::graph::Divisor;
use crate::ideals::Presentation;
use crate::invariants::SurfaceInvariants;

impl Resolved {
    /// What a function finds from the equations, moved to the origin. A cyclic quotient has none.
    fn by_equations<T>(
        &self,
        find: fn(&[Multivariate], usize, Ring<'_>) -> Result<T>,
    ) -> Result<Option<T>> {
        let (typed, budget) = (&self.germ.typed, Budget::new(Limit::ResolverWork));
        let Presentation::Equations(equations) = &typed.surface else {
            return Ok(None);
        };
        let ring = Ring::new(&typed.field.tower, &budget);
        let moved = equations.iter().map(|f| typed.at_origin(f, ring));
        find(
            &moved.collect::<Result<Vec<_>>>()?,
            typed.variables.len(),
            ring,
        )
        .map(Some)
    }

    /// The multiplicity of a surface that was given by equations.
    pub fn multiplicity(&self) -> Result<Option<Integer>> {
        Ok(self
            .by_equations(analytic::multiplicity)?
            .map(Integer::from))
    }

    /// They are `None` at a smooth point. `colength` measures the ideal of a divisor.
    pub fn invariants(
        &self,
        colength: impl FnOnce(&Divisor) -> Result<Option<Integer>>,
    ) -> Result<Option<SurfaceInvariants>> {
        let Some(mut all) = self.resolutions()[0].surface_invariants()? else {
            return Ok(None);
        };
        let (typed, projection) = (&self.germ.typed, &self.germ.projection);
        let budget = Budget::new(Limit::ResolverWork);
        let ring = Ring::new(&typed.field.tower, &budget);
        if all.multiplicity.is_none() {
            let dimension = self.by_equations(analytic::embedding_dimension)?;
            all.embedding_dimension = dimension.map(Integer::from);
            all.multiplicity = all
                .within_limits("multiplicity", self.multiplicity())?
                .flatten();
        }
        if projection.milnor.is_some() && all.milnor.is_none() {
            let milnor = analytic::milnor(&projection.equation, ring);
            if let Some(milnor) = all.within_limits("milnor", milnor)? {
                let genus = milnor.and_then(|mu| all.minimal_resolution.genus_of_hypersurface(mu));
                all.geometric_genus = Some(genus.ok_or_else(breaks_laufers_formula)?);
                all.milnor = milnor.map(Integer::from);
            }
        }
        if projection.milnor.is_some() && all.tjurina.is_none() {
            budget.renew();
            let tjurina = analytic::tjurina(&projection.equation, ring);
            all.tjurina = (all.within_limits("tjurina", tjurina)?.flatten()).map(Integer::from);
        }
        if all.geometric_genus.is_none() {
            // The divisor D of a multiplier ideal has no H¹, so its colength is χ(O_D) + p_g.
            let resolution = &self.resolutions()[0];
            let start = resolution.multiplier_ideal(&Rational::default())?;
            let colength = all
                .within_limits("geometric_genus", colength(&start))?
                .flatten();
            all.geometric_genus = colength.map(|length| length - resolution.riemann_roch(&start));
        }
        Ok(Some(all))
    }
}
