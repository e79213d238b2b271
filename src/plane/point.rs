//! A singular point as it is reported.

use std::fmt;
use std::sync::Arc;

use num_traits::One;

use super::site::{Position, Site};
use super::whole::{Plane, Resolved};
use crate::algebra::{Field, Integer, Polynomial, Rational};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::graph::Resolution;
use crate::invariants::{ReducedCurve, SimpleType};

/// An algebraic number in the letters of a field. It prints as `2*a+1`, or as `(a+1)/(3*a^2-1)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coordinate {
    /// The number itself, unless there is a denominator.
    pub numerator: Polynomial,
    /// In a field of high degree, a quotient is far shorter than one polynomial.
    pub denominator: Option<Polynomial>,
}

impl From<Polynomial> for Coordinate {
    fn from(numerator: Polynomial) -> Self {
        let denominator = None;
        Self {
            numerator,
            denominator,
        }
    }
}

impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.denominator {
            Some(denominator) => write!(f, "({})/({denominator})", self.numerator),
            None => self.numerator.fmt(f),
        }
    }
}

/// A set of conjugate points whose resolution has an exceptional component.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SingularPoint {
    /// Homogeneous coordinates. The last that is not 0 is 1.
    pub point: [Coordinate; 3],
    /// The minimal polynomial of each letter over those before it, the input's first.
    pub field: Vec<Polynomial>,
    /// The number of points, which is the degree of that field over the input's.
    pub count: usize,
    /// Whether the third coordinate is 0.
    pub at_infinity: bool,
    /// Its name, for a simple singularity of a reduced curve.
    pub simple_type: Option<SimpleType>,
    /// The multiplicity of a curve.
    pub multiplicity: Option<Integer>,
    /// The number of analytic branches of a curve.
    pub branches: Option<usize>,
    /// The Milnor number of a reduced curve.
    pub milnor: Option<Integer>,
    /// Its Tjurina number, if that was asked for.
    pub tjurina: Option<Integer>,
    /// The delta invariant of a reduced curve.
    pub delta: Option<Integer>,
    /// The Hilbert-Samuel multiplicity of an m-primary ideal.
    pub hilbert_samuel: Option<Integer>,
    /// The colength of the integral closure of an m-primary ideal.
    pub colength: Option<Integer>,
    /// The log-canonical threshold.
    pub lct: Rational,
    /// The minimal log-resolution at each of the points.
    pub resolution: Resolution,
    site: Arc<Site>,
}

impl SingularPoint {
    fn new(
        Resolved {
            site,
            resolution,
            count,
            ..
        }: Resolved,
    ) -> Result<Self> {
        let field = &site.field;
        let mut point = match (&site.position, field.generators.last()) {
            (Position::Explicit(point), _) => {
                Vec::from(point.each_ref().map(|c| Coordinate::from(field.number(c))))
            }
            (Position::Fraction(quotient), Some(root)) => {
                let in_letter = |part: &[_]| field.univariate(part, &Integer::ONE, &root.letter);
                let over_denominator = |numerator: &[_]| Coordinate {
                    numerator: in_letter(numerator),
                    denominator: Some(in_letter(&quotient.denominator)),
                };
                let x = match quotient.shear {
                    0 => field.number(&root.value).into(),
                    _ => over_denominator(&quotient.numerator_of_x()),
                };
                vec![x, over_denominator(&quotient.numerator)]
            }
            (Position::Fraction(_), None) => {
                return Err(Error::internal("a quotient has no letter"));
            }
        };
        point.insert(site.chart, Polynomial::constant(Rational::one()).into());
        let reduced = ReducedCurve::new(&resolution);
        let (curve, primary) = (
            resolution.is_principal().then_some(&resolution),
            resolution.is_m_primary().then_some(&resolution),
        );
        Ok(Self {
            point: [0, 1, 2].map(|k| point[k].clone()),
            field: field.minimal_polynomials(),
            count,
            at_infinity: site.chart != 2,
            simple_type: reduced.as_ref().and_then(ReducedCurve::simple_type),
            // E1 is the blow-up of the point.
            multiplicity: curve.map(|curve| curve.divisor().values()[0].clone()),
            branches: curve.map(|curve| curve.branches().count()),
            milnor: reduced.as_ref().map(ReducedCurve::milnor),
            tjurina: None,
            delta: reduced.as_ref().map(ReducedCurve::delta),
            hilbert_samuel: primary.map(Resolution::hilbert_samuel),
            colength: primary.map(|ideal| ideal.riemann_roch(ideal.divisor())),
            lct: resolution
                .lct()?
                .ok_or_else(|| Error::internal("a singular point has no threshold"))?,
            resolution,
            site,
        })
    }

    #[cfg_attr(not(feature = "render"), allow(dead_code))]
    pub(crate) fn number_field(&self) -> &Field {
        &self.site.field
    }
}

impl Plane {
    /// A simple singularity is weighted homogeneous, so its Tjurina number is its Milnor number.
    pub fn points_with_tjurina(&self) -> Result<Vec<SingularPoint>> {
        let (mut points, budget) = (self.singular_points()?, Budget::new(Limit::PlaneWork));
        for point in points.iter_mut().filter(|point| point.milnor.is_some()) {
            point.tjurina = match point.simple_type {
                Some(_) => point.milnor.clone(),
                None => {
                    (point.site.ideal(&self.arrangement, &budget)?.tjurina()?).map(Integer::from)
                }
            };
        }
        Ok(points)
    }

    pub fn singular_points(&self) -> Result<Vec<SingularPoint>> {
        self.points
            .iter()
            .cloned()
            .map(SingularPoint::new)
            .collect()
    }
}
