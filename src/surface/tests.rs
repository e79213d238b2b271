use super::Resolved;
use crate::algebra::modular::Prime;
use crate::{Ideal, Notation, Resolution, Result, SurfaceIdeal, Text};

fn on(surface: &str, ideals: &[&str]) -> Vec<SurfaceIdeal> {
    let notation = Notation::default();
    let surface = SurfaceIdeal::named(surface).or_else(|_| notation.surface(surface));
    let texts = Vec::from_iter(ideals.iter().map(|text| Text::Ideal(text)));
    notation.on(&surface.unwrap(), &texts).unwrap()
}

fn resolve(surface: &str, ideals: &[&str]) -> Result<Resolution> {
    Ok(Resolved::new(&on(surface, ideals))?.resolutions()[0].clone())
}

#[test]
fn the_equation_of_a_name_has_the_graph_of_that_name() {
    let du_val = ["A1", "A2", "A9", "D4", "D5", "D10", "E6", "E7", "E8"].map(String::from);
    let cyclic = (1..13).flat_map(|n| (1..=n).map(move |q| format!("1/{n}(1,{q})")));
    for name in du_val
        .into_iter()
        .chain(cyclic)
        .chain(["1/11(3,-4)".into()])
    {
        if let Ok(named) = Resolution::of_surface(&name) {
            assert_eq!(resolve(&name, &[]).unwrap(), named, "{name}");
        }
    }
}

#[test]
fn a_smooth_point_gives_what_the_plane_gives() {
    for ideal in [
        "y",
        "x*y",
        "(x^2-y^3)*(y^2-x^3)",
        "x^2*y^2, x^5, y^5",
        "1+x",
        "x*(y^2-x^3), x^5",
    ] {
        let plane = Ideal::parse(ideal).unwrap().resolve().unwrap();
        assert_eq!(resolve("z-x*y+z^2*x", &[ideal]).unwrap(), plane, "{ideal}");
    }
}

#[test]
fn a_function_is_measured_on_the_graph_of_another_ideal() {
    let resolved = Resolved::new(&on("E8", &[])).unwrap();
    let values = |text| resolved.values(&on("E8", &[text])[0]).unwrap();
    assert_eq!(values("x").unwrap().to_string(), "(5,8,10,15,12,9,6,3)");
    assert_eq!(values("x^2+y^3+z^5"), None);
}

#[test]
fn a_prime_that_changes_the_singularity_is_passed_over() {
    let p = Prime::with_roots_of_unity(1).next().unwrap().value();
    for (surface, ideal) in [
        ("z^2+P*x*y", "x"),
        ("z^2+x^3+P*y^4+y^5", "x, y, z"),
        ("z^2+x^2+P*y^2+y^3", "z"),
        ("z^2+(x^2+y^3)*(x^2+(1+P)*y^3+y^4)", "x, y, z"),
        ("P*z^2+z^3+x^3+y^4", "x, y, z"),
        ("x*y-z^2", "x+P*y, z^3"),
        ("x*y-z^2", "(x+y+z)*(x+y+(1+P)*z)"),
    ] {
        let [unlucky, lucky] = [p, 7].map(|c| {
            let [surface, ideal] = [surface, ideal].map(|text| text.replace('P', &c.to_string()));
            resolve(&surface, &[&ideal]).unwrap()
        });
        assert_eq!(unlucky, lucky, "{ideal} on {surface}");
    }
}

#[test]
fn a_curve_on_a_cyclic_quotient_may_be_semi_invariant() {
    assert_eq!(*resolve("1/7(1,5)", &["u"]).unwrap().index(), 7.into());
    assert_eq!(
        *resolve("1/4(1,1)", &["(u+v^2)*(u-v^2)*(u^2+v^4)"])
            .unwrap()
            .index(),
        1.into()
    );
    for ideal in ["u+v", "u, v^7"] {
        let error = resolve("1/7(1,5)", &[ideal]).unwrap_err();
        assert!(error.to_string().contains("is not invariant"), "{error}");
    }
}
