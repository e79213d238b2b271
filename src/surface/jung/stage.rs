//! The plane below, resolved by Newton's polygons: one toric stage at each point that needs it.

use num_integer::Integer as _;

use super::lattice::{Ray, determinant, normals, weight};
use super::series::{EXACT, Exponent, Series, Truncated, small};
use crate::algebra::modular::{Halt, Scalar};

/// A curve in the coordinates of a stage: a power of s times its strict transform, or times a unit.
#[derive(Clone)]
struct Curve {
    order: i64,
    strict: Series,
}

impl Curve {
    fn new(order: i64, f: &Series, ring: Truncated<'_>) -> Result<Self, Halt> {
        let [more, copies_of_t] = f.corner().ok_or(Halt::Unlucky)?;
        if copies_of_t > 1 {
            return Err(Halt::Unlucky);
        }
        let strict = ring.moved(f, |[i, j]| [i - more, j])?.checked()?;
        let order = small(order + more)?;
        Ok(Self { order, strict })
    }

    fn weight(&self, ray: Ray) -> i64 {
        let weights = self
            .strict
            .exponents()
            .map(|exponent| weight(ray, exponent));
        weights.min().unwrap_or(0)
    }

    /// The polynomial in the coordinate of a divisor whose roots are where the curve meets it.
    fn on(&self, ray: Ray) -> Vec<Scalar> {
        let least = self.weight(ray);
        let edge = (self.strict.terms().iter().rev()).filter(|term| weight(ray, term.0) == least);
        let (mut polynomial, mut lowest) = (Vec::new(), None);
        for ([_, j], c) in edge {
            let degree = (j - *lowest.get_or_insert(*j)) / ray[0];
            polynomial.resize(degree as usize, Scalar::default());
            polynomial.push(c.clone());
        }
        polynomial
    }
}

/// A smooth branch across a divisor.
struct Branch {
    /// In the coordinates of the stage before, which have these images.
    equation: Series,
    images: [Series; 2],
    /// The power of s that then divides it.
    order: i64,
}

impl Branch {
    /// The value of t on it, below a power of s.
    fn series(&self, below: i64, ring: Truncated<'_>) -> Result<Series, Halt> {
        let ring = ring.within([self.order + below, EXACT[1]]);
        let moved = ring.composed(&self.equation, &self.images)?;
        let strict = ring.moved(&moved, |[i, j]| [i - self.order, j])?;
        let line = ring.within([below, 1]);
        line.root(&line.by_second_variable(&strict)?, Scalar::default())
    }
}

/// A point of a modification of the plane, with coordinates s and t. The divisor that it lies on,
/// or at first the line x = 0, is s = 0.
pub(super) struct Stage {
    /// x and y.
    plane: [Series; 2],
    curves: Vec<Curve>,
    /// If there is one, it is taken for t = 0.
    branch: Option<Branch>,
}

/// The monomial U of weight 1 that makes a basis with W = tᵃ/sᵇ, the coordinate of a ray's divisor.
pub(super) fn uniformiser([a, b]: Ray) -> Exponent {
    let v = (-b.extended_gcd(&a).x).rem_euclid(a);
    [(1 + v * b) / a, -v]
}

impl Stage {
    pub fn first(curves: &[Series], ring: Truncated<'_>) -> Result<Self, Halt> {
        let curves = curves.iter().map(|f| Curve::new(0, f, ring));
        Ok(Self {
            plane: [[1, 0], [0, 1]].map(|exponent| Series::term(exponent, 1.into())),
            curves: curves.collect::<Result<_, _>>()?,
            branch: None,
        })
    }

    /// The normals of the polygons. Between two of them, each curve is a monomial times a unit.
    pub fn rays(&self) -> Vec<Ray> {
        let rays = self
            .curves
            .iter()
            .flat_map(|c| normals(c.strict.exponents()));
        let mut rays = Vec::from_iter(rays);
        rays.sort_by(|&u, &v| determinant(v, u).cmp(&0));
        rays.dedup();
        rays
    }

    /// The order of each curve along the divisor of a ray.
    pub fn orders(&self, ray: Ray) -> Result<Vec<i64>, Halt> {
        let order = |curve: &Curve| small(ray[0] * curve.order + curve.weight(ray));
        self.curves.iter().map(order).collect()
    }

    /// The order in s of all the curves together on t = 0, unless that is one of them.
    pub fn end(&self) -> Option<i64> {
        let order = |curve: &Curve| {
            let mut exponents = curve.strict.exponents();
            Some(curve.order + exponents.find(|exponent| exponent[1] == 0)?[0])
        };
        self.curves.iter().map(order).sum()
    }

    /// The points at which the curves meet the divisor of a ray, each as its minimal polynomial,
    /// with the intersection number.
    pub fn points(&self, ray: Ray, ring: Truncated<'_>) -> Result<Vec<(Vec<Scalar>, usize)>, Halt> {
        let mut points: Vec<(Vec<Scalar>, usize)> = Vec::new();
        for polynomial in self.curves.iter().map(|curve| curve.on(ray)) {
            points.extend(ring.field.factors(&polynomial, ring.budget)?);
        }
        points.sort();
        points.dedup_by(|point, kept| {
            let alike = point.0 == kept.0;
            kept.1 += if alike { point.1 } else { 0 };
            alike
        });
        Ok(points)
    }

    /// The stage at the point W = ξ of a divisor, where the curves have this intersection number.
    ///
    /// In its coordinates W = ξ(1+t)ᵃ and U = s(1+t)ᵛ, for the exponent v of t in U (Duval).
    pub fn at(&self, ray: Ray, xi: &Scalar, met: usize, ring: Truncated<'_>) -> Result<Self, Halt> {
        let ([a, b], [u, v], field) = (ray, uniformiser(ray), ring.field);
        let c = field.power(xi, u.unsigned_abs());
        let images = [
            Series::term([a, 0], field.power(xi, v.unsigned_abs())),
            ring.sum([([b, 0], c.clone()), ([b, 1], c)])?,
        ];
        let (mut curves, mut branch) = (Vec::new(), None);
        for (curve, order) in self.curves.iter().zip(self.orders(ray)?) {
            let value = curve
                .on(ray)
                .into_iter()
                .rev()
                .fold(Scalar::default(), |value, mut c| {
                    field.add_product(&mut c, &value, xi);
                    c
                });
            let strict = if !value.is_zero() {
                Series::constant(1.into())
            } else if met > 1 {
                Curve::new(0, &ring.composed(&curve.strict, &images)?, ring)?.strict
            } else {
                branch = Some(Branch {
                    equation: curve.strict.clone(),
                    images: images.clone(),
                    order: curve.weight(ray),
                });
                Series::term([0, 1], 1.into())
            };
            curves.push(Curve { order, strict });
        }
        let [x, y] = (self.plane.each_ref()).map(|f| ring.composed(f, &images)?.checked());
        Ok(Self {
            plane: [x?, y?],
            curves,
            branch,
        })
    }

    /// The order in s by which a change of y is raised in some polynomials, if y is an infinite series.
    pub fn slack(&self, polynomials: &[Series]) -> i64 {
        let orders = (self.plane.each_ref()).map(|f| f.corner().map_or(0, |corner| corner[0]));
        let terms = polynomials
            .iter()
            .flat_map(Series::exponents)
            .filter(|e| e[1] > 0);
        let least = terms.map(|[i, j]| weight(orders, [i, j - 1])).min();
        least.filter(|_| self.branch.is_some()).unwrap_or(0)
    }

    /// x and y in the variables p and q of a cone, whose exponents are the weights of its rays.
    /// They need not be right in so many of the last powers of p.
    pub fn plane_in(
        &self,
        rays: [Ray; 2],
        slack: i64,
        ring: Truncated<'_>,
    ) -> Result<[Series; 2], Halt> {
        let [x, y] = (self.plane.each_ref()).map(|f| {
            ring.within(EXACT)
                .moved(f, |e| rays.map(|ray| weight(ray, e)))
        });
        let (x, mut y) = (x?, y?);
        // The only cone at a branch is that of the axes, and y = ψ(s) + c sᵐt.
        let order = y.exponents().find(|e| e[1] > 0).map_or(0, |e| e[0]) + slack;
        if let Some(branch) = self.branch.as_ref().filter(|_| order < ring.window[0]) {
            let root = branch.series(ring.window[0] - order, ring)?;
            let [s, t] = [[1, 0], [0, 1]].map(|exponent| Series::term(exponent, 1.into()));
            y = ring.composed(&y, &[s, ring.add(&t, &root)?])?;
        }
        Ok([ring.moved(&x, |e| e)?, ring.moved(&y, |e| e)?])
    }
}
