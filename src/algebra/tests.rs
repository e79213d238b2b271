use num_integer::Integer as _;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::coprime::{self, GcdDomain};
use super::*;
use crate::context::{Budget, Limit};

fn budget() -> Budget {
    Budget::new(Limit::ResolverWork)
}

fn integer() -> impl Strategy<Value = Integer> {
    (any::<i32>(), prop::collection::vec(any::<u64>(), 0..4)).prop_map(|(head, words)| {
        words
            .iter()
            .fold(Integer::from(head), |n, word| (n << 64) + word)
    })
}

fn polynomial() -> impl Strategy<Value = Polynomial> {
    prop::collection::vec(([0..5u32, 0..5u32], integer()), 1..6).prop_map(Polynomial::from_iter)
}

fn times(a: &Polynomial, b: &Polynomial) -> Polynomial {
    a.times(b, &budget()).unwrap()
}

fn plus(a: &Polynomial, b: &Polynomial) -> Polynomial {
    a.terms().iter().chain(b.terms()).cloned().collect()
}

/// y^p - x^q plus terms above the Newton polygon, which is one branch for coprime p and q.
fn branch(p: u32, q: u32, higher: &Polynomial) -> Polynomial {
    let leading = [([0, p], 1.into()), ([q, 0], (-1).into())].into_iter();
    leading
        .chain(higher.times_term([q, 1], &1.into()))
        .collect()
}

fn element(coordinates: &[i64]) -> Element {
    coordinates.iter().map(|&c| Integer::from(c)).collect()
}

/// Q(a)(b) with 3a² = 2 and b³ + ab + 5 = 0, which is a field of degree 6.
fn tower() -> Tower {
    let first = [element(&[-2]), element(&[]), element(&[3])];
    let (lower, _) = Tower::default().adjoin(&first, &budget()).unwrap();
    let second = [
        element(&[15]),
        element(&[0, 1]),
        element(&[]),
        element(&[3]),
    ];
    lower.adjoin(&second, &budget()).unwrap().0
}

fn tower_element() -> impl Strategy<Value = Element> {
    prop::collection::vec(-9..10i64, 0..7).prop_map(|coordinates| element(&coordinates))
}

fn sum(a: &Element, b: &Element) -> Element {
    let mut sum = a.clone();
    sum.add_multiple(b, &1.into());
    sum
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn lehmers_gcd_equals_the_binary_one(a in integer(), b in integer(), c in integer()) {
        let (a, b) = (a * &c, b * &c);
        prop_assert_eq!(number::gcd(&a, &b), a.gcd(&b));
    }

    #[test]
    fn polynomials_obey_the_ring_axioms(a in polynomial(), b in polynomial(), c in polynomial()) {
        prop_assert_eq!(times(&a, &b), times(&b, &a));
        prop_assert_eq!(times(&times(&a, &b), &c), times(&a, &times(&b, &c)));
        prop_assert_eq!(times(&a, &plus(&b, &c)), plus(&times(&a, &b), &times(&a, &c)));
        prop_assert_eq!(times(&a, &Polynomial::one()), a);
    }

    #[test]
    fn a_power_is_a_repeated_product(a in polynomial(), n in 0..5u32) {
        let repeated = (0..n).fold(Polynomial::one(), |power, _| times(&power, &a));
        prop_assert_eq!(a.power(n, &budget()).unwrap(), repeated);
    }

    #[test]
    fn division_undoes_multiplication_and_nothing_else(a in polynomial(), b in polynomial()) {
        let b = branch(2, 3, &b);
        let product = times(&a, &b);
        prop_assert_eq!(product.divide(&b, &budget()).unwrap(), Some(a));
        prop_assert_eq!(plus(&product, &Polynomial::one()).divide(&b, &budget()).unwrap(), None);
    }

    #[test]
    fn translating_there_and_back_changes_nothing(a in polynomial(), n in -9..10i32, d in 1..9i32, k in 0..2usize) {
        let offset = Rational::new(n.into(), d.into());
        let back = a.translate(k, &offset, &budget()).unwrap().translate(k, &-offset, &budget()).unwrap();
        prop_assert_eq!(back.primitive().1, a.primitive().1);
    }

    #[test]
    fn the_coprime_base_recovers_the_branches(a in polynomial(), b in polynomial(), m in 1..4u32, n in 1..3u32) {
        let (a, b) = (branch(2, 3, &a), branch(3, 4, &b));
        let power = |f: &Polynomial, n| f.power(n, &budget()).unwrap();
        let inputs = [times(&power(&a, m), &b), power(&b, n)].into_iter().enumerate();
        let base = coprime::base(&LocalRing(&budget()), inputs).unwrap();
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
            prop_assert_eq!(k.times(&a, &k.inverse(&a, &budget()).unwrap()).len(), 1);
        }
    }

    #[test]
    fn a_double_root_over_a_tower_is_found(a in tower_element(), b in tower_element()) {
        prop_assume!(a != b);
        let (k, budget) = (tower(), budget());
        // (z + a)² (z + b)
        let (twice, square) = (sum(&a, &a), k.times(&a, &a));
        let cubic = vec![k.times(&square, &b), sum(&square, &k.times(&twice, &b)), sum(&twice, &b), Element::one()];
        let ring = UnivariateRing::new(&k, &budget);
        let base = coprime::base(&ring, [(0, cubic)]).unwrap();
        let found: Vec<_> = base.into_iter().map(|f| (ring.normalised(f.polynomial).unwrap(), f.multiplicities[0].1)).collect();
        prop_assert_eq!(found, [(vec![b, Element::one()], 1), (vec![a, Element::one()], 2)]);
    }
}

#[test]
fn a_zero_divisor_splits_its_level() {
    // (2z - 1)(z² - 2), whose generator is 2z.
    let cubic = [2, -4, -1, 2].map(|c| element(&[c]));
    let (k, _) = Tower::default().adjoin(&cubic, &budget()).unwrap();
    let Err(Stop::Split { height: 1, factor }) = k.inverse(&element(&[-1, 1]), &budget()) else {
        panic!("2z - 1 was inverted");
    };
    assert_eq!(factor, [element(&[-1]), element(&[2])]);
}

#[test]
fn a_gcd_survives_primes_that_see_too_much_in_common() {
    // Modulo the first prime, the two cofactors are equal.
    let line = |c: i64| Polynomial::from_iter([([0, 1], 1.into()), ([1, 0], c.into())]);
    let common = branch(2, 3, &Polynomial::one());
    let [a, b] = [1, 1 << 31].map(|c| times(&line(c), &common));
    assert_eq!(LocalRing(&budget()).gcd(&a, &b).unwrap(), common);
}
