//! Branches from their invariants, and surfaces from their names.

use mult_ideals::{ErrorKind, Ideal, Integer, Rational, Resolution};
use proptest::prelude::*;

use crate::support::seeded;

/// The characteristic exponents of Newton pairs (p, q), where q is raised if the prime p divides it.
fn exponents(pairs: &[(u64, u64)]) -> Vec<u64> {
    let mut gcd: u64 = pairs.iter().map(|pair| pair.0).product();
    let mut all = vec![gcd];
    for &(p, q) in pairs {
        gcd /= p;
        all.push(all[all.len() - 1] + gcd * (q + u64::from(q % p == 0)));
    }
    all
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_branch_has_the_invariants_that_it_was_built_from(
        pairs in prop::collection::vec((prop::sample::select(vec![2u64, 3, 5]), 1u64..9), 0..4),
    ) {
        let exponents = exponents(&pairs);
        let curve = Ideal::with_exponents(&exponents).unwrap();
        let branches = curve.resolve().unwrap().curve_invariants().unwrap().unwrap().branches;
        prop_assert_eq!(branches.len(), 1);
        let small = |values: &[Integer]| Vec::from_iter(values.iter().map(|value| u64::try_from(value).unwrap()));
        prop_assert_eq!(small(&branches[0].characteristic_exponents), exponents);
        let mut generators = small(&branches[0].semigroup);
        generators.push(generators.iter().sum());
        generators.reverse();
        prop_assert_eq!(Ideal::with_semigroup(&generators).unwrap(), curve);
    }

    /// The first component is the weighted blow-up with weights (1, q)/n.
    #[test]
    fn a_cyclic_quotient_has_its_continued_fraction(n in 2i64..200, q in 1i64..200, unit in -9i64..9) {
        use num_integer::Integer as _;
        prop_assume!(n.gcd(&q) == 1 && n.gcd(&unit) == 1);
        let surface = Resolution::of_surface(&format!("1/{n}({unit}, {})", unit * q)).unwrap();
        let terms = surface.self_intersections().iter().rev().map(|square| Rational::from(-square));
        let fraction = terms.reduce(|tail, term| term - tail.recip()).unwrap();
        prop_assert_eq!(fraction, Rational::new(n.into(), (q % n).into()));
        prop_assert_eq!(&surface.relative_canonical()[0], &Rational::new((q % n + 1 - n).into(), n.into()));
    }
}

#[test]
fn numbers_of_no_branch_are_refused_with_the_condition_that_fails() {
    for (outcome, condition) in [
        (
            Ideal::with_semigroup(&[4, 6, 11]),
            "must exceed 2·6 = 12, and it is 11",
        ),
        (Ideal::with_semigroup(&[3, 4, 5]), "5 leaves it at 1"),
        (Ideal::with_semigroup(&[4, 6, 13, 15]), "15 leaves it at 1"),
        (Ideal::with_semigroup(&[4, 6]), "gcd must be 1, and it is 2"),
        (Ideal::with_semigroup(&[0]), "positive"),
        (Ideal::with_exponents(&[3, 2]), "must increase"),
        (Ideal::with_exponents(&[4, 8, 9]), "8 leaves it at 4"),
        (Ideal::with_exponents(&[4, 6, 7, 9]), "9 leaves it at 1"),
        (Ideal::with_exponents(&[]), "positive"),
    ] {
        assert!(
            outcome
                .as_ref()
                .unwrap_err()
                .to_string()
                .contains(condition),
            "{outcome:?}"
        );
    }
    for large in [
        &[u64::MAX, 2][..],
        &[u64::MAX - 1, u64::MAX],
        &[4, 1 << 62 | 2, u64::MAX],
    ] {
        assert_eq!(
            Ideal::with_semigroup(large).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
}

/// The fundamental cycle is the highest root.
#[test]
fn a_du_val_singularity_has_the_highest_root_of_its_name() {
    for (name, root) in [
        ("A1", "(1)"),
        ("A_3", "(1,1,1)"),
        ("1/4(1,-1)", "(1,1,1)"),
        ("\\frac{1}{4}(1,3)", "(1,1,1)"),
        ("D4", "(1,2,1,1)"),
        ("$D_{6}$", "(1,2,2,2,1,1)"),
        ("E6", "(1,2,2,3,2,1)"),
        ("e7", "(2,2,3,4,3,2,1)"),
        ("E8", "(2,3,4,6,5,4,3,2)"),
    ] {
        let surface = Resolution::of_surface(name).unwrap();
        assert_eq!(surface.divisor().to_string(), root);
        assert!(
            surface
                .relative_canonical()
                .iter()
                .all(|k| k.to_string() == "0")
        );
    }
    for (name, cause) in [
        ("A0", "no Du Val"),
        ("D3", "no Du Val"),
        ("E9", "no Du Val"),
        ("1/6(2,1)", "not coprime"),
        ("1/0(1,1)", "positive"),
        ("1/7(1,5,2)", "not the name"),
        ("", "not the name"),
        ("A99999999999999999999999", "limit"),
        ("1/99999999999(1,-1)", "limit"),
    ] {
        assert!(
            Resolution::of_surface(name)
                .unwrap_err()
                .to_string()
                .contains(cause),
            "{name}"
        );
    }
}
