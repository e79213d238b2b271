//! What several tests share.

pub mod curves;
pub mod deformations;
pub mod graphs;
pub mod plain;
pub mod program;

use std::io::Write;

use mult_ideals::{Ideal, Integer, Jump, Rational, Resolution, parse_rational};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

pub const TWO_CUSPS: &str = "(x^2-y^3)*(y^2-x^3)";

/// A size for the plain run, or the one for the long run: `cargo test -- --include-ignored`.
pub fn sized<T>(short: T, long: T) -> T {
    let is_long = std::env::args().any(|word| word == "--include-ignored" || word == "--ignored");
    if is_long { long } else { short }
}

/// All the cases in the long run, and one in every `step` in the plain run.
pub fn thinned<T>(cases: impl IntoIterator<Item = T>, step: usize) -> impl Iterator<Item = T> {
    cases.into_iter().step_by(sized(step, 1))
}

/// The plain run takes the first tenth of the cases.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases: sized(cases.div_ceil(10), cases),
        rng_seed: RngSeed::Fixed(1412),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn q(text: &str) -> Rational {
    parse_rational(text).unwrap()
}

pub fn resolve(text: &str) -> Resolution {
    Ideal::parse(text).unwrap().resolve().unwrap()
}

pub fn jumps(resolution: &Resolution, from: &Rational, to: &Rational) -> Vec<Jump> {
    resolution
        .jumps(from, to)
        .unwrap()
        .map(Result::unwrap)
        .collect()
}

pub fn numbers(resolution: &Resolution, to: &Rational) -> Vec<(Rational, Option<Integer>)> {
    let numbers = resolution
        .jumping_numbers(&q("0"), to)
        .unwrap()
        .map(Result::unwrap);
    numbers
        .map(|number| (number.lambda, number.multiplicity))
        .collect()
}

pub fn fixture(name: &str) -> String {
    format!("{}/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

pub fn corpus(names: &[&str]) -> Vec<Value> {
    let read = |name| std::fs::read_to_string(fixture(&format!("corpus/{name}.jsonl"))).unwrap();
    names
        .iter()
        .flat_map(|name| json_lines(&read(name)))
        .collect()
}

/// The equations of a case of the corpus.
pub fn equations(case: &Value) -> &str {
    case["poly"].as_str().or(case["ideal"].as_str()).unwrap()
}

/// Whether another program is installed. If not, the test says that it is skipped, or fails if
/// `MULT_IDEALS_REQUIRE` names the program.
pub fn installed(program: &str) -> bool {
    if which::which(program).is_ok() {
        return true;
    }
    let required = std::env::var("MULT_IDEALS_REQUIRE").unwrap_or_default();
    assert!(
        !required.split(',').any(|name| name == program),
        "{program} is required and missing"
    );
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    // Not `eprintln!`, which the test harness would hide.
    let notice = format!("SKIPPED {test}: {program} is not installed\n");
    std::io::stderr().write_all(notice.as_bytes()).unwrap();
    false
}

/// The text with each of some letters replaced by its image.
pub fn substitute_all(text: &str, letters: &str, images: &[&str]) -> String {
    let image = |c: char| letters.find(c).map_or(c.to_string(), |k| images[k].into());
    text.chars().map(image).collect()
}
