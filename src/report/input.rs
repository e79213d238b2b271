//! What is asked about.

use crate::algebra::{Algebraic, Field, Polynomial};
use crate::error::{Error, Result};
use crate::graph::Resolution;
use crate::hint::{Hint, Remark};
use crate::ideals::{PlaneIdeal, SurfaceIdeal};
use crate::mixed::MixedResolution;
use crate::parse::{AnyIdeal, declare_letters};

/// What a request is about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// A curve or an ideal of the plane.
    Equations(PlaneIdeal),
    /// A dual graph with its divisor.
    Graph {
        /// What a report calls it, such as the name of its file.
        name: String,
        /// The graph.
        resolution: Resolution,
    },
    /// Several curves or ideals in the same variables. A point or a field of one holds for all.
    Mixed(Vec<PlaneIdeal>),
    /// A dual graph with several divisors.
    MixedGraph {
        /// What a report calls it, such as the name of its file.
        name: String,
        /// The graph.
        resolution: MixedResolution,
    },
    /// The numerator and the denominator of a quotient, which share their variables likewise.
    Quotient(Box<[PlaneIdeal; 2]>),
    /// A curve or an ideal on a surface.
    Surface(SurfaceIdeal),
    /// Several of them on one surface, which share their point and their field likewise.
    MixedSurface(Vec<SurfaceIdeal>),
}

impl<T: Into<PlaneIdeal>> From<T> for Input {
    fn from(ideal: T) -> Self {
        Self::Equations(ideal.into())
    }
}

impl From<SurfaceIdeal> for Input {
    fn from(ideal: SurfaceIdeal) -> Self {
        Self::Surface(ideal)
    }
}

impl From<AnyIdeal> for Input {
    fn from(ideal: AnyIdeal) -> Self {
        match ideal {
            AnyIdeal::Plane(ideal) => ideal.into(),
            AnyIdeal::Surface(ideal) => ideal.into(),
        }
    }
}

/// What all the ideals of an input share.
struct Ambient<'a> {
    variables: &'a [String],
    field: &'a Field,
    point: Option<&'a [Algebraic]>,
}

impl Input {
    /// Whether its variables are homogeneous coordinates.
    #[cfg(feature = "render")]
    pub(crate) fn is_projective(&self) -> bool {
        self.ideals().iter().any(PlaneIdeal::is_projective)
            || self
                .surface_ideals()
                .iter()
                .any(SurfaceIdeal::is_projective)
    }

    /// For a graph, the Du Val or cyclic quotient singularity that it resolves, if it is one.
    #[cfg(feature = "render")]
    pub(crate) fn named_surface(&self) -> Result<Option<SurfaceIdeal>> {
        let name = match self {
            Self::Graph { resolution, .. } if !resolution.is_smooth() => {
                resolution.surface_type()?
            }
            _ => None,
        };
        Ok(name.and_then(|name| SurfaceIdeal::named(&name.to_string()).ok()))
    }

    /// Several ideals as one input. All lie in the plane, or all on a surface.
    pub fn mixed(ideals: impl IntoIterator<Item = impl Into<Self>>) -> Result<Self> {
        let (mut in_plane, mut on_surface) = (Vec::new(), Vec::new());
        for ideal in ideals {
            match ideal.into() {
                Self::Equations(ideal) => in_plane.push(ideal),
                Self::Surface(ideal) => on_surface.push(ideal),
                _ => return Err(Error::input("each of several ideals needs its equations")),
            }
        }
        match (in_plane.is_empty(), on_surface.is_empty()) {
            (_, true) => Ok(Self::Mixed(in_plane)),
            (true, _) => Ok(Self::MixedSurface(on_surface)),
            _ => Err(different_surfaces()),
        }
    }

    /// The same at a point, as [`PlaneIdeal::at`] and [`SurfaceIdeal::at`] read it.
    pub fn at(self, point: &str) -> Result<Self> {
        let in_plane = |ideal: PlaneIdeal| ideal.at(point);
        Ok(match self {
            Self::Equations(ideal) => ideal.at(point)?.into(),
            Self::Surface(ideal) => ideal.at(point)?.into(),
            Self::Mixed(all) => Self::Mixed(all.into_iter().map(in_plane).collect::<Result<_>>()?),
            Self::MixedSurface(all) => {
                let placed = all.into_iter().map(|ideal| ideal.at(point));
                Self::MixedSurface(placed.collect::<Result<_>>()?)
            }
            Self::Quotient(parts) => {
                let [above, below] = parts.map(in_plane);
                Self::Quotient([above?, below?].into())
            }
            Self::Graph { .. } | Self::MixedGraph { .. } => return Err(no_coordinates("points")),
        })
    }

    /// One ideal, ready to be put [at](Input::at) a point as a list of singular points writes it: in
    /// the letters of its field, and those that these `further` minimal polynomials bring.
    #[doc(hidden)]
    pub fn in_own_letters(mut self, further: &[&str]) -> Result<Self> {
        let variables = self.variables().to_vec();
        if let Self::Equations(PlaneIdeal { field, .. })
        | Self::Surface(SurfaceIdeal { field, .. }) = &mut self
        {
            declare_letters(field, further, &variables)?;
        }
        Ok(self)
    }

    /// The equations of one ideal of the plane. Any other input is refused, with the name of `what`
    /// needs them.
    pub fn equations(&self, what: &str) -> Result<&PlaneIdeal> {
        let needed = match self {
            Self::Equations(ideal) => return Ok(ideal),
            Self::Graph { .. } | Self::MixedGraph { .. } => return Err(no_coordinates(what)),
            Self::Mixed(_) | Self::MixedSurface(_) => "one ideal, and there are several",
            Self::Quotient(_) => "a curve or an ideal, and not a quotient",
            Self::Surface(_) => "an ideal of the plane, and not one on a surface",
        };
        Err(Error::input(format!("{what} need {needed}")))
    }

    /// Each of its curves and ideals of the plane. A graph has none, and nor has a surface.
    pub fn ideals(&self) -> &[PlaneIdeal] {
        match self {
            Self::Equations(ideal) => std::slice::from_ref(ideal),
            Self::Mixed(ideals) => ideals,
            Self::Quotient(parts) => &parts[..],
            _ => &[],
        }
    }

    /// Each of its curves and ideals on a surface.
    pub fn surface_ideals(&self) -> &[SurfaceIdeal] {
        match self {
            Self::Surface(ideal) => std::slice::from_ref(ideal),
            Self::MixedSurface(ideals) => ideals,
            _ => &[],
        }
    }

    fn ambient(&self) -> Option<Ambient<'_>> {
        let (variables, field, point) = match (self.ideals(), self.surface_ideals()) {
            ([first, ..], _) => (&first.variables, &first.field, &first.point),
            (_, [first, ..]) => (&first.variables, &first.field, &first.point),
            _ => return None,
        };
        Some(Ambient {
            variables,
            field,
            point: point.as_deref(),
        })
    }

    /// The names of the variables, in order. Only a graph has none.
    pub fn variables(&self) -> &[String] {
        self.ambient().map_or(&[], |ambient| ambient.variables)
    }

    /// The generators of each of its ideals, as they were understood.
    pub fn generators(&self) -> Vec<Vec<Polynomial>> {
        let on_surface = self.surface_ideals().iter();
        (self.ideals().iter().map(PlaneIdeal::polynomials))
            .chain(on_surface.map(|ideal| ideal.shown(&ideal.generating())))
            .collect()
    }

    pub(crate) fn number_field(&self) -> Option<&Field> {
        Some(self.ambient()?.field)
    }

    /// The minimal polynomial of each generator of the field over those before it. Q has none.
    pub fn field(&self) -> Vec<Polynomial> {
        (self.number_field()).map_or_else(Vec::new, Field::minimal_polynomials)
    }

    /// The letters of the field that stand for principal roots, each with its radicand and index.
    pub fn radicals(&self) -> Vec<(Polynomial, Polynomial, u32)> {
        self.number_field().map_or_else(Vec::new, Field::roots)
    }

    /// The coordinates of the point, if one was chosen.
    pub fn point(&self) -> Option<Vec<Polynomial>> {
        let Ambient { field, point, .. } = self.ambient()?;
        Some(point?.iter().map(|c| field.number(c)).collect())
    }

    /// The coordinates of its point, chosen or not.
    pub(crate) fn point_or_origin(&self) -> Vec<Polynomial> {
        (self.point()).unwrap_or_else(|| vec![Polynomial::default(); self.variables().len()])
    }

    /// What stands between the coordinates of a point.
    pub(crate) fn separator(&self) -> &'static str {
        match self.ideals() {
            [first, ..] if first.is_projective() => ":",
            _ => ", ",
        }
    }

    /// What the reader has to say about each text.
    pub(super) fn remarks(&self) -> impl Iterator<Item = &Remark> {
        let on_surface = self.surface_ideals().iter();
        (self.ideals().iter().flat_map(|ideal| &ideal.remarks))
            .chain(on_surface.flat_map(|ideal| &ideal.remarks))
    }

    /// Whether it is a list of ideals, however short.
    pub(crate) fn is_mixed(&self) -> bool {
        matches!(
            self,
            Self::Mixed(_) | Self::MixedGraph { .. } | Self::MixedSurface(_)
        )
    }

    /// Puts its ideals over one field, and at one point.
    pub(super) fn unify(&mut self) -> Result<()> {
        match self {
            Self::Mixed(ideals) => unify(ideals),
            Self::Quotient(parts) => unify(&mut parts[..]),
            Self::MixedSurface(ideals) => {
                share(ideals, |a| (&a.variables, &mut a.field, &mut a.point))
            }
            _ => Ok(()),
        }
    }

    /// Puts its one ideal over the field of another input, if that is larger.
    pub(super) fn widen(&mut self, other: &Field) -> Result<()> {
        if let Self::Equations(PlaneIdeal { field, .. })
        | Self::Surface(SurfaceIdeal { field, .. }) = self
        {
            *field = field.larger(other)?.clone();
        }
        Ok(())
    }

    /// The name of a graph.
    #[cfg(feature = "render")]
    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Self::Graph { name, .. } | Self::MixedGraph { name, .. } => Some(name),
            _ => None,
        }
    }
}

pub(super) fn no_coordinates(what: &str) -> Error {
    Error::input(format!("a graph has no coordinates, and {what} need them"))
        .with_hint(Hint::GiveEquations)
}

pub(super) fn different_surfaces() -> Error {
    Error::input("the ideals lie on different surfaces")
}

pub(super) fn unify(ideals: &mut [PlaneIdeal]) -> Result<()> {
    share(ideals, |a| (&a.variables, &mut a.field, &mut a.point))
}

/// The variables, the field and the point of an ideal.
type Parts<'a> = (&'a [String], &'a mut Field, &'a mut Option<Vec<Algebraic>>);

/// Puts the ideals over the largest of their fields, and at the point of any that has one.
fn share<T>(ideals: &mut [T], parts: fn(&mut T) -> Parts<'_>) -> Result<()> {
    let all = Vec::from_iter(ideals.iter_mut().map(parts));
    let Some((ours, field, _)) = all.first() else {
        return Err(Error::input("no ideal is given"));
    };
    let mut field: &Field = field;
    for (theirs, other, _) in &all {
        if ours != theirs {
            let [ours, theirs] = [ours, theirs].map(|variables| variables.join(", "));
            return Err(Error::input(format!(
                "the ideals have different variables: {ours} and {theirs}"
            )));
        }
        field = field.larger(other)?;
    }
    let (field, point) = (field.clone(), all.iter().find_map(|one| one.2.clone()));
    for (_, own_field, own_point) in all {
        *own_field = field.clone();
        *own_point = own_point.take().or_else(|| point.clone());
    }
    Ok(())
}
