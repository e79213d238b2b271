//! Whole curves, beside a live Singular and a live Macaulay2.

use std::process::Command;

use serde_json::Value;

use super::large_curves;
use crate::fields::{alone, texts};
use crate::support::curves::{projective_curve, sample};
use crate::support::program::{Run, singular};
use crate::support::{corpus, equations, installed, sized, thinned};

fn listed(ideal: &Value) -> String {
    texts(&ideal["generators"]).join(",")
}

#[test]
fn singular_finds_the_same_genus() {
    if !installed("Singular") {
        return;
    }
    let (mut script, mut expected) = (
        "LIB \"normal.lib\"; ring r = 0, (x,y,z), dp;\n".to_owned(),
        Vec::new(),
    );
    for curve in sample(projective_curve(), sized(6, 30)) {
        let answer = alone(&["points", "--vars", "x,y,z", "--poly", &curve]);
        if let Some(genus) = answer["genus"].as_i64() {
            script += &format!("genus(ideal({}));\n", listed(&answer["input"]));
            expected.push((genus - answer["components"].as_i64().unwrap() + 1).to_string());
        }
    }
    assert!(expected.len() > sized(2, 20));
    assert_eq!(singular(&script), expected);
}

#[test]
fn singular_finds_the_same_adjoint_ideal() {
    if !installed("Singular") {
        return;
    }
    let curves = [
        "(x^2+y^2)^3+(y^3+z^3)^2",
        "y^2*z^4-(x^2-2*z^2)^3",
        "y^5-x^2*(x-z)^3",
        "(x^2+y^2-z^2)^3+27*x^2*y^2*z^2",
        "(x^2+y^2)^2+3*x^2*y*z-y^3*z",
        "(y*z-x^2)^2-x*y^3",
    ];
    let mut script =
        "LIB \"paraplanecurves.lib\"; ring r = 0, (x,y,z), dp; ideal a, b;\n".to_owned();
    for curve in curves {
        let ours = listed(&alone(&["adjoint", "--global", "--poly", curve]));
        script += &format!(
            "a = std(adjointIdeal({curve})); b = std(ideal({ours}));\nsize(reduce(a, b)) + size(reduce(b, a));\n"
        );
    }
    assert_eq!(singular(&script), curves.map(|_| "0"));
}

#[test]
#[ignore = "long"]
fn singular_finds_the_colength_of_each_multiplier_ideal_of_the_corpus() {
    if !installed("Singular") {
        return;
    }
    let mut script = "ring affine = 0, (x,y), dp; ring projective = 0, (x,y,z), dp;\n".to_owned();
    let mut expected = Vec::new();
    for case in corpus(&["plane"])
        .iter()
        .filter(|case| case.get("colengths").is_some())
    {
        let curve = equations(case);
        let ring = if curve.contains('z') {
            "projective"
        } else {
            "affine"
        };
        let chain = alone(&[
            "--global",
            "--poly",
            curve,
            "--to",
            "0.9999",
            "--generators",
        ]);
        for jump in chain["jumps"].as_array().unwrap() {
            script += &format!("setring {ring}; mult(std(ideal({})));\n", listed(jump));
            expected.push(case["colengths"][jump["lambda"].as_str().unwrap()].to_string());
        }
    }
    assert_eq!(singular(&script), expected);
}

#[test]
#[ignore = "long"]
fn the_adjoint_ideal_of_a_double_cover_is_that_of_the_curve_below() {
    if installed("Singular") {
        let curve = equations(&large_curves("rational-8")[0]).to_owned();
        let adjoint = |curve: &str| listed(&alone(&["adjoint", "--global", "--poly", curve]));
        let (below, above) = (
            adjoint(&curve).replace('y', "(y^2)"),
            adjoint(&curve.replace('y', "(y^2)")),
        );
        let script = format!(
            "ring r = 0, (x,y), dp; ideal a = std(ideal({above})); vdim(a); size(reduce(ideal({below}), a));"
        );
        assert_eq!(singular(&script), ["42", "0"]);
    }
}

/// Each claim is `true` in Macaulay2, in the ring Q[x, y].
fn assert_in_macaulay2(claims: &[String]) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("claims.m2");
    let lines = String::from_iter(claims.iter().map(|claim| format!("print({claim});\n")));
    std::fs::write(
        &file,
        format!("needsPackage \"Dmodules\"; R = QQ[x,y];\n{lines}"),
    )
    .unwrap();
    let printed = Run::of(Command::new("M2").arg("--script").arg(file), b"").succeeded();
    assert_eq!(printed.lines().count(), claims.len());
    for (line, claim) in printed.lines().zip(claims) {
        assert_eq!(line, "true", "{claim}");
    }
}

#[test]
#[ignore = "long"]
fn d_modules_give_the_same_multiplier_ideals() {
    if !installed("M2") {
        return;
    }
    let mut claims = Vec::new();
    for ideal in thinned(
        [
            "y^2-(x^2-2)^3",
            "y^2-x^3*(x-1)^2",
            "(x^2+1)*y*(y-1)^2",
            "y*(y^2-(x^2+1)^2)",
            "(x^2-2)^2, y^2",
            "x^2*(x-1), x*y",
        ],
        3,
    ) {
        let chain = alone(&["--global", "--ideal", ideal, "--to", "1.6", "--generators"]);
        let mut before = listed(&chain["start"]);
        for jump in chain["jumps"].as_array().unwrap() {
            let (lambda, at) = (jump["lambda"].as_str().unwrap(), listed(jump));
            claims.push(format!(
                "multiplierIdeal(ideal({ideal}), {{{lambda}-1/100, {lambda}+0/1}}) == {{ideal(0_R+{before}), ideal({at})}}"
            ));
            before = at;
        }
    }
    assert!(claims.len() > sized(2, 10));
    assert_in_macaulay2(&claims);
}

#[test]
#[ignore = "long"]
fn macaulay2_finds_the_same_integral_closures() {
    if installed("M2") {
        let claim = |ideal| {
            let ours = listed(&alone(&["closure", "--global", "--ideal", ideal]));
            format!("integralClosure ideal({ideal}) == ideal({ours})")
        };
        let ideals = [
            "(x^2-2)^2, y^3",
            "x^3*(x-1)^2, x*y^2",
            "(x^2+y^2-1)^2, (x-y)^2",
            "y^2-x^3, y*(x^2-x)",
        ];
        assert_in_macaulay2(&ideals.map(claim));
    }
}
