//! The log-canonical threshold with respect to another ideal.

use crate::algebra::{Ideal, Integer, Rational, number};
use crate::error::{Error, Result};
use crate::context::{Budget, Limit};
use crate::resolve::Germ;
use crate::resolve::native::{self, Detail, Orbit};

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
        if self.variables() != of.variables() {
            let [ours, theirs] = [self, of].map(|ideal| ideal.variables().join(", "));
            return Err(Error::input(format!(
                "the two ideals have different variables: {ours} and {theirs}"
            )));
        }
        let budget = Budget::new(Limit::ResolverWork);
        let germ = Germ::new(self, Some(of), &budget)?;
        let atlas = native::resolve(&germ, Detail::Coordinates, &budget)?;

        let mut candidates = Vec::new();
        let mut canonical: Vec<Integer> = Vec::new();
        for &Orbit {
            parent,
            satellite,
            value,
            passenger,
            ..
        } in &atlas.orbits
        {
            let inherited = parent.into_iter().chain(satellite).map(|j| &canonical[j]);
            let k: Integer = inherited.sum::<Integer>() + 1;
            candidates.push(number::ratio(&k + 1 + passenger, value.into()));
            canonical.push(k);
        }
        for (index, factor) in germ.factors.iter().enumerate().filter(|f| f.1.common > 0) {
            let order = germ.least_passenger(&germ.totals([(index, 1)]));
            candidates.push(number::ratio((order + 1).into(), factor.common.into()));
        }
        Ok(candidates.into_iter().min())
    }
}
