//! Finite fields that grow: each is a tower over a prime field, and holds those below it as they are.

mod roots;

use std::sync::{Arc, OnceLock};

use smallvec::{SmallVec, smallvec};

use super::dense;
use super::prime::Prime;
use super::ring::{FiniteRing, Halt};
use crate::context::{Budget, Limit};

/// The coordinates of an element in the power basis of a tower, less trailing zeros. So it is the
/// same in every field that holds it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Scalar(SmallVec<[u64; 4]>);

impl From<u64> for Scalar {
    /// The number must be below the prime.
    fn from(number: u64) -> Self {
        Self(smallvec![number]).trimmed()
    }
}

impl Scalar {
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn coordinates(&self) -> &[u64] {
        &self.0
    }

    fn trimmed(mut self) -> Self {
        self.trim();
        self
    }

    #[inline]
    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    #[inline]
    fn widened(&mut self, length: usize) -> &mut [u64] {
        if self.0.len() < length {
            self.0.resize(length, 0);
        }
        &mut self.0
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Galois {
    prime: Prime,
    top: Option<Arc<Level>>,
}

#[derive(Debug)]
struct Level {
    base: Galois,
    /// The degree over the prime field.
    degree: usize,
    /// The monic, irreducible polynomial of the generator over the base.
    minimal: Vec<Scalar>,
    /// The first power of the generator that is not in the basis, with all its coordinates.
    power: Vec<u64>,
    /// The p-th power of each element of the basis.
    frobenius: OnceLock<Vec<Scalar>>,
}

impl From<Prime> for Galois {
    fn from(prime: Prime) -> Self {
        Self { prime, top: None }
    }
}

impl Galois {
    /// The field of a root of a monic, irreducible polynomial, and that root.
    pub fn adjoin(&self, minimal: &[Scalar]) -> Result<(Self, Scalar), Halt> {
        if let [constant, _] = minimal {
            return Ok((self.clone(), self.negative(constant)));
        }
        let width = self.degree();
        let degree = width * (minimal.len() - 1);
        Limit::FieldDegree.check(degree)?;
        let mut power = vec![0; degree];
        for (place, c) in power.chunks_mut(width).zip(minimal) {
            self.prime.add_multiple(place, &c.0, self.prime.value() - 1);
        }
        let level = Level {
            base: self.clone(),
            degree,
            minimal: minimal.to_vec(),
            power,
            frobenius: OnceLock::new(),
        };
        let top = Some(Arc::new(level));
        Ok((Self { top, ..*self }, Self::basis(width)))
    }

    fn basis(place: usize) -> Scalar {
        Scalar((0..=place).map(|k| u64::from(k == place)).collect())
    }

    /// The least field of the tower whose elements have so many coordinates.
    pub fn holding(&self, length: usize) -> &Self {
        let mut field = self;
        while let Some(level) = field.top.as_ref().filter(|l| l.base.degree() >= length) {
            field = &level.base;
        }
        field
    }

    /// Adds `a` times `b` to `sum`, which has room for the least field that holds both.
    fn accumulate(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let level = match (a, &self.holding(b.len()).top) {
            ([] | [0], _) => return,
            ([_, _, ..], Some(level)) => level,
            _ => return self.prime.add_multiple(sum, b, a[0]),
        };
        let width = level.base.degree();
        if width == 1 && level.degree <= 64 {
            return self.accumulate_in_one_level(sum, a, b, &level.power);
        }
        let add = |sum: &mut [u64], factor: &[u64], polynomial: &[u64]| {
            if factor[1..].iter().all(|&c| c == 0) {
                return self.accumulate(sum, &factor[..1], polynomial);
            }
            (sum.chunks_mut(width).zip(polynomial.chunks(width)))
                .for_each(|(sum, c)| level.base.accumulate(sum, factor, c));
        };
        if a.len() <= width {
            return add(sum, a, b);
        }
        let mut product: SmallVec<[u64; 16]> = smallvec![0; 2 * level.degree - width];
        for (i, coefficient) in a.chunks(width).enumerate() {
            add(&mut product[i * width..], coefficient, b);
        }
        for top in (level.degree..product.len()).step_by(width).rev() {
            let (rest, leading) = product.split_at_mut(top);
            let rest = &mut rest[top - level.degree..];
            add(rest, &leading[..width], &level.power);
        }
        self.prime.add_multiple(sum, &product[..level.degree], 1);
    }

    /// The same above the prime field. Each coordinate is reduced once, as 128 bits hold its sum.
    fn accumulate_in_one_level(&self, sum: &mut [u64], a: &[u64], b: &[u64], power: &[u64]) {
        let add = |sums: &mut [u128], factor: u64, other: &[u64]| {
            for (sum, &c) in sums.iter_mut().zip(other) {
                *sum = sum.wrapping_add(u128::from(factor) * u128::from(c));
            }
        };
        let reduced = |wide: u128| {
            let high = (wide >> 64) as u64;
            let high = if high < self.prime.value() {
                high
            } else {
                self.prime.remainder(high.into())
            };
            self.prime
                .remainder(u128::from(high) << 64 | u128::from(wide as u64))
        };
        let mut product: SmallVec<[u128; 16]> = smallvec![0; a.len() + b.len() - 1];
        (a.iter().enumerate()).for_each(|(i, &c)| add(&mut product[i..], c, b));
        for top in (power.len()..product.len()).rev() {
            let leading = reduced(product[top]);
            add(&mut product[top - power.len()..], leading, power);
        }
        for (sum, &c) in sum.iter_mut().zip(&product).take(power.len()) {
            *sum = reduced(c + u128::from(*sum));
        }
    }

    #[inline]
    pub fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        match (a.0.as_slice(), b.0.as_slice()) {
            (&[a], &[b]) => {
                let first = &mut sum.widened(1)[0];
                *first = self.prime.times_plus(a, b, *first);
            }
            ([], _) | (_, []) => {}
            (a, b) => {
                let room = self.holding(a.len().max(b.len())).degree();
                self.accumulate(sum.widened(room), a, b);
            }
        }
        sum.trim();
    }

    /// The operations of a product of elements with so many coordinates.
    pub fn cost_of(&self, a: usize, b: usize) -> u64 {
        (12 + 6 * a * b) as u64
    }

    pub fn add(&self, sum: &mut Scalar, other: &Scalar) {
        self.add_scaled(sum, other, 1);
    }

    /// The product with an element of the prime field.
    pub fn scaled(&self, a: &Scalar, factor: u64) -> Scalar {
        let mut product = Scalar::default();
        self.add_scaled(&mut product, a, factor);
        product
    }

    pub fn negative(&self, a: &Scalar) -> Scalar {
        self.scaled(a, self.prime.value() - 1)
    }

    /// The image of an integer.
    pub fn integer(&self, number: i128) -> u64 {
        number.rem_euclid(self.prime.value().into()) as u64
    }

    pub fn power(&self, base: &Scalar, exponent: u64) -> Scalar {
        match base.0.as_slice() {
            &[base] => self.prime.power(base, exponent).into(),
            _ => dense::power(self, base, exponent),
        }
    }

    /// The p-th power, which is linear over the prime field.
    fn frobenius(&self, a: &Scalar) -> Scalar {
        let Some(level) = &self.holding(a.0.len()).top else {
            return a.clone();
        };
        let images = level.frobenius.get_or_init(|| {
            let width = level.base.degree();
            let generator = self.power(&Self::basis(width), self.prime.value());
            let lower = (0..width).map(|k| level.base.frobenius(&Self::basis(k)));
            let mut images = Vec::from_iter(lower);
            for k in width..level.degree {
                images.push(self.product(&images[k - width], &generator));
            }
            images
        });
        let mut power = Scalar::default();
        (images.iter().zip(&a.0)).for_each(|(image, &c)| self.add_scaled(&mut power, image, c));
        power
    }
}

impl FiniteRing for Galois {
    type Residue = Scalar;

    fn prime(&self) -> Prime {
        self.prime
    }

    #[inline]
    fn degree(&self) -> usize {
        self.top.as_ref().map_or(1, |level| level.degree)
    }

    fn cost(&self) -> u64 {
        self.cost_of(self.degree(), self.degree())
    }

    fn residue(&self, coordinates: impl IntoIterator<Item = u64>) -> Scalar {
        Scalar(coordinates.into_iter().collect()).trimmed()
    }

    fn coordinates(residue: &Scalar) -> &[u64] {
        &residue.0
    }

    fn coordinates_mut(residue: &mut Scalar) -> &mut [u64] {
        &mut residue.0
    }

    #[inline]
    fn product(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let mut product = Scalar::default();
        self.add_product(&mut product, a, b);
        product
    }

    fn reciprocal(&self, a: &Scalar) -> Result<Scalar, Halt> {
        let Some(level) = &self.holding(a.0.len()).top else {
            return Ok((self.prime.reciprocal(a.0.first().unwrap_or(&0))?).into());
        };
        let (base, width) = (&level.base, level.base.degree());
        let polynomial = a.0.chunks(width).map(|c| base.residue(c.iter().copied()));
        // The caller has paid for this, as for a few products.
        let budget = Budget::new(Limit::ResolverWork);
        let mut inverse = dense::inverse(base, polynomial.collect(), &level.minimal, &budget)?;
        let coordinates = inverse.iter_mut().flat_map(|c| c.widened(width).iter());
        Ok(self.residue(coordinates.copied()))
    }

    #[inline]
    fn add_scaled(&self, sum: &mut Scalar, other: &Scalar, factor: u64) {
        (self.prime).add_multiple(sum.widened(other.0.len()), &other.0, factor);
        sum.trim();
    }

    #[inline]
    fn subtract_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        self.add_product(sum, &self.negative(a), b);
    }
}
