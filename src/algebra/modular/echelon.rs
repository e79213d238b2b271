//! Linear relations over a prime field.

use super::prime::Prime;
use crate::context::Budget;
use crate::error::Result;

/// Vectors over a prime field in echelon form. Each row goes on with the combination of the
/// vectors so far that gave it.
#[derive(Clone)]
pub(crate) struct Echelon {
    prime: Prime,
    width: usize,
    /// Each with the place where it is 1 and all later ones are 0.
    rows: Vec<(usize, Vec<u64>)>,
}

impl Echelon {
    pub fn new(prime: Prime, width: usize) -> Self {
        let rows = Vec::new();
        Self { prime, width, rows }
    }

    pub fn clear(&mut self) {
        self.rows.clear();
    }

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    pub fn is_full(&self) -> bool {
        self.rank() == self.width
    }

    /// Takes in an independent vector. For any other, gives the combination of the earlier ones that cancels it.
    pub fn insert(&mut self, mut vector: Vec<u64>, budget: &Budget) -> Result<Option<Vec<u64>>> {
        let prime = self.prime;
        vector.resize(self.width + self.rows.len(), 0);
        for (pivot, row) in &self.rows {
            if vector[*pivot] != 0 {
                budget.spend(3 * (row.len() - pivot) as u64)?;
                let factor = prime.minus(0, vector[*pivot]);
                prime.add_multiple(&mut vector[*pivot..], &row[*pivot..], factor);
            }
        }
        let Some(pivot) = vector[..self.width].iter().position(|&c| c != 0) else {
            return Ok(Some(vector.split_off(self.width)));
        };
        vector.push(1);
        let scale = prime.inverse(vector[pivot]);
        self.rows.push((
            pivot,
            vector.into_iter().map(|c| prime.times(c, scale)).collect(),
        ));
        Ok(None)
    }
}
