//! A polynomial in two variables modulo a prime.

use super::dense::{self, Dense};
use super::{FiniteRing, Halt};
use crate::algebra::polynomials::bivariate::Bivariate;
use crate::context::Budget;
use crate::error::Result;

/// It is seen as a polynomial in a main variable, with coefficients in the other.
pub(crate) struct BivariateResidue<'a, R: FiniteRing> {
    pub ring: &'a R,
    /// The exponent of the main variable, that of the other, and the coefficient.
    terms: Vec<(usize, usize, R::Residue)>,
    /// The degrees before reduction.
    pub degree: usize,
    pub other_degree: usize,
}

impl<'a, R: FiniteRing> BivariateResidue<'a, R> {
    pub fn new(ring: &'a R, polynomial: &Bivariate, main: usize) -> Self {
        let terms = polynomial.terms().iter();
        let reduced = terms.map(|(m, c)| (m[main] as usize, m[1 - main] as usize, ring.image(c)));
        Self {
            ring,
            terms: reduced.collect(),
            degree: polynomial.degree_in(main) as usize,
            other_degree: polynomial.degree_in(1 - main) as usize,
        }
    }

    /// The prime is unlucky if it lowers the degree of this.
    pub fn leading_coefficient(&self) -> Result<Dense<R>, Halt> {
        let mut leading = Vec::new();
        for (_, j, c) in self.terms.iter().filter(|term| term.0 == self.degree) {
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
            .spend(8 * self.ring.degree() as u64 * (50 + self.terms.len() + self.degree) as u64)?;
        let powers = prime.powers(point, (8 * self.terms.len()).min(self.other_degree + 1));
        let mut values = vec![self.ring.residue([]); self.degree + 1];
        for (i, j, c) in &self.terms {
            let power = (powers.get(*j).copied()).unwrap_or_else(|| prime.power(point, *j as u64));
            self.ring.add_scaled(&mut values[*i], c, power);
        }
        Ok(values)
    }
}
