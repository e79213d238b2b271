//! The chain of multiplier ideals of a report, which is computed as it is read.

use std::fmt;
use std::mem::take;
use std::sync::Arc;

use super::note::Note;
use super::request::{Algorithm, ChainOptions};
use super::resolver::{Everywhere, Resolver};
use crate::algebra::{Integer, Rational};
use crate::chain::{Jump, JumpingNumbers, Jumps};
use crate::context::{self, Context};
use crate::error::{Error, ErrorKind, Result};
use crate::generators::StandardBasis;
use crate::graph::{Divisor, ReducedDivisor, Resolution};
use crate::hint::Hint;
use crate::mixed::Quotient;
use crate::plane::GlobalJumps;

/// Generators are given unasked for up to this many ideals, if they take no more operations than this.
pub(super) const UNASKED_IDEALS: usize = 50;
pub(crate) const UNASKED_WORK: u64 = 300_000_000;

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
    /// The minimal and the maximal jumping divisor. See [`Link::minimal`].
    pub jumping: Option<[ReducedDivisor; 2]>,
    /// In the whole plane, the colength of the ideal, unless that is infinite.
    pub colength: Option<Integer>,
    /// Generators of the ideal.
    pub generators: Option<StandardBasis>,
    /// The critical divisors of the jump.
    pub critical: Option<Vec<ReducedDivisor>>,
}

/// What the jumps come from.
#[derive(Clone)]
enum Source {
    Local(Subject, Resolver),
    Global(Arc<Everywhere>),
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
    fn components(&self) -> usize {
        match self {
            Self::Ideal(resolution) => resolution.components().len(),
            Self::Quotient(quotient) => quotient.zeros().values().len(),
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
    /// What was left out to keep it readable.
    left_out: Option<Note>,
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
        resolution: &Resolution,
        resolver: &Resolver,
    ) -> Result<Self> {
        Self::at_point(options, &Subject::Ideal(resolution.clone()), resolver)
    }

    /// The options ask for neither critical divisors nor Tucker's algorithm.
    pub(super) fn quotient(
        options: &ChainOptions,
        quotient: &Quotient,
        resolver: &Resolver,
    ) -> Result<Self> {
        Self::at_point(options, &Subject::Quotient(quotient.clone()), resolver)
    }

    fn at_point(options: &ChainOptions, subject: &Subject, resolver: &Resolver) -> Result<Self> {
        if let Subject::Ideal(resolution) = subject
            && (options.critical || options.algorithm == Algorithm::Tucker)
        {
            resolution.check_rational("the critical divisors")?;
        }
        let mut options = options.clone();
        options.divisors |= options.generators || options.critical;
        let is_too_long = options.readable
            && options.divisors
            && !(options.generators || options.critical || options.is_one_ideal())
            && subject.components() > READABLE_COMPONENTS;
        options.divisors &= !is_too_long;
        options.readable &= resolver.has_equations();
        Self::with_unasked(options, |options| {
            let divisor = (options.divisors).then(|| subject.multiplier_ideal(&options.from));
            let divisor = divisor.transpose()?;
            let wanted = divisor.as_ref().filter(|_| options.generators);
            let start = Link {
                lambda: options.from.clone(),
                generators: wanted.map(|d| resolver.generators(d)).transpose()?,
                divisor,
                ..Link::default()
            };
            Ok(Self {
                options,
                start,
                source: Source::Local(subject.clone(), resolver.clone()),
                left_out: is_too_long.then(Note::divisors_left_out),
            })
        })
    }

    pub(super) fn global(options: &ChainOptions, whole: &Arc<Everywhere>) -> Result<Self> {
        if options.critical || options.algorithm != Algorithm::Chain {
            return Err(Error::input("critical divisors and Tucker's algorithm belong to one point, and not to the whole plane")
                .with_hint(Hint::ChoosePoint));
        }
        Self::with_unasked(options.clone(), |mut options| {
            options.divisors = false;
            let ideal = whole.plane.multiplier_ideal(&options.from)?;
            let generators = options.generators.then(|| whole.generators(&ideal));
            let start = Link {
                lambda: options.from.clone(),
                colength: whole.plane.colength(&ideal),
                generators: generators.transpose()?,
                ..Link::default()
            };
            Ok(Self {
                options,
                start,
                source: Source::Global(whole.clone()),
                left_out: None,
            })
        })
    }

    /// The chain as a part of a report with these notes.
    pub(super) fn noted(mut self, notes: &mut Vec<Note>) -> Box<Self> {
        notes.extend(self.left_out.take());
        self.into()
    }

    /// The chain that `make` gives, with generators too if it is to be read and they come cheaply.
    fn with_unasked(
        options: ChainOptions,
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
            let source = match chain.links()?.collect::<Result<_>>() {
                // Some ideals of a parametrised germ have no generators.
                Err(error) if error.kind() == ErrorKind::Input => return Ok(None),
                links => Source::Known(links?),
            };
            Ok(Some(Self { source, ..chain }))
        })?;
        match whole.flatten() {
            Some(chain) => Ok(chain),
            None => Ok(Self {
                left_out: Some(Note::generators_left_out()),
                ..make(options)?
            }),
        }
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
            (Source::Global(whole), _) => Some(Stream::Global(GlobalJumps::new(
                whole.plane.clone(),
                from,
                to,
            )?)),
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
    /// The minimal jumping divisor. Only a rational singularity has one.
    #[inline]
    pub fn minimal(&self) -> Option<&ReducedDivisor> {
        let [minimal, _] = self.jumping.as_ref()?;
        (!minimal.components().is_empty()).then_some(minimal)
    }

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
            (Some(Stream::Jumps(jumps)), Source::Local(subject, resolver)) => {
                link.return_to(jumps.current());
                let Some(jump) = jumps.advance()? else {
                    return Ok(false);
                };
                if self.options.generators {
                    link.generators = Some(resolver.generators(&jump.divisor)?);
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
            (Some(Stream::Global(jumps)), Source::Global(whole)) => {
                let Some(number) = jumps.advance()? else {
                    return Ok(false);
                };
                (link.lambda, link.multiplicity) = (number.lambda, number.multiplicity);
                link.colength = whole.plane.colength(&jumps.ideal);
                if self.options.generators {
                    link.generators = Some(whole.generators(&jumps.ideal)?);
                }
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
        context.resume(|| Some(self.advance().transpose()?.map(|lent| lent.link.clone())))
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
