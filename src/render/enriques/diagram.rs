//! What an Enriques diagram shows.

use super::layout::{self, Edge, Step};
use crate::algebra::Integer;
use crate::context;
use crate::error::{Error, Result};
use crate::graph::{Cluster, Component, Divisor, ReducedDivisor, Resolution};
use crate::render::chord::Point;
use crate::render::factors::Factors;
use crate::render::format::Style;
use crate::render::picture::{Shape, label};
use crate::render::words::join;
use crate::value::Value;

pub(super) struct Mark {
    pub component: Component,
    pub shape: Shape,
    pub is_marked: bool,
    pub at: Point,
    /// The place of an earlier mark, and the edge from it.
    pub from: Option<(usize, Edge)>,
    /// That of each ideal, in digits. A reduced branch has none.
    pub multiplicity: String,
    pub labels: Vec<Value>,
}

pub(in crate::render) struct Diagram {
    pub(super) marks: Vec<Mark>,
    /// From the top left corner, which is at 0.
    pub(super) size: Point,
    pub(super) legend: Vec<&'static str>,
}

impl Diagram {
    pub fn new(
        resolution: &Resolution,
        divisors: Option<&[Divisor]>,
        marked: &ReducedDivisor,
        factors: &Factors,
        style: &Style<'_>,
    ) -> Result<Self> {
        let (cluster, places) = Cluster::of(resolution).ok_or_else(|| {
            Error::input("a singular surface has no Enriques diagram")
                .suggest("draw its dual graph")
        })?;
        // The exceptional components in the order of their points, and then the affine ones.
        let mut components = Vec::from_iter(resolution.components());
        (places.iter().zip(0..)).for_each(|(&place, i)| components[place] = Component(i));
        let points = &cluster.points;
        let step = |(place, c): (usize, &Component)| match points.get(place) {
            Some(point) => {
                let parent = point.parent.unwrap_or(0);
                let step = match point.satellite {
                    None => Step::Curve,
                    grandparent if grandparent == points[parent].parent => Step::Turn,
                    Some(_) => Step::Straight,
                };
                (parent, step)
            }
            None => {
                let met = resolution.graph().neighbours(c.index()).next();
                (met.map_or(0, |i| places[i]), Step::Curve)
            }
        };
        let steps = Vec::from_iter(components.iter().enumerate().map(step));
        let laid_out = layout::lay_out(&steps);
        let top = laid_out.iter().fold(0.0, |top, place| place.0[1].min(top));
        let lowered = |[x, y]: Point| [x, y - top];

        let (mut marks, mut size) = (Vec::new(), [0.0f64; 2]);
        let all = divisors.unwrap_or(std::slice::from_ref(resolution.divisor()));
        for (place, (&c, (at, edge))) in components.iter().zip(laid_out).enumerate() {
            context::check()?;
            let multiplicity = |divisor: &Divisor| {
                let proximate = points
                    .get(place)
                    .into_iter()
                    .flat_map(|point| point.proximate());
                &divisor[c] - proximate.map(|j| &divisor[components[j]]).sum::<Integer>()
            };
            let multiplicity = join(all.iter().map(|f| multiplicity(f).to_string()), ",");
            let shape = match resolution.excesses().get(c.index()) {
                // A smooth branch that is not blown up is drawn as its point.
                None if place > 0 => Shape::Arrow,
                Some(excess) if *excess > Integer::ZERO => Shape::Hollow,
                _ => Shape::Solid,
            };
            let edge = match edge {
                Edge::Curve(controls) => Edge::Curve(controls.map(lowered)),
                Edge::Line => Edge::Line,
            };
            let (at, is_reduced) = (lowered(at), shape == Shape::Arrow && multiplicity == "1");
            size = [size[0].max(at[0]), size[1].max(at[1])];
            marks.push(Mark {
                component: c,
                shape,
                is_marked: marked.contains(c),
                at,
                from: (place > 0).then_some((steps[place].0, edge)),
                multiplicity: if is_reduced {
                    String::new()
                } else {
                    multiplicity
                },
                labels: (style.labels.iter())
                    .filter_map(|&one| label(resolution, divisors, factors, c, one))
                    .collect(),
            });
        }
        let has = |test: fn(&Mark) -> bool| marks.iter().any(test);
        let lines = [
            (true, "Above each point: its multiplicity"),
            (
                has(|mark| mark.shape == Shape::Hollow),
                "Hollow: dicritical",
            ),
            (has(|mark| mark.is_marked), "Red: minimal jumping divisor"),
        ];
        let lines = lines.into_iter().filter(|line| line.0 && style.has_key);
        let legend = lines.map(|line| line.1).collect();
        Ok(Self {
            marks,
            size,
            legend,
        })
    }
}
