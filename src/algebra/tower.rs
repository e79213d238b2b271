//! Towers of number fields, by dynamic evaluation (Della Dora, Dicrescenzo and Duval, 1985).
//!
//! Each level adjoins a root of a square-free polynomial that may be reducible, so a tower is a
//! product of fields. It is used as one field until a zero divisor turns up, and then the caller
//! starts again with each factor. Every generator is an algebraic integer, so the arithmetic needs
//! no fractions. Each level at least doubles the degree, which bounds the depth of the recursion.

use std::sync::Arc;

use num_traits::Signed;

use super::coprime::GcdDomain;
use super::element::Element;
use super::number::{self, Integer};
use super::univariate::{Univariate, UnivariateRing};
use crate::context::{Budget, Limit};
use crate::error::Error;

/// The rationals, by default, or an extension of a smaller tower.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tower(Option<Arc<Level>>);

#[derive(Debug)]
struct Level {
    base: Tower,
    /// The monic polynomial of the generator over the base.
    minimal: Univariate,
    /// The generator is this multiple of the root that was adjoined.
    scale: Integer,
    degree: usize,
    height: usize,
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

/// An algebraic number as a fraction with an integer denominator.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub numerator: Element,
    pub denominator: Integer,
}

impl Tower {
    /// The dimension over the rationals.
    pub fn degree(&self) -> usize {
        self.0.as_ref().map_or(1, |level| level.degree)
    }

    /// The number of levels.
    pub fn height(&self) -> usize {
        self.0.as_ref().map_or(0, |level| level.height)
    }

    /// A root of a square-free polynomial of positive degree, and the tower that holds it.
    pub fn adjoin(&self, polynomial: &[Element], budget: &Budget) -> Result<(Self, Root), Stop> {
        let ring = UnivariateRing::new(self, budget);
        let mut minimal = ring.normalised(polynomial.to_vec())?;
        let scale = minimal.pop().unwrap_or_default().coordinate(0);
        if let [constant] = minimal.as_slice() {
            let root = Root {
                numerator: constant.scaled(&-scale.signum()),
                denominator: scale.abs(),
            };
            return Ok((self.clone(), root));
        }
        let degree = self.degree().saturating_mul(minimal.len());
        Limit::Components.check(degree)?;
        let bits = number::power_bits(&scale, minimal.len() as u64);
        Limit::ResolverMemory.check((bits / 8).saturating_mul(degree as u64))?;
        let mut power = Integer::ONE;
        for coefficient in minimal.iter_mut().rev() {
            *coefficient = coefficient.scaled(&power);
            power *= &scale;
        }
        minimal.push(Element::one());
        let zeros = std::iter::repeat_n(Integer::ZERO, self.degree());
        let root = Root {
            numerator: zeros.chain([scale.signum()]).collect(),
            denominator: scale.abs(),
        };
        let level = Level {
            base: self.clone(),
            minimal,
            scale,
            degree,
            height: self.height() + 1,
        };
        Ok((Self(Some(Arc::new(level))), root))
    }

    /// The lowest level that holds an element with this many coordinates; none for an integer.
    fn level_of(&self, length: usize) -> Option<&Level> {
        let mut level = self.0.as_deref().filter(|_| length > 1)?;
        while length <= level.base.degree() {
            level = level.base.0.as_deref()?;
        }
        Some(level)
    }

    pub fn times(&self, a: &Element, b: &Element) -> Element {
        let mut product = Element::default();
        self.add_product(&mut product, a, b);
        product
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

    /// Pays for `count` products of elements of these heights.
    pub fn pay(&self, count: usize, heights: [u64; 2], budget: &Budget) -> Result<(), Error> {
        let each = self.degree().saturating_mul(self.degree());
        budget.multiplications(count.saturating_mul(each), heights[0], heights[1])
    }

    pub fn power(&self, base: &Element, exponent: u128, budget: &Budget) -> Result<Element, Error> {
        let Some(top_bit) = exponent.checked_ilog2() else {
            return Ok(Element::one());
        };
        let mut power = base.clone();
        for bit in (0..top_bit).rev() {
            budget.multiplications(power.len().pow(2), power.height(), power.height())?;
            power = self.times(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, base);
            }
        }
        Ok(power)
    }

    /// An element whose product with the non-zero `a` is a non-zero integer.
    pub fn inverse(&self, a: &Element, budget: &Budget) -> Result<Element, Stop> {
        let Some(level) = self.level_of(a.len()) else {
            return Ok(Element::one());
        };
        let ring = UnivariateRing::new(&level.base, budget);
        let (gcd, cofactor) = ring.extended_gcd(level.minimal.clone(), level.polynomial(a))?;
        level.expect_constant(gcd)?;
        Ok(level.element(cofactor))
    }

    /// Makes sure that the non-zero `a` is zero in none of the tower's fields.
    pub fn expect_unit(&self, a: &Element, budget: &Budget) -> Result<(), Stop> {
        let Some(level) = self.level_of(a.len()) else {
            return Ok(());
        };
        let ring = UnivariateRing::new(&level.base, budget);
        level.expect_constant(ring.gcd(&level.minimal, &level.polynomial(a))?)
    }
}

impl Level {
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
        while product.len() > degree {
            let top = product.pop().unwrap_or_default().scaled(&Integer::NEG_ONE);
            let start = product.len() - degree;
            for (ours, coefficient) in product[start..].iter_mut().zip(&self.minimal) {
                self.base.add_product(ours, &top, coefficient);
            }
        }
        self.element(product)
    }

    /// A divisor of the minimal polynomial that is not constant splits the level.
    fn expect_constant(&self, mut factor: Univariate) -> Result<(), Stop> {
        if factor.len() == 1 {
            return Ok(());
        }
        let mut power = Integer::ONE;
        for coefficient in &mut factor {
            *coefficient = coefficient.scaled(&power);
            power *= &self.scale;
        }
        let height = self.height;
        Err(Stop::Split { height, factor })
    }
}
