//! Lexemes in a row, and the ways to take them apart.

use std::fmt;

use super::formula::token::{Gap, Span};
use super::lexeme::{Class, Lexeme, lex, lists};

#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub text: &'a str,
    pub lexemes: &'a [Lexeme],
    /// Where it stands if it is empty.
    place: usize,
}

/// What a look at the lexemes of a text finds.
pub(crate) fn look<T>(text: &str, at: impl FnOnce(Run<'_>) -> T) -> T {
    at(Run::new(text, &lex(text, 0..text.len())))
}

/// How a lexeme changes the number of open brackets. `<` and `>` do not count.
fn nesting(spelling: &str) -> isize {
    match spelling.as_bytes() {
        b"(" | b"[" | b"{" => 1,
        b")" | b"]" | b"}" => -1,
        _ => 0,
    }
}

impl<'a> Run<'a> {
    pub fn new(text: &'a str, lexemes: &'a [Lexeme]) -> Self {
        Self {
            text,
            lexemes,
            place: 0,
        }
    }

    pub fn len(self) -> usize {
        self.lexemes.len()
    }

    pub fn is_empty(self) -> bool {
        self.lexemes.is_empty()
    }

    /// The spelling of a lexeme, which is empty past the end.
    pub fn at(self, index: usize) -> &'a str {
        (self.lexemes.get(index)).map_or("", |lexeme| lexeme.spelling(self.text))
    }

    pub fn first<const N: usize>(self) -> [&'a str; N] {
        std::array::from_fn(|index| self.at(index))
    }

    pub fn last(self) -> &'a str {
        self.at(self.len().wrapping_sub(1))
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = &'a str> {
        self.lexemes.iter().map(|lexeme| lexeme.spelling(self.text))
    }

    pub fn is(self, index: usize, class: Class) -> bool {
        (self.lexemes.get(index)).is_some_and(|lexeme| lexeme.class == class)
    }

    pub fn is_word(self, index: usize) -> bool {
        self.is(index, Class::Word)
    }

    /// Whether a lexeme follows the one before it with no blank.
    pub fn is_joined(self, index: usize) -> bool {
        (self.lexemes.get(index)).is_some_and(|lexeme| lexeme.gap == Gap::None)
    }

    /// The words, each with its index.
    pub fn words(self) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        let indices = (0..self.len()).filter(move |&index| self.is_word(index));
        indices.map(move |index| (index, self.at(index)))
    }

    /// Whether it holds one of a list of spellings.
    pub fn has(self, list: &str) -> bool {
        self.iter().any(|spelling| lists(list, spelling))
    }

    /// The part between two indices, which may lie past the end.
    pub fn part(self, start: usize, end: usize) -> Self {
        let end = end.min(self.len());
        let start = start.min(end);
        Self {
            text: self.text,
            lexemes: &self.lexemes[start..end],
            place: (self.lexemes[..start].last()).map_or(self.span().start, |last| last.end),
        }
    }

    pub fn from(self, start: usize) -> Self {
        self.part(start, self.len())
    }

    pub fn to(self, end: usize) -> Self {
        self.part(0, end)
    }

    /// The run without so many lexemes at its start and at its end.
    pub fn inner(self, start: usize, end: usize) -> Self {
        self.part(start, self.len().saturating_sub(end))
    }

    pub fn span(self) -> Span {
        match (self.lexemes.first(), self.lexemes.last()) {
            (Some(first), Some(last)) => first.start..last.end,
            _ => self.place..self.place,
        }
    }

    pub fn span_of(self, index: usize) -> Span {
        self.part(index, index + 1).span()
    }

    /// The text from its first lexeme to its last, as it stands.
    pub fn source(self) -> &'a str {
        &self.text[self.span()]
    }

    /// How many more brackets it opens than it closes.
    pub fn depth(self) -> isize {
        self.iter().map(nesting).sum()
    }

    /// The lexemes outside all brackets, with their indices. The outermost brackets are among them.
    pub fn outside(self) -> impl Iterator<Item = (usize, &'a str)> {
        let mut depth = 0;
        self.iter().enumerate().filter(move |(_, spelling)| {
            let before = depth;
            depth = 0.max(depth + nesting(spelling));
            before.min(depth) == 0
        })
    }

    /// The first of a list of spellings that stands outside all brackets.
    pub fn find(self, list: &str) -> Option<usize> {
        Some(self.outside().find(|found| lists(list, found.1))?.0)
    }

    /// The parts between the separators that stand outside all brackets and strings.
    pub fn split(self, separator: &str) -> Vec<Self> {
        let mut quote = None;
        let ends = self.outside().filter(|&(at, sign)| {
            // An apostrophe after a name is a prime.
            let opens = sign == "\"" || (sign == "'" && !self.is_word(at.wrapping_sub(1)));
            if quote.take_if(|quote| *quote == sign).is_none() && opens {
                quote.get_or_insert(sign);
            }
            sign == separator && quote.is_none()
        });
        let mut start = 0;
        let part = |end| self.part(std::mem::replace(&mut start, end + 1), end);
        Vec::from_iter(ends.map(|found| found.0).chain([self.len()]).map(part))
    }

    /// What stands in the bracket that it begins with, and what follows its mate.
    pub fn bracket(self) -> Option<(Self, Self)> {
        let (end, _) = (nesting(self.at(0)) > 0).then(|| self.outside().nth(1))??;
        Some((self.part(1, end), self.from(end + 1)))
    }

    /// What stands in a bracket that encloses it all, or else itself.
    pub fn opened(self) -> Self {
        (self.bracket().filter(|found| found.1.is_empty())).map_or(self, |found| found.0)
    }

    /// The run without final punctuation, and without quotation marks or delimiters of mathematics
    /// around it all. A final comma is punctuation only beside those.
    pub fn unquoted(self) -> Self {
        let before = |run: Self, marks| run.inner(0, usize::from(lists(marks, run.last())));
        let mate = match self.at(0) {
            "\\(" => "\\)",
            "\\[" => "\\]",
            "“" => "”",
            mark @ ("$" | "$$" | "\"" | "'" | "`") => mark,
            _ => return before(self, "."),
        };
        let whole = before(self, ". ,");
        match whole.len() > 1 && whole.last() == mate && !whole.inner(1, 1).has(mate) {
            true => before(whole.inner(1, 1), ". ,"),
            false => before(self, "."),
        }
    }
}

/// The lexemes alone, with a space for each blank.
impl fmt::Display for Run<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..self.len()).try_for_each(|index| {
            let is_spaced = index > 0 && !self.is_joined(index);
            let source = Some(&self.text[self.span_of(index)]).filter(|text| !text.is_empty());
            f.write_str(if is_spaced { " " } else { "" })?;
            f.write_str(source.unwrap_or(self.at(index)))
        })
    }
}
