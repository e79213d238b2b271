//! Every singular point of a surface in space.
//!
//! 1. Modulo a large prime, the partial derivatives of the form give a projective scheme. Its
//!    length is at least the sum of the Tjurina numbers.
//! 2. Each chart's Gröbner basis is lifted from primes, and is checked to hold those derivatives.
//!    If the colengths add up to the bound, no point is missing. Otherwise a basis of forms is
//!    computed exactly, which is slower. That happens for an affine surface whose closure is
//!    singular along a curve at infinity.
//! 3. The minimal polynomial of each coordinate is factored over the field of those before it.
//! 4. At each point the jet of degree μ + 1 is resolved. It is the same singularity, by Tougeron's
//!    theorem.

use super::analytic;
use super::resolved::Resolved;
use super::singular_scheme::{self, in_chart};
use crate::algebra::bases::{Zero, zeros};
use crate::algebra::{Algebraic, Element, Field, Multivariate, Polynomial, Powers, Ring};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::graph::Resolution;
use crate::ideals::{Presentation, SurfaceIdeal};
use crate::invariants::SurfaceType;

/// A set of conjugate singular points of a surface.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SurfacePoint {
    /// Homogeneous coordinates. The last that is not 0 is 1, and on an affine surface it is the fourth.
    pub point: [Polynomial; 4],
    /// The minimal polynomial of each letter over those before it, the input's first.
    pub field: Vec<Polynomial>,
    /// The number of points, which is the degree of that field over the input's.
    pub count: usize,
    /// Whether the fourth coordinate is 0.
    pub at_infinity: bool,
    /// Its name, if it has one.
    pub surface_type: Option<SurfaceType>,
    /// The multiplicity of the surface.
    pub multiplicity: u64,
    /// Its Milnor number.
    pub milnor: u64,
    /// Its Tjurina number.
    pub tjurina: u64,
    /// The minimal log-resolution of the maximal ideal at each of the points.
    pub resolution: Resolution,
    #[cfg_attr(not(feature = "render"), allow(dead_code))]
    pub(crate) number_field: Field,
}

impl SurfaceIdeal {
    /// Whether it is a surface in projective space: one homogeneous equation in four variables.
    pub fn is_projective(&self) -> bool {
        self.in_space().is_ok_and(|found| found.1)
    }

    /// The one equation, and whether it is a form in four variables.
    fn in_space(&self) -> Result<(&Multivariate, bool)> {
        let is_form = |f: &Multivariate| f.order() == Some(f.degree());
        if let Presentation::Equations(equations) = &self.surface
            && let [f] = &equations[..]
            && f.degree() > 0
            && (self.variables.len() == 3 || (self.variables.len() == 4 && is_form(f)))
        {
            return Ok((f, self.variables.len() == 4));
        }
        Err(Error::input(
            "singular points are sought on a surface with one equation in three variables, or a homogeneous one in four",
        )
        .suggest("any other surface is studied at one point"))
    }

    /// The point at a zero of the equation in the chart of one variable.
    fn singular_point(
        &self,
        f: &Multivariate,
        chart: usize,
        zero: Zero,
        budget: &Budget,
    ) -> Result<SurfacePoint> {
        let Zero { field, mut point } = zero;
        let ring = Ring::new(&field.tower, budget);
        let germ = f.at(&point, ring)?;
        let isolated = |number: Option<u64>| {
            number.ok_or_else(|| Error::internal("a singular point is not isolated"))
        };
        // A node is x² + y² + z² by Morse's lemma, and other points are their jets by Tougeron's theorem.
        let (jet, over) = match isolated(analytic::milnor_bound(&germ, ring)?)? {
            1 => (
                (0..3)
                    .map(|k| (Powers::single(k, 2), Element::one()))
                    .collect(),
                Field::default(),
            ),
            bound => (
                germ.part(|m| u64::from(m.degree()) <= bound + 1)
                    .primitive(),
                field.clone(),
            ),
        };
        let local = Self {
            variables: self.variables[..3].to_vec(),
            field: over,
            surface: Presentation::Equations(vec![jet.clone()]),
            name: None,
            generators: Vec::new(),
            point: None,
            remarks: Vec::new(),
        };
        let resolution = Resolved::new(&[local])?.resolutions()[0].clone();
        point.insert(chart, Algebraic::one());
        Ok(SurfacePoint {
            point: [0, 1, 2, 3].map(|k| field.number(&point[k])),
            field: field.minimal_polynomials(),
            count: field.tower.degree() / self.field.tower.degree(),
            at_infinity: chart < 3,
            multiplicity: jet.order().unwrap_or(0).into(),
            milnor: isolated(analytic::milnor(&jet, ring)?)?,
            tjurina: isolated(analytic::tjurina(&jet, ring)?)?,
            surface_type: resolution.surface_type()?,
            resolution,
            number_field: field,
        })
    }

    /// Every singular point of the surface, with conjugate points taken together.
    ///
    /// One equation in three variables has its affine points, and a homogeneous one in four its
    /// projective points. A curve of singular points is an error.
    ///
    /// ```
    /// let cubic = mult_ideals::Notation::default().surface("x*y*z = w^3")?;
    /// let points = cubic.singular_points()?;
    /// assert_eq!(Vec::from_iter(points.iter().map(|point| point.milnor)), [2, 2, 2]);
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn singular_points(&self) -> Result<Vec<SurfacePoint>> {
        let (f, is_projective) = self.in_space()?;
        let budget = &Budget::new(Limit::ResolverWork);
        let (ring, mut found) = (Ring::new(&self.field.tower, budget), Vec::new());
        let (form, charts) = match is_projective {
            true => (f, 4),
            false => (&f.homogenised(3, f.degree()), 1),
        };
        for (chart, basis) in singular_scheme::bases(form, charts, ring)? {
            for zero in zeros(basis, (&self.field, &self.variables), ring)? {
                found.push(self.singular_point(&in_chart(form, chart), chart, zero, budget)?);
            }
        }
        Ok(found)
    }
}
