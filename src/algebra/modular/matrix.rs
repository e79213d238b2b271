//! Sparse matrices over a prime field.

use super::prime::Prime;

/// Each row has the places of its entries that are not zero, in order, and those entries.
pub(crate) struct Matrix {
    prime: Prime,
    rows: Vec<Vec<(usize, u64)>>,
}

impl Matrix {
    /// The matrix with so many rows, and no column yet.
    pub fn new(prime: Prime, height: usize) -> Self {
        let rows = vec![Vec::new(); height];
        Self { prime, rows }
    }

    /// Sets a column that comes after all those so far.
    #[inline]
    pub fn push(&mut self, place: usize, column: &[u64]) {
        let entries = self
            .rows
            .iter_mut()
            .zip(column)
            .filter(|entry| *entry.1 != 0);
        entries.for_each(|(row, &c)| row.push((place, c)));
    }

    /// The operations of a product with a vector.
    pub fn cost(&self) -> u64 {
        self.rows.iter().map(|row| 10 + row.len() as u64).sum()
    }

    /// Writes the product with a vector, whose last zeros may be left out.
    #[inline]
    pub fn apply(&self, vector: &[u64], product: &mut [u64]) {
        for (row, entry) in self.rows.iter().zip(product) {
            let row = match row.last() {
                Some(last) if last.0 >= vector.len() => {
                    &row[..row.partition_point(|c| c.0 < vector.len())]
                }
                _ => row,
            };
            *entry = self.prime.sum(row.iter().map(|&(k, c)| (c, vector[k])));
        }
    }

    pub fn times(&self, vector: &[u64]) -> Vec<u64> {
        let mut product = vec![0; self.rows.len()];
        self.apply(vector, &mut product);
        product
    }
}
