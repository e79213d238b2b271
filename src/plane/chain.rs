//! The jumps in the whole plane: those of all the points, and those of the curves.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::ideals::GlobalIdeal;
use super::whole::Plane;
use crate::algebra::number::{self, Ordered};
use crate::algebra::{Integer, Rational};
use crate::chain::{Jump, JumpingNumber, Jumps};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// What changes at a jump.
enum Change {
    Point(usize, Jump),
    /// A curve of multiplicity m jumps at each k/m, even where it is smooth.
    Curve(usize),
}

/// The jumps in a range, in increasing order, each computed when it is asked for.
pub(crate) struct GlobalJumps {
    plane: Arc<Plane>,
    to: Rational,
    local: Vec<Jumps<'static>>,
    /// The next change of each point and of each curve.
    pending: BTreeMap<Ordered, Vec<Change>>,
    /// The multiplier ideal at the last jump, or else at the beginning of the range.
    pub ideal: GlobalIdeal,
}

impl GlobalJumps {
    pub fn new(plane: Arc<Plane>, from: &Rational, to: &Rational) -> Result<Self> {
        let local = plane
            .points
            .iter()
            .map(|point| point.resolution.jumps(from, to));
        let mut jumps = Self {
            local: local.collect::<Result<_>>()?,
            ideal: plane.multiplier_ideal(from)?,
            to: to.clone(),
            pending: BTreeMap::new(),
            plane,
        };
        (0..jumps.local.len()).try_for_each(|point| jumps.queue_point(point))?;
        (0..jumps.ideal.powers.len()).for_each(|curve| jumps.queue_curve(curve));
        Ok(jumps)
    }

    fn queue_point(&mut self, point: usize) -> Result<()> {
        if let Some(jump) = self.local[point].next().transpose()? {
            self.pending
                .entry(Ordered(jump.lambda.clone()))
                .or_default()
                .push(Change::Point(point, jump));
        }
        Ok(())
    }

    fn queue_curve(&mut self, curve: usize) {
        let multiplicity = self.plane.arrangement.curves[curve].multiplicity;
        let next = (multiplicity > 0)
            .then(|| number::ratio(&self.ideal.powers[curve] + 1, multiplicity.into()));
        if let Some(next) = next.filter(|next| number::compare(next, &self.to).is_le()) {
            self.pending
                .entry(Ordered(next))
                .or_default()
                .push(Change::Curve(curve));
        }
    }

    /// Goes on to the next jump. Its multiplicity is the sum over all points.
    pub fn advance(&mut self) -> Result<Option<JumpingNumber>> {
        let Some((Ordered(lambda), changes)) = self.pending.pop_first() else {
            return Ok(None);
        };
        Budget::new(Limit::PlaneWork).spend(1_000 * changes.len() as u64)?;
        let mut multiplicity = Some(Integer::ZERO);
        for change in changes {
            match change {
                Change::Point(point, jump) => {
                    let count = self.plane.points[point].count;
                    multiplicity = multiplicity
                        .zip(jump.multiplicity)
                        .map(|(sum, local)| sum + local * count);
                    self.ideal.divisors[point] = jump.divisor;
                    self.queue_point(point)?;
                }
                Change::Curve(curve) => {
                    multiplicity = None;
                    self.ideal.powers[curve] += 1;
                    self.queue_curve(curve);
                }
            }
        }
        Ok(Some(JumpingNumber {
            lambda,
            multiplicity,
        }))
    }
}
