//! The invariants of a surface, against the theorems of Artin, Laufer and Mumford, and the corpus.

use mult_ideals::{Integer, Resolution, SurfaceInvariants};
use num_integer::Integer as _;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::graphs::any_resolution;
use crate::support::program::{feed, json, run};
use crate::support::{corpus, seeded, thinned};

fn of(resolution: &Resolution) -> SurfaceInvariants {
    resolution.surface_invariants().unwrap().unwrap()
}

fn of_graph(graph: &Value) -> Value {
    let arguments = [
        "invariants",
        "--only",
        "surface",
        "--format",
        "json",
        "--graph",
        "-",
    ];
    let result: Value =
        serde_json::from_str(&feed(&arguments, graph.to_string()).succeeded()).unwrap();
    result["surface"].clone()
}

fn of_surface(text: &str) -> Value {
    json(&["invariants", "--only", "surface", "--surface", text])["surface"].clone()
}

fn parts(surface: &Value, keys: &str) -> Value {
    keys.split(' ').map(|key| surface[key].clone()).collect()
}

#[test]
fn a_du_val_singularity_has_its_name_and_the_centre_of_its_group() {
    for (name, rank, homology) in [
        ("A1", 1, "Z/2"),
        ("A6", 6, "Z/7"),
        ("D4", 4, "(Z/2)^2"),
        ("D7", 7, "Z/4"),
        ("E6", 6, "Z/3"),
        ("E7", 7, "Z/2"),
        ("E8", 8, "0"),
    ] {
        let surface = of(&Resolution::of_surface(name).unwrap());
        assert_eq!(surface.surface_type.unwrap().to_string(), name);
        assert_eq!(surface.link_homology.unwrap().to_string(), homology);
        let numbers = [
            surface.milnor,
            surface.tjurina,
            surface.multiplicity,
            surface.embedding_dimension,
        ];
        assert_eq!(numbers, [rank, rank, 2, 3].map(|n| Some(n.into())));
    }
}

#[test]
fn a_continued_fraction_names_a_cyclic_quotient() {
    let expected = json!({
        "type": "1/7(1,5)", "rational": true, "log_terminal": true, "log_canonical": true,
        "multiplicity": 3, "embedding_dimension": 4, "geometric_genus": 0,
        "milnor": null, "tjurina": null, "determinant": 7, "link_homology": {"rank": 0, "torsion": [7]},
        "minimal_resolution": {
            "self_intersections": [-2, -2, -3], "edges": [[1, 2], [2, 3]], "K": ["-1/7", "-2/7", "-3/7"],
        },
    });
    for name in ["1/7(1,5)", "1/7(3,1)", "[2,2,3]", "[-2, -2, -3]"] {
        assert_eq!(of_surface(name), expected, "{name}");
    }
    assert_eq!(of_surface("[2,2]")["type"], "A2");
    for wrong in ["[2,1,3]", "[2,-2]", "[0]"] {
        run(&["--surface", wrong]).assert_refused(2, "at least 2");
    }
}

/// The graphs are those of x²+y³+z⁷, x³+y³+z³, T₂₃₇, T₃₃₅ and the cones of degree 5 and genus 1 and 2.
#[test]
fn a_graph_decides_what_laufer_says_it_does() {
    let keys = "type geometric_genus multiplicity embedding_dimension milnor tjurina log_canonical";
    for (mut graph, expected) in [
        (
            json!({"self_intersections": [-1, -2, -3, -7], "edges": [[1, 2], [1, 3], [1, 4]]}),
            json!([null, 1, 2, 3, 12, null, false]),
        ),
        (
            json!({"matrix": [[-3]], "genus": [1]}),
            json!(["simple elliptic", 1, 3, 3, 8, 8, true]),
        ),
        (
            json!({"matrix": [[-5, 2], [2, -1]]}),
            json!(["cusp", 1, 2, 3, 11, 10, true]),
        ),
        (
            json!({"matrix": [[-5, 2], [2, -2]]}),
            json!(["cusp", 1, 3, 3, 10, 9, true]),
        ),
        (
            json!({"matrix": [[-5]], "genus": [1]}),
            json!(["simple elliptic", 1, 5, 5, null, null, true]),
        ),
        (
            json!({"matrix": [[-2]], "genus": [2]}),
            json!([null, null, null, null, null, null, false]),
        ),
        // An elliptic singularity that is not minimally so. Its p_g is 1 or 2.
        (
            json!({"matrix": [[-1, 1], [1, -2]], "genus": [1, 0]}),
            json!([null, null, null, null, null, null, false]),
        ),
    ] {
        graph["F"] = "fundamental-cycle".into();
        assert_eq!(parts(&of_graph(&graph), keys), expected, "{graph}");
    }
}

#[test]
fn a_genus_that_a_graph_decides_is_that_of_the_corpus() {
    let mut decided = [0, 0];
    for case in corpus(&["covers"]) {
        let graph = Resolution::read(case["resolution"].to_string().as_bytes()).unwrap();
        if let Some(genus) = graph
            .surface_invariants()
            .unwrap()
            .and_then(|all| all.geometric_genus)
        {
            assert_eq!(
                genus.to_string(),
                case["geometric_genus"].to_string(),
                "{case}"
            );
            decided[usize::try_from(genus).unwrap()] += 1;
        }
    }
    assert!(decided.iter().all(|&count| count > 0));
}

#[test]
fn every_hypersurface_of_the_corpus_has_its_invariants() {
    for case in thinned(corpus(&["hypersurfaces"]), 5) {
        let [text, ideal] = ["surface", "ideal"].map(|key| case[key].as_str().unwrap());
        let result = json(&[
            "invariants",
            "--only",
            "surface,hilbert_samuel",
            "--surface",
            text,
            "--ideal",
            ideal,
        ]);
        let (surface, keys) = (&result["surface"], "milnor tjurina geometric_genus");
        assert_eq!(parts(surface, keys), parts(&case, keys), "{text}");
        assert_eq!(
            (&result["hilbert_samuel"], &surface["embedding_dimension"]),
            (&case["samuel"], &json!(3))
        );
        let genera = surface["minimal_resolution"]["genus"]
            .as_array()
            .into_iter()
            .flatten();
        let genera: u64 = genera.map(|genus| genus.as_u64().unwrap()).sum();
        assert_eq!(
            surface["link_homology"]["rank"].as_u64().unwrap() - genera,
            case["genera_and_cycles"]
        );
        assert!(case["determinant"].is_null() || case["determinant"] == surface["determinant"]);
    }
}

/// The cone over a curve C has p_g = Σ h¹(C, O(k)), over k ≥ 0. Here C is a plane quartic, an
/// elliptic quartic, and a canonical curve of genus 4.
#[test]
fn equations_give_what_the_graph_of_a_cone_does_not() {
    let keys = "geometric_genus multiplicity embedding_dimension milnor tjurina";
    for (cone, expected) in [
        ("x^4+y^4+z^4", json!([4, 4, 3, 27, 27])),
        ("x^4+y^4+z^4, w-x*y", json!([4, 4, 3, 27, 27])),
        ("x^2+y^2+z^2, w^2+x^2-y^2", json!([1, 4, 4, null, null])),
        ("x*y-z^2, w^3+x^3+y^3", json!([5, 6, 4, null, null])),
    ] {
        assert_eq!(parts(&of_surface(cone), keys), expected, "{cone}");
    }
    // The powers of m on a cone are complete, and m has colength 1 on any surface.
    let square = [
        "invariants",
        "--surface",
        "x^3+y^3+z^3",
        "--ideal",
        "x^2, y^2",
    ];
    assert_eq!(json(&square)["colength"], 4);
    assert_eq!(
        json(&["invariants", "--surface", "x^2+y^3+z^7"])["colength"],
        1
    );
}

#[test]
fn the_table_says_how_a_name_was_understood() {
    for (name, meaning) in [("[2,2,3]", "1/7(1,5)"), ("1/3(1,2)", "A2: x^2+y^2+z^3 = 0")] {
        let table = run(&["resolve", "--surface", name]).succeeded();
        assert!(table.contains(&format!("Surface  {meaning}")), "{table}");
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    /// A finite abelian group is known by the number of its characters of each order.
    #[test]
    fn the_torsion_has_as_many_characters_as_the_intersection_matrix_kills(graph in any_resolution()) {
        prop_assume!(!graph.is_smooth());
        let (surface, count) = (of(&graph), graph.self_intersections().len());
        let torsion = surface.link_homology.unwrap().torsion;
        prop_assert!(torsion.windows(2).all(|pair| pair[1].is_multiple_of(&pair[0])));
        let edges = graph.edges().into_iter().filter(|edge| graph.is_exceptional(edge[1]));
        let edges = Vec::from_iter(edges.map(|edge| edge.map(|c| c.index())));
        for m in [2i64, 3, 4] {
            let is_killed = |code: &i64| {
                let value = |i: usize| code / m.pow(i as u32) % m;
                (0..count).all(|i| {
                    let around = edges.iter().filter(|edge| edge.contains(&i)).map(|[a, b]| value(a + b - i));
                    (&graph.self_intersections()[i] * value(i) + around.sum::<i64>()).is_multiple_of(&m.into())
                })
            };
            let characters: Integer = torsion.iter().map(|order| order.gcd(&m.into())).product();
            prop_assert_eq!(characters, (0..m.pow(count as u32)).filter(is_killed).count().into());
        }
    }
}
