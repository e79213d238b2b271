//! From local factors to factors over the integers.
//!
//! Only sets of local factors that are known to lie in one irreducible factor are tried. So a set
//! that gives a divisor gives an irreducible one, and no guess needs a bound on the precision.

use num_traits::One;

use super::hensel::{LocalFactor, Residues};
use super::integral;
use super::knapsack::Knapsack;
use super::reduction::Reduction;
use crate::algebra::modular::{Prime, fraction};
use crate::algebra::number::Integer;
use crate::context::{Budget, Limit};
use crate::error::Result;

/// With more local factors than this, another prime is cheaper than the knapsack, as long as each
/// prime leaves some factors irreducible.
const MANY: usize = 32;

/// Divides `rest` by one or more of its irreducible factors, and gives those.
pub(super) fn split_off(
    rest: &mut Vec<Integer>,
    reduction: Reduction,
    budget: &Budget,
) -> Result<Vec<Vec<Integer>>> {
    let (prime, whole) = (reduction.prime, rest.clone());
    let image = Vec::from_iter(whole.iter().map(|c| prime.reduce(c)));
    let locals =
        (reduction.factors.iter()).map(|factor| LocalFactor::new(factor, &image, prime, budget));
    let mut locals = locals.collect::<Result<Vec<_>>>()?;
    let mut ring = Residues {
        modulus: prime.value().into(),
        budget,
    };
    let mut knapsack = Knapsack::new(locals.len());
    let mut found = Vec::new();
    loop {
        let before = found.len();
        found.extend(take_factors(
            rest,
            &mut locals,
            &mut knapsack,
            prime,
            &ring,
        )?);
        let is_stalled = found.len() == before;
        // Small factors are given a word of precision to show themselves.
        if is_stalled && before > 0 && locals.len() > MANY && ring.modulus.bits() > 64 {
            return Ok(found);
        }
        if is_stalled && knapsack.refine(rest, &locals, &ring)? {
            found.extend(take_factors(
                rest,
                &mut locals,
                &mut knapsack,
                prime,
                &ring,
            )?);
        }
        if locals.is_empty() {
            return Ok(found);
        }
        Limit::ResolverMemory.check(whole.len() as u128 * u128::from(ring.modulus.bits()) * 2)?;
        let finer = ring.squared();
        let image = finer.image(&whole)?;
        (locals.iter_mut()).try_for_each(|local| local.lift(&image, &ring, &finer))?;
        ring = finer;
    }
}

/// Takes the classes that give factors out of `rest`, `locals` and the knapsack.
fn take_factors(
    rest: &mut Vec<Integer>,
    locals: &mut Vec<LocalFactor>,
    knapsack: &mut Knapsack,
    prime: Prime,
    ring: &Residues,
) -> Result<Vec<Vec<Integer>>> {
    let mut classes = knapsack.classes();
    // The largest class comes last, where it may be all that is left.
    classes.sort_by_key(|class| {
        class
            .iter()
            .map(|&i| locals[i].polynomial.len() - 1)
            .sum::<usize>()
    });
    let mut is_taken = vec![false; locals.len()];
    let mut factors = Vec::new();
    for class in &classes {
        let division = if factors.len() + 1 == classes.len() {
            Some((rest.clone(), vec![Integer::ONE]))
        } else {
            let mut members = class.iter().map(|&i| &locals[i].polynomial);
            let product = members.try_fold(vec![Integer::ONE], |product, local| {
                ring.product(&product, local)
            })?;
            divisor(rest, &product, prime, ring)?
        };
        if let Some((factor, quotient)) = division {
            factors.push(factor);
            *rest = quotient;
            class.iter().for_each(|&i| is_taken[i] = true);
        }
    }
    if !factors.is_empty() {
        let mut is_taken = is_taken.into_iter();
        locals.retain(|_| is_taken.next() == Some(false));
        *knapsack = Knapsack::new(locals.len());
    }
    Ok(factors)
}

/// The primitive divisor of `f` that is a unit times `local`, and the quotient, if they show at
/// this precision.
fn divisor(
    f: &[Integer],
    local: &[Integer],
    prime: Prime,
    ring: &Residues,
) -> Result<Option<(Vec<Integer>, Vec<Integer>)>> {
    let attempt = |scale: &Integer| {
        if prime.reduce(scale) == 0 {
            return Ok(None);
        }
        ring.pay(3 * local.len())?;
        let multiple = local
            .iter()
            .map(|c| integral::balanced(&(c * scale), &ring.modulus));
        let candidate = integral::primitive_part(multiple.collect(), ring.budget)?;
        let quotient = integral::exact_quotient(f, &candidate, ring.budget)?;
        Ok(quotient.map(|quotient| (candidate, quotient)))
    };
    // The leading coefficient of `f` is sure to clear the denominators in the end, but a small
    // factor of a large polynomial shows its own much sooner.
    let leading = &f[f.len() - 1];
    let division = attempt(&(leading % &ring.modulus))?;
    if division.is_some() || leading.is_one() {
        return Ok(division);
    }
    common_denominator(local, ring)?.map_or(Ok(None), |denominator| attempt(&denominator))
}

/// A guess at the least denominator of short fractions with these residues.
fn common_denominator(residues: &[Integer], ring: &Residues) -> Result<Option<Integer>> {
    let mut denominator = Integer::ONE;
    for residue in residues {
        ring.pay(3)?;
        let Some([_, further]) = fraction(residue * &denominator, &ring.modulus, ring.budget)?
        else {
            return Ok(None);
        };
        denominator = denominator * further % &ring.modulus;
    }
    Ok(Some(denominator))
}
