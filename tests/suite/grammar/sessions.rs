//! Sessions that were recorded from the systems, whole and cut, against their own values.

use std::collections::{BTreeMap, BTreeSet};

use mult_ideals::{EquationFile, Ideal, Notation};
use serde_json::Value;

use crate::support::{fixture, json_lines, resolve};

/// Whether two ideals have one integral closure at the origin. Two others that only have the same
/// resolution have a product that is not the square of either.
fn are_alike(found: &str, value: &str) -> bool {
    let sorted = |text: &str| {
        let generators = text.split(", ").filter(|f| *f != "0");
        BTreeSet::from_iter(
            generators.map(|f| Ideal::parse(&format!("{f}+x-x")).unwrap().to_string()),
        )
    };
    let product = |a, b| resolve(&format!("ideal({a})*ideal({b})"));
    sorted(found) == sorted(value)
        || (resolve(found) == resolve(value) && product(found, value) == product(value, value))
}

/// The steps as a script, as a session, and as that session without its last answer.
fn texts(steps: &[Value]) -> [String; 3] {
    let joined = |keys: [&str; 2], last: &str| {
        String::from_iter(steps.iter().map(|step| {
            let [prompt, printed] = keys.map(|key| step[key].as_str().unwrap_or_default());
            format!("{prompt}{}\n{printed}", step["typed"].as_str().unwrap())
        }))
        .strip_suffix(last)
        .unwrap()
        .to_owned()
    };
    let last = steps[steps.len() - 1]["printed"].as_str().unwrap();
    let all = ["prompt", "printed"];
    [joined(["", ""], ""), joined(all, ""), joined(all, last)]
}

/// Every text is read as its system reads it, or is refused. Only a cut one may come out otherwise,
/// with a remark on what is not defined or not evaluated.
fn compare(system: &str) {
    let file = std::fs::read_to_string(fixture(&format!("sessions/{system}.jsonl"))).unwrap();
    let (mut counts, mut wrong, mut known) = ([0; 4], Vec::new(), BTreeMap::new());
    for session in json_lines(&file) {
        let steps = session.as_array().unwrap();
        for (end, step) in steps.iter().enumerate() {
            let Some(value) = step["value"].as_str() else {
                continue;
            };
            let Ok(value) = Ideal::parse(value).map(|ideal| ideal.to_string()) else {
                continue;
            };
            let mut check = |start: usize, text: &str, found: mult_ideals::Result<Ideal>| {
                counts[2 * usize::from(found.is_err()) + start.min(1)] += 1;
                let Ok(found) = found else { return };
                let is_told = |remark: (&str, _)| {
                    start > 0
                        && ["not defined", "not evaluated"]
                            .iter()
                            .any(|gist| remark.0.contains(gist))
                };
                let is_right = known
                    .entry((found.to_string(), value.clone()))
                    .or_insert_with_key(|(found, value)| are_alike(found, value));
                if !*is_right && !found.remarks().any(is_told) {
                    wrong.push(format!("{text}\nis {value}\nnot {found}"));
                }
            };
            for start in 0..=end {
                // A script that has lost its ring does not tell whose it is.
                for text in texts(&steps[start..=end]).iter().skip(start.min(1)) {
                    check(start, text, Ideal::parse(text));
                    let last = EquationFile::new(text.as_bytes()).unwrap().last();
                    let typed = step["typed"].as_str().unwrap();
                    let is_of_step = |last: &mult_ideals::Equation| {
                        last.text().contains(typed) && text.matches(typed).count() == 1
                    };
                    if let Some(last) = last.map(Result::unwrap).filter(is_of_step) {
                        check(start, text, last.parse(&Notation::default()));
                    }
                }
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
    // The sessions are full of traps, and most cuts lose a definition.
    let [whole, cut, whole_refused, cut_refused] = counts;
    assert!(whole > whole_refused && 3 * cut > cut_refused, "{counts:?}");
}

#[test]
fn a_session_of_singular_means_what_singular_says() {
    compare("singular");
}

#[test]
#[ignore = "long"]
fn a_session_of_macaulay2_means_what_macaulay2_says() {
    compare("macaulay2");
}

#[test]
#[ignore = "long"]
fn a_session_of_sage_means_what_sage_says() {
    compare("sage");
}
