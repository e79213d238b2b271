//! Resultants and subresultants, from their values modulo enough primes to pass a proven bound.

use num_integer::Integer as _;

use super::bivariate::Bivariate;
use super::univariate::{Univariate, trimmed};
use crate::algebra::modular::BivariateResidue;
use crate::algebra::modular::dense::{self, Dense};
use crate::algebra::modular::{FiniteRing, Halt, Interpolation, Lift, Prime, lucky, modulo};
use crate::algebra::number::Integer;
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::tower::Ring;
use crate::context::{Budget, Limit};
use crate::error::Result;

/// The k-th subresultant of two polynomials in one variable, with its k + 1 coefficients.
///
/// The degree of `a` is at least that of `b`, which is above k. The last coefficient of `b` may be 0.
fn at_a_point<R: FiniteRing>(
    ring: &R,
    mut a: Dense<R>,
    mut b: Dense<R>,
    k: usize,
) -> Result<Dense<R>, Halt> {
    let (zero, one) = (ring.residue([]), ring.residue([1]));
    let power = |base: &R::Residue, exponent: usize| dense::power(ring, base, exponent as u64);
    // The subresultant of the two given is that of the two at hand, times this fraction.
    let (mut numerator, mut denominator) = (one.clone(), one);
    loop {
        let m = a.len() - 1;
        while b.len() > k + 1 && b.pop_if(|c| R::is_zero(c)).is_some() {
            numerator = ring.product(&numerator, &a[m]);
        }
        let n = b.len() - 1;
        if n == k {
            let scale = ring.product(&numerator, &power(&b[n], m - k - 1));
            return Ok(dense::scaled(
                ring,
                &b,
                &ring.product(&scale, &ring.reciprocal(&denominator)?),
            ));
        }
        // A pseudo-remainder takes no inverse. It is too large by a power of the leading coefficient
        // in each of its rows of the determinant, and the rows that drop out give one such power.
        for top in (n..=m).rev() {
            let factor = a.remove(top);
            a.iter_mut().for_each(|c| *c = ring.product(c, &b[n]));
            (a[top - n..].iter_mut().zip(&b))
                .for_each(|(c, d)| ring.subtract_product(c, &factor, d));
        }
        denominator = ring.product(&denominator, &power(&b[n], (m - n + 1) * (n - k - 1)));
        if (m - k) % 2 == 1 && (n - k) % 2 == 1 {
            let negative = std::mem::replace(&mut numerator, zero.clone());
            ring.add_scaled(&mut numerator, &negative, ring.prime().value() - 1);
        }
        std::mem::swap(&mut a, &mut b);
    }
}

/// What it takes to find one subresultant.
struct Plan<'a> {
    /// The one of higher degree in the main variable comes first.
    pair: [&'a Bivariate; 2],
    main: usize,
    k: usize,
    /// One more than a bound on the degree of the coefficients.
    points: usize,
    /// The operations for each point, beside evaluating.
    cost: u64,
}

impl Plan<'_> {
    /// Each coordinate of each coefficient in turn, as a polynomial with all its zeros.
    fn modulo<R: FiniteRing>(&self, ring: &R, budget: &Budget) -> Result<Vec<u64>, Halt> {
        let [a, b] = self.pair.map(|f| BivariateResidue::new(ring, f, self.main));
        a.leading_coefficient()?;
        let mut interpolation = Interpolation::new(ring.prime(), (self.k + 1) * ring.degree());
        for point in 0..ring.prime().value() {
            if interpolation.points() == self.points {
                break;
            }
            budget.spend(self.cost)?;
            let higher = a.at(point, budget)?;
            if !R::is_zero(&higher[a.degree]) {
                let values = at_a_point(ring, higher, b.at(point, budget)?, self.k)?;
                interpolation.add(point, values.iter().flat_map(R::coordinates).copied());
            }
        }
        interpolation
            .polynomials
            .iter_mut()
            .for_each(|p| p.resize(self.points, 0));
        Ok(interpolation.polynomials.concat())
    }
}

/// The k + 1 coefficients of the k-th subresultant in the `main` variable, up to sign.
///
/// Both degrees in that variable are at least k. If one is k, that polynomial stands for the
/// subresultant, which is it times a power of its leading coefficient.
pub(crate) fn subresultant(
    mut pair: [&Bivariate; 2],
    main: usize,
    k: usize,
    ring: Ring<'_>,
) -> Result<Vec<Univariate>> {
    pair.sort_by_key(|f| std::cmp::Reverse(f.degree_in(main)));
    let [m, n] = pair.map(|f| u64::from(f.degree_in(main)));
    // The determinant has so many rows of each polynomial.
    let rows = [n - k as u64, m - k as u64];
    if rows[0] == 0 {
        return pair[1].rows(main);
    }
    let over_rows = |of: &dyn Fn(&Bivariate) -> u64| rows[0] * of(pair[0]) + rows[1] * of(pair[1]);
    let by_total_degree =
        over_rows(&|f| (f.degree() - f.degree_in(main)).into()) + rows[0] * rows[1] + k as u64;
    let points = 1 + by_total_degree.min(over_rows(&|f| f.degree_in(1 - main).into()));
    // A determinant is at most the product of the norms of its rows.
    let bits = 1 + over_rows(&|f| ring.tower.norm_bits(f.coefficients()));

    let (degree, coefficients) = (ring.tower.degree() as u64, k as u64 + 1);
    let count = points.saturating_mul(degree * coefficients);
    Limit::ResolverMemory.check(count.saturating_mul(64 + bits / 8))?;
    let product = modulo!(ring.tower, Prime::LARGEST, finite => finite.cost());
    let euclid = (m * (m - n + 1) + 2 * n * n + 100).saturating_mul(product);
    let cost = euclid.saturating_add(2 * count + 2 * points);
    ring.budget
        .foresee(cost.saturating_mul(points).saturating_mul(bits / 60))?;

    let points = points as usize;
    let plan = Plan {
        pair,
        main,
        k,
        points,
        cost,
    };
    let mut lift = Lift::new(count as usize);
    for prime in Prime::descending() {
        if lift.modulus.bits() > bits {
            break;
        }
        for f in pair {
            ring.pay(f.terms().len(), f.size(), Size::default())?;
        }
        if let Some(image) =
            modulo!(ring.tower, prime, finite => lucky(plan.modulo(finite, ring.budget))?)
        {
            lift.absorb(prime, image.into_iter(), ring.budget)?;
        }
    }
    let polynomial = |coordinates: &[Integer]| {
        let coefficient = |j: usize| {
            coordinates[j..]
                .iter()
                .step_by(points)
                .cloned()
                .collect::<Element>()
        };
        trimmed((0..points).map(coefficient).collect())
    };
    Ok(lift
        .numbers
        .chunks(points * ring.tower.degree())
        .map(polynomial)
        .collect())
}

/// The resultant in the `main` variable, up to sign. A polynomial that is free of that variable
/// stands for the resultant, which is a power of it.
pub(crate) fn resultant(pair: [&Bivariate; 2], main: usize, ring: Ring<'_>) -> Result<Univariate> {
    Ok(subresultant(pair, main, 0, ring)?.concat())
}

/// The resultant r of two coprime polynomials in one variable, and the polynomial u of lower degree
/// than `modulus` with u a = r modulo it. The degree of `a` is positive, and lower too.
pub(in crate::algebra) fn bezout(
    modulus: &[Element],
    a: &[Element],
    ring: Ring<'_>,
) -> Result<(Element, Univariate)> {
    fn image<R: FiniteRing>(
        ring: &R,
        pair: [&[Element]; 2],
        budget: &Budget,
    ) -> Result<Vec<u64>, Halt> {
        let (modulus, a) = (dense::image(ring, pair[0])?, dense::image(ring, pair[1])?);
        budget.spend(2 * ring.cost() * modulus.len() as u64 * a.len() as u64)?;
        let inverse = dense::inverse(ring, a.clone(), &modulus, budget)?;
        let mut all = at_a_point(ring, modulus, a, 0)?;
        all.extend(dense::scaled(ring, &inverse, &all[0]));
        all.resize(pair[0].len(), ring.residue([]));
        Ok(all.iter().flat_map(R::coordinates).copied().collect())
    }

    // All of them are minors of Sylvester's matrix.
    let of_rows =
        |f: &[Element], other: &[Element]| ring.tower.norm_bits(f) * (other.len() as u64 - 1);
    let bits = 1 + of_rows(modulus, a) + of_rows(a, modulus);
    let (pair, width) = ([modulus, a], ring.tower.degree());
    let mut images = Vec::new();
    let mut known = 0;
    for prime in Prime::descending() {
        if known >= bits {
            break;
        }
        Limit::ResolverMemory.check((bits / 2).saturating_mul((modulus.len() * width) as u64))?;
        for f in pair {
            ring.pay(f.len(), Size::of(f), Size::default())?;
        }
        if let Some(image) =
            modulo!(ring.tower, prime, finite => lucky(image(finite, pair, ring.budget))?)
        {
            known += u64::from(prime.value().ilog2());
            images.push((prime, image));
        }
    }
    let numbers = Lift::of_all(&images, ring.budget)?.numbers;
    let element = |coordinates: &[Integer]| coordinates.iter().cloned().collect();
    let (resultant, cofactor) = numbers.split_at(width);
    Ok((
        element(resultant),
        trimmed(cofactor.chunks(width).map(element).collect()),
    ))
}

/// The resultant in y of a polynomial that y does not divide and its derivative, up to a constant, as
/// powers of polynomials. For g(x, yᵏ) it is g(x, 0)ᵏ⁻¹ times the k-th power of that of g, which is
/// far less work.
pub(crate) fn discriminant(f: &Bivariate, ring: Ring<'_>) -> Result<Vec<(Univariate, u64)>> {
    let k = f.terms().iter().fold(0, |k, ([_, j], _)| j.gcd(&k)).max(1);
    let g: Bivariate = f
        .terms()
        .iter()
        .map(|([i, j], c)| ([*i, j / k], c.clone()))
        .collect();
    let mut powers = vec![(resultant([&g, &g.derivative(1)], 1, ring)?, k.into())];
    if k > 1 {
        powers.push((g.rows(1)?.swap_remove(0), (k - 1).into()));
    }
    Ok(powers)
}
