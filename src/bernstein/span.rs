//! How much of each eigenspace of the monodromy the periods of order α span.
//!
//! Modulo the foot of its Jordan blocks, an eigenspace embeds in the sum of the cohomologies of the
//! rupture components. The span is that of the residues of the monomials there. Those of high
//! value need the fewest terms of f, so they are tried first, and as a rule they are enough.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use super::expansion::{Expansion, Neighbourhood};
use super::moments::{Class, Moments};
use crate::algebra::modular::{self, Prime};
use crate::algebra::{Bivariate, Element, Integer, Monomial, Rational, linear};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::resolve::BlowUps;

/// The eigenspace of exp(2πiα), modulo the foot of its Jordan blocks.
pub(super) struct Eigenspace {
    /// α, in (0, 1).
    pub exponent: Rational,
    /// The multiplicity of α in the spectrum, which the span has for its least dimension.
    pub jump: usize,
    pub dimension: usize,
    /// The number of its Jordan blocks of size 2.
    pub blocks: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Span {
    Zero,
    Proper,
    Everything,
}

/// From this depth on, it is quicker to ask first whether any root moves at all.
const DEEP: u32 = 32;

/// The span in each eigenspace.
pub(super) fn spans(
    eigenspaces: &[Eigenspace],
    blow_ups: impl FnOnce() -> Result<Arc<BlowUps>>,
    is_quasi_homogeneous: impl Fn() -> Result<bool>,
    budget: &Budget,
) -> Result<Vec<Span>> {
    // No period has an order below the log-canonical threshold, which is the first jump.
    let lct = eigenspaces.iter().position(|space| space.jump > 0);
    let mut spans = vec![Span::Everything; eigenspaces.len()];
    spans[..lct.unwrap_or(0)].fill(Span::Zero);
    let open =
        (lct.unwrap_or(0)..spans.len()).filter(|&k| eigenspaces[k].jump < eigenspaces[k].dimension);
    let mut open = Vec::from_iter(open);
    if open.is_empty() {
        return Ok(spans);
    }
    let blow_ups = blow_ups()?;
    let curve = Curve::new(&blow_ups, budget)?;
    let mut depth = 1;
    while !open.is_empty() {
        // Its lattice is saturated already, so each span is the least that the spectrum allows.
        if depth == DEEP && is_quasi_homogeneous()? {
            for k in open {
                spans[k] = if eigenspaces[k].jump == 0 {
                    Span::Zero
                } else {
                    Span::Proper
                };
            }
            break;
        }
        let expansions = curve.components.iter().map(|along| {
            let orders = (open.iter()).filter_map(|&k| order(along, &eigenspaces[k].exponent));
            let depth = orders.max().unwrap_or(0).min(depth);
            Expansion::new(along, &curve.factors, depth, budget)
        });
        let mut expansions: Vec<_> = expansions.collect::<Result<_>>()?;
        for k in std::mem::take(&mut open) {
            match curve.span(&eigenspaces[k], &mut expansions, depth, budget)? {
                Some(span) => spans[k] = span,
                None => open.push(k),
            }
        }
        depth *= 2;
    }
    Ok(spans)
}

/// The highest value on a component of a function with a residue for α there, if there is one.
fn order(along: &Neighbourhood, alpha: &Rational) -> Option<u32> {
    let (weight, rest) = (alpha.numer() * along.value).div_rem(alpha.denom());
    let weight = weight.to_u32().filter(|_| rest.is_zero())?;
    weight.checked_sub(along.log_discrepancy)
}

struct Curve<'a> {
    factors: Vec<&'a Bivariate>,
    /// One of each set of conjugate rupture components.
    components: Vec<Neighbourhood>,
    /// The leading monomial of the equation. A multiple of that has no periods of order below 1.
    leading: Monomial,
    /// The degree of the equation's field.
    degree: usize,
}

impl<'a> Curve<'a> {
    fn new(blow_ups: &'a BlowUps, budget: &Budget) -> Result<Self> {
        let factors = blow_ups.germ.factors.iter();
        let factors = factors.filter(|factor| factor.multiplicities[0] > 0);
        let factors = Vec::from_iter(factors.map(|factor| &factor.polynomial));
        let leads = factors.iter().filter_map(|f| {
            let monomials = f.terms().iter().map(|term| term.0);
            monomials.min_by_key(|[i, j]| (i + j, *i))
        });
        let rupture = blow_ups.graph.resolution(0)?.rupture();
        let orbits = rupture.components().iter();
        let orbits = BTreeSet::from_iter(orbits.map(|c| blow_ups.orbits[c.index()]));
        let components = (orbits.into_iter()).map(|k| Neighbourhood::new(blow_ups, k, budget));
        Ok(Self {
            components: components.collect::<Result<_>>()?,
            leading: leads.fold([0, 0], |[a, b], [i, j]| [a + i, b + j]),
            degree: blow_ups.germ.tower.degree(),
            factors,
        })
    }

    /// The monomials that have a residue on some component, and on none need more than this depth.
    fn monomials(
        &self,
        orders: &[(&Neighbourhood, u32)],
        depth: u32,
        budget: &Budget,
    ) -> Result<Vec<Monomial>> {
        let mut monomials = Vec::new();
        for j in 0.. {
            budget.spend(20 * orders.len() as u64)?;
            // The least power of x whose product with y^j has a value of at least `order - less`.
            let reaching = |less: i64| {
                let each = orders.iter().map(|&(along, order)| {
                    let short = i64::from(order) - less - along.weight([0, j]).cast_signed();
                    (short.max(0) as u32).div_ceil(along.weights[0])
                });
                each.max().unwrap_or(0)
            };
            let end = match j < self.leading[1] {
                true => reaching(-1),
                false => reaching(-1).min(self.leading[0]),
            };
            if end == 0 {
                break;
            }
            monomials.extend((reaching(depth.into())..end).map(|i| [i, j]));
            Limit::ResultSize.check(monomials.len())?;
        }
        Ok(monomials)
    }

    /// The span, unless it takes more than this depth to tell.
    fn span(
        &self,
        eigenspace: &Eigenspace,
        expansions: &mut [Expansion<'_>],
        depth: u32,
        budget: &Budget,
    ) -> Result<Option<Span>> {
        let alpha = &eigenspace.exponent;
        let parts = (expansions.iter_mut()).filter_map(|f| Some((order(f.along, alpha)?, f)));
        let mut parts = Vec::from_iter(parts);
        let orders = Vec::from_iter(parts.iter().map(|(order, f)| (f.along, *order)));
        let monomials = self.monomials(&orders, depth, budget)?;
        let is_last = orders.iter().all(|&(_, order)| order <= depth);
        if !is_last && monomials.len() < eigenspace.dimension {
            return Ok(None);
        }

        // Over Q, a class on a component stands for its conjugates too.
        let (mut relations, mut width) = (Vec::new(), 0);
        let mut residues = vec![Vec::new(); monomials.len() * self.degree];
        for (order, f) in &mut parts {
            let (tower, mut moments) = (f.ring.tower, Moments::new(f, alpha, *order)?);
            let append = |vector: &mut Vec<Integer>, class: &Class, multiple: usize| {
                for (place, c) in class.iter().enumerate() {
                    vector.resize(width + place * tower.degree(), Integer::ZERO);
                    vector.extend_from_slice(&tower.times(c, &Element::basis(multiple)));
                }
            };
            for multiple in (0..tower.degree()).filter(|_| !moments.relation.is_empty()) {
                let mut relation = Vec::new();
                append(&mut relation, &moments.relation, multiple);
                relations.push(relation);
            }
            for (&g, vectors) in monomials.iter().zip(residues.chunks_mut(self.degree)) {
                let residue = moments.residue(f, g)?;
                (vectors.iter_mut().zip(0..)).for_each(|(v, k)| append(v, &residue, k));
            }
            width += f.form.len() * tower.degree();
            let vectors = (residues.len() + relations.len()) as u64;
            Limit::ResolverMemory.check(vectors * (width * size_of::<Integer>()) as u64)?;
        }

        let zero = rank(&relations, budget)?;
        let everything = zero + eigenspace.dimension * self.degree;
        let vectors = [relations, residues].concat();
        // A rank modulo a prime is at most the true one, so only a shortfall needs more proof.
        let least = modular_rank(&vectors, width, budget)?;
        let rank = match (least >= everything, is_last) {
            (true, _) => least,
            (false, false) => return Ok(None),
            (false, true) if least > zero && monomials.len() < eigenspace.dimension => {
                return Ok(Some(Span::Proper));
            }
            (false, true) => rank(&vectors, budget)?,
        };
        if !(zero + eigenspace.jump * self.degree..=everything).contains(&rank) {
            return Err(Error::internal("the periods disagree with the spectrum"));
        }
        Ok(Some(match rank {
            _ if rank == everything => Span::Everything,
            _ if rank == zero => Span::Zero,
            _ => Span::Proper,
        }))
    }
}

fn rank(vectors: &[Vec<Integer>], budget: &Budget) -> Result<usize> {
    let (mut echelon, mut rank) = (linear::Echelon::default(), 0);
    for vector in vectors {
        let mut vector = Element::from_iter(vector.iter().cloned());
        if !vector.is_zero() {
            Element::remove_content([&mut vector]);
            rank += usize::from(echelon.take(vector, budget)?.is_none());
        }
    }
    Ok(rank)
}

fn modular_rank(vectors: &[Vec<Integer>], width: usize, budget: &Budget) -> Result<usize> {
    let mut echelon = modular::Echelon::new(Prime::LARGEST, width);
    for vector in vectors {
        let reduced = vector.iter().map(|c| Prime::LARGEST.reduce(c));
        echelon.insert(reduced.collect(), budget)?;
    }
    Ok(echelon.rank())
}
