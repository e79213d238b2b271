//! A resolution together with the blow-ups that led to it.

use std::sync::Arc;

use super::germ::Germ;
use super::native::{self, Atlas, Detail};
use crate::context::Budget;
use crate::error::Result;
use crate::graph::{Numbered, Resolution};
use crate::ideals::LocalIdeal;

/// The least common log-resolution of some ideals, with the coordinates that the resolver met.
pub(crate) struct BlowUps {
    pub germ: Arc<Germ>,
    pub atlas: Atlas,
    pub graph: Numbered,
    /// The orbit of each exceptional component.
    pub orbits: Vec<usize>,
}

impl BlowUps {
    /// There is at least one ideal.
    pub fn new(ideals: &[&LocalIdeal], detail: Detail, budget: &Budget) -> Result<Self> {
        for ideal in &ideals[1..] {
            ideals[0].check_point(ideal)?;
        }
        Self::of(Germ::new(ideals, &[], budget)?.into(), detail, budget)
    }

    fn of(germ: Arc<Germ>, detail: Detail, budget: &Budget) -> Result<Self> {
        let atlas = native::resolve(&germ, detail, budget)?;
        let (graph, orbits) = atlas.numbered(&germ)?;
        Ok(Self {
            germ,
            atlas,
            graph,
            orbits,
        })
    }

    /// The graph with the divisor of each ideal in turn.
    pub fn resolutions(&self) -> Result<Vec<Resolution>> {
        (0..self.germ.resolved().len())
            .map(|ideal| self.graph.resolution(ideal))
            .collect()
    }

    /// The same with coordinates on every component. There is nothing to do unless the resolver
    /// wrote down a tail of base points without following it.
    pub fn with_charts(self: &Arc<Self>, budget: &Budget) -> Result<Arc<Self>> {
        if self.atlas.orbits.iter().all(|orbit| orbit.place.is_some()) {
            return Ok(self.clone());
        }
        Self::of(self.germ.clone(), Detail::Charts, budget).map(Arc::new)
    }
}
