//! The one error type of the library.

use std::fmt;
use std::ops::Range;

use crate::hint::Hint;
use crate::stage::Stage;

/// The result of anything that can be refused.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or the question does not apply to it.
    Input,
    /// One of the stated limits was reached.
    Limit,
    /// The time given to a [`Context`](crate::Context), or to Singular, ran out.
    Timeout,
    /// The context was cancelled, or [`interrupt`](crate::interrupt) was called.
    Interrupted,
    /// Singular could not be found or started.
    SingularMissing,
    /// Singular gave an error, or an answer that fails our checks.
    SingularFailed,
    /// A result failed one of the library's own checks, and was withheld. This is a bug.
    Internal,
}

/// A refusal: its cause, perhaps its place in the input, and perhaps the way out.
///
/// `Display` gives the cause alone.
///
/// ```
/// let error = mult_ideals::Ideal::parse("x^2 + y^3 + z^5").unwrap_err();
/// assert_eq!(error.to_string(), "a third variable, `z`");
/// assert_eq!(error.span(), Some(12..13));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    cause: String,
    /// The hint, and its words for the command line.
    help: Option<(Hint, String)>,
    span: Option<Range<usize>>,
    position: Option<(usize, usize)>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            cause: cause.into(),
            help: None,
            span: None,
            position: None,
        }))
    }

    pub(crate) fn input(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, cause)
    }

    pub(crate) fn internal(cause: &str) -> Self {
        Self::new(ErrorKind::Internal, format!("internal error: {cause}"))
            .suggest("this is a bug in mult-ideals; please report it with the input")
    }

    /// Adds advice that holds in every front end.
    pub(crate) fn suggest(self, advice: impl Into<String>) -> Self {
        self.with_hint(Hint::Advice(advice.into()))
    }

    pub(crate) fn with_hint(mut self, hint: Hint) -> Self {
        let words = hint.to_string();
        self.0.help = Some((hint, words));
        self
    }

    pub(crate) fn at(mut self, span: Range<usize>) -> Self {
        self.0.span = Some(span);
        self
    }

    pub(crate) fn at_position(mut self, line: usize, column: usize) -> Self {
        self.0.position = Some((line, column));
        self
    }

    /// The kind of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What the user can do about it.
    pub fn hint(&self) -> Option<&Hint> {
        self.0.help.as_ref().map(|help| &help.0)
    }

    /// The hint in the words of the command line.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_ref().map(|help| help.1.as_str())
    }

    /// The bytes at fault in the text that was parsed.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span.clone()
    }

    /// The line and the column at fault in a file, both counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.position
    }
}

impl Stage {
    /// Does this part of the work. A limit that it meets is put down to it, and not to a smaller part.
    pub(crate) fn run<T>(self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        work().map_err(|error| match (error.kind(), error.hint()) {
            (ErrorKind::Limit, None | Some(Hint::PastLimit(_))) => {
                error.with_hint(Hint::PastLimit(self))
            }
            _ => error,
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for Error {}
