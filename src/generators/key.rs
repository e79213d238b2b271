//! Key polynomials: curves of maximal contact over the field of the equations (MacLane, Trans. AMS 40, 1936).
//!
//! The key of a stage has one branch through each conjugate of the stage's point, and that branch
//! follows the axis v = 0 for as long as is asked. It begins as a power of the previous key. Its
//! leading term on the axis is then cancelled, again and again, by monomials in the earlier keys.

use std::collections::BTreeMap;

use super::curvette::{Curvette, Jet};
use crate::algebra::{Bivariate, Element, Ring, Tower, linear};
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

/// Better and better keys of one stage, each with its contact with the axis.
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
    found: Vec<Option<Approximations>>,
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
            found: vec![None; contacts.len()],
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
        if self.found[stage].is_none() {
            let way = way_to(atlas, stage);
            for end in 0..way.len() {
                if self.found[way[end]].is_none() {
                    self.found[way[end]] = Some(self.approximate(atlas, &way[..=end], budget)?);
                }
            }
        }
        self.known(stage, ray.p.div_ceil(ray.q))
    }

    fn known(&self, stage: usize, contact: u128) -> Result<&Bivariate> {
        let enough = self.found[stage]
            .iter()
            .flatten()
            .find(|key| key.0 >= contact);
        enough
            .map(|key| &key.1)
            .ok_or_else(|| Error::internal("a key polynomial is missing"))
    }

    /// The keys before the last stage of the way, and the order of the transversal variable.
    fn earlier(&self, charts: &[&Chart], way: &[usize]) -> Result<(Vec<Earlier>, u128)> {
        let mut earlier: Vec<Earlier> = Vec::new();
        let (mut transversal, mut conjugates) = (1, self.base.degree());
        for (step, chart) in charts.iter().enumerate() {
            let (polynomial, ray) = match step.checked_sub(1) {
                Some(previous) => (
                    self.known(way[previous], beyond(chart.ray))?.clone(),
                    chart.ray,
                ),
                None => {
                    let (variable, ray) = tangent(chart.ray);
                    (Bivariate::variable(variable), ray)
                }
            };
            let value = earlier.last().map_or(0, |last| last.order * last.period);
            // A key that was only refined is of no further use.
            earlier.pop_if(|last| last.period == 1);
            earlier.iter_mut().for_each(|key| key.order *= ray.q);
            earlier.push(Earlier {
                polynomial,
                order: ray.q * value + ray.p,
                period: ray.q * (chart.tower.degree() / conjugates) as u128,
            });
            transversal *= ray.q;
            conjugates = chart.tower.degree();
        }
        Ok((earlier, transversal))
    }

    fn approximate(&self, atlas: &Atlas, way: &[usize], budget: &Budget) -> Result<Approximations> {
        let charts: Vec<&Chart> = way
            .iter()
            .map(|&stage| &atlas.stages[stage].chart)
            .collect();
        let (earlier, transversal) = self.earlier(&charts, way)?;
        let (Some(previous), Some(&stage)) = (earlier.last(), way.last()) else {
            return Ok(Vec::new());
        };
        let standard = Standard::new(&earlier, 1 - tangent(charts[0].ray).0, transversal);
        let value = previous.order * previous.period;
        let ring = Ring::new(&self.base, budget);
        let tower = &atlas.stages[stage].chart.tower;
        let mut curvette = Curvette::new(&charts, tower, value + self.contacts[stage], budget)?;

        let mut key = previous
            .polynomial
            .power(exponent(previous.period)?, ring)?;
        let mut approximations = Vec::new();
        loop {
            let error = curvette.restrict(&key)?;
            let Some(&order) = error.terms.keys().next() else {
                approximations.push((self.contacts[stage], key));
                return Ok(approximations);
            };
            approximations.push((order.saturating_sub(value), key.clone()));
            let mut polynomials = standard.monomials(order, ring)?;
            let jets = polynomials
                .iter()
                .map(|monomial| curvette.restrict(monomial));
            let mut jets: Vec<Jet> = jets.collect::<Result<_>>()?;
            polynomials.push(key);
            jets.push(error);
            key = cancel(&polynomials, &jets, order, ring)?;
        }
    }
}

/// The least contact with the axis that goes past the component of a ray.
fn beyond(ray: Ray) -> u128 {
    ray.p / ray.q + 1
}

/// The stages from the origin to this one.
pub(super) fn way_to(atlas: &Atlas, stage: usize) -> Vec<usize> {
    let way = std::iter::successors(Some(stage), |&stage| atlas.stages[stage].parent);
    let mut way: Vec<usize> = way.collect();
    way.reverse();
    way
}

/// The combination of the polynomials, the last among them, whose term of this order vanishes.
fn cancel(
    polynomials: &[Bivariate],
    jets: &[Jet],
    order: u128,
    ring: Ring<'_>,
) -> Result<Bivariate> {
    let leading = |jet: &Jet| jet.terms.get(&order).cloned().unwrap_or_default();
    let leading: Vec<Element> = jets.iter().map(leading).collect();
    let relation = linear::relation(&leading, ring.budget)?
        .filter(|relation| relation.len() == jets.len())
        .ok_or_else(|| Error::internal("the standard monomials are not a basis"))?;
    let factors: Vec<Element> = relation
        .iter()
        .zip(jets)
        .map(|(c, jet)| (c * &jet.denominator).into())
        .collect();
    Ok(
        Bivariate::combination(factors.iter().zip(polynomials), ring)?
            .primitive()
            .1,
    )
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
