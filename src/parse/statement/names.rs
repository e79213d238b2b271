//! The names that a text has defined so far.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::head::{self, indexed_name};
use super::model::{Ring, Statement, Use};
use crate::context::Limit;
use crate::parse::formula::function::Function;
use crate::parse::formula::word::is_coordinate;
use crate::parse::lexeme::Lexeme;
use crate::parse::run::{Run, look};

/// So many names before colons are remembered, which keeps the memory of a long file flat.
const MOST_LABELS: usize = 1000;

/// The longest name that is found inside a run of letters, as `c1` is in `c1xy`.
const LONGEST_PART: usize = 6;

/// The bytes that a definition takes beside its text and its lexemes.
const OVERHEAD: usize = 700;

type Formulas = HashMap<String, Use>;

#[derive(Default)]
pub(super) struct Definitions {
    formulas: Formulas,
    /// Singular's integers, which belong to no ring.
    integers: Formulas,
    /// The formulas of its other rings, and the name of the current one.
    shelved: HashMap<String, Formulas>,
    shelf: Option<String>,
    rings: HashMap<String, Arc<Ring>>,
    labels: usize,
    /// An estimate of the memory that the formulas hold.
    bytes: u64,
    /// The first letters of the names that came after it was full.
    lost: Vec<char>,
    /// Whether a name has been defined that a formula in x and y may hold, such as `x` or `y2`.
    pub hides_plain_letters: bool,
}

impl Definitions {
    fn entry(&self, name: &str) -> Option<&Use> {
        self.formulas.get(name).or_else(|| self.integers.get(name))
    }

    pub fn get(&self, name: &str) -> Option<&Arc<Statement>> {
        Some(&self.entry(name).filter(|used| !used.is_label)?.statement)
    }

    pub fn ring(&self, name: &str) -> Option<&Arc<Ring>> {
        self.rings.get(name)
    }

    /// The definition of a name in another ring of Singular.
    pub fn shelved(&self, ring: &str, name: &str) -> Option<&Use> {
        self.shelved.get(ring)?.get(name)
    }

    pub fn forget(&mut self, name: &str) {
        self.formulas.remove(name);
        self.integers.remove(name);
        self.rings.remove(name);
    }

    pub fn declare(&mut self, name: String, ring: Arc<Ring>) {
        self.forget(&name);
        self.rings.insert(name, ring);
    }

    /// Puts the formulas of one ring of Singular away, and takes out those of another.
    pub fn enter(&mut self, ring: &str, is_new: bool) {
        if let Some(left) = self.shelf.replace(ring.into()) {
            self.shelved
                .insert(left, std::mem::take(&mut self.formulas));
        }
        (self.formulas).extend(
            self.shelved
                .remove(ring)
                .filter(|_| !is_new)
                .unwrap_or_default(),
        );
    }

    /// Gives the name of the current ring of Singular to that ring after a change.
    pub fn replace(&mut self, ring: &Arc<Ring>) {
        self.rings
            .extend(self.shelf.clone().map(|name| (name, ring.clone())));
    }

    pub fn define(&mut self, name: &str, statement: &Arc<Statement>, is_label: bool) {
        let (is_new, keyword) = (self.entry(name).is_none(), statement.keyword());
        let is_integer = matches!(keyword, Some("int" | "bigint"))
            || (keyword.is_none() && self.integers.contains_key(name));
        self.forget(name);
        self.hides_plain_letters |= name.starts_with(['x', 'y']);
        if is_new || !statement.uses.is_empty() {
            let lexemes = size_of::<Lexeme>() * statement.lexemes.len();
            self.bytes += (OVERHEAD + statement.span.len() + lexemes) as u64;
            if self.bytes > Limit::Definitions.most() {
                let initial = name.chars().next().filter(|c| !self.lost.contains(c));
                return self.lost.extend(initial);
            }
        }
        let used = Use {
            name: name.into(),
            statement: statement.clone(),
            is_label,
        };
        let formulas = if is_integer {
            &mut self.integers
        } else {
            &mut self.formulas
        };
        formulas.insert(name.into(), used);
    }

    /// Defines the name before a colon, or in a cell of its own.
    pub fn label(&mut self, label: &str, statement: &Arc<Statement>) {
        let Some(name) = look(label, head::whole_name) else {
            return;
        };
        let is_new = !self.formulas.contains_key(&name);
        if (is_new && self.labels == MOST_LABELS)
            || head::stem(&name).chars().all(is_coordinate)
            || Function::named(&name).is_some()
            || statement.formula().iter().any(|word| word == label)
        {
            return;
        }
        self.labels += usize::from(is_new);
        let is_like_variable = name.len() == 1 && name.starts_with(char::is_lowercase);
        self.define(&name, statement, is_like_variable && !head::is_usual(&name));
    }

    /// Whether a formula may use a definition for which there was no room.
    pub fn may_use_lost(&self, formula: Run<'_>) -> bool {
        let mut words = formula.words().take_while(|_| !self.lost.is_empty());
        words.any(|(_, word)| {
            word.contains(&self.lost[..])
                && self.entry(word).is_none()
                && Function::named(word).is_none()
        })
    }

    /// The definitions that a formula may use, in the order of their names.
    pub fn uses(&self, formula: Run<'_>) -> Vec<Use> {
        let mut found = BTreeMap::new();
        let mut find = |name: &str| {
            self.entry(name)
                .map(|used| found.insert(&used.name, used))
                .is_some()
        };
        let is_empty = self.formulas.is_empty() && self.integers.is_empty();
        for (at, word) in formula.words().take_while(|_| !is_empty) {
            let indexed = indexed_name(formula.from(at)).map_or_else(String::new, |found| found.0);
            if find(word) | find(&indexed) || Function::named(word).is_some() || word == "sqrt" {
                continue;
            }
            for spelling in [word, &indexed] {
                for (start, _) in spelling.char_indices() {
                    let part = &spelling[start..];
                    for (at, c) in part.char_indices().take(LONGEST_PART) {
                        find(&part[..at + c.len_utf8()]);
                    }
                }
            }
        }
        found.into_values().cloned().collect()
    }
}
