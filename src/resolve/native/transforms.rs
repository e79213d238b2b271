//! The strict transforms of the factors on the way from the origin to one infinitely near point.
//!
//! Each is computed only as far as it has been needed. When that runs out it is computed again from
//! its ancestors, with a margin that doubles each time.

use smallvec::SmallVec;

use super::chart::{Chart, Ray};
use super::series::{Initial, Series};
use super::substitution::Exponents;
use crate::algebra::{Bivariate, Element, Ring, Stop, Tower};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// The precision in u of a first attempt.
const FIRST_MARGIN: u128 = 4;

/// How a factor passes through a point of a ray's component.
#[derive(Clone, Copy)]
pub(super) struct Intersection {
    /// The place of the factor among the transforms of the frame that the ray belongs to.
    pub source: usize,
    /// The weight of that transform on the ray.
    pub weight: u128,
    /// The intersection number of the new strict transform with the component, at the point.
    pub contact: u128,
}

struct Transform {
    factor: usize,
    /// None at the origin.
    intersection: Option<Intersection>,
    margin: u128,
    series: Series,
}

/// The factors that pass through one point, in coordinates there.
struct Frame {
    /// None at the origin.
    chart: Option<Chart>,
    transforms: Vec<Transform>,
}

pub(super) struct Transforms<'a> {
    base: &'a Tower,
    frames: Vec<Frame>,
    bytes: u64,
    budget: &'a Budget,
}

impl<'a> Transforms<'a> {
    pub fn new<'b>(
        factors: impl Iterator<Item = &'b Bivariate>,
        base: &'a Tower,
        budget: &'a Budget,
    ) -> Self {
        let transforms = factors.enumerate().map(|(index, factor)| Transform {
            factor: index,
            intersection: None,
            margin: FIRST_MARGIN,
            series: Series::from(factor),
        });
        let origin = Frame {
            chart: None,
            transforms: transforms.collect(),
        };
        Self {
            base,
            frames: vec![origin],
            bytes: 0,
            budget,
        }
    }

    /// The number of charts after the origin.
    pub fn depth(&self) -> usize {
        self.frames.len() - 1
    }

    /// The tower of the last point.
    pub fn tower(&self) -> Tower {
        let chart = self.frames[self.depth()].chart.as_ref();
        chart.map_or(self.base, |chart| &chart.tower).clone()
    }

    /// The factor behind a transform at the last point.
    pub fn factor(&self, place: usize) -> usize {
        self.frames[self.depth()].transforms[place].factor
    }

    /// Goes back to the point at this depth.
    pub fn retreat(&mut self, depth: usize) {
        let dropped = self
            .frames
            .drain(depth + 1..)
            .flat_map(|frame| frame.transforms);
        self.bytes -= dropped.map(|transform| transform.series.bytes).sum::<u64>();
    }

    /// Goes on to the point of a chart.
    pub fn enter(&mut self, chart: Chart, intersections: &[Intersection]) -> Result<()> {
        let mut transforms = Vec::with_capacity(intersections.len());
        let mut wanted = SmallVec::<[Exponents; 4]>::new();
        for intersection in intersections {
            let source = &self.frames[self.depth()].transforms[intersection.source];
            let known = chart.ray.q * source.series.precision[0] - intersection.weight;
            let margin = source.margin.max(intersection.contact);
            wanted.push([known.min(margin), intersection.contact + 1]);
            transforms.push(Transform {
                factor: source.factor,
                intersection: Some(*intersection),
                margin,
                series: Series::default(),
            });
        }
        self.frames.push(Frame {
            chart: Some(chart),
            transforms,
        });
        (wanted.into_iter().enumerate()).try_for_each(|(place, wanted)| self.refine(place, wanted))
    }

    /// The initial form of each transform at the last point.
    pub fn initials(&mut self, ray: Ray) -> Result<Vec<Initial>, Stop> {
        let (depth, tower) = (self.depth(), self.tower());
        let mut initials = Vec::with_capacity(self.frames[depth].transforms.len());
        while let Some(transform) = self.frames[depth].transforms.get_mut(initials.len()) {
            match transform
                .series
                .initial(ray, Ring::new(&tower, self.budget))?
            {
                Some(initial) => initials.push(initial),
                None => {
                    let [u, v] = transform.series.precision;
                    let wanted = [u + transform.margin, v];
                    transform.margin *= 2;
                    self.refine(initials.len(), wanted)?;
                }
            }
        }
        Ok(initials)
    }

    /// Raises the precision of a transform at the last point, and of its ancestors as needed.
    fn refine(&mut self, mut place: usize, mut wanted: Exponents) -> Result<()> {
        let mut stale = SmallVec::<[_; 4]>::new();
        for (depth, frame) in self.frames.iter().enumerate().rev() {
            let transform = &frame.transforms[place];
            let known = transform.series.precision;
            let precision = [0, 1].map(|k| wanted[k].max(known[k]));
            let Some((chart, intersection)) = frame.chart.as_ref().zip(transform.intersection)
            else {
                break;
            };
            if precision == known {
                break;
            }
            stale.push((depth, place, chart.clone(), intersection, precision));
            let weight = precision[0] + intersection.weight;
            wanted = [weight.div_ceil(chart.ray.q), weight.div_ceil(chart.ray.p)];
            place = intersection.source;
        }
        for (depth, place, chart, intersection, precision) in stale.into_iter().rev() {
            let source = &self.frames[depth - 1].transforms[intersection.source].series;
            let series = source.transform(&chart, intersection.weight, precision, self.budget)?;
            let slot = &mut self.frames[depth].transforms[place].series;
            self.bytes = self.bytes + series.bytes - slot.bytes;
            *slot = series;
            Limit::ResolverMemory.check(self.bytes)?;
        }
        Ok(())
    }
}

/// The strict transform of one polynomial at the end of some charts, whose towers are fields.
pub(crate) struct StrictTransform<'a>(Transforms<'a>);

impl<'a> StrictTransform<'a> {
    /// It must pass through the point of each chart.
    pub fn new(polynomial: &Bivariate, charts: &[&Chart], ring: Ring<'a>) -> Result<Self> {
        let mut transforms = Transforms::new([polynomial].into_iter(), ring.tower, ring.budget);
        for &chart in charts {
            let initial = transforms.initials(chart.ray)?.remove(0);
            let roots = initial.terms.first().map_or(0, |highest| highest.0 as u128);
            let intersection = Intersection {
                source: 0,
                weight: initial.weight,
                // A bound on it does as well.
                contact: roots.max(1),
            };
            transforms.enter(chart.clone(), &[intersection])?;
        }
        Ok(Self(transforms))
    }

    /// Its terms up to a constant factor, among them all below these powers of u and v.
    pub fn terms(&mut self, precision: [u128; 2]) -> Result<&[([u128; 2], Element)]> {
        self.0.refine(0, precision)?;
        Ok(&self.0.frames[self.0.depth()].transforms[0].series.terms)
    }
}
