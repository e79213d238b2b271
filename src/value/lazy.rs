//! Lists that are never held whole.

use std::rc::Rc;

use crate::context;
use crate::error::Result;

/// A list whose entries are made as they are written, as it may be far longer than its source.
#[derive(Clone)]
pub struct Lazy<T> {
    pub length: usize,
    entry: Rc<dyn Fn(usize) -> T>,
}

impl<T> Lazy<T> {
    pub fn new(length: usize, entry: impl Fn(usize) -> T + 'static) -> Self {
        let entry = Rc::new(entry);
        Self { length, entry }
    }

    /// The list with each entry changed, from its place and itself.
    pub fn map<U>(self, change: impl Fn(usize, T) -> U + 'static) -> Lazy<U>
    where
        T: 'static,
    {
        Lazy::new(self.length, move |index| change(index, (self.entry)(index)))
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Result<T>> + use<T> {
        let entry = Rc::clone(&self.entry);
        (0..self.length).map(move |index| context::check().map(|()| entry(index)))
    }
}
