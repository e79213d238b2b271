//! Where the number of a region is written.

use super::segments::{At, SIDE};

/// The width of a digit in the widest usual fonts, as a part of the size of its type.
pub const DIGIT: f64 = 0.64;

#[derive(Clone, Copy)]
pub struct Label {
    /// Its centre.
    pub at: At,
    /// The size of its type, in points.
    pub size: f64,
}

/// The half-axes of an ellipse that holds a number, for type of size 1.
fn extent(number: usize) -> At {
    At {
        x: DIGIT / 2.0 * number.to_string().len() as f64 + 0.17,
        y: 0.52,
    }
}

fn sides(corners: &[At]) -> impl Iterator<Item = (At, At)> {
    corners
        .iter()
        .copied()
        .zip(corners.iter().copied().cycle().skip(1))
}

/// The distance from a point to the boundary of a polygon. It is negative outside.
fn depth(corners: &[At], point: At) -> f64 {
    let (mut least, mut is_inside) = (f64::INFINITY, false);
    for (a, b) in sides(corners) {
        let product = (point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y);
        let share = product / a.distance(b).powi(2).max(f64::MIN_POSITIVE);
        least = least.min(point.distance(a.towards(b, share.clamp(0.0, 1.0))));
        is_inside ^= (a.y > point.y) != (b.y > point.y)
            && a.towards(b, (point.y - a.y) / (b.y - a.y)).x > point.x;
    }
    if is_inside { least } else { -least }
}

/// A point deep inside a polygon. Along a strip, where many are as deep, it keeps to the middle.
fn deepest(corners: &[At]) -> Option<At> {
    const CANDIDATES: usize = 12;
    let middle = (1..)
        .zip(corners)
        .fold(At::default(), |mean, (count, &corner)| {
            mean.towards(corner, 1.0 / f64::from(count))
        });
    let merit = |point: At| depth(corners, point) - 0.01 * point.distance(middle);
    let best = |points: Vec<At>| {
        points
            .into_iter()
            .map(|point| (merit(point), point))
            .max_by(|a, b| a.0.total_cmp(&b.0))
    };
    let some = || corners.iter().step_by(corners.len().div_ceil(CANDIDATES));
    let halfway = some().flat_map(|a| some().map(|&b| a.towards(b, 0.5)));
    let (mut record, mut point) = best(halfway.chain([middle]).collect())?;
    let mut step = SIDE / 8.0;
    while step > 0.1 {
        let around = (0..16).map(|k| (f64::from(k) * std::f64::consts::TAU / 16.0).sin_cos());
        match best(
            around
                .map(|(sin, cos)| At {
                    x: point.x + step * cos,
                    y: point.y + step * sin,
                })
                .collect(),
        )? {
            (merit, better) if merit > record + 0.001 => (record, point) = (merit, better),
            _ => step /= 2.0,
        }
    }
    Some(point)
}

impl Label {
    /// Inside a polygon, in the first of the sizes that has room. They decrease.
    pub fn inside(number: usize, corners: &[At], sizes: &[f64]) -> Option<Self> {
        // In these coordinates the label is a disc, whose radius is the size of its type.
        let unit = extent(number);
        let corners = Vec::from_iter(corners.iter().map(|c| At {
            x: c.x / unit.x,
            y: c.y / unit.y,
        }));
        let area = sides(&corners)
            .map(|(a, b)| a.x * b.y - a.y * b.x)
            .sum::<f64>()
            .abs()
            / 2.0;
        if area < std::f64::consts::PI * sizes.last()?.powi(2) {
            return None;
        }
        let centre = deepest(&corners)?;
        let size = *sizes
            .iter()
            .find(|&&size| size <= depth(&corners, centre))?;
        Some(Self {
            at: At {
                x: centre.x * unit.x,
                y: centre.y * unit.y,
            },
            size,
        })
    }

    /// Outside the box, beside a segment or a point of its far sides, unless another is in the way.
    pub fn outside(
        number: usize,
        [a, b]: [At; 2],
        sizes: &[f64],
        others: &[(usize, Self)],
    ) -> Option<Self> {
        const GAP: f64 = 2.0;
        let (unit, middle) = (extent(number), a.towards(b, 0.5));
        let label = |&size: &f64| {
            let beyond = |c: f64, half: f64| if c >= SIDE { c + GAP + half * size } else { c };
            Self {
                at: At {
                    x: beyond(middle.x, unit.x),
                    y: beyond(middle.y, unit.y),
                },
                size,
            }
        };
        let has_room = |ours: &Self| {
            let is_apart = |(number, theirs): &(usize, Self)| {
                let other = extent(*number);
                (ours.at.x - theirs.at.x).abs() >= unit.x * ours.size + other.x * theirs.size
                    || (ours.at.y - theirs.at.y).abs() >= unit.y * ours.size + other.y * theirs.size
            };
            // A label that is much longer than its segment would seem to be that of a neighbour.
            let half = if middle.y >= SIDE { unit.x } else { unit.y };
            let length = a.distance(b);
            (length == 0.0 || length >= 1.2 * half * ours.size) && others.iter().all(is_apart)
        };
        sizes.iter().map(label).find(has_room)
    }
}
