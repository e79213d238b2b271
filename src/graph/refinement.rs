//! Colour refinement: an order of the components that depends on the coloured graph alone.

use std::collections::VecDeque;

use super::dual::DualGraph;
use crate::algebra::Integer;

/// The components in a row, cut into cells. Any two of one cell have the same colour, and as many
/// neighbours in each cell. A cell is known by the place where it starts.
pub(super) struct Partition<'a> {
    graph: &'a DualGraph,
    row: Vec<usize>,
    places: Vec<usize>,
    /// The cell of each component.
    pub cells: Vec<usize>,
    /// Where each cell ends.
    ends: Vec<usize>,
    /// The cells that may yet split others, as a list and as flags.
    pending: VecDeque<usize>,
    is_pending: Vec<bool>,
}

impl<'a> Partition<'a> {
    /// The coarsest such partition. On a tree its cells are the orbits of the symmetries.
    pub fn new<C: Ord>(graph: &'a DualGraph, colour: impl Fn(usize) -> C) -> Self {
        let length = graph.len();
        let mut partition = Self {
            graph,
            row: (0..length).collect(),
            places: (0..length).collect(),
            cells: vec![0; length],
            ends: vec![length; length],
            pending: VecDeque::new(),
            is_pending: vec![false; length],
        };
        if length > 0 {
            let mut coloured = Vec::from_iter((0..length).map(|i| (colour(i), i)));
            coloured.sort();
            partition.enqueue(0);
            partition.split(0, &coloured);
            partition.refine();
        }
        partition
    }

    /// The place of each component once all ties are broken, each time by singling out one member
    /// of the first cell. The choice does not show if that cell is an orbit, as it is on a tree.
    pub fn ranks(mut self) -> Vec<usize> {
        for cell in 0..self.row.len() {
            while self.ends[cell] > cell + 1 {
                self.split(cell, &[((), self.row[cell])]);
                self.refine();
            }
        }
        self.places
    }

    fn enqueue(&mut self, cell: usize) {
        if !std::mem::replace(&mut self.is_pending[cell], true) {
            self.pending.push_back(cell);
        }
    }

    fn refine(&mut self) {
        while let Some(cell) = self.pending.pop_front() {
            self.is_pending[cell] = false;
            let members = self.row[cell..self.ends[cell]].iter();
            let mut met = Vec::from_iter(members.flat_map(|&i| self.graph.neighbours(i)));
            met.sort_unstable();
            let counted = |same: &[usize]| (self.cells[same[0]], (same.len(), same[0]));
            let mut met = Vec::from_iter(met.chunk_by(|i, j| i == j).map(counted));
            met.sort_unstable();
            for group in met.chunk_by(|a, b| a.0 == b.0) {
                self.split(group[0].0, &Vec::from_iter(group.iter().map(|met| met.1)));
            }
        }
    }

    /// Moves some members of a cell to its end, where each key gets a cell. The keys are sorted.
    fn split<K: Eq>(&mut self, cell: usize, moved: &[(K, usize)]) {
        let mut start = self.ends[cell] - moved.len();
        let mut pieces = Vec::from_iter((start > cell).then_some(cell));
        self.ends[cell] = start;
        for alike in moved.chunk_by(|a, b| a.0 == b.0) {
            for (place, &(_, i)) in (start..).zip(alike) {
                let (from, other) = (self.places[i], self.row[place]);
                self.row.swap(from, place);
                (self.places[other], self.places[i]) = (from, place);
                self.cells[i] = start;
            }
            pieces.push(start);
            self.ends[start] = start + alike.len();
            start += alike.len();
        }
        // Hopcroft's trick: the whole cell and the other pieces tell what the largest would.
        let largest = pieces.iter().max_by_key(|&&piece| self.ends[piece] - piece);
        let spared = largest.copied().filter(|_| !self.is_pending[cell]);
        for piece in pieces.into_iter().filter(|&piece| Some(piece) != spared) {
            self.enqueue(piece);
        }
    }
}

impl DualGraph {
    /// Whether some values are surely kept by every symmetry that keeps some divisors.
    pub fn is_symmetric(&self, values: &[Integer], divisors: &[&[Integer]]) -> bool {
        let colour = |i: usize| {
            let kept = Vec::from_iter(divisors.iter().map(|divisor| &divisor[i]));
            (
                self.self_intersections
                    .get(i)
                    .map(|square| (square, self.genus(i))),
                kept,
            )
        };
        let Partition { cells, row, .. } = Partition::new(self, colour);
        (0..self.len()).all(|i| values[i] == values[row[cells[i]]])
    }
}
