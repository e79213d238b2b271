//! The invariants of a surface: those that its graph determines, and the others from its equations.

use super::analytic;
use super::resolved::{Resolved, breaks_laufers_formula};
use crate::algebra::{Integer, Rational, Ring};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::graph::Divisor;
use crate::ideals::Presentation;
use crate::invariants::SurfaceInvariants;

impl Resolved {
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
        if let (None, Presentation::Equations(equations)) = (&all.multiplicity, &typed.surface) {
            let moved = equations.iter().map(|f| typed.at_origin(f, ring));
            let (moved, variables) = (moved.collect::<Result<Vec<_>>>()?, typed.variables.len());
            let dimension = analytic::embedding_dimension(&moved, variables, ring)?;
            all.embedding_dimension = Some(dimension.into());
            let multiplicity = analytic::multiplicity(&moved, variables, ring);
            all.multiplicity =
                (all.within_limits("multiplicity", multiplicity)?).map(Integer::from);
        }
        if projection.milnor.is_some() && all.milnor.is_none() {
            budget.renew();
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
