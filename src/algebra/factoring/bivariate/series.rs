//! Polynomials in y whose coefficients are power series in x, over a finite ring.
//!
//! Throughout this folder y is the main variable, whichever of the two that is.

use crate::algebra::modular::dense::{self, Dense};
use crate::algebra::modular::{FiniteRing, Halt};
use crate::algebra::polynomials::univariate::Univariate;
use crate::context::Budget;

/// A polynomial that gives its Taylor coefficients at a value of x, one after another.
pub(super) struct Taylor<'a, R: FiniteRing> {
    ring: &'a R,
    /// What is left of the coefficient of each power of y, from the top down.
    rows: Vec<Dense<R>>,
    point: u64,
}

impl<'a, R: FiniteRing> Taylor<'a, R> {
    pub fn new(ring: &'a R, rows: impl IntoIterator<Item = Dense<R>>, point: u64) -> Self {
        let mut rows = Vec::from_iter(rows.into_iter().map(dense::trimmed::<R>));
        rows.iter_mut().for_each(|row| row.reverse());
        Self { ring, rows, point }
    }

    /// The same for the image of a polynomial over a tower.
    pub fn of(ring: &'a R, rows: &[Univariate], point: u64, budget: &Budget) -> Result<Self, Halt> {
        let words = rows.iter().flatten().map(|c| c.size().bytes() / 8 + 1);
        budget.spend(4 * words.sum::<u64>())?;
        let image = |row: &Univariate| row.iter().map(|c| ring.image(c)).collect();
        Ok(Self::new(ring, rows.iter().map(image), point))
    }

    /// The next coefficient, as a polynomial in y with all its zeros.
    pub fn next(&mut self, budget: &Budget) -> Result<Dense<R>, Halt> {
        let (ring, mut values) = (self.ring, Vec::with_capacity(self.rows.len()));
        for row in &mut self.rows {
            budget.spend(8 * (ring.degree() * (row.len() + 1)) as u64)?;
            for k in 1..row.len() {
                let (done, rest) = row.split_at_mut(k);
                ring.add_scaled(&mut rest[0], &done[k - 1], self.point);
            }
            values.push(row.pop().unwrap_or_else(|| ring.residue([])));
        }
        Ok(values)
    }
}

/// For each power of y, as many terms of its series as are known. All have the same number.
pub(super) struct Series<R: FiniteRing>(pub Vec<Dense<R>>);

impl<R: FiniteRing> Series<R> {
    /// One with so many powers of y, of which nothing is known yet.
    pub fn new(length: usize) -> Self {
        Self(vec![Vec::new(); length])
    }

    /// Takes in the coefficient of the next power of x.
    pub fn push(&mut self, ring: &R, coefficient: &[R::Residue]) {
        for (j, row) in self.0.iter_mut().enumerate() {
            row.push(
                coefficient
                    .get(j)
                    .cloned()
                    .unwrap_or_else(|| ring.residue([])),
            );
        }
    }

    /// What the known terms give to the coefficient of xᵏ in the product, with all its zeros.
    pub fn product_at(
        &self,
        other: &Self,
        k: usize,
        ring: &R,
        budget: &Budget,
    ) -> Result<Dense<R>, Halt> {
        let (a, b) = (&self.0, &other.0);
        let end = a[0].len().min(k + 1);
        let start = (k + 1).saturating_sub(b[0].len()).min(end);
        let products = (a.len() * b.len()) as u64 * (end - start + 8) as u64;
        budget.spend(products.saturating_mul(ring.cost()) / 4)?;
        let coefficient = |l: usize| {
            let last = b.len().min(l + 1);
            let rows = a[l + 1 - last..].iter().zip(b[..last].iter().rev());
            ring.sum_of_products(rows.flat_map(|(a, b)| {
                let theirs = b.get(k + 1 - end..k + 1 - start).unwrap_or(&[]);
                a[start..end].iter().zip(theirs.iter().rev())
            }))
        };
        Ok((0..a.len() + b.len() - 1).map(coefficient).collect())
    }
}

/// The product modulo a third polynomial.
pub(super) fn product_modulo<R: FiniteRing>(
    ring: &R,
    pair: [&[R::Residue]; 2],
    modulus: &[R::Residue],
    budget: &Budget,
) -> Result<Dense<R>, Halt> {
    let product = dense::product(ring, pair, budget)?;
    Ok(dense::divide(ring, product, modulus, budget)?.1)
}
