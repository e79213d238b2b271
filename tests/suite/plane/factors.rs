//! The components of a curve, and curves that are too large for the plain method.

use mult_ideals::{
    Context, Format, Ideal, Limit, Notation, Question, Request, Style, WholeCurve, WholePlane,
};
use serde_json::{Value, json};

use super::assert_points_can_be_typed_back;
use crate::fields::{alone, texts};
use crate::support::curves::{projective_curve, sample};
use crate::support::program::{run, singular};
use crate::support::{installed, sized};

fn whole(curve: &str) -> WholeCurve {
    let curve = Notation::default().plane_curve(curve).unwrap();
    WholePlane::new(curve).unwrap().curve().unwrap().unwrap()
}

/// A sum is multiplied out when it is read.
fn expanded(product: &str) -> String {
    format!("{product}+x-x")
}

/// Each set of components, as their number times their degree, and any multiplicity.
fn shape(curve: &str) -> String {
    let sets = whole(curve)
        .factors
        .into_iter()
        .map(|set| match set.multiplicity {
            1 => format!("{}×{}", set.count, set.degree),
            m => format!("{}×{}^{m}", set.count, set.degree),
        });
    Vec::from_iter(sets).join(" ")
}

#[test]
fn the_components_are_named_with_their_fields() {
    let answer = alone(&["points", &expanded("(y^2-2*x^6)*(x+y+1)^2")]);
    assert_eq!(
        answer["factors"],
        json!([
            {"factor": "1+x+y", "multiplicity": 2, "count": 1, "degree": 1, "component": "1+x+y", "field": []},
            {"factor": "y^2-2*x^6", "multiplicity": 1, "count": 2, "degree": 3, "component": "y+a*x^3", "field": ["a^2-2"]},
        ])
    );
    assert_eq!(
        alone(&["points", "--ideal", "x^2, y^3"])["factors"],
        Value::Null
    );
    assert!(!run(&["points", "y^2-x^3"]).succeeded().contains("factors"));
}

#[test]
fn curves_that_hide_their_components_are_split() {
    for (curve, expected) in [
        ("x^3+y^3+z^3-3*x*y*z", "1×1 2×1"),
        ("x^2*z^3+y^2*z^3", "1×1^3 2×1"),
        ("x^2*y^2-2*x^2-3*y^2+6", "2×1 2×1"),
        ("y^2-(x^35-2)^2", "1×35 1×35"),
        ("y^6-2*(x^2+1)^3", "3×2"),
        ("y^4-2*(x+1)*y^2+(x-1)^2", "1×2 1×2"),
        ("(y^2-x-5)^2-24*x^2*y^2", "2×2"),
        // Its four lines have a field that is no field modulo any prime.
        ("y^4-2*(2*x^2+3)*y^2+(2*x^2-3)^2", "4×1"),
        // T₄(x) + T₄(y), by Davenport, Lewis and Schinzel.
        ("8*x^4-8*x^2+8*y^4-8*y^2+2", "2×2"),
        // It is a polynomial in y² + y, so the first terms of the traces tell too little.
        ("(y^2+y)^2+x^9*(y^2+y)+x^18+x^3+1", "1×18"),
        ("(x*y^2+y+1)^2-3*(x^2*y+2)^2", "2×3"),
        // On the first lines that are tried, it splits.
        (
            "(y^2-1-(x-2)*(x-3)*(x-4)*(x-6))*(y^2-x*y-x^3+7)+x-x",
            "1×3 1×4",
        ),
        ("(x^4+y^4)*(x-sqrt(2))", "1×1 2×1 2×1"),
        ("(y-sqrt(2)*x^2)^2-sqrt(2)*(x+1)^2", "2×2"),
        ("x^120+y^120", "8×1 16×1 32×1 64×1"),
    ] {
        assert_eq!(shape(curve), expected, "{curve}");
    }
}

#[test]
fn points_are_listed_when_the_components_meet_a_limit() {
    let lines = Ideal::parse("x^3+2*y^3").unwrap();
    let small = Context::new().with_limit(Limit::FieldDegree, 2);
    let report = small
        .run(|| Request::new(Question::Points).answer(lines))
        .unwrap();
    let mut text = Vec::new();
    report
        .write(Format::Json, &Style::default(), &mut text)
        .unwrap();
    let answer: Value = serde_json::from_slice(&text).unwrap();
    assert_eq!(answer["points"][0]["type"], "D4");
    for key in ["components", "genus", "factors"] {
        assert!(
            answer[key].is_null() && answer["omitted"][key].is_string(),
            "{key}"
        );
    }
}

#[test]
fn cyclic_covers_of_any_degree_have_the_genus_of_riemann_and_hurwitz() {
    for (n, m) in [(2, 60), (2, 1000), (3, 45), (3, 999), (12, 18), (400, 600)] {
        let genus = ((n - 1) * (m - 1) + 1 - num_integer::gcd(n, m)) / 2;
        for curve in [format!("y^{n}-x^{m}-1"), format!("x^{n}-y^{m}-y-1")] {
            let found = whole(&curve);
            assert_eq!(
                (found.components, found.genus),
                (Ok(1), Some(genus.into())),
                "{curve}"
            );
        }
    }
}

#[test]
fn a_curve_of_high_degree_in_y_alone_has_its_points_in_the_right_places() {
    let curve = "(x-3)^2-(y^2-2)^3*(y^90+y+1)";
    let cusps = alone(&["points", curve])["points"][0].take();
    assert_eq!(
        (texts(&cusps["point"]), &cusps["type"]),
        (vec!["3", "a", "1"], &json!("A2"))
    );
    assert_points_can_be_typed_back(&["--poly", curve]);
}

#[test]
fn lines_that_are_multiplied_out_are_found_again() {
    // They are tangent to a conic, so no three meet.
    let n = sized(12, 40);
    let lines = Vec::from_iter((1..=n).map(|k| format!("(x+{k}*y+{})", k * k))).join("*");
    let answer = alone(&["points", &expanded(&lines)]);
    assert_eq!(answer["factors"].as_array().unwrap().len(), n);
    assert_eq!(answer["points"].as_array().unwrap().len(), n * (n - 1) / 2);
}

#[test]
fn a_generator_loses_the_factors_that_miss_the_point() {
    let at_one = |input: &[&str]| {
        let answer = alone(&[input, &["--at", "1", "--generators"]].concat());
        texts(&answer["start"]["generators"]).join(", ")
    };
    for (product, expected) in [
        ("(y^2-x^3)*(1+x+y)", "y^2-x^3"),
        ("(y^2-x^3)*(2-x*y)^2*(3+x)", "y^2-x^3"),
        ("(y^2-x^3)*(1+x)", "y^2-x^3"),
        ("(x^2-y^2)*(1+x^2+y^3)", "x^2-y^2"),
        ("y^2-x^2-x^3", "x^2-y^2+x^3"),
    ] {
        assert_eq!(at_one(&["--poly", &expanded(product)]), expected);
    }
    assert_eq!(at_one(&["--poly", "y^4-x^6", "--point", "1,1"]), "y^2-x^3");
    let sum = Ideal::parse(&expanded("(y^2-x^3)*(1+x+y)"))
        .unwrap()
        .to_string();
    assert!(!sum.contains('('), "{sum}");
}

#[test]
fn singular_finds_the_same_factors_over_q_and_over_c() {
    if !installed("Singular") {
        return;
    }
    let mut curves = sample(projective_curve(), sized(6, 120));
    let pairs = Vec::from_iter(curves.windows(2).zip([2, -1, 4, -3].into_iter().cycle()));
    let norms = pairs
        .into_iter()
        .map(|(pair, d)| format!("({})^2-({d})*({})^2", pair[0], pair[1]));
    let norms = Vec::from_iter(norms.map(|norm| norm.replace('z', "1")));
    curves
        .iter_mut()
        .for_each(|curve| *curve = expanded(&curve.replace('z', "1")));
    let (mut script, mut expected) = (
        "LIB \"absfact.lib\"; ring r = 0, (x,y), dp; poly f; def S;\n".to_owned(),
        Vec::new(),
    );
    for curve in curves.iter().chain(&norms) {
        let Ok(ideal) = Ideal::parse(&format!("{curve}+y-y")) else {
            continue;
        };
        let found = whole(&ideal.to_string());
        if !(1..=12).contains(&found.degree) {
            continue;
        }
        let powers = found
            .factors
            .iter()
            .map(|set| format!("({})^{}", set.factor, set.multiplicity));
        script += &format!(
            "setring r; f = {ideal}; simplify(f, 1) == simplify({}, 1); size(factorize(f, 1));\n\
             kill S; def S = absFactorize(f); setring S; size(absolute_factors[1]) - 1; absolute_factors[4];\n",
            Vec::from_iter(powers).join("*")
        );
        let total: u64 = found
            .factors
            .iter()
            .map(|set| set.count as u64 * set.multiplicity)
            .sum();
        let count = found.factors.len() as u64;
        expected.extend([1, count, count, total].map(|number| number.to_string()));
    }
    assert!(expected.len() > 12);
    let mut lines = singular(&script);
    lines.retain(|line| line.parse::<u64>().is_ok());
    assert_eq!(lines, expected);
}
