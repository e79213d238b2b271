//! `compare` on 2,000 generated curves and 500 ideals. It prints each line that differs.

use std::process::Command;

use crate::clock::{self, PROGRAM};
use crate::curves::{curve, ideal, sample};

pub fn run() {
    let ideals = sample(ideal(), 500)
        .into_iter()
        .map(|generators| generators.join(", "));
    for (kind, lines) in [
        ("curves", sample(curve(), 2000)),
        ("ideals", ideals.collect()),
    ] {
        let arguments = [
            "compare",
            clock::file(lines),
            "--timeout",
            "2",
            "--format",
            "json",
        ];
        let output = Command::new(PROGRAM)
            .args(arguments)
            .output()
            .expect("a process");
        print!("{kind}: {}", String::from_utf8_lossy(&output.stderr));
        for line in String::from_utf8_lossy(&output.stdout).lines() {
            let record: serde_json::Value = serde_json::from_str(line).expect("JSON");
            if record["outcome"] == "differ" || record["outcome"] == "Singular failed" {
                println!(
                    "{} {} {}",
                    record["input"]["generators"], record["differences"], record["reason"]
                );
            }
        }
        assert_ne!(output.status.code(), Some(1), "the resolvers differ");
    }
}
