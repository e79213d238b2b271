//! Sheets: rows of cells, of which one holds the equation.

use super::columns::{self, Columns, is_header, weight};
use super::lines::Lines;
use super::row::{Cell, Splitter};
use super::{comment, prompt};
use crate::context::Limit;
use crate::hint::Remark;
use crate::parse::formula::token::mistake;
use crate::parse::passage::Passage;
use crate::parse::scan;
use crate::parse::shape::Shape;
use crate::parse::statement::head::Head;

/// Those of spreadsheets, and of tables in Markdown and LaTeX.
const DELIMITERS: [u8; 5] = *b"\t;,|&";

/// The lines that tell a sheet, and the most that one row may take.
const SAMPLE: usize = 40;

pub(super) struct Sheet {
    splitter: Splitter,
    columns: Columns,
    /// The cells of the header, or else of the first row with an equation.
    width: Option<usize>,
}

/// Excel's first line, `sep=;`.
fn announced(line: &str) -> Option<u8> {
    match line
        .trim_matches(['"', ' '])
        .strip_prefix("sep=")?
        .as_bytes()
    {
        [delimiter, ..] if delimiter.is_ascii() && *delimiter != b'"' => Some(*delimiter),
        _ => None,
    }
}

/// What a row says about whether its delimiter parts cells: above 0 if it does, and below if not.
fn evidence(cells: &[Cell], delimiter: u8) -> isize {
    let Some(equation) = cells
        .iter()
        .filter(|cell| weight(cell) > 0)
        .max_by_key(|cell| weight(cell))
    else {
        return 0;
    };
    let is_code = |cell: &Cell| {
        (scan::depth(&cell.text) != 0 && weight(cell) > 0)
            || (delimiter == b'&' && cell.text.starts_with('='))
            || (cell.text.contains(':')
                && cell.span.start <= equation.span.start
                && (cell.text.ends_with(':') || weight(cell) > 0))
    };
    if cells.iter().any(is_code) {
        return -1;
    }
    let is_other = |cell: &Cell| match columns::shape(cell) {
        // `x, 1` and `x, 0` are ideals, and a list may have a tab after its numbers.
        Shape::Number if cell.span.start > equation.span.start => {
            delimiter != b',' || cells.len() > 2 || !matches!(cell.text.as_str(), "0" | "1")
        }
        Shape::Number => cell.text.ends_with(|c: char| c.is_ascii_digit()),
        Shape::Name | Shape::Words => !cell.text.contains('"') && !cell.text.contains(':'),
        Shape::Letters => {
            weight(equation) == 2
                && equation.text.contains('x')
                && equation.text.contains('y')
                && !cell.text.ends_with(['.', ')'])
        }
        Shape::Empty | Shape::Formula => false,
    };
    if cells.iter().any(is_other) { 1 } else { -1 }
}

/// The first number of a row such as `0,5*x`, whose comma may be a decimal comma.
fn before_decimal_comma(cells: &[Cell], delimiter: u8) -> Option<usize> {
    let ([first, second], b',') = (cells, delimiter) else {
        return None;
    };
    let is_tight = second.span.start == first.span.end + 1;
    let has_digit = second.text.starts_with(|c: char| c.is_ascii_digit());
    first.text.parse().ok().filter(|_| is_tight && has_digit)
}

/// The row that begins after so many lines, and the number of lines that it takes.
fn row_at(lines: &mut Lines<'_>, start: usize, splitter: &Splitter) -> Option<(String, usize)> {
    let first = lines.peek(start)?.to_owned();
    let mut row = first.clone();
    for length in 1..SAMPLE {
        if splitter.closed(&row).is_some() {
            return Some((row, length));
        }
        match lines
            .peek(start + length)
            .filter(|_| Limit::InputSize.check(row.len()).is_ok())
        {
            Some(next) => row = row + "\n" + next,
            None => break,
        }
    }
    Some((first, 1))
}

impl Sheet {
    fn new(splitter: Splitter) -> Self {
        Self {
            splitter,
            columns: Columns::default(),
            width: None,
        }
    }

    /// The sheet that the first lines show, if they show one. It takes none of them but `sep=`.
    pub fn detect(lines: &mut Lines<'_>) -> Option<Self> {
        if let Some(delimiter) = announced(lines.peek(0)?) {
            lines.next();
            return Some(Self::new(Splitter::new(delimiter)));
        }
        let scored = DELIMITERS.map(|delimiter| {
            let mut splitter = Splitter::new(delimiter);
            (Self::score(lines, &mut splitter), splitter)
        });
        let (score, splitter) = scored.into_iter().rev().max_by_key(|found| found.0)?;
        (score > 0).then(|| Self::new(splitter))
    }

    /// The rows that speak for a delimiter, less those that speak against it.
    fn score(lines: &mut Lines<'_>, splitter: &mut Splitter) -> isize {
        let (mut score, mut start, mut width, mut last_number) = (0, 0, None, None);
        while let Some((row, length)) =
            row_at(lines, start, splitter).filter(|_| start < SAMPLE && score > -3)
        {
            start += length;
            let content = scan::trim(&row);
            let is_definition =
                || Head::of(content).is_some_and(|head| head.is_certain || head.is_usual());
            if score <= 0 && (prompt::of(content).is_some() || is_definition()) {
                return 0;
            } else if Self::is_skipped(content) {
                continue;
            }
            let comment = comment::find(&row)
                .filter(|&at| row[..at].ends_with(' ') || row[at..].starts_with(' '));
            let code = row[..comment.unwrap_or(row.len())].trim_end_matches(' ');
            let cells = splitter
                .cells(code.trim_end_matches("\\\\"))
                .unwrap_or_default();
            // `f, g` is an ideal, and `LIB "poly.lib";` a command.
            let has_words = cells.iter().any(|cell| cell.text.len() > 2);
            let filled = cells.iter().filter(|cell| !cell.text.is_empty());
            score += if is_header(&cells)
                && has_words
                && (filled.count() > 1 || !content.ends_with(';'))
                && cells.len() > 1
            {
                width = Some(cells.len());
                2
            } else if width == Some(cells.len()) {
                1
            } else if let Some(number) = before_decimal_comma(&cells, splitter.delimiter) {
                // Rows that count are no decimals.
                isize::from(
                    last_number
                        .replace(number)
                        .is_some_and(|last| number.checked_sub(1) == Some(last)),
                )
            } else {
                evidence(&cells, splitter.delimiter)
            };
        }
        score
    }

    fn is_skipped(content: &str) -> bool {
        let is_latex = content.starts_with("\\begin") || content.starts_with("\\end");
        // A first column may be headed `#`, and its cells may be `#1`, or errors such as `#REF!`.
        let first = content
            .split(|c: char| c.is_ascii() && DELIMITERS.contains(&(c as u8)))
            .next();
        let first = first.filter(|cell| cell.len() < content.len());
        let is_cell = first
            .and_then(|cell| cell.strip_prefix('#'))
            .is_some_and(|rest| {
                rest.bytes().all(|byte| byte.is_ascii_digit())
                    || rest == "N/A"
                    || (rest.ends_with(['!', '?']) && !rest.contains(' '))
            });
        (comment::is_comment(content) && !is_cell) || comment::is_furniture(content) || is_latex
    }

    pub fn next(&mut self, lines: &mut Lines<'_>) -> Option<Passage> {
        loop {
            let is_skipped = Self::is_skipped(scan::trim(lines.peek(0)?));
            let length = if is_skipped {
                1
            } else {
                row_at(lines, 0, &self.splitter)?.1
            };
            let mut row = lines.next()?;
            for _ in 1..length {
                row.append(lines.next()?);
            }
            if row.fault.is_some() || (!is_skipped && self.select(&mut row)) {
                return Some(row);
            }
        }
    }

    /// Hides all of a row but its equation. Tells whether it is one to read, and not a header or empty.
    fn select(&mut self, row: &mut Passage) -> bool {
        if self.splitter.delimiter == b'&' {
            comment::hide_latex(row);
        }
        let whole = row.span();
        let Some(mut cells) = self.splitter.cells(&row.code) else {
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
            .filter(|cell| columns::shape(cell) != Shape::Empty)
            .count();
        let is_first = self.columns.equation.is_none();
        let is_repeated = cells.iter().map(|cell| &cell.text).eq(&self.columns.header);
        let has_equation = cells.iter().any(|cell| weight(cell) > 0);
        let has_digits = cells
            .iter()
            .any(|cell| matches!(columns::shape(cell), Shape::Number | Shape::Name));
        if filled == 0 || is_repeated {
            return false;
        }
        // A header may be in any language.
        let is_wordy = is_first
            && filled > 1
            && self.columns.header.is_empty()
            && !has_equation
            && !has_digits;
        if is_wordy
            || (is_header(&cells)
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
        let column = match (self.columns.equation, candidates.as_slice()) {
            // A title.
            (_, [])
                if filled == 1 && self.columns.header.is_empty()
                    || (is_first && self.width.is_none() && !has_equation) =>
            {
                row.is_heading = true;
                row.code = row
                    .code
                    .replace([char::from(self.splitter.delimiter), '"'], " ");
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
        let whole = row.span();
        let Some(column) = column else {
            return row.refuse(mistake(
                &whole,
                "a row with polynomials in several columns",
                "put the generators of an ideal in one cell, in quotation marks; or head one column `equation`",
            ));
        };
        row.name = self.columns.name(cells, column).map(String::from);
        let Some(cell) = cells
            .get(column)
            .filter(|cell| columns::shape(cell) != Shape::Empty)
        else {
            let help = "fill in its cell, or remove the row";
            return row.refuse(mistake(&whole, "a row with no equation", help));
        };
        let is_split = |next: &Cell| {
            weight(next) == 2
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
            (0..cells.len()).find(|&other| other != column && weight(&cells[other]) == 2)
        {
            let sentence = format!(
                "column {} is read, and column {} is not",
                column + 1,
                other + 1
            );
            let help = "put the generators of an ideal in one cell, in quotation marks";
            row.remarks.push(Remark::new(sentence).suggest(help));
        }
        row.hide(cell.span.end..row.code.len());
        row.hide(0..cell.span.start);
        // A spreadsheet takes a cell that begins with a sign for its own formula, and an apostrophe stops it.
        if cell.text.starts_with('=') || (cell.text.starts_with('\'') && !cell.text.ends_with('\''))
        {
            let start = row.span().start;
            row.hide(start..start + 1);
        }
        comment::hide_last(row, true);
    }
}
