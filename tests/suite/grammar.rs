//! Polynomials as people type them.

mod ideals;
mod inputs;
mod sessions;
mod surfaces;
mod values;

use mult_ideals::{Ideal, Notation};
use proptest::prelude::*;
use serde_json::Value;

use crate::support::curves::{curve, ideal};
use crate::support::program::{json, run};
use crate::support::{corpus, json_lines, q, seeded};

/// What an example says of its text, beside what is found.
fn compared(example: &Value) -> [String; 2] {
    let text = example["text"].as_str().unwrap();
    let names =
        |key: &str| -> Option<[String; 2]> { serde_json::from_value(example[key].clone()).ok() };
    let notation = names("vars").map_or_else(Notation::default, |[u, v]| {
        Notation::with_variables(&u, &v).unwrap()
    });
    let gist = |key: &str, found: String| match example[key].as_str() {
        Some(gist) if found.contains(gist) => gist.to_owned(),
        _ => found,
    };
    let found = match notation.ideal(text) {
        Ok(ideal) => {
            let remarks = notation.plane_ideal(text).unwrap();
            let remarks = String::from_iter(remarks.remarks().map(|remark| remark.0));
            let order = names("variables").map(|_| ideal.variables().clone());
            format!("{ideal} {order:?} {}", gist("remark", remarks))
        }
        Err(error) => {
            assert!(error.help().is_some(), "{text}");
            format!(
                "{} at {}",
                gist("error", error.to_string()),
                &text[error.span().unwrap()]
            )
        }
    };
    let field = |key: &str| example[key].as_str().unwrap_or_default();
    let expected = match example["means"].as_str() {
        Some(means) => format!("{means} {:?} {}", names("variables"), field("remark")),
        None => format!("{} at {}", field("error"), field("at")),
    };
    [expected, found]
}

pub fn examples() -> Vec<Value> {
    json_lines(include_str!("../../grammar/examples.jsonl"))
}

#[test]
fn the_examples_of_the_grammar_mean_what_they_say() {
    let all = examples()
        .into_iter()
        .map(|example| (compared(&example), example["text"].clone()));
    let wrong = Vec::from_iter(
        all.filter(|([expected, found], _)| expected != found)
            .map(|case| format!("{case:?}")),
    );
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_forms_of_the_corpus_give_the_plain_result_or_name_the_cause() {
    for form in corpus(&["forms"]) {
        let mut arguments = vec!["resolve", "--poly", form["text"].as_str().unwrap()];
        arguments.extend(
            form["args"]
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(|a| a.as_str()),
        );
        match (form["same_as"].as_str(), form["error"].as_str()) {
            (Some(plain), _) => assert_eq!(
                json(&arguments)["resolution"],
                json(&["resolve", "--poly", plain])["resolution"]
            ),
            (_, Some("ambiguous names; suggest --vars")) => {
                run(&arguments).assert_refused(2, "--vars")
            }
            // The one case that is outdated: the corpus is older than number fields.
            (_, Some("a coefficient that is not rational")) => {
                assert_eq!(json(&arguments)["input"]["field"][0], "a^2-2")
            }
            (_, Some("X and x both occur")) => run(&arguments).assert_refused(2, "both occur"),
            (_, Some(cause)) if cause.starts_with("a comma") => {
                run(&arguments).assert_refused(2, "--ideal")
            }
            (_, cause) => run(&arguments).assert_refused(2, cause.unwrap()),
        }
    }
}

#[test]
fn an_error_shows_the_place_the_cause_and_the_way_out() {
    let expected = "error: a third variable, `z`\n  x² + y^3 + z^5\n             ^\nhelp: ";
    assert!(run(&["--poly", "x² + y^3 + z^5"]).err.starts_with(expected));
}

#[test]
fn numbers_are_read_exactly() {
    assert_eq!(
        [q("0.7"), q("14/20"), q("−0.125")].map(|n| n.to_string()),
        ["7/10", "7/10", "-1/8"]
    );
    assert!(
        ["", "x", "x-x", "1/0", "1,5", "1e3", "0.(3)"]
            .iter()
            .all(|text| mult_ideals::parse_rational(text).is_err())
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn what_is_printed_reads_back_as_the_same_polynomial(text in prop_oneof![curve(), ideal().prop_map(|g| g[0].clone())]) {
        let printed = Ideal::parse(&text)?.to_string();
        let difference = Ideal::parse(&format!("({text})-({printed})")).unwrap_err();
        prop_assert_eq!(difference.to_string(), "the zero polynomial");
    }
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn any_text_gives_an_ideal_or_an_error_within_it(text in r#"(x|y|f|2|0|\.|_|²|\^|\*|/|\+|−|\(|\)|\{|\}|<|>|,|=|:|;|\$|"| |\\frac|ideal|é){0,12}"#) {
        if let Err(error) = Ideal::parse(&text) {
            prop_assert!(error.span().is_none_or(|span| text.get(span).is_some()));
        }
    }
}
