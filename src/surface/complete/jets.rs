//! Functions modulo the ideal of a divisor, as the terms of their series that its conditions ask about.
//!
//! If a function fails an antinef divisor, the ratio of its order to the divisor's value is least at
//! some component of positive excess. Its initial form there has no more zeros than that excess. So
//! finitely many terms on one chart for each such component tell.

use num_traits::{Signed, Zero};
use rustc_hash::FxHashMap;

use super::model::Model;
use crate::algebra::Integer;
use crate::algebra::modular::{FiniteRing, Galois, Halt, Place, Prime};
use crate::context::{Budget, Limit};
use crate::surface::jung::{Exponent, Fraction, Series, Truncated, Valuation, small};

/// A function's series on each patch.
pub(super) type Jet = Vec<Series>;

/// What is asked of functions on one model.
pub(super) struct Demand<'a> {
    pub model: &'a Model,
    /// On the raw graph, the divisor of the ideal and that of one in its product with m.
    pub divisors: [Vec<Integer>; 2],
    /// The orders of each coordinate.
    pub orders: Vec<Vec<Integer>>,
}

/// The terms that are looked at for one component.
struct Condition {
    component: usize,
    valuation: Valuation,
    /// The component's value in each divisor.
    values: [i128; 2],
    /// The next valuation of the string, and its bound.
    beside: (Valuation, i128),
}

impl Condition {
    fn fails(&self, divisor: usize, exponent: Exponent) -> bool {
        self.valuation.is_below(exponent, self.values[divisor])
            && self.beside.0.is_below(exponent, self.beside.1)
    }
}

struct Patch<'a> {
    place: &'a Place,
    field: &'a Galois,
    window: Exponent,
    /// For each term, the first divisor that it fails, and where it begins among those terms.
    columns: FxHashMap<Exponent, (usize, usize)>,
    coordinates: Vec<Series>,
}

/// The order of a monomial along each component that has a condition.
pub(super) struct Orders {
    /// For each coordinate.
    pub coordinates: Vec<Vec<i128>>,
    /// The values of both divisors. That of the second is 0 on an arrow.
    pub values: Vec<[i128; 2]>,
}

pub(super) struct Jets<'a> {
    pub prime: Prime,
    patches: Vec<Patch<'a>>,
    /// The number of columns of each divisor. Those of the second are the further ones.
    pub widths: [usize; 2],
    pub orders: Orders,
    budget: &'a Budget,
}

impl Demand<'_> {
    pub fn has_arrows(&self) -> bool {
        let arrows = &self.divisors[0][self.model.minimal.raw.exceptional()..];
        !arrows.iter().all(Zero::is_zero)
    }

    /// The colength and the number 1 - D·Z of generators, on a rational singularity.
    pub fn if_rational(&self) -> [Integer; 2] {
        let (raw, [ours, deep]) = (&self.model.minimal.raw, &self.divisors);
        let meeting = (0..raw.exceptional()).map(|i| raw.excess(ours, i) * (&deep[i] - &ours[i]));
        [raw.riemann_roch(ours), meeting.sum::<Integer>() + 1]
    }

    /// The conditions on each chart that has some. Along an arrow they go so far.
    fn conditions(&self, depth: i64) -> Result<Vec<(usize, Vec<Condition>)>, Halt> {
        let (raw, charts) = (&self.model.minimal.raw, &self.model.graph.charts);
        let exceptional = raw.exceptional();
        let excesses = self.divisors.clone().map(|mut values| {
            values[exceptional..].fill(Integer::ZERO);
            raw.excesses(&values)
        });
        let mut is_open = Vec::from_iter((0..raw.len()).map(|i| match i < exceptional {
            true => excesses.iter().any(|excesses| excesses[i].is_positive()),
            false => !self.divisors[0][i].is_zero(),
        }));
        let mut order = Vec::from_iter(0..charts.len());
        order.sort_by_key(|&k| charts[k].field().degree());
        let mut all = Vec::new();
        for chart in order {
            let (string, mut conditions) = (&charts[chart].string, Vec::new());
            for (k, &(component, valuation)) in string.iter().enumerate() {
                if !std::mem::take(&mut is_open[component]) {
                    continue;
                }
                let (next, beside) = string[k.checked_sub(1).unwrap_or(1)];
                let bound = match (component < exceptional, next < exceptional) {
                    (false, _) => &self.divisors[1][next] * depth,
                    (true, true) => (0..2)
                        .map(|d| &self.divisors[d][next] + &excesses[d][component])
                        .fold(Integer::ZERO, Integer::max),
                    (true, false) => excesses[0][component]
                        .clone()
                        .max(excesses[1][component].clone()),
                };
                let [ours, deep] = self
                    .divisors
                    .each_ref()
                    .map(|values| small(&values[component]));
                conditions.push(Condition {
                    component,
                    valuation,
                    values: [ours?.into(), deep?.into()],
                    beside: (beside, small(bound + 1)?.into()),
                });
            }
            all.extend((!conditions.is_empty()).then_some((chart, conditions)));
        }
        Ok(all)
    }
}

impl<'a> Jets<'a> {
    /// There is a demand for each place above one prime.
    pub fn new(
        demands: &[Demand<'a>],
        coordinates: &[Fraction],
        depth: i64,
        budget: &'a Budget,
    ) -> Result<Self, Halt> {
        let (mut patches, mut widths) = (Vec::new(), [0, 0]);
        let mut orders = Orders {
            coordinates: vec![Vec::new(); coordinates.len()],
            values: Vec::new(),
        };
        for demand @ Demand { model, .. } in demands {
            for (index, conditions) in demand.conditions(depth)? {
                let (chart, mut columns, mut window) =
                    (&model.graph.charts[index], FxHashMap::default(), [1, 1]);
                let fails =
                    |divisor, exponent| conditions.iter().any(|c| c.fails(divisor, exponent));
                for exponent in chart.exponents(|exponent| fails(1, exponent)) {
                    budget.spend(100 + 50 * conditions.len() as u64)?;
                    let divisor = usize::from(!fails(0, exponent));
                    columns.insert(exponent, (divisor, widths[divisor]));
                    widths[divisor] += chart.field().degree();
                    window = [
                        small(window[0].max(exponent[0] + 1))?,
                        small(window[1].max(exponent[1] + 1))?,
                    ];
                    Limit::ResolverMemory.check(1000 * (widths[0] + widths[1]))?;
                }
                for Condition {
                    component, values, ..
                } in conditions
                {
                    let is_exceptional = component < model.minimal.raw.exceptional();
                    orders
                        .values
                        .push([values[0], values[1] * i128::from(is_exceptional)]);
                    for (ours, all) in orders.coordinates.iter_mut().zip(&demand.orders) {
                        ours.push(small(&all[component])?.into());
                    }
                }
                let coordinates = model.coordinates(index, window, coordinates, budget)?;
                let (place, field) = (&model.place, chart.field());
                let mut patch = Patch {
                    place,
                    field,
                    window,
                    columns,
                    coordinates: Vec::new(),
                };
                let kept = coordinates
                    .into_iter()
                    .map(|f| f.filtered(|e| patch.columns.contains_key(&e)));
                patch.coordinates = kept.collect();
                patches.push(patch);
            }
        }
        let prime = demands[0].model.place.field.prime();
        Ok(Self {
            prime,
            patches,
            widths,
            orders,
            budget,
        })
    }

    fn ring(&self, patch: &Patch<'a>) -> Truncated<'a> {
        let (field, window, budget) = (patch.field, patch.window, self.budget);
        Truncated {
            field,
            window,
            budget,
        }
    }

    /// The degree of the field of the coefficients.
    pub fn degree(&self) -> usize {
        self.patches
            .first()
            .map_or(1, |patch| patch.place.basis.len())
    }

    pub fn one(&self) -> Jet {
        vec![Series::constant(1.into()); self.patches.len()]
    }

    /// The product with a coordinate.
    pub fn times(&self, jet: &Jet, coordinate: usize) -> Result<Jet, Halt> {
        let products = self.patches.iter().zip(jet).map(|(patch, f)| {
            let product = self
                .ring(patch)
                .product(f, &patch.coordinates[coordinate])?;
            Ok(product.filtered(|exponent| patch.columns.contains_key(&exponent)))
        });
        products.collect()
    }

    /// The sum of some jets, each times a number, which is given by its coordinates.
    pub fn combination(&self, summands: &[(&Jet, &[u64])]) -> Result<Jet, Halt> {
        let sums = self.patches.iter().enumerate().map(|(k, patch)| {
            let numbers = summands
                .iter()
                .map(|summand| Series::constant(patch.place.of(summand.1)));
            let numbers = Vec::from_iter(numbers);
            self.ring(patch)
                .products(numbers.iter().zip(summands).map(|(c, f)| [c, &f.0[k]]))
        });
        sums.collect()
    }

    /// The terms that fail one divisor and no earlier, of a jet times an element of the field's basis.
    pub fn vector(&self, jet: &Jet, element: usize, divisor: usize) -> Result<Vec<u64>, Halt> {
        let mut vector = vec![0; self.widths[divisor]];
        self.budget.spend(vector.len() as u64)?;
        for (patch, f) in self.patches.iter().zip(jet) {
            self.budget
                .spend((20 + patch.field.cost()) * f.terms().len() as u64)?;
            for (exponent, c) in f.terms() {
                if let Some(&(_, start)) = patch.columns.get(exponent).filter(|c| c.0 == divisor) {
                    let c = patch.field.product(c, &patch.place.basis[element]);
                    vector[start..][..c.coordinates().len()].copy_from_slice(c.coordinates());
                }
            }
        }
        Ok(vector)
    }
}
