//! From lexemes to the tokens of a formula, once its names are known.

use nom::Parser;
use nom::character::complete::{digit1, one_of};
use nom::combinator::opt;

use super::cursor::{Cursor, Parsed, digits_in};
use super::function::Function;
use super::token::{Gap, Kind, Span, Token, mistake};
use super::word;
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::parse::lexeme::{Class, SUPERSCRIPTS, is_upright, lex};
use crate::parse::run::Run;

const EVERY_TERM: &str = "write out every term";
const INTERSECTIONS: &str = "intersections are not computed; for a union of curves, multiply them";

const FEW_NAMES: usize = 16;

/// The token of the signs that a run begins with, and their number.
fn sign(run: Run<'_>) -> Option<(Kind, usize)> {
    let kind = match run.at(0) {
        "^" => Kind::Caret,
        "+" => Kind::Plus,
        "-" => Kind::Minus,
        "*" => Kind::Times,
        "/" => Kind::Divide,
        "(" => Kind::Open(')'),
        "[" => Kind::Open(']'),
        "{" => Kind::Open('}'),
        "<" => Kind::Open('>'),
        closer @ (")" | "]" | "}" | ">") => Kind::Close(closer.chars().next()?),
        "," => Kind::Comma,
        "=" | "==" => Kind::Equals,
        // The bar of a fraction in Julia.
        "//" if run.is(1, Class::Number) && run.is_joined(1) => Kind::Divide,
        "\\frac" | "\\tfrac" | "\\dfrac" => Kind::Fraction,
        "\\sqrt" if matches!(run.first(), [_, "[", _, "]"]) => {
            return Some((Kind::Root(run.at(2).parse().ok()?), 4));
        }
        "\\sqrt" | "√" => Kind::Root(2),
        "∛" => Kind::Root(3),
        "∜" => Kind::Root(4),
        "𝔪" => Kind::MaximalIdeal,
        "m" if run.to(1).source().starts_with("\\mathfrak") => Kind::MaximalIdeal,
        "ring of" => Kind::Ring,
        _ => return None,
    };
    Some((kind, 1))
}

/// A function with or without its owner, as in `R.ideal(`, a method, or a name that is no word.
/// Also gives the number of its lexemes.
fn call(run: Run<'_>, is_first: bool) -> Option<(Kind, usize)> {
    let start = 2 * usize::from(run.is_word(0) && run.at(1) == ".");
    let (name, rest) = (run.at(start), run.from(start + 1));
    if let Some(function) = Function::named(name)
        && (start == 0 || function.is_constructor())
    {
        // Macaulay2 needs no brackets.
        let is_bare = rest.at(0).starts_with(word::is_letter)
            && !rest.is_joined(0)
            && function != Function::Constructor;
        // `V(U+V)` is a product, and so is `U*V(U+1)`.
        let family = if name == "V" { "UVW" } else { "XYZ" };
        let is_factor = matches!(name, "V" | "Z")
            && (!is_first
                || !matches!(rest.last(), ")" | "}")
                || (rest.words()).any(|word| word.1.contains(|c| family.contains(c))));
        if (is_bare || matches!(rest.at(0), "(" | "[" | "{" | "<")) && !is_factor {
            return Some((Kind::Function(function), start + 1));
        }
    }
    let is_index = |index: &str| index.parse::<u32>().is_ok();
    let variable = |letter, index| Kind::Variable(format!("{letter}_{index}").into());
    Some(match run.first::<6>() {
        [".", "derivative" | "diff", "(", ..] => (Kind::Method(Function::Derivative), 2),
        [".", name, "(", ")", ..] => (Kind::Method(Function::named(name)?), 4),
        ["D", "[", next, ..] if !is_index(next) => (Kind::Function(Function::Derivative), 1),
        ["Subscript", "[", letter, ",", index, "]"] if is_index(index) && run.is_word(2) => {
            (variable(letter, index), 6)
        }
        // Magma calls the variables of R `R.1` and `R.2`, and a ring with no name `$`.
        ["$", ".", index, ..] if is_index(index) => (variable("x", index), 3),
        [ring, ".", index, ..] if is_index(index) && matches!(ring.as_bytes(), [b'A'..=b'Z']) => {
            (variable(ring, index), 3)
        }
        _ => return None,
    })
}

/// The tokens of a part of a text.
pub(crate) fn of_text(text: &str, part: Span, declared: &[String]) -> Result<Vec<Token>> {
    tokens(Run::new(text, &lex(text, part)), declared)
}

/// The tokens of a formula, in which the `declared` names are read whole.
pub(crate) fn tokens(run: Run<'_>, declared: &[String]) -> Result<Vec<Token>> {
    let mut cursor = Cursor {
        text: "",
        rest: "",
        declared,
        tokens: Vec::with_capacity(run.len()),
        gap: Gap::None,
    };
    let (work, mut rest) = (Budget::new(Limit::ExpansionWork), run);
    while !rest.is_empty() {
        // Each name is tried at each word, and a text may have defined thousands.
        if declared.len() > FEW_NAMES {
            work.spend(declared.len() as u64)?;
        }
        let length = cursor.read(rest)?;
        rest = rest.from(length);
    }
    Ok(cursor.tokens)
}

impl<'a> Cursor<'a> {
    fn is_declared(&self, name: &str) -> bool {
        self.declared.iter().any(|declared| declared == name)
    }

    /// Reads the first lexemes of a run, and tells how many.
    fn read(&mut self, run: Run<'a>) -> Result<usize> {
        let (first, spelling) = (run.lexemes[0], run.at(0));
        let found = match first.class {
            Class::Number | Class::Raised => None,
            Class::Word if matches!(spelling, "x" | "y") => {
                Some((Kind::Variable(spelling.into()), 1))
            }
            Class::Word if self.is_declared(spelling) && run.at(1) != "." => None,
            _ => sign(run).or_else(|| call(run, self.tokens.is_empty())),
        };
        if let Some((kind, length)) = found {
            let (span, gap) = (first.start..run.lexemes[length - 1].end, first.gap);
            self.tokens.push(Token { kind, span, gap });
            return match first.class == Class::Command && run.is(length, Class::Number) {
                true => Ok(length + self.bare_digits(run.from(length))?),
                false => Ok(length),
            };
        }
        // A word looks at what follows it, unless an implied bracket closes it off.
        let is_closed = run.span_of(1).is_empty();
        self.text = &run.text[..if is_closed { first.end } else { run.span().end }];
        (self.rest, self.gap) = (&self.text[first.start..], first.gap);
        let after = &self.text[first.end..];
        match first.class {
            Class::Number => self.decimal(after)?,
            Class::Raised => {
                let minus = spelling.starts_with('⁻').then_some(Kind::Minus);
                let digits = digits_in(SUPERSCRIPTS, spelling.trim_start_matches(['⁺', '⁻']));
                let exponent = self.number(after, &digits.unwrap_or_default().1, "")?;
                let kinds = [Kind::Caret].into_iter().chain(minus);
                self.take(after, kinds.chain([exponent]));
            }
            Class::Word => self.letters(after)?,
            Class::Styled if is_upright(self.rest) && !spelling.is_empty() => {
                let end = first.end - usize::from(run.to(1).source().ends_with('}'));
                self.rest = &self.text[end - spelling.len()..];
                self.letters(&self.text[end..])?;
            }
            Class::Command => {
                let letter = word::greek(&spelling[1..]).ok_or_else(|| self.unexpected())?;
                let name = match self.is_declared(&spelling[1..]) {
                    true => spelling[1..].into(),
                    false => letter.to_string(),
                };
                self.take(after, [Kind::Variable(name.into())]);
            }
            _ => return Err(self.unexpected()),
        }
        Ok(1)
    }

    /// Reads a word, which ends where `after` begins.
    fn letters(&mut self, after: &'a str) -> Result<()> {
        while self.rest.len() > after.len() {
            let (root, rest) = self.rest.split_at_checked(4).unwrap_or_default();
            let is_declared = || (self.declared.iter()).any(|name| self.rest.starts_with(name));
            if self.rest.starts_with(|c: char| c.is_ascii_digit()) {
                self.decimal(self.rest.trim_start_matches(|c: char| c.is_ascii_digit()))?;
            } else if root.eq_ignore_ascii_case("sqrt")
                && !rest.starts_with(|c: char| c.is_ascii_alphabetic())
                && (self.declared.iter()).all(|name| !name.starts_with(root))
            {
                self.take(rest, [Kind::Root(2)]);
            } else if self.rest.starts_with(word::is_letter) || is_declared() {
                word::read(self)?;
            } else {
                return Err(self.unexpected());
            }
        }
        Ok(())
    }

    /// Reads a number, which ends where `after` begins.
    fn decimal(&mut self, after: &'a str) -> Result<()> {
        self.refuse_scientific(after)?;
        let digits = &self.text[self.span_to(after)];
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let number = self.number(after, whole, fraction)?;
        self.take(after, [number]);
        Ok(())
    }

    /// Reads the number after `\frac` or `\sqrt`, whose first digits are an argument each.
    fn bare_digits(&mut self, run: Run<'a>) -> Result<usize> {
        let is_fraction = (self.tokens.last()).is_some_and(|last| last.kind == Kind::Fraction);
        let Span { start, end } = run.span_of(0);
        self.text = &run.text[..run.span().end];
        (self.rest, self.gap) = (&self.text[start..], Gap::None);
        for _ in 0..=usize::from(is_fraction) {
            if self.rest.starts_with(|c: char| c.is_ascii_digit()) {
                let (digit, rest) = self.rest.split_at(1);
                let number = self.number(rest, digit, "")?;
                self.take(rest, [Kind::Open('}'), number, Kind::Close('}')]);
            }
        }
        if !matches!(&self.text[self.span_to(&self.text[end..])], "" | ".") {
            self.decimal(&self.text[end..])?;
        }
        Ok(1)
    }

    /// `1e-3` could be a number, or the variable e minus 3.
    fn refuse_scientific(&self, after_number: &str) -> Result<()> {
        if !after_number.starts_with(['e', 'E']) {
            return Ok(());
        }
        let exponent: Parsed<'_, _> = (one_of("eE"), opt(one_of("+-")), digit1).parse(after_number);
        let is_declared = |e: char| self.declared.contains(&e.into());
        match exponent {
            Ok((rest, (e, ..))) if !is_declared(e) => Err(mistake(
                &self.span_to(rest),
                "a number in scientific notation, which is ambiguous",
                "write it as a decimal or a fraction; if e is a variable, put `*` before it",
            )),
            _ => Ok(()),
        }
    }

    fn unexpected(&self) -> Error {
        let command = self.rest.strip_prefix('\\').unwrap_or_default();
        let rest = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        if let name = &command[..command.len() - rest.len()]
            && !name.is_empty()
        {
            let span = self.span_to(rest);
            return word::not_polynomial(name, &span).unwrap_or_else(|| {
                let help = match name {
                    "dots" | "cdots" | "ldots" => EVERY_TERM,
                    "cap" | "cup" => INTERSECTIONS,
                    "partial" => "for a derivative, write diff(f, x); for all of them, jacob(f)",
                    "overline" => {
                        "leave it out: an ideal and its integral closure have the same resolution"
                    }
                    "pm" | "mp" => "choose one sign",
                    _ => "only \\frac, \\sqrt, \\cdot, \\times, brackets and spacing are read",
                };
                mistake(&span, format!("an unknown LaTeX command, `\\{name}`"), help)
            });
        }
        let mut characters = self.rest.chars();
        let c = characters.next().unwrap_or_default();
        let span = self.span_to(characters.as_str());
        let help = match c {
            ';' => "separate generators with commas",
            ':' => "a colon may follow a name; quotients of ideals are not computed",
            '∩' | '∪' => INTERSECTIONS,
            '.' if self.rest.starts_with("..") || self.rest.starts_with(".o.t") => EVERY_TERM,
            '.' if characters.as_str().starts_with(['^', '*']) => {
                "leave out the point before the operator"
            }
            '&' if self.rest.starts_with("&&") => "separate generators with commas",
            '.' => "methods are not evaluated; paste the polynomial that it gives",
            '_' => "an index is a number, as in x_1; for a derivative, write diff(f, x)",
            '|' | '&' => "a table is read from a file, with a row for each equation",
            '…' => EVERY_TERM,
            '\u{fffd}' => "the text was damaged in copying; type the character again",
            _ => "a polynomial holds numbers, two variables, + - * / ^ and brackets",
        };
        let shown: String = c.escape_debug().collect();
        word::not_polynomial(&shown, &span)
            .unwrap_or_else(|| mistake(&span, format!("an unexpected character, `{shown}`"), help))
    }
}
