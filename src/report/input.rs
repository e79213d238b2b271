//! What is asked about.

use crate::algebra::Polynomial;
use crate::error::{Error, Result};
use crate::graph::Resolution;
use crate::hint::Hint;
use crate::ideals::PlaneIdeal;
use crate::mixed::MixedResolution;

/// What a request is about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// A curve or an ideal.
    Equations(PlaneIdeal),
    /// A dual graph with its divisor.
    Graph {
        /// What a report calls it, such as the name of its file.
        name: String,
        /// The graph.
        resolution: Resolution,
    },
    /// Several curves or ideals in the same variables. A point or a field of one holds for all.
    Mixed(Vec<PlaneIdeal>),
    /// A dual graph with several divisors.
    MixedGraph {
        /// What a report calls it, such as the name of its file.
        name: String,
        /// The graph.
        resolution: MixedResolution,
    },
    /// The numerator and the denominator of a quotient, which share their variables likewise.
    Quotient(Box<[PlaneIdeal; 2]>),
}

impl<T: Into<PlaneIdeal>> From<T> for Input {
    fn from(ideal: T) -> Self {
        Self::Equations(ideal.into())
    }
}

impl Input {
    /// The equations. A graph is refused, with the name of `what` needs them.
    pub fn equations(&self, what: &str) -> Result<&PlaneIdeal> {
        match self {
            Self::Equations(ideal) => Ok(ideal),
            Self::Graph { .. } | Self::MixedGraph { .. } => Err(no_coordinates(what)),
            Self::Mixed(_) => Err(Error::input(format!(
                "{what} need one ideal, and there are several"
            ))),
            Self::Quotient(_) => Err(Error::input(format!(
                "{what} need a curve or an ideal, and not a quotient"
            ))),
        }
    }

    /// Each of its curves and ideals. A graph has none.
    pub fn ideals(&self) -> &[PlaneIdeal] {
        match self {
            Self::Equations(ideal) => std::slice::from_ref(ideal),
            Self::Mixed(ideals) => ideals,
            Self::Quotient(parts) => &parts[..],
            Self::Graph { .. } | Self::MixedGraph { .. } => &[],
        }
    }

    /// Whether it is a list of ideals, however short.
    pub(super) fn is_mixed(&self) -> bool {
        matches!(self, Self::Mixed(_) | Self::MixedGraph { .. })
    }

    /// The coordinates of its point, chosen or not.
    pub(super) fn point(&self) -> Vec<Polynomial> {
        let chosen = self.ideals().first().and_then(PlaneIdeal::point);
        chosen.unwrap_or_else(|| vec![Polynomial::default(); 2])
    }

    /// Puts its ideals over one field, and at one point.
    pub(super) fn unify(&mut self) -> Result<()> {
        match self {
            Self::Mixed(ideals) => unify(ideals),
            Self::Quotient(parts) => unify(&mut parts[..]),
            Self::Equations(_) | Self::Graph { .. } | Self::MixedGraph { .. } => Ok(()),
        }
    }

    /// The name of a graph.
    #[cfg(feature = "render")]
    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Self::Graph { name, .. } | Self::MixedGraph { name, .. } => Some(name),
            _ => None,
        }
    }
}

pub(super) fn no_coordinates(what: &str) -> Error {
    Error::input(format!("a graph has no coordinates, and {what} need them"))
        .with_hint(Hint::GiveEquations)
}

/// Puts the ideals over the largest of their fields, and at the point of any that has one.
pub(super) fn unify(ideals: &mut [PlaneIdeal]) -> Result<()> {
    let Some(first) = ideals.first() else {
        return Err(Error::input("no ideal is given"));
    };
    let (mut field, mut point) = (&first.field, &first.point);
    for ideal in &*ideals {
        if ideal.variables != first.variables {
            let [ours, theirs] = [first, ideal].map(|ideal| ideal.variables.join(", "));
            return Err(Error::input(format!(
                "the ideals have different variables: {ours} and {theirs}"
            )));
        }
        field = field.larger(&ideal.field)?;
        if point.is_none() {
            point = &ideal.point;
        }
    }
    let (field, point) = (field.clone(), point.clone());
    for ideal in ideals {
        ideal.field = field.clone();
        ideal.point = ideal.point.take().or_else(|| point.clone());
    }
    Ok(())
}
