//! The multiplier ideals of f/g.

use mult_ideals::{Ideal, Jump, Quotient};
use proptest::prelude::*;
use serde_json::json;

use crate::support::curves::{curve, factor};
use crate::support::{corpus, jumps, q, resolve, seeded};

fn over(f: &str, g: &str) -> Quotient {
    Ideal::parse(f)
        .unwrap()
        .over(&Ideal::parse(g).unwrap())
        .unwrap()
}

fn chain(quotient: &Quotient, from: &str, to: &str) -> Vec<Jump> {
    quotient
        .jumps(&q(from), &q(to))
        .unwrap()
        .map(Result::unwrap)
        .collect()
}

#[test]
fn every_case_of_the_corpus_has_its_jumps() {
    for case in corpus(&["quotients"]) {
        let [f, g] = ["poly", "over"].map(|key| case[key].as_str().unwrap());
        let ours = chain(&over(f, g), "0", "3").into_iter().map(|jump| {
            json!([
                jump.lambda.to_string(),
                jump.multiplicity.map(|m| u64::try_from(m).unwrap())
            ])
        });
        assert_eq!(
            case["jumps"],
            json!(Vec::from_iter(ours)),
            "{}",
            case["name"]
        );
    }
}

#[test]
fn a_quotient_with_no_zeros_has_no_jumps() {
    for (f, g) in [
        ("1", "y^2-x^3"),
        ("x*y", "x*y"),
        ("x", "x^2*y"),
        ("1+x", "1"),
    ] {
        let quotient = over(f, g);
        assert_eq!(
            (quotient.lct().unwrap(), chain(&quotient, "0", "9")),
            (None, Vec::new())
        );
    }
}

/// Past 2 its only jumps are the integers, where the ideal is a power of the numerator.
#[test]
fn a_vast_exponent_is_no_harder() {
    let quotient = over("y^3+x^5", "x");
    let [jump] = &chain(&quotient, "10^90", "10^90+1")[..] else {
        panic!("there is one jump")
    };
    let numerator = quotient.resolution().divisors()[0].values();
    assert_eq!(jump.lambda, q("10^90+1"));
    assert_eq!(
        jump.divisor,
        numerator.iter().map(|e| e * jump.lambda.numer()).collect()
    );
    assert_eq!(
        quotient.minimal_jumping_divisor(&jump.lambda).unwrap(),
        jump.minimal
    );
}

#[test]
fn an_ideal_is_no_numerator() {
    let error = Ideal::parse("x, y")
        .unwrap()
        .over(&Ideal::parse("x").unwrap())
        .unwrap_err();
    assert!(error.to_string().contains("several generators"));
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_quotient_by_one_has_the_chain_of_its_numerator(f in curve()) {
        let (quotient, resolution) = (over(&f, "1"), resolve(&f));
        prop_assert_eq!(quotient.resolution().product(), &resolution);
        prop_assert_eq!(chain(&quotient, "3/4", "5/4"), jumps(&resolution, &q("3/4"), &q("5/4")));
    }

    #[test]
    fn a_common_factor_is_cancelled(f in factor(), g in factor(), h in factor()) {
        let hidden = |part: &str| format!("({part})*({h})^2+x-x");
        prop_assert_eq!(over(&hidden(&f), &hidden(&g)), over(&f, &g));
    }

    #[test]
    fn each_jump_has_the_ideal_of_its_exponent_and_none_lies_between(f in curve(), g in factor()) {
        let quotient = over(&f, &g);
        let mut before = quotient.multiplier_ideal(&q("1/2"))?;
        for jump in chain(&quotient, "1/2", "3").into_iter().take(25) {
            prop_assert_eq!(&quotient.multiplier_ideal(&(&jump.lambda - q("1/1000000000")))?, &before);
            prop_assert_eq!(&quotient.multiplier_ideal(&jump.lambda)?, &jump.divisor);
            prop_assert_eq!(quotient.minimal_jumping_divisor(&jump.lambda)?, jump.minimal);
            before = jump.divisor;
        }
    }
}
