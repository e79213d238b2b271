//! The generators of an ideal as products of the same reduced curves, no two with a common component.

use std::collections::BTreeMap;

use crate::algebra::coprime::{self, Exponents};
use crate::algebra::resultant::{cost, discriminant_cost};
use crate::algebra::{
    Algebraic, Base, Bivariate, Element, Field, Localisation, Product, Ring, Units,
    irreducible_factors, letters, split_content,
};
use crate::context::{Budget, Limit, exponent};
use crate::error::{ErrorKind, Result};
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
    /// Whether it is known to be irreducible over the field.
    pub is_irreducible: bool,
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

/// The irreducible factors of a curve, if its singular points are quicker to find from those. They
/// nearly always are, but the factors of a symmetric curve lack its symmetry.
fn split(f: &Bivariate, ring: Ring<'_>) -> Result<Option<Vec<Bivariate>>> {
    /// A discriminant of fewer operations is no more work than factoring.
    const CHEAP: u64 = 100_000;
    let whole = discriminant_cost(f, 1, ring.tower);
    if whole < CHEAP {
        return Ok(None);
    }
    let factors = match irreducible_factors(f, ring) {
        Err(error) if error.kind() == ErrorKind::Limit => return Ok(None),
        factors => factors?,
    };
    let mut apart = 0u64;
    for (k, g) in factors.iter().enumerate() {
        let pairs = factors[..k].iter().map(|h| cost([g, h], 1, ring.tower));
        apart = pairs
            .chain([discriminant_cost(g, 1, ring.tower)])
            .fold(apart, u64::saturating_add);
    }
    Ok((apart <= whole).then_some(factors))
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
                (split_content(&rest, 1, ring)?.into_iter().enumerate())
                    .for_each(|(kind, part)| include(kind, part, power));
            }
            (0..2).for_each(|kind| include(kind, Bivariate::variable(kind), axes[kind]));
            at_infinity.extend((k > 0).then_some((generator, k)));
        }
        let factoring = Budget::new(Limit::ExpansionWork);
        for (variable, factors) in typed.into_iter().enumerate() {
            let units = Units::FreeOf(variable);
            for (polynomial, exponents) in
                coprime::base_of_powers(&Localisation { ring, units }, factors)?
            {
                match split(&polynomial, Ring::new(ring.tower, &factoring))? {
                    Some(factors) => (factors.into_iter())
                        .for_each(|factor| arrangement.add(factor, exponents.clone(), true)),
                    None => arrangement.add(polynomial.primitive().1, exponents, false),
                }
            }
        }
        if !at_infinity.is_empty() {
            arrangement.add(Bivariate::one(), at_infinity, true);
        }
        Ok(arrangement)
    }

    fn add(&mut self, polynomial: Bivariate, exponents: Exponents, is_irreducible: bool) {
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
            is_irreducible,
        });
    }

    /// The ideal of one reduced curve in the same plane.
    pub fn with_one_curve(&self, polynomial: Bivariate) -> Self {
        let mut alone = Self {
            variables: self.variables.clone(),
            field: self.field.clone(),
            curves: Vec::new(),
            generators: 1,
            ..*self
        };
        alone.add(polynomial, Exponents::from([(0, 1)]), false);
        alone
    }

    /// A root under a new letter, and its field.
    pub fn adjoin(
        &self,
        field: &Field,
        minimal: &[Element],
        budget: &Budget,
    ) -> Result<(Field, Algebraic)> {
        field.adjoin(&field.fresh_letter(&self.variables), minimal, budget)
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
