//! A result, in the terms that every format can write.

use std::fmt::{self, Write};
use std::rc::Rc;
use std::sync::Arc;

use num_traits::{One, Signed, Zero};

use super::digits::{Decimal, Digits};
use super::format::Written;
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
    /// The divisor of a jump, as it is written.
    Digits(Digits),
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

/// The numbers of the components, each between two texts, and with a separator between them.
#[inline(always)]
pub(super) fn push_components(
    sum: &ReducedDivisor,
    [before, after, separator]: [&str; 3],
    out: &mut String,
) {
    for (index, component) in sum.components().iter().enumerate() {
        if index > 0 {
            out.push_str(separator);
        }
        out.push_str(before);
        out.push_count(component.number() as u64);
        out.push_str(after);
    }
}

/// What adds a value to some text.
pub(super) type Push<'a> = &'a dyn Fn(&Value, &mut String) -> Result<()>;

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

    /// Adds each of those entries, with a separator between them. The numbers of a divisor are
    /// plain digits between commas in every format.
    pub fn push_items(&self, separator: &str, push: Push<'_>, out: &mut String) -> Result<()> {
        match self {
            Self::Digits(digits) => out.push_str(digits.text()?),
            Self::Reduced(sum) => push_components(sum, ["", "", ","], out),
            Self::Divisor(values) => {
                for (index, value) in values.iter().enumerate() {
                    out.push_str(if index > 0 { "," } else { "" });
                    out.push_integer(value)?;
                }
            }
            _ => {
                for (index, item) in self.items().enumerate() {
                    out.push_str(if index > 0 { separator } else { "" });
                    push(&item?, out)?;
                }
            }
        }
        Ok(())
    }

    /// The same, between two brackets.
    #[inline(always)]
    pub fn push_between(
        &self,
        [open, separator, close]: [&str; 3],
        push: Push<'_>,
        out: &mut String,
    ) -> Result<()> {
        out.push_str(open);
        self.push_items(separator, push, out)?;
        out.push_str(close);
        Ok(())
    }

    /// The same, from the text of each entry.
    pub fn joined(&self, separator: &str, text: fn(&Self) -> Result<String>) -> Result<String> {
        let mut joined = String::new();
        let push = |item: &Self, out: &mut String| text(item).map(|text| out.push_str(&text));
        self.push_items(separator, &push, &mut joined)?;
        Ok(joined)
    }

    /// Adds the value for people.
    pub fn push_text(&self, out: &mut String) -> Result<()> {
        let entry = |item: &Self, out: &mut String| match item {
            Self::List(_) | Self::Record(_) => {
                out.push('(');
                item.push_text(out).map(|()| out.push(')'))
            }
            _ => item.push_text(out),
        };
        match self {
            Self::Absent | Self::List(Lazy { length: 0, .. }) => out.push_str("none"),
            Self::Infinite => out.push('∞'),
            Self::Bool(truth) => out.push_str(if *truth { "yes" } else { "no" }),
            Self::Integer(number) => out.push_integer(number)?,
            Self::Rational(number) => {
                out.push_integer(number.numer())?;
                if !number.denom().is_one() {
                    out.push('/');
                    out.push_integer(number.denom())?;
                }
            }
            Self::Text(text) => out.push_str(text),
            Self::Formula(formula) => out.push_str(&formula.to_string()),
            Self::Number(number) => out.push_str(&number.to_string()),
            Self::Series(series) => out.push_str(&series.spelled(&Plain)?),
            Self::Reduced(sum) if sum.components().is_empty() => out.push('0'),
            Self::Reduced(sum) => push_components(sum, ["E", "", "+"], out),
            Self::Fraction(parts) => out.push_str(&fraction(parts, &Plain)),
            Self::Inequality(inequality) => out.push_str(&inequality.to_string()),
            Self::Divisor(_) | Self::Digits(_) | Self::Ideal(_) => {
                self.push_between(["(", ", ", ")"], &Self::push_text, out)?
            }
            Self::List(_) | Self::Record(_) => self.push_items(", ", &entry, out)?,
            Self::Either(both) => both[0].push_text(out)?,
        }
        Ok(())
    }

    /// The value for people.
    pub fn text(&self) -> Result<String> {
        let mut text = String::new();
        self.push_text(&mut text).map(|()| text)
    }

    /// Adds the same, but nothing for what is absent.
    pub fn push_cell(&self, out: &mut String) -> Result<()> {
        match self {
            Self::Absent => Ok(()),
            _ => self.push_text(out),
        }
    }

    pub fn cell(&self) -> Result<String> {
        let mut cell = String::new();
        self.push_cell(&mut cell).map(|()| cell)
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

/// Replaces some texts by those of the values. It keeps their memory from one row to the next.
pub(super) fn fill(texts: &mut Vec<String>, values: &[Value], push: Push<'_>) -> Result<()> {
    texts.resize_with(values.len(), String::new);
    texts.iter_mut().zip(values).try_for_each(|(text, value)| {
        text.clear();
        push(value, text)
    })
}

/// What is shown each row of a table.
pub(super) type Visit<'a> = &'a mut dyn FnMut(&[Value]) -> Written;
