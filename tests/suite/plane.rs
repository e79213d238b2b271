//! Whole curves: their singular points, and ideals of the polynomial ring.

mod factors;
mod interpolation;
mod known;
mod peers;
mod properties;

use serde_json::{Value, json};

use crate::fields::{alone, colours, texts};
use crate::support::program::{feed, run};
use crate::support::{corpus, equations, fixture, json_lines, thinned};

fn points(answer: &Value) -> &[Value] {
    answer["points"].as_array().unwrap()
}

/// Each set of conjugate points, as these keys and its graph.
fn described(answer: &Value, keys: &[&str]) -> Vec<(String, Vec<u64>)> {
    let mut all = Vec::from_iter(points(answer).iter().map(|point| {
        let values = Value::from_iter(keys.iter().map(|&key| point[key].clone()));
        (values.to_string(), colours(&point["resolution"]))
    }));
    all.sort();
    all
}

/// The resolution at a point as it was listed.
fn typed_back(input: &[&str], point: &Value) -> Value {
    let coordinates = texts(&point["point"]).join(":");
    let mut arguments = [&["resolve", "--point", &coordinates], input].concat();
    arguments.extend(
        texts(&point["field"])
            .into_iter()
            .flat_map(|field| ["--field", field]),
    );
    alone(&arguments)["resolution"].take()
}

fn assert_points_can_be_typed_back(input: &[&str]) {
    for point in points(&alone(&[&["points"], input].concat())) {
        assert_eq!(
            typed_back(input, point),
            point["resolution"],
            "{input:?}: {}",
            point["point"]
        );
    }
}

/// Whether a polynomial in t is the product of cyclotomic polynomials with these exponents.
fn is_cyclotomic_product(polynomial: &Value, exponents: &Value) -> bool {
    let factors = exponents.as_object().unwrap().iter().map(|(n, exponent)| {
        let factor = match n.as_str() {
            "1" => "t-1",
            "2" => "t+1",
            "3" => "t^2+t+1",
            "4" => "t^2+1",
            "5" => "t^4+t^3+t^2+t+1",
            "6" => "t^2-t+1",
            "10" => "t^4-t^3+t^2-t+1",
            _ => panic!("the cyclotomic polynomial {n} is missing here"),
        };
        format!("*({factor})^{exponent}")
    });
    let difference = format!(
        "{}-1{}+s+t",
        polynomial.as_str().unwrap(),
        String::from_iter(factors)
    );
    mult_ideals::Ideal::parse(&difference).unwrap().to_string() == "s+t"
}

#[test]
fn every_case_gives_its_points_and_invariants_with_no_singular_on_the_path() {
    for case in thinned(corpus(&["plane"]), 4) {
        let (input, name) = (["--poly", equations(&case)], &case["name"]);
        let ask = |question: &[&str]| alone(&[question, &input].concat());
        let (listed, invariants) = (ask(&["points"]), ask(&["invariants", "--global"]));
        let keys = ["count", "at_infinity"];
        assert_eq!(described(&listed, &keys), described(&case, &keys), "{name}");
        for key in ["degree", "components", "genus"] {
            assert_eq!(
                [&listed[key], &invariants[key]],
                [&case[key]; 2],
                "{name}: {key}"
            );
        }
        let alexander = &invariants["alexander_polynomial"];
        match case.get("cyclotomic") {
            Some(exponents) => {
                assert!(
                    is_cyclotomic_product(alexander, exponents),
                    "{name}: {alexander}"
                );
                let pairs = invariants["alexander_factors"].as_array().unwrap().iter();
                let pairs = pairs.map(|pair| (pair[0].to_string(), pair[1].clone()));
                assert_eq!(Value::from_iter(pairs), *exponents, "{name}");
            }
            None => assert_eq!(alexander.is_null(), case["genus"].is_null(), "{name}"),
        }
        if let Some(colengths) = case.get("colengths") {
            let chain = ask(&["--global", "--to", "0.9999"]);
            let jumps = chain["jumps"].as_array().unwrap().iter();
            let found =
                jumps.map(|jump| (jump["lambda"].as_str().unwrap(), jump["colength"].clone()));
            assert_eq!(Value::from_iter(found), *colengths, "{name}");
        }
    }
}

#[test]
fn every_point_of_the_corpus_can_be_typed_back() {
    for case in thinned(corpus(&["plane"]), 6) {
        assert_points_can_be_typed_back(&["--poly", equations(&case)]);
    }
}

#[test]
fn points_over_a_field_can_be_typed_back() {
    for input in [
        &["--poly", "y^2-(x^2-sqrt(2))^3"][..],
        &["--poly", "(y-I*x)*(y^2-sqrt(2/3)*x-2^(1/4))"],
        &["--poly", "(y-sqrt(8)*x)*(y-x^2-sqrt(1+sqrt(2)))"],
        &[
            "--poly",
            "(y^2-b*x)*(y-x^2-a)",
            "--field",
            "2*a^2-3",
            "--field",
            "b^2-a",
        ],
        &["--poly", "y*(y-x^5+a*x+1)*(x^2-a)", "--field", "a^2-3"],
        &[
            "--poly",
            "(3*x^2+a*y^2+x-1)*(y^3-2*x^3+x*y+a)",
            "--field",
            "a^2+a+1",
        ],
        &["--ideal", "(a^2-2)^2, b^3-a"],
        &["--ideal", "u^2*w-2*w^3, v^2-u*w"],
    ] {
        assert_points_can_be_typed_back(input);
    }
}

/// The curves of the benchmark whose names begin so.
fn large_curves(name: &str) -> Vec<Value> {
    let mut curves = json_lines(&std::fs::read_to_string(fixture("bench/plane.jsonl")).unwrap());
    curves.retain(|curve| curve["name"].as_str().unwrap().starts_with(name));
    curves
}

#[test]
fn twenty_one_conjugate_nodes_can_be_typed_back_and_their_neighbours_are_not_taken_for_them() {
    let curve = &large_curves("rational-8")[0];
    let input = ["--poly", equations(curve)];
    let mut node = alone(&[&["points"][..], &input].concat())["points"][0].take();
    assert_eq!(node["count"], 21);
    assert_eq!(typed_back(&input, &node), node["resolution"]);
    node["point"][1] = format!("1+{}", node["point"][1].as_str().unwrap()).into();
    assert_eq!(typed_back(&input, &node)["F"], json!([]));
}

#[test]
#[ignore = "long"]
fn points_that_no_curve_can_be_moved_to_can_be_typed_back() {
    assert_points_can_be_typed_back(&["--poly", equations(&large_curves("rational-12")[0])]);
    assert_points_can_be_typed_back(&["--poly", equations(&large_curves("torus-18")[0])]);
    let cover = equations(&large_curves("rational-8")[0]).replace('y', "(y^2)");
    assert_points_can_be_typed_back(&["--poly", &cover]);
}

#[test]
fn the_adjoint_ideal_of_many_nodes_has_the_generators_of_general_points() {
    // A rational curve of degree d has no adjoint of degree d - 3, and d - 1 of degree d - 2.
    let adjoint = alone(&[
        "adjoint",
        "--global",
        "--poly",
        equations(&large_curves("rational-10")[0]),
    ]);
    assert_eq!(adjoint["colength"], 36);
    let generators = texts(&adjoint["generators"]);
    assert_eq!(generators.len(), 9);
    assert!(generators[0].contains("*y^8") && generators[8].contains("*x^8"));
}

#[test]
fn many_nodes_above_one_another_get_one_letter() {
    let cover = equations(&large_curves("rational-8")[0]).replace('y', "(y^2)");
    let listed = alone(&["points", "--poly", &cover]);
    let nodes = &listed["points"][0];
    assert_eq!(
        json!([nodes["count"], nodes["type"], texts(&nodes["field"]).len()]),
        json!([42, "A1", 1])
    );
    // It is a double cover of a rational curve, branched where that meets two lines.
    assert_eq!(listed["genus"], 7);
}

#[test]
fn a_form_that_vanishes_modulo_the_first_primes_is_not_taken_for_a_generator() {
    // Modulo the three largest primes below 2⁶⁰, the six points lie on the line y = 0.
    let primes = "(2^60-93)*(2^60-107)*(2^60-173)";
    let curve = format!("y*(6*3^90*x^5+2*7^50*x+5^60)-{primes}*(x^4+2)");
    let ideal = format!("{curve}, {curve}+3^90*x^6+7^50*x^2+5^60*x+1");
    let closure = alone(&["closure", "--global", "--ideal", &ideal]);
    assert!(
        closure["points"][0]["point"][1]
            .as_str()
            .unwrap()
            .contains(")/(")
    );
    // Six points on no conic have four cubics.
    assert_eq!(texts(&closure["generators"]).len(), 4);
}

#[test]
fn zariskis_sextics_have_the_same_cusps_and_different_alexander_polynomials() {
    for (sextic, superabundance, alexander) in [
        ("(x^2+y^2)^3+(y^3+z^3)^2", 1, "t^2-t+1"),
        ("(x^2-y^2)^3+(2*x*y-y^2)^3+(z^2-2*x*y+y^2)^3", 0, "1"),
    ] {
        let answer = alone(&["invariants", "--global", "--poly", sextic]);
        assert!(points(&answer).iter().all(|point| point["type"] == "A2"));
        assert_eq!(
            points(&answer)
                .iter()
                .flat_map(|point| point["count"].as_u64())
                .sum::<u64>(),
            6
        );
        assert_eq!(
            answer["superabundances"],
            json!([0, 0, 0, 0, superabundance])
        );
        assert_eq!(answer["alexander_polynomial"], alexander);
    }
}

#[test]
fn a_batch_surveys_whole_curves_past_a_line_that_is_refused() {
    let lines = "y^2-(x^2-2)^3\nx^1001+y^3+1\nx*y*z\nx^2-2, y^3";
    let survey = feed(
        &["batch", "-", "--global", "--invariants", "--format", "json"],
        lines,
    );
    assert_eq!(survey.code, Some(1));
    let keys = ["lct", "components", "genus", "alexander_polynomial"];
    let records = json_lines(&survey.out);
    assert_eq!(
        Value::from_iter(
            records
                .iter()
                .map(|record| Value::from_iter(keys.map(|key| record[key].clone())))
        ),
        json!([
            ["5/6", 1, 0, "t^2-t+1"],
            [null, null, null, null],
            ["1", 3, 0, "t^2-2*t+1"],
            ["4/3", null, null, null]
        ])
    );
    assert!(
        records[1]["error"]
            .as_str()
            .unwrap()
            .contains("the degree of a whole curve")
    );
    assert_eq!(records[3]["jumps"][0]["colength"], 2);
}

/// What the program says beside its answer, on one line.
fn note(input: &[&str]) -> String {
    let answer = run(&[input, &["--format", "json"]].concat());
    assert_eq!(answer.code, Some(0), "{answer:?}");
    Vec::from_iter(answer.err.split_whitespace()).join(" ")
}

#[test]
fn the_note_says_where_the_singular_points_are() {
    for (curve, words) in [
        ("y^2-(x^2-2)^3", "singular at (a, 0) where a^2-2 = 0"),
        ("y-x^3", "singular at (0:1:0) at infinity"),
        (
            "y^2-x*(x-1)^2",
            "smooth at (0, 0); it is singular at (1, 0)",
        ),
        ("x^2+y^2-1", "no singular point"),
    ] {
        assert!(note(&["--poly", curve]).contains(words), "{curve}");
    }
    assert!(!note(&["--poly", "y^2-(x-1)^3", "--point", "0,0"]).contains("singular at"));
}

#[test]
fn the_search_for_the_note_never_fails_the_command() {
    for curve in [
        "x^1001+y^3+1",
        "x^900+y^901+x*y+1",
        "(x^40-2)*(y^41-3)",
        "(x+2*y+1)^40+x^39-3*y^20",
    ] {
        let note = note(&["--poly", curve]);
        assert!(
            note.contains("does not vanish") && !note.contains("singular at"),
            "{note}"
        );
    }
}

#[test]
fn what_is_too_large_or_belongs_to_one_point_is_refused_at_once() {
    for (arguments, code, cause) in [
        (
            &["points", "--poly", "x^1001+y^3+1"][..],
            4,
            "the degree of a whole curve",
        ),
        (
            &["points", "--poly", "(x^40-2)*(y^41-3)"],
            4,
            "the degree of a field",
        ),
        (
            &["points", "--poly", "x^400+y^401+x^101*y^101+1"],
            4,
            "work on the whole plane",
        ),
        (&["points", "--poly", "x^2+y^3+z^5"], 2, "homogeneous"),
        (
            &["points", "--poly", "y^2-x^3", "--point", "0,0"],
            2,
            "point",
        ),
        (
            &["adjoint", "--global", "--poly", "x^2*y"],
            2,
            "reduced curve",
        ),
        (&["--global", "--poly", "x*y", "--critical"], 2, "one point"),
    ] {
        run(&[arguments, &["--timeout", "20"]].concat()).assert_refused(code, cause);
    }
}
