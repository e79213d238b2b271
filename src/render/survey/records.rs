//! The header and the records of a survey, in its format.

use std::io::Write;

use super::columns::{self, Shown};
use super::entry::Entry;
use super::size;
use super::tabular::{self, Tabular};
use super::text::Text;
use crate::error::{Error, Result};
use crate::render::format::{Format, Style, WriteError, Written};
use crate::render::words::join;
use crate::render::{csv, json};
use crate::report::{Report, Request};
use crate::value::{Fields, Value};

/// Where an input of a survey comes from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Origin<'a> {
    /// The name of its file.
    pub file: &'a str,
    /// The number of its line.
    pub line: usize,
    /// Its own name.
    pub name: Option<&'a str>,
    /// The letters and their values, for a member of a family.
    pub values: &'a [(String, String)],
}

impl<'a> Origin<'a> {
    /// A line of a file, with no name and no values.
    pub fn new(file: &'a str, line: usize) -> Self {
        Self {
            file,
            line,
            name: None,
            values: &[],
        }
    }

    /// JSON has the values under a key of their own, and the other formats in the name.
    fn fields(self, writer: &Writer) -> Fields {
        let values = Vec::from_iter(
            self.values
                .iter()
                .map(|(letter, value)| format!("{letter}={value}")),
        );
        let mut fields = vec![
            ("file", self.file.into()),
            ("line", self.line.into()),
            ("name", self.name.into()),
        ];
        match writer {
            _ if values.is_empty() => {}
            Writer::Json => fields.push(("let", Value::list(values))),
            _ => {
                fields[2].1 = join(
                    self.name
                        .into_iter()
                        .chain(values.iter().map(String::as_str)),
                    ", ",
                )
                .into()
            }
        }
        fields
    }
}

#[derive(Debug)]
enum Writer {
    Json,
    Csv,
    Text(Text),
    Latex(Tabular),
}

/// The answers to one request about many inputs, as the rows of one table.
#[derive(Debug)]
pub struct Survey {
    request: Request,
    /// The keys that its format shows.
    keys: Vec<String>,
    writer: Writer,
}

impl Survey {
    /// A survey of chains, invariants or comparisons, as a table, JSON, CSV or LaTeX. A table names
    /// the file of each input only if it `has_several_files`.
    pub fn new(
        mut request: Request,
        format: Format,
        style: &Style<'_>,
        has_several_files: bool,
    ) -> Result<Self> {
        let is_for_people = matches!(format, Format::Table | Format::Latex);
        let mut columns = columns::all(&request, has_several_files, is_for_people)?;
        if is_for_people {
            columns::fit_chain(&mut request, &columns);
            columns.retain(|column| column.shown != Shown::Nowhere);
        }
        let keys = Vec::from_iter(columns.iter().map(|column| column.key.clone()));
        if format != Format::Json {
            columns::fit_invariants(&mut request, &keys)?;
        }
        let writer = match format {
            Format::Json => Writer::Json,
            Format::Csv => Writer::Csv,
            Format::Table => Writer::Text(Text::new(columns, style)),
            Format::Latex => Writer::Latex(Tabular::new(columns)),
            _ => {
                return Err(Error::input(
                    "a batch is written as table, json, csv or latex",
                ));
            }
        };
        Ok(Self {
            request,
            keys,
            writer,
        })
    }

    /// The survey that goes on with a file, given its first line. CSV that was begun with fewer
    /// columns keeps to those.
    #[must_use]
    pub fn continuing(mut self, first_line: &str) -> Self {
        let begun = Vec::from_iter(first_line.trim_end().split(',').map(String::from));
        if matches!(self.writer, Writer::Csv)
            && begun.iter().any(|key| key == "error")
            && self.keys.starts_with(&begun)
        {
            self.keys.truncate(begun.len());
        }
        self
    }

    /// The request to answer for each input. It asks for nothing that the rows do not show.
    pub fn request(&self) -> &Request {
        &self.request
    }

    /// What comes before the first row.
    pub fn header(&self) -> Result<Vec<u8>, WriteError> {
        Ok(match &self.writer {
            Writer::Json => Vec::new(),
            Writer::Csv => {
                let mut header = Vec::new();
                csv::Sheet::write(&Style::default(), &mut header, |sheet| {
                    sheet.header(&self.keys)
                })?;
                header
            }
            Writer::Text(text) => text.header().into(),
            Writer::Latex(tabular) => tabular.header().into(),
        })
    }

    /// What comes after the last.
    pub fn footer(&self) -> &'static [u8] {
        match self.writer {
            Writer::Latex(_) => tabular::FOOTER.as_bytes(),
            _ => b"",
        }
    }

    /// The row of a report on [`Survey::request`], with its warnings as a note. Its size has a
    /// [`Limit`](crate::Limit), and invariants that would pass it are omitted.
    pub fn record(&self, origin: Origin<'_>, report: &Report) -> Result<Vec<u8>, WriteError> {
        let mut fields = origin.fields(&self.writer);
        let warnings = report.notes.iter().filter(|note| note.is_warning());
        let note = join(warnings.map(ToString::to_string), "; ");
        fields.extend((!note.is_empty()).then(|| ("note", note.into())));
        size::record(report, |omitted, out| match self.writer {
            Writer::Json => {
                let layout = json::Layout::Line {
                    origin: fields.clone(),
                    omitted: omitted.clone(),
                };
                json::write(report, layout, &Style::default(), out)
            }
            _ => {
                let is_for_people = !matches!(self.writer, Writer::Csv);
                self.row(
                    &Entry::new(report, fields.clone(), &self.keys, omitted, is_for_people)?,
                    out,
                )
            }
        })
    }

    /// The row of an input that was refused.
    pub fn refusal(
        &self,
        origin: Origin<'_>,
        cause: &str,
        help: Option<&str>,
    ) -> Result<Vec<u8>, WriteError> {
        let mut fields = origin.fields(&self.writer);
        fields.push(("error", cause.into()));
        fields.extend(help.map(|help| ("help", help.into())));
        if let Writer::Json = self.writer {
            return json::line(&fields);
        }
        let mut record = Vec::new();
        self.row(&fields.into(), &mut record)?;
        Ok(record)
    }

    fn row(&self, entry: &Entry, out: &mut dyn Write) -> Written {
        match &self.writer {
            Writer::Text(text) => text.row(entry, out),
            Writer::Latex(tabular) => tabular.row(entry, out),
            Writer::Json | Writer::Csv => {
                let values = Vec::from_iter(self.keys.iter().map(|key| entry.get(key)));
                csv::Sheet::write(&Style::default(), out, |sheet| sheet.row(&values))
            }
        }
    }
}
