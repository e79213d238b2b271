//! Linear relations over the integers.

use num_traits::Zero;

use super::element::Element;
use crate::context::Budget;
use crate::error::Result;

/// Integers, one for each vector and not all zero, with which the vectors add up to zero.
/// It is the first relation that appears as the vectors are taken in order.
pub(crate) fn relation(vectors: &[Element], budget: &Budget) -> Result<Option<Element>> {
    // Each row is a combination of the vectors, and the coefficients that made it.
    let mut echelon: Vec<[Element; 2]> = Vec::new();
    for (index, vector) in vectors.iter().enumerate() {
        let mut row = [vector.clone(), Element::basis(index)];
        for earlier in &echelon {
            let pivot = earlier[0].len() - 1;
            let factor = -row[0].coordinate(pivot);
            if factor.is_zero() {
                continue;
            }
            budget.multiplications(4 * vectors.len(), factor.bits(), earlier[0].height())?;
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
        echelon.push(row);
    }
    Ok(None)
}
