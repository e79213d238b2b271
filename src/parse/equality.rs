//! Lists of equations: their brackets, their commas and their two sides.

use super::expression;
use super::scope::Scope;
use super::token::{Kind, Span, Token, mistake};
use super::variables::is_imaginary;
use crate::algebra::Product;
use crate::context::Limit;
use crate::error::Result;

/// The number of brackets that are open after each token.
fn depths(tokens: &[Token]) -> impl Iterator<Item = isize> {
    tokens.iter().scan(0, |depth, token| {
        *depth += isize::from(matches!(token.kind, Kind::Open(_)));
        *depth -= isize::from(matches!(token.kind, Kind::Close(_)));
        Some(*depth)
    })
}

/// The tokens without up to two pairs of brackets around them all, as in `ideal([f, g])`.
pub(super) fn unwrapped(mut tokens: &[Token]) -> Result<&[Token]> {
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
pub(super) fn split<'a>(tokens: &'a [Token], separator: &Kind) -> Vec<(&'a [Token], Span)> {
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
pub(super) fn evaluate(tokens: &[Token], span: &Span, scope: &mut Scope) -> Result<Product> {
    let parts = split(tokens, &Kind::Equals);
    let [left, right] = parts.as_slice() else {
        return expression::evaluate(tokens, span, scope);
    };
    if let [
        Token {
            kind: Kind::Variable(name),
            span,
            ..
        },
    ] = left.0
        && is_imaginary(name)
        && scope.variables.iter().all(|variable| **variable != **name)
    {
        let cause = format!("an ambiguous `{name}`, which is a name or the imaginary unit");
        return Err(mistake(
            span,
            cause,
            "leave out the name, or write sqrt(-1)",
        ));
    }
    let sides = vec![
        expression::evaluate(left.0, &left.1, scope)?,
        expression::evaluate(right.0, &right.1, scope)?.negated(),
    ];
    scope.sum(sides, span)
}
