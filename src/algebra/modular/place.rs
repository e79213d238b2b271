//! The ways to reduce the integers of a number field to a finite field.

use super::galois::{Galois, Scalar};
use super::prime::Prime;
use super::ring::{FiniteRing, Halt};
use crate::algebra::Element;
use crate::context::Budget;

/// A prime ideal of a tower of number fields, as the map onto its residue field.
#[derive(Clone)]
pub(crate) struct Place {
    pub field: Galois,
    /// The image of each element of the tower's basis.
    pub basis: Vec<Scalar>,
}

impl Place {
    /// The places above a prime, the least residue field first, from the monic polynomial of each
    /// level. The prime is unlucky if it is ramified.
    pub fn above(prime: Prime, levels: &[&[Element]], budget: &Budget) -> Result<Vec<Self>, Halt> {
        let (field, basis) = (prime.into(), vec![1.into()]);
        let mut places = vec![Self { field, basis }];
        for minimal in levels {
            for place in std::mem::take(&mut places) {
                let minimal = Vec::from_iter(minimal.iter().map(|c| place.image(c)));
                for (factor, exponent) in place.field.factors(&minimal, budget)? {
                    if exponent > 1 {
                        return Err(Halt::Unlucky);
                    }
                    let (field, root) = place.field.adjoin(&factor)?;
                    let (mut basis, width) = (place.basis.clone(), place.basis.len());
                    budget.spend(field.cost() * (width * minimal.len()) as u64)?;
                    for k in width..width * (minimal.len() - 1) {
                        basis.push(field.product(&basis[k - width], &root));
                    }
                    places.push(Self { field, basis });
                }
            }
        }
        places.sort_by_key(|place| place.field.degree());
        Ok(places)
    }

    /// The image of an element whose coordinates are given modulo the prime.
    pub fn of(&self, coordinates: &[u64]) -> Scalar {
        let mut image = Scalar::default();
        for (&c, basis) in coordinates.iter().zip(&self.basis) {
            self.field.add_scaled(&mut image, basis, c);
        }
        image
    }

    pub fn image(&self, element: &Element) -> Scalar {
        let prime = self.field.prime();
        self.of(&Vec::from_iter(element.iter().map(|c| prime.reduce(c))))
    }
}
