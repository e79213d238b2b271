//! Timing functions and processes.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::Instant;

use mult_ideals::{Ideal, Resolution};
use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_mult-ideals");
/// Where a process's output goes, in the scratch folder.
pub const OUTPUT: &str = "output";

pub fn fixture(name: &str) -> String {
    format!("{}/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// The equations of these files of the corpus.
pub fn corpus(names: &[&str]) -> Vec<String> {
    let read = |name: &&str| {
        fs::read_to_string(fixture(&format!("corpus/{name}.jsonl"))).expect("the corpus")
    };
    let equations = |line: &str| {
        let case: Value = serde_json::from_str(line).expect("a case");
        case["poly"]
            .as_str()
            .or(case["ideal"].as_str())
            .expect("equations")
            .to_owned()
    };
    names
        .iter()
        .flat_map(|name| Vec::from_iter(read(name).lines().map(equations)))
        .collect()
}

pub fn resolve(text: &str) -> Resolution {
    Ideal::parse(text)
        .and_then(|ideal| ideal.resolve())
        .expect("a resolution")
}

pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed().as_secs_f64()
}

pub fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

pub fn median_of(runs: usize, mut time: impl FnMut() -> f64) -> f64 {
    median((0..runs).map(|_| time()).collect())
}

/// The output file, emptied before the clock starts.
pub fn fresh_output() -> File {
    let _ = fs::remove_file(OUTPUT);
    File::create(OUTPUT).expect("an output file")
}

/// The seconds that a whole process takes, writing to [`OUTPUT`].
pub fn process(program: &str, arguments: &[&str]) -> f64 {
    let mut command = Command::new(program);
    command
        .args(arguments)
        .stdin(Stdio::null())
        .stdout(fresh_output())
        .stderr(Stdio::null());
    seconds(|| {
        assert!(
            command.status().expect("a process").success(),
            "{program} {arguments:?} failed"
        )
    })
}

/// The median time of our program.
pub fn ours(runs: usize, arguments: &[&str]) -> f64 {
    median_of(runs, || process(PROGRAM, arguments))
}

/// The mean processor time of our program, which other work on the machine hardly changes.
pub fn processor_time(arguments: &[&str]) -> f64 {
    // GNU time counts in hundredths of a second, so a quick command is repeated.
    let runs = (1.0 / process(PROGRAM, arguments)).ceil();
    let repeat = format!("for run in $(seq {runs}); do \"$@\" > {OUTPUT}; done");
    let timed = [
        "-f", "%U %S", "-o", "times", "sh", "-c", &repeat, "sh", PROGRAM,
    ];
    process("time", &[&timed, arguments].concat());
    let times = fs::read_to_string("times").expect("GNU time");
    times
        .split_whitespace()
        .map(|time| time.parse::<f64>().expect("seconds"))
        .sum::<f64>()
        / runs
}

/// The peak memory of our program.
pub fn megabytes(arguments: &[&str]) -> f64 {
    process(
        "time",
        &[&["-f", "%M", "-o", "memory", PROGRAM], arguments].concat(),
    );
    fs::read_to_string("memory")
        .expect("GNU time")
        .trim()
        .parse::<f64>()
        .expect("kilobytes")
        / 1000.0
}

pub fn output() -> String {
    fs::read_to_string(OUTPUT).expect("the output")
}

pub fn show(seconds: f64) -> String {
    match seconds {
        ..0.001 => format!("{:.0} µs", seconds * 1e6),
        ..1.0 => format!("{:.1} ms", seconds * 1e3),
        _ => format!("{seconds:.1} s"),
    }
}

pub fn heading(columns: &[&str]) {
    println!(
        "\n| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}

/// Writes lines to a file in the scratch folder, and gives its name.
pub fn file(lines: impl IntoIterator<Item = String>) -> &'static str {
    fs::write("input", Vec::from_iter(lines).join("\n")).expect("an input file");
    "input"
}
