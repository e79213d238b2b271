//! A normal surface germ as the normalisation of a hypersurface that is finite over a plane.

mod coordinates;
mod fault;
#[cfg(test)]
mod tests;

use self::coordinates::Coordinates;
use self::fault::Fault;
use super::analytic;
use super::norm::{Factored, common_factor, resultant};
use crate::algebra::{Multivariate, Ring};
use crate::error::{Error, Result};

/// The germ at the origin of F(x, y, z) = 0, whose normalisation is the surface, projected along z.
#[derive(Clone, Debug)]
pub(crate) struct Projection {
    /// F, with integer coordinates and no repeated factor that holds z. It may have sheets that
    /// miss the origin, and its leading coefficient in z need not be a unit.
    pub equation: Multivariate,
    /// The order of F(0, 0, z), which is positive.
    pub sheets: u32,
    /// Every function on the surface is a polynomial over a power of this. It is 1 or ∂F/∂z.
    pub denominator: Multivariate,
    /// The resultant in z of F and ∂F/∂z, up to a constant. Its factors need not be square-free
    /// or coprime.
    pub discriminant: Factored,
    /// If the hypersurface is the surface itself, its Milnor number modulo a large prime.
    pub milnor: Option<u64>,
    /// Each typed variable as a polynomial in the new ones.
    images: Vec<Multivariate>,
}

/// An equation of the same germ that has a discriminant, and that discriminant.
fn square_free(mut f: Multivariate, ring: Ring<'_>) -> Result<(Multivariate, Factored)> {
    loop {
        let derivative = f.derivative(2);
        if let Some(discriminant) = resultant(&f, &derivative, ring)? {
            return Ok((f, discriminant));
        }
        let [repeated, rest] = common_factor(&f, &derivative, ring)?;
        if repeated.vanishes_at_origin() {
            return Err(Fault::NotReduced.into());
        }
        f = rest;
    }
}

impl Projection {
    /// It is an error if the equations do not define a normal surface at the origin.
    pub fn new(equations: &[Multivariate], variables: usize, ring: Ring<'_>) -> Result<Self> {
        if !equations.iter().all(Multivariate::vanishes_at_origin) {
            return Err(Fault::MissesThePoint.into());
        }
        let equations = equations.iter().filter(|f| !f.is_zero());
        let equations = Vec::from_iter(equations.map(|f| f.clone().primitive()));
        let mut typed = Coordinates::typed(equations, variables);
        match (typed.variables, typed.equations.len()) {
            (2, 0) => {
                (typed.variables, typed.equations) = (3, vec![Multivariate::variable(2)]);
                Self::of_hypersurface(typed, ring)
            }
            (..=2, _) => Err(Fault::TooSmall.into()),
            (3, 1) => Self::of_hypersurface(typed, ring),
            (variables, count) if count + 2 < variables => Err(Fault::TooLarge.into()),
            _ => Err(Error::input(
                "a surface with several equations is not served",
            )),
        }
    }

    /// The normalisation of an irreducible germ that is monic in z, as it stands.
    pub fn normalising(equation: Multivariate, ring: Ring<'_>) -> Result<Self> {
        let (equation, discriminant) = square_free(equation, ring)?;
        Ok(Self {
            sheets: equation.degree_in(2),
            equation,
            denominator: Multivariate::one(),
            discriminant,
            milnor: None,
            images: Vec::from_iter((0..3).map(Multivariate::variable)),
        })
    }

    fn of_hypersurface(typed: Coordinates, ring: Ring<'_>) -> Result<Self> {
        let mut chosen = typed.for_hypersurface(ring)?;
        let (equation, discriminant) = square_free(chosen.equations.remove(0), ring)?;
        let milnor = analytic::milnor_bound(&equation, ring)?.ok_or(Fault::SingularCurve)?;
        let sheets = equation.order_along(2);
        Ok(Self {
            sheets: sheets.ok_or_else(|| Error::internal("a projection is not finite"))?,
            equation,
            denominator: Multivariate::one(),
            discriminant,
            milnor: Some(milnor),
            images: chosen.images,
        })
    }

    /// G and k such that a polynomial in the typed variables is G over the k-th power of the
    /// denominator on the surface.
    pub fn function(&self, g: &Multivariate, ring: Ring<'_>) -> Result<(Multivariate, u32)> {
        Ok((g.composed(&self.images, ring)?, 0))
    }

    /// The resultant in z of G and the factors of F that do not divide it, up to a constant.
    /// It is `None` if G vanishes on the germ.
    pub fn norm(&self, g: &Multivariate, ring: Ring<'_>) -> Result<Option<Factored>> {
        let mut f = self.equation.clone();
        while !g.is_zero() {
            if let Some(norm) = resultant(&f, g, ring)? {
                return Ok(Some(norm));
            }
            // The germ is irreducible.
            let [common, rest] = common_factor(&f, g, ring)?;
            if common.vanishes_at_origin() {
                break;
            }
            f = rest;
        }
        Ok(None)
    }
}
