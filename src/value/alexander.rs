//! Alexander polynomials in factors, as a paper prints them.

use super::formula::Formula;
use super::tree::Value;
use crate::algebra::{Base, Integer, Polynomial, Term};
use crate::context::exponent;
use crate::error::Result;
use crate::invariants::{Binomials, Cyclotomic};

/// A numerator and a denominator, each a product.
#[derive(Clone, Debug)]
pub(crate) struct Factored([Polynomial; 2]);

impl Factored {
    /// The product of these powers.
    fn new(powers: impl IntoIterator<Item = (Polynomial, i64)>) -> Result<Self> {
        let mut parts = [Vec::new(), Vec::new()];
        for (factor, power) in powers {
            parts[usize::from(power < 0)].push((Base::Sum(factor), exponent(power.abs())?));
        }
        Ok(Self(parts.map(Polynomial::product)))
    }

    /// The terms that a reader meets.
    fn size(&self) -> usize {
        let of_term = |term: &Term| -> usize {
            let sums = term.powers().iter().map(|(base, _)| match base {
                Base::Sum(sum) => sum.terms().len(),
                Base::Letter(_) => 0,
            });
            sums.sum::<usize>().max(1)
        };
        let parts = self.0.iter().filter(|part| part.rational().is_none());
        parts.flat_map(Polynomial::terms).map(of_term).sum()
    }

    /// In binomials t^e - 1, or in cyclotomic polynomials if that is shorter.
    pub fn in_t(factors: &Cyclotomic) -> Result<Self> {
        /// Past this, Φn is too long to be worth a try.
        const LARGEST: usize = 120;
        let binomial = |(e, power): (usize, i64)| {
            let terms = [(1, [exponent(e)?]), (-1, [0])];
            Ok((Polynomial::from_terms(&["t"], terms), power))
        };
        let binomials = factors.binomials()?.into_iter().map(binomial);
        let binomials = Self::new(binomials.collect::<Result<Vec<_>>>()?)?;
        if binomials.0[1].rational().is_some() || factors.0.iter().any(|f| f.0 > LARGEST) {
            return Ok(binomials);
        }
        let cyclotomic = |&(n, power): &(usize, usize)| {
            let coefficients = Cyclotomic(vec![(n, 1)]).expanded()?;
            Ok((in_letter("t", &coefficients), power as i64))
        };
        let cyclotomic = factors.0.iter().map(cyclotomic);
        let cyclotomic = Self::new(cyclotomic.collect::<Result<Vec<_>>>()?)?;
        Ok(std::cmp::min_by_key(cyclotomic, binomials, Self::size))
    }

    /// In binomials of t1, t2, and so on, unless the sum of so many terms is as short.
    pub fn in_several_variables(binomials: Binomials, terms: usize) -> Result<Option<Self>> {
        let mut powers = Vec::new();
        for (monomial, binomials) in binomials {
            let letters = indexed("t", monomial.len());
            for (n, power) in binomials.into_iter().filter(|binomial| binomial.1 != 0) {
                let raised = monomial.iter().map(|&e| exponent(u64::from(e) * n as u64));
                let terms = [
                    (1, vec![0; letters.len()]),
                    (-1, raised.collect::<Result<_>>()?),
                ];
                powers.push((Polynomial::from_terms(&letters, terms), power));
            }
        }
        Ok(Some(Self::new(powers)?).filter(|factored| factored.size() < terms))
    }
}

impl From<Factored> for Value {
    fn from(Factored([above, below]): Factored) -> Self {
        match below.rational() {
            Some(_) => above.into(),
            None => Formula::Fraction([above, below]).into(),
        }
    }
}

/// The letters from `stem`1 on.
pub(super) fn indexed(stem: &str, count: usize) -> Vec<String> {
    Vec::from_iter((1..=count).map(|index| format!("{stem}{index}")))
}

/// The polynomial with these coefficients, of which the constant term comes first.
pub(super) fn in_letter(letter: &str, coefficients: &[Integer]) -> Polynomial {
    let terms = (coefficients.iter().zip(0..)).map(|(c, power)| (c.clone(), [power]));
    Polynomial::from_terms(&[letter], Vec::from_iter(terms).into_iter().rev())
}

/// Pairs of n and the exponent of Φn. People get the product.
pub(crate) fn cyclotomic(factors: Vec<(usize, usize)>) -> Value {
    let power =
        |&(n, k): &(usize, usize)| Some((Base::Letter(format!("Φ{n}").into()), k.try_into().ok()?));
    let pairs = Value::list(factors.iter().map(|&(n, k)| vec![n, k]));
    match factors.iter().map(power).collect::<Option<Vec<_>>>() {
        Some(powers) => Value::either(Polynomial::product(powers), pairs),
        None => pairs,
    }
}
