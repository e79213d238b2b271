//! Ideals in the local ring of their point, written in the same square-free, coprime factors.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::algebra::coprime::{self, Exponents};
use crate::algebra::{
    Algebraic, Bivariate, Element, Localisation, Monomial, Product, Ring, Tower, Units,
};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::ideals::LocalIdeal;

/// Each ideal is its common factor times a residual ideal, which is m-primary or the unit ideal.
///
/// There is one list of products of the factors. For each ideal in turn it holds the common factor,
/// and then the generators of the residual ideal.
pub(crate) struct Germ {
    /// The field of the coefficients and the point.
    pub tower: Tower,
    pub factors: Vec<Factor>,
    /// The ideals to resolve, and then those that are only measured on the resolution.
    pub ideals: Vec<Places>,
    resolved: usize,
}

/// Where an ideal stands in the list of products.
pub(crate) struct Places {
    pub common: usize,
    pub residual: Range<usize>,
}

impl Places {
    /// The least of the totals of the residual generators.
    pub fn least_residual(&self, totals: &[u128]) -> u128 {
        (self.residual.clone()).fold(u128::MAX, |least, place| least.min(totals[place]))
    }

    /// The value of the ideal, from that of each product.
    pub fn value(&self, totals: &[u128]) -> u128 {
        totals[self.common] + self.least_residual(totals)
    }
}

/// A polynomial that vanishes at the origin, in coordinates that put the ideals' point there.
pub(crate) struct Factor {
    pub polynomial: Bivariate,
    /// Its exponent in the common factor of each ideal.
    pub multiplicities: Vec<u64>,
    /// The places of the products that it divides, with its exponent in each.
    pub exponents: Vec<(usize, u64)>,
    /// If it is a common factor: its ideal, and which of [`LocalIdeal::factors`] it divides.
    pub typed: Option<[usize; 2]>,
    /// Whether it only stands in for a parametrised germ, and so is part of no answer.
    pub is_stand_in: bool,
}

/// From this place on, the exponents of a factor are those in the typed factors of first generators.
const TYPED: usize = usize::MAX / 2;

impl Germ {
    /// The germ of one ideal.
    #[cfg(not(target_family = "wasm"))]
    pub fn of(ideal: &LocalIdeal, budget: &Budget) -> Result<Self> {
        Self::new(&[ideal], &[], budget)
    }

    /// All the ideals are taken at the point of the first.
    pub fn new(
        resolved: &[&LocalIdeal],
        measured: &[&LocalIdeal],
        budget: &Budget,
    ) -> Result<Self> {
        let [expansion, size] = [Limit::ExpansionWork, Limit::ResolverMemory].map(Budget::new);
        let mut field = &resolved[0].field;
        for ideal in resolved.iter().chain(measured).skip(1) {
            resolved[0].check_variables(ideal)?;
            field = field.larger(&ideal.field)?;
        }
        let expansion = Ring::new(&field.tower, &expansion);
        let mut germ = Self {
            tower: field.tower.clone(),
            factors: Vec::new(),
            ideals: Vec::new(),
            resolved: resolved.len(),
        };
        let mut typed: BTreeMap<Bivariate, Exponents> = BTreeMap::new();
        let mut sources = Vec::new();
        let all = [resolved, measured].concat();
        for (index, &ideal) in all.iter().enumerate() {
            let ideal = match ideal.stand_in.is_some() && all.len() > 1 {
                true => ideal.beside(&[&all[..index], &all[index + 1..]].concat(), expansion)?,
                false => Cow::Borrowed(ideal),
            };
            let generators = local_generators(&ideal, &resolved[0].point, expansion, &size)?;
            let common = germ.products();
            let residual = common + 1..common + 1 + generators.len();
            for (place, factors) in residual.clone().zip(generators) {
                for (factor, exponent, source) in factors {
                    let exponents = typed.entry(factor).or_default();
                    *exponents.entry(place).or_default() += exponent;
                    if place == residual.start {
                        exponents.insert(TYPED + sources.len(), 1);
                        sources.push([germ.ideals.len(), source]);
                    }
                }
            }
            germ.ideals.push(Places { common, residual });
        }

        let (axes, curves): (Vec<_>, Vec<_>) = typed
            .into_iter()
            .partition(|(factor, _)| factor.terms().len() == 1);
        let (ring, units) = (Ring::new(&field.tower, budget), Units::AtOrigin);
        let curves = coprime::base_of_powers(&Localisation { ring, units }, curves)?;
        for (polynomial, exponents) in axes.into_iter().chain(curves) {
            germ.add(polynomial, exponents, &sources);
        }
        for factor in &mut germ.factors {
            factor.is_stand_in = (factor.typed).is_some_and(|[ideal, k]| all[ideal].stands_in(k));
        }
        Ok(germ)
    }

    /// The germ of the reduced curve that all the factors make.
    pub fn support(mut self) -> Self {
        let (common, residual) = (0, 1..2);
        (self.ideals, self.resolved) = (vec![Places { common, residual }], 1);
        for factor in &mut self.factors {
            (factor.multiplicities, factor.exponents) = (vec![1], vec![(common, 1)]);
        }
        self
    }

    fn add(&mut self, polynomial: Bivariate, mut exponents: Exponents, sources: &[[usize; 2]]) {
        let typed = exponents.split_off(&TYPED).into_keys();
        let mut multiplicities = Vec::with_capacity(self.ideals.len());
        for ideal in &self.ideals {
            let exponent = |place: usize| exponents.get(&place).copied().unwrap_or(0);
            let common = ideal
                .residual
                .clone()
                .map(exponent)
                .fold(u64::MAX, u64::min);
            (exponents.range_mut(ideal.residual.clone()))
                .for_each(|(_, exponent)| *exponent -= common);
            exponents.insert(ideal.common, common);
            multiplicities.push(common);
        }
        let mut typed = typed.map(|place| sources[place - TYPED]);
        self.factors.push(Factor {
            is_stand_in: false,
            typed: typed.find(|source| multiplicities[source[0]] > 0),
            polynomial,
            multiplicities,
            exponents: exponents.into_iter().filter(|entry| entry.1 > 0).collect(),
        });
    }

    /// The length of the list of products.
    pub fn products(&self) -> usize {
        self.ideals.last().map_or(0, |last| last.residual.end)
    }

    /// The ideals that are to be resolved.
    pub fn resolved(&self) -> &[Places] {
        &self.ideals[..self.resolved]
    }

    /// Whether the branches of a factor are affine components of the resolution.
    pub fn is_affine(&self, factor: usize) -> bool {
        (self.factors[factor].multiplicities[..self.resolved].iter()).any(|&m| m > 0)
    }

    /// A number for each product that adds up over its factors, such as a valuation, from that
    /// number for some of the factors.
    pub fn totals(&self, amounts: impl IntoIterator<Item = (usize, u128)>) -> Vec<u128> {
        let mut totals = vec![0; self.products()];
        for (factor, amount) in amounts {
            for &(place, exponent) in &self.factors[factor].exponents {
                totals[place] += amount * u128::from(exponent);
            }
        }
        totals
    }
}

/// At least one generator, each as its [`local_factors`]. The unit ideal has just the empty product.
fn local_generators(
    ideal: &LocalIdeal,
    point: &[Algebraic; 2],
    ring: Ring<'_>,
    size: &Budget,
) -> Result<Vec<Vec<(Bivariate, u64, usize)>>> {
    let mut generators = Vec::new();
    for product in shortened(ideal, ring)? {
        let factors = local_factors(&product, point, ring)?;
        if factors.is_empty() {
            return Ok(vec![factors]);
        }
        size.spend(factors.iter().map(|factor| factor.0.bytes()).sum())?;
        generators.push(factors);
    }
    Ok(generators)
}

/// The generators, each less a multiple of an earlier one where that leaves fewer terms.
///
/// The walk would otherwise follow f and f + x^100 through a hundred changes of coordinates.
fn shortened<'a>(ideal: &'a LocalIdeal, ring: Ring<'_>) -> Result<Vec<Cow<'a, Product>>> {
    let mut earlier: BTreeMap<Monomial, (&Bivariate, &Element)> = BTreeMap::new();
    let mut generators = Vec::new();
    for product in ideal.products() {
        let mut generator = Cow::Borrowed(product);
        if let ([(ours, 1)], [0, 0]) = (product.factors.as_slice(), product.monomial)
            && let Some((lowest, a)) = ours.terms().iter().min_by_key(|([i, j], _)| i + j)
            && let Some((theirs, b)) = earlier.insert(*lowest, (ours, a))
        {
            let minus_a = a.scaled(&(-1).into());
            let difference = Bivariate::combination([(b, ours), (&minus_a, theirs)], ring)?;
            if (1..ours.terms().len()).contains(&difference.terms().len()) {
                generator = Cow::Owned(difference.into());
            }
        }
        generators.push(generator);
    }
    Ok(generators)
}

/// The factors of a product that vanish at the point, moved to the origin. Each is a variable, or
/// has no variable as a factor, and comes with its exponent and the place of its typed factor.
fn local_factors(
    product: &Product,
    point: &[Algebraic; 2],
    ring: Ring<'_>,
) -> Result<Vec<(Bivariate, u64, usize)>> {
    let variables = [0, 1].map(|k| (Bivariate::variable(k), product.monomial[k]));
    let mut factors = Vec::new();
    let typed = variables.iter().chain(&product.factors).enumerate();
    for (source, (factor, exponent)) in typed.filter(|typed| typed.1.1 > 0) {
        let moved = factor.at(point, ring)?;
        let (monomial, rest) = moved.without_monomial();
        let variables = (0..2).map(|k| (Bivariate::variable(k), monomial[k]));
        for (part, power) in variables.chain([(rest, 1)]) {
            if power > 0 && part.vanishes_at_origin() {
                factors.push((part, u64::from(*exponent) * u64::from(power), source));
            }
        }
    }
    Ok(factors)
}
