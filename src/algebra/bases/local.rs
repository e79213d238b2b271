//! Ideals of the local ring at the origin: whether their colength is finite, and what it is.
//!
//! The colength can only grow modulo a prime. So a finite one there proves that it is finite, and
//! suggests the power of the maximal ideal modulo which to compute exactly.

use super::buchberger::Basis;
use super::coefficients::{Coefficients, Residues};
use super::modular::modulo_some_prime;
use super::order::Order;
use super::staircase::Staircase;
use crate::algebra::modular::{Halt, modulo};
use crate::algebra::{Multivariate, Powers, Ring};
use crate::context::Limit;
use crate::error::Result;

/// Polynomials without denominators, each in its own component of a free module. Those count from
/// 1, and a polynomial in component 0 stands alone, and kills the whole module.
pub(crate) type Relation = Vec<(usize, Multivariate)>;

/// A quotient of a free module, or of the ring if the rank is 0.
struct Module {
    relations: Vec<Relation>,
    variables: usize,
    rank: usize,
}

impl Module {
    fn cyclic(generators: &[Multivariate], variables: usize) -> Self {
        Self {
            relations: generators.iter().map(|f| vec![(0, f.clone())]).collect(),
            variables,
            rank: 0,
        }
    }

    fn polynomials(&self) -> impl Iterator<Item = &Multivariate> + Clone {
        self.relations.iter().flatten().map(|part| &part.1)
    }

    /// The staircase that the basis modulo this power of the maximal ideal shows. It is the true
    /// one if it is no higher than that, and otherwise holds it.
    fn below<C: Coefficients>(&self, cut: u32, field: C) -> Result<Option<Staircase>, Halt> {
        Limit::Degree.check(cut / 4)?;
        let basis = Basis::empty(Order::local(self.variables), Some(cut), self.rank);
        let terms = |relation: &Relation| basis.terms(relation.iter().map(|(k, f)| (*k, f)), field);
        let relations = self.relations.iter().map(terms).collect();
        Ok(basis.with(relations, field)?.staircase())
    }

    /// The leads of a standard basis, by Lazard's homogenisation.
    fn leads<C: Coefficients>(&self, field: C) -> Result<Vec<(usize, Powers)>, Halt> {
        let last = self.variables;
        let basis = Basis::empty(Order::homogenised(last), None, self.rank);
        let terms = |relation: &Relation| {
            let degree = relation
                .iter()
                .fold(0, |most, part| part.1.degree().max(most));
            let forms = Vec::from_iter(
                relation
                    .iter()
                    .map(|(k, f)| (*k, f.homogenised(last, degree))),
            );
            basis.terms(forms.iter().map(|(k, f)| (*k, f)), field)
        };
        let relations = self.relations.iter().map(terms).collect();
        let leads = basis.with(relations, field)?.leads().into_iter();
        Ok(leads.map(|(k, lead)| (k, lead.with(last, 0))).collect())
    }

    /// The staircase, unless it is infinite. Only the slower method can show that.
    fn staircase<C: Coefficients>(&self, field: C) -> Result<Option<Staircase>, Halt> {
        let most = |of: fn(&Multivariate) -> u32| self.polynomials().map(of).max().unwrap_or(0);
        let mut cut = most(|f| f.order().unwrap_or(0)) + 3;
        let patience = cut.max(2 * most(Multivariate::degree) + 2);
        loop {
            cut = match self.below(cut, field)? {
                Some(staircase) if staircase.height <= cut => return Ok(Some(staircase)),
                Some(staircase) => staircase.height.saturating_add(1).min(2 * cut),
                None if cut + cut / 2 <= patience => cut + cut / 2,
                None => {
                    return Ok(Staircase::of_module(
                        self.leads(field)?,
                        self.variables,
                        self.rank,
                    ));
                }
            }
        }
    }

    fn modular_staircase(&self, ring: Ring<'_>) -> Result<Option<Staircase>> {
        modulo_some_prime(
            self.polynomials(),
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
pub(crate) fn has_finite_length(
    relations: Vec<Relation>,
    variables: usize,
    rank: usize,
    ring: Ring<'_>,
) -> Result<bool> {
    let module = Module {
        relations,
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
    let leads = Module::cyclic(equations, variables).leads(ring)?;
    let (leads, mut sum) = (Vec::from_iter(leads.into_iter().map(|lead| lead.1)), 0u64);
    for (i, j) in (0..variables).flat_map(|j| (0..j).map(move |i| (i, j))) {
        ring.budget.spend(20 * (leads.len() * variables) as u64)?;
        let staircase = Staircase::along(&leads, &[i, j], variables);
        sum = sum.saturating_add(staircase.map_or(0, |staircase| staircase.count));
    }
    count(Staircase {
        count: sum,
        height: 0,
    })
}

/// Whether an ideal holds some polynomials in the local ring at the origin.
///
/// It does if they leave its colength as it is, or else its leads.
pub(crate) fn holds_locally(
    generators: &[Multivariate],
    others: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<bool> {
    let all = [generators, others].concat();
    if let Some(finite) = colength(generators, variables, ring)? {
        return Ok(colength(&all, variables, ring)? == Some(finite));
    }
    let ours = Module::cyclic(generators, variables).leads(ring)?;
    let is_ours = |(_, lead): &(usize, Powers)| {
        (ours.iter()).any(|(_, own)| (0..variables).all(|k| own.of(k) <= lead.of(k)))
    };
    Ok(Module::cyclic(&all, variables)
        .leads(ring)?
        .iter()
        .all(is_ours))
}
