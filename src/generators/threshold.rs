//! The log-canonical threshold with respect to another ideal.

use crate::algebra::{Integer, Rational, number};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::ideals::{Ideal, LocalIdeal};
use crate::resolve::Germ;
use crate::resolve::native::{self, Detail};

impl Ideal {
    /// The least c for which J(a^c) does not contain the ideal `of`, or `None` if a is the unit
    /// ideal. So a polynomial lies in J(a^c) just when c is below its threshold.
    ///
    /// It is the least of (k + 1 + v(`of`))/e over the components (arXiv:1412.3605, section 5).
    /// Both ideals are taken at the point of this one, and must have the same variables.
    ///
    /// ```
    /// use mult_ideals::Ideal;
    ///
    /// let curve = Ideal::parse("(x^2-y^3)*(y^2-x^3)")?;
    /// assert_eq!(curve.threshold(&Ideal::parse("x+y")?)?.unwrap().to_string(), "7/10");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn threshold(&self, of: &Ideal) -> Result<Option<Rational>> {
        self.local.threshold(&of.local)
    }
}

impl LocalIdeal {
    pub fn threshold(&self, of: &Self) -> Result<Option<Rational>> {
        let budget = Budget::new(Limit::ResolverWork);
        let germ = Germ::new(&[self], &[of], &budget)?;
        let atlas = native::resolve(&germ, Detail::Charts, &budget)?;

        let mut candidates = Vec::new();
        let mut canonical: Vec<Integer> = Vec::new();
        for orbit in &atlas.orbits {
            let proximate = orbit.parent.into_iter().chain(orbit.satellite);
            let k: Integer = proximate.map(|j| &canonical[j]).sum::<Integer>() + 1;
            let (e, value) = (orbit.values[0], orbit.values[1]);
            candidates.push(number::ratio(&k + 1 + value, e.into()));
            canonical.push(k);
        }
        for factor in &germ.factors {
            let (e, value) = (factor.multiplicities[0], factor.multiplicities[1]);
            candidates.extend((e > 0).then(|| number::ratio((value + 1).into(), e.into())));
        }
        Ok(candidates.into_iter().min_by(number::compare))
    }
}
