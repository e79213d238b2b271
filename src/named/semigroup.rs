//! The semigroup of values of a plane branch.

use num_integer::Integer as _;

use crate::context::Limit;
use crate::error::{Error, Result};

/// A minimal generator, with the gcd of it and those before it.
#[derive(Clone, Copy)]
struct Generator {
    value: i128,
    gcd: i128,
}

/// The first minimal generators of the semigroup of a plane branch. The gcds fall, and each
/// generator exceeds the least multiple of the one before that lies in the semigroup of the earlier
/// ones. Those are all the conditions.
pub(super) struct Semigroup(Vec<Generator>);

fn no_branch(condition: String) -> Error {
    Error::input(format!(
        "the numbers belong to no plane branch: {condition}"
    ))
}

impl Semigroup {
    fn of_multiplicity(numbers: &[u64]) -> Result<Self> {
        let first = numbers.first().copied().filter(|&first| first > 0);
        let first = first.ok_or_else(|| no_branch("the first must be positive".into()))?;
        Limit::Degree.check(first)?;
        let value = first.into();
        Ok(Self(vec![Generator { value, gcd: value }]))
    }

    /// Any generators, in any order.
    pub fn generated_by(numbers: &[u64]) -> Result<Self> {
        let mut numbers = Vec::from_iter(numbers.iter().copied().filter(|&number| number > 0));
        numbers.sort_unstable();
        let mut semigroup = Self::of_multiplicity(&numbers)?;
        for &number in &numbers[1..] {
            let (value, last) = (i128::from(number), semigroup.last());
            if value % last.gcd == 0 {
                if semigroup.expansion(value, semigroup.len()).is_none() {
                    return Err(no_branch(format!(
                        "each minimal generator must lower the gcd of those before it, and {value} leaves it at {}",
                        last.gcd
                    )));
                }
                continue;
            }
            let (index, bound) = (
                semigroup.index(semigroup.len() - 1),
                semigroup.relation_value(semigroup.len() - 1),
            );
            if value <= bound {
                return Err(no_branch(format!(
                    "the generator after {0} must exceed {index}·{0} = {bound}, and it is {value}",
                    last.value
                )));
            }
            semigroup.push(value);
        }
        semigroup.whole()
    }

    /// The multiplicity, and then the characteristic exponents.
    pub fn of_exponents(numbers: &[u64]) -> Result<Self> {
        let mut semigroup = Self::of_multiplicity(numbers)?;
        for pair in numbers.windows(2) {
            let [before, exponent] = [pair[0], pair[1]].map(i128::from);
            let gcd = semigroup.last().gcd;
            if exponent <= before {
                return Err(no_branch(format!(
                    "the multiplicity and the exponents must increase, and {exponent} follows {before}"
                )));
            }
            if exponent % gcd == 0 {
                return Err(no_branch(format!(
                    "each exponent must lower the gcd of the numbers before it, and {exponent} leaves it at {gcd}"
                )));
            }
            semigroup.push(semigroup.relation_value(semigroup.len() - 1) + exponent - before);
        }
        semigroup.whole()
    }

    fn last(&self) -> Generator {
        self.0[self.len() - 1]
    }

    fn push(&mut self, value: i128) {
        let gcd = self.last().gcd.gcd(&value);
        self.0.push(Generator { value, gcd });
    }

    fn whole(self) -> Result<Self> {
        match self.last().gcd {
            1 => Ok(self),
            gcd => Err(no_branch(format!("their gcd must be 1, and it is {gcd}"))),
        }
    }

    /// The number of generators.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The factor by which the i-th generator lowers the gcd. It is 1 for the multiplicity.
    pub fn index(&self, i: usize) -> i128 {
        self.0[i.saturating_sub(1)].gcd / self.0[i].gcd
    }

    /// The i-th generator times its index.
    pub fn relation_value(&self, i: usize) -> i128 {
        self.index(i) * self.0[i].value
    }

    /// The one way to write a multiple of their gcd in the first `count` generators, with each
    /// coefficient but the first below its index. `None` if it is not in their semigroup.
    pub fn expansion(&self, mut value: i128, count: usize) -> Option<Vec<i128>> {
        let mut coefficients = vec![0; count];
        for i in (1..count).rev() {
            let (
                Generator {
                    value: generator,
                    gcd,
                },
                index,
            ) = (self.0[i], self.index(i));
            let inverse = (generator / gcd).extended_gcd(&index).x;
            coefficients[i] = (value / gcd % index * inverse).rem_euclid(index);
            value -= coefficients[i] * generator;
        }
        coefficients[0] = value / self.0[0].value;
        (value >= 0).then_some(coefficients)
    }
}
