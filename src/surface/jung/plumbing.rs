//! The graph of the resolution, put together from strings and the curves that they join.

use std::ops::Range;
use std::sync::Arc;

use super::chart::Chart;
use crate::algebra::Integer;
use crate::context::Limit;
use crate::error::{Error, Result};
use crate::graph::RawResolution;

/// The order of each function along a component.
pub(crate) type Orders = Arc<[i128]>;

/// A component, as a cover of a line that is branched only above some points.
#[derive(Clone, Default)]
struct Component {
    orders: Option<Orders>,
    is_arrow: bool,
    /// The number of those points, and of the points above them.
    below: i64,
    above: i64,
    /// The sum of the local degrees at the points above.
    degrees: i64,
}

/// Where a string ends.
#[derive(Clone, Copy)]
pub(super) enum End {
    Arrow,
    /// On a component, at a point with this local degree.
    On(usize, i64),
}

#[derive(Default)]
pub(super) struct Plumbing {
    components: Vec<Component>,
    edges: Vec<[usize; 2]>,
}

/// A resolution that is far from minimal, and has no ideal yet.
pub(crate) struct Graph {
    pub raw: RawResolution,
    /// For each component, the arrows too.
    pub orders: Vec<Orders>,
    /// Every component, or a conjugate of it, is in the string of one of these.
    pub charts: Vec<Chart>,
}

fn fault() -> Error {
    Error::internal("the pieces of a resolution do not fit")
}

impl Plumbing {
    /// Adds components above a line that has so many special points.
    pub fn add(&mut self, count: usize, below: usize) -> Result<Range<usize>> {
        let (start, below) = (self.components.len(), below as i64);
        Limit::Components.check(start.saturating_add(count))?;
        self.components.resize(
            start + count,
            Component {
                below,
                ..Component::default()
            },
        );
        Ok(start..start + count)
    }

    /// Joins two ends by a string. The orders are given at the ends too, and so are the components.
    pub fn join(&mut self, ends: [End; 2], orders: &[Orders]) -> Result<Vec<usize>> {
        let mut string = Vec::from_iter(self.add(orders.len() - 2, 0)?);
        for (end, place) in ends.into_iter().zip([0, orders.len() - 1]) {
            let (index, degree) = match end {
                End::Arrow => (self.add(1, 0)?.start, 0),
                End::On(index, degree) => (index, degree),
            };
            let component = &mut self.components[index];
            component.is_arrow = degree == 0;
            component.above += 1;
            component.degrees += degree;
            string.insert(place, index);
        }
        for (&index, orders) in string.iter().zip(orders) {
            if self.components[index]
                .orders
                .get_or_insert_with(|| orders.clone())
                != orders
            {
                return Err(fault());
            }
        }
        self.edges
            .extend(string.windows(2).map(|pair| [pair[0], pair[1]]));
        Ok(string)
    }

    /// The genera follow from Riemann and Hurwitz, and the self-intersections from the divisor of
    /// the first function, which vanishes at the point. The others must agree with it.
    pub fn graph(self, mut charts: Vec<Chart>) -> Result<Graph> {
        let mut order = Vec::from_iter(0..self.components.len());
        order.sort_by_key(|&k| self.components[k].is_arrow);
        let exceptional = order.partition_point(|&k| !self.components[k].is_arrow);
        let mut places = vec![0; order.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(place, &k)| places[k] = place);
        let orders = order.iter().map(|&k| self.components[k].orders.clone());
        let orders: Vec<Orders> = orders.collect::<Option<_>>().ok_or_else(fault)?;

        let mut raw = RawResolution::default();
        raw.arrows.resize(order.len() - exceptional, 0);
        let mut neighbours = vec![Vec::new(); order.len()];
        for [i, j] in self.edges.iter().map(|edge| edge.map(|k| places[k])) {
            neighbours[i].push(j);
            neighbours[j].push(i);
            match i.max(j).checked_sub(exceptional) {
                Some(arrow) => raw.arrows[arrow] = i.min(j),
                None => raw.edges.push([i, j]),
            }
        }
        for (i, &k) in order[..exceptional].iter().enumerate() {
            let around = |f: usize| {
                neighbours[i]
                    .iter()
                    .map(|&j| Integer::from(orders[j][f]))
                    .sum::<Integer>()
            };
            let degree = around(0) / orders[i][0].max(1);
            if (0..orders[i].len()).any(|f| &degree * orders[i][f] != around(f)) {
                return Err(fault());
            }
            raw.self_intersections.push(-degree);
            raw.genera
                .push(self.components[k].genus().ok_or_else(fault)?);
        }
        let members = charts.iter_mut().flat_map(|chart| &mut chart.string);
        members.for_each(|member| member.0 = places[member.0]);
        Ok(Graph {
            raw,
            orders,
            charts,
        })
    }
}

impl Component {
    fn genus(&self) -> Option<u64> {
        if self.below == 0 {
            return Some(0);
        }
        let degree = (self.degrees % self.below == 0).then_some(self.degrees / self.below)?;
        let twice = u64::try_from(2 - 2 * degree + self.degrees - self.above).ok()?;
        (twice % 2 == 0).then_some(twice / 2)
    }
}
