//! The ring or the field on the right side of a declaration.

use super::coefficients::{self, Extension};
use super::generators::{names, quoted_names};
use super::names::Definitions;
use super::ring::DeclaredRing;
use crate::error::Error;
use crate::hint::Remark;
use crate::parse::scan::{self, Word};

const RINGS: &str = "PolynomialRing polynomial_ring graded_polynomial_ring PowerSeriesRing \
    power_series_ring LocalPolynomialRing AffineSpace ProjectiveSpace AffinePlane ProjectivePlane \
    affine_space projective_space ring xring polygens polygen";

/// The letters that stand for a field on paper, which are of characteristic 0.
const PAPER: &str = "C Q R Z ℂ ℚ ℝ ℤ";

/// The usual names of a field that was declared elsewhere.
const UNKNOWN: &str = "k kk K KK F L";

pub(super) fn quotient() -> Error {
    Error::input("a quotient ring")
        .suggest("equations are read in the plane; declare a polynomial ring, or give a singular surface by its dual graph")
}

/// What declarations are read against.
pub(super) struct Context<'a> {
    pub definitions: &'a Definitions,
    pub ring: &'a DeclaredRing,
}

impl Context<'_> {
    pub fn extension(&self, letter: &str, polynomial: &str) -> Extension {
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

    /// Whether a right side that begins with this word is a ring or a field.
    pub fn is_structure(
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

    /// The ring or field of a right side, whose generators the left side may have named.
    pub fn structure(&self, right: &str, mut generators: Vec<String>) -> DeclaredRing {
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
        // Oscar's `R, x = polynomial_ring(QQ, :x => 1:2)` names a list of variables.
        if let [list] = generators.as_slice()
            && !is_field
            && [", 2)", ",2)", "1:2)"]
                .iter()
                .any(|end| right.ends_with(end))
        {
            generators = names(&format!("{list}(1..2)"));
        }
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
