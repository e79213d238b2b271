//! Coefficients and points in number fields.

mod peers;

use std::hash::{DefaultHasher, Hash, Hasher};

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::curves::{curve, ideal, substitute};
use crate::support::program::{Run, command, feed, json, run};
use crate::support::{corpus, equations, json_lines, seeded, thinned};

/// The JSON of a command that can reach no other program.
#[track_caller]
pub fn alone(arguments: &[&str]) -> Value {
    let mut command = command(&[arguments, &["--format", "json"]].concat());
    serde_json::from_str(&Run::of(command.env("PATH", ""), b"").succeeded()).unwrap()
}

pub fn texts(list: &Value) -> Vec<&str> {
    let items = list.as_array().unwrap().iter();
    items.map(|item| item.as_str().unwrap()).collect()
}

/// The same for two dual graphs just when they are isomorphic, as refining colours tells trees apart.
pub fn colours(graph: &Value) -> Vec<u64> {
    fn colour(value: impl Hash) -> u64 {
        let mut hasher = DefaultHasher::new();
        value.hash(&mut hasher);
        hasher.finish()
    }
    let edges: Vec<[usize; 2]> = serde_json::from_value(graph["edges"].clone()).unwrap();
    let values = graph["F"].as_array().unwrap().iter().enumerate();
    let mut colours =
        Vec::from_iter(values.map(|(i, f)| colour((f, &graph["self_intersections"][i]))));
    for _ in 0..colours.len() {
        let mut around = vec![0u64; colours.len()];
        for [a, b] in edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
            around[a - 1] = around[a - 1].wrapping_add(colours[b - 1]);
        }
        colours = colours.into_iter().zip(around).map(colour).collect();
    }
    colours.sort_unstable();
    colours
}

/// The options that give a case of the corpus.
fn options(case: &Value) -> [&str; 6] {
    let [field, point] = ["field", "point"].map(|key| case[key].as_str().unwrap());
    [
        "--ideal",
        equations(case),
        "--field",
        field,
        "--point",
        point,
    ]
}

/// An answer without the input, and without polynomials.
fn numbers(arguments: &[&str]) -> Value {
    let mut answer = alone(arguments);
    let keys = answer.as_object_mut().unwrap();
    keys.retain(|key, _| !["input", "generators", "factors"].contains(&key.as_str()));
    answer
}

#[test]
fn every_case_gives_its_graph_and_jumps_with_no_singular_on_the_path() {
    for case in thinned(corpus(&["fields"]), 4) {
        let (answer, name) = (
            alone(&[&options(&case)[..], &["--numbers-only"]].concat()),
            &case["name"],
        );
        assert_eq!(
            colours(&answer["resolution"]),
            colours(&case["resolution"]),
            "{name}"
        );
        let jumps = answer["jumps"].as_array().unwrap();
        let finite: u64 = jumps
            .iter()
            .flat_map(|jump| jump["multiplicity"].as_u64())
            .sum();
        assert_eq!(
            json!([jumps.len(), finite]),
            json!([case["count"], case["finite_multiplicity_sum"]]),
            "{name}"
        );
    }
}

/// Fields, and a point and a slope in each.
const PLACES: [(&[&str], [&str; 3]); 6] = [
    (&["--field", "a^2-2"], ["a", "1-a", "a"]),
    (&["--field", "3*a^3-a-5"], ["1/2", "a^2/3", "a+1"]),
    (
        &["--field", "a^2+1", "--field", "b^2-a-2"],
        ["b", "a*b", "1"],
    ),
    (&[], ["sqrt(2)", "sqrt(3)", "sqrt(6)"]),
    (&[], ["sqrt(-1)", "0", "2^(1/3)"]),
    (&["--field", "a^5-a-1"], ["1/a", "0", "0"]),
];

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_singularity_moved_to_an_algebraic_point_keeps_its_chain(
        text in prop_oneof![curve(), ideal().prop_map(|generators| generators.join(", "))],
        (field, [a, b, slope]) in prop::sample::select(&PLACES[..]),
    ) {
        let here = numbers(&["--ideal", &text, "--to", "1"]);
        // Larger ones take seconds to multiply out.
        prop_assume!(here["resolution"]["F"][0].as_u64() <= Some(6) && text.len() < 90);
        let moved = substitute(&text, [&format!("x-({a})"), &format!("y-({b})+({slope})*(x-({a}))")]);
        let input = ["--ideal", &moved, "--point", &format!("{a},{b}"), "--to", "1"];
        prop_assert_eq!(numbers(&[&input, field].concat()), here);
    }
}

#[test]
fn every_command_answers_over_a_field_as_for_the_same_singularity_over_the_rationals() {
    let plain = ["--poly", "(y^2-x^3)*(x^2-y^3)"];
    let turned = substitute(plain[1], ["x-a", "y-b*(x-a)"]);
    let moved = [
        "--poly", &turned, "--field", "a^2-2", "--field", "b^3-a", "--point", "a,0",
    ];
    for question in [
        &["resolve"][..],
        &["invariants"],
        &["closure"],
        &["adjoint"],
        &["unload", "--divisor", "0,0,3,0,1,0,0"],
        &["contribution", "--at", "7/10", "--components", "3"],
        &["--critical", "--algorithm", "tucker"],
        &["--at", "9/10"],
    ] {
        let answer = |input: &[&str]| numbers(&[question, input].concat());
        assert_eq!(answer(&moved), answer(&plain), "{question:?}");
    }
    // On the rupture components (k + 1) / F is 5/10, and the tangent has the orders 3 and 2.
    let tangent = alone(&[&["threshold", "--of", "y-b*(x-a)"][..], &moved].concat());
    assert_eq!(tangent["threshold"], "7/10");
}

#[test]
fn a_batch_reads_its_lines_over_the_field() {
    let arguments = [
        "batch", "-", "--field", "a^2-2", "--point", "a,0", "--format", "json",
    ];
    let lines = "y^2-(x^2-2)^3\n(x-a)^2, y^5\ny^2-(x+a)^3\n(y-sqrt(3)*(x-a))^2-(x-a)^5";
    let records = json_lines(&feed(&arguments, lines).succeeded());
    let thresholds = Value::from_iter(records.iter().map(|record| record["lct"].clone()));
    assert_eq!(thresholds, json!(["5/6", "7/10", null, "7/10"]));
}

#[test]
fn a_generator_at_one_point_does_not_depend_on_its_conjugates() {
    let generators = |input: &[&str]| alone(&[&["closure"], input].concat())["generators"].clone();
    assert_eq!(
        generators(&["--ideal", "x^2-2, y", "--point", "sqrt(2),0"]),
        json!(["(x-a)", "y"])
    );
}

#[test]
fn the_generators_over_a_field_have_the_values_of_their_ideal() {
    for case in corpus(&["fields"]).iter().step_by(3) {
        let input = options(case);
        let chain = alone(&[&input[..], &["--to", "1", "--generators"]].concat());
        let [.., jump, next] = &chain["jumps"].as_array().unwrap()[..] else {
            continue;
        };
        // They lie in the ideal, and not all in the next one.
        let generators = texts(&jump["generators"]).join(", ");
        let threshold = alone(&[&["threshold", "--of", &generators][..], &input].concat());
        assert_eq!(threshold["threshold"], next["lambda"], "{}", case["name"]);
    }
}

#[test]
fn radicals_are_the_principal_roots() {
    for zero in [
        "sqrt(2)*sqrt(3)-sqrt(6)",
        "sqrt(8)-2*sqrt(2)",
        "sqrt(-2)*sqrt(-3)+sqrt(6)",
        "sqrt(-4)-2*sqrt(-1)",
        "2^(1/2)*2^(1/3)-32^(1/6)",
        "4^(1/4)-√2",
        "sqrt(1/2)-sqrt(2)/2",
        "1/(sqrt(2)+sqrt(3))+sqrt(2)-sqrt(3)",
        "sqrt(1+sqrt(2))^2-1-\\sqrt{2}",
    ] {
        let answer = alone(&["--poly", &format!("y^2-x^3+({zero})*x^2"), "--to", "0"]);
        assert_eq!(answer["lct"], "5/6", "{zero}");
    }
    let node = alone(&[
        "--poly",
        "y^2-x^3+(sqrt(2)*sqrt(3)+sqrt(6))*x^2",
        "--to",
        "0",
    ]);
    assert_eq!(node["lct"], "1");
}

#[test]
fn a_root_whose_sign_is_not_fixed_is_refused() {
    for input in [
        &["--poly", "y^2-sqrt(3+2*sqrt(2))*x^3"][..],
        &["--poly", "y^2-(-8)^(1/3)*x^3"],
        &["--poly", "y^2-sqrt(2)*x^3", "--field", "a^4+1"],
    ] {
        run(input).assert_refused(2, "ambiguous root");
    }
}

#[test]
fn a_reducible_field_is_refused_with_a_factor() {
    for (fields, factors) in [
        (&["a^4+4"][..], ["a^2-2*a+2", "a^2+2*a+2"]),
        (&["a^2-2*a+1"], ["a-1"; 2]),
        (&["a^2-2", "b^2-8"], ["b-2*a", "b+2*a"]),
        (&["a^2+1", "b^4+1"], ["b^2-a", "b^2+a"]),
    ] {
        let mut arguments = vec!["--poly", "y^2-x^3"];
        arguments.extend(fields.iter().flat_map(|field| ["--field", field]));
        let refusal = run(&arguments);
        refusal.assert_refused(2, "reducible");
        let shows = |factor| refusal.err.contains(&format!("the factor {factor}\n"));
        assert!(factors.into_iter().any(shows), "{refusal:?}");
    }
}

#[test]
fn a_field_of_too_high_a_degree_is_refused_before_any_work() {
    for input in [
        &["--poly", "y^2-x^3", "--field", "a^1001-2"][..],
        &[
            "--poly", "y^2-x^3", "--field", "a^40-2", "--field", "b^41-3",
        ],
        &["--poly", "y^2-2^(1/1001)*x^3"],
        &["--poly", "y^2-2^(1/40)*3^(1/41)*x^3"],
    ] {
        run(&[input, &["--timeout", "20"]].concat()).assert_refused(4, "the degree of a field");
    }
}

#[test]
fn long_numbers_of_a_field_of_high_degree_divide_exactly() {
    let (p, q) = ("(3^200*b^10-7^100*b^3+b-1)", "(5^150*b^9+a*b^8+11^90*b-a)");
    for base in ["a-3", "2*a^2-3"] {
        let at = |y: &str| {
            let fields = ["--field", base, "--field", "6*b^11-a*b-5"];
            let point = [
                "--poly",
                "y^2-x^3",
                "--point",
                &format!("0,{y}"),
                "--to",
                "0",
            ];
            json(&[&fields[..], &point].concat())["lct"].clone()
        };
        assert_eq!(at(&format!("{p}/{q}*{q}-{p}")), "5/6");
        assert_eq!(at(&format!("1/{p}+1/{q}-({p}+{q})/({p}*{q})")), "5/6");
        assert_eq!(
            at(&format!("{p}*{q}-3^200*b^10*{q}-(b-1-7^100*b^3)*{q}")),
            "5/6"
        );
        assert_eq!(at(&format!("{p}/{q}-1")), Value::Null);
    }
}
