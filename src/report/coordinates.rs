//! The equations behind a resolution, which turn its divisors into polynomials.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::request::no_coordinates;
use crate::error::{Error, ErrorKind, Result};
use crate::generators::{CompleteIdeals, StandardBasis};
use crate::graph::{Divisor, Resolution};
use crate::hint::Hint;
use crate::ideals::LocalIdeal;

/// Generators are given unasked for up to this many ideals, if they take no more operations than this.
pub(super) const UNASKED_IDEALS: usize = 50;
pub(crate) const UNASKED_WORK: u64 = 300_000_000;

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The ideals that were resolved together.
#[derive(Clone)]
pub(super) struct Equations {
    /// Its variables, field and point are those in which generators are written.
    pub shown: LocalIdeal,
    pub resolved: Vec<LocalIdeal>,
}

impl From<LocalIdeal> for Equations {
    fn from(ideal: LocalIdeal) -> Self {
        Self {
            resolved: vec![ideal.clone()],
            shown: ideal,
        }
    }
}

/// They are shared, as they keep what they have found.
#[derive(Clone)]
pub(crate) struct Coordinates(Arc<Mutex<CompleteIdeals>>);

impl Coordinates {
    /// Generators come from the built-in resolver, so its graph must be the one at hand. `first` is
    /// the divisor of the first ideal there.
    pub(super) fn new(
        equations: Option<&Equations>,
        resolution: &Resolution,
        first: &Divisor,
    ) -> Result<Self> {
        let Equations { shown, resolved } =
            equations.ok_or_else(|| no_coordinates("generators"))?;
        let ideals = shown.complete_ideals_of(&Vec::from_iter(resolved))?;
        if !ideals.resolution().has_graph_of(resolution) || ideals.resolution().divisor() != first {
            let cause = "Singular and the built-in resolver disagree on the resolution";
            return Err(Error::new(ErrorKind::SingularFailed, cause).with_hint(Hint::Compare));
        }
        Ok(Self(Arc::new(Mutex::new(ideals))))
    }

    pub fn generators(&self, divisor: &Divisor) -> Result<StandardBasis> {
        lock(&self.0).standard_basis(divisor)
    }
}
