//! The elements of a tower, and what can be done with them without knowing the tower.

use std::ops::Deref;

use num_traits::{One, Signed, Zero};
use smallvec::SmallVec;

use super::number::{self, Integer};

/// The integer coordinates of an element in the power basis of its tower, less trailing zeros.
///
/// The basis of a tower begins with that of the tower below, so an element is the same list in both.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Element(SmallVec<[Integer; 1]>);

/// How long the coordinates of some elements are, and how many they have.
#[derive(Clone, Copy, Default)]
pub(crate) struct Size {
    pub bits: u64,
    pub length: usize,
}

impl Size {
    /// A bound on each of the elements.
    pub fn of<'a>(elements: impl IntoIterator<Item = &'a Element>) -> Self {
        elements
            .into_iter()
            .fold(Self::default(), |size, element| Self {
                bits: size.bits.max(element.height()),
                length: size.length.max(element.len()),
            })
    }

    /// About the memory that a term with such a coefficient takes.
    pub fn bytes(self) -> u64 {
        const OVERHEAD: u64 = 80;
        (self.length as u64).saturating_mul(OVERHEAD + self.bits / 8)
    }
}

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

    /// The element of the power basis with this place.
    pub fn basis(place: usize) -> Self {
        std::iter::repeat_n(Integer::ZERO, place)
            .chain([Integer::ONE])
            .collect()
    }

    /// The elements whose coordinates stand under a key and their place, in that order.
    pub fn gathered<K: PartialEq>(
        coordinates: impl IntoIterator<Item = ((K, usize), Integer)>,
    ) -> Vec<(K, Self)> {
        let mut elements: Vec<(K, Self)> = Vec::new();
        for ((key, place), coordinate) in coordinates {
            let (key, mut element) = elements
                .pop_if(|last| last.0 == key)
                .unwrap_or((key, Self::default()));
            element.0.resize(place, Integer::ZERO);
            element.0.push(coordinate);
            elements.push((key, element.trimmed()));
        }
        elements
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

    pub fn is_one(&self) -> bool {
        matches!(&**self, [only] if only.is_one())
    }

    /// Whether its text begins with a minus.
    pub fn is_negative(&self) -> bool {
        self.last().is_some_and(Signed::is_negative)
    }

    pub fn negate(&mut self) {
        self.0.iter_mut().for_each(|c| *c = -std::mem::take(c));
    }

    pub fn size(&self) -> Size {
        Size::of([self])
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
        if self.is_zero() {
            self.0.extend(other.iter().map(|c| c * factor));
            return self.trim();
        }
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
        match &**self {
            [only] => (only * factor).into(),
            all => all.iter().map(|coordinate| coordinate * factor).collect(),
        }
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
