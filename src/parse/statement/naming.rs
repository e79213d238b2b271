//! Whether `p = ...` defines a name or is an equation.

use std::collections::BTreeSet;

use super::head::{self, Head};
use super::model::{Ring, Use};
use super::names::Definitions;
use crate::parse::formula::function::Function;
use crate::parse::formula::token::Kind;
use crate::parse::formula::variables::{self, Names, Space};
use crate::parse::run::Run;
use crate::parse::system::{Habit, System};

/// What stands after a statement.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sequel {
    /// The end of a text.
    Nothing,
    /// Other lines of a file, which may have nothing to do with it.
    Lines,
    /// A semicolon, or another prompt.
    Semicolon,
    /// A statement that it prepares.
    Statement,
}

/// How a head names its right side.
pub(super) struct Naming {
    /// Whether only the look of the right side says that it does.
    pub is_guessed: bool,
    pub is_constant: bool,
}

/// What stands around a statement.
pub(super) struct Surroundings<'a> {
    pub names: &'a Names,
    pub ring: &'a Ring,
    pub definitions: &'a Definitions,
    pub system: System,
    pub sequel: Sequel,
}

impl Surroundings<'_> {
    /// Whether they tell that a head is a name, for a right side in these variables.
    fn tell(&self, head: &Head, used: &[&str], has_curve: bool, is_constant: bool) -> bool {
        let is_graph = matches!(used, [only] if variables::partner(only) == head.name);
        match (head.is_coordinate(), is_constant) {
            (true, _) => {
                let is_outside_ring = self.ring.is_closed
                    && !(self.ring.variables.iter()).any(|name| head.name.contains(name.as_str()));
                (self.sequel == Sequel::Statement || is_outside_ring)
                    && !head.name.contains(['x', 'y', 'X', 'Y'])
            }
            (false, true) => self.sequel > Sequel::Nothing,
            (false, false) => {
                has_curve || self.ring.is_closed || (self.sequel >= Sequel::Semicolon && !is_graph)
            }
        }
    }

    /// There is none if the head is itself a side of an equation.
    pub fn naming(&self, head: &Head, right: Run<'_>, uses: &[Use]) -> Option<Naming> {
        let Self { names, ring, .. } = *self;
        let uses = || uses.iter().filter(|used| !used.is_label);
        let letters = ring.extensions.iter().map(|extension| &extension.letter);
        let known = Vec::from_iter(
            uses()
                .map(|used| &used.name)
                .chain(letters)
                .chain(names.letters())
                .cloned(),
        );
        let all = [&known, names.variables(), &ring.variables].concat();
        let is_declared = names.variables().contains(&head.name)
            || (ring.is_closed && ring.variables.contains(&head.name));
        let is_symbol = ring.variables.contains(&head.name);
        // `x = t^2, y = t^3` is a list of equations.
        let is_listed = head.is_coordinate() && right.has(",") && right.has("= ==");
        let is_certain = head.is_certain || (self.system.has(Habit::Assigns) && !is_listed);
        // A right side that cannot be read is refused later, whichever way this goes.
        let Some(tokens) = head::tokens(right, &all) else {
            let is_name = is_certain || !(is_declared || head.is_coordinate());
            return is_name.then_some(Naming {
                is_guessed: !is_certain,
                is_constant: false,
            });
        };
        let mut used = Vec::from_iter(variables::used(&tokens, &known).iter().map(|used| used.0));
        if self.sequel > Sequel::Nothing && !head.is_usual() {
            used.retain(|name| {
                !variables::is_imaginary(name) || all.iter().any(|known| known == name)
            });
        }
        let curves = BTreeSet::from_iter(
            uses()
                .filter(|used| !used.statement.is_constant)
                .map(|used| used.name.as_str()),
        );
        let has_curve = tokens.iter().any(|token| match &token.kind {
            Kind::Variable(name) => curves.contains(&**name),
            Kind::Function(function) => *function != Function::Quotient,
            kind => matches!(kind, Kind::MaximalIdeal | Kind::Ring),
        });
        let is_constant = used.is_empty() && !has_curve && !tokens.is_empty();
        let naming = |is_guessed| {
            Some(Naming {
                is_guessed,
                is_constant,
            })
        };
        let earlier = self
            .definitions
            .get(&head.name)
            .filter(|earlier| earlier.head.is_some());
        // `f = 0` is the curve of an earlier f.
        let is_zero_set =
            right.source() == "0" && earlier.is_some_and(|earlier| !earlier.is_constant);
        if is_certain {
            naming(false)
        } else if is_declared || is_listed || is_zero_set || (is_symbol && !is_constant) {
            None
        } else if earlier.is_some()
            || (self.tell(head, &used, has_curve, is_constant)
                && (names.letters().contains(&head.name) || head.is_apart_from(&used, names)))
        {
            naming(false)
        } else {
            naming(true).filter(|_| head.looks_like_name(&tokens, names, Space::Plane))
        }
    }
}
