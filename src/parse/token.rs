//! The tokens that every spelling of a polynomial is reduced to.

use std::ops::Range;

use crate::algebra::Rational;
use crate::error::Error;
use crate::hint::Hint;

pub(super) type Span = Range<usize>;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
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
    Comma,
    Equals,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether a line break stands before it.
    pub starts_line: bool,
}

/// An error at a place in the text, with the way out.
pub(super) fn mistake(span: &Span, cause: impl Into<String>, help: impl Into<String>) -> Error {
    Error::input(cause).at(span.clone()).suggest(help)
}

/// The same where the way out depends on the front end.
pub(super) fn hinted(span: &Span, cause: impl Into<String>, hint: Hint) -> Error {
    Error::input(cause).at(span.clone()).with_hint(hint)
}
