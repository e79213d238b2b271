//! From text to tokens: numbers, operators and brackets, in ASCII, Unicode and LaTeX.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_while1};
use nom::character::complete::{alpha1, char, digit0, digit1, one_of, satisfy, space0};
use nom::combinator::{map_opt, not, opt, peek, recognize, value};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};

use super::cursor::{Cursor, Parsed, digits_in, is_blank};
use super::function::Function;
use super::token::{Gap, Kind, Span, Token, mistake};
use super::word;
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const EVERY_TERM: &str = "write out every term";
const INTERSECTIONS: &str = "intersections are not computed; for a union of curves, multiply them";

const FEW_NAMES: usize = 16;
const USUAL_TOKENS: usize = 256;

fn command(input: &str) -> Parsed<'_, &str> {
    preceded(char('\\'), alpha1).parse(input)
}

/// Spaces, the LaTeX that only affects spacing or the size of a bracket, and SymPy's prefix.
fn blank(input: &str) -> Parsed<'_, &str> {
    if input.starts_with(|c: char| c.is_ascii_graphic() && !matches!(c, '\\' | '~' | 's')) {
        return Ok((input, ""));
    }
    let is_layout = |name: &&str| {
        let size = name.trim_end_matches(['l', 'r']).to_lowercase();
        matches!(*name, "left" | "right" | "quad" | "qquad" | "displaystyle")
            || size == "big"
            || size == "bigg"
    };
    recognize(many0_count(alt((
        take_while1(|c| is_blank(c) || c == '~'),
        recognize((char('\\'), one_of(",;:! \n"))),
        recognize((tag("\\\\"), space0, char('&'), space0, peek(one_of("+-")))),
        nom::combinator::verify(command, is_layout),
        tag("sympy."),
        tag("sp."),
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

/// The bar of a fraction in Julia, as in `1//2`.
fn julia_fraction(input: &str) -> Parsed<'_, &str> {
    terminated(tag("//"), peek(digit1)).parse(input)
}

/// A function with or without its owner, as in `R.ideal(`, a method, or a name that is no word.
fn call(input: &str) -> Parsed<'_, Kind> {
    let name = || take_while1(|c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '𝕍'));
    let function = || map_opt(name(), Function::named);
    let before_argument = |function: &Function, rest: &str| {
        let next = blank(rest).map_or(rest, |found| found.0);
        // Macaulay2 needs no brackets.
        next.starts_with(['(', '[', '{', '<'])
            || next.starts_with("\\{")
            || (next.len() < rest.len()
                && next.starts_with(word::is_letter)
                && *function != Function::Constructor)
    };
    if let Ok((rest, function)) =
        preceded(opt((name(), char('.'))), function()).parse(input) as Parsed<'_, _>
        && before_argument(&function, rest)
        && (function.is_constructor() || !input[..input.len() - rest.len()].contains('.'))
    {
        return Ok((rest, Kind::Function(function)));
    }
    let fraktur = alt((tag("\\mathfrak{m}"), tag("\\mathfrak m"), tag("𝔪")));
    // Magma calls the variables of R `R.1` and `R.2`, and a ring with no name `$`.
    let generator = (
        satisfy(|c| c == '$' || c.is_ascii_uppercase()),
        char('.'),
        digit1,
    );
    alt((
        delimited(char('.'), function(), tag("()")).map(Kind::Method),
        value(
            Kind::Method(Function::Derivative),
            (alt((tag(".derivative"), tag(".diff"))), peek(char('('))),
        ),
        value(
            Kind::Function(Function::Derivative),
            (char('D'), peek((char('['), not(digit1)))),
        ),
        (
            tag("Subscript["),
            alpha1,
            char(','),
            space0,
            digit1,
            char(']'),
        )
            .map(|(_, letter, _, _, index, _)| Kind::Variable(format!("{letter}_{index}").into())),
        value(Kind::MaximalIdeal, fraktur),
        generator.map(|(ring, _, index)| {
            let letter = if ring == '$' { 'x' } else { ring };
            Kind::Variable(format!("{letter}_{index}").into())
        }),
    ))
    .parse(input)
}

/// The operators that most formulas are made of, which are tried first.
fn common_operator(input: &[u8]) -> Option<Kind> {
    Some(match input {
        [b'*', b'*', ..] => return None,
        [b'*', ..] => Kind::Times,
        [b'^', ..] => Kind::Caret,
        [b'+', ..] => Kind::Plus,
        [b'-', ..] => Kind::Minus,
        [b'(', ..] => Kind::Open(')'),
        [b')', ..] => Kind::Close(')'),
        _ => return None,
    })
}

/// The other operators, and other spellings of those.
fn operator(input: &str) -> Parsed<'_, Kind> {
    let named = |name: &'static str| terminated(tag(name), not(alpha1));
    alt((
        value(Kind::Caret, alt((tag("**"), tag("ˆ")))),
        value(Kind::Plus, char('＋')),
        value(Kind::Minus, one_of("−–—‐‑‒－")),
        value(Kind::Times, one_of("·×⋅∙•∗")),
        value(
            Kind::Times,
            alt((named("\\cdot"), named("\\times"), named("\\ast"))),
        ),
        value(
            Kind::Divide,
            alt((julia_fraction, recognize(one_of("/÷⁄∕")))),
        ),
        value(Kind::Comma, char(',')),
        value(Kind::Equals, alt((tag("=="), tag("=")))),
        value(
            Kind::Fraction,
            alt((named("\\frac"), named("\\tfrac"), named("\\dfrac"))),
        ),
        root.map(Kind::Root),
        value(Kind::Open(']'), char('[')),
        value(Kind::Open('}'), alt((tag("{"), tag("\\{")))),
        value(
            Kind::Open('>'),
            alt((recognize(one_of("<⟨〈")), named("\\langle"))),
        ),
        char(']').map(Kind::Close),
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
pub(crate) fn tokens(text: &str, part: Span, declared: &[String]) -> Result<Vec<Token>> {
    let mut lexer = Cursor {
        text: &text[..part.end],
        rest: &text[part.clone()],
        declared,
        tokens: Vec::with_capacity(part.len().min(USUAL_TOKENS)),
        gap: Gap::None,
    };
    let work = Budget::new(Limit::ExpansionWork);
    loop {
        let (rest, blank) = blank(lexer.rest).unwrap_or((lexer.rest, ""));
        (lexer.rest, lexer.gap) = (rest, Gap::of(blank));
        if rest.is_empty() {
            return Ok(lexer.tokens);
        }
        // Each name is tried at each token, and a text may have defined thousands.
        if declared.len() > FEW_NAMES {
            work.spend(declared.len() as u64)?;
        }
        lexer.token()?;
    }
}

impl<'a> Cursor<'a> {
    /// The function that stands here, unless its name is that of a variable.
    fn call(&self) -> Option<(&'a str, Kind)> {
        let (rest, kind) = call(self.rest).ok()?;
        let name = &self.rest[..self.rest.len() - rest.len()];
        // `V(U+V)` is a product, and so is `U*V(U+1)`.
        let family: &[char] = if name == "V" {
            &['U', 'V', 'W']
        } else {
            &['X', 'Y', 'Z']
        };
        let is_factor = matches!(name, "V" | "Z")
            && (!self.tokens.is_empty()
                || rest.contains(family)
                || !rest.trim_end().ends_with([')', '}']));
        let is_declared = self.declared.iter().any(|declared| declared == name);
        (!is_factor && !is_declared).then_some((rest, kind))
    }

    fn token(&mut self) -> Result<()> {
        let input = self.rest;
        if let Some(kind) = common_operator(input.as_bytes()) {
            self.take(&input[1..], [kind]);
        } else if input.starts_with(['x', 'y']) {
            word::read(self)?;
        } else if let Ok((rest, (whole, fraction))) = decimal(input) {
            self.refuse_scientific(rest)?;
            let number = self.number(rest, whole, fraction)?;
            self.take(rest, [number]);
        } else if let Some((rest, kind)) = self.call() {
            self.take(rest, [kind]);
        } else if self.declared.iter().any(|name| {
            input.starts_with(name.as_str())
                && (name.len() >= "sqrt".len() || !name.starts_with(word::is_letter))
        }) {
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
        } else if let Ok((rest, name)) = command(input)
            && let Some(letter) = word::greek(name)
        {
            let is_spelled_out = self.declared.iter().any(|declared| declared == name);
            let name = if is_spelled_out {
                name.into()
            } else {
                letter.to_string()
            };
            self.take(rest, [Kind::Variable(name.into())]);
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
