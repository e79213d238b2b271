use std::collections::BTreeSet;

use super::{integral, irreducible_factors, lattice};
use crate::algebra::number::{self, Integer};
use crate::context::{Budget, Context, Limit};
use crate::error::{ErrorKind, Result};

type Polynomial = Vec<Integer>;

fn budget() -> Budget {
    Budget::new(Limit::ResolverWork)
}

fn factor(f: &[Integer]) -> Result<Vec<Polynomial>> {
    irreducible_factors(f, &budget())
}

fn polynomial(coefficients: &[i64]) -> Polynomial {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn times(a: &[Integer], b: &[Integer]) -> Polynomial {
    let mut product = vec![Integer::ZERO; a.len() + b.len() - 1];
    for (shift, factor) in a.iter().enumerate() {
        (product[shift..].iter_mut().zip(b)).for_each(|(sum, c)| *sum += factor * c);
    }
    product
}

fn product<'a>(factors: impl IntoIterator<Item = &'a Polynomial>) -> Polynomial {
    factors
        .into_iter()
        .fold(polynomial(&[1]), |a, b| times(&a, b))
}

/// The primitive part of `f(a x + b)`, which is irreducible if `f` is.
fn substituted(f: &[Integer], a: i64, b: i64) -> Polynomial {
    let mut image = f[f.len() - 1..].to_vec();
    for c in f.iter().rev().skip(1) {
        image = times(&image, &polynomial(&[b, a]));
        image[0] += c;
    }
    integral::primitive_part(image, &budget()).unwrap()
}

/// The minimal polynomial of the sum of the square roots of distinct primes.
fn swinnerton_dyer(primes: &[i64]) -> Polynomial {
    primes.iter().fold(polynomial(&[0, 1]), |f, &prime| {
        // Taylor's formula gives f(x + √p) = even + odd √p.
        let mut parts = [vec![Integer::ZERO; f.len()], vec![Integer::ZERO; f.len()]];
        for (n, c) in f.iter().enumerate() {
            for (k, binomial) in number::binomials(n as u64).enumerate() {
                parts[k % 2][n - k] += c * binomial * Integer::from(prime).pow(k as u32 / 2);
            }
        }
        let [even, odd] = parts.map(|part| times(&part, &part));
        even.iter().zip(odd).map(|(a, b)| a - b * prime).collect()
    })
}

/// The cyclotomic polynomials of the divisors of `n`.
fn cyclotomic_factors(n: usize) -> Vec<Polynomial> {
    let mut known: Vec<(usize, Polynomial)> = Vec::new();
    for order in (1..=n).filter(|&order| n.is_multiple_of(order)) {
        let mut binomial = vec![Integer::ZERO; order + 1];
        (binomial[0], binomial[order]) = (-Integer::ONE, Integer::ONE);
        let lower = product(
            known
                .iter()
                .filter(|k| order.is_multiple_of(k.0))
                .map(|k| &k.1),
        );
        let quotient = integral::exact_quotient(&binomial, &lower, &budget());
        known.push((order, quotient.unwrap().unwrap()));
    }
    known.into_iter().map(|k| k.1).collect()
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 32) % bound
    }

    fn integer(&mut self, bits: u64) -> Integer {
        let size = (0..bits).fold(Integer::ZERO, |n, _| n * 2 + self.below(2));
        if self.below(2) == 0 { size } else { -size }
    }

    /// A primitive polynomial that meets Eisenstein's criterion.
    fn eisenstein(&mut self, degree: u64, bits: u64) -> Polynomial {
        let prime = [2, 3, 5, 7][self.below(4) as usize];
        let mut f = Vec::from_iter((0..=degree).map(|_| self.integer(bits) * prime));
        f[0] = (&f[0] + 1) * prime;
        f[degree as usize] += 1;
        integral::primitive_part(f, &budget()).unwrap()
    }
}

/// The product of these irreducible polynomials, without repeats, gives them back.
#[track_caller]
fn assert_recovered(factors: impl IntoIterator<Item = Polynomial>) {
    let expected = Vec::from_iter(BTreeSet::from_iter(factors));
    let mut found = factor(&product(&expected)).unwrap();
    found.sort();
    assert_eq!(found, expected);
}

#[test]
fn products_of_eisenstein_polynomials_are_recovered() {
    let mut random = Random(1);
    for (cases, count, degree, bits) in [(1500, 3, 3, 3), (200, 6, 8, 20), (12, 3, 20, 300)] {
        for _ in 0..cases {
            assert_recovered((0..=random.below(count)).map(|_| {
                let (degree, bits) = (1 + random.below(degree), random.below(bits));
                random.eisenstein(degree, bits)
            }));
        }
    }
}

#[test]
fn many_small_factors_are_recovered() {
    let mut random = Random(2);
    assert_recovered((-60..60).map(|root| polynomial(&[root, 1])));
    assert_recovered((0..80).map(|k| random.eisenstein(1 + k % 4, 6)));
}

#[test]
fn roots_of_unity_are_grouped_by_their_order() {
    (1..=64)
        .chain([105, 120])
        .for_each(|n| assert_recovered(cyclotomic_factors(n)));
    assert_recovered(
        cyclotomic_factors(60)
            .iter()
            .map(|f| substituted(f, 15, -7)),
    );
}

#[test]
fn binomials_of_high_degree_have_the_factors_that_they_have_when_moved() {
    for (a, n, b) in [
        (1, 45, 1),
        (1, 42, 1),
        (1, 42, -1),
        (3, 42, -4),
        (1, 44, 4),
        (8, 42, -27),
    ] {
        let mut f = vec![Integer::ZERO; n + 1];
        (f[0], f[n]) = (b.into(), a.into());
        let moved = factor(&substituted(&f, 1, 1)).unwrap();
        let expected = BTreeSet::from_iter(moved.iter().map(|g| substituted(g, 1, -1)));
        assert_eq!(BTreeSet::from_iter(factor(&f).unwrap()), expected);
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_recovered() {
    let primes = [2, 3, 5, 7, 11, 13];
    (1..=6).for_each(|count| assert_recovered([swinnerton_dyer(&primes[..count])]));
    assert_recovered(primes.windows(4).map(swinnerton_dyer));
    assert_recovered((1..=12).map(|k| substituted(&swinnerton_dyer(&[2, 3]), k, 1)));
}

#[test]
fn denominators_next_to_a_power_of_the_prime_are_found() {
    for prime in [3, 5, 7, 11] {
        let leading: Integer = Integer::from(prime).pow(64) - 1;
        assert_recovered((0..3).map(|k| vec![Integer::ONE, &leading << k]));
    }
}

#[test]
fn the_sign_is_dropped_and_x_is_a_factor() {
    assert_eq!(
        factor(&polynomial(&[0, -1])).unwrap(),
        [polynomial(&[0, 1])]
    );
    let factors = factor(&polynomial(&[0, 2, 0, 0, -3])).unwrap();
    assert_eq!(factors, [polynomial(&[0, 1]), polynomial(&[-2, 0, 0, 3])]);
}

#[test]
fn constants_and_repeated_factors_are_internal_errors() {
    let mut random = Random(3);
    let (f, g) = (random.eisenstein(7, 200), random.eisenstein(30, 50));
    let small: [&[i64]; 6] = [&[], &[1], &[1, 0], &[0, 0, 1], &[1, 2, 1], &[1, 0, 2, 0, 1]];
    for bad in small
        .map(polynomial)
        .into_iter()
        .chain([product([&f, &f, &g])])
    {
        assert_eq!(
            factor(&bad).unwrap_err().kind(),
            ErrorKind::Internal,
            "{bad:?}"
        );
    }
}

#[test]
fn a_discriminant_that_every_small_prime_divides_is_no_repeated_factor() {
    // The walk over the primes goes the same way for as long as all of them are bad.
    let mut gap = Integer::ONE;
    let mut odd = 1u64;
    while odd < 1 << 26 || gap.bits() < 4000 {
        odd += 2;
        if (3..=odd.isqrt()).all(|divisor| !odd.is_multiple_of(divisor)) {
            gap *= odd;
            odd += if odd < 1 << 26 { odd / 8 * 2 } else { 0 };
        }
    }
    assert_recovered([1, 2, 3].map(|k| vec![&gap * k, Integer::ONE]));
}

#[test]
fn limits_and_cancellation_stop_the_work() {
    let f = swinnerton_dyer(&[2, 3, 5, 7, 11, 13]);
    for most in [1_000, 100_000, 5_000_000] {
        let context = Context::new().with_limit(Limit::ResolverWork, most);
        assert_eq!(
            context.run(|| factor(&f)).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
    let context = Context::new();
    context.cancel();
    assert_eq!(
        context.run(|| factor(&f)).unwrap_err().kind(),
        ErrorKind::Interrupted
    );
}

#[test]
fn a_planted_short_vector_is_all_that_survives_reduction() {
    // The weights satisfy w₀ + w₁ - w₂ = 0, and no other short relation.
    let mut random = Random(4);
    let mut weights = Vec::from_iter((0..6).map(|_| random.integer(100)));
    weights[2] = &weights[0] + &weights[1];
    let row = |(i, weight)| {
        (0..6)
            .map(|j| u8::from(i == j).into())
            .chain([weight])
            .collect()
    };
    let rows = weights.into_iter().enumerate().map(row).collect();
    let short = lattice::short_sublattice(rows, &3.into(), &budget()).unwrap();
    let planted = [1, -1].map(|s| vec![polynomial(&[s, s, -s, 0, 0, 0, 0])]);
    assert!(planted.contains(&short), "{short:?}");
}
