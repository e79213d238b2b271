//! Puiseux series, against the equations that they solve and the graphs that they must give back.

mod parametrised;
mod peers;

use mult_ideals::{
    Input, Integer, Invariant, Notation, PlaneIdeal, PuiseuxBranch, Singularity, Text,
};
use proptest::prelude::*;
use serde_json::json;

use crate::support::curves::{curve, substitute};
use crate::support::program::{feed, formatted, json, run};
use crate::support::seeded;

fn read(branches: &str) -> PlaneIdeal {
    Notation::default()
        .together(&[Text::Branches(branches)])
        .unwrap()
        .remove(0)
}

fn singularity(text: &str) -> Singularity {
    Singularity::new(Notation::default().plane_curve(text).unwrap()).unwrap()
}

fn field_of(branch: &PuiseuxBranch) -> Notation {
    let adjoin = |notation: Notation, minimal: String| notation.over(&minimal).unwrap();
    (branch.field.iter().map(ToString::to_string)).fold(Notation::default(), adjoin)
}

/// The order in t of a polynomial on a branch, by the reader's arithmetic.
fn order_on(branch: &PuiseuxBranch, f: &str) -> Option<Integer> {
    let [x, y] = [&branch.x, &branch.y].map(|coordinate| format!("({coordinate})"));
    match field_of(branch).curve(&substitute(f, [&x, &y])) {
        Ok(restricted) => Some(
            restricted
                .resolve()
                .unwrap()
                .divisor()
                .values()
                .iter()
                .sum(),
        ),
        Err(error) if error.to_string() == "the zero polynomial" => None,
        Err(error) => panic!("{f}: {error}"),
    }
}

/// Near one root y(t) of f, the quotient of f by its derivative has the order of the error in y.
fn assert_solves_its_factor(branch: &PuiseuxBranch) {
    let f = branch.factor.to_string();
    let Some(order) = branch.order else {
        return assert_eq!(order_on(branch, &f), None, "{branch:?}");
    };
    let notation = field_of(branch);
    let slope = notation
        .curve(&format!("diff({f}, y) + 0*x"))
        .unwrap()
        .to_string();
    let error = order_on(branch, &f).unwrap() - order_on(branch, &slope).unwrap();
    assert!(error >= order.into(), "{}", branch.parametrisation());
}

/// Each series solves the equation, lies over the least field, and has the semigroup and the
/// intersection numbers of its arrows.
fn assert_fits_its_graph(whole: &Singularity, branches: &[PuiseuxBranch]) {
    let graph = whole.resolution();
    let first = graph.self_intersections().len();
    let mut arrows = Vec::from_iter(branches.iter().flat_map(|one| one.components.components()));
    arrows.sort();
    assert!(
        arrows
            .into_iter()
            .copied()
            .eq(graph.components().skip(first))
    );
    let keys = [Invariant::Semigroups, Invariant::IntersectionNumbers];
    let known = whole.invariants(Some(&keys)).unwrap();
    for branch in branches {
        assert_solves_its_factor(branch);
        let arrows = branch.components.components();
        assert!(
            arrows
                .iter()
                .all(|&c| graph.divisor()[c] == branch.exponent.into())
        );
        let (Some(types), Some(numbers)) = (&known.branches, &known.intersection_numbers) else {
            continue;
        };
        let fed = |text: &str| {
            let curve = field_of(branch)
                .together(&[Text::Branches(text)])
                .unwrap()
                .remove(0);
            Singularity::new(curve)
                .unwrap()
                .invariants(Some(&keys))
                .unwrap()
        };
        let alone = fed(&branch.series().unwrap_or(branch.parametrisation()))
            .branches
            .unwrap();
        assert!(
            arrows
                .iter()
                .all(|c| types[c.index() - first].semigroup == alone[0].semigroup)
        );
        for other in branches
            .iter()
            .filter(|other| other.field.is_empty() && other.components != branch.components)
        {
            let both = fed(&format!(
                "{}; {}",
                branch.parametrisation(),
                other.parametrisation()
            ));
            let row = &numbers[other.components.components()[0].index() - first];
            let number = &both.intersection_numbers.unwrap()[0][1];
            assert!(arrows.iter().all(|c| row[c.index() - first] == *number));
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_series_of_a_curve_solve_it_and_belong_to_their_arrows(text in curve()) {
        let whole = singularity(&text);
        assert_fits_its_graph(&whole, &whole.branches(None).unwrap());
    }
}

#[test]
fn points_that_the_resolver_keeps_together_are_parted_over_their_least_fields() {
    for (text, counts) in [
        ("x^6+y^6+x^7", &[2, 4][..]),
        ("(4*y^2-9*x^2)^2-x^5", &[1, 1]),
        ("((y-x)*(3*y^2-2*x^2))^2-x^8", &[1, 1, 2, 2]),
        ("(((2*y-x)*(3*y+x))^2-4*x^5)^2-x^11", &[1, 1, 1, 1]),
        ("(y^2-2*x^2)^2-2*x^6", &[2, 2]),
        ("(y^2-2*x^2)^2-x^4*y^2", &[2, 2]),
        ("x*y*(x-y^5+x*y)*(y-x^4-x*y)", &[1, 1, 1, 1]),
    ] {
        let whole = singularity(text);
        let branches = whole.branches(None).unwrap();
        let mut found =
            Vec::from_iter(branches.iter().map(|one| one.components.components().len()));
        found.sort_unstable();
        assert_eq!(found, counts, "{text}");
        assert_fits_its_graph(&whole, &branches);
    }
}

#[test]
fn a_series_goes_to_any_order_and_stops_where_it_ends() {
    let only = |text: &str, order| singularity(text).branches(order).unwrap().remove(0);
    // The binomial series, and the Catalan numbers.
    let node = only("y^2-x^3-x^4", Some(10));
    assert_eq!(
        node.series().unwrap(),
        "y = x^(3/2)+1/2*x^(5/2)-1/8*x^(7/2)+1/16*x^(9/2)+O(x^5)"
    );
    let catalan = only("y-x-y^2", Some(8));
    assert_eq!(
        catalan.y.to_string(),
        "t+t^2+2*t^3+5*t^4+14*t^5+42*t^6+132*t^7"
    );
    assert_solves_its_factor(&only("(y^2-x^3)^2-4*x^5*y-x^7+y^5", Some(30)));
    let ends = "(y^2-x^3)^2-4*x^5*y-x^7";
    for (order, shown) in [
        (None, "x = t^4, y = t^6+t^7"),
        (Some(8), "x = t^4, y = t^6+t^7"),
        (Some(7), "x = t^4, y = t^6+O(t^7)"),
        (Some(1), "x = t^4, y = O(t)"),
    ] {
        assert_eq!(only(ends, order).parametrisation(), shown);
    }
    assert_eq!(only("y-x^2-x^3-x^100000", None).order, None);
}

#[test]
fn the_command_has_its_keys_at_any_point_and_over_any_field() {
    let found = |arguments: &[&str]| json(&[&["branches"], arguments].concat())["branches"].clone();
    assert_eq!(
        found(&["(x^2+y^2)^3"]),
        json!([{
            "components": [2, 3], "count": 2, "factor": "x^2+y^2", "x": "t", "y": "a*t",
            "field": ["a^2+1"], "order": null, "exponent": 3, "parameter": "t", "series": "y = a*x",
        }])
    );
    let split = found(&["x^2+y^2", "--field", "t^2+1"]);
    assert_eq!(
        [&split[1]["count"], &split[1]["x"]],
        [&json!(1), &json!("s")]
    );
    let moved = found(&["(y-1)^2-(x-sqrt(2))^3", "--point", "sqrt(2),1"]);
    assert_eq!(moved[0]["series"], "y = 1+(x-a)^(3/2)");
    assert_eq!(
        found(&["y^2*z-x^3", "--point", "0:1:0"])[0]["series"],
        "z = x^3"
    );
    assert_eq!(
        found(&["--ideal", "x^2*(y^2-x^3), y*(y^2-x^3)"])[0]["y"],
        "t^3"
    );
    assert_eq!(found(&["1+x"]), json!([]));
    assert_eq!(formatted(&["branches", "x*y"], "csv").lines().count(), 3);
    assert!(formatted(&["branches", "y^2-x^3"], "latex").contains("$y = x^{3/2}$"));
    assert!(formatted(&["branches", "y^2-x^3", "--order", "3"], "table").contains("the order 4"));
    run(&["branches", "--ideal", "x^2, y^3"]).assert_refused(2, "no common factor");
    run(&["branches", "--surface", "E8", "--poly", "z"]).assert_refused(2, "on a surface");
    let graph = Input::Graph {
        name: "cusp".into(),
        resolution: singularity("y^2-x^3").resolution().clone(),
    };
    assert!(Singularity::new(graph).unwrap().branches(None).is_err());
}

#[test]
fn each_arrow_and_each_alexander_variable_has_its_typed_factor() {
    // The two cusps are alike in the graph, and only their factors tell them apart.
    for text in [
        "x*(x^2-y^3)*(1+x)*(y^2-x^3)^2",
        "(y-x^2)*(y+x^2)*(x^2+y^2)*(y-x)",
    ] {
        let (listed, branches) = (
            json(&["resolve", text])["factors"].clone(),
            singularity(text).branches(None).unwrap(),
        );
        let expected = branches.iter().map(|branch| {
            assert_solves_its_factor(branch);
            let arrows = Vec::from_iter(branch.components.components().iter().map(|c| c.number()));
            json!({"factor": branch.factor.to_string(), "components": arrows})
        });
        assert_eq!(listed, json!(Vec::from_iter(expected)));
    }
    let text = "(y^2-x^3)*(x+y)";
    assert_eq!(
        json(&["invariants", text])["factors"],
        json!([
            {"factor": "x+y", "components": [4], "variables": ["t1"]},
            {"factor": "y^2-x^3", "components": [5], "variables": ["t2"]},
        ])
    );
    assert!(formatted(&["resolve", text], "csv").ends_with(",y^2-x^3\n"));
    assert!(formatted(&["resolve", text, "--labels", "factors"], "svg").contains("x+y"));
    let long = [
        "resolve",
        "--param",
        "t, t^2",
        "--param",
        "t^4, t^6+t^7+t^9",
    ];
    assert!(formatted(&long, "table").contains("branch 2"));
    let saved = formatted(&["resolve", text], "json");
    let again = feed(&["resolve", "--graph", "-", "--format", "json"], &saved).succeeded();
    assert_eq!(
        saved.lines().nth(3),
        again
            .lines()
            .nth(3)
            .map(|line| format!("{line},"))
            .as_deref()
    );
}
