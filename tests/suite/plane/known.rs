//! Inputs in special position, whose answers can be seen by hand.

use serde_json::{Value, json};

use super::{assert_points_can_be_typed_back, points};
use crate::fields::{alone, texts};

/// Each set of points, as its count, its type or else its threshold, and `∞` if it lies there.
fn summary(answer: &Value) -> String {
    let mut sets = Vec::from_iter(points(answer).iter().map(|point| {
        let kind = point["type"].as_str().or(point["lct"].as_str()).unwrap();
        let place = if point["at_infinity"] == true {
            "∞"
        } else {
            ""
        };
        format!("{} {kind}{place}", point["count"])
    }));
    sets.sort();
    sets.join(", ")
}

#[test]
fn curves_in_special_position_have_their_points_components_and_genus() {
    for (curve, expected, components, genus) in [
        ("7", "", 0, Some(0)),
        ("x", "", 1, Some(0)),
        ("x^5+y^5+1", "", 1, Some(6)),
        // Vertical lines and tangents, and points that share an x.
        ("x^2-2", "1 A1∞", 2, Some(0)),
        ("(x^2-2)*(y^2-2)", "1 A1∞, 1 A1∞, 2 A1, 2 A1", 4, Some(0)),
        ("(x-y^2)*(x^2-x)", "1 A1, 1 A1, 1 A1∞, 1 A3", 3, Some(0)),
        ("x^2-(y^2-2)^3", "1 5/12∞, 2 A2", 1, Some(0)),
        ("y*(x^5-x-1)*(y-x)", "1 2/5∞, 1 A1, 5 A1, 5 A1", 7, Some(0)),
        // The leading coefficient in y vanishes, with and without a singular point there.
        ("x*y^2-1", "1 A2∞", 1, Some(0)),
        ("x^2*y^2-1", "1 A3∞, 1 A3∞", 2, Some(0)),
        ("x*y^3+y^2-x^3", "1 A2", 1, Some(2)),
        // The line at infinity is a component.
        ("z*(x*z-y^2)", "1 A3∞", 2, Some(0)),
        ("z*(x^3+y^3+z^3)", "1 A1∞, 2 A1∞", 2, Some(1)),
        // Conjugate components.
        ("x^3+2*y^3+4*z^3-6*x*y*z", "3 A1", 3, Some(0)),
        (
            "(x^3+y^3+z^3)^2-2*x^2*y^2*z^2",
            "1 A1, 1 A1, 1 A1∞, 2 A1, 2 A1, 2 A1∞",
            2,
            Some(2),
        ),
        // Many conjugate points that are no nodes.
        ("(y-x^2)*(y-x^2-(x^5-x-1)^3)", "1 29/225∞, 5 A5", 2, Some(0)),
        ("y^2-(x^5-x-1)^3", "1 28/195∞, 5 A2", 1, Some(2)),
        // Not reduced.
        ("(x^2+y^2-z^2)^2", "", 1, None),
        ("x*y*z^2", "1 1/2∞, 1 1/2∞, 1 A1", 3, None),
        // Ideals that are principal after all.
        ("x*(y^2-x^3), (x+1)*(y^2-x^3)", "1 A2", 1, Some(0)),
        ("x*z, y*z, z^2", "", 1, Some(0)),
    ] {
        let answer = alone(&["points", "--ideal", curve]);
        assert_eq!(summary(&answer), expected, "{curve}");
        assert_eq!(
            json!([answer["components"], answer["genus"]]),
            json!([components, genus]),
            "{curve}"
        );
        assert_points_can_be_typed_back(&["--ideal", curve]);
    }
}

#[test]
fn ideals_have_their_base_points_and_their_closures() {
    for (ideal, expected, closure, colength) in [
        ("x, x+1", "", "1", Some(0)),
        ("x, y, z", "", "1", Some(0)),
        ("x^2-2, y^2-3", "4 2", "y^2-3, x^2-2", Some(4)),
        ("x*y, y*z, x*z", "1 2, 1 2∞, 1 2∞", "y*z, x*z, x*y", Some(3)),
        (
            "x^2*z, y^3",
            "1 4/3∞, 1 5/6",
            "x^2*z, y^3, x*y^2*z",
            Some(8),
        ),
        // A curve with an isolated point, and with an embedded one.
        ("x*(x-1), x*y", "1 2", "x*y, x*(x-1)", None),
        ("x^2, x*y", "1 1", "x*y, x^2", None),
    ] {
        let answer = alone(&["closure", "--global", "--ideal", ideal]);
        assert_eq!(summary(&answer), expected, "{ideal}");
        assert_eq!(texts(&answer["generators"]).join(", "), closure, "{ideal}");
        assert_eq!(answer["colength"], json!(colength), "{ideal}");
        assert_points_can_be_typed_back(&["--ideal", ideal]);
    }
}

#[test]
fn a_multiple_component_jumps_where_it_is_smooth() {
    let chain = alone(&[
        "--global",
        "--poly",
        "x^3*(x-1)^2",
        "--vars",
        "x,y",
        "--to",
        "1",
        "--generators",
    ]);
    let jumps = chain["jumps"].as_array().unwrap().iter();
    assert_eq!(
        Value::from_iter(jumps.map(|jump| json!([jump["lambda"], jump["generators"][0]]))),
        json!([
            ["1/3", "x"],
            ["1/2", "x*(1-x)"],
            ["2/3", "x^2*(1-x)"],
            ["1", "x^3*(1-x)^2"]
        ])
    );
}

#[test]
fn the_chain_of_an_affine_curve_leaves_out_its_points_at_infinity() {
    let lct = |curve| alone(&["--global", "--poly", curve])["lct"].take();
    assert_eq!([lct("x*y^2-1"), lct("x*y^2-z^3")], ["1", "5/6"]);
}

#[test]
fn generators_of_the_whole_plane_lie_over_the_field_of_the_input() {
    let adjoint = alone(&[
        "adjoint",
        "--global",
        "--poly",
        "y^2-(x^2-a)^5",
        "--field",
        "a^2-2",
    ]);
    assert_eq!(adjoint["generators"], json!(["y", "x^4-2*a*x^2+2"]));
}
