//! A surface at its point, and the typed ideals as products of functions on its projection.

use std::collections::BTreeMap;

use num_integer::Integer as _;

use super::cyclic::Cyclic;
use super::locus::Powers;
use super::norm::Factored;
use super::projection::Projection;
use crate::algebra::{Algebraic, Bivariate, Field, Multivariate, Ring, letters};
use crate::context::{self, Budget, Limit};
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
    fn place(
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

    /// The generators of the maximal ideal.
    fn coordinates(&self, ring: Ring<'_>) -> Result<Vec<Factors>> {
        let monomial = |[i, j]: [u32; 2]| {
            vec![
                (Multivariate::variable(0), i),
                (Multivariate::variable(1), j),
            ]
        };
        if let Some(cyclic) = self.cyclic {
            return Ok(cyclic.invariants().into_iter().map(monomial).collect());
        }
        let coordinate = |k: usize| {
            let value = self
                .typed
                .point
                .as_ref()
                .map(|point| Multivariate::from(point[k].clone()).negated());
            let terms = [Multivariate::variable(k)].into_iter().chain(value);
            Ok(vec![(Multivariate::sum(terms.collect(), ring)?, 1)])
        };
        (0..self.typed.variables.len()).map(coordinate).collect()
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
        let times = |product: Multivariate, (f, e): &(Multivariate, u32)| {
            product.times(&f.power(*e, ring)?, ring)
        };
        let expanded = vec![(factors.iter().try_fold(Multivariate::one(), times)?, 1)];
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

    /// The `index`-th power of a generator, unless it vanishes on the surface.
    fn product(
        &self,
        factors: &Factors,
        index: i64,
        ideals: &mut Ideals,
        ring: Ring<'_>,
    ) -> Result<Option<Powers>> {
        let mut exponents: BTreeMap<usize, i64> = BTreeMap::new();
        for (factor, exponent) in factors.iter().filter(|factor| factor.1 > 0) {
            let moved = self.typed.at_origin(factor, ring)?;
            if !moved.vanishes_at_origin() {
                continue;
            }
            // It is a polynomial times a power of x, or of the denominator.
            let (g, other, power) = match self.cyclic {
                Some(cyclic) => {
                    let (g, power) = cyclic.lowered(&moved)?;
                    (g, Multivariate::variable(0), power)
                }
                None => {
                    let (g, power) = self.projection.function(&moved, ring)?;
                    (g, self.projection.denominator.clone(), -i64::from(power))
                }
            };
            for (g, power) in [(g, index), (other, power)] {
                if power == 0 || !g.vanishes_at_origin() {
                    continue;
                }
                let Some(place) = ideals.place(g.primitive(), &self.projection, ring)? else {
                    return Ok(None);
                };
                let total = exponents.entry(place).or_default();
                *total = (power.checked_mul((*exponent).into()))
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
        let typed = match ideal.generators.is_empty() {
            true => self.coordinates(ring)?,
            false => ideal.generators.clone(),
        };
        let (is_curve, mut generators) = (typed.len() == 1, Vec::new());
        let index = self.cyclic.map_or(1, |cyclic| cyclic.order.into());
        for mut factors in typed {
            context::check()?;
            if let Some(cyclic) = self.cyclic {
                factors = self.invariant(cyclic, factors, is_curve, ring)?;
            }
            generators.extend(self.product(&factors, index, ideals, ring)?);
        }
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
    fn at_origin(&self, f: &Multivariate, ring: Ring<'_>) -> Result<Multivariate> {
        self.point
            .as_ref()
            .map_or_else(|| Ok(f.clone()), |point| f.at(point, ring))
    }
}
