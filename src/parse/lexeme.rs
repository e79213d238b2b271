//! The one lexer: from text to words, numbers and signs. It never fails, and knows no names.

use super::formula::token::{Gap, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    /// Letters, with any digits and subscripts: `x2y`, `f_{1}` or `PolynomialRing`.
    Word,
    Number,
    /// An exponent in superscript.
    Raised,
    /// One of LaTeX, such as `\frac`.
    Command,
    /// A word in a font of LaTeX, such as `\mathbb{C}`.
    Styled,
    Sign,
    /// Another spelling of a sign, by its row of [`SPELLINGS`].
    Spelled(u8),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub class: Class,
    pub gap: Gap,
    pub start: usize,
    pub end: usize,
}

/// Each sign with its other spellings. Those with none are only ever [implied](Lexeme::implied).
const SPELLINGS: [(&str, &str); 21] = [
    ("^", "** ˆ"),
    ("+", "＋"),
    ("-", "− – — ‐ ‑ ‒ －"),
    ("*", "· × ⋅ ∙ • ∗ \\cdot \\times \\ast"),
    ("/", "÷ ⁄ ∕"),
    ("{", "\\{"),
    ("}", "\\}"),
    ("<", "⟨ 〈 \\langle"),
    (">", "⟩ 〉 \\rangle"),
    (":=", "≔ \\coloneqq ::="),
    (":", "\\colon"),
    ("|", "\\mid"),
    ("in", "∈ ⊂ ⊆ \\in \\subset \\subseteq"),
    ("mod", "\\mod \\pmod \\bmod"),
    (".", "\\text{.}"),
    (",", "\\text{,}"),
    ("𝔪", "𝔪 \\mathfrak{m}"),
    ("(", ""),
    (")", ""),
    (";", ""),
    ("ring of", ""),
];

const PAIRS: &str = ":= == -> => .. // $$ \\\\ \\( \\) \\[ \\]";
const FONTS: &str = "mathbb mathbf mathcal mathfrak mathscr Bbb";
const UPRIGHT: &str = "mathrm operatorname";
const SPACING: &str = "left right quad qquad displaystyle big bigl bigr Big Bigl Bigr bigg biggl \
    biggr Bigg Biggl Biggr";
const MODULES: &str = "sympy sp sym SR Oscar";

pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Whether a list with spaces between its words holds this one.
pub(crate) fn lists(list: &str, word: &str) -> bool {
    (list.as_bytes().split(|&byte| byte == b' ')).any(|entry| entry == word.as_bytes())
}

/// A space of any width, including those of no width that come along with pasted text.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{200b}'..='\u{200f}')
        || matches!(c, '\u{2060}' | '\u{2062}' | '\u{feff}' | '\u{1a}')
}

pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

impl Lexeme {
    /// A sign of [`SPELLINGS`] that is meant at a place, and is not written there.
    pub fn implied(sign: &str, span: Span) -> Self {
        let row = SPELLINGS.iter().position(|row| row.0 == sign);
        Self {
            class: row.map_or(Class::Sign, |row| Class::Spelled(row as u8)),
            gap: Gap::None,
            start: span.start,
            end: span.end,
        }
    }

    /// What it says in a text: a sign in its plain spelling, and a word without its font.
    pub fn spelling(self, text: &str) -> &str {
        let source = &text[self.start..self.end];
        match self.class {
            Class::Spelled(row) => SPELLINGS[usize::from(row)].0,
            Class::Styled => {
                (source.trim_end_matches('}').rsplit(['{', ' ']).next()).unwrap_or(source)
            }
            _ => source,
        }
    }
}

/// The bytes at the start of a text whose characters pass a test.
fn run_of(text: &str, passes: impl Fn(char) -> bool) -> usize {
    text.find(|c| !passes(c)).unwrap_or(text.len())
}

fn word(text: &str) -> usize {
    let is_part = |c: char| match c {
        '0'..='9' | '_' | '₀'..='₉' => true,
        _ => c.is_alphabetic() && c != 'ˆ',
    };
    let mut end = run_of(text, is_part);
    while let Some(index) = text[end..].strip_prefix('{')
        && text[..end].ends_with('_')
        && let length = run_of(index, |c| c.is_alphanumeric() || c == ',')
        && index[length..].starts_with('}')
    {
        end += length + 2;
        end += run_of(&text[end..], is_part);
    }
    end
}

fn number(text: &str) -> usize {
    let whole = text.bytes().take_while(u8::is_ascii_digit).count();
    match text[whole..].strip_prefix('.') {
        Some(rest) if !rest.starts_with('.') => whole + 1 + run_of(rest, |c| c.is_ascii_digit()),
        _ => whole,
    }
}

/// The sign that a text begins with, in a spelling of [`SPELLINGS`].
fn spelled(text: &str) -> Option<(Class, usize)> {
    SPELLINGS.iter().zip(0..).find_map(|((_, others), row)| {
        let is_whole = |other: &&str| {
            text.strip_prefix(other).is_some_and(|rest| {
                !other.ends_with(|c: char| c.is_ascii_alphabetic())
                    || !rest.starts_with(|c: char| c.is_ascii_alphabetic())
            })
        };
        let other = others.split_terminator(' ').find(is_whole)?;
        Some((Class::Spelled(row), other.len()))
    })
}

/// The class and the length of what a text begins with. A blank has no class. A point that stands
/// just after a name begins no number, as in Magma's `R.1`.
fn next(text: &str, is_after_name: bool) -> (Option<Class>, usize) {
    let (class, length) = match text.as_bytes() {
        [b' ' | b'~', ..] => return (None, 1),
        [b'*', b'*', ..] => (Class::Spelled(0), 2),
        [b'(' | b')' | b'*' | b'+' | b',' | b'^', ..] | [b'-', 0..=b'=' | b'?'..=255, ..] => {
            (Class::Sign, 1)
        }
        [b'0'..=b'9', ..] => (Class::Number, number(text)),
        [b'.', b'0'..=b'9', ..] if !is_after_name => (Class::Number, number(text)),
        [b'x' | b'y', b'(' | b')' | b'*' | b'+' | b'-' | b'^', ..] => (Class::Word, 1),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
            let (name, rest) = text.split_at(word(text));
            if matches!(rest.as_bytes(), [b'.', b'A'..=b'z', ..]) && lists(MODULES, name) {
                return (None, name.len() + 1);
            }
            (Class::Word, name.len())
        }
        [b'\\', b',' | b';' | b':' | b'!' | b' ' | b'\n', ..] => return (None, 2),
        // A row of an aligned equation that is broken before a sign.
        [b'\\', b'\\', ..] if is_broken(&text[2..]) => {
            return (None, text.find('&').map_or(2, |at| at + 1));
        }
        _ => return unusual(text),
    };
    (Some(class), length)
}

fn is_broken(rest: &str) -> bool {
    let next = rest.trim_start_matches(' ').strip_prefix('&');
    next.is_some_and(|next| next.trim_start().starts_with(['+', '-']))
}

fn unusual(text: &str) -> (Option<Class>, usize) {
    let first = text.chars().next().unwrap_or_default();
    if is_blank(first) {
        return (None, first.len_utf8());
    } else if (!first.is_ascii() || "\\:".contains(first))
        && let Some((class, length)) = spelled(text)
    {
        return (Some(class), length);
    }
    let is_raised = |c| SUPERSCRIPTS.contains(c);
    let (after, name) = (&text[first.len_utf8()..], |text| {
        run_of(text, |c| c.is_ascii_alphabetic())
    });
    let (class, length) = match first {
        '\\' if name(after) > 0 => {
            let (command, rest) = after.split_at(name(after));
            let argument = match rest.as_bytes() {
                [b'{', ..] => Some(2 + word(&rest[1..])).filter(|n| rest[n - 1..].starts_with('}')),
                [b' ', b'a'..=b'z' | b'A'..=b'Z', ..] => Some(2),
                _ => None,
            };
            match argument.filter(|_| lists(FONTS, command) || lists(UPRIGHT, command)) {
                Some(length) => (Class::Styled, 1 + command.len() + length),
                None if lists(SPACING, command) => return (None, 1 + command.len()),
                None => (Class::Command, 1 + command.len()),
            }
        }
        _ if is_raised(first) || ("⁺⁻".contains(first) && after.starts_with(is_raised)) => {
            (Class::Raised, first.len_utf8() + run_of(after, is_raised))
        }
        _ if first.is_alphabetic() => (Class::Word, word(text)),
        _ if text.get(..2).is_some_and(|pair| lists(PAIRS, pair)) => (Class::Sign, 2),
        _ => (Class::Sign, first.len_utf8()),
    };
    (Some(class), length)
}

/// The lexemes of a part of a text.
pub(crate) fn lex(text: &str, part: Span) -> Vec<Lexeme> {
    let mut lexemes: Vec<Lexeme> = Vec::with_capacity(part.len().min(256));
    let (mut start, mut blank) = (part.start, part.start);
    while start < part.end {
        let is_after_name = blank == start
            && text.as_bytes()[start] == b'.'
            && (lexemes.last())
                .is_some_and(|last| last.class == Class::Word || text[..start].ends_with('$'));
        let (class, length) = next(&text[start..part.end], is_after_name);
        let end = start + length;
        if let Some(class) = class {
            let gap = Gap::of(&text[std::mem::replace(&mut blank, end)..start]);
            lexemes.push(Lexeme {
                class,
                gap,
                start,
                end,
            });
        }
        start = end;
    }
    lexemes
}

/// Whether a styled word is only set upright, as the name of a function is.
pub(crate) fn is_upright(source: &str) -> bool {
    (UPRIGHT.split(' ')).any(|font| source.get(1..).is_some_and(|rest| rest.starts_with(font)))
}
