//! Minimal generators of the complete ideal of a divisor, on any normal surface.
//!
//! Modulo a prime they come from linear conditions on series, and then they are lifted. That bounds
//! the ideal from above. Each is then resolved exactly, which shows that it lies in the ideal.

mod basis;
mod jets;
mod membership;
mod model;
mod target;
mod written;

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::Zero;

use self::basis::Search;
use self::jets::Jets;
use self::membership::Measured;
use self::model::Model;
use self::target::Target;
use super::germ::{Ideals, factors_of};
use super::jung::Fraction;
use super::locus::{Locus, Powers};
use super::resolved::Resolved;
use crate::algebra::modular::{Halt, Place, Prime, Residues, lucky, reconstruct};
use crate::algebra::{Element, Integer, Multivariate, Powers as Monomial, Ring};
use crate::context::{self, Budget, Limit};
use crate::error::{Error, Result};
use crate::generators::StandardBasis;
use crate::graph::Divisor;
use crate::ideals::{Factors, SurfaceIdeal};

/// A function that may divide every element of an ideal: a coordinate, or a typed factor.
struct Divisible {
    /// In the coordinates of the point.
    factors: Factors,
    typed: Option<Multivariate>,
    powers: Powers,
}

/// The resolution of some ideals on a surface, with what it takes to turn divisors into polynomials.
pub(crate) struct SurfaceIdeals {
    resolved: Resolved,
    /// Those that were resolved, and then the maximal ideal.
    ideals: Ideals,
    locus: Locus,
    /// The generators of the maximal ideal that are not zero on the surface.
    coordinates: Vec<Monomial>,
    fractions: Vec<Fraction>,
    /// The coordinates come first.
    divisible: Vec<Divisible>,
    /// For each prime so far, a model at each place above it, or none if it is unlucky.
    models: BTreeMap<u64, Option<Vec<Model>>>,
    /// Each polynomial that has been resolved, less its monomial factor.
    measured: BTreeMap<Multivariate, Arc<Measured>>,
}

/// The generator, the monomial and the coordinate of its coefficient.
type Key = (usize, Monomial, usize);

impl SurfaceIdeals {
    pub fn new(resolved: &Resolved) -> Result<Self> {
        let (germ, mut ideals) = (&resolved.germ, resolved.ideals.clone());
        let (budget, field) = (Budget::new(Limit::ResolverWork), ideals.field.clone());
        let ring = Ring::new(&field.tower, &budget);
        let (mut coordinates, mut fractions, mut divisible) = (Vec::new(), Vec::new(), Vec::new());
        // On a cyclic quotient a product is a function if the order of the group divides its exponents.
        let function = |factors: &Factors, ideals: &mut Ideals| -> Result<Option<Powers>> {
            let whole =
                |(k, e): (usize, i64)| (e % germ.order() == 0).then_some((k, e / germ.order()));
            Ok(germ
                .product(factors, ideals, ring)?
                .and_then(|p| p.into_iter().map(whole).collect()))
        };
        for monomial in germ.coordinates() {
            let factors = factors_of(&monomial);
            let Some(powers) = function(&factors, &mut ideals)? else {
                continue;
            };
            let (mut numerator, denominator, power) =
                germ.lowered(&monomial.clone().into(), ring)?;
            let power = power / germ.order();
            numerator = numerator.times(
                &denominator.power(context::exponent(power.max(0))?, ring)?,
                ring,
            )?;
            let place = match power < 0 && denominator.vanishes_at_origin() {
                true => ideals.place(denominator.clone().primitive(), &germ.projection, ring)?,
                false => None,
            };
            let power = context::exponent((-power).max(0))?;
            fractions.push(Fraction {
                numerator,
                denominator,
                power,
                place,
            });
            coordinates.push(monomial);
            divisible.push(Divisible {
                factors,
                typed: None,
                powers,
            });
        }
        ideals
            .generators
            .push(divisible.iter().map(|f| f.powers.clone()).collect());
        ideals.indices.push(1);
        let typed = resolved
            .typed
            .iter()
            .flat_map(|ideal| ideal.generators.iter().flatten());
        for (f, _) in typed.filter(|factor| factor.0.terms().len() > 1) {
            let factors = vec![(germ.typed.at_origin(f, ring)?, 1)];
            let is_invariant = germ
                .cyclic
                .is_none_or(|cyclic| cyclic.character(f) == Some(0));
            if is_invariant && let Some(powers) = function(&factors, &mut ideals)? {
                divisible.push(Divisible {
                    factors,
                    typed: Some(f.clone()),
                    powers,
                });
            }
        }
        Ok(Self {
            locus: Locus::new(&germ.projection, &ideals.functions, &field, &budget)?,
            resolved: resolved.clone(),
            ideals,
            coordinates,
            fractions,
            divisible,
            models: BTreeMap::new(),
            measured: BTreeMap::new(),
        })
    }

    fn ring_of(&self) -> &SurfaceIdeal {
        &self.resolved.germ.typed
    }

    /// Makes the models above a prime, unless that has been done.
    fn prepare(&mut self, prime: Prime, budget: &Budget) -> Result<()> {
        if !self.models.contains_key(&prime.value()) {
            let (levels, resolutions) = (
                self.ideals.field.tower.minimal_polynomials(),
                self.resolved.resolutions(),
            );
            let model = |place: Place| {
                let ideals = (&self.ideals, resolutions.len());
                let found = self
                    .resolved
                    .germ
                    .resolve_at(&place, &self.locus, ideals, budget)?;
                self.resolved.check(&found.1)?;
                Ok(Model::new(place, found))
            };
            let models = Place::above(prime, &levels, budget)
                .and_then(|all| all.into_iter().map(model).collect());
            self.models.insert(prime.value(), lucky(models)?);
        }
        Ok(())
    }

    /// The minimal generators of the ideal of a divisor, in the local ring of the point.
    ///
    /// The divisor must have the symmetries of the graph, as every multiplier ideal's has.
    pub fn standard_basis(&mut self, divisor: &Divisor) -> Result<StandardBasis> {
        let (generators, target) = self.generators(divisor)?;
        self.written(&generators, &target)
    }

    /// The colength of that ideal, unless it is infinite. Only a rational graph determines it.
    pub fn colength(&mut self, divisor: &Divisor) -> Result<Option<Integer>> {
        if self.has_arrows(&self.target(divisor)?.divisor) {
            return Ok(None);
        }
        Ok(Some(self.generators(divisor)?.1.colength.into()))
    }

    fn generators(&mut self, divisor: &Divisor) -> Result<(Vec<Factors>, Target)> {
        let budget = &Budget::new(Limit::ResolverWork);
        let mut target = self.target(divisor)?;
        let mut depth = 2;
        loop {
            let (state, mut failures) = (std::cell::RefCell::new((&mut *self, &mut target)), 0);
            let image = |prime: Prime| {
                let (ideals, target) = &mut *state.borrow_mut();
                ideals.prepare(prime, budget)?;
                ideals.image(prime, target, depth, budget)
            };
            // A guess may fail by chance. If the next does too, the conditions did not go far enough.
            let found = reconstruct(budget, image, |(numerators, _)| {
                let (ideals, target) = &mut *state.borrow_mut();
                let generators = lifted(numerators, ideals.ideals.field.tower.degree());
                let holds = ideals.holds(&generators, target, budget)?;
                failures += u8::from(!holds);
                Ok((holds || failures > 1).then_some(holds.then_some(generators)))
            })?;
            match found {
                Some(generators) => return Ok((generators, target)),
                None if self.has_arrows(&target.divisor) => depth *= 2,
                None => return Err(Error::internal("a generator does not lie in its ideal")),
            }
        }
    }

    fn has_arrows(&self, divisor: &[Integer]) -> bool {
        let exceptional = self.resolved.resolutions()[0].graph().exceptional();
        divisor[exceptional..].iter().any(|value| !value.is_zero())
    }

    /// The generators modulo a prime that has been prepared.
    fn image(
        &self,
        prime: Prime,
        target: &mut Target,
        depth: i64,
        budget: &Budget,
    ) -> Result<Residues<Key>, Halt> {
        let models = self.models.get(&prime.value()).and_then(Option::as_ref);
        let demands = models
            .ok_or(Halt::Unlucky)?
            .iter()
            .map(|model| self.demand(model, target));
        let demands = demands.collect::<Result<Vec<_>>>()?;
        let jets = &Jets::new(&demands, &self.fractions, depth, budget)?;
        let (raw, [ours, deep]) = (&demands[0].model.minimal.raw, &demands[0].divisors);
        let has_arrows = ours[raw.exceptional()..]
            .iter()
            .any(|value| !value.is_zero());
        let search = Search {
            jets,
            coordinates: &self.coordinates,
            budget,
        };
        let (generators, colength) = search.generators(has_arrows)?;
        target.colength = colength;
        // On a rational singularity the divisor gives the colength, and 1 - D·Z generators.
        if self.resolved.resolutions()[0].surface().is_rational && !has_arrows {
            let meeting: Integer = (0..raw.exceptional())
                .map(|i| raw.excess(ours, i) * (&deep[i] - &ours[i]))
                .sum();
            if raw.riemann_roch(ours) != colength.into() || meeting + 1 != generators.len().into() {
                return Err(Error::internal(
                    "the generators do not have the colength of their divisor",
                )
                .into());
            }
        }
        let terms = generators.into_iter().enumerate().flat_map(|(index, f)| {
            f.into_iter().flat_map(move |(monomial, c)| {
                c.into_iter()
                    .enumerate()
                    .map(move |(k, c)| ((index, monomial.clone(), k), c))
            })
        });
        Ok(terms.collect())
    }
}

/// Each generator as the variables to some powers, and last a polynomial that none of them divides.
fn lifted(numerators: Vec<(Key, Integer)>, degree: usize) -> Vec<Factors> {
    let generator = |terms: &[(Key, Integer)]| {
        let variables = terms
            .iter()
            .map(|term| term.0.1.exponents().len())
            .max()
            .unwrap_or(0);
        let least = |k: usize| terms.iter().map(|term| term.0.1.of(k)).min().unwrap_or(0);
        let content = Monomial::from_iter((0..variables).map(least));
        let rest = terms.chunk_by(|a, b| a.0.1 == b.0.1).map(|coordinates| {
            let (monomial, mut c) = (&coordinates[0].0.1, vec![Integer::ZERO; degree]);
            coordinates
                .iter()
                .for_each(|((_, _, k), value)| c[*k] = value.clone());
            let monomial = (0..variables).map(|k| monomial.of(k) - content.of(k));
            (monomial.collect(), Element::from_iter(c))
        });
        [
            factors_of(&content),
            vec![(Multivariate::from_iter(rest).primitive(), 1)],
        ]
        .concat()
    };
    numerators
        .chunk_by(|a, b| a.0.0 == b.0.0)
        .map(generator)
        .collect()
}
