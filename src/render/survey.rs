//! Many inputs with one row each. A row never depends on another, so a run can stop and go on.

use std::io;

use unicode_width::UnicodeWidthStr;

use super::grid::{Screen, padded, printable};
use super::report::select;
use super::value::{Fields, Value};
use super::{Format, csv, join, json, latex};

/// A key, and its width in the table; 0 leaves it to the formats for programs.
pub type Column = (&'static str, usize);

pub struct Survey {
    pub format: Format,
    pub columns: Vec<Column>,
    pub screen: Screen,
}

impl Survey {
    /// The keys that this format shows.
    pub fn keys(&self) -> Vec<&'static str> {
        let is_shown = |column: &&Column| self.format == Format::Csv || column.1 > 0;
        self.columns
            .iter()
            .filter(is_shown)
            .map(|column| column.0)
            .collect()
    }

    pub fn header(&self) -> io::Result<Vec<u8>> {
        let keys = self.keys();
        Ok(match self.format {
            Format::Json => Vec::new(),
            Format::Csv => csv::header(&keys)?,
            Format::Latex => {
                // Rows are written as they come, so the columns that can be long always wrap.
                let width = |key: &&str| {
                    if ["input", "jumping_numbers", "generators"].contains(key) {
                        99
                    } else {
                        5
                    }
                };
                latex::begin(&keys, &Vec::from_iter(keys.iter().map(width))).into()
            }
            _ => {
                let heading = self.line(keys.iter().map(|key| key.replace('_', " ")));
                (self.screen.bold(&heading) + "\n").into()
            }
        })
    }

    pub fn footer(&self) -> &'static [u8] {
        if self.format == Format::Latex {
            latex::END.as_bytes()
        } else {
            b""
        }
    }

    pub fn row(&self, fields: Fields) -> io::Result<Vec<u8>> {
        if self.format == Format::Json {
            return Ok(json::line(&fields));
        }
        let keys = self.keys();
        let error = fields
            .iter()
            .find(|field| field.0 == "error")
            .map(|field| format!("error: {}", field.1));
        let mut cells = select(fields, &keys);
        if self.format == Format::Csv {
            return csv::row(&cells);
        }
        // An error stands in the first column after the name.
        if let Some(error) = &error {
            let place = keys
                .iter()
                .position(|&key| key == "name")
                .map_or(0, |name| name + 1);
            cells[place] = error.as_str().into();
            if self.format == Format::Table {
                let start = self.line(cells[..place].iter().map(text).chain(["error:".into()]));
                return Ok(format!("{start}{}\n", printable(&error["error:".len()..])).into());
            }
        }
        Ok(match self.format {
            Format::Latex => latex::row(&cells).into(),
            _ => (self.line(cells.iter().map(text)) + "\n").into(),
        })
    }

    /// The cells in their columns. The input and the last column are cut to fit; numbers never are.
    fn line(&self, cells: impl Iterator<Item = String>) -> String {
        let columns: Vec<&Column> = self.columns.iter().filter(|column| column.1 > 0).collect();
        let mut line = String::new();
        for (index, (cell, &&(key, width))) in cells.zip(&columns).enumerate() {
            let left = self.screen.width.saturating_sub(line.width()).max(width);
            line += &match key {
                _ if index + 1 == columns.len() => shortened(&cell, left, ", "),
                "input" => padded(&shortened(&cell, width, ""), width) + "  ",
                _ => padded(&cell, width) + "  ",
            };
        }
        line.trim_end().into()
    }
}

fn text(value: &Value) -> String {
    if matches!(value, Value::Absent) {
        String::new()
    } else {
        printable(&value.to_string())
    }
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
