//! Each output format, as a snapshot and in the program that it is for.

use std::process::Command;

use crate::support::program::{Run, feed, formatted, singular};
use crate::support::{TWO_CUSPS, fixture, installed};

const CHAIN: [&str; 6] = [
    "--poly",
    TWO_CUSPS,
    "--to",
    "1",
    "--generators",
    "--critical",
];
const PICTURE: [&str; 7] = [
    "resolve",
    "--ideal",
    "x*y^2, x^4, x^3*y",
    "--labels",
    "names,F",
    "--at",
    "2/3",
];
/// The closure's generators vanish at (1, 1) too, which must not show in a polynomial ring.
const MOVED: [&str; 5] = ["closure", "--ideal", "(x-1)-y^2-y^3, y^4", "--point", "1,0"];

/// One call of each command, with awkward variables and values.
fn every_command() -> Vec<Vec<&'static str>> {
    vec![
        CHAIN.into(),
        vec!["--poly", "1+x", "--generators"],
        vec!["--poly", "x_1^2", "--from", "10^20", "--numbers-only"],
        vec![
            "--poly",
            "ring^2-mod_a^3/7",
            "--vars",
            "ring,mod_a",
            "--to",
            "20",
            "--generators",
        ],
        vec!["resolve", "--poly", "α^2-β^5"],
        vec!["invariants", "--poly", TWO_CUSPS],
        vec!["invariants", "--ideal", "x^3, x*y, y^4"],
        vec!["unload", "--poly", "x*y", "--divisor", "0,1,10^30"],
        vec![
            "contribution",
            "--poly",
            "x*y",
            "--at",
            "1",
            "--components",
            "1",
        ],
        vec!["threshold", "--poly", "x*y", "--of", "x"],
        vec!["adjoint", "--poly", "x1^3-x2^7", "--vars", "x1,x2"],
    ]
}

#[test]
fn snapshots() {
    for format in ["csv", "latex", "singular", "m2"] {
        insta::assert_snapshot!(format, formatted(&CHAIN, format));
    }
    for format in ["table", "dot", "tikz", "svg"] {
        insta::assert_snapshot!(format, formatted(&PICTURE, format));
    }
}

#[test]
fn csv_guards_what_a_spreadsheet_would_change() {
    let out = feed(
        &["batch", "-", "--format", "csv", "--to", "1"],
        "=1+\"2\",3: -y^2+x^3",
    )
    .succeeded();
    let row = csv::Reader::from_reader(out.as_bytes())
        .records()
        .next()
        .unwrap()
        .unwrap();
    assert_eq!(
        [&row[2], &row[3], &row[4]],
        ["'=1+\"2\",3", "'-y^2+x^3", " 5/6"]
    );
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    assert!(
        !feed(&["batch", "-"], "a\x1b[2Jb: x*y\n\x1b: x\x1b")
            .out
            .contains('\x1b')
    );
}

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
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    let out = Run::of(Command::new("M2").arg("--script").arg(file.path()), b"").succeeded();
    assert_eq!(
        out.replace(' ', ""),
        "({0,0,0,0,0},{1/2,7/10,9/10,1},5)\n(4,4)\n"
    );
}

fn pictures(format: &str) -> Vec<String> {
    let graph = fixture("bench/thirty-five.json");
    let large = [
        "resolve",
        "--graph",
        &graph,
        "--labels",
        "names,self-intersections,F,K",
    ];
    let all = [
        &PICTURE[..],
        &large,
        &["resolve", "--poly", "x^2"],
        &["resolve", "--poly", "1"],
    ];
    all.map(|arguments| formatted(arguments, format)).into()
}

#[test]
fn graphviz_draws_every_component() {
    if installed("dot") {
        for (picture, nodes) in pictures("dot").iter().zip([5, 38, 2, 0]) {
            let result = Run::of(Command::new("dot").arg("-Tplain"), picture.as_bytes());
            assert_eq!(
                (result.err.as_str(), result.out.matches("\nnode ").count()),
                ("", nodes)
            );
        }
    }
}

#[test]
fn an_svg_renderer_accepts_our_pictures() {
    if installed("rsvg-convert") {
        for picture in pictures("svg") {
            assert!(
                Run::of(&mut Command::new("rsvg-convert"), picture.as_bytes())
                    .succeeded()
                    .contains("PNG")
            );
        }
    }
}

#[test]
fn labels_do_not_overlap_on_the_thirty_five_vertex_graph() {
    let attribute = |line: &str, name: &str| -> usize {
        line.split(name)
            .nth(1)
            .unwrap()
            .split('"')
            .nth(1)
            .unwrap()
            .parse()
            .unwrap()
    };
    let picture = &pictures("svg")[1];
    let labels = picture.lines().filter(|line| line.starts_with("<text"));
    let width = |line: &str| 9 * line.split(['>', '<']).nth(2).unwrap().chars().count();
    let boxes: Vec<_> = labels
        .map(|line| (attribute(line, " x="), attribute(line, " y="), width(line)))
        .collect();
    assert_eq!(boxes.len(), 35);
    for (index, a) in boxes.iter().enumerate() {
        assert!(
            boxes[..index]
                .iter()
                .all(|b| a.1.abs_diff(b.1) > 13 || a.0 + a.2 < b.0 || b.0 + b.2 < a.0)
        );
    }
}

#[test]
fn pdflatex_accepts_our_tables_and_pictures() {
    if !installed("pdflatex") {
        return;
    }
    let mut parts = pictures("tikz");
    parts.extend(
        every_command()
            .iter()
            .map(|arguments| formatted(arguments, "latex")),
    );
    parts.push(
        feed(
            &["batch", "-", "--format", "latex"],
            "[a_b & 5% #$~^\\{ é→α: x*y\nbad: x^",
        )
        .out,
    );
    let folder = tempfile::tempdir().unwrap();
    let document = format!(
        "\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}\n{}\\end{{document}}",
        parts.join("\n")
    );
    std::fs::write(folder.path().join("all.tex"), document).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    Run::of(
        pdflatex
            .args(["-halt-on-error", "-interaction=nonstopmode", "all.tex"])
            .current_dir(&folder),
        b"",
    )
    .succeeded();
}
