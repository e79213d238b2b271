//! Monomial valuations, and coordinates at a point of the component that one defines.

use num_integer::Integer as _;

use crate::algebra::{Algebraic, JetRing, Tower, TruncatedSeries};
use crate::error::Result;

/// The monomial valuation that gives the local coordinates u and v the coprime weights q and p.
/// Blowing up the point where the components of two rays meet gives the component of their sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ray {
    pub q: u128,
    pub p: u128,
}

impl Ray {
    /// The curve u = 0.
    pub const U: Self = Self { q: 1, p: 0 };
    /// The curve v = 0.
    pub const V: Self = Self { q: 0, p: 1 };

    pub fn plus(self, other: Self) -> Self {
        Self {
            q: self.q + other.q,
            p: self.p + other.p,
        }
    }

    #[inline]
    pub fn weight(self, [i, j]: [u128; 2]) -> u128 {
        self.q * i + self.p * j
    }
}

/// Coordinates (u', v') at the point v^q/u^p = ζ of a ray's component, which is u' = 0:
///
/// u = ζ^a u'^q and v = ζ^b u'^p (ζ + v'/δ), where q(b + 1) - pa = 1 and δ is the denominator of ζ.
///
/// This is Duval's substitution (Compositio Math. 70, 1989). It takes no q-th root of ζ, and the
/// division by δ keeps denominators from piling up along a branch.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    pub ray: Ray,
    pub root: Algebraic,
    /// The tower that holds ζ. Its degree over the germ's field is the number of conjugates of the point.
    pub tower: Tower,
}

impl Chart {
    /// The exponents a and b.
    pub fn twist(&self) -> [u128; 2] {
        let Ray { q, p } = self.ray;
        if q == 1 {
            return [0, 0];
        }
        let bezout = p.cast_signed().extended_gcd(&q.cast_signed());
        let a = (-bezout.x).rem_euclid(q.cast_signed()).cast_unsigned();
        [a, (1 + p * a) / q - 1]
    }

    /// The coordinates of a curve before the chart, from those in it.
    pub fn pull_back(
        &self,
        [u, mut v]: [TruncatedSeries; 2],
        ring: JetRing<'_>,
    ) -> Result<[TruncatedSeries; 2]> {
        let root = TruncatedSeries::of_terms([(0, self.root.clone())]);
        let [a, b] = self.twist();
        let monomial = |twist: u128, weight: u128| {
            ring.times(&ring.power(&root, twist)?, &ring.power(&u, weight)?)
                .map(TruncatedSeries::reduced)
        };
        v.denominator *= &self.root.denominator;
        Ok([
            monomial(a, self.ray.q)?,
            ring.times(&monomial(b, self.ray.p)?, &ring.plus(&root, &v)?)?,
        ])
    }
}
