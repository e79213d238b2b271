//! Whole curves beside Singular's `genus` and `adjointIdeal`: times, and a campaign on 500 curves.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::clock::{self, PROGRAM, show};
use crate::curves::{projective_curve, sample};

/// The processor time in which Singular must answer, in seconds.
const PATIENCE: u32 = 30;
const CAMPAIGN_PATIENCE: u32 = 2;

/// What one call in Singular gave.
enum Outcome {
    Answer { seconds: f64, agrees: bool },
    TimedOut,
    Failed,
}

/// Runs `call` on the form f of a curve, and then `check`, which is 0 if the answers agree.
fn singular(curve: &Value, call: &str, check: &str, patience: u32) -> Outcome {
    let script = format!(
        "LIB \"paraplanecurves.lib\"; ring r = 0, (x,y,z), dp; poly f = homog({}, z);
        system(\"--ticks-per-sec\", 1000); system(\"alarm\", {patience});
        int t = timer; def theirs = {call}; t = timer - t; \"@\" + string(t) + \" \" + string({check}); quit;",
        listed(&curve["input"])
    );
    let output = clock::singular(&script);
    match output
        .lines()
        .find_map(|line| line.strip_prefix('@')?.split_once(' '))
    {
        _ if output.contains("? ") => Outcome::Failed,
        Some((time, difference)) => Outcome::Answer {
            seconds: time.parse::<f64>().expect("a time") / 1e3,
            agrees: difference == "0",
        },
        None => Outcome::TimedOut,
    }
}

fn listed(ideal: &Value) -> String {
    ideal["generators"].to_string().replace(['[', ']', '"'], "")
}

/// Singular subtracts one for each further component.
fn genus(points: &Value, patience: u32) -> Outcome {
    let check = format!(
        "theirs - {} + {} - 1",
        points["genus"], points["components"]
    );
    singular(points, "genus(ideal(f))", &check, patience)
}

fn adjoint(ours: &Value, patience: u32) -> Outcome {
    let ideal = format!("ideal({})", listed(ours));
    let check = format!("size(reduce(theirs, std({ideal}))) + size(reduce({ideal}, std(theirs)))");
    singular(ours, "adjointIdeal(f)", &check, patience)
}

/// Singular's adjoint ideal is projective, so the curve is given as a form.
fn homogenised(text: &str) -> String {
    if text.contains('z') {
        return text.into();
    }
    let degree = |term: &str| -> u32 {
        let powers = term
            .split('*')
            .filter_map(|factor| factor.split_once(['x', 'y']));
        powers
            .map(|(_, power)| power.trim_start_matches('^').parse().unwrap_or(1))
            .sum()
    };
    let text = text.replace('-', "+-");
    let terms = Vec::from_iter(text.split('+').filter(|term| !term.is_empty()));
    let top = terms.iter().map(|term| degree(term)).max().unwrap_or(0);
    Vec::from_iter(
        terms
            .iter()
            .map(|term| format!("({term})*z^{}", top - degree(term))),
    )
    .join("+")
}

pub const COMMANDS: [&[&str]; 2] = [&["points"], &["adjoint", "--global"]];

/// The name and the form of each curve.
pub fn curves() -> impl Iterator<Item = (String, String)> {
    clock::cases("bench/plane").into_iter().map(|case| {
        let [name, equation] = ["name", "poly"].map(|key| case[key].as_str().expect("a text"));
        (name.to_owned(), homogenised(equation))
    })
}

pub fn all() {
    let has_singular = which::which("Singular").is_ok();
    clock::heading(&[
        "Curve",
        "Command",
        "Ours",
        "Peak memory",
        "Singular",
        "Theirs / ours",
    ]);
    for (name, form) in curves() {
        for (command, peer) in COMMANDS.into_iter().zip([genus, adjoint]) {
            let arguments = [command, &["--poly", &form, "--format", "json"]].concat();
            let (memory, ours) = (
                clock::megabytes(&arguments),
                clock::processor_time(&arguments),
            );
            let theirs = match has_singular.then(|| peer(&clock::answer(), PATIENCE)) {
                Some(Outcome::Answer { seconds, agrees }) => {
                    assert!(agrees, "Singular differs on {name}");
                    format!("{} | {:.1}", show(seconds), seconds / ours)
                }
                Some(Outcome::TimedOut) => {
                    format!("over {PATIENCE} s | over {:.0}", f64::from(PATIENCE) / ours)
                }
                Some(Outcome::Failed) => "failed |".into(),
                None => "|".into(),
            };
            println!(
                "| {name} | `{}` | {} | {memory:.0} MB | {theirs} |",
                command.join(" "),
                show(ours)
            );
        }
    }
}

/// It prints each curve on which Singular differs or fails.
pub fn campaign() {
    let mut counts: BTreeMap<&str, [usize; 4]> = BTreeMap::new();
    let mut record = |call, answer: &Value, outcome| {
        let column = match outcome {
            Outcome::Answer { agrees, .. } => usize::from(!agrees),
            Outcome::TimedOut => 2,
            Outcome::Failed => 3,
        };
        counts.entry(call).or_default()[column] += 1;
        if column % 2 == 1 {
            println!(
                "{call}, {}: {}",
                listed(&answer["input"]),
                clock::output().replace('\n', " ")
            );
        }
    };
    let ask = |command: &[&str], curve: &str| {
        let input = ["--vars", "x,y,z", "--poly", curve, "--format", "json"];
        clock::process(PROGRAM, &[command, &input].concat());
        clock::answer()
    };
    let curves = sample(projective_curve(), 1000).into_iter();
    let answers = curves.map(|curve| (ask(&["points"], &curve), curve));
    for (points, curve) in answers
        .filter(|(points, _)| !points["genus"].is_null())
        .take(500)
    {
        record("genus", &points, genus(&points, CAMPAIGN_PATIENCE));
        // Singular takes only irreducible curves.
        if points["components"] == 1 {
            let ours = ask(&["adjoint", "--global"], &curve);
            record("adjointIdeal", &ours, adjoint(&ours, CAMPAIGN_PATIENCE));
        }
    }
    clock::heading(&[
        "Beside",
        "Curves",
        "Agree",
        "Differ",
        "Singular timed out",
        "Singular failed",
    ]);
    for (call, row @ [agree, differ, late, failed]) in counts {
        println!(
            "| `{call}` | {} | {agree} | {differ} | {late} | {failed} |",
            row.iter().sum::<usize>()
        );
    }
}
