//! Linear conditions on forms at a set of conjugate points: their heights, and their values modulo a prime.

use std::sync::Arc;

use super::arrangement::Arrangement;
use super::functional::Functional;
use super::site::{Position, RationalForm, Site};
use crate::algebra::modular::{Algebra, FiniteRing, Halt, Matrix, Prime};
use crate::algebra::{Algebraic, Bivariate, Monomial, Tower};
use crate::context::Budget;
use crate::error::Result;

/// Functionals that must vanish on a form, in the chart of a site. With those of the layers before
/// it, any first few of them cut out an ideal.
pub(super) struct Layer {
    site: Arc<Site>,
    pub functionals: Vec<Functional>,
    /// The bits by which a value may grow with each degree of a form, and those that it may have anyway.
    heights: [u64; 2],
    order: u32,
}

/// A bound on the absolute logarithmic height of a number, in bits. Conjugate roots share that of
/// their polynomial.
fn height(number: &Algebraic, tower: &Tower) -> u64 {
    let level = tower.part(number.numerator.len());
    match level.top() {
        _ if number.is_zero() => 0,
        Some((base, minimal)) if *number == level.top_root() => {
            base.norm_bits(&minimal).div_ceil(minimal.len() as u64 - 1)
        }
        _ => (tower.norm_bits([&number.numerator])).max(number.denominator.bits()),
    }
}

/// The same for a site, as a point of the projective plane. In the affine plane, y is a root of each
/// curve through it on the line above x. On a curve with its highest power of one variable, that
/// grows no faster than the other.
fn height_of_site(site: &Site, arrangement: &Arrangement) -> u64 {
    let tower = &site.field.tower;
    let [x, y] = match &site.position {
        Position::Explicit(point) => point.each_ref().map(|c| height(c, tower)),
        Position::Fraction(quotient) => quotient.heights,
    };
    let on_curve = |f: &Bivariate| {
        let bounds = [
            (f.degree_in(1) > 0, u64::from(1 + f.degree_in(0)) * x),
            (f.degree_in(1) == f.degree(), x),
            (f.degree_in(0) == f.degree(), y),
        ];
        let least = bounds
            .iter()
            .filter(|bound| bound.0)
            .map(|bound| bound.1)
            .min()?;
        Some(tower.norm_bits(f.coefficients()) + least)
    };
    let curves = (site.curves.iter()).map(|&curve| &arrangement.curves[curve].polynomial);
    (curves.filter(|_| tower.degree() > 1 && site.chart == 2))
        .filter_map(on_curve)
        .fold(x + y, u64::min)
}

impl Layer {
    pub fn new(site: Arc<Site>, functionals: Vec<Functional>, arrangement: &Arrangement) -> Self {
        let point = height_of_site(&site, arrangement);
        let own = functionals.iter().map(|functional| {
            let coefficients = site.field.tower.norm_bits(functional.coefficients());
            coefficients + point * u64::from(functional.degree())
        });
        Self {
            heights: [point, own.fold(0, u64::max)],
            order: functionals.iter().map(Functional::order).fold(0, u32::max),
            site,
            functionals,
        }
    }

    pub fn has_site_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.site, &other.site)
    }

    /// The number of its conditions over the rationals.
    pub fn dimension(&self) -> usize {
        self.functionals.len() * self.site.field.tower.degree()
    }

    /// The bits by which the height of a value may exceed the norm of a form of this degree.
    pub fn growth(&self, degree: u32) -> u64 {
        let ([point, own], degree) = (self.heights, u64::from(degree));
        let binomials = degree.min(u64::from(self.order) * u64::from((degree + 1).ilog2() + 1));
        own + degree * point + if point > 0 { binomials } else { 0 }
    }

    /// `width` is the degree of the field of the forms.
    pub fn modulo(&self, prime: Prime, width: usize, budget: &Budget) -> Result<Point, Halt> {
        let tower = &self.site.field.tower;
        let finite = tower.modulo(prime);
        budget.spend((8 + width as u64) * finite.cost())?;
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
        Ok(Point {
            chart: self.site.chart,
            coordinates: point.map(|c| finite.matrix(c)),
            basis: finite.basis_matrices(width),
            finite,
        })
    }
}

/// A site modulo a prime. A number is its coordinates over the prime field.
pub(super) struct Point {
    finite: Algebra,
    pub chart: usize,
    /// The products with its two coordinates.
    coordinates: [Matrix; 2],
    /// Those with each member but 1 of the basis of the forms' field.
    pub basis: Vec<Matrix>,
}

/// A functional modulo a prime: a number for each of some Taylor coefficients, in their order.
pub(super) type Weights = Vec<(Monomial, Vec<u64>)>;

impl Point {
    pub fn degree(&self) -> usize {
        self.finite.degree()
    }

    /// The product with the value of one of the three variables.
    pub fn times_variable(&self, number: &[u64], variable: usize) -> Vec<u64> {
        match variable == self.chart {
            true => number.to_vec(),
            false => self.coordinates[variable - usize::from(variable > self.chart)].times(number),
        }
    }

    pub fn weights(
        &self,
        functional: &Functional,
        binomials: &mut Binomials,
        budget: &Budget,
    ) -> Result<Weights, Halt> {
        let (finite, prime) = (&self.finite, self.finite.prime());
        prime.reciprocal(&prime.reduce(&functional.denominator))?;
        budget.spend(functional.bytes())?;
        let terms = functional.terms.iter().flat_map(|term| term.1.terms());
        let monomials = Vec::from_iter(terms.map(|term| term.0));
        let evaluation = vec![([0, 0], finite.residue([1]))];
        let values = self.values(&evaluation, &monomials, binomials, budget)?;
        let (mut values, mut weights) = (values.chunks(self.degree()), Weights::new());
        for (monomial, polynomial) in functional.terms.iter() {
            let mut weight = finite.residue([]);
            for (c, value) in polynomial.coefficients().zip(&mut values) {
                match &**c {
                    [integer] => prime.add_multiple(&mut weight, value, prime.reduce(integer)),
                    _ => {
                        budget.spend(finite.cost())?;
                        let product = finite.product(&finite.image(c), &value.to_vec());
                        finite.add_scaled(&mut weight, &product, 1);
                    }
                }
            }
            weights.push((*monomial, weight));
        }
        Ok(weights)
    }

    /// The values of a functional on monomials of the chart, one after another.
    ///
    /// At (a, b), the Taylor coefficient (m, n) of xⁱyʲ is C(i, m) aⁱ⁻ᵐ C(j, n) bʲ⁻ⁿ.
    pub fn values(
        &self,
        weights: &Weights,
        monomials: &[Monomial],
        binomials: &mut Binomials,
        budget: &Budget,
    ) -> Result<Vec<u64>> {
        let (prime, degree, [a, b]) = (self.finite.prime(), self.degree(), &self.coordinates);
        // The table has a row for each power of y.
        let mut lengths: Vec<usize> = Vec::new();
        for [i, j] in monomials.iter().map(|m| m.map(|k| k as usize)) {
            lengths.resize(lengths.len().max(j + 1), 0);
            lengths[j] = lengths[j].max(i + 1);
        }
        binomials.extend(lengths.iter().copied().fold(lengths.len(), usize::max));
        let mut starts = vec![0];
        (lengths.iter()).for_each(|length| starts.push(starts[starts.len() - 1] + length * degree));
        let mut table = vec![0; starts[lengths.len()]];
        budget.spend((table.len() + (10 + degree) * monomials.len()) as u64)?;

        let is_zero = |number: &[u64]| number.iter().all(|&c| c == 0);
        let (mut weights, [mut sum, mut spare]) =
            (weights.clone(), [(); 2].map(|()| vec![0; degree]));
        for alike in weights.chunk_by_mut(|one, other| one.0[0] == other.0[0]) {
            let m = alike[0].0[0] as usize;
            for (j, &length) in lengths.iter().enumerate() {
                sum.fill(0);
                let mut cost = 0;
                for ([_, n], weight) in alike.iter_mut().take_while(|term| term.0[1] as usize <= j)
                {
                    prime.add_multiple(&mut sum, weight, binomials.of(j, *n as usize));
                    b.apply(weight, &mut spare);
                    std::mem::swap(weight, &mut spare);
                    cost += b.cost;
                }
                for i in m..length {
                    if is_zero(&sum) {
                        break;
                    }
                    let entry = &mut table[starts[j] + i * degree..];
                    prime.add_multiple(entry, &sum, binomials.of(i, m));
                    a.apply(&sum, &mut spare);
                    std::mem::swap(&mut sum, &mut spare);
                    cost += a.cost;
                }
                budget.spend(cost)?;
            }
        }
        let mut values = Vec::with_capacity(monomials.len() * degree);
        for &[i, j] in monomials {
            values.extend(&table[starts[j as usize] + i as usize * degree..][..degree]);
        }
        Ok(values)
    }
}

/// Binomial coefficients modulo a prime.
pub(super) struct Binomials {
    prime: Prime,
    /// Each factorial, and its inverse.
    factorials: Vec<[u64; 2]>,
}

impl Binomials {
    pub fn new(prime: Prime) -> Self {
        let factorials = vec![[1, 1]];
        Self { prime, factorials }
    }

    fn extend(&mut self, count: usize) {
        for n in self.factorials.len()..count {
            let ([factorial, inverse], prime) = (self.factorials[n - 1], self.prime);
            let n = n as u64;
            (self.factorials).push([
                prime.times(factorial, n),
                prime.times(inverse, prime.inverse(n)),
            ]);
        }
    }

    #[inline]
    fn of(&self, n: usize, k: usize) -> u64 {
        if k == 0 {
            return 1;
        }
        let below = (self.prime).times(self.factorials[k][1], self.factorials[n - k][1]);
        self.prime.times(self.factorials[n][0], below)
    }
}
