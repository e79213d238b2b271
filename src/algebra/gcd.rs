//! Greatest common divisors in two variables, by Brown's modular algorithm (J. ACM 18, 1971).
//!
//! An image modulo a prime bounds the degree of the gcd from above, and a candidate of that degree
//! is accepted only once it divides both polynomials. So the answer is certified.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::coprime::GcdDomain;
use super::modular::{Interpolation, Prime, Residues, trimmed};
use super::number::{self, Integer};
use super::polynomial::{Monomial, Polynomial};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

/// The polynomials that no variable divides, seen in the local ring of the origin.
///
/// A factor of such a polynomial in one variable alone is a unit there, so contents are ignored.
pub(crate) struct LocalRing<'a>(pub &'a Budget);

impl GcdDomain for LocalRing<'_> {
    type Element = Polynomial;
    type Error = Error;

    fn is_unit(&self, a: &Polynomial) -> bool {
        !a.vanishes_at_origin()
    }

    fn gcd(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        // Most pairs are coprime, and one image in the variable of lower degree proves it.
        let degree = |variable: usize| a.degree_in(variable).max(b.degree_in(variable));
        let low = usize::from(degree(1) < degree(0));
        let images = [a, b].map(|f| Image::new(f, low, Prime::LARGEST));
        if gcd_at(&images, first_point(Prime::LARGEST), self.0)?.is_some_and(|g| g.len() == 1) {
            return Ok(Polynomial::one());
        }
        primitive_gcd(a, b, 1 - low, self.0)
    }

    fn quotient(&self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
        (a.divide(b, self.0)?).ok_or_else(|| Error::internal("a gcd does not divide"))
    }

    fn cancel(&self, [a, b]: [&Polynomial; 2], divisor: &Polynomial) -> Result<[Polynomial; 2]> {
        Ok([self.quotient(a, divisor)?, self.quotient(b, divisor)?])
    }

    fn is_smooth(&self, a: &Polynomial) -> bool {
        a.order() == 1
    }

    fn derivative(&self, a: &Polynomial) -> Polynomial {
        a.derivative(1)
    }

    fn difference(&self, a: Polynomial, b: &Polynomial) -> Option<Polynomial> {
        let minus_one = Integer::NEG_ONE;
        let terms = a
            .terms()
            .iter()
            .cloned()
            .chain(b.times_term([0, 0], &minus_one));
        Some(terms.collect::<Polynomial>()).filter(|difference| !difference.terms().is_empty())
    }
}

/// A polynomial modulo a prime, as one in a main variable with coefficients in the other.
struct Image {
    prime: Prime,
    /// The exponent of the main variable, that of the other, and the coefficient.
    terms: Vec<(usize, usize, u64)>,
    /// The degrees over the integers.
    degree: usize,
    other_degree: usize,
}

impl Image {
    fn new(polynomial: &Polynomial, main: usize, prime: Prime) -> Self {
        let terms = polynomial.terms().iter();
        let reduced = terms.map(|(m, c)| (m[main] as usize, m[1 - main] as usize, prime.reduce(c)));
        Self {
            prime,
            terms: reduced.collect(),
            degree: polynomial.degree_in(main) as usize,
            other_degree: polynomial.degree_in(1 - main) as usize,
        }
    }

    fn leading_coefficient(&self) -> Residues {
        let mut leading = vec![0; self.other_degree + 1];
        for &(_, j, c) in self.terms.iter().filter(|term| term.0 == self.degree) {
            leading[j] = c;
        }
        trimmed(leading)
    }

    /// The polynomial at a value of the other variable, unless its degree drops there.
    fn at(&self, point: u64) -> Option<Residues> {
        let prime = self.prime;
        let powers: Vec<u64> = std::iter::successors(Some(1), |&p| Some(prime.times(p, point)))
            .take(self.terms.len().min(self.other_degree + 1))
            .collect();
        let mut values = vec![0; self.degree + 1];
        for &(i, j, c) in &self.terms {
            let power = (powers.get(j).copied()).unwrap_or_else(|| prime.power(point, j as u64));
            values[i] = (values[i] + c * power) % prime.0;
        }
        (values[self.degree] != 0).then_some(values)
    }
}

/// Any point would do. Small ones are often special, and would only cost time.
fn first_point(prime: Prime) -> u64 {
    prime.power(7, 1000) / 2
}

/// The gcd at one point. Its degree is at least that of the true gcd.
fn gcd_at([a, b]: &[Image; 2], point: u64, budget: &Budget) -> Result<Option<Residues>> {
    budget.spend(8 * (200 + a.terms.len() + b.terms.len() + a.degree + b.degree) as u64)?;
    match (a.at(point), b.at(point)) {
        (Some(f), Some(g)) => a.prime.gcd(f, g, budget).map(Some),
        _ => Ok(None),
    }
}

/// The primitive gcd modulo the prime, as its coefficient at each power of the main variable.
/// It is empty if the prime divides a leading coefficient.
fn gcd_modulo(images: &[Image; 2], budget: &Budget) -> Result<Vec<Residues>> {
    let prime = images[0].prime;
    let [a, b] = images.each_ref().map(Image::leading_coefficient);
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let leading = prime.gcd(a, b, budget)?;
    let points = leading.len() + images[0].other_degree.min(images[1].other_degree);
    let mut best: Option<Interpolation> = None;
    for point in first_point(prime)..prime.0 {
        let Some(gcd) = gcd_at(images, point, budget)? else {
            continue;
        };
        if gcd.len() == 1 {
            return Ok(vec![gcd]);
        }
        best.take_if(|best| best.polynomials.len() > gcd.len());
        let best = best.get_or_insert_with(|| Interpolation::new(prime, gcd.len()));
        if best.polynomials.len() == gcd.len() {
            budget.spend(8 * (gcd.len() * best.points()) as u64)?;
            let rows = gcd.iter().filter(|&&c| c != 0).count();
            Limit::ResolverMemory.check(8 * rows * best.points())?;
            let scale = prime.evaluate(&leading, point);
            best.add(point, gcd.iter().map(|&c| prime.times(c, scale)));
        }
        if best.points() == points {
            break;
        }
    }
    let rows = best.map_or(Vec::new(), |best| best.polynomials);
    let content = (rows.iter()).try_fold(Vec::new(), |c, row| prime.gcd(row.clone(), c, budget))?;
    (rows.into_iter())
        .map(|row| Ok(prime.divide(row, &content, budget)?.0))
        .collect()
}

/// The gcd of two non-zero polynomials, less its factors that are free of the `main` variable.
pub(super) fn primitive_gcd(
    a: &Polynomial,
    b: &Polynomial,
    main: usize,
    budget: &Budget,
) -> Result<Polynomial> {
    let [top_a, top_b] = [a, b].map(|f| {
        let top = f.terms().iter().max_by_key(|(m, _)| (m[main], m[1 - main]));
        top.map_or(Integer::ONE, |term| term.1.clone())
    });
    let top = number::gcd(&top_a, &top_b);
    let mut best: Option<(_, Lift)> = None;
    for prime in Prime::descending() {
        if prime.reduce(&top_a) == 0 || prime.reduce(&top_b) == 0 {
            continue;
        }
        for f in [a, b] {
            budget.multiplications(f.terms().len(), f.height(), 64)?;
        }
        let rows = gcd_modulo(&[a, b].map(|f| Image::new(f, main, prime)), budget)?;
        if rows.len() == 1 {
            return Ok(Polynomial::one());
        }
        let Some((leading_row, &leading)) = rows.last().and_then(|r| Some((r, r.last()?))) else {
            continue;
        };
        // An unlucky prime gives too high a degree, or takes too much away as content.
        let shape = (rows.len(), Reverse(leading_row.len()));
        best.take_if(|best| shape < best.0);
        let (best_shape, lift) = best.get_or_insert_with(|| (shape, Lift::new()));
        if shape > *best_shape {
            continue;
        }
        let scale = prime.times(prime.reduce(&top), prime.inverse(leading));
        let mut image = BTreeMap::new();
        for (i, row) in (0u32..).zip(&rows) {
            for (j, &c) in (0u32..).zip(row).filter(|term| *term.1 != 0) {
                let monomial = if main == 0 { [i, j] } else { [j, i] };
                image.insert(monomial, prime.times(c, scale));
            }
        }
        budget.multiplications(image.len(), lift.modulus.bits(), 64)?;
        if lift.absorb(prime, &image) {
            continue;
        }
        let terms = lift.terms.clone().into_iter();
        let candidate = terms.collect::<Polynomial>().primitive().1;
        if a.divide(&candidate, budget)?.is_some() && b.divide(&candidate, budget)?.is_some() {
            return Ok(candidate);
        }
    }
    Err(Error::internal("no prime gave a gcd"))
}

/// A polynomial known modulo a product of primes, with the coefficients nearest to zero.
struct Lift {
    modulus: Integer,
    terms: BTreeMap<Monomial, Integer>,
}

impl Lift {
    fn new() -> Self {
        Self {
            modulus: Integer::ONE,
            terms: BTreeMap::new(),
        }
    }

    /// The Chinese remainder theorem. Tells whether a coefficient changed.
    fn absorb(&mut self, prime: Prime, image: &BTreeMap<Monomial, u64>) -> bool {
        for monomial in image.keys() {
            self.terms.entry(*monomial).or_default();
        }
        let inverse = prime.inverse(prime.reduce(&self.modulus));
        let mut changed = false;
        for (monomial, coefficient) in &mut self.terms {
            let wanted = image.get(monomial).copied().unwrap_or(0);
            let digit = prime.times(prime.minus(wanted, prime.reduce(coefficient)), inverse);
            changed |= digit != 0;
            if digit > prime.0 / 2 {
                *coefficient -= &self.modulus * (prime.0 - digit);
            } else {
                *coefficient += &self.modulus * digit;
            }
        }
        self.modulus *= prime.0;
        changed
    }
}
