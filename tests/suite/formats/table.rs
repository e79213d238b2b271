//! The table for people.

use super::samples::{LONG, every_command, large_commands, words};
use crate::support::program::{formatted, json};

#[test]
fn tables_fit_eighty_columns() {
    let large = large_commands();
    for call in every_command()
        .into_iter()
        .chain(large.iter().map(|call| words(call)))
    {
        for line in formatted(&call, "table").lines() {
            assert!(
                line.chars().count() <= 80 && !line.contains('…'),
                "{call:?}: {line}"
            );
        }
    }
}

#[test]
fn an_empty_column_is_left_out() {
    let call = words("resolve --poly x");
    assert!(formatted(&call, "table").contains("dual graph  F  K  kind\n"));
    assert!(!formatted(&call, "latex").contains("excess"));
}

#[test]
fn a_long_factor_is_named_once_and_stands_for_itself() {
    let call = format!("--poly {LONG} --at 1.9 --generators");
    let call = words(&call);
    let table = formatted(&call, "table").replace(char::is_whitespace, "");
    // The generators follow the divisor, which ends with the two branches.
    let (ideal, definitions) = table
        .split_once(",1,1)")
        .unwrap()
        .1
        .split_once("where")
        .unwrap();
    let mut ideal = ideal.to_owned();
    for definition in definitions.split('f').skip(1) {
        let (number, factor) = definition.split_once('=').unwrap();
        assert!(ideal.matches(&format!("f{number}")).count() > 1 && !ideal.contains(factor));
        ideal = ideal.replace(&format!("f{number}"), &format!("({factor})"));
    }
    let generators = json(&call)["start"]["generators"].to_string();
    assert_eq!(
        ideal,
        generators
            .replace('"', "")
            .replace('[', "(")
            .replace(']', ")")
    );
    assert_eq!(formatted(&call, "latex").matches("$f_{1} =").count(), 1);
}

#[test]
fn a_factor_is_not_named_after_a_variable() {
    let call = format!(
        "--poly {} --vars f,g --at 1.9",
        LONG.replace('x', "f").replace('y', "g")
    );
    assert!(formatted(&words(&call), "table").contains("where h1 = "));
}

#[test]
fn the_colength_is_said_to_be_that_of_the_integral_closure() {
    // The ideal itself has colength 12.
    let call = words("invariants --ideal x^3,y^4");
    assert!(formatted(&call, "table").contains("colength of the integral closure  9\n"));
    assert!(formatted(&call, "latex").contains("colength of the integral closure & $9$"));
    assert_eq!(json(&call)["colength"], 9);
}

fn row(call: &str, title: &str) -> String {
    let table = formatted(&words(call), "table");
    let line = table.lines().find_map(|line| line.strip_prefix(title));
    line.unwrap_or_default().trim().into()
}

#[test]
fn invariants_show_what_belongs_to_the_input_unless_they_are_named() {
    let cusp = formatted(&words("invariants y^2-x^3"), "table");
    for noise in ["none", "surface", "cycle", "∞", "left out", "no Poincaré"] {
        assert!(!cusp.contains(noise), "{cusp}");
    }
    assert!(cusp.contains("\n\ntype "), "{cusp}");
    assert_eq!(row("invariants x^4+y^4 --only type", "type"), "none");
    assert_eq!(
        row(
            "invariants y^2-x^3 --only log_canonical",
            "log-canonical surface"
        ),
        "yes"
    );
    assert!(formatted(&words("invariants x^2*y"), "table").contains("the curve is not reduced"));
}

#[test]
fn an_alexander_polynomial_is_shown_in_factors() {
    for (input, expected) in [
        ("y^2-x^3", "t^2-t+1"),
        ("x^3+y^4", "(t^2-t+1)*(t^4-t^2+1)"),
        ("x^5-y^5", "(t-1)*(t^5-1)^3"),
        ("x^40+y^41", "(t-1)*(t^1640-1)/((t^40-1)*(t^41-1))"),
        // The Hesse arrangement.
        (
            "x*y*z*((x^3+y^3+z^3)^3-27*x^3*y^3*z^3) --global",
            "(t-1)^9*(t^4-1)^2",
        ),
    ] {
        let call = format!("invariants {input} --only alexander_polynomial");
        assert_eq!(row(&call, "Alexander polynomial"), expected);
    }
    let lines = "invariants x^3-y^3 --only multivariable_alexander";
    assert_eq!(row(lines, "multivariable Alexander"), "1-t1*t2*t3");
    let lines = "invariants x^5-y^5 --only multivariable_alexander";
    assert_eq!(
        row(lines, "multivariable Alexander"),
        "(1-t1*t2*t3*t4*t5)^3"
    );
}

#[test]
fn a_list_wraps_between_its_entries() {
    let table = formatted(&words("invariants (x^6-y^9)*(x^8-y^4)"), "table");
    let rows = table.lines().skip_while(|line| !line.starts_with("lct"));
    let wrapped = Vec::from_iter(rows.filter(|line| line.ends_with(',')));
    assert!(wrapped.len() > 5, "{table}");
    for line in wrapped {
        assert_eq!(
            line.matches('(').count(),
            line.matches(')').count(),
            "{line}"
        );
    }
}

#[test]
fn a_region_takes_one_line_of_each_table() {
    for (ideals, tables) in [("y^2-x^3 x^2-y^5", 1), ("(y^2-x^3)*(y^3-x^2) x^2-y^5", 2)] {
        let call = format!("mixed {ideals} --to 0.6,0.8");
        let count = json(&words(&call))["regions"].as_array().unwrap().len();
        let table = formatted(&words(&call), "table");
        let sheets = table.split("\nno. ").skip(1);
        let rows = sheets.map(|sheet| sheet.lines().take_while(|line| !line.is_empty()).count());
        assert_eq!(Vec::from_iter(rows), vec![1 + count; tables], "{table}");
    }
}
