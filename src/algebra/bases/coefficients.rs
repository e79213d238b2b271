//! The two kinds of coefficients of a basis: the integers of a number field, and their residues.

use num_traits::One;

use super::order::Key;
use crate::algebra::modular::{FiniteRing, Halt};
use crate::algebra::{Element, Integer, Ring, Size, number};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

/// The terms of a polynomial, the leading one first.
pub(super) type Terms<C> = Vec<(Key, <C as Coefficients>::Number)>;

/// The operations that it takes to find the place of a term.
const PLACING: u64 = 100;

pub(super) trait Coefficients: Copy {
    type Number: Clone;

    fn budget(&self) -> &Budget;
    fn number(self, element: &Element) -> Self::Number;
    fn is_zero(number: &Self::Number) -> bool;
    fn bytes(number: &Self::Number) -> u64;
    fn negated(self, number: &Self::Number) -> Self::Number;
    fn product(self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn add_product(self, sum: &mut Self::Number, a: &Self::Number, b: &Self::Number);
    /// Pays for so many products of numbers like these, and checks the room for as many terms.
    fn pay(self, count: usize, a: &Self::Number, b: &Self::Number) -> Result<()>;
    /// Scales a polynomial to its shortest form with a positive integer as leading coefficient.
    fn normalise(self, terms: &mut [(Key, Self::Number)]) -> Result<(), Halt>;
    /// A positive integer s, unless it is 1, and a number f, with s c + f lead = 0.
    fn cancel(self, c: &Self::Number, lead: &Self::Number) -> (Option<Self::Number>, Self::Number);
    /// Divides the numbers by a common factor, if that makes them shorter.
    fn shorten<'a>(self, numbers: impl Iterator<Item = &'a mut Self::Number>)
    where
        Self::Number: 'a;
}

impl Coefficients for Ring<'_> {
    type Number = Element;

    fn budget(&self) -> &Budget {
        self.budget
    }

    fn number(self, element: &Element) -> Element {
        element.clone()
    }

    fn is_zero(number: &Element) -> bool {
        number.is_zero()
    }

    fn bytes(number: &Element) -> u64 {
        number.size().bytes()
    }

    fn negated(self, number: &Element) -> Element {
        number.scaled(&Integer::NEG_ONE)
    }

    fn product(self, a: &Element, b: &Element) -> Element {
        self.tower.times(a, b)
    }

    fn add_product(self, sum: &mut Element, a: &Element, b: &Element) {
        self.tower.add_product(sum, a, b);
    }

    fn pay(self, count: usize, a: &Element, b: &Element) -> Result<()> {
        let (a, b) = (a.size(), b.size());
        let (bits, length) = (a.bits + b.bits, self.tower.degree());
        Limit::ResolverMemory.check(Size { bits, length }.bytes().saturating_mul(count as u64))?;
        self.budget.spend(PLACING * count as u64)?;
        Ring::pay(self, count, a, Size { length, ..b })
    }

    fn normalise(self, terms: &mut [(Key, Element)]) -> Result<(), Halt> {
        Element::remove_content(terms.iter_mut().map(|term| &mut term.1));
        if let Some((_, lead)) = terms.first().filter(|term| !term.1.is_integer()) {
            let inverse = self.inverse(lead).map_err(Error::from)?;
            Coefficients::pay(self, terms.len(), &inverse, lead)?;
            (terms.iter_mut()).for_each(|term| self.tower.multiply(&mut term.1, &inverse));
            Element::remove_content(terms.iter_mut().map(|term| &mut term.1));
        }
        if terms.first().is_some_and(|term| term.1.is_negative()) {
            terms.iter_mut().for_each(|term| term.1.negate());
        }
        Ok(())
    }

    fn cancel(self, c: &Element, lead: &Element) -> (Option<Element>, Element) {
        let common = number::content(lead.iter().chain(c.iter()));
        let (scale, mut factor) = (number::quotient(&lead[0], &common), c.clone());
        factor.divide(&-common);
        ((!scale.is_one()).then(|| scale.into()), factor)
    }

    fn shorten<'a>(self, numbers: impl Iterator<Item = &'a mut Element>) {
        Element::remove_content(numbers);
    }
}

/// A number field modulo a prime.
pub(super) struct Residues<'a, R>(pub &'a R, pub &'a Budget);

impl<R> Clone for Residues<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Residues<'_, R> {}

impl<R: FiniteRing> Coefficients for Residues<'_, R> {
    type Number = R::Residue;

    fn budget(&self) -> &Budget {
        self.1
    }

    fn number(self, element: &Element) -> R::Residue {
        self.0.image(element)
    }

    fn is_zero(number: &R::Residue) -> bool {
        R::is_zero(number)
    }

    fn bytes(number: &R::Residue) -> u64 {
        8 * R::coordinates(number).len() as u64
    }

    fn negated(self, number: &R::Residue) -> R::Residue {
        let prime = self.0.prime();
        (self.0).residue(R::coordinates(number).iter().map(|&c| prime.minus(0, c)))
    }

    fn product(self, a: &R::Residue, b: &R::Residue) -> R::Residue {
        self.0.product(a, b)
    }

    fn add_product(self, sum: &mut R::Residue, a: &R::Residue, b: &R::Residue) {
        self.0.add_scaled(sum, &self.0.product(a, b), 1);
    }

    fn pay(self, count: usize, _: &R::Residue, _: &R::Residue) -> Result<()> {
        self.1.spend((PLACING + self.0.cost()) * count as u64)
    }

    fn normalise(self, terms: &mut [(Key, R::Residue)]) -> Result<(), Halt> {
        if let Some((_, lead)) = terms.first() {
            let inverse = self.0.reciprocal(lead)?;
            (terms.iter_mut()).for_each(|term| term.1 = self.0.product(&term.1, &inverse));
        }
        Ok(())
    }

    fn cancel(self, c: &R::Residue, _: &R::Residue) -> (Option<R::Residue>, R::Residue) {
        (None, self.negated(c))
    }

    fn shorten<'a>(self, _: impl Iterator<Item = &'a mut R::Residue>)
    where
        R::Residue: 'a,
    {
    }
}
