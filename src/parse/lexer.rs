//! From text to tokens: numbers, operators and brackets, in ASCII, Unicode and LaTeX.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while1};
use nom::character::complete::{alpha1, char, digit0, digit1, one_of, satisfy};
use nom::combinator::{not, opt, recognize, value};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};

use super::cursor::{Cursor, Parsed, digits_in, is_blank};
use super::token::{Kind, Span, Token, mistake};
use super::word;
use crate::error::{Error, Result};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

fn command(input: &str) -> Parsed<'_, &str> {
    preceded(char('\\'), alpha1).parse(input)
}

/// Spaces, and the LaTeX that only affects spacing or the size of a bracket.
fn blank(input: &str) -> Parsed<'_, &str> {
    let is_layout = |name: &&str| {
        let size = name.trim_end_matches(['l', 'r']).to_lowercase();
        matches!(*name, "left" | "right" | "quad" | "qquad" | "displaystyle")
            || size == "big"
            || size == "bigg"
    };
    recognize(many0_count(alt((
        take_while1(|c| is_blank(c) || c == '~'),
        recognize((char('\\'), one_of(",;:! \n"))),
        nom::combinator::verify(command, is_layout),
    ))))
    .parse(input)
}

/// The sign of a root, and its index.
fn root(input: &str) -> Parsed<'_, u32> {
    let index = delimited(char('['), nom::character::complete::u32, char(']'));
    alt((
        preceded(terminated(tag("\\sqrt"), not(alpha1)), opt(index))
            .map(|index| index.unwrap_or(2)),
        value(2, terminated(tag_no_case("sqrt"), not(alpha1))),
        value(2, char('√')),
        value(3, char('∛')),
        value(4, char('∜')),
    ))
    .parse(input)
}

fn operator(input: &str) -> Parsed<'_, Kind> {
    let named = |name: &'static str| terminated(tag(name), not(alpha1));
    alt((
        value(Kind::Caret, alt((tag("**"), recognize(one_of("^ˆ"))))),
        value(Kind::Plus, one_of("+＋")),
        value(Kind::Minus, one_of("-−–—‐‑‒－")),
        value(Kind::Times, one_of("*·×⋅∙•∗")),
        value(
            Kind::Times,
            alt((named("\\cdot"), named("\\times"), named("\\ast"))),
        ),
        value(Kind::Divide, one_of("/÷⁄∕")),
        value(Kind::Comma, char(',')),
        value(Kind::Equals, alt((tag("=="), tag("=")))),
        value(
            Kind::Fraction,
            alt((named("\\frac"), named("\\tfrac"), named("\\dfrac"))),
        ),
        root.map(Kind::Root),
        value(Kind::Open(')'), char('(')),
        value(Kind::Open(']'), char('[')),
        value(Kind::Open('}'), alt((tag("{"), tag("\\{")))),
        value(
            Kind::Open('>'),
            alt((recognize(one_of("<⟨〈")), named("\\langle"))),
        ),
        one_of(")]").map(Kind::Close),
        value(Kind::Close('}'), alt((tag("}"), tag("\\}")))),
        value(
            Kind::Close('>'),
            alt((recognize(one_of(">⟩〉")), named("\\rangle"))),
        ),
    ))
    .parse(input)
}

/// The digits before and after the decimal point.
fn decimal(input: &str) -> Parsed<'_, (&str, &str)> {
    let plain = (digit1, opt(preceded(char('.'), digit0))).map(|(a, b)| (a, b.unwrap_or("")));
    alt((
        plain,
        preceded(char('.'), digit1).map(|digits| ("", digits)),
    ))
    .parse(input)
}

/// The tokens of a part of the text.
pub(super) fn tokens(text: &str, part: Span, declared: &[String]) -> Result<Vec<Token>> {
    let mut lexer = Cursor {
        text: &text[..part.end],
        rest: &text[part],
        declared,
        tokens: Vec::new(),
        starts_line: false,
    };
    loop {
        let (rest, blank) = blank(lexer.rest).unwrap_or((lexer.rest, ""));
        (lexer.rest, lexer.starts_line) = (rest, blank.contains(['\n', '\r']));
        if rest.is_empty() {
            return Ok(lexer.tokens);
        }
        lexer.token()?;
    }
}

impl Cursor<'_> {
    fn token(&mut self) -> Result<()> {
        let input = self.rest;
        if let Ok((rest, (whole, fraction))) = decimal(input) {
            self.refuse_scientific(rest)?;
            let number = self.number(rest, whole, fraction)?;
            self.take(rest, [number]);
        } else if self
            .declared
            .iter()
            .any(|name| input.starts_with(name.as_str()) && name.len() >= "sqrt".len())
        {
            word::read(self)?;
        } else if let Ok((rest, kind)) = operator(input) {
            let arguments = match kind {
                Kind::Fraction => 2,
                Kind::Root(_) if input.starts_with('\\') => 1,
                _ => 0,
            };
            self.take(rest, [kind]);
            self.bare_digits(arguments)?;
        } else if let Ok((rest, (sign, digits))) = (opt(one_of("⁺⁻")), |input| {
            digits_in(SUPERSCRIPTS, input)
        })
            .parse(input)
        {
            let minus = (sign == Some('⁻')).then_some(Kind::Minus);
            let exponent = self.number(rest, &digits, "")?;
            self.take(
                rest,
                [Kind::Caret].into_iter().chain(minus).chain([exponent]),
            );
        } else if input.starts_with(word::is_letter) {
            word::read(self)?;
        } else {
            return Err(self.unexpected());
        }
        Ok(())
    }

    /// The arguments of `\frac12` and `\sqrt2`.
    fn bare_digits(&mut self, arguments: usize) -> Result<()> {
        for _ in 0..arguments {
            let digit: Parsed<'_, &str> =
                preceded(blank, recognize(satisfy(|c| c.is_ascii_digit()))).parse(self.rest);
            if let Ok((rest, digit)) = digit {
                let number = self.number(rest, digit, "")?;
                self.take(rest, [Kind::Open('}'), number, Kind::Close('}')]);
            }
        }
        Ok(())
    }

    /// `1e-3` could be a number, or the variable e minus 3.
    fn refuse_scientific(&self, after_number: &str) -> Result<()> {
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
        if let Ok((rest, name)) = command(self.rest) {
            let span = self.span_to(rest);
            return word::not_polynomial(name, &span).unwrap_or_else(|| {
                let help = "only \\frac, \\sqrt, \\cdot, \\times, brackets and spacing are read";
                mistake(&span, format!("an unknown LaTeX command, `\\{name}`"), help)
            });
        }
        let mut characters = self.rest.chars();
        let c = characters.next().unwrap_or_default();
        let span = self.span_to(characters.as_str());
        let help = match c {
            ';' => "only one `;` may stand, at the end; separate generators with commas",
            '…' => "write out every term",
            '\u{fffd}' => "the text was damaged in copying; type the character again",
            _ => "a polynomial holds numbers, two variables, + - * / ^ and brackets",
        };
        let shown: String = c.escape_debug().collect();
        word::not_polynomial(&shown, &span)
            .unwrap_or_else(|| mistake(&span, format!("an unexpected character, `{shown}`"), help))
    }
}
