//! `batch`: one record for each line of equation files.

use std::io::{self, Write};

use super::arguments::Batch;
use super::chain::Plan;
use super::failure::{Exit, Failure, Outcome};
use super::input::Resolver;
use super::invariants;
use super::journal::{Destination, Existing, Tally};
use super::pipeline::{self, Line, Record};
use super::terminal::{self, Progress};
use crate::render::survey::{Column, Survey};
use crate::render::{Fault, Fields, Format, Input, Report, Value, json};

/// A record waits in memory for its turn, so it has a limit that a single run does not.
const RECORD_BYTES: usize = 50_000_000;

/// A record goes to memory, where the limit is all that can fail.
fn refusal(fault: Fault) -> Failure {
    match fault {
        Fault::Library(error) => error.into(),
        Fault::Output(_) => Failure::usage(format!(
            "past the limit on one record of a batch ({RECORD_BYTES} bytes)"
        ))
        .suggest("run this line alone, or narrow the range"),
    }
}

fn check_size(bytes: usize) -> io::Result<()> {
    if bytes > RECORD_BYTES {
        return Err(io::ErrorKind::OutOfMemory.into());
    }
    Ok(())
}

struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        check_size(self.0.len() + bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The column that lists one key of all the jumps.
fn plural(key: &'static str) -> &'static str {
    match key {
        "lambda" => "jumping_numbers",
        "multiplicity" => "multiplicities",
        "divisor" => "divisors",
        other => other,
    }
}

struct Job<'a> {
    arguments: &'a Batch,
    plan: Plan,
    resolver: Resolver,
    survey: Survey,
}

pub fn run(arguments: &Batch) -> Outcome<Exit> {
    let job = Job::new(arguments)?;
    let (files, shard) = (&arguments.files, arguments.shard);
    let lines = pipeline::lines(files)?.enumerate();
    let lines = lines.filter(|(number, line)| line.is_err() || number % shard.count == shard.index);
    let progress = Progress::start();
    let mut destination = job.destination(&progress)?;
    let earlier = destination.tally.records;
    progress.measure(|| Some(pipeline::count(files)?.div_ceil(shard.count) as u64));
    pipeline::run(
        lines.map(|(_, line)| line).skip(earlier),
        arguments.jobs,
        |line| job.record(line),
        |(record, has_failed)| {
            progress.set(destination.tally.records as u64);
            destination.write(&record, has_failed)
        },
    )?;
    let Tally { records, failed } = destination.finish(job.survey.footer())?;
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
    Ok(if failed > 0 {
        Exit::SomeFailed
    } else {
        Exit::Success
    })
}

impl<'a> Job<'a> {
    fn new(arguments: &'a Batch) -> Outcome<Self> {
        let format = arguments.options.format;
        if !matches!(
            format,
            Format::Table | Format::Json | Format::Csv | Format::Latex
        ) {
            return Err(Failure::usage(
                "a batch is written as table, json, csv or latex",
            ));
        }
        let plan = arguments.chain.plan()?;
        let is_survey = arguments.invariants;
        let file_width = if arguments.files.len() > 1 { 12 } else { 0 };
        let mut columns: Vec<Column> = vec![
            ("file", file_width),
            ("line", 4),
            ("name", 10),
            ("input", 20),
            ("lct", 7),
        ];
        columns.extend(invariants::COLUMNS.iter().filter(|_| is_survey));
        columns.push(("jumps", if is_survey { 0 } else { 5 }));
        let shown = if arguments.chain.generators {
            "generators"
        } else {
            "lambda"
        };
        let width = |key: &str| if key == shown && !is_survey { 15 } else { 0 };
        columns.extend(plan.keys().into_iter().map(|key| (plural(key), width(key))));
        columns.extend([
            (
                "start",
                if plan.range[0] == plan.range[1] {
                    15
                } else {
                    0
                },
            ),
            ("error", 0),
        ]);
        let screen = if arguments.output.is_some() {
            terminal::PLAIN
        } else {
            terminal::screen(&io::stdout())
        };
        let survey = Survey {
            format,
            columns,
            screen,
        };
        Ok(Self {
            arguments,
            plan,
            resolver: arguments.options.resolver()?,
            survey,
        })
    }

    fn destination(&self, progress: &Progress) -> Outcome<Destination<'static>> {
        let Batch { options, shard, .. } = self.arguments;
        let header = self.survey.header()?;
        let Some(path) = &self.arguments.output else {
            return Destination::stream(progress.stdout(), &header);
        };
        let existing = match (self.arguments.resume, self.arguments.force) {
            (true, _) => Existing::Resume,
            (_, true) => Existing::Overwrite,
            _ => Existing::Refuse,
        };
        let choices = (
            options.format,
            options.backend,
            self.arguments.chain.algorithm,
            self.arguments.invariants,
        );
        let description = json::line(&vec![
            ("choices", format!("{choices:?}").into()),
            ("range", Value::list(self.plan.range.clone())),
            ("keys", Value::list(self.plan.keys())),
            ("point", options.point.clone().map(Value::list).into()),
            ("variables", options.vars.clone().map(Value::list).into()),
            (
                "timeout",
                options
                    .timeout
                    .map(|timeout| timeout.as_nanos().to_string())
                    .into(),
            ),
            ("shard", Value::list([shard.index, shard.count])),
        ]);
        Destination::file(
            path,
            existing,
            &self.arguments.files,
            &String::from_utf8_lossy(&description),
            &header,
        )
    }

    /// The record of a line, and whether it is an error.
    fn record(&self, line: &Line) -> Outcome<Record<bool>> {
        match self.arguments.options.timed(|| self.result(line)) {
            Ok(record) => Ok((record, false)),
            Err(failure) if failure.exit == Exit::Interrupted => Err(failure),
            Err(failure) => Ok((self.survey.row(line.error_fields(&failure))?, true)),
        }
    }

    fn result(&self, line: &Line) -> Outcome<Vec<u8>> {
        let ideal = line.ideal(&self.arguments.options)?;
        let resolution = self.resolver.resolve(&ideal)?;
        let input = Input::Equations(ideal);
        let mut report = self.plan.report(&input, &resolution)?;
        if self.arguments.invariants {
            report.fields = invariants::report(&input, &resolution)?.fields;
        }
        if self.survey.format != Format::Json {
            return Ok(self
                .survey
                .row(self.flattened(report, line.fields()).map_err(refusal)?)?);
        }
        let mut record = Bounded(Vec::new());
        json::write(report, json::Style::Line(line.fields()), &mut record).map_err(refusal)?;
        Ok(record.0)
    }

    /// The report as one row, with a list for each key of the jumps that a column shows.
    fn flattened(&self, report: Report<'_>, mut fields: Fields) -> Result<Fields, Fault> {
        fields.extend(
            report
                .input
                .ideal()
                .map(|ideal| ("input", Value::Formula(ideal.to_string()))),
        );
        fields.extend(report.fields);
        let Some(chain) = report.chain else {
            return Ok(fields);
        };
        let shown = self.survey.keys();
        let mut lists = vec![Vec::new(); chain.keys.len()];
        let (mut count, mut size) = (0, 0);
        (chain.visit)(&mut |row| {
            count += 1;
            for ((key, value), list) in row.fields().into_iter().zip(&mut lists) {
                if shown.contains(&plural(key)) {
                    size += size_of::<Value>() * value.items().len();
                    list.push(value);
                }
            }
            Ok(check_size(size)?)
        })?;
        fields.push(("jumps", Value::from(count as usize)));
        fields.extend(
            chain
                .keys
                .into_iter()
                .map(plural)
                .zip(lists.into_iter().map(Value::List)),
        );
        fields.extend(
            chain
                .start
                .into_iter()
                .skip(1)
                .last()
                .map(|ideal| ("start", ideal.1)),
        );
        Ok(fields)
    }
}
