//! Sparse polynomials in two variables over the integers of a tower.

mod division;
mod expansion;
mod translation;

use num_traits::{One, Zero};

use super::univariate::Univariate;
use crate::algebra::number::{self, Integer};
use crate::algebra::numbers::element::{Element, Size};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// The exponents of the first and the second variable.
pub(crate) type Monomial = [u32; 2];

/// The terms are sorted by monomial, and none is zero. No degree is past [`Limit::Degree`].
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bivariate(Vec<(Monomial, Element)>);

impl FromIterator<(Monomial, Element)> for Bivariate {
    fn from_iter<I: IntoIterator<Item = (Monomial, Element)>>(terms: I) -> Self {
        Self(Element::collected(terms))
    }
}

/// The monomial that is a power of one variable.
pub(crate) fn power_of(variable: usize, exponent: u32) -> Monomial {
    let mut monomial = [0, 0];
    monomial[variable] = exponent;
    monomial
}

impl Bivariate {
    pub fn one() -> Self {
        Self::monomial([0, 0])
    }

    pub fn monomial(monomial: Monomial) -> Self {
        Self(vec![(monomial, Element::one())])
    }

    pub fn variable(variable: usize) -> Self {
        Self::monomial(power_of(variable, 1))
    }

    pub fn terms(&self) -> &[(Monomial, Element)] {
        &self.0
    }

    pub fn into_terms(self) -> Vec<(Monomial, Element)> {
        self.0
    }

    pub fn vanishes_at_origin(&self) -> bool {
        self.0.first().is_none_or(|term| term.0 != [0, 0])
    }

    /// The least and the greatest `weight` of a monomial.
    fn extent(&self, weight: impl Fn(Monomial) -> u32) -> (u32, u32) {
        let mut weights = self.0.iter().map(|term| weight(term.0));
        let first = weights.next().unwrap_or(0);
        weights.fold((first, first), |(least, most), w| {
            (least.min(w), most.max(w))
        })
    }

    pub fn degree(&self) -> u32 {
        self.extent(|[i, j]| i + j).1
    }

    pub fn degree_in(&self, variable: usize) -> u32 {
        self.extent(|monomial| monomial[variable]).1
    }

    /// The multiplicity at the origin.
    pub fn order(&self) -> u32 {
        self.extent(|[i, j]| i + j).0
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Element> {
        self.0.iter().map(|term| &term.1)
    }

    /// The number of integers that it takes to write it.
    pub fn coordinates(&self) -> usize {
        self.coefficients()
            .flat_map(|c| c.iter())
            .filter(|c| !c.is_zero())
            .count()
    }

    pub fn size(&self) -> Size {
        Size::of(self.coefficients())
    }

    /// About the memory that it takes.
    pub fn bytes(&self) -> u64 {
        self.coefficients().map(|c| c.size().bytes()).sum()
    }

    /// Splits off the content, with the sign that makes the first term positive.
    pub fn primitive(mut self) -> (Integer, Self) {
        let mut content = number::content(self.coefficients().flat_map(|c| c.iter()));
        if self.0.first().is_some_and(|term| term.1.is_negative()) {
            content = -content;
        }
        if !content.is_one() {
            self.0.iter_mut().for_each(|term| term.1.divide(&content));
        }
        (content, self)
    }

    /// Splits off the greatest monomial factor.
    pub fn without_monomial(&self) -> (Monomial, Self) {
        let [a, b] = [0, 1].map(|variable| self.extent(|monomial| monomial[variable]).0);
        let terms = self.0.iter().map(|([i, j], c)| ([i - a, j - b], c.clone()));
        ([a, b], Self(terms.collect()))
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let terms = self.0.iter().filter(|term| term.0[variable] > 0);
        let lowered = terms.map(|&(mut monomial, ref coefficient)| {
            monomial[variable] -= 1;
            (
                monomial,
                coefficient.scaled(&(monomial[variable] + 1).into()),
            )
        });
        Self(lowered.collect())
    }

    /// The coefficient of each power of one variable, as a polynomial in the other.
    pub fn rows(&self, variable: usize) -> Result<Vec<Univariate>> {
        let mut rows = vec![Vec::new(); self.degree_in(variable) as usize + 1];
        let size = Budget::new(Limit::ExpansionSize);
        // Within a row, the terms come in increasing order.
        for (monomial, coefficient) in &self.0 {
            let (row, place) = (
                &mut rows[monomial[variable] as usize],
                monomial[1 - variable] as usize,
            );
            size.spend(((place + 1 - row.len()) * size_of::<Element>()) as u64)?;
            row.resize(place, Element::default());
            row.push(coefficient.clone());
        }
        Ok(rows)
    }

    /// The same terms with other monomials.
    fn rearranged(&self, moved: impl Fn(&mut Monomial)) -> Self {
        let mut terms = self.0.clone();
        terms.iter_mut().for_each(|term| moved(&mut term.0));
        terms.into_iter().collect()
    }

    /// The polynomial with its variables exchanged.
    pub fn transposed(&self) -> Self {
        self.rearranged(|monomial| monomial.reverse())
    }

    /// The numerator that it has in the reciprocal of a variable.
    pub fn reversed(&self, variable: usize) -> Self {
        let degree = self.degree_in(variable);
        self.rearranged(|monomial| monomial[variable] = degree - monomial[variable])
    }

    /// The greatest k for which it is a polynomial in the k-th power of a variable, and that polynomial.
    pub fn deflated(&self, variable: usize) -> (u32, Self) {
        let exponents = self.0.iter().map(|term| term.0[variable]);
        let k = exponents.fold(0, num_integer::gcd).max(1);
        (k, self.rearranged(|monomial| monomial[variable] /= k))
    }

    /// A polynomial in one of the variables.
    pub fn in_variable(variable: usize, polynomial: &[Element]) -> Self {
        let terms = (0..).zip(polynomial).filter(|term| !term.1.is_zero());
        Self(
            terms
                .map(|(k, c)| (power_of(variable, k), c.clone()))
                .collect(),
        )
    }

    /// The two of three things that are left without one.
    pub fn others<T>([a, b, c]: [T; 3], without: usize) -> [T; 2] {
        match without {
            0 => [b, c],
            1 => [a, c],
            _ => [a, b],
        }
    }

    /// The polynomial homogenised with a third variable, and then with one of the three set to 1.
    pub fn in_chart(&self, chart: usize) -> Self {
        self.form_in_chart(self.degree(), chart)
    }

    /// The same, homogenised to a degree that may be higher than its own.
    pub fn form_in_chart(&self, degree: u32, chart: usize) -> Self {
        let moved = |([i, j], c): &(Monomial, Element)| {
            (Self::others([*i, *j, degree - i - j], chart), c.clone())
        };
        self.0.iter().map(moved).collect()
    }

    /// The product with an integer that is not zero.
    pub fn scaled(&self, factor: &Integer) -> Self {
        Self(self.0.iter().map(|(m, c)| (*m, c.scaled(factor))).collect())
    }
}
