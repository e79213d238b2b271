//! The cells of one row of a sheet, with their places in its text.

use std::collections::VecDeque;

use super::{comment, latex};
use crate::parse::formula::token::Span;
use crate::parse::lexeme::{is_blank, lex, trim};
use crate::parse::run::{Run, look};
use crate::parse::shape::Shape;

pub(super) struct Cell {
    pub text: String,
    /// Within any quotation marks.
    pub span: Span,
    /// Whether only brackets hold it together, as they do `(x,y)` with no quotation marks.
    pub is_joined: bool,
    pub shape: Shape,
    /// How much it looks like an equation: 0 if it is none, and 2 if it holds x or y.
    pub weight: usize,
    /// How many more brackets it opens than it closes.
    pub depth: isize,
}

impl Cell {
    fn new(text: &str, span: Span, is_joined: bool) -> Self {
        let is_scientific = || text.len() < 25 && text.replace(',', ".").parse::<f64>().is_ok();
        look(text, |run| {
            let shape = match Shape::of(run) {
                _ if comment::is_comment(text) && text.len() > 1 => Shape::Empty,
                Shape::Formula | Shape::Letters if is_scientific() => Shape::Number,
                shape => shape,
            };
            let has_x = |(at, word): (usize, &str)| {
                word.contains(['x', 'y']) && Shape::of(run.part(at, at + 1)) != Shape::Words
            };
            Self {
                text: text.into(),
                span,
                is_joined,
                shape,
                weight: usize::from(shape == Shape::Formula)
                    * (1 + usize::from(run.words().any(has_x))),
                depth: run.depth(),
            }
        })
    }
}

/// Joins the cells that commas have cut out of one pair of brackets.
fn joined(row: &str, cells: Vec<Cell>) -> Vec<Cell> {
    let (mut whole, mut depth): (Vec<Cell>, _) = (Vec::new(), 0);
    let mut first = 0;
    for cell in cells {
        let is_quoted = row[..cell.span.start].ends_with('"');
        if depth <= 0 || is_quoted {
            (first, depth) = (whole.len(), 0);
        }
        depth += if is_quoted { 0 } else { cell.depth };
        if depth == 0 && first < whole.len() {
            let span = whole[first].span.start..cell.span.end;
            whole.truncate(first);
            whole.push(Cell::new(&row[span.clone()], span, true));
        } else {
            whole.push(cell);
        }
    }
    whole
}

/// Splits rows at one delimiter.
pub(super) struct Splitter {
    pub delimiter: u8,
    /// It is fed one row at a time, since a new one is slow to make.
    reader: Option<csv::Reader<VecDeque<u8>>>,
}

impl Splitter {
    pub fn new(delimiter: u8) -> Self {
        Self {
            delimiter,
            reader: None,
        }
    }

    /// The row with each quotation mark that opens a cell moved before the spaces that precede it,
    /// as the format requires. There is none if a quoted cell runs on past the end.
    pub fn closed(&self, row: &str) -> Option<Vec<u8>> {
        let mut bytes = Vec::from(row);
        if !row.contains('"') {
            return Some(bytes);
        }
        let (mut start, mut is_quoted, mut was_quoted) = (Some(0), false, false);
        for at in 0..bytes.len() {
            match (bytes[at], start) {
                (b'"', Some(start)) => {
                    bytes.swap(start, at);
                    (is_quoted, was_quoted) = (true, true);
                }
                (b'"', None) if was_quoted => is_quoted ^= true,
                (byte, _) if byte == self.delimiter && !is_quoted => {
                    (start, was_quoted) = (Some(at + 1), false);
                    continue;
                }
                (b' ', _) => continue,
                _ => was_quoted = is_quoted,
            }
            start = None;
        }
        (!is_quoted).then_some(bytes)
    }

    /// The cells, unless the quotation marks do not pair up.
    pub fn cells(&mut self, row: &str) -> Option<Vec<Cell>> {
        if self.delimiter == b'&' {
            let mut lexemes = lex(row, 0..row.len());
            latex::drop_markup(row, &mut lexemes);
            let cells = Run::new(row, &lexemes).split("&").into_iter();
            return Some(
                cells
                    .map(|cell| Cell::new(cell.source(), cell.span(), false))
                    .collect(),
            );
        }
        let bytes = self.closed(row)?;
        let mut reader = self.reader.take().unwrap_or_else(|| {
            (csv::ReaderBuilder::new().has_headers(false).flexible(true))
                .delimiter(self.delimiter)
                .terminator(csv::Terminator::Any(b'\n'))
                .from_reader(VecDeque::new())
        });
        // The last cell is ours, so that no row is empty.
        reader
            .get_mut()
            .extend(bytes.iter().chain(&[self.delimiter, b'\n']));
        let mut record = csv::StringRecord::new();
        reader.read_record(&mut record).ok()?;
        let (mut cells, mut start) = (Vec::new(), 0);
        for text in record.iter().take(record.len().saturating_sub(1)) {
            let quotes = usize::from(bytes.get(start) == Some(&b'"'));
            let length = text.len() + quotes * (2 + text.matches('"').count());
            let cell = row.get(start..start + length)?.trim_start_matches(is_blank);
            let span = start + length - cell.len()..start + length - cell.len() + trim(cell).len();
            let inner = match quotes {
                0 => &row[span.clone()],
                _ => row[span.clone()].strip_prefix('"')?.strip_suffix('"')?,
            };
            let span = span.start + quotes..span.start + quotes + inner.len();
            cells.push(Cell::new(trim(text), span, false));
            start += length + 1;
        }
        self.reader = Some(reader);
        (start == row.len() + 1).then(|| match self.delimiter {
            b',' => joined(row, cells),
            _ => cells,
        })
    }
}
