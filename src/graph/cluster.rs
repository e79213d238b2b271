//! A resolution of a smooth surface as its tree of infinitely near points.

use std::collections::BTreeSet;
use std::sync::Arc;

use smallvec::smallvec;

use super::contraction::Contraction;
use super::dual::DualGraph;
use super::numbering;
use super::point::{Arrow, Point, Values};
use super::resolution::Resolution;
use super::surface::Surface;
use crate::algebra::Integer;
use crate::error::{Error, Result};

#[derive(Clone, Debug, Default)]
pub(crate) struct Cluster {
    /// Each point comes after its parent.
    pub points: Vec<Point>,
    /// Where nothing is blown up, the one smooth branch.
    pub smooth_branch: Option<Arrow>,
}

/// A cluster as a dual graph in the canonical numbering.
pub(crate) struct Numbered {
    pub(super) surface: Arc<Surface>,
    /// The values on each component.
    values: Vec<Values>,
    /// The point of each exceptional component.
    pub points: Vec<usize>,
    /// The factor of each affine component.
    pub factors: Vec<usize>,
}

impl Numbered {
    /// The graph with the divisor of one of the ideals.
    pub fn resolution(&self, ideal: usize) -> Result<Resolution> {
        let values = self.values.iter().map(|values| values[ideal].clone());
        Resolution::on(Arc::clone(&self.surface), values.collect())
    }
}

impl Cluster {
    /// The points of a resolution, and the point of each exceptional component.
    /// A singular surface has none.
    pub fn of(resolution: &Resolution) -> Option<(Self, Vec<usize>)> {
        let values = resolution.divisor().values();
        Self::of_graph(resolution.graph(), |i| smallvec![values[i].clone()])
    }

    /// The same for several ideals. The factor of an arrow is its component.
    pub(super) fn of_graph(
        graph: &DualGraph,
        values: impl Fn(usize) -> Values,
    ) -> Option<(Self, Vec<usize>)> {
        let contraction = Some(Contraction::new(graph)).filter(Contraction::is_total)?;
        let arrow = |j: usize| Arrow {
            values: values(j),
            factor: j,
        };
        let mut places = vec![0; graph.exceptional()];
        let mut points = Vec::new();
        for (i, met) in contraction.steps.iter().rev() {
            places[*i] = points.len();
            let mut proximate: BTreeSet<usize> = met.iter().map(|&j| places[j]).collect();
            let affine = graph.neighbours(*i).filter(|&j| j >= graph.exceptional());
            points.push(Point {
                parent: proximate.pop_last(),
                satellite: proximate.pop_last(),
                values: values(*i),
                arrows: affine.map(arrow).collect(),
            });
        }
        let smooth_branch = (points.is_empty() && graph.len() > 0).then(|| arrow(0));
        let cluster = Self {
            points,
            smooth_branch,
        };
        Some((cluster, places))
    }

    /// The multiplicity at a point of the product of the ideals.
    pub fn multiplicity(&self, i: usize) -> Integer {
        let value = |j: usize| self.points[j].values.iter().sum::<Integer>();
        value(i) - self.points[i].proximate().map(value).sum::<Integer>()
    }

    /// The cluster without the points that a log-resolution does not need.
    #[cfg(not(target_family = "wasm"))]
    pub fn minimal(mut self) -> Self {
        let mut needed = vec![false; self.points.len()];
        for i in (0..self.points.len()).rev() {
            let point = &self.points[i];
            let of_arrows: Integer = point.arrows.iter().flat_map(|arrow| &arrow.values).sum();
            let curves = point.arrows.len() + usize::from(point.satellite.is_some());
            needed[i] |= self.multiplicity(i) != of_arrows || curves >= 2;
            match (point.parent, needed[i]) {
                (Some(parent), true) => needed[parent] = true,
                (None, true) => {}
                (Some(parent), false) => {
                    let arrow = self.points[i].arrows.pop();
                    self.points[parent].arrows.extend(arrow);
                }
                (None, false) => self.smooth_branch = self.points[i].arrows.pop(),
            }
        }
        let kept: Vec<usize> = (0..needed.len()).filter(|&i| needed[i]).collect();
        self.reordered(&kept)
    }

    /// The listed points, in that order.
    fn reordered(mut self, order: &[usize]) -> Self {
        let mut places = vec![0; self.points.len()];
        let mut points = Vec::with_capacity(order.len());
        for (place, &i) in order.iter().enumerate() {
            places[i] = place;
            let point = &mut self.points[i];
            points.push(Point {
                parent: point.parent.map(|j| places[j]),
                satellite: point.satellite.map(|j| places[j]),
                values: std::mem::take(&mut point.values),
                arrows: std::mem::take(&mut point.arrows),
            });
        }
        Self { points, ..self }
    }

    /// Numbers and validates the dual graph. Both backends end here.
    pub fn numbered(mut self) -> Result<Numbered> {
        (self.points.iter_mut()).for_each(|point| point.arrows.sort());
        let order = numbering::canonical_order(&self.points);
        let Self {
            mut points,
            smooth_branch,
        } = self.reordered(&order);
        let mut squares = vec![-1i64; points.len()];
        // The earlier components that each meets, unless a later point parts them.
        let mut earlier =
            Vec::from_iter(points.iter().map(|point| [point.parent, point.satellite]));
        let (mut arrows, mut edges) = (
            Vec::from_iter(smooth_branch),
            Vec::with_capacity(2 * points.len()),
        );
        for (i, point) in points.iter_mut().enumerate() {
            if let (Some(parent), Some(satellite)) = (point.parent, point.satellite) {
                for met in &mut earlier[parent] {
                    met.take_if(|met| *met == satellite);
                }
            }
            point.proximate().for_each(|j| squares[j] -= 1);
            for arrow in point.arrows.drain(..) {
                edges.push([i, order.len() + arrows.len()]);
                arrows.push(arrow);
            }
        }
        for (i, met) in earlier.into_iter().enumerate() {
            edges.extend(met.into_iter().flatten().map(|j| [j, i]));
        }
        edges.sort_unstable();
        let squares = squares.into_iter().map(Integer::from).collect();
        let graph = DualGraph::new(squares, points.len() + arrows.len(), &edges)?;
        if graph.cycles() > 0 {
            return Err(Error::input(
                "a point lies on two components that do not meet",
            ));
        }
        let surface = Arc::new(Surface::blown_up(graph, &points));
        let factors = arrows.iter().map(|arrow| arrow.factor).collect();
        let values = points.into_iter().map(|point| point.values);
        Ok(Numbered {
            surface,
            values: values
                .chain(arrows.into_iter().map(|arrow| arrow.values))
                .collect(),
            points: order,
            factors,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Blows up free points and corners in a fixed, irregular order.
    #[test]
    fn k_and_the_fundamental_cycle_are_those_that_the_graph_gives() {
        let point = |parent, satellite| Point {
            parent,
            satellite,
            values: smallvec![Integer::ONE],
            arrows: Vec::new(),
        };
        let (mut points, mut corners) = (vec![point(None, None)], Vec::new());
        for i in 1..40usize {
            let [parent, satellite] = match i % 3 {
                1 => [Some(i * i / 7 % i), None],
                _ => corners.swap_remove(i * i % corners.len()),
            };
            points.push(point(parent, satellite));
            corners.extend(points[i].proximate().map(|j| [Some(i), Some(j)]));
            let cluster = Cluster {
                points: points.clone(),
                smooth_branch: None,
            };
            let ours = cluster.numbered().unwrap().surface;
            let solved = Surface::new(ours.graph.clone()).unwrap();
            assert_eq!(ours.canonical.numerators, solved.canonical.numerators);
            assert_eq!(ours.canonical.denominator, solved.canonical.denominator);
            assert_eq!(ours.fundamental_cycle, solved.fundamental_cycle);
            assert!(solved.is_smooth);
        }
    }
}
