//! Which two variables a formula is in.

use super::token::{Kind, Span, Token, hinted};
use super::word::{irrational, is_letter};
use crate::error::{Error, Result};
use crate::hint::Hint;

/// The first few variables of the tokens, each with the place where it first stands.
pub(super) fn used(tokens: &[Token]) -> Vec<(&str, &Span)> {
    const ENOUGH: usize = 8;
    let mut names: Vec<(&str, &Span)> = Vec::new();
    for token in tokens {
        if let Kind::Variable(name) = &token.kind
            && names.len() < ENOUGH
            && names.iter().all(|known| known.0 != &**name)
        {
            names.push((name, &token.span));
        }
    }
    names
}

/// Alphabetical order, with subscripts in numerical order.
pub(super) fn sorted(mut names: [String; 2]) -> [String; 2] {
    names.sort_by_key(|name| (name.to_lowercase().chars().next(), name.len(), name.clone()));
    names
}

/// The declared variables, or else those that occur.
pub(super) fn choose(tokens: &[Token], declared: Option<&[String; 2]>) -> Result<[String; 2]> {
    let mut used = used(tokens);
    if let Some([u, v]) = declared {
        return match used.iter().find(|(name, _)| name != u && name != v) {
            Some((name, span)) => {
                Err(third(name, span).with_hint(Hint::OtherVariables(vec![u.clone(), v.clone()])))
            }
            None => Ok([u.clone(), v.clone()]),
        };
    }
    for (index, (name, span)) in used.iter().enumerate() {
        if let Some((other, _)) = used[..index]
            .iter()
            .find(|o| o.0.eq_ignore_ascii_case(name))
        {
            let help = Hint::NameVariables(Some([*other, *name].map(String::from)));
            return Err(hinted(
                span,
                format!("`{other}` and `{name}` both occur"),
                help,
            ));
        }
    }
    used.sort_by_key(|(name, _)| match *name {
        "x" | "y" => 0,
        "i" | "I" => 2,
        _ => 1,
    });
    match used.as_slice() {
        [] => Ok(["x", "y"].map(String::from)),
        [(name, _)] => Ok(sorted([(*name).into(), partner(name)])),
        [(u, _), (v, _)] => Ok(sorted([(*u).into(), (*v).into()])),
        [_, _, (name @ ("i" | "I"), span), ..] => Err(irrational(name, span)),
        [_, _, (name, span), ..] => Err(third(name, span)),
    }
}

fn third(name: &str, span: &Span) -> Error {
    hinted(span, format!("a third variable, `{name}`"), Hint::GiveGraph)
}

/// The usual companion of a variable that occurs alone.
fn partner(name: &str) -> String {
    const PAIRS: [[&str; 2]; 5] = [["x", "y"], ["X", "Y"], ["u", "v"], ["s", "t"], ["a", "b"]];
    match (
        name.split_once('_'),
        PAIRS.iter().find(|pair| pair.contains(&name)),
    ) {
        (Some((letter, "1")), _) => format!("{letter}_2"),
        (Some((letter, _)), _) => format!("{letter}_1"),
        (None, Some(pair)) => pair[usize::from(pair[0] == name)].into(),
        (None, None) => "y".into(),
    }
}

/// Refuses anything but two different names, each a letter and then letters, digits or `_`.
pub(super) fn check_names([u, v]: &[String; 2]) -> Result<()> {
    for name in [u, v] {
        let is_part = |c: char| is_letter(c) || c.is_ascii_digit() || c == '_';
        if !name.starts_with(is_letter) || !name.chars().all(is_part) {
            return Err(Error::input(format!(
                "`{}` is not a name for a variable",
                name.escape_debug()
            ))
            .suggest("a name is a letter, and then letters, digits or underscores"));
        }
    }
    if u == v {
        return Err(Error::input(format!("both variables are called `{u}`")));
    }
    Ok(())
}
