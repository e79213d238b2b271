//! What the statements so far have declared and defined, and how the next one adds to it.

use std::sync::Arc;

use super::declaration::Declaration;
use super::head::{self, Head};
use super::model::{Entry, Ring, Role, Statement, Use};
use super::names::Definitions;
use super::naming::{Sequel, Surroundings};
use super::ring::{Draft, Rings};
use super::wrapper::Bare;
use super::{command, dialect};
use crate::context::Limit;
use crate::error::{Error, Result};
use crate::hint::Remark;
use crate::parse::formula::function::Function;
use crate::parse::formula::token::{Span, mistake};
use crate::parse::formula::variables::{MOST_VARIABLES, Names};
use crate::parse::formula::word::is_coordinate;
use crate::parse::lexeme::Lexeme;
use crate::parse::passage::{Passage, Voice};
use crate::parse::run::Run;
use crate::parse::system::{Habit, System};

#[derive(Default)]
pub(super) struct Memory {
    /// The names that were declared outside the text. A file is read before they are known.
    pub names: Names,
    pub definitions: Definitions,
    pub ring: Arc<Ring>,
    count: usize,
    /// After a loop or a condition, it is not known which of two definitions of a name holds.
    pub is_steered: bool,
}

impl Memory {
    pub fn rings(&self, system: System) -> Rings<'_> {
        let definitions = &self.definitions;
        Rings {
            definitions,
            system,
            is_expected: false,
        }
    }

    /// Whether a word is a variable or a letter of the field, or is defined.
    pub fn knows(&self, word: &str) -> bool {
        let ring = &self.ring;
        let mut names = (self
            .names
            .all()
            .iter()
            .chain(&ring.variables)
            .chain(&ring.parameters))
        .chain(ring.extensions.iter().map(|extension| &extension.letter));
        names.any(|name| name == word)
            || self.definitions.get(word).is_some()
            || self.definitions.ring(word).is_some()
    }

    pub fn blank(&mut self, passage: &Arc<Passage>, span: Span, lexemes: Vec<Lexeme>) -> Statement {
        self.count += 1;
        Statement {
            passage: passage.clone(),
            span,
            lexemes,
            head: None,
            is_guessed: false,
            is_constant: false,
            uses: Vec::new(),
            ring: self.ring.clone(),
            names_ring: false,
            order: self.count,
            depth: 0,
            remark: None,
            fault: None,
        }
    }

    fn faulty(&mut self, passage: &Arc<Passage>, span: Span, fault: Error) -> Arc<Statement> {
        let mut statement = self.blank(passage, span, Vec::new());
        statement.fault = Some(fault);
        Arc::new(statement)
    }

    /// A statement that cannot be read. What it would have defined cannot be used either.
    pub fn refused(&mut self, passage: &Arc<Passage>, run: Run<'_>, fault: Error) -> Entry {
        let statement = self.faulty(passage, run.span(), fault);
        self.spoil(run, &statement);
        let role = Role::Formula;
        Entry { statement, role }
    }

    /// Makes every later use of the names that a run assigns an error, that of a faulty statement.
    pub fn spoil(&mut self, run: Run<'_>, statement: &Arc<Statement>) {
        let is_script = statement.passage.system.has(Habit::Assigns);
        let indexed = Head::of(run).filter(|head| head.is_certain || !head.is_coordinate());
        for name in command::assigned(run).chain(indexed.iter().map(|head| head.name.as_str())) {
            let is_variable = name.starts_with(is_coordinate);
            if !is_variable || is_script || self.definitions.get(name).is_some() {
                self.definitions.define(name, statement, false);
            }
        }
    }

    /// The ring of a draft that stands at `span`.
    fn finished(&mut self, draft: Draft<'_>, passage: &Arc<Passage>, span: Span) -> Arc<Ring> {
        let mut ring = draft.ring;
        ring.extensions
            .retain(|extension| !extension.letter.is_empty());
        ring.is_closed = ring.variables.len() > 1 || (ring.is_closed && ring.refusal.is_some());
        ring.place = Some((passage.clone(), span));
        // Every later ring may copy these. Each extension doubles the degree at least.
        let steps = ring.relations.len() + draft.relations.len() + ring.origins.len();
        let refusal =
            if ring.extensions.len() > Limit::FieldDegree.most().max(1).ilog2() as usize + 1 {
                Some(Limit::FieldDegree.refusal())
            } else {
                let error = Error::input("a ring that is made in too many steps");
                (steps + ring.parameters.len() > MOST_VARIABLES)
                    .then(|| error.suggest("declare it at once"))
            };
        if let Some(refusal) = refusal {
            let (place, is_closed) = (ring.place, ring.is_closed);
            return Arc::new(Ring {
                place,
                is_closed,
                ..Ring::refused(refusal)
            });
        }
        for relations in draft.relations {
            let outer = std::mem::replace(&mut self.ring, Arc::new(ring.clone()));
            let mut statement = self.understood(passage, relations, None, Sequel::Nothing);
            statement.ring = std::mem::replace(&mut self.ring, outer);
            ring.relations.push(Arc::new(statement));
        }
        if !draft.images.is_empty() && draft.images != ring.variables {
            (ring.origins).push(std::mem::replace(&mut ring.variables, draft.images));
        }
        Arc::new(ring)
    }

    /// Also gives what a new quotient ring is last divided by.
    pub fn declare(
        &mut self,
        declaration: Declaration<'_>,
        passage: &Arc<Passage>,
        span: Span,
    ) -> Option<Arc<Statement>> {
        let has_shelves = passage.system.has(Habit::KeepsNamesInRings);
        let mut relations = None;
        let mut ring: Arc<Ring> = match declaration {
            Declaration::Switch(name) => {
                self.ring = self.definitions.ring(name).cloned().unwrap_or_else(|| {
                    let error = Error::input(format!("the ring `{name}` is not declared"));
                    let mut ring = Ring::refused(error.suggest("paste its declaration too"));
                    ring.place = Some((passage.clone(), span));
                    Arc::new(ring)
                });
                if has_shelves {
                    self.definitions.enter(name, false);
                }
                return relations;
            }
            Declaration::Change(mut changed) => {
                changed.place = Some((passage.clone(), span));
                changed.extensions.truncate(MOST_VARIABLES);
                let ring = changed.into();
                self.definitions.replace(&ring);
                ring
            }
            Declaration::New(names, draft, is_entered) => {
                let is_quotient = !draft.relations.is_empty();
                let new = self.finished(*draft, passage, span);
                relations = new.relations.last().filter(|_| is_quotient).cloned();
                for name in names {
                    if has_shelves {
                        self.definitions.enter(&name, true);
                    }
                    self.definitions.declare(name, new.clone());
                }
                if !is_entered {
                    return relations;
                }
                new
            }
        };
        let letters = ring.extensions.iter().map(|extension| &extension.letter);
        for name in ring.variables.iter().chain(letters).chain(&ring.parameters) {
            self.definitions.forget(name);
        }
        // A field, or a ring in one variable for its polynomial, leaves the plane as it is.
        let is_field =
            ring.variables.len() < 2 && !ring.is_closed && self.ring.is_closed && !has_shelves;
        if is_field && !ring.extensions.is_empty() {
            let ring = Arc::make_mut(&mut ring);
            (ring.variables, ring.is_closed) = (self.ring.variables.clone(), true);
            (ring.relations, ring.origins) =
                (self.ring.relations.clone(), self.ring.origins.clone());
            ring.refusal = ring.refusal.take().or(self.ring.refusal.clone());
        } else if is_field {
            return relations;
        }
        self.ring = ring;
        relations
    }

    /// Parts a statement from its ring, and spells out what its system implies.
    fn unwrap(
        &mut self,
        statement: &mut Statement,
        run: Run<'_>,
        head: Option<&Head>,
    ) -> Result<()> {
        let (passage, system) = (statement.passage.clone(), statement.passage.system);
        dialect::check(run, system)?;
        let bare = Bare::of(run, head, self.rings(system))?;
        statement.names_ring = bare.named.is_some() || bare.written.is_some();
        match (bare.named, bare.written) {
            (_, Some((draft, span))) if draft.ring.variables.len() > 1 => {
                statement.ring = self.finished(draft, &passage, span);
                statement.order = self.blank(&passage, 0..0, Vec::new()).order;
            }
            (Some(ring), _) => statement.ring = ring,
            (_, Some((draft, _))) => {
                let ring = Arc::make_mut(&mut statement.ring);
                ring.parameters.extend(draft.ring.parameters);
                ring.extensions.extend(draft.ring.extensions);
                ring.remark = draft.ring.remark.or(ring.remark.take());
            }
            _ => {}
        }
        statement.lexemes = bare.lexemes;
        if system.has(Habit::RaisesMonomials) {
            // With no ring, `x2^3` may be a power of a variable `x2`.
            let is_name = |word: &str| {
                word.chars().count() == 1
                    || word.contains('_')
                    || self.knows(word)
                    || (!self.ring.is_closed && word.ends_with(char::is_numeric))
            };
            (statement.lexemes, statement.remark) = dialect::grouped(statement.run(), is_name)?;
        }
        Ok(())
    }

    /// The definitions that a formula uses. Singular's `imap(r, f)` and `fetch(r, f)` become `f`, if
    /// the two rings have the same variables.
    fn uses(&self, statement: &mut Statement, start: usize) -> Vec<Use> {
        // What a program prints is in the variables alone.
        let end = if statement.passage.voice == Voice::Printed {
            0
        } else {
            usize::MAX
        };
        let formula = statement.run().part(start, end);
        if let ["imap" | "fetch", "(", ring, ",", name, ")", ""] = formula.first()
            && let Some(used) = self.definitions.shelved(ring, name)
            && used.statement.ring.variables == statement.ring.variables
        {
            statement.lexemes.swap(start, start + 4);
            statement.lexemes.truncate(start + 1);
            statement.names_ring = true;
            return vec![used.clone()];
        }
        self.definitions.uses(formula)
    }

    /// A statement with its ring, its head and the definitions that it uses. It is not yet defined itself.
    pub fn understood(
        &mut self,
        passage: &Arc<Passage>,
        run: Run<'_>,
        head: Option<Head>,
        sequel: Sequel,
    ) -> Statement {
        let mut statement = self.blank(passage, run.span(), Vec::new());
        if let Err(fault) = self.unwrap(&mut statement, run, head.as_ref()) {
            (statement.lexemes, statement.fault) = (run.lexemes.into(), Some(fault));
        }
        if let Some(head) = head {
            let mut uses = self.uses(&mut statement, head.length);
            uses.retain(|used| !head.arguments.contains(&used.name));
            let surroundings = Surroundings {
                names: &self.names,
                ring: &statement.ring,
                definitions: &self.definitions,
                system: passage.system,
                sequel,
            };
            let right = statement.run().from(head.length);
            if let Some(naming) = surroundings.naming(&head, right, &uses) {
                (statement.is_guessed, statement.is_constant) =
                    (naming.is_guessed, naming.is_constant);
                if passage.system.has(Habit::Assigns)
                    && head.is_coordinate()
                    && !head.is_certain
                    && head.name.contains(['x', 'y', 'z'])
                {
                    let (name, system) = (&head.name, passage.system);
                    let sentence =
                        format!("`{name} = ...` defines `{name}`, as it does in {system}");
                    statement.remark =
                        Some(Remark::new(sentence).suggest("write == for an equation"));
                }
                (statement.head, statement.uses) = (Some(head), uses);
            }
        }
        if statement.head.is_none() {
            statement.uses = self.uses(&mut statement, 0);
        }
        // A formula of names alone lies where they do.
        let is_name =
            |word| self.definitions.get(word).is_some() || Function::named(word).is_some();
        let homes = statement
            .uses
            .iter()
            .map(|used| &used.statement)
            .filter(|used| !used.is_constant);
        if let Some(home) = homes.max_by_key(|used| (used.ring.relations.len(), used.order))
            && home.ring.is_closed
            && !statement.names_ring
            && statement.formula().words().all(|word| is_name(word.1))
        {
            statement.ring = home.ring.clone();
        }
        let (span, depths) = (
            run.span(),
            statement.uses.iter().map(|used| used.statement.depth + 1),
        );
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

    pub fn define(&mut self, statement: &Arc<Statement>) {
        let Some(head) = &statement.head else { return };
        let (name, whole, span) = (&*head.name, head::stem(&head.name), &statement.span);
        // `z = x^2+y^3` is a curve, and z a variable in the lines below it.
        let is_label = statement.is_guessed && matches!(name, "x" | "y" | "z");
        let is_unsure = self.is_steered && self.definitions.get(name).is_some();
        self.definitions.define(name, statement, is_label);
        let (name, cause, help) = if is_unsure {
            (
                name,
                "defined again after a loop or a condition",
                "give each polynomial a name of its own",
            )
        } else if head.entry.is_some() && (whole == "I" || self.definitions.get(whole).is_some()) {
            (
                whole,
                "given entry by entry",
                "give it at once, as in I = x2, y3",
            )
        } else {
            return;
        };
        let fault = mistake(span, format!("`{name}` is {cause}"), help);
        let unknown = self.faulty(&statement.passage, span.clone(), fault);
        self.definitions.define(name, &unknown, false);
    }
}
