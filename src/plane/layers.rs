//! The conditions that take a complete ideal of the plane to a smaller one.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::Zero;

use super::arrangement::Arrangement;
use super::condition::Layer;
use super::functional::Functional;
use super::interpolation::Interpolation;
use super::inverse_system::InverseSystem;
use super::whole::{Plane, Resolved};
use crate::algebra::{Bivariate, Field, Integer, Monomial, Ring};
use crate::context::{Budget, Limit, exponent};
use crate::error::{Error, Result};
use crate::generators::CompleteIdeals;
use crate::graph::Divisor;
use crate::ideals::LocalIdeal;

/// Two smooth curves that cross, and are the only ones at an irrational point. Every ideal there is
/// monomial in their equations, so its conditions are derivatives along the two. Those have short
/// coefficients, and take no arithmetic in the field of the point.
struct Crossing {
    equations: [Bivariate; 2],
    /// For each monomial in the equations, the derivative that tells its coefficient.
    derivatives: BTreeMap<Monomial, Functional>,
}

impl Crossing {
    fn at(point: &Resolved, arrangement: &Arrangement) -> Option<Self> {
        let site = &point.site;
        let (&[first, second], [f, g]) = (&site.curves[..], &site.model.as_ref()?[..]) else {
            return None;
        };
        (f.degree() == 1 && g.degree() == 1).then(|| Self {
            equations: [first, second].map(|curve| arrangement.curves[curve].in_chart(site.chart)),
            derivatives: BTreeMap::from([([0, 0], Functional::evaluation())]),
        })
    }

    /// Whether derivatives of so high an order are still shorter than numbers of the field would be.
    fn is_worthwhile(order: usize, field: &Field) -> bool {
        order.saturating_mul(order) <= 6 * field.tower.degree()
    }

    /// A monomial is asked for only after those that divide it.
    fn functional(&mut self, monomial @ [i, j]: Monomial, ring: Ring<'_>) -> Result<Functional> {
        if !self.derivatives.contains_key(&monomial) {
            let (lower, constant) = if i > 0 {
                ([i - 1, j], 1)
            } else {
                ([i, j - 1], 0)
            };
            let next = self.derivatives[&lower].then_along(&self.equations[constant], ring)?;
            self.derivatives.insert(monomial, next);
        }
        Ok(self.derivatives[&monomial].clone())
    }
}

/// What is kept at one point.
struct Local {
    crossing: Option<Crossing>,
    /// Its resolution in coordinates, once more than a power of the maximal ideal has been needed.
    ideals: Option<CompleteIdeals>,
    /// The exceptional values of the last ideal without its curves, and its staircase.
    values: Vec<Integer>,
    staircase: Vec<u32>,
}

impl Local {
    fn inverse_system(
        &mut self,
        point: &Resolved,
        arrangement: &Arrangement,
        budget: &Budget,
    ) -> Result<InverseSystem> {
        let colength = (point.resolution).riemann_roch(&Divisor(self.values.clone()));
        Limit::ResultSize.check(&colength)?;
        let colength = u64::try_from(colength).map_err(|_| Limit::ResultSize.refusal())?;
        // E1 is the blow-up of the point.
        let order = exponent(&self.values[0])?;
        // Each new condition meets a basis with about as many members as the multiplicity.
        let known: u64 = self.staircase.iter().copied().map(u64::from).sum();
        let conditions = colength.saturating_sub(known) * point.count as u64;
        budget.foresee(conditions.saturating_mul(100 * u64::from(order)))?;
        if colength == u64::from(order) * u64::from(order + 1) / 2 {
            return Ok(InverseSystem::of_power(order));
        }
        let ideals = match &mut self.ideals {
            Some(ideals) => ideals,
            absent => {
                let is_crossing = self.crossing.is_some();
                absent.insert(in_coordinates(point, is_crossing, arrangement, budget)?)
            }
        };
        let excesses = point.resolution.graph().excesses(&self.values);
        let (generators, order) = ideals.primary_generators(excesses, budget)?;
        let ring = Ring::new(&point.site.field.tower, budget);
        InverseSystem::new(&generators, order, colength, ring)
    }

    /// The functionals that the ideal of the values has, and the last one had not. There are none if
    /// the crossing has just been given up, as the last staircase was in other coordinates.
    fn functionals(
        &mut self,
        point: &Resolved,
        arrangement: &Arrangement,
        budget: &Budget,
    ) -> Result<Option<Vec<Functional>>> {
        let system = self.inverse_system(point, arrangement, budget)?;
        let order = system.staircase.len();
        if self.crossing.is_some() && !Crossing::is_worthwhile(order, &point.site.field) {
            (self.crossing, self.ideals) = (None, None);
            return Ok(None);
        }
        let monomials = system.beyond(&self.staircase);
        let ring = Ring::new(&point.site.field.tower, budget);
        let (mut functionals, size) = (Vec::new(), Budget::new(Limit::ResolverMemory));
        for monomial in monomials {
            let functional = match &mut self.crossing {
                Some(crossing) => crossing.functional(monomial, ring)?,
                None => system.functional(monomial, ring)?,
            };
            size.spend(functional.bytes())?;
            functionals.push(functional);
        }
        self.staircase = system.staircase;
        Ok(Some(functionals))
    }
}

/// At a crossing, the coordinates are its two equations.
fn in_coordinates(
    point: &Resolved,
    is_crossing: bool,
    arrangement: &Arrangement,
    budget: &Budget,
) -> Result<CompleteIdeals> {
    let ideal = if is_crossing {
        let rationals = Field::default();
        let axes = (point.site.curves.iter().copied()).zip([0, 1].map(Bivariate::variable));
        let products = arrangement.products(axes, Ring::new(&rationals.tower, budget))?;
        LocalIdeal::at_origin(rationals, products)
    } else {
        point.site.ideal(arrangement, budget)?
    };
    let ideals = match &point.blow_ups {
        Some(known) => CompleteIdeals::new(&ideal, known.with_charts(budget)?)?,
        None => ideal.complete_ideals_within(budget)?,
    };
    if *ideals.resolution() != point.resolution {
        return Err(Error::internal("a point differs from its model"));
    }
    Ok(ideals)
}

/// The last ideal at each point of a plane. At first it is the unit ideal.
pub(super) struct Layers {
    plane: Arc<Plane>,
    local: Vec<Local>,
}

impl Layers {
    pub fn new(plane: Arc<Plane>) -> Self {
        let local = plane.points.iter().map(|point| Local {
            crossing: Crossing::at(point, &plane.arrangement),
            ideals: None,
            values: Vec::new(),
            staircase: Vec::new(),
        });
        let local = local.collect();
        Self { plane, local }
    }

    /// Takes an interpolation from the last ideal to the part of finite colength of the ideal of
    /// these antinef divisors. It starts afresh unless that lies within the last.
    pub fn descend(
        &mut self,
        divisors: &[Divisor],
        interpolation: &mut Interpolation,
        budget: &Budget,
    ) -> Result<()> {
        let mut primary = Vec::new();
        for (point, divisor) in self.plane.points.iter().zip(divisors) {
            // Without its curves, the ideal has the same excesses and exceptional support.
            let graph = point.resolution.graph();
            budget.spend(100 * divisor.values().len() as u64)?;
            primary.push(
                graph
                    .with_excesses(graph.excesses(divisor.values()))?
                    .numerators,
            );
        }
        let mut can_go_on = (self.local.iter().zip(&primary))
            .all(|(local, values)| local.values.iter().zip(values).all(|(old, new)| old <= new));
        while !(can_go_on && self.push(&primary, interpolation, budget)?) {
            interpolation.clear();
            for local in &mut self.local {
                (local.values, local.staircase) = Default::default();
            }
            can_go_on = true;
        }
        Ok(())
    }

    /// Adds a layer for each point whose values have grown, unless one of them must start afresh.
    fn push(
        &mut self,
        primary: &[Vec<Integer>],
        interpolation: &mut Interpolation,
        budget: &Budget,
    ) -> Result<bool> {
        let (points, arrangement, mut is_whole) =
            (&self.plane.points, &self.plane.arrangement, true);
        for ((point, local), values) in points.iter().zip(&mut self.local).zip(primary) {
            if *values != local.values && !values.iter().all(Zero::is_zero) {
                local.values.clone_from(values);
                match local.functionals(point, arrangement, budget)? {
                    Some(all) => {
                        interpolation.push(Layer::new(point.site.clone(), all, arrangement))?
                    }
                    None => is_whole = false,
                }
            }
        }
        Ok(is_whole)
    }
}
