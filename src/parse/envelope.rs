//! What stands around a formula: mathematics mode, a name, a constructor, a final semicolon.

use std::collections::BTreeSet;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while, take_while1};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{not, opt, peek, recognize, verify};
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, terminated};

use super::cursor::{Parsed, is_blank};
use super::lexer;
use super::token::{Kind, Span, Token};
use super::variables::{self, Names};

/// The formula inside its envelope.
pub(super) struct Contents {
    pub span: Span,
    /// The arguments of a name such as `f(x,y)`.
    pub arguments: Vec<String>,
}

fn spaces(input: &str) -> Parsed<'_, &str> {
    take_while(is_blank).parse(input)
}

fn identifier(input: &str) -> Parsed<'_, &str> {
    let first = peek(nom::character::complete::satisfy(|c| {
        c.is_alphabetic() || c == '_'
    }));
    preceded(
        first,
        take_while1(|c: char| c.is_alphanumeric() || c == '_'),
    )
    .parse(input)
}

fn padded(input: &str) -> Parsed<'_, &str> {
    delimited(spaces, identifier, spaces).parse(input)
}

/// The left side of a definition, or of an equation that looks like one.
struct Head<'a> {
    name: &'a str,
    arguments: Option<Vec<&'a str>>,
    /// Whether a keyword, an index, arguments or a colon show that it is a definition.
    is_certain: bool,
}

fn head(input: &str) -> Parsed<'_, Head<'_>> {
    let keyword = opt(terminated(
        alt((tag("poly"), tag("ideal"))),
        take_while1(is_blank),
    ));
    let fraktur = delimited(tag("\\mathfrak{"), identifier, char('}'));
    let index = opt(alt((
        delimited(char('['), digit1, char(']')),
        delimited(char('{'), digit1, char('}')),
    )));
    let (open, close) = (
        alt((tag("("), tag("\\left("))),
        alt((tag(")"), tag("\\right)"))),
    );
    let arguments = opt(delimited(
        open,
        verify(separated_list1(char(','), padded), |names: &[&str]| {
            matches!(names.len(), 2 | 3)
        }),
        close,
    ));
    let sign = alt((
        tag(":="),
        tag("≔"),
        tag(":"),
        terminated(tag("="), not(char('='))),
    ));
    (
        keyword,
        alt((fraktur, identifier)),
        index,
        spaces,
        arguments,
        spaces,
        sign,
    )
        .map(|(keyword, name, index, _, arguments, _, sign)| Head {
            name,
            is_certain: keyword.is_some()
                || (index.is_some() && is_usual(name))
                || arguments.is_some()
                || sign != "="
                || input.starts_with('\\'),
            arguments,
        })
        .parse(input)
}

/// `ideal` in Singular and Macaulay2, and `R.ideal` or `Ideal` in Sage, before a bracket.
fn constructor(input: &str) -> Parsed<'_, &str> {
    let name = (opt((identifier, char('.'))), tag_no_case("ideal"), spaces);
    terminated(recognize(name), peek(one_of("([{<\""))).parse(input)
}

impl Head<'_> {
    /// Whether it names the `right` side, and is not itself a side of an equation.
    fn is_name(&self, right: &str, names: &Names) -> bool {
        if self.is_certain || constructor(right.trim_start_matches(is_blank)).is_ok() {
            return true;
        }
        // A right side that cannot be read is refused later, whichever way this goes.
        let tokens = lexer::tokens(right, 0..right.len(), names.all()).unwrap_or_default();
        let used = variables::used(&tokens, names.letters());
        let mut known = used
            .iter()
            .map(|u| u.0)
            .chain(names.variables().iter().map(String::as_str));
        // `z2 = x3+y5` and `zw = x^2+y^3` are surfaces.
        let is_word = self.name.chars().count() == 1 || stem(self.name).chars().count() > 2;
        !known.any(|variable| self.name.contains(variable))
            && names.letters().iter().all(|letter| letter != self.name)
            && (is_usual(self.name) || (is_word && used.len() >= 2))
    }
}

fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_numeric() || c == '_')
}

/// Singular calls the entries of a list `_[1]`, and Macaulay2 its answers `o1`, and so on.
fn is_usual(name: &str) -> bool {
    matches!(stem(name), "f" | "g" | "h" | "I" | "") || (stem(name) == "o" && name != "o")
}

/// The tokens without the names of later generators, as in `f = x^2, g = y^3`.
/// A letter that is declared, or stands anywhere else, is a variable.
pub(super) fn without_names(tokens: Vec<Token>, declared: &[String]) -> Vec<Token> {
    let kind = |i: usize| tokens.get(i).map(|token| &token.kind);
    let mut variables: BTreeSet<&str> = declared.iter().map(String::as_str).collect();
    let mut heads = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        if let Kind::Variable(name) = &token.kind {
            if i > 0
                && kind(i - 1) == Some(&Kind::Comma)
                && kind(i + 1) == Some(&Kind::Equals)
                && is_usual(name)
            {
                heads.push((i, &**name));
            } else {
                variables.insert(name);
            }
        }
    }
    let names = heads.into_iter().filter(|head| !variables.contains(head.1));
    let dropped: BTreeSet<usize> = names.flat_map(|(i, _)| [i, i + 1]).collect();
    let kept = tokens
        .into_iter()
        .enumerate()
        .filter(|(i, _)| !dropped.contains(i));
    kept.map(|(_, token)| token).collect()
}

/// A part of a text that shrinks from both ends.
struct Window<'a> {
    start: usize,
    text: &'a str,
}

impl<'a> Window<'a> {
    /// Moves the start to where `rest`, a suffix of the window, begins.
    fn skip_to(&mut self, rest: &'a str) {
        let rest = rest.trim_start_matches(is_blank);
        self.start += self.text.len() - rest.len();
        self.text = rest.trim_end_matches(is_blank);
    }

    fn strip(&mut self, open: &str, close: &str) -> bool {
        let inner = self
            .text
            .strip_suffix(close)
            .filter(|inner| inner.starts_with(open));
        if let Some(inner) = inner {
            self.text = inner;
            self.skip_to(&inner[open.len()..]);
        }
        inner.is_some()
    }

    /// Takes off delimiters of mathematics mode, quotation marks and final punctuation.
    fn unwrap(&mut self) {
        const PAIRS: [[&str; 2]; 7] = [
            ["$$", "$$"],
            ["$", "$"],
            ["\\(", "\\)"],
            ["\\[", "\\]"],
            ["\"", "\""],
            ["“", "”"],
            ["'", "'"],
        ];
        let _ = self.strip("", ";") || self.strip("", ".");
        if PAIRS.iter().any(|[open, close]| self.strip(open, close)) {
            let _ = self.strip("", ";") || self.strip("", ".");
        }
    }
}

pub(super) fn open(text: &str, names: &Names) -> Contents {
    let mut window = Window { start: 0, text };
    window.skip_to(text);
    window.unwrap();
    let mut arguments = Vec::new();
    if let Ok((right, head)) = head(window.text)
        && head.is_name(right, names)
    {
        arguments = variables::sorted(head.arguments.into_iter().flatten());
        window.skip_to(right);
    }
    if let Ok((rest, _)) = constructor(window.text) {
        // Sage prints the ring after the generators, and Magma takes it before them.
        window.skip_to(rest);
        if let Some((generators, _)) = window.text.split_once(" of Multivariate Polynomial Ring") {
            window.text = generators;
        }
        let ring: Parsed<'_, _> = (char('<'), padded, char('|')).parse(window.text);
        if let Ok((rest, _)) = ring {
            let prefix = &window.text[..window.text.len() - rest.len()];
            window.strip(prefix, ">");
        }
        window.strip("\"", "\"");
    }
    let span = window.start..window.start + window.text.len();
    Contents { span, arguments }
}
