//! `mixed` and `--over` on the command line, and in the systems that read their scripts.

use std::process::Command;

use serde_json::{Value, json};

use crate::formats::samples::words;
use crate::support::installed;
use crate::support::program::{Run, feed, formatted, json, run, singular};

const MONOMIAL: &str = "mixed --ideal x^3,y^7 --ideal x,y^2 --to 1,3";
const QUOTIENT: &str = "--poly y^3+x^5 --over x";

fn each(list: &Value, key: &str) -> Value {
    list.as_array()
        .unwrap()
        .iter()
        .map(|entry| entry[key].clone())
        .collect()
}

#[test]
fn a_box_has_its_polytope_and_its_regions() {
    let result = json(&words(MONOMIAL));
    let polytope = json!([
        {"coefficients": [3, 1], "bound": "3/2", "components": [2]},
        {"coefficients": [7, 2], "bound": "10/3", "components": [5]},
    ]);
    assert_eq!(
        [
            &result["lct_polytope"],
            &result["regions"][0]["inequalities"]
        ],
        [&polytope; 2]
    );
    assert_eq!(result["regions"].as_array().unwrap().len(), 25);
    assert_eq!(
        result["resolution"]["divisors"],
        json!([[3, 6, 7, 14, 21], [1, 2, 2, 4, 6]])
    );
    assert_eq!(result["resolution"]["F"], json!([4, 8, 9, 18, 27]));
    assert_eq!(formatted(&words(MONOMIAL), "csv").lines().count(), 26);
}

#[test]
fn the_ideals_come_in_the_order_typed() {
    let result = json(&words(
        "mixed --ideal x,y y^2-x^3 --ideal y --poly x --at 1,1/2,0,0 --generators",
    ));
    assert_eq!(
        result["input"]["ideals"],
        json!([["x", "y"], ["y^2-x^3"], ["y"], ["x"]])
    );
    assert_eq!(
        [&result["multiplicity"], &result["generators"]],
        [&json!(1), &json!(["x", "y"])]
    );
    assert!(result.get("regions").is_none());
}

#[test]
fn another_field_point_or_chart_gives_the_same_regions() {
    let plain = json(&words("mixed y^2-x^3 x*y"));
    for call in [
        "mixed y^2-(x^2-2)^3 (x^2-2)*y --point sqrt(2),0",
        "mixed y^2-(x-a)^3 (x-a)*y --field a^3-5 --point a,0",
        "mixed y^2-sqrt(3)*x^3 sqrt(2)*x*y",
        "mixed v^2-u^3 u*v --vars u,v",
        "mixed z^2*y-x^3 x*z --vars x,y,z --point 0:1:0",
    ] {
        let result = json(&words(&format!("{call} --generators")));
        assert_eq!(
            each(&result["regions"], "point"),
            each(&plain["regions"], "point"),
            "{call}"
        );
    }
}

#[test]
fn a_saved_result_is_read_again_or_refused() {
    let saved = formatted(&words(MONOMIAL), "json");
    let again = feed(&words("mixed --graph - --to 1,3 --format json"), &saved).succeeded();
    let [first, second] = [saved, again].map(|text| serde_json::from_str::<Value>(&text).unwrap());
    assert_eq!(
        [&first["regions"], &first["resolution"]],
        [&second["regions"], &second["resolution"]]
    );
    feed(&words("--graph -"), formatted(&words(QUOTIENT), "json")).assert_refused(2, "divisors");
}

/// K is below -1 on the central component, so J(a^0) is the maximal ideal.
#[test]
fn on_a_singular_surface_the_first_ideal_may_be_proper() {
    let star = r#"{"self_intersections": [-4,-3,-3,-3,-3], "edges": [[1,2],[1,3],[1,4],[1,5]],
        "divisors": [[1,1,1,1,1], [3,1,1,1,1]]}"#;
    let result: Value =
        serde_json::from_str(&feed(&words("mixed --graph - --format json"), star).succeeded())
            .unwrap();
    assert_eq!(
        result["resolution"]["K"],
        json!(["-5/4", "-3/4", "-3/4", "-3/4", "-3/4"])
    );
    assert_eq!(result["regions"][0]["divisor"], json!([1, 1, 1, 1, 1]));
    assert_eq!(
        result["lct_polytope"],
        json!([{"coefficients": [1, 3], "bound": "3/4", "components": [1]}])
    );
}

#[test]
fn a_quotient_has_its_divisors_its_zeros_and_its_generators() {
    let result = json(&words(
        "--poly (y^3+x^5)*y^2 --over x*y^2 --to 3 --generators",
    ));
    assert_eq!(
        each(&result["jumps"], "lambda"),
        json!(["2/3", "11/12", "1", "23/12", "2", "3"])
    );
    assert_eq!(result["jumps"][1]["generators"], json!(["y", "x^2"]));
    let values =
        |list: &Value| Vec::from_iter(list.as_array().unwrap().iter().map(|v| v.as_i64().unwrap()));
    let [f, g] = [0, 1].map(|k| values(&result["resolution"]["divisors"][k]));
    assert_eq!(
        values(&result["resolution"]["zeros"]),
        Vec::from_iter(f.iter().zip(g).map(|(f, g)| 0.max(f - g)))
    );
    let moved = json(&words(
        "--poly y^3+(x^2-2)^5 --over x^2-2 --point sqrt(2),0 --to 3 --numbers-only",
    ));
    assert_eq!(
        each(&moved["jumps"], "multiplicity"),
        each(&result["jumps"], "multiplicity")
    );
}

#[test]
fn what_makes_no_sense_is_refused() {
    for (call, cause) in [
        ("mixed", "no input"),
        ("mixed x y --at 1", "one exponent"),
        ("mixed x y --at 1,-1", "negative"),
        ("mixed x y --to -1,1", "negative"),
        ("mixed x y x+y --to 1,1", "two ideals"),
        ("mixed x y x+y --to 1,1,1", "two ideals"),
        ("mixed x y x+y --format svg", "two ideals"),
        ("mixed x y --to 0,1 --format tikz", "length 0"),
        ("mixed x --poly 0", "zero"),
        ("mixed x --poly 0,5*y", "comma"),
        ("x --over x,y", "comma"),
        ("x --over 0", "zero"),
        ("x --over y --critical", "antinef"),
        ("x --over y --algorithm tucker", "antinef"),
        ("x --over y --global", "quotient"),
        ("invariants x --over y", "quotient"),
        ("closure x --over y", "quotient"),
        ("points x --over y", "quotient"),
        ("threshold x --over y --of x", "quotient"),
        ("--graph - --over y", "--over"),
    ] {
        let refusal = run(&words(call));
        refusal.assert_refused(2, cause);
        assert_eq!(refusal.out, "", "{call}");
    }
}

#[test]
fn a_unit_ideal_and_a_quotient_without_zeros_get_a_note() {
    assert!(
        run(&words("mixed x 1+y"))
            .err
            .contains("ideal 2 does not vanish")
    );
    assert!(run(&words("x --over x*y")).err.contains("no jumps"));
}

#[test]
fn tables_fit_eighty_columns() {
    let lines = Vec::from_iter((1..40).map(|k| format!("y-{k}*x"))).join(" ");
    for call in [
        MONOMIAL,
        QUOTIENT,
        "mixed y^2-x^41 x^3-y^20 --at 1,1 --to 1,1",
        &format!("mixed {lines}"),
    ] {
        let table = run(&words(call)).succeeded();
        assert!(
            table.lines().all(|line| line.chars().count() <= 80),
            "{table}"
        );
    }
}

/// Below (1, 1) the ideals have finite colength, which grows by the multiplicities along a chain.
#[test]
fn singular_finds_the_colengths_of_the_generators() {
    if !installed("Singular") {
        return;
    }
    let call = words("mixed y^2-a*x^3 (y-x)^2*x-x^6 --field a^2-2 --to 0.99,0.99 --generators");
    let lengths =
        "for (int k = 1; k <= size(miRegionGenerators); k++) { vdim(std(miRegionGenerators[k])); }";
    let result = json(&call);
    let graph = mult_ideals::Resolution::read(result.to_string().as_bytes()).unwrap();
    let colength = |region: &Value| {
        let divisor = region["divisor"]
            .as_array()
            .unwrap()
            .iter()
            .map(|v| v.as_i64().unwrap());
        graph
            .colength(&divisor.collect())
            .unwrap()
            .unwrap()
            .to_string()
    };
    let ours = Vec::from_iter(result["regions"].as_array().unwrap().iter().map(colength));
    assert_eq!(singular(&(formatted(&call, "singular") + lengths)), ours);

    let call = words("--poly (y^2-2*x^2)^3+x^9 --over y^2-x^3 --to 0.99 --generators");
    let growth = "int last; for (int k = 1; k <= size(miLambda); k++) {
        vdim(std(miGenerators[k])) - last; last = vdim(std(miGenerators[k])); }";
    let ours = each(&json(&call)["jumps"], "multiplicity");
    let theirs = singular(&(formatted(&call, "singular") + growth));
    assert!(theirs.len() > 1);
    assert_eq!(format!("[{}]", theirs.join(",")), ours.to_string());
}

#[test]
fn macaulay2_reads_the_regions() {
    if installed("M2") {
        let script = formatted(&words(&format!("{MONOMIAL} --generators")), "m2")
            + r##"print toString(#miRegions, miRegions#2#"generators" == miIdeal2, miLctPolytope#1#"bound")"##;
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, script).unwrap();
        let out = Run::of(Command::new("M2").arg("--script").arg(file.path()), b"").succeeded();
        assert_eq!(out.replace(' ', "").trim(), "(25,true,10/3)");
    }
}
