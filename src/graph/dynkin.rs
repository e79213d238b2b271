//! The graphs that have names: Hirzebruch-Jung chains, and Dynkin diagrams in Bourbaki's numbering.

use super::dual::DualGraph;
use crate::algebra::Integer;
use crate::context::{self, Limit};
use crate::error::{Error, Result};

fn path(length: usize) -> Vec<[usize; 2]> {
    Vec::from_iter((1..length).map(|i| [i - 1, i]))
}

impl DualGraph {
    /// A chain of rational curves.
    pub fn chain(self_intersections: Vec<Integer>) -> Result<Self> {
        let length = self_intersections.len();
        Self::new(self_intersections, length, &path(length))
    }

    /// If this is a chain of rational curves, n and q for its continued fraction n/q. It is read
    /// from the end that has the lower number.
    pub fn continued_fraction(&self) -> Result<Option<[Integer; 2]>> {
        let is_chain = self.cycles() == 0 && !(0..self.len()).any(|i| self.is_rupture(i));
        let mut next = (0..self.len()).rfind(|&i| is_chain && self.valence(i) <= 1);
        let (mut fraction, mut previous) = (next.map(|_| [Integer::ONE, Integer::ZERO]), None);
        while let Some((i, [n, q])) = next.zip(fraction.as_mut()) {
            context::multiplying(n.bits(), self.self_intersections[i].bits())?;
            *q = -(&*n * &self.self_intersections[i]) - &*q;
            std::mem::swap(n, q);
            next = self.neighbours(i).find(|&j| Some(j) != previous);
            previous = Some(i);
        }
        Ok(fraction)
    }

    /// The minimal resolution of a Du Val singularity.
    pub fn dynkin(letter: char, rank: usize) -> Result<Self> {
        Limit::Components.check(rank)?;
        let edges = match (letter, rank) {
            ('A', 1..) => path(rank),
            ('D', 4..) => [path(rank - 1), vec![[rank - 3, rank - 1]]].concat(),
            ('E', 6..=8) => [&[[0, 2], [1, 3]], &path(rank)[2..]].concat(),
            _ => {
                return Err(
                    Error::input(format!("there is no Du Val singularity {letter}{rank}"))
                        .suggest("they are An for n ≥ 1, Dn for n ≥ 4, E6, E7 and E8"),
                );
            }
        };
        Self::new(vec![Integer::from(-2); rank], rank, &edges)
    }

    /// The letter of a negative definite graph with no affine components, if it is a Dynkin diagram.
    pub fn dynkin_letter(&self) -> Option<char> {
        let two = Integer::from(-2);
        let is_root = |i: usize| self.self_intersections[i] == two && self.genus(i) == 0;
        if self.exceptional() == 0 || !(0..self.exceptional()).all(is_root) {
            return None;
        }
        let Some(fork) = (0..self.exceptional()).find(|&i| self.valence(i) >= 3) else {
            return Some('A');
        };
        let ends = self.neighbours(fork).filter(|&j| self.valence(j) == 1);
        Some(if ends.count() >= 2 { 'D' } else { 'E' })
    }
}
