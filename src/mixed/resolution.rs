//! A common log-resolution of several ideals, and the mixed multiplier ideal at one point.

use num_traits::{Signed, Zero};

use super::facets::facets;
use super::half_space::{Inequality, Parallels, inequalities};
use crate::algebra::{Integer, Rational, number};
use crate::context::{self, Limit};
use crate::error::{Error, Result};
use crate::graph::{Divisor, Resolution};
use crate::stage::Stage;

/// One log-resolution of the ideals a₁, ..., a_r, with the divisor of each.
///
/// The mixed multiplier ideal J(a₁^c₁ ⋯ a_r^c_r) is that of the divisor ⌊c₁F₁ + ⋯ + c_rF_r - K⌋.
/// A [`MixedSingularity`](crate::MixedSingularity) gives those.
///
/// ```
/// use mult_ideals::{MixedResolution, Resolution};
///
/// let file = r#"{"matrix": [[-2, 1], [1, -2]], "divisors": [[1, 1], [1, 2]]}"#;
/// let both = MixedResolution::new(&Resolution::read_together(file.as_bytes())?)?;
/// assert_eq!(both.product().divisor().to_string(), "(2,3)");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MixedResolution {
    product: Resolution,
    divisors: Vec<Divisor>,
    indices: Vec<Integer>,
}

impl MixedResolution {
    /// The ideals of one or more resolutions with the same graph, in the same numbering.
    pub fn new(ideals: &[Resolution]) -> Result<Self> {
        let first = ideals
            .first()
            .ok_or_else(|| Error::input("no ideal is given"))?;
        Limit::ResultSize.check(ideals.len() as u64 * first.components().len() as u64)?;
        if !ideals.iter().all(|ideal| ideal.has_graph_of(first)) {
            return Err(Error::input("the ideals are resolved on different graphs"));
        }
        let divisors = Vec::from_iter(ideals.iter().map(|ideal| ideal.divisor().clone()));
        let sum = (first.components())
            .map(|c| divisors.iter().map(|divisor| &divisor[c]).sum::<Integer>());
        Ok(Self {
            product: first.with_divisor(sum.collect())?,
            divisors,
            indices: ideals.iter().map(|ideal| ideal.index().clone()).collect(),
        })
    }

    /// The graph, with the sum of the divisors as its F.
    pub fn product(&self) -> &Resolution {
        &self.product
    }

    /// The divisor of each ideal.
    pub fn divisors(&self) -> &[Divisor] {
        &self.divisors
    }

    /// The [index](Resolution::index) of each. Its divisor is that of so many times the curve.
    pub fn indices(&self) -> &[Integer] {
        &self.indices
    }

    /// The components that have walls, by their directions.
    pub(super) fn parallels(&self) -> Result<Vec<Parallels>> {
        Parallels::all(&self.product, &self.divisors, &self.indices)
    }

    /// The antinef divisor of the mixed multiplier ideal, at one exponent c ≥ 0 for each ideal.
    pub(crate) fn multiplier_ideal(&self, c: &[Rational]) -> Result<Divisor> {
        let (product, lambda) = self.along_ray(c)?;
        product.multiplier_ideal(&lambda)
    }

    /// The dimension of J(a^((1-ε)c))/J(a^c), or `None` where that is infinite. It is 0 off the walls.
    pub(crate) fn multiplicity(&self, c: &[Rational]) -> Result<Option<Integer>> {
        let (product, lambda) = self.along_ray(c)?;
        product.multiplicity(&lambda)
    }

    /// The region of 0. It has no facet if every ideal is the unit ideal.
    pub(crate) fn lct_polytope(&self) -> Result<Vec<Inequality>> {
        self.facets(&self.start()?)
    }

    /// The antinef divisor of the ideal at 0, which on a singular surface may be proper.
    pub(crate) fn start(&self) -> Result<Divisor> {
        self.product.multiplier_ideal(&Rational::zero())
    }

    /// The facets of the region of a mixed multiplier ideal: the exponents at which the multiplier
    /// ideal contains it. Given that no exponent is negative, none of them follows from the others.
    pub(crate) fn facets(&self, divisor: &Divisor) -> Result<Vec<Inequality>> {
        let parallels = self.parallels()?;
        let conditions = Parallels::strongest(&parallels, &self.product, divisor)?;
        Ok(inequalities(Stage::Facets.run(|| facets(&conditions))?))
    }

    pub(super) fn check_exponents(&self, c: &[Rational]) -> Result<()> {
        if c.len() != self.divisors.len() {
            let (ideals, exponents) = (self.divisors.len(), c.len());
            return Err(Error::input(format!(
                "each ideal needs one exponent, which makes {ideals} and not {exponents}"
            )));
        }
        match c.iter().find(|c| c.is_negative()) {
            Some(c) => Err(Error::input(format!("the exponent {c} is negative"))),
            None => Ok(()),
        }
    }

    /// A product of powers of the ideals, and the exponent λ > 0 at which its multiplier ideal is ours.
    fn along_ray(&self, c: &[Rational]) -> Result<(Resolution, Rational)> {
        self.check_exponents(c)?;
        let over = |(c, r): (&Rational, &Integer)| number::ratio(c.numer().clone(), c.denom() * r);
        let c = Vec::from_iter(c.iter().zip(&self.indices).map(over));
        let mut denominator = Integer::ONE;
        for exponent in &c {
            denominator = number::lcm(&denominator, exponent.denom());
            context::check_bits(denominator.bits())?;
        }
        let mut values = vec![Integer::ZERO; self.product.components().len()];
        Limit::ResultSize.check(values.len() as u64 * (1 + denominator.bits() / 128))?;
        for (exponent, divisor) in c.iter().zip(&self.divisors) {
            let power = exponent.numer() * (&denominator / exponent.denom());
            for (value, e) in values.iter_mut().zip(divisor.values()) {
                context::multiplying(power.bits(), e.bits())?;
                *value += &power * e;
            }
        }
        let lambda = Rational::new_raw(Integer::ONE, denominator);
        Ok((self.product.with_divisor(Divisor(values))?, lambda))
    }
}
