//! From text to tokens: numbers, operators and brackets, in ASCII, Unicode and LaTeX.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{alpha1, char, digit0, digit1, one_of, satisfy};
use nom::combinator::{not, opt, recognize, value};
use nom::multi::many0_count;
use nom::sequence::{preceded, terminated};
use nom::{IResult, Parser};

use super::token::{Kind, Span, Token, mistake};
use super::word;
use crate::algebra::{Integer, number};
use crate::error::Result;
use crate::context::{Limit};

pub(super) type Parsed<'a, T> = IResult<&'a str, T, ()>;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// A space of any width, including those of no width that come along with pasted text.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2062}' | '\u{feff}' | '\u{1a}'
        )
}

/// The digits, in ASCII, that a run of these ten characters stands for.
pub(super) fn digits_in<'a>(alphabet: &'static str, input: &'a str) -> Parsed<'a, String> {
    let digit = |c: char| {
        alphabet
            .chars()
            .zip('0'..='9')
            .find(|pair| pair.0 == c)
            .map(|pair| pair.1)
    };
    (take_while1(|c| alphabet.contains(c)).map(|run: &str| run.chars().filter_map(digit).collect()))
        .parse(input)
}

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

pub(super) struct Lexer<'a> {
    /// The text up to the end of the formula. Spans count from its start.
    text: &'a str,
    pub rest: &'a str,
    pub declared: Option<&'a [String; 2]>,
    tokens: Vec<Token>,
    starts_line: bool,
}

/// The tokens of a part of the text.
pub(super) fn tokens(text: &str, part: Span, declared: Option<&[String; 2]>) -> Result<Vec<Token>> {
    let mut lexer = Lexer {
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

impl<'a> Lexer<'a> {
    /// From here up to where `rest` begins.
    pub fn span_to(&self, rest: &str) -> Span {
        self.text.len() - self.rest.len()..self.text.len() - rest.len()
    }

    /// Takes the text up to `rest` as these tokens.
    pub fn take(&mut self, rest: &'a str, kinds: impl IntoIterator<Item = Kind>) {
        let (span, starts_line) = (self.span_to(rest), std::mem::take(&mut self.starts_line));
        let token = |kind: Kind| Token {
            kind,
            span: span.clone(),
            starts_line,
        };
        self.tokens.extend(kinds.into_iter().map(token));
        self.rest = rest;
    }

    /// The number with these digits around its decimal point, which ends where `rest` begins.
    pub fn number(&self, rest: &str, whole: &str, fraction: &str) -> Result<Kind> {
        let digits = whole.len() + fraction.len();
        Limit::Digits
            .check(digits)
            .map_err(|error| error.at(self.span_to(rest)))?;
        let numerator = [whole, fraction].concat().parse().unwrap_or_default();
        let denominator = Integer::from(10).pow(fraction.len() as u32);
        Ok(Kind::Number(Box::new(number::ratio(
            numerator,
            denominator,
        ))))
    }

    fn token(&mut self) -> Result<()> {
        let input = self.rest;
        if let Ok((rest, (whole, fraction))) = decimal(input) {
            self.refuse_scientific(rest)?;
            let number = self.number(rest, whole, fraction)?;
            self.take(rest, [number]);
        } else if let Ok((rest, kind)) = operator(input) {
            let is_fraction = kind == Kind::Fraction;
            self.take(rest, [kind]);
            if is_fraction {
                self.bare_digits()?;
            }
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

    /// The arguments of `\frac12`.
    fn bare_digits(&mut self) -> Result<()> {
        for _ in 0..2 {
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
        let is_declared = |e: char| self.declared.iter().any(|names| names.contains(&e.into()));
        match exponent {
            Ok((rest, (e, ..))) if !is_declared(e) => Err(mistake(
                &self.span_to(rest),
                "a number in scientific notation, which is ambiguous",
                "write it as a decimal or a fraction; if e is a variable, put `*` before it",
            )),
            _ => Ok(()),
        }
    }

    fn unexpected(&self) -> crate::Error {
        if let Ok((rest, name)) = command(self.rest) {
            let span = self.span_to(rest);
            return word::not_polynomial(name, &span).unwrap_or_else(|| {
                let help = "only \\frac, \\cdot, \\times, brackets and spacing are read";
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
