//! The irreducible factors of a polynomial over a finite field (Cantor and Zassenhaus).

use super::{Galois, Scalar};
use crate::algebra::modular::{FiniteRing, Halt, dense};
use crate::context::{Budget, Limit};

type Dense = Vec<Scalar>;

impl Galois {
    /// The monic, irreducible factors with their exponents, by degree. The order depends on the
    /// polynomial and the field alone. The degree must be below the prime.
    pub fn factors(&self, f: &[Scalar], budget: &Budget) -> Result<Vec<(Dense, usize)>, Halt> {
        let mut factors = Vec::new();
        for (part, exponent) in self.square_free_parts(f, budget)? {
            let irreducible = self.irreducible_factors(part, budget)?;
            factors.extend(irreducible.into_iter().map(|factor| (factor, exponent)));
        }
        factors.sort_by(|a, b| (a.0.len(), a).cmp(&(b.0.len(), b)));
        Ok(factors)
    }

    /// Monic, square-free and coprime factors with their exponents.
    fn square_free_parts(
        &self,
        f: &[Scalar],
        budget: &Budget,
    ) -> Result<Vec<(Dense, usize)>, Halt> {
        let monic = dense::gcd(self, f.to_vec(), Vec::new(), budget)?;
        let derivative = (1..monic.len()).map(|k| self.scaled(&monic[k], k as u64));
        let mut repeated = dense::gcd(self, monic.clone(), derivative.collect(), budget)?;
        let mut rest = dense::divide(self, monic, &repeated, budget)?.0;
        let (mut parts, mut exponent) = (Vec::new(), 0);
        while rest.len() > 1 {
            exponent += 1;
            let more = dense::gcd(self, repeated.clone(), rest.clone(), budget)?;
            parts.push((dense::divide(self, rest, &more, budget)?.0, exponent));
            (repeated, rest) = (dense::divide(self, repeated, &more, budget)?.0, more);
        }
        parts.retain(|part| part.0.len() > 1);
        Ok(parts)
    }

    /// The factors of a monic, square-free polynomial.
    fn irreducible_factors(&self, mut rest: Dense, budget: &Budget) -> Result<Vec<Dense>, Halt> {
        if rest.len() <= 2 {
            return Ok(vec![rest]);
        }
        let mut ring = Residues::new(self, rest.clone(), budget);
        let frobenius = ring.frobenius()?;
        let (mut factors, mut power) = (Vec::new(), vec![Scalar::default(), 1.into()]);
        for degree in 1.. {
            if rest.len() <= 2 * degree {
                break;
            }
            // The irreducible factors of x^(q^d) - x are those whose degree divides d.
            for _ in 0..self.degree() {
                power = ring.raised(&power, &frobenius)?;
            }
            let block = dense::gcd(self, rest.clone(), self.less_power(&power, 1), budget)?;
            rest = dense::divide(self, rest, &block, budget)?.0;
            let (mut pending, mut seed) = (vec![block], 0);
            while let Some(block) = pending.pop() {
                if block.len() == degree + 1 {
                    factors.push(block);
                } else if block.len() > 1 {
                    seed += 1;
                    let trace = ring.trace(seed, degree, &frobenius)?;
                    pending.extend(self.halves(block, trace, budget)?);
                }
            }
            ring.modulus.clone_from(&rest);
        }
        factors.extend((rest.len() > 1).then_some(rest));
        Ok(factors)
    }

    /// Parts the factors at which a residue, that lies in the prime field at each, is a square.
    fn halves(&self, block: Dense, residue: Dense, budget: &Budget) -> Result<[Dense; 2], Halt> {
        let ring = Residues::new(self, block, budget);
        let character = ring.power(&ring.reduced(residue)?, self.prime.value() / 2)?;
        let block = ring.modulus;
        let squares = dense::gcd(self, block.clone(), self.less_power(&character, 0), budget)?;
        Ok([dense::divide(self, block, &squares, budget)?.0, squares])
    }

    fn less_power(&self, f: &[Scalar], exponent: usize) -> Dense {
        let mut difference = f.to_vec();
        difference.resize(f.len().max(exponent + 1), Scalar::default());
        self.add(&mut difference[exponent], &self.integer(-1).into());
        dense::trimmed::<Self>(difference)
    }
}

/// The polynomials modulo a monic one.
struct Residues<'a> {
    field: &'a Galois,
    modulus: Dense,
    budget: &'a Budget,
}

impl<'a> Residues<'a> {
    fn new(field: &'a Galois, modulus: Dense, budget: &'a Budget) -> Self {
        Self {
            field,
            modulus,
            budget,
        }
    }

    fn reduced(&self, mut f: Dense) -> Result<Dense, Halt> {
        let degree = self.modulus.len() - 1;
        (self.budget)
            .spend(self.field.cost() * (degree * f.len().saturating_sub(degree)) as u64)?;
        while f.len() > degree
            && let Some(leading) = f.pop()
        {
            let (factor, start) = (self.field.negative(&leading), f.len() - degree);
            (f[start..].iter_mut().zip(&self.modulus))
                .for_each(|(sum, c)| self.field.add_product(sum, &factor, c));
        }
        Ok(dense::trimmed::<Galois>(f))
    }

    fn product(&self, a: &[Scalar], b: &[Scalar]) -> Result<Dense, Halt> {
        (self.budget).spend(self.field.cost() * (a.len() * b.len()) as u64)?;
        let mut product = vec![Scalar::default(); (a.len() + b.len()).saturating_sub(1)];
        for (shift, factor) in a.iter().enumerate().filter(|term| !term.1.is_zero()) {
            (product[shift..].iter_mut().zip(b))
                .for_each(|(sum, c)| self.field.add_product(sum, factor, c));
        }
        self.reduced(product)
    }

    fn power(&self, base: &[Scalar], exponent: u64) -> Result<Dense, Halt> {
        (0..exponent.ilog2())
            .rev()
            .try_fold(base.to_vec(), |power, bit| {
                let square = self.product(&power, &power)?;
                match exponent >> bit & 1 {
                    0 => Ok(square),
                    _ => self.product(&square, base),
                }
            })
    }

    /// The p-th power of each power of x.
    fn frobenius(&self) -> Result<Vec<Dense>, Halt> {
        let length = self.modulus.len();
        Limit::ResolverMemory.check(length * length * (24 + 8 * self.field.degree()))?;
        let x = [Scalar::default(), 1.into()];
        let mut powers = vec![vec![1.into()], self.power(&x, self.field.prime.value())?];
        for k in 2..length - 1 {
            powers.push(self.product(&powers[k - 1], &powers[1])?);
        }
        Ok(powers)
    }

    /// The p-th power, from those of the powers of x modulo a multiple of the modulus.
    fn raised(&self, f: &[Scalar], frobenius: &[Dense]) -> Result<Dense, Halt> {
        (self.budget).spend(self.field.cost() * (f.len() * frobenius.len()) as u64)?;
        let mut power = vec![Scalar::default(); frobenius.len()];
        for (c, image) in f.iter().zip(frobenius) {
            let c = self.field.frobenius(c);
            (power.iter_mut().zip(image)).for_each(|(sum, d)| self.field.add_product(sum, &c, d));
        }
        self.reduced(power)
    }

    /// The trace to the prime field of a random residue, at the factors of this degree.
    fn trace(&self, seed: u64, degree: usize, frobenius: &[Dense]) -> Result<Dense, Halt> {
        let field = self.field;
        let mut random = field.prime.scattered(seed);
        let coefficient = |_| field.residue(random.by_ref().take(field.degree()));
        let mut conjugate = self.reduced((0..2 * degree).map(coefficient).collect())?;
        let mut trace = vec![Scalar::default(); self.modulus.len()];
        for _ in 0..degree * field.degree() {
            (trace.iter_mut().zip(&conjugate)).for_each(|(sum, c)| field.add(sum, c));
            conjugate = self.raised(&conjugate, frobenius)?;
        }
        Ok(dense::trimmed::<Galois>(trace))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::modular::Prime;

    #[test]
    fn a_polynomial_splits_in_the_tower_of_its_roots() {
        let budget = Budget::new(Limit::ResolverWork);
        for (seed, prime) in (0..8).zip(Prime::descending()) {
            let mut f = Vec::from_iter(prime.scattered(seed).take(6).map(Scalar::from));
            f.push(1.into());
            let mut field = Galois::from(prime);
            let roots = loop {
                let factors = field.factors(&f, &budget).unwrap();
                match factors.iter().find(|factor| factor.0.len() > 2) {
                    Some((factor, _)) => field = field.adjoin(factor).unwrap().0,
                    None => break factors,
                }
            };
            let product = roots.iter().fold(vec![1.into()], |product, (factor, _)| {
                dense::less_product(&field, Vec::new(), [&product, factor], &budget).unwrap()
            });
            assert_eq!(product, f);
            let root = &roots[5].0[0];
            assert_eq!(
                field.product(root, &field.reciprocal(root).unwrap()),
                1.into()
            );
        }
    }
}
