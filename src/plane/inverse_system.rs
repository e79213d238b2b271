//! The functionals that vanish on an ideal of finite colength at the origin: Macaulay's inverse system.

use std::collections::BTreeMap;

use num_traits::One;

use super::functional::Functional;
use crate::algebra::{Bivariate, Element, Integer, Monomial, Ring, Size, number};
use crate::error::{Error, Result};

/// Terms under their degree and their power of y, so that the lowest comes first and leads.
type Jet = BTreeMap<(u32, u32), Element>;

/// An element of a standard basis. Its leading coefficient is an integer.
struct Reducer {
    lead: Monomial,
    coefficient: Integer,
    tail: Vec<(Monomial, Element)>,
}

/// It has one functional for each monomial under the staircase of a local standard basis: the
/// coefficient of that monomial in a normal form.
pub(super) struct InverseSystem {
    /// The ideal holds this power of the maximal ideal.
    order: u32,
    basis: Vec<Reducer>,
    /// The height of the staircase over each power of x below that order.
    pub staircase: Vec<u32>,
}

fn monomial((degree, j): (u32, u32)) -> Monomial {
    [degree - j, j]
}

fn divides(a: Monomial, b: Monomial) -> bool {
    a[0] <= b[0] && a[1] <= b[1]
}

impl InverseSystem {
    /// That of a power of the maximal ideal.
    pub fn of_power(order: u32) -> Self {
        Self {
            order,
            basis: Vec::new(),
            staircase: (1..=order).rev().collect(),
        }
    }

    /// Buchberger's algorithm modulo a power of the maximal ideal. It ends when the staircase has
    /// come down to the colength, which is known.
    pub fn new(
        generators: &[Bivariate],
        order: u32,
        colength: u64,
        ring: Ring<'_>,
    ) -> Result<Self> {
        let mut system = Self::of_power(order);
        for generator in generators {
            system.include(generator.terms().iter().cloned(), ring)?;
        }
        let mut pairs = (1..).flat_map(|j| (0..j).map(move |i| [i, j]));
        while system.colength() > colength {
            let pair = pairs.next().filter(|pair| pair[1] < system.basis.len());
            let [a, b] = pair
                .ok_or_else(|| Error::internal("generators miss their colength"))?
                .map(|k| &system.basis[k]);
            let lcm = [0, 1].map(|k| a.lead[k].max(b.lead[k]));
            let terms = Vec::from_iter(
                a.shifted(lcm, &b.coefficient)
                    .chain(b.shifted(lcm, &-&a.coefficient)),
            );
            system.include(terms, ring)?;
        }
        if system.colength() < colength {
            return Err(Error::internal("generators pass their colength"));
        }
        Ok(system)
    }

    fn colength(&self) -> u64 {
        self.staircase.iter().copied().map(u64::from).sum()
    }

    /// The monomials under the staircase that are not under that of a larger ideal, the lowest first.
    pub fn beyond(&self, staircase: &[u32]) -> Vec<Monomial> {
        let lower = staircase.iter().copied().chain(std::iter::repeat(0));
        let columns = (0..).zip(lower.zip(&self.staircase));
        let mut monomials =
            Vec::from_iter(columns.flat_map(|(i, (low, &high))| (low..high).map(move |j| [i, j])));
        monomials.sort_unstable_by_key(|[i, j]| (i + j, *j));
        monomials
    }

    /// The functional of a monomial under the staircase. A normal form has only higher terms, so its
    /// value at each lower monomial follows from those above that.
    pub fn functional(&self, standard: Monomial, ring: Ring<'_>) -> Result<Functional> {
        let top = (standard[0] + standard[1], standard[1]);
        let mut values = Jet::from([(top, Element::one())]);
        let with_tails = self.basis.iter().filter(|reducer| !reducer.tail.is_empty());
        let lowest = with_tails.map(|reducer| reducer.lead[0] + reducer.lead[1]);
        let lower = (lowest.min().unwrap_or(u32::MAX)..=top.0).rev();
        let lower = lower.flat_map(|degree| (0..=degree).rev().map(move |j| (degree, j)));
        for key in
            lower.filter(|&key| key < top && key.1 >= self.staircase[monomial(key)[0] as usize])
        {
            ring.budget.spend(10 + self.basis.len() as u64)?;
            let lead = monomial(key);
            let Some(reducer) = self.reducer(lead) else {
                continue;
            };
            let mut value = Element::default();
            let tail = reducer.multiple(lead).map(|([i, j], c)| ((i + j, j), c));
            for (key, c) in tail.take_while(|term| term.0 <= top) {
                ring.budget.spend(20)?;
                if let Some(known) = values.get(&key) {
                    ring.pay(1, c.size(), known.size())?;
                    ring.tower.add_product(&mut value, c, known);
                }
            }
            if !value.is_zero() {
                let scale = reducer.cancel(&mut value);
                if !scale.is_one() {
                    (ring.budget).multiplications(values.len(), value.height(), scale.bits())?;
                    values.values_mut().for_each(|c| c.scale(&scale));
                }
                values.insert(key, value);
            }
        }
        let denominator = values[&top].coordinate(0);
        let values = values.into_iter().map(|(key, c)| (monomial(key), c));
        Ok(Functional::of_values(values, denominator))
    }

    fn reducer(&self, monomial: Monomial) -> Option<&Reducer> {
        (self.basis.iter()).find(|reducer| divides(reducer.lead, monomial))
    }

    fn include(
        &mut self,
        terms: impl IntoIterator<Item = (Monomial, Element)>,
        ring: Ring<'_>,
    ) -> Result<()> {
        let mut remainder = self.reduced(terms, ring)?;
        let Some(leading) = remainder.first().map(|term| term.1.clone()) else {
            return Ok(());
        };
        let inverse = ring.inverse(&leading)?;
        for term in &mut remainder {
            term.1 = ring.times(&term.1, &inverse)?;
        }
        Element::remove_content(remainder.iter_mut().map(|term| &mut term.1));
        let (lead, leading) = remainder.remove(0);
        (self.staircase[lead[0] as usize..].iter_mut()).for_each(|j| *j = lead[1].min(*j));
        self.basis.push(Reducer {
            lead,
            coefficient: leading.coordinate(0),
            tail: remainder,
        });
        Ok(())
    }

    /// A multiple of the normal form of a sum of terms, lowest first.
    fn reduced(
        &self,
        terms: impl IntoIterator<Item = (Monomial, Element)>,
        ring: Ring<'_>,
    ) -> Result<Vec<(Monomial, Element)>> {
        let add = |jet: &mut Jet, [i, j]: Monomial, a: &Element, b: &Element| {
            if i + j < self.order {
                ring.tower
                    .add_product(jet.entry((i + j, j)).or_default(), a, b);
            }
        };
        let mut jet = Jet::new();
        terms
            .into_iter()
            .for_each(|(m, c)| add(&mut jet, m, &c, &Element::one()));
        let mut remainder = Vec::new();
        while let Some((key, mut factor)) = jet.pop_first() {
            let lead = monomial(key);
            match self.reducer(lead) {
                _ if factor.is_zero() => {}
                None => remainder.push((lead, factor)),
                Some(reducer) => {
                    let scale = reducer.cancel(&mut factor);
                    let tail = Size::of(reducer.tail.iter().map(|term| &term.1));
                    ring.pay(
                        1 + reducer.tail.len() + jet.len() + remainder.len(),
                        factor.size(),
                        tail,
                    )?;
                    if !scale.is_one() {
                        let found = remainder.iter_mut().map(|term| &mut term.1);
                        jet.values_mut().chain(found).for_each(|c| c.scale(&scale));
                    }
                    (reducer.multiple(lead)).for_each(|(m, c)| add(&mut jet, m, c, &factor));
                }
            }
        }
        Ok(remainder)
    }
}

impl Reducer {
    /// The tail of the multiple that leads with `lead`.
    fn multiple(&self, lead: Monomial) -> impl Iterator<Item = (Monomial, &Element)> {
        (self.tail.iter()).map(move |(m, c)| ([0, 1].map(|k| m[k] + lead[k] - self.lead[k]), c))
    }

    /// The same, times an integer.
    fn shifted(
        &self,
        lead: Monomial,
        factor: &Integer,
    ) -> impl Iterator<Item = (Monomial, Element)> {
        self.multiple(lead).map(|(m, c)| (m, c.scaled(factor)))
    }

    /// Divides a number by minus the leading coefficient, and gives the denominator of the quotient.
    fn cancel(&self, number: &mut Element) -> Integer {
        let common = number::content(std::iter::once(&self.coefficient).chain(number.iter()));
        let denominator = &self.coefficient / &common;
        number.divide(&-common);
        denominator
    }
}
