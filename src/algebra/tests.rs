use num_integer::Integer as _;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::coprime::{self, GcdDomain};
use super::modular::FiniteRing;
use super::*;
use crate::context::{Budget, Limit};

fn budget() -> Budget {
    Budget::new(Limit::ResolverWork)
}

/// Runs `work` over the rationals.
fn over_q<T>(work: impl FnOnce(Ring<'_>) -> T) -> T {
    work(Ring::new(&Tower::default(), &budget()))
}

fn at_origin(ring: Ring<'_>) -> Localisation<'_> {
    let units = Units::AtOrigin;
    Localisation { ring, units }
}

fn integer() -> impl Strategy<Value = Integer> {
    (any::<i32>(), prop::collection::vec(any::<u64>(), 0..4)).prop_map(|(head, words)| {
        words
            .iter()
            .fold(Integer::from(head), |n, word| (n << 64) + word)
    })
}

/// Numbers whose sums and products lie on both sides of what a word holds.
fn near_a_bound() -> impl Strategy<Value = Integer> {
    let bits = prop::sample::select(vec![0, 1, 31, 32, 62, 63, 64]);
    (bits, -1..2, prop::sample::select(vec![-1, 1]))
        .prop_map(|(bits, offset, sign): (u32, i32, i32)| ((Integer::ONE << bits) + offset) * sign)
}

fn polynomial() -> impl Strategy<Value = Bivariate> {
    prop::collection::vec(
        ([0..5u32, 0..5u32], integer().prop_map(Element::from)),
        1..6,
    )
    .prop_map(Bivariate::from_iter)
}

fn times(a: &Bivariate, b: &Bivariate) -> Bivariate {
    over_q(|q| a.times(b, q)).unwrap()
}

fn plus(a: &Bivariate, b: &Bivariate) -> Bivariate {
    a.terms().iter().chain(b.terms()).cloned().collect()
}

/// y^p - x^q plus terms above the Newton polygon, which is one branch for coprime p and q.
fn branch(p: u32, q: u32, higher: &Bivariate) -> Bivariate {
    let leading = [([0, p], element(&[1])), ([q, 0], element(&[-1]))].into_iter();
    leading
        .chain(times(higher, &Bivariate::monomial([q, 1])).terms().to_vec())
        .collect()
}

fn element(coordinates: &[i64]) -> Element {
    coordinates.iter().map(|&c| Integer::from(c)).collect()
}

/// Q(a)(b) with 3a² = 2 and b³ + ab + 5 = 0, which is a field of degree 6.
fn tower() -> Tower {
    let first = [element(&[-2]), element(&[]), element(&[3])];
    let (lower, _) = over_q(|q| q.adjoin(&first, true)).unwrap();
    let second = [
        element(&[15]),
        element(&[0, 1]),
        element(&[]),
        element(&[3]),
    ];
    Ring::new(&lower, &budget())
        .adjoin(&second, true)
        .unwrap()
        .0
}

fn tower_element() -> impl Strategy<Value = Element> {
    prop::collection::vec(-9..10i64, 0..7).prop_map(|coordinates| element(&coordinates))
}

fn sum(a: &Element, b: &Element) -> Element {
    let mut sum = a.clone();
    sum.add_multiple(b, &1.into());
    sum
}

/// As in `tests/suite`, only the long run takes every case.
fn cases() -> u32 {
    let is_long = std::env::args().any(|word| word == "--include-ignored");
    if is_long { 128 } else { 24 }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: cases(), rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn lehmers_gcd_equals_the_binary_one(a in integer(), b in integer(), c in integer()) {
        let (a, b) = (a * &c, b * &c);
        prop_assert_eq!(number::gcd(&a, &b), a.gcd(&b));
    }

    #[test]
    fn arithmetic_on_words_equals_the_general_one(a in near_a_bound(), b in near_a_bound(), c in near_a_bound()) {
        let mut sum = c.clone();
        number::add_product(&mut sum, &a, &b);
        prop_assert_eq!(sum, &c + &a * &b);
        prop_assert_eq!(number::product(&a, &b), &a * &b);
        prop_assert_eq!(number::gcd(&a, &b), a.gcd(&b));
        let mut scaled = Element::from(a.clone());
        scaled.scale(&b);
        prop_assert_eq!(scaled, Element::from(&a * &b));
        let mut fraction = &a * 3;
        number::times_fraction(&mut fraction, 7, 3);
        prop_assert_eq!(fraction, &a * 7);
        if b != Integer::ZERO {
            prop_assert_eq!(number::quotient(&(&a * &b), &b), a.clone());
            prop_assert_eq!(number::floor(&a, &b), (a.div_floor(&b), a.is_multiple_of(&b)));
        }
    }

    #[test]
    fn polynomials_obey_the_ring_axioms(a in polynomial(), b in polynomial(), c in polynomial()) {
        prop_assert_eq!(times(&a, &b), times(&b, &a));
        prop_assert_eq!(times(&times(&a, &b), &c), times(&a, &times(&b, &c)));
        prop_assert_eq!(times(&a, &plus(&b, &c)), plus(&times(&a, &b), &times(&a, &c)));
        prop_assert_eq!(times(&a, &Bivariate::one()), a);
    }

    #[test]
    fn a_power_is_a_repeated_product(a in polynomial(), n in 0..5u32) {
        let repeated = (0..n).fold(Bivariate::one(), |power, _| times(&power, &a));
        prop_assert_eq!(over_q(|q| a.power(n, q)).unwrap(), repeated);
    }

    #[test]
    fn division_undoes_multiplication_and_nothing_else(a in polynomial(), b in polynomial()) {
        let b = branch(2, 3, &b);
        let product = times(&a, &b);
        prop_assert_eq!(over_q(|q| product.divide(&b, q)).unwrap(), Some((a, Integer::ONE)));
        prop_assert_eq!(over_q(|q| plus(&product, &Bivariate::one()).divide(&b, q)).unwrap(), None);
    }

    #[test]
    fn translating_there_and_back_changes_nothing(a in polynomial(), n in -9..10i32, d in 1..9i32, k in 0..2usize) {
        let offset = Algebraic::from(Rational::new(n.into(), d.into()));
        let back = over_q(|q| a.translate(k, &offset, u32::MAX, q)?.translate(k, &offset.negated(), u32::MAX, q)).unwrap();
        prop_assert_eq!(back.primitive().1, a.primitive().1);
    }

    #[test]
    fn the_coprime_base_recovers_the_branches(a in polynomial(), b in polynomial(), m in 1..4u32, n in 1..3u32) {
        let (a, b) = (branch(2, 3, &a), branch(3, 4, &b));
        let power = |f: &Bivariate, n| over_q(|q| f.power(n, q)).unwrap();
        let inputs = [times(&power(&a, m), &b), power(&b, n)].into_iter().enumerate();
        let base = over_q(|q| coprime::base(&at_origin(q), inputs)).unwrap();
        let mut found: Vec<_> = base.into_iter().map(|f| (f.polynomial.order(), f.multiplicities)).collect();
        found.sort();
        prop_assert_eq!(found, [(2, vec![(0, m.into())]), (3, vec![(0, 1), (1, n.into())])]);
    }

    #[test]
    fn towers_obey_the_field_axioms(a in tower_element(), b in tower_element(), c in tower_element()) {
        let k = tower();
        prop_assert_eq!(k.times(&a, &b), k.times(&b, &a));
        prop_assert_eq!(k.times(&k.times(&a, &b), &c), k.times(&a, &k.times(&b, &c)));
        prop_assert_eq!(k.times(&a, &sum(&b, &c)), sum(&k.times(&a, &b), &k.times(&a, &c)));
        if !a.is_zero() {
            prop_assert_eq!(k.times(&a, &Ring::new(&k, &budget()).inverse(&a).unwrap()).len(), 1);
        }
    }

    #[test]
    fn reduction_modulo_a_prime_keeps_products_and_inverses(a in tower_element(), b in tower_element(), big in integer()) {
        let (k, a) = (tower(), a.scaled(&big));
        let finite = k.modulo(modular::Prime::LARGEST);
        let (u, v) = (finite.image(&a), finite.image(&b));
        prop_assert_eq!(finite.product(&u, &v), finite.image(&k.times(&a, &b)));
        if !a.is_zero() {
            prop_assert_eq!(finite.product(&u, &finite.reciprocal(&u).unwrap()), finite.residue([1]));
        }
    }

    #[test]
    fn the_norm_is_at_most_multiplicative(a in tower_element(), b in tower_element()) {
        let k = tower();
        prop_assert!(k.norm(&k.times(&a, &b)) <= k.norm(&a) * k.norm(&b));
        prop_assert!(k.norm(&a).bits() >= a.height());
    }

    #[test]
    fn a_gcd_over_a_tower_is_the_common_factor(c in prop::array::uniform3(tower_element())) {
        let (k, budget) = (tower(), budget());
        let ring = Ring::new(&k, &budget);
        let curve = |c: &Element, q| Bivariate::from_iter([([0, 2], element(&[2, 1])), ([2, 1], c.clone()), ([q, 0], element(&[0, 0, 3]))]);
        let common = curve(&c[0], 3);
        let [a, b] = [(&c[1], 5), (&c[2], 7)].map(|(c, q)| curve(c, q).times(&common, ring).unwrap());
        let gcd = at_origin(ring).gcd(&a, &b).unwrap();
        prop_assert_eq!(gcd.divide(&common, ring).unwrap().unwrap().0.degree(), 0);
    }

    #[test]
    fn a_resultant_is_the_product_of_the_values_at_the_roots(roots in prop::collection::vec(polynomial(), 1..4), g in polynomial()) {
        // f is the product of y - r(x), and the terms of r with y are left out.
        let roots = Vec::from_iter(roots.iter().map(|r| Bivariate::in_variable(0, &r.rows(1).unwrap()[0])));
        let y = Bivariate::variable(1);
        let f = roots.iter().fold(Bivariate::one(), |f, r| times(&f, &plus(&y, &r.scaled(&Integer::NEG_ONE))));
        prop_assume!(g.degree_in(1) > 0);
        let value = |r| g.rows(1).unwrap().iter().rev().fold(Bivariate::default(), |v, c| plus(&times(&v, r), &Bivariate::in_variable(0, c)));
        let expected = roots.iter().fold(Bivariate::one(), |product, r| times(&product, &value(r)));
        let found = Bivariate::in_variable(0, &over_q(|q| resultant::resultant([&f, &g], 1, q)).unwrap());
        prop_assert!(found == expected || found.scaled(&Integer::NEG_ONE) == expected);
    }

    #[test]
    fn factors_over_a_tower_are_those_that_were_multiplied(a in tower_element(), b in tower_element()) {
        let (k, budget) = (tower(), budget());
        let ring = Ring::new(&k, &budget);
        // z² - 2/3 splits, and (z + b)² - 7 does not: the only quadratic subfield is that of √6.
        let constant = sum(&k.times(&b, &b), &element(&[-7]));
        let parts = [vec![element(&[-2]), element(&[]), element(&[3])], vec![constant, sum(&b, &b), Element::one()], vec![a, element(&[5])]];
        let product = parts.iter().fold(vec![Element::one()], |product, part| {
            let mut next = Vec::new();
            ring.add_product(&mut next, &product, part).unwrap();
            next
        });
        let found = factor::factors(product, 1, ring).unwrap();
        let mut degrees = Vec::from_iter(found.iter().flat_map(|(f, m)| vec![f.len() - 1; *m as usize]));
        degrees.sort();
        prop_assert_eq!(degrees, [1, 1, 1, 2]);
        prop_assert!(found.iter().any(|f| f.0 == parts[1]));
    }

    #[test]
    fn a_double_root_over_a_tower_is_found(a in tower_element(), b in tower_element()) {
        prop_assume!(a != b);
        let (k, budget) = (tower(), budget());
        // (z + a)² (z + b)
        let (twice, square) = (sum(&a, &a), k.times(&a, &a));
        let cubic = vec![k.times(&square, &b), sum(&square, &k.times(&twice, &b)), sum(&twice, &b), Element::one()];
        let ring = Ring::new(&k, &budget);
        let base = coprime::base(&ring, [(0, cubic)]).unwrap();
        let found: Vec<_> = base.into_iter().map(|f| (ring.normalised(f.polynomial).unwrap(), f.multiplicities[0].1)).collect();
        prop_assert_eq!(found, [(vec![b, Element::one()], 1), (vec![a, Element::one()], 2)]);
    }
}

#[test]
fn a_zero_divisor_splits_its_level() {
    // (2z - 1)(z² - 2), whose generator is 2z.
    let cubic = [2, -4, -1, 2].map(|c| element(&[c]));
    let (k, _) = over_q(|q| q.adjoin(&cubic, false)).unwrap();
    let Err(Stop::Split { height: 1, factor }) =
        Ring::new(&k, &budget()).inverse(&element(&[-1, 1]))
    else {
        panic!("2z - 1 was inverted");
    };
    assert_eq!(factor, [element(&[-1]), element(&[2])]);
}

#[test]
fn a_gcd_survives_primes_that_see_too_much_in_common() {
    // Modulo the first prime, the two cofactors are equal.
    let line = |c: i64| Bivariate::from_iter([([0, 1], element(&[1])), ([1, 0], element(&[c]))]);
    let common = branch(2, 3, &Bivariate::one());
    let [a, b] =
        [1, 1 + modular::Prime::LARGEST.value().cast_signed()].map(|c| times(&line(c), &common));
    assert_eq!(over_q(|q| at_origin(q).gcd(&a, &b)).unwrap(), common);
}

/// The product of the powers, multiplied out one factor at a time.
fn product_of(powers: &[(&[Element], usize)], ring: Ring<'_>) -> Univariate {
    let factors = powers
        .iter()
        .flat_map(|&(factor, n)| std::iter::repeat_n(factor, n));
    factors.fold(vec![Element::one()], |product, factor| {
        let mut next = Univariate::new();
        ring.add_product(&mut next, factor, &product).unwrap();
        next
    })
}

#[test]
fn the_shift_of_a_product_is_the_product_of_the_shifts() {
    let (k, budget) = (tower(), budget());
    let ring = Ring::new(&k, &budget);
    let times = |c: &Element, n: i64| c.scaled(&n.into());
    for theta in [&[-1][..], &[3], &[1, 2]].map(element) {
        let (one, zero, square) = (Element::one(), Element::default(), k.times(&theta, &theta));
        // z - θ, z² - θ², z, and a factor that only seems to vanish at θ modulo the first prime.
        let prime = element(&[modular::Prime::LARGEST.value().cast_signed()]);
        let factors = [
            (
                vec![times(&theta, -1), one.clone()],
                vec![zero.clone(), one.clone()],
            ),
            (
                vec![times(&square, -1), zero.clone(), one.clone()],
                vec![zero.clone(), times(&theta, 2), one.clone()],
            ),
            (
                vec![zero.clone(), one.clone()],
                vec![theta.clone(), one.clone()],
            ),
            (
                vec![sum(&prime, &times(&theta, -1)), one.clone()],
                vec![prime, one],
            ),
        ];
        for exponents in [
            [40, 0, 0, 0],
            [35, 1, 2, 0],
            [0, 33, 3, 0],
            [36, 0, 0, 1],
            [9, 9, 2, 0],
        ] {
            let pairs = || factors.iter().zip(exponents);
            let f = product_of(&Vec::from_iter(pairs().map(|(f, n)| (&f.0[..], n))), ring);
            let whole = product_of(&Vec::from_iter(pairs().map(|(f, n)| (&f.1[..], n))), ring);
            for count in [5, 20, 34, 37, 41, 100] {
                let expected = univariate::trimmed(whole.iter().take(count).cloned().collect());
                let shifted = ring.shifted(f.clone(), &theta, count).unwrap();
                assert_eq!(shifted, expected, "{theta:?}, {exponents:?}, {count}");
            }
        }
    }
}

#[test]
fn a_gcd_that_is_nearly_the_whole_polynomial_is_found() {
    let (k, budget) = (tower(), budget());
    let ring = Ring::new(&k, &budget);
    let line = |c: &[i64], d: i64| [element(c), element(&[d])];
    // Modulo the first prime, the last two are equal.
    let prime = modular::Prime::LARGEST.value().cast_signed();
    let others = [line(&[1, 1], 2), line(&[1], 1), line(&[1 + prime], 1)];
    for common in [line(&[2], 3), line(&[1, -1], 5)] {
        let expected = ring.normalised(product_of(&[(&common, 20)], ring)).unwrap();
        for [a, b] in [[0, 1], [1, 2]] {
            let a = product_of(&[(&common, 20), (&others[a], 1)], ring);
            let b = product_of(&[(&common, 21), (&others[b], 2)], ring);
            assert_eq!(ring.gcd(&a, &b).unwrap(), expected);
            assert_eq!(ring.gcd(&b, &a).unwrap(), expected);
        }
    }
}
