//! The singular points of an arrangement in the affine plane, one vertical line at a time.
//!
//! Such a point is singular on one curve or lies on two. So its first coordinate is a multiple root
//! of a discriminant or a root of a resultant, which are computed exactly.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::arrangement::Arrangement;
use super::site::{Position, Quotient, Site};
use crate::algebra::coprime::GcdDomain;
use crate::algebra::factor::{factors, factors_of_powers};
use crate::algebra::modular::{
    Algebra, FiniteRing, Halt, Prime, Residues, dense, lucky, modulo, reconstruct_within,
};
use crate::algebra::resultant::{discriminant, resultant, subresultant};
use crate::algebra::univariate::gathered;
use crate::algebra::{Algebraic, Bivariate, Element, Field, Integer, Ring, Univariate};
use crate::context::{Budget, Limit, exponent};
use crate::error::{Error, Result};

/// From this many conjugate lines on, arithmetic in their field is worth avoiding.
const MANY: usize = 5;

/// Why a vertical line may hold a singular point.
pub(super) struct Cause {
    /// Two curves, or one twice.
    pub curves: [usize; 2],
    /// The multiplicity of the line in their resultant, or in the discriminant.
    order: u64,
}

/// The minimal polynomial of each set of conjugate lines that must be looked at, and why.
pub(super) type Fibres = BTreeMap<Univariate, Vec<Cause>>;

pub(super) struct Search<'a> {
    pub arrangement: &'a Arrangement,
    pub ring: Ring<'a>,
    /// The first subresultant of a pair, once it has been needed.
    subresultants: BTreeMap<[usize; 2], Vec<Univariate>>,
}

/// The polynomial on the vertical line at `x`, up to a constant.
fn restricted(polynomial: &Bivariate, x: &Algebraic, ring: Ring<'_>) -> Result<Univariate> {
    let moved = polynomial.translate(0, x, 1, ring)?;
    let on_line = moved.terms().iter().take_while(|term| term.0[0] == 0);
    Ok(on_line.cloned().collect::<Bivariate>().rows(0)?.concat())
}

impl<'a> Search<'a> {
    pub fn new(arrangement: &'a Arrangement, budget: &'a Budget) -> Self {
        Self {
            arrangement,
            ring: Ring::new(&arrangement.field.tower, budget),
            subresultants: BTreeMap::new(),
        }
    }

    /// Calls `found` with each singular point of the union of the curves at which the ideal vanishes.
    pub fn sites(
        mut self,
        fibres: Fibres,
        found: &mut dyn FnMut(Site) -> Result<()>,
    ) -> Result<()> {
        for (minimal, causes) in fibres {
            let (field, x) = self.adjoin(&self.arrangement.field, &minimal)?;
            let lone = match causes.as_slice() {
                [cause] if minimal.len() > MANY => self.lone_point(&field, &minimal, cause)?,
                _ => None,
            };
            match lone {
                Some(site) => found(site)?,
                None => self.all_points(&field, &x, &causes, found)?,
            }
        }
        Ok(())
    }

    /// A root under a new letter, and its field.
    pub fn adjoin(&self, field: &Field, minimal: &Univariate) -> Result<(Field, Algebraic)> {
        let letter = field.fresh_letter(&self.arrangement.variables);
        field.adjoin(&letter, minimal, self.ring.budget)
    }

    /// The polynomials whose common zeros are the points that a pair stands for.
    pub fn system(&self, curves: [usize; 2]) -> Vec<Bivariate> {
        let mut system = Vec::from(self.pair(curves));
        if curves[0] == curves[1] {
            system.insert(1, system[0].derivative(0));
        }
        system
    }

    /// The two polynomials whose common zeros a pair stands for.
    fn pair(&self, [i, j]: [usize; 2]) -> [Bivariate; 2] {
        let [f, g] = [i, j].map(|curve| &self.arrangement.curves[curve].polynomial);
        [f.clone(), if i == j { f.derivative(1) } else { g.clone() }]
    }

    pub fn fibres(&self) -> Result<Fibres> {
        let (curves, mut fibres) = (&self.arrangement.curves, Fibres::new());
        let size = Budget::new(Limit::ResolverMemory);
        for j in 0..curves.len() {
            for i in 0..=j {
                let [f, g] = [i, j].map(|curve| &curves[curve].polynomial);
                // A curve of degree 1 in y is smooth, and two sets of vertical lines do not meet.
                let may_meet = match i == j {
                    true => f.degree_in(1) > 1,
                    false => {
                        f.degree().min(g.degree()) > 0 && f.degree_in(1).max(g.degree_in(1)) > 0
                    }
                };
                if !may_meet {
                    continue;
                }
                self.ring.budget.spend(5_000)?;
                let (eliminant, least) = match i == j {
                    true => (discriminant(f, self.ring)?, 2),
                    false => (vec![(resultant([f, g], 1, self.ring)?, 1)], 1),
                };
                for (minimal, order) in factors_of_powers(eliminant, least, self.ring)? {
                    size.spend(500 + minimal.iter().map(|c| c.size().bytes()).sum::<u64>())?;
                    fibres.entry(minimal).or_default().push(Cause {
                        curves: [i, j],
                        order,
                    });
                }
            }
        }
        fibres.retain(|_, causes| {
            self.arrangement
                .vanishes_on(causes.iter().flat_map(|cause| cause.curves))
        });
        Ok(fibres)
    }

    /// The points on a line, from gcds over its field.
    fn all_points(
        &self,
        field: &Field,
        x: &Algebraic,
        causes: &[Cause],
        found: &mut dyn FnMut(Site) -> Result<()>,
    ) -> Result<()> {
        let (arrangement, budget) = (self.arrangement, self.ring.budget);
        let ring = Ring::new(&field.tower, budget);
        let mut points: BTreeMap<Univariate, BTreeSet<usize>> = BTreeMap::new();
        for &Cause { curves, .. } in causes {
            let mut common = Univariate::new();
            for polynomial in &self.system(curves) {
                let on_line = restricted(polynomial, x, ring)?;
                common = match (common.len(), on_line.len()) {
                    (0, _) => on_line,
                    (_, 0) => common,
                    _ => ring.gcd(&common, &on_line)?,
                };
                if common.len() == 1 {
                    break;
                }
            }
            for (minimal, _) in factors(common, 1, ring)? {
                points.entry(minimal).or_default().extend(curves);
            }
        }
        for (minimal, curves) in points {
            if arrangement.vanishes_on(curves.iter().copied()) {
                let (field, y) = self.adjoin(field, &minimal)?;
                found(Site::explicit(
                    field,
                    2,
                    [x.clone(), y],
                    Vec::from_iter(curves),
                    arrangement,
                    budget,
                )?)?;
            }
        }
        Ok(())
    }

    /// The one point on a line, if the two polynomials have just one common root there, counted with
    /// multiplicity. Then the order of their resultant is their intersection number at that point,
    /// and it tells the singularity: two smooth curves with that contact, or on one curve a double
    /// point whose Milnor number is one less, by Teissier's lemma.
    fn lone_point(
        &mut self,
        field: &Field,
        minimal: &Univariate,
        cause: &Cause,
    ) -> Result<Option<Site>> {
        let (ring, pair) = (self.ring, self.pair(cause.curves));
        let [f, g] = pair.each_ref().map(|polynomial| polynomial.rows(1));
        let rows = [f?, g?];
        if rows.iter().any(|rows| rows.len() < 2)
            || !has_one_common_root(&rows, field, ring.budget)?
        {
            return Ok(None);
        }
        let line = match self.subresultants.entry(cause.curves) {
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
            None => Position::Quotient(Quotient {
                numerator,
                denominator,
                shear: 0,
                heights: heights(minimal, &pair[0], ring),
            }),
        };
        let less_power_of_x = |power_of_y: u32| -> Result<Bivariate> {
            let terms = [
                ([0, power_of_y], Element::one()),
                ([exponent(cause.order)?, 0], Integer::NEG_ONE.into()),
            ];
            Ok(terms.into_iter().collect())
        };
        let (curves, model) = match cause.curves {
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
    let certified = reconstruct_within(most, ring.budget, image, |(coordinates, scale)| {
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
    })?;
    Ok(certified.map(|mut fraction| {
        Element::remove_content(fraction.iter_mut().flatten());
        let [numerator, denominator] = fraction;
        (numerator, denominator, primes)
    }))
}
