//! The integers modulo a prime below 2⁶⁰.

use std::sync::OnceLock;

use num_traits::Signed;

use crate::algebra::number::Integer;

/// A prime field. Its elements are the numbers below the prime.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    value: u64,
    /// The leading zeros of the prime.
    shift: u32,
    /// 2¹²⁸ over the shifted prime, less 2⁶⁴.
    reciprocal: u64,
}

impl Prime {
    pub const LARGEST: Self = Self::new((1 << 60) - 93);

    /// The primes of [`Self::descending`] are above 2 to this power.
    pub const BITS: u64 = 59;

    /// The field of a prime below 2⁶⁰.
    pub const fn new(value: u64) -> Self {
        let shift = value.leading_zeros();
        Self {
            value,
            shift,
            reciprocal: (u128::MAX / (value << shift) as u128) as u64,
        }
    }

    /// The primes between 2⁵⁹ and 2⁶⁰, largest first.
    pub fn descending() -> impl Iterator<Item = Self> + Clone {
        static FIRST: [OnceLock<Option<Prime>>; 64] = [const { OnceLock::new() }; 64];
        let below = |bound: u64| {
            let odd = (1 << 59..bound - 1).rev().step_by(2);
            odd.map(Self::new).find(|n| n.is_prime())
        };
        (0..).scan((1 << 60) + 1, move |bound, index: usize| {
            let prime = match FIRST.get(index) {
                Some(known) => *known.get_or_init(|| below(*bound)),
                None => below(*bound),
            }?;
            *bound = prime.value;
            Some(prime)
        })
    }

    /// Those of them whose fields hold the roots of unity of many small orders, and of twice this one.
    pub fn with_roots_of_unity(order: u32) -> impl Iterator<Item = Self> {
        let step = num_integer::lcm(720_720, 2 * u64::from(order).clamp(1, 1 << 20));
        let candidates = ((1 << 59) / step + 1..(1 << 60) / step).rev();
        (candidates.map(move |k| Self::new(k * step + 1))).filter(|n| n.is_prime())
    }

    /// The Miller-Rabin test for an odd number above 37. These bases decide it below 2⁶⁴.
    fn is_prime(self) -> bool {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let minus_one = self.value - 1;
        let twos = minus_one.trailing_zeros();
        let passes = |&base: &u64| {
            let power = self.power(base, minus_one >> twos);
            let squares = std::iter::successors(Some(power), |&a| Some(self.times(a, a)));
            power == 1 || squares.take(twos as usize).any(|a| a == minus_one)
        };
        BASES.iter().all(|&base| !self.value.is_multiple_of(base)) && BASES.iter().all(passes)
    }

    pub fn value(self) -> u64 {
        self.value
    }

    /// The residue of a number below 2⁶⁴ times the prime, by Möller and Granlund's division.
    #[inline]
    pub fn remainder(self, number: u128) -> u64 {
        let (number, divisor) = (number << self.shift, self.value << self.shift);
        let estimate =
            (u128::from(self.reciprocal).wrapping_mul(number >> 64)).wrapping_add(number);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (number as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        if rest > estimate as u64 {
            rest = rest.wrapping_add(divisor);
        }
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    pub fn reduce(self, number: &Integer) -> u64 {
        let digits = number.iter_u64_digits().rev();
        let size = digits.fold(0, |high, low| {
            self.remainder(u128::from(high) << 64 | u128::from(low))
        });
        if number.is_negative() {
            self.minus(0, size)
        } else {
            size
        }
    }

    #[inline]
    pub fn minus(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.value))
    }

    #[inline]
    pub fn times(self, a: u64, b: u64) -> u64 {
        self.times_plus(a, b, 0)
    }

    /// `a b + c`.
    #[inline]
    pub fn times_plus(self, a: u64, b: u64, c: u64) -> u64 {
        self.remainder((u128::from(a) * u128::from(b)).wrapping_add(c.into()))
    }

    /// The sum of the products of corresponding entries.
    #[inline]
    pub fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        self.sum(a.iter().copied().zip(b.iter().copied()))
    }

    /// The sum of the products of the pairs, which is reduced only at the end.
    #[inline]
    pub fn sum(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        let (sum, carries) = pairs.fold((0u128, 0u64), |(sum, carries), (a, b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries.wrapping_add(carry.into()))
        });
        let high = u128::from(carries) << 64 | sum >> 64;
        if high < self.value.into() {
            return self.remainder(sum);
        }
        self.remainder(u128::from(self.remainder(high)) << 64 | u128::from(sum as u64))
    }

    /// Adds `factor` times `other` to `sum`, entry by entry.
    #[inline]
    pub fn add_multiple(self, sum: &mut [u64], other: &[u64], factor: u64) {
        if sum.len().min(other.len()) >= 16 && factor < self.value {
            return self.add_long_multiple(sum, other, factor);
        }
        (sum.iter_mut().zip(other)).for_each(|(s, &c)| *s = self.times_plus(c, factor, *s));
    }

    /// The same by Shoup's product, in which one quotient serves for every entry.
    fn add_long_multiple(self, sum: &mut [u64], other: &[u64], factor: u64) {
        let quotient = ((u128::from(factor) << 64) / u128::from(self.value)) as u64;
        let reduced = |c: u64| c.min(c.wrapping_sub(self.value));
        for (s, &c) in sum.iter_mut().zip(other) {
            let multiple = ((u128::from(quotient) * u128::from(c)) >> 64) as u64;
            let product = (c.wrapping_mul(factor)).wrapping_sub(multiple.wrapping_mul(self.value));
            *s = reduced(s.wrapping_add(reduced(product)));
        }
    }

    /// Adds several multiples of vectors that are no longer than the sum, with few reductions.
    pub fn add_combination(self, sum: &mut [u64], parts: &[(u64, &[u64])]) {
        if let &[(factor, vector)] = parts {
            return self.add_multiple(sum, vector, factor);
        }
        // So many products can be added to a residue before it must be reduced.
        const PRODUCTS: usize = 15;
        for parts in parts.chunks(PRODUCTS) {
            let mut wide = Vec::from_iter(sum.iter().copied().map(u128::from));
            for &(factor, vector) in parts {
                (wide.iter_mut().zip(vector))
                    .for_each(|(s, &c)| *s = s.wrapping_add(u128::from(c) * u128::from(factor)));
            }
            (sum.iter_mut().zip(wide)).for_each(|(s, wide)| *s = self.remainder(wide));
        }
    }

    pub fn power(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.times(power, base);
            }
            base = self.times(base, base);
            exponent /= 2;
        }
        power
    }

    /// The first `count` powers, from 1 on.
    pub fn powers(self, base: u64, count: usize) -> Vec<u64> {
        // Four chains of products keep the processor busier than one.
        let square = self.times(base, base);
        let step = self.times(square, square);
        let mut powers = Vec::with_capacity(count.max(4));
        powers.extend([1, self.times(base, 1), square, self.times(square, base)]);
        powers.resize(count, 0);
        (4..count).for_each(|k| powers[k] = self.times(powers[k - 4], step));
        powers
    }

    /// Residues that look random, and are the same on every run (Steele, Lea and Flood's SplitMix).
    pub fn scattered(self, seed: u64) -> impl Iterator<Item = u64> {
        let mix = |n: u64, shift: u32, factor: u64| (n ^ n >> shift).wrapping_mul(factor);
        (1u64..).map(move |k| {
            let state = (seed << 32 | k).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let state = mix(
                mix(state, 30, 0xbf58_476d_1ce4_e5b9),
                27,
                0x94d0_49bb_1331_11eb,
            );
            mix(state, 31, 1) % self.value
        })
    }

    /// The inverse of a residue that is not zero.
    pub fn inverse(self, a: u64) -> u64 {
        // Each remainder is its factor times `a`.
        let (mut remainders, mut factors) = ([self.value, a], [0, 1]);
        while remainders[1] > 1 {
            let quotient = (remainders[0] / remainders[1]).cast_signed();
            remainders = [remainders[1], remainders[0] % remainders[1]];
            factors = [factors[1], factors[0] - quotient * factors[1]];
        }
        factors[1]
            .rem_euclid(self.value.cast_signed())
            .cast_unsigned()
    }
}
