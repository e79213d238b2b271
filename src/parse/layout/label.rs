//! The name before a colon.

use super::comment;
use crate::parse::formula::lexer;
use crate::parse::formula::token::mistake;
use crate::parse::lexeme::{Lexeme, lists};
use crate::parse::passage::Passage;
use crate::parse::run::Run;
use crate::parse::shape::{Shape, has_operator};
use crate::parse::system::System;

/// The colons that are no part of `::`, and stand in no brackets.
fn colons(run: Run<'_>) -> impl Iterator<Item = usize> {
    let is_alone = move |&at: &usize| run.at(at + 1) != ":" && run.at(at.wrapping_sub(1)) != ":";
    let colons = run.outside().filter(|found| found.1 == ":");
    colons.map(|found| found.0).filter(is_alone)
}

/// Maple ends a statement with a colon where it is not to be echoed.
fn end_statements(line: &mut Passage) {
    let run = line.run();
    let run = run.to(comment::find(run).unwrap_or(run.len()));
    if let Some(start) = run
        .find(":=")
        .or((line.system == System::Maple).then_some(0))
    {
        for (at, span) in Vec::from_iter(
            colons(run)
                .filter(|&at| at > start)
                .map(|at| (at, run.span_of(at))),
        ) {
            line.lexemes[at] = Lexeme::implied(";", span);
        }
    }
}

fn is_formula(run: Run<'_>) -> bool {
    !run.is_empty()
        && run.depth() == 0
        && !Shape::of(run).is_label()
        && lexer::tokens(run, &[]).is_ok()
}

/// Takes the name off a line. It ends at the last colon before any comment, or else holds the mark
/// of a comment itself, as in `curve #3: ...`.
pub(super) fn take(line: &mut Passage, is_file: bool) {
    if !line.run().has(":") {
        return;
    }
    end_statements(line);
    comment::drop_sure(line, true, is_file);
    let run = line.run();
    let mark = comment::find(run).unwrap_or(run.len());
    // A name may open a bracket that it never closes.
    let any = || {
        let colon = (0..run.len()).rfind(|&at| run.at(at) == ":" && !run.is_joined(at + 1));
        colon.filter(|_| run.depth() > 0 && !run.has("= :="))
    };
    let Some(colon) = (colons(run.to(mark)).last().or_else(|| colons(run).last())).or_else(any)
    else {
        return;
    };
    // In `$C: y^2 = x^3$`, the first sign belongs to the formula.
    let is_inside = lists("$ $$ \\( \\[", run.at(0)) && !run.part(1, colon).has("$ $$ \\) \\]");
    let start = usize::from(is_inside);
    let (name, rest) = (run.part(start, colon), run.from(colon + 1));
    let rest = Shape::of(rest.to(comment::find(rest).unwrap_or(rest.len())));
    let is_bold =
        name.source().len() > 4 && name.source().starts_with("**") && name.source().ends_with("**");
    let name = name.inner(usize::from(is_bold), usize::from(is_bold));
    let is_equation = has_operator(name.source());
    let refusal = if colon > mark && is_formula(run.to(mark)) {
        Some((
            "an ambiguous colon, which ends a name or stands in a comment",
            "put the comment on a line of its own",
        ))
    } else if is_equation && rest != Shape::Formula && rest != Shape::Empty {
        Some((
            "a colon after an equation",
            "put the name first, as in A2: y^2-x^3; quotients of ideals are not computed",
        ))
    } else if (name.last() == ")" && name.source().to_lowercase().contains("ideal("))
        || (!is_file && is_equation)
    {
        Some((
            "a colon between two formulas",
            "separate generators with commas; quotients of ideals are not computed",
        ))
    } else {
        None
    };
    let (span, name) = (run.span_of(colon), name.source().to_owned());
    if let Some((cause, help)) = refusal {
        line.refuse(mistake(&span, cause, help));
    }
    if rest == Shape::Empty && !is_equation {
        line.is_heading = true;
        line.lexemes.remove(colon);
    } else {
        line.name = Some(name).filter(|name| !name.is_empty());
        line.lexemes.drain(start..=colon);
    }
}
