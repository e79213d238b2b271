//! The commands that take one input and write one report.

use std::io;

use mult_ideals::{Integer, Resolution};

use super::arguments::{ChainOptions, One, Question};
use super::failure::{Failure, Outcome};
use super::relay::Relay;
use super::terminal::{self, Progress};
use super::{invariants, questions};
use crate::render::{self, Chain, Format, Input, Report};

pub fn chain(one: &One, options: &ChainOptions) -> Outcome {
    let plan = options.plan()?;
    run(one, false, |input, resolution| match one.options.format {
        Format::Table => plan.table(input, resolution),
        _ => plan.report(input, resolution),
    })
}

pub fn ask(question: &Question) -> Outcome {
    match question {
        Question::Resolve { one, at, labels } => run(one, true, |input, resolution| {
            questions::resolve(input, resolution, at.as_ref(), labels)
        }),
        Question::Invariants(one) => run(one, false, invariants::report),
        Question::Unload { one, divisor } => run(one, false, |input, resolution| {
            questions::unload(input, resolution, divisor)
        }),
        Question::Contribution {
            one,
            at,
            components,
        } => run(one, false, |input, resolution| {
            questions::contribution(input, resolution, at, components)
        }),
        Question::Threshold { one, of, at } => run(one, false, |input, resolution| {
            questions::threshold(input, resolution, of, at.as_ref())
        }),
        Question::Closure(one) => run(one, false, questions::closure),
        Question::Adjoint(one) => run(one, false, questions::adjoint),
    }
}

fn run(
    one: &One,
    draws: bool,
    answer: impl for<'a> FnOnce(&'a Input, &'a Resolution) -> Outcome<Report<'a>>,
) -> Outcome {
    let format = one.options.format;
    if format.is_picture() && !draws {
        return Err(Failure::usage("only the dual graph can be drawn")
            .suggest("use `mult-ideals resolve` for dot, tikz and svg"));
    }
    let progress = Progress::start();
    one.options.timed(|| {
        let (input, resolution) = one.load()?;
        if let Some(ideal) = input.ideal().filter(|_| resolution.is_unit_ideal()) {
            let [a, b] = ideal.point();
            terminal::say(&format!(
                "note: the input does not vanish at ({a}, {b}), so it has no jumps there; \
                 choose another point with --point"
            ));
        }
        let mut report = answer(&input, &resolution)?;
        report.chain = report.chain.map(|chain| tracked(chain, &progress));
        let mut out = Relay::new(progress.stdout());
        render::write(report, format, terminal::screen(&io::stdout()), &mut out)?;
        Ok(out.finish()?)
    })
}

/// The same chain, which moves the bar as it goes through its range.
fn tracked<'a>(chain: Chain<'a>, progress: &'a Progress) -> Chain<'a> {
    const STEPS: u64 = 1000;
    const INTERVAL: u64 = 1024;
    let [from, to] = chain.range.clone();
    let mut count = 0;
    progress.measure(|| Some(STEPS));
    let visit = Box::new(move |visit: render::Visitor<'_>| {
        (chain.visit)(&mut |row| {
            count += 1;
            if count % INTERVAL == 0 {
                let done = (row.lambda - &from) / (&to - &from) * Integer::from(STEPS);
                progress.set(done.to_integer().try_into().unwrap_or(STEPS));
            }
            visit(row)
        })
    });
    Chain { visit, ..chain }
}
