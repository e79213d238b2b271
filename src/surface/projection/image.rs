//! A surface in many variables, as the normalisation of its image in the space of three.
//!
//! Say that the projection is finite, and that only the origin lies above the origin. Then the germ
//! of the image is the image of the germ. If that has s sheets over the plane of x and y, the local
//! ring has rank at least s over that of the plane. So it is free, and birational to the image, if
//! (x, y) has colength s.

use super::components::leading_part;
use super::coordinates::Coordinates;
use super::fault::Fault;
use super::hypersurface::Hypersurface;
use crate::algebra::bases::{Groebner, Order, colength, saturation};
use crate::algebra::{Element, Integer, Multivariate, Powers, Ring};
use crate::error::{Error, Result};
use crate::surface::analytic::embedding_dimension;
use crate::surface::norm::common_factor;

/// So many general projections are tried, each with longer coefficients.
const GENERAL: u32 = 24;

/// A Cohen-Macaulay germ, with a finite and birational map to a hypersurface.
pub(super) struct Image {
    pub coordinates: Coordinates,
    /// It eliminates all variables but x, y and z, from equations of the same germ.
    pub basis: Groebner,
    pub hypersurface: Hypersurface,
}

/// Coordinates in which x and y are parameters.
struct Plane {
    coordinates: Coordinates,
    /// Their colength at the origin.
    sheets: u64,
    /// Their colength in the whole space.
    degree: u64,
    is_general: bool,
}

/// Integers from 1 to 2^`bits` that follow no pattern, from Knuth's linear congruences.
fn scattered(bits: u32) -> impl Iterator<Item = i64> {
    let next = |state: &u64| {
        Some(
            state
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1),
        )
    };
    let states = std::iter::successors(Some(u64::from(bits)), next).skip(2);
    states.map(move |state| (state >> (64 - bits)).cast_signed() + 1)
}

impl Coordinates {
    /// The colength of the first variables at the origin and in the whole space, if that is finite.
    fn fibre(&self, first: usize, ring: Ring<'_>) -> Result<Option<[u64; 2]>> {
        let others = Vec::from_iter(first..self.variables);
        let cut = |f: &Multivariate| {
            f.part(|m| (0..first).all(|k| m.of(k) == 0))
                .permuted(&others)
        };
        let fibre = Vec::from_iter(self.equations.iter().map(cut));
        let Some(whole) = Groebner::new(&fibre, Order::graded(others.len()), ring)?.colength()
        else {
            return Ok(None);
        };
        Ok(colength(&fibre, others.len(), ring)?.map(|local| [local, whole]))
    }

    /// Whether the axis of a variable lies on the surface.
    fn holds_axis(&self, variable: usize) -> bool {
        self.equations
            .iter()
            .all(|f| f.order_along(variable).is_none())
    }

    /// Adds a combination of all later variables to one.
    fn mixed(
        &self,
        variable: usize,
        numbers: impl Iterator<Item = i64>,
        ring: Ring<'_>,
    ) -> Result<Self> {
        let terms = (variable + 1..self.variables).zip(numbers);
        let terms = terms.map(|(k, c)| (Powers::single(k, 1), Element::from(Integer::from(c))));
        self.shifted(variable, terms.collect(), ring)
    }

    /// The planes of two variables, the best first. With `is_sheared`, the second is a sum of two.
    fn planes(&self, is_sheared: bool, ring: Ring<'_>) -> Result<Vec<Plane>> {
        let (all, mut planes) = (0..self.variables, Vec::new());
        let axes = Vec::from_iter(all.clone().filter(|&k| self.holds_axis(k)));
        for (x, y) in all.clone().flat_map(|x| all.clone().map(move |y| (x, y))) {
            let chosen = match is_sheared {
                false => Vec::from_iter((x < y).then(|| vec![x, y])),
                true => Vec::from_iter((y + 1..self.variables).map(|k| vec![x, y, k])),
            };
            ring.budget.spend(100 * self.variables as u64)?;
            for first in chosen.iter().filter(|first| !first[1..].contains(&x)) {
                if axes.iter().all(|axis| first.contains(axis)) {
                    let moved = self.beginning_with(first)?;
                    let shear = Multivariate::variable(2).scaled(is_sheared.into());
                    planes.extend(Plane::new(moved.shifted(1, shear, ring)?, false, ring)?);
                }
            }
        }
        planes.sort_by_key(|plane| plane.sheets.saturating_mul(plane.degree));
        Ok(planes)
    }
}

/// Whether the projection is finite above a neighbourhood of the origin.
fn is_finite(basis: &Groebner, variables: usize) -> Result<bool> {
    let (polynomials, leads) = (basis.polynomials()?, basis.leads());
    let parts = polynomials
        .iter()
        .zip(&leads)
        .map(|(f, lead)| leading_part(f, lead));
    let monic = Vec::from_iter(parts.filter(|part| !part.1.vanishes_at_origin()));
    Ok((3..variables).all(|k| monic.iter().any(|part| part.0.of(k) == part.0.degree())))
}

/// Whether each variable is a polynomial in x, y and z over this one.
fn is_denominator(
    f: &Multivariate,
    basis: &Groebner,
    variables: usize,
    ring: Ring<'_>,
) -> Result<bool> {
    for variable in 3..variables {
        let product = f.times(&Multivariate::variable(variable), ring)?;
        if !basis.remainder(&product, ring)?.is_within(3) {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Plane {
    fn new(coordinates: Coordinates, is_general: bool, ring: Ring<'_>) -> Result<Option<Self>> {
        let plane = |[sheets, degree]: [u64; 2]| Self {
            coordinates: coordinates.clone(),
            sheets,
            degree,
            is_general,
        };
        Ok(coordinates.fibre(2, ring)?.map(plane))
    }

    /// The image in coordinates with these x and y, unless their z does not serve. With `embeds`,
    /// it must be isomorphic to the germ.
    fn image(
        &self,
        coordinates: Coordinates,
        embeds: bool,
        ring: Ring<'_>,
    ) -> Result<Option<Image>> {
        let (fibre, variables) = (coordinates.fibre(3, ring)?, coordinates.variables);
        if fibre.is_none_or(|[local, whole]| local < whole || (embeds && local > 1)) {
            return Ok(None);
        }
        let order = Order::eliminating(3, variables);
        let mut basis = Groebner::new(&coordinates.equations, order.clone(), ring)?;
        if !is_finite(&basis, variables)? {
            return Ok(None);
        }
        let mut relations = basis.polynomials()?;
        relations.retain(|f| f.is_within(3));
        let mut equation = (relations.first().cloned())
            .ok_or_else(|| Error::internal("a surface fills the space"))?;
        for other in &relations[1..] {
            [equation, _] = common_factor(&equation, other, ring)?;
        }
        if !equation.vanishes_at_origin() {
            return Err(Fault::TooSmall.into());
        }
        let hypersurface = Hypersurface::new(equation, ring)?;
        let (equation, derivative) = (&hypersurface.equation, hypersurface.equation.derivative(2));
        let is_plain = relations.len() == 1 && relations[0].degree_in(2) == equation.degree_in(2);
        if !(is_plain && is_denominator(&derivative, &basis, variables, ring)?) {
            if is_plain && !self.is_general {
                return Ok(None);
            }
            // This drops components that are small or not reduced. If one passed through the
            // origin, the colength of x and y shows it.
            let generators = [basis.polynomials()?, vec![equation.clone()]].concat();
            basis = Groebner::new(
                &saturation(&generators, &derivative, variables, ring)?,
                order,
                ring,
            )?;
            if !is_denominator(&derivative, &basis, variables, ring)? {
                return Ok(None);
            }
        }
        if u64::from(hypersurface.sheets) != self.sheets {
            return Err(Fault::Shallow.into());
        }
        Ok(Some(Image {
            coordinates,
            basis,
            hypersurface,
        }))
    }

    /// The first image for which z is a variable, or else the sum of two.
    fn plain_image(&self, embeds: bool, ring: Ring<'_>) -> Result<Option<Image>> {
        let others = 2..self.coordinates.variables;
        let alone = others.clone().map(|z| vec![0, 1, z]);
        let sums = others.flat_map(|k| (2..k).map(move |z| vec![0, 1, z, k]));
        for first in alone.chain(sums.take(self.coordinates.variables)) {
            let shear = Multivariate::variable(3).scaled((first.len() > 3).into());
            let moved = self
                .coordinates
                .beginning_with(&first)?
                .shifted(2, shear, ring)?;
            if let Some(image) = self.image(moved, embeds, ring)? {
                return Ok(Some(image));
            }
        }
        Ok(None)
    }
}

impl Image {
    /// Typed variables come first, as they keep the equations short.
    pub fn new(typed: Coordinates, ring: Ring<'_>) -> Result<Self> {
        let typed = typed.without_solids(ring)?;
        let embeds = embedding_dimension(&typed.equations, typed.variables, ring)? <= 3;
        for is_sheared in [false, true] {
            for plane in typed.planes(is_sheared, ring)?.iter().take(3) {
                if let Some(image) = plane.plain_image(embeds, ring)? {
                    return Ok(image);
                }
            }
        }
        for bits in 1..=GENERAL {
            let mut numbers = scattered(bits);
            let mixed = typed
                .mixed(0, &mut numbers, ring)?
                .mixed(1, &mut numbers, ring)?;
            if let Some(plane) = Plane::new(mixed.mixed(2, &mut numbers, ring)?, true, ring)?
                && let Some(image) = plane.image(plane.coordinates.clone(), embeds, ring)?
            {
                return Ok(image);
            }
        }
        Err(Error::internal(
            "no projection of the surface is birational",
        ))
    }
}
