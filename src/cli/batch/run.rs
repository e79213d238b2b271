//! Answering the lines of a batch.

use mult_ideals::{
    ChainOptions, Columns, Context, Format, Inputs, Invariant, Notation, Note, Question, Survey,
};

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
    let (survey, progress) = (survey(arguments, format, &chain, &all)?, Progress::start());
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
    let mut lines = shard(&all, arguments.shard)?.peekable();
    if survey.headings().next().is_some()
        && let Some(Ok(first)) = lines.peek()
    {
        check_columns(&survey, first)?;
    }
    let mut destination = open(match (arguments.resume, arguments.force) {
        (true, _) => Existing::Resume,
        (_, true) => Existing::Overwrite,
        _ => Existing::Refuse,
    })?;
    let is_ours =
        !arguments.columns.is_empty() || migration::is_in_our_tabular(&survey, &destination)?;
    if !migration::skip_kept(&mut lines, &destination, is_ours)? {
        terminal::say(
            "note: an earlier version cut the input into other equations, so all are computed again",
        );
        drop(destination);
        (lines, destination) = (
            shard(&all, arguments.shard)?.peekable(),
            open(Existing::Overwrite)?,
        );
    }
    let earlier = destination.tally.records;
    let (mut seam, survey) = Seam::new(survey, format, &destination)?;
    let mut pages = survey.pages(&destination.earlier.tail);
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
        |(record, status)| {
            let mut record = pages(record);
            progress.set(destination.tally.records as u64);
            seam.join(&mut record);
            destination.write(&record, status)
        },
    )?;
    let tally = destination.finish(seam.footer(&job.survey))?;
    drop(progress);
    job.survey.warning().into_iter().for_each(terminal::note);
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

fn survey(
    arguments: &Batch,
    format: Format,
    chain: &ChainOptions,
    lines: &Lines<'_>,
) -> Outcome<Survey> {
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
    let mut columns = Columns::default();
    columns.chosen.clone_from(&arguments.columns);
    columns.inputs = match &arguments.options.surface {
        _ if arguments.surfaces || arguments.lone_surface().is_some() => Inputs::Surfaces,
        Some(_) => Inputs::OnSurface,
        None => Inputs::InPlane,
    };
    columns.has_several_files = arguments.files.len() > 1;
    columns.longest = (format == Format::Table).then(|| lines.longest()).flatten();
    columns.has_math_names = arguments.math_names;
    Ok(Survey::with_columns(
        request,
        format,
        &arguments.options.style(),
        &columns,
    )?)
}

/// Refuses a chosen column that is neither ours nor one of the sheet that this line is from.
fn check_columns(survey: &Survey, line: &Line) -> Outcome {
    let theirs = Vec::from_iter(line.equation.cells().map(|cell| cell.0));
    let is_missing = |name: &&str| {
        !theirs
            .iter()
            .any(|heading| heading.eq_ignore_ascii_case(name))
    };
    let Some(missing) = survey.headings().find(is_missing) else {
        return Ok(());
    };
    let ours = Vec::from_iter(Invariant::ALL.iter().map(|key| key.key())).join(", ");
    let mut help = format!(
        "choose among file, line, name, input, field, jumps, jumping_numbers, generators, {ours}"
    );
    if !theirs.is_empty() {
        help += &format!("; the sheet has {}", theirs.join(", ").escape_debug());
    }
    Err(Failure::usage(format!("no column is called `{}`", missing.escape_debug())).suggest(help))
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
            Ok((line.record(&report, &self.survey)?, status))
        });
        match result {
            Err(failure) if failure.exit != Exit::Interrupted => {
                Ok((line.refusal(&failure, &self.survey)?, Status::Failed))
            }
            result => result,
        }
    }
}
