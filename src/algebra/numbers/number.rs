//! Integers and rationals of any size.

use std::cmp::Ordering;

use num_integer::Integer as _;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// An integer of any size.
pub type Integer = num_bigint::BigInt;

/// A rational number of any size. It prints in lowest terms, as `7/10` or `1`.
///
/// Its `<` and `==` can overflow the stack on two numbers that agree to thousands of digits. The
/// library compares by cross-multiplying instead.
pub type Rational = num_rational::BigRational;

/// The number as a machine word, if it fits. Most do, and the crate's general arithmetic takes
/// several times as long on them.
#[inline]
pub(crate) fn word(number: &Integer) -> Option<i64> {
    let mut digits = number.iter_u64_digits();
    let size = match digits.len() {
        0 => return Some(0),
        1 => i64::try_from(digits.next()?).ok()?,
        _ => return None,
    };
    Some(if number.is_negative() { -size } else { size })
}

#[inline]
pub(crate) fn product(a: &Integer, b: &Integer) -> Integer {
    let short = || word(a)?.checked_mul(word(b)?);
    short().map_or_else(|| a * b, Integer::from)
}

/// Adds `a` times `b` to `sum`.
pub(crate) fn add_product(sum: &mut Integer, a: &Integer, b: &Integer) {
    let short = || word(a)?.checked_mul(word(b)?)?.checked_add(word(sum)?);
    match short() {
        Some(short) => *sum = short.into(),
        None if b.is_one() => *sum += a,
        None if sum.is_zero() => *sum = a * b,
        None => *sum += a * b,
    }
}

/// The quotient by a divisor.
pub(crate) fn quotient(a: &Integer, divisor: &Integer) -> Integer {
    let short = || word(a)?.checked_div(word(divisor)?);
    short().map_or_else(|| a / divisor, Integer::from)
}

/// ⌊a/b⌋, and whether that is a/b.
pub(crate) fn floor(a: &Integer, b: &Integer) -> (Integer, bool) {
    if let (Some(a), Some(b @ 1..)) = (word(a), word(b)) {
        return (a.div_euclid(b).into(), a % b == 0);
    }
    let (floor, remainder) = a.div_mod_floor(b);
    (floor, remainder.is_zero())
}

/// The non-negative gcd, by Lehmer's algorithm (Knuth, TAOCP 4.5.2). The crate's binary gcd makes
/// one pass over the numbers for each bit, even if one is small or divides the other.
pub(crate) fn gcd(a: &Integer, b: &Integer) -> Integer {
    if let (Some(a), Some(b)) = (word(a), word(b)) {
        return a.unsigned_abs().gcd(&b.unsigned_abs()).into();
    }
    let (mut a, mut b) = (a.abs(), b.abs());
    if a < b {
        std::mem::swap(&mut a, &mut b);
    }
    while !b.is_zero() {
        if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
            return a.gcd(&b).into();
        }
        (a, b) = match leading_steps(&a, &b) {
            None => (b.clone(), a % b),
            Some([first, second]) => (&a * first[0] + &b * first[1], a * second[0] + b * second[1]),
        };
    }
    a
}

/// Euclid's algorithm on the leading bits of a ≥ b ≥ 0, for as long as its quotients are certain and
/// below 2²⁰. It gives the combinations of a and b that are the last two remainders, if it took a step.
pub(crate) fn leading_steps(a: &Integer, b: &Integer) -> Option<[[i64; 2]; 2]> {
    let shift = a.bits().checked_sub(61)?;
    let [mut x, mut y] = [a, b].map(|n| (n >> shift).to_i64().unwrap_or_default());
    let (mut first, mut second) = ([1, 0], [0, 1]);
    while second.iter().all(|c| y + c > 0) {
        let quotient = (x + first[0]) / (y + second[0]);
        if quotient != (x + first[1]) / (y + second[1]) || quotient >= 1 << 20 {
            break;
        }
        (first, second) = (second, [0, 1].map(|k| first[k] - quotient * second[k]));
        (x, y) = (y, x - quotient * y);
    }
    (first[1] != 0).then_some([first, second])
}

/// The gcd of all the numbers; zero if there are none.
pub(crate) fn content<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> Integer {
    let mut content = Integer::ZERO;
    for number in numbers {
        content = gcd(&content, number);
        if content.is_one() {
            break;
        }
    }
    content
}

/// The fraction in lowest terms. The denominator is not zero.
pub(crate) fn ratio(numerator: Integer, denominator: Integer) -> Rational {
    if denominator.is_one() {
        return Rational::from_integer(numerator);
    }
    let divisor = gcd(&numerator, &denominator) * denominator.signum();
    Rational::new_raw(numerator / &divisor, denominator / divisor)
}

/// The least common multiple of two positive numbers.
pub(crate) fn lcm(a: &Integer, b: &Integer) -> Integer {
    a * (b / gcd(a, b))
}

/// The order of two rationals. The crate's own, which `==` uses too, recurses once for each term
/// that their continued fractions share, and so overflows the stack on long numbers that are close.
pub(crate) fn compare(a: &Rational, b: &Rational) -> Ordering {
    let order = product(a.numer(), b.denom()).cmp(&product(b.numer(), a.denom()));
    if a.denom().sign() == b.denom().sign() {
        order
    } else {
        order.reverse()
    }
}

/// A rational that is compared by [`compare`].
#[derive(Clone, Debug, Default)]
pub(crate) struct Ordered(pub Rational);

impl Ord for Ordered {
    fn cmp(&self, other: &Self) -> Ordering {
        compare(&self.0, &other.0)
    }
}

impl PartialOrd for Ordered {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ordered {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ordered {}

/// The number of bits in the largest of the numbers.
pub(crate) fn height<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> u64 {
    numbers.into_iter().map(Integer::bits).max().unwrap_or(0)
}

/// An upper bound on the bits of `base` to the power `exponent`, within a word or a few per cent.
pub(crate) fn power_bits(base: &Integer, exponent: u64) -> u64 {
    const SAMPLE: u32 = 64;
    match base.bits() {
        0 | 1 => 1,
        _ if exponent <= 1 => base.bits(),
        bits if bits.saturating_mul(exponent) <= 64 => bits * exponent,
        bits @ 64.. => bits.saturating_mul(exponent),
        _ => base.pow(SAMPLE).bits().saturating_mul(exponent) / u64::from(SAMPLE) + 1,
    }
}

/// Multiplies by a fraction that leaves an integer.
pub(crate) fn times_fraction(number: &mut Integer, numerator: u64, denominator: u64) {
    let [above, below] = [numerator, denominator].map(|part| i64::try_from(part).ok());
    let short = || word(number)?.checked_mul(above?)?.checked_div(below?);
    if let Some(short) = short() {
        *number = short.into();
    } else {
        *number *= numerator;
        *number /= denominator;
    }
}

/// The binomial coefficients C(n, 0), C(n, 1), ..., C(n, n).
pub(crate) fn binomials(n: u64) -> impl Iterator<Item = Integer> {
    let mut previous = Integer::ONE;
    (0..=n).map(move |k| {
        if k > 0 {
            times_fraction(&mut previous, n + 1 - k, k);
        }
        previous.clone()
    })
}
