//! A resolution of a smooth surface as its tree of infinitely near points.

use std::collections::BTreeSet;

use num_traits::Zero;

use super::contraction::Contraction;
use super::divisor::Divisor;
use super::dual::DualGraph;
use super::numbering;
use super::resolution::Resolution;
use crate::algebra::Integer;
use crate::error::Result;

/// A point that is blown up.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    /// The point whose blow-up this one lies on. The origin has none.
    pub parent: Option<usize>,
    /// The other point that a satellite point is proximate to.
    pub satellite: Option<usize>,
    /// The value of F on its component.
    pub value: Integer,
    /// The multiplicities of the affine components that meet its component.
    pub branches: Vec<Integer>,
}

impl Point {
    pub fn proximate(&self) -> impl Iterator<Item = usize> + use<> {
        self.parent.into_iter().chain(self.satellite)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Cluster {
    /// Each point comes after its parent.
    pub points: Vec<Point>,
    /// Where nothing is blown up, the multiplicity of the one smooth branch.
    pub smooth_branch: Option<Integer>,
}

impl Cluster {
    /// The points of a resolution, and the point of each exceptional component.
    /// A singular surface has none.
    pub fn of(resolution: &Resolution) -> Option<(Self, Vec<usize>)> {
        let (graph, values) = (&resolution.graph, resolution.divisor().values());
        let contraction = Some(Contraction::new(graph)).filter(Contraction::is_total)?;
        let mut places = vec![0; graph.exceptional()];
        let mut points = Vec::new();
        for (i, met) in contraction.steps.iter().rev() {
            places[*i] = points.len();
            let mut proximate: BTreeSet<usize> = met.iter().map(|&j| places[j]).collect();
            let affine = graph.neighbours(*i).filter(|&j| j >= graph.exceptional());
            points.push(Point {
                parent: proximate.pop_last(),
                satellite: proximate.pop_last(),
                value: values[*i].clone(),
                branches: affine.map(|j| values[j].clone()).collect(),
            });
        }
        let smooth_branch = values.first().filter(|_| points.is_empty()).cloned();
        Some((
            Self {
                points,
                smooth_branch,
            },
            places,
        ))
    }

    /// The cluster without the points that a log-resolution does not need.
    pub fn minimal(mut self) -> Self {
        let mut needed = vec![false; self.points.len()];
        for i in (0..self.points.len()).rev() {
            let point = &self.points[i];
            let inherited: Integer = point.proximate().map(|j| &self.points[j].value).sum();
            let is_base =
                !(&point.value - inherited - point.branches.iter().sum::<Integer>()).is_zero();
            let curves = point.branches.len() + usize::from(point.satellite.is_some());
            needed[i] |= is_base || (curves >= 2);
            match (point.parent, needed[i]) {
                (Some(parent), true) => needed[parent] = true,
                (None, true) => {}
                (Some(parent), false) => {
                    let branch = self.points[i].branches.pop();
                    self.points[parent].branches.extend(branch);
                }
                (None, false) => self.smooth_branch = self.points[i].branches.pop(),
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
    /// Also gives the point of each exceptional component.
    pub fn into_resolution(mut self) -> Result<(Resolution, Vec<usize>)> {
        (self.points.iter_mut()).for_each(|point| point.branches.sort());
        let order = numbering::canonical_order(&self.points);
        let Self {
            points,
            smooth_branch,
        } = self.reordered(&order);
        let mut squares = vec![Integer::NEG_ONE; points.len()];
        let mut values: Vec<Integer> = points.iter().map(|p| p.value.clone()).collect();
        let mut edges = BTreeSet::new();
        for (i, point) in points.into_iter().enumerate() {
            if let (Some(parent), Some(satellite)) = (point.parent, point.satellite) {
                edges.remove(&[satellite, parent]);
            }
            for j in point.proximate() {
                squares[j] -= 1;
                edges.insert([j, i]);
            }
            for multiplicity in point.branches {
                edges.insert([i, values.len()]);
                values.push(multiplicity);
            }
        }
        values.extend(smooth_branch);
        let graph = DualGraph::new(squares, values.len(), &Vec::from_iter(edges))?;
        Ok((Resolution::on(graph, Some(Divisor(values)))?, order))
    }
}
