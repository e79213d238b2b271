//! Several ideals at one point.

use std::fmt;

use super::input::Input;
use super::mixed::{Mixed, MixedIdeal, MixedIdeals};
use super::note::Note;
use super::request::MixedOptions;
use super::resolver::Resolver;
use crate::algebra::{Integer, Rational};
use crate::error::Result;
use crate::generators::StandardBasis;
use crate::graph::Divisor;
use crate::mixed::{Inequality, MixedResolution};
use crate::stage::Stage;

/// Several curves or ideals at a point, on their least common log-resolution.
///
/// ```
/// use mult_ideals::{Ideal, Input, MixedSingularity, parse_rational};
///
/// let ideals = vec![Ideal::parse("y^2-x^3")?.into(), Ideal::parse("y-x^6")?.into()];
/// let both = MixedSingularity::new(Input::Mixed(ideals))?;
/// let one = parse_rational("1")?;
/// assert_eq!(both.regions(&[one.clone(), one])?.count(), 8);
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone)]
pub struct MixedSingularity {
    resolution: MixedResolution,
    pub(super) resolver: Resolver,
    notes: Vec<Note>,
}

impl MixedSingularity {
    /// Resolves the ideals of an input together.
    pub fn new(input: impl Into<Input>) -> Result<Self> {
        let mut input = input.into();
        input.unify()?;
        let (resolver, resolutions) = Stage::Resolution.run(|| Resolver::new(&input))?;
        let resolution = MixedResolution::new(&resolutions)?;
        let mut notes = Note::of_reading(&input);
        let units = (1..).zip(resolution.divisors());
        notes.extend(units.filter(|unit| unit.1.is_zero()).map(|(number, _)| {
            Note::warning(format!(
                "ideal {number} does not vanish at the point, so its exponent changes nothing"
            ))
        }));
        Ok(Self {
            resolution,
            resolver,
            notes,
        })
    }

    /// The graph, with the divisor of each ideal.
    pub fn resolution(&self) -> &MixedResolution {
        &self.resolution
    }

    /// Why the input may not be the one that was meant: what its reader had to say, and which ideals
    /// miss the point.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The facets of the region of 0. There is none if every ideal is the unit ideal.
    pub fn lct_polytope(&self) -> Result<Vec<Inequality>> {
        self.resolution.lct_polytope()
    }

    /// The divisor and the region of J(a₁^c₁ ⋯ a_r^c_r), at one exponent c ≥ 0 for each ideal.
    pub fn multiplier_ideal(&self, c: &[Rational]) -> Result<MixedIdeal> {
        MixedIdeal::at(&self.resolution, c)
    }

    /// The dimension of J(a^((1-ε)c))/J(a^c), or `None` where that is infinite. It is 0 off the walls.
    pub fn multiplicity(&self, c: &[Rational]) -> Result<Option<Integer>> {
        self.resolution.multiplicity(c)
    }

    /// For two ideals, every mixed multiplier ideal in the closed box from the origin to a corner.
    pub fn regions(&self, to: &[Rational; 2]) -> Result<MixedIdeals> {
        Ok(MixedIdeals::new(
            self.resolution.regions(&Default::default(), to)?,
            None,
        ))
    }

    /// Minimal generators of the complete ideal that a divisor defines.
    pub fn generators(&self, divisor: &Divisor) -> Result<StandardBasis> {
        self.resolver.generators(divisor)
    }

    /// The colength of that ideal, unless it is infinite.
    pub fn colength(&self, divisor: &Divisor) -> Result<Option<Integer>> {
        self.resolver.colength(self.resolution.product(), divisor)
    }

    /// All that a report says about them.
    pub(super) fn mixed(&self, options: &MixedOptions, notes: &mut Vec<Note>) -> Result<Mixed> {
        notes.extend((!self.resolution.product().is_rational()).then(|| {
            Note::remark("The singularity is not rational. The walls are exact, but a divisor need not be its ideal's own, so an ideal may be contained in others beyond its inequalities.")
        }));
        Mixed::new(options, &self.resolution, &self.resolver, notes)
    }
}

impl fmt::Debug for MixedSingularity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MixedSingularity")
            .field("resolution", &self.resolution)
            .finish_non_exhaustive()
    }
}
