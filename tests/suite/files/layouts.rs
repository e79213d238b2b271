//! Lists, sheets, scripts and sessions.

use mult_ideals::{Context, Equation, EquationFile, ErrorKind, Ideal, Limit, Notation};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::Value;

use super::variants;
use crate::grammar::examples;
use crate::support::program::feed;
use crate::support::{json_lines, seeded, thinned};

fn files() -> Vec<Value> {
    json_lines(include_str!("../../../grammar/files.jsonl"))
}

fn equations(file: &[u8]) -> Vec<Equation> {
    EquationFile::new(file)
        .unwrap()
        .map(Result::unwrap)
        .collect()
}

/// An equation as `grammar/files.jsonl` writes it, where `expected` gives the gist of an error.
fn record(equation: &Equation, expected: Option<&String>) -> String {
    let name = equation
        .name()
        .map(|name| format!(" {name}"))
        .unwrap_or_default();
    let gist = expected.and_then(|record| Some(record.split_once(": error: ")?.1));
    let result = match equation.parse_plane(&Notation::default()) {
        Ok(ideal) if ideal.remarks().count() > 0 => format!("{ideal} (remark)"),
        Ok(ideal) => ideal.to_string(),
        Err(error) => {
            assert!(error.help().is_some(), "{error}");
            let cause = error.to_string();
            format!(
                "error: {}",
                gist.filter(|gist| cause.contains(gist)).unwrap_or(&cause)
            )
        }
    };
    format!("{}{name}: {result}", equation.line())
}

#[test]
fn the_example_files_mean_what_they_say_in_every_encoding() {
    let mut wrong = Vec::new();
    for example in thinned(files(), 5) {
        let text = example["text"].as_str().unwrap();
        let expected: Vec<String> = serde_json::from_value(example["records"].clone()).unwrap();
        let mut all = variants(text);
        // Windows-1252 has no Greek, and writes it as `&#956;`.
        all.retain(|file| !file.windows(2).any(|pair| pair == b"&#"));
        let mut found = all.iter().map(|file| {
            let all = equations(file).into_iter().enumerate();
            Vec::from_iter(all.map(|(k, equation)| record(&equation, expected.get(k))))
        });
        let other = found.find(|found| *found != expected);
        wrong.extend(other.map(|found| format!("{text:?}\n  {expected:?}\n  {found:?}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn an_error_has_its_place_in_a_wrapped_line_and_in_a_cell() {
    for (text, position) in [
        ("x*y\ny^2 +\n  x^3 + * y\n", (3, 9)),
        ("name,f\né,\"x^2, y^^3\"\n", (2, 11)),
    ] {
        let last = equations(text.as_bytes()).pop().unwrap();
        assert_eq!(
            last.parse(&Notation::default()).unwrap_err().position(),
            Some(position)
        );
    }
}

#[test]
fn a_shard_knows_the_definitions_of_the_others() {
    let script = "ring r = 0,(y,x),ds;\npoly f = y2-x3;\npoly g = f*x;\n";
    let result = feed(
        &["batch", "-", "--shard", "2/2", "--format", "json"],
        script,
    );
    let input = &json_lines(&result.out)[0]["input"];
    assert_eq!(input["variables"], serde_json::json!(["y", "x"]));
    assert_eq!(input["generators"][0], "x*(y^2-x^3)");
}

#[test]
fn a_letter_that_is_declared_as_a_variable_is_no_name() {
    let notation = Notation::with_variables("f", "g").unwrap();
    let all = equations(b"f = g^2\nf^2-g^3\n");
    let found = all
        .iter()
        .map(|equation| equation.parse(&notation).unwrap().to_string());
    assert_eq!(Vec::from_iter(found), ["f-g^2", "f^2-g^3"]);
}

#[test]
#[ignore = "long"]
fn a_long_chain_of_definitions_is_read_up_to_a_limit_on_a_small_stack() {
    let work = || {
        let all =
            equations(format!("f = y^2\n{}", "f = 2*f - f + x^3\n".repeat(10_001)).as_bytes());
        let parse = |line: usize| all[line].parse(&Notation::default());
        assert_eq!(parse(10_000).unwrap().to_string(), "y^2+10000*x^3");
        assert_eq!(parse(10_001).unwrap_err().kind(), ErrorKind::Limit);
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(work).unwrap().join().unwrap();
}

/// An example with a few pieces of others put in, or parts cut out.
fn mutated() -> impl Strategy<Value = String> {
    let all = [examples(), files()].concat();
    let texts = Vec::from_iter(
        all.iter()
            .map(|case| Vec::from_iter(case["text"].as_str().unwrap().chars())),
    );
    let edit = (
        any::<[Index; 2]>(),
        0..4usize,
        0..9usize,
        select(texts.clone()),
    );
    (select(texts), prop::collection::vec(edit, 1..4)).prop_map(|(mut text, edits)| {
        for ([here, there], cut, put, other) in edits {
            let (at, from) = (here.index(text.len() + 1), there.index(other.len()));
            let piece = other[from..].iter().copied().take(put);
            text.splice(at..text.len().min(at + cut), piece);
        }
        String::from_iter(text)
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_damaged_text_or_file_gives_results_or_errors_within_it(text in mutated()) {
        let small = Context::new().with_limit(Limit::ExpansionWork, 100_000).with_limit(Limit::FieldDegree, 8);
        let mut errors = vec![(text.clone(), small.run(|| Ideal::parse(&text)).err())];
        for equation in equations(text.as_bytes()) {
            prop_assert!(equation.name().is_none_or(|name| !name.is_empty()));
            errors.push((equation.text().into(), small.run(|| equation.parse(&Notation::default())).err()));
        }
        for (text, error) in errors.iter().filter_map(|(text, error)| Some((text, error.as_ref()?))) {
            prop_assert_ne!(error.kind(), ErrorKind::Internal, "{}", text);
            prop_assert!(error.span().is_none_or(|span| text.get(span).is_some()));
        }
    }
}

#[test]
fn an_equation_keeps_its_formula_as_typed_and_the_cells_of_its_row() {
    let line = equations(b"1. A2: f = y^2 - x^3; # a cusp\n").remove(0);
    assert_eq!((line.formula(), line.cells().count()), ("y^2 - x^3", 0));
    let row = equations(b"name,equation,mu\nA2,\"x^2, y\",\n").remove(0);
    let cells = [("name", "A2"), ("equation", "x^2, y"), ("mu", "")];
    assert_eq!(
        (row.formula(), Vec::from_iter(row.cells())),
        ("x^2, y", cells.into())
    );
}
