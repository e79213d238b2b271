//! The axis v = 0 of a stage as a parametrised curve, and polynomials restricted to it.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Signed;

use crate::algebra::{Bivariate, Element, Integer, Monomial, Ring, Size, Tower, number};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::resolve::native::Chart;

/// A polynomial in the parameter t over a tower, with one denominator.
#[derive(Clone)]
pub(super) struct TruncatedSeries {
    /// No coefficient is zero.
    pub terms: BTreeMap<u128, Element>,
    pub denominator: Integer,
}

impl TruncatedSeries {
    fn new(terms: impl IntoIterator<Item = (u128, Element)>, denominator: Integer) -> Self {
        let terms = terms.into_iter().filter(|t| !t.1.is_zero()).collect();
        Self { terms, denominator }
    }

    /// The same in lowest terms, with a positive denominator.
    fn reduced(mut self) -> Self {
        // The last terms need most of the denominator, so the gcd falls fastest from that end.
        let coordinates = self.terms.values().rev().flat_map(|c| c.iter());
        let common = number::content(std::iter::once(&self.denominator).chain(coordinates));
        let common = common * self.denominator.signum();
        self.terms.values_mut().for_each(|c| c.divide(&common));
        self.denominator /= common;
        self
    }

    fn power_of_t(exponent: u128) -> Self {
        Self::new([(exponent, Element::one())], Integer::ONE)
    }

    fn size(&self) -> Size {
        Size::of(self.terms.values())
    }

    fn degree(&self) -> u128 {
        self.terms.keys().next_back().copied().unwrap_or(0)
    }

    pub fn order(&self) -> Option<u128> {
        self.terms.keys().next().copied()
    }
}

/// A jet times a term.
struct Multiple<'a> {
    jet: &'a TruncatedSeries,
    factor: Element,
    denominator: &'a Integer,
    shift: u128,
}

impl<'a> Multiple<'a> {
    fn new(factor: Element, jet: &'a TruncatedSeries) -> Self {
        Self {
            jet,
            factor,
            denominator: &Integer::ONE,
            shift: 0,
        }
    }
}

/// Arithmetic modulo a power of t.
struct JetRing<'a> {
    tower: &'a Tower,
    precision: u128,
    budget: &'a Budget,
}

impl JetRing<'_> {
    fn times(&self, a: &TruncatedSeries, b: &TruncatedSeries) -> Result<TruncatedSeries> {
        let sizes = [a.size(), b.size()];
        let mut terms: BTreeMap<u128, Element> = BTreeMap::new();
        for (i, ours) in a.terms.range(..self.precision) {
            let kept = b.terms.range(..self.precision - i);
            Ring::new(self.tower, self.budget).pay(2 * kept.clone().count(), sizes[0], sizes[1])?;
            for (j, theirs) in kept {
                self.tower
                    .add_product(terms.entry(i + j).or_default(), ours, theirs);
            }
        }
        let bytes = (sizes[0].bits + sizes[1].bits) / 8 + size_of::<Integer>() as u64;
        Limit::ResolverMemory
            .check(bytes.saturating_mul((terms.len() * self.tower.degree()) as u64))?;
        let product = TruncatedSeries::new(terms, &a.denominator * &b.denominator);
        // By Gauss's lemma, it takes terms that are cut off to leave a long common factor.
        let is_cut = a.degree() + b.degree() >= self.precision;
        Ok(if is_cut { product.reduced() } else { product })
    }

    /// The sum, over an integer that is not zero.
    fn sum(&self, parts: &[Multiple<'_>], divisor: &Integer) -> Result<TruncatedSeries> {
        let denominators = parts
            .iter()
            .map(|part| part.denominator * &part.jet.denominator);
        let denominators = Vec::from_iter(denominators);
        let common = (denominators.iter()).fold(Integer::ONE, |all, next| number::lcm(&all, next));
        let mut terms: BTreeMap<u128, Element> = BTreeMap::new();
        for (part, denominator) in parts.iter().zip(denominators) {
            let factor = part.factor.scaled(&(&common / denominator));
            let kept = part
                .jet
                .terms
                .range(..self.precision.saturating_sub(part.shift));
            let size = Size::of(kept.clone().map(|term| term.1));
            Ring::new(self.tower, self.budget).pay(
                2 * kept.clone().count(),
                size,
                factor.size(),
            )?;
            for (exponent, c) in kept {
                self.tower
                    .add_product(terms.entry(exponent + part.shift).or_default(), c, &factor);
            }
        }
        Ok(TruncatedSeries::new(terms, common * divisor).reduced())
    }

    fn power(&self, base: &TruncatedSeries, exponent: u128) -> Result<TruncatedSeries> {
        let mut power = TruncatedSeries::power_of_t(0);
        for bit in (0..u128::BITS - exponent.leading_zeros()).rev() {
            power = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, base)?;
            }
        }
        Ok(power)
    }

    /// The coordinates before a chart, from those in it.
    fn pull_back(
        &self,
        chart: &Chart,
        [u, mut v]: [TruncatedSeries; 2],
    ) -> Result<[TruncatedSeries; 2]> {
        let root = TruncatedSeries::new(
            [(0, chart.root.numerator.clone())],
            chart.root.denominator.clone(),
        );
        let [a, b] = chart.twist();
        let monomial = |twist: u128, weight: u128| {
            self.times(&self.power(&root, twist)?, &self.power(&u, weight)?)
                .map(TruncatedSeries::reduced)
        };
        v.denominator *= &chart.root.denominator;
        let parts = [&root, &v].map(|jet| Multiple::new(Element::one(), jet));
        let shifted = self.sum(&parts, &Integer::ONE)?;
        Ok([
            monomial(a, chart.ray.q)?,
            self.times(&monomial(b, chart.ray.p)?, &shifted)?,
        ])
    }
}

/// The curve u = t, v = 0 of a stage, in the coordinates at the origin.
///
/// Each coordinate is a power of t times a unit, and the first unit is a constant. A monomial of
/// high order needs only the first few terms of the other's power, which are also the shortest.
pub(super) struct Curvette<'a> {
    ring: JetRing<'a>,
    orders: [u128; 2],
    units: [TruncatedSeries; 2],
    /// The powers of each unit that have been needed, modulo t to the `margin`.
    powers: [BTreeMap<u32, TruncatedSeries>; 2],
    margin: u128,
}

impl<'a> Curvette<'a> {
    /// `charts` lead from the origin to the stage, whose tower is `tower`.
    pub fn new(
        charts: &[&Chart],
        tower: &'a Tower,
        precision: u128,
        budget: &'a Budget,
    ) -> Result<Self> {
        let ring = JetRing {
            tower,
            precision,
            budget,
        };
        let axis = [
            TruncatedSeries::power_of_t(1),
            TruncatedSeries::new([], Integer::ONE),
        ];
        let mut units = charts
            .iter()
            .try_rfold(axis, |at, chart| ring.pull_back(chart, at))?;
        let orders = units.each_ref().map(|jet| jet.order().unwrap_or(precision));
        for (unit, order) in units.iter_mut().zip(orders) {
            let terms = std::mem::take(&mut unit.terms).into_iter();
            let terms = terms.map(|(k, c)| (k - order, c));
            *unit = TruncatedSeries::new(terms, std::mem::take(&mut unit.denominator)).reduced();
        }
        Ok(Self {
            ring,
            orders,
            units,
            powers: Default::default(),
            margin: 0,
        })
    }

    fn remember_power(&mut self, variable: usize, exponent: u32) -> Result<()> {
        let ring = JetRing {
            precision: self.margin,
            ..self.ring
        };
        let (powers, base) = (&mut self.powers[variable], &self.units[variable]);
        let power = match powers.range(..=exponent).next_back() {
            Some((&known, _)) if known == exponent => return Ok(()),
            Some((&known, power)) => {
                ring.times(power, &ring.power(base, (exponent - known).into())?)?
            }
            None => ring.power(base, exponent.into())?,
        };
        powers.insert(exponent, power);
        Ok(())
    }

    pub fn restrict(&mut self, polynomial: &Bivariate) -> Result<TruncatedSeries> {
        let ([a, b], precision) = (self.orders, self.ring.precision);
        let order = |[i, j]: Monomial| a * u128::from(i) + b * u128::from(j);
        let terms = (polynomial.terms().iter()).filter(|term| order(term.0) < precision);
        let margin = terms.clone().map(|term| precision - order(term.0)).max();
        if let Some(margin) = margin.filter(|&margin| margin > self.margin) {
            (self.margin, self.powers) = (margin, Default::default());
        }
        for variable in 0..2 {
            // In increasing order, each power is a short step from the last.
            for exponent in BTreeSet::from_iter(terms.clone().map(|term| term.0[variable])) {
                self.remember_power(variable, exponent)?;
            }
        }
        let mut parts = Vec::new();
        for &([i, j], ref coefficient) in terms {
            let constant = &self.powers[0][&i];
            parts.extend(constant.terms.iter().map(|(shift, c)| Multiple {
                jet: &self.powers[1][&j],
                factor: self.ring.tower.times(coefficient, c),
                denominator: &constant.denominator,
                shift: shift + order([i, j]),
            }));
        }
        self.ring.sum(&parts, &Integer::ONE)
    }

    /// The sum of multiples of restricted polynomials, over an integer that is not zero.
    pub fn combination(
        &self,
        factors: &[Element],
        jets: &[TruncatedSeries],
        divisor: &Integer,
    ) -> Result<TruncatedSeries> {
        let parts = factors.iter().cloned().zip(jets);
        let parts = Vec::from_iter(parts.map(|(factor, jet)| Multiple::new(factor, jet)));
        self.ring.sum(&parts, divisor)
    }
}
