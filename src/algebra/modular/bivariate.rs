//! A polynomial in two variables modulo a prime.

use super::dense::{self, Dense};
use super::{FiniteRing, Halt};
use crate::algebra::polynomials::bivariate::Bivariate;
use crate::context::Budget;
use crate::error::Result;

/// It is seen as a polynomial in a main variable, with coefficients in the other.
pub(crate) struct BivariateResidue<'a, R: FiniteRing> {
    pub ring: &'a R,
    /// For each power of the main variable, the exponents of the other with their coefficients.
    rows: Vec<Vec<(usize, R::Residue)>>,
    terms: usize,
    /// The degrees before reduction.
    pub degree: usize,
    pub other_degree: usize,
}

impl<'a, R: FiniteRing> BivariateResidue<'a, R> {
    pub fn new(ring: &'a R, polynomial: &Bivariate, main: usize) -> Self {
        let degree = polynomial.degree_in(main) as usize;
        let mut rows = vec![Vec::new(); degree + 1];
        for (m, c) in polynomial.terms() {
            rows[m[main] as usize].push((m[1 - main] as usize, ring.image(c)));
        }
        Self {
            ring,
            rows,
            terms: polynomial.terms().len(),
            degree,
            other_degree: polynomial.degree_in(1 - main) as usize,
        }
    }

    /// The prime is unlucky if it lowers the degree of this.
    pub fn leading_coefficient(&self) -> Result<Dense<R>, Halt> {
        let mut leading = Vec::new();
        for (j, c) in &self.rows[self.degree] {
            leading.resize(*j, self.ring.residue([]));
            leading.push(c.clone());
        }
        let length = leading.len();
        Some(dense::trimmed::<R>(leading))
            .filter(|kept| kept.len() == length)
            .ok_or(Halt::Unlucky)
    }

    /// The coefficients at a value of the other variable. The last may be zero.
    pub fn at(&self, point: u64, budget: &Budget) -> Result<Dense<R>> {
        let prime = self.ring.prime();
        budget
            .spend(self.ring.degree() as u64 * (400 + 3 * self.terms + 8 * self.degree) as u64)?;
        let powers = prime.powers(point, (8 * self.terms).min(self.other_degree + 1));
        let power =
            |j: usize| (powers.get(j).copied()).unwrap_or_else(|| prime.power(point, j as u64));
        let value = |row: &Vec<(usize, R::Residue)>| {
            let coordinate = |k: usize| {
                prime.sum(
                    row.iter()
                        .map(|(j, c)| (R::coordinates(c).get(k).copied().unwrap_or(0), power(*j))),
                )
            };
            self.ring.residue((0..self.ring.degree()).map(coordinate))
        };
        Ok(self.rows.iter().map(value).collect())
    }
}
