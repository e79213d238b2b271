//! Generators as the user reads them.

use num_integer::Integer as _;
use num_traits::Signed;

use super::frame::Frame;
use super::jets::Demand;
use super::membership::Generator;
use super::target::Target;
use crate::algebra::{Multivariate, Polynomial, Powers, Ring, letters};
use crate::context::{self, Budget, Limit};
use crate::error::Result;
use crate::generators::StandardBasis;
use crate::ideals::Presentation;

/// The multiple by 1 or -1 that does not begin with a minus sign.
fn positive(f: Polynomial) -> Polynomial {
    let first = f.terms().first();
    match first.is_some_and(|term| term.coefficient().is_negative()) {
        true => f.negated(),
        false => f,
    }
}

/// The variables of which an ideal holds no power at a glance, from the monomials of its generators.
fn free_variables(mut supports: Vec<Vec<Powers>>, variables: usize) -> Vec<usize> {
    let mut free = Vec::from_iter(0..variables);
    let is_power = |f: &[Powers], k: usize| matches!(f, [only] if only.degree() == only.of(k));
    while let Some(place) = (free.iter()).position(|&k| supports.iter().any(|f| is_power(f, k))) {
        let variable = free.remove(place);
        for support in &mut supports {
            support.retain(|monomial| monomial.of(variable) == 0);
        }
    }
    free
}

/// Powers of the variables in an ideal of finite colength, that leave it no zero but the point.
fn isolating(
    generators: &[Generator],
    demand: &Demand<'_>,
    frame: &Frame,
    ring: Ring<'_>,
) -> Result<Vec<Generator>> {
    let typed = &frame.resolved.germ.typed;
    let support = |(monomial, f): &Generator| {
        f.terms()
            .iter()
            .map(|term| term.0.times(monomial))
            .collect()
    };
    let mut supports = Vec::from_iter(generators.iter().map(support));
    if let Presentation::Equations(equations) = &typed.surface {
        for f in equations {
            supports.push(support(&(Powers::default(), typed.at_origin(f, ring)?)));
        }
    }
    let power = |variable: usize| {
        let coordinates = frame.coordinates.iter().zip(&demand.orders);
        let mut coordinates =
            coordinates.filter(|(monomial, _)| monomial.degree() == monomial.of(variable));
        // A variable that is not among the coordinates vanishes on the surface.
        let exponent = coordinates.next().map_or(1.into(), |(monomial, orders)| {
            let values = demand.divisors[0]
                .iter()
                .zip(orders)
                .take(demand.model.minimal.raw.exceptional());
            values
                .map(|(value, order)| value.div_ceil(order))
                .max()
                .unwrap_or_default()
                * monomial.degree()
        });
        Ok((
            Powers::single(variable, context::exponent(exponent)?),
            Multivariate::one(),
        ))
    };
    free_variables(supports, typed.variables.len())
        .into_iter()
        .map(power)
        .collect()
}

pub(super) fn written(
    generators: &[Generator],
    target: &Target,
    demand: &Demand<'_>,
    frame: &Frame,
) -> Result<StandardBasis> {
    let (germ, field) = (&frame.resolved.germ, &frame.ideals.field);
    let (variables, budget) = (&germ.typed.variables, Budget::new(Limit::ExpansionWork));
    let ring = Ring::new(&field.tower, &budget);
    let bases = field.coordinates(variables, germ.typed.point.as_deref().unwrap_or_default());
    let (mut common, mut curves) = (Multivariate::one(), Vec::new());
    for (k, &times) in target.common.iter().enumerate().filter(|pair| *pair.1 > 0) {
        if let Some(f) = &frame.divisible[k].typed {
            curves.push((f.polynomial(field, &letters(variables)), times));
        } else {
            let coordinate = Multivariate::from(frame.coordinates[k].clone());
            common = common.times(&coordinate.power(times, ring)?, ring)?;
        }
    }
    let shown = |(monomial, rest): &Generator| -> Result<Polynomial> {
        let own = Multivariate::from(monomial.clone());
        // On a cyclic quotient only the product of a generator's two parts is invariant.
        let parts = match germ.cyclic.is_some() && rest.degree() > 0 {
            true => [common.clone(), own.times(rest, ring)?],
            false => [common.times(&own, ring)?, rest.clone()],
        };
        let parts = parts.iter().filter(|f| f.degree() > 0);
        let parts = parts.map(|f| (positive(f.polynomial(field, &bases)), 1));
        Ok(Polynomial::of_factors(
            parts.chain(curves.iter().cloned()).collect(),
        ))
    };
    let isolating = match demand.has_arrows() {
        true => Vec::new(),
        false => isolating(generators, demand, frame, ring)?,
    };
    Ok(StandardBasis {
        polynomials: generators.iter().map(shown).collect::<Result<_>>()?,
        isolating: isolating.iter().map(shown).collect::<Result<_>>()?,
    })
}
