//! Every mixed multiplier ideal of two ideals in a box.
//!
//! Along one ray from the origin the ideals form a chain. The one after D is the antinef closure of
//! D + G, where G is the sum of the components whose walls the ray meets first (arXiv:1412.3605,
//! section 3). All the rays are followed at once: each ideal hands its own on to the next ideals.
//! Ideals are taken in the order of the sum of their values, so each has all its rays by then, and
//! none comes twice. The work is thus linear in the number of regions.

use std::collections::BTreeMap;

use num_traits::{Signed, Zero};

use super::half_space::{HalfSpace, Parallels, inequalities};
use super::polygon::{self, Point, by_angle};
use super::region::{Patch, Region};
use super::resolution::MixedResolution;
use super::sector::Sector;
use crate::algebra::{Integer, Rational};
use crate::context::{self, Limit};
use crate::error::{Error, Result};
use crate::graph::{Component, Divisor, Resolution, Unloader};
use crate::stage::Stage;

/// An antinef divisor, in an order in which it comes after every smaller one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Ranked {
    total: Integer,
    values: Vec<Integer>,
}

impl From<Divisor> for Ranked {
    fn from(Divisor(values): Divisor) -> Self {
        Self {
            total: values.iter().sum(),
            values,
        }
    }
}

/// The ideals that occur in a closed box, each after all that contain it. Each is computed when it
/// is asked for, and only those that border on the ones so far are held. It borrows nothing.
pub(crate) struct Regions {
    resolution: Resolution,
    /// In the order of their normals, [`by_angle`].
    parallels: Vec<Parallels>,
    /// The near corner of the box, unless that is 0. The rays start there, so it is the origin of
    /// all the geometry.
    near: Option<Point>,
    /// The far corner of the box from there, with 1 for 0. No ray is then followed that could tell.
    corner: [Rational; 2],
    /// The ideals that have been reached, with the rays that did so. The first has all of its rays.
    pending: BTreeMap<Ranked, Vec<Sector>>,
    /// Whether the box is the origin alone.
    is_point: bool,
    unloader: Unloader<Integer>,
}

impl MixedResolution {
    /// For two ideals, every mixed multiplier ideal in the closed box between two corners.
    pub(crate) fn regions(&self, from: &[Rational; 2], to: &[Rational; 2]) -> Result<Regions> {
        let count = self.divisors().len();
        if count != 2 {
            return Err(Error::input(format!(
                "the regions of a box are listed for two ideals, and not for {count}"
            ))
            .suggest("ask for the ideal at one point"));
        }
        self.check_exponents(from)?;
        self.check_exponents(to)?;
        let to = [0, 1].map(|k| &to[k] - &from[k]);
        if to.iter().any(Signed::is_negative) {
            return Err(Error::input("the box ends before it begins")
                .suggest("give a far corner that is at least the near one in both exponents"));
        }
        let near = (!from.iter().all(Zero::is_zero)).then(|| Point::at(from));
        let start = match near {
            Some(_) => self.multiplier_ideal(from)?,
            None => self.start()?,
        };
        let resolution = self.product().clone();
        let mut parallels = self.parallels()?;
        parallels.sort_by(|a, b| by_angle(&a.normal, &b.normal));
        let axes = [[1, 0], [0, 1]].map(Point::integral);
        let rays = Sector {
            ends: [to[0].is_zero(), !to[1].is_zero()]
                .map(|is_second| axes[usize::from(is_second)].clone()),
            is_closed: [true; 2],
            wall: vec![Point::integral([0, 0])],
        };
        Ok(Regions {
            unloader: Unloader::new(resolution.graph(), start.values())?,
            pending: BTreeMap::from([(start.into(), vec![rays])]),
            corner: to.clone().map(|c| {
                if c.is_positive() {
                    c
                } else {
                    Integer::ONE.into()
                }
            }),
            is_point: to.iter().all(Zero::is_zero),
            near,
            resolution,
            parallels,
        })
    }

    /// The left sides that the inequalities of its regions can have, in their order.
    #[cfg(feature = "render")]
    pub(crate) fn normals(&self) -> Result<Vec<Vec<Integer>>> {
        Ok(Vec::from_iter(
            self.parallels()?.into_iter().map(|walls| walls.normal),
        ))
    }
}

impl Regions {
    fn visit(&mut self, divisor: Divisor, sectors: Vec<Sector>) -> Result<Region> {
        let conditions = Parallels::strongest(&self.parallels, &self.resolution, &divisor)?;
        let facets = Vec::from_iter(
            polygon::sides(&conditions)
                .iter()
                .map(|side| side.half_plane),
        );
        let inequalities = inequalities(facets.iter().copied());
        let (denominators, moved);
        let (conditions, facets) = match &self.near {
            None => (&conditions, facets),
            Some(near) => {
                let denominator = |wall: &HalfSpace<'_>| wall.denominator * &near.denominator;
                denominators = Vec::from_iter(conditions.iter().map(denominator));
                let walls = conditions.iter().zip(&denominators);
                moved = Vec::from_iter(walls.map(|(wall, denominator)| HalfSpace {
                    numerator: &wall.numerator * &near.denominator - wall.height(&near.numerators),
                    denominator,
                    ..wall.clone()
                }));
                (&moved, Vec::from_iter(&moved))
            }
        };
        let normals = [[1, 0], [0, 1]].map(|normal| normal.map(Integer::from));
        let [right, top] = [0, 1].map(|k| HalfSpace {
            normal: &normals[k],
            numerator: self.corner[k].numer().clone(),
            denominator: self.corner[k].denom(),
            components: Default::default(),
        });
        let within_box = polygon::sides(
            [&right]
                .into_iter()
                .chain(facets.iter().copied())
                .chain([&top]),
        );

        let excesses = self.resolution.graph().excesses(divisor.values());
        // Neighbouring pieces often have the same walls, and so lead to the same ideal.
        let mut crossings: BTreeMap<Vec<Component>, Vec<Sector>> = BTreeMap::new();
        let (mut points, mut patches) = (Vec::new(), Vec::new());
        for sector in Sector::joined(sectors) {
            let far = if self.is_point {
                Vec::new()
            } else {
                sector.exit(&within_box)
            };
            for piece in sector.pieces(&far) {
                let point = piece.point();
                let bits = point.denominator.bits();
                context::multiplying(bits * conditions.len() as u64, bits)?;
                let walls = conditions.iter().filter(|condition| point.is_on(condition));
                let jumping = Vec::from_iter(walls.flat_map(|wall| &wall.components).copied());
                // Without a wall, the rays leave the box here.
                if !jumping.is_empty() {
                    crossings.entry(jumping).or_default().push(piece);
                }
            }
            points.push(sector.point());
            patches.push(Patch {
                near: sector.wall,
                far,
            });
        }
        if let Some(near) = &self.near {
            let corners = patches
                .iter_mut()
                .flat_map(|patch| [&mut patch.near, &mut patch.far]);
            (corners.flatten().chain(&mut points)).for_each(|point| *point = point.plus(near));
        }
        for (jumping, pieces) in crossings {
            self.unloader.reset(divisor.values(), &excesses);
            (jumping.iter()).for_each(|component| self.unloader.raise(component.0, &Integer::ONE));
            self.unloader.close()?;
            self.pending
                .entry(self.unloader.divisor().into())
                .or_default()
                .extend(pieces);
        }
        // An entry holds a divisor, and about this many numbers for its sectors.
        const SECTORS: u64 = 50;
        Limit::ResultSize
            .check(self.pending.len() as u64 * (divisor.values().len() as u64 + SECTORS))?;

        let point = points.iter().min_by_key(|point| &point.denominator);
        Ok(Region {
            point: point
                .ok_or_else(|| Error::internal("no ray reaches a region"))?
                .coordinates(),
            inequalities,
            patches,
            divisor,
        })
    }
}

impl Iterator for Regions {
    type Item = Result<Region>;

    fn next(&mut self) -> Option<Self::Item> {
        let (next, sectors) = self.pending.pop_first()?;
        let region = Stage::Regions.run(|| self.visit(Divisor(next.values), sectors));
        if region.is_err() {
            self.pending.clear();
        }
        Some(region)
    }
}
