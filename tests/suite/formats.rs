//! Each output format, as a snapshot and in the program that it is for.

mod enriques;
mod exports;
mod page;
pub mod samples;
mod survey;
mod table;

use std::process::Command;

use mult_ideals::Format;

use crate::support::installed;
use crate::support::program::{Run, feed, formatted, run};
use samples::{CHAIN, PICTURE, pictures, words};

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
    for format in ["table", "csv", "json", "latex"] {
        let lines = "a\x1b[2Jb: x*y\n\x1b: x\x1b";
        let out = feed(&["batch", "-", "--format", format], lines).out;
        assert!(out.contains("2Jb") && !out.contains('\x1b'), "{out}");
    }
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
fn a_picture_says_what_its_labels_are_unless_that_is_plain_or_unwanted() {
    for format in ["svg", "tikz", "dot"] {
        let drawn = |options: &str| formatted(&words(&format!("resolve y^2-x^3{options}")), format);
        let picture = drawn(" --labels names,F --at 5/6");
        for line in [": name, value in F", "Red: minimal jumping divisor"] {
            let line = picture.lines().find(|text| text.contains(line)).unwrap();
            assert_eq!(line.starts_with('%'), format == "tikz");
        }
        for bare in [drawn(""), drawn(" --labels names,F --at 5/6 --no-key")] {
            assert!(!bare.contains("name") && !bare.contains("Red"), "{bare}");
        }
    }
}

#[test]
fn what_a_common_reader_would_change_gets_a_warning() {
    let warns = |call: &str, cause: &str| {
        let run = run(&words(call));
        assert_eq!(run.code, Some(0), "{run:?}");
        run.err.matches(cause).count()
    };
    assert_eq!(warns("invariants x^40+y^41 --format csv", "32,767"), 1);
    assert_eq!(warns("invariants x^4+y^5 --format csv", "32,767"), 0);
    // The divisor of J(x^c) is the whole part of c.
    assert_eq!(warns("x --at 2^53+1 --format json", "2^53"), 1);
    assert_eq!(warns("x --from 2^53-2 --format json", "2^53"), 1);
    assert_eq!(warns("x --at 2^53-1 --format json", "2^53"), 0);
    assert_eq!(warns("x --at 2^53+1 --format csv", "2^53"), 0);
}

#[test]
fn an_excel_workbook_is_refused_as_one() {
    feed(&["batch", "-"], b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1").assert_refused(2, "as CSV");
}

#[test]
fn an_extension_names_its_format() {
    let formats =
        ["txt", "JSONL", "sing", "m2", "gv", "tikz", "", "pdf"].map(Format::from_extension);
    let known = [
        Format::Table,
        Format::Json,
        Format::Singular,
        Format::M2,
        Format::Dot,
        Format::Tikz,
    ];
    assert_eq!(formats[..6], known.map(Some));
    assert_eq!(formats[6..], [None, None]);
}
