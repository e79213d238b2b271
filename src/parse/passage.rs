//! What the layout hands to the statements: a line, or several that belong together.

use super::formula::token::Span;
use super::scan;
use crate::error::Error;
use crate::hint::Remark;

/// Who wrote a passage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Voice {
    #[default]
    Page,
    /// The user, after a prompt.
    Typed,
    /// A program, in answer.
    Printed,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Passage {
    /// The number of its first line, from 1.
    pub line: usize,
    /// The lines as they stand.
    pub text: String,
    /// The same bytes, with spaces for prompts, list numbers, names, comments and other cells.
    pub code: String,
    pub name: Option<String>,
    pub voice: Voice,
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
    pub fn new(line: usize, text: String) -> Self {
        Self {
            line,
            code: text.clone(),
            text,
            ..Self::default()
        }
    }

    pub fn span(&self) -> Span {
        scan::trimmed(&self.code, 0..self.code.len())
    }

    pub fn content(&self) -> &str {
        scan::trim(&self.code)
    }

    pub fn hide(&mut self, span: Span) {
        scan::hide(&mut self.code, span);
    }

    pub fn refuse(&mut self, fault: Error) {
        self.fault.get_or_insert(fault);
    }

    /// Adds the next line.
    pub fn append(&mut self, next: Self) {
        for (ours, theirs) in [(&mut self.text, &next.text), (&mut self.code, &next.code)] {
            ours.push('\n');
            ours.push_str(theirs);
        }
        self.is_plain = false;
        let start = self.text.len() - next.text.len();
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
