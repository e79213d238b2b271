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
