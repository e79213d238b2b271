//! The library's errors, hints and warnings in Python's terms.

use std::ops::Range;

use mult_ideals::{Error, ErrorKind, Hint, Note, Stage, WriteError};
use pyo3::prelude::*;

const ERRORS: &str = "mult_ideals._errors";

/// Why a call has no answer. It becomes an exception once the GIL is held again.
pub enum Refusal {
    /// The library's, with the text that its span points into.
    Library(Error, Option<String>),
    /// The answer is too large to hold whole: what it is, and the way out.
    TooLarge(String, &'static str),
    OutOfTime,
    Panic,
    /// What a handler of a signal raised.
    Raised(PyErr),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Library(error, None)
    }
}

impl From<PyErr> for Refusal {
    fn from(error: PyErr) -> Self {
        Self::Raised(error)
    }
}

impl From<WriteError> for Refusal {
    fn from(error: WriteError) -> Self {
        match error {
            WriteError::Library(error) => error.into(),
            // We write only to memory, which fails when it is full.
            WriteError::Output(error) => Self::TooLarge(
                error.to_string(),
                "iterate instead, or let the command `mult-ideals` write it to a file",
            ),
        }
    }
}

/// Places an error in the text that was read.
pub fn in_text(text: &str) -> impl FnOnce(Error) -> Refusal {
    move |error| Refusal::Library(error, Some(text.into()))
}

/// Python counts characters where Rust counts bytes.
fn characters(text: &str, bytes: Range<usize>) -> (usize, usize) {
    let count = |end| text.char_indices().take_while(|c| c.0 < end).count();
    (count(bytes.start), count(bytes.end))
}

impl Refusal {
    pub fn exception(self, py: Python<'_>) -> PyErr {
        const BUG: &str = "this is a bug in mult-ideals; please report it with the input";
        let class = |name| py.import(ERRORS)?.getattr(name);
        let made = || match self {
            Self::Raised(error) => Err(error),
            Self::Panic => class("InternalError")?.call1(("internal error: a panic", BUG)),
            Self::TooLarge(cause, hint) => class("LimitError")?.call1((cause, hint)),
            Self::OutOfTime => {
                class("TimeLimitError")?.call1(("the time ran out", words(&Hint::MoreTime)))
            }
            Self::Library(error, text) => {
                let name = match error.kind() {
                    ErrorKind::Input => "InputError",
                    ErrorKind::Limit => "LimitError",
                    ErrorKind::Timeout => "TimeLimitError",
                    ErrorKind::SingularMissing | ErrorKind::SingularFailed => "SingularError",
                    _ => "InternalError",
                };
                let span = text.as_ref().zip(error.span());
                let span = span.map(|(text, span)| characters(text, span));
                let hint = error.hint().map(words);
                class(name)?.call1((error.to_string(), hint, text, span, error.position()))
            }
        };
        made().map_or_else(|error| error, PyErr::from_value)
    }
}

/// Warns where the question may not be the one that was meant.
pub fn warn(py: Python<'_>, notes: &[Note]) -> PyResult<()> {
    for note in notes.iter().filter(|note| note.is_warning()) {
        let hint = note.hint().as_ref().map(words);
        (py.import(ERRORS)?).call_method1("warn", (note.to_string(), hint))?;
    }
    Ok(())
}

/// A hint, for someone who writes Python.
pub fn words(hint: &Hint) -> String {
    match hint {
        Hint::PastLimit(stage) => match way_round(*stage) {
            Some(way) => return format!("it was met while {stage}; {way}"),
            None => return hint.to_string(),
        },
        Hint::MoreTime => "allow more time in time_limit()",
        Hint::NameVariables(None) => {
            "name the variables, as in variables=[\"x1\", \"x2\"], or write indices as x_1 and powers with ^"
        }
        Hint::NameVariables(Some([u, v])) => {
            return format!("use one of them, or pass variables=[\"{u}\", \"{v}\"] if they are two variables");
        }
        Hint::OtherVariables(names) => {
            return format!("the variables are {}; name others with variables=", names.join(" and "));
        }
        Hint::GiveIdeal => "write a decimal point, as in 0.5, or give several generators as a list",
        Hint::GiveGraph => {
            "equations are read in two variables, or in three if they are homogeneous; give a \
             parameter a value with values=; for a surface singularity, use Surface"
        }
        Hint::GiveValue(letter) => {
            return format!(
                "give it a value, as in values={{\"{letter}\": 2}}, or a minimal polynomial, as in field=\"{letter}^2-2\"; \
                 the equation of a surface goes to Surface"
            );
        }
        Hint::GiveQuotient => "clear the denominators, or give the quotient f/g as Quotient(f, g)",
        Hint::GiveSemigroup => {
            "give a branch as Ideal.with_semigroup([4, 6, 13]), or as Ideal.with_exponents([4, 6, 7])"
        }
        Hint::MaximalIdeal => {
            "write maxideal(3) for the cube of the maximal ideal; or give m a value with values=, or \
             name it in variables="
        }
        Hint::GiveValues => "give F too, as in F=[2, 3, 6, 1] or F=\"maximal-ideal\"",
        Hint::GiveEquations => "ask an Ideal, which has equations",
        Hint::DeclareField => "declare the letter by its minimal polynomial, as in field=\"a^2-2\"",
        Hint::Projective => {
            "use singular_points(), or pass globally=True, or choose a point with point=(0, 0, 1); \
             for the cone over the curve, use Surface"
        }
        Hint::ChoosePoint => "choose a point with point=; singular_points() lists the singular ones",
        Hint::AskInvariants(keys) => return format!("call invariants(\"{}\")", keys.join("\", \"")),
        Hint::AskGlobal => "pass globally=True",
        Hint::AskGenerators => "pass generators=True to see the ideals as polynomials",
        Hint::AskIdealAt(c) => return format!("multiplier_ideal({c}) gives the one ideal J(a^{c})"),
        Hint::AskResolution => "resolution() gives the dual graph, which can be drawn",
        Hint::Compare => "compare() shows where",
        Hint::InstallSingular => "install Singular, or name its executable with singular=",
        Hint::UseNative => "leave out singular=, as the built-in resolver does not need it",
        Hint::AskByCommand(_) => "give the argument alone, and call the method of that Ideal",
        other => return other.to_string(),
    }
    .into()
}

/// What can still be asked past a limit, where the library's words name an option or a command.
fn way_round(stage: Stage) -> Option<&'static str> {
    Some(match stage {
        Stage::Resolution => {
            "terms of high order can often be left out, and a known dual graph that is within the limits can be given as a Resolution"
        }
        Stage::Points => {
            "one point can still be studied: choose it with point=, without globally=True"
        }
        Stage::Unloading => "resolution() still gives the dual graph",
        Stage::Critical => "without critical=True, the jumps and their divisors are still given",
        Stage::Generators => {
            "jumping_numbers(), invariants() and a chain without generators need none"
        }
        Stage::GlobalGenerators => {
            "a chain without generators still has the jumps and their colengths, and point= gives generators at one point"
        }
        Stage::Branches => {
            "a lower order takes less, and invariants() still gives the exponents and contacts"
        }
        Stage::Facets => {
            "fewer ideals take less, and resolution() still gives the common resolution"
        }
        Stage::Regions => {
            "a smaller box can still be asked for, or the multiplier ideal at one point"
        }
        _ => return None,
    })
}
