//! Places in the picture, and its walls as few straight strokes.

use std::collections::BTreeMap;

use num_traits::{ToPrimitive, Zero};

use crate::algebra::Rational;
use crate::algebra::number::{self, Ordered};

/// The box is drawn as a square with this side, in points.
pub const SIDE: f64 = 260.0;

/// Points to the right and up from the near corner.
#[derive(Clone, Copy, Debug, Default)]
pub struct At {
    pub x: f64,
    pub y: f64,
}

/// The exponents that an axis runs between.
pub struct Axis {
    pub from: Rational,
    pub to: Rational,
}

impl Axis {
    /// How far along it an exponent is drawn.
    pub fn along(&self, c: &Rational) -> f64 {
        let share = |c: &Rational, length: &Rational| {
            Rational::new_raw(c.numer() * length.denom(), c.denom() * length.numer())
        };
        let share = match self.from.is_zero() {
            true => share(c, &self.to),
            false => share(&(c - &self.from), &(&self.to - &self.from)),
        };
        SIDE * share.to_f64().unwrap_or(f64::INFINITY)
    }

    pub fn holds(&self, c: &Rational) -> bool {
        number::compare(&self.from, c).is_le() && number::compare(c, &self.to).is_le()
    }
}

impl At {
    pub fn new(c: &[Rational], axes: &[Axis; 2]) -> Self {
        Self {
            x: axes[0].along(&c[0]),
            y: axes[1].along(&c[1]),
        }
    }

    pub fn distance(self, other: Self) -> f64 {
        (self.x - other.x).hypot(self.y - other.y)
    }

    /// The point at this share of the way to another.
    pub fn towards(self, other: Self, share: f64) -> Self {
        Self {
            x: self.x + share * (other.x - self.x),
            y: self.y + share * (other.y - self.y),
        }
    }
}

pub fn is_same(a: &Rational, b: &Rational) -> bool {
    number::compare(a, b).is_eq()
}

/// The line share·c₁ + (1 - share)·c₂ = level.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Line {
    share: Ordered,
    level: Ordered,
}

/// The pieces of walls on each line, under c₂ - c₁ at their beginning.
#[derive(Default)]
pub struct Segments(BTreeMap<Line, BTreeMap<Ordered, Piece>>);

struct Piece {
    end: Ordered,
    drawn: [At; 2],
}

impl Segments {
    /// A piece runs up and to the left.
    pub fn add(&mut self, [from, end]: [&[Rational; 2]; 2], drawn: [At; 2]) {
        let [start, stop] = [from, end].map(|c| &c[1] - &c[0]);
        let share = (&end[1] - &from[1]) / (&stop - &start);
        let line = Line {
            level: Ordered(&from[1] - &share * &start),
            share: Ordered(share),
        };
        self.0.entry(line).or_default().insert(
            Ordered(start),
            Piece {
                end: Ordered(stop),
                drawn,
            },
        );
    }

    /// Pieces that go on from each other make one stroke.
    pub fn strokes(self) -> Vec<[At; 2]> {
        let mut strokes: Vec<[At; 2]> = Vec::new();
        for pieces in self.0.into_values() {
            let mut reached = None;
            for (start, Piece { end, drawn }) in pieces {
                match strokes.last_mut().filter(|_| reached == Some(start)) {
                    Some(stroke) => stroke[1] = drawn[1],
                    None => strokes.push(drawn),
                }
                reached = Some(end);
            }
        }
        strokes
    }
}
