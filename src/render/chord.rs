//! The way that an edge which closes a cycle takes through a picture.

use std::collections::BTreeSet;

/// To the right, and down.
pub(super) type Point = [f64; 2];

/// Each lane is counted away from the row of the later end.
#[derive(Clone, Copy)]
enum Way {
    /// Next to the edge that it doubles.
    Beside,
    /// Over the labels of the row that both ends are in.
    Over(usize),
    /// Down from the earlier end, where no node is, and under the row of the later one.
    Under(usize),
}

pub(super) struct Chord {
    /// The places of two nodes, the earlier first.
    pub ends: [usize; 2],
    way: Way,
}

/// The distances that a format draws with.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    /// From a node to the top of its label.
    pub label: f64,
    /// Between two lanes.
    pub lane: f64,
}

impl Chord {
    /// Gives each chord a lane of its own, and counts the lanes above each row. Rows past the end of
    /// that list have as many as its last. `node` gives the row and the parent of a node.
    pub fn route(
        mut ends: Vec<[usize; 2]>,
        node: impl Fn(usize) -> (usize, Option<usize>),
    ) -> (Vec<Self>, Vec<usize>) {
        ends.sort_by_key(|&[first, last]| (last - first, first));
        let rows = ends.iter().map(|ends| node(ends[1]).0 + 2).max();
        let mut used = vec![[0; 2]; rows.unwrap_or(0)];
        let mut doubled = BTreeSet::new();
        let route = |ends @ [first, last]: [usize; 2]| {
            let (row, parent) = node(last);
            let [over, under] = &mut used[row];
            let next = |count: &mut usize| std::mem::replace(count, *count + 1);
            let way = if parent == Some(first) && doubled.insert(last) {
                Way::Beside
            } else if node(first).0 == row {
                Way::Over(next(over))
            } else {
                Way::Under(next(under))
            };
            Self { ends, way }
        };
        let chords = ends.into_iter().map(route).collect();
        let mut passed = 0;
        let above = |[over, under]: [usize; 2]| {
            passed += over + under;
            passed - under
        };
        (chords, used.into_iter().map(above).collect())
    }

    /// Its start, and then the two control points and the end of each of its cubic curves.
    pub fn course(
        &self,
        at: impl Fn(usize) -> Point,
        spacing: Spacing,
    ) -> (Point, Vec<[Point; 3]>) {
        let [from @ [x0, y0], to @ [x1, y1]] = self.ends.map(at);
        let lane = |k: usize| spacing.lane * (k + 1) as f64;
        // The further it goes, the wider it swings, so that chords with a common end part at once.
        let swing = |depth: f64| 3.0 * spacing.lane * depth / (depth + 8.0 * spacing.lane);
        let (y, left, right) = match self.way {
            Way::Beside => {
                let (dx, dy) = (x1 - x0, y1 - y0);
                let bend = 2.0 * spacing.lane / dx.hypot(dy);
                let control = |t: f64| [x0 + t * dx - bend * dy, y0 + t * dy + bend * dx];
                return (from, vec![[control(0.3), control(0.7), to]]);
            }
            Way::Over(k) => {
                let (y, swing) = (y1 - spacing.label - lane(k), swing(2.0 * lane(k)));
                (y, x0 - swing, x1 - 2.5 * spacing.lane + swing / 1.5)
            }
            Way::Under(k) => {
                let y = y1 + spacing.lane + lane(k);
                (y, x0 - swing(y - y0), x1 + swing(y - y1))
            }
        };
        let turn = ((right - left) / 2.0).min(2.0 * spacing.lane);
        let (enter, leave) = ([left + turn, y], [right - turn, y]);
        let curves = vec![
            [[left, y], [left, y], enter],
            [enter, leave, leave],
            [[right, y], [right, y], to],
        ];
        (from, curves)
    }
}
