//! The exact numbers on the axes.

use super::label::DIGIT;
use super::segments::Axis;
use crate::algebra::Rational;

/// The size of their type, in points.
pub const TYPE: f64 = 7.0;
/// A number with more characters has no room.
const LONGEST: usize = 11;

pub struct Tick {
    pub value: Rational,
    /// Its distance from the near corner.
    pub place: f64,
}

pub fn is_short(value: &Rational) -> bool {
    value.numer().bits().max(value.denom().bits()) < 64 && value.to_string().len() <= LONGEST
}

/// The width of a fraction that is written upright, as on the first axis.
pub fn upright_width(value: &Rational) -> f64 {
    value.numer().max(value.denom()).to_string().len() as f64 * DIGIT * TYPE
}

/// As many of the jumps on an axis as have room. The ends and the first jump go first, and then the
/// simplest fractions. `extent` is the room that one takes along the axis.
pub fn ticks(
    mut jumps: Vec<Rational>,
    axis: &Axis,
    extent: impl Fn(&Rational) -> f64,
) -> Vec<Tick> {
    const GAP: f64 = 3.5;
    if let Some(later) = jumps.get_mut(1..) {
        later.sort_by(|a, b| a.denom().cmp(b.denom()));
    }
    let mut ticks: Vec<Tick> = Vec::new();
    for value in [axis.to.clone(), axis.from.clone()]
        .into_iter()
        .chain(jumps)
        .filter(is_short)
    {
        let (place, ours) = (axis.along(&value), extent(&value));
        if ticks
            .iter()
            .all(|tick| (tick.place - place).abs() >= (ours + extent(&tick.value)) / 2.0 + GAP)
        {
            ticks.push(Tick { value, place });
        }
    }
    ticks.sort_by(|a, b| a.place.total_cmp(&b.place));
    ticks
}
