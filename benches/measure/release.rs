//! Beside the last release, which is built from the history: speed, and the time to compile.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use mult_ideals::Ideal;

use crate::clock::{self, PROGRAM, fixture, median, process, seconds, show};
use crate::curves::{curve, sample};
use crate::{growth, mixed, plane, targets};

pub const LAST_RELEASE: &str = "d97b9de";

fn run(command: &mut Command) {
    let output = command.output().expect("a process");
    assert!(output.status.success(), "{command:?} failed: {output:?}");
}

/// The files of a commit, in a folder of this name under `target`.
fn checkout(commit: &str, name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if !folder.exists() {
        fs::create_dir_all(&folder).expect("a folder");
        let script = "git archive \"$1\" | tar -x -C \"$2\"";
        let mut shell = Command::new("sh");
        shell.args(["-c", script, "sh", commit]).arg(&folder);
        run(shell.current_dir(env!("CARGO_MANIFEST_DIR")));
        // Without this it would be taken for a part of the workspace around it.
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).expect("a manifest");
        if !manifest.contains("[workspace]") {
            fs::write(folder.join("Cargo.toml"), manifest + "[workspace]\n").expect("a manifest");
        }
    }
    folder
}

fn cargo(folder: &Path, arguments: &[&str]) -> f64 {
    let mut command = Command::new(env!("CARGO"));
    command.args(arguments).current_dir(folder);
    seconds(|| run(command.env_remove("CARGO_TARGET_DIR")))
}

/// The README's two commands on a clean checkout, with the crates fetched already.
pub fn first_minutes() {
    clock::heading(&["Commit", "`cargo run --release`", "Then `cargo test`"]);
    for commit in [LAST_RELEASE, "HEAD"] {
        let folder = checkout(commit, "clean");
        cargo(&folder, &["fetch"]);
        let example = ["run", "--release", "--", "--poly", "(x^2-y^3)*(y^2-x^3)"];
        let [first, second] = [&example[..], &["test"]].map(|command| cargo(&folder, command));
        println!("| {commit} | {first:.0} s | {second:.0} s |");
        fs::remove_dir_all(folder).expect("a folder");
    }
}

/// A released program.
struct Released {
    program: String,
}

/// The program of a commit. `$MULT_IDEALS_COMMIT`, such as `$MULT_IDEALS_d97b9de`, may name one that is built.
pub fn built(commit: &str) -> String {
    std::env::var(format!("MULT_IDEALS_{commit}")).unwrap_or_else(|_| {
        let folder = checkout(commit, commit);
        cargo(&folder, &["build", "--release"]);
        format!("{}/target/release/mult-ideals", folder.display())
    })
}

impl Released {
    /// Its median time and ours. The two take turns, so that they meet the same machine.
    fn times(&self, runs: usize, arguments: &[&str]) -> [f64; 2] {
        let pairs =
            Vec::from_iter((0..runs).map(|_| {
                [&self.program, PROGRAM].map(|program| clock::processor(program, arguments))
            }));
        [0, 1].map(|k| median(pairs.iter().map(|pair| pair[k]).collect()))
    }

    /// The same as JSON, of which both must agree on the values under `keys`.
    fn row(&self, work: &str, runs: usize, arguments: &[&str], keys: &[&str]) {
        let arguments = [arguments, &["--format", "json"]].concat();
        let [theirs, ours] = [&self.program, PROGRAM].map(|program| {
            if keys.is_empty() {
                return Vec::new();
            }
            process(program, &arguments);
            let output = clock::output();
            let records = serde_json::Deserializer::from_str(&output).into_iter();
            let values = records.flat_map(|record| {
                let record: serde_json::Value = record.expect("JSON");
                keys.iter()
                    .map(move |key| record.get(key).expect("a key").to_string())
            });
            Vec::from_iter(values)
        });
        assert!(theirs == ours, "{work}: the answers differ");
        let [theirs, ours] = self.times(runs, &arguments);
        println!(
            "| {work} | {} | {} | {:.2} |",
            show(theirs),
            show(ours),
            theirs / ours
        );
    }
}

/// The partial derivatives of a product, multiplied out.
fn gradient(factors: &[[&str; 3]]) -> String {
    let partial = |variable: usize| {
        let term = |derived: usize| {
            let part = |(k, factor): (usize, &[&str; 3])| {
                format!("({})", factor[if k == derived { variable } else { 0 }])
            };
            Vec::from_iter(factors.iter().enumerate().map(part)).join("*")
        };
        let sum = Vec::from_iter((0..factors.len()).map(term)).join("+");
        Ideal::parse(&sum).expect("a polynomial").to_string()
    };
    format!("{}, {}", partial(1), partial(2))
}

fn rows(released: &Released) {
    clock::heading(&["Work, as JSON", LAST_RELEASE, "Today", "Times as fast"]);
    let graph = fixture("bench/thirty-five.json");
    released.row(
        "the two cusps",
        5,
        &["--poly", "(x^2-y^3)*(y^2-x^3)"],
        &["jumps"],
    );
    released.row("35 vertices, (0, 2]", 5, &["--graph", &graph], &["jumps"]);
    for n in [10_001, 100_001] {
        let curve = format!("y^2-x^{n}");
        released.row(
            &format!("`{curve} --at 0.9`"),
            3,
            &["--poly", &curve, "--at", "0.9"],
            &["start"],
        );
    }
    let tail = ["--poly", "y^2-x^20001"];
    released.row(
        "`resolve y^2-x^20001`",
        5,
        &[&["resolve"], &tail[..]].concat(),
        &["resolution"],
    );
    let arguments = [&tail[..], &["--at", "0.9", "--generators"]].concat();
    released.row(
        "`y^2-x^20001 --at 0.9 --generators`",
        5,
        &arguments,
        &["start"],
    );
    let ideal = gradient(&[
        ["y^3-x^7", "-7*x^6", "3*y^2"],
        ["y^4-x^11", "-11*x^10", "4*y^3"],
        ["y^5-x^13", "-13*x^12", "5*y^4"],
        [
            "(y^3-x^8)^5-7*x^35*y^2+x^45",
            "-40*x^7*(y^3-x^8)^4-245*x^34*y^2+45*x^44",
            "15*y^2*(y^3-x^8)^4-14*x^35*y",
        ],
        [
            "(y^5-x^12)^4-3*x^41*y^3+x^53",
            "-48*x^11*(y^5-x^12)^3-123*x^40*y^3+53*x^52",
            "20*y^4*(y^5-x^12)^3-9*x^41*y^2",
        ],
    ]);
    released.row(
        "`closure` of a gradient ideal of degree 128",
        3,
        &["closure", "--ideal", &ideal],
        &["colength"],
    );
    for n in [100, 1000] {
        let product = Vec::from_iter((1..=n).map(|k| format!("(y-{k}*x+x^2)"))).join("*");
        released.row(
            &format!("{n} factors `(y-k*x+x^2)`"),
            5,
            &["--poly", &product, "--numbers-only"],
            &["jumps"],
        );
    }
    released.row(
        "`(x+y)^3000+x^3001`",
        1,
        &["resolve", "--poly", "(x+y)^3000+x^3001"],
        &["resolution"],
    );
    let input = clock::file(sample(curve(), 20_000));
    let batch = ["batch", input, "--numbers-only", "--to", "1", "--jobs", "1"];
    released.row(
        "`batch --numbers-only --to 1 --jobs 1`, 20,000 curves",
        5,
        &batch,
        &["jumps"],
    );
}

/// The command lines of every benchmark in the plane beside the last release, in processor time.
pub fn last() {
    let released = Released {
        program: built(LAST_RELEASE),
    };
    rows(&released);
    released.row(
        "the start of the process, on `x`",
        5,
        &["--poly", "x"],
        &["jumps"],
    );
    released.row(
        "`(y^2-x^3)^5+x^18`, with generators",
        5,
        &targets::GENERATORS,
        &["jumps"],
    );
    let input = clock::file(clock::corpus(&["curves", "ideals", "hard"]));
    let resolving = ["batch", input, "--numbers-only", "--to", "0", "--jobs", "1"];
    released.row("resolving the corpus", 5, &resolving, &["lct"]);
    growth::families(|what, size, arguments| {
        let arguments = arguments(size);
        let arguments = Vec::from_iter(arguments.iter().map(String::as_str));
        released.row(&format!("{what}, at n = {size}"), 3, &arguments, &[]);
    });
    for (name, form) in plane::curves() {
        for (command, key) in plane::COMMANDS.into_iter().zip(["genus", "generators"]) {
            let work = format!("`{}` on {name}", command.join(" "));
            released.row(&work, 3, &[command, &["--poly", &form]].concat(), &[key]);
        }
    }
    for ([a, b], [to, _]) in mixed::BOXES {
        let arguments = ["mixed", "--ideal", a, "--ideal", b, "--to", to];
        released.row(
            &format!("the regions of ({a}) and ({b})"),
            3,
            &arguments,
            &[],
        );
    }
}
