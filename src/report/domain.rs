//! What invariants are read from, and the inputs that each is defined for.

use std::cell::OnceCell;
use std::sync::Arc;

use super::resolver::Resolver;
use crate::algebra::Integer;
use crate::context;
use crate::error::{Error, ErrorKind, Result};
use crate::graph::Resolution;
use crate::invariants::{Branch, Cyclotomic, ReducedCurve};
use crate::plane::{Plane, WholeCurve, alexander_factors};

/// The operations that a colength may take, when nobody asked for it by name.
const COLENGTH_WORK: u64 = 300_000_000;

pub(super) const NOT_REDUCED: &str = "the curve is not reduced";
const NOT_PRINCIPAL: &str = "the ideal is not principal";

/// The inputs at a point that an invariant is defined for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum AtPoint {
    Any,
    SmoothSurface,
    SingularSurface,
    ReducedCurve,
    SeveralBranches,
    Primary,
    /// The graph determines a colength only where the singularity is rational.
    PrimaryWithColength,
    PrimaryOnSmoothSurface,
}

/// The same in the whole plane.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum InPlane {
    Any,
    Curve,
    ReducedCurve,
}

/// An ideal at a point. What several invariants rest on is kept, so they also share its refusal.
pub(super) struct Local<'a> {
    pub resolution: &'a Resolution,
    pub resolver: &'a Resolver,
    /// Whether the invariants were asked for by name.
    are_chosen: bool,
    curve: Option<ReducedCurve<'a>>,
    branches: OnceCell<Result<Arc<Vec<Branch>>>>,
}

impl<'a> Local<'a> {
    pub fn new(resolution: &'a Resolution, resolver: &'a Resolver, are_chosen: bool) -> Self {
        Self {
            resolution,
            resolver,
            are_chosen,
            curve: ReducedCurve::new(resolution),
            branches: OnceCell::new(),
        }
    }

    pub fn is(&self, domain: AtPoint) -> bool {
        let (resolution, curve) = (self.resolution, self.curve.as_ref());
        match domain {
            AtPoint::Any => true,
            AtPoint::SmoothSurface => resolution.is_smooth(),
            AtPoint::SingularSurface => !resolution.is_smooth(),
            AtPoint::ReducedCurve => curve.is_some(),
            AtPoint::SeveralBranches => curve.is_some_and(|curve| curve.branch_count() > 1),
            AtPoint::Primary => resolution.is_m_primary(),
            AtPoint::PrimaryWithColength => {
                resolution.is_m_primary()
                    && (resolution.is_rational() || self.resolver.has_equations())
            }
            AtPoint::PrimaryOnSmoothSurface => resolution.is_m_primary() && resolution.is_smooth(),
        }
    }

    /// Without rationality it takes generators, which are not waited for unless it was named.
    pub fn colength(&self) -> Result<Option<Integer>> {
        let find = || self.resolver.colength_of_closure(self.resolution);
        if self.are_chosen || self.resolution.is_rational() {
            return find();
        }
        let cause = "it takes long, and so is found only when it is asked for by name";
        context::unasked(COLENGTH_WORK, find)?.ok_or_else(|| Error::new(ErrorKind::Limit, cause))
    }

    /// Why it does not lie in a domain.
    pub fn why_not(&self, domain: AtPoint) -> &'static str {
        use AtPoint::{PrimaryOnSmoothSurface, ReducedCurve, SeveralBranches, SmoothSurface};
        let resolution = self.resolution;
        let is_of_curves = matches!(domain, ReducedCurve | SeveralBranches);
        let needs_plane = is_of_curves || matches!(domain, SmoothSurface | PrimaryOnSmoothSurface);
        if domain == AtPoint::SingularSurface {
            "the surface is smooth"
        } else if resolution.is_unit_ideal() && domain != SmoothSurface {
            "the ideal is the unit ideal"
        } else if needs_plane && !resolution.is_smooth() {
            "the surface is singular"
        } else if is_of_curves && self.curve.is_some() {
            "the curve has one branch"
        } else if is_of_curves && resolution.is_principal() {
            NOT_REDUCED
        } else if is_of_curves {
            NOT_PRINCIPAL
        } else if !resolution.is_m_primary() {
            "the ideal vanishes on a curve"
        } else {
            "the input does not determine it"
        }
    }

    pub fn curve(&self) -> Result<&ReducedCurve<'a>> {
        (self.curve.as_ref()).ok_or_else(|| Error::internal("an invariant needs a reduced curve"))
    }

    pub fn branches(&self) -> Result<Arc<Vec<Branch>>> {
        let find = || Ok(self.curve()?.branches()?.into());
        self.branches.get_or_init(find).clone()
    }
}

/// An ideal of the whole plane, likewise.
pub(super) struct Global<'a> {
    pub plane: &'a Arc<Plane>,
    curve: OnceCell<Result<WholeCurve>>,
    superabundances: OnceCell<Result<Vec<usize>>>,
}

impl<'a> Global<'a> {
    pub fn new(plane: &'a Arc<Plane>) -> Self {
        Self {
            plane,
            curve: OnceCell::new(),
            superabundances: OnceCell::new(),
        }
    }

    pub fn is(&self, domain: InPlane) -> bool {
        match domain {
            InPlane::Any => true,
            InPlane::Curve => self.plane.is_curve(),
            InPlane::ReducedCurve => self.plane.is_curve() && self.plane.is_reduced_curve(),
        }
    }

    /// Why it does not lie in a domain.
    pub fn why_not(&self) -> &'static str {
        match self.plane.is_curve() {
            true => NOT_REDUCED,
            false => NOT_PRINCIPAL,
        }
    }

    fn curve(&self) -> Result<WholeCurve> {
        self.curve.get_or_init(|| self.plane.whole_curve()).clone()
    }

    pub fn components(&self) -> Result<usize> {
        self.curve()?.components
    }

    /// The genus shares the refusal of the count that it rests on.
    pub fn genus(&self) -> Result<Option<Integer>> {
        let curve = self.curve()?;
        curve.components.map(|_| curve.genus)
    }

    pub fn alexander_factors(&self) -> Result<Cyclotomic> {
        alexander_factors(&self.superabundances()?, self.components()?)
    }

    pub fn superabundances(&self) -> Result<Vec<usize>> {
        let find = || self.plane.superabundances();
        self.superabundances.get_or_init(find).clone()
    }
}
