//! An ideal in the local ring of its point, written in square-free, coprime factors.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::algebra::{Ideal, Integer, LocalRing, Monomial, Polynomial, Product, Rational, coprime};
use crate::error::Result;
use crate::context::{Budget, Limit};

/// The ideal is its common factor times a residual ideal, which is m-primary or the unit ideal.
///
/// There is one list of products of the factors. It holds the common factor, then the residual
/// generators, and then any passengers: polynomials whose values are wanted but need no resolving.
pub(crate) struct Germ {
    pub factors: Vec<Factor>,
    /// The places of the residual generators in the list of products.
    pub residual: Range<usize>,
    /// The places of the passengers. They end the list.
    pub passengers: Range<usize>,
}

/// A polynomial that vanishes at the origin, in coordinates that put the ideal's point there.
pub(crate) struct Factor {
    pub polynomial: Polynomial,
    /// Its exponent in the common factor.
    pub common: u64,
    /// The places of the products that it divides, with its exponent in each.
    pub exponents: Vec<(usize, u64)>,
}

/// The exponent of one polynomial in each of the products that it divides.
type Exponents = BTreeMap<usize, u64>;

impl Germ {
    /// The place of the common factor in the list of products.
    pub const COMMON: usize = 0;

    pub fn new(ideal: &Ideal, passengers: Option<&Ideal>, budget: &Budget) -> Result<Self> {
        let expansion = Budget::new(Limit::ExpansionWork);
        let mut products = shortened(ideal, &expansion)?;
        let residual = 1..1 + products.len();
        products.extend(
            passengers
                .into_iter()
                .flat_map(Ideal::products)
                .map(Cow::Borrowed),
        );
        let mut germ = Self {
            factors: Vec::new(),
            passengers: residual.end..1 + products.len(),
            residual,
        };

        let mut typed: BTreeMap<Polynomial, Exponents> = BTreeMap::new();
        for (place, product) in (1..).zip(products) {
            let factors = local_factors(&product, ideal.point(), &expansion)?;
            if factors.is_empty() && germ.residual.contains(&place) {
                return Ok(germ);
            }
            for (factor, exponent) in factors {
                *typed.entry(factor).or_default().entry(place).or_default() += exponent;
            }
        }

        let (axes, curves): (Vec<_>, Vec<_>) = typed
            .into_iter()
            .partition(|(factor, _)| factor.terms().len() == 1);
        for (axis, exponents) in axes {
            germ.add(axis, exponents);
        }
        let (curves, typed_exponents): (Vec<_>, Vec<_>) = curves.into_iter().unzip();
        for factor in coprime::base(&LocalRing(budget), curves.into_iter().enumerate())? {
            let mut exponents = Exponents::new();
            for (curve, multiplicity) in factor.multiplicities {
                for (&place, exponent) in &typed_exponents[curve] {
                    *exponents.entry(place).or_default() += exponent * multiplicity;
                }
            }
            germ.add(factor.polynomial, exponents);
        }
        Ok(germ)
    }

    fn add(&mut self, polynomial: Polynomial, mut exponents: Exponents) {
        let exponent = |place: usize| exponents.get(&place).copied().unwrap_or(0);
        let common = self.residual.clone().map(exponent).min().unwrap_or(0);
        (exponents.range_mut(self.residual.clone())).for_each(|(_, exponent)| *exponent -= common);
        exponents.insert(Self::COMMON, common);
        self.factors.push(Factor {
            polynomial,
            common,
            exponents: exponents.into_iter().filter(|entry| entry.1 > 0).collect(),
        });
    }

    /// A number for each product that adds up over its factors, such as a valuation, from that
    /// number for some of the factors.
    pub fn totals(&self, amounts: impl IntoIterator<Item = (usize, u128)>) -> Vec<u128> {
        let mut totals = vec![0; self.passengers.end];
        for (factor, amount) in amounts {
            for &(place, exponent) in &self.factors[factor].exponents {
                totals[place] += amount * u128::from(exponent);
            }
        }
        totals
    }

    /// The least of the totals of the residual generators.
    pub fn least_residual(&self, totals: &[u128]) -> u128 {
        totals[self.residual.clone()]
            .iter()
            .copied()
            .min()
            .unwrap_or(0)
    }

    /// The least of the totals of the passengers.
    pub fn least_passenger(&self, totals: &[u128]) -> u128 {
        totals[self.passengers.clone()]
            .iter()
            .copied()
            .min()
            .unwrap_or(0)
    }
}

/// The generators, each less a multiple of an earlier one where that leaves fewer terms.
///
/// The walk would otherwise follow f and f + x^100 through a hundred changes of coordinates.
fn shortened<'a>(ideal: &'a Ideal, budget: &Budget) -> Result<Vec<Cow<'a, Product>>> {
    let mut earlier: BTreeMap<Monomial, (&Polynomial, &Integer)> = BTreeMap::new();
    let mut generators = Vec::new();
    for product in ideal.products() {
        let mut generator = Cow::Borrowed(product);
        if let ([(ours, 1)], [0, 0]) = (product.factors.as_slice(), product.monomial)
            && let Some((lowest, a)) = ours.terms().iter().min_by_key(|([i, j], _)| i + j)
            && let Some((theirs, b)) = earlier.insert(*lowest, (ours, a))
        {
            budget.multiplications(
                ours.terms().len() + theirs.terms().len(),
                ours.height(),
                theirs.height(),
            )?;
            let difference: Polynomial = ours
                .times_term([0, 0], b)
                .chain(theirs.times_term([0, 0], &-a))
                .collect();
            if (1..ours.terms().len()).contains(&difference.terms().len()) {
                generator = Cow::Owned(difference.into());
            }
        }
        generators.push(generator);
    }
    Ok(generators)
}

/// The factors of a product that vanish at the point, moved to the origin. Each is a variable, or
/// has no variable as a factor.
fn local_factors(
    product: &Product,
    point: &[Rational; 2],
    budget: &Budget,
) -> Result<Vec<(Polynomial, u64)>> {
    let variables = [0, 1].map(|k| (Polynomial::variable(k), product.monomial[k]));
    let mut factors = Vec::new();
    for (factor, exponent) in variables.iter().chain(&product.factors) {
        let moved = factor
            .translate(0, &point[0], budget)?
            .translate(1, &point[1], budget)?;
        let (monomial, rest) = moved.without_monomial();
        let variables = (0..2).map(|k| (Polynomial::variable(k), monomial[k]));
        for (part, power) in variables.chain([(rest, 1)]) {
            if *exponent > 0 && power > 0 && part.vanishes_at_origin() {
                factors.push((part, u64::from(*exponent) * u64::from(power)));
            }
        }
    }
    Ok(factors)
}
