//! A normal surface germ as the normalisation of a hypersurface that is finite over a plane.
//!
//! 1. A variable that an equation gives as a polynomial in the others is substituted. A linear
//!    change, or one v → v + monomial, is undone if that lowers the number of terms.
//! 2. One equation is projected along the axis or the diagonal with the fewest sheets and terms. It
//!    is normal if its Milnor number is finite.
//! 3. Several equations lose their components of dimension 3 or more that miss the point. Then x, y
//!    and z are chosen among the typed variables, their sums, or else general linear forms.
//!    Elimination gives F, and shows that the map is finite and birational. Every function is a
//!    polynomial over ∂F/∂z.
//! 4. Normality is Serre's criterion. The germ is Cohen-Macaulay if the colength of (x, y) is the
//!    number of sheets. It is smooth off the point if its module of 3-forms has finite length.
//!
//! A length is found modulo a prime of 60 bits, where it can only grow. So a germ that is accepted
//! is proved to be normal, while a refusal for a curve of singular points rests on two such primes.

mod components;
pub(super) mod coordinates;
mod direction;
mod fault;
mod hypersurface;
mod image;
mod smoothness;
#[cfg(test)]
mod tests;

use self::coordinates::Coordinates;
use self::fault::Fault;
use self::hypersurface::Hypersurface;
use self::image::Image;
use super::analytic::{embedding_dimension, milnor_bound};
use super::norm::{Factored, common_factor, resultant};
use crate::algebra::bases::Groebner;
use crate::algebra::{Multivariate, Ring};
use crate::error::Result;

/// The germ at the origin of F(x, y, z) = 0, whose normalisation is the surface, projected along z.
#[derive(Clone, Debug)]
pub(crate) struct Projection {
    /// F, with integer coordinates and no repeated factor that holds z. It may have sheets that
    /// miss the origin, and its leading coefficient in z need not be a unit.
    pub equation: Multivariate,
    /// The order of F(0, 0, z), which is positive.
    pub sheets: u32,
    /// Every function on the surface is a polynomial over a power of this. It is 1 or ∂F/∂z, up to a constant.
    pub denominator: Multivariate,
    /// The resultant in z of F and ∂F/∂z, up to a constant. Its factors need not be square-free
    /// or coprime.
    pub discriminant: Factored,
    /// If the hypersurface is the surface itself, its Milnor number modulo a large prime.
    pub milnor: Option<u64>,
    /// Each typed variable as a polynomial in the new ones.
    images: Vec<Multivariate>,
    /// If there are more than three of those, it eliminates the others.
    basis: Option<Groebner>,
}

impl From<Hypersurface> for Projection {
    fn from(hypersurface: Hypersurface) -> Self {
        Self {
            equation: hypersurface.equation,
            sheets: hypersurface.sheets,
            denominator: Multivariate::one(),
            discriminant: hypersurface.discriminant,
            milnor: None,
            images: Vec::from_iter((0..3).map(Multivariate::variable)),
            basis: None,
        }
    }
}

impl Projection {
    /// It is an error if the equations do not define a normal surface at the origin.
    pub fn new(equations: &[Multivariate], variables: usize, ring: Ring<'_>) -> Result<Self> {
        if !equations.iter().all(Multivariate::vanishes_at_origin) {
            return Err(Fault::MissesThePoint.into());
        }
        let short = Coordinates::typed(equations, variables).simplified(ring)?;
        if short.equations.len() + 2 < short.variables {
            return Err(Fault::TooLarge.into());
        }
        if short.equations.len() == 1 {
            let mut chosen = short.for_hypersurface(ring)?;
            let mut projection = Self::normalising(chosen.equations.remove(0), ring)?;
            projection.images = chosen.images;
            return projection.with_milnor(ring);
        }
        let image = Image::new(short, ring)?;
        let (equations, variables) = (&image.coordinates.equations, image.coordinates.variables);
        let embeds = embedding_dimension(equations, variables, ring)? <= 3;
        if !embeds && !image.coordinates.is_smooth_nearby(ring)? {
            return Err(Fault::SingularCurve.into());
        }
        let projection = Self {
            denominator: image.hypersurface.equation.derivative(2).primitive(),
            images: image.coordinates.images,
            basis: Some(image.basis),
            ..image.hypersurface.into()
        };
        if embeds {
            projection.with_milnor(ring)
        } else {
            Ok(projection)
        }
    }

    /// The normalisation of an irreducible germ that does not hold the axis of z, as it stands.
    pub fn normalising(equation: Multivariate, ring: Ring<'_>) -> Result<Self> {
        Ok(Hypersurface::new(equation, ring)?.into())
    }

    fn with_milnor(mut self, ring: Ring<'_>) -> Result<Self> {
        self.milnor = Some(milnor_bound(&self.equation, ring)?.ok_or(Fault::SingularCurve)?);
        Ok(self)
    }

    /// G and k such that a polynomial in the typed variables is G over the k-th power of the
    /// denominator on the surface.
    pub fn function(&self, g: &Multivariate, ring: Ring<'_>) -> Result<(Multivariate, u32)> {
        self.quotient(g.composed(&self.images, ring)?, ring)
    }

    /// The same for the new variables. They generate the maximal ideal, and have shorter norms.
    pub fn coordinates(&self, ring: Ring<'_>) -> Result<Vec<(Multivariate, u32)>> {
        let variables = self.basis.as_ref().map_or(3, Groebner::variables);
        (0..variables)
            .map(|k| self.quotient(Multivariate::variable(k), ring))
            .collect()
    }

    fn quotient(&self, mut g: Multivariate, ring: Ring<'_>) -> Result<(Multivariate, u32)> {
        let mut power = 0;
        // Each product lowers the degree in the other variables.
        while let Some(basis) = self.basis.as_ref().filter(|_| !g.is_within(3)) {
            g = basis.remainder(&g, ring)?;
            if !g.is_within(3) {
                (g, power) = (g.times(&self.denominator, ring)?, power + 1);
            }
        }
        Ok((g, power))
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
