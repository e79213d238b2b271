//! Sheets: rows of cells, of which one holds the equation.

use super::columns::{Columns, is_header};
use super::comment;
use super::detection::{is_skipped, row_at};
use super::lines::Lines;
use super::row::{Cell, Splitter};
use crate::hint::Remark;
use crate::parse::formula::token::{Gap, mistake};
use crate::parse::lexeme::{lex, trim};
use crate::parse::passage::Passage;
use crate::parse::shape::Shape;

pub(super) struct Sheet {
    splitter: Splitter,
    columns: Columns,
    /// The cells of the header, or else of the first row with an equation.
    width: Option<usize>,
}

impl Sheet {
    pub fn new(splitter: Splitter) -> Self {
        Self {
            splitter,
            columns: Columns::default(),
            width: None,
        }
    }

    pub fn next(&mut self, lines: &mut Lines<'_>) -> Option<Passage> {
        loop {
            let is_skipped = is_skipped(trim(lines.peek(0)?));
            let length = if is_skipped {
                1
            } else {
                row_at(lines, 0, &self.splitter)?.1
            };
            let mut row = lines.next()?;
            for _ in 1..length {
                row.append(lines.next()?, Gap::Line);
            }
            if row.fault.is_some() || (!is_skipped && self.select(&mut row)) {
                return Some(row);
            }
        }
    }

    /// Takes the equation of a row for all that counts. Tells whether it is one to read, and not a header or empty.
    fn select(&mut self, row: &mut Passage) -> bool {
        let whole = 0..row.text.len();
        let Some(mut cells) = self.splitter.cells(&row.text) else {
            let help = "put a cell between quotation marks, and double any within it";
            row.refuse(mistake(&whole, "a quotation mark with no mate", help));
            return true;
        };
        let width = cells.len();
        cells.truncate(
            cells
                .iter()
                .rposition(|cell| !cell.text.is_empty())
                .map_or(0, |last| last + 1),
        );
        let filled = cells
            .iter()
            .filter(|cell| cell.shape != Shape::Empty)
            .count();
        let is_first = self.columns.equation.is_none();
        let is_repeated = cells.iter().map(|cell| &cell.text).eq(&self.columns.header);
        let has_equation = cells.iter().any(|cell| cell.weight > 0);
        let has_digits = cells
            .iter()
            .any(|cell| matches!(cell.shape, Shape::Number | Shape::Name));
        if filled == 0 || is_repeated {
            return false;
        }
        // A header may be in any language.
        let is_wordy = is_first
            && filled > 1
            && self.columns.header.is_empty()
            && !has_equation
            && !has_digits;
        // The row `line, x, a smooth curve` looks like one.
        let is_data = (self.columns.equation.or_else(|| self.columns.headed()))
            .and_then(|column| cells.get(column))
            .is_some_and(|cell| matches!(cell.text.as_str(), "x" | "y"));
        if is_wordy
            || (is_header(&cells)
                && !is_data
                && (cells.len() > 1 || (is_first && !cells[0].text.contains(' '))))
        {
            let header = cells.into_iter().map(|cell| cell.text).collect();
            (self.columns, self.width) = (
                Columns {
                    header,
                    equation: None,
                },
                Some(width),
            );
            return false;
        }
        let candidates = self.columns.candidates(&cells);
        let has_words = (cells.iter()).any(|cell| cell.shape == Shape::Words);
        let is_title = (has_words || !has_digits)
            && ((filled == 1 && self.columns.header.is_empty())
                || (is_first && self.width.is_none() && !has_equation));
        let column = match (self.columns.equation, candidates.as_slice()) {
            (_, []) if is_title => {
                row.is_heading = true;
                let title = cells
                    .iter()
                    .flat_map(|cell| lex(&row.text, cell.span.clone()));
                row.lexemes = title.collect();
                return true;
            }
            (_, [only]) if filled == 1 && self.columns.header.is_empty() => Some(*only),
            (Some(column), [_] | []) => Some(column),
            (Some(column), _) if !self.columns.header.is_empty() => Some(column),
            (None, []) => self.columns.headed().or(Some(cells.len())),
            (None, [only]) => {
                self.width.get_or_insert(width);
                self.columns.equation = has_equation.then_some(*only);
                Some(*only)
            }
            _ => None,
        };
        self.keep(row, &cells, column);
        true
    }

    fn keep(&self, row: &mut Passage, cells: &[Cell], column: Option<usize>) {
        let whole = 0..row.text.len();
        let texts = cells
            .iter()
            .map(|cell| cell.text.as_str())
            .chain(std::iter::repeat(""));
        row.cells = Vec::from_iter(
            (self.columns.header.iter().zip(texts))
                .map(|(heading, text)| [heading.clone(), text.into()]),
        );
        let Some(column) = column else {
            return row.refuse(mistake(
                &whole,
                "a row with polynomials in several columns",
                "put the generators of an ideal in one cell, in quotation marks; or head one column `equation`",
            ));
        };
        row.name = self.columns.name(cells, column).map(String::from);
        let Some(cell) = cells.get(column).filter(|cell| cell.shape != Shape::Empty) else {
            let help = "fill in its cell, or remove the row";
            return row.refuse(mistake(&whole, "a row with no equation", help));
        };
        let is_split = |next: &Cell| {
            next.weight == 2
                && self.splitter.delimiter == b','
                && self.columns.header.len() <= column + 1
        };
        if self.width.is_some_and(|width| cells.len() > width)
            || cells.get(column + 1).is_some_and(is_split)
        {
            return row.refuse(mistake(
                &whole,
                "a row with more cells than the rows above it",
                "put a cell that holds the delimiter in quotation marks, and write decimals with a point",
            ));
        }
        if let Some(other) =
            (0..cells.len()).find(|&other| other != column && cells[other].weight == 2)
        {
            let sentence = format!(
                "column {} is read, and column {} is not",
                column + 1,
                other + 1
            );
            let help = "put the generators of an ideal in one cell, in quotation marks";
            row.remarks.push(Remark::new(sentence).suggest(help));
        }
        row.lex(cell.span.clone());
        // A spreadsheet takes a cell that begins with a sign for its own formula, and an apostrophe stops it.
        if cell.text.starts_with('=') || (cell.text.starts_with('\'') && !cell.text.ends_with('\''))
        {
            row.lexemes.remove(0);
        }
        comment::drop_last(row, true);
    }
}
