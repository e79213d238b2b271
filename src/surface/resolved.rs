//! The minimal log-resolution of some ideals on a surface, checked before it is given out.

use super::analytic;
use super::germ::{Ideals, SurfaceGerm};
use super::jung::{self, Graph};
use super::locus::{Locus, Powers};
use crate::algebra::modular::{Halt, Place, Prime, lucky};
use crate::algebra::{Integer, Ring};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::graph::{Divisor, MinimalResolution, RawIdeal, Resolution};
use crate::ideals::SurfaceIdeal;

/// Only finitely many primes are unlucky, and it takes huge coefficients to meet one.
const PRIMES: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct Resolved {
    pub(super) germ: SurfaceGerm,
    pub(super) ideals: Ideals,
    pub(super) typed: Vec<SurfaceIdeal>,
    resolutions: Vec<Resolution>,
}

/// The order of a product along a component, from those of the functions.
pub(super) fn order(orders: &[i128], product: &Powers) -> Integer {
    (product.iter().map(|&(k, e)| Integer::from(orders[k]) * e)).sum()
}

/// The order of an ideal along each component.
fn orders(graph: &Graph, generators: &[Powers]) -> Vec<Integer> {
    let least = |orders: &[i128]| generators.iter().map(|g| order(orders, g)).min();
    Vec::from_iter(
        graph
            .orders
            .iter()
            .map(|orders| least(orders).unwrap_or_default()),
    )
}

impl SurfaceGerm {
    /// The resolution of the first `count` ideals. The others are only measured.
    pub(super) fn resolve_at(
        &self,
        place: &Place,
        locus: &Locus,
        (ideals, count): (&Ideals, usize),
        budget: &Budget,
    ) -> Result<(Graph, MinimalResolution), Halt> {
        let mut graph = jung::resolve(locus, &ideals.generators, place, budget)?;
        let mut raw = std::mem::take(&mut graph.raw);
        for (generators, &index) in ideals.generators.iter().zip(&ideals.indices).take(count) {
            let (values, index) = (orders(&graph, generators), index.into());
            raw.ideals.push(RawIdeal { values, index });
        }
        let named = self.typed.name.as_deref().map(Resolution::of_surface);
        Ok((graph, raw.minimal(named.transpose()?.as_ref())?))
    }

    pub(super) fn resolve(
        &self,
        ideals: &Ideals,
        count: usize,
        budget: &Budget,
    ) -> Result<(Graph, MinimalResolution)> {
        let locus = Locus::new(&self.projection, &ideals.functions, &ideals.field, budget)?;
        let levels = ideals.field.tower.minimal_polynomials();
        self.at_a_lucky_prime(|prime| {
            let places = Place::above(prime, &levels, budget)?;
            self.resolve_at(&places[0], &locus, (ideals, count), budget)
        })
    }

    /// The result at the first prime that is not unlucky.
    pub(super) fn at_a_lucky_prime<T>(
        &self,
        attempt: impl Fn(Prime) -> Result<T, Halt>,
    ) -> Result<T> {
        for prime in self.primes().take(PRIMES) {
            if let Some(result) = lucky(attempt(prime))? {
                return Ok(result);
            }
        }
        Err(Error::internal(
            "no prime keeps the type of the branch curve of the surface",
        ))
    }
}

pub(super) fn breaks_laufers_formula() -> Error {
    Error::internal("a resolution does not satisfy Laufer's formula")
}

impl Resolved {
    /// The least common log-resolution of ideals on one surface, at the point of the first.
    pub fn new(typed: &[SurfaceIdeal]) -> Result<Self> {
        let budget = &Budget::new(Limit::ResolverWork);
        let first = typed
            .first()
            .ok_or_else(|| Error::input("there is no ideal"))?;
        let germ = SurfaceGerm::new(first, budget)?;
        let mut ideals = Ideals::over(first.field.clone());
        typed
            .iter()
            .try_for_each(|ideal| germ.add(ideal, &mut ideals, budget))?;
        if ideals.generators.iter().any(Vec::is_empty) {
            return Err(Error::input("the ideal vanishes on the surface")
                .suggest("it is the zero ideal there, which has no log-resolution"));
        }
        let resolutions = germ.resolve(&ideals, typed.len(), budget)?.1.resolutions;
        // The Milnor number at hand may be too large, if it was found at an unlucky prime.
        let fits = |milnor: u64| resolutions[0].genus_of_hypersurface(milnor).is_some();
        let (projection, ring) = (&germ.projection, Ring::new(&first.field.tower, budget));
        if !projection.milnor.is_none_or(fits)
            && !analytic::milnor(&projection.equation, ring)?.is_some_and(fits)
        {
            return Err(breaks_laufers_formula());
        }
        Ok(Self {
            germ,
            ideals,
            typed: typed.to_vec(),
            resolutions,
        })
    }

    /// The first of the ideals.
    pub fn typed(&self) -> &SurfaceIdeal {
        &self.germ.typed
    }

    /// One for each ideal, on the same graph.
    pub fn resolutions(&self) -> &[Resolution] {
        &self.resolutions
    }

    /// Resolving more functions must give the same minimal resolution.
    pub(super) fn check(&self, other: &MinimalResolution) -> Result<()> {
        if other.resolutions == self.resolutions {
            return Ok(());
        }
        Err(Error::internal("two resolutions of an ideal differ"))
    }

    /// The order of a function or an ideal along each component, unless it vanishes on the surface.
    ///
    /// Components that only the function tells apart come in any order.
    pub fn values(&self, function: &SurfaceIdeal) -> Result<Option<Divisor>> {
        let (budget, count) = (&Budget::new(Limit::ResolverWork), self.resolutions.len());
        let mut ideals = self.ideals.clone();
        self.germ.add(function, &mut ideals, budget)?;
        if ideals.indices[count] != 1 {
            return Err(Error::input(format!(
                "the function {function} is not invariant under the group"
            )));
        }
        if ideals.generators[count].is_empty() {
            return Ok(None);
        }
        let (graph, minimal) = self.germ.resolve(&ideals, count, budget)?;
        self.check(&minimal)?;
        let orders = orders(&graph, &ideals.generators[count]);
        Ok(Some(
            minimal.origins.iter().map(|&k| orders[k].clone()).collect(),
        ))
    }
}
