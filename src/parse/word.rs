//! Runs of letters: variables side by side, subscripts, and Singular's short exponents.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, digit1};
use nom::sequence::{delimited, preceded};

use super::cursor::{Cursor, Parsed, digits_in, is_blank};
use super::token::{Kind, Span, hinted, mistake};
use crate::error::{Error, Result};
use crate::hint::Hint;

const FUNCTIONS: &[&str] = &[
    "abs", "arccos", "arcsin", "arctan", "cos", "cosh", "cot", "exp", "ln", "log", "sin", "sinh",
    "tan", "tanh",
];
const TRANSCENDENTAL: &[&str] = &["pi", "π"];

/// Modifier letters, such as a superscript n, are no variables.
pub(super) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || matches!(c, 'Α'..='Ω' | 'α'..='ω' | 'ℎ' | '𝐀'..='𝚣')
}

/// The plain letter for one in a mathematical font, as copied from a PDF.
fn plain(c: char) -> char {
    let mut alphabet = ('A'..='Z').chain('a'..='z');
    match c {
        'ℎ' => 'h',
        '𝐀'..='𝚣' => alphabet.nth((c as usize - '𝐀' as usize) % 52).unwrap_or(c),
        _ => c,
    }
}

/// The refusal of a name that stands for something other than a variable.
pub(super) fn not_polynomial(name: &str, span: &Span) -> Option<Error> {
    let lower = name.to_lowercase();
    (FUNCTIONS
        .contains(&lower.as_str())
        .then(|| function(name, span)))
    .or_else(|| {
        TRANSCENDENTAL
            .contains(&lower.as_str())
            .then(|| transcendental(name, span))
    })
}

fn function(name: &str, span: &Span) -> Error {
    let help = "only polynomials are read; replace it by enough terms of its Taylor series";
    mistake(span, format!("a function, `{name}`"), help)
}

fn transcendental(name: &str, span: &Span) -> Error {
    let help = "coefficients are algebraic numbers; rescale a variable, or put a rational number in its place";
    mistake(
        span,
        format!("a coefficient that is not rational or algebraic, `{name}`"),
        help,
    )
}

/// The words of three letters or more, such as `zeta`, that are not made of the `known` names.
pub(super) fn long_names(text: &str, known: &[String]) -> Vec<String> {
    let words = text
        .split(|c: char| !is_letter(c) && c != '\\')
        .filter(|word| word.chars().count() > 2);
    let is_new = |word: &&str| {
        !word.chars().all(|c| known.contains(&c.into())) && !known.iter().any(|name| name == word)
    };
    let is_name = |word: &&str| {
        !word.contains('\\')
            && !word.eq_ignore_ascii_case("sqrt")
            && not_polynomial(word, &(0..0)).is_none()
    };
    words
        .filter(is_new)
        .filter(is_name)
        .take(2)
        .map(String::from)
        .collect()
}

fn subscript(input: &str) -> Parsed<'_, String> {
    let braced = delimited(tag("_{"), digit1, char('}'));
    let ascii = alt((preceded(char('_'), digit1), braced)).map(String::from);
    alt((ascii, |input| digits_in("₀₁₂₃₄₅₆₇₈₉", input))).parse(input)
}

/// Reads the variables at the start of the text, which is a letter, with their short exponents.
pub(super) fn read(lexer: &mut Cursor<'_>) -> Result<()> {
    // A function such as `arctan` is still one where `a` is declared.
    let run = lexer
        .rest
        .split(|c| !is_letter(c))
        .next()
        .unwrap_or(lexer.rest);
    if declared_name(lexer)
        .is_none_or(|(_, name)| name.len() < run.len() && not_polynomial(run, &(0..0)).is_some())
    {
        check_run(lexer)?;
    }
    while lexer.rest.starts_with(is_letter) {
        let (rest, name) = letter(lexer.rest);
        let (rest, name) = declared_name(lexer)
            .filter(|d| d.0.len() <= rest.len())
            .unwrap_or((rest, name));
        let start = lexer.span_to(rest).start;
        lexer.take(rest, [Kind::Variable(name.as_str().into())]);

        let short: Parsed<'_, &str> = digit1(rest);
        if let Ok((rest, digits)) = short {
            let next = rest.trim_start_matches(is_blank);
            let is_raised = next.starts_with(['^', '²', '³']) || next.starts_with("**");
            // Singular never writes the exponents 0 and 1.
            if is_raised
                || digits.starts_with('0')
                || digits == "1"
                || name.ends_with(char::is_numeric)
            {
                return Err(hinted(
                    &(start..lexer.span_to(rest).end),
                    format!(
                        "an ambiguous name, `{name}{digits}`, which in Singular's short notation is a power"
                    ),
                    Hint::NameVariables(None),
                ));
            }
            let exponent = lexer.number(rest, digits, "")?;
            lexer.take(rest, [Kind::Caret, exponent]);
        }
    }
    Ok(())
}

/// The longest declared variable that the text begins with, and what follows it.
fn declared_name<'a>(lexer: &Cursor<'a>) -> Option<(&'a str, String)> {
    let names = lexer.declared.iter();
    let found = names.filter_map(|name| Some((lexer.rest.strip_prefix(name.as_str())?, name)));
    found
        .max_by_key(|found| found.1.len())
        .map(|(rest, name)| (rest, name.clone()))
}

/// One letter with any subscript, and what follows it.
fn letter(input: &str) -> (&str, String) {
    let mut characters = input.chars();
    let letter = characters.next().map(plain).unwrap_or_default();
    match subscript(characters.as_str()) {
        Ok((rest, index)) => (rest, format!("{letter}_{index}")),
        Err(_) => (characters.as_str(), letter.into()),
    }
}

/// Refuses a run of letters that was hardly meant as a product of variables.
fn check_run(lexer: &Cursor<'_>) -> Result<()> {
    let rest = lexer.rest.trim_start_matches(is_letter);
    let run = &lexer.rest[..lexer.rest.len() - rest.len()];
    let span = lexer.span_to(rest);
    if let Some(error) = not_polynomial(run, &span) {
        return Err(error);
    }
    if rest.starts_with('(') && (run.chars().count() > 2 || matches!(run, "f" | "g" | "h" | "O")) {
        return Err(function(run, &span));
    }
    if !rest.starts_with('_') && run.chars().zip(run.chars().skip(1)).any(|(a, b)| a == b) {
        return Err(hinted(
            &span,
            format!("an ambiguous name, `{run}`"),
            Hint::NameVariables(None),
        ));
    }
    Ok(())
}
