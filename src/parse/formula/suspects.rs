//! Text that has a reading as a polynomial, but was hardly meant that way.

use super::equality::{self, List};
use super::function::Function;
use super::token::{Gap, Kind, Span, Token, hinted, mistake};
use super::{variables, word};
use crate::error::{Error, Result};
use crate::hint::{Hint, Remark};

fn place(tokens: &[Token]) -> Span {
    let start = tokens.first().map_or(0, |token| token.span.start);
    start..tokens.last().map_or(0, |token| token.span.end)
}

fn letters(tokens: &[Token], known: &[String]) -> Vec<String> {
    Vec::from_iter(
        variables::used(tokens, known)
            .iter()
            .map(|used| used.0.to_owned()),
    )
}

pub(crate) fn parametrisation(span: &Span) -> Error {
    mistake(
        span,
        "a parametrisation, which is not read here",
        "a branch in the plane stands alone, with two polynomials in one letter, as in x = t^2, y = t^3",
    )
}

/// Whether these are the sides of equations such as `x = t^2` and `y = t^3`, or `x(t) = t^2`.
pub(crate) fn is_parametrisation(equations: &[[&[Token]; 2]], known: &[String]) -> bool {
    let (mut coordinates, mut parameters) = (Vec::new(), Vec::new());
    for &[left, right] in equations {
        let ([first] | [first, _, _, _]) = left else {
            return false;
        };
        let is_call = |open: &Token| open.kind == Kind::Open(')');
        match &first.kind {
            Kind::Variable(name) if left.get(1).is_none_or(is_call) => coordinates.push(&**name),
            _ => return false,
        }
        parameters.extend(letters(right, known));
    }
    parameters.dedup();
    let [parameter] = parameters.as_slice() else {
        return false;
    };
    matches!(coordinates.as_slice(), [a, b, ..] if a != b)
        && !coordinates.contains(&parameter.as_str())
}

/// Refuses a list that is no ideal, or one with commas where a curve is asked for. The `known`
/// letters stand for numbers.
pub(crate) fn check_list(tokens: &[Token], is_curve: bool, known: &[String]) -> Result<()> {
    let entries = equality::split(tokens, &Kind::Comma);
    let [(_, first), _, ..] = entries.as_slice() else {
        return Ok(());
    };
    let sides = entries
        .iter()
        .map(|entry| match *equality::split(entry.0, &Kind::Equals) {
            [(left, _), (right, _)] => [left, right],
            _ => [&[][..]; 2],
        });
    if is_parametrisation(&Vec::from_iter(sides), known) {
        return Err(parametrisation(&place(tokens)));
    }
    let is_natural = |entry: &[Token]| matches!(entry, [Token { kind: Kind::Number(n), .. }] if n.is_integer() && *n.numer() > 1.into());
    if entries.iter().all(|entry| is_natural(entry.0)) {
        let cause = "only numbers, and no polynomial";
        return Err(hinted(&place(tokens), cause, Hint::GiveSemigroup));
    }
    if is_curve {
        if letters(tokens, known) == ["t"] {
            return Err(parametrisation(&place(tokens)));
        }
        if let [name, sign, value @ ..] = entries[1].0
            && let (Kind::Variable(name), Kind::Equals) = (&name.kind, &sign.kind)
            && !name.starts_with(word::is_coordinate)
            && letters(value, known).is_empty()
        {
            let cause = format!("a value for `{name}` after the equation");
            return Err(hinted(
                &place(entries[1].0),
                cause,
                Hint::GiveValue(name.to_string()),
            ));
        }
        let cause = "a comma in a single polynomial";
        return Err(hinted(&(first.end..first.end + 1), cause, Hint::GiveIdeal));
    }
    Ok(())
}

/// What to tell the user about a list that is read as it stands, where an ideal is asked for.
pub(crate) fn remark(
    List {
        tokens, is_ideal, ..
    }: List<'_>,
    is_principal: bool,
    known: &[String],
) -> Option<Remark> {
    let entries = equality::split(tokens, &Kind::Comma);
    if entries.len() > 1 {
        let is_unit = |entry: &[Token]| matches!(entry, [Token { kind: Kind::Number(n), .. }] if n.numer().bits() > 0);
        return if entries.iter().any(|entry| is_unit(entry.0)) {
            let sentence = "a number stands among the generators, so this is the unit ideal";
            Some(Remark::new(sentence).suggest("leave it out if it is a label"))
        } else if letters(tokens, known) == ["t"] && !is_ideal {
            let sentence =
                "the polynomials in `t` are read as generators, not as a parametrisation";
            Some(
                Remark::new(sentence)
                    .suggest("for a branch, name the coordinates, as in x = t^2, y = t^3"),
            )
        } else {
            None
        };
    }
    if !is_principal {
        return None;
    }
    let summands = equality::split(tokens, &Kind::Plus);
    let is_bracket = |summand: &[Token]| {
        equality::unwrapped(summand).is_ok_and(|inner| inner.tokens.len() < summand.len())
    };
    if summands.len() > 1 && summands.iter().all(|summand| is_bracket(summand.0)) {
        let help = "for a sum of ideals, write ideal(...)+ideal(...)";
        return Some(
            Remark::new("this is read as one generator, a sum of polynomials").suggest(help),
        );
    }
    // Nobody writes a variable twice in one product.
    let has_operator =
        (tokens.iter()).any(|token| matches!(token.kind, Kind::Times | Kind::Open(_)));
    let terms = tokens.split(|token| matches!(token.kind, Kind::Plus | Kind::Minus | Kind::Equals));
    let is_list = |term: &[Token]| {
        let names = term
            .iter()
            .filter(|token| matches!(token.kind, Kind::Variable(_)));
        let is_spaced = names.clone().skip(1).any(|token| token.gap != Gap::None);
        is_spaced && (term.len() == tokens.len() || names.count() > letters(term, &[]).len())
    };
    (!has_operator && { terms }.any(is_list)).then(|| {
        Remark::new("this is read as one generator, in which a space is a product")
            .suggest("separate generators by commas")
    })
}

pub(crate) fn check(tokens: &[Token]) -> Result<()> {
    if let [
        Token {
            kind: Kind::Number(_),
            ..
        },
        second,
        ..,
    ] = tokens
        && second.gap == Gap::Line
    {
        let help = "from Macaulay2, paste the output of toString";
        return Err(mistake(
            &second.span,
            "a new line under what looks like an exponent",
            help,
        ));
    }
    let is_part = |token: &Token| {
        matches!(
            token.kind,
            Kind::Number(_) | Kind::Divide | Kind::Fraction | Kind::Minus
        ) || matches!(token.kind, Kind::Open(_) | Kind::Close(_) | Kind::Comma)
    };
    if let [first, second, .., last] = tokens
        && tokens.iter().all(is_part)
        && (first.kind == Kind::Fraction || second.kind == Kind::Divide)
        && tokens.iter().any(|token| token.kind == Kind::Comma)
        && last.kind == Kind::Close(')')
    {
        let cause = "the name of a quotient singularity, and no polynomial";
        return Err(hinted(&place(tokens), cause, Hint::GiveGraph));
    }
    check_calls(tokens)?;
    (0..tokens.len()).try_for_each(|start| check_at(&tokens[..start], &tokens[start..]))
}

/// Refuses `F(x, y)`, which would be a variable times an ideal.
fn check_calls(tokens: &[Token]) -> Result<()> {
    let mut callers: Vec<Option<&Token>> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match (&token.kind, callers.last().copied()) {
            (Kind::Open(_), _) => callers.push(tokens[..at].last()),
            (Kind::Close(_), _) => drop(callers.pop()),
            (
                Kind::Comma,
                Some(Some(Token {
                    kind: Kind::Variable(name),
                    span,
                    ..
                })),
            ) if !name.starts_with(word::is_coordinate) => {
                return Err(word::unknown_function(name, span));
            }
            _ => {}
        }
    }
    Ok(())
}

fn check_at(before: &[Token], rest: &[Token]) -> Result<()> {
    let [first, second, third, after @ ..] = rest else {
        return Ok(());
    };
    let previous = before.last().map(|token| &token.kind);
    let is_fraction =
        matches!(before, [.., name, _] if name.kind == Kind::Function(Function::Quotient));
    let span = first.span.start..third.span.end;
    match (previous, &first.kind, &second.kind, &third.kind) {
        (
            None | Some(Kind::Plus | Kind::Minus | Kind::Times | Kind::Open(_)),
            Kind::Number(_),
            Kind::Comma,
            Kind::Number(_),
        ) if third.span.start == first.span.end + 1 && !is_fraction => {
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
