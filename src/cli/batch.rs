//! `batch`: one record for each line of equation files.

use std::io;

use mult_ideals::{
    ChainOptions, Context, Invariant, Notation, Note, PlaneIdeal, Polynomial, Question, Style,
    Survey,
};
use serde_json::json;

use super::arguments::Batch;
use super::failure::{Exit, Failure, Outcome};
use super::journal::{Destination, Existing, Status, Tally};
use super::lines::{self, Line};
use super::pipeline::{self, Record};
use super::terminal::{self, Progress};

struct Job<'a> {
    arguments: &'a Batch,
    notation: Notation,
    survey: Survey,
    context: Context,
}

pub fn run(arguments: &Batch) -> Outcome<Exit> {
    let (files, shard, chain) = (&arguments.files, arguments.shard, arguments.chain.chosen()?);
    let ((notation, unit), pool) = (
        lines::setting(&arguments.options)?,
        pipeline::workers(arguments.jobs)?,
    );
    let job = Job {
        arguments,
        notation,
        survey: survey(arguments, &chain)?,
        context: Context::new().shared_by(pool.current_num_threads()),
    };
    let lines = lines::lines(files)?.enumerate();
    let lines = lines.filter(|(number, line)| line.is_err() || number % shard.count == shard.index);
    let progress = Progress::start();
    let mut destination = job.destination(&description(arguments, &chain, &unit), &progress)?;
    let earlier = destination.tally.records;
    progress.measure(|| Some(lines::count(files)?.div_ceil(shard.count) as u64));
    pipeline::run(
        &pool,
        lines.map(|(_, line)| line).skip(earlier),
        |line| job.record(line),
        |line| {
            Ok((
                line.refusal(&Failure::panicked(), &job.survey)?,
                Status::Failed,
            ))
        },
        |(record, status)| {
            progress.set(destination.tally.records as u64);
            destination.write(&record, status)
        },
    )?;
    let Tally {
        records,
        failed,
        missed,
    } = destination.finish(job.survey.footer())?;
    drop(progress);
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
    Ok(if failed > 0 {
        Exit::SomeFailed
    } else {
        Exit::Success
    })
}

fn survey(arguments: &Batch, chain: &ChainOptions) -> Outcome<Survey> {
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
    // A file looks the same wherever it was written.
    let style = if arguments.output.is_some() {
        Style::default()
    } else {
        terminal::style(&io::stdout())
    };
    let request = arguments.options.request(question, global)?;
    Ok(Survey::new(
        request,
        arguments.options.format,
        &style,
        arguments.files.len() > 1,
    )?)
}

/// All that the records depend on, other than the files. A journal holds its checksum, so the text
/// for a given choice of options never changes, and an option that is not used adds nothing.
fn description(arguments: &Batch, chain: &ChainOptions, unit: &PlaneIdeal) -> String {
    let Batch { options, shard, .. } = arguments;
    let choices = (
        options.format,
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
    fn destination(&self, description: &str, progress: &Progress) -> Outcome<Destination<'static>> {
        let header = self.survey.header()?;
        let Some(path) = &self.arguments.output else {
            return Destination::stream(progress.stdout(), &header);
        };
        let existing = match (self.arguments.resume, self.arguments.force) {
            (true, _) => Existing::Resume,
            (_, true) => Existing::Overwrite,
            _ => Existing::Refuse,
        };
        Destination::file(path, existing, &self.arguments.files, description, &header)
    }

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
