//! From an ideal to its minimal log-resolution, by the built-in resolver or through Singular.

mod germ;
pub(crate) mod native;
mod singular;

pub(crate) use germ::Germ;
#[cfg(fuzzing)]
pub use singular::replay;
pub use singular::{Singular, interrupt};

use crate::algebra::Ideal;
use crate::error::Result;
use crate::graph::Resolution;
use crate::context::{Budget, Limit};

impl Ideal {
    /// The minimal log-resolution at the ideal's point, in the canonical numbering.
    ///
    /// The geometry is over the complex numbers, so each conjugate point has its own component.
    /// The point itself is blown up unless the ideal is the unit ideal or a power of one smooth
    /// branch. `docs/methods.md` describes the method.
    ///
    /// ```
    /// let resolution = mult_ideals::Ideal::parse("(x^2-y^3)*(y^2-x^3)")?.resolve()?;
    /// assert_eq!(resolution.divisor().to_string(), "(4,5,10,5,10,1,1)");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn resolve(&self) -> Result<Resolution> {
        let budget = Budget::new(Limit::ResolverWork);
        let germ = Germ::new(self, None, &budget)?;
        let atlas = native::resolve(&germ, native::Detail::Graph, &budget)?;
        Ok(atlas.resolution()?.0)
    }
}
