//! Several ideals at once: mixed multiplier ideals, and quotients.

mod commands;
mod pictures;
mod points;
mod quotients;
mod regions;

use mult_ideals::{
    Answer, Divisor, GivenDivisor, Ideal, Inequality, Input, Integer, Mixed, MixedIdeals,
    MixedOptions, MixedResolution, Question, Rational, Request, Resolution, Result,
};
use proptest::prelude::*;

use crate::support::graphs::{Graph, any_resolution, graph};
use crate::support::plain;

fn together(texts: &[impl AsRef<str>]) -> MixedResolution {
    let ideals = Vec::from_iter(
        texts
            .iter()
            .map(|text| Ideal::parse(text.as_ref()).unwrap().into()),
    );
    let report = Request::new(Question::Resolution(None)).answer(Input::Mixed(ideals));
    report.unwrap().place.mixed().unwrap().clone()
}

/// The parts of a report on several ideals, each by its name.
trait Asked {
    fn ask(&self, at: Option<&[Rational]>, to: Option<&[Rational; 2]>) -> Result<Mixed>;

    fn lct_polytope(&self) -> Result<Vec<Inequality>> {
        Ok(self.ask(None, None)?.lct_polytope)
    }

    fn multiplier_ideal(&self, c: &[Rational]) -> Result<Divisor> {
        Ok(self.ask(Some(c), None)?.at.unwrap().divisor)
    }

    fn multiplicity(&self, c: &[Rational]) -> Result<Option<Integer>> {
        Ok(self.ask(Some(c), None)?.multiplicity)
    }

    fn region(&self, c: &[Rational]) -> Result<Vec<Inequality>> {
        Ok(self.ask(Some(c), None)?.at.unwrap().inequalities)
    }

    fn regions(&self, to: &[Rational; 2]) -> Result<MixedIdeals> {
        self.ask(None, Some(to))?.regions()
    }
}

impl Asked for MixedResolution {
    fn ask(&self, at: Option<&[Rational]>, to: Option<&[Rational; 2]>) -> Result<Mixed> {
        let mut options = MixedOptions::default();
        (options.at, options.to) = (at.map(Vec::from), to.cloned());
        let (name, resolution) = (String::new(), self.clone());
        let report = Request::new(Question::Mixed(options))
            .answer(Input::MixedGraph { name, resolution })?;
        let Answer::Mixed(mixed) = report.answer else {
            unreachable!()
        };
        Ok(*mixed)
    }
}

fn fraction(numerator: i64, denominator: i64) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

/// An exponent up to 2, with a denominator that often puts it on a wall.
fn exponent() -> impl Strategy<Value = Rational> {
    prop::sample::select(vec![1, 2, 3, 4, 6, 12, 35])
        .prop_flat_map(|n| (0..=2 * n).prop_map(move |k| fraction(k, n)))
}

/// Ideals on a rational singularity. They may share affine components, or be the unit ideal.
fn on_a_graph(count: usize) -> impl Strategy<Value = MixedResolution> {
    let loads = prop::collection::vec((0..99usize, 1..4i64), 0..4);
    (graph(), prop::collection::vec(loads, count)).prop_map(|(graph, ideals)| {
        let ideal = |loads: Vec<(usize, i64)>| {
            let mut values = vec![0; graph.values.len()];
            (loads.iter()).for_each(|(i, load)| values[i % graph.values.len()] += load);
            let values = plain::closure(&graph, values);
            Graph {
                values,
                ..graph.clone()
            }
            .resolution()
        };
        MixedResolution::new(&Vec::from_iter(ideals.into_iter().map(ideal))).unwrap()
    })
}

/// The same for two, or else an ideal or a curve on any graph, beside the fundamental cycle.
fn any_two() -> impl Strategy<Value = MixedResolution> {
    let is_small =
        |one: &Resolution| (one.divisor().values().iter()).all(|e| *e < one.index() * 20);
    let with_cycle = |one: Resolution| {
        let cycle = one.with(&GivenDivisor::FundamentalCycle).unwrap();
        MixedResolution::new(&[one, cycle]).unwrap()
    };
    prop_oneof![
        on_a_graph(2),
        any_resolution()
            .prop_filter("small", is_small)
            .prop_map(with_cycle)
    ]
}

/// The ideal at a point by its definition, with no shortcut.
fn defined(ideals: &MixedResolution, c: &[Rational]) -> Divisor {
    let graph = ideals.product();
    let floor = graph
        .components()
        .zip(graph.relative_canonical())
        .map(|(component, k)| {
            let terms = c
                .iter()
                .zip(ideals.divisors().iter().zip(ideals.indices()))
                .map(|(c, (divisor, index))| c * &divisor[component] / index);
            (terms.sum::<Rational>() - k).floor().to_integer()
        });
    graph.antinef_closure(&floor.collect()).unwrap()
}

fn left_side(coefficients: &[Integer], c: &[Rational]) -> Rational {
    c.iter().zip(coefficients).map(|(c, a)| c * a).sum()
}

fn holds(inequalities: &[Inequality], c: &[Rational]) -> bool {
    (inequalities.iter())
        .all(|inequality| left_side(&inequality.coefficients, c) < inequality.bound)
}

fn is_at_most(smaller: &Divisor, larger: &Divisor) -> bool {
    smaller
        .values()
        .iter()
        .zip(larger.values())
        .all(|(a, b)| a <= b)
}

fn printed(inequalities: &[Inequality]) -> Vec<String> {
    inequalities.iter().map(ToString::to_string).collect()
}
