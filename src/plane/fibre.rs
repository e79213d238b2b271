//! The singular points of an arrangement in the affine plane, one vertical line at a time.
//!
//! Such a point is singular on one curve or lies on two. So its first coordinate is a multiple root
//! of a discriminant or a root of a resultant.

use std::collections::{BTreeMap, BTreeSet};

use super::arrangement::Arrangement;
use super::discriminant;
use super::lone::LonePoints;
use super::site::Site;
use crate::algebra::coprime::GcdDomain;
use crate::algebra::factor::factors;
use crate::algebra::resultant::resultant;
use crate::algebra::{Algebraic, Bivariate, Field, Ring, Univariate};
use crate::context::{Budget, Limit};
use crate::error::Result;

/// From this many conjugate lines on, arithmetic in their field is worth avoiding.
const MANY: usize = 5;

/// Why a vertical line may hold a singular point.
pub(super) struct Cause {
    /// Two curves, or one twice.
    pub curves: [usize; 2],
    /// The multiplicity of the line in their resultant, or in the discriminant. With none, the
    /// points on it get explicit coordinates.
    pub order: Option<u64>,
}

/// The minimal polynomial of each set of conjugate lines that must be looked at, and why.
pub(super) type Fibres = BTreeMap<Univariate, Vec<Cause>>;

pub(super) struct Search<'a> {
    pub arrangement: &'a Arrangement,
    pub ring: Ring<'a>,
}

impl<'a> Search<'a> {
    pub fn new(arrangement: &'a Arrangement, budget: &'a Budget) -> Self {
        Self {
            arrangement,
            ring: Ring::new(&arrangement.field.tower, budget),
        }
    }

    /// Calls `found` with each singular point of the union of the curves at which the ideal vanishes.
    pub fn sites(self, fibres: Fibres, found: &mut dyn FnMut(Site) -> Result<()>) -> Result<()> {
        let mut lone_points = LonePoints::new(self.ring);
        for (minimal, causes) in fibres {
            let (field, x) = self.adjoin(&self.arrangement.field, &minimal)?;
            let lone = match causes.as_slice() {
                &[
                    Cause {
                        curves,
                        order: Some(order),
                    },
                ] if minimal.len() > MANY => {
                    lone_points.find(curves, self.pair(curves), order, &field, &minimal)?
                }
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
        self.arrangement.adjoin(field, minimal, self.ring.budget)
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
                let lines = if i == j {
                    discriminant::lines(f, self.arrangement, self.ring)?
                } else {
                    let roots = factors(resultant([f, g], 1, self.ring)?, 1, self.ring)?;
                    Vec::from_iter(
                        roots
                            .into_iter()
                            .map(|(minimal, order)| (minimal, Some(order))),
                    )
                };
                for (minimal, order) in lines {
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
                let on_line = polynomial.on_line(0, x, ring)?;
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
}
