//! A formula with all that it takes to evaluate it, apart from the rest of its text or file.

use std::sync::Arc;

use super::head::Head;
use super::ring::DeclaredRing;
use crate::error::Error;
use crate::parse::formula::token::Span;
use crate::parse::passage::Passage;

/// A name in a formula, and the statement that defined it.
#[derive(Clone)]
pub(crate) struct Use {
    pub name: String,
    pub statement: Arc<Statement>,
    /// Whether the name is too like a variable to stand for that statement.
    pub is_label: bool,
}

pub(crate) struct Statement {
    pub passage: Arc<Passage>,
    /// Its place in the passage, with the head.
    pub span: Span,
    /// The left side, if that is a name.
    pub head: Option<Head>,
    /// Whether only the look of the right side says so.
    pub is_guessed: bool,
    pub is_constant: bool,
    pub uses: Vec<Use>,
    /// The names of rings and spaces in it.
    pub ambients: Vec<String>,
    pub ring: Arc<DeclaredRing>,
    /// It grows from each statement of a text to the next.
    pub order: usize,
    /// The length of the longest chain of definitions that leads to it.
    pub depth: usize,
    pub fault: Option<Error>,
}

impl Statement {
    pub fn code(&self) -> &str {
        &self.passage.code[self.span.clone()]
    }

    pub fn blame(&self, error: Error) -> Fault {
        Fault::new(&self.passage, error)
    }

    /// The right side.
    pub fn formula(&self) -> &str {
        &self.code()[self.head.as_ref().map_or(0, |head| head.length)..]
    }

    pub fn name(&self) -> Option<&str> {
        self.head.as_ref().map(|head| head.name.as_str())
    }

    pub fn arguments(&self) -> &[String] {
        self.head.as_ref().map_or(&[], |head| &head.arguments)
    }
}

/// A long chain of definitions is taken apart link by link, and not by recursion.
impl Drop for Statement {
    fn drop(&mut self) {
        let mut pending = std::mem::take(&mut self.uses);
        while let Some(used) = pending.pop() {
            if let Some(mut statement) = Arc::into_inner(used.statement) {
                pending.append(&mut statement.uses);
            }
        }
    }
}

/// An error, with its span in this passage.
pub(crate) struct Fault {
    pub passage: Arc<Passage>,
    pub error: Error,
}

impl Fault {
    pub fn new(passage: &Arc<Passage>, error: Error) -> Self {
        Self {
            passage: passage.clone(),
            error,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It gives a curve or an ideal, or an error in its place.
    Formula,
    /// It defines a number, or something else that is no curve.
    Auxiliary,
    /// It is the bare name of an earlier formula.
    Echo,
    /// It asks something about an earlier formula.
    Question,
    /// It has words and no formula, and may be a title.
    Words,
}

pub(crate) struct Entry {
    pub statement: Arc<Statement>,
    pub role: Role,
}
