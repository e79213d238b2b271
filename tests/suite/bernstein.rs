//! Bernstein-Sato polynomials, against the corpus, theorems and Singular.

use std::collections::BTreeSet;

use mult_ideals::{Context, ErrorKind, Ideal, Limit, Notation, Rational, Singularity};
use serde_json::{Value, json as value};

use crate::support::curves::{coordinates, sample, substitute};
use crate::support::deformations::{deformed, generic};
use crate::support::program::{feed, json, run, singular_within};
use crate::support::{corpus, installed, q};

type Roots = Vec<(Rational, u32)>;

fn roots_at(curve: &str, point: &str) -> Roots {
    let curve = Notation::default().plane_curve(curve).unwrap();
    let roots = Singularity::new(curve.at(point).unwrap()).unwrap();
    let roots = roots.bernstein_sato().unwrap().into_iter();
    roots.map(|root| (root.value, root.multiplicity)).collect()
}

fn roots(curve: &str) -> Roots {
    roots_at(curve, "0, 0")
}

/// The roots with these exponents for b(s)/(s+1), each simple there.
fn with_exponents(exponents: impl IntoIterator<Item = Rational>) -> Roots {
    let mut exponents = BTreeSet::from_iter(exponents);
    let is_double = !exponents.insert(q("1"));
    let root = |e: Rational| (-&e, 1 + u32::from(is_double && e == q("1")));
    exponents.into_iter().map(root).collect()
}

/// The numerators over ab of the spectrum of x^a + y^b.
fn spectrum(a: u32, b: u32) -> impl Iterator<Item = u32> {
    (1..a).flat_map(move |i| (1..b).map(move |j| i * b + j * a))
}

fn over(denominator: u32) -> impl Fn(u32) -> Rational {
    move |numerator| Rational::new(numerator.into(), denominator.into())
}

fn reduced_curves(count: usize) -> Vec<String> {
    let is_reduced = |curve: &String| crate::support::resolve(curve).is_reduced_curve();
    sample(deformed(), count)
        .into_iter()
        .filter(is_reduced)
        .collect()
}

#[test]
fn the_curves_of_the_corpus_have_their_roots_at_any_point() {
    for case in corpus(&["analytic"]) {
        let curve = case["poly"].as_str().unwrap();
        let pair = |root: &Value| {
            (
                q(root[0].as_str().unwrap()),
                root[1].as_u64().unwrap() as u32,
            )
        };
        let expected = Vec::from_iter(case["roots"].as_array().unwrap().iter().map(pair));
        assert_eq!(roots(curve), expected, "{curve}");
        let moved = substitute(curve, ["2*x-2+y+2", "3*y+6"]);
        assert_eq!(roots_at(&moved, "1, -2"), expected, "{curve}");
    }
}

#[test]
fn a_quasi_homogeneous_curve_has_its_spectrum_in_any_coordinates() {
    let changes = [
        ["x+y^2", "y+x*y"],
        ["2*x-y", "3*x+y+x^2"],
        ["x+sqrt(2)*y", "y+x^2"],
    ];
    for (a, b) in [
        (2, 9),
        (3, 10),
        (4, 6),
        (5, 5),
        (4, 8),
        (5, 7),
        (6, 6),
        (8, 11),
    ] {
        for change in changes {
            let curve = substitute(&format!("(x^{a}+3*y^{b})*(1+x+y)"), change);
            let expected = with_exponents(spectrum(a, b).map(over(a * b)));
            assert_eq!(roots(&format!("{curve}+x-x")), expected, "{curve}");
        }
    }
}

/// Cassou-Noguès: every exponent that can drop by 1 and stay above the threshold does.
#[test]
fn a_generic_deformation_has_the_least_exponents() {
    for (a, b) in [(3, 7), (4, 9), (5, 7), (7, 9), (10, 11)] {
        let drop = |n: u32| if n > a * b + a + b { n - a * b } else { n };
        let expected = with_exponents(spectrum(a, b).map(drop).map(over(a * b)));
        assert_eq!(roots(&generic(a, b)), expected, "{a} {b}");
    }
}

/// These are Kato's strata. On the last, two terms cancel in a period.
#[test]
fn the_roots_follow_the_strata_of_the_deformation() {
    let dropped = |terms: &str| {
        let all = roots(&format!("x^7+y^5{terms}"));
        let kept = |n: &u32| all.iter().any(|root| root.0 == -over(35)(*n));
        Vec::from_iter([48, 51, 53, 58].into_iter().filter(|n| !kept(n)))
    };
    assert_eq!(dropped(""), [0; 0]);
    assert_eq!(dropped("-x^5*y^3"), [58]);
    assert_eq!(dropped("-x^4*y^3"), [53, 58]);
    assert_eq!(dropped("-x^5*y^2"), [51, 58]);
    assert_eq!(dropped("-x^3*y^3"), [48, 51, 53, 58]);
    assert_eq!(dropped("-x^3*y^3+6/175*x^5*y^2"), [48, 53, 58]);
}

#[test]
fn the_roots_depend_on_neither_coordinates_nor_units_nor_the_field() {
    for (curve, change) in reduced_curves(30).iter().zip(sample(coordinates(), 30)) {
        let expected = roots(curve);
        let other = format!("({})*(2-x+y^2)+x-x", substitute(curve, change));
        assert_eq!(roots(&other), expected, "{other}");
        let moved = substitute(curve, ["x-sqrt(3)", "sqrt(3)*y"]);
        assert_eq!(roots_at(&moved, "sqrt(3), 0"), expected, "{curve}");
    }
}

/// Ein, Lazarsfeld, Smith and Varolin: every jump in (0, 1] is minus a root.
#[test]
fn the_marked_roots_are_the_jumping_numbers() {
    for curve in reduced_curves(30) {
        let singularity = Singularity::new(Ideal::parse(&curve).unwrap()).unwrap();
        let jumps = crate::support::numbers(singularity.resolution(), &q("2"));
        let jumps = BTreeSet::from_iter(jumps.into_iter().map(|jump| jump.0));
        let mut missing = BTreeSet::from_iter(jumps.range(..=q("1")).cloned());
        for root in singularity.bernstein_sato().unwrap() {
            assert_eq!(root.jumping, jumps.contains(&-&root.value), "{curve}");
            missing.remove(&-root.value);
        }
        assert_eq!(missing, BTreeSet::new(), "{curve}");
    }
}

#[test]
fn the_command_and_a_batch_give_the_same_roots() {
    let root = |value, multiplicity, jumping| value!({"value": value, "multiplicity": multiplicity, "jumping": jumping});
    let expected = value!([
        root("-2/3", 1, true),
        root("-1", 2, true),
        root("-4/3", 1, false)
    ]);
    let answer = json(&["bernstein", "x*y*(x+y)"]);
    assert_eq!(answer["roots"], expected);
    assert_eq!(answer["polynomial"], "(s+2/3)*(s+1)^2*(s+4/3)");
    let batch = [
        "batch",
        "-",
        "--invariants",
        "--only",
        "bernstein",
        "--format",
        "json",
    ];
    let lines = crate::support::json_lines(&feed(&batch, "x*y*(x+y)\nx^2*y\n").succeeded());
    assert_eq!(
        (&lines[0]["bernstein"], &lines[1]["bernstein"]),
        (&expected, &Value::Null)
    );
    assert!(json(&["invariants", "x*y"]).get("bernstein").is_none());
    assert_eq!(json(&["bernstein", "y-x^2"])["polynomial"], "s+1");
    assert_eq!(json(&["bernstein", "y-1"])["polynomial"], "1");
}

#[test]
fn all_but_a_reduced_plane_curve_is_refused_by_name() {
    for (input, cause) in [
        (&["x^2*y"][..], "not reduced"),
        (&["--ideal", "x^2, y^3"], "not principal"),
        (
            &["--surface", "x*y-z^2", "--poly", "z"],
            "surface is singular",
        ),
        (&["--surface", "z-x*y", "--poly", "z"], "on a surface"),
        (&["--surface", "E8"], "graph"),
    ] {
        run(&[&["bernstein"], input].concat()).assert_refused(2, cause);
    }
    let graph = r#"{"self_intersections": [-1], "edges": [[1, 2], [1, 3]], "F": [2, 1, 1]}"#;
    feed(&["bernstein", "--graph", "-"], graph).assert_refused(2, "graph");
}

#[test]
fn long_work_meets_a_limit() {
    let curve = Ideal::parse(&substitute("x^20+y^21", ["x+y^2", "y+x*y"])).unwrap();
    let curve = Singularity::new(curve).unwrap();
    let context = Context::new().with_limit(Limit::ResolverWork, 10_000);
    let error = context.run(|| curve.bernstein_sato()).err();
    assert_eq!(error.map(|error| error.kind()), Some(ErrorKind::Limit));
}

/// Gives how many of the curves Singular finished.
fn compared_with_singular(curves: &[String], seconds: u64) -> usize {
    let agrees = |curve: &&String| {
        let script = format!(
            "LIB \"gmssing.lib\"; ring r = 0, (x,y), ds; list b = bernstein({curve});
            for (int k = 1; k <= ncols(b[1]); k++) {{ string(b[1][k]) + \" \" + string(b[2][k]); }}"
        );
        let Some(lines) = singular_within(seconds, &script) else {
            return false;
        };
        let pairs = lines.iter().map(|line| line.split_once(' ').unwrap());
        let mut theirs = Roots::from_iter(pairs.map(|(root, m)| (q(root), m.parse().unwrap())));
        theirs.sort_by(|a, b| b.cmp(a));
        assert_eq!(roots(curve), theirs, "{curve}");
        true
    };
    curves.iter().filter(agrees).count()
}

#[test]
fn singular_finds_the_same_double_roots() {
    if installed("Singular") {
        let curves = ["x^2*y^2+x^6+y^6", "(x^2+y^2)^2+x^5"].map(String::from);
        assert_eq!(compared_with_singular(&curves, 300), 2);
    }
}

#[test]
#[ignore = "long"]
fn singular_finds_the_same_roots_on_a_seeded_campaign() {
    if installed("Singular") {
        let curves = reduced_curves(80);
        assert!(compared_with_singular(&curves, 2) >= curves.len() / 3);
    }
}
