//! Complete ideals of the whole plane: a curve times an ideal of finite colength.

use std::sync::Arc;

use num_traits::Zero;

use super::interpolation::{Form, Interpolation};
use super::layers::Layers;
use super::whole::Plane;
use crate::algebra::{Base, Field, Integer, Polynomial, Rational, Ring};
use crate::context::{Budget, Limit, exponent};
use crate::error::Result;
use crate::generators::StandardBasis;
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

/// What it takes to write the complete ideals of a plane as polynomials. An ideal within the last
/// one costs only the conditions that it adds.
pub(crate) struct GlobalIdeals {
    plane: Arc<Plane>,
    layers: Layers,
    interpolation: Interpolation,
}

impl GlobalIdeals {
    pub fn new(plane: Arc<Plane>) -> Self {
        Self {
            layers: Layers::new(plane.clone()),
            interpolation: Interpolation::up_to(u32::MAX),
            plane,
        }
    }

    /// The equation of the curve, times each form of a reduced Gröbner basis.
    pub fn standard_basis(&mut self, ideal: &GlobalIdeal) -> Result<StandardBasis> {
        let budget = Budget::new(Limit::PlaneWork);
        (self.layers).descend(&ideal.divisors, &mut self.interpolation, &budget)?;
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
        let forms = (self.interpolation).forms(Ring::new(&arrangement.field.tower, &budget))?;
        let letters = arrangement.letters();
        Ok(StandardBasis {
            polynomials: forms
                .iter()
                .map(|form| times_curve(form, &curve, &letters, &arrangement.field))
                .collect(),
            isolating: Vec::new(),
        })
    }
}

/// The form with its lead first, times powers of curves.
fn times_curve(
    (form, degree): &Form,
    curve: &[(Base, u32)],
    letters: &[Base],
    field: &Field,
) -> Polynomial {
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
        let sum = field.sum(
            terms.iter().map(|(m, c)| (c, powers(*m))),
            &field.content(form.coefficients()),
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
