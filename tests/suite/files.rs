//! Graph files and equation files.

mod layouts;

use mult_ideals::{EquationFile, Notation, Resolution};

use crate::support::program::{feed, formatted};
use crate::support::{TWO_CUSPS, fixture, resolve};

fn read(text: impl AsRef<[u8]>) -> mult_ideals::Result<Resolution> {
    Resolution::read(text.as_ref())
}

/// The text as it is saved in each encoding, with each kind of line end.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let mut all = Vec::new();
    for end in ["\n", "\r\n", "\r"] {
        let plain = text.replace('\n', end);
        for text in [format!("\u{feff}{plain}"), plain.clone()] {
            all.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            all.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            all.push(text.into());
        }
        all.push(encoding_rs::WINDOWS_1252.encode(&plain).0.into());
    }
    all
}

#[test]
fn files_of_format_1_open() {
    let mut count = 0;
    for entry in std::fs::read_dir(fixture("format-1")).unwrap() {
        let path = entry.unwrap().path();
        let file = std::fs::File::open(&path).unwrap();
        let found: Vec<Resolution> = if path.extension().unwrap() == "json" {
            vec![Resolution::read(file).unwrap()]
        } else {
            let parse = |equation: mult_ideals::Result<mult_ideals::Equation>| {
                equation?.parse(&Notation::default())?.resolve()
            };
            EquationFile::new(file)
                .unwrap()
                .map(|equation| parse(equation).unwrap())
                .collect()
        };
        assert!(
            found
                .iter()
                .all(|resolution| *resolution == resolve(TWO_CUSPS)),
            "{path:?}"
        );
        count += found.len();
    }
    assert_eq!(count, 15);
}

#[test]
fn what_is_printed_is_a_graph_file() {
    for input in ["1+x", "(y-x^2)^2", "x^2, x*y", TWO_CUSPS] {
        assert_eq!(
            read(formatted(&["--ideal", input], "json")).unwrap(),
            resolve(input)
        );
    }
}

#[test]
fn every_form_of_a_graph_gives_the_same_resolution() {
    for text in [
        r#"{"self_intersections": [-2, -1], "edges": [["2", 1.0]], "F": [1, 2]}"#,
        r#"{"matrix": [[-2, 1], [1, -1]], "excess": [0, 1]}"#,
        r#"{"matrix": [[-2, 1], [1, -1]], "F": ["1", 2.0], "excess": [7, 7], "K": "ignored"}"#,
    ] {
        assert_eq!(read(text).unwrap(), resolve("y, x^2"));
    }
    let huge =
        read(r#"{"self_intersections": [-1], "F": [123456789012345678901234567890]}"#).unwrap();
    assert_eq!(
        huge.lct().unwrap().unwrap().to_string(),
        "1/61728394506172839450617283945"
    );
}

#[test]
fn an_invalid_graph_is_refused_with_its_reason() {
    let graph = |squares: &str, edges: &str, rest: &str| {
        format!(r#"{{"self_intersections": [{squares}], "edges": [{edges}], {rest}}}"#)
    };
    let maximal = r#""F": "maximal-ideal""#;
    for (text, reason) in [
        (
            graph("-3,-3,-3", "[1,2],[2,3],[3,1]", maximal),
            "not rational",
        ),
        (
            graph("-2,-2", "[1,2],[2,1]", maximal),
            "not negative definite",
        ),
        (graph("-2,-2", "", maximal), "no path joins E1 to E2"),
        (graph("-2", "[1,1]", maximal), "E1 to itself"),
        (graph("-2", "[0,1]", maximal), "component 0"),
        (graph("-2", "[1,-2]", maximal), "numbers no component"),
        (graph("-2", "[1,2]", maximal), "an edge ends at E2"),
        (graph("-2,0", "[1,2]", maximal), "E2 is not negative"),
        (
            graph("-5,-1,-1", "[1,2],[2,3]", maximal),
            "not negative definite on E2, E3",
        ),
        (
            graph("-1,-2,-3,-7", "[1,2],[1,3],[1,4]", maximal),
            "not rational",
        ),
        (
            graph("-2,-3,-3,-3,-3", "[1,2],[1,3],[1,4],[1,5]", maximal),
            "not rational",
        ),
        (
            graph("-1", "", r#""F": [1, 1]"#),
            "E2 meets the exceptional part 0 times",
        ),
        (
            graph("-2,-1", "[1,2],[1,3],[2,3]", r#""F": [3,5,1]"#),
            "E3 meets the exceptional part 2 times",
        ),
        (
            graph("-1", "[1,2],[2,3]", r#""F": [2,1,1]"#),
            "E2 and E3 meet",
        ),
        (graph("-2,-1", "[1,2]", r#""F": [1]"#), "F has 1 values"),
        (
            graph("-2,-1", "[1,2]", r#""F": [1, 3]"#),
            "not antinef: its excess -F·E is negative at E1",
        ),
        (graph("-1", "", r#""F": [-1]"#), "not effective"),
        (
            graph("-1", "", r#""F": [1.5]"#),
            "not integral: it is 3/2 at E1",
        ),
        (graph("-1", "", r#""F": [1e30]"#), "all its digits"),
        (graph("-2", "", r#""excess": [1]"#), "not integral"),
        (graph("-2", "", r#""F": [1], "F": [2]"#), "given twice"),
        (graph("-2", "", r#""f": [1]"#), "neither"),
        (graph("-2", "", r#""F": [1], "format": 2"#), "format 2"),
        (
            r#"{"matrix": [[-2, 1], [0, -2]], "F": [1, 1]}"#.into(),
            "not symmetric",
        ),
        (
            r#"{"matrix": [[-3, -2], [-2, -3]], "F": [1, 1]}"#.into(),
            "E1·E2 is -2",
        ),
        (
            r#"{"matrix": [[-2, 1], [1]], "F": [1, 1]}"#.into(),
            "the row of E2",
        ),
        (
            r#"{"matrix": [[-1, 1]], "excess": [1]}"#.into(),
            "affine components",
        ),
        (String::new(), "not a graph file"),
    ] {
        feed(&["--graph", "-"], text).assert_refused(2, reason);
    }
}

#[test]
fn a_graph_file_reads_alike_in_every_encoding_and_places_its_errors() {
    for file in
        variants("\n {\"name\": \"Àlvarez\",\n\n\"self_intersections\":\u{a0}[-1], \"F\": [1]} \n")
    {
        assert_eq!(read(file).unwrap(), resolve("x, y"));
    }
    for file in variants("{\n\"F\": [1],\n  oops}") {
        feed(&["--graph", "-"], file).assert_refused(2, "-:3:");
    }
}

#[test]
fn an_equation_file_reads_alike_in_every_encoding_and_places_its_errors() {
    for file in variants(
        "# a: comment\n\n  cúspide :\u{a0}y² – x³ \n\t\n// two\n-- three\nf := x·y\né: x²+*y",
    ) {
        let lines: Vec<_> = EquationFile::new(file.as_slice())
            .unwrap()
            .map(Result::unwrap)
            .collect();
        let places: Vec<_> = lines
            .iter()
            .map(|line| (line.line(), line.name()))
            .collect();
        assert_eq!(places, [(3, Some("cúspide")), (7, None), (8, Some("é"))]);
        let parsed: Vec<_> = lines
            .iter()
            .map(|line| line.parse(&Notation::default()))
            .collect();
        let parsed: Vec<_> = parsed
            .into_iter()
            .map(|p| p.map(|i| i.to_string()).map_err(|e| e.position()))
            .collect();
        assert_eq!(
            parsed,
            [Ok("y^2-x^3".into()), Ok("x*y".into()), Err(Some((8, 7)))]
        );
    }
}

#[test]
fn a_comment_after_an_equation_is_never_taken_for_the_equation() {
    let read = |line: &str| {
        let equation = EquationFile::new(line.as_bytes())
            .unwrap()
            .next()
            .unwrap()
            .unwrap();
        equation
            .parse(&Notation::default())
            .map(|ideal| ideal.to_string())
    };
    for line in [
        "y^2-x^3 # cusp",
        "A2: y^2-x^3 # was: y^2-x^5",
        "curve #3: y^2-x^3 # new",
        "f := y^2-x^3:",
    ] {
        assert_eq!(read(line).unwrap(), "y^2-x^3", "{line}");
    }
    for line in [
        "y^2-x^3 # was: y^2-x^5",
        "y^2-x^3 // lct: 5/6",
        "y^2-x^3 -- x",
        "x // 2",
    ] {
        assert!(
            read(line).unwrap_err().to_string().contains("ambiguous"),
            "{line}"
        );
    }
}
