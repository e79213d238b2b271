//! A result, in the terms that every format can write.

use std::fmt::{self, Write};
use std::rc::Rc;
use std::sync::Arc;

use num_traits::{One, Signed, Zero};

use crate::algebra::{Base, Integer, Plain, Polynomial, Rational, Spelling, Term};
use crate::context;
use crate::error::Result;
use crate::generators::StandardBasis;
use crate::graph::{Component, Divisor, ReducedDivisor};
use crate::mixed::Inequality;
use crate::plane::Coordinate;

/// Values under their JSON keys, in order.
pub(super) type Fields = Vec<(&'static str, Value)>;

#[derive(Clone)]
pub(super) enum Value {
    /// Something that does not exist. JSON has `null` for this and for `Infinite`.
    Absent,
    Infinite,
    Bool(bool),
    Integer(Integer),
    Rational(Rational),
    /// Words, which may be a user's.
    Text(String),
    /// A polynomial or a quotient of two, which programs get as text.
    Formula(Coordinate),
    /// A number in the field of the input.
    Number(Polynomial),
    Series(Series),
    Divisor(Vec<Integer>),
    Reduced(ReducedDivisor),
    Ideal(StandardBasis),
    /// A numerator and a denominator, for people.
    Fraction([Polynomial; 2]),
    /// A condition on the exponents c1, c2, and so on.
    Inequality(Inequality),
    List(Lazy<Value>),
    Record(Fields),
    /// The first for people, and the second for programs.
    Either(Box<[Value; 2]>),
}

/// A list whose entries are made as they are written, as it may be far longer than its source.
#[derive(Clone)]
pub(super) struct Lazy<T> {
    pub length: usize,
    entry: Rc<dyn Fn(usize) -> T>,
}

impl<T> Lazy<T> {
    pub fn new(length: usize, entry: impl Fn(usize) -> T + 'static) -> Self {
        let entry = Rc::new(entry);
        Self { length, entry }
    }

    /// The list with each entry changed, from its place and itself.
    pub fn map(self, change: impl Fn(usize, T) -> T + 'static) -> Self
    where
        T: 'static,
    {
        Self::new(self.length, move |index| change(index, (self.entry)(index)))
    }

    pub fn iter(&self) -> impl Iterator<Item = Result<T>> + use<T> {
        let entry = Rc::clone(&self.entry);
        (0..self.length).map(move |index| context::check().map(|()| entry(index)))
    }
}

/// A sum of coefficients times powers of t, perhaps over (1-t)^2.
#[derive(Clone)]
pub(super) struct Series {
    pub terms: Lazy<(Rational, Integer)>,
    pub has_denominator: bool,
}

impl Series {
    pub const DENOMINATOR: &str = "(1-t)^2";

    pub fn spelled<S: Spelling>(&self, spelling: &S) -> Result<String> {
        let mut sum = String::new();
        for term in self.terms.iter() {
            let (exponent, coefficient) = term?;
            if !coefficient.is_zero() {
                sum.push_str(if coefficient.is_negative() {
                    "-"
                } else if sum.is_empty() {
                    ""
                } else {
                    "+"
                });
                // Writing to memory cannot fail.
                let _ = Self::term(spelling, &exponent, &coefficient.abs(), &mut sum);
            }
        }
        if sum.is_empty() {
            sum.push('0');
        }
        if self.has_denominator {
            sum = format!("({sum})/(1-t)");
            let _ = spelling.exponent(&2, &mut sum);
        }
        Ok(sum)
    }

    fn term<S: Spelling>(
        spelling: &S,
        exponent: &Rational,
        size: &Integer,
        out: &mut String,
    ) -> fmt::Result {
        match (exponent.is_zero(), size.is_one()) {
            (true, _) => return write!(out, "{size}"),
            (_, true) => write!(out, "t")?,
            _ => write!(out, "{size}{}t", S::TIMES)?,
        }
        match exponent.is_integer() {
            true if exponent.is_one() => Ok(()),
            true => spelling.exponent(exponent, out),
            false => spelling.fractional_exponent(exponent, out),
        }
    }
}

macro_rules! conversions {
    ($($name:ident: $type:ty => $value:expr;)*) => {$(
        impl From<$type> for Value {
            fn from($name: $type) -> Self {
                $value
            }
        }
    )*};
}

conversions! {
    truth: bool => Self::Bool(truth);
    count: usize => Self::Integer(count.into());
    count: u64 => Self::Integer(count.into());
    number: Integer => Self::Integer(number);
    number: Rational => Self::Rational(number);
    text: &str => Self::Text(text.into());
    text: String => Self::Text(text);
    polynomial: Polynomial => Self::Formula(polynomial.into());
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

#[inline]
fn push_integer(text: &mut String, number: &Integer) -> Result<()> {
    match i64::try_from(number) {
        Ok(small) => text.push_str(itoa::Buffer::new().format(small)),
        Err(_) => {
            context::multiplying(number.bits(), number.bits())?;
            text.push_str(&number.to_string());
        }
    }
    Ok(())
}

fn quotient(numerator: &Integer, denominator: &Integer) -> Result<String> {
    let mut text = String::with_capacity(24);
    push_integer(&mut text, numerator)?;
    if !denominator.is_one() {
        text.push('/');
        push_integer(&mut text, denominator)?;
    }
    Ok(text)
}

impl Value {
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        let items: Vec<Self> = items.into_iter().map(Into::into).collect();
        Self::lazy(items.len(), move |index| items[index].clone())
    }

    pub fn lazy<T: Into<Self>>(length: usize, entry: impl Fn(usize) -> T + 'static) -> Self {
        Self::List(Lazy::new(length, move |index| entry(index).into()))
    }

    /// A dimension, where `None` is infinite.
    pub fn length(length: Option<Integer>) -> Self {
        length.map_or(Self::Infinite, Self::Integer)
    }

    pub fn either(for_people: impl Into<Self>, for_programs: impl Into<Self>) -> Self {
        Self::Either(Box::new([for_people.into(), for_programs.into()]))
    }

    /// The entries of a list of any kind, as programs see them.
    pub fn items(&self) -> Box<dyn Iterator<Item = Result<Self>> + '_> {
        match self {
            Self::Divisor(values) => Box::new(values.iter().map(|value| {
                context::multiplying(value.bits(), value.bits()).map(|()| value.clone().into())
            })),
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

    /// The text of each of those entries, with a separator between them. The numbers of a divisor
    /// are plain digits in every format, and most of a long chain.
    pub fn joined(
        &self,
        separator: &str,
        text: impl Fn(&Self) -> Result<String>,
    ) -> Result<String> {
        let mut joined = String::new();
        match self {
            Self::Divisor(values) => {
                joined.reserve(8 * values.len());
                for value in values {
                    push_integer(&mut joined, value)?;
                    joined.push_str(separator);
                }
            }
            Self::Reduced(sum) => {
                for component in sum.components() {
                    joined.push_str(itoa::Buffer::new().format(component.number()));
                    joined.push_str(separator);
                }
            }
            _ => {
                for item in self.items() {
                    joined.push_str(&text(&item?)?);
                    joined.push_str(separator);
                }
            }
        }
        joined.truncate(joined.len().saturating_sub(separator.len()));
        Ok(joined)
    }

    /// The value for people.
    pub fn text(&self) -> Result<String> {
        let entry = |item: &Self| match item {
            Self::List(_) | Self::Record(_) => Ok(format!("({})", item.text()?)),
            _ => item.text(),
        };
        Ok(match self {
            Self::Absent | Self::List(Lazy { length: 0, .. }) => "none".into(),
            Self::Infinite => "∞".into(),
            Self::Bool(truth) => if *truth { "yes" } else { "no" }.into(),
            Self::Integer(number) => quotient(number, &Integer::ONE)?,
            Self::Rational(number) => quotient(number.numer(), number.denom())?,
            Self::Text(text) => text.clone(),
            Self::Formula(formula) => formula.to_string(),
            Self::Number(number) => number.to_string(),
            Self::Series(series) => series.spelled(&Plain)?,
            Self::Divisor(_) => format!("({})", self.joined(",", Self::text)?),
            Self::Reduced(sum) => sum.to_string(),
            Self::Fraction(parts) => fraction(parts, &Plain),
            Self::Inequality(inequality) => inequality.to_string(),
            Self::Ideal(_) => format!("({})", self.joined(", ", Self::text)?),
            Self::List(_) | Self::Record(_) => self.joined(", ", entry)?,
            Self::Either(both) => both[0].text()?,
        })
    }

    /// The same, but empty for what is absent.
    pub fn cell(&self) -> Result<String> {
        match self {
            Self::Absent => Ok(String::new()),
            _ => self.text(),
        }
    }
}

/// The letters `stem`1, `stem`2, and so on.
pub(super) fn indexed(stem: char) -> impl Iterator<Item = Base> {
    (1u64..).map(move |index| Base::Letter(format!("{stem}{index}").into()))
}

/// A fraction on one line, with brackets only where they are needed.
pub(super) fn fraction([above, below]: &[Polynomial; 2], spelling: &impl Spelling) -> String {
    let is_power =
        matches!(below.terms(), [term] if term.coefficient().is_one() && term.powers().len() == 1);
    let [above, below] = [(above, above.terms().len() == 1), (below, is_power)].map(
        |(part, is_bare)| match is_bare {
            true => part.spelled(spelling),
            false => format!("({})", part.spelled(spelling)),
        },
    );
    format!("{above}/{below}")
}

pub(super) fn left_side(inequality: &Inequality) -> Polynomial {
    let terms = inequality.coefficients.iter().zip(indexed('c'));
    Polynomial::new(terms.map(|(coefficient, c)| Term::new(coefficient.clone().into(), [(c, 1)])))
}

/// The values under these keys.
pub(super) fn select(mut fields: Fields, keys: &[&str]) -> Vec<Value> {
    let mut take = |key: &&str| {
        let place = fields.iter().position(|field| field.0 == *key);
        place.map_or(Value::Absent, |place| fields.swap_remove(place).1)
    };
    keys.iter().map(&mut take).collect()
}

/// A list with an entry for each of some shared items, from its place and the item.
pub(super) fn each<T: 'static, V: Into<Value>>(
    items: &Arc<Vec<T>>,
    entry: impl Fn(usize, &T) -> V + 'static,
) -> Value {
    let items = Arc::clone(items);
    Value::lazy(items.len(), move |k| entry(k, &items[k]))
}
