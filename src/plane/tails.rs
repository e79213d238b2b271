//! Monic forms in three variables modulo a prime, as dense lists over the monomials that have occurred.

use crate::algebra::Monomial;
use crate::algebra::modular::{Algebra, FiniteRing, Matrix, Prime};
use crate::context::Budget;
use crate::error::Result;

/// The exponents of the three variables.
pub(super) type Lead = [u32; 3];

/// The coordinates of the coefficient in each column, less the last zeros.
pub(super) type Tail = Vec<u64>;

/// A form that is added to others. It has its tail times each member of the basis of the field.
pub(super) struct Summand {
    pub lead: Lead,
    pub tails: Vec<Tail>,
}

/// The monomial of each column, with the third variable set to 1. The degree of a form tells its power.
pub(super) struct Columns {
    prime: Prime,
    /// The products with each member but 1 of the basis of the field.
    basis: Vec<Matrix>,
    pub monomials: Vec<Monomial>,
    /// The column of each monomial that has one, in a row for each power of y.
    places: Vec<Vec<Option<u32>>>,
}

impl Columns {
    pub fn new(field: &Algebra) -> Self {
        Self {
            prime: field.prime(),
            basis: field.basis_matrices(field.degree()),
            monomials: Vec::new(),
            places: Vec::new(),
        }
    }

    /// The number of coordinates of a coefficient.
    pub fn width(&self) -> usize {
        self.basis.len() + 1
    }

    #[inline]
    fn place(&self, [i, j]: Monomial) -> Option<usize> {
        Some((*self.places.get(j as usize)?.get(i as usize)?)? as usize)
    }

    /// The coefficient of a monomial, unless it is beyond the tail.
    #[inline]
    pub fn coefficient<'a>(&self, tail: &'a Tail, monomial: Monomial) -> Option<&'a [u64]> {
        let start = self.place(monomial)? * self.width();
        tail.get(start..start + self.width())
    }

    /// The same to be changed, for which the monomial gets a column.
    #[inline]
    fn entry<'a>(&mut self, tail: &'a mut Tail, monomial: Monomial) -> &'a mut [u64] {
        let place = self.place(monomial).unwrap_or_else(|| {
            let [i, j] = monomial.map(|k| k as usize);
            self.places.resize(self.places.len().max(j + 1), Vec::new());
            let row = &mut self.places[j];
            row.resize(row.len().max(i + 1), None);
            row[i] = Some(self.monomials.len() as u32);
            self.monomials.push(monomial);
            self.monomials.len() - 1
        });
        let end = (place + 1) * self.width();
        if tail.len() < end {
            tail.resize(end, 0);
        }
        &mut tail[end - self.width()..end]
    }

    /// The terms that are not zero.
    pub fn terms<'a>(&'a self, tail: &'a Tail) -> impl Iterator<Item = (Monomial, &'a [u64])> {
        let terms = self
            .monomials
            .iter()
            .copied()
            .zip(tail.chunks(self.width()));
        terms.filter(|term| term.1.iter().any(|&c| c != 0))
    }

    /// The product with a monomial.
    pub fn shifted(&mut self, tail: &Tail, [a, b]: Monomial, budget: &Budget) -> Result<Tail> {
        budget.spend(8 * tail.len() as u64)?;
        let mut product = Tail::with_capacity(tail.len());
        for (place, coefficient) in tail.chunks(self.width()).enumerate() {
            if coefficient.iter().any(|&c| c != 0) {
                let [i, j] = self.monomials[place];
                let entry = self.entry(&mut product, [i + a, j + b]);
                entry
                    .iter_mut()
                    .zip(coefficient)
                    .for_each(|(entry, c)| *entry = *c);
            }
        }
        Ok(product)
    }

    pub fn summand(&self, lead: Lead, tail: Tail) -> Summand {
        let multiple = |factor: &Matrix| {
            let mut product = vec![0; tail.len()];
            (tail
                .chunks(self.width())
                .zip(product.chunks_mut(self.width())))
            .for_each(|(c, product)| factor.apply(c, product));
            product
        };
        let mut tails = Vec::from_iter(self.basis.iter().map(multiple));
        tails.insert(0, tail);
        Summand { lead, tails }
    }

    /// Adds a combination of forms to a tail. `factors` has the coordinates of each coefficient in turn.
    pub fn add<'a>(
        &mut self,
        sum: &mut Tail,
        factors: &[u64],
        summands: impl Iterator<Item = &'a Summand>,
        budget: &Budget,
    ) -> Result<()> {
        let (prime, width, mut parts) = (self.prime, self.width(), Vec::new());
        for (factor, summand) in factors.chunks(width).zip(summands) {
            if factor.iter().any(|&c| c != 0) {
                let [i, j, _] = summand.lead;
                prime.add_multiple(self.entry(sum, [i, j]), factor, 1);
                parts.extend(
                    factor
                        .iter()
                        .copied()
                        .zip(summand.tails.iter().map(Vec::as_slice)),
                );
            }
        }
        let lengths = parts.iter().map(|part| part.1.len());
        budget.spend(2 * lengths.clone().sum::<usize>() as u64)?;
        sum.resize(lengths.fold(sum.len(), usize::max), 0);
        prime.add_combination(sum, &parts);
        let length = sum.iter().rposition(|&c| c != 0);
        sum.truncate(length.map_or(0, |last| (last / width + 1) * width));
        Ok(())
    }
}
