//! Polynomials as people type them.

use mult_ideals::{Ideal, Notation};
use proptest::prelude::*;

use crate::support::curves::{curve, ideal};
use crate::support::program::{json, run};
use crate::support::{corpus, json_lines, q, seeded};

#[test]
fn the_examples_of_the_grammar_mean_what_they_say() {
    for example in json_lines(include_str!("../../grammar/examples.jsonl")) {
        let text = example["text"].as_str().unwrap();
        let notation = match example["vars"].as_array() {
            Some(names) => {
                Notation::with_variables(names[0].as_str().unwrap(), names[1].as_str().unwrap())
                    .unwrap()
            }
            None => Notation::default(),
        };
        match notation.ideal(text) {
            Ok(ideal) => assert_eq!(ideal.to_string(), example["means"], "{text}"),
            Err(error) => {
                assert!(
                    example["error"]
                        .as_str()
                        .is_some_and(|cause| error.to_string().contains(cause)),
                    "{text}: {error}"
                );
                assert_eq!(text[error.span().unwrap()], example["at"], "{text}");
                assert!(error.help().is_some());
            }
        }
    }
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
            // The corpus is older than number fields.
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
