//! The curve in the plane off which a projected surface is unramified and some functions are units.

use super::norm::Factored;
use super::projection::Projection;
use crate::algebra::{Bivariate, Field, Multivariate, Product};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::ideals::LocalIdeal;
use crate::invariants::ReducedCurve;
use crate::resolve::Germ;
use crate::resolve::native::{self, Detail};

/// A product of powers of the members of some list.
pub(crate) type Powers = Vec<(usize, i64)>;

pub(crate) struct Locus {
    pub equation: Multivariate,
    pub sheets: usize,
    /// The square-free, coprime factors of the curve.
    pub curves: Vec<Bivariate>,
    /// The Milnor number and the number of branches of the curve.
    pub milnor: u64,
    pub branches: usize,
    /// The factors of the discriminant and the norms, as they were found.
    pub norms: Vec<Bivariate>,
    pub discriminant: Powers,
    /// Each function with its norm, or with itself if it is free of z.
    pub functions: Vec<(Multivariate, Powers)>,
}

/// The factors are taken as they are, and the degree is not needed.
fn product(factors: Factored) -> Product {
    Product {
        factors,
        ..Product::one()
    }
}

impl Locus {
    /// Each function comes with its norm. The first is x.
    pub fn new(
        projection: &Projection,
        functions: &[(Multivariate, Factored)],
        field: &Field,
        budget: &Budget,
    ) -> Result<Self> {
        let norms = functions.iter().map(|function| &function.1);
        let norms = Vec::from_iter([&projection.discriminant].into_iter().chain(norms));
        let ideal =
            |norm: &&Factored| LocalIdeal::at_origin(field.clone(), vec![product(norm.to_vec())]);
        let ideals = Vec::from_iter(norms.iter().map(ideal));
        let germ = Germ::new(&Vec::from_iter(&ideals), &[], budget)?;
        let mut powers = vec![Powers::new(); ideals.len()];
        for (index, factor) in germ.factors.iter().enumerate() {
            for (powers, &exponent) in powers.iter_mut().zip(&factor.multiplicities) {
                let exponent = u32::try_from(exponent).map_err(|_| Limit::Degree.refusal())?;
                powers.extend((exponent > 0).then_some((index, exponent.into())));
            }
        }
        let curves = Vec::from_iter(germ.factors.iter().map(|factor| factor.polynomial.clone()));
        let germ = germ.support();
        let numbered = native::resolve(&germ, Detail::Graph, budget)?
            .numbered(&germ)?
            .0;
        let resolution = numbered.resolution(0)?;
        let curve = ReducedCurve::new(&resolution)
            .ok_or_else(|| Error::internal("a branch curve is not reduced"))?;
        Ok(Self {
            equation: projection.equation.clone(),
            sheets: projection.sheets as usize,
            curves,
            milnor: u64::try_from(curve.milnor()).map_err(|_| Limit::Degree.refusal())?,
            branches: curve.branch_count(),
            norms: norms
                .into_iter()
                .flatten()
                .map(|factor| factor.0.clone())
                .collect(),
            discriminant: powers.remove(0),
            functions: functions.iter().map(|f| f.0.clone()).zip(powers).collect(),
        })
    }
}
