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
use crate::resolve::BlowUps;

/// A site whose resolution has an exceptional component.
#[derive(Clone)]
pub(super) struct Resolved {
    pub site: Arc<Site>,
    pub resolution: Resolution,
    /// The number of conjugate points.
    pub count: usize,
    /// The way to the resolution, for generators. It is not kept for a model, or for one blow-up,
    /// as an arrangement has too many such points.
    pub blow_ups: Option<Arc<BlowUps>>,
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
        let blow_ups = site.resolve(arrangement, budget)?;
        let resolution = blow_ups.graph.resolution(0)?;
        let length = resolution.self_intersections().len();
        Ok((length > 0).then(|| Self {
            blow_ups: (length > 1 && site.model.is_none()).then(|| blow_ups.into()),
            count: site.count(arrangement),
            site,
            resolution,
        }))
    }

    pub fn is_at_infinity(&self) -> bool {
        self.site.chart != 2
    }
}

/// Hands over each site of some part of the plane.
type Search = fn(&Arrangement, &Budget, &mut dyn FnMut(Site) -> Result<()>) -> Result<()>;

impl Plane {
    /// The plane of the input, which is affine for two variables.
    pub fn new(ideal: &PlaneIdeal) -> Result<Self> {
        let budget = Budget::new(Limit::PlaneWork);
        let mut plane = Self::of(Arrangement::new(ideal, &budget)?, Vec::new());
        plane.add(projection::sites, &budget)?;
        if plane.arrangement.is_projective {
            plane.add(infinity::sites, &budget)?;
        }
        Ok(plane)
    }

    fn of(arrangement: Arrangement, points: Vec<Resolved>) -> Self {
        Self {
            arrangement,
            points,
        }
    }

    /// The same, and for an affine curve also the points of its closure that lie at infinity.
    pub fn closed_up(self: &Arc<Self>) -> Result<Arc<Self>> {
        let own = &self.arrangement;
        if own.is_projective || !self.is_curve() {
            return Ok(self.clone());
        }
        let curve = own.principal(|curve| own.curves[curve].multiplicity);
        let mut closure = Self::of(curve, self.points.clone());
        closure.add(infinity::sites, &Budget::new(Limit::PlaneWork))?;
        Ok(Arc::new(closure))
    }

    fn add(&mut self, search: Search, budget: &Budget) -> Result<()> {
        let (arrangement, points) = (&self.arrangement, &mut self.points);
        let length = |point: &Resolved| point.resolution.components().len() as u64;
        let size = Budget::new(Limit::Components);
        size.spend(points.iter().map(length).sum())?;
        search(arrangement, budget, &mut |site| {
            budget.spend(20_000)?;
            if let Some(point) = Resolved::new(Arc::new(site), arrangement, budget)? {
                size.spend(length(&point))?;
                points.push(point);
            }
            Ok(())
        })?;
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
        Ok(())
    }

    /// Whether the ideal is that of a curve, or the unit ideal.
    pub fn is_curve(&self) -> bool {
        (self.points.iter()).all(|point| point.resolution.is_principal())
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
