//! Mathematics as a tree for the page to typeset. Every number is a string, and so keeps its digits.

use mult_ideals::value::{self, Series, Value};
use mult_ideals::{Base, Integer, Polynomial, Result};
use serde::Serialize;

/// About the most terms and entries in one formula. The exports have the rest.
const ROOM: usize = 240;

/// In each variant, `more` counts what was left out at the end.
#[derive(Serialize)]
#[serde(tag = "is", rename_all = "snake_case")]
pub enum Formula {
    Number {
        value: String,
    },
    Infinite,
    Letter {
        name: String,
    },
    Word {
        text: String,
    },
    Sum {
        terms: Vec<Term>,
        more: usize,
    },
    Fraction {
        above: Box<Self>,
        below: Box<Self>,
    },
    /// A fraction that is too long to stand over a bar.
    Slashed {
        above: Box<Self>,
        below: Box<Self>,
    },
    Below {
        form: Box<Self>,
        bound: String,
    },
    List {
        brackets: Brackets,
        items: Vec<Self>,
        more: usize,
    },
    Repeated {
        item: Box<Self>,
        times: String,
    },
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Brackets {
    None,
    Round,
    Angle,
}

#[derive(Serialize)]
pub struct Term {
    coefficient: String,
    powers: Vec<Power>,
}

#[derive(Serialize)]
pub struct Power {
    base: Formula,
    exponent: String,
}

impl Power {
    fn of_letter(name: &str, exponent: impl ToString) -> Self {
        Self {
            base: Formula::Letter { name: name.into() },
            exponent: exponent.to_string(),
        }
    }
}

impl Formula {
    /// Any value of the library, as people see it.
    pub fn of(value: impl Into<Value>) -> Result<Self> {
        Self::within(&value.into(), Brackets::None)
    }

    /// A list gets these brackets.
    fn within(value: &Value, brackets: Brackets) -> Result<Self> {
        Ok(match value {
            Value::Absent | Value::Bool(_) | Value::Text(_) => Self::word(value.text()?),
            Value::List(items) if items.length == 0 => Self::word(value.text()?),
            Value::Infinite => Self::Infinite,
            Value::Integer(_) | Value::Rational(_) => Self::number(value.text()?),
            Value::Formula(formula) => Self::typeset(formula)?,
            Value::Number(number) => Self::polynomial(number),
            Value::Reduced(sum) => Self::sum(sum.components(), |component| Term {
                coefficient: 1.to_string(),
                powers: vec![Power::of_letter(&component.to_string(), 1)],
            }),
            Value::List(_) => Self::list(brackets, value)?,
            Value::Divisor(_) | Value::Digits(_) | Value::Ideal(_) | Value::Record(_) => {
                Self::list(Brackets::Round, value)?
            }
            Value::Either(_) => Self::within(value.for_people(), brackets)?,
        })
    }

    fn typeset(formula: &value::Formula) -> Result<Self> {
        use value::Formula as Given;
        Ok(match formula {
            Given::Function(function) => {
                let above = Self::polynomial(&function.numerator);
                match &function.denominator {
                    Some(below) => Self::fraction(above, Self::polynomial(below)),
                    None => above,
                }
            }
            Given::Polynomial(_, polynomial) => Self::polynomial(polynomial),
            Given::Series(series) => Self::series(series)?,
            Given::Fraction([above, below]) => {
                Self::fraction(Self::polynomial(above), Self::polynomial(below))
            }
            Given::Inequality(inequality) => Self::Below {
                form: Self::polynomial(&Given::left_side(&inequality.coefficients)).into(),
                bound: inequality.bound.to_string(),
            },
            Given::Repeated(number, times) => Self::Repeated {
                item: Self::number(number).into(),
                times: times.to_string(),
            },
            Given::Homology(group) => Self::word(group.to_string()),
            Given::Semigroup(generators) => {
                Self::list(Brackets::Angle, &generators.clone().into())?
            }
        })
    }

    /// The name of a type, such as `A2` or `T2,5,5`, is a letter with its index.
    fn word(text: String) -> Self {
        let index = text.strip_prefix(|c: char| c.is_ascii_uppercase());
        match index.is_some_and(|index| index.split(',').all(|part| part.parse::<u64>().is_ok())) {
            true => Self::Letter { name: text },
            false => Self::Word { text },
        }
    }

    fn number(value: impl ToString) -> Self {
        let value = value.to_string();
        Self::Number { value }
    }

    fn fraction(above: Self, below: Self) -> Self {
        const BAR: usize = 16;
        let is_short = above.size().max(below.size()) <= BAR;
        let (above, below) = (above.into(), below.into());
        match is_short {
            true => Self::Fraction { above, below },
            false => Self::Slashed { above, below },
        }
    }

    fn series(series: &Series) -> Result<Self> {
        let mut failure = Ok(());
        let terms = (series.terms.iter())
            .map_while(|term| term.map_err(|error| failure = Err(error)).ok())
            .filter(|term| term.1 != Integer::ZERO);
        let sum = Self::sum(terms, |(exponent, coefficient)| Term {
            coefficient: coefficient.to_string(),
            powers: Vec::from_iter(
                (*exponent.numer() != Integer::ZERO).then(|| Power::of_letter("t", &exponent)),
            ),
        });
        failure.map(|()| match series.denominator() {
            Some(below) => Self::fraction(sum, Self::polynomial(&below)),
            None => sum,
        })
    }

    fn size(&self) -> usize {
        match self {
            Self::Sum { terms, .. } => terms.iter().map(Term::size).sum(),
            Self::List { items, .. } => items.iter().map(Self::size).sum(),
            Self::Letter { .. } => 0,
            _ => 1,
        }
    }

    fn sum<T>(all: impl IntoIterator<Item = T>, term: impl Fn(T) -> Term) -> Self {
        let (terms, more) = fitting(all, term, Term::size);
        Self::Sum { terms, more }
    }

    fn list(brackets: Brackets, list: &Value) -> Result<Self> {
        let item = |item: Result<Value>| Self::within(&item?, Brackets::Round);
        let size = |item: &Result<Self>| item.as_ref().map_or(ROOM, Self::size);
        let (items, more) = fitting(list.items(), item, size);
        Ok(Self::List {
            brackets,
            items: items.into_iter().collect::<Result<_>>()?,
            more,
        })
    }

    pub fn polynomial(polynomial: &Polynomial) -> Self {
        let power = |(base, exponent): &(Base, u32)| match base {
            Base::Letter(name) => Power::of_letter(name, exponent),
            Base::Sum(sum) => Power {
                base: Self::polynomial(sum),
                exponent: exponent.to_string(),
            },
        };
        Self::sum(polynomial.terms(), |term| Term {
            coefficient: term.coefficient().to_string(),
            powers: term.powers().iter().map(power).collect(),
        })
    }

    pub fn ideal(generators: &[Polynomial]) -> Self {
        let (items, more) = fitting(generators, Self::polynomial, Self::size);
        Self::List {
            brackets: Brackets::Round,
            items,
            more,
        }
    }

    /// The formula of a value that may be absent.
    pub fn of_any(value: Option<impl Into<Value>>) -> Result<Option<Self>> {
        value.map(Self::of).transpose()
    }
}

impl Term {
    fn size(&self) -> usize {
        let sizes = self.powers.iter().map(|power| power.base.size());
        1 + sizes.sum::<usize>()
    }
}

/// Converts items until the room is used up, and counts the others.
fn fitting<T, U>(
    all: impl IntoIterator<Item = T>,
    convert: impl Fn(T) -> U,
    size: fn(&U) -> usize,
) -> (Vec<U>, usize) {
    let (mut all, mut kept, mut used) = (all.into_iter(), Vec::new(), 0);
    while let Some(item) = (used < ROOM).then(|| all.next()).flatten() {
        let item = convert(item);
        used += size(&item).max(1);
        kept.push(item);
    }
    (kept, all.count())
}
