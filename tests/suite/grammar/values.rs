//! Letters with values, and texts that are read together.

use mult_ideals::{Notation, PlaneIdeal, Text};

use super::inputs::resolution;
use crate::support::resolve;

fn with(values: &[(&str, &str)]) -> Notation {
    let give = |notation: Notation, &(name, value)| notation.with_value(name, value).unwrap();
    values.iter().fold(Notation::default(), give)
}

#[test]
fn a_value_serves_in_coefficients_exponents_and_points() {
    let notation = with(&[("n", "3"), ("lambda", "n/2")]);
    assert_eq!(
        notation
            .curve("y^n - \\lambda x^{2n+1}")
            .unwrap()
            .to_string(),
        "y^3-3/2*x^7"
    );
    let moved = with(&[("t", "sqrt(2)")])
        .plane_curve("y^2-(x^2-2)^3")
        .unwrap();
    assert_eq!(
        Vec::from_iter(moved.remarks()),
        [("`t` is given a value, and does not occur", None)]
    );
    let moved = moved.at("t,0").unwrap();
    assert_eq!(moved.remarks().count(), 0);
    assert_eq!(resolution(moved).unwrap(), resolve("y^2-x^3"));
}

#[test]
fn the_letter_of_a_root_gives_way_to_variables_and_values() {
    let curve = with(&[("t", "sqrt(2)"), ("b", "3")])
        .plane_curve("c^2-b*t*a^3")
        .unwrap();
    assert_eq!(
        (curve.to_string(), curve.field()[0].to_string()),
        ("c^2-3*d*a^3".into(), "d^2-2".into())
    );
}

#[test]
fn a_letter_has_one_value() {
    let notation = with(&[("t", "1")]);
    assert!(
        notation
            .clone()
            .with_value("t", "2")
            .unwrap_err()
            .to_string()
            .contains("already")
    );
    assert!(
        notation
            .curve("t = 2; y^2-t*x^3")
            .unwrap_err()
            .to_string()
            .contains("outside")
    );
    assert!(
        Notation::with_variables("s", "t")
            .unwrap()
            .with_value("t", "2")
            .is_err()
    );
    assert_eq!(
        notation.with_value("s", "2*q").unwrap_err().span(),
        Some(2..3)
    );
}

#[test]
fn texts_that_are_read_together_share_their_variables_and_field() {
    let texts = [
        Text::Curve("f = v"),
        Text::Ideal("f^2, w^3"),
        Text::Curve("w-sqrt(2)*v"),
    ];
    let all = Notation::default().together(&texts).unwrap();
    assert_eq!(
        Vec::from_iter(all.iter().map(PlaneIdeal::to_string)),
        ["v", "v^2, w^3", "-a*v+w"]
    );
    assert!(
        all.iter()
            .all(|ideal| ideal.variables() == ["v", "w"] && ideal.field().len() == 1)
    );
    for (texts, index, span) in [
        ([Text::Curve("x"), Text::Ideal("y^2,\nx^3+t")], 1, 9..10),
        ([Text::Curve("x, y"), Text::Ideal("x, y")], 0, 1..2),
        ([Text::Curve("x"), Text::Curve("")], 1, 0..0),
    ] {
        let fault = Notation::default().together(&texts).unwrap_err();
        assert_eq!((fault.index, fault.error.span()), (index, Some(span)));
    }
}
