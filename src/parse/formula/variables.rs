//! Which variables a formula is in.

use super::token::{Kind, Span, Token, hinted, mistake};
use super::word::{is_coordinate, is_letter};
use crate::algebra::Field;
use crate::error::{Error, Result};
use crate::hint::Hint;

pub(crate) const MOST_VARIABLES: usize = 64;

/// The names that were declared: the variables, if any, and then the letters of the field.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    all: Vec<String>,
    variables: usize,
}

impl Names {
    pub fn new(variables: &[String], field: &Field) -> Result<Self> {
        check_names(variables)?;
        let letters = field.declared.iter().map(|declared| &declared.0);
        if let Some(letter) = letters.clone().find(|letter| variables.contains(letter)) {
            return Err(Error::input(format!(
                "`{letter}` is the letter of the field or has a value, and so is no variable"
            ))
            .suggest("use another letter for the number, as in a^2-2"));
        }
        Ok(Self {
            all: variables.iter().chain(letters).cloned().collect(),
            variables: variables.len(),
        })
    }

    pub fn all(&self) -> &[String] {
        &self.all
    }

    pub fn variables(&self) -> &[String] {
        &self.all[..self.variables]
    }

    pub fn letters(&self) -> &[String] {
        &self.all[self.variables..]
    }
}

/// The first few letters of the tokens other than the `known` ones, each with the place where it
/// first stands.
pub(crate) fn used<'a>(
    tokens: impl IntoIterator<Item = &'a Token>,
    known: &[String],
) -> Vec<(&'a str, &'a Span)> {
    let mut names: Vec<(&str, &Span)> = Vec::new();
    for token in tokens {
        if let Kind::Variable(name) = &token.kind
            && names.len() <= MOST_VARIABLES
            && names.iter().all(|found| found.0 != &**name)
            && known.iter().all(|letter| letter != &**name)
        {
            names.push((name, &token.span));
        }
    }
    names
}

/// Alphabetical order, with subscripts in numerical order.
pub(crate) fn sorted(names: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    let mut names: Vec<String> = names.into_iter().map(Into::into).collect();
    names.sort_by_key(|name| (name.to_lowercase().chars().next(), name.len(), name.clone()));
    names
}

/// Whether a letter is the imaginary unit wherever it is no variable.
pub(crate) fn is_imaginary(name: &str) -> bool {
    matches!(name, "i" | "I")
}

/// A name, and where it first stands.
pub(crate) type Occurrence = (String, Span);

/// Where a formula is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    /// In two variables.
    Affine,
    /// In two variables, or in three homogeneous ones.
    Plane,
    /// In any number of variables.
    Any,
}

/// The declared variables, or else those that are `used` beside the letters of the field. Also gives
/// the least usual of them, with its place.
pub(crate) fn choose(
    mut used: Vec<(&str, &Span)>,
    names: &Names,
    space: Space,
) -> Result<(Vec<String>, Option<Occurrence>)> {
    let declared = names.variables();
    let last = |used: &[(&str, &Span)]| {
        used.last()
            .map(|&(name, span)| (name.to_owned(), span.clone()))
    };
    let unusual = |(name, _): &(&str, &Span)| {
        (
            !matches!(*name, "x" | "y"),
            !name.starts_with(is_coordinate),
        )
    };
    if space != Space::Any && !matches!(declared.len(), 0 | 2 | 3) {
        let cause = format!("a plane has no {} variables", declared.len());
        return Err(Error::input(cause).with_hint(Hint::GiveGraph));
    } else if !declared.is_empty() {
        let is_stray =
            |name: &str| !is_imaginary(name) && declared.iter().all(|variable| variable != name);
        return match used.iter().find(|(name, _)| is_stray(name)) {
            Some((name, span)) => {
                let error = match space {
                    Space::Any => hinted(
                        span,
                        format!("`{name}` is no variable of the surface"),
                        Hint::GiveValue((*name).into()),
                    ),
                    _ => extra(declared.len(), name, span),
                };
                let is_parameter = !name.starts_with(is_coordinate)
                    && (used.len() > declared.len() || space == Space::Any);
                Err(match is_parameter {
                    true => error,
                    false => error.with_hint(Hint::OtherVariables(declared.into())),
                })
            }
            None => {
                used.retain(|(name, _)| declared.iter().any(|variable| variable == name));
                used.sort_by_key(unusual);
                Ok((declared.into(), last(&used)))
            }
        };
    }
    let others = used.iter().filter(|(name, _)| !is_imaginary(name)).count();
    // In a space, i may be one of a run of letters.
    let is_in_run = others < 3 || used.iter().any(|(name, _)| matches!(*name, "h" | "j"));
    if others >= 2 && !(space == Space::Any && is_in_run) {
        used.retain(|(name, _)| !is_imaginary(name));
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
    if let Some((_, span)) = used.get(MOST_VARIABLES) {
        let cause = format!("more than {MOST_VARIABLES} variables");
        return Err(mistake(span, cause, "eliminate those that are not needed"));
    } else if space == Space::Any {
        return Ok((sorted(used.iter().map(|variable| variable.0)), None));
    }
    used.sort_by_key(unusual);
    if let Some((name, span)) = used.last().filter(|last| last.0 == "m" && used.len() != 2) {
        return Err(hinted(
            span,
            format!("an ambiguous `{name}`, which is a variable, a parameter or the maximal ideal"),
            Hint::MaximalIdeal,
        ));
    }
    let variables = match used.as_slice() {
        [] => sorted(["x", "y"]),
        [(name, _)] => sorted([(*name).into(), partner(name)]),
        [_, _] | [_, _, _] => sorted(used.iter().map(|variable| variable.0)),
        [_, _, third, rest @ ..] => {
            let is_form =
                third.0.starts_with(is_coordinate) && !rest[0].0.starts_with(is_coordinate);
            let (name, span) = if is_form { &rest[0] } else { third };
            return Err(extra(2 + usize::from(is_form), name, span));
        }
    };
    Ok((variables, last(&used)))
}

/// The refusal of one variable more than so many.
pub(crate) fn extra(allowed: usize, name: &str, span: &Span) -> Error {
    let ordinal = if allowed == 2 { "third" } else { "fourth" };
    let cause = format!("a {ordinal} variable, `{name}`");
    match name.starts_with(is_coordinate) {
        true => hinted(span, cause, Hint::GiveGraph),
        false => hinted(
            span,
            cause + ", or a parameter with no value",
            Hint::GiveValue(name.into()),
        ),
    }
}

/// The usual companion of a variable that occurs alone.
pub(crate) fn partner(name: &str) -> String {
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

/// Refuses anything but different names, each a letter and then letters, digits or `_`.
pub(crate) fn check_names(names: &[String]) -> Result<()> {
    for (index, name) in names.iter().enumerate() {
        let is_part = |c: char| is_letter(c) || c.is_ascii_digit() || c == '_';
        if !name.starts_with(is_letter) || !name.chars().all(is_part) {
            return Err(Error::input(format!(
                "`{}` is not a name for a variable",
                name.escape_debug()
            ))
            .suggest("a name is a letter, and then letters, digits or underscores"));
        }
        if names[..index].contains(name) {
            return Err(Error::input(format!("both variables are called `{name}`")));
        }
    }
    Ok(())
}
