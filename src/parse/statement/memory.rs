//! What the statements so far have declared and defined, and how the next one adds to it.

use std::sync::Arc;

use super::command;
use super::declaration::Declaration;
use super::head::{self, Head};
use super::model::{Entry, Role, Statement};
use super::names::Definitions;
use super::naming::{Sequel, Surroundings};
use super::ring::DeclaredRing;
use crate::context::Limit;
use crate::error::Error;
use crate::parse::formula::token::{Span, mistake};
use crate::parse::formula::variables::Names;
use crate::parse::passage::Passage;
use crate::parse::scan;
use crate::parse::shape::{Shape, is_prose};

#[derive(Default)]
pub(super) struct Memory {
    /// The names that were declared outside the text. A file is read before they are known.
    pub names: Names,
    pub definitions: Definitions,
    pub ring: Arc<DeclaredRing>,
    count: usize,
    /// After a loop or a condition, it is not known which of two definitions of a name holds.
    pub is_steered: bool,
}

/// Whether it is Singular's `list L = y2-x3, x3+y4`, whose polynomials stand nowhere else.
fn is_list_of_formulas(statement: &Statement) -> bool {
    let mut words = scan::words(statement.formula()).filter(|word| word.name != "list");
    let keyword = statement
        .head
        .as_ref()
        .and_then(|head| head.keyword.as_deref());
    keyword == Some("list")
        && statement.formula().contains(['x', 'y'])
        && words.all(|word| !is_prose(word.name))
}

/// Whether it is the heading of a sheet that has one column.
fn is_heading(statement: &Statement) -> bool {
    statement.order == 1
        && statement.passage.name.is_none()
        && matches!(statement.code(), "f" | "F" | "f(x,y)" | "f(x, y)")
}

impl Memory {
    pub fn blank(&mut self, passage: &Arc<Passage>, span: Span) -> Statement {
        self.count += 1;
        Statement {
            passage: passage.clone(),
            span,
            head: None,
            is_guessed: false,
            is_constant: false,
            uses: Vec::new(),
            ambients: Vec::new(),
            ring: self.ring.clone(),
            order: self.count,
            depth: 0,
            fault: None,
        }
    }

    /// A statement that cannot be read. What it would have defined cannot be used either.
    pub fn refused(&mut self, passage: &Arc<Passage>, span: Span, fault: Error) -> Entry {
        let mut statement = self.blank(passage, span);
        statement.fault = Some(fault);
        let statement = Arc::new(statement);
        for name in command::assigned(statement.code()) {
            self.definitions.define(name, &statement, false);
        }
        Entry {
            statement,
            role: Role::Formula,
        }
    }

    pub fn declare(&mut self, declaration: Declaration, passage: &Arc<Passage>, span: Span) {
        let (name, mut ring) = match declaration {
            Declaration::Switch(ring) => return self.ring = ring,
            Declaration::Structure(name, ring) => (name, ring),
        };
        // Each doubles the degree at least, and every later statement would copy them.
        if ring.coefficients.extensions.len()
            > Limit::FieldDegree.most().max(1).ilog2() as usize + 1
        {
            ring.coefficients.extensions.clear();
            ring.coefficients.refusal = Some(Limit::FieldDegree.refusal());
        }
        ring.place = Some((passage.clone(), span));
        let letters = ring
            .coefficients
            .extensions
            .iter()
            .map(|extension| &extension.letter);
        for name in ring.variables.iter().chain(letters).chain(&ring.parameters) {
            self.definitions.forget(name);
        }
        let mut current = Arc::new(ring);
        match name {
            Some(name) => self.definitions.declare(name, current.clone()),
            None if current.variables == self.ring.variables => {
                self.definitions.replace(&self.ring, &current)
            }
            None => {}
        }
        // A field, or a ring in one variable for its polynomial, leaves the plane as it is.
        if current.variables.len() < 2 && self.ring.is_closed {
            if current.coefficients.extensions.is_empty() {
                return;
            }
            let ring = Arc::make_mut(&mut current);
            (ring.variables, ring.is_closed) = (self.ring.variables.clone(), true);
        }
        self.ring = current;
    }

    /// A statement with its head and the definitions that it uses. It is not yet defined itself.
    fn understood(&mut self, passage: &Arc<Passage>, span: Span, sequel: Sequel) -> Statement {
        let mut statement = self.blank(passage, span.clone());
        let text = &passage.code[span.clone()];
        if let Some(head) = Head::of(text) {
            let right = &text[head.length..];
            let mut uses = self.definitions.uses(right);
            uses.retain(|used| !head.arguments.contains(&used.name));
            let (names, ring, definitions) = (&self.names, &*self.ring, &self.definitions);
            if let Some(naming) = (Surroundings {
                names,
                ring,
                definitions,
                sequel,
            })
            .naming(&head, right, &uses)
            {
                (statement.is_guessed, statement.is_constant) =
                    (naming.is_guessed, naming.is_constant);
                (statement.head, statement.uses) = (Some(head), uses);
            }
        }
        if statement.head.is_none() {
            statement.uses = self.definitions.uses(text);
        }
        statement.ambients = self.definitions.ambients(statement.formula());
        let depths = statement.uses.iter().map(|used| used.statement.depth + 1);
        statement.depth = depths.max().unwrap_or(0);
        if let Err(error) = Limit::Nesting.check(statement.depth.max(statement.uses.len())) {
            let help = "so many definitions rest on one another; write a later one out in full";
            (statement.fault, statement.uses) = (Some(error.at(span).suggest(help)), Vec::new());
        } else if self.definitions.may_use_lost(statement.formula()) {
            let help = "this may use a definition that came past the limit; split the file";
            statement.fault = Some(Limit::Definitions.refusal().at(span).suggest(help));
        }
        statement
    }

    /// Makes every later use of a name an error, since a statement has left its value unknown.
    fn spoil(&mut self, name: &str, statement: &Statement, cause: String, help: &str) {
        let mut unknown = self.blank(&statement.passage, statement.span.clone());
        unknown.fault = Some(mistake(&statement.span, cause, help));
        self.definitions.define(name, &Arc::new(unknown), false);
    }

    fn define(&mut self, statement: &Arc<Statement>) {
        let Some(head) = &statement.head else { return };
        let whole = head::stem(&head.name);
        if head.entry.is_some() && (whole == "I" || self.definitions.get(whole).is_some()) {
            let cause = format!("`{whole}` is given entry by entry");
            self.spoil(whole, statement, cause, "give it at once, as in I = x2, y3");
        }
        if self.is_steered && self.definitions.get(&head.name).is_some() {
            let cause = format!(
                "`{}` is defined again after a loop or a condition",
                head.name
            );
            return self.spoil(
                &head.name,
                statement,
                cause,
                "give each polynomial a name of its own",
            );
        }
        // `z = x^2+y^3` is a curve, and z a variable in the lines below it.
        let is_label = statement.is_guessed && matches!(head.name.as_str(), "x" | "y" | "z");
        self.definitions.define(&head.name, statement, is_label);
    }

    /// Whether a statement is like `A2 y^2-x^3`.
    pub fn lacks_colon(&self, text: &str) -> bool {
        let (name, rest) = scan::first_word(text);
        let mut known = self.names.all().iter().chain(&self.ring.variables);
        rest.starts_with(' ')
            && rest.trim_start().starts_with(['x', 'y', '('])
            && rest.contains('x')
            && rest.contains('y')
            && !name.contains('_')
            && Shape::of(name) == Shape::Name
            && self.definitions.uses(name).is_empty()
            && !known.any(|known| name.starts_with(known.as_str()))
    }

    /// Whether a statement is words or a name, none of which is defined or declared.
    fn is_words(&self, statement: &Statement) -> bool {
        let (code, passage) = (statement.code(), &statement.passage);
        let is_known = |word: scan::Word<'_>| {
            let mut variables = self
                .ring
                .variables
                .iter()
                .filter(|name| name.len() > 1 || name.starts_with(char::is_uppercase));
            self.definitions.get(word.name).is_some()
                || (word.name.contains('_')
                    && self.definitions.get(head::stem(word.name)).is_some())
                || variables.any(|name| word.name.starts_with(name.as_str()))
        };
        let is_title = match Shape::of(code) {
            Shape::Words | Shape::Name => true,
            Shape::Formula => false,
            _ => passage.is_heading && passage.text.trim_end().ends_with(':'),
        };
        is_title && statement.head.is_none() && !scan::words(code).any(is_known)
    }

    pub fn formula(&mut self, passage: &Arc<Passage>, span: Span, sequel: Sequel) -> Entry {
        let statement = Arc::new(self.understood(passage, span.clone(), sequel));
        // `a = 2, b = 3` and `f = x^2, g = y^3` define two names each.
        let mut parts = Vec::new();
        if statement.code().contains(',') && Head::of(statement.code()).is_some() {
            for part in scan::split(statement.code(), ',')
                .into_iter()
                .take_while(|part| statement.code()[part.clone()].contains('='))
            {
                let part = span.start + part.start..span.start + part.end;
                parts.push(Arc::new(self.understood(passage, part, sequel)));
            }
        }
        if parts.len() < 2
            || parts.last().is_some_and(|last| last.span.end < span.end)
            || parts.iter().any(|part| part.head.is_none())
        {
            parts = vec![statement.clone()];
        }
        if is_list_of_formulas(&statement) {
            let help = "give each curve a line of its own, or write ideal in the place of list";
            let fault = mistake(&span, "a list, which holds curves or generators", help);
            return self.refused(passage, span, fault);
        }
        parts.iter().for_each(|part| self.define(part));
        let is_auxiliary = |part: &Arc<Statement>| {
            (part.head.as_ref()).is_some_and(|head| {
                let is_number = part.is_constant || command::is_measure(part.formula());
                head.is_auxiliary() || (is_number && !head.is_usual())
            })
        };
        let role = if parts.iter().all(is_auxiliary) && passage.name.is_none() {
            Role::Auxiliary
        } else if self.is_words(&statement) || (sequel == Sequel::Lines && is_heading(&statement)) {
            Role::Words
        } else {
            Role::Formula
        };
        if let (Some(label), Role::Formula) = (&passage.name, role) {
            self.definitions.label(label, &statement);
        }
        Entry { statement, role }
    }
}
