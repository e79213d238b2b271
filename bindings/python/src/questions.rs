//! One function for each question. A number comes as text, which the library reads exactly.

use std::path::PathBuf;

use mult_ideals::{
    Algorithm, Answer, ChainOptions, Component, MixedOptions, Place, Question, Rational, Request,
    Singular, Study,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::data::{Data, Extended, Letters, Object, Out};
use crate::input::{Input, number, numbers};
use crate::refusal::{Refusal, warn};
use crate::report::Report;
use crate::work::run;

fn ask(
    py: Python<'_>,
    study: &Study,
    request: impl FnOnce() -> Result<Request, Refusal> + Send,
) -> PyResult<Report> {
    let report = run(py, || Ok(request()?.ask(study)?))?;
    warn(py, &report.notes)?;
    Ok(Report(report))
}

fn request(question: Question, globally: bool) -> Result<Request, Refusal> {
    let mut request = Request::new(question);
    request.global = globally;
    Ok(request)
}

/// An empty path stands for the Singular that the library finds by itself.
fn with_singular(question: Question, program: Option<PathBuf>) -> Result<Request, Refusal> {
    let find = |path: PathBuf| Singular::find(Some(&*path).filter(|p| !p.as_os_str().is_empty()));
    let mut request = Request::new(question);
    request.singular = program.map(find).transpose()?;
    Ok(request)
}

/// The number that a text stands for.
#[pyfunction]
pub fn rational<'py>(py: Python<'py>, text: &str) -> Object<'py> {
    run(py, || number(text))?.data(&Out::new(py, Letters::new()))
}

/// The log-canonical threshold, in one call, as it is asked in tight loops.
#[pyfunction]
pub fn lct<'py>(py: Python<'py>, input: &Input, globally: bool) -> Object<'py> {
    let (lct, notes) = run(py, || {
        // At a point, the resolution has it, which is quicker than the shortest chain.
        let question = match globally {
            true => Question::Chain(ChainOptions::new(Rational::default(), None)?),
            false => Question::Resolution(None),
        };
        let report = request(question, globally)?.ask(&input.0)?;
        let lct = match (report.answer, report.place) {
            (Answer::Chain(lct, _), _) => lct,
            (_, Place::Local(resolution)) => resolution.lct()?,
            (_, Place::Quotient(quotient)) => quotient.lct()?,
            _ => return Err(PyTypeError::new_err("the input has no one threshold").into()),
        };
        Ok((lct, report.notes))
    })?;
    warn(py, &notes)?;
    Extended(&lct).data(&Out::new(py, Letters::new()))
}

/// The jumps in (`start`, `to`]. The flags say what each comes with, and how they are found.
#[pyfunction]
pub fn chain(
    py: Python<'_>,
    input: &Input,
    start: &str,
    to: Option<&str>,
    flags: Vec<String>,
) -> PyResult<Report> {
    let has = |flag| flags.iter().any(|given| given == flag);
    ask(py, &input.0, || {
        let mut options = ChainOptions::new(number(start)?, to.map(number).transpose()?)?;
        options.divisors = has("divisors");
        options.generators = has("generators");
        options.critical = has("critical");
        options.readable = has("readable");
        if has("tucker") {
            options.algorithm = Algorithm::Tucker;
        }
        request(Question::Chain(options), has("globally"))
    })
}

/// The resolution, perhaps with the minimal jumping divisor of a number marked.
#[pyfunction]
pub fn resolve(
    py: Python<'_>,
    input: &Input,
    marked: Option<&str>,
    singular: Option<PathBuf>,
) -> PyResult<Report> {
    ask(py, &input.0, || {
        with_singular(
            Question::Resolution(marked.map(number).transpose()?),
            singular,
        )
    })
}

/// The invariants with these keys, or all of them if there is none.
#[pyfunction]
pub fn invariants(
    py: Python<'_>,
    input: &Input,
    only: Vec<String>,
    globally: bool,
) -> PyResult<Report> {
    ask(py, &input.0, || {
        let keys: Vec<_> = only
            .iter()
            .map(|key| key.parse())
            .collect::<Result<_, _>>()?;
        let only = (!keys.is_empty()).then_some(keys);
        request(Question::Invariants { only, chain: None }, globally)
    })
}

/// The integral closure.
#[pyfunction]
pub fn closure(py: Python<'_>, input: &Input, globally: bool) -> PyResult<Report> {
    ask(py, &input.0, || request(Question::Closure, globally))
}

/// The adjoint ideal.
#[pyfunction]
pub fn adjoint(py: Python<'_>, input: &Input, globally: bool) -> PyResult<Report> {
    ask(py, &input.0, || request(Question::Adjoint, globally))
}

/// The local Bernstein-Sato polynomial.
#[pyfunction]
pub fn bernstein(py: Python<'_>, input: &Input) -> PyResult<Report> {
    ask(py, &input.0, || request(Question::Bernstein, false))
}

/// The Puiseux series of the branches.
#[pyfunction]
pub fn branches(py: Python<'_>, input: &Input, order: Option<u32>) -> PyResult<Report> {
    ask(py, &input.0, || request(Question::Branches(order), false))
}

/// Every singular point, perhaps with its Tjurina number.
#[pyfunction]
#[pyo3(signature = (input, tjurina=false))]
pub fn points(py: Python<'_>, input: &Input, tjurina: bool) -> PyResult<Report> {
    ask(py, &input.0, || {
        let mut request = request(Question::Points, false)?;
        request.tjurina = tjurina;
        Ok(request)
    })
}

/// The steps to the antinef closure of a Q-divisor.
#[pyfunction]
pub fn unload(py: Python<'_>, input: &Input, divisor: Vec<String>) -> PyResult<Report> {
    ask(py, &input.0, || {
        request(Question::Unloading(numbers(&divisor)?), false)
    })
}

/// What the sum of these components, which count from 1, contributes to a number.
#[pyfunction]
pub fn contribution(
    py: Python<'_>,
    input: &Input,
    at: &str,
    components: Vec<usize>,
) -> PyResult<Report> {
    let sum = components
        .into_iter()
        .map(Component::new)
        .collect::<Option<_>>();
    let sum = sum.ok_or_else(|| PyTypeError::new_err("components count from 1"))?;
    ask(py, &input.0, || {
        request(Question::Contribution(number(at)?, sum), false)
    })
}

/// The threshold of the first of two ideals with respect to the second.
#[pyfunction]
pub fn threshold(py: Python<'_>, both: &Input) -> PyResult<Report> {
    let (both, at) = (both.0.input(), None);
    let (ideal, question) = match (both.ideals(), both.surface_ideals()) {
        ([ideal, of], _) => (
            Study::new(ideal.clone()),
            Question::Threshold { of: of.clone(), at },
        ),
        (_, [ideal, of]) => (
            Study::new(ideal.clone()),
            Question::SurfaceThreshold { of: of.clone(), at },
        ),
        _ => return Err(PyTypeError::new_err("a threshold needs two ideals")),
    };
    ask(py, &ideal, || request(question, false))
}

/// Whether the first of two ideals contains the second.
#[pyfunction]
pub fn contains(py: Python<'_>, both: &Input, globally: bool) -> PyResult<bool> {
    let both = both.0.input();
    let in_plane = both.ideals().iter().cloned().map(Into::into);
    let on_surface = both.surface_ideals().iter().cloned().map(Into::into);
    let ideals: Vec<mult_ideals::Input> = in_plane.chain(on_surface).collect();
    let [ideal, other] = &ideals[..] else {
        return Err(PyTypeError::new_err("containment needs two ideals"));
    };
    run(py, || Ok(ideal.contains(other, globally)?))
}

/// The lct polytope, with the ideal `at` some exponents, or the ideals in the box between two corners.
#[pyfunction]
pub fn mixed(
    py: Python<'_>,
    input: &Input,
    at: Option<Vec<String>>,
    corners: Option<[[String; 2]; 2]>,
    generators: bool,
) -> PyResult<Report> {
    ask(py, &input.0, || {
        let mut options = MixedOptions::default();
        options.at = at.as_deref().map(numbers).transpose()?;
        if let Some([from, to]) = corners {
            options.from = Some([number(&from[0])?, number(&from[1])?]);
            options.to = Some([number(&to[0])?, number(&to[1])?]);
        }
        options.generators = generators;
        request(Question::Mixed(options), false)
    })
}

/// Whether Singular agrees with the built-in resolver.
#[pyfunction]
pub fn compare(py: Python<'_>, input: &Input, singular: PathBuf) -> PyResult<Report> {
    ask(py, &input.0, || {
        with_singular(Question::Comparison(None), Some(singular))
    })
}
