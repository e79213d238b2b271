//! A bound on the number of components over the complex numbers, from one line modulo a prime.
//!
//! Let yᵢ(x) be the roots of f near a line that meets it in different points. If the weights cᵢ are
//! constant on each component, then G = Σ cᵢ f/(y - yᵢ) is a polynomial, and yG lies in the Newton
//! polygon of f. So each further term of the series gives linear conditions on the weights, and
//! with enough terms no other weights are left (Chèze and Lecerf, J. Complexity 23, 2007).
//!
//! Nothing is factored: one root Y in the algebra A of the points on the line stands for all, and
//! the weights are the linear form a ↦ Σ cᵢ a(yᵢ) on A.

use super::series::{Series, Taylor, product_modulo};
use crate::algebra::modular::dense::{self, Dense};
use crate::algebra::modular::{FiniteRing, Halt};
use crate::algebra::polynomials::univariate::Univariate;
use crate::context::{Budget, Limit};

/// The conditions that the terms so far have given.
pub(super) struct Traces<'a, R: FiniteRing> {
    ring: &'a R,
    budget: &'a Budget,
    /// The value of x on the line.
    pub point: u64,
    /// The polynomial on the line, and its monic multiple, which defines A.
    on_line: Dense<R>,
    pub monic: Dense<R>,
    /// The inverse in A of the derivative of the first.
    slope: Dense<R>,
    taylor: Taylor<'a, R>,
    root: Series<R>,
    /// The coefficient of each power of y in f/(y - Y).
    quotient: Vec<Series<R>>,
    /// Elements of A that the form must kill, each with the place where it is 1 and all later ones are 0.
    conditions: Vec<(usize, Dense<R>)>,
    /// The number of terms.
    pub order: usize,
}

impl<'a, R: FiniteRing> Traces<'a, R> {
    /// `rows` are the coefficients of a polynomial of degree at least 2 in y. One with a repeated
    /// factor is always unlucky.
    pub fn new(ring: &'a R, rows: &[Univariate], budget: &'a Budget) -> Result<Self, Halt> {
        let degree = rows.len() - 1;
        budget.foresee(
            (degree as u64)
                .saturating_pow(4)
                .saturating_mul(ring.cost() / 4),
        )?;
        let point = ring.prime().power(7, 1000);
        let mut taylor = Taylor::of(ring, rows, point, budget)?;
        let on_line = taylor.next(budget)?;
        let monic = dense::scaled(ring, &on_line, &ring.reciprocal(&on_line[degree])?);
        let slope = dense::inverse(ring, dense::derivative(ring, &on_line), &monic, budget)?;
        let mut root = Series::new(degree);
        root.push(ring, &[ring.residue([]), ring.residue([1])]);
        let at_line = |j: usize| {
            let mut series = Series::new(degree);
            series.push(ring, &on_line[j + 1..]);
            series
        };
        Ok(Self {
            ring,
            budget,
            point,
            quotient: (0..degree).map(at_line).collect(),
            on_line,
            monic,
            slope,
            taylor,
            root,
            conditions: Vec::new(),
            order: 1,
        })
    }

    fn degree(&self) -> usize {
        self.quotient.len()
    }

    /// The dimension of the weights that are left. There are no more components than that.
    pub fn bound(&self) -> usize {
        self.degree() - self.conditions.len()
    }

    /// Takes at least so many terms, and goes on until one brings nothing new, or the bound is 1.
    /// `heights` bound the degree in x of each coefficient of G.
    pub fn narrow(&mut self, heights: &[usize], least: usize) -> Result<(), Halt> {
        while self.bound() > 1 {
            let (k, before) = (self.order, self.bound());
            self.next_term()?;
            // The leading coefficient is that of f, and tells nothing.
            let rows = Vec::from_iter((0..self.degree() - 1).filter(|&j| heights[j] < k));
            for &j in &rows {
                self.require(
                    self.quotient[j]
                        .0
                        .iter()
                        .map(|row| row[k].clone())
                        .collect(),
                )?;
            }
            if self.order >= least && !rows.is_empty() && self.bound() == before {
                break;
            }
        }
        Ok(())
    }

    /// Horner's rule with the next term of Y left out gives the error, and so that term.
    fn next_term(&mut self) -> Result<(), Halt> {
        let (ring, budget, n, k) = (self.ring, self.budget, self.degree(), self.order);
        Limit::ResolverMemory.check((n * n).saturating_mul(24 + 16 * k * ring.degree()))?;
        let coefficients = self.taylor.next(budget)?;
        let mut value = vec![coefficients[n].clone()];
        for j in (0..n).rev() {
            self.quotient[j].push(ring, &value);
            let mut product = self.root.product_at(&self.quotient[j], k, ring, budget)?;
            ring.add_scaled(&mut product[0], &coefficients[j], 1);
            value = dense::divide(ring, product, &self.monic, budget)?.1;
        }
        let mut term = product_modulo(ring, [&value, &self.slope], &self.monic, budget)?;
        term.iter_mut().for_each(|c| *c = ring.negated(c));
        self.root.push(ring, &term);

        // It adds to each coefficient of the quotient its product with the derivative in Y of that.
        budget.spend(4 * ring.cost() * (n * n) as u64)?;
        let [mut multiple, mut correction] = [(); 2].map(|()| vec![ring.residue([]); n]);
        for j in (1..n).rev() {
            multiple = self.times_y(multiple, &dense::scaled(ring, &term, &self.on_line[j + 1]));
            correction = self.times_y(correction, &multiple);
            (self.quotient[j - 1].0.iter_mut().zip(&correction))
                .for_each(|(row, c)| ring.add_scaled(&mut row[k], c, 1));
        }
        self.order += 1;
        Ok(())
    }

    /// `a y + b` in A, where `a` has all its zeros.
    fn times_y(&self, mut a: Dense<R>, b: &[R::Residue]) -> Dense<R> {
        let ring = self.ring;
        a.rotate_right(1);
        let top = std::mem::replace(&mut a[0], ring.residue([]));
        (a.iter_mut().zip(&self.monic)).for_each(|(c, m)| ring.subtract_product(c, &top, m));
        (a.iter_mut().zip(b)).for_each(|(c, d)| ring.add_scaled(c, d, 1));
        a
    }

    fn require(&mut self, mut element: Dense<R>) -> Result<(), Halt> {
        let ring = self.ring;
        for (pivot, row) in &self.conditions {
            self.budget.spend(ring.cost() * row.len() as u64)?;
            let factor = element[*pivot].clone();
            (element.iter_mut().zip(row)).for_each(|(c, d)| ring.subtract_product(c, &factor, d));
        }
        if let Some(pivot) = element.iter().position(|c| !R::is_zero(c)) {
            let row = dense::scaled(ring, &element, &ring.reciprocal(&element[pivot])?);
            self.conditions.push((pivot, row));
        }
        Ok(())
    }

    /// Random weights that meet the conditions, as an element of A. With them comes the monic
    /// polynomial of their values, if each of those is taken equally often.
    pub fn weights(&self) -> Result<[Dense<R>; 2], Halt> {
        let (ring, budget, prime) = (self.ring, self.budget, self.ring.prime());
        let (n, r) = (self.degree(), self.bound());
        let mut form = Vec::from_iter(prime.scattered(0).take(n).map(|c| ring.residue([c])));
        budget.spend(2 * ring.cost() * (n * n) as u64)?;
        for (pivot, row) in self.conditions.iter().rev() {
            form[*pivot] = ring.residue([]);
            form[*pivot] = ring.negated(&ring.sum_of_products(form.iter().zip(row)));
        }
        let trace = |a: &[R::Residue]| ring.sum_of_products(form.iter().zip(a));
        // On the line, G is the weights times the derivative of f.
        let numerator = Vec::from_iter((1..=n).map(|j| trace(&self.on_line[j..])));
        let weights = product_modulo(ring, [&numerator, &self.slope], &self.monic, budget)?;

        // Newton's identities, from the power sums of the weights, which count each value n/r times.
        let (mut power, mut sums) = (vec![ring.residue([1])], Vec::new());
        let mut minimal = vec![ring.residue([1])];
        for k in 1..=r {
            sums.push(trace(&power));
            power = product_modulo(ring, [&power, &weights], &self.monic, budget)?;
            let scale = ring.residue([prime.minus(0, prime.inverse((k * (n / r)) as u64))]);
            let sum = ring.sum_of_products(sums.iter().zip(minimal.iter().rev()));
            minimal.push(ring.product(&sum, &scale));
        }
        minimal.reverse();
        Ok([weights, minimal])
    }
}
