//! Lattices of exponents, Newton polygons, and the Hirzebruch–Jung string of a toric surface.

use num_integer::Integer as _;

use super::series::{Exponent, small};
use crate::algebra::modular::Halt;
use crate::context::Limit;

/// The weights of two variables.
pub(super) type Ray = [i64; 2];

pub(super) fn weight(ray: Ray, exponent: Exponent) -> i64 {
    ray[0] * exponent[0] + ray[1] * exponent[1]
}

pub(super) fn determinant(a: Ray, b: Ray) -> i64 {
    a[0] * b[1] - a[1] * b[0]
}

/// The primitive normal of each compact edge of the Newton polygon, from (1, 0) towards (0, 1).
pub(super) fn normals(exponents: impl Iterator<Item = Exponent>) -> Vec<Ray> {
    let mut exponents = Vec::from_iter(exponents);
    exponents.sort_unstable();
    let normal = |a: Exponent, b: Exponent| [a[1] - b[1], b[0] - a[0]];
    let mut vertices: Vec<Exponent> = Vec::new();
    for next in exponents {
        if vertices.last().is_some_and(|last| last[1] <= next[1]) {
            continue;
        }
        while let [.., a, b] = vertices[..]
            && determinant(normal(a, b), normal(b, next)) <= 0
        {
            vertices.pop();
        }
        vertices.push(next);
    }
    let primitive = |ray: Ray| ray.map(|weight| weight / ray[0].gcd(&ray[1]));
    Vec::from_iter(vertices.windows(2).map(|e| primitive(normal(e[0], e[1]))))
}

/// The exponents that (a, b) and (0, c) generate.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lattice {
    a: i64,
    b: i64,
    c: i64,
}

/// The order along a divisor of a toric surface, of the monomials of its lattice.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Valuation {
    pub weights: [i128; 2],
    pub denominator: i128,
}

impl Valuation {
    /// Whether any exponent has an order below a small number.
    pub fn is_below(&self, [i, j]: Exponent, order: i128) -> bool {
        self.weights[0] * i128::from(i) + self.weights[1] * i128::from(j) < order * self.denominator
    }

    /// The exponent must lie in the lattice.
    pub fn of(&self, [i, j]: Exponent) -> i128 {
        (self.weights[0] * i128::from(i) + self.weights[1] * i128::from(j)) / self.denominator
    }
}

impl Lattice {
    pub const WHOLE: Self = Self { a: 1, b: 0, c: 1 };

    pub fn basis(self) -> [Exponent; 2] {
        [[self.a, self.b], [0, self.c]]
    }

    /// Those of one of its exponents in that basis.
    pub fn coordinates(self, [i, j]: Exponent) -> [i64; 2] {
        let rest = i128::from(j) - i128::from(i / self.a) * i128::from(self.b);
        [i / self.a, (rest / i128::from(self.c)) as i64]
    }

    /// The weights that two primitive rays give to the monomials of the plane.
    pub fn of_cone([first, second]: [Ray; 2]) -> Result<Self, Halt> {
        let (bezout, c) = (
            first[0].extended_gcd(&first[1]),
            small(determinant(first, second))?,
        );
        let b = weight(second, [bezout.x, bezout.y]).rem_euclid(c);
        Ok(Self { a: 1, b, c })
    }

    pub fn scaled(self, factor: i64) -> Result<Self, Halt> {
        let [a, b, c] = [self.a, self.b, self.c].map(|entry| small(entry * factor));
        Ok(Self {
            a: a?,
            b: b?,
            c: c?,
        })
    }

    /// The lattice that holds one more exponent, and the order of that modulo this one.
    pub fn with(self, [i, j]: Exponent) -> (Self, i64) {
        let bezout = self.a.extended_gcd(&i);
        let a = bezout.gcd;
        let c = self.c.gcd(&(i / a * self.b - self.a / a * j));
        let b = (bezout.x * self.b + bezout.y * j).rem_euclid(c);
        (Self { a, b, c }, self.a / a * (self.c / c))
    }

    /// The least positive exponent of each variable.
    pub fn steps(self) -> Exponent {
        [self.a, self.b.gcd(&self.c)]
    }

    /// The exponents that pass a test, in order. With an exponent it must pass all lesser ones.
    pub fn below(self, test: impl Fn(Exponent) -> bool + Copy) -> impl Iterator<Item = Exponent> {
        let row = move |k: i64| {
            let row = (0..).map(move |l| [k * self.a, k * self.b % self.c + l * self.c]);
            row.take_while(move |&exponent| test(exponent))
        };
        (0..)
            .take_while(move |k| test([k * self.a, 0]))
            .flat_map(row)
    }

    /// The divisors of the least resolution of the toric surface that has these rays. The first
    /// and the last are the axes, where one variable vanishes.
    pub fn string(self, rays: &[Ray]) -> Result<Vec<Valuation>, Halt> {
        let [a, b, c] = [self.a, self.b, self.c].map(i128::from);
        let cross = |u: [i128; 2], v: [i128; 2]| u[0] * v[1] - u[1] * v[0];
        let mut rays = rays.to_vec();
        rays.sort_by(|&u, &v| determinant(v, u).cmp(&0));
        let mut last = [1, 0];
        let mut string = vec![last];
        for ray in rays.into_iter().chain([[0, 1]]) {
            let [u, v] = ray.map(i128::from);
            let dual = [u * a + v * b, v * c];
            let end = dual.map(|entry| entry / dual[0].gcd(&dual[1]));
            while let gap @ 1.. = cross(last, end) {
                // Of the rays that make a basis with the last, the nearest to the end comes next.
                let bezout = last[0].extended_gcd(&last[1]);
                let beside = [-bezout.y, bezout.x];
                let steps = cross(beside, end).div_euclid(gap);
                last = [0, 1].map(|k| beside[k] - steps * last[k]);
                string.push(last);
                Limit::Components.check(string.len())?;
            }
        }
        let valuation = |[u, v]: [i128; 2]| Valuation {
            weights: [u * c - v * b, v * a],
            denominator: a * c,
        };
        Ok(string.into_iter().map(valuation).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_string_of_a_cyclic_quotient_is_its_continued_fraction() {
        // The invariants of 1/7(1,5), whose graph is [2,2,3], and of these u⁷v⁷.
        let lattice = Lattice { a: 7, b: 0, c: 7 }.with([2, 1]).0;
        let values = Vec::from_iter(lattice.string(&[]).unwrap().iter().map(|v| v.of([7, 7])));
        let self_intersections = values.windows(3).map(|v| (v[0] + v[2]) / v[1]);
        assert_eq!(Vec::from_iter(self_intersections), [3, 2, 2]);
    }

    #[test]
    fn a_polygon_has_a_normal_for_each_edge() {
        let exponents = [[0, 6], [1, 4], [2, 2], [3, 3], [5, 0], [6, 0], [0, 7]];
        assert_eq!(normals(exponents.into_iter()), [[2, 1], [2, 3]]);
    }
}
