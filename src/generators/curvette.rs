//! The axis v = 0 of a stage as a parametrised curve, and polynomials restricted to it.

use std::collections::BTreeMap;

use crate::algebra::{Bivariate, Element, Integer, Ring, Size, Tower, number};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::resolve::native::Chart;

/// A polynomial in the parameter t over a tower, with one denominator.
#[derive(Clone)]
pub(super) struct Jet {
    /// No coefficient is zero.
    pub terms: BTreeMap<u128, Element>,
    pub denominator: Integer,
}

impl Jet {
    fn new(terms: impl IntoIterator<Item = (u128, Element)>, mut denominator: Integer) -> Self {
        let mut terms: BTreeMap<_, _> = terms.into_iter().filter(|t| !t.1.is_zero()).collect();
        let coordinates = terms.values().flat_map(|c| c.iter());
        let common = number::content(std::iter::once(&denominator).chain(coordinates));
        terms.values_mut().for_each(|c| c.divide(&common));
        denominator /= common;
        Self { terms, denominator }
    }

    fn power_of_t(exponent: u128) -> Self {
        Self::new([(exponent, Element::one())], Integer::ONE)
    }

    fn size(&self) -> Size {
        Size::of(self.terms.values())
    }

    /// The sum of multiples of jets.
    fn combination(parts: &[(&Element, Self)], tower: &Tower) -> Self {
        let mut denominator = Integer::ONE;
        for (_, jet) in parts {
            denominator = number::lcm(&denominator, &jet.denominator);
        }
        let mut terms: BTreeMap<u128, Element> = BTreeMap::new();
        for (factor, jet) in parts {
            let factor = factor.scaled(&(&denominator / &jet.denominator));
            for (exponent, c) in &jet.terms {
                tower.add_product(terms.entry(*exponent).or_default(), c, &factor);
            }
        }
        Self::new(terms, denominator)
    }
}

/// Arithmetic modulo a power of t.
struct JetRing<'a> {
    tower: &'a Tower,
    precision: u128,
    budget: &'a Budget,
}

impl JetRing<'_> {
    fn times(&self, a: &Jet, b: &Jet) -> Result<Jet> {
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
        Ok(Jet::new(terms, &a.denominator * &b.denominator))
    }

    fn power(&self, base: &Jet, exponent: u128) -> Result<Jet> {
        let mut power = Jet::power_of_t(0);
        for bit in (0..u128::BITS - exponent.leading_zeros()).rev() {
            power = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, base)?;
            }
        }
        Ok(power)
    }

    /// The coordinates before a chart, from those in it.
    fn pull_back(&self, chart: &Chart, [u, mut v]: [Jet; 2]) -> Result<[Jet; 2]> {
        let root = Jet::new(
            [(0, chart.root.numerator.clone())],
            chart.root.denominator.clone(),
        );
        let [a, b] = chart.twist();
        let monomial = |twist: u128, weight: u128| {
            self.times(&self.power(&root, twist)?, &self.power(&u, weight)?)
        };
        v.denominator *= &chart.root.denominator;
        let shifted = Jet::combination(
            &[(&Element::one(), root.clone()), (&Element::one(), v)],
            self.tower,
        );
        Ok([
            monomial(a, chart.ray.q)?,
            self.times(&monomial(b, chart.ray.p)?, &shifted)?,
        ])
    }
}

/// The curve u = t, v = 0 of a stage, in the coordinates at the origin.
pub(super) struct Curvette<'a> {
    ring: JetRing<'a>,
    coordinates: [Jet; 2],
    /// The powers of each coordinate that have been needed.
    powers: [BTreeMap<u32, Jet>; 2],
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
        let axis = [Jet::power_of_t(1), Jet::new([], Integer::ONE)];
        let coordinates = charts
            .iter()
            .try_rfold(axis, |at, chart| ring.pull_back(chart, at))?;
        Ok(Self {
            ring,
            coordinates,
            powers: Default::default(),
        })
    }

    fn remember_power(&mut self, variable: usize, exponent: u32) -> Result<()> {
        let (powers, base) = (&mut self.powers[variable], &self.coordinates[variable]);
        let power = match powers.range(..=exponent).next_back() {
            Some((&known, _)) if known == exponent => return Ok(()),
            Some((&known, power)) => self
                .ring
                .times(power, &self.ring.power(base, (exponent - known).into())?)?,
            None => self.ring.power(base, exponent.into())?,
        };
        powers.insert(exponent, power);
        Ok(())
    }

    pub fn restrict(&mut self, polynomial: &Bivariate) -> Result<Jet> {
        let mut parts = Vec::new();
        for &([i, j], ref coefficient) in polynomial.terms() {
            self.remember_power(0, i)?;
            self.remember_power(1, j)?;
            parts.push((
                coefficient,
                self.ring.times(&self.powers[0][&i], &self.powers[1][&j])?,
            ));
        }
        Ok(Jet::combination(&parts, self.ring.tower))
    }
}
