//! Surfaces, and the curves and ideals on them.

use mult_ideals::{EquationFile, Notation, SurfaceIdeal, Text};

/// The variables, the equations and the generators.
fn shown(ideal: &SurfaceIdeal) -> String {
    let equations = Vec::from_iter(ideal.equations().iter().map(ToString::to_string));
    format!(
        "{} / {} : {ideal}",
        ideal.variables().join(" "),
        equations.join(", ")
    )
}

#[test]
fn a_surface_has_any_number_of_equations_and_variables() {
    for (text, meant) in [
        ("x^2+y^3+z^5", "x y z / x^2+y^3+z^5"),
        ("z2 = x3+y5", "x y z / z^2-x^3-y^5"),
        ("z = x*y", "x y z / z-x*y"),
        ("a = b*c", "a b c / a-b*c"),
        ("p = xy-z^2", "x y z / x*y-z^2"),
        ("x*z-y^2, y*w-z^2", "w x y z / x*z-y^2, w*y-z^2"),
        ("(x+y)*(x-y)+z^3/2", "x y z / x^2-y^2+1/2*z^3"),
        ("R = QQ[z,y,x]; f = x*y-z^2", "z y x / -z^2+y*x"),
        ("x^2+i^2*y^2+z^2", "x y z / x^2-y^2+z^2"),
    ] {
        let surface = Notation::default().surface(text).unwrap();
        assert_eq!(shown(&surface), format!("{meant} : "), "{text}");
    }
    let notation = Notation::with_all_variables(&["x1", "x2", "x3", "x4"]).unwrap();
    let surface = notation.surface("x1*x2-x3^2, x4").unwrap();
    assert_eq!(shown(&surface), "x1 x2 x3 x4 / x1*x2-x3^2, x4 : ");
    assert!(notation.curve("x1").is_err());
}

#[test]
fn what_lies_on_a_surface_shares_its_variables_values_and_field() {
    let notation = Notation::default().with_value("n", "3").unwrap();
    let surface = notation.surface("x*y-sqrt(2)*z^2").unwrap();
    assert_eq!(surface.remarks().count(), 1);
    let texts = [
        Text::Curve("f = z^n*(x+y)^2"),
        Text::Ideal("f, sqrt(8)*x"),
        Text::Ideal("maxideal(1)"),
    ];
    let all = notation.on(&surface, &texts).unwrap();
    assert_eq!(
        Vec::from_iter(all.iter().map(ToString::to_string)),
        ["z^3*(x+y)^2", "z^3*(x+y)^2, 2*a*x", "x, y, z"]
    );
    assert!(all.iter().all(|ideal| ideal.remarks().count() == 0));
    let fault = notation
        .on(&surface, &[Text::Curve("x"), Text::Curve("x+w")])
        .unwrap_err();
    assert_eq!((fault.index, fault.error.span()), (1, Some(2..3)));
    let point = surface
        .clone()
        .at("(sqrt(2), 9, n)")
        .unwrap()
        .point()
        .unwrap();
    assert_eq!(
        Vec::from_iter(point.iter().map(ToString::to_string)),
        ["a", "9", "3"]
    );
    assert!(surface.at("0,0").is_err());
}

#[test]
fn a_file_gives_surfaces_or_what_lies_on_one() {
    let notation = Notation::default();
    let file = EquationFile::new("A1: x*y-z^2\nz = x^2\n".as_bytes()).unwrap();
    let lines = Vec::from_iter(file.map(Result::unwrap));
    let cone = lines[0].parse_surface(&notation).unwrap();
    assert_eq!(
        shown(&lines[1].parse_on(&notation, &cone).unwrap()),
        "x y z / x*y-z^2 : z-x^2"
    );
}
