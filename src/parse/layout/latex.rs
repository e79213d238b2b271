//! The parts of a LaTeX or Markdown page that hold no mathematics.

use crate::parse::lexeme::{Lexeme, lists};
use crate::parse::run::Run;

/// The environments in which a line break means nothing.
const DISPLAYS: &str = "equation displaymath align aligned alignat flalign eqnarray gather gathered \
    multline split";

/// Whether a line is a rule, a fence, or a command for the page.
pub(super) fn is_furniture(line: &str) -> bool {
    const COMMANDS: &str = "hline toprule midrule bottomrule centering documentclass usepackage \
        section subsection caption";
    let command = line
        .strip_prefix('\\')
        .and_then(|rest| rest.split(|c: char| !c.is_alphabetic()).next());
    command.is_some_and(|name| lists(COMMANDS, name))
        || line.starts_with("```")
        || (line.len() > 2 && line.chars().all(|c| "-=_*~|:+ ".contains(c)))
}

/// Drops the commands that open, close, number and end a line. Tells whether it ends a row.
pub(super) fn drop_markup(text: &str, lexemes: &mut Vec<Lexeme>) -> bool {
    let (mut rest, mut kept) = (Run::new(text, lexemes), Vec::new());
    while let Some(&first) = rest.lexemes.first() {
        let arguments = match rest.first() {
            ["\\begin", _, "tabular" | "array" | "alignat"] => Some(2),
            ["\\begin" | "\\end" | "\\label" | "\\tag", ..] => Some(1),
            ["\\nonumber" | "\\notag" | "\\hline", ..] => Some(0),
            _ => None,
        };
        let skipped =
            |count| (0..count).try_fold(rest.from(1), |rest: Run<'_>, _| Some(rest.bracket()?.1));
        match arguments.map(skipped) {
            Some(Some(after)) => rest = after,
            // With no end to its argument, it is left to be refused.
            Some(None) => break,
            None => {
                kept.push(first);
                rest = rest.from(1);
            }
        }
    }
    kept.extend(rest.lexemes);
    *lexemes = kept;
    lexemes
        .pop_if(|last| last.spelling(text) == "\\\\")
        .is_some()
}

/// The displayed equation that the lines are in.
#[derive(Default)]
pub(super) struct Display {
    /// The line on which it begins, and the number of its rows so far.
    pub row: Option<[usize; 2]>,
}

impl Display {
    /// No display goes on past a blank line.
    pub fn close(&mut self) {
        self.row = None;
    }

    /// Drops the markup of a line, and gives the display and the row that it is in.
    pub fn read(
        &mut self,
        line: usize,
        text: &str,
        lexemes: &mut Vec<Lexeme>,
    ) -> Option<[usize; 2]> {
        if !text.contains(['\\', '&', '$']) {
            return self.row;
        }
        let run = Run::new(text, lexemes);
        let has = |command| {
            (0..run.len()).any(|at| run.at(at) == command && lists(DISPLAYS, run.at(at + 2)))
        };
        let is_lone = |mark, mate| {
            run.iter()
                .filter(|sign| [mark, mate].contains(sign))
                .count()
                == 1
        };
        let begins = (run.at(0) == "\\[" && is_lone("\\[", "\\]"))
            || (run.at(0) == "$$" && is_lone("$$", "$$") && self.row.is_none());
        let ends = !begins && matches!(run.last(), "\\]" | "$$") && is_lone(run.last(), "\\[");
        let (opens, closes) = (begins || has("\\begin"), ends || has("\\end"));
        // The sign that aligns stands first, or beside the sign of an equation.
        let is_kept = |&at: &usize| {
            run.at(at) != "&"
                || !(at == usize::from(begins)
                    || run.at(at - 1) == "="
                    || lists("= :=", run.at(at + 1)))
        };
        let kept = (usize::from(begins)..run.len() - usize::from(ends)).filter(is_kept);
        *lexemes = kept.map(|at| run.lexemes[at]).collect();
        let rows = usize::from(drop_markup(text, lexemes));
        let row = self.row.or(opens.then_some([line, 0]));
        self.row = row
            .filter(|_| !closes)
            .map(|[line, row]| [line, row + rows]);
        row
    }
}
