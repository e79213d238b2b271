//! The linear conditions that an ideal at a set of conjugate points puts on polynomials.

use std::sync::Arc;

use super::local_algebra::LocalAlgebra;
use super::site::{Position, RationalForm, Site};
use crate::algebra::modular::{Algebra, FiniteRing, Halt, Prime, lucky};
use crate::algebra::{Algebraic, Bivariate, Element, Ring, Size};
use crate::context::Budget;
use crate::error::{Error, Result};

/// A form meets it if, in the chart of the site, it is zero in the local algebra.
pub(super) struct Condition {
    /// Its coordinates are explicit, unless the algebra is the residue field.
    pub site: Arc<Site>,
    pub algebra: LocalAlgebra,
}

/// A form, with its third variable set to 1, and its degree.
pub(super) type Form = (Bivariate, u32);

impl Condition {
    /// The dimension of the algebra over the rationals.
    pub fn dimension(&self) -> usize {
        self.algebra.staircase.len() * self.site.field.tower.degree()
    }

    /// Whether all the forms meet it, in exact arithmetic. `ring` is that of their coefficients.
    pub fn is_met_by(&self, forms: &[Form], ring: Ring<'_>) -> Result<bool> {
        let point = match &self.site.position {
            Position::Explicit(point) => point,
            Position::Fraction(quotient) => return self.vanish(forms, quotient.heights, ring),
        };
        let ring = Ring::new(&self.site.field.tower, ring.budget);
        for (form, degree) in forms {
            let jet = form.form_in_chart(*degree, self.site.chart).jet(
                point,
                self.algebra.order,
                ring,
            )?;
            if !self.algebra.kills(&jet, ring)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the forms vanish at an affine point whose coordinates have at most these heights.
    ///
    /// By the product formula, a number that is not zero has at least the height of any integer
    /// that divides it. So a value is zero once it is so modulo enough primes.
    fn vanish(&self, forms: &[Form], heights: [u64; 2], ring: Ring<'_>) -> Result<bool> {
        let height = |(form, _): &Form| {
            let powers = [0, 1].map(|k| u64::from(form.degree_in(k)) * heights[k]);
            ring.tower.norm_bits(form.coefficients()) + powers[0] + powers[1]
        };
        let mut missing = forms.iter().map(height).fold(0, u64::max);
        for prime in Prime::descending() {
            if missing == 0 {
                return Ok(true);
            }
            if let Some(block) = lucky(self.modulo(prime, ring.budget))? {
                if !block.kills(forms, ring)? {
                    return Ok(false);
                }
                missing = missing.saturating_sub(prime.value().ilog2().into());
            }
        }
        Err(Error::internal("the primes ran out"))
    }

    pub fn modulo(&self, prime: Prime, budget: &Budget) -> Result<Block, Halt> {
        let tower = &self.site.field.tower;
        let finite = tower.modulo(prime);
        budget.spend(8 * finite.cost())?;
        let image = |number: &Algebraic| {
            budget.multiplications(number.numerator.len(), number.height(), 0)?;
            finite.fraction(&number.numerator, &number.denominator)
        };
        let point = match &self.site.position {
            Position::Explicit([x, y]) => [image(x)?, image(y)?],
            Position::Fraction(RationalForm {
                numerator,
                denominator,
                shear,
                ..
            }) => {
                let mut x = image(&tower.top_root())?;
                let below = finite.reciprocal(&finite.value(denominator, &x))?;
                let y = finite.product(&finite.value(numerator, &x), &below);
                finite.add_scaled(&mut x, &y, prime.minus(0, (*shear).into()));
                [x, y]
            }
        };
        let mut products: [Vec<_>; 2] = Default::default();
        for (ours, exact) in products.iter_mut().zip(&self.algebra.products) {
            for (from, terms) in exact.iter().enumerate() {
                for (to, coefficient) in terms {
                    ours.push((from, *to, image(coefficient)?));
                }
            }
        }
        Ok(Block {
            finite,
            chart: self.site.chart,
            point,
            products,
            dimension: self.dimension(),
        })
    }
}

/// The local algebra of a condition modulo a prime. An element is its coordinates over the prime field.
pub(super) struct Block {
    finite: Algebra,
    chart: usize,
    point: [Vec<u64>; 2],
    /// For each local coordinate, the entries of its matrix that are not zero.
    products: [Vec<(usize, usize, Vec<u64>)>; 2],
    pub dimension: usize,
}

impl Block {
    pub fn is_affine(&self) -> bool {
        self.chart == 2
    }

    /// The operations of one product with a variable.
    pub fn cost(&self) -> u64 {
        self.finite.cost()
            * (self.dimension / self.finite.degree()
                + self.products[0].len()
                + self.products[1].len()) as u64
    }

    fn scaled(&self, element: &[u64], factor: &Vec<u64>) -> Vec<u64> {
        element
            .chunks(self.finite.degree())
            .flat_map(|part| self.finite.product(&part.to_vec(), factor))
            .collect()
    }

    /// The product with an element of the basis of the coefficients' field.
    pub fn times_basis(&self, element: &[u64], place: usize) -> Vec<u64> {
        self.scaled(element, &self.finite.image(&Element::basis(place)))
    }

    /// Whether the forms are zero in the residue field of an affine point.
    fn kills(&self, forms: &[Form], ring: Ring<'_>) -> Result<bool> {
        let (finite, [x, y]) = (&self.finite, &self.point);
        // For each power of y, its products with as many powers of x as have been needed.
        let mut monomials = vec![vec![finite.residue([1])]];
        for (form, _) in forms {
            ring.pay(form.terms().len(), form.size(), Size::default())?;
            let mut value = finite.residue([]);
            for ([i, j], coefficient) in form.terms() {
                while monomials.len() <= *j as usize {
                    ring.budget.spend(finite.cost())?;
                    monomials.push(vec![finite.product(&monomials[monomials.len() - 1][0], y)]);
                }
                let row = &mut monomials[*j as usize];
                while row.len() <= *i as usize {
                    ring.budget.spend(finite.cost())?;
                    row.push(finite.product(&row[row.len() - 1], x));
                }

                ring.budget
                    .spend(16 * (finite.degree() * coefficient.len()) as u64)?;
                let term = finite.product(&finite.image(coefficient), &row[*i as usize]);
                finite.add_scaled(&mut value, &term, 1);
            }
            if !Algebra::is_zero(&value) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The product with one of the three variables.
    pub fn times_variable(&self, element: &[u64], variable: usize) -> Vec<u64> {
        if variable == self.chart {
            return element.to_vec();
        }
        // In the chart, the variable is its value at the point plus a local coordinate.
        let (local, width) = (
            variable - usize::from(variable > self.chart),
            self.finite.degree(),
        );
        let mut product = self.scaled(element, &self.point[local]);
        for (from, to, entry) in &self.products[local] {
            let term = self.scaled(&element[from * width..][..width], entry);
            self.finite
                .prime()
                .add_multiple(&mut product[to * width..], &term, 1);
        }
        product
    }
}
