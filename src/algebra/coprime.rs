//! Writing several polynomials as products of the same square-free, pairwise coprime factors.

/// A ring of polynomials with unique factorisation. Every operation is up to a unit.
pub(crate) trait Factorial {
    type Element: Clone;
    type Error;

    fn is_unit(&self, a: &Self::Element) -> bool;
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Self::Error>;
    /// `a / b`, where `b` came from [`Self::gcd`] and divides `a`.
    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Self::Error>;
    /// The gcd of `a` and its derivative.
    fn repeated_part(&self, a: &Self::Element) -> Result<Self::Element, Self::Error>;
}

/// A square-free factor, and its multiplicity in each polynomial that it divides.
#[derive(Clone, Debug)]
pub(crate) struct Factor<T> {
    pub polynomial: T,
    pub multiplicities: Vec<(usize, u64)>,
}

/// The coprime base of the polynomials, each of which comes with the index that names it.
pub(crate) fn base<R: Factorial>(
    ring: &R,
    polynomials: impl IntoIterator<Item = (usize, R::Element)>,
) -> Result<Vec<Factor<R::Element>>, R::Error> {
    let mut base: Vec<Factor<R::Element>> = Vec::new();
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
                    fresh.push(Factor {
                        polynomial: common,
                        multiplicities: [&factor.multiplicities[..], &[(index, multiplicity)]]
                            .concat(),
                    });
                }
            }
            fresh.push(Factor {
                polynomial: part,
                multiplicities: vec![(index, multiplicity)],
            });
        }
        base.append(&mut fresh);
        base.retain(|factor| !ring.is_unit(&factor.polynomial));
    }
    Ok(base)
}

/// Musser's square-free decomposition, which needs gcds and quotients only up to units.
fn square_free_parts<R: Factorial>(
    ring: &R,
    polynomial: R::Element,
) -> Result<Vec<(R::Element, u64)>, R::Error> {
    let mut parts = Vec::new();
    if ring.is_unit(&polynomial) {
        return Ok(parts);
    }
    let mut repeated = ring.repeated_part(&polynomial)?;
    if ring.is_unit(&repeated) {
        return Ok(vec![(polynomial, 1)]);
    }
    let mut radical = ring.quotient(&polynomial, &repeated)?;
    let mut multiplicity = 1;
    while !ring.is_unit(&repeated) {
        let deeper = ring.gcd(&radical, &repeated)?;
        parts.push((ring.quotient(&radical, &deeper)?, multiplicity));
        repeated = ring.quotient(&repeated, &deeper)?;
        radical = deeper;
        multiplicity += 1;
    }
    parts.push((radical, multiplicity));
    parts.retain(|part| !ring.is_unit(&part.0));
    Ok(parts)
}
