//! What modular algorithms ask of their coefficients.

use super::prime::Prime;
use crate::algebra::number::Integer;
use crate::algebra::numbers::element::Element;
use crate::error::{Error, Result};

/// Why a computation modulo a prime did not finish.
#[derive(Debug)]
pub(crate) enum Halt {
    /// It had to divide by a zero divisor. Only finitely many primes do that.
    Unlucky,
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// For a computation in a prime field, which is never unlucky.
impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Unlucky => Self::internal("a prime field has a zero divisor"),
            Halt::Error(error) => error,
        }
    }
}

/// The result, or `None` if another prime must be tried.
pub(crate) fn lucky<T>(result: Result<T, Halt>) -> Result<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Halt::Unlucky) => Ok(None),
        Err(Halt::Error(error)) => Err(error),
    }
}

/// The integers of a tower modulo a prime. It is used as a field until a zero divisor turns up.
pub(crate) trait FiniteRing {
    type Residue: Clone + PartialEq;

    fn prime(&self) -> Prime;
    /// The number of coordinates of a residue.
    fn degree(&self) -> usize;
    /// The residue with these coordinates, and then zeros.
    fn residue(&self, coordinates: impl IntoIterator<Item = u64>) -> Self::Residue;
    fn coordinates(residue: &Self::Residue) -> &[u64];
    fn coordinates_mut(residue: &mut Self::Residue) -> &mut [u64];
    fn product(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn reciprocal(&self, a: &Self::Residue) -> Result<Self::Residue, Halt>;

    /// The operations that one product takes.
    fn cost(&self) -> u64 {
        4 * (self.degree() as u64).pow(2)
    }

    fn image(&self, element: &[Integer]) -> Self::Residue {
        self.residue(element.iter().map(|c| self.prime().reduce(c)))
    }

    /// The image of an element over an integer.
    fn fraction(
        &self,
        numerator: &[Integer],
        denominator: &Integer,
    ) -> Result<Self::Residue, Halt> {
        let (prime, mut fraction) = (self.prime(), self.residue([]));
        self.add_scaled(
            &mut fraction,
            &self.image(numerator),
            prime.reciprocal(&prime.reduce(denominator))?,
        );
        Ok(fraction)
    }

    /// The value of a polynomial over the tower at a residue.
    fn value(&self, polynomial: &[Element], at: &Self::Residue) -> Self::Residue {
        polynomial
            .iter()
            .rev()
            .fold(self.residue([]), |value, coefficient| {
                let mut next = self.image(coefficient);
                self.add_scaled(&mut next, &self.product(&value, at), 1);
                next
            })
    }

    #[inline]
    fn is_zero(residue: &Self::Residue) -> bool {
        Self::coordinates(residue).iter().all(|&c| c == 0)
    }

    /// Adds `factor` times `other`, for a factor in the prime field.
    #[inline]
    fn add_scaled(&self, sum: &mut Self::Residue, other: &Self::Residue, factor: u64) {
        (self.prime()).add_multiple(Self::coordinates_mut(sum), Self::coordinates(other), factor);
    }

    fn negated(&self, a: &Self::Residue) -> Self::Residue {
        let prime = self.prime();
        self.residue(Self::coordinates(a).iter().map(|&c| prime.minus(0, c)))
    }

    /// The sum of the products of the pairs.
    fn sum_of_products<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Self::Residue, &'a Self::Residue)>,
    ) -> Self::Residue
    where
        Self::Residue: 'a,
    {
        let mut sum = self.residue([]);
        for (a, b) in pairs {
            if !Self::is_zero(a) && !Self::is_zero(b) {
                self.add_scaled(&mut sum, &self.product(a, b), 1);
            }
        }
        sum
    }

    #[inline]
    fn subtract_product(&self, sum: &mut Self::Residue, a: &Self::Residue, b: &Self::Residue) {
        let (prime, product) = (self.prime(), self.product(a, b));
        (Self::coordinates_mut(sum)
            .iter_mut()
            .zip(Self::coordinates(&product)))
        .for_each(|(s, &c)| *s = prime.minus(*s, c));
    }
}

impl FiniteRing for Prime {
    type Residue = u64;

    #[inline]
    fn prime(&self) -> Prime {
        *self
    }

    fn degree(&self) -> usize {
        1
    }

    #[inline]
    fn residue(&self, coordinates: impl IntoIterator<Item = u64>) -> u64 {
        coordinates.into_iter().next().unwrap_or(0)
    }

    #[inline]
    fn coordinates(residue: &u64) -> &[u64] {
        std::slice::from_ref(residue)
    }

    #[inline]
    fn coordinates_mut(residue: &mut u64) -> &mut [u64] {
        std::slice::from_mut(residue)
    }

    #[inline]
    fn product(&self, a: &u64, b: &u64) -> u64 {
        self.times(*a, *b)
    }

    #[inline]
    fn sum_of_products<'a>(&self, pairs: impl IntoIterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.sum(pairs.into_iter().map(|(&a, &b)| (a, b)))
    }

    fn reciprocal(&self, a: &u64) -> Result<u64, Halt> {
        (*a != 0).then(|| self.inverse(*a)).ok_or(Halt::Unlucky)
    }
}
