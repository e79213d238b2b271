//! A tower of number fields modulo a prime.

use smallvec::{SmallVec, smallvec};

use super::dense;
use super::matrix::Matrix;
use super::prime::Prime;
use super::ring::{FiniteRing, Halt};
use crate::algebra::numbers::element::Element;
use crate::context::{Budget, Limit};

/// From so many coordinates that are not zero on, it is quicker to treat them all alike.
const DENSE: usize = 8;

/// A residue is its coordinates in the power basis of the tower, with all its zeros.
pub(crate) struct Algebra {
    prime: Prime,
    degree: usize,
    /// The algebra below, and the monic polynomial of the generator over it.
    level: Option<(Box<Self>, Vec<Vec<u64>>)>,
    /// The first power of the generator that is not in the basis.
    power: Vec<u64>,
}

impl Algebra {
    /// The algebra with these monic polynomials, the lowest level first.
    pub fn new(prime: Prime, levels: &[&[Element]]) -> Self {
        let field = Self {
            prime,
            degree: 1,
            level: None,
            power: Vec::new(),
        };
        levels.iter().fold(field, |base, minimal| {
            let minimal = Vec::from_iter(minimal.iter().map(|c| base.image(c)));
            let degree = base.degree * (minimal.len() - 1);
            let lower = minimal.iter().flatten().take(degree);
            Self {
                prime,
                degree,
                power: lower.map(|&c| prime.minus(0, c)).collect(),
                level: Some((Box::new(base), minimal)),
            }
        })
    }

    fn basis(&self, place: usize) -> Vec<u64> {
        self.residue((0..=place).map(|k| u64::from(k == place)))
    }

    /// The matrix of the product with a residue.
    pub fn matrix(&self, residue: Vec<u64>) -> Matrix {
        // The generator of a level comes right after the basis of the level below. The lowest
        // is the cheapest to multiply by.
        let levels = Vec::from_iter(std::iter::successors(Some(self), |ring| {
            Some(&*ring.level.as_ref()?.0)
        }));
        let (degree, mut columns) = (self.degree, residue);
        for place in 1..degree {
            let Some(&[level, base]) = levels.windows(2).find(|pair| place % pair[1].degree == 0)
            else {
                break;
            };
            let (width, start) = (base.degree, columns.len());
            columns.extend_from_within(start - width * degree..start - (width - 1) * degree);
            for part in columns[start..].chunks_mut(level.degree) {
                part.rotate_right(width);
                let top = SmallVec::<[u64; 16]>::from_slice(&part[..width]);
                part[..width].fill(0);
                match top[..] {
                    [constant] => self.prime.add_multiple(part, &level.power, constant),
                    _ => (part.chunks_mut(width).zip(level.power.chunks(width)))
                        .for_each(|(sum, c)| base.add_product(sum, &top, c)),
                }
            }
        }
        Matrix::of_columns(self.prime, degree, &columns)
    }

    /// Those of the members of the basis after 1, up to a count.
    pub fn basis_matrices(&self, count: usize) -> Vec<Matrix> {
        Vec::from_iter((1..count).map(|place| self.matrix(self.basis(place))))
    }

    /// Adds `a` times `b` to `sum`. All three have all their coordinates.
    fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        let prime = self.prime;
        let Some((base, _)) = &self.level else {
            return prime.add_multiple(sum, a, b[0]);
        };
        let width = base.degree;
        // Adds a coefficient times a polynomial over the base.
        let add = |sum: &mut [u64], factor: &[u64], polynomial: &[u64]| match factor {
            [constant, rest @ ..] if rest.iter().all(|&c| c == 0) => {
                if *constant != 0 {
                    prime.add_multiple(sum, polynomial, *constant);
                }
            }
            _ => (sum.chunks_mut(width).zip(polynomial.chunks(width)))
                .for_each(|(sum, c)| base.add_product(sum, factor, c)),
        };
        // Most factors are a generator, or lie in a lower level.
        let length = a.iter().rposition(|&c| c != 0).unwrap_or(0) / width + 1;
        let mut product: SmallVec<[u64; 16]> = smallvec![0; self.degree + (length - 1) * width];
        if width == 1 && a.iter().filter(|&&c| c != 0).count() >= DENSE {
            self.dense_product(&mut product, &a[..length], b);
            return prime.add_multiple(sum, &product, 1);
        }
        for (i, coefficient) in a.chunks(width).take(length).enumerate() {
            add(&mut product[i * width..], coefficient, b);
        }
        for top in (self.degree..product.len()).step_by(width).rev() {
            let (rest, leading) = product.split_at_mut(top);
            add(
                &mut rest[top - self.degree..],
                &leading[..width],
                &self.power,
            );
        }
        prime.add_multiple(sum, &product, 1);
    }

    /// The product in an algebra of one level, and after it the quotient by the modulus. Each
    /// coordinate is reduced twice, and not once for each term.
    fn dense_product(&self, terms: &mut [u64], a: &[u64], b: &[u64]) {
        let (prime, n) = (self.prime, self.degree);
        for k in (0..terms.len()).rev() {
            let (first, last) = ((k + 1).saturating_sub(n), n.min(k + 1));
            let convolution = |a: &[u64], b: &[u64]| {
                prime.sum((a[first..].iter().copied()).zip(b[..last].iter().rev().copied()))
            };
            let reduction = prime.minus(0, convolution(&terms[n..], &self.power));
            terms[k] = prime.minus(convolution(a, b), reduction);
        }
    }
}

impl FiniteRing for Algebra {
    type Residue = Vec<u64>;

    fn prime(&self) -> Prime {
        self.prime
    }

    fn degree(&self) -> usize {
        self.degree
    }

    fn cost(&self) -> u64 {
        200 + 8 * (self.degree as u64).pow(2)
    }

    fn residue(&self, coordinates: impl IntoIterator<Item = u64>) -> Vec<u64> {
        let padded = coordinates.into_iter().chain(std::iter::repeat(0));
        padded.take(self.degree).collect()
    }

    fn coordinates(residue: &Vec<u64>) -> &[u64] {
        residue
    }

    fn coordinates_mut(residue: &mut Vec<u64>) -> &mut [u64] {
        residue
    }

    fn product(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let weight = |residue: &[u64]| residue.iter().filter(|&&c| c != 0).count();
        let (sparse, other) = if weight(a) <= weight(b) {
            (a, b)
        } else {
            (b, a)
        };
        let mut product = vec![0; self.degree];
        if sparse[1..].iter().all(|&c| c == 0) {
            self.prime.add_multiple(&mut product, other, sparse[0]);
            return product;
        }
        self.add_product(&mut product, sparse, other);
        product
    }

    fn sum_of_products<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Vec<u64>, &'a Vec<u64>)>,
    ) -> Vec<u64> {
        let mut sum = vec![0; self.degree];
        let is_constant = |residue: &[u64]| residue[1..].iter().all(|&c| c == 0);
        for (a, b) in pairs {
            match (a, b) {
                (a, b) | (b, a) if is_constant(a) => {
                    if a[0] != 0 {
                        self.prime.add_multiple(&mut sum, b, a[0]);
                    }
                }
                _ => self.add_product(&mut sum, a, b),
            }
        }
        sum
    }

    fn reciprocal(&self, a: &Vec<u64>) -> Result<Vec<u64>, Halt> {
        let Some((base, minimal)) = self
            .level
            .as_ref()
            .filter(|_| a[1..].iter().any(|&c| c != 0))
        else {
            return Ok(self.residue([self.prime.reciprocal(&a[0])?]));
        };
        // The caller has paid for this, as for a few products.
        let budget = Budget::new(Limit::ResolverWork);
        if base.degree == 1 {
            let a = dense::trimmed::<Prime>(a.clone());
            return Ok(self.residue(dense::inverse(&self.prime, a, &minimal.concat(), &budget)?));
        }
        let a = dense::trimmed::<Self>(a.chunks(base.degree).map(Vec::from).collect());
        Ok(self.residue(dense::inverse(&**base, a, minimal, &budget)?.concat()))
    }
}

/// Evaluates `$body` with `$ring` as a tower modulo a prime. The rationals get the prime field
/// itself, whose residues are plain words.
macro_rules! modulo {
    ($tower:expr, $prime:expr, $ring:ident => $body:expr) => {
        if $tower.degree() == 1 {
            let $ring = &$prime;
            $body
        } else {
            let $ring = &$tower.modulo($prime);
            $body
        }
    };
}

pub(crate) use modulo;
