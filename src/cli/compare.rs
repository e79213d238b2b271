//! `compare`: the built-in resolver against Singular.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::time::{Duration, Instant};

use mult_ideals::{Component, ErrorKind, Ideal, Integer, Rational, Resolution, Singular};

use super::arguments::{Compare, Options};
use super::failure::{Exit, Failure, Outcome};
use super::input::no_coordinates;
use super::pipeline::{self, Line, Record};
use super::terminal::{self, Progress};
use crate::render::survey::Survey;
use crate::render::{self, Fields, Format, Input, Report, Value, json};

/// So many differences of each kind are named, among so many jumps.
const NAMED: usize = 10;
const JUMPS: usize = 100_000;

/// In the order in which they decide the exit code.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Differ,
    BadInput,
    SingularFailed,
    SingularTimedOut,
    Agree,
}

const VERDICTS: [(Verdict, &str, Exit); 5] = [
    (Verdict::Differ, "differ", Exit::SomeFailed),
    (Verdict::BadInput, "refused", Exit::SomeFailed),
    (Verdict::SingularFailed, "Singular failed", Exit::Singular),
    (Verdict::SingularTimedOut, "Singular timed out", Exit::Limit),
    (Verdict::Agree, "agree", Exit::Success),
];

struct Comparison {
    input: Input,
    native: Resolution,
    verdict: Verdict,
    fields: Fields,
}

fn clocked<T>(work: impl FnOnce() -> T) -> (T, Value) {
    let start = Instant::now();
    let result = work();
    let time: Duration = start.elapsed();
    let for_people = format!("{:.3} ms", time.as_secs_f64() * 1000.0);
    (
        result,
        Value::either(for_people, Integer::from(time.as_micros())),
    )
}

fn compare(ideal: Ideal, singular: &Singular, options: &Options) -> Outcome<Comparison> {
    let (native, native_time) = clocked(|| options.timed(|| ideal.resolve()));
    let native = native?;
    let (theirs, singular_time) = clocked(|| singular.resolve(&ideal));
    let (verdict, differences, reason) = match theirs {
        Ok(theirs) if theirs == native => (Verdict::Agree, Vec::new(), None),
        Ok(theirs) => (Verdict::Differ, differences(&native, &theirs)?, None),
        Err(error) => match error.kind() {
            ErrorKind::Timeout => (Verdict::SingularTimedOut, Vec::new(), None),
            ErrorKind::Interrupted | ErrorKind::SingularMissing => return Err(error.into()),
            _ => (Verdict::SingularFailed, Vec::new(), Some(error.to_string())),
        },
    };
    let mut fields = vec![
        ("agree", (verdict == Verdict::Agree).into()),
        ("outcome", VERDICTS[verdict as usize].1.into()),
        ("native_time", native_time),
        ("singular_time", singular_time),
        ("differences", Value::list(differences)),
    ];
    fields.extend(reason.map(|reason| ("reason", reason.into())));
    Ok(Comparison {
        input: Input::Equations(ideal),
        native,
        verdict,
        fields,
    })
}

/// The first components, edges and jumps in (0, 2] at which two resolutions differ.
fn differences(native: &Resolution, singular: &Resolution) -> Outcome<Vec<String>> {
    let both = [native, singular];
    let describe = |resolution: &Resolution, c: Component| match (
        resolution.divisor().values().get(c.index()),
        resolution.self_intersections().get(c.index()),
    ) {
        (None, _) => "is missing".into(),
        (Some(value), None) => format!("is affine with F = {value}"),
        (Some(value), Some(square)) => format!("has E·E = {square} and F = {value}"),
    };
    let count = native.components().len().max(singular.components().len());
    let components = (1..=count).filter_map(Component::new).filter_map(|c| {
        let [ours, theirs]: [String; 2] = both.map(|resolution| describe(resolution, c));
        (ours != theirs).then(|| format!("{c} {ours} natively, but {theirs} for Singular"))
    });
    let mut found: Vec<String> = components.take(NAMED).collect();

    let edges = both.map(|resolution| {
        resolution
            .edges()
            .into_iter()
            .map(|[a, b]| format!("{a} meets {b}"))
            .collect()
    });
    let jumps = |resolution: &Resolution| -> mult_ideals::Result<Vec<_>> {
        resolution
            .jumping_numbers(&Rational::default(), &Integer::from(2).into())?
            .take(JUMPS)
            .collect()
    };
    let jumps = [jumps(native)?, jumps(singular)?];
    // Past the end of a list that was cut short, nothing is known.
    let known = jumps
        .iter()
        .filter_map(|list| list.get(JUMPS - 1))
        .map(|jump| jump.lambda.clone())
        .min();
    let jumps = jumps.map(|list| {
        (list
            .into_iter()
            .filter(|jump| known.as_ref().is_none_or(|last| jump.lambda <= *last)))
        .map(|jump| {
            format!(
                "{} is a jump of multiplicity {}",
                jump.lambda,
                Value::length(jump.multiplicity)
            )
        })
        .collect()
    });
    for facts in [edges, jumps] {
        let [ours, theirs]: &[Vec<String>; 2] = &facts;
        for (these, others, whose) in [(ours, theirs, "natively"), (theirs, ours, "for Singular")] {
            let others: BTreeSet<&String> = others.iter().collect();
            let only = these
                .iter()
                .filter(|fact| !others.contains(fact))
                .take(NAMED / 2);
            found.extend(only.map(|fact| format!("{fact} only {whose}")));
        }
    }
    Ok(found)
}

pub fn run(arguments: &Compare) -> Outcome<Exit> {
    let options = &arguments.one.options;
    if !matches!(options.format, Format::Table | Format::Json | Format::Csv) {
        return Err(Failure::usage(
            "a comparison is written as table, json or csv",
        ));
    }
    if !arguments.files.is_empty() {
        return if arguments.show_script {
            scripts(arguments)
        } else {
            files(arguments)
        };
    }
    let ideal = arguments
        .one
        .ideal()?
        .ok_or_else(|| no_coordinates("the two resolvers"))?;
    if arguments.show_script {
        io::stdout().write_all(Singular::script(&ideal)?.as_bytes())?;
        return Ok(Exit::Success);
    }
    let progress = Progress::start();
    let Comparison {
        input,
        native,
        verdict,
        fields,
    } = compare(ideal, &options.find_singular()?, options)?;
    drop(progress);
    let report = Report::new(&input, &native, fields);
    render::write(
        report,
        options.format,
        terminal::screen(&io::stdout()),
        &mut io::stdout(),
    )?;
    Ok(VERDICTS[verdict as usize].2)
}

fn scripts(arguments: &Compare) -> Outcome<Exit> {
    for line in pipeline::lines(&arguments.files)? {
        let line = line?;
        let script = Singular::script(&line.ideal(&arguments.one.options)?)?;
        write!(
            io::stdout(),
            "// The script for line {}.\n{script}",
            line.equation.line()
        )?;
    }
    Ok(Exit::Success)
}

fn files(arguments: &Compare) -> Outcome<Exit> {
    let options = &arguments.one.options;
    let (singular, lines) = (options.find_singular()?, pipeline::lines(&arguments.files)?);
    let columns = vec![
        ("file", if arguments.files.len() > 1 { 12 } else { 0 }),
        ("line", 4),
        ("name", 10),
        ("agree", 0),
        ("native_time", 11),
        ("singular_time", 13),
        ("outcome", 18),
        ("differences", 1),
        ("reason", 0),
        ("error", 0),
    ];
    // Differences are the point of the table, so they are never cut.
    let screen = render::Screen {
        width: usize::MAX,
        ..terminal::screen(&io::stdout())
    };
    let survey = Survey {
        format: options.format,
        columns,
        screen,
    };
    let record = |line: &Line| -> Outcome<Record<Verdict>> {
        let compared = options
            .timed(|| line.ideal(options))
            .and_then(|ideal| compare(ideal, &singular, options));
        let Comparison {
            input,
            native,
            verdict,
            fields,
        } = match compared {
            Ok(comparison) => comparison,
            Err(failure) if matches!(failure.exit, Exit::Interrupted | Exit::Singular) => {
                return Err(failure);
            }
            Err(failure) => {
                return Ok((survey.row(line.error_fields(&failure))?, Verdict::BadInput));
            }
        };
        if options.format != Format::Json {
            return Ok((survey.row([line.fields(), fields].concat())?, verdict));
        }
        let mut bytes = Vec::new();
        json::write(
            Report::new(&input, &native, fields),
            json::Style::Line(line.fields()),
            &mut bytes,
        )?;
        Ok((bytes, verdict))
    };

    let progress = Progress::start();
    progress.measure(|| Some(pipeline::count(&arguments.files)? as u64));
    let mut out = progress.stdout();
    out.write_all(&survey.header()?)?;
    let mut counts = [0; VERDICTS.len()];
    pipeline::run(lines, arguments.jobs, record, |(bytes, verdict)| {
        counts[verdict as usize] += 1;
        progress.set(counts.iter().sum());
        Ok(out.write_all(&bytes)?)
    })?;
    drop(progress);
    let tally = VERDICTS
        .iter()
        .zip(counts)
        .rev()
        .map(|(verdict, count)| format!("{count} {}", verdict.1));
    terminal::say(&format!(
        "inputs: {}, {}",
        counts.iter().sum::<u64>(),
        Vec::from_iter(tally).join(", ")
    ));
    Ok(VERDICTS
        .iter()
        .zip(counts)
        .find(|pair| pair.1 > 0)
        .map_or(Exit::Success, |pair| pair.0.2))
}
