//! The conditions Σ c_i e_i < k + 1 + d that the components put on the exponents.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;

use num_traits::{One, Zero};
use smallvec::{SmallVec, smallvec};

use crate::algebra::{Integer, Rational, number};
use crate::context;
use crate::error::Result;
use crate::graph::{Component, Divisor, ReducedDivisor, Resolution};

/// A strict inequality on the exponents. It prints as `7*c1+2*c2 < 10/3`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inequality {
    /// One for each ideal. They are coprime, and none is negative.
    pub coefficients: Vec<Integer>,
    /// The right-hand side, which is positive.
    pub bound: Rational,
    /// The components that give this very inequality.
    pub components: ReducedDivisor,
}

impl fmt::Display for Inequality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = (1..)
            .zip(&self.coefficients)
            .filter(|term| !term.1.is_zero());
        for (place, (index, coefficient)) in terms.enumerate() {
            f.write_str(if place > 0 { "+" } else { "" })?;
            if !coefficient.is_one() {
                write!(f, "{coefficient}*")?;
            }
            write!(f, "c{index}")?;
        }
        write!(f, " < {}", self.bound)
    }
}

/// normal · c < numerator / denominator. Both are positive, and they need not be coprime.
#[derive(Clone)]
pub(super) struct HalfSpace<'a> {
    pub normal: &'a [Integer],
    pub numerator: Integer,
    pub denominator: &'a Integer,
    pub components: SmallVec<[Component; 2]>,
}

impl HalfSpace<'_> {
    /// The left-hand side at a point, times the denominator.
    pub fn height(&self, point: &[Integer]) -> Integer {
        let terms = self.normal.iter().zip(point).map(|(a, c)| a * c);
        terms.sum::<Integer>() * self.denominator
    }

    /// The order in which the ray from the origin through a point leaves this one and the other.
    pub fn compare_along(&self, other: &Self, ray: &[Integer]) -> Ordering {
        (other.height(ray) * &self.numerator).cmp(&(self.height(ray) * &other.numerator))
    }
}

/// The facets of a region as they are reported: in the order of their coefficients.
pub(super) fn inequalities<'a>(
    facets: impl IntoIterator<Item = &'a HalfSpace<'a>>,
) -> Vec<Inequality> {
    let mut all = Vec::from_iter(facets.into_iter().map(|facet| Inequality {
        coefficients: facet.normal.to_vec(),
        bound: number::ratio(facet.numerator.clone(), facet.denominator.clone()),
        components: ReducedDivisor(facet.components.to_vec()),
    }));
    all.sort_by(|a, b| a.coefficients.cmp(&b.coefficients));
    all
}

/// The components on which the values of the ideals are multiples of one primitive vector. Their
/// walls are parallel.
#[derive(Debug)]
pub(super) struct Parallels {
    pub normal: Vec<Integer>,
    /// Each with its multiple of the vector, times the denominator of K.
    components: Vec<(Component, Integer)>,
    /// The values are those of this many times the curves, which makes all of them integral.
    index: Integer,
}

impl Parallels {
    /// Those that have a rupture, a dicritical or an affine component of the product of the ideals.
    ///
    /// On any other component, -E·E times its condition follows from the sum of its neighbours'. It
    /// is reached only together with them, and where it has no excess, so unloading then raises it.
    /// A component on which every ideal has the value 0 has no wall at all.
    pub fn all(
        resolution: &Resolution,
        divisors: &[Divisor],
        indices: &[Integer],
    ) -> Result<Vec<Self>> {
        let mut index = Integer::ONE;
        for one in indices {
            index = number::lcm(&index, one);
            context::check_bits(index.bits())?;
        }
        let factors = Vec::from_iter(indices.iter().map(|one| &index / one));
        let mut by_normal: BTreeMap<Vec<Integer>, Vec<_>> = BTreeMap::new();
        for component in resolution.components() {
            let scaled =
                |(divisor, factor): (&Divisor, _)| number::product(&divisor[component], factor);
            let values = Vec::from_iter(divisors.iter().zip(&factors).map(scaled));
            let values = || values.iter();
            let bits = number::height(values());
            context::multiplying(bits * divisors.len() as u64, bits)?;
            let multiple = number::content(values());
            if !multiple.is_zero() {
                let normal = values().map(|value| value / &multiple).collect();
                let denominator = multiple * &resolution.canonical().denominator;
                (by_normal.entry(normal).or_default()).push((component, denominator));
            }
        }
        let (rupture, dicritical) = (resolution.rupture(), resolution.dicritical());
        let is_end = |c: Component| {
            rupture.contains(c) || dicritical.contains(c) || !resolution.is_exceptional(c)
        };
        by_normal.retain(|_, components| components.iter().any(|&(c, _)| is_end(c)));
        let parallels = |(normal, components)| Self {
            normal,
            components,
            index: index.clone(),
        };
        Ok(by_normal.into_iter().map(parallels).collect())
    }

    /// For each direction, the strongest condition for J(a^c) to contain the ideal of an antinef
    /// divisor. That ideal lies in J(a^0), so the origin meets them all.
    pub fn strongest<'a>(
        all: &'a [Self],
        resolution: &Resolution,
        divisor: &Divisor,
    ) -> Result<Vec<HalfSpace<'a>>> {
        let (k, scale) = (
            &resolution.canonical().numerators,
            &resolution.canonical().denominator,
        );
        let mut strongest = Vec::with_capacity(all.len());
        for Self {
            normal,
            components,
            index,
        } in all
        {
            let mut least: Option<HalfSpace<'a>> = None;
            for (component, denominator) in components {
                let mut numerator: Integer = (&divisor[*component] + 1) * scale + &k[component.0];
                if !index.is_one() {
                    numerator *= index;
                }
                context::multiplying(
                    numerator.bits(),
                    denominator.bits() + number::height(normal),
                )?;
                let order = least.as_ref().map(|least| {
                    (&numerator * least.denominator).cmp(&(&least.numerator * denominator))
                });
                match (order, &mut least) {
                    (Some(Ordering::Greater), _) => {}
                    (Some(Ordering::Equal), Some(least)) => least.components.push(*component),
                    _ => {
                        let components = smallvec![*component];
                        least = Some(HalfSpace {
                            normal,
                            numerator,
                            denominator,
                            components,
                        });
                    }
                }
            }
            strongest.extend(least);
        }
        Ok(strongest)
    }
}
