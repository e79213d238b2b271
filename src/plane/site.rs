//! A set of conjugate points, and the ideal near one of them.

use super::arrangement::Arrangement;
use crate::algebra::coprime::GcdDomain;
use crate::algebra::univariate::trimmed;
use crate::algebra::{Algebraic, Bivariate, Element, Field, Integer, Ring, Univariate};
use crate::context::Budget;
use crate::error::Result;
use crate::ideals::LocalIdeal;
use crate::resolve::BlowUps;
use crate::resolve::native::Detail;

/// One point that stands for all its conjugates over the field of the input.
#[derive(Clone, Debug)]
pub(super) struct Site {
    /// The field of its coordinates.
    pub field: Field,
    /// Which of the three homogeneous coordinates is 1. Any later one is 0.
    pub chart: usize,
    pub position: Position,
    /// The curves of the arrangement that pass through it.
    pub curves: Vec<usize>,
    /// Rational equations of curves that have the same singularity at the origin, if they are known.
    /// They spare all arithmetic in a field of high degree.
    pub model: Option<Vec<Bivariate>>,
}

/// The other two coordinates.
#[derive(Clone, Debug)]
pub(super) enum Position {
    Explicit([Algebraic; 2]),
    Fraction(RationalForm),
}

/// The last letter of the field is x + cy, and y is a quotient of two polynomials in it. With the
/// derivative of its minimal polynomial as the denominator, the numerator is about as short as that,
/// where one polynomial would be as long as its discriminant.
#[derive(Clone, Debug)]
pub(super) struct RationalForm {
    pub numerator: Univariate,
    pub denominator: Univariate,
    /// That c, which is mostly 0.
    pub shear: u32,
    /// Upper bounds on the absolute logarithmic heights of the two coordinates, in bits.
    pub heights: [u64; 2],
}

/// x, from x + cy and y.
pub(super) fn unsheared(sum: &Algebraic, y: &Algebraic, shear: u32) -> Algebraic {
    if shear == 0 {
        return sum.clone();
    }
    let mut numerator = sum.numerator.scaled(&y.denominator);
    numerator.add_multiple(&y.numerator, &-(&sum.denominator * shear));
    Algebraic::new(numerator, &sum.denominator * &y.denominator)
}

impl RationalForm {
    /// The numerator of x over the same denominator.
    pub fn numerator_of_x(&self) -> Univariate {
        let mut sum = [&[Element::default()], &self.denominator[..]].concat();
        sum.resize(sum.len().max(self.numerator.len()), Element::default());
        (sum.iter_mut().zip(&self.numerator))
            .for_each(|(c, y)| c.add_multiple(y, &-Integer::from(self.shear)));
        trimmed(sum)
    }
}

impl Site {
    /// The number of points.
    pub fn count(&self, arrangement: &Arrangement) -> usize {
        self.field.tower.degree() / arrangement.field.tower.degree()
    }

    /// The two coordinates as numbers of the field.
    pub fn coordinates(&self, budget: &Budget) -> Result<[Algebraic; 2]> {
        let (tower, quotient) = match &self.position {
            Position::Explicit(coordinates) => return Ok(coordinates.clone()),
            Position::Fraction(quotient) => (&self.field.tower, quotient),
        };
        let ring = Ring::new(tower, budget);
        let [above, below] =
            [&quotient.numerator, &quotient.denominator].map(|part| tower.at_top_root(part));
        let y = ring.product(&above, &ring.reciprocal(&below)?)?;
        Ok([unsheared(&tower.top_root(), &y, quotient.shear), y])
    }

    /// Whether those are its coordinates. It takes no reciprocal.
    pub fn is_at(&self, point @ [x, y]: &[Algebraic; 2], budget: &Budget) -> Result<bool> {
        let (tower, quotient) = match &self.position {
            Position::Explicit(coordinates) => return Ok(coordinates == point),
            Position::Fraction(quotient) => (&self.field.tower, quotient),
        };
        let [above, below] =
            [&quotient.numerator, &quotient.denominator].map(|part| tower.at_top_root(part));
        Ok(*x == unsheared(&tower.top_root(), y, quotient.shear)
            && Ring::new(tower, budget).product(y, &below)? == above)
    }

    /// The ideal in the local ring of the point.
    pub fn ideal(&self, arrangement: &Arrangement, budget: &Budget) -> Result<LocalIdeal> {
        let equations = self
            .curves
            .iter()
            .map(|&curve| (curve, arrangement.curves[curve].in_chart(self.chart)));
        let products = arrangement.products(equations, Ring::new(&self.field.tower, budget))?;
        let point = self.coordinates(budget)?;
        Ok(LocalIdeal {
            point,
            ..LocalIdeal::at_origin(self.field.clone(), products)
        })
    }

    pub fn resolve(&self, arrangement: &Arrangement, budget: &Budget) -> Result<BlowUps> {
        let Some(model) = &self.model else {
            return BlowUps::new(&[&self.ideal(arrangement, budget)?], Detail::Graph, budget);
        };
        let (rationals, equations) = (
            Field::default(),
            self.curves.iter().copied().zip(model.iter().cloned()),
        );
        let products = arrangement.products(equations, Ring::new(&rationals.tower, budget))?;
        let ideal = LocalIdeal::at_origin(rationals, products);
        BlowUps::new(&[&ideal], Detail::Graph, budget)
    }

    /// The site of a point with these coordinates. If it is irrational and an ordinary multiple
    /// point of the union of its curves, it gets lines as its model.
    pub fn explicit(
        field: Field,
        chart: usize,
        point: [Algebraic; 2],
        curves: Vec<usize>,
        arrangement: &Arrangement,
        budget: &Budget,
    ) -> Result<Self> {
        let ring = Ring::new(&field.tower, budget);
        let mut model = None;
        if field.tower.degree() > 1 {
            let equations = curves
                .iter()
                .map(|&curve| arrangement.curves[curve].in_chart(chart));
            model = ordinary_model(equations, &point, ring)?;
        }
        let position = Position::Explicit(point);
        Ok(Self {
            field,
            chart,
            position,
            curves,
            model,
        })
    }
}

/// As many different lines for each curve as its multiplicity, if all the tangents are different.
fn ordinary_model(
    equations: impl ExactSizeIterator<Item = Bivariate>,
    point: &[Algebraic; 2],
    ring: Ring<'_>,
) -> Result<Option<Vec<Bivariate>>> {
    let (mut cone, mut model) = (Bivariate::one(), Vec::new());
    // A curve that is alone at the point is singular there, as a rule.
    let least = if equations.len() == 1 { 3 } else { 2 };
    for equation in equations {
        let (mut order, mut jet) = (least, Bivariate::default());
        while jet.terms().is_empty() {
            jet = equation.jet(point, order, ring)?;
            order += 1 + order / 2;
        }
        let (multiplicity, first) = (jet.order(), cone.degree());
        let form = jet
            .terms()
            .iter()
            .filter(|([i, j], _)| i + j == multiplicity);
        cone = cone.times(&form.cloned().collect(), ring)?;
        let line = |slope: u32| {
            Bivariate::from_iter([
                ([0, 1], Element::one()),
                ([1, 0], Integer::from(slope).into()),
            ])
        };
        model.push(
            (first..first + multiplicity).try_fold(Bivariate::one(), |lines, slope| {
                lines.times(&line(slope), ring)
            })?,
        );
    }
    // The form is square-free if it is so with y = 1, and y² does not divide it.
    let mut slopes = vec![Element::default(); cone.degree() as usize + 1];
    cone.terms()
        .iter()
        .for_each(|([i, _], c)| slopes[*i as usize] = c.clone());
    let slopes = trimmed(slopes);
    let is_ordinary = slopes.len() >= cone.degree() as usize
        && (slopes.len() <= 2 || ring.is_unit(&ring.gcd(&slopes, &ring.derivative(&slopes))?));
    Ok(is_ordinary.then_some(model))
}
