//! Mathematics as a tree for the page to typeset. Every number is a string, and so keeps its digits.

use mult_ideals::{Base, Divisor, Integer, Polynomial, ReducedDivisor, SimpleType, StandardBasis};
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
    pub coefficient: String,
    pub powers: Vec<Power>,
}

#[derive(Serialize)]
pub struct Power {
    pub base: Formula,
    pub exponent: String,
}

impl Power {
    pub fn of_letter(name: &str, exponent: impl ToString) -> Self {
        Self {
            base: Formula::Letter { name: name.into() },
            exponent: exponent.to_string(),
        }
    }
}

impl Formula {
    pub fn number(value: impl ToString) -> Self {
        let value = value.to_string();
        Self::Number { value }
    }

    /// A length, which is infinite where the library gives none.
    pub fn length(value: Option<&Integer>) -> Self {
        value.map_or(Self::Infinite, Self::number)
    }

    pub fn fraction(above: Self, below: Self) -> Self {
        let (above, below) = (above.into(), below.into());
        Self::Fraction { above, below }
    }

    fn size(&self) -> usize {
        match self {
            Self::Sum { terms, .. } => terms.iter().map(Term::size).sum(),
            Self::List { items, .. } => items.iter().map(Self::size).sum(),
            Self::Letter { .. } => 0,
            _ => 1,
        }
    }

    pub fn sum<T>(all: impl IntoIterator<Item = T>, term: impl Fn(T) -> Term) -> Self {
        let (terms, more) = fitting(all, term, Term::size);
        Self::Sum { terms, more }
    }

    pub fn list<T>(
        brackets: Brackets,
        all: impl IntoIterator<Item = T>,
        item: impl Fn(T) -> Self,
    ) -> Self {
        let (items, more) = fitting(all, item, Self::size);
        Self::List {
            brackets,
            items,
            more,
        }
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
        Self::list(Brackets::Round, generators, Self::polynomial)
    }

    pub fn basis(basis: &StandardBasis) -> Self {
        Self::ideal(&basis.polynomials)
    }

    pub fn divisor(divisor: &Divisor) -> Self {
        Self::list(Brackets::Round, divisor.values(), Self::number)
    }

    pub fn reduced(divisor: &ReducedDivisor) -> Self {
        Self::sum(divisor.components(), |component| Term {
            coefficient: 1.to_string(),
            powers: vec![Power::of_letter(&component.to_string(), 1)],
        })
    }

    pub fn simple_type(name: SimpleType) -> Self {
        let name = name.to_string();
        Self::Letter { name }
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
