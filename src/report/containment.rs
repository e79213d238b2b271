//! Whether one ideal contains another.

use super::input::{Input, different_surfaces};
use crate::algebra::bases::{Groebner, Order, holds_locally};
use crate::algebra::{Algebraic, Multivariate, Product, Ring};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::hint::Remark;
use crate::ideals::{PlaneIdeal, Presentation, SurfaceIdeal, check_listed, no_equation};

/// The generators of an ideal of a polynomial ring, and the point at which it may be localised.
struct Generated {
    polynomials: Vec<Multivariate>,
    variables: usize,
    point: Vec<Algebraic>,
}

fn in_plane(ideal: &PlaneIdeal, globally: bool, ring: Ring<'_>) -> Result<Generated> {
    let (variables, products, point) = match globally {
        true => {
            let products = ideal.generators.as_deref().unwrap_or(&ideal.products);
            (ideal.variables.len(), products.to_vec(), Vec::new())
        }
        false => {
            let local = ideal.localised()?;
            if local.stand_in.is_some() {
                return Err(no_equation("a test of containment needs"));
            }
            let products = local.generators.as_deref().unwrap_or(&local.products);
            (2, products.to_vec(), local.point.into())
        }
    };
    let expanded = |product: &Product| {
        let f = Multivariate::from(product.expand(ring)?);
        // A form is kept as its part in the chart of the last variable.
        Ok(match variables {
            2 => f,
            _ => f.homogenised(2, product.degree),
        })
    };
    Ok(Generated {
        polynomials: products
            .iter()
            .filter(|f| !f.is_zero())
            .map(expanded)
            .collect::<Result<_>>()?,
        variables,
        point,
    })
}

/// With the equations of the surface. On a quotient of the plane, an invariant lies in an ideal
/// just when it does so in the plane, by averaging over the group.
fn on_surface(ideal: &SurfaceIdeal, ring: Ring<'_>) -> Result<Generated> {
    let mut polynomials = match &ideal.surface {
        Presentation::Equations(equations) => equations.clone(),
        Presentation::Cyclic { .. } => Vec::new(),
    };
    for factors in ideal.generating() {
        polynomials.push(Multivariate::product(&factors, ring)?);
    }
    Ok(Generated {
        polynomials,
        variables: ideal.variables.len(),
        point: ideal.point.clone().unwrap_or_default(),
    })
}

impl Input {
    /// Whether its ideal contains another one of the same ring. That is asked in the local ring of
    /// their point, or `globally` in the ring itself.
    ///
    /// ```
    /// use mult_ideals::{Ideal, Input};
    ///
    /// let two_points = Input::from(Ideal::parse("x*(x-1), y")?);
    /// let other = Input::from(Ideal::parse("x, y^2")?);
    /// assert!(two_points.contains(&other, false)? && !two_points.contains(&other, true)?);
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn contains(&self, other: &Self, globally: bool) -> Result<bool> {
        let mut both = Self::mixed([self.clone(), other.clone()])?;
        both.unify()?;
        check_listed(both.remarks().any(|remark| *remark == Remark::abridged()))?;
        let missing = || Error::internal("two ideals have no ring");
        let budget = Budget::new(Limit::ResolverWork);
        let ring = Ring::new(&both.number_field().ok_or_else(missing)?.tower, &budget);
        let [ours, theirs] = match (both.ideals(), both.surface_ideals()) {
            ([a, b], _) => [in_plane(a, globally, ring)?, in_plane(b, globally, ring)?],
            (_, [a, b]) if a.surface == b.surface => [on_surface(a, ring)?, on_surface(b, ring)?],
            _ => return Err(different_surfaces()),
        };
        if globally {
            let basis = Groebner::new(&ours.polynomials, Order::graded(ours.variables), ring)?;
            let remainders = theirs.polynomials.iter().map(|f| basis.remainder(f, ring));
            return Ok(remainders
                .collect::<Result<Vec<_>>>()?
                .iter()
                .all(Multivariate::is_zero));
        }
        if ours.point != theirs.point {
            return Err(Error::input("the ideals are at different points"));
        }
        let at_origin = |ideal: &Generated| -> Result<Vec<_>> {
            let polynomials = ideal.polynomials.iter().filter(|f| !f.is_zero());
            polynomials.map(|f| f.at(&ideal.point, ring)).collect()
        };
        holds_locally(
            &at_origin(&ours)?,
            &at_origin(&theirs)?,
            ours.variables,
            ring,
        )
    }
}
