//! The values of a chain's divisors as text. A jump changes few of them, so the text is patched.

use std::ops::Range;

use crate::algebra::Integer;
use crate::context;
use crate::error::{Error, Result};
use crate::graph::Divisor;

/// The values of a divisor with commas between them, which every format writes alike.
#[derive(Clone, Default)]
pub struct Digits {
    text: Vec<u8>,
    /// Where each value stands.
    places: Vec<Range<usize>>,
    /// The bits of the longest value so far.
    pub bits: u64,
}

impl Digits {
    pub fn bytes(&self) -> &[u8] {
        &self.text
    }

    pub fn text(&self) -> Result<&str> {
        str::from_utf8(&self.text).map_err(|_| Error::internal("digits are not UTF-8"))
    }

    pub fn count(&self) -> usize {
        self.places.len()
    }

    pub fn values(&self) -> impl Iterator<Item = Result<Integer>> {
        self.places.iter().map(|place| {
            Integer::parse_bytes(&self.text[place.clone()], 10)
                .ok_or_else(|| Error::internal("digits are no number"))
        })
    }

    /// Shows a divisor that differs from the last in the `changed` components, or else in any.
    #[inline]
    pub fn update(&mut self, divisor: &Divisor, changed: Option<&[usize]>) -> Result<()> {
        let values = divisor.values();
        let Some(changed) = changed.filter(|_| self.count() == values.len()) else {
            return self.rewrite(values);
        };
        for &i in changed {
            if !self.patch(i, &values[i]) {
                return self.rewrite(values);
            }
        }
        Ok(())
    }

    /// Overwrites a value, unless it has changed its length.
    #[inline]
    fn patch(&mut self, index: usize, value: &Integer) -> bool {
        let Ok(mut left) = u64::try_from(value) else {
            return false;
        };
        self.bits = self.bits.max((u64::BITS - left.leading_zeros()).into());
        let place = &mut self.text[self.places[index].clone()];
        for digit in place.iter_mut().rev() {
            *digit = b'0' + (left % 10) as u8;
            left /= 10;
        }
        left == 0 && place[0] != b'0'
    }

    fn rewrite(&mut self, values: &[Integer]) -> Result<()> {
        self.text.clear();
        self.places.clear();
        for value in values {
            let start = self.text.len();
            self.text.push_integer(value)?;
            self.places.push(start..self.text.len());
            self.text.push(b',');
            self.bits = self.bits.max(value.bits());
        }
        self.text.pop();
        Ok(())
    }
}

/// Text that numbers are added to.
pub(crate) trait Decimal {
    fn push_digit(&mut self, digit: u8);
    fn push_digits(&mut self, digits: &str);

    /// Most numbers have a digit or two, and copying a text of unknown length would cost more.
    #[inline]
    fn push_count(&mut self, count: u64) {
        if count >= 100 {
            return self.push_digits(itoa::Buffer::new().format(count));
        }
        if count >= 10 {
            self.push_digit(count as u8 / 10);
        }
        self.push_digit(count as u8 % 10);
    }

    /// A long number takes time, so the deadline reaches it.
    #[inline(always)]
    fn push_integer(&mut self, number: &Integer) -> Result<()> {
        match u64::try_from(number) {
            Ok(count) => self.push_count(count),
            Err(_) => self.push_digits(&long(number)?),
        }
        Ok(())
    }
}

#[cold]
fn long(number: &Integer) -> Result<String> {
    match i64::try_from(number) {
        Ok(small) => Ok(itoa::Buffer::new().format(small).into()),
        Err(_) => context::multiplying(number.bits(), number.bits()).map(|()| number.to_string()),
    }
}

impl Decimal for Vec<u8> {
    #[inline]
    fn push_digit(&mut self, digit: u8) {
        self.push(b'0' + digit);
    }

    #[inline]
    fn push_digits(&mut self, digits: &str) {
        self.extend_from_slice(digits.as_bytes());
    }
}

impl Decimal for String {
    #[inline]
    fn push_digit(&mut self, digit: u8) {
        self.push((b'0' + digit).into());
    }

    #[inline]
    fn push_digits(&mut self, digits: &str) {
        self.push_str(digits);
    }
}
