//! The statements that a curve or ideal rests on, as tokens.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::goal::Goal;
use super::model::{Fault, Ring, Statement};
use super::reading::Reading;
use crate::context::Limit;
use crate::error::{Error, Result};
use crate::parse::formula::token::{Kind, Span, Token, at, mistake};
use crate::parse::formula::variables::{Names, Space};
use crate::parse::formula::{equality, suspects};

/// The statements in their order, with the spans of each moved past those of the earlier ones. So
/// the span of an error tells which statement it is in.
pub(super) struct Program<'a> {
    pub readings: Vec<Reading<'a>>,
    starts: Vec<usize>,
}

impl<'a> Program<'a> {
    /// All are read in the variables of `ring`.
    pub fn new(goals: &'a [Goal], ring: &Ring, names: &Names, space: Space) -> Result<Self, Fault> {
        let mut pending = Vec::from_iter(
            goals
                .iter()
                .flat_map(|goal| &goal.statements)
                .map(|statement| &**statement),
        );
        let (mut found, mut size) = (BTreeMap::new(), 0);
        while let Some(statement) = pending.pop() {
            if found.contains_key(&statement.order) {
                continue;
            }
            size += statement.span.len();
            Limit::InputSize
                .check(size)
                .map_err(|error| statement.blame(error))?;
            let reading =
                Reading::new(statement, names, space).map_err(|error| statement.blame(error))?;
            for used in reading
                .uses
                .iter()
                .filter(|used| !Arc::ptr_eq(&used.ring, &statement.ring))
            {
                let (ours, theirs) = (&statement.ring, &used.ring);
                let is_below = ours.extensions.starts_with(&theirs.extensions)
                    && (used.is_constant || ours.is_under(theirs));
                if theirs.refusal.is_some() || !is_below {
                    let cause = "a definition that was made in another ring, or over another field";
                    return Err(used.blame(mistake(
                        &used.span,
                        cause,
                        "define it again in this ring",
                    )));
                }
            }
            pending.extend(&reading.uses);
            found.insert(statement.order, reading);
        }
        let mut program = Self {
            readings: found.into_values().collect(),
            starts: Vec::new(),
        };
        let orders = Vec::from_iter(
            program
                .readings
                .iter()
                .map(|reading| reading.statement.order),
        );
        let is_named = (program.readings.iter()).any(|reading| reading.statement.names_ring);
        let mut start = 0;
        for reading in &mut program.readings {
            let (from, ours) = (reading.span.start, &reading.statement.ring.variables);
            // A quotient may rename the variables, and then takes the old names only where it is named.
            let origins = ring.origins.iter().filter(|_| is_named);
            let image = |name: &str| {
                let place = |names: &Vec<String>| names.iter().position(|other| other == name);
                let place = place(ours)
                    .filter(|_| ring.origins.contains(ours))
                    .or(place(&ring.variables))
                    .or_else(|| origins.clone().find_map(place));
                ring.variables.get(place?)
            };
            for token in &mut reading.tokens {
                token.span = token.span.start - from + start..token.span.end - from + start;
                match &mut token.kind {
                    Kind::Defined(order) => *order = orders.partition_point(|other| other < order),
                    Kind::Variable(name) if !ring.origins.is_empty() => {
                        *name = image(name).map_or(name.clone(), |image| image.as_str().into());
                    }
                    _ => {}
                }
            }
            program.starts.push(start);
            start += reading.span.len() + 1;
        }
        Ok(program)
    }

    pub fn place(&self, statement: &Statement) -> usize {
        (self.readings).partition_point(|reading| reading.statement.order < statement.order)
    }

    /// An error with no span is one of the statement at `place`.
    pub fn blame(&self, error: Error, place: usize) -> Fault {
        let Some(span) = error.span() else {
            return self.readings[place].statement.blame(error);
        };
        let place = self.starts.partition_point(|&start| start <= span.start) - 1;
        let (reading, start) = (&self.readings[place], self.starts[place]);
        let back = |at: usize| (at - start + reading.span.start).min(reading.span.end);
        reading
            .statement
            .blame(error.at(back(span.start)..back(span.end)))
    }

    pub fn span(&self, place: usize) -> Span {
        self.starts[place]..self.starts[place] + self.readings[place].span.len()
    }

    pub fn tokens(&self) -> impl Iterator<Item = &Token> {
        self.readings.iter().flat_map(|reading| &reading.tokens)
    }

    /// Refuses what was hardly meant, before any arithmetic. `curves` are places of statements.
    pub fn check(&self, curves: &[usize], names: &Names) -> Result<(), Fault> {
        for (place, reading) in self.readings.iter().enumerate() {
            let checked = equality::unwrapped(&reading.tokens)
                .map_err(at(&self.span(place)))
                .and_then(|list| {
                    if list.tokens.is_empty() {
                        return Err(mistake(
                            &self.span(place),
                            "no polynomial",
                            "give one such as y^2-x^3",
                        ));
                    }
                    suspects::check_list(list.tokens, curves.contains(&place), names.letters())?;
                    suspects::check(list.tokens)
                });
            checked.map_err(|error| self.blame(error, place))?;
        }
        Ok(())
    }
}
