//! Sparse polynomials in any number of variables over a number field.

use std::collections::BTreeMap;

use num_traits::One;
use smallvec::SmallVec;

use crate::algebra::{
    Algebraic, Base, Bivariate, Element, Field, Integer, Polynomial, Ring, Size, number,
};
use crate::context::{Budget, Limit, check_bits};
use crate::error::Result;

/// The exponent of each variable in turn, less trailing zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Powers(SmallVec<[u32; 4]>);

impl FromIterator<u32> for Powers {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        let mut exponents = SmallVec::from_iter(exponents);
        exponents.truncate(exponents.iter().rposition(|&e| e > 0).map_or(0, |k| k + 1));
        Self(exponents)
    }
}

impl Powers {
    /// A power of one variable.
    pub fn single(variable: usize, exponent: u32) -> Self {
        Self::default().with(variable, exponent)
    }

    pub fn of(&self, variable: usize) -> u32 {
        self.0.get(variable).copied().unwrap_or(0)
    }

    /// The same with another exponent for one variable.
    pub fn with(&self, variable: usize, exponent: u32) -> Self {
        let exponents = 0..self.0.len().max(variable + 1);
        (exponents.map(|k| if k == variable { exponent } else { self.of(k) })).collect()
    }

    /// The exponents up to the last that is not zero.
    pub fn exponents(&self) -> &[u32] {
        &self.0
    }

    pub fn degree(&self) -> u32 {
        self.0.iter().sum()
    }

    pub fn times(&self, other: &Self) -> Self {
        let variables = 0..self.0.len().max(other.0.len());
        Self(variables.map(|k| self.of(k) + other.of(k)).collect())
    }
}

/// Terms over one positive denominator, in lowest terms. They are sorted by their powers, and none
/// is zero. No degree is past [`Limit::Degree`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Multivariate {
    terms: Vec<(Powers, Element)>,
    denominator: Integer,
}

impl Default for Multivariate {
    fn default() -> Self {
        Self::new([], Integer::ONE)
    }
}

impl From<Algebraic> for Multivariate {
    fn from(constant: Algebraic) -> Self {
        Self::new(
            [(Powers::default(), constant.numerator)],
            constant.denominator,
        )
    }
}

impl From<Powers> for Multivariate {
    fn from(monomial: Powers) -> Self {
        Self::from_iter([(monomial, Element::one())])
    }
}

impl From<Bivariate> for Multivariate {
    fn from(f: Bivariate) -> Self {
        let terms = f.into_terms().into_iter();
        terms.map(|(m, c)| (Powers::from_iter(m), c)).collect()
    }
}

impl FromIterator<(Powers, Element)> for Multivariate {
    fn from_iter<I: IntoIterator<Item = (Powers, Element)>>(terms: I) -> Self {
        Self::new(terms, Integer::ONE)
    }
}

impl Multivariate {
    /// The sum of the terms over a positive denominator.
    pub fn new(
        terms: impl IntoIterator<Item = (Powers, Element)>,
        mut denominator: Integer,
    ) -> Self {
        let mut terms = Element::collected(terms);
        if !denominator.is_one() {
            let coordinates = terms.iter().flat_map(|term| term.1.iter());
            let common = number::content(std::iter::once(&denominator).chain(coordinates));
            terms.iter_mut().for_each(|term| term.1.divide(&common));
            denominator = number::quotient(&denominator, &common);
        }
        Self { terms, denominator }
    }

    pub fn one() -> Self {
        Powers::default().into()
    }

    pub fn variable(index: usize) -> Self {
        Powers::single(index, 1).into()
    }

    /// The terms of the numerator.
    pub fn terms(&self) -> &[(Powers, Element)] {
        &self.terms
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn as_constant(&self) -> Option<Algebraic> {
        let numerator = match self.terms.as_slice() {
            [] => Element::default(),
            [(powers, c)] if powers.0.is_empty() => c.clone(),
            _ => return None,
        };
        Some(Algebraic::new(numerator, self.denominator.clone()))
    }

    pub fn vanishes_at_origin(&self) -> bool {
        self.terms.first().is_none_or(|term| !term.0.0.is_empty())
    }

    pub fn degree(&self) -> u32 {
        (self.terms.iter()).fold(0, |most, term| term.0.degree().max(most))
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        (self.terms.iter()).fold(0, |most, term| term.0.of(variable).max(most))
    }

    /// The multiplicity at the origin, which zero lacks.
    pub fn order(&self) -> Option<u32> {
        self.terms.iter().map(|term| term.0.degree()).min()
    }

    pub fn size(&self) -> Size {
        Size::of(self.terms.iter().map(|term| &term.1))
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> u64 {
        let bytes = |(powers, c): &(Powers, Element)| c.size().bytes() + 4 * powers.0.len() as u64;
        self.terms.iter().map(bytes).sum::<u64>() + self.denominator.bits() / 8
    }

    pub fn negated(mut self) -> Self {
        self.terms.iter_mut().for_each(|term| term.1.negate());
        self
    }

    /// The same up to a rational factor, with coprime integers and a positive first term.
    pub fn primitive(mut self) -> Self {
        Element::remove_content(self.terms.iter_mut().map(|term| &mut term.1));
        self.denominator = Integer::ONE;
        match self.terms.first().is_some_and(|term| term.1.is_negative()) {
            true => self.negated(),
            false => self,
        }
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let lowered = self.terms.iter().filter_map(|(powers, c)| {
            let exponent = powers.of(variable);
            let powers = powers.with(variable, exponent.checked_sub(1)?);
            Some((powers, c.scaled(&exponent.into())))
        });
        Self::new(lowered, self.denominator.clone())
    }

    pub fn sum(summands: Vec<Self>, ring: Ring<'_>) -> Result<Self> {
        let mut denominator = Integer::ONE;
        for summand in summands.iter().filter(|f| !f.denominator.is_one()) {
            (ring.budget).multiplications(1, summand.denominator.bits(), denominator.bits())?;
            denominator = number::lcm(&denominator, &summand.denominator);
            check_bits(denominator.bits())?;
        }
        let (mut terms, size) = (Vec::new(), Budget::new(Limit::ExpansionSize));
        for mut summand in summands {
            let scale = number::quotient(&denominator, &summand.denominator);
            (ring.budget).multiplications(
                summand.terms.len(),
                summand.size().bits,
                scale.bits(),
            )?;
            size.spend(summand.bytes() + summand.terms.len() as u64 * (scale.bits() / 8))?;
            (summand.terms.iter_mut()).for_each(|term| term.1.scale(&scale));
            terms.append(&mut summand.terms);
        }
        Ok(Self::new(terms, denominator))
    }

    pub fn plus(self, other: Self, ring: Ring<'_>) -> Result<Self> {
        Self::sum(vec![self, other], ring)
    }

    /// The product with an integer.
    pub fn scaled(&self, factor: i64) -> Self {
        let terms = self.terms.iter();
        let terms = terms.map(|(powers, c)| (powers.clone(), c.scaled(&factor.into())));
        Self::new(terms, self.denominator.clone())
    }

    /// Whether only the first so many variables occur.
    pub fn is_within(&self, variables: usize) -> bool {
        self.terms.iter().all(|term| term.0.0.len() <= variables)
    }

    /// The order at the origin of the restriction to the axis of a variable, unless that is zero.
    pub fn order_along(&self, variable: usize) -> Option<u32> {
        let on_axis = |term: &&(Powers, Element)| term.0.of(variable) == term.0.degree();
        let terms = self.terms.iter().filter(on_axis);
        terms.map(|term| term.0.degree()).min()
    }

    /// The polynomial whose k-th variable is the one at place k of a permutation.
    pub fn permuted(&self, permutation: &[usize]) -> Self {
        let moved = |powers: &Powers| permutation.iter().map(|&k| powers.of(k)).collect();
        let terms = self.terms.iter().map(|(m, c)| (moved(m), c.clone()));
        Self::new(terms, self.denominator.clone())
    }

    /// A form of at least its degree, with the help of a variable that does not occur.
    pub fn homogenised(&self, variable: usize, degree: u32) -> Self {
        let terms =
            (self.terms.iter()).map(|(m, c)| (m.with(variable, degree - m.degree()), c.clone()));
        Self::new(terms, self.denominator.clone())
    }

    /// The sum of the terms with some kind of monomial.
    pub fn part(&self, keeps: impl Fn(&Powers) -> bool) -> Self {
        let terms = self.terms.iter().filter(|term| keeps(&term.0));
        Self::new(terms.cloned(), self.denominator.clone())
    }

    /// The polynomial with one variable replaced, by Horner's rule.
    pub fn substituted(&self, variable: usize, image: &Self, ring: Ring<'_>) -> Result<Self> {
        let mut rows: BTreeMap<u32, Vec<(Powers, Element)>> = BTreeMap::from([(0, Vec::new())]);
        for (powers, c) in &self.terms {
            let row = rows.entry(powers.of(variable)).or_default();
            row.push((powers.with(variable, 0), c.clone()));
        }
        let (mut value, mut last) = (Self::default(), self.degree_in(variable));
        for (exponent, row) in rows.into_iter().rev() {
            value = image.power(last - exponent, ring)?.times(&value, ring)?;
            value = value.plus(Self::new(row, self.denominator.clone()), ring)?;
            last = exponent;
        }
        Ok(value)
    }

    pub fn times(&self, other: &Self, ring: Ring<'_>) -> Result<Self> {
        Limit::Degree.check(self.degree() + other.degree())?;
        let (ours, theirs) = (self.size(), other.size());
        let each = Size {
            bits: ours.bits + theirs.bits,
            length: ours.length.max(theirs.length),
        };
        check_bits(
            each.bits
                .max(self.denominator.bits() + other.denominator.bits()),
        )?;
        let mut terms: BTreeMap<Powers, Element> = BTreeMap::new();
        for (powers, a) in &self.terms {
            ring.pay(4 * other.terms.len(), ours, theirs)?;
            for (others, b) in &other.terms {
                (ring.tower).add_product(terms.entry(powers.times(others)).or_default(), a, b);
            }
            Limit::ExpansionSize.check(each.bytes().saturating_mul(terms.len() as u64))?;
        }
        let denominator = number::product(&self.denominator, &other.denominator);
        Ok(Self::new(terms, denominator))
    }

    pub fn power(&self, exponent: u32, ring: Ring<'_>) -> Result<Self> {
        Limit::Degree.check(u64::from(self.degree()) * u64::from(exponent))?;
        if let [(powers, c)] = self.terms.as_slice() {
            let c = ring.raised(
                &Algebraic::new(c.clone(), self.denominator.clone()),
                exponent,
            )?;
            let powers = powers.0.iter().map(|e| e * exponent).collect();
            return Ok(Self::new([(powers, c.numerator)], c.denominator));
        }
        // A sparse polynomial is cheaper to multiply by than its powers are to square.
        (0..exponent).try_fold(Self::one(), |power, _| self.times(&power, ring))
    }

    /// A product of powers, multiplied out.
    pub fn product(factors: &[(Self, u32)], ring: Ring<'_>) -> Result<Self> {
        (factors.iter()).try_fold(Self::one(), |product, (f, e)| {
            product.times(&f.power(*e, ring)?, ring)
        })
    }

    /// The polynomial with each variable replaced by its image. Those past the images stay.
    pub fn composed(&self, images: &[Self], ring: Ring<'_>) -> Result<Self> {
        let mut powers: Vec<BTreeMap<u32, Self>> = Vec::new();
        for (variable, image) in images.iter().enumerate() {
            let mut exponents = Vec::from_iter(self.terms.iter().map(|term| term.0.of(variable)));
            exponents.sort_unstable();
            exponents.dedup();
            let (mut known, mut last) = (BTreeMap::new(), (0, Self::one()));
            for exponent in exponents {
                let step = image.power(exponent - last.0, ring)?;
                last = (exponent, step.times(&last.1, ring)?);
                known.insert(exponent, last.1.clone());
            }
            powers.push(known);
        }
        let (mut sum, mut pending, mut held) = (Self::default(), Vec::new(), 0);
        for (monomial, c) in &self.terms {
            let kept = monomial.0.iter().enumerate();
            let kept = kept.map(|(k, &e)| if k < images.len() { 0 } else { e });
            let mut term = Self::new([(kept.collect(), c.clone())], self.denominator.clone());
            for (known, exponent) in powers.iter().zip(&monomial.0) {
                if let Some(power) = known.get(exponent).filter(|_| *exponent > 0) {
                    term = term.times(power, ring)?;
                }
            }
            held += term.terms.len();
            pending.push(term);
            if held > sum.terms.len() {
                pending.push(sum);
                (sum, held) = (Self::sum(std::mem::take(&mut pending), ring)?, 0);
            }
        }
        pending.push(sum);
        Self::sum(pending, ring)
    }

    /// The polynomial in the coordinates that vanish at the point.
    pub fn at(&self, point: &[Algebraic], ring: Ring<'_>) -> Result<Self> {
        let mut moved = self.clone();
        for (variable, value) in point.iter().enumerate().filter(|entry| !entry.1.is_zero()) {
            let mut images = Vec::from_iter((0..variable).map(Self::variable));
            images.push(Self::sum(
                vec![Self::variable(variable), value.clone().into()],
                ring,
            )?);
            moved = moved.composed(&images, ring)?;
        }
        Ok(moved)
    }

    /// The polynomial as it is shown: lowest degree first, and the first variable first among those.
    pub fn polynomial(&self, field: &Field, variables: &[Base]) -> Polynomial {
        let mut terms = Vec::from_iter(self.terms.iter().rev());
        terms.sort_by_key(|term| term.0.degree());
        let summands = terms.into_iter().map(|(powers, c)| {
            let bases = variables.iter().cloned();
            (c, bases.zip(powers.0.iter().copied()).collect())
        });
        field.sum(summands, &self.denominator)
    }
}
