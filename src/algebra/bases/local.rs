//! Ideals of the local ring at the origin: whether their colength is finite, and what it is.
//!
//! The colength can only grow modulo a prime. So a finite one there proves that it is finite, and
//! suggests the power of the maximal ideal modulo which to compute exactly.

use std::ops::Range;

use super::buchberger::Basis;
use super::coefficients::{Coefficients, Residues};
use super::order::Order;
use super::staircase::Staircase;
use crate::algebra::modular::{Halt, Prime, lucky, modulo};
use crate::algebra::{Multivariate, Powers, Ring};
use crate::context::Limit;
use crate::error::Result;

/// A colength is taken as infinite when it is so modulo this many primes.
const WITNESSES: usize = 2;

/// The first answer modulo a prime, or `None` if there is none modulo enough of them. The primes
/// divide no coefficient.
fn modulo_some_prime<T>(
    generators: &[Multivariate],
    mut attempt: impl FnMut(Prime) -> Result<Option<T>, Halt>,
) -> Result<Option<T>> {
    let terms = generators.iter().flat_map(Multivariate::terms);
    let keeps_terms =
        |prime: &Prime| (terms.clone()).all(|term| term.1.iter().any(|c| prime.reduce(c) != 0));
    let primes = [Prime::LARGEST].into_iter();
    let primes = primes
        .chain(Prime::descending().skip(1))
        .filter(keeps_terms);
    let answers = primes.filter_map(|prime| lucky(attempt(prime)).transpose());
    (answers.take(WITNESSES))
        .find_map(Result::transpose)
        .transpose()
}

/// An ideal, or the part of degree 1 of a quotient that is graded by some of the last variables.
#[derive(Clone, Copy)]
struct Module<'a> {
    relations: &'a [Multivariate],
    variables: usize,
    /// The number of those further variables.
    rank: usize,
}

impl<'a> Module<'a> {
    fn cyclic(relations: &'a [Multivariate], variables: usize) -> Self {
        Self {
            relations,
            variables,
            rank: 0,
        }
    }

    fn generators(self) -> Range<usize> {
        self.variables..self.variables + self.rank
    }

    /// The staircase that the basis modulo this power of the maximal ideal shows. It is the true
    /// one if it is no higher than that, and otherwise holds it.
    fn below<C: Coefficients>(self, cut: u32, field: C) -> Result<Option<Staircase>, Halt> {
        Limit::Degree.check(cut / 4)?;
        let basis = Basis::empty(Order::local(self.generators().end), Some(cut), self.rank);
        Ok(basis.with(self.relations, field)?.staircase())
    }

    /// The leads of a standard basis, by Lazard's homogenisation.
    fn leads<C: Coefficients>(self, field: C) -> Result<Vec<Powers>, Halt> {
        let last = self.generators().end;
        let forms = Vec::from_iter(self.relations.iter().map(|f| f.homogenised(last)));
        let basis = Basis::empty(Order::homogenised(last), None, 0).with(&forms, field)?;
        Ok(Vec::from_iter(
            basis.leads().iter().map(|lead| lead.with(last, 0)),
        ))
    }

    /// The staircase, unless it is infinite. Only the slower method can show that.
    fn staircase<C: Coefficients>(self, field: C) -> Result<Option<Staircase>, Halt> {
        let most = |of: fn(&Multivariate) -> u32| self.relations.iter().map(of).max().unwrap_or(0);
        let mut cut = most(|f| f.order().unwrap_or(0)) + 3;
        let patience = cut.max(2 * most(Multivariate::degree) + 2);
        loop {
            cut = match self.below(cut, field)? {
                Some(staircase) if staircase.height <= cut => return Ok(Some(staircase)),
                Some(staircase) => staircase.height.saturating_add(1).min(2 * cut),
                None if cut + cut / 2 <= patience => cut + cut / 2,
                None => return Ok(Staircase::of_module(&self.leads(field)?, self.generators())),
            }
        }
    }

    fn modular_staircase(self, ring: Ring<'_>) -> Result<Option<Staircase>> {
        modulo_some_prime(
            self.relations,
            |prime| modulo!(ring.tower, prime, finite => self.staircase(Residues(finite, ring.budget))),
        )
    }
}

fn count(staircase: Staircase) -> Result<u64> {
    match staircase.count {
        u64::MAX => Err(Limit::Degree.refusal()),
        count => Ok(count),
    }
}

/// The colength at the origin modulo a large prime. It is at least the true one, and all but
/// surely the same. `None` says that it is infinite modulo two such primes.
pub(crate) fn colength_bound(
    generators: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<Option<u64>> {
    let staircase = Module::cyclic(generators, variables).modular_staircase(ring)?;
    staircase.map(count).transpose()
}

/// The exact colength at the origin. `None` says that it is infinite modulo two large primes.
pub(crate) fn colength(
    generators: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<Option<u64>> {
    let module = Module::cyclic(generators, variables);
    let Some(modular) = module.modular_staircase(ring)? else {
        return Ok(None);
    };
    let mut cut = modular.height + 1;
    loop {
        match module.below(cut, ring)? {
            Some(staircase) if staircase.height <= cut => return count(staircase).map(Some),
            _ => cut *= 2,
        }
    }
}

/// Whether a module has finite length at the origin. A yes is proved, and a no holds modulo two
/// large primes.
///
/// Its generators are `rank` further variables. A relation is linear in those, or is free of them
/// and kills the whole module.
pub(crate) fn has_finite_length(
    mut relations: Vec<Multivariate>,
    variables: usize,
    rank: usize,
    ring: Ring<'_>,
) -> Result<bool> {
    let generator = |k: usize| Powers::single(variables + k, 1);
    for k in 0..rank {
        relations.extend((0..=k).map(|j| generator(j).times(&generator(k)).into()));
    }
    let module = Module {
        relations: &relations,
        variables,
        rank,
    };
    Ok(module.modular_staircase(ring)?.is_some())
}

/// The exact multiplicity at the origin of a germ of dimension 2.
///
/// It is that of the leads, which is the sum of their lengths along the coordinate planes.
pub(crate) fn multiplicity(
    equations: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<u64> {
    let (leads, mut sum) = (Module::cyclic(equations, variables).leads(ring)?, 0u64);
    for (i, j) in (0..variables).flat_map(|j| (0..j).map(move |i| (i, j))) {
        ring.budget.spend(20 * (leads.len() * variables) as u64)?;
        let others = (0..variables).filter(|&k| k != i && k != j);
        let along = (leads.iter()).map(|lead| others.clone().map(|k| lead.of(k)).collect());
        let staircase = Staircase::under(&Vec::from_iter(along), variables - 2);
        sum = sum.saturating_add(staircase.map_or(0, |staircase| staircase.count));
    }
    count(Staircase {
        count: sum,
        height: 0,
    })
}
