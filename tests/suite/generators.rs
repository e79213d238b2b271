//! Generators and thresholds.

use std::collections::BTreeSet;

use mult_ideals::{CompleteIdeals, Divisor, Ideal, Integer};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::curves::{curve, ideal, monomials, sample, staircase};
use crate::support::program::{json, run, singular};
use crate::support::{
    TWO_CUSPS, corpus, equations, fixture, installed, jumps, q, resolve, seeded, thinned,
};

fn set(generators: &Value) -> BTreeSet<&str> {
    generators
        .as_array()
        .unwrap()
        .iter()
        .map(|g| g.as_str().unwrap())
        .collect()
}

fn assert_chain(curve: &str, expected: &[(&str, &str)]) {
    let result = json(&["--poly", curve, "--to", "0.99", "--generators"]);
    let found = result["jumps"]
        .as_array()
        .unwrap()
        .iter()
        .map(|j| (j["lambda"].as_str().unwrap(), set(&j["generators"])));
    let expected = expected
        .iter()
        .map(|(lambda, generators)| (*lambda, generators.split(',').collect()));
    assert_eq!(Vec::from_iter(found), Vec::from_iter(expected));
}

#[test]
fn known_chains_have_the_generators_that_d_modules_give() {
    assert_chain(
        TWO_CUSPS,
        &[
            ("1/2", "x,y"),
            ("7/10", "x^2,x*y,y^2"),
            ("9/10", "x*y,x^3,y^3"),
        ],
    );
    assert_chain(
        "x^5+y^4+x^3*y^2",
        &[
            ("9/20", "x,y"),
            ("13/20", "y,x^2"),
            ("7/10", "x^2,x*y,y^2"),
            ("17/20", "y^2,x*y,x^3"),
            ("9/10", "y^2,x^2*y,x^3"),
            ("19/20", "x^3,x^2*y,x*y^2,y^3"),
        ],
    );
}

#[test]
fn a_known_integral_closure() {
    let result = json(&["closure", "--ideal", "x^5*y-y^3, x^8+2*x^5*y"]);
    assert_eq!(
        set(&result["generators"]),
        BTreeSet::from(["x^8", "x^5*y", "x^3*y^2", "y^3"])
    );
    assert_eq!(result["colength"], 16);
}

#[test]
fn generators_are_in_the_users_variables_and_coordinates() {
    let result = json(&[
        "--poly",
        "(t-2)^2 = (s+1/3)^3",
        "--point",
        "-1/3,2",
        "--at",
        "5/6",
        "--generators",
    ]);
    assert_eq!(result["start"]["generators"], json!(["(s+1/3)", "(t-2)"]));
}

#[test]
fn an_affine_part_is_written_in_the_coordinates_that_make_it_shorter() {
    let generators =
        |input| json(&["closure", "--ideal", input, "--point", "1,1"])["generators"].clone();
    assert_eq!(generators("y^2-x^3"), json!(["y^2-x^3"]));
    assert_eq!(generators("(y-1)^2-(x-1)^3"), json!(["(y-1)^2-(x-1)^3"]));
    assert_eq!(
        generators("(x-1)*(y^2-x^3), (y-1)*(y^2-x^3)"),
        json!(["(x-1)*(y^2-x^3)", "(y-1)*(y^2-x^3)"])
    );
}

#[test]
fn a_graph_has_no_generators() {
    let star = fixture("examples/star.json");
    for command in [
        &["--generators"][..],
        &["closure"],
        &["adjoint"],
        &["threshold", "--of", "x"],
    ] {
        run(&[command, &["--graph", &star]].concat()).assert_refused(2, "no coordinates");
    }
}

#[test]
fn a_divisor_that_tells_conjugates_apart_is_refused() {
    let mut ideals = Ideal::parse("x^2+y^2, x^3")
        .unwrap()
        .complete_ideals()
        .unwrap();
    let error = ideals
        .generators(&Divisor::from_iter([1, 2, 1]))
        .unwrap_err();
    assert!(error.to_string().contains("conjugate"));
}

#[test]
fn a_threshold_counts_the_order_along_each_branch() {
    let threshold = |a: &str, b: &str| {
        Ideal::parse(a)
            .unwrap()
            .threshold(&Ideal::parse(b).unwrap())
            .unwrap()
    };
    assert_eq!(threshold("y^2-x^3", "1+x"), Some(q("5/6")));
    assert_eq!(threshold("y^2-x^3", "(y^2-x^3)^3"), Some(q("23/6")));
    assert_eq!(threshold("x^2*y^3", "x^5*y, x^9*y^2"), Some(q("2/3")));
    assert_eq!(threshold("(y^2-x^2)^2", "(y-x)^9"), Some(q("1/2")));
    assert_eq!(threshold("1+x", "x"), None);
}

/// F, and a few multiplier ideals from all over (0, 3/2], each with the next jump.
fn some_ideals(ideals: &CompleteIdeals) -> Vec<(Divisor, mult_ideals::Rational)> {
    let resolution = ideals.resolution();
    let chain = jumps(resolution, &q("0"), &q("3/2"));
    let divisors = chain
        .iter()
        .rev()
        .step_by(chain.len() / 5 + 1)
        .map(|jump| jump.divisor.clone());
    let with_next = |divisor: Divisor| {
        (
            divisor.clone(),
            resolution.next_jump(&divisor).unwrap().lambda.unwrap(),
        )
    };
    divisors
        .chain([resolution.divisor().clone()])
        .map(with_next)
        .collect()
}

/// The sorted values on the components of positive excess, which any resolution of the ideal has.
fn rees_values(resolution: &mult_ideals::Resolution, divisor: &Divisor) -> Vec<(Integer, Integer)> {
    let steps = resolution
        .unloading_steps(&Vec::from_iter(
            divisor.values().iter().cloned().map(Into::into),
        ))
        .unwrap();
    let values = divisor.values().iter().enumerate().map(|(i, d)| {
        (
            d.clone(),
            steps[0].excesses.get(i).cloned().unwrap_or((-1).into()),
        )
    });
    let mut values: Vec<_> = values
        .filter(|(d, excess)| *excess != Integer::ZERO && *d != Integer::ZERO)
        .collect();
    values.sort();
    values
}

fn check_generators(text: &str) {
    let input = Ideal::parse(text).unwrap();
    let mut ideals = input.complete_ideals().unwrap();
    for (divisor, next) in some_ideals(&ideals) {
        let generators = ideals.generators(&divisor).unwrap().polynomials;
        let generated = Ideal::parse(&generators.join(", ")).unwrap();
        // For a multiplier ideal, this says that every generator has the required values.
        assert_eq!(
            input.threshold(&generated).unwrap(),
            Some(next),
            "{text}: {generated}"
        );
        let again = generated.resolve().unwrap();
        assert_eq!(
            rees_values(&again, again.divisor()),
            rees_values(ideals.resolution(), &divisor),
            "{text}: {generated}"
        );
        if again.is_m_primary() {
            assert_eq!(
                Integer::from(generators.len()),
                &divisor.values()[0] + 1,
                "{text}: {generated}"
            );
        }
    }
}

#[test]
fn generators_of_the_corpus_give_their_divisors_back() {
    for case in thinned(corpus(&["curves", "ideals", "hard"]), 6) {
        check_generators(equations(&case));
    }
}

/// Ideals that end in long runs of free points, on branches that are infinite series.
const TAILS: [&str; 4] = [
    "y-x^2+x*y^2+3*y^3, x^25",
    "3*x^2-2*y^3+x*y^2+x^3, y^16",
    "y^2-2*x^2+x^3+x*y^2, x^14",
    "(y^2-2*x^3)^2+x^5*y+y^5, x^12",
];

#[test]
fn generators_on_long_tails_give_their_divisors_back() {
    TAILS.into_iter().for_each(check_generators);
}

#[test]
fn generators_do_not_depend_on_what_was_asked_before() {
    for text in TAILS {
        let fresh = || Ideal::parse(text).unwrap().complete_ideals().unwrap();
        let [mut rising, mut falling] = [fresh(), fresh()];
        let chain = jumps(rising.resolution(), &q("0"), &q("2"));
        let divisors = Vec::from_iter(chain.iter().step_by(7).map(|jump| &jump.divisor));
        let expected = Vec::from_iter(divisors.iter().map(|d| fresh().generators(d).unwrap()));
        for (k, back) in (0..divisors.len()).zip((0..divisors.len()).rev()) {
            assert_eq!(
                rising.generators(divisors[k]).unwrap(),
                expected[k],
                "{text}"
            );
            assert_eq!(
                falling.generators(divisors[back]).unwrap(),
                expected[back],
                "{text}"
            );
        }
    }
}

/// An ideal holds another in its closure just when their sum has its resolution.
#[test]
fn the_closure_of_a_gradient_ideal_is_integral_over_it() {
    let (f, g) = ("(y^3-x^7)", "((y^3-x^8)^3-7*x^19*y^2+x^25)");
    let gradient = format!(
        "-7*x^6*{g}+{f}*(-24*x^7*(y^3-x^8)^2-133*x^18*y^2+25*x^24), \
         3*y^2*{g}+{f}*(9*y^2*(y^3-x^8)^2-14*x^19*y)"
    );
    let mut ideals = Ideal::parse(&gradient).unwrap().complete_ideals().unwrap();
    let resolution = ideals.resolution().clone();
    let closure = ideals.generators(resolution.divisor()).unwrap().polynomials;
    assert_eq!(closure.len(), 12);
    assert_eq!(resolve(&closure.join(", ")), resolution);
    assert_eq!(
        resolve(&format!("{gradient}, {}", closure.join(", "))),
        resolution
    );
}

proptest! {
    #![proptest_config(seeded(80))]

    /// The monomials on or above the segment, at distances that are long and not all alike.
    #[test]
    fn the_closure_of_two_powers_lies_above_their_segment(a in 1..9u32, b in 9..400u32) {
        let mut ideals = Ideal::parse(&format!("y^{a}, x^{b}"))?.complete_ideals()?;
        let divisor = ideals.resolution().divisor().clone();
        let expected = (0..=a).map(|j| Ideal::parse(&format!("x^{}*y^{j}", (b * (a - j)).div_ceil(a))));
        let expected = BTreeSet::from_iter(expected.map(|monomial| monomial.unwrap().to_string()));
        prop_assert_eq!(BTreeSet::from_iter(ideals.generators(&divisor)?.polynomials), expected);
    }

    #[test]
    fn generators_of_random_inputs_give_their_divisors_back(text in prop_oneof![curve(), ideal().prop_map(|g| g.join(", "))]) {
        check_generators(&text);
    }

    #[test]
    fn a_monomial_ideal_gets_monomials(exponents in staircase()) {
        let mut ideals = Ideal::parse(&monomials(&exponents).join(","))?.complete_ideals()?;
        for (divisor, _) in some_ideals(&ideals) {
            prop_assert!(!ideals.generators(&divisor)?.polynomials.concat().contains(['+', '-']));
        }
    }

    #[test]
    fn the_colength_of_the_adjoint_is_delta(text in curve()) {
        let resolution = resolve(&text);
        if let Some(curve) = resolution.curve_invariants()? {
            prop_assert_eq!(resolution.colength(&resolution.adjoint()?)?, Some(curve.delta));
        }
    }
}

#[test]
fn singular_finds_the_colength_that_the_divisor_gives() {
    if !installed("Singular") {
        return;
    }
    let cases = corpus(&["curves", "ideals", "hard"]);
    let random = sample(prop_oneof![curve(), ideal().prop_map(|g| g.join(", "))], 60);
    let (mut script, mut expected) = ("ring r = 0, (x,y), ds;\n".to_owned(), Vec::new());
    for text in cases
        .iter()
        .map(equations)
        .chain(random.iter().map(String::as_str))
    {
        let mut ideals = Ideal::parse(text).unwrap().complete_ideals().unwrap();
        for (divisor, _) in some_ideals(&ideals) {
            // Larger ones take Singular too long for a test.
            if let Some(colength) = ideals
                .resolution()
                .colength(&divisor)
                .unwrap()
                .filter(|c| *c < 300.into())
            {
                script += &format!(
                    "vdim(std(ideal({})));\n",
                    ideals.generators(&divisor).unwrap().polynomials.join(",")
                );
                expected.push(colength.to_string());
            }
        }
    }
    assert!(expected.len() > 500);
    assert_eq!(singular(&script), expected);
}
