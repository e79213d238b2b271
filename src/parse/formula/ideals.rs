//! Sums, products and powers of ideals.

use std::collections::BTreeSet;

use super::operand::Operand;
use crate::algebra::{Monomial, Ring};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// The operations that it takes to list one monomial and sort it among the others.
const MONOMIAL_COST: u64 = 100;

/// Past so many products of generators, only the generators of a reduction are listed.
const MOST_LISTED: u64 = 20_000;

/// The same for monomials, of which most divide one another and are not kept.
const MOST_MONOMIALS: u64 = 5_000_000;

/// An ideal by its generators, and by those of a reduction: an ideal within it that has the same
/// integral closure, and so the same resolution.
#[derive(Clone, Debug)]
pub(crate) struct Generated<P> {
    pub generators: Vec<P>,
    /// Only where it has fewer generators.
    pub reduction: Option<Vec<P>>,
    /// Whether the generators are themselves only those of a reduction.
    pub is_abridged: bool,
}

impl<P> Default for Generated<P> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<P> From<Vec<P>> for Generated<P> {
    fn from(generators: Vec<P>) -> Self {
        Self {
            generators,
            reduction: None,
            is_abridged: false,
        }
    }
}

/// About the memory that the products take.
pub(crate) fn bytes<P: Operand>(products: &[P]) -> u64 {
    let bytes = |product: &P| product.bytes() + size_of::<P>() as u64;
    products.iter().map(bytes).sum()
}

impl<P: Operand> Generated<P> {
    /// There are no `generators` where they are too many to list.
    fn new(generators: Option<Vec<P>>, reduction: Vec<P>, is_abridged: bool) -> Self {
        match generators {
            Some(generators) => Self {
                reduction: (reduction.len() < generators.len()).then_some(reduction),
                generators,
                is_abridged,
            },
            None => Self {
                generators: reduction,
                reduction: None,
                is_abridged: true,
            },
        }
    }

    fn reduced(&self) -> &[P] {
        self.reduction.as_ref().unwrap_or(&self.generators)
    }

    pub fn add(&mut self, other: Self) {
        if self.reduction.is_some() || other.reduction.is_some() {
            let ours = self
                .reduction
                .get_or_insert_with(|| self.generators.clone());
            ours.extend_from_slice(other.reduced());
        }
        self.generators.extend(other.generators);
        self.is_abridged |= other.is_abridged;
    }

    pub fn times(&self, other: &Self, ring: Ring<'_>) -> Result<Self> {
        let (a, b) = (&self.generators, &other.generators);
        let is_abridged = self.is_abridged || other.is_abridged;
        if self.reduction.is_none() && other.reduction.is_none() {
            return Ok(Self {
                is_abridged,
                ..product(a, b, ring)?.into()
            });
        }
        let reduction = product(self.reduced(), other.reduced(), ring)?;
        let are_monomials = monomials(a).is_some() && monomials(b).is_some();
        let most = if are_monomials {
            MOST_MONOMIALS
        } else {
            MOST_LISTED
        };
        let is_listed = a.len() as u64 * b.len() as u64 <= most;
        let generators = is_listed.then(|| product(a, b, ring)).transpose()?;
        Ok(Self::new(generators, reduction, is_abridged))
    }

    /// The n-th power of a product of n generators is a product of n-th powers of generators, so
    /// those powers generate a reduction.
    pub fn power(&self, exponent: u32, ring: Ring<'_>) -> Result<Self> {
        if exponent == 0 {
            return Ok(vec![P::one()].into());
        }
        let powers = (self.reduced().iter()).map(|f| f.clone().power(exponent, ring));
        let reduction = powers.collect::<Result<_>>()?;
        let count = count_of_power(self.generators.len(), exponent);
        let generators = match monomials(&self.generators) {
            Some(base) if base.len() > 2 => {
                let base = staircase(base);
                let width = base.len() as u64 * u64::from(exponent - 1);
                let is_listed = width.saturating_mul(width) / 2 <= MOST_MONOMIALS;
                is_listed
                    .then(|| monomial_power(&base, exponent, ring))
                    .transpose()?
            }
            None if count > MOST_LISTED && exponent > 1 => None,
            _ => Some(power(&self.generators, exponent, ring)?),
        };
        Ok(Self::new(generators, reduction, self.is_abridged))
    }
}

/// The number of ways to share an exponent among so many generators.
fn count_of_power(generators: usize, exponent: u32) -> u64 {
    let count = (1..generators as u64).try_fold(1u64, |count, k| {
        Some(count.checked_mul(u64::from(exponent) + k)? / k)
    });
    count.unwrap_or(u64::MAX)
}

/// The exponents of the products, if they are all monomials in the first two variables.
fn monomials<P: Operand>(products: &[P]) -> Option<Vec<Monomial>> {
    products.iter().map(P::as_monomial).collect()
}

/// The monomials that no other divides, with the highest power of the first variable first.
fn staircase(mut monomials: Vec<Monomial>) -> Vec<Monomial> {
    monomials.sort_by_key(|&[i, j]| (j, i));
    monomials.dedup_by(|next, kept| next[0] >= kept[0]);
    monomials
}

fn monomial_product(a: &[Monomial], b: &[Monomial], ring: Ring<'_>) -> Result<Vec<Monomial>> {
    let pairs = a.len() as u64 * b.len() as u64;
    Limit::ExpansionSize.check(pairs.saturating_mul(size_of::<Monomial>() as u64))?;
    ring.budget.spend(pairs * MONOMIAL_COST)?;
    let row = |&[k, l]: &Monomial| a.iter().map(move |[i, j]| [i + k, j + l]);
    Ok(staircase(b.iter().flat_map(row).collect()))
}

fn monomial_power<P: Operand>(base: &[Monomial], exponent: u32, ring: Ring<'_>) -> Result<Vec<P>> {
    let mut power = base.to_vec();
    for _ in 1..exponent {
        power = monomial_product(&power, base, ring)?;
    }
    from_monomials(power)
}

fn from_monomials<P: Operand>(monomials: Vec<Monomial>) -> Result<Vec<P>> {
    let product = |monomial: Monomial| {
        Limit::Degree
            .check(monomial[0] + monomial[1])
            .map(|()| P::monomial(monomial))
    };
    monomials.into_iter().map(product).collect()
}

/// The products of a generator of each, without those that are plainly not needed.
fn product<P: Operand>(a: &[P], b: &[P], ring: Ring<'_>) -> Result<Vec<P>> {
    if let (Some(a), Some(b)) = (monomials(a), monomials(b)) {
        return from_monomials(monomial_product(&a, &b, ring)?);
    }
    let size = (bytes(a).saturating_mul(b.len() as u64))
        .saturating_add(bytes(b).saturating_mul(a.len() as u64));
    Limit::ExpansionSize.check(size)?;
    ring.budget.spend(size)?;
    let (mut products, mut seen) = (Vec::new(), BTreeSet::new());
    for f in a.iter().filter(|f| !f.is_zero()) {
        for g in b.iter().filter(|g| !g.is_zero()) {
            let product = f.clone().times(g.clone(), ring)?.collected();
            if seen.insert(product.shape()) {
                products.push(product);
            }
        }
    }
    Ok(products)
}

/// One product for each way to share the exponent among the generators.
fn power<P: Operand>(generators: &[P], exponent: u32, ring: Ring<'_>) -> Result<Vec<P>> {
    let generators = Vec::from_iter(generators.iter().filter(|f| !f.is_zero()));
    let size = Budget::new(Limit::ExpansionSize);
    let count = count_of_power(generators.len(), exponent);
    size.foresee(count.saturating_mul(2 * size_of::<P>() as u64))?;
    let mut products = Vec::new();
    // Each holds the product so far, the first generator that may follow, and the exponent left.
    let mut pending = vec![(P::one(), 0, exponent)];
    while let Some((product, next, left)) = pending.pop() {
        if left == 0 {
            products.push(product.collected());
        } else if let Some(&f) = generators.get(next) {
            let least = if next + 1 == generators.len() {
                left
            } else {
                0
            };
            for share in least..=left {
                let longer = (product.clone()).times(f.clone().power(share, ring)?, ring)?;
                let cost = bytes(std::slice::from_ref(&longer));
                ring.budget.spend(cost)?;
                size.spend(if share == left { cost } else { longer.bytes() })?;
                pending.push((longer, next + 1, left - share));
            }
        }
    }
    Ok(products)
}
