//! What the resolver finds: one component for each set of conjugate ones, with its coordinates.

use super::chart::{Chart, Ray};
use crate::error::Result;
use crate::graph::{Cluster, Point, Resolution};
use crate::context::{Limit};

/// Coordinates at an infinitely near point. Stages are named by their place in the atlas, and
/// `None` names the coordinates at the origin.
pub(crate) struct Stage {
    pub parent: Option<usize>,
    pub chart: Chart,
}

/// A set of conjugate exceptional components.
pub(crate) struct Orbit {
    /// The orbits that its points are proximate to.
    pub parent: Option<usize>,
    pub satellite: Option<usize>,
    pub conjugates: usize,
    /// The value of the ideal, and the least value of a passenger.
    pub value: u128,
    pub passenger: u128,
    /// The multiplicities of the affine components that meet each of the components.
    pub branches: Vec<u64>,
    /// The coordinates in which its valuation is monomial, unless the resolver skipped them.
    pub place: Option<(Option<usize>, Ray)>,
    /// The number of exceptional components in this orbit and all earlier ones.
    pub running_total: usize,
}

#[derive(Default)]
pub(crate) struct Atlas {
    /// Parents come before their children, in both lists.
    pub stages: Vec<Stage>,
    pub orbits: Vec<Orbit>,
    /// Where nothing is blown up, the multiplicity of the one smooth branch.
    pub smooth_branch: Option<u64>,
}

impl Atlas {
    /// Adds an orbit with no branches yet, and gives its place.
    pub(super) fn blow_up(
        &mut self,
        proximate: [Option<usize>; 2],
        conjugates: usize,
        [value, passenger]: [u128; 2],
        place: Option<(Option<usize>, Ray)>,
    ) -> Result<usize> {
        let running_total = conjugates + self.orbits.last().map_or(0, |last| last.running_total);
        Limit::Components.check(running_total)?;
        self.orbits.push(Orbit {
            parent: proximate[0].max(proximate[1]),
            satellite: proximate[0].min(proximate[1]),
            conjugates,
            value,
            passenger,
            branches: Vec::new(),
            place,
            running_total,
        });
        Ok(self.orbits.len() - 1)
    }

    /// The resolution with every conjugate written out, and the orbit of each exceptional component.
    pub fn resolution(&self) -> Result<(Resolution, Vec<usize>)> {
        let components = self
            .orbits
            .iter()
            .map(|o| o.conjugates * (1 + o.branches.len()));
        Limit::Components.check(components.sum::<usize>())?;
        let (mut points, mut orbits) = (Vec::new(), Vec::new());
        for (index, orbit) in self.orbits.iter().enumerate() {
            for copy in 0..orbit.conjugates {
                let below = |ancestor: usize| {
                    let Orbit {
                        conjugates,
                        running_total,
                        ..
                    } = self.orbits[ancestor];
                    running_total - conjugates + copy / (orbit.conjugates / conjugates)
                };
                orbits.push(index);
                points.push(Point {
                    parent: orbit.parent.map(below),
                    satellite: orbit.satellite.map(below),
                    value: orbit.value.into(),
                    branches: orbit.branches.iter().map(|&m| m.into()).collect(),
                });
            }
        }
        let smooth_branch = self.smooth_branch.map(Into::into);
        let (resolution, order) = Cluster {
            points,
            smooth_branch,
        }
        .into_resolution()?;
        Ok((
            resolution,
            order.into_iter().map(|point| orbits[point]).collect(),
        ))
    }
}
