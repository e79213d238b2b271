//! Matrices over a prime field, whose rows may be sparse.

use super::prime::Prime;

enum Row {
    Dense(Vec<u64>),
    /// The places of the entries that are not zero, in order, with those entries.
    Sparse(Vec<(usize, u64)>),
}

pub(crate) struct Matrix {
    prime: Prime,
    rows: Vec<Row>,
    /// The operations of a product with a vector.
    pub cost: u64,
}

impl Matrix {
    /// The matrix with so many rows, from one column after another.
    pub fn of_columns(prime: Prime, height: usize, entries: &[u64]) -> Self {
        let mut cost = 0;
        let row = |place: usize| {
            let row = entries.chunks(height).map(|column| column[place]);
            let count = row.clone().filter(|&c| c != 0).count();
            cost += 10 + row.len().min(2 * count) as u64;
            match 2 * count > row.len() {
                true => Row::Dense(row.collect()),
                false => Row::Sparse(row.enumerate().filter(|entry| entry.1 != 0).collect()),
            }
        };
        let rows = (0..height).map(row).collect();
        Self { prime, rows, cost }
    }

    /// Writes the product with a vector, whose last zeros may be left out.
    #[inline]
    pub fn apply(&self, vector: &[u64], product: &mut [u64]) {
        for (row, entry) in self.rows.iter().zip(product) {
            *entry = match row {
                Row::Dense(row) => self.prime.dot(row, vector),
                Row::Sparse(row) => {
                    let pairs = row.iter().map_while(|&(k, c)| Some((c, *vector.get(k)?)));
                    self.prime.sum(pairs)
                }
            };
        }
    }

    pub fn times(&self, vector: &[u64]) -> Vec<u64> {
        let mut product = vec![0; self.rows.len()];
        self.apply(vector, &mut product);
        product
    }
}
