//! The roots of a quasi-ordinary polynomial, as series in fractional powers (Abhyankar and Jung).

use num_integer::Integer as _;
use num_rational::Ratio;

use super::lattice::Lattice;
use super::series::{EXACT, Exponent, Series, Truncated, plus, small};
use super::twist::Twist;
use crate::algebra::modular::{Galois, Halt, Scalar};

/// An irreducible factor, given by one of its roots. Its normalisation is toric.
#[derive(Clone)]
pub(super) struct Sheet {
    pub field: Galois,
    /// It stands for so many conjugate sheets.
    pub count: usize,
    pub degree: i64,
    /// All exponents are multiplied by this.
    pub scale: i64,
    /// The exponents of the monomials of the normalisation.
    pub lattice: Lattice,
    /// The root is one of the polynomial after this twist of the monomials of the plane.
    pub twist: Twist,
    /// The window of the last tail. That of the root is wider by the last order.
    pub window: Exponent,
    /// The orders at which the root parts from others, which ascend.
    pub orders: Vec<Exponent>,
    /// The root, and for each order the root less the centre of those that it parts from, over
    /// that monomial.
    pub tails: Vec<Series>,
}

impl Sheet {
    /// The window in which the root is known.
    pub fn precision(&self) -> Exponent {
        plus(self.window, self.orders.last().copied().unwrap_or_default())
    }
}

/// Some roots that agree so far. The sheet holds the centres of the earlier clusters for tails.
struct Cluster {
    sheet: Sheet,
    /// Its roots are the next tails. Of these, `size` begin with the constant `start`.
    polynomial: Vec<Series>,
    size: usize,
    start: Scalar,
}

/// The sheets of the `size` roots that vanish at the origin, or `None` if the window is too small.
///
/// Their order does not depend on the window.
pub(super) fn sheets(
    polynomial: Vec<Series>,
    size: usize,
    lattice: Lattice,
    ring: Truncated<'_>,
) -> Result<Option<Vec<Sheet>>, Halt> {
    let sheet = Sheet {
        field: ring.field.clone(),
        count: 1,
        degree: 1,
        scale: 1,
        lattice,
        twist: Twist::trivial(lattice),
        window: ring.window,
        orders: Vec::new(),
        tails: Vec::new(),
    };
    let start = Scalar::default();
    let mut pending = vec![Cluster {
        sheet,
        polynomial,
        size,
        start,
    }];
    let mut sheets = Vec::new();
    while let Some(Cluster {
        mut sheet,
        polynomial,
        size,
        start,
    }) = pending.pop()
    {
        let field = &sheet.field.clone();
        let ring = Truncated {
            field,
            window: sheet.window,
            ..ring
        };
        // The centre is the one root of a derivative among them, so it is the same in every chart.
        let centre = ring.root(&ring.derivative(&polynomial, size - 1)?, start)?;
        sheet.tails.push(centre.clone());
        if size == 1 {
            sheets.push(summed(sheet, ring.within(EXACT))?);
            continue;
        }
        let centred = ring.shifted(polynomial, &centre)?;
        match parted(sheet, &centred, size, ring)? {
            Some(clusters) => pending.extend(clusters),
            None => return Ok(None),
        }
    }
    Ok(Some(sheets))
}

/// Turns the centres into tails.
fn summed(mut sheet: Sheet, ring: Truncated<'_>) -> Result<Sheet, Halt> {
    let precision = sheet.precision();
    for level in (0..sheet.orders.len()).rev() {
        let before = level.checked_sub(1).map_or([0, 0], |k| sheet.orders[k]);
        let step = [0, 1].map(|k| sheet.orders[level][k] - before[k]);
        let ring = ring.within([0, 1].map(|k| precision[k] - before[k]));
        let rest = ring.moved(&sheet.tails[level + 1], |e| plus(e, step))?;
        sheet.tails[level] = ring.add(&sheet.tails[level], &rest)?;
    }
    Ok(sheet)
}

/// The clusters into which the small roots of a centred polynomial part, if the window shows that.
fn parted(
    mut sheet: Sheet,
    centred: &[Series],
    size: usize,
    ring: Truncated<'_>,
) -> Result<Option<Vec<Cluster>>, Halt> {
    let m = size as i64;
    let slopes = (0..m)
        .zip(centred)
        .filter_map(|(k, coefficient)| Some(coefficient.corner()?.map(|e| Ratio::new(e, m - k))));
    let slope = slopes.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])]);
    let is_seen = |slope: &[Ratio<i64>; 2]| (0..2).all(|k| slope[k] * m < sheet.window[k].into());
    let Some(slope) = slope.filter(is_seen) else {
        return Ok(None);
    };
    let finer = small(slope[0].denom().lcm(slope[1].denom()))?;
    let refined = |e: Exponent| e.map(|e| e * finer);
    let window = [
        small(sheet.window[0] * finer)?,
        small(sheet.window[1] * finer)?,
    ];
    let step = slope.map(|slope| (slope * finer).to_integer());
    sheet.scale = small(sheet.scale * finer)?;
    sheet.lattice = sheet.lattice.scaled(finer)?;
    sheet.window = [0, 1].map(|k| window[k] - m * step[k]);
    sheet.orders.iter_mut().for_each(|e| *e = refined(*e));
    let order = plus(sheet.orders.last().copied().unwrap_or_default(), step);
    sheet.orders.push([small(order[0])?, small(order[1])?]);
    for tail in &mut sheet.tails {
        *tail = ring.within(EXACT).moved(tail, refined)?;
    }

    let rescaled = (-m..).zip(centred).map(|(k, coefficient)| {
        let moved = |e: Exponent| plus(refined(e), step.map(|step| k * step));
        ring.within(sheet.window).moved(coefficient, moved)
    });
    let mut polynomial = rescaled.collect::<Result<Vec<_>, _>>()?;
    while polynomial.pop_if(|last| last.is_zero()).is_some() {}
    // At the origin it is a power of the variable times a polynomial in the `period`-th power.
    let residual = Vec::from_iter(polynomial.iter().take(size + 1).map(Series::at_origin));
    let zeros = residual.iter().take_while(|c| c.is_zero()).count();
    let (lattice, period) = sheet.lattice.with(order);
    if zeros >= size || !(size - zeros).is_multiple_of(period as usize) {
        return Err(Halt::Unlucky);
    }
    let reduced = Vec::from_iter(residual.into_iter().skip(zeros).step_by(period as usize));
    let mut clusters = Vec::new();
    for (factor, size) in ring.field.factors(&reduced, ring.budget)? {
        let (field, power) = ring.field.adjoin(&factor)?;
        let (twist, start) = Twist::for_root(sheet.lattice, power, (order, period), &field)?;
        let ring = Truncated {
            field: &field,
            ..ring
        };
        let twisted = (-m..)
            .zip(&polynomial)
            .map(|(k, c)| twist.applied(c, order.map(|e| -k * e), ring));
        let tails = sheet.tails.iter().zip([[0, 0]].iter().chain(&sheet.orders));
        let tails = tails.map(|(tail, &order)| twist.applied(tail, order, ring));
        let sheet = Sheet {
            field: field.clone(),
            count: sheet.count * (factor.len() - 1),
            degree: sheet.degree * period,
            lattice,
            twist: sheet.twist.then(&twist, sheet.scale, &field),
            orders: sheet.orders.clone(),
            tails: tails.collect::<Result<_, _>>()?,
            ..sheet
        };
        let polynomial = twisted.collect::<Result<Vec<_>, _>>()?;
        ring.check_size(
            clusters.len()
                * polynomial
                    .iter()
                    .map(|c| c.terms().len() + 1)
                    .sum::<usize>()
                / 8,
        )?;
        clusters.push(Cluster {
            sheet,
            polynomial,
            size,
            start,
        });
    }
    if zeros > 0 {
        let (size, start) = (zeros, Scalar::default());
        clusters.push(Cluster {
            sheet,
            polynomial,
            size,
            start,
        });
    }
    Ok(Some(clusters))
}
