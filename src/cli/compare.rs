//! `compare`: the built-in resolver against Singular.

use std::io::Write;

use mult_ideals::{Agreement, Answer, Context, Format, Input, Question, Report, Singular, Survey};

use super::arguments::Compare;
use super::failure::{Exit, Failure, Outcome};
use super::lines::{self, Line, Lines};
use super::output::Output;
use super::pipeline::{self, Record};
use super::single;
use super::terminal::{self, Progress};

/// Each outcome with its exit code, in the order in which they decide it. `None` is a refused input.
const OUTCOMES: [(Option<Agreement>, Exit); 5] = [
    (Some(Agreement::Differ), Exit::SomeFailed),
    (None, Exit::SomeFailed),
    (Some(Agreement::SingularFailed), Exit::Singular),
    (Some(Agreement::SingularTimedOut), Exit::Limit),
    (Some(Agreement::Agree), Exit::Success),
];

fn agreement(report: &Report) -> Option<Agreement> {
    match &report.answer {
        Answer::Comparison(comparison) => Some(comparison.agreement),
        _ => None,
    }
}

fn exit(has_occurred: impl Fn(usize) -> bool) -> Exit {
    (0..OUTCOMES.len())
        .find(|&k| has_occurred(k))
        .map_or(Exit::Success, |k| OUTCOMES[k].1)
}

pub fn run(arguments: &Compare) -> Outcome<Exit> {
    let options = &arguments.one.options;
    if !matches!(options.format(), Format::Table | Format::Json | Format::Csv) {
        return Err(Failure::usage(
            "a comparison is written as table, json or csv",
        ));
    }
    let progress = Progress::start();
    let mut output = Output::open(options, &arguments.files, &progress)?;
    let exit = match (arguments.files.is_empty(), arguments.show_script) {
        (true, false) => return one(arguments, output, &progress),
        (_, true) => scripts(arguments, &mut output.writer).map(|()| Exit::Success)?,
        (false, false) => files(arguments, &mut output.writer, progress)?,
    };
    output.replacement.finish().map(|()| exit)
}

fn all(arguments: &Compare) -> Outcome<Lines<'_>> {
    Ok(Lines {
        files: &arguments.files,
        text: None,
        are_surfaces: arguments.surfaces,
        family: arguments.one.options.family()?,
    })
}

fn load(arguments: &Compare) -> Outcome<Input> {
    arguments
        .one
        .options
        .timed(&Context::new(), || arguments.one.load(true))
}

fn one(arguments: &Compare, output: Output, progress: &Progress) -> Outcome<Exit> {
    let (options, input) = (&arguments.one.options, load(arguments)?);
    // What cannot be compared is refused before Singular is looked for.
    match &input {
        Input::Surface(_) => drop(script(arguments, &input)?),
        _ => drop(input.equations("the two resolvers")?),
    }
    let report = options
        .request(Question::Comparison(options.timeout), false)?
        .answer(input)?;
    single::write(&report, options, single::Look::default(), output, progress)?;
    Ok(exit(|k| OUTCOMES[k].0 == agreement(&report)))
}

fn script(arguments: &Compare, input: &Input) -> Outcome<String> {
    let script = || match input {
        Input::Surface(ideal) => Singular::surface_script(ideal),
        _ => Singular::plane_script(input.equations("the two resolvers")?),
    };
    Ok(arguments.one.options.timed(&Context::new(), script)?)
}

fn scripts(arguments: &Compare, out: &mut dyn Write) -> Outcome {
    if arguments.files.is_empty() {
        let script = script(arguments, &load(arguments)?)?;
        return Ok(out.write_all(script.as_bytes())?);
    }
    let options = &arguments.one.options;
    let notation = lines::setting(options, arguments.surfaces)?.0;
    for line in all(arguments)?.read()? {
        let line = line?;
        let script = script(
            arguments,
            &line.input(&notation, options, arguments.surfaces)?,
        )?;
        write!(
            out,
            "// The script for line {}.\n{script}",
            line.equation.line()
        )?;
    }
    Ok(())
}

fn files(arguments: &Compare, out: &mut (dyn Write + Send), progress: Progress) -> Outcome<Exit> {
    let options = &arguments.one.options;
    let (notation, request) = (
        lines::setting(options, arguments.surfaces)?.0,
        options.request(Question::Comparison(options.timeout), false)?,
    );
    let survey = Survey::new(
        request,
        options.format(),
        &options.style(),
        arguments.files.len() > 1,
    )?;
    let (lines, workers) = (all(arguments)?.read()?, pipeline::workers(arguments.jobs));
    let context = Context::new().shared_by(workers);
    let refusal = |line: &Line, failure: Failure| Ok((line.refusal(&failure, &survey)?, None));
    let compare = |line: &Line| -> Outcome<Record<Option<Agreement>>> {
        // Each resolver has the timeout for itself.
        let ideal = options.timed(&context, || {
            line.input(&notation, options, arguments.surfaces)
        })?;
        let report = survey.request().answer(ideal)?;
        Ok((line.record(&report, &survey)?, agreement(&report)))
    };
    let record = |line: &Line| match context.run(|| compare(line)) {
        Err(failure) if !matches!(failure.exit, Exit::Interrupted | Exit::Singular) => {
            refusal(line, failure)
        }
        result => result,
    };

    progress.measure(|| Some(all(arguments).ok()?.count()? as u64));
    out.write_all(&survey.header()?)?;
    let mut counts = [0; OUTCOMES.len()];
    pipeline::run(
        workers,
        lines,
        record,
        |line| refusal(line, Failure::panicked()),
        |(bytes, outcome)| {
            (counts.iter_mut().zip(OUTCOMES))
                .for_each(|(count, kind)| *count += u64::from(kind.0 == outcome));
            progress.set(counts.iter().sum());
            Ok(out.write_all(&bytes)?)
        },
    )?;
    drop(progress);
    let name = |outcome: Option<Agreement>| {
        outcome.map_or("refused".into(), |agreement| agreement.to_string())
    };
    let tally = OUTCOMES
        .iter()
        .zip(counts)
        .rev()
        .map(|(kind, count)| format!("{count} {}", name(kind.0)));
    terminal::say(&format!(
        "inputs: {}, {}",
        counts.iter().sum::<u64>(),
        Vec::from_iter(tally).join(", ")
    ));
    Ok(exit(|k| counts[k] > 0))
}
