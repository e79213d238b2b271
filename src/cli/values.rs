//! The values of options.

use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use mult_ideals::{Component, Format, GivenDivisor, Invariant, Label, Rational};

#[derive(Clone, Copy)]
pub struct Shard {
    /// From 0.
    pub index: usize,
    pub count: usize,
}

fn explained(error: mult_ideals::Error) -> String {
    error
        .help()
        .map_or_else(|| error.to_string(), |help| format!("{error}; {help}"))
}

pub fn rational(text: &str) -> Result<Rational, String> {
    mult_ideals::parse_rational(text).map_err(explained)
}

/// The entries of a list, which may stand in brackets as it does in our output.
fn entries(text: &str) -> impl Iterator<Item = &str> {
    let text = text.trim();
    let inside = |[open, close]: [char; 2]| text.strip_prefix(open)?.strip_suffix(close);
    let list = [['(', ')'], ['[', ']'], ['{', '}']]
        .into_iter()
        .find_map(inside)
        .unwrap_or(text);
    list.split(',')
        .map(str::trim)
        .filter(move |_| !list.is_empty())
}

pub fn rationals(text: &str) -> Result<Vec<Rational>, String> {
    entries(text).map(rational).collect()
}

pub fn values(text: &str) -> Result<GivenDivisor, String> {
    let listed = || rationals(text).ok().map(GivenDivisor::Values);
    (GivenDivisor::named(text).or_else(listed)).ok_or_else(|| {
        "give one number for each component, as in 2,3,6,1, or maximal-ideal, or fundamental-cycle".into()
    })
}

pub fn arrows(text: &str) -> Result<GivenDivisor, String> {
    let component =
        |entry: &str| Component::new(entry.strip_prefix('E').unwrap_or(entry).parse().ok()?);
    let arrows: Option<_> = entries(text).map(component).collect();
    (arrows.map(GivenDivisor::Arrows))
        .ok_or_else(|| "list the component that each branch meets, as in 1,1,3".into())
}

pub fn variables(text: &str) -> Result<Vec<String>, String> {
    let names: Vec<String> = entries(text).map(String::from).collect();
    Some(names).filter(|names| names.len() >= 2).ok_or_else(|| {
        "name two variables, as in x1,x2, or three homogeneous ones, or all those of a surface"
            .into()
    })
}

pub fn invariant(text: &str) -> Result<Invariant, String> {
    text.trim().parse().map_err(explained)
}

/// A parser for the values of one of the library's types, by their names.
fn choice<T: Copy + Send + Sync + 'static>(
    choices: Vec<(PossibleValue, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0.clone())).try_map(move |name| {
        let found = choices.iter().find(|choice| choice.0.matches(&name, false));
        found.map(|choice| choice.1).ok_or("not one of the values")
    })
}

pub fn formats() -> impl TypedValueParser<Value = Format> {
    let named = PossibleValue::new;
    choice(vec![
        (
            named("table").help("For people; it may change"),
            Format::Table,
        ),
        (named("json"), Format::Json),
        (named("csv"), Format::Csv),
        (
            named("latex").help("A table to paste into a paper"),
            Format::Latex,
        ),
        (
            named("singular").help("Definitions to load into Singular"),
            Format::Singular,
        ),
        (
            named("m2").help("Definitions to load into Macaulay2"),
            Format::M2,
        ),
        (
            named("dot").help("The dual graph, for Graphviz (resolve and mixed)"),
            Format::Dot,
        ),
        (
            named("tikz").help("The dual graph of resolve or the walls of mixed, for LaTeX"),
            Format::Tikz,
        ),
        (
            named("svg").help("The dual graph of resolve or the walls of mixed, as an image"),
            Format::Svg,
        ),
    ])
}

pub fn labels() -> impl TypedValueParser<Value = Label> {
    let named = PossibleValue::new;
    choice(vec![
        (named("names"), Label::Names),
        (named("self-intersections"), Label::SelfIntersections),
        (named("F").alias("f"), Label::F),
        (named("K").alias("k"), Label::K),
        (named("factors"), Label::Factors),
    ])
}

pub fn components(text: &str) -> Result<Vec<Component>, String> {
    let component = |entry: &str| {
        let number = entry.trim().trim_start_matches('E').parse().ok();
        number
            .and_then(Component::new)
            .ok_or_else(|| "components are numbered from 1, as in 4,6".into())
    };
    entries(text)
        .flat_map(|entry| entry.split('+'))
        .map(component)
        .collect()
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    let duration =
        seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    duration.ok_or_else(|| "give a positive number of seconds".into())
}

pub fn shard(text: &str) -> Result<Shard, String> {
    let parts = text
        .split_once('/')
        .and_then(|(k, n)| Some((k.parse().ok()?, n.parse().ok()?)));
    match parts {
        Some((k, count)) if (1..=count).contains(&k) => Ok(Shard {
            index: k - 1,
            count,
        }),
        _ => Err("write K/N with K from 1 to N, as in 2/8".into()),
    }
}

pub fn corner(text: &str) -> Result<[Rational; 2], String> {
    (rationals(text)?.try_into())
        .map_err(|_| "a box is for two ideals, and has one exponent for each, as in 1,3/2".into())
}

/// Whole numbers, which may be written as in `<4, 6, 13>` or `(4; 6, 7)`.
pub fn naturals(text: &str) -> Result<Vec<u64>, String> {
    let inside = text.trim_matches(|c: char| c.is_whitespace() || "()[]{}<>⟨⟩〈〉".contains(c));
    let numbers = inside
        .split([',', ';'])
        .flat_map(str::split_whitespace)
        .map(str::parse);
    (numbers.collect::<Result<_, _>>())
        .map_err(|_| "give positive integers below 2^64, as in 4,6,13".into())
}
