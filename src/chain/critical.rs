//! Critical divisors, by Tucker's numerical test (arXiv:1412.3605, section 2.4).

use std::ops::ControlFlow;

use num_traits::ToPrimitive;

use super::floor::{self, Floor};
use crate::algebra::{Integer, Rational};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::graph::{Component, ReducedDivisor, Resolution};
use crate::stage::Stage;

/// Calls `found` with each critical divisor, until it says to stop. `ends` is [`floor::ends`].
///
/// An affine component of H is always critical, so no larger critical divisor holds one. Let
/// d = (⌈K - λF⌉ + E)·E on an exceptional component of H. Then E is critical where d ≥ 0, and a
/// longer chain G where (⌈K - λF⌉ + G)·E = 0 throughout: d is -1 at its ends and -2 between them.
pub(super) fn search<B>(
    resolution: &Resolution,
    floor: &Floor,
    ends: &[usize],
    mut found: impl FnMut(&[usize]) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let graph = resolution.graph();
    let is_candidate = |i: usize| floor.maximal.contains(Component(i));
    let degree = |i: usize| {
        let degree = graph.excess(&floor.values, i) + &graph.self_intersections[i];
        degree.clamp((-3).into(), Integer::ZERO).to_i8()
    };
    for &end in ends.iter().filter(|&&end| is_candidate(end)) {
        if end >= graph.exceptional() || degree(end) == Some(0) {
            found(&[end])?;
        } else if degree(end) == Some(-1) {
            let mut chain = Vec::new();
            let mut pending = vec![(end, 0)];
            while let Some((i, length)) = pending.pop() {
                chain.truncate(length);
                let previous = chain.last().copied();
                chain.push(i);
                if previous.is_none() || degree(i) == Some(-2) {
                    let onward = graph.exceptional_neighbours(i);
                    let onward = onward.filter(|&j| Some(j) != previous && is_candidate(j));
                    pending.extend(onward.map(|j| (j, length + 1)));
                } else if i > end && degree(i) == Some(-1) {
                    found(&chain)?;
                }
            }
        }
    }
    ControlFlow::Continue(())
}

impl Resolution {
    /// Every critical divisor of λ, the shortest first. There is one just when λ is a jump.
    ///
    /// A critical divisor contributes to λ, and no smaller divisor does. The singularity must be
    /// rational.
    ///
    /// ```
    /// let curve = mult_ideals::Ideal::parse("(x^2-y^3)*(y^2-x^3)")?.resolve()?;
    /// let critical = curve.critical_divisors(&mult_ideals::parse_rational("1/2")?)?;
    /// assert_eq!(critical[0].to_string(), "E1+E3+E5");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn critical_divisors(&self, lambda: &Rational) -> Result<Vec<ReducedDivisor>> {
        floor::check_positive(lambda)?;
        self.check_rational("the critical divisors")?;
        let size = Budget::new(Limit::ResultSize);
        let mut critical: Vec<ReducedDivisor> = Vec::new();
        let flow = search(
            self,
            &Floor::new(self, lambda)?,
            &floor::ends(self),
            |chain| {
                critical.push(chain.iter().copied().map(Component).collect());
                (size.spend(chain.len() as u64))
                    .map_or_else(ControlFlow::Break, ControlFlow::Continue)
            },
        );
        critical.sort_by(|a, b| (a.0.len(), a).cmp(&(b.0.len(), b)));
        Stage::Critical.run(|| flow.break_value().map_or(Ok(critical), Err))
    }
}
