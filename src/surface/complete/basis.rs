//! Short minimal generators of the functions that meet some conditions, modulo one prime.
//!
//! The algorithm of Buchberger and Möller gives a Gröbner basis. Among it and the monomials of the
//! ideal I, the shortest that are independent modulo mI are taken.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::jets::{Jet, Jets};
use crate::algebra::Powers;
use crate::algebra::modular::{Echelon, Halt};
use crate::context::{Budget, Limit};

/// The monomials with the coordinates of their coefficients. The leading one is the last.
pub(super) type Sparse = Vec<(Powers, Vec<u64>)>;

/// The lower degree comes first, and then the earlier variable.
pub(super) fn rank(monomial: &Powers) -> (u32, Reverse<Powers>) {
    (monomial.degree(), Reverse(monomial.clone()))
}

fn divides(divisor: &Powers, monomial: &Powers) -> bool {
    (divisor.exponents().iter().enumerate()).all(|(k, &exponent)| exponent <= monomial.of(k))
}

/// A space of jets over the field of the coefficients, seen in the terms of one divisor.
#[derive(Clone)]
struct Span<'a> {
    jets: &'a Jets<'a>,
    divisor: usize,
    echelon: Echelon,
    budget: &'a Budget,
}

impl<'a> Span<'a> {
    fn new(jets: &'a Jets<'a>, divisor: usize, budget: &'a Budget) -> Self {
        let echelon = Echelon::new(jets.prime, jets.widths[divisor]);
        Self {
            jets,
            divisor,
            echelon,
            budget,
        }
    }

    /// Takes in an independent jet. For any other, gives the combination that cancels it.
    fn insert(&mut self, jet: &Jet) -> Result<Option<Vec<u64>>, Halt> {
        let width = self.jets.widths[self.divisor] + self.echelon.rank();
        Limit::ResolverMemory.check(12 * width * self.echelon.rank())?;
        for element in 0..self.jets.degree() {
            let vector = self.jets.vector(jet, element, self.divisor)?;
            match self.echelon.insert(vector, self.budget)? {
                Some(_) if element > 0 => return Err(Halt::Unlucky),
                Some(relation) => return Ok(Some(relation)),
                None => {}
            }
        }
        Ok(None)
    }
}

pub(super) struct Search<'a> {
    pub jets: &'a Jets<'a>,
    /// The monomials that generate the maximal ideal.
    pub coordinates: &'a [Powers],
    pub budget: &'a Budget,
}

impl Search<'_> {
    fn monomial(&self, monomial: Powers) -> (Powers, Vec<u64>) {
        (
            monomial,
            Vec::from_iter((0..self.jets.degree()).map(|k| u64::from(k == 0))),
        )
    }

    /// The reduced Gröbner basis with its jets, and the colength.
    fn groebner(&self) -> Result<(Vec<(Sparse, Jet)>, usize), Halt> {
        let (jets, mut span) = (self.jets, Span::new(self.jets, 0, self.budget));
        let (mut standard, mut basis) = (Vec::<(Powers, Jet)>::new(), Vec::<(Sparse, Jet)>::new());
        let mut pending = BTreeMap::from([(rank(&Powers::default()), None::<(usize, usize)>)]);
        while let Some(((_, Reverse(monomial)), source)) = pending.pop_first() {
            self.budget.spend(20 * basis.len() as u64 + 200)?;
            if basis
                .iter()
                .any(|(f, _)| divides(&f[f.len() - 1].0, &monomial))
            {
                continue;
            }
            let jet = source.map_or(Ok(jets.one()), |(k, by)| jets.times(&standard[k].1, by))?;
            let Some(relation) = span.insert(&jet)? else {
                for (by, coordinate) in self.coordinates.iter().enumerate() {
                    let product = rank(&monomial.times(coordinate));
                    pending.entry(product).or_insert(Some((standard.len(), by)));
                }
                standard.push((monomial, jet));
                continue;
            };
            let lead = self.monomial(monomial);
            let terms = standard.iter().zip(relation.chunks(jets.degree()));
            let terms = Vec::from_iter(terms.filter(|term| term.1.iter().any(|&c| c != 0)));
            let summands = terms.iter().map(|(known, c)| (&known.1, *c));
            let jet = jets.combination(&Vec::from_iter(summands.chain([(&jet, &lead.1[..])])))?;
            let terms = terms
                .into_iter()
                .map(|(known, c)| (known.0.clone(), c.to_vec()));
            basis.push((terms.chain([lead]).collect(), jet));
        }
        Ok((basis, standard.len()))
    }

    /// Least monomials of the ideal, each as a product of coordinates. They need not be among the
    /// leads, as x¹⁰ is not in (y - x - x², x¹⁰). At most `most` with the same orders are followed.
    fn monomials(&self, most: usize) -> Result<Vec<(Powers, Vec<usize>)>, Halt> {
        let (orders, mut found) = (&self.jets.orders, Vec::<(Powers, Vec<usize>)>::new());
        let mut seen: FxHashMap<Vec<i128>, usize> = FxHashMap::default();
        let first = (vec![0; orders.values.len()], Vec::new());
        let mut pending = BTreeMap::from([(rank(&Powers::default()), first)]);
        // They only make generators shorter, so they get no more work than the basis takes.
        for _ in 0..(self.jets.widths[0] + most + 100) * 8 {
            let Some(((_, Reverse(monomial)), (ours, factors))) = pending.pop_first() else {
                break;
            };
            self.budget
                .spend(100 * (self.coordinates.len() + found.len() + factors.len()) as u64)?;
            let meets = |k: usize| ours.iter().zip(&orders.values).all(|(a, b)| *a >= b[k]);
            let alike = seen.entry(ours.clone()).or_default();
            if *alike >= most || meets(1) || found.iter().any(|f| divides(&f.0, &monomial)) {
                continue;
            }
            *alike += 1;
            if meets(0) {
                found.push((monomial, factors));
                continue;
            }
            for (by, (coordinate, more)) in
                self.coordinates.iter().zip(&orders.coordinates).enumerate()
            {
                pending
                    .entry(rank(&monomial.times(coordinate)))
                    .or_insert_with(|| {
                        (
                            ours.iter().zip(more).map(|(a, b)| a + b).collect(),
                            [&factors[..], &[by]].concat(),
                        )
                    });
            }
        }
        Ok(found)
    }

    /// The generators and the colength. If there are arrows, elements of high degree may meet their
    /// conditions only as far as those go, so low degrees come first.
    pub fn generators(&self, has_arrows: bool) -> Result<(Vec<Sparse>, usize), Halt> {
        let (jets, (basis, colength)) = (self.jets, self.groebner()?);
        let mut span = Span::new(jets, 1, self.budget);
        let mut pending = Vec::from_iter(basis.iter().map(|element| element.1.clone()));
        while let Some(jet) = pending.pop() {
            for by in 0..self.coordinates.len() {
                let product = jets.times(&jet, by)?;
                if product.iter().any(|f| !f.is_zero()) && span.insert(&product)?.is_none() {
                    pending.push(product);
                }
            }
        }
        let (mut whole, mut count) = (span.clone(), 0);
        for (_, jet) in &basis {
            count += usize::from(whole.insert(jet)?.is_none());
        }

        let monomials = self.monomials(count)?.into_iter();
        let monomials =
            monomials.map(|(monomial, factors)| (vec![self.monomial(monomial)], Err(factors)));
        let mut candidates =
            Vec::from_iter(monomials.chain(basis.into_iter().map(|(f, jet)| (f, Ok(jet)))));
        candidates.sort_by_cached_key(|(f, _)| {
            let lead = rank(&f[f.len() - 1].0);
            (
                f.len() > 1,
                if has_arrows { lead.0 } else { 0 },
                f.len(),
                lead,
            )
        });
        let mut generators = Vec::new();
        for (f, jet) in candidates {
            if generators.len() == count {
                break;
            }
            let jet = jet.or_else(|factors| {
                factors
                    .iter()
                    .try_fold(jets.one(), |jet, &by| jets.times(&jet, by))
            })?;
            generators.extend(span.insert(&jet)?.is_none().then_some(f));
        }
        generators.sort_by_cached_key(|f| rank(&f[0].0));
        Ok((generators, colength))
    }
}
