//! The proximity matrix of the points that are blown up.

use crate::context::Limit;
use crate::error::Result;
use crate::graph::{Cluster, Resolution};

impl Resolution {
    /// The proximity matrix P, or `None` on a singular surface. It has a row and a column for each
    /// exceptional component, with 1 on the diagonal, and -1 where the point of the row is proximate
    /// to that of the column. So the intersection matrix is -PᵀP.
    ///
    /// ```
    /// let cusp = mult_ideals::Ideal::parse("y^2-x^3")?.resolve()?;
    /// assert_eq!(cusp.proximity_matrix()?.unwrap(), [[1, 0, 0], [-1, 1, 0], [-1, -1, 1]]);
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn proximity_matrix(&self) -> Result<Option<Vec<Vec<i8>>>> {
        let Some((cluster, places)) = Cluster::of(self) else {
            return Ok(None);
        };
        Limit::ResultSize.check((places.len() as u64).pow(2))?;
        let row = |&i: &usize| {
            let is_proximate = |j: usize| cluster.points[i].proximate().any(|k| k == j);
            Vec::from_iter(
                places
                    .iter()
                    .map(|&j| i8::from(i == j) - i8::from(is_proximate(j))),
            )
        };
        Ok(Some(places.iter().map(row).collect()))
    }
}
