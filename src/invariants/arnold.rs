//! Arnold's names for the plane curve singularities with at most two moduli.
//!
//! Each class is a topological type, and the tangent cones at the first few points tell which.

use std::fmt;

use super::curve::ReducedCurve;
use super::simple::SimpleType;
use crate::algebra::Integer;
use crate::graph::Cluster;

/// The class of a plane curve singularity in Arnold's list. It prints as `E12`, `J3,0` or `W#1,1`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ArnoldType {
    /// The letter of its series.
    pub letter: &'static str,
    /// Its subscripts.
    pub indices: Vec<u64>,
    /// The number of its moduli: 0, 1 or 2.
    pub modality: u8,
}

impl fmt::Display for ArnoldType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let indices = Vec::from_iter(self.indices.iter().map(u64::to_string));
        write!(f, "{}{}", self.letter, indices.join(","))
    }
}

/// A line of a tangent cone.
#[derive(Clone, Copy)]
struct Tangent {
    multiplicity: u64,
    /// The next point in that direction, if it is blown up.
    point: Option<usize>,
}

/// The points of a curve of small multiplicity.
struct Points<'a> {
    cluster: &'a Cluster,
    multiplicities: Vec<u64>,
}

impl Points<'_> {
    fn branches(&self, i: usize) -> usize {
        let arrows = self.cluster.points[i].arrows.iter();
        arrows
            .filter(|arrow| arrow.values[0] != Integer::ZERO)
            .count()
    }

    /// The tangent cone at a point, the highest line first. By the proximity equality, a line counts
    /// the multiplicities of the points in its direction that are proximate to this one.
    fn cone(&self, i: usize) -> Vec<Tangent> {
        let simple = Tangent {
            multiplicity: 1,
            point: None,
        };
        let mut lines = vec![simple; self.branches(i)];
        // The last proximate point so far in each direction.
        let mut last = vec![None; lines.len()];
        for (j, point) in self.cluster.points.iter().enumerate() {
            let multiplicity = self.multiplicities[j];
            if point.parent == Some(i) && multiplicity > 0 {
                lines.push(Tangent {
                    multiplicity,
                    point: Some(j),
                });
                last.push(Some(j));
            } else if point.satellite == Some(i)
                && let Some(k) = last.iter().position(|&last| last == point.parent)
            {
                lines[k].multiplicity += multiplicity;
                last[k] = Some(j);
            }
        }
        lines.sort_by_key(|line| std::cmp::Reverse(line.multiplicity));
        lines
    }

    /// The Milnor number of the strict transform at a point.
    fn milnor(&self, top: usize) -> u64 {
        let (mut is_above, mut twice_delta, mut branches) = (Vec::new(), 0, 0);
        for (j, point) in self.cluster.points.iter().enumerate() {
            is_above.push(j == top || point.parent.is_some_and(|parent| is_above[parent]));
            if is_above[j] {
                twice_delta += self.multiplicities[j] * self.multiplicities[j].saturating_sub(1);
                branches += self.branches(j) as u64;
            }
        }
        twice_delta + 1 - branches
    }

    /// The number of triple points in a row in a direction, as far as 4, and whether the last of
    /// them has several tangents.
    fn triple_points(&self, mut line: Tangent) -> (u8, bool) {
        let mut count = 0;
        while let Some(i) = line
            .point
            .filter(|&i| self.multiplicities[i] == 3 && count < 4)
        {
            count += 1;
            line = self.cone(i)[0];
        }
        (count, line.multiplicity < 3)
    }

    fn class(&self) -> Option<(&'static str, Vec<u64>, u8)> {
        let (mu, cone) = (self.milnor(0), self.cone(0));
        let lines = Vec::from_iter(cone.iter().map(|line| line.multiplicity));
        Some(match (self.multiplicities[0], &lines[..]) {
            (2, _) => ("A", vec![mu], 0),
            (3, _) => match self.triple_points(cone[0]) {
                (0, true) => ("D", vec![mu], 0),
                (1, true) if mu == 10 => ("J", vec![10], 1),
                (1, true) => ("T", vec![2, 3, mu - 4], 1),
                (2, true) => ("J", vec![3, mu - 16], 2),
                (moduli @ 0..=2, false) => ("E", vec![mu], moduli),
                _ => return None,
            },
            (4, [1, ..]) => ("X", vec![9], 1),
            (4, [2, 1, 1]) => ("T", vec![2, 4, mu - 5], 1),
            (4, [2, 2]) => {
                let [p, q] = [cone[0].point?, cone[1].point?].map(|i| self.milnor(i) + 5);
                ("T", vec![2, p.min(q), p.max(q)], 1)
            }
            (4, [3, 1]) => match self.triple_points(cone[0]) {
                (1, true) => ("Z", vec![1, mu - 15], 2),
                (count @ 0..=1, false) => ("Z", vec![mu], count + 1),
                _ => return None,
            },
            (4, _) => {
                let second = cone[0].point?;
                // Whether the first exceptional curve is a simple tangent there.
                let is_simple = |line: &Tangent| {
                    let satellite = line.point.and_then(|i| self.cluster.points[i].satellite);
                    satellite == Some(0) && line.multiplicity == 1
                };
                match (self.multiplicities[second], mu) {
                    (1 | 2, ..=13) => ("W", vec![mu], 1),
                    (2, 15) => ("W", vec![1, 0], 2),
                    (2, _) => ("W#", vec![1, mu - 15], 2),
                    (3, _) if self.cone(second).iter().any(is_simple) => ("W", vec![1, mu - 15], 2),
                    (3, _) => ("W", vec![mu], 2),
                    _ => return None,
                }
            }
            _ => return None,
        })
    }
}

impl ReducedCurve<'_> {
    /// Its class in Arnold's list, if it is singular and has at most two moduli.
    pub fn arnold_type(&self) -> Option<ArnoldType> {
        let cluster = self.cluster();
        let small = |i: usize| {
            u64::try_from(cluster.multiplicity(i))
                .ok()
                .filter(|&m| m <= 4)
        };
        let multiplicities: Vec<u64> = (0..cluster.points.len())
            .map(small)
            .collect::<Option<_>>()?;
        multiplicities.first()?;
        let (letter, indices, modality) = Points {
            cluster,
            multiplicities,
        }
        .class()?;
        Some(ArnoldType {
            letter,
            indices,
            modality,
        })
    }

    /// Its name, if it is a simple singularity.
    pub fn simple_type(&self) -> Option<SimpleType> {
        let class = self.arnold_type().filter(|class| class.modality == 0)?;
        Some(match class.letter {
            "A" => SimpleType::A(class.indices[0]),
            "D" => SimpleType::D(class.indices[0]),
            _ => SimpleType::E(class.indices[0]),
        })
    }
}
