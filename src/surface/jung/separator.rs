//! A function θ on the curve above a divisor, that tells the roots with one signature apart.
//!
//! It is the sum of the initial forms in U of their tails, each times a Laurent polynomial in W that
//! leaves it no pole but at infinity.

use super::crossing::{Crossing, Point, Signature};
use super::fibre::{Cone, Fibre};
use super::series::{EXACT, Series, Truncated, small};
use super::sheet::Sheet;
use crate::algebra::modular::Halt;
use crate::context::Budget;

#[derive(Default)]
pub(super) struct Separator {
    factors: Vec<Series>,
    /// A bound on the order of the pole at infinity.
    pub degree: i64,
}

impl Separator {
    pub fn new(
        [zero, infinity]: &[Crossing<'_>; 2],
        signature: &Signature,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let (cone, ray) = (&zero.fibre.cone, zero.ray);
        let ring = Truncated::exact(&cone.field, budget);
        let orders = zero.least_orders(signature)?.into_iter();
        let mut factors = Vec::from_iter(orders.map(|order| Series::term([0, -order], 1.into())));
        // The first tail is integral. The others have poles only where the curve is not transversal.
        let points = if factors.len() > 1 {
            cone.stage.points(ray, ring)?
        } else {
            Vec::new()
        };
        for (minimal, met) in points.into_iter().filter(|point| point.1 > 1) {
            let (field, xi) = cone.field.adjoin(&minimal)?;
            let stage = cone
                .stage
                .at(ray, &xi, met, Truncated::exact(&field, budget))?;
            let rays = [[1, 0], stage.rays().first().copied().unwrap_or([0, 1])];
            let (surface, stage) = (cone.surface.clone(), stage.into());
            let fibre = &Fibre::new(
                Cone {
                    surface,
                    stage,
                    rays,
                    field,
                },
                budget,
            )?;
            let orders = Crossing {
                fibre,
                ray,
                point: Point::Other(xi),
            }
            .least_orders(signature)?;
            let minimal = ring.sum((0..).zip(minimal).map(|(k, c)| ([0, k], c)))?;
            for (factor, order) in factors.iter_mut().zip(orders).filter(|pair| pair.1 < 0) {
                *factor = ring.product(factor, &ring.power(&minimal, order.unsigned_abs())?)?;
            }
        }
        let poles = factors.iter().zip(infinity.least_orders(signature)?);
        let poles = poles.filter_map(|(factor, order)| Some(factor.exponents().last()?[1] - order));
        let degree = small(poles.fold(0, i64::max))?;
        Ok(Self { factors, degree })
    }

    /// Its value on a sheet.
    pub fn value(
        &self,
        crossing: &Crossing<'_>,
        sheet: &Sheet,
        ring: Truncated<'_>,
    ) -> Result<Series, Halt> {
        let mut value = Series::default();
        for ((initial, order), factor) in crossing
            .initial_forms(sheet, ring)?
            .iter()
            .zip(&self.factors)
        {
            let wide = ring.within([EXACT[0], ring.window[1] - order]);
            let factor = crossing.local(factor, self.degree, sheet, wide)?;
            value = ring.add(&value, &ring.product(initial, &factor)?)?;
        }
        Ok(value)
    }
}
