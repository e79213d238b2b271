//! The commands that take one input and write one report.

use std::path::PathBuf;

use mult_ideals::{
    Context, Format, Input, Integer, Label, MixedOptions, Question, Rational, Report, Text,
};

use super::arguments::{self, ChainOptions, Options, Scope, Single};
use super::failure::{Failure, Outcome};
use super::input::stands_alone;
use super::output::Output;
use super::relay::Relay;
use super::terminal::{self, Progress};

/// What a command says about the look of its report.
#[derive(Clone, Copy, Default)]
pub struct Look<'a> {
    labels: &'a [Label],
    no_key: bool,
    is_enriques: bool,
    tjurina: bool,
    /// The one curve or ideal as it was typed.
    typed: Option<&'a str>,
}

impl<'a> Look<'a> {
    fn picture(labels: &'a [Label], no_key: bool) -> Self {
        Self {
            labels,
            no_key,
            ..Self::default()
        }
    }
}

pub fn chain(one: &Single, options: &ChainOptions, scope: &Scope) -> Outcome {
    let mut options = options.chosen()?;
    options.readable = one.options.format() == Format::Table;
    run(one, scope.global, Look::default(), Question::Chain(options))
}

pub fn ask(question: arguments::Question) -> Outcome {
    use arguments::Question as Asked;
    let plain = |one: &Single, global: bool, question: Question| {
        run(one, global, Look::default(), question)
    };
    match question {
        Asked::Resolve {
            one,
            at,
            labels,
            enriques,
            no_key,
        } => run(
            &one,
            false,
            Look {
                is_enriques: enriques,
                ..Look::picture(&labels, no_key)
            },
            Question::Resolution(at),
        ),
        Asked::Mixed(mixed) => {
            let mut options = MixedOptions::default();
            options.from = mixed.from.clone();
            (options.at, options.to) = (mixed.at.clone(), mixed.to.clone());
            (options.generators, options.readable) =
                (mixed.generators, mixed.options.format() == Format::Table);
            answer(
                &mixed.options,
                mixed.graph.as_slice(),
                false,
                Look::picture(&[Label::Names, Label::F], mixed.no_key),
                || Ok((mixed.load()?, Question::Mixed(options))),
            )
        }
        Asked::Points { one, tjurina } => run(
            &one,
            true,
            Look {
                tjurina,
                ..Look::default()
            },
            Question::Points,
        ),
        Asked::Branches { one, order } => plain(&one, false, Question::Branches(order)),
        Asked::Bernstein(one) => plain(&one, false, Question::Bernstein),
        Asked::Invariants { one, scope, only } => plain(
            &one,
            scope.global,
            Question::Invariants {
                only: only.only,
                chain: None,
            },
        ),
        Asked::Unload { one, divisor } => plain(&one, false, Question::Unloading(divisor)),
        Asked::Contribution {
            one,
            at,
            components,
        } => plain(
            &one,
            false,
            Question::Contribution(at, components.into_iter().collect()),
        ),
        Asked::Threshold { one, of, at } => answer(
            &one.options,
            one.source.graph.as_slice(),
            false,
            Look::default(),
            || {
                let input = one.load(true)?;
                let question = match &input {
                    Input::Surface(ideal) => {
                        let notation = one.options.notation(&one.options.family()?.only()?)?;
                        let read = notation.on(ideal, &[Text::Ideal(&of)]).map_err(Into::into);
                        read.map(|mut of| Question::SurfaceThreshold {
                            of: of.remove(0),
                            at,
                        })
                    }
                    _ => (input.equations("the values of --of")?.beside(&of))
                        .map(|of| Question::Threshold { of, at }),
                };
                Ok((
                    input,
                    question.map_err(|error| Failure::in_text(error, &of))?,
                ))
            },
        ),
        Asked::Closure { one, scope } => plain(&one, scope.global, Question::Closure),
        Asked::Adjoint { one, scope } => plain(&one, scope.global, Question::Adjoint),
    }
}

fn run(one: &Single, global: bool, look: Look<'_>, question: Question) -> Outcome {
    let needs_equations = match &question {
        Question::Chain(options) => options.generators,
        other => matches!(
            other,
            Question::Closure | Question::Adjoint | Question::Points | Question::Branches(_)
        ),
    };
    let typed = one.source.poly.as_deref().or(one.source.ideal.as_deref());
    let look = Look { typed, ..look };
    let load = || Ok((one.load(needs_equations)?, question));
    answer(
        &one.options,
        one.source.graph.as_slice(),
        global,
        look,
        load,
    )
}

/// `files` are those that `load` reads.
fn answer(
    options: &Options,
    files: &[PathBuf],
    global: bool,
    look: Look<'_>,
    load: impl FnOnce() -> Outcome<(Input, Question)>,
) -> Outcome {
    let progress = Progress::start();
    options.timed(&Context::new(), || {
        let (input, question) = load()?;
        options.format().check(&question)?;
        let output = Output::open(options, files, &progress)?;
        // A graph is resolved already, whoever was to resolve equations.
        let mut request = match input.variables() {
            [] => mult_ideals::Request::new(question),
            _ => options.request(question, global)?,
        };
        (request.global, request.locate, request.tjurina) = (global, true, look.tjurina);
        write(&request.answer(input)?, options, look, output, &progress)
    })
}

pub fn write(
    report: &Report,
    options: &Options,
    look: Look<'_>,
    output: Output,
    progress: &Progress,
) -> Outcome {
    const STEPS: u64 = 1000;
    for note in report.notes.iter().filter(|note| note.is_warning()) {
        let hint = note
            .hint()
            .map_or(String::new(), |hint| format!("; {hint}"));
        terminal::say(&format!("note: {note}{hint}"));
    }
    // The bar moves as a chain goes through its range.
    let range = report.chain().map(|chain| chain.options.range());
    let is_measured = range.is_some() && progress.measure(|| Some(STEPS));
    let track = |lambda: &Rational| {
        if let Some([from, to]) = range {
            let done = (lambda - from) / (to - from) * Integer::from(STEPS);
            progress.set(done.to_integer().try_into().unwrap_or(STEPS));
        }
    };
    let mut style = options.style();
    (style.labels, style.has_key) = (look.labels, !look.no_key);
    style.is_enriques = look.is_enriques;
    let is_table = options.format() == Format::Table;
    style.typed = (look.typed).filter(|text| is_table && stands_alone(text, &report.input));
    style.warn = Some(&terminal::note);
    if is_measured {
        style.progress = Some(&track);
    }
    let mut out = Relay::new(output.writer);
    report.write(options.format(), &style, &mut out)?;
    out.finish()?;
    output.replacement.finish()
}
