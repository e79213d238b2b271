//! Sparse power series in two variables over a finite field, and polynomials in z over them.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::grid::Grid;
use crate::algebra::modular::{FiniteRing, Galois, Halt, Scalar};
use crate::context::{Budget, Limit};

pub(crate) type Exponent = [i64; 2];

/// No valuation, ray or precision is larger, so a product of two of them is a machine word.
const LARGEST: i64 = 1 << 29;

/// A number that is small enough to go on with.
pub(crate) fn small(number: impl TryInto<i64>) -> Result<i64, Halt> {
    let number = number
        .try_into()
        .ok()
        .filter(|n| (-LARGEST..=LARGEST).contains(n));
    Ok(number.ok_or_else(|| Limit::Degree.refusal())?)
}

/// A window that holds every polynomial.
pub(super) const EXACT: Exponent = [i64::MAX / 4; 2];

pub(super) fn plus(a: Exponent, b: Exponent) -> Exponent {
    [a[0] + b[0], a[1] + b[1]]
}

/// The terms are sorted, and none is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Series(Vec<(Exponent, Scalar)>);

impl Series {
    pub fn term(exponent: Exponent, c: Scalar) -> Self {
        Self(Vec::from_iter((!c.is_zero()).then_some((exponent, c))))
    }

    pub fn constant(c: Scalar) -> Self {
        Self::term([0, 0], c)
    }

    pub fn terms(&self) -> &[(Exponent, Scalar)] {
        &self.0
    }

    pub fn exponents(&self) -> impl Iterator<Item = Exponent> {
        self.0.iter().map(|term| term.0)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn at_origin(&self) -> Scalar {
        let first = self.0.first().filter(|term| term.0 == [0, 0]);
        first.map_or_else(Scalar::default, |term| term.1.clone())
    }

    /// The greatest monomial that divides it. Zero has none.
    pub fn corner(&self) -> Option<Exponent> {
        (self.exponents()).reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])])
    }

    pub fn filtered(mut self, is_kept: impl Fn(Exponent) -> bool) -> Self {
        self.0.retain(|term| is_kept(term.0));
        self
    }

    /// The same series, if its exponents are small.
    pub fn checked(self) -> Result<Self, Halt> {
        self.exponents()
            .flatten()
            .try_for_each(|e| small(e).map(drop))?;
        Ok(self)
    }

    /// The most coordinates of a coefficient.
    pub fn widest(&self) -> usize {
        (self.0.iter()).fold(1, |most, term| most.max(term.1.coordinates().len()))
    }
}

/// The series over a field, known below a window: modulo that power of each variable.
#[derive(Clone, Copy)]
pub(crate) struct Truncated<'a> {
    pub field: &'a Galois,
    pub window: Exponent,
    pub budget: &'a Budget,
}

impl<'a> Truncated<'a> {
    /// The polynomials themselves.
    pub fn exact(field: &'a Galois, budget: &'a Budget) -> Self {
        let window = EXACT;
        Self {
            field,
            window,
            budget,
        }
    }

    pub fn within(self, window: Exponent) -> Self {
        Self { window, ..self }
    }

    pub fn holds(self, exponent: Exponent) -> bool {
        exponent[0] < self.window[0] && exponent[1] < self.window[1]
    }

    /// The sum of terms in any order.
    pub fn sum(self, terms: impl IntoIterator<Item = (Exponent, Scalar)>) -> Result<Series, Halt> {
        let mut terms = Vec::from_iter(terms.into_iter().filter(|term| self.holds(term.0)));
        self.budget.spend(40 * terms.len() as u64 + 40)?;
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|term, kept| {
            let alike = term.0 == kept.0;
            if alike {
                self.field.add(&mut kept.1, &term.1);
            }
            alike
        });
        terms.retain(|term| !term.1.is_zero());
        Ok(Series(terms))
    }

    /// The same series in other exponents.
    pub fn moved(self, f: &Series, map: impl Fn(Exponent) -> Exponent) -> Result<Series, Halt> {
        self.sum(f.0.iter().map(|(exponent, c)| (map(*exponent), c.clone())))
    }

    pub fn add(self, a: &Series, b: &Series) -> Result<Series, Halt> {
        self.sum(a.0.iter().chain(&b.0).cloned())
    }

    /// The product with an integer.
    pub fn scaled(self, f: &Series, factor: u64) -> Result<Series, Halt> {
        self.sum(f.0.iter().map(|(e, c)| (*e, self.field.scaled(c, factor))))
    }

    /// The sum of the products of the pairs.
    pub fn products<'s>(
        self,
        pairs: impl IntoIterator<Item = [&'s Series; 2]>,
    ) -> Result<Series, Halt> {
        let pairs = SmallVec::<[_; 2]>::from_iter(pairs);
        let lists = SmallVec::<[_; 2]>::from_iter(pairs.iter().map(|pair| pair.map(Series::terms)));
        if let Some(grid) = Grid::suiting(&lists, self.window) {
            return Ok(Series(grid.products(
                &lists,
                self.field.prime(),
                self.budget,
            )?));
        }
        let mut terms: FxHashMap<Exponent, Scalar> = FxHashMap::default();
        for [a, b] in pairs {
            let cost = 20 + self.field.cost_of(a.widest(), b.widest());
            for (ours, c) in &a.0 {
                let length =
                    b.0.partition_point(|term| term.0[0] + ours[0] < self.window[0]);
                self.budget.spend(cost * length as u64 + 20)?;
                for (theirs, d) in &b.0[..length] {
                    let exponent = plus(*ours, *theirs);
                    if exponent[1] < self.window[1] {
                        self.field
                            .add_product(terms.entry(exponent).or_default(), c, d);
                    }
                }
                self.check_size(terms.len())?;
            }
        }
        self.sum(terms)
    }

    /// Several series are held at once, so each may take only a part of the memory.
    pub fn check_size(self, terms: usize) -> Result<(), Halt> {
        Ok(Limit::ResolverMemory.check(8 * terms * (48 + 8 * self.field.degree()))?)
    }

    pub fn product(self, a: &Series, b: &Series) -> Result<Series, Halt> {
        self.products([[a, b]])
    }

    pub fn power(self, base: &Series, exponent: u64) -> Result<Series, Halt> {
        let Some(top) = exponent.checked_ilog2() else {
            return self.sum([([0, 0], 1.into())]);
        };
        (0..top)
            .rev()
            .try_fold(self.moved(base, |e| e)?, |power, bit| {
                let square = self.product(&power, &power)?;
                match exponent >> bit & 1 {
                    0 => Ok(square),
                    _ => self.product(&square, base),
                }
            })
    }

    /// The powers with these exponents.
    pub fn powers(
        self,
        base: &Series,
        exponents: impl IntoIterator<Item = u64>,
    ) -> Result<BTreeMap<u64, Series>, Halt> {
        let mut powers = BTreeMap::from_iter(exponents.into_iter().map(|e| (e, Series::default())));
        let (one, mut held) = (self.power(base, 0)?, 0);
        let mut last = (0, &one);
        for (&exponent, power) in &mut powers {
            *power = self.product(last.1, &self.power(base, exponent - last.0)?)?;
            held += power.0.len();
            self.check_size(held / 4)?;
            last = (exponent, power);
        }
        Ok(powers)
    }

    /// `a b + c`.
    fn times_plus(self, a: &Series, b: &Series, c: &Series) -> Result<Series, Halt> {
        self.products([[a, b], [&Series::constant(1.into()), c]])
    }

    /// The value of a polynomial in z, by Horner's rule with a leap over each run of zeros.
    pub fn value(self, polynomial: &[Series], at: &Series) -> Result<Series, Halt> {
        let (mut value, mut degree) = (Series::default(), polynomial.len());
        for (k, c) in polynomial.iter().enumerate().rev() {
            if k == 0 || !c.is_zero() {
                value = match (degree - k) as u64 {
                    gap if gap == 1 || value.is_zero() => self.times_plus(&value, at, c)?,
                    gap => self.times_plus(&value, &self.power(at, gap)?, c)?,
                };
                degree = k;
            }
        }
        Ok(value)
    }

    /// A polynomial in the second variable, with series in the first for its coefficients.
    pub fn by_second_variable(self, f: &Series) -> Result<Vec<Series>, Halt> {
        let mut rows = Vec::new();
        for ([i, j], c) in f.0.iter().filter(|term| term.0[0] < self.window[0]) {
            rows.resize(rows.len().max(*j as usize + 1), Series::default());
            rows[*j as usize].0.push(([*i, 0], c.clone()));
        }
        self.budget.spend(40 * (rows.len() + f.0.len()) as u64)?;
        Ok(rows)
    }

    /// The values of polynomials at two series, of which the first has few terms.
    pub fn all_composed(self, all: &[Series], at: &[Series; 2]) -> Result<Vec<Series>, Halt> {
        let powers = |k: usize| {
            let exponents = all.iter().flat_map(Series::exponents);
            self.powers(&at[k], exponents.map(|e| e[k] as u64))
        };
        let (first, second) = (powers(0)?, powers(1)?);
        let composed = |f: &Series| {
            let mut rows: BTreeMap<u64, Vec<_>> = BTreeMap::new();
            self.budget
                .spend((40 + self.field.cost()) * f.0.len() as u64)?;
            for ([i, j], c) in
                f.0.iter()
                    .filter(|term| !second[&(term.0[1] as u64)].is_zero())
            {
                let terms = first[&(*i as u64)]
                    .0
                    .iter()
                    .map(|(e, d)| (*e, self.field.product(c, d)));
                rows.entry(*j as u64).or_default().extend(terms);
            }
            let rows = rows
                .into_iter()
                .map(|(j, terms)| Ok((self.sum(terms)?, &second[&j])));
            let rows = rows.collect::<Result<Vec<_>, Halt>>()?;
            self.products(rows.iter().map(|(row, power)| [row, *power]))
        };
        all.iter().map(composed).collect()
    }

    pub fn composed(self, f: &Series, at: &[Series; 2]) -> Result<Series, Halt> {
        Ok(self.all_composed(std::slice::from_ref(f), at)?.remove(0))
    }

    /// The polynomial in z + `shift`.
    pub fn shifted(self, mut polynomial: Vec<Series>, shift: &Series) -> Result<Vec<Series>, Halt> {
        for lowest in (0..polynomial.len()).take_while(|_| !shift.is_zero()) {
            for k in (lowest..polynomial.len() - 1).rev() {
                polynomial[k] = self.times_plus(&polynomial[k + 1], shift, &polynomial[k])?;
            }
            self.check_size(polynomial.iter().map(|c| c.0.len()).sum::<usize>() / 4)?;
        }
        Ok(polynomial)
    }

    /// The derivative of this order in z, over the factorial of the order.
    pub fn derivative(self, polynomial: &[Series], order: usize) -> Result<Vec<Series>, Halt> {
        let (prime, mut binomial) = (self.field.prime(), 1);
        let lowered = (1..).zip(polynomial.iter().skip(order)).map(|(k, c)| {
            let coefficient = self.scaled(c, binomial);
            binomial = prime.times(prime.times(binomial, order as u64 + k), prime.inverse(k));
            coefficient
        });
        lowered.collect()
    }

    /// The root of a polynomial in z that begins with a simple root at the origin, by Newton's method.
    pub fn root(self, polynomial: &[Series], start: Scalar) -> Result<Series, Halt> {
        let (slope, mut root) = (self.derivative(polynomial, 1)?, Series::constant(start));
        loop {
            let error = self.value(polynomial, &root)?;
            match error.exponents().map(|[i, j]| i + j).min() {
                None => return Ok(root),
                Some(0) => return Err(Halt::Unlucky),
                Some(order) => {
                    // The step is right to twice the order of the error, or whole if z is linear.
                    let below = if slope.len() > 1 { 2 * order } else { i64::MAX };
                    let near = self.within(self.window.map(|w| w.min(below / 2)));
                    let step = self.less_quotient(error, &near.value(&slope, &root)?, below)?;
                    root = self.add(&root, &step)?;
                }
            }
        }
    }

    /// The quotient by a monomial times a unit, which divides it. Both are known beyond the window
    /// by that monomial.
    pub fn quotient(self, f: &Series, divisor: &Series) -> Result<Series, Halt> {
        let corner = divisor.corner().ok_or(Halt::Unlucky)?;
        let lowered = |f: &Series| self.moved(f, |e| [e[0] - corner[0], e[1] - corner[1]]);
        let negative = self.scaled(&lowered(f)?, self.field.integer(-1))?;
        self.less_quotient(negative, &lowered(divisor)?, i64::MAX)
    }

    /// The terms of `-f/unit` whose degree is below a bound.
    fn less_quotient(self, f: Series, unit: &Series, below: i64) -> Result<Series, Halt> {
        let field = self.field;
        let factor = field.negative(&field.reciprocal(&unit.at_origin())?);
        let is_wanted = |e: Exponent| self.holds(e) && e[0] + e[1] < below;
        let mut rest = BTreeMap::from_iter(f.0.into_iter().filter(|term| is_wanted(term.0)));
        let mut quotient = Vec::new();
        while let Some((exponent, c)) = rest.pop_first() {
            self.budget
                .spend((20 + field.cost()) * unit.0.len() as u64)?;
            self.check_size(quotient.len() + rest.len())?;
            let c = field.product(&c, &factor);
            for (theirs, d) in unit.0[1..].iter().take_while(|_| !c.is_zero()) {
                if is_wanted(plus(exponent, *theirs)) {
                    field.add_product(rest.entry(plus(exponent, *theirs)).or_default(), &c, d);
                }
            }
            quotient.push((exponent, c));
        }
        self.sum(quotient)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::modular::Prime;

    #[test]
    fn a_dense_product_is_the_sum_of_the_products_of_its_terms() {
        let (prime, budget) = (Prime::LARGEST, &Budget::new(Limit::ResolverWork));
        let field = &Galois::from(prime);
        for window in [EXACT, [31, 20], [1, 100], [0, 5]] {
            let ring = Truncated {
                field,
                window,
                budget,
            };
            let [a, b] = [1, 2].map(|seed| {
                let exponents = (0..400).map(|k| [k / 20 * 2, k % 20 * 3]);
                let terms = exponents.zip(prime.scattered(seed).map(Scalar::from));
                ring.within(EXACT).sum(terms).unwrap()
            });
            assert!(Grid::suiting(&[[a.terms(), b.terms()]], window).is_some());
            let terms = Vec::from_iter(a.0.iter().map(|(e, c)| Series::term(*e, c.clone())));
            let slow = ring.products(terms.iter().map(|term| [term, &b]));
            assert_eq!(ring.product(&a, &b).unwrap(), slow.unwrap());
        }
    }
}
