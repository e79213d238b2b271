//! The singular points of whole surfaces.

use std::collections::BTreeMap;

use mult_ideals::{Notation, SurfacePoint};

use crate::support::program::{formatted, json, run, singular};
use crate::support::{installed, sized, substitute_all};

const CAYLEY: &str = "x*y*z+x*y*w+x*z*w+y*z*w";
const KUMMER: &str = "(x^2+y^2+z^2-2*w^2)^2-5*((w-z)^2-2*x^2)*((w+z)^2-2*y^2)";
const BARTH: &str = "4*(p^2*x^2-y^2)*(p^2*y^2-z^2)*(p^2*z^2-x^2)-(1+2*p)*(x^2+y^2+z^2-w^2)^2*w^2";

fn points(text: &str) -> Vec<SurfacePoint> {
    let surface = Notation::default().surface(text).unwrap();
    surface
        .singular_points()
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// As in `4 A1, 1 D4`.
fn types(text: &str) -> String {
    let mut counts = BTreeMap::new();
    for point in points(text) {
        let name = point
            .surface_type
            .map_or("other".into(), |name| name.to_string());
        *counts.entry(name).or_insert(0) += point.count;
    }
    Vec::from_iter(counts.iter().map(|(name, count)| format!("{count} {name}"))).join(", ")
}

#[test]
fn classical_surfaces_have_their_singular_points() {
    let chebyshev = ["x", "y", "z"]
        .map(|x| format!("8*{x}^4-8*{x}^2+1"))
        .join("+")
        + "+1";
    for (text, expected) in [
        (CAYLEY, "4 A1"),
        ("x*y*z-w^3", "3 A2"),
        (KUMMER, "16 A1"),
        (&BARTH.replace('p', "((1+sqrt(5))/2)"), "65 A1"),
        (&chebyshev, "12 A1"),
        ("x^4+y^4+z^4+w^4-4*x*y*z*w", "16 A1"),
        ("x^5+y^5+z^5+w^5", ""),
        ("x^2+y^2+z^2-1", ""),
        ("x^3+y^3+z^3", "1 simple elliptic"),
        ("x^2+y^3+z^7+x*y*z", "1 cusp"),
        ("x^2+y^3+z^101", "1 other"),
        ("z^2-(x^2-2)^3-(y^3-x)^5", "6 E8"),
        ("x*y+(z-1)^9*(z^5-z-1)^3", "5 A2, 1 A8"),
    ] {
        assert_eq!(types(text), expected, "{text}");
    }
}

/// The normal forms are those of Bruce and Wall, *On the classification of cubic surfaces*.
#[test]
fn a_cubic_has_the_same_points_in_any_coordinates() {
    for (text, expected) in [
        ("w*x^2+x*z^2+y^3", "1 E6"),
        ("w*x^2+x*z^2+y^2*z", "1 D5"),
        ("w*x^2+y^3+z^3", "1 D4"),
        ("w*x*z+y^2*z+x^3", "1 A1, 1 A5"),
        ("w*x*z+y^2*z+x^2*y", "1 A1, 1 A4"),
        ("w*x*z+(x+z)*y^2", "2 A1, 1 A3"),
        (CAYLEY, "4 A1"),
    ] {
        for images in [
            ["x", "y", "z", "w"],
            ["w", "z", "x", "y"],
            ["(x+2*y-z)", "(y+3*z+w)", "(z-x+2*w)", "(w+x+y)"],
            ["(x+sqrt(2)*y)", "(x-sqrt(2)*y)", "(z+w)", "(z-w+x)"],
        ] {
            let moved = substitute_all(text, "xyzw", &images);
            assert_eq!(types(&moved), expected, "{moved}");
        }
    }
}

#[test]
fn a_point_that_a_prime_sends_to_infinity_or_onto_another_is_found() {
    let p = (1u64 << 60) - 93;
    for (text, expected) in [
        (format!("x*y+({p}*z-1)^2"), "1 A1"),
        (format!("x*y+(z-1)^2*(z-1-{p})^2"), "2 A1"),
        (format!("x^2+y^2+(z-1)^2+{p}"), ""),
    ] {
        assert_eq!(types(&text), expected, "{text}");
    }
}

#[test]
fn each_listed_point_can_be_studied_where_it_is_said_to_be() {
    let text = "(x^2+y*z-2)*(y^2+x+1)-(z^2-x*y+y)^3";
    let listed = json(&["points", "--surface", text]);
    let listed = listed["points"].as_array().unwrap();
    assert!(!listed.is_empty());
    for point in listed {
        let texts = |key: &str| {
            point[key]
                .as_array()
                .unwrap()
                .iter()
                .map(|c| c.as_str().unwrap())
        };
        let coordinates = Vec::from_iter(texts("point").take(3)).join(",");
        let mut arguments = vec![
            "invariants",
            "--only",
            "surface",
            "--surface",
            text,
            "--point",
            &coordinates,
        ];
        arguments.extend(texts("field").flat_map(|minimal| ["--field", minimal]));
        let there = &json(&arguments)["surface"];
        for key in ["type", "milnor", "tjurina", "multiplicity"] {
            assert_eq!(there[key], point[key], "{key} at {coordinates}");
        }
    }
}

#[test]
fn the_points_are_all_that_singular_finds() {
    if !installed("Singular") {
        return;
    }
    let parts = [
        "x^2+y*z-2",
        "y^2+x+1",
        "z^2-x*y+y",
        "x*z-y",
        "x^2-3",
        "y+z^2",
    ];
    let texts = (0..sized(1, 6)).map(|k| {
        let part = |step: usize| parts[(k + step) % 6];
        let [a, b, c] = [[2, 2, 2], [2, 3, 2], [2, 2, 3]][k % 3];
        format!("({})^{a}+({})^{b}-({})^{c}", part(0), part(1), part(2))
    });
    let (mut script, mut ours) = (
        String::from("LIB \"primdec.lib\"; ring r=0,(x,y,z),dp; ideal i;\n"),
        Vec::new(),
    );
    for text in texts {
        script += &format!(
            "i=modStd(slocus({text})); string(vdim(i))+\" \"+string(vdim(std(radical(i))));\n"
        );
        let found = points(&text);
        let tjurina: u64 = found
            .iter()
            .map(|point| point.tjurina * point.count as u64)
            .sum();
        ours.push(format!(
            "{tjurina} {}",
            found.iter().map(|point| point.count).sum::<usize>()
        ));
    }
    assert_eq!(
        ours,
        singular(&format!("LIB \"sing.lib\"; LIB \"modstd.lib\";{script}"))
    );
}

#[test]
fn what_has_no_list_of_points_is_refused_by_its_cause() {
    for (arguments, cause) in [
        (&["x^2-y^2*z"][..], "singular along a curve"),
        (
            &["x^2*y^2+y^2*z^2+z^2*x^2-x*y*z*w"],
            "singular along a curve",
        ),
        (
            &["x^2*z-y^2*w", "--vars", "z,w,x,y"],
            "singular along a curve",
        ),
        (&["(x*y-z^2)^2*(x-1)"], "not reduced"),
        (&["x*y-z*w^2"], "homogeneous"),
        (&["x*z-y^2, y*w-z^2, x*w-y*z"], "one equation"),
        (&["1/7(1,5)"], "one equation"),
        (&["x*y-z^2", "--point", "1,1,1"], "whole space"),
        (&["x*y-z^2", "--poly", "x"], "surface alone"),
    ] {
        run(&[&["points", "--surface"], arguments].concat()).assert_refused(2, cause);
    }
}

#[test]
fn every_format_lists_the_points() {
    let arguments = ["points", "--surface", "x*y+(z^2-2)^3"];
    let csv = formatted(&arguments, "csv");
    assert!(csv.starts_with("point,field,count,at_infinity,type,multiplicity,milnor,tjurina\n"));
    assert!(csv.ends_with(",2,false,A2,2,2,2\n"), "{csv}");
    assert!(formatted(&arguments, "latex").contains("$(0,0,a)$"));
    assert!(formatted(&arguments, "table").contains("(0, 0, a) where a^2-2 = 0"));
}

#[test]
fn a_surface_that_is_smooth_at_the_origin_is_told_where_it_is_not() {
    for (text, note) in [
        (
            "(x-1)^2+y^2-z^2-1",
            "the surface is smooth at (0, 0, 0); it has no singular point",
        ),
        (
            "(x-1)^2+y^2-(z+1)^2",
            "the surface is smooth at (0, 0, 0); it is singular at (1, 0, -1)",
        ),
        (
            "(x-1)^2-(y-1)^2*(z+1)",
            "the surface is smooth at (0, 0, 0)",
        ),
    ] {
        let said = run(&["--surface", text]).err;
        assert!(said.contains(note), "{text}: {said}");
    }
}
