//! One generator for a whole tower.

use super::element::Element;
use super::field::Field;
use super::linear;
use super::number::Integer;
use super::tower::Ring;
use crate::algebra::polynomials::polynomial::{Base, Polynomial};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

impl Field {
    /// The minimal polynomial over Q of an element that generates the field, and each generator as a
    /// polynomial in that element. All but finitely many sums of multiples of the generators will do.
    pub fn primitive_element(&self, letter: &str) -> Result<(Polynomial, Vec<Polynomial>)> {
        let budget = Budget::new(Limit::ResolverWork);
        let (ring, degree) = (Ring::new(&self.tower, &budget), self.tower.degree());
        let relation = |vectors: &[Element]| {
            linear::relation(vectors, &budget)?
                .ok_or_else(|| Error::internal("a basis is too long"))
        };
        let in_letter = |coefficients: &[Integer], denominator: &Integer| {
            let coefficients = Vec::from_iter(coefficients.iter().cloned().map(Element::from));
            let term = |(k, c)| (c, vec![(Base::Letter(letter.into()), k as u32)]);
            Self::default().sum(coefficients.iter().enumerate().rev().map(term), denominator)
        };
        for weight in (1u32..).map(Integer::from) {
            let mut element = Element::default();
            for generator in &self.generators {
                element = element.scaled(&weight);
                element.add_multiple(&generator.value.numerator, &Integer::ONE);
            }
            let mut powers = vec![Element::one()];
            for k in 0..degree {
                powers.push(ring.times(&powers[k], &element)?);
            }
            let minimal = relation(&powers)?;
            if minimal.len() <= degree {
                continue;
            }
            let mut values = Vec::new();
            for generator in &self.generators {
                powers[degree] = generator.value.numerator.clone();
                let combination = relation(&powers)?;
                values.push(in_letter(
                    &combination[..degree],
                    &(-&combination[degree] * &generator.value.denominator),
                ));
            }
            return Ok((in_letter(&minimal, &Integer::ONE).unsigned(), values));
        }
        Err(Error::internal("no sum of generators is primitive"))
    }
}
