//! Text that has a reading as a polynomial, but was hardly meant that way.

use super::token::{Kind, Token, hinted, mistake};
use crate::error::Result;
use crate::hint::Hint;

pub(super) fn check(tokens: &[Token], is_curve: bool) -> Result<()> {
    if let Some(comma) = tokens
        .iter()
        .find(|token| is_curve && token.kind == Kind::Comma)
    {
        return Err(hinted(
            &comma.span,
            "a comma in a single polynomial",
            Hint::GiveIdeal,
        ));
    }
    if let [
        Token {
            kind: Kind::Number(_),
            ..
        },
        second,
        ..,
    ] = tokens
        && second.starts_line
    {
        let help = "from Macaulay2, paste the output of toString";
        return Err(mistake(
            &second.span,
            "a new line under what looks like an exponent",
            help,
        ));
    }
    (0..tokens.len()).try_for_each(|start| check_at(&tokens[..start], &tokens[start..]))
}

fn check_at(before: &[Token], rest: &[Token]) -> Result<()> {
    let [first, second, third, after @ ..] = rest else {
        return Ok(());
    };
    let previous = before.last().map(|token| &token.kind);
    let span = first.span.start..third.span.end;
    match (previous, &first.kind, &second.kind, &third.kind) {
        (
            None | Some(Kind::Plus | Kind::Minus | Kind::Times),
            Kind::Number(_),
            Kind::Comma,
            Kind::Number(_),
        ) if third.span.start == first.span.end + 1 => {
            let help =
                "write a decimal point, as in 0.5, or a space after a comma between generators";
            Err(mistake(
                &second.span,
                "a comma that looks like a decimal comma",
                help,
            ))
        }
        (
            Some(Kind::Variable(name)),
            Kind::Open(')' | ']'),
            Kind::Number(index),
            Kind::Close(_),
        ) => {
            let help =
                format!("write {name}_{index} for a variable, or {name}*{index} for a product");
            Err(mistake(&span, "an ambiguous name with an index", help))
        }
        (
            Some(Kind::Number(_) | Kind::Close(_) | Kind::Comma),
            Kind::Open(')' | ']'),
            Kind::Number(_),
            Kind::Close(_),
        ) if after.is_empty() || previous != Some(&Kind::Comma) => {
            let help = "remove it if it is a label, or write * before a factor";
            Err(mistake(
                &span,
                "a number in brackets that looks like the label of an equation",
                help,
            ))
        }
        (Some(Kind::Variable(name)), Kind::Open(')'), Kind::Variable(argument), Kind::Close(_)) => {
            let help =
                format!("write {name} alone for a variable, or {name}*{argument} for a product");
            Err(mistake(
                &span,
                format!("a function, `{name}({argument})`"),
                help,
            ))
        }
        _ => Ok(()),
    }
}
