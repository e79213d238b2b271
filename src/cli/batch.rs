//! `batch`: one record for each line of equation files.

use mult_ideals::{
    ChainOptions, Context, Format, Invariant, Notation, Note, PlaneIdeal, Polynomial, Question,
    Survey,
};
use serde_json::json;

use super::arguments::Batch;
use super::failure::{Exit, Failure, Outcome};
use super::family::Family;
use super::journal::{Destination, Existing, Status, Tally, is_journalled};
use super::lines::{self, Line, Lines};
use super::pipeline::{self, Record};
use super::terminal::{self, Progress};
use super::values::Shard;

struct Job<'a> {
    arguments: &'a Batch,
    notation: Notation,
    survey: Survey,
    context: Context,
}

pub fn run(arguments: &Batch) -> Outcome<Exit> {
    let (options, chain) = (&arguments.options, arguments.chain.chosen()?);
    let ((notation, unit), workers) = (lines::setting(options)?, pipeline::workers(arguments.jobs));
    let all = Lines {
        files: &arguments.files,
        text: arguments.poly.as_deref(),
        family: options.family()?,
    };
    let describe = |format| description(arguments, format, &chain, &unit, &all.family);
    let mut format = options.format();
    // The extension has not always chosen the format.
    if let Some(path) = options
        .file()
        .filter(|_| arguments.resume && options.format.is_none())
        && format != Format::Table
        && is_journalled(path, &arguments.files, &describe(Format::Table))?
    {
        format = Format::Table;
    }
    let (mut survey, progress) = (survey(arguments, format, &chain)?, Progress::start());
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
    if let Some(last) = destination.tally.records.checked_sub(1)
        && !lines
            .nth(last)
            .transpose()?
            .is_some_and(|line| line.heads(&destination.earlier.last_record))
    {
        terminal::say(
            "note: an earlier version cut the input into other equations, so all are computed again",
        );
        drop(destination);
        (lines, destination) = (shard(&all, arguments.shard)?, open(Existing::Overwrite)?);
    }
    let earlier = destination.tally.records;
    let (mut transition, closing) = (
        Vec::new(),
        closing(format, &destination).unwrap_or(survey.footer()),
    );
    if earlier > 0 && destination.earlier.header != survey.header()? {
        survey = survey.continuing(&String::from_utf8_lossy(&destination.earlier.header));
        if format != Format::Csv {
            transition = [closing, &survey.header()?].concat();
        }
    }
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
            // Records in another layout than the earlier ones get a header of their own.
            record.splice(..0, transition.drain(..));
            destination.write(&record, status)
        },
    )?;
    let footer = if transition.is_empty() {
        job.survey.footer()
    } else {
        closing
    };
    let tally = destination.finish(footer)?;
    drop(progress);
    Ok(summarise(tally, earlier))
}

/// The first release wrote all records into one `tabular`. This ends it, if it is still open.
fn closing(format: Format, destination: &Destination<'_>) -> Option<&'static [u8]> {
    let last = &destination.earlier.last_record;
    let is_open = format == Format::Latex && !last.is_empty() && !last.contains("\\begin{tabular}");
    is_open.then_some(b"\\hline\n\\end{tabular}\n")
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

fn summarise(
    Tally {
        records,
        failed,
        missed,
    }: Tally,
    earlier: usize,
) -> Exit {
    let resumed = if earlier > 0 {
        format!(", {earlier} kept from an earlier run")
    } else {
        String::new()
    };
    terminal::say(&format!(
        "inputs: {records}, {} succeeded, {failed} failed{resumed}",
        records - failed
    ));
    if missed > 0 {
        let subject = if missed == 1 {
            "input does"
        } else {
            "inputs do"
        };
        terminal::say(&format!(
            "note: {missed} {subject} not vanish at the point; choose another with --point, or find the singular points with --global"
        ));
    }
    if failed > 0 {
        Exit::SomeFailed
    } else {
        Exit::Success
    }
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

/// All that the records depend on, other than the files. A journal holds its checksum, so the text
/// for a given choice of options never changes, and an option that is not used adds nothing.
fn description(
    arguments: &Batch,
    format: Format,
    chain: &ChainOptions,
    unit: &PlaneIdeal,
    family: &Family,
) -> String {
    let Batch { options, shard, .. } = arguments;
    let choices = (
        format,
        options.backend,
        arguments.chain.algorithm,
        arguments.invariants,
    );
    let keys = [
        ("lambda multiplicity", true),
        ("divisor minimal maximal", chain.divisors),
        ("generators", chain.generators),
        ("critical", chain.critical),
    ];
    let text = |polynomials: Vec<Polynomial>| {
        Vec::from_iter(polynomials.iter().map(Polynomial::to_string))
    };
    let mut entries = vec![
        ("choices", json!(format!("{choices:?}"))),
        ("range", json!(chain.range().map(ToString::to_string))),
        (
            "keys",
            json!(Vec::from_iter(
                keys.iter()
                    .filter(|key| key.1)
                    .flat_map(|key| key.0.split(' '))
            )),
        ),
        ("point", json!(unit.point().map(text))),
        ("variables", json!(options.vars)),
        (
            "timeout",
            json!(
                options
                    .timeout
                    .map(|timeout| timeout.as_nanos().to_string())
            ),
        ),
        ("shard", json!([shard.index, shard.count])),
    ];
    entries.extend(
        (!options.field.is_empty() || !unit.field().is_empty())
            .then(|| ("field", json!((&options.field, &options.point)))),
    );
    entries.extend(
        (!options.parameters.is_empty())
            .then(|| ("let", json!((family.description(), &options.point)))),
    );
    entries.extend(arguments.poly.as_ref().map(|text| ("poly", json!(text))));
    entries.extend(arguments.scope.global.then_some(("global", json!(true))));
    entries.extend(arguments.only.only.as_ref().map(|only| {
        (
            "only",
            json!(Vec::from_iter(only.iter().map(|key| key.key()))),
        )
    }));
    let entries = Vec::from_iter(
        entries
            .iter()
            .map(|(key, value)| format!("\"{key}\":{value}")),
    );
    format!("{{{}}}\n", entries.join(","))
}

impl Job<'_> {
    fn record(&self, line: &Line) -> Outcome<Record<Status>> {
        let options = &self.arguments.options;
        let result = options.timed(&self.context, || -> Outcome<Record<Status>> {
            let report = self
                .survey
                .request()
                .answer(line.ideal(&self.notation, options)?)?;
            let misses = |note: &Note| {
                matches!(
                    note,
                    Note::NotSingular {
                        vanishes: false,
                        ..
                    }
                )
            };
            let status = if report.notes.iter().any(misses) {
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
