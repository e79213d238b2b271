//! The cases of `inputs.jsonl` that are equations or equation files.

use mult_ideals::{
    EquationFile, Notation, Place, PlaneIdeal, Question, Request, Resolution, Result,
};
use serde_json::Value;

use crate::support::{corpus, resolve};

pub fn resolution(ideal: PlaneIdeal) -> Result<Resolution> {
    let report = Request::new(Question::Resolution(None)).answer(ideal)?;
    match report.place {
        Place::Local(resolution) => Ok(resolution),
        _ => panic!("the question is local"),
    }
}

fn read(arguments: &[String]) -> Result<PlaneIdeal> {
    let option =
        |name: &str| Some(arguments[arguments.iter().position(|a| a == name)? + 1].as_str());
    let mut notation = Notation::default();
    if let Some((name, value)) = option("--let").and_then(|pair| pair.split_once('=')) {
        notation = notation.with_value(name, value)?;
    }
    let ideal = match option("--ideal") {
        Some(text) => notation.plane_ideal(text)?,
        None => notation.plane_curve(option("--poly").unwrap_or(&arguments[0]))?,
    };
    option("--point")
        .into_iter()
        .try_fold(ideal, PlaneIdeal::at)
}

fn meant(case: &Value) -> Vec<Resolution> {
    (case["means"].as_array().unwrap().iter())
        .map(|text| resolve(text.as_str().unwrap()))
        .collect()
}

/// Words that a message must hold, for the gist that the corpus gives.
fn words_for(gist: &str) -> [&'static str; 2] {
    let known = [
        ("only numbers", ["only numbers", "--semigroup"]),
        ("a third letter", ["parameter", "--let t="]),
        (
            "homogeneous",
            ["homogeneous in three variables", "--point A:B:C"],
        ),
        ("positive", ["positive characteristic", "characteristic 0"]),
        ("a variable, or", ["the maximal ideal", "maxideal(3)"]),
        (
            "one generator; for",
            ["one generator", "ideal(...)+ideal(...)"],
        ),
        ("one generator; separate", ["one generator", "by commas"]),
    ];
    known
        .into_iter()
        .find(|entry| gist.starts_with(entry.0))
        .unwrap()
        .1
}

#[test]
fn the_equations_of_the_corpus_mean_what_it_says() {
    let mut count = 0;
    for case in corpus(&["inputs"])
        .iter()
        .filter(|case| case["text"].is_null())
    {
        let ideal = read(&serde_json::from_value::<Vec<String>>(case["args"].clone()).unwrap());
        let remarks = ideal.iter().flat_map(PlaneIdeal::remarks);
        let mut said =
            String::from_iter(remarks.map(|(sentence, hint)| format!("{sentence} {hint:?}")));
        match ideal.and_then(resolution) {
            Ok(found) => assert_eq!([found], *meant(case), "{case}"),
            Err(error) => {
                assert!(case["means"].is_null(), "{case}: {error}");
                said = format!("{error} {}", error.help().unwrap());
            }
        }
        match case["error"].as_str().or(case["note"].as_str()) {
            Some(gist) => assert!(
                words_for(gist).iter().all(|words| said.contains(words)),
                "{case}: {said}"
            ),
            None => assert_eq!(said, "", "{case}"),
        }
        count += 1;
    }
    assert_eq!(count, 37);
}

#[test]
fn the_files_of_the_corpus_mean_what_it_says() {
    let mut refused = Vec::new();
    for case in corpus(&["inputs"])
        .iter()
        .filter(|case| case["file"].is_string())
    {
        let file = EquationFile::new(case["text"].as_str().unwrap().as_bytes()).unwrap();
        let found = file.map(|equation| equation?.parse(&Notation::default())?.resolve());
        match Result::<Vec<_>>::from_iter(found) {
            Ok(found) => assert_eq!(found, meant(case), "{case}"),
            Err(error) => {
                assert_eq!(case["may_refuse"], true, "{case}: {error}");
                refused.push(error.to_string());
            }
        }
    }
    assert_eq!(
        refused,
        [
            "a tab with no operator before it",
            "a colon after an equation"
        ]
    );
}
