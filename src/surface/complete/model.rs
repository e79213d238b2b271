//! The resolution at one place of the field, with the series of the coordinates on its charts.

use std::cell::RefCell;
use std::collections::BTreeMap;

use crate::algebra::modular::{Halt, Place};
use crate::context::Budget;
use crate::graph::MinimalResolution;
use crate::surface::jung::{Exponent, Fraction, Graph, Series};

pub(super) struct Model {
    pub place: Place,
    pub graph: Graph,
    pub minimal: MinimalResolution,
    /// For some charts, the widest window so far and the coordinates in it.
    known: RefCell<BTreeMap<usize, (Exponent, Vec<Series>)>>,
}

impl Model {
    pub fn new(place: Place, (graph, minimal): (Graph, MinimalResolution)) -> Self {
        let known = RefCell::default();
        Self {
            place,
            graph,
            minimal,
            known,
        }
    }

    /// The coordinates on a chart, in this window or a wider one.
    pub fn coordinates(
        &self,
        chart: usize,
        window: Exponent,
        coordinates: &[Fraction],
        budget: &Budget,
    ) -> Result<Vec<Series>, Halt> {
        let mut known = self.known.borrow_mut();
        let (widest, series) = known.entry(chart).or_default();
        if (0..2).any(|k| widest[k] < window[k]) {
            // The ideals of a chain ask for a little more each time.
            let grown = |k: usize| window[k].max(widest[k] + widest[k] / 4);
            let wider = [0, 1].map(|k| {
                if widest[k] < window[k] {
                    grown(k)
                } else {
                    widest[k]
                }
            });
            *series = self.graph.charts[chart].expand(coordinates, wider, &self.place, budget)?;
            *widest = wider;
        }
        Ok(series.clone())
    }
}
