//! Our scripts in Singular and Macaulay2.

use super::samples::{CHAIN, MOVED, every_command, words};
use crate::support::installed;
use crate::support::program::{formatted, macaulay2, singular};

#[test]
fn singular_loads_our_output_and_finds_the_same_values() {
    if !installed("Singular") {
        return;
    }
    for arguments in every_command() {
        assert_eq!(
            singular(&(formatted(&arguments, "singular") + "1;")),
            ["1"],
            "{arguments:?}"
        );
    }
    let checks = "string(miMatrix * miF); string(miLambda); vdim(std(miGenerators[3])); size(reduce(miIdeal, std(miGenerators[4])));";
    assert_eq!(
        singular(&(formatted(&CHAIN, "singular") + checks)),
        ["0,0,0,0,0", "1/2,7/10,9/10,1", "5", "0"]
    );
    assert_eq!(
        singular(&(formatted(&MOVED, "singular") + "vdim(std(miGenerators)); miColength;")),
        ["4", "4"]
    );
}

#[test]
fn macaulay2_loads_our_output_and_finds_the_same_values() {
    if !installed("M2") {
        return;
    }
    let mut script = String::from_iter(
        every_command()
            .iter()
            .map(|arguments| formatted(arguments, "m2")),
    );
    script += &formatted(&CHAIN, "m2");
    script += r#"print toString (entries (miMatrix * vector miF), apply(miJumps, j -> j#"lambda"), degree miJumps#2#"generators");"#;
    script += &format!(
        "\n{}print toString (degree miGenerators, miColength);",
        formatted(&MOVED, "m2")
    );
    assert_eq!(
        macaulay2(&script),
        "({0,0,0,0,0},{1/2,7/10,9/10,1},5)\n(4,4)\n"
    );
}

/// Calls whose `generators` hold the input, each with their colength. That of an adjoint ideal is δ,
/// and that of a closure is the number of monomials under the Newton polygon.
const IDEALS: [(&str, u32); 17] = [
    ("adjoint --poly n^2-x^7", 3),
    ("adjoint --poly a^2-n^7 --vars n,a --point 0,0", 3),
    ("closure --ideal x_1^3,x_2^4", 9),
    ("closure --ideal x1^3,x2^4 --vars x1,x2", 9),
    ("closure --ideal ring^3,ideal^4 --vars ring,ideal", 9),
    ("closure --ideal o1^3,i2^4 --vars o1,i2", 9),
    ("closure --ideal I^3,e^4 --vars I,e", 9),
    ("adjoint --poly (y-a*x)^2-x^7 --field a^2-2", 3),
    (
        "adjoint --poly (y-b*x-a*x^2)^2-x^9 --field a^2-2 --field b^2-a",
        4,
    ),
    ("adjoint --poly (y-sqrt(2)*x-I*x^2)^2-x^7", 3),
    ("adjoint --poly (a-sqrt(2)*b)^2-b^7", 3),
    ("adjoint --poly y^2-(x^2-2)^5 --point sqrt(2),0", 2),
    (
        "adjoint --poly (y-n)^2-(x^4-2)^5 --field n^2-2 --field b^2-n --point b,n",
        2,
    ),
    ("adjoint --poly y^2*z^3-x^5 --point 0:1:0", 4),
    ("adjoint --global --poly y^2-(x^2-2)^5", 4),
    (
        "closure --global --ideal (x^2-a)^3,(y-b)^4 --field a^2-2 --field b^2-a",
        18,
    ),
    ("adjoint --global --poly y^2*z^3-sqrt(3)*x^5", 6),
];

/// Other calls, with the key of a number that they define, and its value.
const NUMBERS: [(&str, &str, u32); 5] = [
    ("points --poly y^2-(x^2-2)^3", "miGenus", 0),
    ("points --poly x^3+y^3+I*z^3", "miGenus", 1),
    (
        "points --poly (y^2-x^3+a)*(x-y-b) --field a^2-2 --field b^2-a",
        "miComponents",
        2,
    ),
    (
        "invariants --global --poly (x^2+y^2)^3+(y^3+z^3)^2",
        "miGenus",
        4,
    ),
    (
        "invariants --global --poly y^2-sqrt(2)*x^5-x^2",
        "miGenus",
        1,
    ),
];

/// Six cusps, and two points of type A4. The first jump is the ideal of the points.
const CHAINS: [(&str, u32); 2] = [
    (
        "--global --generators --to 1 --poly (x^2+y^2)^3+(y^3+z^3)^2",
        6,
    ),
    ("--global --generators --to 1 --poly y^2-(x^2-sqrt(2))^5", 2),
];

const LETTERS: [&str; 12] = [
    "n", "x", "y", "z", "a", "b", "x1", "x2", "o1", "i2", "I", "e",
];

#[test]
fn singular_finds_the_same_ideals_whatever_was_defined_before() {
    if !installed("Singular") {
        return;
    }
    let mut script = String::from_iter(LETTERS.map(|letter| format!("int {letter} = 2;\n")));
    let mut expected = Vec::new();
    let mut check = |call: &str, expression: &str, value: u32| {
        script += &format!(
            "{}{expression};\n",
            formatted(&words(call), "singular").repeat(2)
        );
        expected.push(value.to_string());
    };
    for (call, colength) in IDEALS {
        check(
            call,
            "mult(std(miGenerators)) + 100 * size(reduce(miIdeal, std(miGenerators)))",
            colength,
        );
    }
    NUMBERS
        .into_iter()
        .for_each(|(call, name, value)| check(call, name, value));
    CHAINS
        .into_iter()
        .for_each(|(call, points)| check(call, "mult(std(miGenerators[1]))", points));
    assert_eq!(singular(&script), expected);
}

#[test]
fn macaulay2_finds_the_same_ideals_whatever_was_defined_before() {
    if !installed("M2") {
        return;
    }
    let (mut script, mut expected) = (String::new(), String::new());
    let before = String::from_iter(LETTERS.map(|letter| format!("{letter} = 2;\n")));
    let mut check = |call: &str, expression: &str, value: u32| {
        script += &format!(
            "{before}{}print({expression});\n",
            formatted(&words(call), "m2").repeat(2)
        );
        expected += &format!("{value}\n");
    };
    for (call, colength) in IDEALS {
        check(
            call,
            "if isSubset(miIdeal, miGenerators) then degree miGenerators",
            colength,
        );
    }
    NUMBERS
        .into_iter()
        .for_each(|(call, name, value)| check(call, name, value));
    CHAINS
        .into_iter()
        .for_each(|(call, points)| check(call, r#"degree miJumps#0#"generators""#, points));
    assert_eq!(macaulay2(&script), expected);
}

#[test]
fn singular_loads_a_matrix_that_is_too_large_to_be_dense() {
    if installed("Singular") {
        let script = formatted(&words("resolve --poly y^2-x^20001"), "singular");
        let checks = "typeof(miMatrix); nrows(miMatrix); ncols(miMatrix); miMatrix[1,1]; miMatrix[10002,10003];";
        assert_eq!(
            singular(&(script + checks)),
            ["smatrix", "10002", "10003", "-2", "1"]
        );
    }
}
