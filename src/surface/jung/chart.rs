//! Functions as series on one sheet, where the order along each component of its string shows.

use std::sync::Arc;

use num_integer::Integer;

use super::fibre::Fibre;
use super::lattice::Valuation;
use super::reduction::rows;
use super::series::{Exponent, Series, Truncated, plus, small};
use crate::algebra::Multivariate;
use crate::algebra::modular::{FiniteRing, Galois, Halt, Place};
use crate::context::Budget;

/// A function on the surface, as a polynomial in x, y and z over a power of another.
#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    pub numerator: Multivariate,
    pub denominator: Multivariate,
    pub power: u32,
    /// The place of the denominator among the functions of the locus, unless it is a unit.
    pub place: Option<usize>,
}

pub(crate) struct Chart {
    pub(super) fibre: Arc<Fibre>,
    pub(super) sheet: usize,
    /// The components in a row, with the ends.
    pub string: Vec<(usize, Valuation)>,
}

impl Chart {
    pub fn field(&self) -> &Galois {
        &self.fibre.sheets[self.sheet].field
    }

    /// The exponents of the sheet's monomials that pass a test, which must keep all lesser ones.
    pub fn exponents(
        &self,
        test: impl Fn(Exponent) -> bool + Copy,
    ) -> impl Iterator<Item = Exponent> {
        self.fibre.sheets[self.sheet].lattice.below(test)
    }

    /// The series of some functions in a window.
    pub fn expand(
        &self,
        functions: &[Fraction],
        window: Exponent,
        place: &Place,
        budget: &Budget,
    ) -> Result<Vec<Series>, Halt> {
        let (field, sheet) = (self.field(), &self.fibre.sheets[self.sheet]);
        let mut beyond = [0, 0];
        for function in functions {
            let exponent = function
                .place
                .map_or([0, 0], |k| self.fibre.exponents[self.sheet][k]);
            for k in 0..2 {
                beyond[k] = small(exponent[k] * i64::from(function.power))?.max(beyond[k]);
            }
        }
        let wide = plus(window, beyond);
        let lack = [0, 1].map(|k| (wide[k] - sheet.precision()[k]).max(0));
        let expansion = self
            .fibre
            .widened(lack.map(|e| Integer::div_ceil(&e, &sheet.scale)), budget)?;
        let ring = Truncated {
            field,
            window: wide,
            budget,
        };
        let value = |f: &Multivariate| {
            let value = expansion.value(
                &expansion.sheets[self.sheet],
                &rows(f, place, budget)?,
                budget,
            )?;
            let prime = field.prime();
            ring.scaled(&value, prime.reciprocal(&prime.reduce(f.denominator()))?)
        };
        let series = functions.iter().map(|function| {
            let divisor = match function.power {
                0 => Series::constant(1.into()),
                power => ring.power(&value(&function.denominator)?, power.into())?,
            };
            ring.within(window)
                .quotient(&value(&function.numerator)?, &divisor)
        });
        series.collect()
    }
}
