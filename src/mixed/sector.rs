//! The rays from the origin along which an ideal occurs.

use super::polygon::{Point, Side, by_angle};

/// An interval of rays, and the wall at which they enter a constancy region.
#[derive(Clone, Debug)]
pub(super) struct Sector {
    /// The first ray and the last.
    pub ends: [Point; 2],
    /// Whether each of those belongs to it.
    pub is_closed: [bool; 2],
    /// The corners of the wall, from the first ray to the last. The first region has the origin.
    pub wall: Vec<Point>,
}

impl Sector {
    fn between(ends: [&Point; 2], is_closed: bool) -> Self {
        let mut wall = Vec::from(ends.map(Point::clone));
        wall.dedup();
        Self {
            ends: ends.map(Point::clone),
            is_closed: [is_closed; 2],
            wall,
        }
    }

    /// Disjoint sectors in order, with those that touch made into one.
    pub fn joined(mut sectors: Vec<Self>) -> Vec<Self> {
        sectors.sort_by(|a, b| {
            by_angle(&a.ends[0].numerators, &b.ends[0].numerators)
                .then(b.is_closed[0].cmp(&a.is_closed[0]))
        });
        sectors.dedup_by(|next, last| {
            let touch = last.ends[1] == next.ends[0] && (last.is_closed[1] || next.is_closed[0]);
            if touch {
                std::mem::swap(&mut last.ends[1], &mut next.ends[1]);
                last.is_closed[1] = next.is_closed[1];
                last.wall.extend(next.wall.drain(1..));
            }
            touch
        });
        sectors
    }

    /// The corners of the path at which its rays leave a bounded polygon.
    pub fn exit(&self, sides: &[Side<'_, '_>]) -> Vec<Point> {
        let [first, last] = self.ends.each_ref().map(|end| &end.numerators);
        let reached = sides.partition_point(|side| by_angle(&side.start, first).is_le());
        let passed = sides
            .partition_point(|side| by_angle(&side.start, last).is_lt())
            .max(reached);
        // The first side begins on the first axis, so `reached` is not 0.
        let mut path = vec![Point::on(sides[reached - 1].half_plane, first)];
        path.extend(
            sides[reached..passed]
                .iter()
                .map(|side| Point::on(side.half_plane, &side.start)),
        );
        path.push(Point::on(sides[passed - 1].half_plane, last));
        path.dedup();
        path
    }

    /// The corners and the open segments of that path, each as a sector of its own.
    pub fn pieces(&self, exit: &[Point]) -> Vec<Self> {
        let corners = exit.iter().enumerate().filter(|&(place, _)| {
            (place > 0 || self.is_closed[0]) && (place + 1 < exit.len() || self.is_closed[1])
        });
        let corners = corners.map(|(_, corner)| Self::between([corner; 2], true));
        let segments = exit
            .windows(2)
            .map(|ends| Self::between([&ends[0], &ends[1]], false));
        corners.chain(segments).collect()
    }

    /// A point of its wall that belongs to it, with a small denominator.
    pub fn point(&self) -> Point {
        let [first, last] = self.is_closed.map(|is_closed| usize::from(!is_closed));
        let corners = self.wall[first..self.wall.len() - last].iter();
        match corners.min_by_key(|corner| &corner.denominator) {
            Some(corner) => corner.clone(),
            None => self.ends[0].mediant(&self.ends[1]),
        }
    }
}
