//! The quotient 1/n(1, q) as the normalisation of zⁿ = xⁿ⁻ᑫy, where x = uⁿ, y = vⁿ and z = uⁿ⁻ᑫv.

use num_integer::Integer as _;

use crate::algebra::{Element, Integer, Multivariate, Powers};
use crate::context;
use crate::error::Result;

#[derive(Clone, Copy, Debug)]
pub(super) struct Cyclic {
    pub order: u32,
    /// q, from 1 to n.
    pub weight: u32,
}

impl Cyclic {
    pub fn new(order: u32, [a, b]: [u32; 2]) -> Self {
        let n = i64::from(order);
        let q = i64::from(a).extended_gcd(&n).x * i64::from(b);
        let weight = (q - 1).rem_euclid(n) as u32 + 1;
        Self { order, weight }
    }

    pub fn equation(self) -> Multivariate {
        let below = Powers::from_iter([self.order - self.weight, 1]);
        let minus_one = Element::from(Integer::NEG_ONE);
        Multivariate::from_iter([
            (Powers::single(2, self.order), Element::one()),
            (below, minus_one),
        ])
    }

    /// The power of the root of unity by which the group multiplies a monomial.
    fn character_of(self, powers: &Powers) -> u64 {
        let [i, j] = [0, 1].map(|k| u64::from(powers.of(k)));
        (i + u64::from(self.weight) * j) % u64::from(self.order)
    }

    /// That of a polynomial, if it is semi-invariant.
    pub fn character(self, f: &Multivariate) -> Option<u64> {
        let mut characters = f.terms().iter().map(|term| self.character_of(&term.0));
        let first = characters.next()?;
        characters.all(|other| other == first).then_some(first)
    }

    /// A semi-invariant polynomial as one in x, y and z, times this power of u.
    pub fn lowered(self, f: &Multivariate) -> Result<(Multivariate, i64)> {
        let (n, gap) = (self.order, i64::from(self.order - self.weight));
        let rest = |powers: &Powers| i64::from(powers.of(0)) - gap * i64::from(powers.of(1) % n);
        let least = f
            .terms()
            .iter()
            .map(|term| rest(&term.0))
            .min()
            .unwrap_or(0);
        let terms = f.terms().iter().map(|(powers, c)| {
            let i = context::exponent((rest(powers) - least) / i64::from(n))?;
            Ok((
                Powers::from_iter([i, powers.of(1) / n, powers.of(1) % n]),
                c.clone(),
            ))
        });
        Ok((terms.collect::<Result<_>>()?, least))
    }

    /// The exponents of the invariant monomials that generate the maximal ideal.
    pub fn invariants(self) -> Vec<[u32; 2]> {
        let (n, q) = (u64::from(self.order), u64::from(self.weight));
        let mut invariants = vec![[self.order, 0]];
        for j in 1..=self.order {
            let i = ((n - q * u64::from(j) % n) % n) as u32;
            if invariants.last().is_some_and(|last| i < last[0]) {
                invariants.push([i, j]);
            }
        }
        invariants
    }
}
