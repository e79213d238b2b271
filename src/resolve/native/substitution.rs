//! Putting the coordinates of a chart into a sum of terms.
//!
//! With ζ = θ/δ and n = ai + bj + j, the term u^i v^j becomes u'^(qi + pj) δ^(-n) θ^(n - j) (θ + v')^j.
//! So the terms of one weight make one row of the result, by a Taylor shift.

use std::ops::RangeInclusive;

use super::chart::Chart;
use crate::algebra::{Element, Integer, Ring};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// Exponents of u and v.
pub(super) type Exponents = [u128; 2];

/// Horner's rule pays from so many terms and columns on,
const DENSE_TERMS: u128 = 8;
/// if it takes at most so many steps for each term.
const DENSE_STEPS: u128 = 12;

/// Most lists are no longer than this, and so need not grow.
const FEW: usize = 12;

/// About the memory that a term with this coefficient takes.
#[inline]
pub(super) fn bytes(element: &Element) -> u64 {
    let coordinates = element
        .iter()
        .map(|c| size_of::<Integer>() as u64 + c.bits() / 8);
    size_of::<(Exponents, Element)>() as u64 + coordinates.sum::<u64>()
}

/// A term that becomes `coefficient` u'^row θ^(n - j) (θ + v')^j, once δ is taken into its coefficient.
struct Term {
    row: u128,
    j: u128,
    n: u128,
    coefficient: Element,
}

/// The terms of one weight, in increasing order of j.
#[derive(Clone, Copy)]
struct Row<'a> {
    terms: &'a [Term],
    /// The number of powers of v' that are wanted and occur.
    columns: u128,
    is_dense: bool,
}

/// The image of the terms over u'^weight, modulo the powers `precision` and up to a constant factor.
/// It is in increasing order.
pub(super) fn substitute(
    terms: &[(Exponents, Element)],
    chart: &Chart,
    weight: u128,
    precision: Exponents,
    budget: &Budget,
) -> Result<Vec<(Exponents, Element)>> {
    let (ring, size) = (
        Ring::new(&chart.tower, budget),
        Budget::new(Limit::ResolverMemory),
    );
    let [a, b] = chart.twist();
    let mut kept = Vec::with_capacity(terms.len().min(FEW));
    for &([i, j], ref coefficient) in terms {
        let row = chart.ray.weight([i, j]) - weight;
        if row < precision[0] {
            let (n, coefficient) = (a * i + (b + 1) * j, coefficient.clone());
            kept.push(Term {
                row,
                j,
                n,
                coefficient,
            });
        }
    }
    kept.sort_unstable_by_key(|term| (term.row, term.j));
    clear_denominator(
        &mut kept,
        &chart.root.denominator.clone().into(),
        ring,
        &size,
    )?;

    let rows = || (kept.chunk_by(|s, t| s.row == t.row)).map(|row| Row::new(row, precision[1]));
    let mut needed = Vec::with_capacity(kept.len());
    for row in rows() {
        needed.extend(row.terms.iter().map(|term| row.exponents(term)));
    }
    let theta = &chart.root.numerator;
    let powers = Powers::new(theta, needed, ring, &size)?;
    let (mut image, mut cells) = (Vec::with_capacity(kept.len()), Vec::new());
    for row in rows() {
        if row.is_dense {
            cells = ring.shifted(row.polynomial(&powers, ring)?, theta, row.columns as usize)?;
            size.spend(cells.iter().map(bytes).sum())?;
        } else {
            row.expand(&mut cells, &powers, ring, &size)?;
        }
        for (l, cell) in cells.drain(..).enumerate().filter(|cell| !cell.1.is_zero()) {
            image.push(([row.terms[0].row, l as u128], cell));
        }
    }
    Element::remove_content(image.iter_mut().map(|term| &mut term.1));
    Ok(image)
}

/// Multiplies each term by δ^(-n), and all by the least power of δ that leaves no fraction.
fn clear_denominator(
    terms: &mut [Term],
    delta: &Element,
    ring: Ring<'_>,
    size: &Budget,
) -> Result<()> {
    let Some(top) = terms
        .iter()
        .map(|term| term.n)
        .max()
        .filter(|_| !delta.is_one())
    else {
        return Ok(());
    };
    let needed = terms.iter().map(|term| top - term.n..=top - term.n);
    let powers = Powers::new(delta, needed.collect(), ring, size)?;
    for term in terms {
        let power = powers.get(top - term.n);
        size.spend(power.height() / 8 * term.coefficient.len() as u64)?;
        term.coefficient = ring.times(&term.coefficient, power)?;
    }
    Ok(())
}

impl<'a> Row<'a> {
    fn new(terms: &'a [Term], precision: u128) -> Self {
        let (count, steps) = (
            terms.len() as u128,
            terms.last().map_or(0, |term| term.j + 1),
        );
        let columns = precision.min(steps);
        Self {
            terms,
            columns,
            is_dense: count.min(columns) >= DENSE_TERMS && steps <= DENSE_STEPS * count,
        }
    }

    /// The exponents of the powers of θ that a term is multiplied by.
    fn exponents(self, &Term { j, n, .. }: &Term) -> RangeInclusive<u128> {
        match self.is_dense {
            true => n - j..=n - j,
            false => n + 1 - self.columns.min(j + 1)..=n,
        }
    }

    /// A dense row as a polynomial in θ + v'.
    fn polynomial(self, powers: &Powers, ring: Ring<'_>) -> Result<Vec<Element>> {
        let mut polynomial = Vec::new();
        for term in self.terms {
            polynomial.resize(term.j as usize, Element::default());
            polynomial.push(ring.times(&term.coefficient, powers.get(term.n - term.j))?);
        }
        Ok(polynomial)
    }

    /// Adds C(j, l) θ^(n - l) times each coefficient to the cell l.
    fn expand(
        self,
        cells: &mut Vec<Element>,
        powers: &Powers,
        ring: Ring<'_>,
        size: &Budget,
    ) -> Result<()> {
        for term in self.terms {
            let mut scaled = term.coefficient.clone();
            for (l, power) in powers.descending(self.exponents(term)).enumerate() {
                if l > 0 {
                    scaled.times_fraction((term.j + 1) as u64 - l as u64, l as u64);
                }
                let bits = scaled.height();
                (ring.budget).multiplications(
                    2 * scaled.len() * power.len(),
                    bits,
                    powers.height,
                )?;
                if cells.len() == l {
                    size.spend((bytes(power) + bits / 8) * scaled.len() as u64)?;
                    cells.push(Element::default());
                }
                ring.tower.add_product(&mut cells[l], &scaled, power);
            }
        }
        Ok(())
    }
}

/// Some powers of a number, all divided by the least of them.
struct Powers {
    /// Under their exponents, in increasing order.
    table: Vec<(u128, Element)>,
    height: u64,
}

impl Powers {
    fn new(
        base: &Element,
        mut needed: Vec<RangeInclusive<u128>>,
        ring: Ring<'_>,
        size: &Budget,
    ) -> Result<Self> {
        needed.sort_unstable_by_key(|range| *range.start());
        let least = needed.first().map_or(0, |range| *range.start());
        let (mut table, mut last) = (Vec::with_capacity(FEW), (least, Element::one()));
        for range in needed {
            for k in *range.start().max(&(last.0 + 1))..range.end() + 1 {
                let power = match k - last.0 {
                    _ if base.is_one() => Element::one(),
                    1 => ring.times(&last.1, base)?,
                    gap => ring.times(&last.1, &ring.power(base, gap)?)?,
                };
                size.spend(bytes(&power))?;
                table.push(std::mem::replace(&mut last, (k, power)));
            }
        }
        table.push(last);
        let height = table
            .iter()
            .map(|power| power.1.height())
            .max()
            .unwrap_or(0);
        Ok(Self { table, height })
    }

    fn place(&self, exponent: u128) -> usize {
        self.table.partition_point(|power| power.0 < exponent)
    }

    /// One that was asked for.
    fn get(&self, exponent: u128) -> &Element {
        &self.table[self.place(exponent)].1
    }

    /// Those of a range that was asked for, from the highest down.
    fn descending(&self, range: RangeInclusive<u128>) -> impl Iterator<Item = &Element> {
        let (first, count) = (self.place(*range.start()), range.end() - range.start() + 1);
        let powers = &self.table[first..][..count as usize];
        powers.iter().rev().map(|power| &power.1)
    }
}
