//! Writing several polynomials as products of the same square-free, pairwise coprime factors.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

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

/// Two polynomials that have a common factor have a common mark.
pub(crate) type Marks = SmallVec<[u64; 2]>;

/// Gives the marks of a polynomial that is no unit, unless they are too hard to find.
pub(crate) type Marker<'a, R> =
    Box<dyn Fn(&<R as GcdDomain>::Element) -> Result<Option<Marks>, <R as GcdDomain>::Error> + 'a>;

/// A ring whose polynomials can be marked.
pub(crate) trait Marked: GcdDomain {
    /// A way of marking that suits these polynomials and their factors.
    fn marker(&self, all: &[&Self::Element]) -> Result<Marker<'_, Self>, Self::Error>;
}

/// Among fewer polynomials than this, it is quicker to take the gcd of every pair.
const MANY: usize = 16;

/// The places of the members of a base, under their marks.
struct Index<'a, R: Marked> {
    /// With none, the index stays empty and every member is a suspect.
    marker: Option<Marker<'a, R>>,
    /// A member with no marks stands under `None`.
    places: FxHashMap<Option<u64>, Vec<usize>>,
    marks: FxHashMap<usize, Marks>,
}

impl<R: Marked> Index<'_, R> {
    fn mark(&self, a: &R::Element) -> Result<Option<Marks>, R::Error> {
        self.marker.as_ref().map_or(Ok(None), |marker| marker(a))
    }

    fn insert(&mut self, place: usize, marks: Option<Marks>) {
        if self.marker.is_some() {
            (keys(marks.as_ref())).for_each(|key| self.places.entry(key).or_default().push(place));
            self.marks.extend(marks.map(|marks| (place, marks)));
        }
    }

    fn remove(&mut self, place: usize) -> Option<Marks> {
        let marks = self.marks.remove(&place);
        for key in keys(marks.as_ref()) {
            if let Some(places) = self.places.get_mut(&key) {
                places.retain(|&other| other != place);
            }
        }
        marks
    }

    /// The places, in order, of the members that may have a factor in common with a polynomial.
    fn suspects(&self, marks: Option<&Marks>, members: usize) -> Vec<usize> {
        if marks.is_none() {
            return (0..members).collect();
        }
        let lists = keys(marks)
            .chain([None])
            .filter_map(|key| self.places.get(&key));
        let mut suspects = Vec::from_iter(lists.flatten().copied());
        suspects.sort_unstable();
        suspects.dedup();
        suspects
    }
}

fn keys(marks: Option<&Marks>) -> impl Iterator<Item = Option<u64>> {
    let each = marks.into_iter().flatten().copied().map(Some);
    each.chain(marks.is_none().then_some(None))
}

/// The coprime base of the polynomials, each of which comes with the index that names it.
pub(crate) fn base<R: Marked>(
    ring: &R,
    polynomials: impl IntoIterator<Item = (usize, R::Element)>,
) -> Result<Vec<Member<R::Element>>, R::Error> {
    let polynomials = Vec::from_iter(polynomials);
    let mut index = Index::<R> {
        marker: (polynomials.len() >= MANY)
            .then(|| ring.marker(&Vec::from_iter(polynomials.iter().map(|p| &p.1))))
            .transpose()?,
        places: FxHashMap::default(),
        marks: FxHashMap::default(),
    };
    // A member that has become a unit keeps its place until the end.
    let mut base: Vec<Member<R::Element>> = Vec::new();
    for (name, polynomial) in polynomials {
        // The parts of one polynomial are coprime to each other already.
        let known = base.len();
        for (mut part, multiplicity) in square_free_parts(ring, polynomial)? {
            let (mut marks, before) = (index.mark(&part)?, base.len());
            for place in index.suspects(marks.as_ref(), known) {
                if place >= known || ring.is_unit(&part) || ring.is_unit(&base[place].polynomial) {
                    continue;
                }
                let member = &mut base[place];
                let common = ring.gcd(&part, &member.polynomial)?;
                if ring.is_unit(&common) {
                    continue;
                }
                part = ring.quotient(&part, &common)?;
                member.polynomial = ring.quotient(&member.polynomial, &common)?;
                let former = index.remove(place);
                let (mut multiplicities, marks) = if ring.is_unit(&member.polynomial) {
                    (std::mem::take(&mut member.multiplicities), former)
                } else {
                    index.insert(place, index.mark(&member.polynomial)?);
                    (member.multiplicities.clone(), index.mark(&common)?)
                };
                multiplicities.push((name, multiplicity));
                index.insert(base.len(), marks);
                base.push(Member {
                    polynomial: common,
                    multiplicities,
                });
            }
            if !ring.is_unit(&part) {
                if base.len() > before {
                    marks = index.mark(&part)?;
                }
                index.insert(base.len(), marks);
                base.push(Member {
                    polynomial: part,
                    multiplicities: vec![(name, multiplicity)],
                });
            }
        }
    }
    base.retain(|member| !ring.is_unit(&member.polynomial));
    Ok(base)
}

/// The exponent of one polynomial in each of the products that it divides.
pub(crate) type Exponents = BTreeMap<usize, u64>;

/// The coprime base of polynomials that are the factors of some products, with its exponents in those.
pub(crate) fn base_of_powers<R: Marked>(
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
