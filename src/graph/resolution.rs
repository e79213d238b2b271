//! A log-resolution of an ideal on a normal surface.

use std::sync::Arc;

use num_traits::{One, Signed, Zero};

use super::adjunction::ScaledDivisor;
use super::contraction::Contraction;
use super::divisor::{Component, Divisor, ReducedDivisor, named};
use super::dual::DualGraph;
use super::surface::Surface;
use crate::algebra::{Integer, Rational, number};
use crate::error::{Error, Result};

/// The dual graph of a log-resolution, with the divisor F of the ideal. It is valid by construction.
///
/// It comes from [`Ideal::resolve`](crate::Ideal::resolve), from a graph file
/// ([`Resolution::read`]), or from its numbers:
///
/// ```
/// use mult_ideals::Resolution;
///
/// let cusp = Resolution::new([-3, -2, -1], [[1, 3], [2, 3], [3, 4]], [2, 3, 6, 1])?;
/// assert_eq!(cusp.rupture().to_string(), "E3");
/// assert_eq!(cusp.relative_canonical()[2].to_string(), "4");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Resolution {
    surface: Arc<Surface>,
    divisor: Divisor,
    excesses: Vec<Integer>,
    index: Integer,
}

/// The same graph and the same F, in the same numbering.
impl PartialEq for Resolution {
    fn eq(&self, other: &Self) -> bool {
        self.divisor == other.divisor && self.index == other.index && self.has_graph_of(other)
    }
}

impl Eq for Resolution {}

impl Resolution {
    /// The resolution with these self-intersections, edges and values of F.
    ///
    /// Components are numbered from 1, and values beyond the self-intersections belong to affine
    /// components. The exceptional part must be connected and negative definite; each affine
    /// component must meet it once; and F must be effective and antinef. An edge is given once for
    /// each point in which its ends meet. Every component is a rational curve.
    pub fn new(
        self_intersections: impl IntoIterator<Item = impl Into<Integer>>,
        edges: impl IntoIterator<Item = [usize; 2]>,
        values: impl IntoIterator<Item = impl Into<Integer>>,
    ) -> Result<Self> {
        Self::with_genera(self_intersections, [], edges, values)
    }

    /// The same as [`Resolution::new`], with the genus of each exceptional component.
    ///
    /// ```
    /// let cubic_cone = mult_ideals::Resolution::with_genera([-3], [1], [], [1])?;
    /// assert_eq!(cubic_cone.relative_canonical()[0].to_string(), "-1");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn with_genera(
        self_intersections: impl IntoIterator<Item = impl Into<Integer>>,
        genera: impl IntoIterator<Item = u64>,
        edges: impl IntoIterator<Item = [usize; 2]>,
        values: impl IntoIterator<Item = impl Into<Integer>>,
    ) -> Result<Self> {
        let divisor: Divisor = values.into_iter().collect();
        let squares = self_intersections.into_iter().map(Into::into).collect();
        let (genera, edges) = (genera.into_iter().collect(), Self::indexed(edges)?);
        let graph = DualGraph::with_genera(squares, genera, divisor.0.len(), &edges)?;
        Self::of_graph(graph, Some(divisor))
    }

    /// Edges between numbers, as edges between indices.
    pub(crate) fn indexed(edges: impl IntoIterator<Item = [usize; 2]>) -> Result<Vec<[usize; 2]>> {
        (edges.into_iter())
            .map(|[a, b]| Some([a.checked_sub(1)?, b.checked_sub(1)?]))
            .collect::<Option<_>>()
            .ok_or_else(|| {
                Error::input("an edge ends at component 0")
                    .suggest("components are numbered from 1")
            })
    }

    /// The resolution of the ideal with this divisor.
    pub(crate) fn on(surface: Arc<Surface>, divisor: Divisor) -> Result<Self> {
        let excesses = surface.graph.excesses(&divisor.0);
        for (values, fault) in [
            (&divisor.0, "effective: its value"),
            (&excesses, "antinef: its excess -F·E"),
        ] {
            if values.iter().any(Signed::is_negative) {
                let at = named((0..values.len()).filter(|&i| values[i].is_negative()));
                return Err(Error::input(format!(
                    "F is not {fault} is negative at {at}"
                )));
            }
        }
        Ok(Self {
            surface,
            divisor,
            excesses,
            index: Integer::ONE,
        })
    }

    /// The resolution of the curve of which this is a positive multiple.
    pub(crate) fn over(mut self, multiple: &Integer) -> Result<Self> {
        if !multiple.is_positive() {
            return Err(Error::input("the index must be positive"));
        }
        if multiple.is_one() {
            return Ok(self);
        }
        let common = number::content([multiple].into_iter().chain(self.divisor.values()));
        (self.divisor.0.iter_mut().chain(&mut self.excesses)).for_each(|value| *value /= &common);
        self.index = multiple / common;
        Ok(self)
    }

    /// The least r for which r times the pull-back of a curve is integral. [`Self::divisor`] is
    /// that of r times the curve. An ideal has index 1.
    pub fn index(&self) -> &Integer {
        &self.index
    }

    pub(crate) fn surface(&self) -> &Surface {
        &self.surface
    }

    /// The resolution of the ideal with this divisor, or else with the fundamental cycle.
    pub(crate) fn of_graph(graph: DualGraph, divisor: Option<Divisor>) -> Result<Self> {
        let surface = Surface::new(graph)?;
        let divisor = divisor.unwrap_or_else(|| surface.fundamental_cycle.clone());
        Self::on(Arc::new(surface), divisor)
    }

    /// The same graph as the resolution of another ideal.
    pub(crate) fn with_divisor(&self, divisor: Divisor) -> Result<Self> {
        Self::on(Arc::clone(&self.surface), divisor)
    }

    /// Whether the graphs are the same, in the same numbering.
    pub(crate) fn has_graph_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.surface, &other.surface) || self.graph() == other.graph()
    }

    pub(crate) fn graph(&self) -> &DualGraph {
        &self.surface.graph
    }

    /// K over its denominator.
    pub(crate) fn canonical(&self) -> &ScaledDivisor {
        &self.surface.canonical
    }

    /// All the components: the exceptional ones, then the affine ones.
    pub fn components(&self) -> impl ExactSizeIterator<Item = Component> + use<> {
        (0..self.graph().len()).map(Component)
    }

    /// Whether the component is exceptional, and not affine.
    pub fn is_exceptional(&self, component: Component) -> bool {
        component.0 < self.graph().exceptional()
    }

    /// E·E for each exceptional component E.
    pub fn self_intersections(&self) -> &[Integer] {
        &self.graph().self_intersections
    }

    /// The genus of each exceptional component, or nothing if all are 0.
    pub fn genera(&self) -> &[u64] {
        self.graph().genera()
    }

    /// The pairs of components that meet, in increasing order, once for each point.
    pub fn edges(&self) -> Vec<[Component; 2]> {
        let edges = self.graph().edges().into_iter();
        edges.map(|edge| edge.map(Component)).collect()
    }

    /// The divisor F that the ideal defines on the resolution.
    pub fn divisor(&self) -> &Divisor {
        &self.divisor
    }

    /// The values of the relative canonical divisor K. They are zero on affine components.
    pub fn relative_canonical(&self) -> Vec<Rational> {
        self.components().map(|c| self.discrepancy(c)).collect()
    }

    /// The value of K on one component. Reducing it takes a gcd, which can be long.
    pub(crate) fn discrepancy(&self, component: Component) -> Rational {
        let canonical = self.canonical();
        number::ratio(
            canonical.numerators[component.0].clone(),
            canonical.denominator.clone(),
        )
    }

    /// The excess -F·E at each exceptional component E.
    pub fn excesses(&self) -> &[Integer] {
        &self.excesses
    }

    /// The exceptional components that have positive genus, or meet the others in three or more
    /// points. Affine components count.
    pub fn rupture(&self) -> ReducedDivisor {
        self.select(|i| self.graph().is_rupture(i))
    }

    /// The exceptional components with positive excess.
    pub fn dicritical(&self) -> ReducedDivisor {
        self.select(|i| self.excesses.get(i).is_some_and(Signed::is_positive))
    }

    /// Artin's fundamental cycle: the least non-zero antinef divisor with exceptional support.
    pub fn fundamental_cycle(&self) -> &Divisor {
        &self.surface.fundamental_cycle
    }

    /// The minimal resolution of the surface alone whose crossings are simple and normal, with the
    /// fundamental cycle as its F. Its components are in the order that they have here.
    pub fn minimal_resolution(&self) -> Result<Self> {
        let contraction = Contraction::new(self.graph());
        if contraction.kept().len() == self.graph().len() {
            return self.with_divisor(self.fundamental_cycle().clone());
        }
        Self::of_graph(contraction.graph()?, None)
    }

    /// Whether the surface is smooth at the point.
    pub fn is_smooth(&self) -> bool {
        self.surface.is_smooth
    }

    /// Whether the singularity is rational, by Artin's test. A smooth point is.
    pub fn is_rational(&self) -> bool {
        self.surface.is_rational
    }

    /// Refuses what rests on Lipman's correspondence between antinef divisors and complete ideals.
    pub(crate) fn check_rational(&self, what: &str) -> Result<()> {
        if self.is_rational() {
            return Ok(());
        }
        Err(Error::input(format!(
            "the singularity is not rational, so its graph does not determine {what}"
        ))
        .suggest("the jumps, with their multiplicities and divisors, need no rationality"))
    }

    /// Whether the ideal is the whole local ring, so that F = 0.
    pub fn is_unit_ideal(&self) -> bool {
        self.divisor.is_zero()
    }

    /// The affine components that occur in F. One of value 0 belongs to some other ideal.
    pub(crate) fn branches(&self) -> impl Iterator<Item = Component> {
        let affine = self.components().skip(self.graph().exceptional());
        affine.filter(|&c| !self.divisor()[c].is_zero())
    }

    /// Whether F is the pull-back of a curve, so that no component is dicritical.
    pub(crate) fn is_principal(&self) -> bool {
        self.excesses().iter().all(Zero::is_zero)
    }

    /// Whether it is a curve with no multiple branch, or the unit ideal, on any surface.
    pub(crate) fn is_reduced(&self) -> bool {
        self.is_principal() && self.branches().all(|c| self.divisor[c] == self.index)
    }

    pub(crate) fn select(&self, wanted: impl Fn(usize) -> bool) -> ReducedDivisor {
        ReducedDivisor(self.components().filter(|c| wanted(c.0)).collect())
    }

    /// Whether no affine component occurs in the divisor.
    pub(crate) fn has_exceptional_support(&self, divisor: &Divisor) -> bool {
        divisor.0[self.graph().exceptional()..]
            .iter()
            .all(Zero::is_zero)
    }

    /// Refuses a list that does not have one value for each component.
    pub(crate) fn check_length(&self, length: usize) -> Result<()> {
        let components = self.graph().len();
        if length == components {
            return Ok(());
        }
        Err(Error::input(format!(
            "the divisor has {length} values, but the resolution has {components} components"
        ))
        .suggest("give one value for each component, the affine ones too"))
    }
}
