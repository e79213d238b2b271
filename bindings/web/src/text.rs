//! A report as text of bounded length.

use std::io::{self, Write};

use mult_ideals::{Format, Report, Style, WriteError};

use crate::fault::{Fault, Outcome, wording};

struct Bounded {
    bytes: Vec<u8>,
    most: usize,
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.len() > self.most - self.bytes.len() {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// `None` if it has more than `most` bytes.
pub fn written(
    report: &Report,
    format: Format,
    mut style: Style<'_>,
    most: usize,
) -> Outcome<Option<String>> {
    style.wording = wording;
    let mut out = Bounded {
        bytes: Vec::new(),
        most,
    };
    match report.write(format, &style, &mut out) {
        Ok(()) => Ok(Some(String::from_utf8_lossy(&out.bytes).into_owned())),
        Err(WriteError::Output(_)) => Ok(None),
        Err(WriteError::Library(error)) => Err(error.into()),
    }
}

/// An image that is small enough for a browser to lay out at once.
pub fn drawn(report: &Report, style: Style<'_>) -> Outcome<String> {
    written(report, Format::Svg, style, 400_000)?.ok_or_else(|| {
        Fault::new("the picture is too large to show here").suggest("export it as SVG")
    })
}
