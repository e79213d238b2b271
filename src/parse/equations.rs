//! Equation files: one curve or ideal a line, perhaps after `name:`.

use std::fmt;
use std::io::{self, BufRead, BufReader, Read};

use super::decode;
use super::lexer::is_blank;
use super::notation::Notation;
use crate::algebra::Ideal;
use crate::error::Result;
use crate::limits;

/// The equations of a file, read one at a time. Blank lines and comments are skipped.
///
/// The file may be in UTF-8, UTF-16 or Windows-1252, with any line ends.
///
/// ```
/// use mult_ideals::{EquationFile, Notation};
///
/// let mut file = EquationFile::new("# two curves\ncusp: y^2-x^3\nx*y\n".as_bytes())?;
/// let first = file.next().unwrap()?;
/// assert_eq!((first.line(), first.name()), (2, Some("cusp")));
/// assert_eq!(first.parse(&Notation::default())?.to_string(), "y^2-x^3");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
pub struct EquationFile<'a> {
    reader: BufReader<Box<dyn Read + Send + 'a>>,
    line: usize,
    after_carriage_return: bool,
    has_failed: bool,
}

/// A line of an equation file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    line: usize,
    text: String,
}

impl<'a> EquationFile<'a> {
    /// Begins to read the file.
    pub fn new(file: impl Read + Send + 'a) -> Result<Self> {
        Ok(Self {
            reader: BufReader::new(Box::new(decode::transcoded(file)?)),
            line: 0,
            after_carriage_return: false,
            has_failed: false,
        })
    }

    /// The next line. One that is past the limit is cut just after it.
    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                return Ok(Some(line).filter(|line| !line.is_empty()));
            }
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(buffer.len());
            if limits::INPUT_SIZE.check(line.len()).is_ok() {
                line.extend_from_slice(&buffer[..length]);
            }
            self.after_carriage_return = buffer.get(length) == Some(&b'\r');
            self.reader.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}

impl Iterator for EquationFile<'_> {
    type Item = Result<Equation>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.has_failed {
            self.line += 1;
            let text = match self.read_line().transpose()? {
                Ok(line) => decode::text(line),
                Err(error) => {
                    self.has_failed = true;
                    return Some(Err(decode::unreadable(&error).at_position(self.line, 1)));
                }
            };
            let content = text.trim_start_matches(is_blank);
            let is_blank = content.is_empty() && limits::INPUT_SIZE.check(text.len()).is_ok();
            if !is_blank
                && !["#", "//", "--"]
                    .iter()
                    .any(|mark| content.starts_with(mark))
            {
                return Some(Ok(Equation {
                    line: self.line,
                    text,
                }));
            }
        }
        None
    }
}

impl fmt::Debug for EquationFile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("EquationFile");
        fields.field("line", &self.line).finish_non_exhaustive()
    }
}

impl Equation {
    /// The number of the line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The whole line.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The place of the colon after the name. A formula has none but that of `:=` or `\:`.
    fn colon(&self) -> Option<usize> {
        let mut colons = self.text.rmatch_indices(':').map(|found| found.0);
        colons.find(|&at| !self.text[at..].starts_with(":=") && !self.text[..at].ends_with('\\'))
    }

    /// What stands before the colon.
    pub fn name(&self) -> Option<&str> {
        let name = self.text[..self.colon()?].trim_matches(is_blank);
        Some(name).filter(|name| !name.is_empty())
    }

    /// The curve or ideal. An error has its position in the file, and its span in [`Self::text`].
    pub fn parse(&self, notation: &Notation) -> Result<Ideal> {
        let start = self.colon().map_or(0, |colon| colon + 1);
        let parsed = limits::INPUT_SIZE
            .check(self.text.len())
            .and_then(|()| notation.ideal(&self.text[start..]));
        parsed.map_err(|error| match error.span() {
            Some(span) => {
                let column = self.text[..start + span.start].chars().count() + 1;
                error
                    .at(start + span.start..start + span.end)
                    .at_position(self.line, column)
            }
            None => error.at_position(self.line, 1),
        })
    }
}
