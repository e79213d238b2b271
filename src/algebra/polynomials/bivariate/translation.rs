//! Moving a point to the origin.

use std::collections::BTreeMap;

use super::expansion::{Sum, check_size};
use super::{Bivariate, power_of};
use crate::algebra::number;
use crate::algebra::numbers::algebraic::Algebraic;
use crate::algebra::numbers::tower::Ring;
use crate::algebra::polynomials::univariate::Univariate;
use crate::error::Result;

impl Bivariate {
    /// A constant multiple of the polynomial in coordinates that put the point at the origin.
    pub fn at(&self, point: &[Algebraic; 2], ring: Ring<'_>) -> Result<Self> {
        self.jet(point, u32::MAX, ring)
    }

    /// The terms of that with degree below `order`.
    pub fn jet(&self, point: &[Algebraic; 2], order: u32, ring: Ring<'_>) -> Result<Self> {
        // The longer coordinate goes first, while the coefficients are short.
        let first = usize::from(point[1].height() > point[0].height());
        let mut moved = self.translate(first, &point[first], order, ring)?;
        if !point[1 - first].is_zero() {
            moved = moved.translate(1 - first, &point[1 - first], order, ring)?;
        }
        moved.0.retain(|([i, j], _)| i + j < order);
        Ok(moved)
    }

    /// A constant multiple of the polynomial on the line where a variable has this value.
    pub fn on_line(
        &self,
        variable: usize,
        value: &Algebraic,
        ring: Ring<'_>,
    ) -> Result<Univariate> {
        let mut moved = self.translate(variable, value, 1, ring)?;
        moved.0.retain(|term| term.0[variable] == 0);
        Ok(moved.rows(variable)?.concat())
    }

    /// A constant multiple of the polynomial with `variable + offset` in place of `variable`,
    /// modulo a power of that variable.
    pub fn translate(
        &self,
        variable: usize,
        offset: &Algebraic,
        order: u32,
        ring: Ring<'_>,
    ) -> Result<Self> {
        if offset.is_zero() {
            return Ok(self.clone());
        }
        let degree = self.degree_in(variable);
        // The binomial coefficients have up to one bit for each degree.
        check_size(degree.min(order).into(), degree.into(), ring)?;
        let mut powers = vec![Algebraic::one()];
        for k in 0..degree as usize {
            powers.push(ring.product(&powers[k], offset)?);
            check_size(degree.into(), powers[k + 1].height(), ring)?;
        }
        let powers = Algebraic::over_one_denominator(&powers).0;
        let mut rows: BTreeMap<u32, Self> = BTreeMap::new();
        for (monomial, coefficient) in &self.0 {
            let other = power_of(1 - variable, monomial[1 - variable]);
            rows.entry(monomial[variable])
                .or_default()
                .0
                .push((other, coefficient.clone()));
        }
        let mut sum = Sum::default();
        for (exponent, row) in rows.into_iter().rev() {
            let bits = row.size().bits;
            for (k, binomial) in (0..order).zip(number::binomials(exponent.into())) {
                let factor = powers[(exponent - k) as usize].scaled(&binomial);
                check_size(sum.terms() as u64, bits + factor.height(), ring)?;
                sum.add(&row, power_of(variable, k), &factor, ring)?;
            }
        }
        Ok(sum.finish().primitive().1)
    }
}
