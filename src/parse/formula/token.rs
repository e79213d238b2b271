//! The tokens that every spelling of a polynomial is reduced to.

use std::ops::Range;

use super::function::Function;
use crate::algebra::Rational;
use crate::error::Error;
use crate::hint::Hint;

pub(crate) type Span = Range<usize>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Number(Box<Rational>),
    Variable(Box<str>),
    /// `^` or `**`, or the place before an exponent in superscript or in Singular's short notation.
    Caret,
    Plus,
    Minus,
    Times,
    Divide,
    /// A bracket, with the character that closes its kind.
    Open(char),
    Close(char),
    /// `\frac`.
    Fraction,
    /// `sqrt`, `\sqrt` or `√`, with the index of the root.
    Root(u32),
    Function(Function),
    /// A function that follows its argument, as in `f.jacobian_ideal()`.
    Method(Function),
    /// `\mathfrak{m}`.
    MaximalIdeal,
    /// The name of the ring, as in `R*(f, g)`.
    Ring,
    /// A name that was defined, by the place of its value in the scope.
    Defined(usize),
    Comma,
    Equals,
}

/// The widest kind of blank that stands before a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Gap {
    #[default]
    None,
    Space,
    Tab,
    Line,
}

impl Gap {
    pub fn of(blank: &str) -> Self {
        match blank {
            "" => Self::None,
            _ if blank.contains(['\n', '\r']) => Self::Line,
            _ if blank.contains('\t') => Self::Tab,
            _ => Self::Space,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    pub gap: Gap,
}

impl Token {
    pub fn is_variable(&self, name: &str) -> bool {
        matches!(&self.kind, Kind::Variable(ours) if **ours == *name)
    }
}

pub(crate) fn new_line(span: &Span) -> Error {
    mistake(
        span,
        "a new line with no operator before it",
        "separate generators with commas; from Macaulay2, paste the output of toString",
    )
}

/// Gives an error its place.
pub(crate) fn at(span: &Span) -> impl FnOnce(Error) -> Error {
    move |error| error.at(span.clone())
}

/// An error at a place in the text, with the way out.
pub(crate) fn mistake(span: &Span, cause: impl Into<String>, help: impl Into<String>) -> Error {
    Error::input(cause).at(span.clone()).suggest(help)
}

/// The same where the way out depends on the front end.
pub(crate) fn hinted(span: &Span, cause: impl Into<String>, hint: Hint) -> Error {
    Error::input(cause).at(span.clone()).with_hint(hint)
}
