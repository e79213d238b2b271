//! A survey as a table for people.

use std::io::Write;

use unicode_width::UnicodeWidthStr;

use super::columns::{Column, Shown};
use super::entry::{Detail, Entry};
use crate::error::Result;
use crate::render::format::{Style, Written};
use crate::render::screen::{GAP, Screen, padded};
use crate::render::words::{join, printable};
use crate::value::Value;

/// What stands beneath a row begins where the second column does.
const INDENT: &str = "      ";

#[derive(Debug)]
pub struct Text {
    columns: Vec<Column>,
    screen: Screen,
    may_cut: bool,
}

fn cell(value: &Value) -> Result<String> {
    Ok(printable(&value.cell()?))
}

impl Text {
    /// The columns that do not fit the width go beneath.
    pub fn new(mut columns: Vec<Column>, style: &Style<'_>) -> Self {
        let (screen, mut used) = (Screen::from(style), 0);
        for column in &mut columns {
            match column.shown {
                Shown::Beside(width) if used + width <= screen.width => used += width + GAP,
                Shown::Beside(_) => column.shown = Shown::Beneath,
                _ => {}
            }
        }
        Self {
            columns,
            screen,
            may_cut: style.may_cut,
        }
    }

    fn beside(&self) -> impl Iterator<Item = (&Column, usize)> {
        self.columns.iter().filter_map(|column| match column.shown {
            Shown::Beside(width) => Some((column, width)),
            _ => None,
        })
    }

    pub fn header(&self) -> String {
        let headings = self
            .beside()
            .map(|(column, width)| padded(&column.title, width + GAP));
        self.screen.bold(join(headings, "").trim_end()) + "\n"
    }

    /// The input after its name, as in a file.
    fn input(&self, entry: &Entry, width: usize) -> Result<String> {
        const SHORTEST: usize = 12;
        let (name, mut input) = (cell(&entry.get("name"))?, cell(&entry.get("input"))?);
        let separator = if name.is_empty() || input.is_empty() {
            ""
        } else {
            ": "
        };
        if self.may_cut {
            let room = width.saturating_sub(name.width() + separator.len());
            input = shortened(&input, room.max(SHORTEST), "");
        }
        Ok(name + separator + &input)
    }

    /// Writes the cells in their columns. After one that runs far over, the row goes on in a new line.
    pub fn row(&self, entry: &Entry, out: &mut dyn Write) -> Written {
        const SHIFT: usize = 4;
        let mut cells = Vec::new();
        let mut start = 0;
        for (column, width) in self.beside() {
            let text = match column.key.as_str() {
                "input" => self.input(entry, width)?,
                key => cell(&entry.get(key))?,
            };
            cells.extend((!text.is_empty()).then_some((start, column, text)));
            start += width + GAP;
        }
        let (mut line, count) = (String::new(), cells.len());
        for (index, (start, column, mut text)) in cells.into_iter().enumerate() {
            if line.width() > start + SHIFT {
                writeln!(out, "{}", std::mem::take(&mut line).trim_end())?;
            }
            line = padded(&line, start);
            let room = self.screen.width.saturating_sub(line.width());
            if self.may_cut && index + 1 == count && column.key == "jumping_numbers" {
                text = shortened(&text, room, ", ");
            }
            if text.width() <= room {
                line += &(text + "  ");
                continue;
            }
            if room < self.screen.width / 3 {
                // It cannot wrap in so narrow a column, and away from that it needs its heading.
                if !line.trim_end().is_empty() {
                    writeln!(out, "{}", line.trim_end())?;
                }
                line = format!("{INDENT}{}: ", column.title);
            }
            self.screen.hang(&std::mem::take(&mut line), &text, out)?;
        }
        let error = cell(&entry.get("error"))?;
        if !error.is_empty() {
            self.screen.hang(&line, &format!("error: {error}"), out)?;
        } else if !line.is_empty() {
            writeln!(out, "{}", line.trim_end())?;
        }
        self.beneath(entry, out)
    }

    fn beneath(&self, entry: &Entry, out: &mut dyn Write) -> Written {
        for Detail { label, value } in entry.details(&self.columns)? {
            self.screen
                .hang(&format!("{INDENT}{}: ", cell(&label)?), &cell(&value)?, out)?;
        }
        for [name, factor] in &entry.definitions {
            self.screen.hang(
                &format!("{INDENT}where {name} = "),
                &factor.to_string(),
                out,
            )?;
        }
        Ok(())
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
