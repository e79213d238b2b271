//! What a line or a cell looks like at a glance.

use super::formula::function::Function;
use super::formula::word::{greek, is_coordinate, not_polynomial};
use super::lexeme::Class;
use super::run::Run;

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

/// Whether a run begins with a function.
fn is_function(run: Run<'_>) -> bool {
    let [name, next] = run.first();
    let is_applied = run.is_joined(1) && matches!(next, "(" | "[" | "{" | "<" | "\"" | ".");
    let has_argument = || {
        let is_operand = !is_prose(next) && (run.len() == 2 || run.is_joined(2));
        name.starts_with(char::is_lowercase) && (Function::named(next).is_some() || is_operand)
    };
    is_applied
        || (Function::named(name).is_some() && has_argument())
        || not_polynomial(name, &(0..0)).is_some()
}

impl Shape {
    pub fn of(run: Run<'_>) -> Self {
        let text = run.source();
        let letters = || text.chars().filter(|c| c.is_alphabetic());
        let words = || {
            run.words()
                .filter(|word| word.1.contains(char::is_alphabetic))
        };
        if text.is_empty() {
            return Self::Empty;
        } else if letters().next().is_none() {
            return Self::Number;
        } else if has_operator(text) {
            return Self::Formula;
        } else if words().any(|(at, word)| is_prose(word) && !is_function(run.from(at))) {
            return Self::Words;
        }
        let has_sign = run.has("+ -");
        let is_type = |(_, word): (usize, &str)| {
            let index = word.strip_prefix(|c: char| match has_sign {
                true => matches!(c, 'A' | 'D' | 'E'),
                false => c.is_ascii_uppercase() && !matches!(c, 'X' | 'Y'),
            });
            index.is_some_and(|index| !index.is_empty() && !index.contains(char::is_alphabetic))
        };
        let is_styled = (0..run.len()).any(|at| run.is(at, Class::Styled));
        if words().next().is_some() && words().all(is_type) && !run.has("(") && !is_styled {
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
