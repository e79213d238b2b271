//! Runs of letters: variables side by side, subscripts, and Singular's short exponents.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, digit1};
use nom::sequence::{delimited, preceded};

use super::cursor::{Cursor, Parsed, digits_in};
use super::token::{Kind, Span, hinted, mistake};
use crate::error::{Error, Result};
use crate::hint::Hint;
use crate::parse::lexeme::is_blank;

const FUNCTIONS: &[&str] = &[
    "abs", "arccos", "arcsin", "arctan", "cos", "cosh", "cot", "exp", "ln", "log", "sin", "sinh",
    "tan", "tanh",
];
const TRANSCENDENTAL: &[&str] = &["pi", "π"];

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron - rho - sigma tau upsilon phi chi psi omega";

/// The Greek letter of this name, other than π.
pub(crate) fn greek(name: &str) -> Option<char> {
    let name = name.strip_prefix("var").unwrap_or(name);
    let mut letters = GREEK.split(' ').zip('α'..='ω');
    (name.len() > 1)
        .then(|| letters.find(|pair| pair.0 == name))?
        .map(|pair| pair.1)
}

/// Whether a letter is one of those that are seldom anything but variables.
pub(crate) fn is_coordinate(c: char) -> bool {
    matches!(c, 'u'..='z' | 'U'..='Z')
}

/// Modifier letters, such as a superscript n, are no variables.
pub(crate) fn is_letter(c: char) -> bool {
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
pub(crate) fn not_polynomial(name: &str, span: &Span) -> Option<Error> {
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

/// The refusal of a function that is neither evaluated nor analytic.
pub(crate) fn unknown_function(name: &str, span: &Span) -> Error {
    let command = match name.to_lowercase().replace('_', "").as_str() {
        "adjoint" | "adjointideal" => Some("mult-ideals adjoint"),
        "integralclosure" => Some("mult-ideals closure"),
        "multiplierideal" => Some("mult-ideals --at C --generators"),
        "jumpingnumbers" | "jumpingcoefficients" => Some("mult-ideals --numbers-only"),
        "lct" | "logcanonicalthreshold" => Some("mult-ideals invariants --only lct"),
        "milnor" | "milnornumber" => Some("mult-ideals invariants --only milnor"),
        _ => None,
    };
    if let Some(command) = command {
        return hinted(
            span,
            format!("a function, `{name}`"),
            Hint::AskByCommand(command),
        );
    }
    let help = match name.chars().count() {
        _ if name == "O" => "only polynomials are read; leave it out if enough terms are given",
        1 => {
            "define it first, as in f(x,y) = y^2-x^3, and use it with the same arguments; or write * for a product"
        }
        _ => "paste the polynomials that it gives; ideal, maxideal, jacob and diff are evaluated",
    };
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
pub(crate) fn long_names(text: &str, known: &[String]) -> Vec<String> {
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

fn index(input: &str) -> Parsed<'_, &str> {
    delimited(char('('), digit1, char(')')).parse(input)
}

pub(crate) fn subscript(input: &str) -> Parsed<'_, String> {
    let braced = delimited(tag("_{"), digit1, char('}'));
    let ascii = alt((preceded(char('_'), digit1), braced)).map(String::from);
    alt((ascii, |input| digits_in("₀₁₂₃₄₅₆₇₈₉", input))).parse(input)
}

/// Reads the variables at the start of the text, which is a letter or a declared name, with their short exponents.
pub(crate) fn read(lexer: &mut Cursor<'_>) -> Result<()> {
    if let [b'x' | b'y', b')' | b'*' | b'+' | b'-' | b'^', ..] = lexer.rest.as_bytes() {
        let (name, rest) = lexer.rest.split_at(1);
        // No name holds an operator, so it is this letter alone.
        lexer.take(rest, [Kind::Variable(name.into())]);
        return Ok(());
    }
    // A function such as `arctan` is still one where `a` is declared.
    let run = lexer
        .rest
        .split(|c| !is_letter(c))
        .next()
        .unwrap_or(lexer.rest);
    if declared_name(lexer).is_none_or(|(_, name)| {
        name.len() < run.len()
            && (not_polynomial(run, &(0..0)).is_some()
                || is_word(&run[name.len()..], lexer.declared))
    }) {
        check_run(lexer)?;
    }
    // A declared name may begin with a letter of any alphabet.
    let length = lexer.rest.len();
    while lexer.rest.starts_with(is_letter) || lexer.rest.len() == length {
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

/// Whether a run holds too many unusual letters to be a product of variables and parameters.
fn is_word(run: &str, declared: &[String]) -> bool {
    let known = |rest: String, name: &String| rest.replace(name.as_str(), "");
    run.len() > 2 && {
        let rest = declared.iter().fold(run.to_owned(), known);
        let unusual = rest.chars().filter(|&c| c.is_ascii() && !is_coordinate(c));
        unusual.count() > 2
    }
}

/// Refuses a run of letters that was hardly meant as a product of variables.
fn check_run(lexer: &Cursor<'_>) -> Result<()> {
    let rest = lexer.rest.trim_start_matches(is_letter);
    let run = &lexer.rest[..lexer.rest.len() - rest.len()];
    if matches!(run, "x" | "y") {
        return Ok(());
    }
    let span = lexer.span_to(rest);
    if let Some(error) = not_polynomial(run, &span) {
        return Err(error);
    }
    let has_index = run.len() == 1 && index(rest).is_ok();
    let is_word = is_word(run, lexer.declared);
    let name = rest.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    if is_word && name.starts_with(['(', '[']) {
        let whole = &lexer.rest[..lexer.rest.len() - name.len()];
        return Err(unknown_function(whole, &lexer.span_to(name)));
    }
    if rest.starts_with('(') && !has_index && matches!(run, "f" | "g" | "h" | "O") {
        return Err(unknown_function(run, &span));
    }
    if greek(run).is_some() && run.len() > 2 {
        let cause = format!("an ambiguous name, `{run}`");
        return Err(hinted(&span, cause, Hint::NameVariables(None)));
    }
    if rest.starts_with('(') && run.chars().count() > 2 && !run.contains(['x', 'y', 'X', 'Y']) {
        return Err(unknown_function(run, &span));
    }
    if is_word && (run.len() > 3 || matches!(run, "and" | "for")) && !run.contains("xy") {
        let help = match run {
            "and" => "separate generators with commas, and give each curve a line of its own",
            "meet" => "intersections are not computed; paste the generators",
            "with" | "where" | "for" => "define a parameter first, as in a = 2; y^2-a*x^3",
            _ => "a name stands before a colon and a comment after #; write * between letters",
        };
        return Err(mistake(&span, format!("an unknown word, `{run}`"), help));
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
