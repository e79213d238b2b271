//! Jung's resolution of a surface, modulo a prime at which its branch curve keeps its type.
//!
//! 1. The germ is the normalisation of a hypersurface F(x, y, z) that is finite over the (x,
//!    y)-plane. 1/n(1,q) is that of zⁿ = xⁿ⁻ᑫy.
//! 2. The branch curve B holds the discriminant of F and the norm of each typed factor. It is
//!    resolved by toric stages, one for each Newton polygon. Above a toric point, each factor is a
//!    monomial times a unit.
//! 3. There the roots of F, the sheets, are series in fractional powers of both coordinates
//!    (Abhyankar and Jung). They are found in a window that grows until every decision is certain.
//!    Scaling the monomials spares taking roots of numbers (Duval). A sheet's exponents make a
//!    lattice, which gives a Hirzebruch-Jung string. The Newton polygon of each ideal refines it.
//! 4. Above a divisor of the plane, a root is a series in a monomial U, with coefficients algebraic
//!    in the divisor's coordinate W. Most components are told apart by the orders at which their
//!    roots part, and the rest by `cover`. Riemann and Hurwitz give the genus.
//! 5. The divisor of x gives the self-intersections. What neither the ideals nor the normal
//!    crossings need is contracted.
//!
//! Steps 2 to 4 run in finite fields, so coefficients do not grow, and conjugate points have a
//! common field in which a cycle can close. That is exact. The prime is used only if the number of
//! sheets, the multiplicity of each norm, and the Milnor number and the branches of B are those
//! that the plane resolver finds in characteristic 0. Then B is equisingular over the prime, the
//! cover is tame, and both characteristics have one graph. The primes have 60 bits and many roots
//! of unity, so a symmetric surface needs no extension.

mod chart;
mod cover;
mod crossing;
mod fibre;
mod grid;
mod lattice;
mod plumbing;
mod reduction;
mod separator;
mod series;
mod sheet;
mod stage;
mod twist;

use std::rc::Rc;
use std::sync::Arc;

pub(crate) use self::chart::{Chart, Fraction};
use self::cover::Cover;
use self::crossing::{Crossing, Point};
use self::fibre::{Cone, Fibre};
pub(crate) use self::lattice::Valuation;
use self::lattice::{Ray, normals};
use self::plumbing::{End, Plumbing};
pub(crate) use self::plumbing::{Graph, Orders};
use self::reduction::Reduction;
pub(crate) use self::series::{Exponent, Series, Truncated, small};
use self::stage::Stage;
use super::locus::{Locus, Powers};
use crate::algebra::modular::{FiniteRing, Galois, Halt, Place};
use crate::context::{Budget, Limit};

/// A divisor of the plane and its conjugates, with the components above them.
#[derive(Clone)]
struct Line {
    cover: Rc<Cover>,
    /// Those above each conjugate follow each other from here.
    first: usize,
}

/// A point at which a string ends on a line.
struct Anchor {
    line: Line,
    point: Point,
    /// Each conjugate of the line has so many conjugates of the point.
    conjugates: usize,
}

/// A stage and its conjugates.
struct Task {
    stage: Stage,
    field: Galois,
    copies: usize,
    depth: u64,
    /// The first stage lies on an axis.
    anchor: Option<Anchor>,
}

struct Walk<'a> {
    surface: Arc<Reduction>,
    ideals: &'a [Vec<Powers>],
    budget: &'a Budget,
    plumbing: Plumbing,
    charts: Vec<Chart>,
    pending: Vec<Task>,
    /// Of the curve that has been resolved in the plane, by A'Campo's formula.
    milnor: i128,
    branches: usize,
}

/// A log-resolution of the functions of a locus, and of ideals that products of them generate.
pub(crate) fn resolve(
    locus: &Locus,
    ideals: &[Vec<Powers>],
    place: &Place,
    budget: &Budget,
) -> Result<Graph, Halt> {
    let surface = Arc::new(Reduction::new(locus, place, budget)?);
    let field = &surface.field;
    let first = Task {
        stage: Stage::first(&surface.curves, Truncated::exact(field, budget))?,
        field: field.clone(),
        copies: 1,
        depth: 0,
        anchor: None,
    };
    let mut walk = Walk {
        surface,
        ideals,
        budget,
        plumbing: Plumbing::default(),
        charts: Vec::new(),
        pending: vec![first],
        milnor: 1,
        branches: 1,
    };
    while let Some(task) = walk.pending.pop() {
        // Only a curve with a repeated branch needs more stages.
        if task.depth > locus.milnor.saturating_add(2) {
            return Err(Halt::Unlucky);
        }
        walk.visit(task)?;
    }
    if (walk.milnor, walk.branches) != (locus.milnor.into(), locus.branches) {
        return Err(Halt::Unlucky);
    }
    Ok(walk.plumbing.graph(walk.charts)?)
}

impl Walk<'_> {
    fn visit(&mut self, task: Task) -> Result<(), Halt> {
        let Task {
            stage,
            mut field,
            copies,
            depth,
            mut anchor,
        } = task;
        let (stage, budget) = (Arc::new(stage), self.budget);
        let mut rays = stage.rays();
        if rays.is_empty() && anchor.is_none() {
            rays.push([1, 1]);
        }
        match stage.end() {
            Some(order) => self.milnor -= i128::from(order) * copies as i128,
            None => self.branches += copies,
        }
        let fan = [&[[1, 0]], &rays[..], &[[0, 1]]].concat();
        let mut fibres = self.fibres(&stage, &fan, &field)?;
        let covers = fibres
            .windows(2)
            .map(|pair| Cover::new([&pair[0], &pair[1]], &mut field, budget));
        let mut covers = covers.collect::<Result<Vec<_>, _>>()?.into_iter();
        if field.degree() > fibres[0].cone.field.degree() {
            fibres = self.fibres(&stage, &fan, &field)?;
        }
        for fibre in fibres {
            let line = covers
                .next()
                .map(|cover| self.line(cover, &fibre.cone, copies, depth));
            let line = line.transpose()?;
            let on_line = |point| {
                line.clone().map(|line| Anchor {
                    line,
                    point,
                    conjugates: 1,
                })
            };
            self.add_strings(Arc::new(fibre), [anchor, on_line(Point::Infinity)], copies)?;
            anchor = on_line(Point::Zero);
        }
        Ok(())
    }

    fn fibres(&self, stage: &Arc<Stage>, fan: &[Ray], field: &Galois) -> Result<Vec<Fibre>, Halt> {
        let cones = fan.windows(2).map(|rays| Cone {
            surface: Arc::clone(&self.surface),
            stage: Arc::clone(stage),
            rays: [rays[0], rays[1]],
            field: field.clone(),
        });
        cones.map(|cone| Fibre::new(cone, self.budget)).collect()
    }

    /// Adds the components above the second ray of a cone, and the stages at its points.
    fn line(&mut self, cover: Cover, cone: &Cone, copies: usize, depth: u64) -> Result<Line, Halt> {
        let (field, budget, ray) = (&cone.field, self.budget, cover.ray);
        let points = cone.stage.points(ray, Truncated::exact(field, budget))?;
        let count: usize = points.iter().map(|point| point.0.len() - 1).sum();
        let order: i128 = cone.stage.orders(ray)?.into_iter().map(i128::from).sum();
        self.milnor += order * count as i128 * copies as i128;
        let first = self
            .plumbing
            .add(copies.saturating_mul(cover.components()), count + 2)?
            .start;
        let line = Line {
            cover: Rc::new(cover),
            first,
        };
        for (minimal, met) in points {
            let ((field, xi), conjugates) = (field.adjoin(&minimal)?, minimal.len() - 1);
            Limit::Components.check(copies * conjugates)?;
            let stage = cone
                .stage
                .at(ray, &xi, met, Truncated::exact(&field, budget))?;
            let (line, point) = (line.clone(), Point::Other(xi));
            self.pending.push(Task {
                stage,
                field,
                copies: copies * conjugates,
                depth: depth + 1,
                anchor: Some(Anchor {
                    line,
                    point,
                    conjugates,
                }),
            });
        }
        Ok(line)
    }

    /// Adds the string of each sheet of each conjugate of a fibre. An end with no anchor is an arrow.
    fn add_strings(
        &mut self,
        fibre: Arc<Fibre>,
        anchors: [Option<Anchor>; 2],
        copies: usize,
    ) -> Result<(), Halt> {
        let mut located = [Vec::new(), Vec::new()];
        for (located, anchor) in located.iter_mut().zip(&anchors) {
            if let Some(Anchor { line, point, .. }) = anchor {
                let (fibre, ray, point) = (&*fibre, line.cover.ray, point.clone());
                *located = line
                    .cover
                    .locate(&Crossing { fibre, ray, point }, self.budget)?;
            }
        }
        for (index, (sheet, exponents)) in fibre.sheets.iter().zip(&fibre.exponents).enumerate() {
            let valuations = sheet.lattice.string(&self.dicritical(exponents)?)?;
            self.budget
                .spend((20 * exponents.len() as u64 + 200) * valuations.len() as u64)?;
            Limit::ResolverMemory.check(16 * exponents.len() * valuations.len())?;
            let orders = |v: &Valuation| exponents.iter().map(|&e| v.of(e)).collect::<Orders>();
            let orders = Vec::from_iter(valuations.iter().map(orders));
            let mut string = Vec::new();
            for copy in (0..copies).flat_map(|copy| std::iter::repeat_n(copy, sheet.count)) {
                let end = |side: usize| {
                    anchors[side].as_ref().map_or(
                        End::Arrow,
                        |Anchor {
                             line, conjugates, ..
                         }| {
                            let first = line.first + copy / conjugates * line.cover.components();
                            let degree = sheet.degree * sheet.lattice.steps()[side] / sheet.scale;
                            End::On(first + located[side][index], degree)
                        },
                    )
                };
                self.budget.spend(100 * orders.len() as u64)?;
                string = self.plumbing.join([end(0), end(1)], &orders)?;
            }
            self.charts.push(Chart {
                fibre: Arc::clone(&fibre),
                sheet: index,
                string: string.into_iter().zip(valuations).collect(),
            });
        }
        Ok(())
    }

    /// The rays at which an ideal is not principal, on a sheet where the functions have these exponents.
    fn dicritical(&self, exponents: &[Exponent]) -> Result<Vec<Ray>, Halt> {
        let mut rays = Vec::new();
        for generators in self.ideals.iter().filter(|generators| generators.len() > 1) {
            let exponent = |generator: &Powers| -> Result<Exponent, Halt> {
                let terms = |k: usize| {
                    generator
                        .iter()
                        .map(move |&(f, e)| i128::from(exponents[f][k]) * i128::from(e))
                };
                Ok([
                    small(terms(0).sum::<i128>())?,
                    small(terms(1).sum::<i128>())?,
                ])
            };
            let exponents = generators
                .iter()
                .map(exponent)
                .collect::<Result<Vec<_>, _>>()?;
            rays.extend(normals(exponents.into_iter()));
        }
        Ok(rays)
    }
}
