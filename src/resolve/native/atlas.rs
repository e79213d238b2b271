//! What the resolver finds: one component for each set of conjugate ones, with its coordinates.

use smallvec::SmallVec;

use super::chart::{Chart, Ray};
use crate::algebra::Univariate;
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

/// Smooth branches of one factor that cross a component, each at a point of its own.
pub(crate) struct Meeting {
    pub factor: usize,
    pub points: Points,
}

/// Points of a ray's component.
pub(crate) enum Points {
    /// The one on the strict transform of u = 0, or of v = 0.
    OnAxis(usize),
    /// Those where this power of v^q/u^p is a root of a square-free polynomial.
    Roots(usize, Univariate),
}

impl Meeting {
    fn count(&self) -> usize {
        match &self.points {
            Points::OnAxis(_) => 1,
            Points::Roots(power, polynomial) => power * (polynomial.len() - 1),
        }
    }
}

/// A set of conjugate exceptional components.
pub(crate) struct Orbit {
    /// The orbits that its points are proximate to.
    pub parent: Option<usize>,
    pub satellite: Option<usize>,
    pub conjugates: usize,
    pub values: Values,
    /// The affine components that meet one of the components.
    pub branches: Vec<Meeting>,
    /// The coordinates in which its valuation is monomial, unless the resolver skipped them.
    pub place: Option<(Option<usize>, Ray)>,
    /// The number of exceptional components in this orbit and all earlier ones.
    running_total: usize,
}

impl Orbit {
    /// The place of its first component among the points of the cluster.
    pub fn first(&self) -> usize {
        self.running_total - self.conjugates
    }

    fn arrows(&self) -> u64 {
        self.branches.iter().map(|met| met.count() as u64).sum()
    }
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
    /// The stages from the origin to this one.
    pub fn way_to(&self, stage: usize) -> Vec<usize> {
        let way = std::iter::successors(Some(stage), |&stage| self.stages[stage].parent);
        let mut way: Vec<usize> = way.collect();
        way.reverse();
        way
    }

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
        let components = |o: &Orbit| o.conjugates as u64 * (1 + o.arrows());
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
                    ancestor.first() + copy / (orbit.conjugates / ancestor.conjugates)
                };
                orbits.push(index);
                points.push(Point {
                    parent: orbit.parent.map(below),
                    satellite: orbit.satellite.map(below),
                    values: orbit.values.iter().map(|&value| value.into()).collect(),
                    arrows: (orbit.branches.iter())
                        .flat_map(|met| std::iter::repeat_n(arrow(met.factor), met.count()))
                        .collect(),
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
