//! The sheets at a point of a divisor of the plane, as places of the curve above that divisor.
//!
//! Along the divisor each root is a series in U, with coefficients algebraic in W. The series here
//! are in U, or in what the next stage has for it, and in a parameter τ of the divisor at the point.

use num_rational::Ratio;

use super::fibre::Fibre;
use super::lattice::{Ray, determinant, weight};
use super::series::{EXACT, Exponent, Series, Truncated, plus, small};
use super::sheet::Sheet;
use super::stage::uniformiser;
use super::twist::Twist;
use crate::algebra::modular::{FiniteRing, Halt, Scalar};
use crate::context::Budget;

/// The value of W, the coordinate of the divisor.
#[derive(Clone)]
pub(super) enum Point {
    Zero,
    Infinity,
    Other(Scalar),
}

/// What the sheets on one component have in common.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Signature {
    /// The orders in U at which a root parts from others.
    orders: Vec<Ratio<i64>>,
    ramification: i64,
}

#[derive(Clone)]
pub(super) struct Crossing<'a> {
    pub fibre: &'a Fibre,
    /// The divisor, in its own stage.
    pub ray: Ray,
    pub point: Point,
}

impl Crossing<'_> {
    /// Which ray of the cone is the divisor.
    pub fn side(&self) -> usize {
        matches!(self.point, Point::Infinity).into()
    }

    /// The order of τ on the other ray.
    fn width(&self) -> i64 {
        determinant(self.fibre.cone.rays[0], self.fibre.cone.rays[1])
    }

    /// The series of a sheet in U and τ have their exponents multiplied by this.
    pub fn scale(&self, sheet: &Sheet) -> Result<i64, Halt> {
        small(sheet.scale * self.width())
    }

    /// The order of U on the other ray.
    fn tilt(&self) -> Result<i64, Halt> {
        let (side, rays) = (self.side(), self.fibre.cone.rays);
        small(weight(rays[1 - side], uniformiser(rays[side])))
    }

    /// From the exponents of the cone to those of U and τ.
    fn coordinates(&self) -> Result<impl Fn(Exponent) -> Exponent, Halt> {
        let (side, width, tilt) = (self.side(), self.width(), self.tilt()?);
        Ok(move |e: Exponent| [e[side] * width, e[1 - side] - e[side] * tilt])
    }

    /// The twist of a sheet, on the exponents of U and τ.
    pub fn twist(&self, sheet: &Sheet) -> Result<Twist, Halt> {
        let mut basis = [[1, self.tilt()?], [0, self.width()]];
        basis.iter_mut().for_each(|e| e.rotate_left(self.side()));
        Ok(sheet.twist.in_basis(basis, &sheet.field))
    }

    /// The first level at each order along the divisor.
    fn levels(&self, sheet: &Sheet) -> Vec<usize> {
        let mut levels = Vec::from_iter(0..sheet.orders.len());
        levels.dedup_by_key(|level| sheet.orders[*level][self.side()]);
        levels
    }

    pub fn signature(&self, sheet: &Sheet) -> Signature {
        let order = |level: usize| Ratio::new(sheet.orders[level][self.side()], sheet.scale);
        Signature {
            orders: self.levels(sheet).into_iter().map(order).collect(),
            ramification: sheet.scale / sheet.lattice.steps()[self.side()],
        }
    }

    /// The indices of the sheets with a signature.
    pub fn with(&self, signature: &Signature) -> Vec<usize> {
        let sheets = &self.fibre.sheets;
        Vec::from_iter((0..sheets.len()).filter(|&k| self.signature(&sheets[k]) == *signature))
    }

    /// A bound from below on the order in τ of each initial form, on the sheets with a signature.
    pub fn least_orders(&self, signature: &Signature) -> Result<Vec<i64>, Halt> {
        let (coordinates, mut least) =
            (self.coordinates()?, vec![i64::MAX; signature.orders.len()]);
        for sheet in self
            .with(signature)
            .into_iter()
            .map(|k| &self.fibre.sheets[k])
        {
            for (least, level) in least.iter_mut().zip(self.levels(sheet)) {
                let order = coordinates(sheet.orders[level])[1].div_euclid(self.scale(sheet)?);
                *least = small(order)?.min(*least);
            }
        }
        least.into_iter().map(small).collect()
    }

    /// The sheets, with their initial forms known below this power of τ.
    pub fn sheets(&self, precision: i64, budget: &Budget) -> Result<Vec<Sheet>, Halt> {
        let mut by = [0, 0];
        by[1 - self.side()] = small(precision)? * self.width();
        Ok(self.fibre.widened(by, budget)?.sheets)
    }

    /// The ring of a sheet's series in U and τ, below a power of τ.
    pub fn ring<'a>(
        &self,
        sheet: &'a Sheet,
        precision: i64,
        budget: &'a Budget,
    ) -> Result<Truncated<'a>, Halt> {
        let (field, window) = (
            &sheet.field,
            [EXACT[0], small(precision * self.scale(sheet)?)?],
        );
        Ok(Truncated {
            field,
            window,
            budget,
        })
    }

    /// A Laurent polynomial in U and W as a series in U and τ. At infinity it is divided by W to
    /// this degree.
    fn expanded(&self, f: &Series, degree: i64, ring: Truncated<'_>) -> Result<Series, Halt> {
        let field = ring.field;
        let xi = match &self.point {
            Point::Zero => return ring.moved(f, |e| e),
            Point::Infinity => return ring.moved(f, |[i, j]| [i, degree - j]),
            Point::Other(xi) => [xi.clone(), field.reciprocal(xi)?],
        };
        let (length, prime, mut terms) = (ring.window[1].max(0), field.prime(), Vec::new());
        let inverses = Vec::from_iter((1..=length).map(|k| prime.inverse(k as u64)));
        for ([i, j], c) in f.terms() {
            ring.budget.spend(field.cost() * (length as u64 + 60))?;
            ring.check_size(terms.len())?;
            let power = self.ray[0] * j + uniformiser(self.ray)[1] * i;
            let mut c = field.product(c, &field.power(&xi[usize::from(*j < 0)], j.unsigned_abs()));
            for (k, &inverse) in (0..).zip(&inverses) {
                let factor = prime.times(field.integer((power - k).into()), inverse);
                let next = field.scaled(&c, factor);
                terms.push(([*i, k], std::mem::replace(&mut c, next)));
            }
        }
        ring.sum(terms)
    }

    /// The same on a sheet.
    pub fn local(
        &self,
        f: &Series,
        degree: i64,
        sheet: &Sheet,
        ring: Truncated<'_>,
    ) -> Result<Series, Halt> {
        let scale = self.scale(sheet)?;
        let unscaled = ring.within([EXACT[0], ring.window[1] / scale + 1]);
        let series = self.expanded(&f.clone().checked()?, degree, unscaled)?;
        let twisted = self.twist(sheet)?.applied(&series, [0, 0], ring)?;
        ring.moved(&twisted, |e| e.map(|e| e * scale))
    }

    /// The initial form in U of each tail, with a bound from below on its scaled order in τ.
    pub fn initial_forms(
        &self,
        sheet: &Sheet,
        ring: Truncated<'_>,
    ) -> Result<Vec<(Series, i64)>, Halt> {
        let coordinates = self.coordinates()?;
        let initial = |level: usize| {
            let order = sheet.orders[level];
            let terms = sheet.tails[level + 1].terms().iter();
            let terms = terms.filter(|term| term.0[self.side()] == 0);
            let terms = terms.map(|(e, c)| (coordinates(plus(*e, order)), c.clone()));
            Ok((
                ring.within(EXACT).sum(terms)?.checked()?,
                small(coordinates(order)[1])?,
            ))
        };
        self.levels(sheet).into_iter().map(initial).collect()
    }
}
