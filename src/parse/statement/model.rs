//! A formula with all that it takes to evaluate it, apart from the rest of its text or file.

use std::sync::Arc;

use super::head::Head;
use crate::error::Error;
use crate::hint::Remark;
use crate::parse::formula::token::Span;
use crate::parse::lexeme::Lexeme;
use crate::parse::passage::{Passage, Voice};
use crate::parse::run::Run;

/// A letter, and a polynomial in any one letter of which it is a root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Extension {
    pub letter: String,
    pub polynomial: String,
}

/// A ring as a text declares it, or a field if it has no variables.
#[derive(Clone, Default)]
pub(crate) struct Ring {
    pub variables: Vec<String>,
    /// Whether there are no others. SymPy and Sage declare their symbols one after another.
    pub is_closed: bool,
    /// The letters of the field that have no minimal polynomial, or none yet.
    pub parameters: Vec<String>,
    pub extensions: Vec<Extension>,
    /// Whether the text chooses among the roots of those.
    pub is_embedded: bool,
    /// What it is divided by.
    pub relations: Vec<Arc<Statement>>,
    /// The other names of the variables, such as those in a ring of which it is a quotient.
    pub origins: Vec<Vec<String>>,
    /// Why nothing can be read in it.
    pub refusal: Option<Error>,
    pub remark: Option<Remark>,
    /// Where it is declared.
    pub place: Option<(Arc<Passage>, Span)>,
}

impl Ring {
    pub fn refused(refusal: Error) -> Self {
        Self {
            refusal: Some(refusal),
            ..Self::default()
        }
    }

    /// Whether it is the other ring or a quotient of that, as far as the relations tell.
    pub fn is_under(&self, other: &Self) -> bool {
        other.relations.len() <= self.relations.len()
            && (other.relations.iter().zip(&self.relations)).all(|(a, b)| Arc::ptr_eq(a, b))
    }
}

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
    /// The head and the formula, without what only wraps it, and with what its system implies.
    pub lexemes: Vec<Lexeme>,
    /// The left side, if that is a name.
    pub head: Option<Head>,
    /// Whether only the look of the right side says so.
    pub is_guessed: bool,
    pub is_constant: bool,
    pub uses: Vec<Use>,
    pub ring: Arc<Ring>,
    /// Whether the formula itself says that it lies in that ring.
    pub names_ring: bool,
    /// It grows from each statement of a text to the next.
    pub order: usize,
    /// The length of the longest chain of definitions that leads to it.
    pub depth: usize,
    pub remark: Option<Remark>,
    pub fault: Option<Error>,
}

impl Statement {
    pub fn run(&self) -> Run<'_> {
        Run::new(&self.passage.text, &self.lexemes)
    }

    pub fn code(&self) -> &str {
        &self.passage.text[self.span.clone()]
    }

    pub fn blame(&self, error: Error) -> Fault {
        Fault::new(&self.passage, error)
    }

    /// An error that lies in the declaration of its ring.
    pub fn blame_ring(&self, error: Error) -> Fault {
        match &self.ring.place {
            Some((passage, span)) => Fault::new(passage, error.at(span.clone())),
            None => self.blame(error),
        }
    }

    /// The right side.
    pub fn formula(&self) -> Run<'_> {
        (self.run()).from(self.head.as_ref().map_or(0, |head| head.length))
    }

    pub fn name(&self) -> Option<&str> {
        self.head.as_ref().map(|head| head.name.as_str())
    }

    pub fn keyword(&self) -> Option<&str> {
        self.head.as_ref()?.keyword.as_deref()
    }

    pub fn arguments(&self) -> &[String] {
        self.head.as_ref().map_or(&[], |head| &head.arguments)
    }

    /// Whether it is an entry of a printed list, which others may follow.
    pub fn is_printed_entry(&self) -> bool {
        let is_printed =
            |head: &Head| head.name.starts_with('_') || self.passage.voice == Voice::Printed;
        (self.head.as_ref()).is_some_and(|head| head.entry.is_some() && is_printed(head))
    }

    /// Moves those that it rests on to a list, as far as nothing else holds them.
    fn release(&mut self, pending: &mut Vec<Arc<Self>>) {
        pending.extend(self.uses.drain(..).map(|used| used.statement));
        if let Some(ring) = Arc::get_mut(&mut self.ring) {
            pending.append(&mut ring.relations);
        }
    }
}

/// A long chain of definitions is taken apart link by link, and not by recursion.
impl Drop for Statement {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        self.release(&mut pending);
        while let Some(next) = pending.pop() {
            if let Some(mut statement) = Arc::into_inner(next) {
                statement.release(&mut pending);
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
    /// It is what a ring is divided by.
    Relations,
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
