//! Curves, ideals and numbers from text.

use super::token::{Kind, Span, Token, mistake};
use super::{envelope, expression, lexer, suspects, variables};
use crate::algebra::{Ideal, Product, Rational};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

/// How text is read. By default the variables are the two that occur, in alphabetical order.
///
/// ```
/// let notation = mult_ideals::Notation::with_variables("x1", "x2")?;
/// assert_eq!(notation.curve("x1^2 = x2^3")?.to_string(), "x1^2-x2^3");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Notation {
    variables: Option<[String; 2]>,
}

impl Ideal {
    /// Reads a curve, or generators with commas between them, in the default [`Notation`].
    pub fn parse(text: &str) -> Result<Self> {
        Notation::default().ideal(text)
    }
}

/// Reads a rational number exactly, such as `2`, `-7/10`, `0.7` or `10^30`.
pub fn parse_rational(text: &str) -> Result<Rational> {
    Limit::InputSize.check(text.len())?;
    let span = 0..text.len();
    let read = || {
        let tokens = lexer::tokens(text, span.clone(), None)?;
        suspects::check(&tokens, true)?;
        let variables = variables::choose(&tokens, None)?;
        let value = expression::evaluate(
            &tokens,
            &span,
            &variables,
            &Budget::new(Limit::ExpansionWork),
        )?;
        let is_number = variables::used(&tokens).is_empty();
        (value.as_constant().filter(|_| is_number).cloned())
            .ok_or_else(|| Error::input("not a number").at(span.clone()))
    };
    read().map_err(|error| error.suggest("write a number such as 2, 7/10 or 0.7"))
}

impl Notation {
    /// The notation with these two variables, in this order.
    pub fn with_variables(first: &str, second: &str) -> Result<Self> {
        let names = [first, second].map(String::from);
        variables::check_names(&names)?;
        Ok(Self {
            variables: Some(names),
        })
    }

    /// Reads one polynomial or equation.
    pub fn curve(&self, text: &str) -> Result<Ideal> {
        self.read(text, true)
    }

    /// Reads one or more generators, with commas between them.
    pub fn ideal(&self, text: &str) -> Result<Ideal> {
        self.read(text, false)
    }

    fn read(&self, text: &str, is_curve: bool) -> Result<Ideal> {
        Limit::InputSize.check(text.len())?;
        let contents = envelope::open(text, self.variables.as_ref());
        let declared = self.variables.as_ref().or(contents.arguments.as_ref());
        declared.map_or(Ok(()), variables::check_names)?;
        let tokens = envelope::without_names(
            lexer::tokens(text, contents.span.clone(), declared)?,
            declared,
        );
        let list = unwrapped(&tokens).map_err(|error| error.at(contents.span.clone()))?;
        if list.is_empty() {
            return Err(mistake(
                &contents.span,
                "no polynomial",
                "give one such as y^2-x^3",
            ));
        }
        suspects::check(list, is_curve)?;
        let variables = variables::choose(list, declared)?;
        let budget = Budget::new(Limit::ExpansionWork);
        let mut size = 0;
        let mut generators = Vec::new();
        for (tokens, span) in split(list, &Kind::Comma) {
            let generator = equation(tokens, &span, &variables, &budget)?;
            size += generator.bytes();
            Limit::ExpansionSize
                .check(size)
                .map_err(|error| error.at(span))?;
            generators.push(generator);
        }
        if generators.iter().all(Product::is_zero) {
            let cause = if generators.len() == 1 {
                "the zero polynomial"
            } else {
                "the zero ideal"
            };
            return Err(mistake(
                &contents.span,
                cause,
                "give a polynomial that is not zero",
            ));
        }
        Ok(Ideal::new(variables, generators))
    }
}

/// The number of brackets that are open after each token.
fn depths(tokens: &[Token]) -> impl Iterator<Item = isize> {
    tokens.iter().scan(0, |depth, token| {
        *depth += isize::from(matches!(token.kind, Kind::Open(_)));
        *depth -= isize::from(matches!(token.kind, Kind::Close(_)));
        Some(*depth)
    })
}

/// The tokens without up to two pairs of brackets around them all, as in `ideal([f, g])`.
fn unwrapped(mut tokens: &[Token]) -> Result<&[Token]> {
    Limit::Nesting.check(depths(tokens).max().unwrap_or(0).max(0))?;
    for _ in 0..2 {
        if let [
            Token {
                kind: Kind::Open(closer),
                ..
            },
            inner @ ..,
            last,
        ] = tokens
            && last.kind == Kind::Close(*closer)
            && depths(inner).all(|depth| depth >= 0)
        {
            tokens = inner;
        }
    }
    Ok(tokens)
}

/// The parts between the separators that stand outside all brackets, each with its place.
/// There is at least one token.
fn split<'a>(tokens: &'a [Token], separator: &Kind) -> Vec<(&'a [Token], Span)> {
    let mut parts = Vec::new();
    let (mut first, mut start) = (0, tokens.first().map_or(0, |token| token.span.start));
    for (index, (token, depth)) in tokens.iter().zip(depths(tokens)).enumerate() {
        if depth == 0 && token.kind == *separator {
            parts.push((&tokens[first..index], start..token.span.start));
            (first, start) = (index + 1, token.span.end);
        }
    }
    parts.push((
        &tokens[first..],
        start..tokens.last().map_or(0, |token| token.span.end),
    ));
    parts
}

/// A polynomial, or the difference of the two sides of an equation.
fn equation(
    tokens: &[Token],
    span: &Span,
    variables: &[String; 2],
    budget: &Budget,
) -> Result<Product> {
    let evaluate =
        |tokens: &[Token], span: &Span| expression::evaluate(tokens, span, variables, budget);
    match split(tokens, &Kind::Equals).as_slice() {
        [left, right] => {
            let sides = vec![
                evaluate(left.0, &left.1)?,
                evaluate(right.0, &right.1)?.negated(),
            ];
            Product::sum(sides, budget).map_err(|error| error.at(span.clone()))
        }
        _ => evaluate(tokens, span),
    }
}
