//! Ideals of the polynomial ring, by their reduced Gröbner bases.

use super::buchberger::Basis;
use super::order::{Key, Order};
use crate::algebra::{Element, Multivariate, Powers, Ring};
use crate::context::Limit;
use crate::error::Result;

/// The reduced Gröbner basis of an ideal over a number field.
#[derive(Clone, Debug)]
pub(crate) struct Groebner(Basis<Element>);

/// The terms of a polynomial under their powers, if no degree is past the limit.
fn in_powers(order: &Order, terms: &[(Key, Element)]) -> Result<Vec<(Powers, Element)>> {
    Limit::Degree.check((terms.iter()).fold(0, |most, term| order.degree(&term.0).max(most)))?;
    Ok(Vec::from_iter(
        terms.iter().map(|(key, c)| (order.powers(key), c.clone())),
    ))
}

impl Groebner {
    pub fn new(generators: &[Multivariate], order: Order, ring: Ring<'_>) -> Result<Self> {
        Ok(Self(
            Basis::empty(order, None, 0).with_polynomials(generators, ring)?,
        ))
    }

    pub fn polynomials(&self) -> Result<Vec<Multivariate>> {
        let terms = self.0.minimal().map(|f| in_powers(&self.0.order, f));
        terms.map(|f| f.map(Multivariate::from_iter)).collect()
    }

    /// The leading monomial of each of the polynomials.
    pub fn leads(&self) -> Vec<Powers> {
        self.0.leads().into_iter().map(|lead| lead.1).collect()
    }

    pub fn variables(&self) -> usize {
        self.0.order.variables
    }

    /// The dimension of the quotient as a vector space, if that is finite.
    pub fn colength(&self) -> Option<u64> {
        self.0.staircase().map(|staircase| staircase.count)
    }

    /// The normal form.
    pub fn remainder(&self, f: &Multivariate, ring: Ring<'_>) -> Result<Multivariate> {
        let mut scale = Element::from(f.denominator().clone());
        let sum = self.0.terms([(0, f)], ring).into_iter().collect();
        let terms = self.0.reduce(sum, &mut 0, Some(&mut scale), ring)?;
        let terms = in_powers(&self.0.order, &terms)?;
        Ok(Multivariate::new(terms, scale.coordinate(0)))
    }
}

/// The generators of I : f^∞, which has the components of I on which f does not vanish.
pub(crate) fn saturation(
    generators: &[Multivariate],
    f: &Multivariate,
    variables: usize,
    ring: Ring<'_>,
) -> Result<Vec<Multivariate>> {
    let product = f.times(&Multivariate::variable(variables), ring)?;
    let mut all = generators.to_vec();
    all.push(product.plus(Multivariate::one().negated(), ring)?);
    let order = Order::eliminating(variables, variables + 1);
    let mut found = Groebner::new(&all, order, ring)?.polynomials()?;
    found.retain(|g| g.degree_in(variables) == 0);
    Ok(found)
}
