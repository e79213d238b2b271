//! Values as plain text, and as the cells of a row.

use std::fmt::{self, Write};

use num_traits::{One, Signed, Zero};

use super::format::Written;
use super::words::title;
use crate::algebra::{Integer, Plain, Polynomial, Rational, Spelling};
use crate::error::Result;
use crate::graph::ReducedDivisor;
use crate::value::{Decimal, Fields, Formula, Lazy, Record, Series, Value};

impl Series {
    pub(super) fn spelled<S: Spelling>(&self, spelling: &S) -> Result<String> {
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
        if let Some(below) = self.denominator() {
            sum = format!("({sum})/{}", below.spelled(spelling));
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

impl Formula {
    fn text(&self) -> Result<String> {
        Ok(match self {
            Self::Function(function) => function.to_string(),
            Self::Polynomial(_, polynomial) => polynomial.to_string(),
            Self::Series(series) => series.spelled(&Plain)?,
            Self::Fraction(parts) => fraction(parts, &Plain),
            Self::Inequality(inequality) => inequality.to_string(),
            Self::Repeated(number, once) if once.is_one() => number.to_string(),
            Self::Repeated(number, times) => format!("{number} ({times} times)"),
            Self::Homology(group) => group.to_string(),
            Self::Semigroup(generators) => format!("⟨{}⟩", Value::list(generators.clone()).text()?),
        })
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
    /// Adds each of its entries, with a separator between them. The numbers of a divisor are
    /// plain digits between commas in every format.
    pub(super) fn push_items(
        &self,
        separator: &str,
        push: Push<'_>,
        out: &mut String,
    ) -> Result<()> {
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
    pub(super) fn push_between(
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
    pub(super) fn joined(
        &self,
        separator: &str,
        text: fn(&Self) -> Result<String>,
    ) -> Result<String> {
        let mut joined = String::new();
        let push = |item: &Self, out: &mut String| text(item).map(|text| out.push_str(&text));
        self.push_items(separator, &push, &mut joined)?;
        Ok(joined)
    }

    /// Adds a list or a record for people, with those inside it in brackets. The records of a list
    /// are all alike, and so go without their titles.
    pub(super) fn push_nested(&self, push: Push<'_>, out: &mut String) -> Result<()> {
        let entry = |item: &Self, out: &mut String| match item {
            Self::List(_) | Self::Record(_) => {
                out.push('(');
                push(item, out).map(|()| out.push(')'))
            }
            _ => push(item, out),
        };
        let Self::Record(fields) = self else {
            let row = |item: &Self, out: &mut String| match item {
                Self::Record(_) => item.push_between(["(", ", ", ")"], &entry, out),
                _ => entry(item, out),
            };
            return self.push_items(", ", &row, out);
        };
        let known = fields
            .iter()
            .filter(|field| !matches!(field.1, Self::Absent));
        for (index, (key, value)) in known.enumerate() {
            out.push_str(if index > 0 { ", " } else { "" });
            push(&format!("{} ", title(key)).into(), out)?;
            entry(value, out)?;
        }
        Ok(())
    }

    /// Adds the value for people.
    pub(super) fn push_text(&self, out: &mut String) -> Result<()> {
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
            Self::Formula(formula) => out.push_str(&formula.text()?),
            Self::Number(number) => out.push_str(&number.to_string()),
            Self::Reduced(sum) if sum.components().is_empty() => out.push('0'),
            Self::Reduced(sum) => push_components(sum, ["E", "", "+"], out),
            Self::Divisor(_) | Self::Digits(_) | Self::Ideal(_) => {
                self.push_between(["(", ", ", ")"], &Self::push_text, out)?
            }
            Self::List(_) | Self::Record(_) => self.push_nested(&Self::push_text, out)?,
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
    pub(super) fn push_cell(&self, out: &mut String) -> Result<()> {
        match self {
            Self::Absent => Ok(()),
            _ => self.push_text(out),
        }
    }

    pub(super) fn cell(&self) -> Result<String> {
        let mut cell = String::new();
        self.push_cell(&mut cell).map(|()| cell)
    }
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

/// The values under these keys.
pub(super) fn select(mut fields: Fields, keys: &[&str]) -> Vec<Value> {
    let mut take = |key: &&str| {
        let place = fields.iter().position(|field| field.0 == *key);
        place.map_or(Value::Absent, |place| fields.swap_remove(place).1)
    };
    keys.iter().map(&mut take).collect()
}

/// The values, with the parts of each record in its place, down to some depth. The key of a part
/// follows that of its record and a separator.
pub(super) fn spread(fields: Fields, separator: char, depth: usize) -> Vec<(String, Value)> {
    let parts = |(key, value): (&str, Value)| match value {
        Value::Record(parts) if depth > 0 && key != "omitted" => {
            let parts = spread(parts, separator, depth - 1).into_iter();
            Vec::from_iter(parts.map(|(part, value)| (format!("{key}{separator}{part}"), value)))
        }
        _ => vec![(key.into(), value)],
    };
    fields.into_iter().flat_map(parts).collect()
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

/// The parts of a record, in the order of its keys.
pub(super) fn parts(record: impl Record) -> Result<Vec<Value>> {
    record.into().items().collect()
}
