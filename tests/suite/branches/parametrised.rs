//! Curves that are given by their branches.

use mult_ideals::{Input, Invariant, Notation, Resolution, Singularity, parse_rational};
use proptest::prelude::*;
use serde_json::{Value, json};

use super::{assert_fits_its_graph, read, singularity};
use crate::corpus::shape;
use crate::support::curves::coefficient;
use crate::support::program::{feed, json, run};
use crate::support::{corpus, json_lines, resolve, seeded};

/// It comes back to the origin at t = 1, along a smooth branch.
const RETURNING: &str = "t^2-t^3, t^3-t^4";

fn graph(branches: &str) -> Resolution {
    Singularity::new(read(branches))
        .unwrap()
        .resolution()
        .clone()
}

#[test]
fn the_branches_of_the_corpus_have_their_graphs() {
    for case in corpus(&["parametrised"]) {
        let pairs = case["branches"].as_array().unwrap().iter();
        let texts = Vec::from_iter(pairs.map(|pair| {
            format!(
                "{}, {}",
                pair[0].as_str().unwrap(),
                pair[1].as_str().unwrap()
            )
        }));
        let expected = Resolution::read(case["resolution"].to_string().as_bytes()).unwrap();
        assert_eq!(
            shape(&graph(&texts.join("; "))),
            shape(&expected),
            "{texts:?}"
        );
    }
}

fn coordinate() -> impl Strategy<Value = String> {
    let term = (coefficient(), 1..9u32).prop_map(|(c, k)| format!("({c})*t^{k}"));
    prop::collection::vec(term, 1..4).prop_map(|terms| terms.join("+"))
}

/// With a factor t, so that most are singular. Some come back to the origin, or cover their image.
fn branch() -> impl Strategy<Value = String> {
    let factor = prop::sample::select(vec!["t", "t", "t^2", "(1-t)"]);
    (coordinate(), coordinate(), factor).prop_map(|(x, y, f)| format!("{f}*({x}+t^9/7), {f}*({y})"))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn series_that_are_fed_back_give_the_same_graph(given in prop::collection::vec(branch(), 1..3)) {
        let whole = Singularity::new(read(&given.join("; "))).unwrap();
        let branches = whole.branches(None).unwrap();
        let again = Vec::from_iter(branches.iter().map(|branch| branch.parametrisation()));
        prop_assert_eq!(&graph(&again.join("; ")), whole.resolution());
    }
}

#[test]
fn a_parametrisation_that_comes_back_stands_for_its_germ() {
    assert_eq!(graph(RETURNING), resolve("y^2-x^3"));
    // Two germs of one curve, at t = 0 and t = 1, are all that it has at the origin.
    let equation = read(RETURNING).to_string();
    let other = "(t+1)^2-(t+1)^3, (t+1)^3-(t+1)^4";
    assert_eq!(
        graph(&format!(
            "{RETURNING}; {other}; {}",
            RETURNING.replace('t', "(2*t)")
        )),
        resolve(&equation)
    );
    let germ = Singularity::new(read("t^4-t^5, t^5-t^7; t, t^2")).unwrap();
    assert_fits_its_graph(&germ, &germ.branches(Some(40)).unwrap());

    // The factor 1-t^4 is 1-x on each curve, so it only changes the coordinates near the origin.
    let keys = [Invariant::Tjurina, Invariant::Bernstein];
    let analytic = |one: Singularity| {
        let found = one.invariants(Some(&keys)).unwrap();
        (
            found.tjurina.unwrap(),
            format!("{:?}", found.bernstein.unwrap()),
        )
    };
    let moved = Singularity::new(read("t^4*(1-t^4), t^5*(1-t^4)")).unwrap();
    assert_eq!(analytic(moved), analytic(singularity("y^4-x^5")));
    let moved = Singularity::new(read("t^4*(1-t^4), (t^5+t^7)*(1-t^4)")).unwrap();
    let deformed = analytic(Singularity::new(read("t^4, t^5+t^7")).unwrap());
    assert_eq!((&analytic(moved), &deformed.0), (&deformed, &11.into()));
}

#[test]
fn what_needs_the_equation_of_such_a_germ_is_refused() {
    let curve = read(RETURNING);
    let germ = Singularity::new(curve.clone()).unwrap();
    let ideal = |c: &str| germ.multiplier_ideal(&parse_rational(c).unwrap());
    assert_eq!(ideal("5/6").unwrap().colength, Some(1.into()));
    let threshold = |of: &str| germ.threshold(curve.beside(of).unwrap());
    assert_eq!(threshold("y^2-x^3").unwrap().unwrap().to_string(), "1");
    let input = Input::from(curve.clone());
    for error in [
        ideal("1").unwrap_err(),
        threshold(&curve.to_string()).unwrap_err(),
        input
            .contains(&curve.beside("x").unwrap().into(), false)
            .unwrap_err(),
    ] {
        assert!(error.to_string().contains("comes back"), "{error}");
    }
    run(&["--param", RETURNING, "--over", "x"]).assert_refused(2, "comes back");
    assert!(
        run(&["--param", RETURNING])
            .succeeded()
            .contains("Generators are left out")
    );

    // The germ is followed for as long as another curve stays close to it.
    let close = format!("{curve} + x^20");
    let together = json(&[
        "mixed", "--param", RETURNING, "--poly", &close, "--at", "0,0",
    ]);
    let series = germ.branches(Some(60)).unwrap()[0].parametrisation();
    let expected = json(&["mixed", "--param", &series, "--poly", &close, "--at", "0,0"]);
    assert_eq!(
        together["resolution"]["divisors"],
        expected["resolution"]["divisors"]
    );
}

#[test]
fn the_whole_plane_sees_the_whole_rational_curve() {
    let whole = json(&["points", "--param", RETURNING]);
    assert_eq!(
        [
            &whole["degree"],
            &whole["genus"],
            &whole["points"][0]["type"]
        ],
        [&json!(4), &json!(0), &json!("D5")]
    );
    let nodal = ["--param", "t^2-1, t^3-t"];
    let kind = |more: &[&str]| {
        json(&[&["invariants", "--only", "milnor"], &nodal[..], more].concat())["milnor"].clone()
    };
    assert_eq!([kind(&[]), kind(&["--point", "0,0"])], [0, 1]);
    assert_eq!(
        json(&[&["invariants", "--global"], &nodal[..]].concat())["degree"],
        3
    );
    let apart = ["--param", "t^2, t^3", "--param", "1+t, 1"];
    run(&[&["resolve"], &apart[..]].concat()).assert_refused(2, "different points");
    assert_eq!(json(&[&["points"], &apart[..]].concat())["components"], 2);
}

#[test]
fn every_command_takes_branches_for_their_equation() {
    let without_input = |mut report: Value| {
        report.as_object_mut().unwrap().remove("input");
        report
    };
    for command in [
        &["--generators"][..],
        &["invariants"],
        &["bernstein"],
        &["adjoint"],
        &["closure"],
        &["threshold", "--of", "y"],
        &["resolve", "--over", "x"],
        &["mixed", "--ideal", "x, y^2"],
    ] {
        let of = |input: &[&str]| without_input(json(&[command, input].concat()));
        assert_eq!(
            of(&["--param", "t^2, t^3; t, t^2"]),
            of(&["--poly", "(y^2-x^3)*(y-x^2)"]),
            "{command:?}"
        );
    }
    let over_field = json(&[
        "resolve", "--field", "a^2+1", "--param", "t, a*t", "--param", "s, -a*s",
    ]);
    assert_eq!(
        over_field["input"]["branches"],
        json!([["t", "a*t"], ["t", "-a*t"]])
    );
    let column =
        |out: String| Vec::from_iter(json_lines(&out).iter().map(|line| line["milnor"].clone()));
    let milnor = ["--invariants", "--only", "milnor", "--format", "json"];
    let family = run(&[
        &[
            "batch", "--param", "t^2, t^n", "--param", "y = x", "--let", "n=3,5",
        ],
        &milnor[..],
    ]
    .concat());
    assert_eq!(column(family.succeeded()), [5, 7]);
    let lines = "a: x = t^4, y = t^6+t^7\nx = 1+t^2\ny = t^5\ny = x^(3/2); y = x^(1/2)\n";
    assert_eq!(
        column(feed(&[&["batch", "-"], &milnor[..]].concat(), lines).succeeded()),
        [16, 4, 5]
    );
    run(&["--surface", "A1", "--poly", "x = t^2, y = t^3"]).assert_refused(2, "a parametrisation");
    assert!(
        Notation::default()
            .curve(&format!("param({RETURNING})"))
            .is_err()
    );
}

#[test]
fn a_series_that_is_cut_before_its_branches_part_is_refused() {
    for text in ["x = t^4, y = t^6+O(t^7)", "y = x^2+O(x^3); y = x^2+O(x^3)"] {
        run(&["resolve", text]).assert_refused(2, "left out decide");
    }
    assert_eq!(json(&["x = t^4, y = t^6+t^7+O(t^8)"])["lct"], "5/12");
}

#[test]
fn a_threshold_may_be_that_of_a_branch() {
    let threshold = |of| json(&["threshold", "x^5+y^7", "--of", of])["threshold"].clone();
    assert_eq!(threshold("y^2-x^3"), "22/35");
    for of in ["x = t^2, y = t^3", "y = x^(3/2)", "param(t^2-t^3, t^3-t^4)"] {
        assert_eq!(threshold(of), "22/35", "{of}");
    }
}
