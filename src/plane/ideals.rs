//! Complete ideals of the whole plane: a curve times an ideal of finite colength.

use std::sync::Arc;

use num_traits::Zero;

use super::arrangement::Arrangement;
use super::condition::{Condition, Form};
use super::groebner;
use super::local_algebra::LocalAlgebra;
use super::site::{Position, Site};
use super::whole::{Plane, Resolved};
use crate::algebra::{Base, Integer, Polynomial, Rational, Ring};
use crate::context::{Budget, Limit, exponent};
use crate::error::{Error, Result};
use crate::generators::{CompleteIdeals, StandardBasis};
use crate::graph::{Divisor, Resolution};

/// A complete ideal on the resolution of a [`Plane`].
#[derive(Clone)]
pub(crate) struct GlobalIdeal {
    /// The exponent of each curve of the arrangement.
    pub(super) powers: Vec<Integer>,
    /// The antinef divisor at each point.
    pub(super) divisors: Vec<Divisor>,
}

impl Plane {
    fn ideal(
        &self,
        power: impl Fn(u64) -> Integer,
        divisor: impl Fn(&Resolution) -> Result<Divisor>,
    ) -> Result<GlobalIdeal> {
        Ok(GlobalIdeal {
            powers: self
                .arrangement
                .curves
                .iter()
                .map(|curve| power(curve.multiplicity))
                .collect(),
            divisors: self
                .points
                .iter()
                .map(|point| divisor(&point.resolution))
                .collect::<Result<_>>()?,
        })
    }

    /// J(a^c), for c ≥ 0.
    pub fn multiplier_ideal(&self, c: &Rational) -> Result<GlobalIdeal> {
        self.ideal(
            |m| c.numer() * m / c.denom(),
            |resolution| resolution.multiplier_ideal(c),
        )
    }

    pub fn closure(&self) -> Result<GlobalIdeal> {
        self.ideal(Integer::from, |resolution| Ok(resolution.divisor().clone()))
    }

    pub fn adjoint(&self) -> Result<GlobalIdeal> {
        self.ideal(|_| Integer::ZERO, Resolution::adjoint)
    }

    /// The sum of the local colengths, or `None` if the ideal vanishes on a curve.
    pub fn colength(&self, ideal: &GlobalIdeal) -> Option<Integer> {
        let local = self.points.iter().zip(&ideal.divisors);
        (ideal.powers.iter().all(Zero::is_zero)).then(|| {
            local
                .map(|(point, d)| point.resolution.riemann_roch(d) * point.count)
                .sum()
        })
    }
}

/// What it takes to write the complete ideals of a plane as polynomials.
pub(crate) struct GlobalIdeals {
    plane: Arc<Plane>,
    /// For each point, once more than its maximal ideal has been needed: the point with explicit
    /// coordinates, and its resolution in those.
    local: Vec<Option<(Arc<Site>, CompleteIdeals)>>,
}

impl GlobalIdeals {
    pub fn new(plane: Arc<Plane>) -> Self {
        let local = plane.points.iter().map(|_| None).collect();
        Self { plane, local }
    }

    /// The conditions of the part of finite colength.
    pub(super) fn conditions(
        &mut self,
        ideal: &GlobalIdeal,
        budget: &Budget,
    ) -> Result<Vec<Condition>> {
        let mut conditions = Vec::new();
        for ((point, local), divisor) in self
            .plane
            .points
            .iter()
            .zip(&mut self.local)
            .zip(&ideal.divisors)
        {
            let graph = point.resolution.graph();
            // Without its curves, the ideal has the same excesses and exceptional support.
            let excesses = graph.excesses(divisor.values());
            if excesses.iter().all(Zero::is_zero) {
                continue;
            }
            let colength = point
                .resolution
                .riemann_roch(&Divisor(graph.with_excesses(excesses.clone())?.numerators));
            Limit::ResultSize.check(colength.pow(2))?;
            let colength = usize::try_from(colength).map_err(|_| Limit::ResultSize.refusal())?;
            if colength == 1 {
                conditions.push(Condition {
                    site: point.site.clone(),
                    algebra: LocalAlgebra::residue_field(),
                });
                continue;
            }
            let (site, ideals) = match local {
                Some(local) => local,
                absent => absent.insert(in_coordinates(point, &self.plane.arrangement, budget)?),
            };
            let (generators, order) = ideals.primary_generators(excesses, budget)?;
            let algebra = LocalAlgebra::new(
                &generators,
                order,
                colength,
                Ring::new(&site.field.tower, budget),
            )?;
            conditions.push(Condition {
                site: site.clone(),
                algebra,
            });
        }
        Ok(conditions)
    }

    /// The equation of the curve, times each form of a reduced Gröbner basis.
    pub fn standard_basis(&mut self, ideal: &GlobalIdeal) -> Result<StandardBasis> {
        let budget = Budget::new(Limit::PlaneWork);
        let conditions = self.conditions(ideal, &budget)?;
        let arrangement = &self.plane.arrangement;
        let mut curve = Vec::new();
        for (component, power) in arrangement
            .curves
            .iter()
            .zip(&ideal.powers)
            .filter(|part| !part.1.is_zero())
        {
            curve.push((arrangement.equation(component), exponent(power)?));
        }
        let forms = groebner::basis(&conditions, Ring::new(&arrangement.field.tower, &budget))?;
        Ok(StandardBasis {
            polynomials: forms
                .iter()
                .map(|form| times_curve(form, &curve, arrangement))
                .collect(),
            isolating: Vec::new(),
        })
    }
}

fn in_coordinates(
    point: &Resolved,
    arrangement: &Arrangement,
    budget: &Budget,
) -> Result<(Arc<Site>, CompleteIdeals)> {
    let ideal = point.site.ideal(arrangement, budget)?;
    let ideals = match &point.blow_ups {
        Some(known) => CompleteIdeals::new(&ideal, known.with_charts(budget)?)?,
        None => ideal.complete_ideals_within(budget)?,
    };
    if *ideals.resolution() != point.resolution {
        return Err(Error::internal("a point differs from its model"));
    }
    let position = Position::Explicit(ideal.point);
    Ok((
        Arc::new(Site {
            position,
            ..Site::clone(&point.site)
        }),
        ideals,
    ))
}

/// The form with its lead first, times powers of curves.
fn times_curve(
    (form, degree): &Form,
    curve: &[(Base, u32)],
    arrangement: &Arrangement,
) -> Polynomial {
    let letters = arrangement.letters();
    let powers =
        |[i, j]: [u32; 2]| Vec::from_iter(letters.iter().cloned().zip([i, j, degree - i - j]));
    let mut terms = Vec::from_iter(form.terms());
    terms.sort_by_key(|([i, j], _)| std::cmp::Reverse((i + j, *i)));
    let (mut variables, mut sums): (Vec<_>, Vec<_>) = curve
        .iter()
        .cloned()
        .partition(|power| matches!(power.0, Base::Letter(_)));
    if let [(monomial, _)] = terms.as_slice() {
        variables.extend(powers(*monomial));
    } else {
        let sum = arrangement.field.sum(
            terms.iter().map(|(m, c)| (c, powers(*m))),
            &arrangement.field.content(form.coefficients()),
        );
        sums.push((Base::Sum(sum.unsigned()), 1));
    }
    let total = |letter: &Base| {
        variables
            .iter()
            .filter(|power| power.0 == *letter)
            .map(|power| power.1)
            .sum()
    };
    Polynomial::product(
        letters
            .iter()
            .map(|letter| (letter.clone(), total(letter)))
            .chain(sums),
    )
}
