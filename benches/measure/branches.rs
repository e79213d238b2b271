//! Puiseux series beside those of Singular's `puiseux`, and parametrised input, in processor time.

use crate::clock::{self, as_json, processor_time, show};

/// Each curve with the degree in x of its series, and the greatest ramification of its branches.
const CURVES: [(&str, u32, u32); 4] = [
    ("y^2-x^3-x^4", 100, 2),
    ("(y^2-x^3)^2-4*x^5*y-x^7+y^5", 20, 4),
    ("y^5-x^7+x^3*y^3", 10, 5),
    ("(y^3-x^5)^2-x^9*y+x*y^6", 10, 6),
];

/// The seconds of Singular's call, unless it runs out of time.
fn singular(curve: &str, degree: u32) -> Option<f64> {
    let script = format!(
        "LIB \"puiseuxexpansions.lib\"; ring r = 0, (x,y), dp; poly f = {curve};
        system(\"--ticks-per-sec\", 1000); system(\"alarm\", 60);
        int began = timer; list p = puiseux(f, {degree}, 1); \"@\" + string(timer - began); quit;"
    );
    let output = clock::singular(&script);
    let milliseconds: f64 = output.split_once('@')?.1.trim().parse().ok()?;
    Some(milliseconds / 1e3)
}

pub fn all() {
    if which::which("Singular").is_ok() {
        clock::heading(&[
            "Puiseux series of",
            "Up to",
            "Singular",
            "Ours",
            "Theirs / ours",
        ]);
        for (curve, degree, ramification) in CURVES {
            let order = (degree * ramification + 1).to_string();
            let ours = processor_time(&as_json(&["branches", curve, "--order", &order]));
            let [theirs, ratio] = match singular(curve, degree) {
                Some(theirs) => [show(theirs), format!("{:.0}", theirs / ours)],
                None => ["no answer".into(), String::new()],
            };
            println!(
                "| {curve} | x^{degree} | {theirs} | {} | {ratio} |",
                show(ours)
            );
        }
    }
    let line = |case: serde_json::Value| {
        let pairs = case["branches"].as_array().expect("branches").iter();
        let pairs = pairs.map(|pair| format!("{}, {}", pair[0], pair[1]).replace('"', ""));
        format!("param({})", Vec::from_iter(pairs).join("; "))
    };
    let file = clock::file(clock::cases("corpus/parametrised").into_iter().map(line));
    let time = processor_time(&as_json(&["batch", file, "--to", "0", "--jobs", "1"]));
    println!(
        "\nThe parametrised curves of the corpus are resolved in {}.",
        show(time)
    );
}
