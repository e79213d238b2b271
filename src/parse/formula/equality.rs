//! Lists of equations: their brackets, their commas and their two sides.

use std::mem::discriminant;

use super::expression;
use super::function::Function;
use super::ideals::Generated;
use super::operand::Operand;
use super::scope::Scope;
use super::token::{Kind, Span, Token, at, mistake};
use super::value::{Sort, Value};
use super::variables::is_imaginary;
use crate::context::Limit;
use crate::error::Result;
use crate::parse::system::System;

fn nesting(token: &Token) -> isize {
    match token.kind {
        Kind::Open(_) => 1,
        Kind::Close(_) => -1,
        _ => 0,
    }
}

/// The number of brackets that are open after each token.
pub(crate) fn depths(tokens: &[Token]) -> impl Iterator<Item = isize> {
    tokens.iter().scan(0, |depth, token| {
        *depth += nesting(token);
        Some(*depth)
    })
}

/// What stands between a first bracket and its mate, if that is the last token.
fn enclosed(tokens: &[Token]) -> Option<&[Token]> {
    let [first, inner @ .., last] = tokens else {
        return None;
    };
    let are_mates = matches!((&first.kind, &last.kind), (Kind::Open(a), Kind::Close(b)) if a == b);
    (are_mates && depths(inner).all(|depth| depth >= 0)).then_some(inner)
}

/// A list of generators.
#[derive(Clone, Copy)]
pub(crate) struct List<'a> {
    pub tokens: &'a [Token],
    /// Whether a constructor or angle brackets stood around it.
    pub is_ideal: bool,
    /// What the outermost of those, or of square brackets or braces, makes of it.
    pub sort: Option<Sort>,
}

/// The tokens without the constructors and brackets around them all, as in `V(ideal([f, g]))`.
pub(crate) fn unwrapped(mut tokens: &[Token]) -> Result<List<'_>> {
    Limit::Nesting.check(depths(tokens).max().unwrap_or(0).max(0))?;
    let (mut is_ideal, mut sort) = (false, None);
    for _ in 0..3 {
        let first = tokens.first().map(|token| &token.kind);
        let has_constructor = matches!(first, Some(Kind::Function(f)) if f.is_constructor());
        let Some(inner) = enclosed(&tokens[usize::from(has_constructor)..]) else {
            break;
        };
        is_ideal |= has_constructor || first == Some(&Kind::Open('>'));
        sort = sort.or(match first {
            Some(Kind::Function(Function::Ideal) | Kind::Open('>')) => Some(Sort::Ideal),
            Some(Kind::Function(_)) => Some(Sort::Curve),
            Some(Kind::Open(']' | '}')) => Some(Sort::List),
            _ => None,
        });
        // Python allows a comma at the end of a list.
        tokens = match (inner, tokens.last().map(|token| &token.kind)) {
            ([list @ .., last], Some(Kind::Close(']'))) if last.kind == Kind::Comma => list,
            _ => inner,
        };
    }
    Ok(List {
        tokens,
        is_ideal,
        sort,
    })
}

impl List<'_> {
    /// The one entry, or the ideal of them all.
    pub fn evaluate<P: Operand>(self, scope: &mut Scope<P>) -> Result<Value<P>> {
        let entries = split(self.tokens, &Kind::Comma);
        // On paper, square brackets and braces serve as round ones.
        let sort = (self.sort).filter(|&sort| sort != Sort::List || scope.system != System::Paper);
        if let ([(tokens, span)], None) = (entries.as_slice(), sort) {
            return evaluate(tokens, span, scope);
        }
        let (mut ideal, mut size) = (Generated::default(), 0);
        for (tokens, span) in entries {
            let entry = evaluate(tokens, &span, scope)?;
            size += entry.bytes();
            Limit::ExpansionSize.check(size).map_err(at(&span))?;
            ideal.add(entry.into_ideal());
        }
        Ok(Value::Several(sort.unwrap_or(Sort::Ideal), ideal))
    }
}

/// The parts between the separators that stand outside all brackets, each with its place.
/// There is at least one token, and the separator is a kind with no content.
pub(crate) fn split<'a>(tokens: &'a [Token], separator: &Kind) -> Vec<(&'a [Token], Span)> {
    let mut parts = Vec::new();
    let (mut first, mut start) = (0, tokens.first().map_or(0, |token| token.span.start));
    let mut depth = 0isize;
    for (index, token) in tokens.iter().enumerate() {
        depth += nesting(token);
        if discriminant(&token.kind) == discriminant(separator) && depth == 0 {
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

/// An expression, or the difference of the two sides of an equation.
pub(crate) fn evaluate<P: Operand>(
    tokens: &[Token],
    span: &Span,
    scope: &mut Scope<P>,
) -> Result<Value<P>> {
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
    let mut side = |(tokens, span): &(&[Token], Span)| {
        (expression::evaluate(tokens, span, scope)?.into_polynomial()).map_err(at(span))
    };
    let sides = vec![side(left)?, side(right)?.negated()];
    scope.sum(sides, span).map(Value::from)
}
