//! Passages one after another, each in the light of those before it.

use std::sync::Arc;

use super::command::{self, Command};
use super::head::{self, Head};
use super::memory::Memory;
use super::model::{Entry, Role, Statement};
use super::naming::Sequel;
use super::{declaration, dialect};
use crate::error::Error;
use crate::parse::formula::function::Function;
use crate::parse::formula::suspects;
use crate::parse::formula::token::mistake;
use crate::parse::formula::variables::Names;
use crate::parse::passage::{Passage, Voice};
use crate::parse::run::{Run, look};
use crate::parse::shape::{Shape, has_operator, is_prose};
use crate::parse::system::{Habit, System};

#[derive(Default)]
pub(crate) struct Script {
    memory: Memory,
    /// Whether what the program prints next is all that the text has of a value.
    awaits_answer: bool,
}

/// The definitions in `poly f = x2, g = y3` or `a = 2, b = 3`, if there are several.
fn definitions(run: Run<'_>) -> Option<Vec<Run<'_>>> {
    let parts = run.split(",");
    (parts.len() > 1 && parts.iter().all(|&part| Head::of(part).is_some())).then_some(parts)
}

/// The refusal of Singular's `list L = y2-x3, x3+y4`, whose polynomials stand nowhere else.
fn list_of_formulas(statement: &Statement) -> Option<Error> {
    let formula = statement.formula();
    let is_one = statement.keyword() == Some("list")
        && formula.source().contains(['x', 'y'])
        && formula
            .words()
            .all(|word| word.1 == "list" || !is_prose(word.1));
    let help = "give each curve a line of its own, or write ideal in the place of list";
    is_one.then(|| {
        mistake(
            &statement.span,
            "a list, which holds curves or generators",
            help,
        )
    })
}

impl Script {
    pub fn new(names: Names) -> Self {
        let mut script = Self::default();
        script.memory.names = names;
        script
    }

    /// The statements of a passage that give or define something.
    pub fn read(&mut self, mut passage: Passage, sequel: Sequel) -> Vec<Entry> {
        match passage.voice {
            Voice::Printed if !self.awaits_answer => return Vec::new(),
            Voice::Printed => {}
            _ => self.awaits_answer = false,
        }
        let lexemes = std::mem::take(&mut passage.lexemes);
        let passage = Arc::new(passage);
        let whole = Run::new(&passage.text, &lexemes).unquoted();
        if passage.is_plain
            && passage.fault.is_none()
            && !self.memory.definitions.hides_plain_letters
        {
            let statement = self.memory.blank(&passage, whole.span(), lexemes);
            return vec![self.labelled(Arc::new(statement), Role::Formula)];
        }
        let mut runs = Vec::from_iter(whole.split(";").into_iter().map(Run::unquoted));
        let is_ended = runs.len() > 1 || passage.is_typed();
        runs.retain(|run| !run.is_empty());
        if sequel == Sequel::Lines {
            let apart = |run| {
                definitions(run)
                    .filter(|_| Run::at(run, 0) == "poly")
                    .unwrap_or(vec![run])
            };
            runs = runs.into_iter().flat_map(apart).collect();
        }
        let is_parametrised =
            (runs.windows(2)).any(|pair| head::is_parametrisation([pair[0], pair[1]]));
        let fault = (self.false_label(&passage, whole).or(passage.fault.clone()))
            .or_else(|| is_parametrised.then(|| suspects::parametrisation(&whole.span())));
        if let Some(fault) = fault {
            let entry = self.memory.refused(&passage, whole, fault);
            let label = passage.name.as_deref().unwrap_or_default();
            look(label, |label| self.memory.spoil(label, &entry.statement));
            return vec![entry];
        }
        let mut entries = Vec::new();
        for (index, &run) in runs.iter().enumerate() {
            let is_last = index + 1 == runs.len();
            let sequel = match sequel {
                _ if !is_last => Sequel::Statement,
                Sequel::Lines if is_ended => Sequel::Semicolon,
                sequel => sequel,
            };
            let is_ended = !is_last || whole.last() == ";";
            if is_last && passage.voice == Voice::Answered && !run.has("= :=") {
                self.awaits_answer = command::shows_unknown(run, |word| self.memory.knows(word));
            }
            if let Some(relations) = self.declaration(&passage, run) {
                let role = Role::Relations;
                entries.extend(relations.map(|statement| Entry { statement, role }));
            } else if !(self.awaits_answer && passage.is_typed()) {
                entries.extend(self.statement(&passage, run, sequel, is_ended));
            }
        }
        entries
    }

    /// The refusal of a colon that the layout took for the end of a name, and that belongs to the code.
    fn false_label(&mut self, passage: &Passage, formula: Run<'_>) -> Option<Error> {
        let (definitions, is_script) = (&self.memory.definitions, passage.system != System::Paper);
        let is_curve = |statement: &Arc<Statement>| {
            (statement.head.is_some() || statement.fault.is_some()) && !statement.is_constant
        };
        let is_operand = definitions.get(formula.at(0)).is_some_and(is_curve)
            || Function::named(formula.at(0)).is_some();
        let (is_steering, is_quotient) = look(passage.name.as_deref()?, |label| {
            let is_code = has_operator(label.source());
            let is_defined = definitions.get(label.last()).is_some_and(is_curve);
            (
                is_script && command::is_steering(label.at(0)),
                (is_script
                    && (is_code || passage.is_typed() || (is_operand && formula.is_joined(0))))
                    || (is_defined && (is_code || (label.len() == 1 && (is_script || is_operand)))),
            )
        });
        self.memory.is_steered |= is_steering;
        match (is_steering, is_quotient) {
            (true, _) => Some(unevaluated(STEERING, formula)),
            (_, true) => Some(unevaluated("a quotient of ideals", formula)),
            _ => None,
        }
    }

    /// Takes a declaration in, and gives the relations of any quotient ring that it makes.
    fn declaration(
        &mut self,
        passage: &Arc<Passage>,
        run: Run<'_>,
    ) -> Option<Option<Arc<Statement>>> {
        let grouped = (run.at(0) == "minpoly")
            .then(|| dialect::grouped(run, |word| !word.ends_with(char::is_numeric)));
        let grouped = grouped.and_then(Result::ok).map(|found| found.0);
        let code = grouped
            .as_ref()
            .map_or(run, |lexemes| Run::new(run.text, lexemes));
        let declaration =
            declaration::read(code, self.memory.rings(passage.system), &self.memory.ring)?;
        Some(self.memory.declare(declaration, passage, run.span()))
    }

    fn statement(
        &mut self,
        passage: &Arc<Passage>,
        run: Run<'_>,
        sequel: Sequel,
        is_ended: bool,
    ) -> Option<Entry> {
        let definitions = &self.memory.definitions;
        // A program prints entries as it takes them, but with no semicolon.
        let is_entry = Head::of(run).is_some_and(|head| {
            let whole = head::stem(&head.name);
            let is_given = |index: usize| {
                definitions
                    .get(&format!("{whole}_{index}"))
                    .is_some_and(|entry| entry.head.is_some())
            };
            head.entry
                .is_some_and(|index| !is_given(index.saturating_sub(1)))
                && definitions.get(whole).is_some()
                && (is_ended || passage.system.has(Habit::Assigns))
        });
        let fault = match Command::of(run, definitions, passage)
            .or(is_entry.then_some(Command::Change))
        {
            None if self.lacks_colon(run) => mistake(
                &run.span_of(0),
                "a name with no colon after it",
                "write it as in A2: y^2-x^3",
            ),
            None if passage.voice == Voice::Printed
                && Shape::of(run.from(Head::of(run).map_or(0, |head| head.length)))
                    == Shape::Number =>
            {
                return Some(self.other(passage, run, Role::Question));
            }
            None => return Some(self.formula(passage, run, sequel)),
            Some(Command::Query) => {
                return Some(
                    match command::shown(run).filter(|name| definitions.get(name.at(0)).is_some()) {
                        Some(name) if passage.name.is_some() => self.formula(passage, name, sequel),
                        Some(name) => Entry {
                            role: Role::Echo,
                            ..self.formula(passage, name, sequel)
                        },
                        None => self.other(passage, run, Role::Question),
                    },
                );
            }
            Some(Command::Setup) => return None,
            Some(Command::Forget) => {
                run.words()
                    .for_each(|word| self.memory.definitions.forget(word.1));
                return None;
            }
            Some(Command::Restart) => {
                (self.memory.definitions, self.memory.ring) = Default::default();
                return None;
            }
            Some(Command::Build) => unevaluated("an operation on curves or ideals", run).suggest(
                "paste the polynomials that it gives; sums, products and powers are evaluated",
            ),
            Some(Command::Steer) => {
                self.memory.is_steered = true;
                unevaluated(STEERING, run)
            }
            Some(Command::Change) => unevaluated("a change to an earlier definition", run),
        };
        Some(self.memory.refused(passage, run, fault))
    }

    /// Whether a statement is like `A2 y^2-x^3`.
    fn lacks_colon(&self, run: Run<'_>) -> bool {
        let (name, rest) = (run.at(0), run.from(1).source());
        let mut known = (self.memory.names.all().iter()).chain(&self.memory.ring.variables);
        !run.is_joined(1)
            && rest.starts_with(['x', 'y', '('])
            && rest.contains('x')
            && rest.contains('y')
            && !name.contains('_')
            && Shape::of(run.to(1)) == Shape::Name
            && self.memory.definitions.uses(run.to(1)).is_empty()
            && !known.any(|known| name.starts_with(known.as_str()))
    }

    /// Whether a statement is words or a name, none of which is defined or declared.
    fn is_words(&self, run: Run<'_>, passage: &Passage) -> bool {
        let Memory {
            definitions, ring, ..
        } = &self.memory;
        let has_variables = run.has("vars gens");
        let is_known = |(_, word): (usize, &str)| {
            let mut variables = ring
                .variables
                .iter()
                .filter(|name| name.len() > 1 || name.starts_with(char::is_uppercase));
            definitions.get(word).is_some()
                || (has_variables && definitions.ring(word).is_some())
                || (word.contains('_') && definitions.get(head::stem(word)).is_some())
                || variables.any(|name| word.starts_with(name.as_str()))
        };
        let is_title = match Shape::of(run) {
            Shape::Words => !run.has("defined"),
            Shape::Name => true,
            Shape::Formula => false,
            _ => passage.is_heading && passage.text.trim_end().ends_with(':'),
        };
        is_title && !run.words().any(is_known)
    }

    fn formula(&mut self, passage: &Arc<Passage>, run: Run<'_>, sequel: Sequel) -> Entry {
        let head = Head::of(run);
        if head.is_none() && self.is_words(run, passage) {
            return self.other(passage, run, Role::Words);
        }
        let mut understood =
            |run| Arc::new(self.memory.understood(passage, run, Head::of(run), sequel));
        let statement = understood(run);
        let parts = definitions(run).map(|parts| Vec::from_iter(parts.into_iter().map(understood)));
        let parts = parts.filter(|parts| parts.iter().all(|part| part.head.is_some()));
        let parts = parts.unwrap_or_else(|| vec![statement.clone()]);
        if let Some(fault) = list_of_formulas(&statement) {
            return self.memory.refused(passage, run, fault);
        }
        parts.iter().for_each(|part| self.memory.define(part));
        let is_auxiliary = |part: &Arc<Statement>| {
            (part.head.as_ref()).is_some_and(|head| {
                let is_number = part.is_constant || command::is_measure(part.formula());
                head.is_auxiliary() || (is_number && !head.is_usual())
            })
        };
        // The heading of a sheet that has one column.
        let is_heading = statement.order == 1
            && sequel == Sequel::Lines
            && passage.name.is_none()
            && matches!(run.source(), "f" | "F" | "f(x,y)" | "f(x, y)");
        let role = if parts.iter().all(is_auxiliary) && passage.name.is_none() {
            Role::Auxiliary
        } else if is_heading {
            Role::Words
        } else {
            Role::Formula
        };
        self.labelled(statement, role)
    }

    /// The entry of a statement that is not evaluated.
    fn other(&mut self, passage: &Arc<Passage>, run: Run<'_>, role: Role) -> Entry {
        let statement = Arc::new(self.memory.blank(passage, run.span(), run.lexemes.into()));
        Entry { statement, role }
    }

    /// The entry of a statement, which any name before it now stands for.
    fn labelled(&mut self, statement: Arc<Statement>, role: Role) -> Entry {
        if let (Some(label), Role::Formula) = (&statement.passage.name, role) {
            self.memory.definitions.label(label, &statement);
        }
        Entry { statement, role }
    }
}

const STEERING: &str = "a loop, a condition or a procedure";

fn unevaluated(what: &str, run: Run<'_>) -> Error {
    let help = "write out each polynomial, or define it once as in g = f + x^5";
    mistake(&run.span(), format!("{what}, which is not evaluated"), help)
}
