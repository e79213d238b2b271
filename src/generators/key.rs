//! Key polynomials: curves of maximal contact over the field of the equations (MacLane, Trans. AMS 40, 1936).
//!
//! The key of a stage has one branch through each conjugate of the stage's point, and that branch
//! follows the axis v = 0 for as long as is asked. It begins as a power of the previous key. Its
//! leading term on the axis is then cancelled, again and again, by monomials in the earlier keys.
//!
//! The standard monomials of one order are independent, so there is just one shortest key with a
//! given contact. A stage with no more conjugates and no higher degree than the last *refines* it.
//! Its keys continue the same series, and so one axis gives the keys of a whole run of stages.

use std::collections::BTreeMap;

use super::curvette::Curvette;
use crate::algebra::{Bivariate, Element, Ring, Tower, TruncatedSeries, linear};
use crate::context::{Budget, exponent};
use crate::error::{Error, Result};
use crate::resolve::native::{Atlas, Chart, Ray};

/// The variable that is tangent to the points beyond a ray at the origin, and its weight and the
/// other variable's, as a ray.
pub(super) fn tangent(ray: Ray) -> (usize, Ray) {
    if ray.p < ray.q {
        (0, Ray { q: ray.p, p: ray.q })
    } else {
        (1, ray)
    }
}

/// Better and better keys of one stage, each with a contact that it has with the axis.
type Approximations = Vec<(u128, Bivariate)>;

/// An earlier key, seen from a later stage.
struct Earlier {
    polynomial: Bivariate,
    /// Its order on the later axis.
    order: u128,
    /// The degree of the following key over its own. Its exponent stays below this.
    period: u128,
}

pub(super) struct Keys {
    /// The field that they are defined over.
    base: Tower,
    /// For each stage, a contact that is enough for all its components and the stages after it.
    contacts: Vec<u128>,
    found: Vec<Approximations>,
}

impl Keys {
    pub fn new(atlas: &Atlas, base: Tower) -> Self {
        let mut contacts = vec![1; atlas.stages.len()];
        for orbit in &atlas.orbits {
            if let Some((Some(stage), ray)) = orbit.place {
                contacts[stage] = contacts[stage].max(ray.p.div_ceil(ray.q));
            }
        }
        for stage in &atlas.stages {
            if let Some(parent) = stage.parent {
                contacts[parent] = contacts[parent].max(beyond(stage.chart.ray));
            }
        }
        Self {
            base,
            found: vec![Vec::new(); contacts.len()],
            contacts,
        }
    }

    /// The shortest key of a stage whose branches reach the component of a ray.
    pub fn key(
        &mut self,
        atlas: &Atlas,
        stage: usize,
        ray: Ray,
        budget: &Budget,
    ) -> Result<&Bivariate> {
        let contact = ray.p.div_ceil(ray.q);
        if self.known(stage, contact).is_err() {
            let way = atlas.way_to(stage);
            let charts = Vec::from_iter(way.iter().map(|&stage| &atlas.stages[stage].chart));
            for end in (1..way.len()).filter(|&end| !refines(charts[end - 1], charts[end])) {
                if self.known(way[end - 1], beyond(charts[end].ray)).is_err() {
                    self.approximate(&charts[..end], &way[..end], budget)?;
                }
            }
            self.approximate(&charts, &way, budget)?;
        }
        self.known(stage, contact)
    }

    fn known(&self, stage: usize, contact: u128) -> Result<&Bivariate> {
        let enough = self.found[stage].iter().find(|key| key.0 >= contact);
        enough
            .map(|key| &key.1)
            .ok_or_else(|| Error::internal("a key polynomial is missing"))
    }

    /// The keys before the last run of stages, the order of the transversal variable, and for each
    /// stage of that run the order of its keys on its axis, less their contact.
    fn earlier(&self, charts: &[&Chart], way: &[usize]) -> Result<(Vec<Earlier>, u128, Vec<u128>)> {
        let (mut earlier, mut values): (Vec<Earlier>, Vec<u128>) = Default::default();
        let (mut transversal, mut conjugates) = (1, self.base.degree());
        for (step, chart) in charts.iter().enumerate() {
            let value = values.last().copied().unwrap_or(0);
            let (polynomial, ray) = match step.checked_sub(1) {
                Some(previous) if refines(charts[previous], chart) => {
                    values.push(value + chart.ray.p);
                    continue;
                }
                Some(previous) => (
                    self.known(way[previous], beyond(chart.ray))?.clone(),
                    chart.ray,
                ),
                None => {
                    let (variable, ray) = tangent(chart.ray);
                    (Bivariate::variable(variable), ray)
                }
            };
            earlier.iter_mut().for_each(|key| key.order *= ray.q);
            let order = ray.q * value + ray.p;
            let period = ray.q * (chart.tower.degree() / conjugates) as u128;
            earlier.push(Earlier {
                polynomial,
                order,
                period,
            });
            values = vec![order * period];
            transversal *= ray.q;
            conjugates = chart.tower.degree();
        }
        Ok((earlier, transversal, values))
    }

    /// Finds the keys of the last stage of the way, and with them those of the stages that it
    /// refines, as far as their axes agree.
    fn approximate(&mut self, charts: &[&Chart], way: &[usize], budget: &Budget) -> Result<()> {
        let (earlier, transversal, values) = self.earlier(charts, way)?;
        let (Some(previous), Some(&stage), Some(chart), Some(&value)) =
            (earlier.last(), way.last(), charts.last(), values.last())
        else {
            return Ok(());
        };
        let standard = Standard::new(&earlier, 1 - tangent(charts[0].ray).0, transversal);
        let ring = Ring::new(&self.base, budget);
        let precision = value + self.contacts[stage];
        let curvette = Curvette::new(charts, &chart.tower, precision, budget)?;

        // Each stage of the run has the keys with orders between two of these.
        let run = &way[way.len() - values.len()..];
        let bounds = [&values[..], &[precision]].concat();
        let known = |k: usize| self.known(run[k], bounds[k + 1] - bounds[k]).ok();
        let (first, key) = match (0..run.len() - 1).rev().find_map(|k| Some((k, known(k)?))) {
            Some((k, key)) => (k + 1, key.clone()),
            None => (
                0,
                (previous.polynomial).power(exponent(previous.period)?, ring)?,
            ),
        };
        let keys = improvements(key, curvette, &standard, ring)?;
        for k in first..run.len() {
            let [from, to] = [bounds[k] + 1, bounds[k + 1]]
                .map(|bound| keys.partition_point(|key| key.0.is_some_and(|order| order < bound)));
            let entry = |(order, key): &(Option<u128>, Bivariate)| {
                (
                    order.unwrap_or(precision).min(bounds[k + 1]) - bounds[k],
                    key.clone(),
                )
            };
            self.found[run[k]] = keys[from..=to].iter().map(entry).collect();
        }
        Ok(())
    }
}

/// Whether the keys of a stage have the same degree as those of the stage before it.
fn refines(before: &Chart, chart: &Chart) -> bool {
    chart.ray.q == 1 && chart.tower.degree() == before.tower.degree()
}

/// A key, and what becomes of it as its leading terms on the curvette are cancelled. Each comes with
/// its order there, but for the last, which vanishes to the curvette's precision.
fn improvements(
    mut key: Bivariate,
    mut curvette: Curvette<'_>,
    standard: &Standard<'_>,
    ring: Ring<'_>,
) -> Result<Vec<(Option<u128>, Bivariate)>> {
    let mut error = curvette.restrict(&key)?;
    let mut keys = Vec::new();
    while let Some(order) = error.order() {
        let polynomials = standard.monomials(order, ring)?;
        let jets = polynomials
            .iter()
            .map(|monomial| curvette.restrict(monomial));
        let jets: Vec<TruncatedSeries> = jets.chain([Ok(error)]).collect::<Result<_>>()?;
        let factors = cancelling(&jets, order, ring.budget)?;
        let parts = factors.iter().zip(polynomials.iter().chain([&key]));
        let (content, next) = Bivariate::combination(parts, ring)?.primitive();
        error = curvette.combination(&factors, &jets, &content)?;
        keys.push((Some(order), std::mem::replace(&mut key, next)));
    }
    keys.push((None, key));
    Ok(keys)
}

/// The least contact with the axis that goes past the component of a ray.
fn beyond(ray: Ray) -> u128 {
    ray.p / ray.q + 1
}

/// The factors of a combination of the jets, the last among them, whose term of this order vanishes.
fn cancelling(jets: &[TruncatedSeries], order: u128, budget: &Budget) -> Result<Vec<Element>> {
    let leading = |jet: &TruncatedSeries| jet.terms.get(&order).cloned().unwrap_or_default();
    let leading: Vec<Element> = jets.iter().map(leading).collect();
    let relation = linear::relation(&leading, budget)?
        .filter(|relation| relation.len() == jets.len())
        .ok_or_else(|| Error::internal("the standard monomials are not a basis"))?;
    let factors = relation.iter().zip(jets);
    let mut factors = Vec::from_iter(factors.map(|(c, jet)| (c * &jet.denominator).into()));
    Element::remove_content(&mut factors);
    Ok(factors)
}

/// The monomials in the transversal variable and the earlier keys that have lower degree than the
/// new key. Those of one order have leading coefficients that form a basis of the tower.
struct Standard<'a> {
    earlier: &'a [Earlier],
    variable: usize,
    variable_order: u128,
    /// The orders and exponents of the monomials in the keys, by their order modulo the variable's.
    classes: BTreeMap<u128, Vec<(u128, Vec<u128>)>>,
}

impl<'a> Standard<'a> {
    fn new(earlier: &'a [Earlier], variable: usize, variable_order: u128) -> Self {
        let mut all = vec![(0, Vec::new())];
        for key in earlier {
            let extend = |(order, exponents): (u128, Vec<u128>)| {
                (0..key.period)
                    .map(move |e| (order + e * key.order, [&exponents[..], &[e]].concat()))
            };
            all = all.into_iter().flat_map(extend).collect();
        }
        let mut classes: BTreeMap<u128, Vec<_>> = BTreeMap::new();
        for monomial in all {
            classes
                .entry(monomial.0 % variable_order)
                .or_default()
                .push(monomial);
        }
        Self {
            earlier,
            variable,
            variable_order,
            classes,
        }
    }

    /// Those of one order, each times every element of the basis of the coefficients' field.
    fn monomials(&self, order: u128, ring: Ring<'_>) -> Result<Vec<Bivariate>> {
        let class = self.classes.get(&(order % self.variable_order));
        let mut monomials = Vec::new();
        for (base, exponents) in class.into_iter().flatten().filter(|m| m.0 <= order) {
            let rest = exponent((order - base) / self.variable_order)?;
            let mut monomial = Bivariate::variable(self.variable).power(rest, ring)?;
            for (key, &e) in self.earlier.iter().zip(exponents) {
                monomial = monomial.times(&key.polynomial.power(exponent(e)?, ring)?, ring)?;
            }
            for place in 1..ring.tower.degree() {
                monomials.push(Bivariate::combination(
                    [(&Element::basis(place), &monomial)],
                    ring,
                )?);
            }
            monomials.push(monomial);
        }
        Ok(monomials)
    }
}
