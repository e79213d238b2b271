//! What Singular is asked: a reduced curve that stands for the ideal, and the script for it.

use std::collections::BTreeMap;

use super::failure::failed;
use crate::algebra::{Bivariate, Element, Field, Integer, Product, Ring, letters};
use crate::context::{self, Budget};
use crate::error::Result;
use crate::ideals::LocalIdeal;
use crate::resolve::Germ;

/// How many pairs of members of an ideal are tried.
pub(super) const DRAWS: u32 = 4;

/// The part of every script that follows the polynomials.
const PROCEDURE: &str = include_str!("procedure.sing");

pub(super) struct Question {
    /// The rationals, or a simple extension.
    field: Field,
    /// The parts of the curve: the common factors, then none or two members of the residual ideal.
    pub parts: Vec<Bivariate>,
    /// The multiplicity of each common factor.
    pub multiplicities: Vec<u64>,
    /// The generators of the residual ideal, unless it is the unit ideal.
    pub generators: Vec<Bivariate>,
}

impl Question {
    /// The question for each draw of members that gives a reduced curve.
    pub fn draws(
        germ: &Germ,
        field: &Field,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Self>> {
        (0..DRAWS).filter_map(|draw| Self::new(germ, field, draw, budget).transpose())
    }

    fn new(germ: &Germ, field: &Field, draw: u32, budget: &Budget) -> Result<Option<Self>> {
        let (ideal, ring) = (&germ.ideals[0], Ring::new(&germ.tower, budget));
        let mut field = field.clone();
        match field.generators.as_mut_slice() {
            [] => {}
            // No letter of the user's goes into a script.
            [generator] => generator.letter = "t".into(),
            _ => {
                return Err(failed(
                    "it works over one algebraic number, and not over a tower of them",
                ));
            }
        }
        let mut common: BTreeMap<u64, Bivariate> = BTreeMap::new();
        let mut products = vec![Bivariate::one(); germ.products()];
        for factor in &germ.factors {
            if factor.multiplicities[0] > 0 {
                let part = common
                    .entry(factor.multiplicities[0])
                    .or_insert_with(Bivariate::one);
                *part = part.times(&factor.polynomial, ring)?;
            }
            for &(place, exponent) in factor.exponents.iter().filter(|e| e.0 != ideal.common) {
                let power = factor
                    .polynomial
                    .power(context::exponent(exponent)?, ring)?;
                products[place] = products[place].times(&power, ring)?;
            }
        }
        let mut generators = products.split_off(ideal.residual.start);
        let (multiplicities, mut parts): (Vec<u64>, Vec<Bivariate>) = common.into_iter().unzip();
        if generators.iter().all(Bivariate::vanishes_at_origin) {
            let coefficients = Vec::from_iter(
                coefficients(draw)
                    .take(2 * generators.len())
                    .map(Element::from),
            );
            for coefficients in coefficients.chunks(generators.len()) {
                parts.push(Bivariate::combination(
                    coefficients.iter().zip(&generators),
                    ring,
                )?);
            }
            if !is_reduced(&parts, &field, ring)? {
                return Ok(None);
            }
        } else {
            generators.clear();
        }
        Ok(Some(Self {
            field,
            parts,
            multiplicities,
            generators,
        }))
    }

    /// Integer coefficients are written out in full, as Singular's powers of integers overflow.
    pub fn script(&self) -> String {
        let variables = letters(&["x", "y"].map(String::from));
        let text = |p: &Bivariate| self.field.equation(p, &variables).to_string();
        let polynomials =
            Vec::from_iter(self.parts.iter().chain(&self.generators).map(text)).join(",\n  ");
        let (ring, root) = match self.field.minimal_polynomials().first() {
            None => ("ring r = 0, (x,y), ds;".into(), "0"),
            Some(minimal) => (
                format!(
                    "proc minimal(def t) {{ return({minimal}); }}\nring r = (0,a), (x,y), ds;\nminpoly = minimal(a);"
                ),
                "a",
            ),
        };
        format!(
            "LIB \"alexpoly.lib\";\n{ring}\n\
             // The square-free factors of the curve, and for an ideal two general members. Then the\n\
             // generators of an ideal without their common factor. t generates their field.\n\
             proc given(number t)\n{{\n  ideal all =\n  {polynomials};\n  return(all);\n}}\n\
             ideal tested = given({root});\nint count = {};\n{PROCEDURE}",
            self.parts.len()
        )
    }
}

/// Positive integers from a fixed seed, by Knuth's linear congruence. Later draws are larger.
fn coefficients(draw: u32) -> impl Iterator<Item = Integer> {
    let next = |state: &u64| {
        Some(
            state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407),
        )
    };
    let states = std::iter::successors(Some(u64::from(draw) + 1), next).skip(2);
    states.map(move |state| (1 + (state >> (57 - 4 * draw))).into())
}

/// Singular would silently take the radical of a curve that is not.
fn is_reduced(parts: &[Bivariate], field: &Field, ring: Ring<'_>) -> Result<bool> {
    let product = (parts.iter()).try_fold(Product::one(), |all, part| {
        all.times(part.clone().into(), ring)
    })?;
    if product.is_zero() {
        return Ok(false);
    }
    let germ = Germ::of(
        &LocalIdeal::at_origin(field.clone(), vec![product]),
        ring.budget,
    )?;
    Ok(germ
        .factors
        .iter()
        .all(|factor| factor.multiplicities[0] == 1))
}
