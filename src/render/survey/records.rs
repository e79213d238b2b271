//! The header and the records of a survey, in its format.

use std::io::Write;
use std::sync::OnceLock;

use super::columns::{self, Column, Columns, Shown, Source, has};
use super::entry::Entry;
use super::size;
use super::tabular::{self, Tabular};
use super::text::Text;
use crate::algebra::Rational;
use crate::error::{Error, Result};
use crate::render::format::{Format, Style, WriteError, Written};
use crate::render::latex::tabular::{height_of_rows, paginate};
use crate::render::words::{join, on_one_line};
use crate::render::{csv, json};
use crate::report::{Question, Report, Request};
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
    /// The heading and the text of each cell of its row, if its file is a sheet.
    pub cells: &'a [(&'a str, &'a str)],
    /// Its equations as they were typed, for people to see. Unless it is refused, they must mean the
    /// same with no other text beside them.
    pub typed: Option<&'a str>,
}

impl<'a> Origin<'a> {
    /// A line of a file, with no name and no values.
    pub fn new(file: &'a str, line: usize) -> Self {
        Self {
            file,
            line,
            name: None,
            values: &[],
            cells: &[],
            typed: None,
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

/// A cell of a sheet. A number is one only if it is written as we would write it.
fn sheet_value(text: &str) -> Value {
    const LONGEST: usize = 40;
    let number = (text.len() <= LONGEST).then(|| text.parse::<Rational>().ok());
    match number.flatten().filter(|number| number.to_string() == text) {
        _ if text.is_empty() => Value::Absent,
        Some(number) if number.is_integer() => number.to_integer().into(),
        Some(number) => number.into(),
        None => text.into(),
    }
}

#[derive(Debug)]
enum Writer {
    Json,
    /// An object with the chosen columns.
    JsonColumns,
    Csv,
    Text(Text),
    Latex(Tabular),
}

/// The answers to one request about many inputs, as the rows of one table.
#[derive(Debug)]
pub struct Survey {
    request: Request,
    columns: Vec<Column>,
    are_chosen: bool,
    writer: Writer,
    warning: OnceLock<String>,
}

impl Survey {
    /// A survey of chains, invariants or comparisons, as a table, JSON, CSV or LaTeX. A table names
    /// the file of each input only if it `has_several_files`.
    pub fn new(
        request: Request,
        format: Format,
        style: &Style<'_>,
        has_several_files: bool,
    ) -> Result<Self> {
        let columns = Columns {
            has_several_files,
            ..Columns::default()
        };
        Self::with_columns(request, format, style, &columns)
    }

    /// The same, with all that decides its columns.
    pub fn with_columns(
        mut request: Request,
        format: Format,
        style: &Style<'_>,
        options: &Columns,
    ) -> Result<Self> {
        let is_for_people = matches!(format, Format::Table | Format::Latex);
        let are_chosen = !options.chosen.is_empty();
        let mut columns = match are_chosen {
            true => columns::chosen(&mut request, &options.chosen)?,
            false => columns::usual(&request, options, is_for_people)?,
        };
        if is_for_people {
            // People see the name in front of the input.
            columns.retain(|column| column.shown != Shown::Nowhere || column.key == "name");
            if let Question::Invariants { chain, .. } = &mut request.question {
                chain.take_if(|_| !are_chosen && !has(&columns, "start"));
            }
            columns::fit_chain(&mut request, &columns);
        }
        if format != Format::Json {
            columns::fit_invariants(&mut request, &columns);
        }
        let writer = match format {
            Format::Json if are_chosen => Writer::JsonColumns,
            Format::Json => Writer::Json,
            Format::Csv => Writer::Csv,
            Format::Table => Writer::Text(Text::new(columns.clone(), options, style)),
            Format::Latex => Writer::Latex(Tabular::new(columns.clone(), options.has_math_names)),
            _ => {
                return Err(Error::input(
                    "a batch is written as table, json, csv or latex",
                ));
            }
        };
        Ok(Self {
            request,
            columns,
            are_chosen,
            writer,
            warning: OnceLock::new(),
        })
    }

    /// The survey that goes on with a file, given its first line. CSV that was begun with fewer
    /// columns keeps to those.
    #[must_use]
    pub fn continuing(mut self, first_line: &str) -> Self {
        let begun = Vec::from_iter(first_line.trim_end().split(','));
        let keys = self.columns.iter().map(|column| column.key.as_str());
        if matches!(self.writer, Writer::Csv)
            && begun.contains(&"error")
            && begun.iter().copied().eq(keys.take(begun.len()))
        {
            self.columns.truncate(begun.len());
        }
        self
    }

    /// The request to answer for each input. It asks for nothing that the rows do not show.
    pub fn request(&self) -> &Request {
        &self.request
    }

    /// The chosen columns that are none of ours, as the headings that the sheet must have.
    pub fn headings(&self) -> impl Iterator<Item = &str> {
        self.columns
            .iter()
            .filter_map(|column| match &column.source {
                Source::Sheet(heading) => Some(heading.as_str()),
                Source::Ours => None,
            })
    }

    /// Whether its rows have no place for the `error` or the `note` of an input, so that the user
    /// must be told in another way. That is so in CSV whose columns were chosen without them.
    pub fn hides(&self, key: &str) -> bool {
        self.are_chosen && matches!(self.writer, Writer::Csv) && !has(&self.columns, key)
    }

    /// What a common reader of the format would change in the rows so far.
    pub fn warning(&self) -> Option<&str> {
        self.warning.get().map(String::as_str)
    }

    /// What comes before the first row.
    pub fn header(&self) -> Result<Vec<u8>, WriteError> {
        Ok(match &self.writer {
            Writer::Json | Writer::JsonColumns => Vec::new(),
            Writer::Csv => {
                let keys = Vec::from_iter(self.columns.iter().map(|column| &column.key));
                let mut header = Vec::new();
                csv::Sheet::write(&Style::default(), &mut header, |sheet| sheet.header(&keys))?;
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

    /// What each row is to pass through, in their order. In LaTeX it begins a new `tabular` when one
    /// has filled a page. `earlier` is what the output ends with so far, from its last header on.
    pub fn pages(&self, earlier: &str) -> impl FnMut(Vec<u8>) -> Vec<u8> + use<> {
        let header = match &self.writer {
            Writer::Latex(tabular) => Some(tabular.header()),
            _ => None,
        };
        let rows = header
            .as_ref()
            .and_then(|header| earlier.rsplit_once(header));
        let mut used = rows.map_or(0, |rows| height_of_rows(rows.1));
        let turn = header.map(|header| format!("{}\n\\medskip\n{header}", tabular::FOOTER));
        move |record| match &turn {
            Some(turn) => paginate(&String::from_utf8_lossy(&record), turn, &mut used).into(),
            None => record,
        }
    }

    fn entry(&self, origin: Origin<'_>) -> Entry {
        let mut entry = Entry::new(origin.fields(&self.writer));
        if self.are_chosen {
            let cell = |&(heading, text): &(&str, &str)| (heading.into(), sheet_value(text));
            entry.cells = origin.cells.iter().map(cell).collect();
        }
        entry.typed = origin
            .typed
            .filter(|_| self.is_for_people())
            .map(String::from);
        entry
    }

    /// Whether its format is one that people read, and so has a use for [`Origin::typed`].
    pub fn is_for_people(&self) -> bool {
        matches!(self.writer, Writer::Text(_) | Writer::Latex(_))
    }

    /// The row of a report on [`Survey::request`], with its warnings as a note. Its size has a
    /// [`Limit`](crate::Limit), and invariants that would pass it are omitted.
    pub fn record(&self, origin: Origin<'_>, report: &Report) -> Result<Vec<u8>, WriteError> {
        let mut entry = self.entry(origin);
        let warnings = report.notes.iter().filter(|note| note.is_warning());
        let note = join(warnings.map(ToString::to_string), "; ");
        entry
            .fields
            .extend((!note.is_empty()).then(|| ("note", note.into())));
        size::record(report, |omitted, out| match self.writer {
            Writer::Json => {
                let layout = json::Layout::Line {
                    origin: entry.fields.clone(),
                    omitted: omitted.clone(),
                };
                self.with_style(|style| json::write(report, layout, style, out))
            }
            _ => {
                let entry = entry.clone();
                self.row(
                    &entry.with(report, &self.columns, omitted, self.is_for_people())?,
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
        const LONGEST: usize = 100;
        let mut entry = self.entry(origin);
        entry.fields.push(("error", cause.into()));
        entry.fields.extend(help.map(|help| ("help", help.into())));
        entry.typed =
            (entry.typed.as_deref().filter(|text| text.len() <= LONGEST)).map(on_one_line);
        let mut record = Vec::new();
        self.row(&entry, &mut record)?;
        Ok(record)
    }

    fn with_style(&self, write: impl FnOnce(&Style<'_>) -> Written) -> Written {
        write(&Style {
            warn: Some(&|clause| drop(self.warning.set(clause.into()))),
            ..Style::default()
        })
    }

    /// For programs. An input whose field has no column says what its letters are.
    fn value(&self, entry: &Entry, column: &Column) -> Result<Value> {
        let value = entry.get(column);
        Ok(match entry.field(&self.columns) {
            Some(field) if self.are_chosen && column.key == "input" => {
                format!("{} where {field}", value.text()?).into()
            }
            _ => value,
        })
    }

    fn row(&self, entry: &Entry, out: &mut dyn Write) -> Written {
        let values = || (self.columns.iter()).map(|column| self.value(entry, column));
        self.with_style(|style| match &self.writer {
            Writer::Text(text) => text.row(entry, out),
            Writer::Latex(tabular) => tabular.row(entry, out),
            Writer::Json => json::line(&entry.fields, style, out),
            Writer::JsonColumns => {
                let keys = self.columns.iter().map(|column| column.key.as_str());
                let mut fields = Vec::from_iter(keys.zip(values().collect::<Result<Vec<_>>>()?));
                let is_said =
                    |key| ["error", "help", "note"].contains(&key) && !has(&self.columns, key);
                fields.extend(
                    entry
                        .fields
                        .iter()
                        .filter(|field| is_said(field.0))
                        .cloned(),
                );
                json::line(&fields, style, out)
            }
            Writer::Csv => {
                let values = values().collect::<Result<Vec<_>>>()?;
                csv::Sheet::write(style, out, |sheet| sheet.row(&values))
            }
        })
    }
}
