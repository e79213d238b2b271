//! The Taylor shift of a polynomial in one variable.

use num_integer::Integer as _;

use super::univariate::{Univariate, trimmed};
use crate::algebra::modular::{FiniteRing, Prime, modulo};
use crate::algebra::number;
use crate::algebra::numbers::element::{Element, Size};
use crate::algebra::numbers::tower::Ring;
use crate::context::{Budget, Limit};
use crate::error::Result;

/// Splitting off a power pays if it leaves no more than one part in so many to compute.
const PARTS: usize = 8;

/// The multiplicity of the root -c modulo a prime. The true one is no higher.
fn multiplicity_modulo<R: FiniteRing>(
    finite: &R,
    f: &[&Element],
    c: &Element,
    budget: &Budget,
) -> Result<usize> {
    // f(cz) has the root -1, and to divide by z + 1 takes only subtractions in each coordinate.
    budget.spend(2 * finite.cost() * f.len() as u64)?;
    let (prime, c, mut power) = (finite.prime(), finite.image(c), finite.residue([1]));
    let mut coordinates = vec![Vec::with_capacity(f.len()); finite.degree()];
    for coefficient in f {
        let scaled = finite.product(&finite.image(coefficient), &power);
        (coordinates.iter_mut().zip(R::coordinates(&scaled))).for_each(|(all, &one)| all.push(one));
        power = finite.product(&power, &c);
    }
    let degree = f.len().saturating_sub(1);
    for multiplicity in 0..degree {
        for coordinate in &mut coordinates {
            budget.spend(f.len() as u64)?;
            let mut value = 0;
            for entry in coordinate[multiplicity..].iter_mut().rev() {
                value = prime.minus(*entry, value);
                *entry = value;
            }
            if value != 0 {
                return Ok(multiplicity);
            }
        }
    }
    Ok(degree)
}

impl Ring<'_> {
    /// f(θ + v) modulo v^count.
    pub fn shifted(self, f: Univariate, theta: &Element, count: usize) -> Result<Univariate> {
        match self.shifted_power(&f, theta, count.min(f.len()))? {
            Some(shifted) => Ok(shifted),
            None => self.horner(f, theta, count),
        }
    }

    /// By Horner's rule. Every product has the factor θ, which is short beside the binomial
    /// coefficients and the powers of the expansion.
    fn horner(self, mut f: Univariate, theta: &Element, count: usize) -> Result<Univariate> {
        let content = number::content(f.iter().flat_map(|c| c.iter()));
        (self.budget).multiplications(2 * f.len(), Size::of(&f).bits, content.bits())?;
        let mut sum: Vec<Element> = Vec::with_capacity(count.min(f.len()));
        while let Some(mut constant) = f.pop() {
            constant.divide(&content);
            if sum.len() < count {
                sum.push(Element::default());
            }
            let size = Size::of(&sum);
            Limit::ResolverMemory.check(size.bytes().saturating_mul(sum.len() as u64))?;
            self.pay(sum.len(), size, theta.size())?;
            for l in (0..sum.len()).rev() {
                let (lower, rest) = sum.split_at_mut(l);
                self.tower.multiply(&mut rest[0], theta);
                rest[0].add(lower.last().unwrap_or(&constant));
            }
        }
        sum.iter_mut().for_each(|c| c.scale(&content));
        Ok(trimmed(sum))
    }

    /// The same if f is g times a high power of h = z^q - θ^q. The power is divisible by that of v,
    /// and so nearly all that Horner's rule would find is zero.
    fn shifted_power(
        self,
        f: &[Element],
        theta: &Element,
        count: usize,
    ) -> Result<Option<Univariate>> {
        if count < 2 * PARTS || PARTS * PARTS * count < f.len() {
            return Ok(None);
        }
        let order = f.iter().take_while(|c| c.is_zero()).count();
        let exponents = (order..f.len()).filter(|&j| !f[j].is_zero());
        let q = exponents.fold(0, |q, j| q.gcd(&(j - order))).max(1);
        let mut constant = self.power(theta, q as u128)?;
        constant.negate();
        let terms = Vec::from_iter(f[order..].iter().step_by(q));
        self.pay(terms.len(), Size::of(f), Size::default())?;
        let m = modulo!(self.tower, Prime::LARGEST, finite => multiplicity_modulo(finite, &terms, &constant, self.budget))?;
        let rest = count.saturating_sub(m);
        if PARTS * rest.max(terms.len() - m) > count {
            return Ok(None);
        }
        let (mut g, remainder) = self.divide(f, self.binomial_power(q, &constant, m)?)?;
        if !remainder.is_empty() {
            return Ok(None);
        }
        g.iter_mut().for_each(Element::negate);

        let h = self.horner(self.binomial_power(q, &constant, 1)?, theta, rest + 1)?;
        let (mut product, mut square) = (
            self.horner(g, theta, rest)?,
            Vec::from_iter(h.into_iter().skip(1)),
        );
        for bit in 0..usize::BITS - m.leading_zeros() {
            if bit > 0 {
                square = self.truncated_product(&square, &square, rest)?;
            }
            if m >> bit & 1 == 1 {
                product = self.truncated_product(&product, &square, rest)?;
            }
        }
        let zeros = std::iter::repeat_n(Element::default(), m);
        Ok(Some(trimmed(zeros.chain(product).collect())))
    }

    /// (z^q + constant)^m.
    fn binomial_power(self, q: usize, constant: &Element, m: usize) -> Result<Univariate> {
        let (mut expansion, mut power) = (vec![Element::default(); q * m + 1], Element::one());
        let size = Budget::new(Limit::ResolverMemory);
        for (c, binomial) in
            (expansion.iter_mut().rev().step_by(q)).zip(number::binomials(m as u64))
        {
            *c = self.times(&power, &binomial.into())?;
            size.spend(c.size().bytes())?;
            power = self.times(&power, constant)?;
        }
        Ok(expansion)
    }

    fn truncated_product(self, a: &[Element], b: &[Element], count: usize) -> Result<Univariate> {
        let mut product = Univariate::new();
        self.add_product(&mut product, a, b)?;
        product.truncate(count);
        Ok(trimmed(product))
    }
}
