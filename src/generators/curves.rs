//! Products of curves, and how they are written in the user's coordinates.

use std::collections::BTreeMap;

use num_traits::One;

use crate::algebra::{
    self, Algebraic, Base, Bivariate, Field, Monomial, Polynomial, Rational, Ring, Term, Tower,
    letters,
};
use crate::context::{self, Budget, Limit, exponent};
use crate::error::Result;
use crate::ideals::LocalIdeal;
use crate::resolve::Germ;

/// A product of curves at the origin, each with its exponent.
#[derive(Clone, Default)]
pub(super) struct Curves {
    pub monomial: Monomial,
    pub others: BTreeMap<Bivariate, u32>,
    /// The power of the first variable in the tangent cone.
    pub tangent_to_x: u32,
}

impl Curves {
    pub fn include(&mut self, curve: &Bivariate, power: u32) -> Result<()> {
        let slot = match curve.terms() {
            [([1, 0], _)] => &mut self.monomial[0],
            [([0, 1], _)] => &mut self.monomial[1],
            _ => self.others.entry(curve.clone()).or_default(),
        };
        *slot = exponent(*slot + power)?;
        Ok(())
    }

    /// The product, multiplied out.
    pub fn expand(&self, ring: Ring<'_>) -> Result<Bivariate> {
        (self.others.iter()).try_fold(
            Bivariate::monomial(self.monomial),
            |product, (curve, &power)| product.times(&curve.power(power, ring)?, ring),
        )
    }
}

/// A reduced curve less its factors that miss the origin. They stay where they would take long to find.
pub(super) fn without_units(curve: &Bivariate, tower: &Tower) -> Result<Bivariate> {
    /// The operations that factoring may take.
    const ALLOWANCE: u64 = 100_000_000;
    if curve.terms().len() == 1 {
        return Ok(curve.clone());
    }
    let found = context::unasked(ALLOWANCE, || {
        algebra::without_units(curve, Ring::new(tower, &Budget::new(Limit::ResolverWork)))
    })?;
    Ok(found.unwrap_or_else(|| curve.clone()))
}

/// A curve as it is written. All the generators that it divides share it.
struct Written {
    sum: Polynomial,
    /// The length of its text.
    bytes: u64,
    /// Whether it is in the variables themselves, and not in the local coordinates.
    is_global: bool,
}

impl Written {
    fn new(curve: &Bivariate, field: &Field, bases: &[Base], is_global: bool) -> Result<Self> {
        /// The operations that it takes to write out a byte of coefficients.
        const WRITING: u64 = 16;
        Budget::new(Limit::ResolverWork).spend(WRITING * curve.bytes())?;
        let sum = field.equation(curve, bases);
        let bytes = sum.to_string().len() as u64;
        Ok(Self {
            sum,
            bytes,
            is_global,
        })
    }
}

/// How polynomials at the origin are written at the ideal's point.
pub(super) struct Translation {
    field: Field,
    /// Such as `(x-1)` and `y`.
    local: Vec<Base>,
    written: BTreeMap<Bivariate, Written>,
}

impl Translation {
    pub fn new(ideal: &LocalIdeal, germ: &Germ) -> Result<Self> {
        let mut translation = Self {
            field: ideal.field.clone(),
            local: ideal.coordinates(),
            written: BTreeMap::new(),
        };
        let common = (germ.factors.iter()).filter(|f| f.multiplicities.iter().any(|&m| m > 0));
        translation.add_common(common.map(|factor| &factor.polynomial), ideal)?;
        Ok(translation)
    }

    /// A common factor is written in the variables where that is shorter.
    pub fn add_common<'a>(
        &mut self,
        common: impl Iterator<Item = &'a Bivariate>,
        ideal: &LocalIdeal,
    ) -> Result<()> {
        if ideal.point.iter().all(Algebraic::is_zero) {
            return Ok(());
        }
        let (field, budget) = (&ideal.field, Budget::new(Limit::ResolverWork));
        let (ring, back) = (
            Ring::new(&field.tower, &budget),
            ideal.point.clone().map(Algebraic::negated),
        );
        let common = Vec::from_iter(common.filter(|curve| !self.written.contains_key(curve)));
        // Most were typed, and moving those again is far less work than moving long numbers back.
        let mut typed = BTreeMap::new();
        for (factor, _) in ideal.products().flat_map(|product| &product.factors) {
            if common.iter().any(|local| local.degree() == factor.degree()) {
                typed.insert(factor.at(&ideal.point, ring)?, factor);
            }
        }
        for local in common {
            let global = match typed.get(local) {
                Some(&factor) => factor.clone(),
                None => local.at(&back, ring)?,
            };
            if global.coordinates() < local.coordinates() {
                self.written.insert(
                    local.clone(),
                    Written::new(&global, field, &letters(&ideal.variables), true)?,
                );
            }
        }
        Ok(())
    }

    /// The product of the curves and some monomials in turn. Their text is paid for from `size`.
    pub fn polynomials(
        &mut self,
        curves: &Curves,
        monomials: &[Monomial],
        size: &Budget,
    ) -> Result<Vec<Polynomial>> {
        for curve in curves.others.keys() {
            if !self.written.contains_key(curve) {
                self.written.insert(
                    curve.clone(),
                    Written::new(curve, &self.field, &self.local, false)?,
                );
            }
        }
        let mut factors = Vec::from_iter(
            curves
                .others
                .iter()
                .map(|(curve, &power)| (curve, &self.written[curve], power)),
        );
        factors.sort_by_key(|(curve, written, _)| {
            (written.is_global, curve.order(), curve.terms().len())
        });
        let bytes: u64 = factors.iter().map(|factor| factor.1.bytes).sum();
        let polynomial = |&[i, j]: &Monomial| {
            size.spend(16 + bytes)?;
            let exponents = [
                exponent(curves.monomial[0] + i)?,
                exponent(curves.monomial[1] + j)?,
            ];
            let powers = self.local.iter().cloned().zip(exponents);
            Ok(match factors.as_slice() {
                // A local coordinate keeps its brackets, as it does beside the others.
                [] => Polynomial::new([Term::new(Rational::one(), powers)]),
                _ => Polynomial::product(
                    powers.chain(
                        factors
                            .iter()
                            .map(|(_, written, power)| (Base::Sum(written.sum.clone()), *power)),
                    ),
                ),
            })
        };
        monomials.iter().map(polynomial).collect()
    }
}
