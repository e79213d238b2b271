//! Graphs with genera and cycles, and curves that are not principal.

use mult_ideals::{Component, Integer, Rational, Resolution};
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::graphs::any_resolution;
use crate::support::program::feed;
use crate::support::{corpus, jumps, numbers, q, seeded, thinned};

const CONE: &str = r#"{"self_intersections": [-3], "genus": [1], "F": [1]}"#;

fn read(graph: &Value) -> Resolution {
    Resolution::read(graph.to_string().as_bytes()).unwrap()
}

fn answer(arguments: &[&str], graph: impl ToString) -> Value {
    let arguments = [arguments, &["--graph", "-", "--format", "json"]].concat();
    serde_json::from_str(&feed(&arguments, graph.to_string()).succeeded()).unwrap()
}

fn with_multiplicities(result: &Value) -> Value {
    let jumps = result["jumps"].as_array().unwrap().iter();
    jumps
        .map(|jump| json!([jump["lambda"], jump["multiplicity"]]))
        .collect()
}

#[test]
fn the_graph_of_every_cover_gives_its_jumps() {
    for case in thinned(corpus(&["covers"]), 4) {
        let range = ["--to", case["to"].as_str().unwrap()];
        let result = answer(&range, &case["resolution"]);
        assert_eq!(with_multiplicities(&result), case["jumps"], "{case}");
        assert_eq!(result["lct"], case["jumps"][0][0]);
        assert_eq!(read(&result), read(&case["resolution"]));
        assert_eq!(
            result["jumps"][0]["minimal"].is_null(),
            case["geometric_genus"] != 0
        );
        let alone = answer(
            &[&range[..], &["--numbers-only"]].concat(),
            &case["resolution"],
        );
        assert_eq!(with_multiplicities(&alone), case["jumps"], "{case}");
    }
}

/// On the cone over a plane curve of degree d, J(m^c) is m^(⌊c⌋+d-2), and its graded pieces are known.
#[test]
fn a_cone_jumps_by_the_hilbert_function_of_its_curve() {
    for d in 3..9u64 {
        let genus = (d - 1) * (d - 2) / 2;
        let cone = Resolution::with_genera([-Integer::from(d)], [genus], [], [1]).unwrap();
        let forms = |n: i64| (n + 1).max(0) * (n + 2) / 2;
        let jump = |c: i64| {
            let degree = c + d as i64 - 3;
            (
                Integer::from(c).into(),
                Some((forms(degree) - forms(degree - d as i64)).into()),
            )
        };
        assert_eq!(numbers(&cone, &q("5")), Vec::from_iter((1..=5).map(jump)));
    }
}

/// λF - K, for the curve itself.
fn boundary(graph: &Resolution, lambda: &Rational) -> Vec<Rational> {
    let values = graph
        .divisor()
        .values()
        .iter()
        .zip(graph.relative_canonical());
    values
        .map(|(e, k)| lambda * e / graph.index() - k)
        .collect()
}

/// (⌈K - λF⌉ + H)·H - H·(H + K)/2, or `None` if H has an affine component.
fn local_vanishing(graph: &Resolution, lambda: &Rational) -> Option<Integer> {
    let boundary = boundary(graph, lambda);
    let h = Vec::from_iter(
        boundary
            .iter()
            .map(|value| Rational::from(Integer::from(u8::from(value.is_integer())))),
    );
    let up = Vec::from_iter(boundary.iter().map(|value| -value.floor()));
    let k = graph.relative_canonical();
    let term = |i: usize| &up[i] + (&h[i] - &k[i]) / Integer::from(2);
    let mut sum = Rational::zero();
    for i in (0..h.len()).filter(|&i| h[i].is_one()) {
        sum += term(i) * graph.self_intersections().get(i)?;
    }
    for [a, b] in graph.edges().iter().map(|edge| edge.map(Component::index)) {
        sum += term(a) * &h[b] + term(b) * &h[a];
    }
    Some(sum.to_integer())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_jumps_are_the_candidates_of_positive_multiplicity(graph in any_resolution()) {
        let to = q("7/2");
        let (mut candidates, k) = (Vec::new(), graph.relative_canonical());
        for (e, k) in graph.divisor().values().iter().zip(&k) {
            let first = (-k).floor().to_integer() + 1;
            let all = std::iter::successors(Some(first), |n: &Integer| Some(n + 1));
            candidates.extend(all.map(|n| (k + n) * graph.index() / e).take_while(|c| *c <= to));
        }
        prop_assume!(candidates.len() < 400);
        candidates.sort();
        candidates.dedup();
        let all = candidates.into_iter().map(|c| (local_vanishing(&graph, &c), c));
        let all = all.filter(|(multiplicity, _)| multiplicity.as_ref().is_none_or(Signed::is_positive));
        let expected = Vec::from_iter(all.map(|(multiplicity, c)| (c, multiplicity)));
        prop_assert_eq!(&numbers(&graph, &to), &expected);
        let found = jumps(&graph, &q("0"), &to);
        prop_assert_eq!(&Vec::from_iter(found.iter().map(|jump| (jump.lambda.clone(), jump.multiplicity.clone()))), &expected);
        prop_assert_eq!(graph.lct().unwrap().filter(|lct| *lct <= to), expected.first().map(|jump| jump.0.clone()));
        for jump in &found {
            let floor = boundary(&graph, &jump.lambda).into_iter().map(|value| value.floor().to_integer());
            prop_assert_eq!(&jump.divisor, &graph.antinef_closure(&floor.collect()).unwrap());
            prop_assert_eq!(&jump.divisor, &graph.multiplier_ideal(&jump.lambda).unwrap());
        }
        if graph.is_rational() {
            let tucker = graph.tucker_jumps(&q("0"), &to).unwrap().map(Result::unwrap);
            prop_assert_eq!(Vec::from_iter(tucker), found);
        }
    }
}

#[test]
fn genera_and_double_edges_read_alike_in_every_form() {
    let expected = Resolution::with_genera([-3, -4], [0, 2], [[1, 2], [1, 2]], [1, 1]).unwrap();
    for graph in [
        json!({"self_intersections": [-3, -4], "edges": [[1, 2], [2, 1]], "genus": [0, 2], "F": [1, 1]}),
        json!({"matrix": [[-3, 2], [2, -4]], "genera": {"E2": "2"}, "F": "fundamental-cycle"}),
        json!({"matrix": [[-3, 2], [2, -4]], "genus": {"2": 2.0}, "excess": [1, 2]}),
    ] {
        assert_eq!(read(&graph), expected, "{graph}");
    }
    for (genus, cause) in [
        (json!([1]), "1 genera for 2"),
        (json!([1, -1]), "genus of E2"),
        (json!([0.5, 0]), "genus of E1"),
        (json!({"3": 1}), "another exceptional component"),
    ] {
        let graph = json!({"matrix": [[-3, 2], [2, -4]], "genus": genus, "F": [1, 1]});
        feed(&["--graph", "-"], graph.to_string()).assert_refused(2, cause);
    }
}

#[test]
fn what_rests_on_rationality_says_so() {
    for arguments in [
        &["--algorithm", "tucker"][..],
        &["--critical"],
        &["contribution", "--at", "1", "--components", "1"],
        &["resolve", "--at", "1"],
    ] {
        feed(&[arguments, &["--graph", "-"]].concat(), CONE).assert_refused(2, "not rational");
    }
    let maximal = CONE.replace("\"F\": [1]", "\"F\": \"maximal-ideal\"");
    feed(&["--graph", "-"], maximal).assert_refused(2, "fundamental-cycle");
    let unloaded = answer(&["unload", "--divisor", "1/2"], CONE);
    assert_eq!(unloaded["closure"], json!([1]));
    for key in ["lambda", "support", "is_multiplier_ideal"] {
        assert_eq!(unloaded.get(key), Some(&json!(null)));
    }
    let invariants = answer(&["invariants", "--only", "colength,hilbert_samuel"], CONE);
    assert_eq!(
        (&invariants["colength"], &invariants["hilbert_samuel"]),
        (&json!(null), &json!(3))
    );
}

/// The line u = 0 on the quotient of the plane by ±1. Its multiplier ideals are the invariant parts
/// of the powers of (u).
#[test]
fn a_curve_that_is_not_principal_has_its_own_jumps_and_an_index() {
    let result = answer(&["--arrows", "1", "--to", "3"], json!({"matrix": [[-2]]}));
    assert_eq!(
        with_multiplicities(&result),
        json!([["1", null], ["2", null], ["3", null]])
    );
    let graph = &result["resolution"];
    assert_eq!((&graph["F"], &graph["index"]), (&json!([1, 2]), &json!(2)));
    assert_eq!(answer(&["--to", "3"], &result)["jumps"], result["jumps"]);
    let both = answer(&["resolve", "--arrows", "1"], &result);
    assert_eq!(both["resolution"]["F"], json!([1, 1, 1]));
    assert!(both["resolution"].get("index").is_none());
}

/// The lines u = 0 and v = 0 there. Each has walls at the integers, whatever the other does.
#[test]
fn curves_that_are_not_principal_have_their_own_walls() {
    let lines =
        json!({"matrix": [[-2, 1, 1]], "divisors": [[1, 2, 0], [1, 0, 2]], "indices": [2, 2]});
    let result = answer(&["mixed", "--to", "2,1"], lines);
    assert_eq!(result["resolution"]["indices"], json!([2, 2]));
    let regions = result["regions"].as_array().unwrap().iter();
    let mut divisors = Vec::from_iter(regions.map(|region| region["divisor"].to_string()));
    divisors.sort();
    assert_eq!(
        divisors,
        [
            "[0,0,0]", "[1,0,1]", "[1,1,0]", "[1,1,1]", "[1,2,0]", "[2,2,1]"
        ]
    );
}

#[test]
fn every_picture_has_every_edge_and_every_genus() {
    let graph = json!({
        "matrix": [[-6, 3, 1, 1], [3, -6, 1, 1], [1, 1, -3, 0], [1, 1, 0, -3]],
        "genus": [0, 0, 7, 0], "F": [0, 0, 0, 0],
    });
    let drawn = |format| {
        feed(
            &["resolve", "--graph", "-", "--format", format],
            graph.to_string(),
        )
        .succeeded()
    };
    for (format, strokes) in [
        ("dot", &[" -- "][..]),
        ("svg", &["<line", "<path"]),
        ("tikz", &["\\draw"]),
    ] {
        let picture = drawn(format);
        let edges: usize = strokes
            .iter()
            .map(|stroke| picture.matches(stroke).count())
            .sum();
        assert!(edges == 7 && picture.contains("[7]"), "{picture}");
    }
    // Four components and the four edges beyond a tree, each named at both ends.
    let names = |line: &str| line.matches(" E").count();
    let table = drawn("table");
    assert_eq!(
        table
            .lines()
            .filter(|line| line.contains('●'))
            .map(names)
            .sum::<usize>(),
        4 + 2 * 4
    );
    assert!(drawn("m2").contains("(1,0) => 3"));
}

#[test]
fn a_number_that_cannot_be_the_index_is_a_files_own_label() {
    let cusp = json!({"matrix": [[-3, 0, 1, 0], [0, -2, 1, 0], [1, 1, -1, 1]], "F": [4, 6, 12, 2], "index": 2});
    assert_eq!(read(&cusp).lct().unwrap(), Some(q("5/12")));
    for label in [json!(3), json!("first"), json!([2]), json!(0)] {
        let line = json!({"matrix": [[-2, 1]], "F": [1, 2], "index": label});
        assert!(read(&line).index().is_one());
    }
}
