//! A projected surface and some functions on it, modulo a prime.

use super::series::{Series, Truncated};
use crate::algebra::modular::{Galois, Halt, Place};
use crate::algebra::{Bivariate, Multivariate};
use crate::context::Budget;
use crate::surface::locus::{Locus, Powers};

pub(super) struct Function {
    /// The coefficient of each power of z.
    pub polynomial: Vec<Series>,
    /// The function itself if it is free of z.
    pub norm: Powers,
}

impl Function {
    pub fn holds_z(&self) -> bool {
        self.polynomial.len() > 1
    }
}

pub(super) struct Reduction {
    pub field: Galois,
    pub equation: Vec<Series>,
    pub sheets: usize,
    pub curves: Vec<Series>,
    pub discriminant: Powers,
    pub functions: Vec<Function>,
}

/// The coefficient of each power of z.
pub(super) fn rows(f: &Multivariate, place: &Place, budget: &Budget) -> Result<Vec<Series>, Halt> {
    let mut rows = vec![Vec::new(); f.degree_in(2) as usize + 1];
    for (powers, c) in f.terms() {
        rows[powers.of(2) as usize].push(([0, 1].map(|k| powers.of(k).into()), place.image(c)));
    }
    let ring = Truncated::exact(&place.field, budget);
    rows.into_iter().map(|terms| ring.sum(terms)).collect()
}

impl Reduction {
    /// The place is unlucky if a multiplicity or the number of sheets grows.
    pub fn new(locus: &Locus, place: &Place, budget: &Budget) -> Result<Self, Halt> {
        let ring = Truncated::exact(&place.field, budget);
        let curve = |f: &Bivariate| {
            let terms = f
                .terms()
                .iter()
                .map(|(e, c)| (e.map(i64::from), place.image(c)));
            let image = ring.sum(terms)?;
            let ours = image.exponents().map(|[i, j]| i + j).min();
            let theirs = f.terms().iter().map(|([i, j], _)| i64::from(i + j)).min();
            (ours == theirs).then_some(image).ok_or(Halt::Unlucky)
        };
        locus.norms.iter().try_for_each(|f| curve(f).map(drop))?;
        let equation = rows(&locus.equation, place, budget)?;
        if equation.iter().position(|row| !row.at_origin().is_zero()) != Some(locus.sheets) {
            return Err(Halt::Unlucky);
        }
        let functions = locus.functions.iter().map(|(g, norm)| {
            let (polynomial, norm) = (rows(g, place, budget)?, norm.clone());
            Ok(Function { polynomial, norm })
        });
        Ok(Self {
            field: place.field.clone(),
            equation,
            sheets: locus.sheets,
            curves: locus.curves.iter().map(curve).collect::<Result<_, _>>()?,
            discriminant: locus.discriminant.clone(),
            functions: functions.collect::<Result<_, Halt>>()?,
        })
    }
}
