//! The dual graph as a tree of text, with the values at each component.

use std::io::Write;

use crate::algebra::Integer;
use crate::context;
use crate::graph::{Divisor, ReducedDivisor, Resolution};
use crate::mixed::MixedResolution;
use crate::render::factors::Factors;
use crate::render::format::Written;
use crate::render::grid::Grid;
use crate::render::picture::multiples;
use crate::render::screen::Screen;
use crate::render::tree::Tree;
use crate::render::words::join;
use crate::report::Place;
use crate::value::Value;

/// The divisors that stand beside the dual graph, each with its heading.
fn divisors<'a>(resolution: &'a Resolution, place: &'a Place) -> Vec<(String, &'a [Divisor])> {
    const APART: usize = 5;
    let named = |name: &str, divisor| (name.into(), std::slice::from_ref(divisor));
    match (place, place.mixed().map(MixedResolution::divisors)) {
        (Place::Quotient(quotient), Some([f, g])) => vec![
            named("F", f),
            named("G", g),
            named("zeros", quotient.zeros()),
        ],
        (_, Some(all)) if all.len() > APART => vec![("F1, F2, ...".into(), all)],
        (_, Some(all)) => (1..)
            .zip(all)
            .map(|(number, divisor)| named(&format!("F{number}"), divisor))
            .collect(),
        (_, None) => vec![named("F", resolution.divisor())],
    }
}

pub(super) fn write(
    resolution: &Resolution,
    place: &Place,
    marked: &ReducedDivisor,
    factors: &Factors,
    screen: Screen,
    out: &mut dyn Write,
) -> Written {
    let (rupture, dicritical) = (resolution.rupture(), resolution.dicritical());
    let divisors = divisors(resolution, place);
    let names = divisors.iter().map(|column| column.0.as_str());
    let excesses = match place {
        Place::Quotient(_) => &[],
        _ => resolution.excesses(),
    };
    let (tree, genera) = (Tree::new(resolution), resolution.genera());
    let mut also = vec![Vec::new(); resolution.components().len()];
    for &[a, b] in &tree.chords {
        also[a.index()].push(b);
        also[b.index()].push(a);
    }
    let has_variables = resolution
        .components()
        .any(|c| factors.variable(c).is_some());
    let mut grid = Grid::new(
        (["dual graph"].into_iter())
            .chain((!tree.chords.is_empty()).then_some("also meets"))
            .chain(["E·E"])
            .chain((!genera.is_empty()).then_some("genus"))
            .chain(names)
            .chain(["K", "excess", "kind"])
            .chain(has_variables.then_some("variable"))
            .chain((factors.len() > 1).then_some("factor")),
        screen,
        out,
    );
    for (strokes, c) in tree.lines() {
        context::check()?;
        let entry = |values: &[Integer]| {
            values
                .get(c.index())
                .map_or(String::new(), Integer::to_string)
        };
        let kinds = [
            (!resolution.is_exceptional(c), "affine"),
            (rupture.contains(c), "rupture"),
            (dicritical.contains(c), "dicritical"),
            (marked.contains(c), "jumping"),
        ];
        let symbol = match (resolution.is_exceptional(c), dicritical.contains(c)) {
            (false, _) => '→',
            (true, true) => '○',
            (true, false) => '●',
        };
        let mut row = vec![format!("{strokes}{symbol} {c}")];
        if !tree.chords.is_empty() {
            also[c.index()].sort_unstable();
            row.push(join(also[c.index()].iter().map(ToString::to_string), ", "));
        }
        row.push(entry(resolution.self_intersections()));
        if !genera.is_empty() {
            row.push(genera.get(c.index()).map_or(String::new(), u64::to_string));
        }
        row.extend(
            divisors
                .iter()
                .map(|column| join(column.1.iter().map(|divisor| divisor[c].to_string()), ",")),
        );
        row.extend([
            resolution.discrepancy(c).to_string(),
            entry(excesses),
            join(kinds.iter().filter(|kind| kind.0).map(|kind| kind.1), ", "),
        ]);
        row.extend(has_variables.then(|| factors.variable(c).unwrap_or_default()));
        if factors.len() > 1 {
            row.push(Value::from(factors.name(c)).cell()?);
        }
        grid.push(&row)?;
    }
    grid.finish()?;
    for line in multiples(resolution, place.mixed()) {
        screen.hang("", &line, out)?;
    }
    Ok(())
}
