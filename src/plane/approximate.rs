//! Algebraic numbers as decimals, for people. Nothing is decided from them.
//!
//! Each generator of the field gets a root of its polynomial by Newton's method in fixed point. The
//! precision doubles until the values stand still, since long coefficients cancel almost wholly.

use std::collections::BTreeMap;

use num_traits::{Signed, ToPrimitive, Zero};

use crate::algebra::{Base, Field, Integer, Polynomial, Rational};
use crate::context::{self, Budget, Limit};
use crate::error::Result;

/// The operations after which a point is left without decimals.
const ALLOWANCE: u64 = 1_000_000_000;

/// The real and the imaginary part, each times 2 to the precision.
type Complex = [Integer; 2];

struct Arithmetic<'a> {
    bits: u64,
    budget: &'a Budget,
    /// The powers of each letter so far.
    powers: BTreeMap<&'a str, Vec<Complex>>,
}

fn height(z: &Complex) -> u64 {
    z[0].bits().max(z[1].bits())
}

fn norm([a, b]: &Complex) -> Integer {
    a * a + b * b
}

fn plus([a, b]: Complex, [c, d]: &Complex) -> Complex {
    [a + c, b + d]
}

impl Arithmetic<'_> {
    fn rational(&self, number: &Rational) -> Complex {
        [
            (number.numer() << self.bits) / number.denom(),
            Integer::ZERO,
        ]
    }

    fn one(&self) -> Complex {
        [Integer::ONE << self.bits, Integer::ZERO]
    }

    fn times(&self, z: &Complex, w: &Complex) -> Result<Complex> {
        self.budget.multiplications(8, height(z), height(w))?;
        let ([a, b], [c, d]) = (z, w);
        Ok([a * c - b * d, a * d + b * c].map(|part| part >> self.bits))
    }

    fn over(&self, [a, b]: &Complex, w: &Complex) -> Option<Complex> {
        let ([c, d], below) = (w, Some(norm(w)).filter(|norm| !norm.is_zero())?);
        Some([a * c + b * d, b * c - a * d].map(|part| (part << self.bits) / &below))
    }

    /// Brackets are at most three deep.
    fn value(&self, polynomial: &Polynomial) -> Result<Complex> {
        let mut sum = Complex::default();
        for term in polynomial.terms() {
            let mut product = self.rational(term.coefficient());
            for (base, exponent) in term.powers() {
                product = match base {
                    Base::Letter(letter) => {
                        self.times(&product, &self.powers[&**letter][*exponent as usize])?
                    }
                    Base::Sum(inner) => self.times(&product, &self.value(inner)?)?,
                };
            }
            sum = plus(sum, &product);
        }
        Ok(sum)
    }

    /// The value and the derivative, by Horner's rule.
    fn horner(&self, coefficients: &[Complex], z: &Complex) -> Result<[Complex; 2]> {
        (coefficients.iter().rev()).try_fold(
            Default::default(),
            |[value, slope]: [Complex; 2], c| {
                Ok([
                    plus(self.times(&value, z)?, c),
                    plus(self.times(&slope, z)?, &value),
                ])
            },
        )
    }

    /// Where to begin. For a binomial it is the principal root, which is what a radical means.
    fn start(&self, coefficients: &[Complex]) -> Complex {
        let degree = coefficients.len() - 1;
        let scaled = |size: &Integer, angle: f64| {
            [angle.cos(), angle.sin()].map(|part| (size * (part * 1e9) as i64) / 1_000_000_000)
        };
        let is_binomial = coefficients[1..degree].iter().flatten().all(Zero::is_zero);
        let Some(power) = self
            .over(
                &coefficients[0].clone().map(|part| -part),
                &coefficients[degree],
            )
            .filter(|_| is_binomial)
        else {
            return scaled(&self.one()[0], 0.3);
        };
        let [a, b] = power.each_ref().map(|part| {
            (part / (Integer::ONE << height(&power).saturating_sub(40)))
                .to_f64()
                .unwrap_or(0.0)
        });
        let size =
            (norm(&power).sqrt() << (self.bits * (degree as u64 - 1))).nth_root(degree as u32);
        scaled(&size, b.atan2(a) / degree as f64)
    }

    /// Newton's method, with each step shortened until it lowers the absolute value.
    fn root(&self, coefficients: &[Complex], mut z: Complex) -> Result<Option<Complex>> {
        let [mut value, mut slope] = self.horner(coefficients, &z)?;
        loop {
            let Some(mut step) = self.over(&value, &slope) else {
                return Ok(None);
            };
            if height(&step) < self.bits / 4 {
                return Ok(Some(z));
            }
            loop {
                let next = plus(step.clone().map(|part| -part), &z);
                let there = self.horner(coefficients, &next)?;
                if norm(&there[0]) < norm(&value) {
                    (z, [value, slope]) = (next, there);
                    break;
                }
                if height(&step) < self.bits / 4 {
                    return Ok(None);
                }
                step = step.map(|part| part / 2);
            }
        }
    }

    fn decimal(&self, z: &Complex) -> [f64; 2] {
        z.each_ref().map(|part| {
            let shift = part.bits().saturating_sub(60);
            let size = (part.abs() >> shift).to_f64().unwrap_or(f64::NAN)
                * (shift as f64 - self.bits as f64).exp2();
            if part.is_negative() { -size } else { size }
        })
    }
}

type Fraction<'a> = (&'a Polynomial, Option<&'a Polynomial>);

/// The values at one precision. `roots` holds the generators at half of it, as far as they were found.
fn attempt(
    field: &Field,
    fractions: &[Fraction<'_>],
    bits: u64,
    roots: &mut Vec<Complex>,
    budget: &Budget,
) -> Result<Option<Vec<[f64; 2]>>> {
    let mut arithmetic = Arithmetic {
        bits,
        budget,
        powers: BTreeMap::new(),
    };
    let mut earlier = std::mem::take(roots)
        .into_iter()
        .map(|z| z.map(|part| part << (bits / 2)));
    for generator in &field.generators {
        let coefficients = generator
            .minimal
            .iter()
            .map(|c| arithmetic.value(&field.number(&c.clone().into())));
        let coefficients = coefficients.collect::<Result<Vec<_>>>()?;
        let start = earlier
            .next()
            .unwrap_or_else(|| arithmetic.start(&coefficients));
        let Some(root) = arithmetic.root(&coefficients, start)? else {
            return Ok(None);
        };
        let mut powers = vec![arithmetic.one()];
        for k in 0..coefficients.len() {
            powers.push(arithmetic.times(&powers[k], &root)?);
        }
        arithmetic.powers.insert(&generator.letter, powers);
        roots.push(root);
    }
    let mut values = vec![[0.0; 2]; fractions.len()];
    for (value, &(numerator, denominator)) in values.iter_mut().zip(fractions) {
        let below = denominator.map_or(Ok(arithmetic.one()), |polynomial| {
            arithmetic.value(polynomial)
        })?;
        // A number that is not zero must have enough digits above the last place.
        let is_resolved = |z: &Complex| numerator.terms().is_empty() || height(z) > bits / 2;
        let Some(z) = arithmetic
            .over(&arithmetic.value(numerator)?, &below)
            .filter(is_resolved)
        else {
            return Ok(None);
        };
        *value = arithmetic.decimal(&z);
    }
    Ok(Some(values))
}

/// The real and imaginary parts of fractions in the letters of a field, under one embedding of it,
/// to about nine digits. They are `None` where they would take long to find.
#[cfg_attr(not(feature = "render"), allow(dead_code))]
pub(crate) fn values(field: &Field, fractions: &[Fraction<'_>]) -> Result<Option<Vec<[f64; 2]>>> {
    let found = context::unasked(ALLOWANCE, || {
        let budget = Budget::new(Limit::PlaneWork);
        let (mut roots, mut last) = (Vec::new(), None::<Vec<[f64; 2]>>);
        for bits in (7..15).map(|k| 1 << k) {
            let values = attempt(field, fractions, bits, &mut roots, &budget)?;
            let is_near =
                |([a, b], [c, d]): ([f64; 2], [f64; 2])| (a - c).hypot(b - d) <= 1e-10 * a.hypot(b);
            if (values.clone().zip(last))
                .is_some_and(|(values, last)| values.into_iter().zip(last).all(is_near))
            {
                return Ok(values);
            }
            last = values;
        }
        Ok(None)
    })?;
    Ok(found.flatten())
}
