//! The divisor ⌊λF - K⌋, whose antinef closure is the multiplier ideal.

use num_traits::Signed;

use crate::algebra::{Integer, Rational, number};
use crate::context;
use crate::error::{Error, Result};
use crate::graph::{Divisor, ReducedDivisor, Resolution};

/// An effective divisor in the role of F. The zeros of a quotient are one that is not antinef.
#[derive(Clone, Copy)]
pub(crate) struct Zeros<'a> {
    pub resolution: &'a Resolution,
    pub divisor: &'a Divisor,
    /// For a quotient, the divisor of its numerator. It is principal, and has the same affine part.
    pub numerator: Option<&'a Divisor>,
}

impl<'a> From<&'a Resolution> for Zeros<'a> {
    fn from(resolution: &'a Resolution) -> Self {
        Self {
            resolution,
            divisor: resolution.divisor(),
            numerator: None,
        }
    }
}

impl Zeros<'_> {
    /// The antinef closure. If the affine part holds n times the numerator's, then the ideal is a
    /// multiple of the n-th power of that. Unloading starts from there, and so is short for any n.
    pub(super) fn closure(self, mut divisor: Divisor) -> Result<Divisor> {
        if let Some(numerator) = self.numerator {
            let affine = self
                .resolution
                .branches()
                .filter(|&c| numerator[c].is_positive());
            let power = affine
                .map(|c| &divisor[c] / &numerator[c])
                .min()
                .unwrap_or_default();
            for (value, e) in divisor.0.iter_mut().zip(numerator.values()) {
                *value = (&power * e).max(std::mem::take(value));
            }
        }
        self.resolution.antinef_closure(&divisor)
    }
}

/// What the exponent λ looks like on the resolution.
pub(super) struct Floor {
    /// ⌊λF - K⌋.
    pub values: Vec<Integer>,
    /// The components of F on which λe - k is an integer.
    pub maximal: ReducedDivisor,
}

impl Floor {
    pub fn new(resolution: &Resolution, lambda: &Rational) -> Result<Self> {
        Self::of(resolution.into(), lambda)
    }

    pub fn of(
        Zeros {
            resolution,
            divisor,
            ..
        }: Zeros<'_>,
        lambda: &Rational,
    ) -> Result<Self> {
        let canonical = resolution.canonical();
        let scaled = lambda.numer() * &canonical.denominator;
        // The curve itself is F over its index.
        let below = number::product(lambda.denom(), resolution.index());
        let denominator = &below * &canonical.denominator;
        let minus_denominator = -below;
        let mut floor = Self {
            values: Vec::with_capacity(canonical.numerators.len()),
            maximal: ReducedDivisor::default(),
        };
        for (component, k) in resolution.components().zip(&canonical.numerators) {
            let e = &divisor[component];
            context::multiplying(scaled.bits() + e.bits(), denominator.bits())?;
            let mut numerator = number::product(&scaled, e);
            number::add_product(&mut numerator, k, &minus_denominator);
            let (value, is_exact) = number::floor(&numerator, &denominator);
            floor.values.push(value);
            if is_exact && e.is_positive() {
                floor.maximal.0.push(component);
            }
        }
        Ok(floor)
    }

    /// ⌊λF - K⌋ - G.
    pub fn less(&self, reduced: &ReducedDivisor) -> Divisor {
        let mut values = self.values.clone();
        (reduced.components().iter()).for_each(|component| values[component.0] -= 1);
        Divisor(values)
    }
}

/// The exponent λ at which λe - k takes this value, on a component of F.
pub(super) fn candidate(resolution: &Resolution, i: usize, value: &Integer) -> Rational {
    let canonical = resolution.canonical();
    number::ratio(
        (&canonical.numerators[i] + value * &canonical.denominator) * resolution.index(),
        &resolution.divisor().values()[i] * &canonical.denominator,
    )
}

/// The components that can end a critical divisor: the rupture, dicritical and affine ones of F.
/// Every minimal jumping divisor holds one (arXiv:1412.3605, section 4.2).
pub(super) fn ends(resolution: &Resolution) -> Vec<usize> {
    let is_end = |&i: &usize| {
        resolution.divisor().values()[i].is_positive()
            && (resolution.excesses().get(i))
                .is_none_or(|excess| excess.is_positive() || resolution.graph().is_rupture(i))
    };
    (0..resolution.graph().len()).filter(is_end).collect()
}

pub(crate) fn check_exponent(exponent: &Rational) -> Result<()> {
    if exponent.is_negative() {
        return Err(Error::input(format!("the exponent {exponent} is negative")));
    }
    Ok(())
}

pub(super) fn check_range(from: &Rational, to: &Rational) -> Result<()> {
    check_exponent(from)?;
    check_exponent(to)?;
    if number::compare(to, from).is_lt() {
        return Err(Error::input(format!(
            "the range ({from}, {to}] ends before it begins"
        )));
    }
    Ok(())
}

pub(super) fn check_positive(lambda: &Rational) -> Result<()> {
    if !lambda.is_positive() {
        return Err(Error::input(format!("λ must be positive, and is {lambda}")));
    }
    Ok(())
}
