//! Minimal generators of the complete ideal of a divisor, on any normal surface.
//!
//! Modulo a prime they come from linear conditions on series, and then they are lifted. That bounds
//! the ideal from above. Each is then resolved exactly, which shows that it lies in the ideal.
//!
//! Coordinates and typed factors that divide the whole ideal I are taken out first. The conditions
//! of an arrow are infinitely many, so they are taken to some order, which doubles until the
//! generators pass. Independence modulo mI is read off the series too: with D for the divisor of I
//! and Z for that of m, mI is the ideal of D + Z on a rational singularity (Lipman). On any, it
//! holds that of B + 2Z, for a divisor B ≥ D with H¹(O(-B)) = 0 (Skoda). For a multiplier ideal B
//! is D. On a rational singularity the colength must be -D·(D + K)/2, and the number of generators
//! 1 - D·Z.
//!
//! A divisor that tells symmetric components apart is refused, as their numbering is a choice. No
//! multiplier ideal does.

mod basis;
mod frame;
mod jets;
mod membership;
mod model;
mod target;
mod written;

use std::collections::BTreeMap;

use self::basis::Search;
use self::frame::Frame;
use self::jets::Jets;
use self::membership::{Generator, Membership};
use self::model::Model;
use self::target::Target;
use super::resolved::Resolved;
use crate::algebra::modular::{Halt, Prime, Residues, lucky, reconstruct_within};
use crate::algebra::{Element, Integer, Multivariate, Powers};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::generators::StandardBasis;
use crate::graph::Divisor;

/// The resolution of some ideals on a surface, with what it takes to turn divisors into polynomials.
pub(crate) struct SurfaceIdeals {
    frame: Frame,
    /// Those above the first lucky prime.
    first: (u64, Vec<Model>),
    /// Those above each other prime so far, unless it is unlucky.
    models: BTreeMap<u64, Option<Vec<Model>>>,
    membership: Membership,
}

/// The generator, the monomial and the coordinate of its coefficient.
type Key = (usize, Powers, usize);

impl SurfaceIdeals {
    pub fn new(resolved: &Resolved) -> Result<Self> {
        let budget = &Budget::new(Limit::ResolverWork);
        let frame = Frame::new(resolved, budget)?;
        let first = (resolved.germ)
            .at_a_lucky_prime(|prime| Ok((prime.value(), frame.models(prime, budget)?)))?;
        Ok(Self {
            membership: Membership::new(&frame, &first.1[0]),
            models: BTreeMap::new(),
            frame,
            first,
        })
    }

    /// The minimal generators of the ideal of a divisor, in the local ring of the point.
    ///
    /// The divisor must have the symmetries of the graph, as every multiplier ideal's has.
    pub fn standard_basis(&mut self, divisor: &Divisor) -> Result<StandardBasis> {
        let target = Target::new(divisor, &self.frame, &self.first.1[0])?;
        let generators = self.generators(&target)?.0;
        let demand = target.demand(&self.frame, &self.first.1[0]);
        written::written(&generators, &target, &demand, &self.frame)
    }

    /// The colength of that ideal, unless it is infinite. Only a rational graph determines it.
    pub fn colength(&mut self, divisor: &Divisor) -> Result<Option<Integer>> {
        let target = Target::new(divisor, &self.frame, &self.first.1[0])?;
        let arrows = &target.divisor[self.frame.resolution().graph().exceptional()..];
        if arrows.iter().any(|value| *value != Integer::ZERO) {
            return Ok(None);
        }
        Ok(Some(self.generators(&target)?.1.into()))
    }

    /// The generators over their common factor, and the colength of their conditions.
    fn generators(&mut self, target: &Target) -> Result<(Vec<Generator>, usize)> {
        let Self {
            frame,
            first,
            models,
            membership,
        } = self;
        let budget = &Budget::new(Limit::ResolverWork);
        let has_arrows = target.demand(frame, &first.1[0]).has_arrows();
        for depth in (1..if has_arrows { 30 } else { 2 }).map(|k| 1 << k) {
            let (mut colength, mut failures) = (0, 0);
            let residues = |prime: Prime| {
                let key = prime.value();
                if key != first.0 && !models.contains_key(&key) {
                    models.insert(key, lucky(frame.models(prime, budget))?);
                }
                let models = models.get(&key).map_or(Some(&first.1), Option::as_ref);
                let found = image(target, frame, models.ok_or(Halt::Unlucky)?, depth, budget)?;
                colength = found.1;
                Ok(found.0)
            };
            // A guess may fail by chance. If the next does too, the conditions did not go far enough.
            let certify = |(numerators, _)| {
                let generators = lifted(numerators, frame.ideals.field.tower.degree());
                let holds = membership.holds(&generators, target, frame, budget)?;
                failures += u8::from(!holds);
                Ok((holds || failures > 1).then_some(holds.then_some(generators)))
            };
            let primes = frame.resolved.germ.primes();
            if let Some(generators) =
                reconstruct_within(primes, budget, residues, certify)?.flatten()
            {
                return Ok((generators, colength));
            }
        }
        Err(Error::internal("a generator does not lie in its ideal"))
    }
}

/// The generators modulo a prime, and the colength of their conditions.
fn image(
    target: &Target,
    frame: &Frame,
    models: &[Model],
    depth: i64,
    budget: &Budget,
) -> Result<(Residues<Key>, usize), Halt> {
    let demands = Vec::from_iter(models.iter().map(|model| target.demand(frame, model)));
    let (jets, coordinates) = (
        &Jets::new(&demands, &frame.fractions, depth, budget)?,
        &frame.coordinates,
    );
    let has_arrows = demands[0].has_arrows();
    let (generators, colength) = Search {
        jets,
        coordinates,
        budget,
    }
    .generators(has_arrows)?;
    let counts = [colength, generators.len()].map(Integer::from);
    if frame.resolution().is_rational() && !has_arrows && counts != demands[0].if_rational() {
        return Err(Error::internal("generators do not have the colength of their divisor").into());
    }
    let mut residues = Vec::new();
    for (index, generator) in generators.iter().enumerate() {
        for (monomial, c) in generator {
            residues.extend((0..c.len()).map(|k| ((index, monomial.clone(), k), c[k])));
        }
    }
    Ok((residues, colength))
}

fn lifted(numerators: Vec<(Key, Integer)>, degree: usize) -> Vec<Generator> {
    let generator = |terms: &[(Key, Integer)]| {
        let variables = terms
            .iter()
            .map(|term| term.0.1.exponents().len())
            .max()
            .unwrap_or(0);
        let least = |k: usize| terms.iter().map(|term| term.0.1.of(k)).min().unwrap_or(0);
        let content = Powers::from_iter((0..variables).map(least));
        let rest = terms.chunk_by(|a, b| a.0.1 == b.0.1).map(|coordinates| {
            let (monomial, mut c) = (&coordinates[0].0.1, vec![Integer::ZERO; degree]);
            coordinates
                .iter()
                .for_each(|((_, _, k), value)| c[*k] = value.clone());
            let monomial = (0..variables).map(|k| monomial.of(k) - content.of(k));
            (monomial.collect(), Element::from_iter(c))
        });
        (content.clone(), Multivariate::from_iter(rest).primitive())
    };
    numerators
        .chunk_by(|a, b| a.0.0 == b.0.0)
        .map(generator)
        .collect()
}
