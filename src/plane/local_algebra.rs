//! The local ring of the origin modulo an ideal of finite colength.

use std::collections::BTreeMap;

use crate::algebra::{Algebraic, Bivariate, Element, Integer, Monomial, Ring, Size, number};
use crate::error::{Error, Result};

/// Terms under their degree and their power of y, so that the lowest comes first and leads.
type Jet = BTreeMap<(u32, u32), Element>;

/// An element of a standard basis. Its leading coefficient is an integer.
struct Reducer {
    lead: Monomial,
    coefficient: Integer,
    tail: Vec<(Monomial, Element)>,
}

pub(super) struct LocalAlgebra {
    /// The ideal holds this power of the maximal ideal.
    pub order: u32,
    basis: Vec<Reducer>,
    /// The monomials under the staircase, which are a basis of the algebra. The first is 1.
    pub staircase: Vec<Monomial>,
    /// For x and for y, its product with each of those monomials, as a combination of them.
    pub products: [Vec<Vec<(usize, Algebraic)>>; 2],
}

fn monomial((degree, j): (u32, u32)) -> Monomial {
    [degree - j, j]
}

fn divides(a: Monomial, b: Monomial) -> bool {
    a[0] <= b[0] && a[1] <= b[1]
}

impl LocalAlgebra {
    /// The field of the point itself.
    pub fn residue_field() -> Self {
        Self {
            order: 1,
            basis: Vec::new(),
            staircase: vec![[0, 0]],
            products: [vec![Vec::new()], vec![Vec::new()]],
        }
    }

    /// Buchberger's algorithm modulo a power of the maximal ideal. It ends when the staircase has
    /// come down to the colength, which is known.
    pub fn new(
        generators: &[Bivariate],
        order: u32,
        colength: usize,
        ring: Ring<'_>,
    ) -> Result<Self> {
        let mut algebra = Self {
            order,
            ..Self::residue_field()
        };
        for generator in generators {
            algebra.include(generator.terms().iter().cloned(), ring)?;
        }
        let mut pairs = (1..).flat_map(|j| (0..j).map(move |i| [i, j]));
        while algebra.heights().sum::<usize>() > colength {
            let pair = pairs.next().filter(|pair| pair[1] < algebra.basis.len());
            let [a, b] = pair
                .ok_or_else(|| Error::internal("generators miss their colength"))?
                .map(|k| &algebra.basis[k]);
            let lcm = [0, 1].map(|k| a.lead[k].max(b.lead[k]));
            let terms = Vec::from_iter(
                a.shifted(lcm, &b.coefficient)
                    .chain(b.shifted(lcm, &-&a.coefficient)),
            );
            algebra.include(terms, ring)?;
        }
        let columns = (0..).zip(algebra.heights());
        algebra.staircase = columns
            .flat_map(|(i, height)| (0..height as u32).map(move |j| [i, j]))
            .collect();
        if algebra.staircase.len() != colength {
            return Err(Error::internal("generators pass their colength"));
        }
        algebra.products = [
            algebra.products_with([1, 0], ring)?,
            algebra.products_with([0, 1], ring)?,
        ];
        Ok(algebra)
    }

    /// The height of the staircase over each power of x.
    fn heights(&self) -> impl Iterator<Item = usize> {
        (0..self.order).map(|i| {
            let leads = self.basis.iter().filter(|reducer| reducer.lead[0] <= i);
            leads.fold(self.order - i, |height, reducer| {
                height.min(reducer.lead[1])
            }) as usize
        })
    }

    fn include(
        &mut self,
        terms: impl IntoIterator<Item = (Monomial, Element)>,
        ring: Ring<'_>,
    ) -> Result<()> {
        let mut remainder = self.reduced(terms, ring)?.0;
        let Some(leading) = remainder.first().map(|term| term.1.clone()) else {
            return Ok(());
        };
        let inverse = ring.inverse(&leading)?;
        for term in &mut remainder {
            term.1 = ring.times(&term.1, &inverse)?;
        }
        Element::remove_content(remainder.iter_mut().map(|term| &mut term.1));
        let (lead, leading) = remainder.remove(0);
        self.basis.push(Reducer {
            lead,
            coefficient: leading.coordinate(0),
            tail: remainder,
        });
        Ok(())
    }

    /// The normal form of a sum of terms, lowest first, and the integer that it must be divided by.
    fn reduced(
        &self,
        terms: impl IntoIterator<Item = (Monomial, Element)>,
        ring: Ring<'_>,
    ) -> Result<(Vec<(Monomial, Element)>, Integer)> {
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
        let (mut remainder, mut denominator) = (Vec::new(), Integer::ONE);
        while let Some((key, mut factor)) = jet.pop_first() {
            let lead = monomial(key);
            match self
                .basis
                .iter()
                .find(|reducer| divides(reducer.lead, lead))
            {
                _ if factor.is_zero() => {}
                None => remainder.push((lead, factor)),
                Some(reducer) => {
                    let common =
                        number::content(std::iter::once(&reducer.coefficient).chain(factor.iter()));
                    let scale = &reducer.coefficient / &common;
                    factor.divide(&-common);
                    let tail = Size::of(reducer.tail.iter().map(|term| &term.1));
                    ring.pay(
                        1 + reducer.tail.len() + jet.len() + remainder.len(),
                        factor.size(),
                        tail,
                    )?;
                    (jet.values_mut()
                        .chain(remainder.iter_mut().map(|term| &mut term.1)))
                    .for_each(|c| *c = c.scaled(&scale));
                    denominator *= scale;
                    for (m, c) in &reducer.tail {
                        add(
                            &mut jet,
                            [0, 1].map(|k| m[k] + lead[k] - reducer.lead[k]),
                            c,
                            &factor,
                        );
                    }
                }
            }
        }
        Ok((remainder, denominator))
    }

    fn products_with(
        &self,
        [a, b]: Monomial,
        ring: Ring<'_>,
    ) -> Result<Vec<Vec<(usize, Algebraic)>>> {
        let product = |[i, j]: &Monomial| {
            let (terms, denominator) = self.reduced([([i + a, j + b], Element::one())], ring)?;
            let place = |m: &Monomial| self.staircase.partition_point(|other| other < m);
            Ok(terms
                .into_iter()
                .map(|(m, c)| (place(&m), Algebraic::new(c, denominator.clone())))
                .collect())
        };
        self.staircase.iter().map(product).collect()
    }

    /// Whether the ideal holds a polynomial.
    pub fn kills(&self, polynomial: &Bivariate, ring: Ring<'_>) -> Result<bool> {
        Ok(self
            .reduced(polynomial.terms().iter().cloned(), ring)?
            .0
            .is_empty())
    }
}

impl Reducer {
    /// The tail of the multiple that leads with `lead`, times an integer.
    fn shifted(
        &self,
        lead: Monomial,
        factor: &Integer,
    ) -> impl Iterator<Item = (Monomial, Element)> + use<'_> {
        let factor = factor.clone();
        (self.tail.iter()).map(move |(m, c)| {
            (
                [0, 1].map(|k| m[k] + lead[k] - self.lead[k]),
                c.scaled(&factor),
            )
        })
    }
}
