//! What the scripts for Singular and Macaulay2 share: their ring, their names and their values.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use super::words::join;
use super::{fields, points};
use crate::algebra::{Field, Integer, Polynomial, Spelling};
use crate::error::Result;
use crate::generators::StandardBasis;
use crate::graph::Resolution;
use crate::ideals::SurfaceIdeal;
use crate::report::{Input, Report};
use crate::value::{Fields, Value};

/// What a script writes for each of our letters.
#[derive(Default)]
pub(super) struct Names(pub BTreeMap<String, String>);

impl Spelling for Names {
    fn letter(&self, name: &str, out: &mut dyn Write) -> fmt::Result {
        out.write_str(self.0.get(name).map_or(name, String::as_str))
    }
}

impl Names {
    /// The polynomials, with commas between them.
    pub fn list<'a>(&self, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> String {
        join(
            polynomials
                .into_iter()
                .map(|polynomial| polynomial.spelled(self)),
            ", ",
        )
    }

    /// Generators with no isolated zero but the point, for a polynomial ring.
    pub fn isolated(&self, ideal: &StandardBasis) -> String {
        self.list(ideal.isolated())
    }
}

/// The ring of a script. At a point of the projective plane it is that of the point's chart.
pub(super) struct Ring {
    pub field: Field,
    /// Our variables, and then the letters of the field, each with its name in the script: the same,
    /// unless the other system could mistake it.
    pub variables: Vec<[String; 2]>,
    pub letters: Vec<[String; 2]>,
    /// The name and the generators of each ideal of the input. A graph has none.
    pub ideals: Vec<(String, Vec<Polynomial>)>,
    /// The equations of a surface, of which the ring is the quotient.
    pub surface: Vec<Polynomial>,
    /// The name of a cyclic quotient. The ring is that of the plane above it.
    cyclic: Option<String>,
    /// The point, unless it is the origin.
    pub point: Option<Value>,
}

/// Macaulay2 cannot have both x and x_1, and Singular would read x2 as x^2 beside x.
fn are_safe(names: &[String]) -> bool {
    let stem = |name: &'_ String| {
        name.trim_end_matches(|c: char| c.is_ascii_digit())
            .to_owned()
    };
    let is_plain = |name: &String| {
        stem(name).len() == 1 && (*name == stem(name) || !names.contains(&stem(name)))
    };
    let is_indexed = |name: &String| {
        let index = name.get(1..).and_then(|rest| rest.strip_prefix('_'));
        index.is_some_and(|index| index.parse::<u32>().is_ok_and(|i| i.to_string() == index))
    };
    names.iter().all(is_plain) || names.iter().all(is_indexed)
}

fn usual(count: usize) -> Vec<String> {
    match count {
        0..=3 => "xyz".chars().take(count).map(String::from).collect(),
        _ => (1..=count).map(|k| format!("x_{k}")).collect(),
    }
}

impl Ring {
    pub fn new(report: &Report) -> Result<Self> {
        let input = &report.input;
        let field = input.number_field().cloned().unwrap_or_default();
        let (mut variables, mut point) = (input.variables().to_vec(), fields::point(input));
        let mut ideals = input.generators();
        for (ideal, generators) in input.ideals().iter().zip(&mut ideals) {
            if ideal.is_projective() && report.place.resolution().is_some() {
                let local = ideal.localised()?;
                let coordinates = (local.point.each_ref()).map(|c| Value::Number(field.number(c)));
                point = (!local.is_at_origin()).then(|| Value::list(coordinates));
                (variables, *generators) = (local.variables.to_vec(), local.polynomials());
            }
        }
        let name = |number: usize| match input {
            _ if input.is_mixed() => format!("miIdeal{number}"),
            Input::Quotient(_) if number == 2 => "miOver".into(),
            _ => "miIdeal".into(),
        };
        let ideals = (1..).map(name).zip(ideals).collect();
        let on = input.surface_ideals().first();
        let surface = on.map_or_else(Vec::new, SurfaceIdeal::equations);
        let cyclic = on
            .and_then(SurfaceIdeal::name)
            .filter(|_| surface.is_empty());
        if variables.is_empty() {
            variables = usual(2);
        }
        let names = match are_safe(&variables) {
            true => variables.clone(),
            false => usual(variables.len()),
        };
        let mut taken = Vec::from_iter(
            names
                .iter()
                .flat_map(|name| [name.clone(), name[..1].to_owned()]),
        );
        let mut letters = Vec::new();
        for generator in &field.generators {
            let typed = generator.letter.to_string();
            let name = if typed.len() == 1 && !taken.contains(&typed) {
                typed.clone()
            } else {
                field.fresh_letter(&taken)
            };
            taken.push(name.clone());
            letters.push([typed, name]);
        }
        let variables = variables
            .iter()
            .zip(names)
            .map(|(typed, name)| [typed.clone(), name.clone()])
            .collect();
        Ok(Self {
            field,
            variables,
            letters,
            ideals,
            surface,
            cyclic: cyclic.map(String::from),
            point,
        })
    }

    /// The sentences of the comment at the top.
    pub fn comments(&self) -> impl Iterator<Item = String> {
        let cyclic = (self.cyclic.as_ref()).map(|name| {
            format!("The ring is that of the plane above {name}. An ideal stands for its invariant part.")
        });
        self.renaming().into_iter().chain(cyclic)
    }

    fn renaming(&self) -> Option<String> {
        let renamed = Vec::from_iter(
            self.variables
                .iter()
                .chain(&self.letters)
                .filter(|[typed, name]| typed != name),
        );
        let [typed, names] = [0, 1].map(|k| join(renamed.iter().map(|pair| &pair[k]), " and "));
        (!renamed.is_empty()).then(|| {
            format!(
                "{names} stand{} for {typed}.",
                if renamed.len() == 1 { "s" } else { "" }
            )
        })
    }

    /// What the script defines beside its ring, its ideal, its matrix and its chain.
    pub fn definitions(&self, report: &Report) -> Fields {
        let mut definitions = Vec::from_iter(self.point.clone().map(|point| ("point", point)));
        definitions.extend(fields::place(&report.place).into_iter().flatten());
        definitions.extend(points::list(&report.place).map(|points| ("points", points)));
        definitions.extend(fields::answer_and_omitted(report));
        definitions
    }
}

/// The names in a script, with commas between them.
pub(super) fn declared(names: &[[String; 2]]) -> String {
    join(names.iter().map(|pair| &pair[1]), ",")
}

/// The non-zero entries of the r×s intersection matrix, with their places counted from 0.
pub(super) fn matrix_entries(resolution: &Resolution) -> Vec<([usize; 2], Integer)> {
    let squares = resolution.self_intersections().iter().enumerate();
    let edges = resolution.edges();
    let meetings = (edges.chunk_by(|a, b| a == b))
        .flat_map(|same| [same[0], [same[0][1], same[0][0]]].map(|pair| (pair, same.len())))
        .filter(|(pair, _)| resolution.is_exceptional(pair[0]));
    (squares.map(|(i, square)| ([i, i], square.clone())))
        .chain(meetings.map(|(pair, points)| (pair.map(|c| c.index()), points.into())))
        .collect()
}

/// A key as a name in a script. The prefix keeps it apart from the system's and the user's.
pub(super) fn identifier(key: &str) -> String {
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    format!("mi{}", join(key.split('_').map(capitalised), ""))
}
