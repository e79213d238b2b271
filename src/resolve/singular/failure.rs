//! The two errors that are Singular's.

use std::fmt::Display;
use std::path::Path;

use crate::error::{Error, ErrorKind};

pub(super) fn missing(program: &Path, reason: impl Display) -> Error {
    let cause = format!("Singular was not found: `{}`: {reason}", program.display());
    Error::new(ErrorKind::SingularMissing, cause).suggest(
        "on Debian or Ubuntu, run `apt-get install --no-install-recommends singular-ui \
         singular-modules singular-data`; or name the executable with --singular",
    )
}

pub(super) fn failed(reason: impl Display) -> Error {
    Error::new(
        ErrorKind::SingularFailed,
        format!("Singular failed: {reason}"),
    )
    .suggest("the built-in resolver, --backend native, does not need Singular")
}
