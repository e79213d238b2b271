//! Ideals and invariants of the whole plane, and many ideals at once, each beside a neighbour.

use crate::clock::{self, PROGRAM, show};
use crate::release;
use crate::whole_curves::{coefficients, dense};

/// Ours beside another command, of which it may take the `most` times as long.
fn row(what: &str, arguments: &[&str], (program, beside): (&str, &[&str]), most: f64) {
    let theirs = clock::median_of(3, || clock::processor(program, beside));
    let (ours, memory) = (
        clock::processor_time(arguments),
        clock::megabytes(arguments),
    );
    let ratio = ours / theirs;
    println!(
        "| {what} | {}, {memory:.0} MB | {} | {ratio:.2} | {most}: {} |",
        show(ours),
        show(theirs),
        clock::verdict(ratio <= most && memory < 200.0)
    );
}

pub fn all() {
    clock::heading(&[
        "Work, and what it is set beside",
        "Time",
        "Beside",
        "Ratio",
        "Target",
    ]);
    for curve in ["y^30-x^31", "y^60-x^61"] {
        let local = [curve, "--to", "1", "--generators"];
        let what = format!("`--global` generators of `{curve}` up to 1; the origin");
        row(
            &what,
            &[&["--global"], &local[..]].concat(),
            (PROGRAM, &local),
            5.0,
        );
    }
    for n in [15, 20, 30] {
        let lines = format!("(x^{n}-y^{n})*(y^{n}-z^{n})*(z^{n}-x^{n})");
        let what = format!("`invariants --global` on the Fermat arrangement, n = {n}; `points`");
        row(
            &what,
            &["invariants", "--global", &lines],
            (PROGRAM, &["points", &lines]),
            10.0,
        );
    }

    let mut random = coefficients();
    let [g, h] = [(); 2].map(|()| dense([0, 5], &mut random));
    let ideal = format!("{g}^2,{h}^3");
    let arguments = ["--global", "--ideal", &ideal, "--generators"];
    let released = release::built(release::LAST_RELEASE);
    let generators = |program: &str| {
        clock::process(program, &clock::as_json(&arguments));
        clock::answer()["jumps"].take()
    };
    assert!(
        generators(PROGRAM) == generators(&released),
        "the generators differ"
    );
    let what = "`--global` generators of (g², h³), dense quintics; the last release";
    row(what, &arguments, (&released, &arguments), 0.1);

    let curves = Vec::from_iter((1..=40).map(|k| format!("--poly=y-x^{k}")));
    let mixed = Vec::from_iter(
        ["mixed"]
            .into_iter()
            .chain(curves.iter().map(String::as_str)),
    );
    row(
        "`mixed` on 40 curves `y-x^k`; on 4",
        &mixed,
        (PROGRAM, &mixed[..5]),
        50.0,
    );
}
