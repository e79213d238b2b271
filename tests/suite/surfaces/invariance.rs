//! Coordinates, the point and the field change nothing.

use mult_ideals::{Notation, Singularity, Text};
use proptest::prelude::*;

use super::{generators, on};
use crate::support::curves::coefficient;
use crate::support::{q, seeded};

fn substituted(text: &str, images: &[String; 3]) -> String {
    let replace = |c: char| {
        "xyz"
            .find(c)
            .map_or(c.to_string(), |k| format!("({})", images[k]))
    };
    text.chars().map(replace).collect()
}

/// Some are neither cyclic covers nor non-degenerate. Some have a cycle, or conjugate components.
fn surface() -> impl Strategy<Value = &'static str> {
    prop::sample::select(vec![
        "x*y-z^4",
        "x^2+y^2*z+z^4",
        "x^2+y^3+z^7",
        "x^3+y^3+z^3+x*y*z",
        "x*y*z+x^4+y^4+z^5",
        "x^3-2*y^3+z^4",
        "z*(x^2+y^2+z^2)+x^4+2*y^4",
        "y^2*z-x^3+z^4",
        "z^2-(x^2-y^3)*(x^3-y^2)",
        "(x*z-y^2)^2+x^5+y^5+z^5",
        "(x^2+y^2)^2-2*z^4+x^5+y^3*z^2",
    ])
}

fn ideal() -> impl Strategy<Value = &'static str> {
    prop::sample::select(vec![
        "x, y, z",
        "x",
        "z^2*(x+y)",
        "x+y^2, z^2",
        "x*y, x*z^2",
        "x^2-z, y^3",
    ])
}

/// A triangular automorphism, with the variables in any order.
fn change() -> impl Strategy<Value = [String; 3]> {
    let order = Just(["x", "y", "z"]).prop_shuffle();
    let shifts = [0..3u32, 0..3, 0..3];
    (order, [coefficient(), coefficient(), coefficient()], shifts).prop_map(|([x, y, z], c, e)| {
        let term = |k: usize, v: &str| format!("{}*{v}^{}", if e[k] == 0 { 0 } else { c[k] }, e[k]);
        [
            format!("{x}+{}+{}", term(0, y), term(1, z)),
            format!("{y}+{}", term(2, z)),
            z.into(),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_polynomial_change_of_coordinates_changes_nothing(
        surface in surface(),
        ideal in ideal(),
        change in change(),
    ) {
        let moved = on(&substituted(surface, &change), &substituted(ideal, &change));
        let typed = on(surface, ideal);
        prop_assert_eq!(moved.resolution(), typed.resolution());
    }
}

#[test]
#[ignore = "long"]
fn a_tail_may_have_a_pole_or_a_zero_where_the_branch_curve_is_singular() {
    for (surface, change) in [
        ("(x*z-y^2)^2+x^6+y^6+z^6", ["x+2*y+2*z", "y+z", "2*x-2*y-z"]),
        (
            "16*x^2*z^2+2*x*y^3*z-3*x*y^2*z^2+x^7+y^7+z^6",
            ["x+y-z", "y+z", "z+5*x"],
        ),
    ] {
        let moved = on(&substituted(surface, &change.map(String::from)), "");
        assert_eq!(moved.resolution(), on(surface, "").resolution());
    }
}

#[test]
fn a_quotient_by_a_large_group_has_the_threshold_of_the_plane() {
    let ideal = "x^53*y+x^60+2*y^60, x^4*y^8";
    let (below, above) = (on("1/60(1,7)", ideal), crate::support::resolve(ideal));
    assert_eq!(below.resolution().lct().unwrap(), above.lct().unwrap());
}

#[test]
fn an_algebraic_point_gives_what_the_origin_gives() {
    let (surface, ideal) = ("x^2+y^3+z^7+x*y*z", "x+y^2, z^3");
    let change = ["x-sqrt(2)", "y+1/2", "z+sqrt(3)*y+sqrt(3)/2"].map(String::from);
    let notation = Notation::default();
    let moved = notation.surface(&substituted(surface, &change)).unwrap();
    let moved = moved.at("sqrt(2), -1/2, 0").unwrap();
    let moved = notation.on(&moved, &[Text::Ideal(&substituted(ideal, &change))]);
    let (moved, typed) = (
        Singularity::new(moved.unwrap().remove(0)).unwrap(),
        on(surface, ideal),
    );
    assert_eq!(moved.resolution(), typed.resolution());
    for c in ["0", "1/2", "1"].map(q) {
        let [ours, theirs] = [&moved, &typed].map(|at| at.multiplier_ideal(&c).unwrap());
        assert_eq!(ours.colength, theirs.colength);
        assert_eq!(
            ours.generators.polynomials.len(),
            theirs.generators.polynomials.len()
        );
    }
}

#[test]
fn generators_are_as_a_person_writes_them() {
    for (surface, ideal, c, expected) in [
        ("x*y-z^2", "", "1", "x, y, z"),
        ("x*y-z^2", "x", "1/2", "x, z"),
        ("x*y-z^2", "x*(x+y)^2", "3/2", "x^2*(x+y)^3, x*z*(x+y)^3"),
        ("x^3+y^3+z^3", "x+y", "2/3", "x+y, z^2"),
        ("z-x*y", "y-x-x^2, x^10", "2", "x-y+x^2, z^5"),
        ("1/7(1,5)", "u", "1", "u^2*v, u*v^4, u^7"),
    ] {
        assert_eq!(generators(&on(surface, ideal), &q(c)), expected);
    }
}
