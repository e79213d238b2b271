//! Bases of ideals of the polynomial ring modulo primes, where coefficients cannot swell.

use super::buchberger::Basis;
use super::coefficients::Residues;
use super::global::Groebner;
use super::order::Order;
use super::staircase::Staircase;
use crate::algebra::modular::{self, FiniteRing, Halt, Prime, lucky, modulo, reconstruct};
use crate::algebra::{Element, Multivariate, Powers, Ring};
use crate::context::Budget;
use crate::error::Result;

/// A colength is taken as infinite when it is so modulo this many primes.
const WITNESSES: usize = 2;

/// Whether a prime divides no coefficient.
fn keeps_terms<'a>(polynomials: impl Iterator<Item = &'a Multivariate>, prime: Prime) -> bool {
    (polynomials.flat_map(Multivariate::terms))
        .all(|term| term.1.iter().any(|c| prime.reduce(c) != 0))
}

/// The first answer modulo a prime, or `None` if there is none modulo enough of them. The primes
/// divide no coefficient.
pub(super) fn modulo_some_prime<'a, T>(
    polynomials: impl Iterator<Item = &'a Multivariate> + Clone,
    mut attempt: impl FnMut(Prime) -> Result<Option<T>, Halt>,
) -> Result<Option<T>> {
    let primes = [Prime::LARGEST]
        .into_iter()
        .chain(Prime::descending().skip(1));
    let answers = (primes.filter(|&prime| keeps_terms(polynomials.clone(), prime)))
        .filter_map(|prime| lucky(attempt(prime)).transpose());
    (answers.take(WITNESSES))
        .find_map(Result::transpose)
        .transpose()
}

/// The lead of a polynomial, one of its monomials, and the place of a coordinate of its coefficient.
type Place = ((Powers, Powers), usize);

/// The reduced basis in the graded order, sorted by places.
fn image<R: FiniteRing>(
    generators: &[Multivariate],
    variables: usize,
    finite: &R,
    budget: &Budget,
) -> Result<modular::Residues<Place>, Halt> {
    let (order, field) = (Order::graded(variables), Residues(finite, budget));
    let basis = Basis::empty(order.clone(), None, 0).with_polynomials(generators, field)?;
    let mut image = Vec::new();
    for terms in basis.minimal() {
        for (key, c) in terms {
            let pair = (order.powers(&terms[0].0), order.powers(key));
            let coordinates = R::coordinates(c).iter().enumerate();
            image.extend(coordinates.map(|(place, &c)| ((pair.clone(), place), c)));
        }
    }
    image.sort_unstable();
    Ok(image)
}

/// What the leads in the graded order tell, modulo the first prime at which they tell anything.
pub(crate) fn from_leads<T>(
    generators: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
    mut told: impl FnMut(&[Powers]) -> Option<T>,
) -> Result<Option<T>> {
    modulo_some_prime(generators.iter(), |prime| {
        let image = modulo!(ring.tower, prime, finite => image(generators, variables, finite, ring.budget))?;
        let mut leads = Vec::from_iter(image.into_iter().map(|(((lead, _), _), _)| lead));
        leads.dedup();
        Ok(told(&leads))
    })
}

/// The length of the projective scheme of some forms modulo a large prime, which is at least the
/// true one. `None` says that it is infinite modulo two such primes.
pub(crate) fn projective_length_bound(
    forms: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<Option<u64>> {
    from_leads(forms, variables, ring, |leads| {
        (0..variables).try_fold(0u64, |sum, chart| {
            let length = Staircase::along(leads, &[chart], variables)?.count;
            Some(sum.saturating_add(length))
        })
    })
}

/// The graded basis of an ideal that holds the generators, and has the leads that they have modulo
/// a prime.
///
/// It is their own unless that prime was unlucky. It surely is if a graded basis of finite colength
/// is among them, since the colength can then only grow modulo a prime.
pub(crate) fn lifted(
    generators: &[Multivariate],
    variables: usize,
    ring: Ring<'_>,
) -> Result<Groebner> {
    let image = |prime| match keeps_terms(generators.iter(), prime) {
        true => {
            modulo!(ring.tower, prime, finite => image(generators, variables, finite, ring.budget))
        }
        false => Err(Halt::Unlucky),
    };
    reconstruct(ring.budget, image, |(coordinates, _)| {
        let terms = Element::gathered(coordinates);
        let (mut leads, mut polynomials) = (Vec::new(), Vec::new());
        for terms in terms.chunk_by(|a, b| a.0.0 == b.0.0) {
            leads.push(terms[0].0.0.clone());
            let terms = terms.iter().map(|((_, m), c)| (m.clone(), c.clone()));
            polynomials.push(Multivariate::from_iter(terms).primitive());
        }
        let basis = Groebner::new(&polynomials, Order::graded(variables), ring)?;
        for f in generators {
            if !basis.remainder(f, ring)?.is_zero() {
                return Ok(None);
            }
        }
        Ok(basis
            .leads()
            .iter()
            .all(|lead| leads.contains(lead))
            .then_some(basis))
    })
}
