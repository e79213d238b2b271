//! The generators of an ideal as products of the same reduced curves, no two with a common component.

use std::collections::BTreeMap;

use crate::algebra::coprime::{self, Exponents, GcdDomain};
use crate::algebra::{Base, Bivariate, Field, Localisation, Product, Ring, Units, letters};
use crate::context::{Budget, Limit, exponent};
use crate::error::Result;
use crate::ideals::PlaneIdeal;

/// The operations for each byte of a factor, which is copied, split and differentiated several times.
const COPYING: u64 = 16;

#[derive(Clone)]
pub(super) struct Arrangement {
    /// Three names, of which an affine ideal shows two.
    pub variables: Vec<String>,
    pub is_projective: bool,
    pub field: Field,
    pub curves: Vec<Curve>,
    pub generators: usize,
}

/// A reduced projective curve. If it has a vertical line, it has no other kind of component.
#[derive(Clone)]
pub(super) struct Curve {
    /// Its equation with the third variable set to 1. That of the line at infinity is 1.
    pub polynomial: Bivariate,
    /// Its exponent in each generator that it divides.
    pub exponents: Exponents,
    /// Its exponent in the common factor of the generators.
    pub multiplicity: u64,
}

impl Curve {
    pub fn degree(&self) -> u32 {
        self.polynomial.degree().max(1)
    }

    pub fn is_at_infinity(&self) -> bool {
        self.polynomial.degree() == 0
    }

    /// Its equation in the chart where one of the three variables is 1.
    pub fn in_chart(&self, chart: usize) -> Bivariate {
        match self.is_at_infinity() {
            true => Bivariate::monomial(Bivariate::others([0, 0, 1], chart)),
            false => self.polynomial.in_chart(chart),
        }
    }
}

/// The factor of a polynomial that is free of the second variable, and the rest.
fn split(polynomial: &Bivariate, ring: Ring<'_>) -> Result<[Bivariate; 2]> {
    let mut rows = polynomial.rows(1)?;
    rows.retain(|row| !row.is_empty());
    rows.sort_by_key(Vec::len);
    let mut content = rows[0].clone();
    for row in &rows[1..] {
        if !ring.is_unit(&content) {
            content = ring.gcd(&content, row)?;
        }
    }
    if ring.is_unit(&content) {
        return Ok([Bivariate::one(), polynomial.clone()]);
    }
    let content = Bivariate::in_variable(0, &ring.normalised(content)?)
        .primitive()
        .1;
    let units = Units::FreeOf(1);
    let rest = Localisation { ring, units }.quotient(polynomial, &content)?;
    Ok([content, rest.primitive().1])
}

impl Arrangement {
    pub fn new(ideal: &PlaneIdeal, budget: &Budget) -> Result<Self> {
        let ring = Ring::new(&ideal.field.tower, budget);
        let mut arrangement = Self {
            variables: ideal.variables.clone(),
            is_projective: ideal.is_projective(),
            field: ideal.field.clone(),
            curves: Vec::new(),
            generators: 0,
        };
        arrangement
            .variables
            .extend((!ideal.is_projective()).then(|| ideal.third_variable()));

        // The typed factors that are free of the second variable, the others, and the third variable.
        let mut typed: [BTreeMap<Bivariate, Exponents>; 2] = Default::default();
        let mut at_infinity = Exponents::new();
        for product in ideal.products.iter().filter(|product| !product.is_zero()) {
            let generator = arrangement.generators;
            arrangement.generators += 1;
            let mut include = |kind: usize, factor: Bivariate, power: u64| {
                if power > 0 && factor.degree() > 0 {
                    *typed[kind]
                        .entry(factor)
                        .or_default()
                        .entry(generator)
                        .or_default() += power;
                }
            };
            let [i, j, k] = product.exponents().map(u64::from);
            let mut axes = [i, j];
            for (factor, power) in &product.factors {
                budget.spend(COPYING * factor.bytes())?;
                let ((monomial, rest), power) = (factor.without_monomial(), u64::from(*power));
                Limit::CurveDegree.check(rest.degree())?;
                axes = [0, 1].map(|k| axes[k] + power * u64::from(monomial[k]));
                (split(&rest, ring)?.into_iter().enumerate())
                    .for_each(|(kind, part)| include(kind, part, power));
            }
            (0..2).for_each(|kind| include(kind, Bivariate::variable(kind), axes[kind]));
            at_infinity.extend((k > 0).then_some((generator, k)));
        }
        for (variable, factors) in typed.into_iter().enumerate() {
            let units = Units::FreeOf(variable);
            for (polynomial, exponents) in
                coprime::base_of_powers(&Localisation { ring, units }, factors)?
            {
                arrangement.add(polynomial.primitive().1, exponents);
            }
        }
        if !at_infinity.is_empty() {
            arrangement.add(Bivariate::one(), at_infinity);
        }
        Ok(arrangement)
    }

    fn add(&mut self, polynomial: Bivariate, exponents: Exponents) {
        let least = exponents
            .values()
            .copied()
            .min()
            .filter(|_| exponents.len() == self.generators);
        let multiplicity = least.unwrap_or(0);
        self.curves.push(Curve {
            polynomial,
            exponents,
            multiplicity,
        });
    }

    /// The principal ideal in which each of the same curves has this multiplicity.
    pub fn principal(&self, multiplicity: impl Fn(usize) -> u64) -> Self {
        let mut principal = self.clone();
        principal.generators = 1;
        for (index, curve) in principal.curves.iter_mut().enumerate() {
            curve.multiplicity = multiplicity(index);
            curve.exponents = (curve.multiplicity > 0)
                .then_some((0, curve.multiplicity))
                .into_iter()
                .collect();
        }
        principal
    }

    /// Whether the ideal vanishes where these curves meet, and no others.
    pub fn vanishes_on(&self, curves: impl IntoIterator<Item = usize>) -> bool {
        let mut vanishes = vec![false; self.generators];
        for curve in curves {
            self.curves[curve]
                .exponents
                .keys()
                .for_each(|&generator| vanishes[generator] = true);
        }
        !vanishes.contains(&false)
    }

    /// The generators near a point, up to units, from an equation for each curve through it.
    pub fn products(
        &self,
        equations: impl IntoIterator<Item = (usize, Bivariate)>,
        ring: Ring<'_>,
    ) -> Result<Vec<Product>> {
        let mut products = vec![Product::one(); self.generators];
        for (curve, equation) in equations {
            for (&generator, &power) in &self.curves[curve].exponents {
                let factor = Product::from(equation.clone()).power(exponent(power)?, ring)?;
                products[generator] = std::mem::replace(&mut products[generator], Product::one())
                    .times(factor, ring)?;
            }
        }
        Ok(products)
    }

    /// The variables that are shown.
    pub fn letters(&self) -> Vec<Base> {
        letters(&self.variables[..2 + usize::from(self.is_projective)])
    }

    /// The equation of a curve, as it is shown.
    pub fn equation(&self, curve: &Curve) -> Base {
        let mut letters = letters(&self.variables);
        match curve.polynomial.terms() {
            [([0, 0], _)] => letters.remove(2),
            [([i, _], _)] => letters.remove(usize::from(*i == 0)),
            _ => Base::Sum(self.field.equation(&curve.polynomial, &self.letters())),
        }
    }
}
