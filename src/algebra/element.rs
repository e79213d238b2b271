//! The elements of a tower, and what can be done with them without knowing the tower.

use std::ops::Deref;

use num_traits::{One, Zero};
use smallvec::SmallVec;

use super::number::{self, Integer};

/// The integer coordinates of an element in the power basis of its tower, less trailing zeros.
///
/// The basis of a tower begins with that of the tower below, so an element is the same list in both.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Element(SmallVec<[Integer; 1]>);

impl Deref for Element {
    type Target = [Integer];

    fn deref(&self) -> &[Integer] {
        &self.0
    }
}

impl From<Integer> for Element {
    fn from(number: Integer) -> Self {
        Self(SmallVec::from_buf([number])).trimmed()
    }
}

impl FromIterator<Integer> for Element {
    fn from_iter<I: IntoIterator<Item = Integer>>(coordinates: I) -> Self {
        Self(coordinates.into_iter().collect()).trimmed()
    }
}

impl Element {
    pub fn one() -> Self {
        Integer::ONE.into()
    }

    fn trimmed(mut self) -> Self {
        self.trim();
        self
    }

    fn trim(&mut self) {
        while self.0.last().is_some_and(Zero::is_zero) {
            self.0.pop();
        }
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_integer(&self) -> bool {
        self.0.len() <= 1
    }

    pub fn coordinate(&self, index: usize) -> Integer {
        self.0.get(index).cloned().unwrap_or_default()
    }

    pub fn height(&self) -> u64 {
        number::height(self.iter())
    }

    /// Adds `factor` times `other`.
    pub fn add_multiple(&mut self, other: &[Integer], factor: &Integer) {
        if self.0.len() < other.len() {
            self.0.resize(other.len(), Integer::ZERO);
        }
        for (ours, theirs) in self.0.iter_mut().zip(other) {
            if factor.is_one() {
                *ours += theirs;
            } else {
                *ours += theirs * factor;
            }
        }
        self.trim();
    }

    pub fn scaled(&self, factor: &Integer) -> Self {
        self.iter().map(|coordinate| coordinate * factor).collect()
    }

    /// Multiplies by a fraction that leaves every coordinate an integer.
    pub fn times_fraction(&mut self, numerator: u64, denominator: u64) {
        for coordinate in &mut self.0 {
            *coordinate *= numerator;
            *coordinate /= denominator;
        }
    }

    /// Divides by an integer that divides every coordinate.
    pub fn divide(&mut self, divisor: &Integer) {
        if !divisor.is_one() {
            self.0.iter_mut().for_each(|c| *c /= divisor);
        }
    }

    /// Divides the elements by the gcd of all their coordinates.
    pub fn remove_content<'a>(elements: impl IntoIterator<Item = &'a mut Self>) {
        let elements: Vec<&mut Self> = elements.into_iter().collect();
        let content = number::content(elements.iter().flat_map(|element| element.iter()));
        (elements.into_iter()).for_each(|element| element.divide(&content));
    }
}
