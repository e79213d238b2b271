//! The picture of the walls.

use std::collections::BTreeSet;
use std::process::Command;

use mult_ideals::{
    Context, ErrorKind, Format, Ideal, Input, Limit, MixedOptions, Question, Request, Style,
    WriteError,
};

use crate::formats::samples::{WALLS, words};
use crate::support::program::{Run, formatted, json};
use crate::support::{installed, q};

fn drawn(call: &str, format: &str) -> String {
    formatted(&words(call), format)
}

#[test]
fn each_region_is_one_shape_and_the_image_renders() {
    for call in WALLS {
        let (image, result) = (drawn(call, "svg"), json(&words(call)));
        let mut numbers = Vec::from_iter(
            image
                .split("data-region=\"")
                .skip(1)
                .map(|rest| rest.split('"').next().unwrap().parse::<usize>().unwrap()),
        );
        numbers.sort_unstable();
        assert_eq!(
            numbers,
            Vec::from_iter(0..result["regions"].as_array().unwrap().len()),
            "{call}"
        );
        assert!(!image.contains("NaN") && !image.contains("inf"), "{call}");
        if installed("rsvg-convert") {
            Run::of(&mut Command::new("rsvg-convert"), image.as_bytes()).succeeded();
        }
    }
}

#[test]
fn the_axes_have_the_jumping_numbers_and_the_key_has_every_label() {
    let picture = drawn("mixed --ideal x^3,y^7 --ideal x,y^2 --to 1,3", "tikz");
    for part in [
        "\\frac{10}{21}",
        "\\frac{13}{21}",
        "$3/2$",
        "$5/2$",
        "$7c_{1}+2c_{2}<10/3$",
        "$J_{2}$ = $(x, y^{2})$",
    ] {
        assert!(picture.contains(part), "{part}: {picture}");
    }
    let picture = drawn(WALLS[2], "tikz");
    let labels = picture.lines().filter(|line| line.contains("\\node["));
    let labels =
        BTreeSet::from_iter(labels.filter_map(|line| line.strip_suffix("};")?.rsplit(' ').next()));
    let entries = BTreeSet::from_iter(
        picture
            .split("$J_{")
            .skip(1)
            .filter_map(|rest| rest.split('}').next()),
    );
    assert!(labels.len() > 20);
    assert_eq!(labels, entries);
}

/// For x and y the walls are the lines of the grid, however many regions each passes.
#[test]
fn a_straight_wall_is_one_stroke() {
    let picture = drawn("mixed x y --to 10,20", "tikz");
    assert_eq!(picture.matches("    \\draw (").count(), 30);
}

#[test]
fn a_picture_with_too_many_regions_is_refused_before_it_is_begun() {
    let mut options = MixedOptions::default();
    options.to = Some([q("1000"), q("1000")]);
    let input = Input::Mixed(
        ["x", "y"]
            .map(|text| Ideal::parse(text).unwrap().into())
            .into(),
    );
    let (report, mut out) = (
        Request::new(Question::Mixed(options))
            .answer(input)
            .unwrap(),
        Vec::new(),
    );
    let context = Context::new().with_limit(Limit::ResultSize, 20_000);
    let outcome = context.run(|| report.write(Format::Svg, &Style::default(), &mut out));
    assert!(matches!(outcome, Err(WriteError::Library(error)) if error.kind() == ErrorKind::Limit));
    assert!(out.is_empty());
}

#[test]
fn the_picture_in_the_manual_is_the_one_that_its_command_draws() {
    // The places of the labels may differ in their last digit from one machine to another.
    let exact = |image: &str| {
        let lines = image
            .lines()
            .filter(|line| line.contains("data-region") || line.contains("tspan"));
        Vec::from_iter(lines.map(String::from))
    };
    let image = drawn("mixed --ideal x^3,y^7 --ideal x,y^2 --to 1,3", "svg");
    assert_eq!(
        exact(&image),
        exact(include_str!("../../../docs/walls.svg"))
    );
}
