//! A plane branch with given invariants.

use super::semigroup::Semigroup;
use crate::algebra::{Field, Product, Ring};
use crate::context::{Budget, Limit, exponent};
use crate::error::{Error, Result};
use crate::ideals::{Ideal, LocalIdeal};

/// The last of the curves f₀ = x, f₁ = y, fᵢ₊₁ = fᵢⁿ - Π fⱼ^aⱼ, where n·βᵢ = Σ aⱼβⱼ is the relation
/// of the generator βᵢ with those before it. Each fᵢ then meets the branch with multiplicity βᵢ.
fn branch(semigroup: &Semigroup) -> Result<Ideal> {
    let (field, budget) = (Field::default(), Budget::new(Limit::ExpansionWork));
    let ring = Ring::new(&field.tower, &budget);
    let (mut curves, mut last) = (vec![Product::variable(0)], Product::variable(1));
    for i in 1..semigroup.len() {
        let relation = semigroup.expansion(semigroup.relation_value(i), i);
        let relation = relation.ok_or_else(|| Error::internal("a generator has no relation"))?;
        let mut monomial = Product::one().negated();
        for (curve, power) in curves.iter().zip(relation) {
            monomial = monomial.times(curve.clone().power(exponent(power)?, ring)?, ring)?;
        }
        curves.push(last.clone());
        let power = last.power(exponent(semigroup.index(i))?, ring)?;
        last = Product::sum(vec![power, monomial], ring)?;
    }
    Ok(Ideal::new(LocalIdeal::at_origin(field, vec![last])))
}

impl Ideal {
    /// A branch whose semigroup of values has these generators.
    ///
    /// ```
    /// let branch = mult_ideals::Ideal::with_semigroup(&[4, 6, 13])?;
    /// assert_eq!(branch.to_string(), "y^4-2*x^3*y^2+x^6-x^5*y");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn with_semigroup(generators: &[u64]) -> Result<Self> {
        branch(&Semigroup::generated_by(generators)?)
    }

    /// A branch with this multiplicity, and then these characteristic exponents.
    pub fn with_exponents(exponents: &[u64]) -> Result<Self> {
        branch(&Semigroup::of_exponents(exponents)?)
    }
}
