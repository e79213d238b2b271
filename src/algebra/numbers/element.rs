//! The elements of a tower, and what can be done with them without knowing the tower.

use std::ops::Deref;

use num_traits::{One, Signed, Zero};
use smallvec::SmallVec;

use super::number::{self, Integer};

/// The integer coordinates of an element in the power basis of its tower, less trailing zeros.
///
/// The basis of a tower begins with that of the tower below, so an element is the same list in both.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Element(SmallVec<[Integer; 1]>);

/// The list's own `clone` takes several times as long on one integer.
impl Clone for Element {
    fn clone(&self) -> Self {
        match &**self {
            [] => Self::default(),
            [only] => Self(SmallVec::from_buf([only.clone()])),
            _ => Self(self.0.clone()),
        }
    }
}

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
    #[inline]
    pub fn bytes(self) -> u64 {
        const OVERHEAD: u64 = 80;
        (self.length as u64).saturating_mul(OVERHEAD + self.bits / 8)
    }
}

impl Deref for Element {
    type Target = [Integer];

    #[inline]
    fn deref(&self) -> &[Integer] {
        &self.0
    }
}

impl From<Integer> for Element {
    #[inline]
    fn from(number: Integer) -> Self {
        match number.is_zero() {
            true => Self::default(),
            false => Self(SmallVec::from_buf([number])),
        }
    }
}

impl FromIterator<Integer> for Element {
    fn from_iter<I: IntoIterator<Item = Integer>>(coordinates: I) -> Self {
        Self(coordinates.into_iter().collect()).trimmed()
    }
}

impl Element {
    /// Terms in order, with those of one monomial added up, and none that is zero.
    pub fn collected<M: Ord>(terms: impl IntoIterator<Item = (M, Self)>) -> Vec<(M, Self)> {
        let mut terms = Vec::from_iter(terms);
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|term, kept| {
            let alike = term.0 == kept.0;
            if alike {
                kept.1.add(&term.1);
            }
            alike
        });
        terms.retain(|term| !term.1.is_zero());
        terms
    }

    #[inline]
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

    #[inline]
    fn trim(&mut self) {
        while self.0.last().is_some_and(Zero::is_zero) {
            self.0.pop();
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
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

    #[inline]
    pub fn size(&self) -> Size {
        Size {
            bits: self.height(),
            length: self.len(),
        }
    }

    pub fn is_integer(&self) -> bool {
        self.0.len() <= 1
    }

    pub fn coordinate(&self, index: usize) -> Integer {
        self.0.get(index).cloned().unwrap_or_default()
    }

    #[inline]
    pub fn height(&self) -> u64 {
        match &**self {
            [only] => only.bits(),
            all => number::height(all),
        }
    }

    pub fn add(&mut self, other: &[Integer]) {
        self.add_multiple(other, &Integer::ONE);
    }

    /// Multiplies by an integer in place.
    pub fn scale(&mut self, factor: &Integer) {
        match number::word(factor) {
            Some(0) => self.0.clear(),
            Some(1) => {}
            Some(-1) => self.negate(),
            short => {
                for c in &mut self.0 {
                    match short.and_then(|factor| number::word(c)?.checked_mul(factor)) {
                        Some(product) => *c = product.into(),
                        None => *c *= factor,
                    }
                }
            }
        }
    }

    /// Adds `factor` times `other`.
    pub fn add_multiple(&mut self, other: &[Integer], factor: &Integer) {
        match (self.0.as_mut_slice(), other) {
            ([], [theirs]) => return *self = number::product(theirs, factor).into(),
            ([ours], [theirs]) => number::add_product(ours, theirs, factor),
            _ => {
                if self.0.len() < other.len() {
                    self.0.resize(other.len(), Integer::ZERO);
                }
                for (ours, theirs) in self.0.iter_mut().zip(other) {
                    number::add_product(ours, theirs, factor);
                }
            }
        }
        self.trim();
    }

    pub fn scaled(&self, factor: &Integer) -> Self {
        match &**self {
            [only] => number::product(only, factor).into(),
            all => all.iter().map(|c| number::product(c, factor)).collect(),
        }
    }

    /// Multiplies by a fraction that leaves every coordinate an integer.
    pub fn times_fraction(&mut self, numerator: u64, denominator: u64) {
        (self.0.iter_mut()).for_each(|c| number::times_fraction(c, numerator, denominator));
    }

    /// Divides by an integer that divides every coordinate.
    pub fn divide(&mut self, divisor: &Integer) {
        match number::word(divisor) {
            Some(1) => {}
            Some(-1) => self.negate(),
            _ => (self.0.iter_mut()).for_each(|c| *c = number::quotient(c, divisor)),
        }
    }

    /// Divides the elements by the gcd of all their coordinates.
    pub fn remove_content<'a>(elements: impl IntoIterator<Item = &'a mut Self>) {
        let (mut content, mut seen) = (Integer::ZERO, SmallVec::<[&mut Self; 16]>::new());
        for element in elements {
            for coordinate in element.iter() {
                content = number::gcd(&content, coordinate);
                if content.is_one() {
                    return;
                }
            }
            seen.push(element);
        }
        seen.into_iter()
            .for_each(|element| element.divide(&content));
    }
}
