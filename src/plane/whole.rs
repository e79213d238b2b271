//! An ideal of the whole plane, resolved at every point that needs it.

use std::sync::Arc;

use super::arrangement::Arrangement;
use super::site::{Position, Site};
use super::{infinity, projection};
use crate::algebra::number::{self, Ordered};
use crate::algebra::{Integer, Rational};
use crate::context::{Budget, Limit};
use crate::error::Result;
use crate::graph::Resolution;
use crate::ideals::PlaneIdeal;

/// Where the points of a curve in two variables are sought.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Affine,
    /// On its projective closure.
    Closure,
}

/// A site whose resolution has an exceptional component.
#[derive(Clone)]
pub(super) struct Resolved {
    pub site: Arc<Site>,
    pub resolution: Resolution,
    /// The number of conjugate points.
    pub count: usize,
}

pub(crate) struct Plane {
    pub(super) arrangement: Arrangement,
    pub(super) points: Vec<Resolved>,
}

impl Resolved {
    /// `None` if nothing is blown up there.
    pub fn new(
        site: Arc<Site>,
        arrangement: &Arrangement,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let (resolution, count) = (site.resolve(arrangement, budget)?, site.count(arrangement));
        Ok(
            (!resolution.self_intersections().is_empty()).then_some(Self {
                site,
                resolution,
                count,
            }),
        )
    }

    pub fn is_at_infinity(&self) -> bool {
        self.site.chart != 2
    }
}

impl Plane {
    pub fn new(ideal: &PlaneIdeal, extent: Extent) -> Result<Self> {
        let [budget, size] = [Limit::PlaneWork, Limit::Components].map(Budget::new);
        let mut arrangement = Arrangement::new(ideal, &budget)?;
        let mut points = Vec::new();
        let keep = |site: Site, arrangement: &Arrangement, points: &mut Vec<Resolved>| {
            budget.spend(20_000)?;
            if let Some(point) = Resolved::new(Arc::new(site), arrangement, &budget)? {
                size.spend(point.resolution.components().len() as u64)?;
                points.push(point);
            }
            Ok(())
        };
        projection::sites(&arrangement, &budget, &mut |site| {
            keep(site, &arrangement, &mut points)
        })?;
        let is_closed_up =
            !arrangement.is_projective && extent == Extent::Closure && are_principal(&points);
        if is_closed_up {
            arrangement = arrangement.principal(|curve| arrangement.curves[curve].multiplicity);
        }
        if is_closed_up || arrangement.is_projective {
            infinity::sites(&arrangement, &budget, &mut |site| {
                keep(site, &arrangement, &mut points)
            })?;
        }
        points.sort_by_cached_key(|point| {
            let rational = match &point.site.position {
                Position::Explicit(coordinates) => {
                    coordinates.each_ref().map(|c| c.rational().map(Ordered))
                }
                Position::Fraction(_) => [None, None],
            };
            (
                point.is_at_infinity(),
                point.count,
                point.site.chart,
                rational,
            )
        });
        Ok(Self {
            arrangement,
            points,
        })
    }

    /// Whether the ideal is that of a curve, or the unit ideal.
    pub fn is_curve(&self) -> bool {
        are_principal(&self.points)
    }

    /// Whether it is that of a reduced curve.
    pub fn is_reduced_curve(&self) -> bool {
        self.is_curve()
            && self
                .arrangement
                .curves
                .iter()
                .all(|curve| curve.multiplicity <= 1)
    }

    /// Whether the ideal vanishes at finitely many points.
    pub fn is_finite(&self) -> bool {
        self.arrangement
            .curves
            .iter()
            .all(|curve| curve.multiplicity == 0)
    }

    /// The points in the plane of the input: the affine one, for two variables.
    fn points_of_input(&self) -> impl Iterator<Item = &Resolved> {
        self.points
            .iter()
            .filter(|point| self.arrangement.is_projective || !point.is_at_infinity())
    }

    /// The same with just those points.
    pub fn of_input(&self) -> Self {
        let (arrangement, points) = (
            self.arrangement.clone(),
            self.points_of_input().cloned().collect(),
        );
        Self {
            arrangement,
            points,
        }
    }

    /// The log-canonical threshold in the plane of the input.
    pub fn lct(&self) -> Result<Option<Rational>> {
        let mut thresholds = self
            .points_of_input()
            .filter_map(|point| point.resolution.lct().transpose())
            .collect::<Result<Vec<_>>>()?;
        let multiplicities = self
            .arrangement
            .curves
            .iter()
            .map(|curve| curve.multiplicity);
        thresholds.extend(
            multiplicities
                .max()
                .filter(|&m| m > 0)
                .map(|m| number::ratio(Integer::ONE, m.into())),
        );
        Ok(thresholds.into_iter().min_by(number::compare))
    }
}

fn are_principal(points: &[Resolved]) -> bool {
    points.iter().all(|point| point.resolution.is_principal())
}
