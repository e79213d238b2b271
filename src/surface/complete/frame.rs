//! What generators are made of: the coordinates and the typed factors, as functions on the surface.

use super::model::Model;
use crate::algebra::modular::{Halt, Place, Prime};
use crate::algebra::{Integer, Multivariate, Powers as Monomial, Ring};
use crate::context::{self, Budget};
use crate::error::Result;
use crate::graph::Resolution;
use crate::ideals::Factors;
use crate::surface::germ::{Ideals, factors_of};
use crate::surface::jung::Fraction;
use crate::surface::locus::{Locus, Powers};
use crate::surface::resolved::{Resolved, order};

/// A function that may divide every element of an ideal.
pub(super) struct Divisible {
    /// In the coordinates of the point.
    pub factors: Factors,
    /// As it was typed, unless it is a coordinate.
    pub typed: Option<Multivariate>,
    powers: Powers,
}

impl Divisible {
    /// Its order along each component of a raw graph.
    pub fn orders(&self, model: &Model) -> Vec<Integer> {
        Vec::from_iter(
            model
                .graph
                .orders
                .iter()
                .map(|orders| order(orders, &self.powers)),
        )
    }
}

pub(super) struct Frame {
    pub resolved: Resolved,
    /// Those that were resolved, and then the maximal ideal.
    pub ideals: Ideals,
    locus: Locus,
    /// The generators of the maximal ideal that are not zero on the surface.
    pub coordinates: Vec<Monomial>,
    pub fractions: Vec<Fraction>,
    /// The coordinates come first.
    pub divisible: Vec<Divisible>,
}

impl Frame {
    pub fn new(resolved: &Resolved, budget: &Budget) -> Result<Self> {
        let (germ, mut ideals) = (&resolved.germ, resolved.ideals.clone());
        let (ring, n) = (
            Ring::new(&resolved.ideals.field.tower, budget),
            germ.order(),
        );
        let (mut coordinates, mut fractions, mut divisible) = (Vec::new(), Vec::new(), Vec::new());
        let mut add = |factors: Factors, typed, ideals: &mut Ideals| -> Result<Option<Powers>> {
            let Some(mut powers) = germ.product(&factors, ideals, ring)? else {
                return Ok(None);
            };
            powers.iter_mut().for_each(|power| power.1 /= n);
            divisible.push(Divisible {
                factors,
                typed,
                powers: powers.clone(),
            });
            Ok(Some(powers))
        };
        let mut maximal = Vec::new();
        for monomial in germ.coordinates() {
            let Some(powers) = add(factors_of(&monomial), None, &mut ideals)? else {
                continue;
            };
            let (g, denominator, power) = germ.lowered(&monomial.clone().into(), ring)?;
            let [up, down] = [power, -power].map(|power| context::exponent((power / n).max(0)));
            let (numerator, power) = (g.times(&denominator.power(up?, ring)?, ring)?, down?);
            let place = match power > 0 && denominator.vanishes_at_origin() {
                true => ideals.place(denominator.clone().primitive(), &germ.projection, ring)?,
                false => None,
            };
            fractions.push(Fraction {
                numerator,
                denominator,
                power,
                place,
            });
            coordinates.push(monomial);
            maximal.push(powers);
        }
        ideals.generators.push(maximal);
        ideals.indices.push(1);
        for (f, _) in resolved
            .typed
            .iter()
            .flat_map(|ideal| ideal.generators.iter().flatten())
        {
            if f.terms().len() > 1
                && germ
                    .cyclic
                    .is_none_or(|group| group.character(f) == Some(0))
            {
                add(
                    vec![(germ.typed.at_origin(f, ring)?, 1)],
                    Some(f.clone()),
                    &mut ideals,
                )?;
            }
        }
        Ok(Self {
            locus: Locus::new(&germ.projection, &ideals.functions, &ideals.field, budget)?,
            resolved: resolved.clone(),
            ideals,
            coordinates,
            fractions,
            divisible,
        })
    }

    pub fn resolution(&self) -> &Resolution {
        &self.resolved.resolutions()[0]
    }

    /// A model at each place above a prime.
    pub fn models(&self, prime: Prime, budget: &Budget) -> Result<Vec<Model>, Halt> {
        let Self {
            resolved, locus, ..
        } = self;
        let model = |place: Place| {
            let ideals = (&self.ideals, resolved.resolutions().len());
            let found = resolved.germ.resolve_at(&place, locus, ideals, budget)?;
            resolved.check(&found.1)?;
            Ok(Model::new(place, found))
        };
        let levels = self.ideals.field.tower.minimal_polynomials();
        Place::above(prime, &levels, budget)?
            .into_iter()
            .map(model)
            .collect()
    }
}
