//! Formulas in one letter x with fractional powers, as polynomials in t where x = x₀ + λtⁿ.

use num_integer::Integer as _;

use super::expression;
use super::scope::{Scope, Uniformiser};
use super::token::{Span, Token, at, mistake};
use crate::algebra::{Algebraic, Bivariate, Product, Ring, TruncatedSeries};
use crate::context::exponent;
use crate::error::{Error, Result};
use crate::hint::Hint;

/// The x₀ and λ for which a power of a linear polynomial is a term, with no coefficient if it is
/// the first power.
fn centred(radicand: &Product, ring: Ring<'_>) -> Result<Option<[Algebraic; 2]>> {
    let (start, slope) = match (radicand.factors.as_slice(), radicand.monomial) {
        ([], _) => (Algebraic::default(), Algebraic::one()),
        ([(linear, _)], [0, 0]) if linear.degree() == 1 => {
            let [b, a] = [0, 1].map(|k| Algebraic::from(linear.terms()[k].1.clone()));
            (ring.product(&b, &ring.reciprocal(&a)?)?.negated(), a)
        }
        _ => return Ok(None),
    };
    Ok(Some(match radicand.degree {
        1 => [
            start,
            ring.reciprocal(&ring.product(&slope, &radicand.constant)?)?,
        ],
        _ => [start, Algebraic::one()],
    }))
}

fn series(product: &Product, ring: Ring<'_>) -> Result<TruncatedSeries> {
    let expanded = Bivariate::combination(
        [(&product.constant.numerator, &product.expand(ring)?)],
        ring,
    )?;
    let terms = expanded
        .into_terms()
        .into_iter()
        .map(|([k, _], c)| (k.into(), c));
    Ok(TruncatedSeries::new(terms, product.constant.denominator.clone()).reduced())
}

fn not_polynomial(error: Error) -> Error {
    let is_pole =
        error.hint() == Some(&Hint::GiveQuotient) || error.to_string() == "a negative exponent";
    match error.span().filter(|_| is_pole) {
        Some(span) => mistake(
            &span,
            format!("{error}, so the parametrisation is not polynomial"),
            "replace a quotient by enough terms of its Taylor series; the branch must pass through a point at 0",
        ),
        None => error,
    }
}

/// The letter of a scope and the value of each formula, as polynomials in t. The first root of the
/// letter settles x₀ and λ, and each root that cannot be taken raises n.
pub(crate) fn evaluate(
    formulas: &[(Vec<Token>, Span)],
    scope: &mut Scope,
) -> Result<Vec<TruncatedSeries>> {
    let (mut place, mut n) = (None::<[Algebraic; 2]>, 1);
    loop {
        let [start, scale] = place
            .clone()
            .unwrap_or([Algebraic::default(), Algebraic::one()]);
        let term = Product::variable(0)
            .power(n, scope.ring())?
            .times(scale.into(), scope.ring())?;
        let letter = Product::sum(vec![start.into(), term], scope.ring())?;
        scope.uniformiser = Some(Uniformiser {
            letter: letter.clone(),
            obstacle: None,
        });
        let value = |(tokens, span): &(Vec<Token>, Span)| {
            expression::evaluate(tokens, span, scope)?
                .into_polynomial()
                .map_err(at(span))
        };
        let error = match formulas.iter().map(value).collect::<Result<Vec<_>>>() {
            Ok(values) => {
                return [letter]
                    .iter()
                    .chain(&values)
                    .map(|f| series(f, scope.ring()))
                    .collect();
            }
            Err(error) => error,
        };
        match scope.uniformiser.take().and_then(|ours| ours.obstacle) {
            Some((radicand, _)) if place.is_none() => {
                place = Some(centred(&radicand, scope.ring())?.ok_or(error)?);
            }
            Some((radicand, index)) if radicand.factors.is_empty() => {
                n = exponent(u64::from(n) * u64::from(index / index.gcd(&radicand.degree)))?;
            }
            _ => return Err(not_polynomial(error)),
        }
    }
}
