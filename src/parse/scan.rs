//! Looking through text for words and brackets, before it is known to be a formula.

use super::formula::token::Span;
use super::lexeme::is_blank;

pub(super) fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

/// The span without the blanks at its ends.
pub(super) fn trimmed(text: &str, span: Span) -> Span {
    let rest = text[span.clone()].trim_start_matches(is_blank);
    let start = span.end - rest.len();
    start..start + rest.trim_end_matches(is_blank).len()
}

/// Puts spaces in the place of a part, so that the rest stays where it is.
pub(super) fn hide(text: &mut String, span: Span) {
    text.replace_range(span.clone(), &" ".repeat(span.len()));
}

fn is_in_word(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || matches!(c, '_' | '₀'..='₉')
}

/// The name that a text begins with, which may be empty, and the rest.
pub(super) fn first_word(text: &str) -> (&str, &str) {
    match text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        true => text.split_at(text.find(|c| !is_in_word(c)).unwrap_or(text.len())),
        false => ("", text),
    }
}

pub(super) fn is_name(text: &str) -> bool {
    !text.is_empty() && first_word(text).1.is_empty()
}

/// A name in a text, with what stands on either side of it.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub before: &'a str,
    pub name: &'a str,
    pub after: &'a str,
}

impl Word<'_> {
    pub fn span(&self) -> Span {
        self.before.len()..self.before.len() + self.name.len()
    }

    pub fn is_latex(&self) -> bool {
        self.before.ends_with('\\')
    }
}

pub(super) fn words(text: &str) -> impl Iterator<Item = Word<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let start = text.len() - rest.len() + rest.find(char::is_alphabetic)?;
        let (before, (name, after)) = (&text[..start], first_word(&text[start..]));
        rest = after;
        Some(Word {
            before,
            name,
            after,
        })
    })
}

/// The characters outside all brackets, with their places. The outermost brackets are among them.
pub(super) fn outside(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut depth = 0usize;
    text.char_indices().filter(move |&(_, c)| {
        depth = depth.saturating_sub(usize::from(matches!(c, ')' | ']' | '}')));
        let is_outside = depth == 0;
        depth += usize::from(matches!(c, '(' | '[' | '{'));
        is_outside
    })
}

/// The parts between the separators that stand outside all brackets, and after no backslash.
pub(super) fn split(text: &str, separator: char) -> Vec<Span> {
    let (mut parts, mut start) = (Vec::new(), 0);
    if text.contains(separator) {
        for (at, _) in
            outside(text).filter(|&(at, c)| c == separator && !text[..at].ends_with('\\'))
        {
            parts.push(trimmed(text, start..at));
            start = at + separator.len_utf8();
        }
    }
    parts.push(trimmed(text, start..text.len()));
    parts
}

/// The same as text.
pub(super) fn parts(text: &str, separator: char) -> Vec<&str> {
    (split(text, separator).into_iter())
        .map(|span| &text[span])
        .collect()
}

/// What stands in the bracket that a text begins with, and what follows its mate.
pub(super) fn bracketed(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start_matches(is_blank);
    let (end, _) = outside(text)
        .nth(1)
        .filter(|_| text.starts_with(['(', '[', '{']))?;
    Some((&text[1..end], &text[end + 1..]))
}

/// How many more brackets a text opens than it closes.
pub(super) fn depth(text: &str) -> isize {
    let step = |byte| match byte {
        b'(' | b'[' | b'{' => 1,
        b')' | b']' | b'}' => -1,
        _ => 0,
    };
    text.bytes().map(step).sum()
}

/// Whether a list with spaces between its words holds this one.
pub(super) fn lists(list: &str, word: &str) -> bool {
    list.as_bytes()
        .split(|&byte| byte == b' ')
        .any(|entry| entry == word.as_bytes())
}
