//! Power series in two local coordinates, of which a stated part is certain.

use std::collections::BTreeMap;

use super::chart::{Chart, Ray};
use crate::algebra::{Algebraic, Bivariate, Element, Integer, Ring, Stop};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// Exponents of u and v.
pub(super) type Exponents = [u128; 2];

/// A series up to a constant factor.
#[derive(Default)]
pub(super) struct Series {
    /// In increasing order.
    terms: Vec<(Exponents, Element)>,
    /// The series is known modulo these powers of u and v.
    pub precision: Exponents,
    /// The terms that no other divides, each with whether its coefficient is known to be a unit.
    /// The Newton polygon runs through some of them.
    staircase: Vec<(usize, bool)>,
    pub bytes: u64,
}

/// The terms of least weight for a ray.
pub(super) struct Initial {
    pub weight: u128,
    /// The powers of u and v that divide them.
    pub monomial: Exponents,
    /// What is left, as the terms of a polynomial in v^q/u^p with the highest first. A constant has none.
    pub terms: Vec<(usize, Element)>,
}

impl From<&Bivariate> for Series {
    fn from(polynomial: &Bivariate) -> Self {
        /// More than any series is asked for, and small enough to multiply by a weight.
        const EXACT: u128 = 1 << 64;
        let terms = polynomial.terms().iter();
        let terms = terms.map(|(monomial, c)| (monomial.map(u128::from), c.clone()));
        Self::new(terms.collect(), [EXACT; 2])
    }
}

fn bytes(element: &Element) -> u64 {
    let coordinates = element
        .iter()
        .map(|c| size_of::<Integer>() as u64 + c.bits() / 8);
    size_of::<(Exponents, Element)>() as u64 + coordinates.sum::<u64>()
}

impl Series {
    fn new(terms: Vec<(Exponents, Element)>, precision: Exponents) -> Self {
        let mut staircase: Vec<(usize, bool)> = Vec::new();
        for (index, ([_, j], _)) in terms.iter().enumerate() {
            if staircase
                .last()
                .is_none_or(|&(last, _)| *j < terms[last].0[1])
            {
                staircase.push((index, false));
            }
        }
        let bytes = terms.iter().map(|term| bytes(&term.1)).sum();
        Self {
            terms,
            precision,
            staircase,
            bytes,
        }
    }

    /// The initial form, or `None` if an unknown power of u could weigh as little.
    /// The precision in v is always enough, as it exceeds the order of the series on u = 0.
    pub fn initial(&mut self, ray: Ray, ring: Ring<'_>) -> Result<Option<Initial>, Stop> {
        ring.budget.spend(100 + 4 * self.staircase.len() as u64)?;
        let terms = &self.terms;
        let weigh = |corner: &(usize, bool)| ray.weight(terms[corner.0].0);
        let least = self.staircase.iter().map(weigh).min();
        let Some(weight) = least.filter(|&weight| weight < ray.q * self.precision[0]) else {
            return Ok(None);
        };
        let on_edge = |corner: &(usize, bool)| weigh(corner) == weight;
        let first = self.staircase.iter().position(on_edge).unwrap_or(0);
        let last = self.staircase.iter().rposition(on_edge).unwrap_or(0);
        // With units at both ends, all conjugates have this weight and this monomial.
        for end in [first, last] {
            let (index, is_unit) = &mut self.staircase[end];
            if !std::mem::replace(is_unit, true) {
                ring.expect_unit(&terms[*index].1)?;
            }
        }
        let ([i, _], [_, j]) = (
            terms[self.staircase[first].0].0,
            terms[self.staircase[last].0].0,
        );
        let edge = self.staircase[first..=last]
            .iter()
            .filter(|corner| first < last && on_edge(corner));
        let edge = edge.map(|corner| &terms[corner.0]);
        let terms = edge
            .map(|([_, power], c)| (((power - j) / ray.q) as usize, c.clone()))
            .collect();
        Ok(Some(Initial {
            weight,
            monomial: [i, j],
            terms,
        }))
    }

    /// The strict transform in a chart, to the given precision. `weight` is that of the initial
    /// form, and every term of weight below `weight + precision[0]` is known.
    pub fn transform(
        &self,
        chart: &Chart,
        weight: u128,
        precision: Exponents,
        budget: &Budget,
    ) -> Result<Self> {
        // With ζ = θ/δ and n = ai + bj + j, the term u^i v^j becomes u'^(qi + pj) δ^(-n) times the
        // sum over l of C(j, l) θ^(n - l) v'^l.
        struct Term<'a> {
            row: u128,
            j: u128,
            count: u128,
            power: u128,
            coefficient: &'a Element,
        }
        let [a, b] = chart.twist();
        let terms: Vec<Term<'_>> = (self.terms.iter())
            .map(|&([i, j], ref coefficient)| Term {
                row: chart.ray.weight([i, j]) - weight,
                j,
                count: precision[1].min(j + 1),
                power: a * i + (b + 1) * j,
                coefficient,
            })
            .filter(|term| term.row < precision[0])
            .collect();
        budget.spend(10 * self.terms.len() as u64)?;

        let size = Budget::new(Limit::ResolverMemory);
        let (
            tower,
            Algebraic {
                numerator,
                denominator,
            },
        ) = (&chart.tower, &chart.root);
        let top = terms.iter().map(|term| term.power).max().unwrap_or(0);
        let needed = terms.iter().map(|t| [top - t.power; 2]).collect();
        let scales = powers(
            &denominator.clone().into(),
            needed,
            Ring::new(tower, budget),
            &size,
        )?;
        let needed = terms
            .iter()
            .map(|t| [t.power + 1 - t.count, t.power])
            .collect();
        let powers = powers(numerator, needed, Ring::new(tower, budget), &size)?;
        let height = powers.values().map(Element::height).max().unwrap_or(0);
        let mut rows: BTreeMap<u128, Vec<Element>> = BTreeMap::new();
        for term in terms {
            let row = rows.entry(term.row).or_default();
            let mut scaled = tower.times(term.coefficient, &scales[&(top - term.power)]);
            for (l, (_, power)) in (0..term.count).zip(powers.range(..=term.power).rev()) {
                if l > 0 {
                    scaled.times_fraction((term.j + 1 - l) as u64, l as u64);
                }
                let bits = scaled.height();
                budget.multiplications(2 * scaled.len() * power.len(), bits, height)?;
                if row.len() == l as usize {
                    size.spend((bytes(power) + bits / 8) * scaled.len() as u64)?;
                    row.push(Element::default());
                }
                tower.add_product(&mut row[l as usize], &scaled, power);
            }
        }
        let cells = rows
            .into_iter()
            .flat_map(|(i, row)| (0..).zip(row).map(move |(j, c)| ([i, j], c)));
        let mut terms: Vec<_> = cells.filter(|term| !term.1.is_zero()).collect();
        Element::remove_content(terms.iter_mut().map(|term| &mut term.1));
        Ok(Self::new(terms, precision))
    }
}

/// The powers with exponents in the inclusive ranges, all divided by the least of them.
fn powers(
    base: &Element,
    mut ranges: Vec<[u128; 2]>,
    ring: Ring<'_>,
    size: &Budget,
) -> Result<BTreeMap<u128, Element>> {
    ranges.sort_unstable();
    let mut previous = ranges.first().map_or(0, |range| range[0]);
    let mut power = Element::one();
    let mut powers = BTreeMap::from([(previous, power.clone())]);
    for [low, high] in ranges {
        for k in low.max(previous + 1)..=high {
            power = ring.times(&power, &ring.power(base, k - previous)?)?;
            size.spend(bytes(&power))?;
            powers.insert(k, power.clone());
            previous = k;
        }
    }
    Ok(powers)
}
