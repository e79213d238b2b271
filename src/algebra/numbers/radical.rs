//! Principal roots of numbers, which enlarge a field where they must.
//!
//! A root of a rational number is a positive real number, or i times one. By a theorem of
//! Besicovitch and Mordell such numbers are linearly independent over Q unless the quotient of two
//! is rational. So every relation between them is found by multiplying, with no approximation.

use num_integer::Integer as _;
use num_traits::{One, Signed};

use super::algebraic::Algebraic;
use super::element::Element;
use super::field::{Field, Radical};
use super::number::{self, Integer, Rational};
use super::tower::Ring;
use crate::algebra::factoring::factor::irreducible_factors;
use crate::context::{Budget, Limit, check_bits};
use crate::error::{Error, Result};

/// A product of roots of rational numbers.
#[derive(Clone)]
struct Surd {
    /// The power of i in it.
    turns: u32,
    /// Its absolute value, to a power that all the surds at hand share.
    size: Rational,
}

impl Surd {
    fn new(radicand: &Rational, index: u32, power: u32) -> Result<Self> {
        let exponent = power / index;
        let raise = |part: &Integer| {
            check_bits(number::power_bits(part, exponent.into())).map(|()| part.abs().pow(exponent))
        };
        Ok(Self {
            turns: radicand.is_negative().into(),
            size: Rational::new_raw(raise(radicand.numer())?, raise(radicand.denom())?),
        })
    }

    fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let (a, b) = (&self.size, &other.size);
        let bits = number::height([a.numer(), a.denom(), b.numer(), b.denom()]);
        check_bits(bits)?;
        budget.multiplications(8, bits, bits)?;
        Ok(Self {
            turns: (self.turns + other.turns) % 4,
            size: number::ratio(a.numer() * b.numer(), a.denom() * b.denom()),
        })
    }

    fn reciprocal(&self) -> Self {
        Self {
            turns: (4 - self.turns) % 4,
            size: self.size.recip(),
        }
    }

    /// Its value, if that is rational.
    fn rational(&self, power: u32) -> Option<Rational> {
        let root =
            |part: &Integer| Some(part.nth_root(power)).filter(|root| root.pow(power) == *part);
        let size = Rational::new_raw(root(self.size.numer())?, root(self.size.denom())?);
        [Some(size.clone()), None, Some(-size), None][self.turns as usize].take()
    }
}

impl Field {
    /// The principal root of a number. If it lies outside, the field grows by a letter that is none
    /// of the `taken` ones. A root whose value would depend on a choice of embedding is refused.
    pub fn principal_root(
        &mut self,
        radicand: &Algebraic,
        index: u32,
        taken: &[String],
        budget: &Budget,
    ) -> Result<Algebraic> {
        if index == 1 || radicand.is_zero() {
            return Ok(radicand.clone());
        }
        Limit::FieldDegree.check(index)?;
        let is_same = |radical: &&Radical| radical.index == index && radical.radicand == *radicand;
        if let Some(radical) = self.radicals.iter().find(is_same) {
            return Ok(radical.value.clone());
        }
        let (degree, power) = match radicand.rational() {
            Some(rational) if rational.is_negative() && index > 2 => {
                return Err(Error::input(
                    "an ambiguous root of a negative number, on which conventions differ",
                )
                .suggest("take the sign out of the root, or write the factor I"));
            }
            Some(rational) => self.least_known_power(&rational, index, budget)?,
            None => (index, radicand.clone()),
        };
        if degree == 1 {
            return Ok(power);
        }
        let mut minimal = vec![Element::default(); degree as usize + 1];
        (minimal[0], minimal[degree as usize]) =
            (power.clone().negated().numerator, power.denominator.into());
        let value = match self
            .generators
            .iter()
            .find(|generator| generator.minimal == minimal)
        {
            // A declared letter is any root of its polynomial, so it may as well be the principal one.
            Some(generator)
                if self
                    .radicals
                    .iter()
                    .all(|radical| radical.value != generator.value) =>
            {
                generator.value.clone()
            }
            _ => {
                let is_imaginary_unit =
                    minimal == [Element::one(), Element::default(), Element::one()];
                let letter = Some("i".to_owned())
                    .filter(|i| is_imaginary_unit && !self.has_letter(i) && !taken.contains(i));
                self.adjoin_radical(
                    &letter.unwrap_or_else(|| self.fresh_letter(taken)),
                    minimal,
                    radicand,
                    budget,
                )?
            }
        };
        self.radicals.push(Radical {
            radicand: radicand.clone(),
            index,
            value: value.clone(),
            degree,
        });
        Ok(value)
    }

    fn adjoin_radical(
        &mut self,
        letter: &str,
        minimal: Vec<Element>,
        radicand: &Algebraic,
        budget: &Budget,
    ) -> Result<Algebraic> {
        Limit::FieldDegree.check(self.tower.degree().saturating_mul(minimal.len() - 1))?;
        let surds = self
            .radicals
            .iter()
            .filter(|radical| radical.radicand.rational().is_some());
        let is_proved = radicand.rational().is_some() && surds.count() == self.generators.len();
        if !is_proved
            && irreducible_factors(minimal.clone(), Ring::new(&self.tower, budget))?.len() > 1
        {
            return Err(Error::input(
                "an ambiguous root, which is tied to the numbers that the field has already",
            )
            .suggest("write it in terms of them, so that its sign is clear"));
        }
        let value;
        (*self, value) = self.adjoin(letter, &minimal, budget)?;
        Ok(value)
    }

    /// The least power of a root of a rational number that is a rational multiple of a product of
    /// the earlier roots, and the value of that power.
    fn least_known_power(
        &self,
        radicand: &Rational,
        index: u32,
        budget: &Budget,
    ) -> Result<(u32, Algebraic)> {
        let earlier = Vec::from_iter(
            self.radicals
                .iter()
                .filter_map(|radical| Some((radical.radicand.rational()?, radical))),
        );
        let power = earlier
            .iter()
            .fold(index.into(), |common: u64, (_, radical)| {
                common.lcm(&radical.index.into()).min(u32::MAX.into())
            });
        let power = crate::context::exponent(power)?;
        // One product of the earlier roots from each class modulo the rationals, with its exponents.
        let mut classes = vec![(Surd::new(&Rational::one(), 1, 1)?, Vec::new())];
        for (radicand, radical) in &earlier {
            let inverse = Surd::new(radicand, radical.index, power)?.reciprocal();
            for (mut surd, exponents) in std::mem::take(&mut classes) {
                for exponent in 0..radical.degree {
                    let next = surd.times(&inverse, budget)?;
                    classes.push((
                        std::mem::replace(&mut surd, next),
                        [&exponents[..], &[exponent]].concat(),
                    ));
                }
            }
        }
        let ring = Ring::new(&self.tower, budget);
        for degree in (1..=index).filter(|&degree| index.is_multiple_of(degree)) {
            let mut raised = Surd::new(radicand, index / degree, power)?;
            raised.turns *= degree;
            for (inverse, exponents) in &classes {
                if let Some(quotient) = raised.times(inverse, budget)?.rational(power) {
                    let mut value = Algebraic::from(quotient);
                    for ((_, radical), &exponent) in earlier.iter().zip(exponents) {
                        value = ring.product(&value, &ring.raised(&radical.value, exponent)?)?;
                    }
                    return Ok((degree, value));
                }
            }
        }
        Err(Error::internal("no power of a root is rational"))
    }
}
