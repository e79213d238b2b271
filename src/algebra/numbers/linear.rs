//! Linear relations over the integers.

use num_traits::Zero;

use super::element::Element;
use crate::context::Budget;
use crate::error::Result;

/// Independent vectors, in echelon form.
#[derive(Default)]
pub(crate) struct Echelon {
    /// Each row is a combination of the vectors, and the coefficients that made it.
    rows: Vec<[Element; 2]>,
}

impl Echelon {
    /// Takes in a vector. If it depends on the others, it gives the relation instead.
    pub fn take(&mut self, vector: Element, budget: &Budget) -> Result<Option<Element>> {
        let mut row = [vector, Element::basis(self.rows.len())];
        for earlier in &self.rows {
            let pivot = earlier[0].len() - 1;
            let factor = -row[0].coordinate(pivot);
            if factor.is_zero() {
                continue;
            }
            let count = 2 * (row[0].len() + row[1].len());
            budget.multiplications(count, factor.bits(), earlier[0].height())?;
            for (ours, theirs) in row.iter_mut().zip(earlier) {
                *ours = ours.scaled(&earlier[0][pivot]);
                ours.add_multiple(theirs, &factor);
            }
            Element::remove_content(&mut row);
        }
        if row[0].is_zero() {
            let [_, coefficients] = row;
            return Ok(Some(coefficients));
        }
        self.rows.push(row);
        Ok(None)
    }
}

/// Integers, one for each vector and not all zero, with which the vectors add up to zero.
/// It is the first relation that appears as the vectors are taken in order.
pub(crate) fn relation(vectors: &[Element], budget: &Budget) -> Result<Option<Element>> {
    let mut echelon = Echelon::default();
    (vectors
        .iter()
        .find_map(|vector| echelon.take(vector.clone(), budget).transpose()))
    .transpose()
}
