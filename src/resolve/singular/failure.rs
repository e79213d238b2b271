//! The two errors that are Singular's.

use std::fmt::Display;
use std::path::Path;

use crate::error::{Error, ErrorKind};
use crate::hint::Hint;

pub(super) fn missing(program: &Path, reason: impl Display) -> Error {
    let cause = format!("Singular was not found: `{}`: {reason}", program.display());
    Error::new(ErrorKind::SingularMissing, cause).with_hint(Hint::InstallSingular)
}

pub(super) fn failed(reason: impl Display) -> Error {
    Error::new(
        ErrorKind::SingularFailed,
        format!("Singular failed: {reason}"),
    )
    .with_hint(Hint::UseNative)
}
