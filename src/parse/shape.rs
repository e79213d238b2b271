//! What a line or a cell looks like at a glance.

use super::formula::function::Function;
use super::formula::word::{greek, is_coordinate, not_polynomial};
use super::scan::{self, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Empty,
    /// No letter: `12`, `5/6` or a date.
    Number,
    /// The name of a singularity, such as `E6` or `2A1+A3`.
    Name,
    /// Words, such as a title.
    Words,
    /// A few letters that may be a monomial or a label, such as `ab` or `c1`.
    Letters,
    Formula,
}

/// Whether letters are more like a word than like a product of variables.
pub(super) fn is_prose(letters: &str) -> bool {
    let is_unusual = |c: &char| c.is_alphabetic() && !is_coordinate(*c);
    letters.split(|c: char| !c.is_alphabetic()).any(|run| {
        run.chars().count() > 2
            && run.chars().filter(is_unusual).count() > 1
            && !run.contains("xy")
            && greek(run).is_none()
    })
}

/// Whether it holds a sign that prose does not.
pub(super) fn has_operator(text: &str) -> bool {
    text.contains(|c| matches!(c, '^' | '*' | '=' | '²' | '³' | '¹' | '⁰'..='⁹'))
}

fn is_function(word: &Word<'_>) -> bool {
    let is_applied = word.after.starts_with(['(', '[', '{', '<', '"', '.']);
    let takes_bare_argument = word.name.starts_with(char::is_lowercase)
        && Function::named(word.name).is_some_and(|_| {
            let (next, rest) = scan::first_word(word.after.trim_start());
            Function::named(next).is_some()
                || (!is_prose(next) && !rest.starts_with(' ') && !word.after.is_empty())
        });
    is_applied || takes_bare_argument || not_polynomial(word.name, &(0..0)).is_some()
}

impl Shape {
    pub fn of(text: &str) -> Self {
        let text = scan::trim(text);
        let letters = || text.chars().filter(|c| c.is_alphabetic());
        if text.is_empty() {
            return Self::Empty;
        } else if letters().next().is_none() {
            return Self::Number;
        } else if has_operator(text) {
            return Self::Formula;
        }
        let words = || scan::words(text).filter(|word| !word.is_latex());
        if words().any(|word| is_prose(word.name) && !is_function(&word)) {
            return Self::Words;
        }
        let has_sign = text.contains(['+', '-', '−', '–']);
        let is_type = |word: Word<'_>| {
            let index = word.name.strip_prefix(|c: char| match has_sign {
                true => matches!(c, 'A' | 'D' | 'E'),
                false => c.is_ascii_uppercase() && !matches!(c, 'X' | 'Y'),
            });
            index.is_some_and(|index| !index.is_empty() && !index.contains(char::is_alphabetic))
        };
        if words().next().is_some() && words().all(is_type) && !text.contains('(') {
            Self::Name
        } else if has_sign || text.contains(['(', '\\']) || letters().all(is_coordinate) {
            Self::Formula
        } else {
            Self::Letters
        }
    }

    pub fn is_label(self) -> bool {
        matches!(self, Self::Name | Self::Words)
    }
}
