//! Contracting (-1)-curves, and the fundamental cycle, which tells whether a graph is rational.

use std::collections::BTreeSet;

use num_traits::{One, Signed};

use super::divisor::{Component, Divisor};
use super::dual::DualGraph;
use crate::algebra::Integer;
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

/// The way from a negative definite graph down to the minimal resolution of its surface.
pub(super) struct Contraction {
    /// The contracted components in order, each with the ones that it met at that time.
    pub steps: Vec<(usize, BTreeSet<usize>)>,
    /// For each component that is left, its self-intersection and its neighbours.
    remaining: Vec<Option<(Integer, BTreeSet<usize>)>>,
}

impl Contraction {
    pub fn new(graph: &DualGraph) -> Self {
        let mut remaining: Vec<Option<(Integer, BTreeSet<usize>)>> = (0..graph.exceptional())
            .map(|i| {
                let neighbours = graph.exceptional_neighbours(i).collect();
                Some((graph.self_intersections[i].clone(), neighbours))
            })
            .collect();
        let mut pending: Vec<usize> = (0..graph.exceptional()).collect();
        let mut steps = Vec::new();
        while let Some(i) = pending.pop() {
            let Some((_, met)) =
                remaining[i].take_if(|(square, met)| *square == Integer::NEG_ONE && met.len() <= 2)
            else {
                continue;
            };
            for &j in &met {
                if let Some((square, neighbours)) = &mut remaining[j] {
                    *square += 1;
                    neighbours.remove(&i);
                    neighbours.extend(met.iter().filter(|&&other| other != j));
                    pending.push(j);
                }
            }
            steps.push((i, met));
        }
        Self { steps, remaining }
    }

    /// Whether nothing is left, so that the surface is smooth.
    pub fn is_total(&self) -> bool {
        self.steps.len() == self.remaining.len()
    }

    /// Laufer's algorithm on the minimal resolution, pulled back.
    ///
    /// Adding E to Z raises the arithmetic genus by Z·E - 1, and the reduced tree has genus 0. So
    /// the graph passes Artin's test just when every step has Z·E = 1.
    pub fn fundamental_cycle(&self, components: usize) -> Result<Divisor> {
        let budget = Budget::new(Limit::Unloading);
        let mut cycle = vec![Integer::ZERO; components];
        let mut products = vec![Integer::ZERO; self.remaining.len()];
        let mut pending = Vec::new();
        for (i, vertex) in self.remaining.iter().enumerate() {
            if let Some((square, neighbours)) = vertex {
                cycle[i] = Integer::ONE;
                products[i] = square + neighbours.len();
                pending.push(i);
            }
        }
        while let Some(i) = pending.pop() {
            let vertex = self.remaining[i].as_ref();
            let Some((square, neighbours)) = vertex.filter(|_| products[i].is_positive()) else {
                continue;
            };
            if !products[i].is_one() {
                return Err(Error::input(format!(
                    "the singularity is not rational: by Artin's test the fundamental cycle has \
                     positive arithmetic genus, which shows at {}",
                    Component(i)
                )));
            }
            budget.spend(1 + neighbours.len() as u64)?;
            cycle[i] += 1;
            products[i] += square;
            for &j in neighbours {
                products[j] += 1;
                if products[j].is_positive() {
                    pending.push(j);
                }
            }
        }
        for (i, met) in self.steps.iter().rev() {
            cycle[*i] = met
                .iter()
                .map(|&j| &cycle[j])
                .sum::<Integer>()
                .max(Integer::ONE);
        }
        Ok(Divisor(cycle))
    }
}
