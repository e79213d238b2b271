//! The chain of multiplier ideals of a report, which is computed as it is read.

use std::fmt;
use std::mem::take;
use std::sync::{Arc, Mutex};

use super::coordinates::{Coordinates, Equations, UNASKED_IDEALS, UNASKED_WORK, lock};
use super::note::Note;
use super::request::{Algorithm, ChainOptions};
use crate::algebra::{Integer, Rational};
use crate::chain::{Jump, JumpingNumbers, Jumps};
use crate::context::{self, Context};
use crate::error::{Error, Result};
use crate::generators::StandardBasis;
use crate::graph::{Divisor, ReducedDivisor, Resolution};
use crate::hint::Hint;
use crate::mixed::Quotient;
use crate::plane::{GlobalIdeals, GlobalJumps, Plane};

/// A readable chain leaves out divisors with more values than this, unless only one is wanted.
const READABLE_COMPONENTS: usize = 500;

/// One multiplier ideal of a chain, with as much as was asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Link {
    /// The exponent: a jumping number, or the beginning of the range.
    pub lambda: Rational,
    /// At a jump, its multiplicity, unless that is infinite.
    pub multiplicity: Option<Integer>,
    /// The antinef divisor of the ideal.
    pub divisor: Option<Divisor>,
    /// The minimal and the maximal jumping divisor.
    pub jumping: Option<[ReducedDivisor; 2]>,
    /// In the whole plane, the colength of the ideal, unless that is infinite.
    pub colength: Option<Integer>,
    /// Generators of the ideal.
    pub generators: Option<StandardBasis>,
    /// The critical divisors of the jump.
    pub critical: Option<Vec<ReducedDivisor>>,
}

/// What the jumps come from. The coordinates are shared, as they keep what they have found.
#[derive(Clone)]
enum Source {
    Local(Subject, Option<Coordinates>),
    Global(Arc<Plane>, Option<Arc<Mutex<GlobalIdeals>>>),
    /// Jumps that have been computed already.
    Known(Arc<[Link]>),
}

/// What has a chain at a point.
#[derive(Clone)]
enum Subject {
    Ideal(Resolution),
    Quotient(Quotient),
}

impl Subject {
    /// The graph, and on it the divisor of the first of the equations.
    fn resolution(&self) -> (&Resolution, &Divisor) {
        match self {
            Self::Ideal(resolution) => (resolution, resolution.divisor()),
            Self::Quotient(quotient) => (
                quotient.resolution().product(),
                &quotient.resolution().divisors()[0],
            ),
        }
    }

    fn multiplier_ideal(&self, c: &Rational) -> Result<Divisor> {
        match self {
            Self::Ideal(resolution) => resolution.multiplier_ideal(c),
            Self::Quotient(quotient) => quotient.multiplier_ideal(c),
        }
    }
}

/// The multiplier ideals in a range. Its jumps are computed each time that they are read.
pub struct Chain {
    /// The range, and what each link has.
    pub options: ChainOptions,
    /// The ideal at the beginning of the range.
    pub start: Link,
    source: Source,
}

/// The jumps of a chain in increasing order. It borrows nothing, and keeps the [`Context`] that it
/// was made under.
pub struct Links {
    /// `None` once it has ended or failed.
    stream: Option<Stream>,
    source: Source,
    options: ChainOptions,
    current: Link,
    context: Context,
}

/// A jump that is about to be written.
#[derive(Clone, Copy)]
pub(crate) struct Lent<'a> {
    pub link: &'a Link,
    /// The components whose values differ from those of the last jump, if they are known.
    #[cfg_attr(not(feature = "render"), expect(dead_code))]
    pub changed: Option<&'a [usize]>,
}

enum Stream {
    Numbers(JumpingNumbers),
    Jumps(Box<Jumps<'static>>),
    Global(GlobalJumps),
    Known(usize),
}

impl Chain {
    pub(super) fn local(
        options: &ChainOptions,
        equations: Option<&Equations>,
        resolution: &Resolution,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        Self::at_point(
            options,
            equations,
            &Subject::Ideal(resolution.clone()),
            notes,
        )
    }

    /// The options ask for neither critical divisors nor Tucker's algorithm.
    pub(super) fn quotient(
        options: &ChainOptions,
        equations: &Equations,
        quotient: &Quotient,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        Self::at_point(
            options,
            Some(equations),
            &Subject::Quotient(quotient.clone()),
            notes,
        )
    }

    fn at_point(
        options: &ChainOptions,
        equations: Option<&Equations>,
        subject: &Subject,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let (resolution, first) = subject.resolution();
        let mut options = options.clone();
        options.divisors |= options.generators || options.critical;
        let is_plain = options.readable && options.divisors && !options.generators;
        if is_plain
            && resolution.components().len() > READABLE_COMPONENTS
            && !options.critical
            && !options.is_one_ideal()
        {
            options.divisors = false;
            notes.push(Note::divisors_left_out());
        }
        options.readable &= equations.is_some();
        Self::with_unasked(options, notes, |options| {
            let ideals = options
                .generators
                .then(|| Coordinates::new(equations, resolution, first))
                .transpose()?;
            let divisor = options
                .divisors
                .then(|| subject.multiplier_ideal(&options.from))
                .transpose()?;
            let generators = ideals
                .as_ref()
                .zip(divisor.as_ref())
                .map(|(ideals, divisor)| ideals.generators(divisor));
            let start = Link {
                lambda: options.from.clone(),
                generators: generators.transpose()?,
                divisor,
                ..Link::default()
            };
            Ok(Self {
                options,
                start,
                source: Source::Local(subject.clone(), ideals),
            })
        })
    }

    pub(super) fn global(
        options: &ChainOptions,
        plane: &Arc<Plane>,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        if options.critical || options.algorithm != Algorithm::Chain {
            return Err(Error::input("critical divisors and Tucker's algorithm belong to one point, and not to the whole plane")
                .with_hint(Hint::ChoosePoint));
        }
        Self::with_unasked(options.clone(), notes, |mut options| {
            options.divisors = false;
            let ideal = plane.multiplier_ideal(&options.from)?;
            let ideals = options
                .generators
                .then(|| Arc::new(Mutex::new(GlobalIdeals::new(plane.clone()))));
            let start = Link {
                lambda: options.from.clone(),
                colength: plane.colength(&ideal),
                generators: ideals
                    .as_ref()
                    .map(|ideals| lock(ideals).standard_basis(&ideal))
                    .transpose()?,
                ..Link::default()
            };
            Ok(Self {
                options,
                start,
                source: Source::Global(plane.clone(), ideals),
            })
        })
    }

    /// The chain that `make` gives, with generators too if it is to be read and they come cheaply.
    fn with_unasked(
        options: ChainOptions,
        notes: &mut Vec<Note>,
        make: impl Fn(ChainOptions) -> Result<Self>,
    ) -> Result<Self> {
        if !options.readable || !options.divisors || options.generators {
            return make(options);
        }
        let whole = context::unasked(UNASKED_WORK, || {
            let numbers = make(ChainOptions {
                divisors: false,
                critical: false,
                algorithm: Algorithm::Chain,
                ..options.clone()
            })?;
            if numbers
                .links()?
                .take(UNASKED_IDEALS + 1)
                .collect::<Result<Vec<_>>>()?
                .len()
                > UNASKED_IDEALS
            {
                return Ok(None);
            }
            let chain = make(ChainOptions {
                generators: true,
                ..options.clone()
            })?;
            let source = Source::Known(chain.links()?.collect::<Result<_>>()?);
            Ok(Some(Self { source, ..chain }))
        })?;
        whole.flatten().map_or_else(
            || {
                notes.push(Note::generators_left_out());
                make(options)
            },
            Ok,
        )
    }

    /// The jumps.
    pub fn links(&self) -> Result<Links> {
        let ChainOptions {
            from,
            to,
            algorithm,
            divisors,
            ..
        } = &self.options;
        let stream = match (&self.source, algorithm) {
            _ if self.options.is_one_ideal() => None,
            (Source::Local(Subject::Ideal(resolution), _), Algorithm::Tucker) => {
                Some(Stream::Jumps(resolution.tucker_jumps(from, to)?.into()))
            }
            (Source::Local(Subject::Ideal(resolution), _), _) if *divisors => {
                Some(Stream::Jumps(resolution.jumps(from, to)?.into()))
            }
            (Source::Local(Subject::Ideal(resolution), _), _) => {
                Some(Stream::Numbers(resolution.jumping_numbers(from, to)?))
            }
            (Source::Local(Subject::Quotient(quotient), _), _) => {
                Some(Stream::Jumps(quotient.jumps(from, to)?.into()))
            }
            (Source::Global(plane, _), _) => {
                Some(Stream::Global(GlobalJumps::new(plane.clone(), from, to)?))
            }
            (Source::Known(_), _) => Some(Stream::Known(0)),
        };
        Ok(Links {
            stream,
            source: self.source.clone(),
            options: self.options.clone(),
            current: Link::default(),
            context: Context::current(),
        })
    }
}

impl Link {
    /// Takes the divisors of a jump, so that they need not be copied.
    #[inline]
    fn take_from(&mut self, jump: &mut Jump) {
        self.divisor = Some(take(&mut jump.divisor));
        self.jumping = Some([take(&mut jump.minimal), take(&mut jump.maximal)]);
    }

    /// Gives them back, as the search goes on from the divisor that it gave last.
    #[inline]
    fn return_to(&mut self, jump: &mut Jump) {
        if let (Some(divisor), Some([minimal, maximal])) =
            (self.divisor.take(), self.jumping.take())
        {
            (jump.divisor, jump.minimal, jump.maximal) = (divisor, minimal, maximal);
        }
    }
}

impl Links {
    /// The next jump, lent and not copied, and under the thread's own context.
    #[inline]
    pub(crate) fn advance(&mut self) -> Result<Option<Lent<'_>>> {
        let outcome = self.step();
        if !matches!(outcome, Ok(true)) {
            self.stream = None;
        }
        let changed = match &self.stream {
            Some(Stream::Jumps(jumps)) => jumps.changed(),
            _ => None,
        };
        let link = &self.current;
        Ok(outcome?.then_some(Lent { link, changed }))
    }

    fn step(&mut self) -> Result<bool> {
        let link = &mut self.current;
        match (&mut self.stream, &self.source) {
            (Some(Stream::Numbers(numbers)), _) => {
                let Some(number) = numbers.next().transpose()? else {
                    return Ok(false);
                };
                (link.lambda, link.multiplicity) = (number.lambda, number.multiplicity);
            }
            (Some(Stream::Jumps(jumps)), Source::Local(subject, ideals)) => {
                link.return_to(jumps.current());
                let Some(jump) = jumps.advance()? else {
                    return Ok(false);
                };
                if let Some(ideals) = ideals {
                    link.generators = Some(ideals.generators(&jump.divisor)?);
                }
                if let (Subject::Ideal(resolution), true) = (subject, self.options.critical) {
                    link.critical = Some(resolution.critical_divisors(&jump.lambda)?);
                }
                let jump = jumps.current();
                (link.lambda, link.multiplicity) = (jump.lambda.clone(), jump.multiplicity.take());
                if self.options.divisors {
                    link.take_from(jump);
                }
            }
            (Some(Stream::Global(jumps)), Source::Global(plane, ideals)) => {
                let Some(number) = jumps.advance()? else {
                    return Ok(false);
                };
                (link.lambda, link.multiplicity) = (number.lambda, number.multiplicity);
                link.colength = plane.colength(&jumps.ideal);
                link.generators = ideals
                    .as_ref()
                    .map(|ideals| lock(ideals).standard_basis(&jumps.ideal))
                    .transpose()?;
            }
            (Some(Stream::Known(next)), Source::Known(links)) if *next < links.len() => {
                *link = links[*next].clone();
                *next += 1;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl Iterator for Links {
    type Item = Result<Link>;

    fn next(&mut self) -> Option<Self::Item> {
        let context = self.context.clone();
        context.run(|| Some(self.advance().transpose()?.map(|lent| lent.link.clone())))
    }
}

impl fmt::Debug for Chain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Chain")
            .field("options", &self.options)
            .field("start", &self.start)
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Links {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Links").finish_non_exhaustive()
    }
}
