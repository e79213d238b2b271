//! The names that a text has defined so far.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use super::head::{self, indexed_name};
use super::model::{Statement, Use};
use super::ring::DeclaredRing;
use crate::context::Limit;
use crate::parse::formula::function::Function;
use crate::parse::formula::word::is_coordinate;
use crate::parse::scan;

/// So many names before colons are remembered, which keeps the memory of a long file flat.
const MOST_LABELS: usize = 1000;

/// The longest name that is found inside a run of letters, as `c1` is in `c1xy`.
const LONGEST_PART: usize = 6;

/// The bytes that a definition takes beside its text.
const OVERHEAD: usize = 700;

#[derive(Default)]
pub(super) struct Definitions {
    formulas: HashMap<String, Use>,
    structures: HashMap<String, Arc<DeclaredRing>>,
    labels: usize,
    /// An estimate of the memory that `formulas` holds.
    bytes: u64,
    /// The first letters of the names that came after it was full.
    lost: Vec<char>,
    hides_plain_letters: bool,
}

impl Definitions {
    pub fn get(&self, name: &str) -> Option<&Arc<Statement>> {
        let used = self.formulas.get(name).filter(|used| !used.is_label);
        used.map(|used| &used.statement)
    }

    pub fn formula(&self, name: &str) -> Option<&str> {
        self.get(name)
            .map(|statement| scan::trim(statement.formula()))
    }

    pub fn structure(&self, name: &str) -> Option<&Arc<DeclaredRing>> {
        self.structures.get(name)
    }

    /// Whether a name has been defined that a formula in x and y may hold, such as `x` or `y2`.
    pub fn hides_plain_letters(&self) -> bool {
        self.hides_plain_letters
    }

    pub fn forget(&mut self, name: &str) {
        self.formulas.remove(name);
        self.structures.remove(name);
    }

    pub fn declare(&mut self, name: String, ring: Arc<DeclaredRing>) {
        self.formulas.remove(&name);
        self.structures.insert(name, ring);
    }

    /// Gives every name of the `old` ring to the `new` one.
    pub fn replace(&mut self, old: &Arc<DeclaredRing>, new: &Arc<DeclaredRing>) {
        let rings = self.structures.values_mut();
        rings
            .filter(|ring| Arc::ptr_eq(ring, old))
            .for_each(|ring| *ring = new.clone());
    }

    pub fn define(&mut self, name: &str, statement: &Arc<Statement>, is_label: bool) {
        self.structures.remove(name);
        self.hides_plain_letters |= name.starts_with(['x', 'y']);
        if !statement.uses.is_empty() || !self.formulas.contains_key(name) {
            self.bytes += (OVERHEAD + 2 * statement.span.len()) as u64;
            if self.bytes > Limit::Definitions.most() {
                self.formulas.remove(name);
                let initial = name.chars().next().filter(|c| !self.lost.contains(c));
                return self.lost.extend(initial);
            }
        }
        let used = Use {
            name: name.into(),
            statement: statement.clone(),
            is_label,
        };
        self.formulas.insert(name.into(), used);
    }

    /// Defines the name before a colon, or in a cell of its own.
    pub fn label(&mut self, label: &str, statement: &Arc<Statement>) {
        let Ok(("", name)) = indexed_name(label) else {
            return;
        };
        let is_new = !self.formulas.contains_key(&name);
        if (is_new && self.labels == MOST_LABELS)
            || head::stem(&name).chars().all(is_coordinate)
            || Function::named(&name).is_some()
            || scan::words(statement.formula()).any(|word| word.name == label)
        {
            return;
        }
        self.labels += usize::from(is_new);
        let is_like_variable = name.len() == 1 && name.starts_with(char::is_lowercase);
        self.define(&name, statement, is_like_variable && !head::is_usual(&name));
    }

    /// Whether a formula may use a definition for which there was no room.
    pub fn may_use_lost(&self, formula: &str) -> bool {
        let mut words = scan::words(formula).take_while(|_| !self.lost.is_empty());
        words.any(|word| {
            word.name.contains(&self.lost[..])
                && !self.formulas.contains_key(word.name)
                && Function::named(word.name).is_none()
        })
    }

    /// The definitions that a formula may use.
    pub fn uses(&self, formula: &str) -> Vec<Use> {
        let mut found = BTreeMap::new();
        let mut find = |name: &str| {
            (self.formulas.get(name))
                .map(|used| found.insert(&used.name, used))
                .is_some()
        };
        for word in scan::words(formula).take_while(|_| !self.formulas.is_empty()) {
            let rest = &formula[word.span().start..];
            if word.is_latex() {
                continue;
            }
            let is_whole = find(word.name) | indexed_name(rest).is_ok_and(|found| find(&found.1));
            if is_whole
                || word.name.len() == 1
                || Function::named(word.name).is_some()
                || word.name == "sqrt"
            {
                continue;
            }
            for (start, _) in word.name.char_indices() {
                let part = &word.name[start..];
                for (at, c) in part.char_indices().take(LONGEST_PART) {
                    find(&part[..at + c.len_utf8()]);
                }
                if part.len() <= LONGEST_PART
                    && let Ok((_, name)) = indexed_name(&rest[start..])
                {
                    find(&name);
                }
            }
        }
        found.into_values().cloned().collect()
    }

    /// The names of rings and spaces in a formula.
    pub fn ambients(&self, formula: &str) -> Vec<String> {
        let words = scan::words(formula).take_while(|_| !self.structures.is_empty());
        let names = words.filter(|word| self.structures.contains_key(word.name));
        Vec::from_iter(BTreeSet::from_iter(names.map(|word| word.name.to_owned())))
    }
}
