//! The series of a branch that crosses the component of its last chart.

use std::collections::BTreeMap;

use crate::algebra::{Bivariate, Element, Integer, JetRing, Ring, TruncatedSeries};
use crate::context::{self, exponent};
use crate::error::Result;
use crate::resolve::native::{Chart, StrictTransform};

/// The operations that may go into seeking the end of a series, when no order is asked for.
const SEARCH: u64 = 50_000_000;

pub(super) struct Expansion {
    /// The first is a monomial.
    pub coordinates: [TruncatedSeries; 2],
    /// The power of t below which the second is right, unless it is exact.
    pub order: Option<u128>,
    /// The least order that determines the resolution.
    pub sufficient: u128,
}

/// The branch is u = t, v = φ(t) in the last chart. So x = c·tⁿ, and y is what it is for φ = 0
/// plus a multiple of tᵐφ.
struct Branch<'a> {
    factor: &'a Bivariate,
    charts: &'a [&'a Chart],
    transform: StrictTransform<'a>,
    ring: Ring<'a>,
    n: u128,
    m: u128,
}

impl Branch<'_> {
    /// φ modulo a power of t, by Newton's method. Each step doubles the precision of the root and
    /// of the reciprocal of the derivative there.
    fn root(&mut self, precision: u128) -> Result<TruncatedSeries> {
        let mut root = TruncatedSeries::zero();
        if precision < 2 {
            return Ok(root);
        }
        let [mut rows, mut slopes] = [(); 2].map(|()| BTreeMap::new());
        let add = |rows: &mut BTreeMap<u128, TruncatedSeries>, [i, j]: [u128; 2], c: Element| {
            (rows.entry(j).or_insert_with(TruncatedSeries::zero).terms).insert(i, c);
        };
        for &([i, j], ref c) in self.transform.terms([precision; 2])? {
            if i + j < precision {
                add(&mut rows, [i, j], c.clone());
                if j > 0 {
                    add(&mut slopes, [i, j - 1], c.scaled(&Integer::from(j)));
                }
            }
        }
        let exact = JetRing::exact(self.ring);
        let slope = exact.modulo(1).value(&slopes, &root)?.coefficient(0);
        let mut reciprocal = TruncatedSeries::of_terms([(0, self.ring.reciprocal(&slope)?)]);
        let halves = std::iter::successors(Some(precision), |&n| (n > 2).then(|| n.div_ceil(2)));
        for next in Vec::from_iter(halves).into_iter().rev() {
            let (half, ring) = (exact.modulo(next.div_ceil(2)), exact.modulo(next));
            let product = half.times(&half.value(&slopes, &root)?, &reciprocal)?;
            let error = half.minus(&product, &TruncatedSeries::power_of_t(0))?;
            reciprocal = half.minus(&reciprocal, &half.times(&reciprocal, &error)?)?;
            root = ring.minus(&root, &ring.times(&ring.value(&rows, &root)?, &reciprocal)?)?;
        }
        Ok(root)
    }

    /// The order of φ, which must not be zero.
    fn order_of_root(&mut self) -> Result<u128> {
        let mut precision = 2;
        loop {
            let terms = self.transform.terms([precision, 1])?;
            if let Some(([i, _], _)) = terms.iter().find(|term| term.0[1] == 0) {
                return Ok(*i);
            }
            precision *= 2;
        }
    }

    /// The degrees that y can have if it is a polynomial: n times the slopes of the Newton polygon
    /// at infinity. No other lets the highest terms cancel.
    fn degrees(&self) -> Vec<u128> {
        let mut highest = BTreeMap::new();
        for ([i, j], _) in self.factor.terms() {
            highest.insert(i128::from(*j), i128::from(*i));
        }
        let mut hull: Vec<(i128, i128)> = Vec::new();
        for (j, i) in highest {
            while let [.., (a, b), (c, d)] = hull[..]
                && (d - b) * (j - a) <= (i - b) * (c - a)
            {
                hull.pop();
            }
            hull.push((j, i));
        }
        let degree = |edge: &[(i128, i128)]| {
            let fall = u128::try_from(edge[0].1 - edge[1].1).ok()? * self.n;
            let width = (edge[1].0 - edge[0].0).cast_unsigned();
            fall.is_multiple_of(width).then(|| fall / width)
        };
        hull.windows(2).filter_map(degree).collect()
    }

    /// The terms below a power of t.
    fn below(&mut self, order: u128) -> Result<Expansion> {
        let (ring, sufficient) = (JetRing::exact(self.ring), self.m + 1);
        let start = [
            TruncatedSeries::power_of_t(1),
            self.root(order.saturating_sub(self.m))?,
        ];
        let [x, mut y] =
            (self.charts.iter()).try_rfold(start, |at, chart| chart.pull_back(at, ring))?;
        let is_exact = (y.order().is_none() || self.degrees().contains(&y.degree()))
            && (y.order().is_none() || y.degree() < order)
            && ring.restrict(self.factor, [&x, &y])?.order().is_none();
        y.terms.split_off(&order);
        exponent(y.degree())?;
        Ok(Expansion {
            coordinates: [x, y.reduced()],
            order: (!is_exact).then_some(order),
            sufficient,
        })
    }

    /// The whole series if it is seen to end, and else one term more than the resolution needs.
    fn by_default(&mut self) -> Result<Expansion> {
        let shortest = self.below(self.m + 1)?;
        if shortest.order.is_none() {
            return Ok(shortest);
        }
        let order = self.m + self.order_of_root()? + 1;
        let ordinary = self.below(order)?;
        let longest = self.degrees().into_iter().max();
        let Some(last) = longest.filter(|&last| last >= order && ordinary.order.is_some()) else {
            return Ok(ordinary);
        };
        let whole = context::unasked(SEARCH, || self.below(last + 1))?;
        Ok(whole
            .filter(|whole| whole.order.is_none())
            .unwrap_or(ordinary))
    }
}

/// The branch of a factor at the end of some charts. `base` is the ring of the factor, and `ring` that
/// of the last chart.
pub(super) fn expand(
    factor: &Bivariate,
    charts: &[&Chart],
    [base, ring]: [Ring<'_>; 2],
    order: Option<u32>,
) -> Result<Expansion> {
    let (n, m) = (charts.iter()).rfold((1, 0), |(n, m), chart| {
        (n * chart.ray.q, m + n * chart.ray.p)
    });
    exponent(n.max(m))?;
    let mut branch = Branch {
        factor,
        charts,
        transform: StrictTransform::new(factor, charts, base)?,
        ring,
        n,
        m,
    };
    match order {
        Some(order) => branch.below(exponent(order)?.into()),
        None => branch.by_default(),
    }
}
