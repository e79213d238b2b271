//! Answering the lines of a batch.

use mult_ideals::{ChainOptions, Context, Format, Invariant, Notation, Note, Question, Survey};

use super::description::description;
use super::destination::{Destination, Existing};
use super::migration::{self, Seam};
use super::tally::Status;
use crate::cli::arguments::Batch;
use crate::cli::failure::{Exit, Failure, Outcome};
use crate::cli::lines::{self, Line, Lines};
use crate::cli::pipeline::{self, Record};
use crate::cli::terminal::{self, Progress};
use crate::cli::values::Shard;

struct Job<'a> {
    arguments: &'a Batch,
    notation: Notation,
    survey: Survey,
    context: Context,
}

impl Batch {
    /// With no curves, `--surface` is itself the one line, for a family.
    fn lone_surface(&self) -> Option<&str> {
        let has_no_lines = self.files.is_empty() && self.poly.is_none();
        self.options.surface.as_deref().filter(|_| has_no_lines)
    }
}

pub fn run(arguments: &Batch) -> Outcome<Exit> {
    let (options, chain) = (&arguments.options, arguments.chain.chosen()?);
    let ((notation, unit), workers) = (
        lines::setting(options, arguments.surfaces)?,
        pipeline::workers(arguments.jobs),
    );
    let all = Lines {
        files: &arguments.files,
        text: arguments.poly.as_deref().or(arguments.lone_surface()),
        family: options.family()?,
        are_surfaces: arguments.surfaces || arguments.lone_surface().is_some(),
    };
    let describe = |format| description(arguments, format, &chain, unit.as_ref(), &all.family);
    let format = migration::format(arguments, describe)?;
    let (survey, progress) = (survey(arguments, format, &chain)?, Progress::start());
    let open = |existing| match options.file() {
        Some(path) => Destination::file(
            path,
            existing,
            &arguments.files,
            &describe(format),
            &survey.header()?,
        ),
        None => Destination::stream(progress.stdout(), &survey.header()?),
    };
    let mut lines = shard(&all, arguments.shard)?;
    let mut destination = open(match (arguments.resume, arguments.force) {
        (true, _) => Existing::Resume,
        (_, true) => Existing::Overwrite,
        _ => Existing::Refuse,
    })?;
    if !migration::skip_kept(&mut lines, &destination)? {
        terminal::say(
            "note: an earlier version cut the input into other equations, so all are computed again",
        );
        drop(destination);
        (lines, destination) = (shard(&all, arguments.shard)?, open(Existing::Overwrite)?);
    }
    let earlier = destination.tally.records;
    let (mut seam, survey) = Seam::new(survey, format, &destination)?;
    let job = Job {
        arguments,
        notation,
        survey,
        context: Context::new().shared_by(workers),
    };
    progress.measure(|| Some(all.count()?.div_ceil(arguments.shard.count) as u64));
    pipeline::run(
        workers,
        lines,
        |line| job.record(line),
        |line| {
            Ok((
                line.refusal(&Failure::panicked(), &job.survey)?,
                Status::Failed,
            ))
        },
        |(mut record, status)| {
            progress.set(destination.tally.records as u64);
            seam.join(&mut record);
            destination.write(&record, status)
        },
    )?;
    let tally = destination.finish(seam.footer(&job.survey))?;
    drop(progress);
    Ok(tally.summarise(earlier))
}

/// The lines that this run takes.
fn shard<'a>(
    all: &Lines<'a>,
    shard: Shard,
) -> Outcome<impl Iterator<Item = Outcome<Line>> + Send + use<'a>> {
    let lines = all.read()?.enumerate();
    let own =
        lines.filter(move |(number, line)| line.is_err() || number % shard.count == shard.index);
    Ok(own.map(|(_, line)| line))
}

fn survey(arguments: &Batch, format: Format, chain: &ChainOptions) -> Outcome<Survey> {
    let (chain, global) = (chain.clone(), arguments.scope.global);
    let question = match (arguments.only.only.clone(), arguments.invariants) {
        (only @ Some(_), _) => Question::Invariants { only, chain: None },
        (None, true) => Question::Invariants {
            only: None,
            chain: Some(chain),
        },
        (None, false) if global => {
            let only = Some(vec![
                Invariant::Lct,
                Invariant::Degree,
                Invariant::Components,
                Invariant::Genus,
            ]);
            Question::Invariants {
                only,
                chain: Some(chain),
            }
        }
        (None, false) => Question::Chain(chain),
    };
    let request = arguments.options.request(question, global)?;
    Ok(Survey::new(
        request,
        format,
        &arguments.options.style(),
        arguments.files.len() > 1,
    )?)
}

impl Job<'_> {
    fn record(&self, line: &Line) -> Outcome<Record<Status>> {
        let options = &self.arguments.options;
        let result = options.timed(&self.context, || -> Outcome<Record<Status>> {
            let is_surface = self.arguments.surfaces || self.arguments.lone_surface().is_some();
            let input = line.input(&self.notation, options, is_surface)?;
            let report = self.survey.request().answer(input)?;
            let status = if report.notes.iter().any(Note::misses_point) {
                Status::Missed
            } else {
                Status::Answered
            };
            Ok((self.survey.record(line.origin(), &report)?, status))
        });
        match result {
            Err(failure) if failure.exit != Exit::Interrupted => {
                Ok((line.refusal(&failure, &self.survey)?, Status::Failed))
            }
            result => result,
        }
    }
}
