//! Many inputs with one row each. A row never depends on another, so a run can stop and go on.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::format::{Format, Style, WriteError, Written};
use super::grid::{Screen, padded};
use super::rows::{self, Rows};
use super::value::{Fields, Value, select};
use super::words::{join, printable};
use super::{csv, fields, json, latex, points};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::report::{ChainOptions, Input, Invariant, Question, Report, Request, asked};

/// A key, and its width in the table; 0 leaves it to the formats for programs.
type Column = (&'static str, usize);

/// Where an input of a survey comes from.
#[derive(Clone, Copy, Debug)]
pub struct Origin<'a> {
    /// The name of its file.
    pub file: &'a str,
    /// The number of its line.
    pub line: usize,
    /// Its own name.
    pub name: Option<&'a str>,
}

/// The answers to one request about many inputs, as the rows of one table.
#[derive(Debug)]
pub struct Survey {
    request: Request,
    format: Format,
    columns: Vec<Column>,
    screen: Screen,
}

/// The column that lists one key of all the jumps.
fn plural(key: &'static str) -> &'static str {
    match key {
        "lambda" => "jumping_numbers",
        "multiplicity" => "multiplicities",
        "divisor" => "divisors",
        "colength" => "colengths",
        other => other,
    }
}

fn chain_columns(options: &ChainOptions, is_global: bool, is_shown: bool) -> Vec<Column> {
    let shown = if options.generators {
        "generators"
    } else {
        "lambda"
    };
    let width = |wanted: bool, width: usize| if wanted { width } else { 0 };
    let mut columns = vec![("jumps", width(is_shown, 5))];
    columns.extend(
        rows::keys(options, is_global)
            .into_iter()
            .map(|key| (plural(key), width(is_shown && key == shown, 15))),
    );
    columns.push(("start", width(options.is_one_ideal(), 15)));
    columns
}

/// The columns of the invariants. Unless they were chosen, people get those that are short.
fn invariant_columns(only: Option<&[Invariant]>, is_global: bool) -> Result<Vec<Column>> {
    let column = |key: Invariant| match key {
        Invariant::Lct => ("lct", 7),
        Invariant::Multiplicity
        | Invariant::Branches
        | Invariant::Milnor
        | Invariant::Delta
        | Invariant::Colength => (key.key(), key.key().len()),
        _ if only.is_some() || (is_global && key != Invariant::Superabundances) => {
            (key.key(), key.key().len())
        }
        _ => (key.key(), 0),
    };
    // Programs may count the columns, so an invariant that came later is there only if it is chosen.
    let keys = asked(only, is_global)?
        .into_iter()
        .filter(|&key| only.is_some() || key != Invariant::Type);
    Ok(keys.map(column).collect())
}

/// A record goes to memory, where the limit is all that can fail.
struct Bounded(Vec<u8>, Budget);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1.spend(bytes.len() as u64).map_err(io::Error::other)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Origin<'_> {
    fn fields(self) -> Fields {
        vec![
            ("file", self.file.into()),
            ("line", self.line.into()),
            ("name", self.name.into()),
        ]
    }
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
        if !matches!(
            format,
            Format::Table | Format::Json | Format::Csv | Format::Latex
        ) {
            return Err(Error::input(
                "a batch is written as table, json, csv or latex",
            ));
        }
        let (mut screen, is_global) = (Screen::from(style), request.global);
        let mut columns = vec![
            ("file", if has_several_files { 12 } else { 0 }),
            ("line", 4),
            ("name", 10),
        ];
        match &request.question {
            Question::Chain(options) => {
                columns.extend([("input", 20), ("lct", 7)]);
                columns.extend(chain_columns(options, is_global, true));
            }
            Question::Invariants { only, chain } => {
                columns.push(("input", 20));
                columns.extend(invariant_columns(only.as_deref(), is_global)?);
                columns.extend(
                    chain
                        .iter()
                        .flat_map(|options| chain_columns(options, is_global, false)),
                );
                columns.extend(is_global.then_some(("singular_points", 15)));
            }
            #[cfg(not(target_family = "wasm"))]
            Question::Comparison(_) => {
                // Differences are the point of the table, so they are never cut.
                screen.width = usize::MAX;
                columns.extend([
                    ("agree", 0),
                    ("native_time", 11),
                    ("singular_time", 13),
                    ("outcome", 18),
                    ("differences", 1),
                    ("reason", 0),
                ]);
            }
            _ => {
                return Err(Error::input(
                    "a batch gives chains, invariants or comparisons",
                ));
            }
        }
        columns.push(("error", 0));
        let mut survey = Self {
            request,
            format,
            columns,
            screen,
        };
        if matches!(format, Format::Table | Format::Latex) {
            survey.drop_what_is_not_shown()?;
        }
        Ok(survey)
    }

    fn drop_what_is_not_shown(&mut self) -> Result<()> {
        let shown = self.keys();
        match &mut self.request.question {
            Question::Chain(options) if !options.is_one_ideal() => {
                (options.divisors, options.critical) = (options.generators, false)
            }
            Question::Invariants { only, chain } => {
                let keys = asked(only.as_deref(), self.request.global)?;
                *only = Some(
                    keys.into_iter()
                        .filter(|key| shown.contains(&key.key()))
                        .collect(),
                );
                chain.take_if(|_| !shown.contains(&"start"));
            }
            _ => {}
        }
        Ok(())
    }

    /// The request to answer for each input. It asks for nothing that the rows do not show.
    pub fn request(&self) -> &Request {
        &self.request
    }

    /// The keys that this format shows.
    fn keys(&self) -> Vec<&'static str> {
        let is_shown = |column: &&Column| self.format == Format::Csv || column.1 > 0;
        self.columns
            .iter()
            .filter(is_shown)
            .map(|column| column.0)
            .collect()
    }

    /// What comes before the first row.
    pub fn header(&self) -> Result<Vec<u8>, WriteError> {
        let keys = self.keys();
        Ok(match self.format {
            Format::Json => Vec::new(),
            Format::Csv => csv::header(&keys)?,
            Format::Latex => {
                // Rows are written as they come, so the columns that can be long always wrap.
                let long = ["input", "jumping_numbers", "generators", "singular_points"];
                let width = |key: &&str| if long.contains(key) { 99 } else { 5 };
                latex::begin(&keys, &Vec::from_iter(keys.iter().map(width))).into()
            }
            _ => {
                let heading = self.line(keys.iter().map(|key| key.replace('_', " ")).collect());
                (self.screen.bold(&heading) + "\n").into()
            }
        })
    }

    /// What comes after the last.
    pub fn footer(&self) -> &'static [u8] {
        if self.format == Format::Latex {
            latex::END.as_bytes()
        } else {
            b""
        }
    }

    /// The row of a report on [`Survey::request`]. Its size has a [`Limit`].
    pub fn record(&self, origin: Origin<'_>, report: &Report) -> Result<Vec<u8>, WriteError> {
        let mut record = Bounded(Vec::new(), Budget::new(Limit::RecordSize));
        match self.format {
            Format::Json => json::write(
                report,
                json::Layout::Line(origin.fields()),
                &Style::default(),
                &mut record,
            )?,
            _ => record.write_all(&self.row(self.flattened(report, origin.fields())?)?)?,
        }
        Ok(record.0)
    }

    /// The row of an input that was refused.
    pub fn refusal(
        &self,
        origin: Origin<'_>,
        cause: &str,
        help: Option<&str>,
    ) -> Result<Vec<u8>, WriteError> {
        let mut fields = origin.fields();
        fields.push(("error", cause.into()));
        fields.extend(help.map(|help| ("help", help.into())));
        let keys = self.keys();
        // For people, the error stands in the first column after the name.
        let place = keys
            .iter()
            .take_while(|key| ["file", "line", "name"].contains(key))
            .count();
        match self.format {
            Format::Json => Ok(json::line(&fields)?),
            Format::Table => {
                let start = self.line(
                    [
                        cells(select(fields, &keys[..place]))?,
                        vec!["error:".into()],
                    ]
                    .concat(),
                );
                Ok(format!("{start} {}\n", printable(cause)).into())
            }
            Format::Latex => self.row(
                [
                    fields,
                    vec![(keys[place], format!("error: {cause}").into())],
                ]
                .concat(),
            ),
            _ => self.row(fields),
        }
    }

    /// The report as one row, with a list for each key of the jumps that a column shows.
    fn flattened(&self, report: &Report, mut fields: Fields) -> Written<Fields> {
        let shown = self.keys();
        if let Input::Equations(ideal) = &report.input {
            fields.push((
                "input",
                Value::either(Value::list(ideal.polynomials()), ideal.to_string()),
            ));
        }
        fields.extend(fields::answer(report));
        fields.push(("singular_points", points::summary(report.points()).into()));
        for (key, reason) in fields::omitted(report).into_iter().flatten().rev() {
            fields.insert(
                0,
                (
                    key,
                    Value::either("omitted", format!("omitted: {}", reason.text()?)),
                ),
            );
        }
        let style = Style::default();
        let Some(rows) = Rows::of(report, &style) else {
            return Ok(fields);
        };
        let (keys, size) = (rows.keys(), Budget::new(Limit::RecordSize));
        let (mut lists, mut count) = (vec![Vec::new(); keys.len()], 0usize);
        rows.visit(|link| {
            count += 1;
            for ((key, value), list) in rows.fields(link).into_iter().zip(&mut lists) {
                if shown.contains(&plural(key)) {
                    size.spend((size_of::<Value>() * value.items().size_hint().0) as u64)?;
                    list.push(value);
                }
            }
            Ok(())
        })?;
        fields.push(("jumps", count.into()));
        fields.extend(
            keys.into_iter()
                .map(plural)
                .zip(lists.into_iter().map(Value::list)),
        );
        fields.extend(
            rows.start()
                .into_iter()
                .skip(1)
                .last()
                .map(|ideal| ("start", ideal.1)),
        );
        Ok(fields)
    }

    fn row(&self, fields: Fields) -> Written<Vec<u8>> {
        // The first field under a key counts.
        let value = |key: &&str| {
            fields
                .iter()
                .find(|field| field.0 == *key)
                .map_or(Value::Absent, |field| field.1.clone())
        };
        let values = Vec::from_iter(self.keys().iter().map(value));
        Ok(match self.format {
            Format::Csv => csv::row(&values)?,
            Format::Latex => latex::row(&latex::cells(&values)?).into(),
            _ => (self.line(cells(values)?) + "\n").into(),
        })
    }

    /// The cells in their columns. The input and the last column are cut to fit; numbers never are.
    fn line(&self, cells: Vec<String>) -> String {
        let columns: Vec<&Column> = self.columns.iter().filter(|column| column.1 > 0).collect();
        let mut line = String::new();
        for (index, (cell, &&(key, width))) in cells.iter().zip(&columns).enumerate() {
            let left = self.screen.width.saturating_sub(line.width()).max(width);
            line += &match key {
                _ if index + 1 == columns.len() && cell.contains(", ") => {
                    shortened(cell, left, ", ")
                }
                "input" => padded(&shortened(cell, width, ""), width) + "  ",
                _ => padded(cell, width) + "  ",
            };
        }
        line.trim_end().into()
    }
}

fn cells(values: Vec<Value>) -> Result<Vec<String>> {
    values
        .iter()
        .map(|value| Ok(printable(&value.cell()?)))
        .collect()
}

/// The text, or as many of its parts as fit before an ellipsis.
fn shortened(text: &str, width: usize, separator: &str) -> String {
    if text.width() <= width {
        return text.into();
    }
    let mut used = 1;
    let fits = |part: &&str| {
        used += part.width() + separator.len();
        used <= width
    };
    join(
        text.split(separator).take_while(fits).chain(["…"]),
        separator,
    )
}
