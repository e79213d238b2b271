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

/// The lines of a JSON Lines file among the fixtures.
pub fn cases(name: &str) -> Vec<Value> {
    let text = fs::read_to_string(fixture(&format!("{name}.jsonl"))).expect("a fixture");
    Vec::from_iter(
        text.lines()
            .map(|line| serde_json::from_str(line).expect("a case")),
    )
}

/// The equations of these files of the corpus.
pub fn corpus(names: &[&str]) -> Vec<String> {
    let equations = |case: Value| {
        case["poly"]
            .as_str()
            .or(case["ideal"].as_str())
            .expect("equations")
            .to_owned()
    };
    names
        .iter()
        .flat_map(|name| cases(&format!("corpus/{name}")))
        .map(equations)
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

/// The mean processor time of a whole process, which other work on the machine changes little.
pub fn processor(program: &str, arguments: &[&str]) -> f64 {
    // Bash's `times` counts in milliseconds, so a quick command is repeated.
    const ENOUGH: f64 = 0.05;
    let total = |runs: f64| -> f64 {
        let script = format!(
            "for ((k = 0; k < {runs}; k++)); do \"$@\" > {OUTPUT} || exit; done; times > times"
        );
        process(
            "bash",
            &[&["-c", &script, "bash", program], arguments].concat(),
        );
        let times = fs::read_to_string("times")
            .expect("the times")
            .replace(',', ".");
        // The shell's own user and system time come before those of its children.
        let seconds = |time: &str| {
            let (minutes, seconds) = time.strip_suffix('s')?.split_once('m')?;
            Some(60.0 * minutes.parse::<f64>().ok()? + seconds.parse::<f64>().ok()?)
        };
        let times = times.split_whitespace().skip(2);
        times.map(|time| seconds(time).expect("a time")).sum()
    };
    match total(1.0) {
        once @ ENOUGH.. => once,
        once => {
            let runs = (ENOUGH / once.max(0.001)).ceil();
            total(runs) / runs
        }
    }
}

/// The median processor time of our program.
pub fn processor_time(arguments: &[&str]) -> f64 {
    median_of(3, || processor(PROGRAM, arguments))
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

/// What Singular prints for a script, which may end it by an alarm.
pub fn singular(script: &str) -> String {
    fs::write("script", script).expect("a script");
    // The shell hides the exit code of a Singular that has ended itself.
    process("sh", &["-c", "Singular -q --no-rc script || echo stopped"]);
    output()
}

/// The output, as JSON.
pub fn answer() -> Value {
    serde_json::from_str(&output()).expect("JSON")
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

pub fn as_json<'a>(arguments: &[&'a str]) -> Vec<&'a str> {
    [arguments, &["--format", "json"]].concat()
}

pub fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "missed" }
}
