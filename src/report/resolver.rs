//! Who resolves an input. Nothing else in `report/` knows one kind of surface from another.

use std::fmt;
use std::sync::Arc;

use super::factors::{self, TypedFactor};
use super::input::{Input, different_surfaces, no_coordinates};
use super::kept::Kept;
use crate::algebra::{Integer, Rational};
use crate::bernstein::{self, BernsteinRoot};
use crate::context::{self, Budget, Limit};
use crate::error::{Error, ErrorKind, Result};
use crate::generators::{CompleteIdeals, StandardBasis};
use crate::graph::{Divisor, Resolution};
use crate::hint::Hint;
use crate::ideals::{LocalIdeal, PlaneIdeal};
use crate::invariants::{ReducedCurve, SurfaceInvariants};
use crate::mixed::{Fraction, Quotient};
use crate::plane::{GlobalIdeal, GlobalIdeals, Plane, recognised_point};
use crate::puiseux::{self, PuiseuxBranch};
use crate::resolve::BlowUps;
use crate::resolve::native::Detail;
use crate::stage::Stage;
use crate::surface::{Resolved, SurfaceIdeals};

/// What is kept of the way to a resolution, to go between its divisors and polynomials.
#[derive(Clone)]
pub(super) enum Resolver {
    /// A graph was given, and there are no coordinates.
    Graph,
    Plane(Arc<InPlane>),
    Surface(Arc<OnSurface>),
}

impl fmt::Debug for Resolver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Resolver").finish_non_exhaustive()
    }
}

pub(super) struct InPlane {
    /// Its variables, field and point are those in which generators are written.
    shown: LocalIdeal,
    /// The ideals that were resolved with it.
    others: Vec<LocalIdeal>,
    way: Way,
    ideals: Kept<CompleteIdeals>,
}

pub(super) struct OnSurface {
    pub resolved: Resolved,
    ideals: Kept<SurfaceIdeals>,
}

impl OnSurface {
    fn with<T>(&self, work: impl FnOnce(&mut SurfaceIdeals) -> Result<T>) -> Result<T> {
        self.ideals
            .with(|| SurfaceIdeals::new(&self.resolved), work)
    }
}

enum Way {
    BlownUp(Arc<BlowUps>),
    /// The resolution came with no coordinates, from Singular or from a model of the point.
    Borrowed(Resolution),
}

impl Resolver {
    /// The least common log-resolution of the ideals of an input, with the divisor of each in turn.
    pub fn new(input: &Input) -> Result<(Self, Vec<Resolution>)> {
        match input {
            Input::Graph { resolution, .. } => Ok((Self::Graph, vec![resolution.clone()])),
            Input::MixedGraph { resolution, .. } => {
                let one =
                    |(f, r): (&Divisor, _)| resolution.product().with_divisor(f.clone())?.over(r);
                let given = resolution.divisors().iter().zip(resolution.indices());
                let all: Result<_> = given.map(one).collect();
                Ok((Self::Graph, all?))
            }
            Input::Equations(ideal) => {
                let ideal = ideal.localised()?;
                match recognised_point(&ideal)? {
                    Some(known) => Ok((Self::borrowed(ideal, &known), vec![known])),
                    None => Self::in_plane(vec![ideal]),
                }
            }
            Input::Mixed(ideals) => {
                let ideals: Result<_> = ideals.iter().map(PlaneIdeal::localised).collect();
                Self::in_plane(ideals?)
            }
            Input::Surface(_) | Input::MixedSurface(_) => {
                let resolved = Resolved::new(input.surface_ideals())?;
                let resolutions = resolved.resolutions().to_vec();
                let ideals = Kept::new();
                Ok((
                    Self::Surface(Arc::new(OnSurface { resolved, ideals })),
                    resolutions,
                ))
            }
            Input::Quotient(_) => Err(Error::input(
                "the question is about ideals, and not a quotient",
            )),
        }
    }

    fn in_plane(mut ideals: Vec<LocalIdeal>) -> Result<(Self, Vec<Resolution>)> {
        let blow_ups = blown_up(&Vec::from_iter(&ideals), Detail::Graph)?;
        let resolutions = blow_ups.resolutions()?;
        let shown = ideals.remove(0);
        Ok((
            Self::plane(shown, ideals, Way::BlownUp(blow_ups)),
            resolutions,
        ))
    }

    /// The resolver of a quotient, whose generators are written in the ring of `shown`.
    pub fn of_fraction(shown: LocalIdeal, fraction: &Fraction) -> Result<(Self, Quotient)> {
        let blow_ups = blown_up(&fraction.ideals.each_ref(), Detail::Graph)?;
        let quotient = Quotient::new(&blow_ups.resolutions()?[..2])?;
        Ok((
            Self::plane(shown, fraction.ideals[1..].into(), Way::BlownUp(blow_ups)),
            quotient,
        ))
    }

    /// The resolver of an ideal whose resolution was found in some other way.
    pub fn borrowed(ideal: LocalIdeal, resolution: &Resolution) -> Self {
        Self::plane(ideal, Vec::new(), Way::Borrowed(resolution.clone()))
    }

    fn plane(shown: LocalIdeal, others: Vec<LocalIdeal>, way: Way) -> Self {
        let ideals = Kept::new();
        Self::Plane(Arc::new(InPlane {
            shown,
            others,
            way,
            ideals,
        }))
    }

    pub fn has_equations(&self) -> bool {
        !matches!(self, Self::Graph)
    }

    /// The colength of the integral closure of an m-primary ideal. By Rees's theorem that closure is
    /// m just when the ideal has the multiplicity of the surface.
    pub fn colength_of_closure(&self, resolution: &Resolution) -> Result<Option<Integer>> {
        if let Self::Surface(surface) = self
            && !resolution.is_rational()
            && surface.resolved.multiplicity()? == Some(resolution.hilbert_samuel())
        {
            return Ok(Some(Integer::ONE));
        }
        self.colength(resolution, resolution.divisor())
    }

    /// Those of the surface of a resolution that this has made, unless it is smooth.
    pub fn surface_invariants(&self, resolution: &Resolution) -> Result<Option<SurfaceInvariants>> {
        match self {
            Self::Surface(surface) => {
                (surface.resolved).invariants(|divisor| self.colength(resolution, divisor))
            }
            _ => resolution.surface_invariants(),
        }
    }

    /// The Tjurina number of a reduced curve, if it is given in the plane.
    pub fn tjurina(&self) -> Result<Option<Integer>> {
        Ok(match self {
            Self::Plane(plane) => plane.shown.tjurina()?.map(Integer::from),
            Self::Graph | Self::Surface(_) => None,
        })
    }

    /// The roots of the Bernstein-Sato polynomial of a reduced curve, if it is given in the plane.
    pub fn bernstein(&self, curve: &ReducedCurve<'_>) -> Result<Option<Vec<BernsteinRoot>>> {
        let Self::Plane(plane) = self else {
            return Ok(None);
        };
        bernstein::roots(curve, || plane.blow_ups(), || self.tjurina()).map(Some)
    }

    /// The typed factors of the affine components in the plane, unless it takes long to find them.
    pub fn factors(&self) -> Result<Vec<TypedFactor>> {
        const WORK: u64 = 200_000_000;
        let Self::Plane(plane) = self else {
            return Ok(Vec::new());
        };
        let ideals = Vec::from_iter([&plane.shown].into_iter().chain(&plane.others));
        let blow_ups = context::unasked(WORK, || plane.blow_ups())?;
        Ok(blow_ups.map_or_else(Vec::new, |blow_ups| factors::of(&ideals, &blow_ups)))
    }

    /// The Puiseux series of the affine components.
    pub fn branches(&self, order: Option<u32>) -> Result<Vec<PuiseuxBranch>> {
        match self {
            Self::Graph => Err(no_coordinates("Puiseux series")),
            Self::Plane(plane) => puiseux::branches(&plane.shown, &*plane.blow_ups()?, order),
            Self::Surface(_) => Err(Error::input(
                "Puiseux series need a curve of the plane, and not one on a surface",
            )
            .with_hint(Hint::AskResolution)),
        }
    }

    /// The colength of an m-primary ideal itself, if it has equations.
    pub fn ideal_colength(&self) -> Result<Option<Integer>> {
        let colength = match self {
            Self::Graph => None,
            Self::Plane(plane) => plane.shown.colength()?,
            Self::Surface(surface) => surface.resolved.typed().colength()?,
        };
        Ok(colength.map(Integer::from))
    }

    /// Minimal generators of the complete ideal of a divisor.
    pub fn generators(&self, divisor: &Divisor) -> Result<StandardBasis> {
        Stage::Generators.run(|| match self {
            Self::Graph => Err(no_coordinates("generators")),
            Self::Plane(plane) => plane.ideals.with(
                || plane.complete_ideals(),
                |ideals| ideals.standard_basis(divisor),
            ),
            Self::Surface(surface) => surface.with(|ideals| ideals.standard_basis(divisor)),
        })
    }

    /// The colength of the complete ideal of a divisor on the resolution, unless that is infinite.
    pub fn colength(&self, resolution: &Resolution, divisor: &Divisor) -> Result<Option<Integer>> {
        match self {
            Self::Surface(surface) if !resolution.is_rational() => {
                surface.with(|ideals| ideals.colength(divisor))
            }
            _ => resolution.colength(divisor),
        }
    }

    /// The least c for which J(a^c) does not contain an ideal, from its values on the components.
    pub fn threshold(&self, of: &Input) -> Result<Option<Rational>> {
        const WHAT: &str = "the values of another ideal";
        match self {
            Self::Graph => Err(no_coordinates(WHAT)),
            Self::Plane(plane) => plane.shown.threshold(&of.equations(WHAT)?.localised()?),
            Self::Surface(surface) => {
                let resolved = &surface.resolved;
                let Input::Surface(of) = of else {
                    return Err(different_surfaces());
                };
                let values = resolved.values(of)?;
                Ok(values.and_then(|values| resolved.resolutions()[0].threshold(&values)))
            }
        }
    }
}

fn blown_up(ideals: &[&LocalIdeal], detail: Detail) -> Result<Arc<BlowUps>> {
    BlowUps::new(ideals, detail, &Budget::new(Limit::ResolverWork)).map(Arc::new)
}

fn disagreement() -> Error {
    let cause = "Singular and the built-in resolver disagree on the resolution";
    Error::new(ErrorKind::SingularFailed, cause).with_hint(Hint::Compare)
}

impl InPlane {
    /// Those of the built-in resolver, whose graph must be the one at hand.
    fn blow_ups(&self) -> Result<Arc<BlowUps>> {
        match &self.way {
            Way::BlownUp(known) => Ok(known.clone()),
            Way::Borrowed(resolution) => {
                let ours = blown_up(&[&self.shown], Detail::Graph)?;
                let agrees = ours.graph.resolution(0)? == *resolution;
                agrees.then_some(ours).ok_or_else(disagreement)
            }
        }
    }

    /// Generators come from the built-in resolver, so its graph must be the one at hand.
    fn complete_ideals(&self) -> Result<CompleteIdeals> {
        match &self.way {
            Way::BlownUp(known) => {
                let charts = known.with_charts(&Budget::new(Limit::ResolverWork))?;
                let is_new = !Arc::ptr_eq(known, &charts);
                if is_new && charts.resolutions()? != known.resolutions()? {
                    return Err(Error::internal("the charts give another resolution"));
                }
                CompleteIdeals::new(&self.shown, charts)
            }
            Way::Borrowed(resolution) => {
                let ideals = self.shown.complete_ideals()?;
                if ideals.resolution() != resolution {
                    return Err(disagreement());
                }
                Ok(ideals)
            }
        }
    }
}

/// The same for an ideal of the whole plane.
pub(super) struct Everywhere {
    pub plane: Arc<Plane>,
    ideals: Kept<GlobalIdeals>,
}

impl Everywhere {
    pub fn new(ideal: &PlaneIdeal) -> Result<Self> {
        Ok(Self {
            plane: Arc::new(Stage::Points.run(|| Plane::new(ideal))?),
            ideals: Kept::new(),
        })
    }

    pub fn generators(&self, ideal: &GlobalIdeal) -> Result<StandardBasis> {
        Stage::GlobalGenerators.run(|| {
            self.ideals.with(
                || Ok(GlobalIdeals::new(self.plane.clone())),
                |ideals| ideals.standard_basis(ideal),
            )
        })
    }
}
