//! A singular point that is alone on its vertical line, found with no arithmetic in its field.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::site::{Position, RationalForm, Site};
use crate::algebra::coprime::GcdDomain;
use crate::algebra::modular::{
    Algebra, FiniteRing, Halt, Prime, Residues, dense, lucky, modulo, reconstruct_within,
};
use crate::algebra::resultant::subresultant;
use crate::algebra::univariate::gathered;
use crate::algebra::{Algebraic, Bivariate, Element, Field, Integer, Ring, Univariate};
use crate::context::{Budget, exponent};
use crate::error::{Error, Result};

pub(super) struct LonePoints<'a> {
    ring: Ring<'a>,
    /// The first subresultant of a pair, once it has been needed.
    subresultants: BTreeMap<[usize; 2], Vec<Univariate>>,
}

impl<'a> LonePoints<'a> {
    pub fn new(ring: Ring<'a>) -> Self {
        let subresultants = BTreeMap::new();
        Self {
            ring,
            subresultants,
        }
    }

    /// The one point on a line, if the `pair` of polynomials that stands for the `curves` has just one
    /// common root there, counted with multiplicity. Then the `order` of their resultant is their
    /// intersection number at that point, and it tells the singularity: two smooth curves with that
    /// contact, or on one curve a double point whose Milnor number is one less, by Teissier's lemma.
    pub fn find(
        &mut self,
        curves: [usize; 2],
        pair: [Bivariate; 2],
        order: u64,
        field: &Field,
        minimal: &Univariate,
    ) -> Result<Option<Site>> {
        let ring = self.ring;
        let [f, g] = pair.each_ref().map(|polynomial| polynomial.rows(1));
        let rows = [f?, g?];
        if rows.iter().any(|rows| rows.len() < 2)
            || !has_one_common_root(&rows, field, ring.budget)?
        {
            return Ok(None);
        }
        let line = match self.subresultants.entry(curves) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(subresultant(pair.each_ref(), 1, 1, ring)?),
        };
        let (numerator, denominator, primes) =
            root(line, minimal, ring.derivative(minimal), usize::MAX, ring)?
                .ok_or_else(|| Error::internal("the primes ran out"))?;
        let position = match root(line, minimal, vec![Element::one()], primes, ring)? {
            Some((numerator, denominator, _)) => {
                let (tower, above) = (&field.tower, field.tower.at_top_root(&numerator));
                let y = Algebraic::new(
                    above.numerator,
                    above.denominator * denominator[0].coordinate(0),
                );
                Position::Explicit([tower.top_root(), y])
            }
            None => Position::Fraction(RationalForm {
                numerator,
                denominator,
                shear: 0,
                heights: heights(minimal, &pair[0], ring),
            }),
        };
        let less_power_of_x = |power_of_y: u32| -> Result<Bivariate> {
            let terms = [
                ([0, power_of_y], Element::one()),
                ([exponent(order)?, 0], Integer::NEG_ONE.into()),
            ];
            Ok(terms.into_iter().collect())
        };
        let (curves, model) = match curves {
            [i, j] if i == j => (vec![i], vec![less_power_of_x(2)?]),
            [i, j] => (
                vec![i, j],
                vec![Bivariate::variable(1), less_power_of_x(1)?],
            ),
        };
        Ok(Some(Site {
            field: field.clone(),
            chart: 2,
            position,
            curves,
            model: Some(model),
        }))
    }
}

/// Bounds on the heights of x and y, for a root x of `minimal` and a point above it on a curve with
/// no vertical line. Conjugate roots share the height of their polynomial, and any root has at most
/// one bit more than that.
fn heights(minimal: &Univariate, curve: &Bivariate, ring: Ring<'_>) -> [u64; 2] {
    let x = (ring.tower.norm_bits(minimal)).div_ceil(minimal.len() as u64 - 1);
    let on_line = ring.tower.norm_bits(curve.coefficients()) + u64::from(curve.degree_in(0)) * x;
    [x, on_line + 1]
}

/// The coefficients of a polynomial on the line at the top root of a field, modulo a prime.
pub(super) fn on_line_modulo(
    rows: &[Univariate],
    field: &Field,
    finite: &Algebra,
    budget: &Budget,
) -> Result<Vec<Vec<u64>>, Halt> {
    let root = field.tower.top_root();
    let x = finite.fraction(&root.numerator, &root.denominator)?;
    budget.spend(finite.cost() * rows.iter().map(|row| row.len() as u64).sum::<u64>() / 8)?;
    Ok(rows.iter().map(|row| finite.value(row, &x)).collect())
}

/// Whether one prime proves that both polynomials keep their degrees on that line, and that their
/// gcd there has degree at most 1.
fn has_one_common_root(
    pair: &[Vec<Univariate>; 2],
    field: &Field,
    budget: &Budget,
) -> Result<bool> {
    let finite = field.tower.modulo(Prime::LARGEST);
    let on_line = |rows: &[Univariate]| -> Result<_, Halt> {
        let values = on_line_modulo(rows, field, &finite, budget)?;
        finite.reciprocal(&values[values.len() - 1])?;
        Ok(values)
    };
    let gcd = || dense::gcd(&finite, on_line(&pair[0])?, on_line(&pair[1])?, budget);
    Ok(lucky(gcd())?.is_some_and(|gcd| gcd.len() == 2))
}

/// The root of the linear polynomial `line` modulo `minimal`, as a numerator over a constant multiple
/// of `denominator`, if so many primes suffice. Also gives the number that it took.
fn root(
    line: &[Univariate],
    minimal: &Univariate,
    denominator: Univariate,
    most: usize,
    ring: Ring<'_>,
) -> Result<Option<(Univariate, Univariate, usize)>> {
    fn numerator<R: FiniteRing>(
        finite: &R,
        parts: [&Univariate; 4],
        budget: &Budget,
    ) -> Result<Residues<(usize, usize)>, Halt> {
        let [constant, leading, minimal, denominator] =
            parts.map(|part| dense::image(finite, part));
        let minimal = minimal?;
        let reduced =
            |polynomial| Ok::<_, Halt>(dense::divide(finite, polynomial, &minimal, budget)?.1);
        let inverse = dense::inverse(finite, reduced(leading?)?, &minimal, budget)?;
        // Three changes of sign leave the minus of the root.
        let mut product = vec![finite.residue([1])];
        for factor in [reduced(constant?)?, inverse, denominator?] {
            product = reduced(dense::less_product(
                finite,
                Vec::new(),
                [&product, &factor],
                budget,
            )?)?;
        }
        Ok(dense::coordinates::<R>(&product))
    }

    let mut primes = 0;
    let image = |prime| {
        primes += 1;
        modulo!(ring.tower, prime, finite => numerator(finite, [&line[0], &line[1], minimal, &denominator], ring.budget))
    };
    let certified = reconstruct_within(
        Prime::descending().take(most),
        ring.budget,
        image,
        |(coordinates, scale)| {
            let (numerator, denominator) = (
                gathered(coordinates),
                Vec::from_iter(denominator.iter().map(|c| c.scaled(&scale))),
            );
            let mut value = Univariate::new();
            ring.add_product(&mut value, &numerator, &line[1])?;
            ring.add_product(&mut value, &denominator, &line[0])?;
            Ok(ring
                .divides(minimal, value)?
                .then_some([numerator, denominator]))
        },
    )?;
    Ok(certified.map(|mut fraction| {
        Element::remove_content(fraction.iter_mut().flatten());
        let [numerator, denominator] = fraction;
        (numerator, denominator, primes)
    }))
}
