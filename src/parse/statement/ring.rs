//! The ring that a text declares, and the variables of a formula in it.

use std::sync::Arc;

use super::coefficients::Coefficients;
use crate::parse::formula::token::Span;
use crate::parse::formula::variables::is_imaginary;
use crate::parse::passage::Passage;

#[derive(Clone, Debug, Default)]
pub(crate) struct DeclaredRing {
    pub variables: Vec<String>,
    /// Whether there are no others. SymPy and Sage declare their symbols one after another.
    pub is_closed: bool,
    /// Singular's letters of the field, which have no minimal polynomial until `minpoly`.
    pub parameters: Vec<String>,
    pub coefficients: Coefficients,
    /// Where it is declared.
    pub place: Option<(Arc<Passage>, Span)>,
}

impl DeclaredRing {
    /// The two or three variables of a formula with these letters, if the ring settles them. The
    /// `known` letters are numbers. Of a larger ring, those that do not occur are left out unless
    /// the formula `needs_all`.
    pub fn variables_for(
        &self,
        used: &[&str],
        known: &[String],
        needs_all: bool,
    ) -> Option<Vec<String>> {
        let ours = Vec::from_iter(self.variables.iter().filter(|name| !known.contains(name)));
        let occurs = |name: &&&String| used.contains(&name.as_str());
        let count = ours.iter().filter(occurs).count();
        let is_stray = |name: &&str| !is_imaginary(name) && ours.iter().all(|ours| ours != name);
        if ours.len() < 2
            || count > 3
            || (!self.is_closed && (count < 2 || used.iter().any(is_stray)))
        {
            return None;
        }
        let wanted = if needs_all && self.is_closed {
            ours.len().min(3)
        } else {
            2
        };
        let mut missing = wanted.saturating_sub(count);
        let is_kept = |name: &&&String| {
            occurs(name)
                || missing
                    .checked_sub(1)
                    .inspect(|fewer| missing = *fewer)
                    .is_some()
        };
        Some(
            ours.iter()
                .filter(is_kept)
                .map(|&name| name.clone())
                .collect(),
        )
    }
}
