//! The Newton polygon of a whole polynomial. That of a product is the sum of those of its factors
//! (Ostrowski), over any field.

use num_integer::Integer as _;

use crate::algebra::numbers::element::Element;
use crate::algebra::polynomials::bivariate::{Bivariate, Monomial};
use crate::algebra::polynomials::univariate::Univariate;

/// The vertices of the upper or the lower side, from left to right, where the exponent of `main`
/// runs to the right. The lower side is turned upside down.
fn side(f: &Bivariate, main: usize, sign: i64) -> Vec<[i64; 2]> {
    let point = |(m, _): &(Monomial, Element)| [m[main].into(), sign * i64::from(m[1 - main])];
    let mut points = Vec::from_iter(f.terms().iter().map(point));
    points.sort_unstable_by_key(|&[i, j]| (i, -j));
    points.dedup_by_key(|point| point[0]);
    let mut vertices: Vec<[i64; 2]> = Vec::new();
    for [i, j] in points {
        while let [.., [a, b], [c, d]] = vertices[..]
            && (d - b) * (i - a) <= (j - b) * (c - a)
        {
            vertices.pop();
        }
        vertices.push([i, j]);
    }
    vertices
}

/// The extents of the sides that a summand can have, other than none and all, from the steps that
/// `is_allowed` takes. They are not listed if they are too many.
fn parts(side: &[[i64; 2]], is_allowed: impl Fn(i64) -> bool) -> Option<Vec<[i64; 2]>> {
    const MOST: usize = 256;
    let mut parts = vec![[0, 0]];
    for edge in side.windows(2) {
        let [across, up] = [0, 1].map(|k| edge[1][k] - edge[0][k]);
        let steps = if is_allowed(up) { across.gcd(&up) } else { 0 };
        let count = parts.len() * steps as usize;
        if count > MOST {
            return None;
        }
        for k in 0..count {
            parts.push([parts[k][0] + across / steps, parts[k][1] + up / steps]);
        }
    }
    let whole = side.last()?[0];
    parts.retain(|part| 0 < part[0] && part[0] < whole);
    Some(parts)
}

/// Whether the polygon leaves room for a factor, or for one that misses the origin. The polynomial
/// has no factor that lacks a variable. The criterion of Eisenstein and Dumas is a special case.
pub(super) fn may_have_factor(f: &Bivariate, misses_origin: bool) -> bool {
    (0..2).all(|main| {
        let [upper, lower] = [1, -1].map(|sign| side(f, main, sign));
        // A unit has no share in the edges that face the origin.
        let parts = [
            parts(&upper, |_| true),
            parts(&lower, |up| !misses_origin || up <= 0),
        ];
        let [Some(above), Some(below)] = &parts else {
            return !parts.iter().flatten().any(Vec::is_empty);
        };
        // The two sides of a summand are closed up by parts of the two upright edges.
        let [left, right] =
            [(0, 0), (upper.len() - 1, lower.len() - 1)].map(|(a, b)| upper[a][1] + lower[b][1]);
        let close =
            |a: &[i64; 2], b: &[i64; 2]| a[0] == b[0] && (-left..=right).contains(&(a[1] + b[1]));
        above.iter().any(|a| below.iter().any(|b| close(a, b)))
    })
}

/// The greatest r for which it is r times a lattice polygon. No variable divides the polynomial.
pub(super) fn divisibility(f: &Bivariate) -> usize {
    let vertices = [1, -1].into_iter().flat_map(|sign| side(f, 1, sign));
    vertices.flatten().fold(0, |r: i64, c| r.gcd(&c)) as usize
}

/// For each positive power of `main`, the greatest exponent of the other variable in the polygon.
pub(super) fn heights(f: &Bivariate, main: usize) -> Vec<usize> {
    let edge = |edge: &[[i64; 2]]| {
        let [[a, b], [c, d]] = [edge[0], edge[1]];
        (a + 1..=c).map(move |i| ((b * (c - i) + d * (i - a)) / (c - a)) as usize)
    };
    side(f, main, 1).windows(2).flat_map(edge).collect()
}

/// A polynomial whose polygon is a segment, as a form in two coprime monomials.
pub(super) struct Segment {
    /// The coefficients, by the power of the second monomial.
    pub form: Univariate,
    monomials: [Monomial; 2],
}

impl Segment {
    /// No variable divides the polynomial.
    pub fn new(f: &Bivariate) -> Option<Self> {
        let ([a, b], [c, d]) = (f.terms().first()?.0, f.terms().last()?.0);
        let degree = [a, b, c, d]
            .iter()
            .fold(0, |degree, e| degree.gcd(e))
            .max(1);
        let mut segment = Self {
            form: Vec::new(),
            monomials: [[a / degree, b / degree], [c / degree, d / degree]],
        };
        let variable = usize::from(a == c);
        let step = segment.monomials[1][variable].checked_sub(segment.monomials[0][variable])?;
        let place = |monomial: Monomial| {
            let k = monomial[variable].checked_div(step)?;
            (k <= degree && segment.monomial(k, degree) == monomial).then_some(k as usize)
        };
        let places: Option<Vec<_>> = f.terms().iter().map(|term| place(term.0)).collect();
        for (k, c) in places?.into_iter().zip(f.coefficients()) {
            segment.form.resize(k, Element::default());
            segment.form.push(c.clone());
        }
        Some(segment)
    }

    fn monomial(&self, k: u32, degree: u32) -> Monomial {
        let [first, second] = self.monomials;
        [0, 1].map(|v| (degree - k) * first[v] + k * second[v])
    }

    /// Another form in the same monomials.
    pub fn polynomial(&self, form: Univariate) -> Bivariate {
        let degree = form.len() as u32 - 1;
        let terms = (0..).zip(form).map(|(k, c)| (self.monomial(k, degree), c));
        Bivariate::from_iter(terms).primitive().1
    }
}
