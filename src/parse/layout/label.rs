//! The name before a colon.

use super::comment;
use crate::parse::formula::token::mistake;
use crate::parse::formula::{equality, lexer};
use crate::parse::passage::Passage;
use crate::parse::scan;
use crate::parse::shape::{Shape, has_operator};

/// The colons that are no part of `:=`, `::` or `\:`, and stand in no brackets.
fn colons(text: &str) -> impl Iterator<Item = usize> {
    let stands_alone =
        |&at: &usize| !text[at + 1..].starts_with(['=', ':']) && !text[..at].ends_with(['\\', ':']);
    let colons = scan::outside(text).filter(|found| found.1 == ':');
    colons.map(|found| found.0).filter(stands_alone)
}

/// Maple ends a statement with a colon where it is not to be echoed.
fn end_statements(line: &mut Passage) {
    let end = comment::find(&line.code).unwrap_or(line.code.len());
    if let Some(start) = line.code[..end].find(":=") {
        for at in Vec::from_iter(colons(&line.code[..end]).filter(|&at| at > start)) {
            line.code.replace_range(at..=at, ";");
        }
    }
}

fn is_formula(text: &str) -> bool {
    let tokens = lexer::of_text(text, 0..text.len(), &[]).unwrap_or_default();
    equality::depths(&tokens).last() == Some(0) && !Shape::of(text).is_label()
}

/// Takes the name off a line. It ends at the last colon before any comment, or else holds the mark
/// of a comment itself, as in `curve #3: ...`.
pub(super) fn take(line: &mut Passage, is_file: bool) {
    if !line.code.contains(':') {
        return;
    }
    end_statements(line);
    comment::hide_after_semicolon(line);
    let code = line.code.as_str();
    let mark = comment::find(code).unwrap_or(code.len());
    // A name may open a bracket that it never closes.
    let any = || {
        code.rfind(": ")
            .filter(|_| scan::depth(code) > 0 && !code.contains('='))
    };
    let Some(colon) = (colons(&code[..mark]).last().or_else(|| colons(code).last())).or_else(any)
    else {
        return;
    };
    let (name, rest) = (scan::trim(&code[..colon]), &code[colon + 1..]);
    let rest = Shape::of(&rest[..comment::find(rest).unwrap_or(rest.len())]);
    let is_equation = has_operator(name) && Shape::of(name) == Shape::Formula;
    let refusal = if colon > mark && is_formula(&code[..mark]) {
        Some((
            "an ambiguous colon, which ends a name or stands in a comment",
            "put the comment on a line of its own",
        ))
    } else if is_equation && rest != Shape::Formula && rest != Shape::Empty {
        Some((
            "a colon after an equation",
            "put the name first, as in A2: y^2-x^3; quotients of ideals are not computed",
        ))
    } else if (name.ends_with(')') && name.to_lowercase().contains("ideal("))
        || (!is_file && has_operator(name))
    {
        Some((
            "a colon between two formulas",
            "separate generators with commas; quotients of ideals are not computed",
        ))
    } else {
        None
    };
    let bold = name
        .strip_prefix("**")
        .and_then(|name| name.strip_suffix("**"));
    let name = Some(bold.unwrap_or(name).to_owned()).filter(|name| !name.is_empty());
    if let Some((cause, help)) = refusal {
        line.refuse(mistake(&(colon..colon + 1), cause, help));
    }
    if rest == Shape::Empty && !is_equation {
        line.is_heading = true;
        line.hide(colon..colon + 1);
    } else {
        line.name = name;
        line.hide(0..colon + 1);
    }
}
