use mult_ideals::{Component, Integer, Resolution};
use serde_json::{Value, json};

use super::{generators, on};
use crate::support::program::singular;
use crate::support::{corpus, installed, numbers, q, sized, thinned};

fn text<'a>(case: &'a Value, key: &str) -> &'a str {
    case[key].as_str().unwrap()
}

fn resolved(case: &Value) -> Resolution {
    on(text(case, "surface"), text(case, "ideal"))
        .resolution()
        .clone()
}

/// What each component shows of the graph within some steps, in no order.
fn shape(graph: &Resolution) -> Vec<u64> {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let (squares, values, genera) = (
        graph.self_intersections(),
        graph.divisor().values(),
        graph.genera(),
    );
    let colour = |i: usize| hasher.hash_one((squares.get(i), genera.get(i), &values[i]));
    let mut colours = Vec::from_iter((0..values.len()).map(colour));
    for _ in 0..values.len().min(12) {
        let mut around = vec![Vec::new(); colours.len()];
        for [a, b] in graph
            .edges()
            .into_iter()
            .map(|edge| edge.map(Component::index))
        {
            around[a].push(colours[b]);
            around[b].push(colours[a]);
        }
        around
            .iter_mut()
            .for_each(|colours| colours.sort_unstable());
        colours = colours
            .iter()
            .zip(around)
            .map(|pair| hasher.hash_one(pair))
            .collect();
    }
    colours.sort_unstable();
    colours
}

#[test]
fn every_cover_has_its_graph() {
    for case in thinned(corpus(&["covers"]), 4) {
        let expected = Resolution::read(case["resolution"].to_string().as_bytes()).unwrap();
        assert_eq!(shape(&resolved(&case)), shape(&expected), "{case}");
    }
}

#[test]
fn every_quotient_has_its_jumps() {
    for case in thinned(corpus(&["groups"]), 4) {
        let jumps = numbers(&resolved(&case), &q(text(&case, "to"))).into_iter();
        let word = |m: Integer| u64::try_from(m).unwrap();
        let jumps = jumps.map(|(lambda, m)| json!([lambda.to_string(), m.map(word)]));
        assert_eq!(Value::from_iter(jumps), case["jumps"], "{case}");
    }
}

#[test]
fn every_ideal_on_a_hypersurface_has_its_samuel_multiplicity() {
    for case in thinned(corpus(&["hypersurfaces"]), 4) {
        let graph = resolved(&case);
        let terms = graph.excesses().iter().zip(graph.divisor().values());
        let samuel: Integer = terms.map(|(excess, value)| excess * value).sum();
        assert_eq!(samuel.to_string(), case["samuel"].to_string(), "{case}");
    }
}

/// The colength of each ideal is the geometric genus plus the multiplicities so far.
fn check_colengths(cases: impl Iterator<Item = Value>) {
    let (mut script, mut expected) = (String::new(), Vec::new());
    for (number, case) in cases.enumerate() {
        let (surface, jumps) = (text(&case, "surface"), case["jumps"].as_array().unwrap());
        if surface.starts_with("1/") || jumps.iter().any(|jump| jump[1].is_null()) {
            continue;
        }
        let variables = case["vars"].as_str().unwrap_or("x,y,z");
        script += &format!("ring r{number} = 32003, ({variables}), ds;\n");
        let (singularity, mut colength) = (on(surface, text(&case, "ideal")), 0);
        for jump in [&json!(["0", case["geometric_genus"]])]
            .into_iter()
            .chain(jumps)
        {
            colength += jump[1].as_u64().unwrap();
            let ideal = generators(&singularity, &q(jump[0].as_str().unwrap()));
            // The number of generators is the length of I/mI.
            script += &format!("vdim(std(ideal({surface}, {ideal})));\n");
            script += &format!("vdim(std(ideal({surface})+maxideal(1)*ideal({ideal})));\n");
            expected.extend([colength, colength + ideal.split(',').count() as u64]);
        }
    }
    assert!(expected.len() > sized(15, 100));
    assert_eq!(
        singular(&script),
        Vec::from_iter(expected.iter().map(u64::to_string))
    );
}

#[test]
#[ignore = "long"]
fn singular_finds_the_generators_minimal_and_of_the_right_colength() {
    if installed("Singular") {
        let cases = corpus(&["covers", "groups"]).into_iter();
        check_colengths(
            cases
                .filter(|case| case["geometric_genus"].as_u64() < Some(2))
                .step_by(2)
                .take(sized(5, usize::MAX)),
        );
    }
}

#[test]
#[ignore = "long"]
fn singular_finds_that_on_the_whole_corpus() {
    if installed("Singular") {
        check_colengths(corpus(&["covers", "groups"]).into_iter());
    }
}
