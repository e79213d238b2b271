//! Ideals of the local ring at the origin: whether their colength is finite, and what it is.
//!
//! The colength can only grow modulo a prime. So a finite one there proves that it is finite, and
//! suggests the power of the maximal ideal modulo which to compute exactly.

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
pub(super) fn modulo_some_prime<T>(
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

/// The staircase, if the basis modulo this power of the maximal ideal shows it. Otherwise a
/// higher power to try, and whether that is sure to do.
fn below<C: Coefficients>(
    cut: u32,
    generators: &[Multivariate],
    variables: usize,
    field: C,
) -> Result<Result<Staircase, (u32, bool)>, Halt> {
    Limit::Degree.check(cut / 4)?;
    let basis = Basis::of(generators, Order::local(variables), Some(cut), field)?;
    Ok(match basis.staircase() {
        Some(staircase) if staircase.height <= cut => Ok(staircase),
        Some(staircase) => Err((staircase.height.saturating_add(1).min(2 * cut), true)),
        None => Err((cut + cut / 2, false)),
    })
}

/// Whether no curve of zeros passes through the origin. One that does leaves some coordinate
/// hyperplane, and so stays in the saturation by that variable. For a homogeneous ideal that
/// comes from a basis with the variable last, by dividing (Bayer and Stillman).
fn is_isolated_in<C: Coefficients>(
    generators: &[Multivariate],
    variables: usize,
    field: C,
) -> Result<bool, Halt> {
    for variable in 0..variables {
        // The new variable takes the place of this one.
        let homogeneous = Vec::from_iter(generators.iter().map(|f| {
            let degree = f.degree();
            let moved = |m: &Powers| {
                (m.with(variable, degree - m.degree())).with(variables, m.of(variable))
            };
            Multivariate::from_iter(f.terms().iter().map(|(m, c)| (moved(m), c.clone())))
        }));
        let basis = Basis::of(&homogeneous, Order::graded(variables + 1), None, field)?;
        let has_unit = basis.minimal().any(|terms| {
            let lead = basis.order.powers(&terms[0].0);
            let constant = Powers::single(variable, lead.degree() - lead.of(variables));
            let constant = basis
                .order
                .key(&constant.with(variables, lead.of(variables)));
            terms.iter().any(|term| term.0 == constant)
        });
        if !has_unit {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The staircase, unless it is infinite.
fn staircase<C: Coefficients>(
    generators: &[Multivariate],
    variables: usize,
    field: C,
) -> Result<Option<Staircase>, Halt> {
    let most = |of: fn(&Multivariate) -> u32| generators.iter().map(of).max().unwrap_or(0);
    let (mut cut, mut is_finite) = (most(|f| f.order().unwrap_or(0)) + 3, false);
    let patience = 2 * most(Multivariate::degree) + 2;
    loop {
        match below(cut, generators, variables, field)? {
            Ok(staircase) => return Ok(Some(staircase)),
            Err((next, is_sure)) => (cut, is_finite) = (next, is_finite || is_sure),
        }
        if !is_finite && cut > patience {
            if !is_isolated_in(generators, variables, field)? {
                return Ok(None);
            }
            is_finite = true;
        }
    }
}

fn modular_staircase(
    generators: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<Option<Staircase>> {
    modulo_some_prime(generators, |prime| {
        modulo!(ring.tower, prime, finite => {
            staircase(generators, variables, Residues(finite, ring.budget))
        })
    })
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
    (modular_staircase(generators, variables, ring)?.map(count)).transpose()
}

/// Whether the origin is at most an isolated zero, with the same proviso.
pub(crate) fn is_isolated(
    generators: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<bool> {
    Ok(modular_staircase(generators, variables, ring)?.is_some())
}

/// The exact colength at the origin. `None` says that it is infinite modulo two large primes.
pub(crate) fn colength(
    generators: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<Option<u64>> {
    let Some(modular) = modular_staircase(generators, variables, ring)? else {
        return Ok(None);
    };
    let mut cut = modular.height + 1;
    loop {
        match below(cut, generators, variables, ring)? {
            Ok(staircase) => return count(staircase).map(Some),
            Err((next, _)) => cut = next,
        }
    }
}
