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
