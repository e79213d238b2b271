//! The commands as a user meets them.

use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::support::program::{Run, command, json, run};
use crate::support::{TWO_CUSPS, fixture};

#[test]
fn the_json_of_a_cusp_has_the_fixed_keys() {
    let expected = json!({
        "format": 1,
        "input": {"variables": ["x", "y"], "generators": ["y^2-x^3"]},
        "resolution": {
            "self_intersections": [-3, -2, -1], "edges": [[1, 3], [2, 3], [3, 4]], "F": [2, 3, 6, 1],
            "K": ["1", "2", "4", "0"], "excess": [0, 0, 0], "rupture": [3], "dicritical": []
        },
        "lct": "5/6",
        "start": {"lambda": "0", "divisor": [0, 0, 0, 0]},
        "jumps": [
            {"lambda": "5/6", "multiplicity": 1, "divisor": [1, 1, 2, 0], "minimal": [3], "maximal": [3]},
            {"lambda": "1", "multiplicity": null, "divisor": [2, 3, 6, 1], "minimal": [4], "maximal": [1, 2, 3, 4]}
        ]
    });
    assert_eq!(json(&["--poly", "y^2-x^3", "--to", "1"]), expected);
}

#[test]
fn ranges_are_open_below_and_closed_above() {
    let chain = |range: &[&str]| json(&[&["--poly", "-x^3+y^2"], range].concat());
    let numbers = chain(&["--from", "1000000", "--numbers-only"]);
    assert_eq!(
        (&numbers["lct"], &numbers["start"]),
        (&json!("5/6"), &json!({"lambda": "1000000"}))
    );
    assert_eq!(
        numbers["jumps"][0],
        json!({"lambda": "6000005/6", "multiplicity": 1})
    );
    assert_eq!(
        numbers["jumps"][3],
        json!({"lambda": "1000002", "multiplicity": null})
    );
    let at = chain(&["--at", "5/6"]);
    assert_eq!(
        (&at["start"]["divisor"], &at["jumps"]),
        (&json!([1, 1, 2, 0]), &json!([]))
    );
    assert_eq!(
        chain(&["--to", "0.833333333333333333333333333333333333333333333"])["jumps"],
        json!([])
    );
}

#[test]
fn integers_past_64_bits_keep_all_their_digits() {
    let out = run(&["--poly", "x", "--from", "10^30-1", "--format", "json"]).succeeded();
    assert!(
        out.contains(r#""divisor":[1000000000000000000000000000001]"#),
        "{out}"
    );
}

#[test]
fn the_star_begins_at_the_maximal_ideal() {
    let result = json(&["--graph", &fixture("examples/star.json")]);
    assert_eq!(
        (&result["start"]["divisor"], &result["lct"]),
        (&json!([2, 1, 1, 1, 1, 1]), &json!("2/3"))
    );
}

#[test]
fn an_ideal_that_misses_the_point_has_no_jumps_and_a_note() {
    let result = run(&["--poly", "y^2-(x-1)^3", "--generators", "--format", "json"]);
    assert!(result.err.contains("--point"));
    let result: serde_json::Value = serde_json::from_str(&result.succeeded()).unwrap();
    assert_eq!(
        [
            &result["lct"],
            &result["jumps"],
            &result["start"]["generators"]
        ],
        [&json!(null), &json!([]), &json!(["1"])]
    );
}

#[test]
fn unloading_takes_the_papers_seven_steps() {
    let result = json(&["unload", "--poly", TWO_CUSPS, "--divisor", "3,3,6,3,6,1,1"]);
    let steps = json!([
        [3, 3, 7, 3, 7, 1, 1],
        [3, 4, 7, 4, 7, 1, 1],
        [3, 4, 8, 4, 8, 1, 1],
        [4, 4, 8, 4, 8, 1, 1],
        [4, 4, 9, 4, 9, 1, 1],
        [4, 5, 9, 5, 9, 1, 1],
        [4, 5, 10, 5, 10, 1, 1]
    ]);
    assert_eq!((&result["steps"], &result["closure"]), (&steps, &steps[6]));
    assert_eq!(
        [
            &result["lambda"],
            &result["support"],
            &result["is_multiplier_ideal"]
        ],
        [&json!("3/2"), &json!([1, 3, 5]), &json!(true)]
    );
}

#[test]
fn in_the_six_vertex_example_only_e4_and_e6_are_critical() {
    let graph = fixture("examples/six-vertices.json");
    for (components, expected) in [
        ("4", [true, true, false]),
        ("6", [true, true, false]),
        ("4,6", [true, false, false]),
        ("1,2,4,6", [true, false, true]),
        ("1,2", [false; 3]),
        ("3,4", [false; 3]),
    ] {
        let result = json(&[
            "contribution",
            "--graph",
            &graph,
            "--at",
            "3/4",
            "--components",
            components,
        ]);
        assert_eq!(
            ["contributes", "critical", "jumping"].map(|key| result[key] == true),
            expected,
            "{components}"
        );
    }
}

#[test]
fn threshold_answers_membership() {
    let contains = |at| {
        json(&[
            "threshold",
            "--poly",
            TWO_CUSPS,
            "--of",
            "x*y, y^3",
            "--at",
            at,
        ])["contains"]
            == true
    };
    assert_eq!([contains("0.99"), contains("1")], [true, false]);
}

#[test]
fn bad_usage_gives_exit_2_and_no_output() {
    for (arguments, cause) in [
        (&["resolve"][..], "no input"),
        (&["--poly", "x", "--ideal", "y"], "cannot be used with"),
        (&["--poly", "x", "--from", "2", "--to", "1"], "ends before"),
        (&["--poly", "x", "--at", "-1"], "negative"),
        (&["--poly", "x", "--format", "svg"], "resolve"),
        (&["--poly", "x", "--point", "1"], "two coordinates"),
        (&["--poly", "x", "--vars", "x,x"], "both variables"),
        (&["--graph", "no-such-file"], "no-such-file"),
        (
            &["unload", "--poly", "x*y", "--divisor", "1"],
            "3 components",
        ),
        (
            &[
                "contribution",
                "--poly",
                "x*y",
                "--at",
                "1",
                "--components",
                "4",
            ],
            "no component E4",
        ),
        (&["adjoint", "--poly", "x^2*y"], "reduced curve"),
    ] {
        let result = run(arguments);
        result.assert_refused(2, cause);
        assert_eq!(result.out, "");
    }
}

#[test]
fn a_reader_that_leaves_early_is_no_error() {
    let mut endless = command(&["--poly", TWO_CUSPS, "--to", "10^12", "--format", "json"]);
    let mut child = endless
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 100])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn the_table_fits_the_terminal_and_has_no_colour_in_a_pipe() {
    let graph = fixture("bench/thirty-five.json");
    for width in [60, 80, 132] {
        for arguments in [
            &["--graph", &graph, "--to", "1/2", "--critical"][..],
            &["--poly", TWO_CUSPS],
            &["invariants", "--poly", "x^7+y^9"],
        ] {
            let out =
                Run::of(command(arguments).env("COLUMNS", width.to_string()), b"").succeeded();
            assert_eq!(
                out.lines()
                    .find(|line| line.chars().count() > width || line.contains('\x1b')),
                None
            );
        }
    }
}

#[test]
fn the_table_shows_generators_for_at_most_fifty_jumps() {
    let asks = |to| {
        run(&["--poly", "x", "--to", to])
            .succeeded()
            .contains("--generators")
    };
    assert_eq!([asks("50"), asks("51")], [false, true]);
}

#[test]
fn help_says_what_the_program_is_and_completions_know_the_options() {
    let help = run(&["--help"]).succeeded();
    assert!(help.starts_with("Log-resolutions") && help.contains("\n\nExamples:"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            run(&["completions", shell])
                .succeeded()
                .contains("numbers-only")
        );
    }
}

#[test]
fn a_bare_equation_is_a_curve_after_any_command() {
    for equation in ["y^2-x^3", "-x^3+y^2", "xy"] {
        for command in [
            &[][..],
            &["resolve"],
            &["points"],
            &["invariants", "--only", "milnor"],
        ] {
            let named = json(&[command, &["--poly", equation]].concat());
            assert_eq!(json(&[command, &[equation]].concat()), named);
        }
    }
    let script = |words: &[&str]| run(&[&["compare", "--show-script"], words].concat()).succeeded();
    assert_eq!(script(&["y^2-x^3"]), script(&["--poly", "y^2-x^3"]));
}

#[test]
fn a_word_that_is_no_whole_equation_gets_the_hint_that_fits() {
    let file = fixture("examples/curves.txt");
    for (arguments, hint) in [
        (&["y^2", "-", "x^3"][..], "quotes"),
        (&["y^2", "-x^3"], "quotes"),
        (&["resolve", "--poly", "y^2", "=", "x^3"], "quotes"),
        (&["--ideal", "x^2,", "y^3"], "quotes"),
        (&["compare", "y^2", "-", "x^3"], "quotes"),
        (&["resolv", "y^2-x^3"], "resolve"),
        (&[&file], "batch"),
        (&["compare", "no-such-file.txt"], "cannot be read"),
    ] {
        run(arguments).assert_refused(2, hint);
    }
}

#[test]
fn an_output_takes_its_format_from_its_extension() {
    let folder = tempfile::tempdir().unwrap();
    for (command, name, format) in [
        (&["y^2-x^3"][..], "chain.json", "json"),
        (&["y^2-x^3", "--format", "m2"], "chosen.json", "m2"),
        (&["resolve", "y^2-x^3"], "graph.SVG", "svg"),
        (&["invariants", "x^3+y^4"], "invariants.tex", "latex"),
        (&["points", "x*y"], "points", "table"),
        (
            &["batch", &fixture("examples/curves.txt")],
            "rows.csv",
            "csv",
        ),
        (&["compare", "--show-script", "x*y"], "script.txt", "table"),
    ] {
        let path = folder.path().join(name);
        assert_eq!(
            run(&[command, &["--output", path.to_str().unwrap()]].concat()).succeeded(),
            ""
        );
        let plain = command.strip_suffix(&["--format", "m2"]).unwrap_or(command);
        assert_eq!(
            std::fs::read_to_string(path).unwrap(),
            crate::support::program::formatted(plain, format)
        );
    }
}

#[test]
fn an_output_is_replaced_only_by_a_whole_result() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &[&str]| Run::of(command(arguments).current_dir(&folder), b"");
    let read = || std::fs::read_to_string(folder.path().join("out.json")).unwrap();
    run(&["x*y", "--output", "out.json"]).succeeded();
    let first = read();
    run(&[
        "x*y",
        "--to",
        "10^15",
        "--timeout",
        "0.05",
        "--output",
        "out.json",
    ])
    .assert_refused(4, "timeout");
    run(&["--graph", "out.json", "--output", "./out.json"]).assert_refused(2, "overwrite an input");
    run(&["x*y", "--output", "no/such.json"]).assert_refused(2, "cannot be written");
    assert_eq!(
        (read(), folder.path().read_dir().unwrap().count()),
        (first.clone(), 1)
    );
    run(&["y^2-x^3", "--output", "out.json"]).succeeded();
    assert_ne!(read(), first);
}
