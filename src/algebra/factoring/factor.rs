//! Factoring polynomials in one variable over a number field, by Trager's norms.

use num_integer::Integer as _;

use super::coprime::{GcdDomain, square_free_parts};
use super::zassenhaus;
use crate::algebra::number::Integer;
use crate::algebra::numbers::algebraic::Algebraic;
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::tower::{Ring, Tower};
use crate::algebra::polynomials::bivariate::Bivariate;
use crate::algebra::polynomials::resultant::resultant;
use crate::algebra::polynomials::univariate::Univariate;
use crate::error::{Error, Result};

/// The irreducible factors of a polynomial that is not zero, with their multiplicities.
/// Those of a lower multiplicity than `least` are left out, and cost little.
pub(crate) fn factors(
    polynomial: Univariate,
    least: u64,
    ring: Ring<'_>,
) -> Result<Vec<(Univariate, u64)>> {
    let mut found = Vec::new();
    for (part, multiplicity) in square_free_parts(&ring, ring.normalised(polynomial)?)? {
        if multiplicity >= least {
            let factors = irreducible_factors(part, ring)?.into_iter();
            found.extend(factors.map(|factor| (factor, multiplicity)));
        }
    }
    Ok(found)
}

/// The normalised irreducible factors of a square-free polynomial of positive degree.
///
/// It is factored over the least field that holds it, and then over each level above that in turn.
/// Each level at least doubles the degree, which bounds the depth of the recursion.
pub(crate) fn irreducible_factors(
    polynomial: Univariate,
    ring: Ring<'_>,
) -> Result<Vec<Univariate>> {
    let polynomial = ring.normalised(polynomial)?;
    if polynomial.len() == 2 {
        return Ok(vec![polynomial]);
    }
    let Some((base, minimal)) = ring.tower.top() else {
        let integers = Vec::from_iter(polynomial.iter().map(|c| c.coordinate(0)));
        let factors = zassenhaus::irreducible_factors(&integers, ring.budget)?.into_iter();
        return Ok(factors
            .map(|factor| factor.into_iter().map(Element::from).collect())
            .collect());
    };
    if Size::of(&polynomial).length > base.degree() {
        return by_norm(polynomial, base, &minimal, ring);
    }
    let mut found = Vec::new();
    for factor in irreducible_factors(polynomial, Ring::new(base, ring.budget))? {
        // Extensions of coprime degrees are linearly disjoint.
        if (factor.len() - 1).gcd(&(minimal.len() - 1)) == 1 {
            found.push(factor);
        } else {
            found.extend(by_norm(factor, base, &minimal, ring)?);
        }
    }
    Ok(found)
}

/// Let α be the root of `minimal` that the tower adjoins to `base`. Once the norm of f(y - cα) is
/// square-free, its factors over the base are the norms of the factors over the tower.
fn by_norm(
    polynomial: Univariate,
    base: &Tower,
    minimal: &[Element],
    ring: Ring<'_>,
) -> Result<Vec<Univariate>> {
    let below = Ring::new(base, ring.budget);
    let minimal = Bivariate::in_variable(0, &below.normalised(minimal.to_vec())?);
    let one = Element::one();
    for shift in (0i64..).map(|k| Integer::from(if k % 2 == 0 { -k / 2 } else { k / 2 + 1 })) {
        // The first variable stands for α, and the second for y.
        let line = Bivariate::from_iter([([0, 1], one.clone()), ([1, 0], (-&shift).into())]);
        let mut shifted = Bivariate::default();
        for coefficient in polynomial.iter().rev() {
            let constant = Bivariate::in_variable(0, &ring.tower.in_top_root(coefficient));
            shifted = Bivariate::combination(
                [(&one, &shifted.times(&line, below)?), (&one, &constant)],
                below,
            )?;
        }
        if shifted.degree_in(0) == 0 {
            continue;
        }
        let norm = below.normalised(resultant([&minimal, &shifted.primitive().1], 0, below)?)?;
        if !below.is_unit(&below.gcd(&norm, &below.derivative(&norm))?) {
            continue;
        }
        let norms = irreducible_factors(norm, below)?;
        if norms.len() == 1 {
            return Ok(vec![polynomial]);
        }
        let root = ring.tower.top_root();
        let offset = Algebraic::new(root.numerator.scaled(&shift), root.denominator);
        let factor = |norm: Univariate| {
            let back = Bivariate::in_variable(1, &norm).translate(1, &offset, u32::MAX, ring)?;
            Ok(ring.normalised(ring.gcd(&back.rows(0)?.concat(), &polynomial)?)?)
        };
        return norms.into_iter().map(factor).collect();
    }
    Err(Error::internal("no norm is square-free"))
}
