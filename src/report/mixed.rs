//! The mixed multiplier ideals of a report. Those of a box are computed as they are read.

use std::fmt;
use std::sync::Arc;

use super::chain::{UNASKED_IDEALS, UNASKED_WORK};
use super::note::Note;
use super::request::MixedOptions;
use super::resolver::Resolver;
use crate::algebra::{Integer, Rational};
use crate::context::{self, Context};
use crate::error::Result;
use crate::generators::StandardBasis;
use crate::graph::Divisor;
use crate::mixed::{Inequality, MixedResolution, Patch, Regions};

/// A mixed multiplier ideal, with as much as was asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MixedIdeal {
    /// Exponents at which it occurs.
    pub point: Vec<Rational>,
    /// Its antinef divisor.
    pub divisor: Divisor,
    /// The facets of its region.
    pub inequalities: Vec<Inequality>,
    /// For an ideal of a box, the pieces of its constancy region there.
    pub patches: Vec<Patch>,
    /// Its generators.
    pub generators: Option<StandardBasis>,
}

/// What is said about several ideals.
#[non_exhaustive]
pub struct Mixed {
    /// The facets of the region of 0.
    pub lct_polytope: Vec<Inequality>,
    /// The ideal at the point that was asked for.
    pub at: Option<MixedIdeal>,
    /// The multiplicity of that point, unless it is infinite.
    pub multiplicity: Option<Integer>,
    pub(crate) from: [Rational; 2],
    /// The far corner of the box, if its [`Mixed::regions`] are part of the answer.
    pub(crate) to: Option<[Rational; 2]>,
    pub(crate) resolution: MixedResolution,
    resolver: Resolver,
    has_generators: bool,
    /// The ideals of the box, if they have been computed already.
    known: Option<Arc<[MixedIdeal]>>,
}

/// The ideals of a box, each after all that contain it. It borrows nothing, and keeps the
/// [`Context`] that it was made under.
pub struct MixedIdeals {
    stream: Box<dyn Iterator<Item = Result<MixedIdeal>> + Send>,
    context: Context,
}

impl MixedIdeal {
    pub(super) fn at(resolution: &MixedResolution, point: &[Rational]) -> Result<Self> {
        let divisor = resolution.multiplier_ideal(point)?;
        Ok(Self {
            inequalities: resolution.facets(&divisor)?,
            divisor,
            point: point.into(),
            patches: Vec::new(),
            generators: None,
        })
    }
}

impl Mixed {
    pub(super) fn new(
        options: &MixedOptions,
        resolution: &MixedResolution,
        resolver: &Resolver,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let has_unit_box = resolution.divisors().len() == 2 && options.at.is_none();
        let from = options.from.clone().unwrap_or_default();
        let unit_box = (has_unit_box || options.from.is_some())
            .then(|| from.each_ref().map(|c| c + Integer::ONE));
        let at = |point| MixedIdeal::at(resolution, point);
        let multiplicity = options
            .at
            .as_ref()
            .map(|point| resolution.multiplicity(point));
        let mut mixed = Self {
            at: options.at.as_deref().map(at).transpose()?,
            multiplicity: multiplicity.transpose()?.flatten(),
            from,
            to: options.to.clone().or(unit_box),
            lct_polytope: resolution.lct_polytope()?,
            resolution: resolution.clone(),
            resolver: resolver.clone(),
            has_generators: false,
            known: None,
        };
        // A box that will be refused is refused before anything is written.
        mixed.regions()?;
        let has_ideals = mixed.at.is_some() || mixed.to.is_some();
        if options.generators {
            mixed.add_generators()?;
        } else if options.readable && has_ideals && mixed.has_equations() {
            let outcome = context::unasked(UNASKED_WORK, || mixed.add_few_generators())?;
            notes.extend((outcome != Some(true)).then(Note::generators_left_out));
        }
        Ok(mixed)
    }

    /// Whether the input has equations, so that there may be [`Self::generators`].
    pub(crate) fn has_equations(&self) -> bool {
        self.resolver.has_equations()
    }

    pub(crate) fn generators(&self, divisor: &Divisor) -> Result<StandardBasis> {
        self.resolver.generators(divisor)
    }

    fn add_generators(&mut self) -> Result<()> {
        match &mut self.at {
            Some(at) => at.generators = Some(self.resolver.generators(&at.divisor)?),
            // If there will be none, that is said before anything is written.
            None => drop(self.generators(&self.resolution.start()?)?),
        }
        self.has_generators = true;
        Ok(())
    }

    /// Changes nothing unless the ideals are few, and all their generators are found.
    fn add_few_generators(&mut self) -> Result<bool> {
        let mut ideals = self
            .regions()?
            .take(UNASKED_IDEALS + 1)
            .collect::<Result<Vec<_>>>()?;
        if ideals.len() > UNASKED_IDEALS {
            return Ok(false);
        }
        for ideal in &mut ideals {
            ideal.generators = Some(self.generators(&ideal.divisor)?);
        }
        self.add_generators()?;
        self.known = Some(ideals.into());
        Ok(true)
    }

    /// Whether its ideals have their generators.
    #[cfg(feature = "render")]
    pub(crate) fn has_generators(&self) -> bool {
        self.has_generators
    }

    /// The ideals of the box. Without a box there are none.
    pub fn regions(&self) -> Result<MixedIdeals> {
        self.regions_with(self.has_generators)
    }

    /// The same, where generators are found only if they are wanted.
    pub(crate) fn regions_with(&self, generators: bool) -> Result<MixedIdeals> {
        Ok(match (self.known.clone(), &self.to) {
            (Some(known), _) => {
                MixedIdeals::of((0..known.len()).map(move |k| Ok(known[k].clone())))
            }
            (None, Some(to)) => MixedIdeals::new(
                self.resolution.regions(&self.from, to)?,
                generators.then(|| self.resolver.clone()),
            ),
            (None, None) => MixedIdeals::of(std::iter::empty()),
        })
    }
}

impl MixedIdeals {
    /// With a resolver, each has its generators.
    pub(super) fn new(regions: Regions, resolver: Option<Resolver>) -> Self {
        Self::of(regions.map(move |region| {
            let region = region?;
            let generators = resolver.as_ref().map(|r| r.generators(&region.divisor));
            Ok(MixedIdeal {
                generators: generators.transpose()?,
                point: region.point.into(),
                divisor: region.divisor,
                inequalities: region.inequalities,
                patches: region.patches,
            })
        }))
    }

    fn of(stream: impl Iterator<Item = Result<MixedIdeal>> + Send + 'static) -> Self {
        Self {
            stream: Box::new(stream),
            context: Context::current(),
        }
    }
}

impl Iterator for MixedIdeals {
    type Item = Result<MixedIdeal>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.context.resume(|| self.stream.next());
        if let Some(Err(_)) = next {
            self.stream = Box::new(std::iter::empty());
        }
        next
    }
}

impl fmt::Debug for Mixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mixed")
            .field("lct_polytope", &self.lct_polytope)
            .field("at", &self.at)
            .field("to", &self.to)
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for MixedIdeals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MixedIdeals").finish_non_exhaustive()
    }
}
