//! The zeros of an ideal that has finitely many, one for each set of conjugates.
//!
//! A coordinate is a root of an irreducible factor of its minimal polynomial. Modulo that factor,
//! the quotient is an algebra over the field with that root, and the next coordinate has a minimal
//! polynomial over it. So every basis stays over the first field.

use super::global::Groebner;
use super::modular::lifted;
use super::span::Span;
use crate::algebra::{Algebraic, Element, Field, Multivariate, Ring, Univariate, factor};
use crate::error::{Error, Result};

/// A point over the least field that holds it.
#[derive(Clone, Debug)]
pub(crate) struct Zero {
    pub field: Field,
    pub point: Vec<Algebraic>,
}

/// The zeros whose first coordinates are known.
struct Part {
    known: Zero,
    basis: Groebner,
    /// The polynomial that stands for each member of the field's basis over the rationals.
    lifts: Vec<Multivariate>,
}

fn constant(element: Element) -> Multivariate {
    Algebraic::from(element).into()
}

impl Part {
    fn variable(&self) -> Multivariate {
        Multivariate::variable(self.known.point.len())
    }

    /// The minimal polynomial of the next coordinate, from the first relation over the rationals
    /// among its powers times the lifts.
    fn minimal_polynomial(&self, ring: Ring<'_>) -> Result<Univariate> {
        let (variable, width) = (self.known.point.len(), ring.tower.degree());
        let is_univariate = |f: &Multivariate| {
            f.terms()
                .iter()
                .all(|term| term.0.degree() == term.0.of(variable))
        };
        if self.lifts.len() == width
            && let Some(f) = self.basis.polynomials()?.into_iter().find(is_univariate)
        {
            let mut minimal = vec![Element::default(); f.degree() as usize + 1];
            (f.terms().iter()).for_each(|(m, c)| minimal[m.degree() as usize] = c.clone());
            return Ok(minimal);
        }
        let (mut products, mut span) = (self.lifts.clone(), Span::default());
        loop {
            for product in &mut products {
                let form = self.basis.remainder(product, ring)?;
                if let Some(relation) = span.take(&form, ring)? {
                    let coefficients = relation.chunks(self.lifts.len());
                    return Ok(coefficients.map(|c| c.iter().cloned().collect()).collect());
                }
                *product = form.times(&self.variable(), ring)?;
            }
        }
    }

    /// The zeros at which the next coordinate is a root of an irreducible polynomial.
    fn at_root(&self, minimal: &[Element], letter: &str, ring: Ring<'_>) -> Result<Self> {
        let mut factor = Multivariate::default();
        for coefficient in minimal.iter().rev() {
            let mut terms = vec![factor.times(&self.variable(), ring)?];
            for (c, lift) in coefficient.iter().zip(&self.lifts) {
                terms.push(constant(c.clone().into()).times(lift, ring)?);
            }
            factor = Multivariate::sum(terms, ring)?;
        }
        let (field, root) = self.known.field.adjoin(letter, minimal, ring.budget)?;
        let generator = constant(root.denominator.clone().into()).times(&self.variable(), ring)?;
        let mut lifts = self.lifts.clone();
        for k in 0..field.tower.degree() - lifts.len() {
            lifts.push(lifts[k].times(&generator, ring)?);
        }
        let factor = self.basis.remainder(&factor, ring)?.primitive();
        let basis = match factor.is_zero() {
            true => self.basis.clone(),
            false => lifted(
                &[self.basis.polynomials()?, vec![factor]].concat(),
                self.basis.variables(),
                ring,
            )?,
        };
        let point = [&self.known.point[..], &[root]].concat();
        Ok(Self {
            known: Zero { field, point },
            basis,
            lifts,
        })
    }
}

/// The zeros of an ideal of finite colength, from its graded basis. New letters differ from the
/// names of the variables.
pub(crate) fn zeros(
    basis: Groebner,
    (field, names): (&Field, &[String]),
    ring: Ring<'_>,
) -> Result<Vec<Zero>> {
    let variables = basis.variables();
    let lifts = Vec::from_iter((0..field.tower.degree()).map(|k| constant(Element::basis(k))));
    let (field, point) = (field.clone(), Vec::new());
    let (known, mut found) = (Zero { field, point }, Vec::new());
    let mut parts = match basis.colength() {
        None => return Err(Error::internal("an ideal has infinitely many zeros")),
        Some(0) => Vec::new(),
        Some(_) => vec![Part {
            known,
            basis,
            lifts,
        }],
    };
    while let Some(part) = parts.pop() {
        if part.known.point.len() == variables {
            found.push(part.known);
            continue;
        }
        let (field, minimal) = (&part.known.field, part.minimal_polynomial(ring)?);
        let factors = factor::factors(minimal, 1, Ring::new(&field.tower, ring.budget))?;
        for (factor, _) in factors.iter().rev() {
            parts.push(part.at_root(factor, &field.fresh_letter(names), ring)?);
        }
    }
    Ok(found)
}
