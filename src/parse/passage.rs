//! What the layout hands to the statements: a line, or several that belong together.

use super::formula::token::{Gap, Span};
use super::lexeme::{Lexeme, lex};
use super::run::Run;
use super::system::System;
use crate::error::Error;
use crate::hint::Remark;

/// Who wrote a passage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Voice {
    #[default]
    Page,
    /// The user, after a prompt.
    Typed,
    /// The same, and the program's answer follows.
    Answered,
    /// A program, in answer.
    Printed,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Passage {
    /// The number of its first line, from 1.
    pub line: usize,
    /// The lines as they stand.
    pub text: String,
    /// Those of the text, without prompts, list numbers, names, comments and other cells.
    pub lexemes: Vec<Lexeme>,
    pub name: Option<String>,
    /// The heading and the text of each cell, in a sheet with a header.
    pub cells: Vec<[String; 2]>,
    pub voice: Voice,
    pub system: System,
    /// Whether words here would be a title, wherever in the file it stands.
    pub is_heading: bool,
    /// Whether it is known to be one formula in x and y, and nothing else.
    pub is_plain: bool,
    pub remarks: Vec<Remark>,
    /// Why it cannot be read, if the layout shows that.
    pub fault: Option<Error>,
    /// Which of several texts it is from, and where in that text it begins.
    pub source: usize,
    pub offset: usize,
}

impl Passage {
    pub fn run(&self) -> Run<'_> {
        Run::new(&self.text, &self.lexemes)
    }

    /// Takes a part of the text for all that counts.
    pub fn lex(&mut self, part: Span) {
        self.lexemes = lex(&self.text, part);
    }

    pub fn is_typed(&self) -> bool {
        matches!(self.voice, Voice::Typed | Voice::Answered)
    }

    pub fn refuse(&mut self, fault: Error) {
        self.fault.get_or_insert(fault);
    }

    /// Adds the next line, after such a gap.
    pub fn append(&mut self, next: Self, gap: Gap) {
        let (start, first) = (self.text.len() + 1, self.lexemes.len());
        self.text.extend(["\n", &next.text]);
        self.lexemes
            .extend(next.lexemes.iter().map(|lexeme| Lexeme {
                start: start + lexeme.start,
                end: start + lexeme.end,
                ..*lexeme
            }));
        if let Some(lexeme) = self.lexemes.get_mut(first) {
            lexeme.gap = gap;
        }
        self.is_plain = false;
        if let Some(fault) = next.fault {
            self.refuse(shifted(fault, start));
        }
    }
}

/// An error in a part of a text that begins at `start`, as one in the whole.
pub(super) fn shifted(error: Error, start: usize) -> Error {
    match error.span() {
        Some(span) => error.at(start + span.start..start + span.end),
        None => error,
    }
}
