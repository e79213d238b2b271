//! The built-in resolver, as methods of an ideal.

use super::blow_ups::BlowUps;
use super::native::Detail;
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::graph::Resolution;
use crate::ideals::{Ideal, LocalIdeal};
use crate::stage::Stage;

impl LocalIdeal {
    pub fn resolve(&self) -> Result<Resolution> {
        let budget = Budget::new(Limit::ResolverWork);
        let blow_ups = BlowUps::new(&[self], Detail::Graph, &budget)?;
        blow_ups.graph.resolution(0)
    }
}

impl Ideal {
    /// The minimal log-resolution at the ideal's point, in the canonical numbering.
    ///
    /// The geometry is over the complex numbers, so each conjugate point has its own component.
    /// The point itself is blown up unless the ideal is the unit ideal or a power of one smooth
    /// branch. `docs/checking.md` describes the method.
    ///
    /// ```
    /// let resolution = mult_ideals::Ideal::parse("(x^2-y^3)*(y^2-x^3)")?.resolve()?;
    /// assert_eq!(resolution.divisor().to_string(), "(4,5,10,5,10,1,1)");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn resolve(&self) -> Result<Resolution> {
        Stage::Resolution.run(|| self.local.resolve())
    }
}
