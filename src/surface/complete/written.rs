//! Generators as the user reads them.

use num_traits::Signed;

use super::SurfaceIdeals;
use super::target::Target;
use crate::algebra::{Multivariate, Polynomial, Powers, Ring, letters};
use crate::context::{self, Budget, Limit};
use crate::error::Result;
use crate::generators::StandardBasis;
use crate::ideals::{Factors, Presentation};
use crate::surface::germ::factors_of;

fn expanded(factors: &Factors, ring: Ring<'_>) -> Result<Multivariate> {
    let times = |product: Multivariate, (f, e): &(Multivariate, u32)| {
        product.times(&f.power(*e, ring)?, ring)
    };
    factors.iter().try_fold(Multivariate::one(), times)
}

/// The multiple by 1 or -1 that does not begin with a minus sign.
fn positive(f: Polynomial) -> Polynomial {
    match f
        .terms()
        .first()
        .is_some_and(|term| term.coefficient().is_negative())
    {
        true => f.negated(),
        false => f,
    }
}

/// The variables of which the ideal holds no power at a glance.
fn free_variables(mut polynomials: Vec<Vec<Powers>>, variables: usize) -> Vec<usize> {
    let mut free = Vec::from_iter(0..variables);
    let is_power = |f: &[Powers], k: usize| matches!(f, [only] if only.degree() == only.of(k));
    while let Some(place) = free
        .iter()
        .position(|&k| polynomials.iter().any(|f| is_power(f, k)))
    {
        let variable = free.remove(place);
        polynomials
            .iter_mut()
            .for_each(|f| f.retain(|term| term.of(variable) == 0));
    }
    free
}

impl SurfaceIdeals {
    /// Powers of the coordinates in the ideal, that leave the generators no other zero than the point.
    fn isolating(
        &self,
        generators: &[Multivariate],
        target: &Target,
        ring: Ring<'_>,
    ) -> Result<Vec<Multivariate>> {
        let (typed, mut polynomials) = (self.ring_of(), generators.to_vec());
        if let Presentation::Equations(equations) = &typed.surface {
            for f in equations {
                polynomials.push(typed.at_origin(f, ring)?);
            }
        }
        let Some(model) = self.models.values().flatten().flatten().next() else {
            return Ok(Vec::new());
        };
        let demand = self.demand(model, &mut target.clone())?;
        let (divisor, exceptional) = (&demand.divisors[0], model.minimal.raw.exceptional());
        if divisor[exceptional..]
            .iter()
            .any(|value| *value != 0.into())
        {
            return Ok(Vec::new());
        }
        let supports = polynomials
            .iter()
            .map(|f| f.terms().iter().map(|term| term.0.clone()).collect());
        let power = |variable: usize| {
            let is_power = |monomial: &Powers| monomial.degree() == monomial.of(variable);
            let Some(k) = self.coordinates.iter().position(is_power) else {
                return Ok(Multivariate::variable(variable));
            };
            let times = (0..exceptional)
                .map(|i| (&divisor[i] + &demand.orders[k][i] - 1) / &demand.orders[k][i]);
            let exponent = times.max().unwrap_or_default() * self.coordinates[k].degree();
            Ok(Powers::single(variable, context::exponent(exponent)?).into())
        };
        free_variables(supports.collect(), typed.variables.len())
            .into_iter()
            .map(power)
            .collect()
    }

    pub(super) fn written(&self, generators: &[Factors], target: &Target) -> Result<StandardBasis> {
        let (typed, field, budget) = (
            self.ring_of(),
            &self.ideals.field,
            Budget::new(Limit::ExpansionWork),
        );
        let ring = Ring::new(&field.tower, &budget);
        let bases = field.coordinates(&typed.variables, typed.point.as_deref().unwrap_or_default());
        let (mut monomial, mut curves) = (Multivariate::one(), Vec::new());
        for (function, &times) in self
            .divisible
            .iter()
            .zip(&target.common)
            .filter(|pair| *pair.1 > 0)
        {
            match &function.typed {
                Some(f) => curves.push((f.polynomial(field, &letters(&typed.variables)), times)),
                None => {
                    monomial = monomial.times(
                        &expanded(&function.factors, ring)?.power(times, ring)?,
                        ring,
                    )?
                }
            }
        }
        let shown = |factors: &Factors| -> Result<Polynomial> {
            // On a cyclic quotient only the whole is invariant.
            let apart = factors.len() - usize::from(self.resolved.germ.cyclic.is_none());
            let mut ours = expanded(&factors[..apart].to_vec(), ring)?;
            let mut rest = expanded(&factors[apart..].to_vec(), ring)?;
            if ours.terms().len() > 1 {
                std::mem::swap(&mut ours, &mut rest);
            }
            let parts = [monomial.times(&ours, ring)?, rest]
                .into_iter()
                .filter(|f| f.degree() > 0);
            let mut parts =
                Vec::from_iter(parts.map(|f| (positive(f.polynomial(field, &bases)), 1)));
            parts.extend(curves.iter().cloned());
            Ok(Polynomial::of_factors(parts))
        };
        let whole = generators
            .iter()
            .map(|g| expanded(g, ring))
            .collect::<Result<Vec<_>>>()?;
        let isolating = self.isolating(&whole, target, ring)?.into_iter();
        let isolating = isolating.map(|power| {
            shown(
                &[
                    factors_of(&power.terms()[0].0),
                    vec![(Multivariate::one(), 1)],
                ]
                .concat(),
            )
        });
        Ok(StandardBasis {
            polynomials: generators.iter().map(shown).collect::<Result<_>>()?,
            isolating: isolating.collect::<Result<_>>()?,
        })
    }
}
