//! Products of curves, and their text in the user's coordinates.

use std::collections::BTreeMap;

use crate::algebra::{Ideal, Monomial, Polynomial, Product};
use crate::context::{Budget, exponent};
use crate::error::Result;
use crate::resolve::Germ;

/// How polynomials at the origin are written at the ideal's point.
pub(super) struct Coordinates {
    /// Such as `(x-1)` and `y`.
    local: [String; 2],
    variables: [String; 2],
    /// The common factors that are shorter in the variables, as they are written there.
    typed: BTreeMap<Polynomial, Polynomial>,
}

impl Coordinates {
    pub fn new(ideal: &Ideal, germ: &Germ, budget: &Budget) -> Result<Self> {
        let [a, b] = ideal.point().each_ref().map(|coordinate| -coordinate);
        let mut typed = BTreeMap::new();
        for local in germ
            .factors
            .iter()
            .filter(|f| f.multiplicities[0] > 0)
            .map(|f| &f.polynomial)
        {
            let global = local.translate(0, &a, budget)?.translate(1, &b, budget)?;
            if global.terms().len() < local.terms().len() {
                typed.insert(local.clone(), global);
            }
        }
        Ok(Self {
            local: ideal.local_coordinates(),
            variables: ideal.variables().clone(),
            typed,
        })
    }
}

/// A product of curves, each with its exponent.
#[derive(Clone, Default)]
pub(super) struct Curves {
    monomial: Monomial,
    pub others: BTreeMap<Polynomial, u32>,
    /// The power of the first variable in the tangent cone.
    pub tangent_to_x: u32,
}

impl Curves {
    pub fn include(&mut self, curve: &Polynomial, power: u32) -> Result<()> {
        let slot = match curve.terms() {
            [([1, 0], _)] => &mut self.monomial[0],
            [([0, 1], _)] => &mut self.monomial[1],
            _ => self.others.entry(curve.clone()).or_default(),
        };
        *slot = exponent(*slot + power)?;
        Ok(())
    }

    /// The product with one more monomial.
    pub fn text(&self, [i, j]: Monomial, coordinates: &Coordinates) -> Result<String> {
        let monomial = Polynomial::monomial([self.monomial[0] + i, self.monomial[1] + j]);
        let mut parts = [monomial.into(), Product::one()];
        let mut curves: Vec<_> = self.others.iter().collect();
        curves.sort_by_key(|curve| (curve.0.order(), curve.0.terms().len()));
        for (curve, &power) in curves {
            let typed = coordinates.typed.get(curve);
            let factor = Product::from(typed.unwrap_or(curve).clone()).power(power)?;
            let part = &mut parts[usize::from(typed.is_some())];
            *part = std::mem::replace(part, Product::one()).times(factor)?;
        }
        let [local, global] = parts.map(Product::normalised);
        Ok(match (local.as_constant(), global.as_constant()) {
            (_, Some(_)) => local.text(&coordinates.local),
            (Some(_), _) => global.text(&coordinates.variables),
            _ => format!(
                "{}*{}",
                local.bracketed(&coordinates.local),
                global.bracketed(&coordinates.variables)
            ),
        })
    }
}
