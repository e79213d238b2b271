//! What Singular is asked: a reduced curve that stands for the ideal, and the script for it.

use std::collections::BTreeMap;

use crate::algebra::{Ideal, Integer, Polynomial, Product};
use crate::context::{self, Budget};
use crate::error::Result;
use crate::resolve::Germ;

/// How many pairs of members of an ideal are tried.
pub(super) const DRAWS: u32 = 4;

/// The part of every script that follows the polynomials.
const PROCEDURE: &str = include_str!("procedure.sing");

pub(super) struct Question {
    /// The parts of the curve: the common factors, then none or two members of the residual ideal.
    pub parts: Vec<Polynomial>,
    /// The multiplicity of each common factor.
    pub multiplicities: Vec<u64>,
    /// The generators of the residual ideal, unless it is the unit ideal.
    pub generators: Vec<Polynomial>,
}

/// The variables of every script, whatever the user's are.
fn variables() -> [String; 2] {
    ["x", "y"].map(String::from)
}

impl Question {
    /// The question for each draw of members that gives a reduced curve.
    pub fn draws(germ: &Germ, budget: &Budget) -> impl Iterator<Item = Result<Self>> {
        (0..DRAWS).filter_map(|draw| Self::new(germ, draw, budget).transpose())
    }

    fn new(germ: &Germ, draw: u32, budget: &Budget) -> Result<Option<Self>> {
        let mut common: BTreeMap<u64, Polynomial> = BTreeMap::new();
        let ideal = &germ.ideals[0];
        let mut products = vec![Polynomial::one(); germ.products()];
        for factor in &germ.factors {
            if factor.multiplicities[0] > 0 {
                let part = common
                    .entry(factor.multiplicities[0])
                    .or_insert_with(Polynomial::one);
                *part = part.times(&factor.polynomial, budget)?;
            }
            for &(place, exponent) in factor.exponents.iter().filter(|e| e.0 != ideal.common) {
                let power = factor
                    .polynomial
                    .power(context::exponent(exponent)?, budget)?;
                products[place] = products[place].times(&power, budget)?;
            }
        }
        let mut generators = products.split_off(ideal.residual.start);
        let (multiplicities, mut parts): (Vec<u64>, Vec<Polynomial>) = common.into_iter().unzip();
        if generators.iter().all(Polynomial::vanishes_at_origin) {
            let mut coefficients = coefficients(draw);
            parts.extend([(); 2].map(|()| member(&generators, &mut coefficients)));
            if !is_reduced(&parts, budget)? {
                return Ok(None);
            }
        } else {
            generators.clear();
        }
        Ok(Some(Self {
            parts,
            multiplicities,
            generators,
        }))
    }

    /// Integer coefficients are written out in full, as Singular's powers of integers overflow.
    pub fn script(&self) -> String {
        let list = |polynomials: &[Polynomial]| {
            let text = |p: &Polynomial| Product::from(p.clone()).normalised().text(&variables());
            polynomials
                .iter()
                .map(text)
                .collect::<Vec<_>>()
                .join(",\n  ")
        };
        let mut tested = "parts".to_owned();
        if !self.generators.is_empty() {
            tested = format!("parts,\n  {}", list(&self.generators));
        }
        format!(
            "LIB \"alexpoly.lib\";\nring r = 0, (x,y), ds;\n\
             // The square-free factors of the curve; for an ideal, two general members come last.\n\
             ideal parts =\n  {};\n\
             // The same, and for an ideal its generators without their common factor.\n\
             ideal tested = {tested};\n{PROCEDURE}",
            list(&self.parts)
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

fn member(generators: &[Polynomial], coefficients: impl Iterator<Item = Integer>) -> Polynomial {
    let multiples = generators.iter().zip(coefficients);
    multiples
        .flat_map(|(g, c)| g.times_term([0, 0], &c).collect::<Vec<_>>())
        .collect()
}

/// Singular would silently take the radical of a curve that is not.
fn is_reduced(parts: &[Polynomial], budget: &Budget) -> Result<bool> {
    let product = parts
        .iter()
        .try_fold(Product::one(), |all, part| all.times(part.clone().into()))?;
    if product.is_zero() {
        return Ok(false);
    }
    let germ = Germ::of(&Ideal::new(variables(), vec![product]), budget)?;
    Ok(germ
        .factors
        .iter()
        .all(|factor| factor.multiplicities[0] == 1))
}
