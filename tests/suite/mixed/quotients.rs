//! The multiplier ideals of f/g.

use mult_ideals::{
    Answer, ChainOptions, Divisor, Ideal, Input, Jump, Link, Place, Question, Quotient, Rational,
    ReducedDivisor, Report, Request,
};
use proptest::prelude::*;
use serde_json::json;

use crate::support::curves::{curve, factor};
use crate::support::{corpus, jumps, q, resolve, seeded};

fn over(f: &str, g: &str) -> Input {
    Input::Quotient([f, g].map(|part| Ideal::parse(part).unwrap().into()).into())
}

fn ask(quotient: &Input, question: Question) -> Report {
    Request::new(question).answer(quotient.clone()).unwrap()
}

fn resolved(quotient: &Input) -> Quotient {
    let Place::Quotient(resolved) = ask(quotient, Question::Resolution(None)).place else {
        unreachable!()
    };
    resolved
}

fn range(from: Rational, to: Rational) -> Question {
    Question::Chain(ChainOptions::new(from, Some(to)).unwrap())
}

fn chain(quotient: &Input, from: &str, to: &str) -> Vec<Link> {
    let report = ask(quotient, range(q(from), q(to)));
    report
        .chain()
        .unwrap()
        .links()
        .unwrap()
        .map(Result::unwrap)
        .collect()
}

fn multiplier_ideal(quotient: &Input, c: Rational) -> Option<Divisor> {
    ask(quotient, range(c.clone(), c))
        .chain()?
        .start
        .divisor
        .clone()
}

fn minimal_jumping_divisor(quotient: &Input, lambda: &Rational) -> ReducedDivisor {
    let Answer::Resolution(marked) =
        ask(quotient, Question::Resolution(Some(lambda.clone()))).answer
    else {
        unreachable!()
    };
    marked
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
        assert_eq!(resolved(&quotient).lct().unwrap(), None);
        assert!(chain(&quotient, "0", "9").is_empty());
    }
}

/// Past 2 its only jumps are the integers, where the ideal is a power of the numerator.
#[test]
fn a_vast_exponent_is_no_harder() {
    let quotient = over("y^3+x^5", "x");
    let [jump] = &chain(&quotient, "10^90", "10^90+1")[..] else {
        panic!("there is one jump")
    };
    let place = Place::Quotient(resolved(&quotient));
    let numerator = place.mixed().unwrap().divisors()[0].values();
    assert_eq!(jump.lambda, q("10^90+1"));
    assert_eq!(
        jump.divisor,
        Some(numerator.iter().map(|e| e * jump.lambda.numer()).collect())
    );
    assert_eq!(
        minimal_jumping_divisor(&quotient, &jump.lambda),
        jump.jumping.as_ref().unwrap()[0]
    );
}

#[test]
fn an_ideal_is_no_numerator() {
    let error = Request::new(Question::Resolution(None))
        .answer(over("x, y", "x"))
        .unwrap_err();
    assert!(error.to_string().contains("several generators"));
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_quotient_by_one_has_the_chain_of_its_numerator(f in curve()) {
        let (quotient, resolution) = (over(&f, "1"), resolve(&f));
        let place = Place::Quotient(resolved(&quotient));
        prop_assert_eq!(place.resolution(), Some(&resolution));
        let ours = chain(&quotient, "3/4", "5/4").into_iter().map(|link| (link.lambda, link.multiplicity, link.divisor, link.jumping));
        let parts = |jump: Jump| (jump.lambda, jump.multiplicity, Some(jump.divisor), Some([jump.minimal, jump.maximal]));
        prop_assert_eq!(Vec::from_iter(ours), Vec::from_iter(jumps(&resolution, &q("3/4"), &q("5/4")).into_iter().map(parts)));
    }

    #[test]
    fn a_common_factor_is_cancelled(f in factor(), g in factor(), h in factor()) {
        let hidden = |part: &str| format!("({part})*({h})^2+x-x");
        prop_assert_eq!(resolved(&over(&hidden(&f), &hidden(&g))), resolved(&over(&f, &g)));
    }

    #[test]
    fn each_jump_has_the_ideal_of_its_exponent_and_none_lies_between(f in curve(), g in factor()) {
        let quotient = over(&f, &g);
        let mut before = multiplier_ideal(&quotient, q("1/2"));
        for jump in chain(&quotient, "1/2", "3").into_iter().take(25) {
            prop_assert_eq!(&multiplier_ideal(&quotient, &jump.lambda - q("1/1000000000")), &before);
            prop_assert_eq!(&multiplier_ideal(&quotient, jump.lambda.clone()), &jump.divisor);
            prop_assert_eq!(&minimal_jumping_divisor(&quotient, &jump.lambda), &jump.jumping.unwrap()[0]);
            before = Some(jump.divisor.unwrap());
        }
    }
}
