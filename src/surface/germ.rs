//! A surface at its point, and the typed ideals as products of functions on its projection.

use std::collections::BTreeMap;

use num_integer::Integer as _;

use super::cyclic::Cyclic;
use super::locus::Powers;
use super::norm::Factored;
use super::projection::Projection;
use crate::algebra::Powers as Monomial;
use crate::algebra::modular::Prime;
use crate::algebra::{Algebraic, Bivariate, Field, Multivariate, Ring, letters};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::ideals::{Factors, Presentation, SurfaceIdeal};

#[derive(Clone, Debug)]
pub(super) struct SurfaceGerm {
    /// The first ideal that was typed, for its ring and its point.
    pub typed: SurfaceIdeal,
    pub projection: Projection,
    pub cyclic: Option<Cyclic>,
}

/// Some ideals, whose generators are products of the same functions.
#[derive(Clone, Debug)]
pub(super) struct Ideals {
    pub field: Field,
    /// Polynomials in x, y and z, each with its norm, or with itself if it is free of z.
    pub functions: Vec<(Multivariate, Factored)>,
    pub generators: Vec<Vec<Powers>>,
    /// For each ideal, the power of it that those products generate. It is 1 but for a curve.
    pub indices: Vec<i64>,
}

impl Ideals {
    /// None yet, and the function x.
    pub fn over(field: Field) -> Self {
        Self {
            field,
            functions: vec![(Multivariate::variable(0), vec![(Bivariate::variable(0), 1)])],
            generators: Vec::new(),
            indices: Vec::new(),
        }
    }

    /// The place of a function, unless it vanishes on the surface.
    pub fn place(
        &mut self,
        g: Multivariate,
        projection: &Projection,
        ring: Ring<'_>,
    ) -> Result<Option<usize>> {
        ring.budget.spend(20 * self.functions.len() as u64)?;
        if let Some(place) = self.functions.iter().position(|known| known.0 == g) {
            return Ok(Some(place));
        }
        let norm = if g.degree_in(2) == 0 && !g.is_zero() {
            let terms = g
                .terms()
                .iter()
                .map(|(e, c)| ([e.of(0), e.of(1)], c.clone()));
            Some(vec![(terms.collect(), 1)])
        } else {
            projection.norm(&g, ring)?
        };
        Ok(norm.map(|norm| {
            self.functions.push((g, norm));
            self.functions.len() - 1
        }))
    }
}

pub(super) fn factors_of(monomial: &Monomial) -> Factors {
    let powers = monomial.exponents().iter().enumerate();
    Vec::from_iter(powers.map(|(k, &exponent)| (Multivariate::variable(k), exponent)))
}

impl SurfaceGerm {
    pub fn new(typed: &SurfaceIdeal, budget: &Budget) -> Result<Self> {
        let ring = Ring::new(&typed.field.tower, budget);
        let (projection, cyclic) = match typed.surface {
            Presentation::Equations(ref equations) => {
                let moved = equations.iter().map(|f| typed.at_origin(f, ring));
                let moved = moved.collect::<Result<Vec<_>>>()?;
                (Projection::new(&moved, typed.variables.len(), ring)?, None)
            }
            Presentation::Cyclic { order, weights } => {
                if !typed.point.iter().flatten().all(Algebraic::is_zero) {
                    return Err(Error::input("a cyclic quotient is studied at the origin")
                        .suggest("elsewhere it is the plane above it, so leave out the surface"));
                }
                let cyclic = Cyclic::new(order, weights);
                (
                    Projection::normalising(cyclic.equation(), ring)?,
                    Some(cyclic),
                )
            }
        };
        let typed = typed.clone();
        Ok(Self {
            typed,
            projection,
            cyclic,
        })
    }

    /// The monomials that generate the maximal ideal, in coordinates that vanish at the point.
    pub fn coordinates(&self) -> Vec<Monomial> {
        match self.cyclic {
            Some(cyclic) => cyclic
                .invariants()
                .into_iter()
                .map(Monomial::from_iter)
                .collect(),
            None => Vec::from_iter((0..self.typed.variables.len()).map(|k| Monomial::single(k, 1))),
        }
    }

    /// A polynomial in those coordinates as G times a power of another, both in x, y and z. On a
    /// cyclic quotient that other is x, and the exponent is over the order of the group.
    pub fn lowered(
        &self,
        f: &Multivariate,
        ring: Ring<'_>,
    ) -> Result<(Multivariate, Multivariate, i64)> {
        if let Some(cyclic) = self.cyclic {
            let (g, power) = cyclic.lowered(f)?;
            return Ok((g, Multivariate::variable(0), power));
        }
        let (g, power) = self.projection.function(f, ring)?;
        Ok((g, self.projection.denominator.clone(), -i64::from(power)))
    }

    /// The primes to work with. With roots of unity, a symmetric surface needs no extensions.
    pub fn primes(&self) -> impl Iterator<Item = Prime> + use<> {
        Prime::with_roots_of_unity(self.projection.sheets)
    }

    /// The order of the group, or 1.
    pub fn order(&self) -> i64 {
        self.cyclic.map_or(1, |cyclic| cyclic.order.into())
    }

    /// A generator on a cyclic quotient, with semi-invariant factors. It must be invariant unless
    /// it is a curve.
    fn invariant(
        &self,
        cyclic: Cyclic,
        factors: Factors,
        is_curve: bool,
        ring: Ring<'_>,
    ) -> Result<Factors> {
        let fits = |factors: &Factors| {
            let characters = factors
                .iter()
                .map(|(f, e)| Some(cyclic.character(f)? * u64::from(*e)));
            let n = u64::from(cyclic.order);
            (characters.map(|c| c.map(|c| c % n)).sum::<Option<u64>>())
                .is_some_and(|c| is_curve || c % n == 0)
        };
        if fits(&factors) {
            return Ok(factors);
        }
        let expanded = vec![(Multivariate::product(&factors, ring)?, 1)];
        if fits(&expanded) {
            return Ok(expanded);
        }
        let [u, v] = [0, 1].map(|k| &self.typed.variables[k]);
        let shown = expanded[0]
            .0
            .polynomial(&self.typed.field, &letters(&self.typed.variables));
        let (n, q) = (cyclic.order, cyclic.weight);
        Err(match is_curve {
            true => Error::input(format!(
                "the curve {shown} is not invariant under the group"
            ))
            .suggest(format!(
                "i+{q}j must be the same modulo {n} in all its terms {u}^i*{v}^j"
            )),
            false => Error::input(format!(
                "the generator {shown} is not invariant under the group"
            ))
            .suggest(format!(
                "i+{q}j must be a multiple of {n} in each term {u}^i*{v}^j"
            )),
        })
    }

    /// A product in the coordinates of the point, to the power of [`Self::order`], unless it
    /// vanishes on the surface.
    pub fn product(
        &self,
        factors: &Factors,
        ideals: &mut Ideals,
        ring: Ring<'_>,
    ) -> Result<Option<Powers>> {
        let factors = factors
            .iter()
            .filter(|(f, e)| *e > 0 && f.vanishes_at_origin());
        let lowered = factors.map(|(f, e)| Ok((self.lowered(f, ring)?, *e)));
        self.placed(lowered.collect::<Result<_>>()?, ideals, ring)
    }

    /// The same for powers of factors that have been lowered.
    fn placed(
        &self,
        factors: Vec<((Multivariate, Multivariate, i64), u32)>,
        ideals: &mut Ideals,
        ring: Ring<'_>,
    ) -> Result<Option<Powers>> {
        let mut exponents: BTreeMap<usize, i64> = BTreeMap::new();
        for ((g, other, power), exponent) in factors {
            for (g, power) in [(g, self.order()), (other, power)] {
                if power == 0 || !g.vanishes_at_origin() {
                    continue;
                }
                let Some(place) = ideals.place(g.primitive(), &self.projection, ring)? else {
                    return Ok(None);
                };
                let total = exponents.entry(place).or_default();
                *total = (power.checked_mul(exponent.into()))
                    .and_then(|more| more.checked_add(*total))
                    .ok_or_else(|| Limit::Degree.refusal())?;
            }
        }
        Ok(Some(exponents.into_iter().collect()))
    }

    /// Adds an ideal. One that vanishes on the surface gets no generators.
    pub fn add(&self, ideal: &SurfaceIdeal, ideals: &mut Ideals, budget: &Budget) -> Result<()> {
        if (&ideal.variables, &ideal.surface) != (&self.typed.variables, &self.typed.surface) {
            return Err(Error::input("the ideals lie on different surfaces"));
        }
        if ideal
            .point
            .as_ref()
            .is_some_and(|_| ideal.point != self.typed.point)
        {
            return Err(Error::input("the ideals are studied at different points"));
        }
        let field = ideals.field.larger(&ideal.field)?.clone();
        let ring = Ring::new(&field.tower, budget);
        let (is_curve, mut generators) = (ideal.generators.len() == 1, Vec::new());
        for factors in &ideal.generators {
            let moved = factors
                .iter()
                .map(|(f, e)| Ok((self.typed.at_origin(f, ring)?, *e)));
            let mut factors = moved.collect::<Result<_>>()?;
            if let Some(cyclic) = self.cyclic {
                factors = self.invariant(cyclic, factors, is_curve, ring)?;
            }
            generators.extend(self.product(&factors, ideals, ring)?);
        }
        if ideal.generators.is_empty() && self.cyclic.is_some() {
            for monomial in self.coordinates() {
                generators.extend(self.product(&factors_of(&monomial), ideals, ring)?);
            }
        } else if ideal.generators.is_empty() {
            for (g, power) in self.projection.coordinates(ring)? {
                let lowered = (g, self.projection.denominator.clone(), -i64::from(power));
                generators.extend(self.placed(vec![(lowered, 1)], ideals, ring)?);
            }
        }
        let index = self.order();
        let common = generators
            .iter()
            .flatten()
            .fold(index, |common, power| common.gcd(&power.1));
        generators
            .iter_mut()
            .flatten()
            .for_each(|power| power.1 /= common);
        ideals.generators.push(generators);
        ideals.indices.push(index / common);
        ideals.field = field.clone();
        Ok(())
    }
}

impl SurfaceIdeal {
    /// A polynomial in coordinates that put the point at the origin.
    pub(super) fn at_origin(&self, f: &Multivariate, ring: Ring<'_>) -> Result<Multivariate> {
        self.point
            .as_ref()
            .map_or_else(|| Ok(f.clone()), |point| f.at(point, ring))
    }
}
