//! Multiplying out: linear combinations, products and powers.

use rustc_hash::FxHashMap;

use super::{Bivariate, Monomial};
use crate::algebra::number::{self, Integer};
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::tower::Ring;
use crate::context::{Budget, Limit, check_bits};
use crate::error::Result;

impl Bivariate {
    /// The sum of the polynomials, each times its factor.
    pub fn combination<'a>(
        parts: impl IntoIterator<Item = (&'a Element, &'a Self)>,
        ring: Ring<'_>,
    ) -> Result<Self> {
        let mut sum = Sum::default();
        for (factor, polynomial) in parts {
            sum.add(polynomial, [0, 0], factor, ring)?;
        }
        Ok(sum.finish())
    }

    /// How far the exponents of each variable, and the degrees, of the terms lie apart.
    fn spread(&self) -> [u64; 3] {
        let extents = [
            self.extent(|m| m[0]),
            self.extent(|m| m[1]),
            self.extent(|m| m[0] + m[1]),
        ];
        extents.map(|(least, greatest)| u64::from(greatest - least))
    }

    pub fn times(&self, other: &Self, ring: Ring<'_>) -> Result<Self> {
        Limit::Degree.check(self.degree() + other.degree())?;
        let products = self.0.len().saturating_mul(other.0.len());
        let sizes = [self.size(), other.size()];
        ring.budget.foresee(
            (products as u64).saturating_mul(Budget::cost(sizes[0].bits, sizes[1].bits)),
        )?;
        let (ours, theirs) = (self.spread(), other.spread());
        let spread = [0, 1, 2].map(|k| ours[k] + theirs[k]);
        let terms = room(spread).min(products as u64);
        check_size(terms, sizes[0].bits + sizes[1].bits, ring)?;
        if let ([([a, b], factor)], all) | (all, [([a, b], factor)]) = (self.terms(), other.terms())
        {
            ring.pay(products, sizes[0], sizes[1])?;
            let terms = all
                .iter()
                .map(|([i, j], c)| ([i + a, j + b], ring.tower.times(c, factor)));
            return Ok(Self(terms.collect()));
        }
        let mut sum = Sum::default();
        for (monomial, coefficient) in &self.0 {
            sum.add(other, *monomial, coefficient, ring)?;
        }
        Ok(sum.finish())
    }

    /// The product modulo a power of the first variable.
    pub fn times_below(&self, other: &Self, bound: u32, ring: Ring<'_>) -> Result<Self> {
        let (mut sum, size) = (Sum::default(), other.size());
        for ([a, b], factor) in self.0.iter().take_while(|term| term.0[0] < bound) {
            let kept = &other.0[..other.0.partition_point(|term| term.0[0] < bound - a)];
            ring.pay(2 * kept.len(), size, factor.size())?;
            sum.add_terms(kept, [*a, *b], factor, ring);
            check_size(sum.terms() as u64, size.bits + factor.size().bits, ring)?;
        }
        let product = sum.finish();
        Limit::Degree.check(product.degree()).map(|()| product)
    }

    /// The product with a monomial.
    pub fn times_monomial(mut self, [a, b]: Monomial) -> Result<Self> {
        Limit::Degree.check(self.degree() + a + b)?;
        for ([i, j], _) in &mut self.0 {
            (*i, *j) = (*i + a, *j + b);
        }
        Ok(self)
    }

    /// The power, by the binomial theorem on the first term and the rest.
    pub fn power(&self, exponent: u32, ring: Ring<'_>) -> Result<Self> {
        let Some((([i, j], first), rest)) = self.0.split_first().filter(|_| exponent != 1) else {
            return Ok(if exponent == 0 {
                Self::one()
            } else {
                self.clone()
            });
        };
        let n = u64::from(exponent);
        Limit::Degree.check(u64::from(self.degree()) * n)?;
        let norm: Integer = self.coefficients().map(|c| ring.tower.norm(c)).sum();
        let terms = room(self.spread().map(|width| width * n)).min(multisets(self.0.len(), n));
        check_size(terms, number::power_bits(&norm, n), ring)?;
        if rest.is_empty() {
            return Ok(Self(vec![(
                [i * exponent, j * exponent],
                ring.power(first, n.into())?,
            )]));
        }

        let mut first_powers = Vec::with_capacity(exponent as usize + 1);
        first_powers.push(Element::one());
        for k in 0..exponent as usize {
            first_powers.push(ring.times(&first_powers[k], first)?);
        }
        let summands = ((0..exponent + 1).zip(first_powers).rev()).zip(number::binomials(n));
        // No two summands of a binomial's power are alike.
        if let [([a, b], second)] = rest {
            let (mut terms, mut second_power) =
                (Vec::with_capacity(exponent as usize + 1), Element::one());
            for ((k, mut first_power), binomial) in summands {
                let l = exponent - k;
                if l > 0 {
                    second_power = ring.times(&second_power, second)?;
                }
                first_power.scale(&binomial);
                let coefficient = ring.times(&first_power, &second_power)?;
                terms.push(([i * k + a * l, j * k + b * l], coefficient));
            }
            return Ok(terms.into_iter().collect());
        }
        let (rest, mut rest_power) = (Self(rest.to_vec()), Self::one());
        let mut sum = Sum::default();
        for ((k, first_power), binomial) in summands {
            sum.add(
                &rest_power,
                [i * k, j * k],
                &first_power.scaled(&binomial),
                ring,
            )?;
            if k > 0 {
                rest_power = rest_power.times(&rest, ring)?;
            }
        }
        Ok(sum.finish())
    }
}

/// A polynomial that is being added up.
#[derive(Default)]
pub(super) struct Sum(FxHashMap<Monomial, Element>);

impl Sum {
    /// Adds a polynomial times a term.
    pub fn add(
        &mut self,
        polynomial: &Bivariate,
        monomial: Monomial,
        factor: &Element,
        ring: Ring<'_>,
    ) -> Result<()> {
        ring.pay(polynomial.0.len(), polynomial.size(), factor.size())?;
        self.add_terms(&polynomial.0, monomial, factor, ring);
        Ok(())
    }

    fn add_terms(
        &mut self,
        terms: &[(Monomial, Element)],
        [a, b]: Monomial,
        factor: &Element,
        ring: Ring<'_>,
    ) {
        for ([i, j], coefficient) in terms {
            (ring.tower).add_product(
                self.0.entry([i + a, j + b]).or_default(),
                coefficient,
                factor,
            );
        }
    }

    pub fn terms(&self) -> usize {
        self.0.len()
    }

    pub fn finish(self) -> Bivariate {
        self.0.into_iter().collect()
    }
}

/// The most terms that a polynomial of this spread can have: any two of the three fix a monomial.
fn room(mut spread: [u64; 3]) -> u64 {
    spread.sort_unstable();
    (spread[0] + 1).saturating_mul(spread[1] + 1)
}

/// The number of ways to choose `n` of `kinds` things with repetition, or `u64::MAX`.
fn multisets(kinds: usize, n: u64) -> u64 {
    (1..kinds as u64)
        .try_fold(1u64, |count, k| Some(count.checked_mul(n + k)? / k))
        .unwrap_or(u64::MAX)
}

/// Refuses so many terms with coefficients of so many bits, if they are too large.
pub(super) fn check_size(terms: u64, bits: u64, ring: Ring<'_>) -> Result<()> {
    let length = ring.tower.degree();
    Limit::ExpansionSize.check(terms.saturating_mul(Size { bits, length }.bytes()))?;
    check_bits(bits)
}
