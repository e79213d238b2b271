//! Passages one after another, each in the light of those before it.

use std::sync::Arc;

use super::command::Command;
use super::head::{self, Head};
use super::memory::Memory;
use super::model::{Entry, Role};
use super::naming::Sequel;
use super::structure::Context;
use super::wrapper;
use crate::parse::formula::suspects;
use crate::parse::formula::token::{Span, mistake};
use crate::parse::formula::variables::Names;
use crate::parse::passage::{Passage, Voice};
use crate::parse::scan;

#[derive(Default)]
pub(crate) struct Script {
    memory: Memory,
    awaits_answer: bool,
}

/// The definitions in Singular's `poly f = x2, g = y3`, or else the whole statement.
fn polynomials(code: &str, span: Span) -> Vec<Span> {
    let text = &code[span.clone()];
    if scan::first_word(text).0 != "poly" {
        return vec![span];
    }
    let parts = scan::split(text, ',');
    if parts
        .iter()
        .any(|part| Head::of(&text[part.clone()]).is_none())
    {
        return vec![span];
    }
    let placed = |part: Span| span.start + part.start..span.start + part.end;
    parts.into_iter().map(placed).collect()
}

impl Script {
    pub fn new(names: Names) -> Self {
        let mut script = Self::default();
        script.memory.names = names;
        script
    }

    /// The statements of a passage that give or define something.
    pub fn read(&mut self, passage: Passage, sequel: Sequel) -> Vec<Entry> {
        let passage = Arc::new(passage);
        match passage.voice {
            Voice::Printed if !self.awaits_answer => return Vec::new(),
            Voice::Printed => {}
            _ => self.awaits_answer = false,
        }
        if passage.is_plain
            && passage.fault.is_none()
            && !self.memory.definitions.hides_plain_letters()
        {
            let statement = Arc::new(self.memory.blank(&passage, passage.span()));
            passage
                .name
                .iter()
                .for_each(|label| self.memory.definitions.label(label, &statement));
            return vec![Entry {
                statement,
                role: Role::Formula,
            }];
        }
        let whole = wrapper::unquoted(&passage.code, 0..passage.code.len());
        let parts = scan::split(&passage.code[whole.clone()], ';').into_iter();
        let parts = parts.map(|part| {
            wrapper::unquoted(
                &passage.code,
                whole.start + part.start..whole.start + part.end,
            )
        });
        let mut spans = Vec::from_iter(parts);
        let is_ended = spans.len() > 1 || passage.voice == Voice::Typed;
        spans.retain(|span| !span.is_empty());
        if sequel == Sequel::Lines {
            spans = Vec::from_iter(
                spans
                    .into_iter()
                    .flat_map(|span| polynomials(&passage.code, span)),
            );
        }
        let texts = Vec::from_iter(spans.iter().map(|span| &passage.code[span.clone()]));
        let is_parametrised = texts.windows(2).any(head::is_parametrisation);
        let fault = (passage.fault.clone())
            .or_else(|| is_parametrised.then(|| suspects::parametrisation(&whole)));
        if let Some(fault) = fault {
            return vec![self.memory.refused(&passage, whole, fault)];
        }
        let mut entries = Vec::new();
        for (index, span) in spans.iter().enumerate() {
            let sequel = match sequel {
                _ if index + 1 < spans.len() => Sequel::Statement,
                Sequel::Lines if is_ended => Sequel::Semicolon,
                sequel => sequel,
            };
            entries.extend(self.statement(&passage, span.clone(), sequel));
        }
        entries
    }

    fn statement(&mut self, passage: &Arc<Passage>, span: Span, sequel: Sequel) -> Option<Entry> {
        let text = &passage.code[span.clone()];
        let context = Context {
            definitions: &self.memory.definitions,
            ring: &self.memory.ring,
        };
        if let Some(declaration) = context.read(text) {
            self.memory.declare(declaration, passage, span);
            return None;
        }
        let is_typed = passage.voice == Voice::Typed;
        let unevaluated = |what: &str| {
            let help = "write out each polynomial, or define it once as in g = f + x^5";
            mistake(&span, format!("{what}, which is not evaluated"), help)
        };
        match Command::of(text, &self.memory.definitions, is_typed) {
            None if self.memory.lacks_colon(text) => {
                let name = span.start..span.start + scan::first_word(text).0.len();
                let fault = mistake(
                    &name,
                    "a name with no colon after it",
                    "write it as in A2: y^2-x^3",
                );
                return Some(self.memory.refused(passage, span, fault));
            }
            None => return Some(self.memory.formula(passage, span, sequel)),
            Some(Command::Query)
                if passage
                    .name
                    .as_ref()
                    .is_some_and(|name| self.memory.definitions.get(name).is_some()) =>
            {
                let fault = unevaluated("a quotient of ideals");
                return Some(self.memory.refused(passage, span, fault));
            }
            Some(Command::Query) if self.memory.definitions.get(text).is_some() => {
                let entry = self.memory.formula(passage, span, sequel);
                let role = if passage.name.is_some() {
                    Role::Formula
                } else {
                    Role::Echo
                };
                return Some(Entry { role, ..entry });
            }
            Some(Command::Query) => {
                return Some(Entry {
                    statement: Arc::new(self.memory.blank(passage, span)),
                    role: Role::Question,
                });
            }
            Some(Command::Build) => {
                let help =
                    "paste the polynomials that it gives; sums, products and powers are evaluated";
                let cause = "an operation on curves or ideals, which is not evaluated";
                let fault = mistake(&span, cause, help);
                return Some(self.memory.refused(passage, span, fault));
            }
            Some(Command::Setup) => {}
            Some(Command::Show) => self.awaits_answer = true,
            Some(Command::Forget) => {
                scan::words(text).for_each(|word| self.memory.definitions.forget(word.name))
            }
            Some(Command::Restart) => {
                (self.memory.definitions, self.memory.ring) = Default::default()
            }
            Some(Command::Steer) => {
                self.memory.is_steered = true;
                let fault = unevaluated("a loop, a condition or a procedure");
                return Some(self.memory.refused(passage, span, fault));
            }
            Some(Command::Change) => {
                let fault = unevaluated("a change to an earlier definition");
                return Some(self.memory.refused(passage, span, fault));
            }
        }
        None
    }
}
