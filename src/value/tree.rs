//! The tree, and the plain types that become its leaves.

use std::sync::Arc;

use super::digits::Digits;
use super::formula::Formula;
use super::lazy::Lazy;
use crate::algebra::{Integer, Polynomial, Rational};
use crate::context;
use crate::error::Result;
use crate::generators::StandardBasis;
use crate::graph::{Component, Divisor, ReducedDivisor};
use crate::plane::Coordinate;

/// Values under their JSON keys, in order.
pub type Fields = Vec<(&'static str, Value)>;

#[derive(Clone)]
pub enum Value {
    /// Something that does not exist. JSON has `null` for this and for `Infinite`.
    Absent,
    Infinite,
    Bool(bool),
    Integer(Integer),
    Rational(Rational),
    /// Words, which may be a user's.
    Text(String),
    Formula(Formula),
    /// A number in the field of the input.
    Number(Polynomial),
    Divisor(Vec<Integer>),
    /// The divisor of a jump, as it is written.
    Digits(Digits),
    Reduced(ReducedDivisor),
    Ideal(StandardBasis),
    List(Lazy<Value>),
    Record(Fields),
    /// The first for people, and the second for programs.
    Either(Box<[Value; 2]>),
}

/// A line of an answer for people.
pub struct Line {
    /// That of a part of a record follows the record's, after a dot.
    pub key: String,
    pub title: String,
    /// `None` for the heading of a record, whose parts follow.
    pub value: Option<Value>,
}

impl Line {
    /// The number of records that it lies in.
    pub fn depth(&self) -> usize {
        self.key.matches('.').count()
    }
}

/// A type whose value is a record that always has these keys.
pub trait Record: Into<Value> {
    const KEYS: &[&str];
}

/// Says under which keys the parts of each type are shown.
macro_rules! records {
    ($($name:ident: $type:ty => { $($key:ident: $value:expr,)* })*) => {$(
        impl $crate::value::Record for $type {
            const KEYS: &[&str] = &[$(stringify!($key)),*];
        }

        impl From<$type> for Value {
            fn from($name: $type) -> Self {
                Self::Record(vec![$((stringify!($key), $value.into())),*])
            }
        }
    )*};
}

/// Says what value each type has.
macro_rules! conversions {
    ($($name:ident: $type:ty => $value:expr;)*) => {$(
        impl From<$type> for Value {
            fn from($name: $type) -> Self {
                $value
            }
        }
    )*};
}

pub(super) use {conversions, records};

conversions! {
    truth: bool => Self::Bool(truth);
    count: usize => Self::Integer(count.into());
    count: u32 => Self::Integer(count.into());
    count: u64 => Self::Integer(count.into());
    number: Integer => Self::Integer(number);
    number: Rational => Self::Rational(number);
    text: &str => Self::Text(text.into());
    text: String => Self::Text(text);
    formula: Formula => Self::Formula(formula);
    function: Coordinate => Formula::Function(function).into();
    polynomial: Polynomial => Coordinate::from(polynomial).into();
    divisor: Divisor => Self::Divisor(divisor.0);
    divisor: &Divisor => Self::Divisor(divisor.values().into());
    component: Component => Self::either(ReducedDivisor(vec![component]), component.number());
    reduced: ReducedDivisor => Self::Reduced(reduced);
    generators: StandardBasis => Self::Ideal(generators);
    fields: Fields => Self::Record(fields);
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

impl<T: Into<Self>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::list(items)
    }
}

impl<T: Clone + Into<Self> + 'static> From<Arc<Vec<T>>> for Value {
    fn from(items: Arc<Vec<T>>) -> Self {
        Self::each(items, T::clone)
    }
}

impl Value {
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        let items: Vec<Self> = items.into_iter().map(Into::into).collect();
        Self::lazy(items.len(), move |index| items[index].clone())
    }

    pub fn lazy<T: Into<Self>>(length: usize, entry: impl Fn(usize) -> T + 'static) -> Self {
        Self::List(Lazy::new(length, move |index| entry(index).into()))
    }

    /// A list with an entry for each of some shared items.
    pub fn each<T: 'static, V: Into<Self>>(
        items: Arc<Vec<T>>,
        entry: impl Fn(&T) -> V + 'static,
    ) -> Self {
        Self::lazy(items.len(), move |k| entry(&items[k]))
    }

    /// A dimension, where `None` is infinite.
    pub fn length(length: Option<Integer>) -> Self {
        length.map_or(Self::Infinite, Self::Integer)
    }

    pub fn either(for_people: impl Into<Self>, for_programs: impl Into<Self>) -> Self {
        Self::Either(Box::new([for_people.into(), for_programs.into()]))
    }

    pub fn for_people(&self) -> &Self {
        match self {
            Self::Either(both) => &both[0],
            _ => self,
        }
    }

    /// The entries of a list of any kind, as programs see them.
    pub fn items(&self) -> Box<dyn Iterator<Item = Result<Self>> + '_> {
        match self {
            Self::Divisor(values) => Box::new(values.iter().map(|value| {
                context::multiplying(value.bits(), value.bits()).map(|()| value.clone().into())
            })),
            Self::Digits(digits) => Box::new(digits.values().map(|value| value.map(Self::from))),
            Self::Reduced(sum) => Box::new(sum.components().iter().map(|c| Ok(c.number().into()))),
            Self::Ideal(ideal) => Box::new(
                ideal
                    .polynomials
                    .iter()
                    .map(|p| context::check().map(|()| p.clone().into())),
            ),
            Self::List(items) => Box::new(items.iter()),
            Self::Record(fields) => Box::new(fields.iter().map(|field| Ok(field.1.clone()))),
            other => Box::new(std::iter::once(Ok(other.clone()))),
        }
    }
}
