//! Writing several polynomials as products of the same square-free, pairwise coprime factors.

use std::collections::BTreeMap;

/// A ring of polynomials with unique factorisation. Every operation is up to a unit.
pub(crate) trait GcdDomain {
    type Element: Clone;
    type Error;

    fn is_unit(&self, a: &Self::Element) -> bool;
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Self::Error>;
    /// `a / b`, where `b` came from [`Self::gcd`] and divides `a`.
    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Self::Error>;
    /// Both quotients by a common divisor, up to the same unit.
    fn cancel(
        &self,
        pair: [&Self::Element; 2],
        divisor: &Self::Element,
    ) -> Result<[Self::Element; 2], Self::Error>;
    /// Whether `a` is irreducible at a glance.
    fn is_smooth(&self, a: &Self::Element) -> bool;
    fn derivative(&self, a: &Self::Element) -> Self::Element;
    /// Exactly `a - b`, unless that is zero.
    fn difference(&self, a: Self::Element, b: &Self::Element) -> Option<Self::Element>;
}

/// A member of a coprime base, and its multiplicity in each polynomial that it divides.
#[derive(Clone, Debug)]
pub(crate) struct Member<T> {
    pub polynomial: T,
    pub multiplicities: Vec<(usize, u64)>,
}

/// The coprime base of the polynomials, each of which comes with the index that names it.
pub(crate) fn base<R: GcdDomain>(
    ring: &R,
    polynomials: impl IntoIterator<Item = (usize, R::Element)>,
) -> Result<Vec<Member<R::Element>>, R::Error> {
    let mut base: Vec<Member<R::Element>> = Vec::new();
    for (index, polynomial) in polynomials {
        // The parts of one polynomial are coprime to each other already.
        let mut fresh = Vec::new();
        for (mut part, multiplicity) in square_free_parts(ring, polynomial)? {
            for factor in &mut base {
                if ring.is_unit(&part) || ring.is_unit(&factor.polynomial) {
                    continue;
                }
                let common = ring.gcd(&part, &factor.polynomial)?;
                if !ring.is_unit(&common) {
                    part = ring.quotient(&part, &common)?;
                    factor.polynomial = ring.quotient(&factor.polynomial, &common)?;
                    fresh.push(Member {
                        polynomial: common,
                        multiplicities: [&factor.multiplicities[..], &[(index, multiplicity)]]
                            .concat(),
                    });
                }
            }
            fresh.push(Member {
                polynomial: part,
                multiplicities: vec![(index, multiplicity)],
            });
        }
        base.append(&mut fresh);
        base.retain(|factor| !ring.is_unit(&factor.polynomial));
    }
    Ok(base)
}

/// The exponent of one polynomial in each of the products that it divides.
pub(crate) type Exponents = BTreeMap<usize, u64>;

/// The coprime base of polynomials that are the factors of some products, with its exponents in those.
pub(crate) fn base_of_powers<R: GcdDomain>(
    ring: &R,
    factors: impl IntoIterator<Item = (R::Element, Exponents)>,
) -> Result<Vec<(R::Element, Exponents)>, R::Error> {
    let (factors, powers): (Vec<_>, Vec<_>) = factors.into_iter().unzip();
    let total = |member: Member<R::Element>| {
        let mut exponents = Exponents::new();
        for (factor, multiplicity) in member.multiplicities {
            for (&product, exponent) in &powers[factor] {
                *exponents.entry(product).or_default() += exponent * multiplicity;
            }
        }
        (member.polynomial, exponents)
    };
    Ok(base(ring, factors.into_iter().enumerate())?
        .into_iter()
        .map(total)
        .collect())
}

/// Yun's square-free decomposition (SYMSAC 1976).
pub(crate) fn square_free_parts<R: GcdDomain>(
    ring: &R,
    polynomial: R::Element,
) -> Result<Vec<(R::Element, u64)>, R::Error> {
    let mut parts = Vec::new();
    if ring.is_unit(&polynomial) {
        return Ok(parts);
    }
    if ring.is_smooth(&polynomial) {
        return Ok(vec![(polynomial, 1)]);
    }
    let derivative = ring.derivative(&polynomial);
    let repeated = ring.gcd(&polynomial, &derivative)?;
    if ring.is_unit(&repeated) {
        return Ok(vec![(polynomial, 1)]);
    }
    // The residue of `numerator / rest` at a factor is its multiplicity, less one for each round.
    let [mut rest, mut numerator] = ring.cancel([&polynomial, &derivative], &repeated)?;
    let mut multiplicity = 1;
    while let Some(lowered) = ring.difference(numerator, &ring.derivative(&rest)) {
        let part = ring.gcd(&rest, &lowered)?;
        [rest, numerator] = ring.cancel([&rest, &lowered], &part)?;
        if !ring.is_unit(&part) {
            parts.push((part, multiplicity));
        }
        if ring.is_unit(&rest) {
            return Ok(parts);
        }
        multiplicity += 1;
    }
    parts.push((rest, multiplicity));
    Ok(parts)
}
