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

/// Whether a side is one step of the lattice, so that all factors but one are free of a variable.
/// The curve then has one place on some line, as in the criterion of Eisenstein and Dumas.
pub(super) fn has_side_of_one_step(f: &Bivariate) -> bool {
    [(1, 1), (1, -1), (0, 1), (0, -1)].into_iter().any(
        |(main, sign)| matches!(side(f, main, sign)[..], [[a, b], [c, d]] if (c - a).gcd(&(d - b)) == 1),
    )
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
