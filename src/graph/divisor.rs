//! Components, and sums of them.

use std::fmt::{self, Write};
use std::ops::Index;

use crate::algebra::Integer;

/// A component of a resolution, exceptional or affine. It prints as `E1`, `E2`, and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Component(pub(crate) usize);

impl Component {
    /// The component with this number. Numbers count from 1, so 0 gives `None`.
    pub fn new(number: usize) -> Option<Self> {
        number.checked_sub(1).map(Self)
    }

    /// Its number, from 1.
    pub fn number(self) -> usize {
        self.0 + 1
    }

    /// Its place in a list with one entry for each component, from 0.
    pub fn index(self) -> usize {
        self.0
    }
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "E{}", self.number())
    }
}

/// An integral divisor: one value for each component. It prints as `(1,1,2,0)`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Divisor(pub(crate) Vec<Integer>);

impl Divisor {
    /// The values, in the order of the components.
    pub fn values(&self) -> &[Integer] {
        &self.0
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.iter().all(|value| *value == Integer::ZERO)
    }
}

impl<T: Into<Integer>> FromIterator<T> for Divisor {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self(values.into_iter().map(Into::into).collect())
    }
}

/// The value on a component. As with a slice, an index past the end panics.
impl Index<Component> for Divisor {
    type Output = Integer;

    fn index(&self, component: Component) -> &Integer {
        &self.0[component.0]
    }
}

impl fmt::Display for Divisor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({})", join(&self.0, ","))
    }
}

/// A sum of distinct components. It prints as `E1+E3`, or `0`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ReducedDivisor(pub(crate) Vec<Component>);

impl ReducedDivisor {
    /// The components, in increasing order.
    pub fn components(&self) -> &[Component] {
        &self.0
    }

    /// Whether the component is in the sum.
    pub fn contains(&self, component: Component) -> bool {
        self.0.binary_search(&component).is_ok()
    }
}

impl FromIterator<Component> for ReducedDivisor {
    fn from_iter<I: IntoIterator<Item = Component>>(components: I) -> Self {
        let mut components: Vec<Component> = components.into_iter().collect();
        components.sort_unstable();
        components.dedup();
        Self(components)
    }
}

impl fmt::Display for ReducedDivisor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("0");
        }
        f.write_str(&join(&self.0, "+"))
    }
}

fn join(items: &[impl fmt::Display], separator: &str) -> String {
    let mut text = String::new();
    for (index, item) in items.iter().enumerate() {
        // Writing to memory cannot fail.
        let _ = write!(text, "{}{item}", if index > 0 { separator } else { "" });
    }
    text
}

/// The components at fault, for a message: the first few, and how many more.
pub(super) fn named(indices: impl IntoIterator<Item = usize>) -> String {
    const SHOWN: usize = 12;
    let ReducedDivisor(components) = indices.into_iter().map(Component).collect();
    match components.split_at_checked(SHOWN) {
        Some((first, rest @ [_, ..])) => format!("{} and {} more", join(first, ", "), rest.len()),
        _ => join(&components, ", "),
    }
}
