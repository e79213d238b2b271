//! An ideal on a surface, with the point at which it is studied.

use std::fmt;

use crate::algebra::{Algebraic, Field, Multivariate, Polynomial, Ring, letters};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::hint::{Hint, Remark};

/// A product of powers, as it was typed. Constants are among the factors, and the empty product is 1.
pub(crate) type Factors = Vec<(Multivariate, u32)>;

/// How a surface is given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Presentation {
    /// As the zeros of these polynomials.
    Equations(Vec<Multivariate>),
    /// As the quotient of the plane of the two variables by (u, v) → (ζᵃu, ζᵇv), for the roots of
    /// unity ζ of this order. Both weights are coprime to it, and not above it.
    Cyclic { order: u32, weights: [u32; 2] },
}

/// A curve or an ideal on a surface, over a number field, perhaps with a point.
///
/// It comes from a [`Notation`](crate::Notation).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SurfaceIdeal {
    pub(crate) variables: Vec<String>,
    pub(crate) field: Field,
    pub(crate) surface: Presentation,
    /// The name by which the surface was given, such as `E6`. It decides the numbering.
    pub(crate) name: Option<String>,
    /// There are none for the maximal ideal of the point.
    pub(crate) generators: Vec<Factors>,
    /// One coordinate for each variable.
    pub(crate) point: Option<Vec<Algebraic>>,
    /// How the text was read, where that is not obvious.
    pub(crate) remarks: Vec<Remark>,
}

impl SurfaceIdeal {
    /// Forms at a point of projective space, in the chart of its last coordinate that is not 0.
    pub(crate) fn in_chart(mut self, mut point: Vec<Algebraic>) -> Result<Self> {
        let is_form = |f: &Multivariate| f.order() == Some(f.degree());
        let factors = self.generators.iter().flatten().map(|factor| &factor.0);
        let equations = match &mut self.surface {
            Presentation::Equations(all)
                if self.name.is_none() && all.iter().chain(factors).all(is_form) =>
            {
                all
            }
            _ => {
                return Err(Error::input(
                    "a projective point, but the polynomials are not all homogeneous",
                )
                .suggest("write an affine point with commas, as in 0,0,1"));
            }
        };
        let chart = point.iter().rposition(|c| !c.is_zero());
        let chart =
            chart.ok_or_else(|| Error::input("no projective point has only the coordinate 0"))?;
        let budget = Budget::new(Limit::ExpansionWork);
        let ring = Ring::new(&self.field.tower, &budget);
        let scale = ring.reciprocal(&point.remove(chart))?;
        let point = point.iter().map(|c| ring.product(c, &scale));
        self.point = Some(point.collect::<Result<_>>()?);

        let kept = Vec::from_iter((0..self.variables.len()).filter(|&k| k != chart));
        let factors = self
            .generators
            .iter_mut()
            .flatten()
            .map(|factor| &mut factor.0);
        for form in equations.iter_mut().chain(factors) {
            *form = form.permuted(&kept);
        }
        let one = self.variables.remove(chart);
        self.remarks.push(Remark::new(format!(
            "everything is written in the chart {one} = 1"
        )));
        Ok(self)
    }

    /// The names of the variables, in order.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The name by which the surface was given, such as `E6` or `1/7(1,5)`.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The equations of the surface. A cyclic quotient has none, as its variables are those of the
    /// plane above it.
    pub fn equations(&self) -> Vec<Polynomial> {
        let (Presentation::Equations(equations), bases) = (&self.surface, letters(&self.variables))
        else {
            return Vec::new();
        };
        Vec::from_iter(equations.iter().map(|f| f.polynomial(&self.field, &bases)))
    }

    /// The generators as they were understood. There are none for the maximal ideal of the point.
    pub fn polynomials(&self) -> Vec<Polynomial> {
        self.shown(&self.generators)
    }

    pub(crate) fn shown(&self, generators: &[Factors]) -> Vec<Polynomial> {
        let bases = letters(&self.variables);
        let product = |factors: &Factors| {
            let shown = |f: &Multivariate| f.polynomial(&self.field, &bases);
            Polynomial::of_factors(factors.iter().map(|(f, e)| (shown(f), *e)).collect())
        };
        generators.iter().map(product).collect()
    }

    /// What the reader has to say about the text, where it may have been meant otherwise: a clause
    /// for each doubt, perhaps with the way to settle it.
    pub fn remarks(&self) -> impl Iterator<Item = (&str, Option<&Hint>)> {
        (self.remarks.iter()).map(|remark| (remark.sentence.as_str(), remark.hint.as_ref()))
    }

    /// The minimal polynomial of each generator of the field over those before it. Q has none.
    pub fn field(&self) -> Vec<Polynomial> {
        self.field.minimal_polynomials()
    }

    /// The coordinates of the point, if one was chosen.
    pub fn point(&self) -> Option<Vec<Polynomial>> {
        let coordinates = self.point.as_ref()?.iter();
        Some(coordinates.map(|c| self.field.number(c)).collect())
    }
}

/// The generators, with commas between them.
impl fmt::Display for SurfaceIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &Vec::from_iter(self.polynomials().iter().map(Polynomial::to_string)).join(", "),
        )
    }
}
