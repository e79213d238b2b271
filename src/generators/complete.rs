//! Minimal generators of a complete ideal, from its antinef divisor.
//!
//! Let I be m-primary and complete, of order n. Each I ∩ m^k is complete too, and its initial forms
//! of degree k are the multiples of one form: the tangent cone of a product of key polynomials, one
//! for each simple factor of I ∩ m^k other than m. As k grows that form loses factors, and each
//! degree that it loses asks for one new generator. That gives n + 1 of them, a standard basis.

use std::collections::BTreeMap;
use std::fmt;

use num_traits::{Signed, Zero};

use super::curves::{Coordinates, Curves};
use super::key::{self, Keys};
use crate::algebra::{Ideal, Integer, Polynomial};
use crate::context::{Budget, Limit, exponent};
use crate::error::{Error, Result};
use crate::graph::{Divisor, Resolution, Unloader};
use crate::resolve::Germ;
use crate::resolve::native::{self, Atlas, Detail};

/// Generators of a complete ideal, as text in the variables of the input.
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
    coordinates: Coordinates,
    germ: Germ,
    atlas: Atlas,
    keys: Keys,
    /// The orbit of each exceptional component.
    orbits: Vec<usize>,
    /// The factor of the germ that each affine component is a branch of.
    factors: Vec<usize>,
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
        let budget = Budget::new(Limit::ResolverWork);
        let germ = Germ::of(self, &budget)?;
        let atlas = native::resolve(&germ, Detail::Coordinates, &budget)?;
        let (numbered, orbits) = atlas.numbered(&germ)?;
        Ok(CompleteIdeals {
            resolution: numbered.resolution(0)?,
            factors: numbered.factors,
            coordinates: Coordinates::new(self, &germ, &budget)?,
            keys: Keys::new(&atlas),
            germ,
            atlas,
            orbits,
        })
    }
}

fn not_rational() -> Error {
    Error::input("the divisor tells apart components that may be conjugate over Q")
}

impl CompleteIdeals {
    /// The minimal log-resolution, the same as that of [`Ideal::resolve`].
    pub fn resolution(&self) -> &Resolution {
        &self.resolution
    }

    /// Minimal generators of the complete ideal that the divisor defines.
    ///
    /// The divisor must have one value on conjugate components, and one on the branches of each
    /// factor of the equations. That holds for F, the adjoint divisor and every multiplier ideal.
    /// Any other is refused, as its ideal need not be defined over Q.
    pub fn generators(&mut self, divisor: &Divisor) -> Result<Generators> {
        self.resolution.check_length(divisor.values().len())?;
        let graph = self.resolution.graph();
        let closure = Unloader::<Integer>::closure(graph, divisor.values())?;
        let affine = self.affine_part(&closure.values)?;
        // What is left after the affine part has the same excesses, and exceptional support.
        let primary = graph.with_excesses(closure.excesses)?.numerators;
        let first_order = exponent(primary.first().unwrap_or(&Integer::ZERO))?;
        if first_order == 0 {
            let polynomials = vec![affine.text([0, 0], &self.coordinates)?];
            return Ok(Generators {
                polynomials,
                isolating: Vec::new(),
            });
        }

        let mut unloader = Unloader::<i128>::new(graph, &primary)?;
        let (work, size) = (
            Budget::new(Limit::ResolverWork),
            Budget::new(Limit::ExpansionSize),
        );
        let mut polynomials = Vec::new();
        let mut is_monomial = true;
        // The degree of the common form and the power of x in it, at the last order.
        let (mut degree, mut power_of_x) = (first_order + 1, 0);
        let mut order = first_order;
        loop {
            let free = exponent(unloader.excesses[0])?;
            if order - free < degree {
                let curves = self.times_keys(affine.clone(), &unloader.excesses, &work)?;
                is_monomial &= curves.others == affine.others;
                // The monomials that complement the multiples of the factor that the form has lost.
                // That factor has degree `lost`, and x^high divides it, so `high` is at most `lost`.
                let lost = degree - (order - free);
                let high = power_of_x - curves.tangent_to_x.min(power_of_x);
                let low = lost - high;
                for j in (0..low).chain(free + 1 - high..=free) {
                    let text = curves.text([free - j, j], &self.coordinates)?;
                    size.spend(text.len() as u64)?;
                    polynomials.push(text);
                }
                (degree, power_of_x) = (order - free, curves.tangent_to_x);
            }
            if degree == 0 {
                break;
            }
            unloader.raise(0, &1);
            work.spend(16 * unloader.values.len() as u64)?;
            unloader.close()?;
            order += 1;
        }
        let powers = [[order, 0], [0, order]]
            .into_iter()
            .filter(|_| !is_monomial);
        let isolating = powers.map(|power| affine.text(power, &self.coordinates));
        let mut isolating: Vec<String> = isolating.collect::<Result<_>>()?;
        isolating.retain(|power| !polynomials.contains(power));
        Ok(Generators {
            polynomials,
            isolating,
        })
    }

    /// The equation of the affine part of a divisor.
    fn affine_part(&self, values: &[Integer]) -> Result<Curves> {
        let mut powers = BTreeMap::new();
        for (&factor, power) in self.factors.iter().zip(&values[self.orbits.len()..]) {
            if *powers.entry(factor).or_insert(power) != power {
                return Err(not_rational());
            }
        }
        let mut curves = Curves::default();
        for (factor, power) in powers.into_iter().filter(|entry| !entry.1.is_zero()) {
            curves.include(&self.germ.factors[factor].polynomial, exponent(power)?)?;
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
        let mut by_orbit = BTreeMap::new();
        for (orbit, excess) in self.orbits.iter().zip(excesses).skip(1) {
            if *by_orbit.entry(*orbit).or_insert(excess) != excess {
                return Err(not_rational());
            }
        }
        for (orbit, excess) in by_orbit.into_iter().filter(|entry| entry.1.is_positive()) {
            let place = self.atlas.orbits[orbit].place;
            let (stage, ray) = place.ok_or_else(|| Error::internal("a component has no chart"))?;
            let first_ray = stage.map_or(ray, |stage| {
                self.atlas.stages[key::way_to(&self.atlas, stage)[0]]
                    .chart
                    .ray
            });
            let (variable, upright) = key::tangent(first_ray);
            let (curve, q) = match stage {
                Some(stage) => (self.keys.key(&self.atlas, stage, ray, budget)?, ray.q),
                None => (&Polynomial::variable(variable), upright.q),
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
