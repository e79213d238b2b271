//! Where the points of an Enriques diagram lie (Casas-Alvero, *Singularities of plane curves*).
//!
//! An edge to a free point is curved, and goes on in the direction of the edge before it. After a
//! point, the others that are proximate to its parent lie on a straight line at right angles to that
//! edge. Such lines go down and to the right in turn, and every curve ends towards the right.
//!
//! Each subtree has a box of its own, so no edges cross. Lengths count in straight edges.

use crate::render::chord::Point;

/// What a curve gains in height from one free point to the next.
const RISE: f64 = 0.5;
/// The distance between two boxes.
const GAP: f64 = 0.7;

/// How the edge into a point leaves its parent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    /// The point is free.
    Curve,
    /// It is the satellite that is proximate to its parent's parent.
    Turn,
    /// It is the other satellite.
    Straight,
}

#[derive(Clone, Copy)]
pub(super) enum Edge {
    Line,
    /// The two control points of a cubic curve.
    Curve([Point; 2]),
}

/// The value at three parameters of the polar form of a cubic curve.
fn blossom(mut points: [Point; 4], parameters: [f64; 3]) -> Point {
    for t in parameters {
        for k in 0..3 {
            points[k] = [0, 1].map(|axis| (1.0 - t) * points[k][axis] + t * points[k + 1][axis]);
        }
    }
    points[0]
}

/// The place of each point, and the edge that leads to it. The first is the origin, and every other
/// is given by its parent, which comes earlier, and its step.
pub(super) fn lay_out(steps: &[(usize, Step)]) -> Vec<(Point, Edge)> {
    let count = steps.len();
    let (mut children, mut is_downward) = (vec![Vec::new(); count], vec![false; count]);
    for (i, &(parent, step)) in steps.iter().enumerate().skip(1) {
        children[parent].push(i);
        is_downward[i] = step != Step::Curve && is_downward[parent] != (step == Step::Turn);
    }
    // Free points that follow each other are one run, and lie on one curve to its last. Beside other
    // edges to the right, a curve ends at once, before it would come over their boxes.
    let mut is_inner = vec![false; count];
    for i in (1..count).filter(|&i| steps[i].1 == Step::Curve) {
        let mut beside = children[steps[i].0].iter().filter(|&&j| j != i);
        is_inner[i] = matches!(children[i][..], [only] if steps[only].1 == Step::Curve)
            && beside.all(|&j| is_downward[j]);
    }
    let onward = |&i: &usize| is_inner[i].then(|| children[i][0]);
    let run = |first: usize| Vec::from_iter(std::iter::successors(Some(first), onward));

    // How far each subtree reaches up and down, and the way from its parent to the end of each run.
    let (mut reaches, mut offsets) = (vec![[0.0f64; 2]; count], vec![[0.0; 2]; count]);
    for i in (0..count).rev().filter(|&i| !is_inner[i]) {
        // The line to the right comes first, then the curves from the highest, then the line down.
        let mut around = children[i].clone();
        around.sort_by_key(|&j| {
            (
                is_downward[j],
                steps[j].1 == Step::Curve,
                std::cmp::Reverse(j),
            )
        });
        let mut taken: Option<[f64; 2]> = None;
        for first in around {
            let members = run(first);
            let (length, [up, down]) = (members.len() as f64, reaches[members[members.len() - 1]]);
            let [above, below] = taken.map_or([0.0; 2], |sides| sides.map(|side| side + GAP));
            let rise = RISE * length;
            let offset = match (steps[first].1, is_downward[first], is_downward[i]) {
                (Step::Curve, _, false) => [length, -rise.max(taken.map_or(0.0, |_| above + down))],
                (Step::Curve, _, true) => [length, (rise + RISE).max(below + up)],
                (_, true, _) => [0.0, (below + up).max(1.0)],
                (_, false, _) => [1.0, 0.0],
            };
            let [above, below] = taken.unwrap_or_default();
            taken = Some([above.max(up - offset[1]), below.max(down + offset[1])]);
            offsets[first] = offset;
        }
        reaches[i] = taken.unwrap_or_default();
    }

    let mut places = vec![([0.0; 2], Edge::Line); count];
    for (first, &(parent, step)) in steps.iter().enumerate().skip(1) {
        let (from @ [x, y], [dx, dy]) = (places[parent].0, offsets[first]);
        let to = [x + dx, y + dy];
        if step != Step::Curve {
            places[first].0 = to;
        } else if !is_inner[parent] {
            let (leaving, arriving) = match (parent, is_downward[parent]) {
                (0, _) => ([x + 0.15 * dx, y + 0.7 * dy], [x + 0.5 * dx, y + dy]),
                (_, true) => ([x, y + 0.6 * dy], [x + 0.4 * dx, y + dy]),
                (_, false) => ([x + 0.5 * dx, y], [x + 0.5 * dx, y + dy]),
            };
            let (curve, members) = ([from, leaving, arriving, to], run(first));
            let parameters = evenly(curve, members.len());
            for (&i, ends) in members.iter().zip(parameters.windows(2)) {
                let (a, b) = (ends[0], ends[1]);
                let controls = [[a, a, b], [a, b, b]].map(|at| blossom(curve, at));
                places[i] = (blossom(curve, [b; 3]), Edge::Curve(controls));
            }
        }
    }
    places
}

/// The parameters that cut a curve into pieces of about the same length.
fn evenly(curve: [Point; 4], pieces: usize) -> Vec<f64> {
    let samples = 16 * pieces;
    let at = |k: usize| blossom(curve, [k as f64 / samples as f64; 3]);
    let mut lengths = vec![0.0];
    for k in 0..samples {
        let ([x0, y0], [x1, y1]) = (at(k), at(k + 1));
        lengths.push(lengths[k] + ((x1 - x0).powi(2) + (y1 - y0).powi(2)).sqrt());
    }
    let cut = |piece: usize| {
        let length = lengths[samples] * piece as f64 / pieces as f64;
        lengths
            .partition_point(|&so_far| so_far < length)
            .min(samples) as f64
            / samples as f64
    };
    (0..=pieces).map(cut).collect()
}
