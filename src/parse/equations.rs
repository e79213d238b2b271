//! Equation files: one curve or ideal a line, perhaps after `name:`.

use std::fmt;
use std::io::{self, BufRead, BufReader, Read};

use super::cursor::is_blank;
use super::decode;
use super::notation::Notation;
use super::token::{Span, mistake};
use crate::algebra::{Ideal, PlaneIdeal};
use crate::context::Limit;
use crate::error::Result;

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
            if Limit::InputSize.check(line.len()).is_ok() {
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
            let is_blank = content.is_empty() && Limit::InputSize.check(text.len()).is_ok();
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

    /// The place of the colon after the name, and the end of the formula.
    ///
    /// A formula has no colon but that of `:=` or `\:`, or Maple's at the end of a definition. A
    /// comment may follow it, and may have colons of its own.
    fn layout(&self) -> (Option<usize>, usize) {
        let whole = self.text.trim_end_matches(is_blank);
        let whole = whole
            .strip_suffix(':')
            .filter(|rest| rest.contains(":="))
            .unwrap_or(whole);
        let colon = |text: &str| {
            let mut colons = text.rmatch_indices(':').map(|found| found.0);
            colons.find(|&at| !text[at..].starts_with(":=") && !text[..at].ends_with('\\'))
        };
        let before = &whole[..comment(whole).unwrap_or(whole.len())];
        match (colon(before), colon(whole)) {
            (None, Some(late)) => (
                Some(late),
                comment(&whole[late..]).map_or(whole.len(), |at| late + at),
            ),
            (early, _) => (early, before.len()),
        }
    }

    /// What stands before the colon.
    pub fn name(&self) -> Option<&str> {
        let name = self.text[..self.layout().0?].trim_matches(is_blank);
        Some(name).filter(|name| !name.is_empty())
    }

    /// The curve or ideal. An error has its position in the file, and its span in [`Self::text`].
    pub fn parse(&self, notation: &Notation) -> Result<Ideal> {
        self.placed(
            self.formula(notation)
                .and_then(|span| self.read(span, |text| notation.ideal(text))),
        )
    }

    /// The same, or forms in three variables.
    pub fn parse_plane(&self, notation: &Notation) -> Result<PlaneIdeal> {
        self.placed(
            self.formula(notation)
                .and_then(|span| self.read(span, |text| notation.plane_ideal(text))),
        )
    }

    fn placed<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| {
            let before = &self.text[..error.span().map_or(0, |span| span.start)];
            error.at_position(self.line, before.chars().count() + 1)
        })
    }

    /// Where the formula stands.
    fn formula(&self, notation: &Notation) -> Result<Span> {
        Limit::InputSize.check(self.text.len())?;
        let (colon, end) = self.layout();
        let start = colon.map_or(0, |colon| colon + 1);
        if comment(&self.text[..start])
            .is_some_and(|at| notation.plane_ideal(&self.text[..at]).is_ok())
        {
            let cause = "an ambiguous colon, which ends a name or stands in a comment";
            return Err(mistake(
                &(start - 1..start),
                cause,
                "put the comment on a line of its own",
            ));
        }
        if comment(&self.text[end..]) == Some(0) && !self.text[end..].starts_with('#') {
            let cause = "an ambiguous sign, which is an operator or begins a comment";
            return Err(mistake(
                &(end..end + 2),
                cause,
                "begin a comment after an equation with #",
            ));
        }
        Ok(start..end)
    }

    fn read<T>(&self, Span { start, end }: Span, parse: impl Fn(&str) -> Result<T>) -> Result<T> {
        parse(&self.text[start..end]).map_err(|error| match error.span() {
            Some(span) => error.at(start + span.start..start + span.end),
            None => error,
        })
    }
}

/// Where the first mark of a comment stands.
fn comment(text: &str) -> Option<usize> {
    ["#", "//", " -- "]
        .iter()
        .filter_map(|mark| text.find(mark))
        .min()
}
