//! The reader against recorded output. The first line of each recording is its input.

use std::fs;

use super::*;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/fixtures/singular");

fn recording(name: &str) -> (Ideal, String) {
    let text = fs::read_to_string(format!("{FOLDER}/{name}.txt")).unwrap();
    let (input, output) = text.split_once('\n').unwrap();
    (Ideal::parse(input).unwrap(), output.into())
}

fn assert_failed(ideal: &Ideal, output: &str, cause: &str) {
    let error = replay(ideal, output).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::SingularFailed);
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn levels_on_the_diagonal_and_branch_rows_in_between_give_the_papers_graph() {
    let (ideal, output) = recording("two-cusps");
    let edges = [[1, 3], [1, 5], [2, 3], [3, 6], [4, 5], [5, 7]];
    let paper = Resolution::new([-5, -2, -1, -2, -1], edges, [4, 5, 10, 5, 10, 1, 1]).unwrap();
    assert_eq!(replay(&ideal, &output).unwrap(), Some(paper));
}

#[test]
fn recordings_agree_with_the_built_in_resolver() {
    for name in [
        "smooth",
        "conjugate",
        "non-reduced",
        "reordered",
        "pencil",
        "common-factor",
    ] {
        let (ideal, output) = recording(name);
        assert_eq!(
            replay(&ideal, &output).unwrap(),
            Some(ideal.resolve().unwrap()),
            "{name}"
        );
    }
}

#[test]
fn an_error_line_is_a_failure_though_the_exit_code_is_zero() {
    let (ideal, output) = recording("error");
    assert_failed(&ideal, &output, "Singular failed");
    let (ideal, output) = recording("two-cusps");
    assert_failed(
        &ideal,
        &format!("   ? out of memory\n{output}"),
        "out of memory",
    );
}

#[test]
fn output_that_stops_anywhere_early_is_a_failure() {
    let (ideal, output) = recording("non-reduced");
    for end in 0..output.trim_end().len() {
        assert_failed(&ideal, &output[..end], "incomplete");
    }
}

#[test]
fn an_overflowed_value_breaks_the_product_with_f() {
    let (ideal, output) = recording("two-cusps");
    assert_failed(
        &ideal,
        &output.replacen("@values 2,", "@values -2147483646,", 1),
        "F·E",
    );
}

#[test]
fn dropped_conjugate_branches_are_noticed() {
    let ideal = Ideal::parse("(x^2+y^2)*(x^2-y^3)*(y^2-x^3)").unwrap();
    assert_failed(&ideal, &recording("two-cusps").1, "a branch is missing");
    assert_failed(&ideal, &recording("smooth").1, "not smooth");
}

#[test]
fn members_on_which_a_generator_vanishes_less_are_not_general() {
    let (ideal, output) = recording("pencil");
    assert!(output.contains(",6,6\n"));
    assert_eq!(
        replay(&ideal, &output.replacen(",6,6\n", ",5,6\n", 1)).unwrap(),
        None
    );
}

#[test]
fn the_script_has_our_variables_and_whole_integers() {
    let ideal = Ideal::parse("(v - 2^40*u)^2 - u^3/2").unwrap();
    let script = Singular::script(&ideal).unwrap();
    assert!(
        script.contains("2417851639229258349412352*x^2-4398046511104*x*y+2*y^2-x^3;"),
        "{script}"
    );
}
