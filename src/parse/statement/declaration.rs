//! Declarations of rings, fields and symbols.
//!
//! But for Singular's, they all have one form: names on the left, and on the right a field, perhaps
//! inside a constructor or before a list of variables.

use std::sync::Arc;

use super::coefficients::{self, Coefficients};
use super::generators::{left_side, names, quoted_names};
use super::ring::DeclaredRing;
use super::structure::{Context, quotient};
use crate::parse::formula::variables::{self, MOST_VARIABLES};
use crate::parse::scan::{self, Word};

const SYMBOLS: &str = "var symbols Symbol polyvar variables vars syms";

/// A longer statement is no declaration.
const MOST_BYTES: usize = 20_000;

pub(super) enum Declaration {
    /// A ring, or a field if it has no variables, and perhaps its name.
    Structure(Option<String>, DeclaredRing),
    /// A return to an earlier ring.
    Switch(Arc<DeclaredRing>),
}

impl Context<'_> {
    pub fn read(&self, text: &str) -> Option<Declaration> {
        let text = Some(text).filter(|text| text.len() <= MOST_BYTES)?;
        let (word, rest) = scan::first_word(text.trim_start_matches('@'));
        let rest = scan::trim(rest);
        let is_keyword = scan::first_word(rest).1.len() < rest.len();
        match word {
            "ring" if is_keyword => return self.singular(rest),
            "qring" if is_keyword => {
                return Some(self.changed(|ring| ring.coefficients.refusal = Some(quotient())));
            }
            "minpoly" => return self.minimal_polynomial(rest.strip_prefix('=')?),
            "setring" | "use" if scan::is_name(rest) => {
                return self
                    .definitions
                    .structure(rest)
                    .cloned()
                    .map(Declaration::Switch);
            }
            "use" | "Use" if is_keyword => return self.assignment(rest),
            "syms" => return Some(self.symbols(names(rest))),
            _ if text.starts_with('@') && scan::lists(SYMBOLS, word) => {
                return Some(self.symbols(names(rest)));
            }
            "alias" => return self.root_of(scan::bracketed(rest)?.0),
            _ => {}
        }
        self.root_of(text).or_else(|| self.assignment(text))
    }

    /// The current ring with a change.
    fn changed(&self, change: impl FnOnce(&mut DeclaredRing)) -> Declaration {
        let mut ring = self.ring.clone();
        change(&mut ring);
        Declaration::Structure(None, ring)
    }

    fn symbols(&self, mut names: Vec<String>) -> Declaration {
        self.changed(|ring| {
            let others = Vec::from_iter(
                ring.variables
                    .iter()
                    .filter(|name| !names.contains(name))
                    .cloned(),
            );
            if !others.is_empty() {
                names.extend(others);
                names.truncate(MOST_VARIABLES);
                names = variables::sorted(names);
            }
            (ring.variables, ring.is_closed) = (names, false);
        })
    }

    fn minimal_polynomial(&self, polynomial: &str) -> Option<Declaration> {
        let extension = self.extension(self.ring.parameters.first()?, polynomial);
        Some(self.changed(|ring| ring.coefficients.extensions = vec![extension]))
    }

    /// Maple's `a = RootOf(_Z^2-2)`.
    fn root_of(&self, text: &str) -> Option<Declaration> {
        let (letter, rest) = scan::first_word(text);
        let call = rest
            .trim_start_matches([' ', ':', '='])
            .strip_prefix("RootOf")?;
        let (polynomial, "") = scan::bracketed(call)? else {
            return None;
        };
        let extension = self.extension(letter, &scan::parts(polynomial, ',')[0].replace("_Z", "ζ"));
        Some(self.changed(|ring| ring.coefficients.extensions.push(extension)))
    }

    /// `R = 0,(x,y),ds` or `R = (0,a),x(1..2),dp`. A bare `ring R` has characteristic 32003.
    fn singular(&self, text: &str) -> Option<Declaration> {
        let (name, right) = text.split_once('=').unwrap_or((text, "32003,(x,y,z),dp"));
        let (name, parts) = (
            Some(name.trim()).filter(|name| scan::is_name(name))?,
            scan::parts(right, ','),
        );
        let [field, variables, _, ..] = parts.as_slice() else {
            return self.assignment(text);
        };
        let entries = scan::parts(scan::bracketed(field).map_or(field, |found| found.0), ',');
        let refusal = match entries.as_slice() {
            ["0" | "QQ", ..] | ["integer" | "ZZ"] => None,
            _ => coefficients::refusal(field)
                .or_else(|| Some(coefficients::positive_characteristic())),
        };
        let ring = DeclaredRing {
            variables: names(variables),
            is_closed: true,
            parameters: names(&entries[1..].join(",")),
            coefficients: Coefficients {
                refusal,
                ..Coefficients::default()
            },
            place: None,
        };
        Some(Declaration::Structure(Some(name.into()), ring))
    }

    fn assignment(&self, text: &str) -> Option<Declaration> {
        let sign = scan::outside(text).find(|found| found.1 == '=');
        let (left, right) = sign.map_or(("", text), |(at, _)| {
            (
                text[..at].trim_end_matches(':'),
                scan::trim(&text[at + 1..]),
            )
        });
        let is_module = |word: &Word<'_>| {
            word.after.starts_with('.') && scan::lists("sp sympy sym SR Oscar", word.name)
        };
        let mut first =
            scan::words(right).find(|word| !is_module(word) && word.name != "mathbb")?;
        if first.before.ends_with('.') {
            first.before = "";
        }
        if scan::lists(SYMBOLS, first.name) && first.before.is_empty() {
            let typed = quoted_names(scan::bracketed(first.after)?.0);
            let given =
                Some(names(left)).filter(|given| given.len() > 1 || given.len() == typed.len());
            return Some(self.symbols(given.unwrap_or(typed)))
                .filter(|_| right.contains(['\'', '"']));
        } else if !self.is_structure(first) {
            return None;
        }
        let (name, generators) = if left.is_empty() || right.contains("gens") {
            (None, names(left))
        } else {
            left_side(left).map(|(name, generators)| (Some(name.to_owned()), generators))?
        };
        Some(Declaration::Structure(
            name,
            self.structure(right, generators),
        ))
    }
}
