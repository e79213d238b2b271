//! Errors as the user sees them, and exit codes.

use std::io;
use std::ops::Range;

use mult_ideals::{Error, ErrorKind, WriteError};
use unicode_width::UnicodeWidthStr;

use super::terminal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    /// A line of a batch failed, or a comparison disagreed.
    SomeFailed = 1,
    Usage = 2,
    Singular = 3,
    Limit = 4,
    Internal = 5,
    Interrupted = 130,
}

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub struct Failure {
    pub exit: Exit,
    cause: String,
    /// The file, and perhaps the line and column.
    place: Option<String>,
    /// The text at fault, and a line that points into it.
    excerpt: Option<String>,
    help: Option<String>,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let exit = match error.kind() {
            ErrorKind::Input => Exit::Usage,
            ErrorKind::SingularMissing | ErrorKind::SingularFailed => Exit::Singular,
            ErrorKind::Interrupted => Exit::Interrupted,
            ErrorKind::Limit | ErrorKind::Timeout => Exit::Limit,
            _ => Exit::Internal,
        };
        let help = error.help().map(String::from);
        Self {
            exit,
            help,
            ..Self::usage(error.to_string())
        }
    }
}

/// An error of the output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        let exit = match error.kind() {
            io::ErrorKind::BrokenPipe => Exit::Success,
            _ => Exit::Usage,
        };
        Self {
            exit,
            ..Self::usage(format!("the output cannot be written: {error}"))
        }
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        match error {
            WriteError::Output(error) => error.into(),
            WriteError::Library(error) => error.into(),
        }
    }
}

impl Failure {
    pub fn usage(cause: impl Into<String>) -> Self {
        Self {
            exit: Exit::Usage,
            cause: cause.into(),
            place: None,
            excerpt: None,
            help: None,
        }
    }

    /// What is left of a panic, which has printed its own message.
    pub fn panicked() -> Self {
        let exit = Exit::Internal;
        Self {
            exit,
            ..Self::usage("internal error: the computation panicked")
        }
        .suggest("this is a bug in mult-ideals; please report it with the input")
    }

    pub fn suggest(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    /// An error in reading `text`.
    pub fn in_text(error: Error, text: &str) -> Self {
        let excerpt = error.span().and_then(|span| excerpt(text, span));
        Self {
            excerpt,
            ..error.into()
        }
    }

    /// An error in a file, whose line at fault may be known.
    pub fn in_file(error: Error, file: &str, line: &str) -> Self {
        let position = error
            .position()
            .map(|(line, column)| format!(":{line}:{column}"));
        let place = Some(format!("{file}{}", position.unwrap_or_default()));
        Self {
            place,
            ..Self::in_text(error, line)
        }
    }

    /// The place and the cause, on one line.
    pub fn summary(&self) -> String {
        match &self.place {
            Some(place) => format!("{place}: {}", self.cause),
            None => self.cause.clone(),
        }
    }

    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Tells the user, unless the reader has gone or the user has stopped us.
    pub fn report(self) -> Exit {
        if !matches!(self.exit, Exit::Success | Exit::Interrupted) {
            let has_colour = terminal::style(&io::stderr()).has_colour;
            let bold = |text: &str| {
                if has_colour {
                    format!("\x1b[1m{text}\x1b[0m")
                } else {
                    text.into()
                }
            };
            let mut message = format!("{} {}", bold("error:"), printable(&self.summary()));
            message.extend(self.excerpt.map(|excerpt| format!("\n{excerpt}")));
            message.extend(
                self.help
                    .map(|help| format!("\n{} {}", bold("help:"), printable(&help))),
            );
            terminal::say(&message);
        }
        self.exit
    }
}

/// The text with no character that would steer a terminal or break a line.
fn printable(text: &str) -> String {
    text.replace(['\t', '\n', '\r'], " ")
        .replace(char::is_control, "\u{fffd}")
}

/// The part of the text around a span, over a line of carets.
fn excerpt(text: &str, span: Range<usize>) -> Option<String> {
    const CONTEXT: usize = 35;
    let head = |part: &str| match part.char_indices().nth(CONTEXT) {
        Some((end, _)) => printable(&part[..end]) + "…",
        None => printable(part),
    };
    let (before, after) = (text.get(..span.start)?, text.get(span.end..)?);
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((start, _)) => format!("…{}", printable(&before[start..])),
        None => printable(before),
    };
    let inside = head(text.get(span)?);
    let after = if inside.ends_with('…') {
        String::new()
    } else {
        head(after)
    };
    let carets = " ".repeat(before.width()) + &"^".repeat(inside.width().max(1));
    (!text.trim().is_empty()).then(|| format!("  {before}{inside}{after}\n  {carets}"))
}
