//! A polynomial that is being added up.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::coefficients::Coefficients;
use super::order::Key;

/// Some of its terms may be zero.
pub(super) struct Sum<N> {
    terms: FxHashMap<Key, N>,
    keys: BinaryHeap<Key>,
}

impl<N> FromIterator<(Key, N)> for Sum<N> {
    /// The keys must differ.
    fn from_iter<I: IntoIterator<Item = (Key, N)>>(terms: I) -> Self {
        let terms = FxHashMap::from_iter(terms);
        let keys = terms.keys().cloned().collect();
        Self { terms, keys }
    }
}

impl<N> Sum<N> {
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn coefficients(&mut self) -> impl Iterator<Item = &mut N> {
        self.terms.values_mut()
    }

    pub fn add_product<C: Coefficients<Number = N>>(&mut self, key: Key, a: &N, b: &N, field: C) {
        match self.terms.entry(key) {
            Entry::Occupied(known) => field.add_product(known.into_mut(), a, b),
            Entry::Vacant(new) => {
                self.keys.push(new.key().clone());
                new.insert(field.product(a, b));
            }
        }
    }

    /// Takes out the leading term.
    pub fn pop(&mut self) -> Option<(Key, N)> {
        self.terms.remove_entry(&self.keys.pop()?)
    }
}
