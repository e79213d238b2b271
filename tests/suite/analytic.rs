//! Tjurina numbers, and the colengths of ideals as they are typed.

use serde_json::Value;

use crate::support::curves::substitute;
use crate::support::program::{formatted, json};
use crate::support::{corpus, thinned};

fn only(key: &str, input: &[&str]) -> Value {
    json(&[&["invariants", "--only", key], input].concat())[key].clone()
}

#[test]
fn the_curves_of_the_corpus_have_their_tjurina_numbers_at_any_point() {
    for case in thinned(corpus(&["analytic"]), 3) {
        let curve = case["poly"].as_str().unwrap();
        let moved = substitute(curve, ["(x-1)", "(y+2+(x-1)^2)"]);
        for input in [
            &["--poly", curve][..],
            &["--poly", &moved, "--point", "1,-2"],
        ] {
            assert_eq!(only("tjurina", input), case["tjurina"], "{input:?}");
        }
    }
}

#[test]
fn the_tjurina_number_needs_the_equation_of_a_reduced_curve() {
    assert_eq!(only("tjurina", &["x^5+y^7"]), 24);
    assert_eq!(
        only("tjurina", &["--ideal", "x*(y^2-x^3), (1+y)^2*(y^2-x^3)"]),
        2
    );
    assert_eq!(
        only("tjurina", &["y^2-(x^2-2)^3", "--point", "sqrt(2),0"]),
        2
    );
    assert_eq!(only("tjurina", &["x^2*y"]), Value::Null);
}

#[test]
fn an_ideal_has_its_own_colength_and_not_that_of_its_closure() {
    for (input, colength) in [
        (&["--ideal", "x^3, y^4"][..], 12),
        (&["--ideal", "y^2-x^3, y^2-x^3-x^9"], 18),
        (
            &[
                "--ideal",
                "(x-1)^2*y, (y-2)^3, (x-1)*(y-2)",
                "--point",
                "1,2",
            ],
            4,
        ),
        (&["--surface", "x*y-z^3", "--ideal", "x, y"], 3),
        (
            &["--surface", "x*z-y^2, y*w-z^2, x*w-y*z", "--ideal", "x, w"],
            3,
        ),
        (&["--surface", "x^3+y^3+z^3"], 1),
    ] {
        assert_eq!(only("ideal_colength", input), colength, "{input:?}");
    }
    let two = [
        "invariants",
        "--only",
        "ideal_colength",
        "--ideal",
        "x, y^2-x^3",
    ];
    assert!(formatted(&two, "table").contains("intersection multiplicity  2"));
}

#[test]
fn each_point_has_its_tjurina_number_on_request() {
    let curve = substitute("x^5+y^7+x^3*y^3", ["(x^2-2)", "y"]);
    let point = |more: &[&str]| json(&[&["points", &curve], more].concat())["points"][0].clone();
    assert_eq!(point(&[]).get("tjurina"), None);
    assert_eq!(point(&["--tjurina"])["milnor"], 24);
    assert_eq!(point(&["--tjurina"])["tjurina"], 21);
    assert!(formatted(&["points", "y^2-x^3", "--tjurina"], "csv").ends_with(",2\n"));
}

#[test]
fn the_table_of_all_invariants_names_those_that_it_leaves_out() {
    let words = |input: &[&str]| {
        let table = formatted(&[&["invariants"], input].concat(), "table");
        Vec::from_iter(table.split_whitespace()).join(" ")
    };
    assert!(words(&["y^2-x^3"]).contains("--only tjurina,bernstein,proximity_matrix"));
    assert!(words(&["--ideal", "x, y^2-x^3"]).contains("On request: intersection multiplicity"));
    assert!(!words(&["y^2-x^3", "--only", "milnor"]).contains("On request"));
}
