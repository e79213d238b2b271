//! The picture of the walls.

use std::collections::BTreeSet;
use std::process::Command;

use mult_ideals::{
    Context, ErrorKind, Format, Ideal, Input, Limit, MixedOptions, Question, Rational, Request,
    Style, WriteError,
};

use crate::formats::samples::{WALLS, words};
use crate::support::program::{Run, formatted, json, run};
use crate::support::{installed, q, thinned};

fn drawn(call: &str, format: &str) -> String {
    formatted(&words(call), format)
}

#[test]
fn each_region_is_one_shape_and_the_image_renders() {
    for call in thinned(WALLS, 3) {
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
    let picture = drawn("mixed y^2-x^5 y^4+x^5 --to 1.2,1", "tikz");
    let numbers = |lead: &str, end: char| {
        let rests = picture.split(lead).skip(1);
        BTreeSet::from_iter(rests.filter_map(|rest| rest.split(end).next()))
    };
    let labels = numbers("] (R", ')');
    assert!(labels.len() > 20 && labels.is_subset(&numbers("$J_{", '}')));
}

#[test]
fn a_key_is_cut_to_the_page_or_left_out() {
    assert!(drawn("mixed y^2-x^5 y^4+x^5 --to 1.7,1.4", "tikz").contains(" more."));
    for format in ["tikz", "svg"] {
        let picture = drawn(&format!("{} --no-key", WALLS[0]), format);
        assert!(!picture.contains("exponent") && !picture.contains("ideal in"));
    }
}

/// The regions of a box are those of a larger one that meet it, with the same inequalities.
#[test]
fn a_box_may_begin_anywhere() {
    let ask = |options: String| json(&words(&format!("mixed y^2-x^3 --ideal x^2,y^5 {options}")));
    let regions = |options| ask(options)["regions"].as_array().unwrap().clone();
    let whole = regions("--to 2,2".into());
    let value = |number: &serde_json::Value| q(number.as_str().unwrap());
    for (from, to) in [
        (["1/2", "1/2"], ["3/2", "7/5"]),
        (["0", "9/10"], ["1", "2"]),
        (["1", "0"], ["1", "2"]),
        (["5/6", "1"], ["5/6", "1"]),
    ] {
        let part = regions(format!("--from {} --to {}", from.join(","), to.join(",")));
        let [from, to] = [from, to].map(|corner| corner.map(q));
        let holds = |c: &[Rational; 2]| (0..2).all(|k| from[k] <= c[k] && c[k] <= to[k]);
        for region in &part {
            let c = [0, 1].map(|k| value(&region["point"][k]));
            let there = ask(format!("--at {},{}", c[0], c[1]));
            assert!(holds(&c));
            assert_eq!(there["divisor"], region["divisor"]);
            assert_eq!(there["inequalities"], region["inequalities"]);
        }
        let is_listed = |divisor| part.iter().any(|region| region["divisor"] == divisor);
        for region in &whole {
            let c = [0, 1].map(|k| value(&region["point"][k]));
            assert!(!holds(&c) || is_listed(region["divisor"].clone()));
        }
        for (a, b) in [(&from, &to), (&to, &from), (&to, &to)] {
            assert!(is_listed(
                ask(format!("--at {},{}", a[0], b[1]))["divisor"].clone()
            ));
        }
    }
    // Far from the origin, nothing before the box is visited.
    let far = json(&words("mixed x y --from 10^30,1/2"));
    assert_eq!(far["regions"].as_array().unwrap().len(), 4);
    run(&words("mixed x y --from 1,2 --to 2,1")).assert_refused(2, "ends before it begins");
}

/// For x and y the walls are the lines of the grid, however many regions each passes.
#[test]
fn a_straight_wall_is_one_stroke() {
    let picture = drawn("mixed x y --to 10,20", "tikz");
    assert_eq!(picture.matches("\\draw[wall]").count(), 30);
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
