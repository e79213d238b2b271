//! Results that were released stay as they are, and still open. `fixtures/README.md` lists them.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::support::fixture;
use crate::support::program::{Run, command, feed};

struct Sample {
    name: String,
    call: String,
}

fn read(name: &str) -> String {
    fs::read_to_string(fixture(&format!("results/{name}"))).unwrap()
}

fn samples(is_wanted: impl Fn(&Sample) -> bool) -> Vec<Sample> {
    let sample = |line: &str| {
        let (name, call) = line.split_once(": ").unwrap();
        let (name, call) = (name.into(), call.into());
        Sample { name, call }
    };
    let wanted = Vec::from_iter(read("calls.txt").lines().map(sample).filter(is_wanted));
    assert!(!wanted.is_empty());
    wanted
}

impl Sample {
    fn is_json(&self) -> bool {
        self.name.ends_with(".json") || self.name.ends_with(".jsonl")
    }

    fn run(&self, folder: impl AsRef<Path>, options: &[&str]) -> Run {
        let mut command = command(&Vec::from_iter(self.call.split(' ')));
        Run::of(command.args(options).current_dir(folder), b"")
    }
}

/// The one result of a command, or the lines of a batch.
fn results(text: &str) -> Vec<Value> {
    let stream = serde_json::Deserializer::from_str(text).into_iter();
    stream.map(Result::unwrap).collect()
}

/// The keys of sentences for people, which may be reworded.
const SENTENCES: [&str; 3] = ["error", "help", "note"];

/// The way to the first value of `old` that `new` lacks or has changed. `new` may have more keys.
fn first_change(old: &Value, new: &Value) -> Option<String> {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().find_map(|(key, old)| {
            let change = match new.get(key) {
                Some(Value::String(_)) if old.is_string() && SENTENCES.contains(&key.as_str()) => {
                    return None;
                }
                Some(new) => first_change(old, new)?,
                None => " is gone".into(),
            };
            Some(format!(".{key}{change}"))
        }),
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            (0..old.len()).find_map(|k| Some(format!("[{k}]{}", first_change(&old[k], &new[k])?)))
        }
        _ => (old != new).then(|| format!(" was {old}, and is {new}")),
    }
}

#[test]
fn only_a_further_key_is_no_change() {
    let old = json!({"a": [{"b": null, "c": 1}]});
    let wider = json!({"a": [{"b": null, "c": 1, "d": 2}], "e": 3});
    assert_eq!(first_change(&old, &wider), None);
    for new in [
        json!({"a": [{"c": 1}]}),
        json!({"a": [{"b": 0, "c": 1}]}),
        json!({"a": [{"b": null, "c": "1"}]}),
        json!({"a": [{"b": null, "c": 1}, {}]}),
        json!({"a": []}),
    ] {
        assert!(first_change(&old, &new).is_some(), "{new}");
    }
}

#[test]
fn no_key_or_value_of_a_result_changes() {
    for sample in samples(Sample::is_json) {
        let run = sample.run(fixture("results"), &["--format", "json"]);
        let [old, new] = [&read(&sample.name), &run.out].map(|text| results(text).into());
        assert_eq!(first_change(&old, &new), None, "{}: {run:?}", sample.name);
    }
}

/// So does each entry of `points`. A quotient has no F, and opens as its two curves.
#[test]
fn a_result_with_a_resolution_opens_as_that_graph() {
    let mut count = 0;
    for sample in samples(Sample::is_json) {
        let results = results(&read(&sample.name));
        let points = results.iter().filter_map(|one| one["points"].as_array());
        for saved in results.iter().chain(points.flatten()) {
            for (key, question) in [("F", "resolve"), ("divisors", "mixed")] {
                if saved["resolution"][key].is_null() {
                    continue;
                }
                let call = [question, "--graph", "-", "--format", "json"];
                let opened = feed(&call, saved.to_string()).succeeded();
                let opened: Value = serde_json::from_str(&opened).unwrap();
                for key in ["self_intersections", "edges", "K", key] {
                    let [old, new] = [saved, &opened].map(|one| &one["resolution"][key]);
                    assert_eq!(old, new, "{key} of {}", sample.name);
                }
                count += 1;
            }
        }
    }
    assert!(count > 50, "{count}");
}

/// A killed run has written the first lines of its journal. The summary has what they recorded.
#[test]
fn a_batch_resumes_from_its_journal() {
    for sample in samples(|sample| sample.call.starts_with("batch ")) {
        let folder = tempfile::tempdir().unwrap();
        let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
        write("curves.txt", &read("curves.txt"));
        let journal_name = format!("{}.journal", sample.name);
        let (old, journal) = (read(&sample.name), read(&journal_name));
        let afresh = sample.run(&folder, &["--output", &sample.name]);
        let records = journal.lines().count() - 1;
        for kept in [records - 1, records] {
            write(&sample.name, &old);
            let lines = journal.split_inclusive('\n').take(1 + kept);
            write(&journal_name, &String::from_iter(lines));
            let run = sample.run(&folder, &["--output", &sample.name, "--resume"]);
            let clause = format!(", {kept} kept from an earlier run");
            assert!(run.err.contains(&clause), "{}: {run:?}", sample.name);
            assert_eq!(run.err.replace(&clause, ""), afresh.err);
            assert_eq!(run.code, afresh.code);
            let new = fs::read_to_string(folder.path().join(&sample.name)).unwrap();
            assert!(kept < records || new == old, "{new}");
            if sample.is_json() {
                let [old, new] = [&old, &new].map(|text| results(text).into());
                assert_eq!(first_change(&old, &new), None, "{}", sample.name);
            }
        }
    }
}
