//! The chain past 2. By Skoda's theorem J(a^(λ+1)) = a·J(a^λ) for λ ≥ 1, so each period is the last
//! one plus F, with the same jumping divisors. One period is recorded, and the rest are replayed.

use super::engine::Engine;
use super::jump::{Jump, Search};
use crate::algebra::{Integer, Rational, number};
use crate::context;
use crate::error::Result;
use crate::graph::{Component, Resolution, Width};

/// A period of more bytes than this is not kept, and the engine goes on.
const MOST_BYTES: usize = 12 << 20;

/// A jump of the recorded period, and how many entries it has in the period's lists.
struct Recorded {
    numerator: i64,
    denominator: i64,
    multiplicity: Option<i64>,
    /// What the multiplicity gains in each period: -F·H, by its formula.
    gain: i64,
    minimal: usize,
    maximal: usize,
    changed: usize,
}

impl Recorded {
    fn lambda(&self, periods: i64) -> Rational {
        let numerator = self.numerator + periods * self.denominator;
        Rational::new_raw(numerator.into(), self.denominator.into())
    }
}

/// The jumps in [λ, λ + 1), for some jump λ > 1.
#[derive(Default)]
struct Period {
    jumps: Vec<Recorded>,
    /// The minimal and then the maximal divisor of each jump.
    jumping: Vec<Component>,
    /// The components whose values each jump changes, and the new values.
    changed: Vec<usize>,
    values: Vec<i64>,
}

impl Period {
    fn bytes(&self) -> usize {
        size_of_val(&self.jumps[..])
            + size_of_val(&self.jumping[..])
            + 2 * size_of_val(&self.values[..])
    }
}

/// The place of a jump: so many periods after the recorded one, and where it stands in those lists.
#[derive(Default)]
struct Place {
    periods: i64,
    jump: usize,
    jumping: usize,
    changed: usize,
}

enum Phase {
    Recording,
    TooLong,
    /// The range ends before the jump with the periods and the index of `end`.
    Replaying {
        next: Place,
        end: (i64, usize),
    },
}

/// The engine, on a range that is so long that a period recurs. Its numbers fit 64 bits.
pub(super) struct Periodic {
    engine: Engine<i64>,
    e: Vec<i64>,
    excesses: Vec<i64>,
    to: Rational,
    period: Period,
    phase: Phase,
}

impl Periodic {
    /// Whether a whole period follows the first that can be recorded.
    pub fn pays(from: &Rational, to: &Rational) -> bool {
        to.to_integer() >= from.to_integer().max(Integer::ONE) + 2
    }

    pub fn new(engine: Engine<i64>, resolution: &Resolution, to: &Rational) -> Result<Self> {
        Ok(Self {
            engine,
            e: i64::narrow_all(resolution.divisor().values())?,
            excesses: i64::narrow_all(resolution.excesses())?,
            to: to.clone(),
            period: Period::default(),
            phase: Phase::Recording,
        })
    }

    fn record(&mut self, jump: &Jump) -> Result<()> {
        let numerator = i64::narrow(jump.lambda.numer())?;
        let denominator = i64::narrow(jump.lambda.denom())?;
        if numerator <= denominator {
            return Ok(());
        }
        let period = &mut self.period;
        if let Some(first) = period.jumps.first()
            && (first.numerator, first.denominator) == (numerator - denominator, denominator)
        {
            let next = Place {
                periods: 1,
                jump: 1,
                jumping: first.minimal + first.maximal,
                changed: first.changed,
            };
            let beyond = self.to.numer() * first.denominator - self.to.denom() * first.numerator;
            let periods = i64::narrow(&(beyond / (self.to.denom() * first.denominator)))?;
            let is_in_range =
                |jump: &Recorded| number::compare(&jump.lambda(periods), &self.to).is_le();
            let end = (periods, period.jumps.partition_point(is_in_range));
            self.phase = Phase::Replaying { next, end };
            return Ok(());
        }
        let (minimal, maximal) = (jump.minimal.components(), jump.maximal.components());
        let changed = self.engine.raised();
        period.jumps.push(Recorded {
            numerator,
            denominator,
            multiplicity: jump.multiplicity.as_ref().map(i64::narrow).transpose()?,
            gain: maximal.iter().filter_map(|c| self.excesses.get(c.0)).sum(),
            minimal: minimal.len(),
            maximal: maximal.len(),
            changed: changed.len(),
        });
        period.jumping.extend(minimal.iter().chain(maximal));
        period.changed.extend(changed);
        period
            .values
            .extend(changed.iter().map(|&i| self.engine.values()[i]));
        if period.bytes() > MOST_BYTES {
            (self.period, self.phase) = (Period::default(), Phase::TooLong);
        }
        Ok(())
    }
}

impl Search for Periodic {
    fn advance(&mut self, jump: &mut Jump) -> Result<bool> {
        let Phase::Replaying { next, end } = &mut self.phase else {
            let has_jumped = self.engine.advance(jump)?;
            if has_jumped && matches!(self.phase, Phase::Recording) {
                self.record(jump)?;
            }
            return Ok(has_jumped);
        };
        let period = &self.period;
        if next.jump == period.jumps.len() {
            *next = Place {
                periods: next.periods + 1,
                ..Place::default()
            };
        }
        if (next.periods, next.jump) >= *end {
            return Ok(false);
        }
        let (recorded, periods) = (&period.jumps[next.jump], next.periods);
        context::multiplying(64 * recorded.changed as u64, 0)?;
        jump.lambda = recorded.lambda(periods);
        jump.multiplicity = (recorded.multiplicity).map(|m| (m + periods * recorded.gain).into());
        for (divisor, count) in [
            (&mut jump.minimal, recorded.minimal),
            (&mut jump.maximal, recorded.maximal),
        ] {
            divisor.0.clear();
            divisor.0.extend(&period.jumping[next.jumping..][..count]);
            next.jumping += count;
        }
        for place in next.changed..next.changed + recorded.changed {
            let i = period.changed[place];
            jump.divisor.0[i] = (period.values[place] + periods * self.e[i]).into();
        }
        next.changed += recorded.changed;
        next.jump += 1;
        Ok(true)
    }

    fn changed(&self) -> Option<&[usize]> {
        let Phase::Replaying { next, .. } = &self.phase else {
            return self.engine.changed();
        };
        let count = self.period.jumps[next.jump - 1].changed;
        Some(&self.period.changed[next.changed - count..next.changed])
    }
}
