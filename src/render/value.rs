//! A result, in the terms that every format can write.

use std::fmt;

use mult_ideals::{Divisor, Generators, Integer, Rational, ReducedDivisor};

use super::join;

/// Values under their JSON keys, in order.
pub type Fields = Vec<(&'static str, Value)>;

#[derive(Clone, Debug)]
pub enum Value {
    /// Something that does not exist. JSON has `null` for this and for `Infinite`.
    Absent,
    Infinite,
    Bool(bool),
    Integer(Integer),
    Rational(Rational),
    /// Words, which may be a user's.
    Text(String),
    /// A polynomial or a series in t.
    Formula(String),
    Divisor(Vec<Integer>),
    Reduced(ReducedDivisor),
    Ideal(Generators),
    List(Vec<Value>),
    Record(Fields),
    /// The first for people, and the second for programs.
    Either(Box<[Value; 2]>),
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
    number: Integer => Self::Integer(number);
    number: Rational => Self::Rational(number);
    text: &str => Self::Text(text.into());
    text: String => Self::Text(text);
    divisor: &Divisor => Self::Divisor(divisor.values().into());
    reduced: ReducedDivisor => Self::Reduced(reduced);
    generators: Generators => Self::Ideal(generators);
    fields: Fields => Self::Record(fields);
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}

impl Value {
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// A dimension, where `None` is infinite.
    pub fn length(length: Option<Integer>) -> Self {
        length.map_or(Self::Infinite, Self::Integer)
    }

    pub fn either(for_people: impl Into<Self>, for_programs: impl Into<Self>) -> Self {
        Self::Either(Box::new([for_people.into(), for_programs.into()]))
    }

    /// The entries of a list of any kind, as programs see them.
    pub fn items(&self) -> Vec<Self> {
        match self {
            Self::Divisor(values) => values.iter().cloned().map(Self::Integer).collect(),
            Self::Reduced(sum) => sum.components().iter().map(|c| c.number().into()).collect(),
            Self::Ideal(ideal) => ideal
                .polynomials
                .iter()
                .cloned()
                .map(Self::Formula)
                .collect(),
            Self::List(items) => items.clone(),
            Self::Record(fields) => fields.iter().map(|field| field.1.clone()).collect(),
            other => vec![other.clone()],
        }
    }
}

/// The value for people.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |item: &Self| match item {
            Self::List(_) | Self::Record(_) => format!("({item})"),
            _ => item.to_string(),
        };
        match self {
            Self::Absent => f.write_str("none"),
            Self::Infinite => f.write_str("∞"),
            Self::Bool(truth) => f.write_str(if *truth { "yes" } else { "no" }),
            Self::Integer(number) => write!(f, "{number}"),
            Self::Rational(number) => write!(f, "{number}"),
            Self::Text(text) | Self::Formula(text) => f.write_str(text),
            Self::Divisor(values) => {
                write!(f, "({})", join(values.iter().map(Integer::to_string), ","))
            }
            Self::Reduced(sum) => write!(f, "{sum}"),
            Self::Ideal(ideal) => write!(f, "({})", join(&ideal.polynomials, ", ")),
            Self::List(items) if items.is_empty() => f.write_str("none"),
            Self::List(_) | Self::Record(_) => {
                f.write_str(&join(self.items().iter().map(entry), ", "))
            }
            Self::Either(both) => write!(f, "{}", both[0]),
        }
    }
}

/// A key as words for people.
pub fn title(key: &str) -> String {
    match key {
        "lambda" => "λ",
        "milnor" => "Milnor number",
        "hilbert_samuel" => "Hilbert-Samuel multiplicity",
        "poincare_series" => "Poincaré series",
        "alexander_polynomial" => "Alexander polynomial",
        "zariski_factors" => "Zariski factors",
        "log_terminal" => "log-terminal surface",
        "log_canonical" => "log-canonical surface",
        _ => return key.replace('_', " "),
    }
    .into()
}

/// A key as a name in Singular or Macaulay2. The prefix keeps it apart from theirs and the user's.
pub fn identifier(key: &str) -> String {
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    format!("mi{}", join(key.split('_').map(capitalised), ""))
}
