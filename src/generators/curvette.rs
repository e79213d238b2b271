//! The axis v = 0 of a stage as a parametrised curve, and polynomials restricted to it.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::{
    Bivariate, Element, Integer, JetRing, Monomial, Multiple, Tower, TruncatedSeries,
};
use crate::context::Budget;
use crate::error::Result;
use crate::resolve::native::Chart;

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
        let axis = [TruncatedSeries::power_of_t(1), TruncatedSeries::zero()];
        let mut units = charts
            .iter()
            .try_rfold(axis, |at, chart| chart.pull_back(at, ring))?;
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
