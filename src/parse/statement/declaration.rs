//! Declarations of rings, fields and symbols.
//!
//! But for Singular's, they all have one form: names on the left, and on the right a field, perhaps
//! inside a constructor or before a list of variables.

use std::sync::Arc;

use super::coefficients::{self, Coefficients, Extension};
use super::generators::{MOST_VARIABLES, left_side, names, quoted_names};
use super::names::Definitions;
use super::ring::DeclaredRing;
use crate::error::Error;
use crate::hint::Remark;
use crate::parse::formula::variables;
use crate::parse::scan::{self, Word};

const RINGS: &str = "PolynomialRing polynomial_ring graded_polynomial_ring PowerSeriesRing \
    power_series_ring LocalPolynomialRing AffineSpace ProjectiveSpace AffinePlane ProjectivePlane \
    affine_space projective_space ring xring polygens polygen";
const SYMBOLS: &str = "var symbols Symbol polyvar variables vars syms";

/// The letters that stand for a field on paper, which are of characteristic 0.
const PAPER: &str = "C Q R Z ℂ ℚ ℝ ℤ";

/// The usual names of a field that was declared elsewhere.
const UNKNOWN: &str = "k kk K KK F L";

/// A longer statement is no declaration.
const MOST_BYTES: usize = 20_000;

pub(super) enum Declaration {
    /// A ring, or a field if it has no variables, and perhaps its name.
    Structure(Option<String>, DeclaredRing),
    /// A return to an earlier ring.
    Switch(Arc<DeclaredRing>),
}

fn quotient() -> Error {
    Error::input("a quotient ring")
        .suggest("equations are read in the plane; declare a polynomial ring, or give a singular surface by its dual graph")
}

/// What declarations are read against.
pub(super) struct Context<'a> {
    pub definitions: &'a Definitions,
    pub ring: &'a DeclaredRing,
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

    fn extension(&self, letter: &str, polynomial: &str) -> Extension {
        let polynomial = scan::trim(polynomial);
        Extension {
            letter: letter.into(),
            polynomial: self
                .definitions
                .formula(polynomial)
                .unwrap_or(polynomial)
                .into(),
        }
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

    /// Whether a right side that begins with this word is a ring or a field.
    fn is_structure(
        &self,
        Word {
            before,
            name,
            after,
        }: Word<'_>,
    ) -> bool {
        let after = after.trim_start_matches(['}', ' ']);
        let list = scan::bracketed(after).filter(|_| after.starts_with('['));
        let has_variables =
            list.is_some_and(|(list, _)| list.trim().is_empty() || names(list).len() > 1);
        let is_letter =
            scan::lists(PAPER, name) || scan::lists(UNKNOWN, name) || name.starts_with("F_");
        if !before
            .trim_end_matches("\\mathbb{")
            .trim_matches(['(', ' '])
            .is_empty()
        {
            false
        } else if self.definitions.structure(name).is_some() {
            list.is_some()
                || ["/", ".gens", ".extension", ".quo"]
                    .iter()
                    .any(|next| after.starts_with(next))
        } else if matches!(name, "QQ" | "ZZ") {
            !after.starts_with('(')
        } else {
            coefficients::is_field(name)
                || (scan::lists(RINGS, name) && after.starts_with('('))
                || (matches!(name, "ext" | "quo") && after.starts_with('<'))
                || (name == "gens"
                    && self
                        .definitions
                        .structure(after.trim_matches(['(', ')']))
                        .is_some())
                || (is_letter
                    && self.definitions.formula(name).is_none()
                    && (has_variables
                        || before.ends_with('{')
                        || (after.starts_with('/') && after.ends_with(']'))))
        }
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

    /// The ring or field of a right side, whose generators the left side may have named.
    fn structure(&self, right: &str, mut generators: Vec<String>) -> DeclaredRing {
        let mut ring = DeclaredRing::default();
        let is_field =
            !right.ends_with(']') && !scan::words(right).any(|word| scan::lists(RINGS, word.name));
        for word in scan::words(right) {
            if let Some(earlier) = self.definitions.structure(word.name) {
                ring.coefficients = earlier.coefficients.clone();
                ring.variables = earlier.variables.clone();
            } else if scan::lists(UNKNOWN, word.name)
                && word.after.starts_with(['[', ','])
                && !word.before.contains('[')
            {
                let sentence = format!(
                    "the field `{}` is not declared, and is taken to have characteristic 0",
                    word.name
                );
                ring.coefficients.remark = Some(Remark::new(sentence));
            }
        }
        for word in scan::words(right) {
            let arguments = || {
                scan::bracketed(word.after)
                    .map(|found| quoted_names(found.0))
                    .unwrap_or_default()
            };
            if let Some(polynomial) = coefficients::minimal_polynomial(word) {
                let letter = if is_field { generators.pop() } else { None };
                let extension = letter
                    .or_else(|| arguments().pop())
                    .map(|letter| self.extension(&letter, &polynomial));
                ring.coefficients.extensions.extend(extension);
                ring.variables.clear();
                break;
            } else if scan::lists(RINGS, word.name) {
                ring.variables = arguments();
            }
        }
        self.read_brackets(right, &mut ring);
        if !generators.is_empty() {
            ring.variables = generators;
        }
        if scan::words(right).any(|word| matches!(word.name, "quo" | "quotient")) {
            ring.coefficients.refusal = Some(quotient());
        }
        ring.coefficients.refusal = coefficients::refusal(right).or(ring.coefficients.refusal);
        ring.is_closed = ring.variables.len() > 1;
        ring
    }

    /// Reads the lists of variables and the quotients of `(QQ[a]/(a^2-2))[x,y]`, from left to right.
    fn read_brackets(&self, right: &str, ring: &mut DeclaredRing) {
        let mut rest = right;
        while let Some(at) = rest.find(['[', '/']) {
            let is_quotient = rest[at..].starts_with('/');
            let from = if is_quotient {
                rest[at + 1..].trim_start().trim_start_matches("ideal")
            } else {
                &rest[at..]
            };
            let (inner, after) = scan::bracketed(from).unwrap_or_else(|| scan::first_word(from));
            match (is_quotient, ring.variables.as_slice()) {
                (false, _) if inner.is_empty() && after.len() == from.len() => return,
                (false, _) => ring.variables = names(inner),
                (true, []) => {}
                (true, [letter]) => {
                    ring.coefficients
                        .extensions
                        .push(self.extension(letter, inner));
                    ring.variables.clear();
                }
                (true, _) => ring.coefficients.refusal = Some(quotient()),
            }
            rest = after;
        }
    }
}
