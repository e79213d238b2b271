//! Generators and superabundances in the whole plane, against theorems and Singular.

use mult_ideals::{Context, Limit, Notation, WholePlane};
use serde_json::{Value, json};

use crate::fields::{alone, texts};
use crate::support::program::{run, singular};
use crate::support::{installed, q, sized};

fn generators(plane: &WholePlane, c: &str) -> Vec<String> {
    let basis = plane.multiplier_ideal(&q(c)).unwrap().generators;
    Vec::from_iter(basis.polynomials.iter().map(ToString::to_string))
}

fn plane(text: &str) -> WholePlane {
    WholePlane::new(Notation::default().plane_ideal(text).unwrap()).unwrap()
}

#[test]
fn an_ideal_does_not_depend_on_those_that_were_asked_for_before_it() {
    for text in [
        "(y-x^2)^4-(x^2-2)^5",
        "x^3*z^4-y^7",
        "(x^2+y^2)^3, (y-sqrt(2)*z)^2*z^3",
        "x^2*(y^2-(x-1)^5)",
        "(x^2+y^2-3)^3, (x-y)^4",
    ] {
        let kept = plane(text);
        for c in ["1/2", "3/4", "9/10", "2/3", "7/5", "19/10", "1"] {
            assert_eq!(
                generators(&kept, c),
                generators(&plane(text), c),
                "{text} at {c}"
            );
        }
    }
}

#[test]
fn an_ideal_of_great_colength_is_refused_before_it_is_written_out() {
    run(&["closure", "--global", "--ideal", "(x^2-2)^900,y^901"])
        .assert_refused(4, "work on the whole plane");
}

#[test]
fn an_ideal_is_the_same_after_a_limit_has_cut_it_short() {
    let text = "(x^2-2)^5, (y-x)^4";
    let (kept, expected) = (plane(text), generators(&plane(text), "3/2"));
    let mut refusals = 0;
    for most in (8..22).map(|bits| 1 << bits) {
        generators(&kept, "1");
        let context = Context::new().with_limit(Limit::PlaneWork, most);
        refusals += usize::from(context.run(|| kept.multiplier_ideal(&q("3/2"))).is_err());
        assert_eq!(generators(&kept, "3/2"), expected, "{most}");
    }
    assert!(refusals > 5);
}

/// By Howald's theorem, xⁱyʲ is in J(c) when (i + 1)/13 + (j + 1)/12 > c.
#[test]
fn the_chain_of_a_binomial_curve_has_howalds_monomials() {
    let chain = alone(&["--global", "y^12-x^13", "--to", "0.999", "--generators"]);
    let jumps = chain["jumps"].as_array().unwrap();
    assert_eq!(jumps.len(), 66);
    for jump in jumps {
        let c = q(jump["lambda"].as_str().unwrap());
        let is_in =
            |i: i32, j: i32| i.min(j) >= 0 && q(&format!("{}/156", 12 * i + 13 * j + 25)) > c;
        let all = (0..13).flat_map(|i| (0..12).map(move |j| (i, j)));
        let corners = all.filter(|&(i, j)| is_in(i, j) && !is_in(i - 1, j) && !is_in(i, j - 1));
        let text = |(i, j)| Notation::with_variables("x", "y")?.curve(&format!("x^{i}*y^{j}"));
        let mut expected = Vec::from_iter(corners.map(|corner| text(corner).unwrap().to_string()));
        let mut found = texts(&jump["generators"]);
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{c}");
    }
}

/// Where g and h cross, they are coordinates, and Howald's theorem holds in them.
#[test]
fn the_ideals_of_powers_of_two_curves_are_monomial_in_those() {
    if !installed("Singular") {
        return;
    }
    let (g, h) = ("(x^3-2*y^3+x*y+3*y-1)", "(y^3+5*x^2*y-x^2+7*x+2)");
    let plane = plane(&format!("{g}^2, {h}^3"));
    let mut script = format!("ring r = 0, (x,y), dp; option(redSB); poly g = {g}; poly h = {h};");
    let known = [
        ("5/6", "g, h"),
        ("7/6", "g, h^2"),
        ("3/2", "g^2, g*h, h^3"),
        ("11/6", "g^3, g^2*h, g*h^2, h^4"),
    ];
    for (c, monomials) in known {
        // Each of ours is a multiple of the member of the reduced basis in its place.
        script += &format!(
            "size(module(matrix(simplify(ideal({}), 1)) - matrix(simplify(std(ideal({monomials})), 1))));",
            generators(&plane, c).join(",")
        );
    }
    assert_eq!(singular(&script), ["0"; 4]);
}

#[test]
fn a_large_colength_is_answered_and_a_hopeless_one_is_refused_at_once() {
    let closure = alone(&["closure", "--global", "--ideal", "x^70, y^70"]);
    assert_eq!(closure["colength"], 2485);
    assert_eq!(texts(&closure["generators"]).len(), 71);
    run(&[
        "closure",
        "--global",
        "--ideal",
        "x^2000, y^2000",
        "--timeout",
        "20",
    ])
    .assert_refused(4, "work on the whole plane");
}

#[test]
fn points_that_meet_or_leave_the_plane_modulo_a_prime_keep_their_ideal() {
    for prime in ["1152921504606846883", "1152921504606846869"] {
        for (ideal, closure) in [
            (
                format!("y, x*(x-{prime})"),
                vec!["y".into(), format!("x^2-{prime}*x")],
            ),
            (
                format!("y, {prime}*x-1"),
                vec!["y".into(), format!("{prime}*x-1")],
            ),
            (
                format!("{prime}*x-y, y^2"),
                vec![format!("{prime}*x-y"), "y^2".into()],
            ),
            (
                format!("x-{prime}*y, y^2"),
                vec![format!("x-{prime}*y"), "y^2".into()],
            ),
        ] {
            let answer = alone(&["closure", "--global", "--ideal", &ideal]);
            assert_eq!(texts(&answer["generators"]), closure, "{ideal}");
        }
    }
}

fn alexander_factors(curve: &str) -> Value {
    alone(&["invariants", "--global", "--vars", "x,y,z", "--poly", curve])["alexander_factors"]
        .take()
}

/// The cube roots of unity occur twice if 3 divides n, and else once.
#[test]
fn the_fermat_arrangements_have_their_alexander_polynomials() {
    for n in sized(4..7, 2..10) {
        let expected = json!([[1, 3 * n - 1], [3, if n % 3 == 0 { 2 } else { 1 }]]);
        for [x, y, z] in [["x", "y", "z"], ["(x+z)", "(y-x)", "(z+2*y)"]] {
            let curve = format!("({x}^{n}-{y}^{n})*({y}^{n}-{z}^{n})*({z}^{n}-{x}^{n})");
            assert_eq!(alexander_factors(&curve), expected, "{curve}");
        }
    }
}

#[test]
fn conjugate_roots_of_the_alexander_polynomial_have_their_own_superabundances() {
    // For d lines through a point, J(k/d) is m^(k-1), and has k - 1 conditions too many.
    let lines = alone(&["invariants", "--global", "--poly", "x^10-y^10"]);
    assert_eq!(lines["superabundances"], Value::from_iter(0..9));
    // A curve of torus type (2, 5) has the polynomial of that knot, by Oka's theorem.
    assert_eq!(
        alexander_factors("(x^2+y^2)^5+(y^5+z^5)^2"),
        json!([[10, 1]])
    );
}
