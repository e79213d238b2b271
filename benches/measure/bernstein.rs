//! Bernstein-Sato polynomials, in processor time: beside Singular, and as the Milnor number grows.

use std::collections::BTreeSet;

use crate::clock::{self, PROGRAM, as_json, megabytes, processor_time, show, verdict};
use crate::curves::{sample, substitute};
use crate::deformations::{deformed, generic};

/// Each root with its multiplicity.
type Roots = BTreeSet<String>;

fn ours(curve: &str) -> Roots {
    clock::process(PROGRAM, &as_json(&["bernstein", "--poly", curve]));
    let answer = clock::answer();
    let roots = answer["roots"].as_array().expect("roots").iter();
    roots
        .map(|root| format!("{} {}", root["value"], root["multiplicity"]).replace('"', ""))
        .collect()
}

/// The seconds of Singular's call, unless it runs out of time. Its roots must be ours.
fn singular(curve: &str, patience: u32) -> Option<f64> {
    let script = format!(
        "LIB \"gmssing.lib\"; ring r = 0, (x,y), ds; poly f = {curve};
        system(\"--ticks-per-sec\", 1000); system(\"alarm\", {patience});
        int began = timer; list b = bernstein(f); \"@\" + string(timer - began);
        for (int k = 1; k <= ncols(b[1]); k++) {{ string(b[1][k]) + \" \" + string(b[2][k]); }}
        quit;"
    );
    let output = clock::singular(&script);
    let mut lines = output.split_once('@')?.1.lines();
    let milliseconds: f64 = lines.next()?.parse().expect("a time");
    assert_eq!(
        Roots::from_iter(lines.map(String::from)),
        ours(curve),
        "Singular differs on {curve}"
    );
    Some(milliseconds / 1e3)
}

fn beside_singular() {
    let mut cases = clock::cases("corpus/analytic");
    cases.sort_by_key(|case| std::cmp::Reverse(case["singular_ms"].as_u64()));
    clock::heading(&[
        "Curve of the corpus",
        "Singular",
        "Ours",
        "Theirs / ours",
        "100 times",
    ]);
    for case in &cases[..5] {
        let curve = case["poly"].as_str().expect("a curve");
        let theirs = singular(curve, 600).expect("an answer from Singular");
        let ours = processor_time(&as_json(&["bernstein", curve]));
        println!(
            "| μ = {}, τ = {} | {} | {} | {:.0} | {} |",
            case["milnor"],
            case["tjurina"],
            show(theirs),
            show(ours),
            theirs / ours,
            verdict(theirs >= 100.0 * ours)
        );
    }
}

fn cost(curve: &str) -> (f64, f64) {
    let arguments = as_json(&["bernstein", curve]);
    (processor_time(&arguments), megabytes(&arguments))
}

pub fn all() {
    if which::which("Singular").is_ok() {
        beside_singular();
    }
    clock::heading(&["Curve", "Time", "Memory", "Target"]);
    for (name, curve, seconds) in [
        ("x⁷+y⁹+x⁵y³+x⁴y⁵", "x^7+y^9+x^5*y^3+x^4*y^5".into(), 1.0),
        ("x¹⁰+y¹¹, generic", generic(10, 11), 30.0),
    ] {
        let (time, memory) = cost(&curve);
        let verdict = verdict(time < seconds && memory < 500.0);
        println!(
            "| {name} | {} | {memory:.0} MB | {seconds} s: {verdict} |",
            show(time)
        );
    }
    // A root that stays is harder to prove than one that drops.
    clock::heading(&[
        "xⁿ+yⁿ⁺¹",
        "μ",
        "Generic",
        "Plus one term",
        "In other coordinates",
    ]);
    for n in [5, 10, 20, 40] {
        let plain = format!("x^{n}+y^{}", n + 1);
        let curves = [
            generic(n, n + 1),
            format!("{plain}+x^{}*y^3", n - 2),
            substitute(&plain, ["2*x-y+x*y", "x+3*y+x^2"]),
        ];
        let [generic, sparse, twisted] = curves.map(|curve| {
            let (time, memory) = cost(&curve);
            format!("{}, {memory:.0} MB", show(time))
        });
        println!(
            "| n = {n} | {} | {generic} | {sparse} | {twisted} |",
            n * (n - 1)
        );
    }
}

/// Random curves, for which Singular has 5 s each.
pub fn campaign() {
    let mut curves = sample(deformed(), 600);
    curves.retain(|curve| clock::resolve(curve).is_reduced_curve());
    let agree = curves.iter().filter_map(|curve| singular(curve, 5)).count();
    println!(
        "\nOf {} curves, Singular finished {agree}, and agrees on those.",
        curves.len()
    );
}
