//! Products, quotients and powers of algebraic numbers.

use super::algebraic::Algebraic;
use super::element::Element;
use super::number::{self, Integer};
use super::root_basis::InRoot;
use super::tower::Ring;
use crate::context::check_bits;
use crate::error::Result;

impl Ring<'_> {
    pub fn times(self, a: &Element, b: &Element) -> Result<Element> {
        self.pay(1, a.size(), b.size())?;
        Ok(self.tower.times(a, b))
    }

    pub fn power(self, base: &Element, exponent: u128) -> Result<Element> {
        let Some(top_bit) = exponent.checked_ilog2() else {
            return Ok(Element::one());
        };
        let mut power = base.clone();
        for bit in (0..top_bit).rev() {
            power = self.times(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, base)?;
            }
        }
        Ok(power)
    }

    /// The fraction in lowest terms, for which a gcd is paid.
    fn fraction(self, numerator: Element, denominator: Integer) -> Result<Algebraic> {
        self.budget
            .multiplications(3, numerator.height(), denominator.bits())?;
        Ok(Algebraic::new(numerator, denominator))
    }

    pub fn product(self, a: &Algebraic, b: &Algebraic) -> Result<Algebraic> {
        if let Some(field) = InRoot::of(&[&a.numerator, &b.numerator], self) {
            return field.product(a, b);
        }
        self.fraction(
            self.times(&a.numerator, &b.numerator)?,
            number::product(&a.denominator, &b.denominator),
        )
    }

    /// The reciprocal of a number that is not zero, in a field.
    pub fn reciprocal(self, a: &Algebraic) -> Result<Algebraic> {
        if let Some(field) = InRoot::of(&[&a.numerator], self) {
            return field.reciprocal(a);
        }
        let inverse = self.inverse(&a.numerator)?;
        let integer = self.times(&inverse, &a.numerator)?.coordinate(0);
        self.fraction(inverse.scaled(&a.denominator), integer)
    }

    /// A power that is within the limit on digits.
    pub fn raised(self, base: &Algebraic, exponent: u32) -> Result<Algebraic> {
        if let [numerator] = &*base.numerator {
            let raise = |part: &Integer| -> Result<Integer> {
                let bits = number::power_bits(part, exponent.into());
                check_bits(bits)?;
                self.budget.multiplications(1, bits, bits / 2)?;
                Ok(part.pow(exponent))
            };
            return Ok(Algebraic {
                numerator: raise(numerator)?.into(),
                denominator: raise(&base.denominator)?,
            });
        }
        let mut power = Algebraic::one();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, base)?;
            }
            check_bits(power.height())?;
        }
        Ok(power)
    }
}
