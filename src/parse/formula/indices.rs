//! Indexed names, such as Singular's `x(1)` and Maple's `x[1]`.

use super::token::{Gap, Kind, Token};

/// The name that these tokens begin with, if it has an index in brackets.
fn indexed(tokens: &[Token]) -> Option<String> {
    let [name, open, index, close, ..] = tokens else {
        return None;
    };
    match (&name.kind, &open.kind, &index.kind, &close.kind) {
        (
            Kind::Variable(name),
            Kind::Open(a @ (')' | ']')),
            Kind::Number(index),
            Kind::Close(b),
        ) if a == b && index.is_integer() && open.gap == Gap::None && !name.contains('_') => {
            Some(format!("{name}_{index}"))
        }
        _ => None,
    }
}

/// Makes one token `x_1` of each `x(1)` that cannot be a product: it is a `known` name, or else
/// every unknown letter of the formula has an index.
pub(crate) fn join(tokens: Vec<Token>, known: &[String]) -> Vec<Token> {
    let starts = || (0..tokens.len()).map(|at| &tokens[at..]);
    if !starts().any(|rest| indexed(rest).is_some()) {
        return tokens;
    }
    let is_known = |name: &str| known.iter().any(|other| other == name);
    let all_have_one = starts().all(|rest| match &rest[0].kind {
        Kind::Variable(name) => is_known(name) != indexed(rest).is_some(),
        _ => true,
    });
    let (mut joined, mut rest) = (Vec::new(), tokens.as_slice());
    while let [first, ..] = rest {
        let name = indexed(rest).filter(|name| all_have_one || is_known(name));
        let length = if name.is_some() { 4 } else { 1 };
        joined.push(Token {
            kind: name.map_or_else(|| first.kind.clone(), |name| Kind::Variable(name.into())),
            span: first.span.start..rest[length - 1].span.end,
            gap: first.gap,
        });
        rest = &rest[length..];
    }
    joined
}
