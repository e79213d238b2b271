//! The rows of a batch.

use mult_ideals::{
    ChainOptions, Context, Format, Ideal, Limit, Origin, Question, Rational, Request, Style, Survey,
};
use serde_json::Value;

use super::samples::{BATCHES, lines, words};
use crate::support::program::feed;

fn batch(options: &str, lines: &str) -> String {
    feed(&words(&format!("batch - {options}")), lines).out
}

fn up_to_two() -> ChainOptions {
    ChainOptions::new(Rational::default(), None).unwrap()
}

fn survey(question: Question, format: Format) -> Survey {
    Survey::new(Request::new(question), format, &Style::default(), false).unwrap()
}

fn written(survey: &Survey, equation: &str) -> String {
    let report = survey
        .request()
        .answer(Ideal::parse(equation).unwrap())
        .unwrap();
    let origin = Origin::new("-", 1);
    String::from_utf8(
        [
            survey.header().unwrap(),
            survey.record(origin, &report).unwrap(),
        ]
        .concat(),
    )
    .unwrap()
}

fn cell(csv: &str, key: &str) -> String {
    let mut reader = csv::Reader::from_reader(csv.as_bytes());
    let place = reader
        .headers()
        .unwrap()
        .iter()
        .position(|name| name == key);
    reader.records().next().unwrap().unwrap()[place.unwrap()].into()
}

#[test]
fn a_batch_fits_eighty_columns() {
    for options in BATCHES {
        let table = batch(options, &lines());
        assert!(table.contains("A2") && table.contains("y^2-x^3"), "{table}");
        assert!(
            table.lines().all(|line| line.chars().count() <= 80),
            "{table}"
        );
    }
}

#[test]
fn nothing_is_cut_by_default() {
    let equation = "x^7+y^11+x^6*y^9+x^5*y^10+x^4*y^10";
    let table = written(
        &survey(Question::Chain(up_to_two()), Format::Table),
        equation,
    );
    assert!(table.lines().all(|line| line.len() <= 80), "{table}");
    // Below 1 the jumps are i/7 + j/11, and there are δ = 30. They recur above 1, beside 1 and 2.
    let numbers = table.split_once(" 62 ").unwrap().1;
    assert_eq!(numbers.split(',').count(), 62);
    assert!(table.contains("x^4*y^10") && !table.contains('…'));
}

#[test]
fn generators_stand_beside_their_jumping_numbers() {
    let table = batch("--to 1 --generators", "y^2-x^3");
    assert!(
        table.ends_with("5/6, 1\n      5/6: (x, y)\n      1: (y^2-x^3)\n"),
        "{table}"
    );
    let table = batch("--at 0.9", "y^2-x^5");
    assert!(
        table.contains("ideal at 9/10\n") && table.ends_with("  (y, x^2)\n"),
        "{table}"
    );
    assert!(!table.contains("jump"));
}

#[test]
fn curves_get_no_column_for_what_only_ideals_have() {
    assert!(!batch("--invariants", "y^2-x^3").contains("colength"));
    assert!(batch("--invariants", "x^3,y^4").contains("colength of the integral closure: 9\n"));
}

#[test]
fn every_format_has_the_warnings_of_a_line() {
    for format in ["table", "json", "csv", "latex"] {
        let out = batch(&format!("--format {format}"), "1+x\ny^2-x^3\ni^2-x^3");
        assert_eq!(out.matches("does not vanish at (0, 0)").count(), 1, "{out}");
        assert_eq!(out.matches("is read as a variable").count(), 1, "{out}");
    }
    let csv = batch("--format csv", "1+x");
    assert!(cell(&csv, "note").contains("does not vanish") && cell(&csv, "error").is_empty());
}

#[test]
fn csv_that_was_begun_without_notes_goes_on_without_them() {
    let released = "file,line,name,input,lct,jumps,jumping_numbers,multiplicities,divisors,minimal,maximal,start,error\n";
    let new = || survey(Question::Chain(up_to_two()), Format::Csv);
    assert_eq!(
        new().header().unwrap(),
        released.replace('\n', ",note,field,help\n").as_bytes()
    );
    let csv = written(&new().continuing(released), "1+x");
    assert!(csv.starts_with(released) && cell(&csv, "jumps") == "0");
    assert_eq!(
        new().continuing("file,line").header().unwrap(),
        new().header().unwrap()
    );
}

#[test]
fn what_does_not_fit_a_record_is_omitted_and_the_rest_is_kept() {
    let record = |format, limit| {
        let question = Question::Invariants {
            only: None,
            chain: Some(up_to_two()),
        };
        let context = Context::new().with_limit(Limit::RecordSize, limit);
        context.run(|| written(&survey(question, format), "x^31+y^37"))
    };
    // The spectrum alone passes the first limit, and the second only beside the other invariants.
    let without_jumps = record(Format::Json, 100_000).len() as u64;
    for limit in [10_000, without_jumps - 100] {
        let text = record(Format::Json, limit);
        let json: Value = serde_json::from_str(&text).unwrap();
        assert!(text.len() as u64 <= limit);
        assert_eq!([&json["milnor"], &json["delta"]], [30 * 36, 15 * 36]);
        let omitted = json["omitted"].as_object().unwrap();
        assert!(omitted.keys().eq(["jumps", "spectrum"]), "{omitted:?}");
        for (key, reason) in omitted {
            assert!(json[key].is_null() && reason.to_string().contains("one record"));
        }
        assert!(json["alexander_polynomial"].is_string());
        let csv = record(Format::Csv, limit);
        assert_eq!(cell(&csv, "milnor"), "1080");
        assert!(cell(&csv, "jumps").starts_with("omitted: "));
    }
}

const SHEET: &str =
    "name,equation,source,milnor\ncusp,y^2-x^3,Newton,2\nE6,x^3+y^4,\"Klein, 1884\",7\n";

#[test]
fn columns_are_chosen_among_ours_and_those_of_the_sheet() {
    let chosen = "--columns source,milnor,sheet.milnor,lct,jumps,name --to 1";
    assert_eq!(
        batch(&format!("{chosen} --format csv"), SHEET),
        "source,milnor,sheet.milnor,lct,jumps,name\nNewton,2,2, 5/6,2,cusp\n\"Klein, 1884\",6,7, 7/12,4,E6\n"
    );
    let json = batch("--columns Source,type --format json", SHEET);
    assert!(
        json.starts_with("{\"Source\":\"Newton\",\"type\":\"A2\"}\n"),
        "{json}"
    );
    let table = batch("--columns name,lct,milnor", SHEET);
    assert_eq!(
        table,
        "name          lct      milnor\ncusp          5/6      2\nE6            7/12     6\n"
    );
    feed(&words("batch - --columns name,milnr"), SHEET)
        .assert_refused(2, "no column is called `milnr`");
    feed(&words("batch - --columns genus"), SHEET).assert_refused(2, "the whole plane");
}

#[test]
fn what_the_chosen_columns_have_no_place_for_is_said_all_the_same() {
    for format in ["table", "json", "csv", "latex"] {
        let run = feed(
            &["batch", "-", "--columns", "lct", "--format", format],
            "1+x\nx^",
        );
        let all = run.out + &run.err;
        assert!(
            all.contains("does not vanish at (0, 0)") && all.contains("missing exponent"),
            "{all}"
        );
    }
}

#[test]
fn a_row_says_what_its_field_is() {
    for options in ["", " --columns input,lct"] {
        for format in ["table", "csv", "latex"] {
            let options = format!("--format {format}{options}");
            let out = batch(&options, "y^2-sqrt(2)*x^3\ny^2-sqrt(3)*x^3\ny2-sqrt(5)*x3");
            let out = out.replace('{', "(").replace('}', ")");
            assert!(
                ["2", "3", "5"]
                    .iter()
                    .all(|n| out.contains(&format!("sqrt({n})"))),
                "{out}"
            );
            let out = batch(&format!("{options} --field b^2-7"), "y^2-b*x^3");
            assert!(out.replace(' ', "").contains("-7=0"), "{out}");
        }
    }
}

#[test]
fn a_blank_has_its_reason_and_an_error_its_hint() {
    for format in ["table", "csv", "latex"] {
        let out = batch(
            &format!("--invariants --format {format}"),
            "x^2*y\nx^3+y^4\nx^",
        );
        let out = Vec::from_iter(out.split_whitespace()).join(" ");
        for words in ["the curve is not reduced", "a whole number belongs here"] {
            assert_eq!(out.matches(words).count(), 1, "{out}");
        }
        assert!(out.contains("E6") || out.contains("E_{6}"), "{out}");
    }
}

#[test]
fn every_cell_starts_in_its_column_and_no_input_is_cut_short() {
    let astroid = "(x^2+y^2-1)^3+27*x^2*y^2";
    let lines = format!("a long name for the astroid: {astroid}\nx^1001+y^1002\n");
    let table =
        batch("--columns input,lct,milnor --point 1,0", &lines) + &batch("--invariants", &lines);
    assert!(table.contains(astroid) && !table.contains('…'), "{table}");
    let table = batch("--invariants", "x^1001+y^1002");
    let start = table.find("milnor").unwrap();
    assert!(
        table
            .lines()
            .any(|line| line.find("1001000") == Some(start)),
        "{table}"
    );
}
