//! Every case of the corpus.

use mult_ideals::Resolution;
use serde_json::Value;

use crate::support::program::{Run, command, feed, json};
use crate::support::{TWO_CUSPS, corpus, equations, json_lines, thinned};

/// The same text for two graphs just when they are isomorphic with E1 fixed.
pub fn shape(graph: &Resolution) -> String {
    let mut neighbours = vec![Vec::new(); graph.components().len()];
    for [a, b] in graph.edges() {
        neighbours[a.index()].push(b.index());
        neighbours[b.index()].push(a.index());
    }
    fn below(graph: &Resolution, neighbours: &[Vec<usize>], i: usize, parent: usize) -> String {
        let children = neighbours[i].iter().filter(|&&j| j != parent);
        let mut children: Vec<String> = children.map(|&j| below(graph, neighbours, j, i)).collect();
        children.sort();
        format!(
            "({:?} {} {})",
            graph.self_intersections().get(i),
            graph.divisor().values()[i],
            children.concat()
        )
    }
    below(graph, &neighbours, 0, 0)
}

fn read(value: &Value) -> Resolution {
    Resolution::read(value.to_string().as_bytes()).unwrap()
}

fn assert_totals(case: &Value, result: &Value) {
    let jumps = result["jumps"].as_array().unwrap();
    let sum: u64 = jumps
        .iter()
        .filter_map(|jump| jump["multiplicity"].as_u64())
        .sum();
    assert_eq!(case["count"], jumps.len(), "{}", case["name"]);
    assert_eq!(case["finite_multiplicity_sum"], sum, "{}", case["name"]);
}

#[test]
fn every_graph_gives_its_jumps_and_critical_divisors_by_both_algorithms() {
    for case in thinned(
        corpus(&["paper", "surfaces", "curves", "ideals", "hard"]),
        8,
    ) {
        for algorithm in ["chain", "tucker"] {
            let arguments = [
                "--graph",
                "-",
                "--critical",
                "--format",
                "json",
                "--algorithm",
                algorithm,
            ];
            let result: Value =
                serde_json::from_str(&feed(&arguments, case["resolution"].to_string()).succeeded())
                    .unwrap();
            assert_totals(&case, &result);
            let first = case["first"].as_array().unwrap();
            assert_eq!(
                first[..],
                result["jumps"].as_array().unwrap()[..first.len()],
                "{}",
                case["name"]
            );
        }
    }
}

#[test]
fn every_equation_gives_its_graph_with_no_singular_on_the_path() {
    let cases = corpus(&["curves", "ideals", "hard"]);
    let lines: Vec<&str> = cases.iter().map(equations).collect();
    let mut batch = command(&["batch", "-", "--numbers-only", "--format", "json"]);
    let results =
        json_lines(&Run::of(batch.env("PATH", ""), lines.join("\n").as_bytes()).succeeded());
    assert_eq!(results.len(), cases.len());
    for (case, result) in cases.iter().zip(&results) {
        assert_eq!(shape(&read(result)), shape(&read(case)), "{}", case["name"]);
        assert_totals(case, result);
    }
}

#[test]
fn the_papers_examples_come_out_in_its_numbering() {
    let paper = corpus(&["paper"]);
    let six_vertices = "(x^2-y^3)^2*(y^2-x^5)^2+x^30, (x^2-2*y^3)^2*(y^2-2*x^5)^2";
    for (case, input) in [
        (0, "x^2*y^2, x^5, y^5, x*y^4, x^4*y"),
        (1, TWO_CUSPS),
        (3, six_vertices),
    ] {
        assert_eq!(
            read(&json(&["resolve", "--ideal", input])),
            read(&paper[case])
        );
    }
}
