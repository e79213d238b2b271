//! The regions of a box: their time and memory at about 10,000, and at ten times as many.

use crate::clock::{self, megabytes, ours, show};

/// Two ideals, and the corners of two boxes. The second has about ten times the regions of the first.
pub const BOXES: [([&str; 2], [&str; 2]); 4] = [
    (["y^2-x^3", "x^2-y^3"], ["36,36", "114,114"]),
    (["y^5-x^7", "x^4-y^9"], ["8,8", "26,25"]),
    (["x^7, y^17", "x^13, y^5"], ["1.85,1.85", "4.8,4.8"]),
    (
        ["(y^2-x^3)^2-x^5*y, x^20", "y^3-x^31"],
        ["2.5,2.5", "6.7,6.7"],
    ),
];

fn row(ideals: [&str; 2], corners: [&str; 2]) {
    let [small, large] = corners.map(|to| {
        let arguments = [
            "mixed", "--ideal", ideals[0], "--ideal", ideals[1], "--to", to, "--format", "json",
        ];
        let (time, memory) = (ours(3, &arguments), megabytes(&arguments));
        (
            clock::output().matches("\"inequalities\"").count(),
            time,
            memory,
        )
    });
    let cell = |(count, time, memory): (usize, f64, f64)| {
        format!("{count} in {}, {memory:.0} MB", show(time))
    };
    let growth = 10.0 * (large.1 / large.0 as f64) / (small.1 / small.0 as f64);
    println!(
        "| ({}) and ({}) | {} | {} | {growth:.1} |",
        ideals[0],
        ideals[1],
        cell(small),
        cell(large)
    );
    assert!(
        small.0 >= 10_000 && large.0 >= 9 * small.0,
        "the boxes are too small"
    );
    assert!(small.1 < 1.0 && growth <= 15.0, "the regions are too slow");
}

pub fn all() {
    clock::heading(&[
        "Ideals",
        "Regions",
        "In a larger box",
        "Time for ten times the regions",
    ]);
    for (ideals, corners) in BOXES {
        row(ideals, corners);
    }
}
