//! Which factor of the input each arrow lies on.

use std::collections::BTreeMap;

use crate::algebra::Polynomial;
use crate::graph::{Component, ReducedDivisor};
use crate::ideals::LocalIdeal;
use crate::resolve::BlowUps;

/// A factor of the input as it was typed, with its branches at the point.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TypedFactor {
    /// The factor, without its exponent. Of several generators it is one of the first.
    pub polynomial: Polynomial,
    /// Its arrows. One that lies on several factors is listed with the first.
    pub components: ReducedDivisor,
    /// The place of its ideal, and its own among the factors of that.
    pub(crate) place: [usize; 2],
}

/// The factors that have arrows, in the order of those.
pub(super) fn of(
    ideals: &[&LocalIdeal],
    BlowUps { germ, graph, .. }: &BlowUps,
) -> Vec<TypedFactor> {
    let typed = Vec::from_iter(ideals.iter().map(|ideal| ideal.factors()));
    let (mut found, mut places) = (Vec::new(), BTreeMap::new());
    for (arrow, &factor) in (graph.points.len()..).zip(&graph.factors) {
        let Some(place @ [ideal, k]) = germ.factors[factor].typed else {
            continue;
        };
        let index = *places.entry(place).or_insert(found.len());
        found.extend((index == found.len()).then(|| TypedFactor {
            polynomial: typed[ideal][k].clone(),
            components: ReducedDivisor::default(),
            place,
        }));
        found[index].components.0.push(Component(arrow));
    }
    found
}
