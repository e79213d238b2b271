//! What the resolver finds: one component for each set of conjugate ones, with its coordinates.

use smallvec::SmallVec;

use super::chart::{Chart, Ray};
use crate::context::{self, Limit};
use crate::error::Result;
use crate::graph::{Arrow, Cluster, Numbered, Point};
use crate::resolve::germ::Germ;

/// One value for each ideal of the germ.
pub(super) type Values = SmallVec<[u128; 1]>;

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
    pub values: Values,
    /// The factor of each affine component that meets one of the components.
    pub branches: Vec<usize>,
    /// The coordinates in which its valuation is monomial, unless the resolver skipped them.
    pub place: Option<(Option<usize>, Ray)>,
    /// The number of exceptional components in this orbit and all earlier ones.
    running_total: usize,
}

#[derive(Default)]
pub(crate) struct Atlas {
    /// Parents come before their children, in both lists.
    pub stages: Vec<Stage>,
    pub orbits: Vec<Orbit>,
    /// Where nothing is blown up, the factor of the one smooth branch.
    pub smooth_branch: Option<usize>,
}

impl Atlas {
    /// Adds an orbit with no branches yet, and gives its place.
    pub(super) fn blow_up(
        &mut self,
        proximate: [Option<usize>; 2],
        conjugates: usize,
        values: Values,
        place: Option<(Option<usize>, Ray)>,
    ) -> Result<usize> {
        let running_total = conjugates + self.orbits.last().map_or(0, |last| last.running_total);
        Limit::Components.check(running_total)?;
        self.orbits.push(Orbit {
            parent: proximate[0].max(proximate[1]),
            satellite: proximate[0].min(proximate[1]),
            conjugates,
            values,
            branches: Vec::new(),
            place,
            running_total,
        });
        Ok(self.orbits.len() - 1)
    }

    /// The dual graph with every conjugate written out, and the orbit of each exceptional component.
    pub fn numbered(&self, germ: &Germ) -> Result<(Numbered, Vec<usize>)> {
        let components = |o: &Orbit| o.conjugates as u64 * (1 + o.branches.len() as u64);
        let components: u64 = self.orbits.iter().map(components).sum();
        Limit::Components.check(components)?;
        Limit::ResultSize.check(components * germ.ideals.len() as u64)?;
        context::check()?;
        let arrow = |factor: usize| Arrow {
            values: germ.factors[factor]
                .multiplicities
                .iter()
                .map(|&m| m.into())
                .collect(),
            factor,
        };
        let (mut points, mut orbits) = (Vec::new(), Vec::new());
        for (index, orbit) in self.orbits.iter().enumerate() {
            for copy in 0..orbit.conjugates {
                let below = |ancestor: usize| {
                    let ancestor = &self.orbits[ancestor];
                    let first = ancestor.running_total - ancestor.conjugates;
                    first + copy / (orbit.conjugates / ancestor.conjugates)
                };
                orbits.push(index);
                points.push(Point {
                    parent: orbit.parent.map(below),
                    satellite: orbit.satellite.map(below),
                    values: orbit.values.iter().map(|&value| value.into()).collect(),
                    arrows: orbit.branches.iter().copied().map(arrow).collect(),
                });
            }
        }
        let smooth_branch = self.smooth_branch.map(arrow);
        let numbered = Cluster {
            points,
            smooth_branch,
        }
        .numbered()?;
        let orbits = numbered.points.iter().map(|&point| orbits[point]).collect();
        Ok((numbered, orbits))
    }
}
