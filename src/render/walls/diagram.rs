//! What the picture of the walls shows, and where.

use num_traits::{One, Signed};

use super::axes::{self, Tick};
use super::key::{self, Key, Listed};
use super::label::{DIGIT, Label};
use super::segments::{At, Axis, SIDE, Segments, is_same};
use crate::algebra::Rational;
use crate::context::{self, Budget, Limit};
use crate::error::{Error, Result};
use crate::mixed::Patch;
use crate::report::{Input, Mixed};

/// Up to this many regions, the key has them all, and labels may be tiny.
const FEW: usize = 100;

/// A constancy region.
pub struct Shape {
    pub polygons: Vec<Vec<At>>,
    /// The pieces that are only a path or a point on the far sides of the box.
    pub paths: Vec<Vec<At>>,
    pub label: Option<Label>,
}

impl Shape {
    fn is_labelled_outside(&self) -> bool {
        self.label
            .is_some_and(|label| label.at.x.max(label.at.y) > SIDE)
    }
}

pub struct Diagram {
    /// In the order of the regions.
    pub shapes: Vec<Shape>,
    /// Whether the first of them lies in the lct polytope.
    pub has_polytope: bool,
    pub walls: Vec<[At; 2]>,
    /// The width of a wall, in points.
    pub pen: f64,
    pub ticks: [Vec<Tick>; 2],
    /// The point that was asked for.
    pub mark: Option<At>,
    pub key: Option<Key>,
}

/// The box of the report, or else the least one of whole numbers that holds its point.
fn sides(mixed: &Mixed) -> Result<[Axis; 2]> {
    let count = mixed.resolution.divisors().len();
    if count != 2 {
        return Err(Error::input(format!(
            "the walls are drawn for two ideals, and not for {count}"
        ))
        .suggest("the format dot draws the dual graph of any number"));
    }
    let around = |k: usize| match mixed.at.as_ref().filter(|at| at.point[k].is_positive()) {
        Some(at) => at.point[k].ceil(),
        None => Rational::one(),
    };
    let to = mixed.to.clone().unwrap_or_else(|| [0, 1].map(around));
    if (0..2).any(|k| is_same(&mixed.from[k], &to[k])) {
        return Err(Error::input(
            "a box with a side of length 0 cannot be drawn",
        ));
    }
    Ok([0, 1].map(|k| Axis {
        from: mixed.from[k].clone(),
        to: to[k].clone(),
    }))
}

/// What has been gathered from the regions so far.
struct Sketch {
    axes: [Axis; 2],
    segments: Segments,
    /// Where the walls meet each axis, in increasing order.
    jumps: [Vec<Rational>; 2],
    size: Budget,
}

impl Sketch {
    fn shape(&mut self, patches: &[Patch], is_first: bool) -> Result<Shape> {
        let mut shape = Shape {
            polygons: Vec::new(),
            paths: Vec::new(),
            label: None,
        };
        for patch in patches {
            let (wall, outline) = (patch.wall(), patch.outline());
            self.size.spend(8 * outline.len() as u64)?;
            let drawn = |corners: &[[Rational; 2]]| {
                Vec::from_iter(corners.iter().map(|c| At::new(c, &self.axes)))
            };
            let path = drawn(&wall);
            for (ends, places) in wall.windows(2).zip(path.windows(2)) {
                self.segments
                    .add([&ends[0], &ends[1]], [places[0], places[1]]);
            }
            for (k, jumps) in self.jumps.iter_mut().enumerate().filter(|_| !is_first) {
                jumps.extend(
                    wall.iter()
                        .find(|c| is_same(&c[1 - k], &self.axes[1 - k].from))
                        .map(|c| c[k].clone()),
                );
            }
            let is_far = |ends: &[[Rational; 2]]| {
                (0..2).any(|k| ends.iter().all(|c| is_same(&c[k], &self.axes[k].to)))
            };
            match wall.windows(wall.len().min(2)).all(is_far) {
                true => shape.paths.push(path),
                false => shape.polygons.push(drawn(&outline)),
            }
        }
        Ok(shape)
    }
}

fn add_labels(shapes: &mut [Shape]) -> Result<()> {
    let sizes: &[f64] = match shapes.len() {
        ..=30 => &[8.0, 7.0, 5.0],
        31..=FEW => &[7.0, 5.0],
        _ => &[7.0],
    };
    let mut outside = Vec::new();
    for (number, shape) in shapes.iter_mut().enumerate() {
        context::check()?;
        let inside = shape
            .polygons
            .iter()
            .filter_map(|corners| Label::inside(number, corners, sizes));
        shape.label = inside.max_by(|a, b| a.size.total_cmp(&b.size));
        if shape.label.is_none() {
            // A wall that others end on comes in several segments. On one side they count as one.
            let sides = shape.paths.iter().flat_map(|path| {
                [|at: &&At| at.x >= SIDE, |at: &&At| at.y >= SIDE].map(|is_on| {
                    path.iter()
                        .find(is_on)
                        .copied()
                        .zip(path.iter().rfind(is_on).copied())
                })
            });
            let longest = sides
                .flatten()
                .max_by(|a, b| a.0.distance(a.1).total_cmp(&b.0.distance(b.1)));
            shape.label =
                longest.and_then(|ends| Label::outside(number, ends.into(), sizes, &outside));
            outside.extend(shape.label.map(|label| (number, label)));
        }
    }
    Ok(())
}

impl Diagram {
    /// It holds all the regions, so their number has a limit.
    pub fn new(input: &Input, mixed: &Mixed, has_key: bool) -> Result<Self> {
        let axes = sides(mixed)?;
        let (from, to) = (&mixed.from, axes.each_ref().map(|axis| axis.to.clone()));
        let mut sketch = Sketch {
            axes,
            segments: Segments::default(),
            jumps: Default::default(),
            size: Budget::new(Limit::ResultSize),
        };
        let (mut shapes, mut listed) = (Vec::new(), Vec::new());
        for (number, region) in mixed.resolution.regions(from, &to)?.enumerate() {
            let region = region?;
            sketch.size.spend(region.divisor.values().len() as u64)?;
            shapes.push(sketch.shape(&region.patches, number == 0)?);
            listed.push(Listed {
                number,
                divisor: region.divisor,
                point: Some(region.point),
            });
        }
        let has_polytope =
            listed.first().map(|first| &first.divisor) == Some(&mixed.resolution.start()?);
        add_labels(&mut shapes)?;
        for (region, shape) in listed.iter_mut().zip(&shapes) {
            region.point.take_if(|_| shape.label.is_some());
        }
        listed.retain(|region| shapes.len() <= FEW || region.point.is_none());

        let Sketch {
            axes,
            segments,
            jumps: [first, second],
            ..
        } = sketch;
        let at = (mixed.at.as_ref()).filter(|at| (0..2).all(|k| axes[k].holds(&at.point[k])));
        let key = || -> Result<Key> {
            let mut key = Key::new(input, mixed, &listed, shapes.len())?;
            let sentence =
                |lead: &str, c: &[Rational]| [key::point(lead, c), vec![".".into()]].concat();
            key.caption
                .extend(has_polytope.then(|| key::polytope(mixed)));
            for (lead, corner) in [("The box begins at", from), ("The box ends at", &to)] {
                if !corner.iter().all(axes::is_short) {
                    key.caption.push(sentence(lead, corner));
                }
            }
            key.caption
                .extend(at.map(|at| sentence("Red dot: the point", &at.point)));
            if shapes.iter().any(Shape::is_labelled_outside) {
                key.caption.push(vec![
                    "A number outside the box names a part of its edge.".into(),
                ]);
            }
            Ok(key)
        };
        let key = has_key.then(key).transpose()?;
        let walls = segments.strokes();
        Ok(Self {
            pen: (6.0 / (shapes.len() as f64).sqrt()).clamp(0.15, 0.6),
            ticks: [
                axes::ticks(first, &axes[0], axes::upright_width),
                axes::ticks(second, &axes[1], |_| axes::TYPE - 1.0),
            ],
            mark: at.map(|at| At::new(&at.point, &axes)),
            shapes,
            has_polytope,
            walls,
            key,
        })
    }

    /// The ends of the labelled regions that lie in the far sides of the box, and have no area to show them.
    pub fn dots(&self) -> impl Iterator<Item = At> {
        let paths = self
            .shapes
            .iter()
            .filter(|shape| shape.is_labelled_outside())
            .flat_map(|shape| &shape.paths);
        paths
            .flat_map(|path| path.iter().step_by(path.len().max(2) - 1))
            .copied()
    }

    /// The width of the numbers on the second axis, in points.
    pub fn left_margin(&self) -> f64 {
        let longest = self.ticks[1]
            .iter()
            .map(|tick| tick.value.to_string().len())
            .max();
        longest.unwrap_or(0) as f64 * DIGIT * axes::TYPE
    }
}
