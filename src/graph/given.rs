//! The ways to give F on a graph.

use num_traits::{One, Zero};

use super::divisor::{Component, Divisor, named};
use super::dual::DualGraph;
use super::resolution::Resolution;
use crate::algebra::{Integer, Rational};
use crate::error::{Error, Result};

/// The divisor F of an ideal or a curve, as it is given beside a graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GivenDivisor {
    /// That of the maximal ideal. A graph determines it only if the singularity is rational.
    MaximalIdeal,
    /// Artin's fundamental cycle.
    FundamentalCycle,
    /// One value for each component. They must be integral, effective and antinef.
    Values(Vec<Rational>),
    /// The pull-back of a curve with a new smooth transversal branch at each component of the list,
    /// besides the branches that the graph has.
    Arrows(Vec<Component>),
}

impl GivenDivisor {
    /// The one that is called `maximal-ideal` or `fundamental-cycle`.
    pub fn named(name: &str) -> Option<Self> {
        match name.trim() {
            "maximal-ideal" => Some(Self::MaximalIdeal),
            "fundamental-cycle" => Some(Self::FundamentalCycle),
            _ => None,
        }
    }
}

/// One number for each component, all of which must be integers.
pub(crate) fn integers(
    numbers: impl IntoIterator<Item = Rational>,
    what: &str,
) -> Result<Vec<Integer>> {
    let integer = |(i, number): (usize, Rational)| match number.is_integer() {
        true => Ok(number.into_raw().0),
        false => Err(Error::input(format!(
            "{what} is not integral: it is {number} at {}",
            Component(i)
        ))),
    };
    numbers.into_iter().enumerate().map(integer).collect()
}

impl Resolution {
    /// Another ideal or curve on the same surface.
    ///
    /// ```
    /// use mult_ideals::{Component, GivenDivisor, Resolution};
    ///
    /// let arrows = GivenDivisor::Arrows(Component::new(1).into_iter().collect());
    /// let line = Resolution::of_surface("A1")?.with(&arrows)?;
    /// assert_eq!((line.divisor().to_string(), line.index()), ("(1,2)".into(), &2.into()));
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn with(&self, given: &GivenDivisor) -> Result<Self> {
        match given {
            GivenDivisor::Values(values) => self.with_values(values),
            GivenDivisor::Arrows(arrows) => self.with_arrows(arrows),
            GivenDivisor::MaximalIdeal if !self.is_rational() => Err(Error::input(
                "the singularity is not rational, so its graph does not determine the maximal ideal",
            )
            .suggest("give the values of F, or fundamental-cycle in place of maximal-ideal")),
            _ if self.self_intersections().is_empty() => Err(Error::input(
                "the maximal ideal needs an exceptional component",
            )
            .suggest("blow up the point: its self-intersection is -1")),
            _ => self.with_divisor(self.fundamental_cycle().clone()),
        }
    }

    /// Another ideal on the same graph, by the values of its F. They must be effective and antinef.
    pub fn with_values(&self, values: &[Rational]) -> Result<Self> {
        let values = integers(values.iter().cloned(), "F")?;
        self.check_length(values.len())?;
        self.with_divisor(Divisor(values))
    }

    /// Mumford's pull-back, which meets every exceptional component in 0.
    fn with_arrows(&self, arrows: &[Component]) -> Result<Self> {
        let (graph, exceptional) = (self.graph(), self.graph().exceptional());
        if arrows.is_empty() {
            return Err(Error::input("the list of arrows is empty"));
        }
        if let Some(stray) = arrows.iter().find(|&&c| !self.is_exceptional(c)) {
            return Err(Error::input(format!(
                "an arrow leaves from {stray}, but the graph has {exceptional} exceptional components"
            )));
        }
        let mut edges = graph.edges();
        edges.extend((arrows.iter().zip(graph.len()..)).map(|(from, to)| [from.0, to]));
        let (squares, genera) = (graph.self_intersections.clone(), graph.genera().to_vec());
        let larger = DualGraph::with_genera(squares, genera, graph.len() + arrows.len(), &edges)?;

        let mut curve = self.divisor().0.clone();
        curve[..exceptional].fill(Integer::ZERO);
        curve.resize(larger.len(), self.index().clone());
        let solution = larger.with_excesses(larger.excesses(&curve).into_iter().map(|n| -n))?;
        let multiple = &solution.denominator;
        let values = (solution.numerators.iter().zip(curve)).map(|(e, b)| e + b * multiple);
        Self::of_graph(larger, Some(values.collect()))?.over(&(multiple * self.index()))
    }

    /// The resolution of the m-primary ideal with these excesses.
    pub(crate) fn with_excesses(graph: DualGraph, excesses: Vec<Integer>) -> Result<Self> {
        if excesses.len() != graph.exceptional() {
            return Err(Error::input(format!(
                "there are {} excesses for {} exceptional components",
                excesses.len(),
                graph.exceptional()
            )));
        }
        let solution = graph.with_excesses(excesses)?;
        if !solution.denominator.is_one() {
            let is_fraction =
                |&i: &usize| !(&solution.numerators[i] % &solution.denominator).is_zero();
            let at = named((0..graph.len()).filter(is_fraction));
            return Err(Error::input(format!(
                "F is not integral: these excesses give it a fractional value at {at}"
            ))
            .suggest(format!("multiply the excesses by {}", solution.denominator)));
        }
        Self::of_graph(graph, Some(Divisor(solution.numerators)))
    }
}
