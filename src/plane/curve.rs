//! The degree, the components and the genus of a projective curve.

use super::arrangement::{Arrangement, Curve};
use super::whole::{Plane, Resolved};
use crate::algebra::{Integer, Polynomial, Ring, absolute_factor, irreducible_factors};
use crate::context::{Budget, Limit};
use crate::error::{ErrorKind, Result};
use crate::invariants::ReducedCurve;

/// A projective plane curve as a whole.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WholeCurve {
    /// Its degree, with multiplicities.
    pub degree: u64,
    /// The number of its irreducible components over the complex numbers, or else the limit that
    /// counting them met.
    pub components: Result<usize>,
    /// The sum of their geometric genera, if they are counted and the curve is reduced.
    pub genus: Option<Integer>,
    /// The components, in sets of conjugate ones. It is empty if they could not be counted.
    pub factors: Vec<CurveFactor>,
}

/// A factor of a curve that is irreducible over the field of the input. Over the complex numbers
/// it is a set of conjugate components.
///
/// ```
/// use mult_ideals::{Ideal, WholePlane};
///
/// let curve = WholePlane::new(Ideal::parse("x^4-y^4")?)?.curve()?.unwrap();
/// let pair = &curve.factors[2];
/// assert_eq!((pair.factor.to_string(), pair.count), ("x^2+y^2".into(), 2));
/// assert_eq!([&pair.component, &pair.field[0]].map(|f| f.to_string()), ["x+a*y", "a^2+1"]);
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CurveFactor {
    /// Its equation, over the field of the input.
    pub factor: Polynomial,
    /// Its exponent in the equation of the curve.
    pub multiplicity: u64,
    /// The number of its components, which is the degree of their field over the input's.
    pub count: usize,
    /// The degree of each of them.
    pub degree: u64,
    /// The equation of one of them. The others have the other roots in place of the last letter
    /// of `field`. If there is just one, it is the factor.
    pub component: Polynomial,
    /// The minimal polynomial of each letter over those before it, the input's first.
    pub field: Vec<Polynomial>,
}

impl CurveFactor {
    fn new(curve: &Curve, arrangement: &Arrangement, budget: &Budget) -> Result<Self> {
        let (base, letter) = (
            &arrangement.field,
            arrangement.field.fresh_letter(&arrangement.variables),
        );
        let (field, component) = absolute_factor(&curve.polynomial, base, &letter, budget)?;
        let count = field.tower.degree() / base.tower.degree();
        let factor = Polynomial::product([(arrangement.equation(curve), 1)]);
        Ok(Self {
            component: match count {
                1 => factor.clone(),
                _ => field.equation(&component, &arrangement.letters()),
            },
            factor,
            multiplicity: curve.multiplicity,
            count,
            degree: u64::from(curve.degree()) / count as u64,
            field: field.minimal_polynomials(),
        })
    }
}

fn delta(point: &Resolved) -> Integer {
    ReducedCurve::new(&point.resolution).map_or(Integer::ZERO, |curve| curve.delta() * point.count)
}

/// The methods here need a curve with its points at infinity.
impl Plane {
    pub fn degree(&self) -> u64 {
        self.arrangement
            .curves
            .iter()
            .map(|curve| curve.multiplicity * u64::from(curve.degree()))
            .sum()
    }

    /// The factors of the curve over its field, the components of lowest degree first.
    fn factors(&self) -> Result<Vec<CurveFactor>> {
        let (arrangement, budget) = (&self.arrangement, Budget::new(Limit::PlaneWork));
        let mut factors = Vec::new();
        for curve in (arrangement.curves.iter()).filter(|curve| curve.multiplicity > 0) {
            let parts = match curve.is_irreducible {
                true => vec![curve.polynomial.clone()],
                false => irreducible_factors(
                    &curve.polynomial,
                    Ring::new(&arrangement.field.tower, &budget),
                )?,
            };
            for polynomial in parts {
                let (exponents, is_irreducible) = (curve.exponents.clone(), true);
                let part = Curve {
                    polynomial,
                    exponents,
                    is_irreducible,
                    ..*curve
                };
                factors.push(CurveFactor::new(&part, arrangement, &budget)?);
            }
        }
        factors.sort_by_key(|factor| (factor.degree, factor.count));
        Ok(factors)
    }

    pub fn whole_curve(&self) -> Result<WholeCurve> {
        let degree = self.degree();
        let (components, factors) = match self.factors() {
            Ok(factors) => (Ok(factors.iter().map(|factor| factor.count).sum()), factors),
            Err(error) if error.kind() == ErrorKind::Limit => (Err(error), Vec::new()),
            Err(error) => return Err(error),
        };
        let counted = components.as_ref().ok().filter(|_| self.is_reduced_curve());
        let genus = counted.map(|components| {
            let d = Integer::from(degree);
            (&d - 1) * (d - 2) / 2 - self.points.iter().map(delta).sum::<Integer>() + components - 1
        });
        Ok(WholeCurve {
            degree,
            components,
            genus,
            factors,
        })
    }
}
