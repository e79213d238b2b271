//! Number fields, beside a live Singular.

use serde_json::Value;

use super::{alone, options, texts};
use crate::support::curves::substitute;
use crate::support::program::{json, run, singular};
use crate::support::{corpus, installed, sized, thinned};

fn assert_agrees(input: &[&str]) {
    let comparison = json(&[&["compare"], input].concat());
    assert_eq!(comparison["outcome"], "agree", "{input:?}: {comparison}");
}

#[test]
fn singular_resolves_over_a_simple_extension_and_at_an_algebraic_point() {
    if !installed("Singular") {
        return;
    }
    for input in [
        &["--poly", "y^2-(x^2-2)^3", "--point", "sqrt(2),0"][..],
        &["--poly", "(y-a*x)^2*((y+a*x)^2-x^5)", "--field", "3*a^2-5"],
        // The expansion needs a larger field, in which the factors must be told from their conjugates.
        &[
            "--poly",
            "(y^2-a*x^2)^2*(y^2+a*x^2+x^3)",
            "--field",
            "a^2-2",
        ],
        &["--ideal", "(x^2+1)^2, y^3", "--point", "I,0"],
        &[
            "--poly",
            "y^2*z^4-(x^2+y^2)^3+x*z^5",
            "--point",
            "t:1:0",
            "--field",
            "t^2+1",
        ],
    ] {
        let chain = |backend| json(&[input, &["--to", "1", "--backend", backend]].concat());
        assert_eq!(chain("singular"), chain("native"), "{input:?}");
        assert_agrees(input);
    }
}

#[test]
#[ignore = "long"]
fn singular_agrees_on_cases_of_the_corpus() {
    if installed("Singular") {
        // In the third, Singular's own copy of the curve is wrong. Several others take it minutes.
        let cases = corpus(&["fields"]);
        for number in [1, 2, 3, 5, 9, 17, 20, 23] {
            assert_agrees(&options(&cases[number - 1]));
        }
    }
}

#[test]
fn the_singular_backend_refuses_a_tower() {
    if installed("Singular") {
        let input = ["--poly", "y^2-sqrt(2)*x^3+sqrt(3)*x^5"];
        run(&[&input[..], &["--backend", "singular"]].concat())
            .assert_refused(3, "not over a tower");
        let comparison = run(&[&["compare", "--format", "json"][..], &input].concat());
        let record: Value = serde_json::from_str(&comparison.out).unwrap();
        assert_eq!(record["outcome"], "Singular failed");
        assert!(
            record["reason"]
                .as_str()
                .unwrap()
                .contains("not over a tower")
        );
        run(&["points", "--poly", "y^2-x^3", "--backend", "singular"])
            .assert_refused(2, "whole plane");
    }
}

#[test]
fn singular_finds_the_colength_of_generators_over_a_field() {
    if !installed("Singular") {
        return;
    }
    let (mut script, mut expected) = (String::new(), Vec::new());
    for (index, case) in thinned(&corpus(&["fields"]), 5).enumerate() {
        let input @ [.., field, _, point] = options(case);
        let (x, y) = point.split_once(',').unwrap();
        script += &format!("ring r{index} = (0,a), (x,y), ds; minpoly = {field};\n");
        let chain = alone(&[&input[..], &["--to", "1.5", "--generators"]].concat());
        let mut colength = 0;
        for jump in chain["jumps"].as_array().unwrap() {
            let Some(multiplicity) = jump["multiplicity"].as_u64() else {
                break;
            };
            colength += multiplicity;
            let moved = substitute(
                &texts(&jump["generators"]).join(","),
                [&format!("x+{x}"), &format!("y+{y}")],
            );
            script += &format!("vdim(std(ideal({moved})));\n");
            expected.push(colength.to_string());
        }
    }
    assert!(expected.len() > sized(5, 40));
    assert_eq!(singular(&script), expected);
}
