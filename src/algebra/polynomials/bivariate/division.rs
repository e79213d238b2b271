//! Exact division.

use std::collections::BTreeMap;

use num_traits::{Signed, Zero};

use super::{Bivariate, Monomial};
use crate::algebra::number::{self, Integer};
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::tower::Ring;
use crate::context::{Budget, Limit, check_bits};
use crate::error::Result;

impl Bivariate {
    /// The primitive multiple whose last coefficient is an integer.
    pub fn normalised(&self, ring: Ring<'_>) -> Result<Self> {
        let inverse = match self.0.last() {
            Some((_, leading)) => ring.inverse(leading)?,
            None => Element::one(),
        };
        Ok(Self::combination([(&inverse, self)], ring)?.primitive().1)
    }

    /// If a primitive `divisor` divides the polynomial over the field: the quotient, as a polynomial
    /// over a positive integer. It is right up to a constant that depends on the divisor alone.
    pub fn divide(&self, divisor: &Self, ring: Ring<'_>) -> Result<Option<(Self, Integer)>> {
        let Some((([a, b], leading), rest)) = divisor.0.split_last() else {
            return Ok(None);
        };
        let [leading] = &**leading else {
            return self.divide(&divisor.normalised(ring)?, ring);
        };
        let (most, divisor_size) = (self.degree_in(1), divisor.size());
        let mut remainder: BTreeMap<Monomial, Element> = self.0.iter().cloned().collect();
        let (mut quotient, mut denominator) = (Vec::new(), Integer::ONE);
        let size = Budget::new(Limit::ExpansionSize);
        while let Some(([i, j], mut factor)) = remainder.pop_last() {
            if factor.is_zero() {
                continue;
            }
            let is_exact = factor.iter().all(|c| (c % leading).is_zero());
            // By Gauss's lemma a primitive divisor over the integers needs no denominator.
            if i < *a || j < *b || j > most || (!is_exact && divisor_size.length == 1) {
                return Ok(None);
            }
            if !is_exact {
                let scale =
                    leading.abs() / number::content(std::iter::once(leading).chain(factor.iter()));
                ring.pay(
                    remainder.len() + quotient.len(),
                    factor.size(),
                    Size {
                        bits: scale.bits(),
                        length: 1,
                    },
                )?;
                let found = quotient
                    .iter_mut()
                    .map(|term: &mut (Monomial, Element)| &mut term.1);
                (remainder.values_mut().chain(found).chain([&mut factor]))
                    .for_each(|c| *c = c.scaled(&scale));
                denominator *= scale;
                check_bits(denominator.bits())?;
            }
            factor.divide(&-leading);
            ring.pay(divisor.0.len(), factor.size(), divisor_size)?;
            size.spend(factor.size().bytes())?;
            for ([k, l], c) in rest {
                (ring.tower).add_product(
                    remainder.entry([i - a + k, j - b + l]).or_default(),
                    c,
                    &factor,
                );
            }
            factor.negate();
            quotient.push(([i - a, j - b], factor));
        }
        quotient.reverse();
        Ok(Some((Self(quotient), denominator)))
    }
}
