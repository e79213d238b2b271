//! The proximity matrix, and the Enriques diagram that shows it.

use mult_ideals::{Component, Integer};

use crate::support::program::run;
use crate::support::{corpus, equations, resolve};

/// The points of each edge of an image, by the component that it leads to.
fn edges(svg: &str) -> Vec<Vec<[f64; 2]>> {
    let paths = svg
        .lines()
        .filter(|line| line.contains("<path") && line.contains("fill=\"none\""));
    let points = |path: &str| {
        let numbers = path.split('"').nth(1).unwrap().split(['M', 'L', 'C', ' ']);
        let numbers = Vec::from_iter(numbers.filter_map(|number| number.parse::<f64>().ok()));
        Vec::from_iter(numbers.chunks(2).map(|point| [point[0], point[1]]))
    };
    paths.map(points).collect()
}

fn cosine([a, b]: [[f64; 2]; 2], [c, d]: [[f64; 2]; 2]) -> f64 {
    let (u, v) = ([b[0] - a[0], b[1] - a[1]], [d[0] - c[0], d[1] - c[1]]);
    (u[0] * v[0] + u[1] * v[1]) / u[0].hypot(u[1]) / v[0].hypot(v[1])
}

#[test]
fn the_intersection_matrix_is_that_of_the_proximities() {
    for case in corpus(&["curves", "ideals"]) {
        let graph = resolve(equations(&case));
        let (matrix, edges) = (graph.proximity_matrix().unwrap().unwrap(), graph.edges());
        for (i, square) in graph.self_intersections().iter().enumerate() {
            let product = |j: usize| {
                -matrix
                    .iter()
                    .map(|row| i64::from(row[i] * row[j]))
                    .sum::<i64>()
            };
            assert_eq!(Integer::from(product(i)), *square);
            for (j, row) in matrix[..i].iter().enumerate() {
                let edge = [j, i].map(|k| Component::new(k + 1).unwrap());
                assert_eq!((product(j), row[i]), (edges.contains(&edge).into(), 0));
            }
        }
    }
}

/// An edge is straight just when it leads to a satellite. It turns by a right angle just when that
/// is proximate to its parent's parent, and otherwise goes on as the edge before it.
#[test]
fn the_diagram_keeps_the_conventions_of_casas_alvero() {
    for curve in [
        "y^13-x^21",
        "y^5-x^23",
        "((y^2-x^3)^2-4*x^5*y-x^7)*(y^3-x^4)*(y^3-x^5)*(x^3-y^7)",
    ] {
        let matrix = resolve(curve).proximity_matrix().unwrap().unwrap();
        let proximate = |i: usize| Vec::from_iter((0..i).filter(|&j| matrix[i][j] == -1));
        let svg = run(&["resolve", curve, "--enriques", "--format", "svg"]).succeeded();
        let edges = edges(&svg);
        let into = |i: usize| {
            let is_named = |line: &&str| line.contains(&format!(">E{}<", i + 1));
            let label = Vec::from_iter(svg.lines().find(is_named).unwrap().split('"'));
            let at =
                [(1, 6.0), (3, 14.0)].map(|(k, shift)| label[k].parse::<f64>().unwrap() - shift);
            edges
                .iter()
                .find(|edge| (0..2).all(|k| (edge[edge.len() - 1][k] - at[k]).abs() < 0.2))
        };
        for i in 1..matrix.len() {
            let (edge, near) = (into(i).unwrap(), proximate(i));
            let parent = near[near.len() - 1];
            assert_eq!(edge.len() == 2, near.len() == 2, "{curve}: E{}", i + 1);
            if let Some([.., a, b]) = into(parent).map(Vec::as_slice) {
                let turns = near.len() == 2 && proximate(parent).last() == Some(&near[0]);
                let expected = if turns { 0.0 } else { 1.0 };
                assert!(
                    (cosine([*a, *b], [edge[0], edge[1]]) - expected).abs() < 0.01,
                    "{curve}: E{}",
                    i + 1
                );
            }
        }
    }
}

#[test]
fn the_diagram_has_the_multiplicities_and_needs_a_smooth_surface() {
    let tikz = run(&["resolve", "y^3-x^8", "--enriques", "--format", "tikz"]).succeeded();
    let above = tikz.lines().filter(|line| line.contains("above left"));
    let multiplicities = Vec::from_iter(above.map(|line| line.split('$').nth(1).unwrap()));
    assert_eq!(multiplicities, ["3", "3", "2", "1", "1"]);
    run(&[
        "resolve",
        "--surface",
        "E8",
        "--enriques",
        "--format",
        "svg",
    ])
    .assert_refused(2, "singular surface");
    run(&["resolve", "y^2-x^3", "--enriques"]).assert_refused(2, "svg or tikz");
}
