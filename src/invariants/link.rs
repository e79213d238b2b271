//! The first homology of the link, from Smith's normal form of the intersection matrix.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use num_traits::{One, Signed, Zero};

use crate::algebra::{Integer, number};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::graph::DualGraph;

/// H₁ of the link of a surface singularity, over the integers. It prints as `Z^2 + Z/3`, or `0`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LinkHomology {
    /// Twice the sum of the genera, plus the number of cycles in the graph.
    pub rank: Integer,
    /// The orders of the cyclic factors of its torsion. Each is more than 1, and divides the next.
    pub torsion: Vec<Integer>,
}

impl LinkHomology {
    /// The group, with these texts for the integers, a direct sum, and the two ends of an exponent.
    pub(crate) fn spelled(&self, [z, sum, open, close]: [&str; 4]) -> String {
        let free = match &self.rank {
            rank if rank.is_zero() => None,
            rank if rank.is_one() => Some(z.into()),
            rank => Some(format!("{z}{open}{rank}{close}")),
        };
        let finite = self.torsion.chunk_by(|a, b| a == b).map(|same| match same {
            [order] => format!("{z}/{order}"),
            _ => format!("({z}/{}){open}{}{close}", same[0], same.len()),
        });
        match Vec::from_iter(free.into_iter().chain(finite)) {
            parts if parts.is_empty() => "0".into(),
            parts => parts.join(sum),
        }
    }
}

impl fmt::Display for LinkHomology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(["Z", " + ", "^", ""]))
    }
}

/// The relations of a finite abelian group, modulo its order. The matrix is sparse.
struct Relations<'a> {
    order: &'a Integer,
    rows: Vec<BTreeMap<usize, Integer>>,
    /// The rows that have an entry in each column.
    columns: Vec<BTreeSet<usize>>,
    work: Budget,
    size: Budget,
}

impl Relations<'_> {
    fn add(&mut self, [i, j]: [usize; 2], amount: Integer) -> Result<()> {
        (self.work).multiplications(8, amount.bits(), self.order.bits())?;
        let entry = self.rows[i].entry(j).or_default();
        let before = entry.bits() / 8;
        *entry = (amount + &*entry) % self.order;
        self.size.spend((entry.bits() / 8).saturating_sub(before))?;
        if entry.is_zero() {
            self.rows[i].remove(&j);
            self.columns[j].remove(&i);
        } else if self.columns[j].insert(i) {
            self.size.spend(16)?;
        }
        Ok(())
    }

    /// Euclid's algorithm, from this row on, until some entry is alone in its row and its column.
    /// That entry is taken out.
    fn split_off(&mut self, mut i: usize) -> Result<Option<Integer>> {
        'search: loop {
            let cost = |(&j, entry): (&usize, &Integer)| (entry.abs(), self.columns[j].len(), j);
            let Some((.., j)) = self.rows[i].iter().map(cost).min() else {
                return Ok(None);
            };
            let (pivot, row) = (self.rows[i][&j].clone(), self.rows[i].clone());
            let other = |all: &Self| all.columns[j].iter().copied().find(|&k| k != i);
            while let Some(k) = other(self) {
                let quotient = &self.rows[k][&j] / &pivot;
                for (&column, entry) in &row {
                    self.add([k, column], -(&quotient * entry))?;
                }
                if self.rows[k].contains_key(&j) {
                    i = k;
                    continue 'search;
                }
            }
            // The column is clear, so adding it to another changes this row alone.
            for (&column, entry) in row.iter().filter(|entry| *entry.0 != j) {
                self.add([i, column], entry % &pivot - entry)?;
            }
            if self.rows[i].len() == 1 {
                self.add([i, j], -&pivot)?;
                return Ok(Some(pivot));
            }
        }
    }
}

impl LinkHomology {
    /// The torsion is the cokernel of the intersection matrix, whose order is the determinant
    /// (Mumford). The graph has no affine component.
    pub(super) fn new(graph: &DualGraph, determinant: &Integer) -> Result<Self> {
        let mut relations = Relations {
            order: determinant,
            rows: vec![BTreeMap::new(); graph.len()],
            columns: vec![BTreeSet::new(); graph.len()],
            work: Budget::new(Limit::ExpansionWork),
            size: Budget::new(Limit::ExpansionSize),
        };
        for (i, square) in graph.self_intersections.iter().enumerate() {
            relations.add([i, i], square.clone())?;
            (graph.neighbours(i)).try_for_each(|j| relations.add([i, j], Integer::ONE))?;
        }
        // From the leaves inward, a row has few entries and one of them is 1.
        let mut pivots = Vec::new();
        for (i, _) in graph.rooted().into_iter().rev() {
            while let Some(pivot) = relations.split_off(i)? {
                pivots.push(pivot);
            }
        }
        pivots.resize(graph.len(), Integer::ZERO);

        let mut torsion: Vec<Integer> = Vec::new();
        for pivot in pivots {
            // Z/a + Z/b is Z/gcd + Z/lcm, so a new factor sinks to its place.
            let mut carried = number::gcd(&pivot, determinant);
            for factor in torsion.iter_mut().rev() {
                if carried.is_one() {
                    break;
                }
                (relations.work).multiplications(4, factor.bits(), carried.bits())?;
                (*factor, carried) = (number::lcm(factor, &carried), number::gcd(factor, &carried));
            }
            if !carried.is_one() {
                torsion.insert(0, carried);
            }
        }
        if torsion.iter().product::<Integer>() != *determinant {
            return Err(Error::internal("the torsion of a link has the wrong order"));
        }
        Ok(Self {
            rank: Integer::from(graph.exceptional() + 1) - graph.euler_characteristic(),
            torsion,
        })
    }
}
