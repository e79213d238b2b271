//! Minimal generators of a complete ideal, from its antinef divisor.
//!
//! Let I be m-primary and complete, of order n. Each I ∩ m^k is complete too, and its initial forms
//! of degree k are the multiples of one form: the tangent cone of a product of key polynomials, one
//! for each simple factor of I ∩ m^k other than m. As k grows that form loses factors, and each
//! degree that it loses asks for one new generator. That gives n + 1 of them, a standard basis.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fmt;
use std::sync::Arc;

use num_traits::{Signed, Zero};

use super::curves::{Curves, Translation, without_units};
use super::key::{self, Keys};
use crate::algebra::{Bivariate, Integer, Monomial, Polynomial, Ring};
use crate::context::{Budget, Limit, exponent};
use crate::error::{Error, Result};
use crate::graph::{Divisor, Resolution, Unloader};
use crate::ideals::{Ideal, LocalIdeal, no_equation};
use crate::resolve::BlowUps;
use crate::resolve::native::Detail;
use crate::stage::Stage;

/// Generators of an ideal, in the variables of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StandardBasis {
    /// At a point, a minimal set of generators in its local ring. In the whole plane, the reduced
    /// Gröbner basis of an ideal of finite colength, times the equation of a curve.
    pub polynomials: Vec<Polynomial>,
    /// Further elements of the ideal. In a polynomial ring, the generators at a point may have
    /// isolated common zeros away from it, and with these they have none.
    pub(crate) isolating: Vec<Polynomial>,
}

impl StandardBasis {
    /// Generators for a polynomial ring: the minimal ones, and then any that it takes for them to
    /// have no isolated common zero but the point.
    pub fn isolated(&self) -> impl Iterator<Item = &Polynomial> {
        self.polynomials.iter().chain(&self.isolating)
    }
}

/// The generators of an m-primary complete ideal, in groups of some curves times each of some monomials.
struct Groups {
    groups: Vec<(Curves, Vec<Monomial>)>,
    /// The ideal holds this power of the maximal ideal.
    order: u32,
}

/// The text of a [`StandardBasis`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generators {
    /// A minimal set of generators in the local ring of the point.
    pub polynomials: Vec<String>,
    /// Further elements of the ideal. In a polynomial ring, the generators may have isolated common
    /// zeros away from the point, and with these they have none.
    pub isolating: Vec<String>,
}

/// The resolution of an ideal with its coordinates, which turn divisors into polynomials.
///
/// ```
/// use mult_ideals::{Ideal, parse_rational};
///
/// let mut ideals = Ideal::parse("(x^2-y^3)*(y^2-x^3)")?.complete_ideals()?;
/// let divisor = ideals.resolution().multiplier_ideal(&parse_rational("9/10")?)?;
/// assert_eq!(ideals.generators(&divisor)?.polynomials, ["x*y", "x^3", "y^3"]);
/// # Ok::<(), mult_ideals::Error>(())
/// ```
pub struct CompleteIdeals {
    resolution: Resolution,
    ideal: LocalIdeal,
    /// Made when a polynomial is first written.
    coordinates: Option<Translation>,
    blow_ups: Arc<BlowUps>,
    keys: Keys,
    /// Each factor of the germ less its units, once it has been needed.
    branches: BTreeMap<usize, Bivariate>,
}

impl fmt::Debug for CompleteIdeals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("CompleteIdeals");
        fields
            .field("resolution", &self.resolution)
            .finish_non_exhaustive()
    }
}

impl Ideal {
    /// Resolves the ideal, and keeps what it takes to write the complete ideals of the resolution
    /// as polynomials. That can take longer than [`Ideal::resolve`].
    pub fn complete_ideals(&self) -> Result<CompleteIdeals> {
        Stage::Resolution.run(|| self.local.complete_ideals())
    }
}

impl LocalIdeal {
    pub fn complete_ideals(&self) -> Result<CompleteIdeals> {
        self.complete_ideals_within(&Budget::new(Limit::ResolverWork))
    }

    pub fn complete_ideals_within(&self, budget: &Budget) -> Result<CompleteIdeals> {
        CompleteIdeals::new(self, BlowUps::new(&[self], Detail::Charts, budget)?.into())
    }
}

/// Goes from I ∩ m^k to the next such ideal whose common form has a lower degree. That degree never
/// rises with k. So a first leap stops just short of the `likely` distance, and then the step doubles
/// from 1. Once the degree falls, the step is taken back and halved.
///
/// `maximal` has the values of m. Those of m^k are a lower bound, and spare most of the unloading.
fn advance(
    unloader: &mut Unloader<i128>,
    maximal: &[i128],
    likely: u32,
    work: &Budget,
) -> Result<()> {
    let degree = |unloader: &Unloader<i128>| unloader.values[0] - unloader.excesses[0];
    let (before, mut is_passed) = (degree(unloader), false);
    let (mut step, mut next) = match i128::from(likely) - 2 {
        leap @ 2.. => (leap, 1),
        _ => (1, 2),
    };
    loop {
        let saved = (step > 1).then(|| [unloader.values.clone(), unloader.excesses.clone()]);
        work.spend(16 * unloader.values.len() as u64)?;
        let order = unloader.values[0] + step;
        for (i, value) in maximal.iter().enumerate() {
            let lack = order * value - unloader.values[i];
            if lack > 0 {
                unloader.raise(i, &lack);
            }
        }
        unloader.close()?;
        if degree(unloader) != before {
            let Some([values, excesses]) = saved else {
                return Ok(());
            };
            unloader.reset(&values, &excesses);
            is_passed = true;
        }
        if is_passed {
            step = (step + 1) / 2;
        } else {
            (step, next) = (next, 2 * next);
        }
    }
}

/// The least k for which m^k has at least these values.
fn least_power(maximal: &[i128], values: &[i128]) -> Result<u32> {
    let powers = maximal
        .iter()
        .zip(values)
        .map(|(m, value)| (value + m - 1) / m);
    exponent(powers.max().unwrap_or(0))
}

fn not_rational() -> Error {
    Error::input("the divisor tells apart components that may be conjugate")
}

impl CompleteIdeals {
    /// Those of blow-ups that have all their charts, written in the coordinates of an ideal.
    pub(crate) fn new(shown: &LocalIdeal, blow_ups: Arc<BlowUps>) -> Result<Self> {
        Ok(Self {
            resolution: blow_ups.graph.resolution(0)?,
            ideal: shown.clone(),
            coordinates: None,
            branches: BTreeMap::new(),
            keys: Keys::new(&blow_ups.atlas, blow_ups.germ.tower.clone()),
            blow_ups,
        })
    }

    /// The minimal log-resolution, the same as that of [`Ideal::resolve`].
    pub fn resolution(&self) -> &Resolution {
        &self.resolution
    }

    /// What [`CompleteIdeals::generators`] gives as text.
    pub(crate) fn standard_basis(&mut self, divisor: &Divisor) -> Result<StandardBasis> {
        self.resolution.check_length(divisor.values().len())?;
        let closure = Unloader::<Integer>::closure(self.resolution.graph(), divisor.values())?;
        let BlowUps { germ, graph, .. } = &*self.blow_ups;
        let mut arrows = graph
            .factors
            .iter()
            .zip(&closure.values[graph.points.len()..]);
        if arrows.any(|(&factor, value)| germ.factors[factor].is_stand_in && !value.is_zero()) {
            let help = "the ideals of finite colength, such as J(f^c) for c < 1, have generators";
            return Err(no_equation("the generators of this ideal need").suggest(help));
        }
        let affine = self.affine_part(&closure.values)?;
        let Groups { groups, order } = self.groups(&affine, closure.excesses)?;
        let germ = &self.blow_ups.germ;
        let coordinates = match &mut self.coordinates {
            Some(coordinates) => coordinates,
            absent => absent.insert(Translation::new(&self.ideal, germ)?),
        };
        let is_new = |curve: &&Bivariate| germ.factors.iter().all(|f| f.polynomial != **curve);
        coordinates.add_common(affine.others.keys().filter(is_new), &self.ideal)?;
        let size = Budget::new(Limit::ExpansionSize);
        let mut polynomials = Vec::new();
        for (curves, monomials) in &groups {
            polynomials.extend(coordinates.polynomials(curves, monomials, &size)?);
        }
        let mut isolating = Vec::new();
        if groups.iter().any(|group| group.0.others != affine.others) {
            isolating = coordinates.polynomials(&affine, &[[order, 0], [0, order]], &size)?;
            isolating.retain(|power| !polynomials.contains(power));
        }
        Ok(StandardBasis {
            polynomials,
            isolating,
        })
    }

    /// Minimal generators of the complete ideal that the divisor defines.
    ///
    /// The divisor must have one value on conjugate components, and one on the branches of each
    /// factor of the equations. That holds for F, the adjoint divisor and every multiplier ideal.
    /// Any other is refused, as its ideal need not be defined over the field of the equations.
    pub fn generators(&mut self, divisor: &Divisor) -> Result<Generators> {
        let basis = Stage::Generators.run(|| self.standard_basis(divisor))?;
        let text = |all: &[Polynomial]| all.iter().map(Polynomial::to_string).collect();
        Ok(Generators {
            polynomials: text(&basis.polynomials),
            isolating: text(&basis.isolating),
        })
    }

    /// The generators of the m-primary ideal with these excesses, multiplied out at the origin, and
    /// a power of the maximal ideal that it holds.
    pub(crate) fn primary_generators(
        &mut self,
        excesses: Vec<Integer>,
        budget: &Budget,
    ) -> Result<(Vec<Bivariate>, u32)> {
        let Groups { groups, order } = self.groups(&Curves::default(), excesses)?;
        let ring = Ring::new(&self.blow_ups.germ.tower, budget);
        let mut generators = Vec::new();
        for (curves, monomials) in groups {
            let product = curves.expand(ring)?;
            for monomial in monomials {
                generators.push(product.times(&Bivariate::monomial(monomial), ring)?);
            }
        }
        Ok((generators, order))
    }

    /// The generators of the m-primary ideal with these excesses, each times the `affine` curves.
    fn groups(&mut self, affine: &Curves, excesses: Vec<Integer>) -> Result<Groups> {
        if excesses.iter().all(Zero::is_zero) {
            let groups = vec![(affine.clone(), vec![[0, 0]])];
            return Ok(Groups { groups, order: 0 });
        }
        let graph = self.resolution.graph();
        let primary = graph.with_excesses(excesses)?.numerators;
        let mut order = exponent(&primary[0])?;
        let mut unloader = Unloader::<i128>::new(graph, &primary)?;
        let [work, size] = [Limit::ResolverWork, Limit::ExpansionSize].map(Budget::new);
        let mut groups = Vec::new();
        // The degree of the common form and the power of x in it, at the last order.
        let (mut degree, mut power_of_x) = (order + 1, 0);
        // It tends to fall at even distances, and is 0 when I holds m^k.
        let (mut distance, maximal) = (None, self.maximal_ideal());
        loop {
            let free = exponent(unloader.excesses[0])?;
            if order - free < degree {
                let curves = self.times_keys(affine.clone(), &unloader.excesses, &work)?;
                size.spend(curves.others.keys().map(|curve| curve.bytes() / 8).sum())?;
                // The monomials that complement the multiples of the factor that the form has lost.
                // That factor has degree `lost`, and x^high divides it, so `high` is at most `lost`.
                let lost = degree - (order - free);
                let high = power_of_x - curves.tangent_to_x.min(power_of_x);
                let monomials = (0..lost - high)
                    .chain(free + 1 - high..=free)
                    .map(|j| [free - j, j]);
                (degree, power_of_x) = (order - free, curves.tangent_to_x);
                groups.push((curves, monomials.collect()));
            }
            if degree == 0 {
                return Ok(Groups { groups, order });
            }
            let likely = match distance {
                Some(distance) => distance,
                None => (least_power(&maximal, &unloader.values)? - order) / degree,
            };
            advance(&mut unloader, &maximal, likely, &work)?;
            let next = exponent(unloader.values[0])?;
            (distance, order) = (Some(next - order), next);
        }
    }

    /// The values of m on the exceptional components, by the proximity equalities.
    fn maximal_ideal(&self) -> Vec<i128> {
        let BlowUps { atlas, orbits, .. } = &*self.blow_ups;
        let mut values: Vec<i128> = Vec::with_capacity(atlas.orbits.len());
        for orbit in &atlas.orbits {
            let proximate = orbit.parent.into_iter().chain(orbit.satellite);
            values.push(proximate.map(|j| values[j]).sum::<i128>().max(1));
        }
        orbits.iter().map(|&orbit| values[orbit]).collect()
    }

    /// The equation of the affine part of a divisor.
    fn affine_part(&mut self, values: &[Integer]) -> Result<Curves> {
        let mut powers = BTreeMap::new();
        let BlowUps {
            germ,
            graph,
            orbits,
            ..
        } = &*self.blow_ups;
        for (&factor, power) in graph.factors.iter().zip(&values[orbits.len()..]) {
            if *powers.entry(factor).or_insert(power) != power {
                return Err(not_rational());
            }
        }
        let mut curves = Curves::default();
        for (factor, power) in powers.into_iter().filter(|entry| !entry.1.is_zero()) {
            let curve = match self.branches.entry(factor) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => place.insert(without_units(
                    &germ.factors[factor].polynomial,
                    &germ.tower,
                )?),
            };
            curves.include(curve, exponent(power)?)?;
        }
        Ok(curves)
    }

    /// Multiplies by an element of least order of each simple factor other than m.
    fn times_keys(
        &mut self,
        mut curves: Curves,
        excesses: &[i128],
        budget: &Budget,
    ) -> Result<Curves> {
        let BlowUps { atlas, orbits, .. } = &*self.blow_ups;
        let mut by_orbit = BTreeMap::new();
        for (orbit, excess) in orbits.iter().zip(excesses).skip(1) {
            if *by_orbit.entry(*orbit).or_insert(excess) != excess {
                return Err(not_rational());
            }
        }
        for (orbit, excess) in by_orbit.into_iter().filter(|entry| entry.1.is_positive()) {
            let place = atlas.orbits[orbit].place;
            let (stage, ray) = place.ok_or_else(|| Error::internal("a component has no chart"))?;
            let first_ray =
                stage.map_or(ray, |stage| atlas.stages[atlas.way_to(stage)[0]].chart.ray);
            let (variable, upright) = key::tangent(first_ray);
            let (curve, q) = match stage {
                Some(stage) => (self.keys.key(atlas, stage, ray, budget)?, ray.q),
                None => (&Bivariate::variable(variable), upright.q),
            };
            let power = exponent(excess.unsigned_abs() * q)?;
            curves.include(curve, power)?;
            if variable == 0 {
                curves.tangent_to_x += power * curve.order();
            }
        }
        Ok(curves)
    }
}
