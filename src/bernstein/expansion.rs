//! A curve, and the monomials in x and y, as series across one exceptional component.
//!
//! The component is that of a monomial valuation in the coordinates (u, v) of its stage. With
//! u = t^q and v = t^p z, the exponent of t is the valuation, and z^q is a coordinate on the
//! component. Every series here is a `Bivariate` in t and z.

use crate::algebra::{Bivariate, Element, Integer, Monomial, Ring, Tower, Univariate};
use crate::context::{Budget, Limit, exponent};
use crate::error::{Error, Result};
use crate::resolve::BlowUps;

/// Coordinates along an exceptional component.
pub(super) struct Neighbourhood {
    pub tower: Tower,
    pub q: u32,
    pub p: u32,
    /// The value of the curve on the component.
    pub value: u32,
    /// dx∧dy is a constant times z dt/t ∧ dz/z times this power of t.
    pub log_discrepancy: u32,
    /// The values of x and y on the component.
    pub weights: [u32; 2],
    /// x and y. The first has one term.
    coordinates: [Bivariate; 2],
}

/// A series over its lowest power of t, and that power.
fn lowered(series: &Bivariate) -> (u32, Bivariate) {
    let order = series.terms().first().map_or(0, |term| term.0[0]);
    let terms = series.terms().iter();
    let terms = terms.map(|([n, j], c)| ([n - order, *j], c.clone()));
    (order, terms.collect())
}

fn term(monomial: Monomial, coefficient: Element) -> Bivariate {
    Bivariate::from_iter([(monomial, coefficient)])
}

impl Neighbourhood {
    pub fn new(blow_ups: &BlowUps, orbit: usize, budget: &Budget) -> Result<Self> {
        let (atlas, orbit) = (&blow_ups.atlas, &blow_ups.atlas.orbits[orbit]);
        let place = orbit.place;
        let (stage, ray) = place.ok_or_else(|| Error::internal("a curve has base points"))?;
        let stages = stage
            .into_iter()
            .flat_map(|stage| atlas.way_to(stage))
            .rev();
        let charts = Vec::from_iter(stages.map(|stage| &atlas.stages[stage].chart));
        let tower = charts.first().map_or(&blow_ups.germ.tower, |c| &c.tower);
        let ring = Ring::new(tower, budget);
        let (q, p) = (exponent(ray.q)?, exponent(ray.p)?);

        // With t scaled so, each chart can divide u by its denominator and leave no fraction.
        let scale: Integer = charts.iter().map(|c| &c.root.denominator).product();
        let scale = Element::from(scale);
        let (mut order, mut leading) = (q, ring.power(&scale, ray.q)?);
        let mut v = term([p, 1], ring.power(&scale, ray.p)?);
        let mut log_discrepancy = ray.q + ray.p;
        for chart in charts {
            let (ray, [a, b]) = (chart.ray, chart.twist());
            let (root, denominator) = (&chart.root.numerator, &chart.root.denominator);
            leading.divide(denominator);
            // The coefficient of ζ^twist u^weight, over a further power of the denominator.
            let coefficient = |twist: u128, weight: u128, further: u128| {
                let scale = ring.power(&denominator.clone().into(), weight - twist - further)?;
                let scale = ring.times(&scale, &ring.power(root, twist)?)?;
                ring.times(&scale, &ring.power(&leading, weight)?)
            };
            let power = |weight: u128| exponent(weight * u128::from(order));
            let shifted = v.into_terms().into_iter().chain([([0, 0], root.clone())]);
            v = term([power(ray.p)?, 0], coefficient(b, ray.p, 1)?)
                .times(&shifted.collect(), ring)?;
            log_discrepancy += (ray.q + ray.p - 1) * u128::from(order);
            (order, leading) = (power(ray.q)?, coefficient(a, ray.q, 0)?);
        }
        Ok(Self {
            tower: tower.clone(),
            q,
            p,
            value: exponent(orbit.values[0])?,
            log_discrepancy: exponent(log_discrepancy)?,
            weights: [order, lowered(&v).0],
            coordinates: [term([order, 0], leading), v],
        })
    }

    /// The value of a monomial in x and y.
    pub fn weight(&self, monomial: Monomial) -> u64 {
        let each = self.weights.into_iter().zip(monomial);
        each.map(|(a, b)| u64::from(a) * u64::from(b)).sum()
    }

    /// A polynomial in x and y, modulo a power of t.
    fn pull_back(&self, f: &Bivariate, precision: u32, ring: Ring<'_>) -> Result<Bivariate> {
        let [x, y] = &self.coordinates;
        let terms = f.terms().iter();
        let mut terms = Vec::from_iter(terms.filter(|t| self.weight(t.0) < precision.into()));
        terms.sort_by_key(|term| std::cmp::Reverse(term.0[1]));
        let (mut sum, mut degree) = (Bivariate::default(), terms.first().map_or(0, |t| t.0[1]));
        let mut terms = terms.into_iter().peekable();
        loop {
            let mut row = sum.into_terms();
            while let Some(([i, _], c)) = terms.next_if(|term| term.0[1] == degree) {
                let power = ring.power(&x.terms()[0].1, (*i).into())?;
                row.push(([i * self.weights[0], 0], ring.times(c, &power)?));
            }
            sum = row.into_iter().collect();
            let Some(lower) = degree.checked_sub(1) else {
                return Ok(sum);
            };
            degree = lower;
            sum = sum.times_below(y, precision - degree * self.weights[1], ring)?;
        }
    }
}

/// The curve f = t^N (F₀ + F₊) along a component, with F₀ free of t, to some depth in t.
pub(super) struct Expansion<'a> {
    pub along: &'a Neighbourhood,
    pub ring: Ring<'a>,
    /// F₀ is z^`lowest` times the polynomial `form` in z^q.
    pub lowest: u32,
    pub form: Univariate,
    /// N, less the value of the power of u that divides f.
    pub strict_value: u32,
    /// The powers of F₊ that are not zero, from 1 on.
    pub powers: Vec<Bivariate>,
    /// The powers of y over their lowest power of t, as far as they have been needed.
    units: Vec<Bivariate>,
    depth: u32,
}

impl<'a> Expansion<'a> {
    /// The curve is the product of the factors. Terms up to t^`depth` past the first are kept.
    pub fn new(
        along: &'a Neighbourhood,
        factors: &[&Bivariate],
        depth: u32,
        budget: &'a Budget,
    ) -> Result<Self> {
        let ring = Ring::new(&along.tower, budget);
        let (mut f, mut left) = (Bivariate::one(), along.value);
        for factor in factors {
            let pulled = along.pull_back(factor, left + depth + 1, ring)?;
            let (value, factor) = lowered(&pulled);
            f = f.times_below(&factor.primitive().1, depth + 1, ring)?;
            left = left.saturating_sub(value);
        }
        let (initial, rest) = (f.terms()).split_at(f.terms().partition_point(|t| t.0[0] == 0));
        let (&[([_, lowest], _), _, ..], 0) = (initial, left) else {
            return Err(Error::internal("a chart disagrees with the resolution"));
        };
        let mut form = Univariate::new();
        for ([_, j], c) in initial {
            form.resize(((j - lowest) / along.q) as usize, Element::default());
            form.push(c.clone());
        }
        let strict = |&([n, j], _): &(Monomial, _)| (along.p * j).saturating_sub(n);
        let strict_value = f.terms().iter().map(strict).max().unwrap_or(0);

        let (rest, size) = (
            rest.iter().cloned().collect(),
            Budget::new(Limit::ResolverMemory),
        );
        let (mut powers, mut power) = (Vec::new(), Bivariate::one());
        while !power.terms().is_empty() {
            size.spend(power.bytes())?;
            let next = power.times_below(&rest, depth + 1, ring)?;
            powers.push(std::mem::replace(&mut power, next));
        }
        Ok(Self {
            along,
            ring,
            lowest,
            form,
            strict_value,
            powers,
            units: vec![Bivariate::one()],
            depth,
        })
    }

    /// A monomial in x and y over its lowest power of t, as a constant and a series.
    pub fn monomial(&mut self, [i, j]: Monomial) -> Result<(Element, &Bivariate)> {
        let [x, y] = &self.along.coordinates;
        for known in self.units.len() - 1..j as usize {
            let next = self.units[known].times_below(&lowered(y).1, self.depth + 1, self.ring)?;
            self.units.push(next);
        }
        let constant = self.ring.power(&x.terms()[0].1, i.into())?;
        Ok((constant, &self.units[j as usize]))
    }
}
