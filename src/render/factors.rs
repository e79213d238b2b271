//! The typed factors of the arrows, as they are shown beside a graph.

use std::collections::BTreeMap;

use super::words::join;
use crate::error::Result;
use crate::graph::Component;
use crate::report::{Answer, Report, TypedFactor};
use crate::value::{Fields, Value};

/// A longer factor is called by its place.
const SHORT: usize = 30;

/// Those of a report on a resolution, or on an Alexander polynomial with a variable for each arrow.
#[derive(Default)]
pub(super) struct Factors {
    all: Vec<TypedFactor>,
    places: BTreeMap<Component, usize>,
    names: Vec<Value>,
    has_variables: bool,
}

fn name(factor: &TypedFactor, report: &Report) -> Value {
    let ([ideal, place], polynomial) = (factor.place, &factor.polynomial);
    if polynomial.terms().len() <= SHORT && polynomial.to_string().len() <= SHORT {
        return polynomial.clone().into();
    }
    let of = match report.input.is_mixed() {
        true => format!(" of a{}", ideal + 1),
        false => String::new(),
    };
    match report.input.ideals()[ideal].branches_on(polynomial)[..] {
        [] => format!("bracket {}{of}", place - 1),
        ref numbers => format!(
            "branch {}{of}",
            join(numbers.iter().map(usize::to_string), " or ")
        ),
    }
    .into()
}

impl Factors {
    pub fn of(report: &Report) -> Result<Self> {
        let has_variables = match &report.answer {
            Answer::Resolution(_) => false,
            Answer::Invariants(all, _) if all.multivariable_alexander.is_some() => true,
            _ => return Ok(Self::default()),
        };
        let all = report.factors()?;
        let arrows = (all.iter().enumerate())
            .flat_map(|(k, factor)| factor.components.components().iter().map(move |&c| (c, k)));
        Ok(Self {
            places: arrows.collect(),
            names: all.iter().map(|factor| name(factor, report)).collect(),
            all,
            has_variables,
        })
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn polynomial(&self, arrow: Component) -> Option<Value> {
        Some(
            self.all[*self.places.get(&arrow)?]
                .polynomial
                .clone()
                .into(),
        )
    }

    /// The same, or words for a long one.
    pub fn name(&self, arrow: Component) -> Option<Value> {
        Some(self.names[*self.places.get(&arrow)?].clone())
    }

    /// The letter of an arrow in the Alexander polynomial.
    pub fn variable(&self, arrow: Component) -> Option<String> {
        let first = self.places.keys().next().filter(|_| self.has_variables)?;
        Some(format!(
            "t{}",
            arrow
                .number()
                .checked_sub(first.index())
                .filter(|&k| k > 0)?
        ))
    }

    pub fn list(&self) -> Option<Value> {
        let record = |factor: &TypedFactor| {
            let variables = factor
                .components
                .components()
                .iter()
                .filter_map(|&c| self.variable(c));
            let mut fields: Fields = vec![
                ("factor", factor.polynomial.clone().into()),
                ("components", factor.components.clone().into()),
            ];
            fields.extend(
                self.has_variables
                    .then(|| ("variables", Value::list(variables))),
            );
            fields
        };
        (!self.all.is_empty()).then(|| Value::list(self.all.iter().map(record)))
    }
}
