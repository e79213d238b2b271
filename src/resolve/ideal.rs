//! The built-in resolver, as methods of an ideal.

use super::germ::Germ;
use super::native::{self, Detail};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::graph::{Numbered, Resolution};
use crate::ideals::{Ideal, LocalIdeal};

fn dual_graph(ideals: &[&LocalIdeal], budget: &Budget) -> Result<Numbered> {
    let germ = Germ::new(ideals, &[], budget)?;
    Ok(native::resolve(&germ, Detail::Graph, budget)?
        .numbered(&germ)?
        .0)
}

impl LocalIdeal {
    pub fn resolve(&self) -> Result<Resolution> {
        self.resolve_within(&Budget::new(Limit::ResolverWork))
    }

    pub fn resolve_within(&self, budget: &Budget) -> Result<Resolution> {
        dual_graph(&[self], budget)?.resolution(0)
    }

    /// Refuses an ideal at another point.
    pub fn check_point(&self, other: &Self) -> Result<()> {
        if self.point == other.point {
            return Ok(());
        }
        Err(Error::input("the ideals are studied at different points"))
    }

    /// The least common log-resolution: one graph, with the divisor of each ideal in turn.
    pub fn resolve_together(ideals: &[&Self]) -> Result<Vec<Resolution>> {
        let Some(first) = ideals.first() else {
            return Ok(Vec::new());
        };
        ideals
            .iter()
            .try_for_each(|ideal| first.check_point(ideal))?;
        let graph = dual_graph(ideals, &Budget::new(Limit::ResolverWork))?;
        (0..ideals.len())
            .map(|ideal| graph.resolution(ideal))
            .collect()
    }
}

impl Ideal {
    /// The minimal log-resolution at the ideal's point, in the canonical numbering.
    ///
    /// The geometry is over the complex numbers, so each conjugate point has its own component.
    /// The point itself is blown up unless the ideal is the unit ideal or a power of one smooth
    /// branch. `docs/methods.md` describes the method.
    ///
    /// ```
    /// let resolution = mult_ideals::Ideal::parse("(x^2-y^3)*(y^2-x^3)")?.resolve()?;
    /// assert_eq!(resolution.divisor().to_string(), "(4,5,10,5,10,1,1)");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn resolve(&self) -> Result<Resolution> {
        self.local.resolve()
    }
}
