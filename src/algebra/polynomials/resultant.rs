//! Resultants and subresultants, from their values modulo enough primes to pass a proven bound.

use super::bivariate::Bivariate;
use super::univariate::{Univariate, trimmed};
use crate::algebra::modular::BivariateResidue;
use crate::algebra::modular::dense::{self, Dense};
use crate::algebra::modular::{FiniteRing, Halt, Lift, Prime, Progression, lucky, modulo};
use crate::algebra::number::Integer;
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::tower::{Ring, Tower};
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
    let one = ring.residue([1]);
    // The subresultant of the two given is that of the two at hand, times this fraction.
    let (mut numerator, mut denominator) = (one.clone(), one.clone());
    // A pseudo-remainder takes no inverse. It is too large by a power of the leading coefficient,
    // which goes into the denominator once for each degree that is lost from then on.
    let mut excess = one;
    loop {
        let m = a.len() - 1;
        while b.len() > k + 1 && b.pop_if(|c| R::is_zero(c)).is_some() {
            numerator = ring.product(&numerator, &a[m]);
            denominator = ring.product(&denominator, &excess);
        }
        let n = b.len() - 1;
        if n == k {
            let scale = ring.product(&numerator, &dense::power(ring, &b[n], (m - k - 1) as u64));
            return Ok(dense::scaled(
                ring,
                &b,
                &ring.product(&scale, &ring.reciprocal(&denominator)?),
            ));
        }
        denominator = ring.product(&denominator, &excess);
        excess = ring.product(&excess, &pseudo_divide(ring, &mut a, &b));
        if (m - k) % 2 == 1 && (n - k) % 2 == 1 {
            numerator = ring.negated(&numerator);
        }
        std::mem::swap(&mut a, &mut b);
    }
}

/// Replaces `a` by the remainder of its product with a power of the leading coefficient of `b`, and
/// gives that power. The remainder keeps its zeros.
fn pseudo_divide<R: FiniteRing>(ring: &R, a: &mut Dense<R>, b: &[R::Residue]) -> R::Residue {
    let (m, n) = (a.len() - 1, b.len() - 1);
    let leading = &b[n];
    if m == n + 1 {
        // Nearly every quotient is linear, and then one pass does it.
        let (square, top) = (ring.product(leading, leading), ring.negated(&a[m]));
        let linear = ring.product(leading, &top);
        let constant = ring.negated(&ring.sum_of_products([(leading, &a[n]), (&top, &b[n - 1])]));
        a.truncate(n);
        a[0] = ring.sum_of_products([(&square, &a[0]), (&constant, &b[0])]);
        for (c, pair) in a[1..].iter_mut().zip(b.windows(2)) {
            *c = ring.sum_of_products([(&square, &*c), (&linear, &pair[0]), (&constant, &pair[1])]);
        }
        return square;
    }
    // A coefficient is scaled only once the divisor reaches it.
    let mut power = ring.residue([1]);
    for top in (n..=m).rev() {
        a[top - n] = ring.product(&a[top - n], &power);
        let factor = ring.negated(&a[top]);
        a.truncate(top);
        for (c, d) in a[top - n..].iter_mut().zip(b) {
            *c = ring.sum_of_products([(leading, &*c), (&factor, d)]);
        }
        power = ring.product(&power, leading);
    }
    power
}

/// What it takes to find one subresultant.
pub(crate) struct Plan<'a> {
    /// The one of higher degree in the main variable comes first.
    pair: [&'a Bivariate; 2],
    main: usize,
    k: usize,
    /// One more than a bound on the degree of the coefficients.
    pub points: usize,
    /// A bound on the bits of the numbers.
    pub bits: u64,
    /// The operations for each point, beside evaluating.
    cost: u64,
}

impl<'a> Plan<'a> {
    /// Both degrees in the `main` variable are above k.
    pub fn new(mut pair: [&'a Bivariate; 2], main: usize, k: usize, tower: &Tower) -> Self {
        pair.sort_by_key(|f| std::cmp::Reverse(f.degree_in(main)));
        let [m, n] = pair.map(|f| u64::from(f.degree_in(main)));
        // The determinant has so many rows of each polynomial.
        let rows = [n - k as u64, m - k as u64];
        let over_rows =
            |of: &dyn Fn(&Bivariate) -> u64| rows[0] * of(pair[0]) + rows[1] * of(pair[1]);
        let by_total_degree =
            over_rows(&|f| (f.degree() - f.degree_in(main)).into()) + rows[0] * rows[1] + k as u64;
        let points = 1 + by_total_degree.min(over_rows(&|f| f.degree_in(1 - main).into()));
        let product = modulo!(tower, Prime::LARGEST, finite => finite.cost());
        let euclid = (n * (m - n + 1) + n * n + 10 * m + 100).saturating_mul(product);
        let polynomials = tower.degree() as u64 * (k as u64 + 1);
        Self {
            pair,
            main,
            k,
            points: usize::try_from(points).unwrap_or(usize::MAX),
            // A determinant is at most the product of the norms of its rows.
            bits: 1 + over_rows(&|f| tower.norm_bits(f.coefficients())),
            cost: euclid.saturating_add(points.saturating_mul(2 * polynomials)),
        }
    }

    /// The operations for one prime.
    pub fn cost(&self) -> u64 {
        self.cost.saturating_mul(self.points as u64)
    }

    /// The operations for all the primes.
    pub fn total_cost(&self) -> u64 {
        self.cost().saturating_mul(self.bits / 60 + 1)
    }

    /// Each coordinate of each coefficient in turn, as a polynomial with all its zeros.
    pub fn modulo<R: FiniteRing>(&self, ring: &R, budget: &Budget) -> Result<Vec<Vec<u64>>, Halt> {
        budget.foresee(self.cost())?;
        for f in self.pair {
            budget.multiplications(f.coordinates(), f.size().bits, 0)?;
        }
        let [a, b] = self.pair.map(|f| BivariateResidue::new(ring, f, self.main));
        let progression = Progression::new(ring.prime(), self.points)?;
        let mut values = vec![Vec::new(); (self.k + 1) * ring.degree()];
        for point in progression.points() {
            budget.spend(self.cost)?;
            let higher = a.at(point, budget)?;
            if R::is_zero(&higher[a.degree]) {
                return Err(Halt::Unlucky);
            }
            let found = at_a_point(ring, higher, b.at(point, budget)?, self.k)?;
            (values.iter_mut().zip(found.iter().flat_map(R::coordinates)))
                .for_each(|(values, &value)| values.push(value));
        }
        Ok(Vec::from_iter(
            values.iter().map(|values| progression.interpolate(values)),
        ))
    }
}

/// The k + 1 coefficients of the k-th subresultant in the `main` variable, up to sign.
///
/// Both degrees in that variable are at least k. If one is k, that polynomial stands for the
/// subresultant, which is it times a power of its leading coefficient.
pub(crate) fn subresultant(
    pair: [&Bivariate; 2],
    main: usize,
    k: usize,
    ring: Ring<'_>,
) -> Result<Vec<Univariate>> {
    /// The primes whose images are held at one time.
    const ROUND: u64 = 32;
    if let Some(least) = pair.iter().rfind(|f| f.degree_in(main) as usize == k) {
        return least.rows(main);
    }
    let (tower, plan) = (ring.tower, Plan::new(pair, main, k, ring.tower));
    let (points, bits) = (plan.points, plan.bits);
    let count = points.saturating_mul(tower.degree() * (k + 1));
    Limit::ResolverMemory.check((count as u64).saturating_mul(64 + bits / 8))?;
    ring.budget.foresee(plan.total_cost())?;

    let (mut lift, mut primes) = (Lift::new(count), Prime::descending());
    while lift.modulus.bits() <= bits {
        let missing = (bits + 1 - lift.modulus.bits()).div_ceil(60);
        let round = Vec::from_iter(primes.by_ref().take(missing.min(ROUND) as usize));
        let images = ring.budget.each(
            &round,
            plan.cost(),
            |&prime, budget| modulo!(tower, prime, finite => lucky(plan.modulo(finite, budget))),
        )?;
        for (prime, image) in round.into_iter().zip(images) {
            if let Some(image) = image {
                lift.absorb(prime, image.into_iter().flatten(), ring.budget)?;
            }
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

/// About the operations that it takes.
pub(crate) fn cost(pair: [&Bivariate; 2], main: usize, tower: &Tower) -> u64 {
    match pair.map(|f| f.degree_in(main)) {
        [0, _] | [_, 0] => 0,
        _ => Plan::new(pair, main, 0, tower).total_cost(),
    }
}

/// The same for a polynomial and its derivative, once it is [deflated](Bivariate::deflated).
pub(crate) fn discriminant_cost(f: &Bivariate, main: usize, tower: &Tower) -> u64 {
    let g = f.deflated(main).1;
    cost([&g, &g.derivative(main)], main, tower)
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
