//! A survey as a table for people.

use std::io::Write;

use super::columns::{Column, Columns, Shown, has};
use super::entry::{Detail, Entry};
use crate::error::Result;
use crate::render::format::{Style, Written};
use crate::render::screen::{Breaks, GAP, Screen, columns, padded, wrapped};
use crate::render::words::{join, printable};
use crate::value::Value;

/// What stands beneath a row begins where the second column does.
const INDENT: &str = "      ";

#[derive(Debug)]
pub struct Text {
    columns: Vec<Column>,
    /// Those of the columns that stand side by side.
    widths: Vec<usize>,
    screen: Screen,
    may_cut: bool,
}

fn cell(value: &Value) -> Result<String> {
    Ok(printable(&value.cell()?))
}

/// The least width of a column, and the one that it would like.
fn needs(column: &Column, all: &[Column], options: &Columns, screen: Screen) -> [usize; 2] {
    let [name, equation] = options.longest.unwrap_or([12, screen.width / 3]);
    let is_named = all
        .iter()
        .any(|column| column.key == "name" && !column.is_beside());
    let prefix = if is_named && name > 0 && options.longest.is_some() {
        name + 2
    } else {
        0
    };
    let [least, wanted] = match (column.shown, column.key.as_str()) {
        (Shown::Narrow(width), _) => [width; 2],
        (_, "file") => [12; 2],
        (_, "name") => [name.min(12), name],
        (_, "input") if has(all, "file") && options.has_several_files => {
            [14, (prefix + equation).max(20)]
        }
        (_, "input") => [18, (prefix + equation).max(26)],
        _ if column.is_users() => [8, 16],
        _ => [16, usize::MAX],
    };
    [least, wanted].map(|width| width.max(columns(&column.title)))
}

impl Text {
    /// The columns that do not fit the width go beneath. The others share the room that is left.
    pub fn new(mut all: Vec<Column>, options: &Columns, style: &Style<'_>) -> Self {
        let screen = Screen::from(style);
        let (mut room, mut wishes) = (screen.width + GAP, Vec::new());
        for k in 0..all.len() {
            let [least, wanted] = needs(&all[k], &all, options, screen);
            if all[k].is_beside() && least + GAP <= room {
                room -= least + GAP;
                wishes.push([least, wanted]);
            } else if all[k].is_beside() {
                all[k].shown = Shown::Beneath;
            }
        }
        loop {
            let growing = wishes.iter_mut().filter(|[width, wanted]| width < wanted);
            match growing.take(room).map(|wish| wish[0] += 1).count() {
                0 => break,
                taken => room -= taken,
            }
            // A list has no use for more than the rest, however wide the terminal is.
            if wishes
                .iter()
                .all(|&[width, wanted]| width >= wanted.min(1000))
            {
                break;
            }
        }
        Self {
            columns: all,
            widths: wishes.into_iter().map(|wish| wish[0]).collect(),
            screen,
            may_cut: style.may_cut,
        }
    }

    /// Each column with the place where it starts, and its width. The last has the rest of the line.
    fn beside(&self) -> impl Iterator<Item = (&Column, usize, usize)> {
        let beside = self.columns.iter().filter(|column| column.is_beside());
        beside.zip(0..).scan(0, |next, (column, k)| {
            let start = std::mem::replace(next, *next + self.widths[k] + GAP);
            let is_last = k + 1 == self.widths.len();
            Some((
                column,
                start,
                if is_last {
                    self.screen.width - start
                } else {
                    self.widths[k]
                },
            ))
        })
    }

    pub fn header(&self) -> String {
        let line = self
            .beside()
            .fold(String::new(), |line, (column, start, _)| {
                padded(&line, start) + &printable(&column.title)
            });
        self.screen.bold(&line) + "\n"
    }

    fn text(&self, entry: &Entry, column: &Column) -> Result<String> {
        if column.key != "input" {
            return cell(&entry.get(column));
        }
        let input = entry
            .typed
            .as_deref()
            .map_or_else(|| entry.get(column), Value::from);
        let parts = [cell(&entry.prefix(&self.columns))?, cell(&input)?];
        Ok(join(parts.iter().filter(|part| !part.is_empty()), ": "))
    }

    /// The lines of a cell. A terminal gets the beginning of a long input, or of the jumping numbers.
    fn lines(&self, column: &Column, text: &str, width: usize) -> Vec<String> {
        let most = match column.key.as_str() {
            "jumping_numbers" if self.may_cut => 1,
            "input" if self.may_cut => 4,
            _ => usize::MAX,
        };
        let breaks = match column.is_users() {
            true => Breaks::Words,
            false => Breaks::Entries,
        };
        let lines = |width| wrapped(text, width, breaks).map(|line| line.trim_end());
        if lines(width).nth(most).is_none() {
            return lines(width).map(String::from).collect();
        }
        let mut lines = Vec::from_iter(lines(width.max(3) - 2).take(most).map(String::from));
        lines[most - 1] += " …";
        lines
    }

    /// Each cell starts in its column. One that wraps stays there, and after a number that runs over,
    /// the row goes on in the next line.
    pub fn row(&self, entry: &Entry, out: &mut dyn Write) -> Written {
        let (mut lines, mut top, mut overlong) = (Vec::<String>::new(), 0, Vec::new());
        for (column, start, width) in self.beside() {
            let text = self.text(entry, column)?;
            let parts = match column.shown {
                _ if text.is_empty() => continue,
                Shown::Wide => self.lines(column, &text, width),
                _ if start + columns(&text) <= self.screen.width => vec![text],
                _ => {
                    overlong.push((&column.title, text));
                    continue;
                }
            };
            let is_taken = |line: &String| !line.is_empty() && columns(line) >= start;
            top = top.max(lines.iter().rposition(is_taken).map_or(0, |last| last + 1));
            lines.resize(lines.len().max(top + parts.len()), String::new());
            for (line, part) in lines[top..].iter_mut().zip(parts) {
                *line = padded(line, start) + &part;
            }
        }
        lines.iter().try_for_each(|line| writeln!(out, "{line}"))?;
        for (title, text) in overlong {
            (self.screen).hang_entries(&format!("{INDENT}{title}: "), &text, out)?;
        }
        self.beneath(entry, out)
    }

    fn beneath(&self, entry: &Entry, out: &mut dyn Write) -> Written {
        let screen = self.screen;
        for Detail { label, value } in entry.details(&self.columns)? {
            let hang = match value {
                Value::Text(_) => Screen::hang,
                _ => Screen::hang_entries,
            };
            hang(
                screen,
                &format!("{INDENT}{}: ", cell(&label)?),
                &cell(&value)?,
                out,
            )?;
        }
        for [name, factor] in &entry.definitions {
            screen.hang_entries(
                &format!("{INDENT}where {name} = "),
                &factor.to_string(),
                out,
            )?;
        }
        let lead = format!("{INDENT}where ");
        Ok((entry.field(&self.columns))
            .map_or(Ok(()), |field| screen.hang_entries(&lead, field, out))?)
    }
}
