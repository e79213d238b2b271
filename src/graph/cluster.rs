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
use crate::error::Result;

#[derive(Clone, Debug, Default)]
pub(crate) struct Cluster {
    /// Each point comes after its parent.
    pub points: Vec<Point>,
    /// Where nothing is blown up, the one smooth branch.
    pub smooth_branch: Option<Arrow>,
}

/// A cluster as a dual graph in the canonical numbering.
pub(crate) struct Numbered {
    surface: Arc<Surface>,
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
        let (graph, values) = (resolution.graph(), resolution.divisor().values());
        let contraction = Some(Contraction::new(graph)).filter(Contraction::is_total)?;
        let arrow = |j: usize| Arrow {
            values: smallvec![values[j].clone()],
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
                values: smallvec![values[*i].clone()],
                arrows: affine.map(arrow).collect(),
            });
        }
        let smooth_branch = (points.is_empty() && !values.is_empty()).then(|| arrow(0));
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
    fn reordered(self, order: &[usize]) -> Self {
        let mut places = vec![0; self.points.len()];
        let mut points = Vec::with_capacity(order.len());
        for (place, &i) in order.iter().enumerate() {
            places[i] = place;
            let mut point = self.points[i].clone();
            point.parent = point.parent.map(|j| places[j]);
            point.satellite = point.satellite.map(|j| places[j]);
            points.push(point);
        }
        Self { points, ..self }
    }

    /// Numbers and validates the dual graph. Both backends end here.
    pub fn numbered(mut self) -> Result<Numbered> {
        (self.points.iter_mut()).for_each(|point| point.arrows.sort());
        let order = numbering::canonical_order(&self.points);
        let cluster = self.reordered(&order);
        let mut squares = vec![Integer::NEG_ONE; order.len()];
        let mut values = Vec::with_capacity(order.len());
        let mut arrows = Vec::from_iter(cluster.smooth_branch);
        let mut edges = BTreeSet::new();
        for (i, point) in cluster.points.into_iter().enumerate() {
            if let (Some(parent), Some(satellite)) = (point.parent, point.satellite) {
                edges.remove(&[satellite, parent]);
            }
            for j in point.proximate() {
                squares[j] -= 1;
                edges.insert([j, i]);
            }
            for arrow in point.arrows {
                edges.insert([i, order.len() + arrows.len()]);
                arrows.push(arrow);
            }
            values.push(point.values);
        }
        let factors = arrows.iter().map(|arrow| arrow.factor).collect();
        values.extend(arrows.into_iter().map(|arrow| arrow.values));
        let graph = DualGraph::new(squares, values.len(), &Vec::from_iter(edges))?;
        Ok(Numbered {
            surface: Arc::new(Surface::new(graph)?),
            values,
            points: order,
            factors,
        })
    }
}
