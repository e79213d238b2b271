//! From residues back to integers and fractions.

use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use super::prime::Prime;
use super::ring::{Halt, lucky};
use crate::algebra::number::{self, Integer};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

/// The coordinates of an answer modulo one prime, each under its key.
pub(crate) type Residues<K> = Vec<(K, u64)>;

/// A fraction is believed when the modulus has about this many more bits than it needs.
const MARGIN: u64 = 24;

/// Numbers known modulo a product of primes.
pub(crate) struct Lift {
    pub modulus: Integer,
    /// The residues nearest to zero.
    pub numbers: Vec<Integer>,
}

/// Fractions under keys, as their numerators and one positive denominator.
pub(crate) type Fractions<K> = (Vec<(K, Integer)>, Integer);

impl Lift {
    pub fn new(count: usize) -> Self {
        Self {
            modulus: Integer::ONE,
            numbers: vec![Integer::ZERO; count],
        }
    }

    /// Takes in the residues modulo another prime, by the Chinese remainder theorem.
    pub fn absorb(
        &mut self,
        prime: Prime,
        image: impl Iterator<Item = u64>,
        budget: &Budget,
    ) -> Result<()> {
        let bits = self.modulus.bits();
        budget.multiplications(4 * self.numbers.len(), bits, 64)?;
        Limit::ResolverMemory.check(self.numbers.len() as u64 * (64 + bits / 8))?;
        let inverse = prime.inverse(prime.reduce(&self.modulus));
        for (number, wanted) in self.numbers.iter_mut().zip(image) {
            match prime.times(prime.minus(wanted, prime.reduce(number)), inverse) {
                0 => {}
                digit if digit > prime.value() / 2 => {
                    *number -= &self.modulus * (prime.value() - digit)
                }
                digit => *number += &self.modulus * digit,
            }
        }
        self.modulus *= prime.value();
        Ok(())
    }

    /// The numbers with these residues, for thousands of primes that are known at once. It adds up
    /// Lagrange's formula in pairs, as long numbers multiply faster than one word at a time.
    pub fn of_all(images: &[(Prime, Vec<u64>)], budget: &Budget) -> Result<Self> {
        let mut parts = Vec::new();
        for (prime, image) in images {
            budget.spend(4 * images.len() as u64)?;
            let others = images.iter().map(|other| other.0.value());
            let others = others.filter(|&other| other != prime.value());
            let weight = prime.inverse(others.fold(1, |all, other| prime.times(all, other)));
            parts.push(Self {
                modulus: prime.value().into(),
                numbers: Vec::from_iter(image.iter().map(|&c| prime.times(c, weight).into())),
            });
        }
        while parts.len() > 1 {
            let mut pending = std::mem::take(&mut parts).into_iter();
            while let Some(mut a) = pending.next() {
                if let Some(b) = pending.next() {
                    budget.multiplications(a.numbers.len(), a.modulus.bits(), b.modulus.bits())?;
                    (a.numbers.iter_mut().zip(b.numbers)).for_each(|(ours, theirs)| {
                        *ours = &*ours * &b.modulus + theirs * &a.modulus
                    });
                    a.modulus *= b.modulus;
                }
                parts.push(a);
            }
        }
        let mut lift = parts.pop().unwrap_or_else(|| Self::new(0));
        let half = &lift.modulus / 2;
        for number in &mut lift.numbers {
            *number = (&*number + &half) % &lift.modulus - &half;
        }
        Ok(lift)
    }

    /// A guess at the fractions with these residues. It is all but sure to be right
    /// once the modulus is large enough.
    pub fn guess(&self, budget: &Budget) -> Result<Option<(Vec<Integer>, Integer)>> {
        let mut denominator = Integer::ONE;
        let mut fractions = Vec::with_capacity(self.numbers.len());
        for number in &self.numbers {
            budget.multiplications(2, denominator.bits(), self.modulus.bits())?;
            let Some([numerator, further]) =
                fraction(number * &denominator, &self.modulus, budget)?
            else {
                return Ok(None);
            };
            denominator *= further;
            if denominator.bits() > self.modulus.bits() {
                return Ok(None);
            }
            fractions.push((numerator, denominator.clone()));
        }
        let numerators = fractions.into_iter().map(|(n, d)| match d == denominator {
            true => n,
            false => n * (&denominator / d),
        });
        Ok(Some((numerators.collect(), denominator)))
    }
}

/// The numerator and the denominator of a short fraction with this residue. It shows as a large
/// quotient in Euclid's algorithm, whichever of the two is the longer.
pub(crate) fn fraction(
    residue: Integer,
    modulus: &Integer,
    budget: &Budget,
) -> Result<Option<[Integer; 2]>> {
    // Each remainder is its factor times the residue.
    let mut remainders = [modulus.clone(), residue.mod_floor(modulus)];
    let mut factors = [Integer::ZERO, Integer::ONE];
    // A large quotient by chance is likelier the more steps there are.
    let margin = MARGIN + u64::from(modulus.bits().ilog2()) / 2;
    while remainders[0].bits() < remainders[1].bits() + margin {
        if remainders[1].is_zero() {
            return Ok(None);
        }
        budget.multiplications(8, modulus.bits(), 0)?;
        // Those steps stop short of a large quotient.
        if let Some(steps) = number::leading_steps(&remainders[0], &remainders[1]) {
            for pair in [&mut remainders, &mut factors] {
                *pair = steps.map(|[a, b]| &pair[0] * a + &pair[1] * b);
            }
            continue;
        }
        let (quotient, remainder) = remainders[0].div_rem(&remainders[1]);
        remainders[0] = remainder;
        factors[0] -= quotient * &factors[1];
        remainders.swap(0, 1);
        factors.swap(0, 1);
    }
    Ok(Some([
        &remainders[1] * factors[1].signum(),
        factors[1].abs(),
    ]))
}

/// Finds something with rational coordinates from its images modulo some of these primes.
///
/// `image` gives the coordinates under their keys. An unlucky prime shows in which of them are
/// zero, and the lift starts afresh. Nothing rests on that: `certify` must prove each guess, or
/// give `None`.
pub(crate) fn reconstruct_within<K: PartialEq + Clone, T>(
    primes: impl Iterator<Item = Prime>,
    budget: &Budget,
    mut image: impl FnMut(Prime) -> Result<Residues<K>, Halt>,
    mut certify: impl FnMut(Fractions<K>) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let (mut keys, mut lift, mut due) = (Vec::new(), Lift::new(0), 0);
    for prime in primes {
        budget.spend(10_000)?;
        let Some(mut image) = lucky(image(prime))? else {
            continue;
        };
        image.retain(|entry| entry.1 != 0);
        if !image.iter().map(|entry| &entry.0).eq(&keys) {
            keys = image.iter().map(|entry| entry.0.clone()).collect();
            (lift, due) = (Lift::new(keys.len()), 0);
        }
        lift.absorb(prime, image.into_iter().map(|entry| entry.1), budget)?;
        if lift.modulus.bits() < due {
            continue;
        }
        due = lift.modulus.bits() * 5 / 4;
        if let Some((numerators, denominator)) = lift.guess(budget)?
            && let Some(found) =
                certify((keys.iter().cloned().zip(numerators).collect(), denominator))?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// The same with as many primes as it takes.
pub(crate) fn reconstruct<K: PartialEq + Clone, T>(
    budget: &Budget,
    image: impl FnMut(Prime) -> Result<Residues<K>, Halt>,
    certify: impl FnMut(Fractions<K>) -> Result<Option<T>>,
) -> Result<T> {
    reconstruct_within(Prime::descending(), budget, image, certify)?
        .ok_or_else(|| Error::internal("the primes ran out"))
}
