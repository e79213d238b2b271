//! The topological zeta function of Denef and Loeser, at the point.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use crate::algebra::number::{self, Ordered};
use crate::algebra::{Integer, Rational};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::graph::Resolution;

/// A rational function of s whose value at 0 is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ZetaFunction {
    /// The coefficients of the numerator, constant term first.
    pub numerator: Vec<Integer>,
    /// Those of the denominator, which are positive. The two have no common factor, not even a number.
    pub denominator: Vec<Integer>,
    /// The poles, in increasing order.
    pub poles: Vec<Pole>,
}

/// A pole of the topological zeta function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pole {
    /// Where it is: -(k + 1)/e for some component.
    pub value: Rational,
    /// 1 or 2.
    pub order: u32,
}

/// At a candidate pole -p/q, the coefficients of 1/(qs + p) and of its square.
type PrincipalPart = [Rational; 2];

fn add(
    sum: &mut Rational,
    numerator: Integer,
    denominator: Integer,
    budget: &Budget,
) -> Result<()> {
    let bits = sum.numer().bits().max(sum.denom().bits()) + denominator.bits();
    budget.multiplications(8, bits, bits)?;
    *sum = number::ratio(
        sum.numer() * &denominator + numerator * sum.denom(),
        sum.denom() * denominator,
    );
    Ok(())
}

/// The product of a polynomial with qs + p, for the pole -p/q.
fn times_linear(polynomial: &[Integer], pole: &Rational) -> Vec<Integer> {
    let mut product = Vec::from_iter(polynomial.iter().map(|c| -(c * pole.numer())));
    product.push(Integer::ZERO);
    (product[1..].iter_mut().zip(polynomial)).for_each(|(sum, c)| *sum += c * pole.denom());
    product
}

impl Resolution {
    /// The topological zeta function at the point, or `None` on a singular surface.
    ///
    /// With ν = k + 1, it is the sum of χ(E°)/(ν + se) over the exceptional components, and of
    /// 1/((ν + se)(ν' + se')) over the edges.
    pub fn topological_zeta(&self) -> Result<Option<ZetaFunction>> {
        if !self.is_smooth() {
            return Ok(None);
        }
        let budget = Budget::new(Limit::ExpansionWork);
        let parts = self.principal_parts(&budget)?;
        let mut scale = Integer::ONE;
        for coefficient in parts.values().flatten() {
            budget.multiplications(4, scale.bits(), coefficient.denom().bits())?;
            scale = number::lcm(&scale, coefficient.denom());
        }
        // The function vanishes at infinity, unless it is the 1 of the unit ideal.
        let mut numerator = vec![Integer::from(u8::from(self.is_unit_ideal()))];
        let (mut denominator, mut poles) = (vec![Integer::ONE], Vec::new());
        for (Ordered(value), part) in parts {
            let order = part
                .iter()
                .rposition(|c| !c.is_zero())
                .map_or(0, |last| last + 1);
            let others = denominator.clone();
            // Horner's rule in qs + p.
            for coefficient in &part[..order] {
                let bits = number::height(&denominator) + scale.bits();
                Limit::ResultSize.check(2 * denominator.len() as u64 * (1 + bits / 128))?;
                budget.multiplications(
                    5 * denominator.len(),
                    bits,
                    scale.bits() + value.denom().bits(),
                )?;
                (numerator, denominator) = (
                    times_linear(&numerator, &value),
                    times_linear(&denominator, &value),
                );
                let scaled = coefficient.numer() * (&scale / coefficient.denom());
                (numerator.iter_mut().zip(&others)).for_each(|(sum, c)| *sum += c * &scaled);
            }
            poles.extend((order > 0).then_some(Pole {
                value,
                order: order as u32,
            }));
        }
        while numerator.pop_if(|c| c.is_zero()).is_some() {}
        // The denominator is primitive so far, by Gauss's lemma.
        let common = number::content([&scale].into_iter().chain(&numerator));
        let left = scale / &common;
        numerator.iter_mut().for_each(|c| *c /= &common);
        if !left.is_one() {
            denominator.iter_mut().for_each(|c| *c *= &left);
        }
        Ok(Some(ZetaFunction {
            numerator,
            denominator,
            poles,
        }))
    }

    /// The partial fractions. Most candidates cancel, and have the part 0.
    fn principal_parts(&self, budget: &Budget) -> Result<BTreeMap<Ordered, PrincipalPart>> {
        let (graph, e, canonical) = (self.graph(), self.divisor().values(), self.canonical());
        let nu = |i: usize| -> Integer { &canonical.numerators[i] / &canonical.denominator + 1 };
        let mut parts: BTreeMap<Ordered, PrincipalPart> = BTreeMap::new();
        for i in (0..graph.len()).filter(|&i| !e[i].is_zero()) {
            let pole = number::ratio(-nu(i), e[i].clone());
            // ν + se is this multiple of qs + p.
            let multiple = &e[i] / pole.denom();
            let euler = match i < graph.exceptional() {
                true => 2 - Integer::from(graph.valence(i)),
                // A smooth branch that is not blown up passes through the point itself.
                false => u8::from(graph.exceptional() == 0).into(),
            };
            let q = pole.denom().clone();
            let [simple, double] = parts.entry(Ordered(pole)).or_default();
            add(simple, euler, multiple.clone(), budget)?;
            for j in graph.neighbours(i) {
                let determinant = &e[i] * nu(j) - &e[j] * nu(i);
                if !determinant.is_zero() {
                    add(simple, q.clone(), determinant, budget)?;
                } else if i < j {
                    add(double, q.clone(), &multiple * &e[j], budget)?;
                }
            }
        }
        Ok(parts)
    }
}
