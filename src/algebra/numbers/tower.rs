//! Towers of number fields, by dynamic evaluation (Della Dora, Dicrescenzo and Duval, 1985).
//!
//! Each level adjoins a root of a square-free polynomial that may be reducible, so a tower is a
//! product of fields. It is used as one field until a zero divisor turns up, and then the caller
//! starts again with each factor. Every generator is an algebraic integer, so the arithmetic needs
//! no fractions. Each level at least doubles the degree, which bounds the depth of the recursion.

use std::sync::Arc;

use num_traits::Signed;

use super::algebraic::Algebraic;
use super::element::{Element, Size};
use super::number::{self, Integer};
use crate::algebra::factoring::coprime::GcdDomain;
use crate::algebra::modular::{Algebra, Prime};
use crate::algebra::polynomials::univariate::Univariate;
use crate::context::{Budget, Limit};
use crate::error::Error;

/// The rationals, by default, or an extension of a smaller tower.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tower(Option<Arc<Level>>);

#[derive(Debug, PartialEq, Eq)]
struct Level {
    base: Tower,
    /// The monic polynomial of the generator over the base.
    minimal: Univariate,
    /// The generator is this multiple of the root that was adjoined.
    scale: Integer,
    degree: usize,
    height: usize,
    /// Whether this level and all below it are known to be fields.
    is_field: bool,
}

/// Why a computation in a tower did not finish.
#[derive(Debug)]
pub(crate) enum Stop {
    /// The polynomial that gave the tower of this height has this proper factor.
    Split {
        height: usize,
        factor: Univariate,
    },
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// For a tower that is known to be a field.
impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::Split { .. } => Self::internal("a number field has a zero divisor"),
            Stop::Error(error) => error,
        }
    }
}

/// A tower, with the budget that arithmetic in it and in its polynomials is paid from.
#[derive(Clone, Copy)]
pub(crate) struct Ring<'a> {
    pub tower: &'a Tower,
    pub budget: &'a Budget,
}

impl Tower {
    /// The dimension over the rationals.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.as_ref().map_or(1, |level| level.degree)
    }

    /// The number of levels.
    pub fn height(&self) -> usize {
        self.0.as_ref().map_or(0, |level| level.height)
    }

    /// The lowest level that holds an element with this many coordinates; none for an integer.
    fn level_of(&self, length: usize) -> Option<&Level> {
        self.part(length).0.as_deref()
    }

    pub fn times(&self, a: &Element, b: &Element) -> Element {
        if let ([a], [b]) = (&**a, &**b) {
            return number::product(a, b).into();
        }
        let mut product = Element::default();
        self.add_product(&mut product, a, b);
        product
    }

    /// Multiplies `a` by `b` in place.
    pub fn multiply(&self, a: &mut Element, b: &Element) {
        match &**b {
            [factor] => a.scale(factor),
            _ => *a = self.times(a, b),
        }
    }

    /// Adds `a` times `b` to `sum`.
    pub fn add_product(&self, sum: &mut Element, a: &[Integer], b: &[Integer]) {
        let level = match (a, b) {
            ([], _) | (_, []) => return,
            ([factor], other) | (other, [factor]) => return sum.add_multiple(other, factor),
            _ => self.level_of(a.len().max(b.len())),
        };
        if let Some(level) = level {
            sum.add_multiple(&level.times(a, b), &Integer::ONE);
        }
    }

    /// Whether the elements with this many coordinates lie in a part that is known to be a field.
    pub fn is_field_up_to(&self, length: usize) -> bool {
        self.level_of(length).is_none_or(|level| level.is_field)
    }

    /// The least tower that holds the elements with this many coordinates.
    pub fn part(&self, length: usize) -> &Self {
        let mut part = self;
        while let Some(level) = part
            .0
            .as_ref()
            .filter(|level| length <= level.base.degree())
        {
            part = &level.base;
        }
        part
    }

    /// The tower below the top level, and the polynomial whose root that level adjoins.
    pub fn top(&self) -> Option<(&Self, Univariate)> {
        (self.0.as_ref()).map(|level| (&level.base, level.in_root(level.minimal.clone())))
    }

    /// That root, or 0 for the rationals.
    pub fn top_root(&self) -> Algebraic {
        let root = |level: &Arc<Level>| {
            Algebraic::new(Element::basis(level.base.degree()), level.scale.clone())
        };
        self.0.as_ref().map_or_else(Algebraic::default, root)
    }

    /// The value at that root of a polynomial over the level below, of lower degree than the root's.
    pub fn at_top_root(&self, polynomial: &[Element]) -> Algebraic {
        let Some(level) = &self.0 else {
            return polynomial
                .first()
                .map_or_else(Algebraic::default, |constant| constant.clone().into());
        };
        // Read backwards, it is a polynomial in the reciprocal.
        let mut scaled = level.in_root(polynomial.iter().rev().cloned().collect());
        scaled.reverse();
        Algebraic::new(
            level.element(scaled),
            level.scale.pow(polynomial.len().saturating_sub(1) as u32),
        )
    }

    /// An element as a polynomial in that root.
    pub fn in_top_root(&self, element: &Element) -> Univariate {
        (self.0.as_ref()).map_or_else(
            || vec![element.clone()],
            |level| level.in_root(level.polynomial(element)),
        )
    }

    fn levels(&self) -> Vec<&Level> {
        let mut levels = Vec::from_iter(std::iter::successors(self.0.as_deref(), |level| {
            level.base.0.as_deref()
        }));
        levels.reverse();
        levels
    }

    /// The monic polynomial of each generator, the lowest level first.
    pub fn minimal_polynomials(&self) -> Vec<&[Element]> {
        Vec::from_iter(self.levels().iter().map(|level| &level.minimal[..]))
    }

    pub fn modulo(&self, prime: Prime) -> Algebra {
        Algebra::new(prime, &self.minimal_polynomials())
    }

    /// A norm that is at least every coordinate, and at most multiplicative. It gives each generator
    /// a weight at which the top term of its polynomial outweighs all the others together.
    pub fn norm(&self, element: &[Integer]) -> Integer {
        let Some(level) = self.level_of(element.len()) else {
            return element.iter().map(Signed::abs).sum();
        };
        let coefficients = element.chunks(level.base.degree()).rev();
        coefficients.fold(Integer::ZERO, |sum, c| {
            (sum << level.weight()) + level.base.norm(c)
        })
    }

    /// The bits of the sum of the norms. It bounds the sum of the absolute values in any embedding.
    pub fn norm_bits<'a>(&self, elements: impl IntoIterator<Item = &'a Element>) -> u64 {
        let norms = elements.into_iter().map(|element| self.norm(element));
        norms.sum::<Integer>().bits()
    }
}

impl<'a> Ring<'a> {
    pub fn new(tower: &'a Tower, budget: &'a Budget) -> Self {
        Self { tower, budget }
    }

    /// A root of a square-free polynomial of positive degree, and the tower that holds it.
    pub fn adjoin(
        self,
        polynomial: &[Element],
        is_irreducible: bool,
    ) -> Result<(Tower, Algebraic), Stop> {
        let base = self.tower;
        let mut minimal = self.normalised(polynomial.to_vec())?;
        let leading = minimal
            .pop()
            .ok_or_else(|| Error::internal("zero has no root"))?;
        let scale = leading.coordinate(0);
        if let [constant] = minimal.as_slice() {
            return Ok((base.clone(), Algebraic::new(constant.clone(), -scale)));
        }
        let degree = base.degree().saturating_mul(minimal.len());
        Limit::Components.check(degree)?;
        let bits = number::power_bits(&scale, minimal.len() as u64);
        Limit::ResolverMemory.check((bits / 8).saturating_mul(degree as u64))?;
        let mut power = Integer::ONE;
        for coefficient in minimal.iter_mut().rev() {
            self.pay(
                1,
                coefficient.size(),
                Size {
                    bits: power.bits(),
                    length: 1,
                },
            )?;
            *coefficient = coefficient.scaled(&power);
            power *= &scale;
        }
        minimal.push(Element::one());
        let level = Level {
            base: base.clone(),
            minimal,
            scale,
            degree,
            height: base.height() + 1,
            is_field: is_irreducible && base.is_field_up_to(base.degree()),
        };
        let tower = Tower(Some(Arc::new(level)));
        let root = tower.top_root();
        Ok((tower, root))
    }

    /// Pays for `count` products of elements of these sizes.
    #[inline]
    pub fn pay(self, count: usize, a: Size, b: Size) -> Result<(), Error> {
        // As many products again bring the result back into the basis.
        let each = if a.length.min(b.length) > 1 {
            2 * a.length.saturating_mul(b.length)
        } else {
            a.length.max(b.length)
        };
        self.budget
            .multiplications(count.saturating_mul(each), a.bits, b.bits)
    }

    /// An element whose product with the non-zero `a` is a non-zero integer.
    pub fn inverse(self, a: &Element) -> Result<Element, Stop> {
        let Some(level) = self.tower.level_of(a.len()) else {
            return Ok(Element::one());
        };
        let ring = Ring::new(&level.base, self.budget);
        let (gcd, cofactor) = ring.extended_gcd(level.minimal.clone(), level.polynomial(a))?;
        level.expect_constant(gcd)?;
        Ok(level.element(cofactor))
    }

    /// Makes sure that the non-zero `a` is zero in none of the tower's fields.
    pub fn expect_unit(self, a: &Element) -> Result<(), Stop> {
        let Some(level) = self.tower.level_of(a.len()).filter(|level| !level.is_field) else {
            return Ok(());
        };
        let ring = Ring::new(&level.base, self.budget);
        level.expect_constant(ring.gcd(&level.minimal, &level.polynomial(a))?)
    }
}

impl Level {
    /// The logarithm of the generator's weight in [`Tower::norm`]. Each lower term weighs at most
    /// half of what the term above it may.
    fn weight(&self) -> u64 {
        let lower = self.minimal.iter().rev().zip(0..).skip(1);
        lower.fold(0, |most, (c, gap)| {
            most.max(1 + self.base.norm(c).bits().div_ceil(gap))
        })
    }

    /// A polynomial in the generator as one in the root that was adjoined.
    fn in_root(&self, mut polynomial: Univariate) -> Univariate {
        let mut power = Integer::ONE;
        for coefficient in &mut polynomial {
            *coefficient = coefficient.scaled(&power);
            power *= &self.scale;
        }
        polynomial
    }

    /// An element as a polynomial in the generator.
    fn polynomial(&self, element: &[Integer]) -> Univariate {
        let chunks = element.chunks(self.base.degree());
        chunks.map(|c| c.iter().cloned().collect()).collect()
    }

    /// The value at the generator of a polynomial of lower degree than the minimal one.
    fn element(&self, polynomial: Univariate) -> Element {
        let width = self.base.degree();
        (polynomial.iter())
            .flat_map(|coefficient| (0..width).map(|k| coefficient.coordinate(k)))
            .collect()
    }

    fn times(&self, a: &[Integer], b: &[Integer]) -> Element {
        let (a, b) = (self.polynomial(a), self.polynomial(b));
        let mut product = vec![Element::default(); a.len() + b.len() - 1];
        for (i, ours) in a.iter().enumerate().filter(|term| !term.1.is_zero()) {
            for (j, theirs) in b.iter().enumerate() {
                self.base.add_product(&mut product[i + j], ours, theirs);
            }
        }
        let degree = self.minimal.len() - 1;
        for start in (0..product.len().saturating_sub(degree)).rev() {
            let mut top = product.remove(start + degree);
            top.negate();
            for (ours, coefficient) in product[start..].iter_mut().zip(&self.minimal) {
                self.base.add_product(ours, &top, coefficient);
            }
        }
        self.element(product)
    }

    /// A divisor of the minimal polynomial that is not constant splits the level.
    fn expect_constant(&self, factor: Univariate) -> Result<(), Stop> {
        if factor.len() == 1 {
            return Ok(());
        }
        let (height, factor) = (self.height, self.in_root(factor));
        Err(Stop::Split { height, factor })
    }
}
