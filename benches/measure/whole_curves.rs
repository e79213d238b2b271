//! `points` on ordinary curves, each beside a neighbour that is easy, or beside the last release.

use crate::clock::{self, show};
use crate::release;

/// Coefficients from -9 to 9 that look random, and are never 0.
pub fn coefficients() -> impl Iterator<Item = i64> {
    let next = |state: &u64| {
        Some(
            state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1),
        )
    };
    let states = std::iter::successors(Some(1), next).skip(2);
    states
        .map(|state| (state >> 33) as i64 % 19 - 9)
        .filter(|&c| c != 0)
}

/// A polynomial with every term whose degree lies in the range.
pub fn dense([least, most]: [u32; 2], coefficients: &mut impl Iterator<Item = i64>) -> String {
    let monomials = (least..=most).flat_map(|d| (0..=d).map(move |j| (d - j, j)));
    let terms = monomials
        .zip(coefficients)
        .map(|((i, j), c)| format!("{c:+}*x^{i}*y^{j}"));
    format!("({})", String::from_iter(terms))
}

fn arguments(curve: &str) -> [&str; 5] {
    ["points", "--poly", curve, "--format", "json"]
}

/// Prints a row, once the curve has been found to have so many components and this genus.
fn row(name: &str, curve: &str, expected: [u32; 2], beside: &str, theirs: Option<f64>) {
    let arguments = arguments(curve);
    let (memory, ours) = (
        clock::megabytes(&arguments),
        clock::processor_time(&arguments),
    );
    let answer = clock::answer();
    assert_eq!(
        [&answer["components"], &answer["genus"]],
        expected.each_ref(),
        "{name}"
    );
    let theirs = theirs.map_or("|".into(), |time| {
        format!("{} | {:.2}", show(time), ours / time)
    });
    println!(
        "| {name} | {} | {memory:.0} MB | {beside} | {theirs} |",
        show(ours)
    );
}

pub fn all() {
    clock::heading(&[
        "Curve",
        "Time",
        "Peak memory",
        "Beside",
        "Its time",
        "Ratio",
    ]);
    let time = |curve: &str| Some(clock::processor_time(&arguments(curve)));
    for (curve, genus, neighbour) in [
        ("y^2-x^60-x-1", 29, "y^2-x^61-x-1"),
        ("y^2-x^1000-x-1", 499, "y^2-x^999-x-1"),
        ("y^3-x^45-1", 43, "y^3-x^46-1"),
        ("x^2-y^1000-y-1", 499, "y^2-x^999-x-1"),
    ] {
        row(
            &format!("`{curve}`"),
            curve,
            [1, genus],
            &format!("`{neighbour}`"),
            time(neighbour),
        );
    }

    let mut random = coefficients();
    let mut next = |degrees| dense(degrees, &mut random);
    let lines = Vec::from_iter((1..=30).map(|k| format!("({k}*x+{})", next([0, 1]))));
    let conics = Vec::from_iter((0..15).map(|_| next([0, 2])));
    let pair = |k| format!("((x+{k}*y)^2-2*({k}*x+{})^2)", next([0, 1]));
    let pairs = Vec::from_iter((1..=15).map(pair));
    for (name, factors, components) in [
        ("30 lines", lines, 30),
        ("15 conics", conics, 15),
        ("15 pairs of conjugate lines", pairs, 30),
    ] {
        let product = factors.join("*");
        let sum = mult_ideals::Ideal::parse(&format!("{product}+x-x")).expect("a curve");
        let name = format!("{name}, multiplied out");
        row(
            &name,
            &sum.to_string(),
            [components, 0],
            "the product",
            time(&product),
        );
    }

    let released = release::built(release::LAST_RELEASE);
    for degree in [40, 60, 100] {
        let curve = next([2, degree]);
        let theirs = (degree < 100).then(|| clock::processor(&released, &arguments(&curve)));
        let name = format!("dense of degree {degree}, with one node");
        let genus = (degree - 1) * (degree - 2) / 2 - 1;
        row(&name, &curve, [1, genus], "the last release", theirs);
    }
}
