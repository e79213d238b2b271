//! Scaling the monomials of a lattice by a character, which spares taking roots of numbers (Duval).

use num_integer::Integer as _;

use super::lattice::Lattice;
use super::series::{EXACT, Exponent, Series, Truncated, plus};
use crate::algebra::modular::{FiniteRing, Galois, Halt, Scalar};

/// A homomorphism from a lattice to the units of a field.
#[derive(Clone)]
pub(super) struct Twist {
    lattice: Lattice,
    /// For each vector of the lattice's basis, its value and the inverse of that.
    values: [[Scalar; 2]; 2],
}

fn power(field: &Galois, value: &[Scalar; 2], exponent: i64) -> Scalar {
    field.power(&value[usize::from(exponent < 0)], exponent.unsigned_abs())
}

impl Twist {
    pub fn trivial(lattice: Lattice) -> Self {
        let values = [(); 2].map(|()| [(); 2].map(|()| 1.into()));
        Self { lattice, values }
    }

    /// A twist after which ξ times a monomial is an e-th power, and the coefficient of its root.
    /// The exponent of that root must have the order e modulo the lattice.
    pub fn for_root(
        lattice: Lattice,
        xi: Scalar,
        (root, e): (Exponent, i64),
        field: &Galois,
    ) -> Result<(Self, Scalar), Halt> {
        let xi = [xi.clone(), field.reciprocal(&xi)?];
        let [i, j] = lattice.coordinates(root.map(|entry| entry * e));
        let bezout = i.extended_gcd(&j);
        let factor = -bezout.gcd.extended_gcd(&e).x;
        let [a, b] = [bezout.x, bezout.y].map(|entry| (entry % e * factor).rem_euclid(e));
        let whole =
            (i128::from(a) * i128::from(i) + i128::from(b) * i128::from(j) + 1) / i128::from(e);
        let values = [a, b].map(|k| [k, -k].map(|k| power(field, &xi, k)));
        Ok((Self { lattice, values }, power(field, &xi, whole as i64)))
    }

    fn pair(&self, exponent: Exponent, field: &Galois) -> [Scalar; 2] {
        [exponent, exponent.map(|entry| -entry)].map(|exponent| self.of(exponent, field))
    }

    fn of(&self, exponent: Exponent, field: &Galois) -> Scalar {
        let [i, j] = self.lattice.coordinates(exponent);
        field.product(
            &power(field, &self.values[0], i),
            &power(field, &self.values[1], j),
        )
    }

    /// This twist and then one of a finer lattice, whose exponents are multiplied by `scale`.
    pub fn then(&self, next: &Self, scale: i64, field: &Galois) -> Self {
        let value = |k: usize| {
            let more = next.pair(self.lattice.basis()[k].map(|entry| entry * scale), field);
            [0, 1].map(|side| field.product(&self.values[k][side], &more[side]))
        };
        let (lattice, values) = (self.lattice, [0, 1].map(value));
        Self { lattice, values }
    }

    /// The same on the integer exponents of two monomials that make a basis.
    pub fn in_basis(&self, basis: [Exponent; 2], field: &Galois) -> Self {
        let values = basis.map(|exponent| self.pair(exponent, field));
        Self {
            lattice: Lattice::WHOLE,
            values,
        }
    }

    pub fn inverse(mut self) -> Self {
        self.values.iter_mut().for_each(|value| value.reverse());
        self
    }

    /// The image of a series times a monomial, over that monomial.
    pub fn applied(
        &self,
        f: &Series,
        shift: Exponent,
        ring: Truncated<'_>,
    ) -> Result<Series, Halt> {
        if self.values.iter().all(|value| value[0] == 1.into()) {
            return Ok(f.clone());
        }
        ring.budget
            .spend(30 * ring.field.cost() * f.terms().len() as u64)?;
        let image = |(e, c): &(Exponent, Scalar)| {
            (
                *e,
                ring.field.product(c, &self.of(plus(*e, shift), ring.field)),
            )
        };
        ring.within(EXACT).sum(f.terms().iter().map(image))
    }
}
