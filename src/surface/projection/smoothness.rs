//! Whether a surface in many variables is smooth off the origin.
//!
//! The minors of its Jacobian matrix are too many. But at a singular point there are more
//! differentials than those of any two functions, and such a point lies above the discriminant. So
//! it is enough that the differentials above the discriminant, modulo two, have finite length.

use super::image::{Image, scattered};
use crate::algebra::bases::has_finite_length;
use crate::algebra::{Bivariate, Localisation, Multivariate, Ring, Units, coprime};
use crate::error::Result;

/// A square-free equation at the origin of the zeros of a product.
fn support(product: &[(Bivariate, u32)], ring: Ring<'_>) -> Result<Multivariate> {
    let (monomials, rests): (Vec<_>, Vec<_>) =
        product.iter().map(|f| f.0.without_monomial()).unzip();
    let mut support =
        Bivariate::monomial([0, 1].map(|k| monomials.iter().any(|m| m[k] > 0).into()));
    let units = Units::AtOrigin;
    for member in coprime::base(&Localisation { ring, units }, rests.into_iter().enumerate())? {
        support = support.times(&member.polynomial, ring)?;
    }
    Ok((&support).into())
}

impl Image {
    /// A yes is proved. A no holds for two functions with scattered coefficients of 40 bits.
    pub fn is_smooth_nearby(&self, ring: Ring<'_>) -> Result<bool> {
        let (equations, variables) = (&self.coordinates.equations, self.coordinates.variables);
        // The differentials of x and y are written in those of the others.
        let mut differentials =
            Vec::from_iter((variables..2 * variables - 2).map(Multivariate::variable));
        let mut numbers = scattered(40);
        let mut combination = || {
            let terms = differentials
                .iter()
                .zip(&mut numbers)
                .map(|(d, c)| d.scaled(c));
            Multivariate::sum(terms.collect(), ring)
        };
        let first = [combination()?, combination()?];
        differentials.splice(..0, first);
        let mut relations = equations.clone();
        for f in equations {
            let terms = differentials
                .iter()
                .enumerate()
                .map(|(k, d)| f.derivative(k).times(d, ring));
            relations.push(Multivariate::sum(terms.collect::<Result<_>>()?, ring)?);
        }
        relations.push(support(&self.hypersurface.discriminant, ring)?);
        has_finite_length(relations, variables, variables - 2, ring)
    }
}
