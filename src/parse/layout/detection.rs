//! Whether a file is a sheet, and which of its lines make a row.

use super::columns::is_header;
use super::lines::Lines;
use super::row::{Cell, Splitter};
use super::{comment, latex, prompt};
use crate::context::Limit;
use crate::parse::formula::function::Function;
use crate::parse::formula::word::is_coordinate;
use crate::parse::lexeme::trim;
use crate::parse::run::look;
use crate::parse::shape::{Shape, has_operator};
use crate::parse::statement::head::{self, Head};

/// Those of spreadsheets, and of tables in Markdown and LaTeX.
const DELIMITERS: [u8; 5] = *b"\t;,|&";

/// The lines that tell a sheet, and the most that one row may take.
const SAMPLE: usize = 40;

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

/// Whether a cell such as `X9`, `C-1` or `n=3` is a name, beside an equation in x and y.
fn is_odd_name(cell: &Cell, delimiter: u8) -> bool {
    let text = cell.text.as_str();
    let is_arnolds = text.starts_with(['X', 'Y']) && text.contains(char::is_numeric);
    let is_foreign = |(_, word): (usize, &str)| {
        (is_arnolds || !word.starts_with(is_coordinate))
            && !head::is_usual(word)
            && Function::named(word).is_none()
    };
    cell.weight == 1
        && !text.contains(['^', '*', '\\'])
        && !(delimiter == b';' && text.contains(['=', '(']))
        && look(text, |run| run.words().all(is_foreign))
}

/// What a row says about whether its delimiter parts cells: above 0 if it does, and below if not.
fn evidence(cells: &[Cell], delimiter: u8) -> isize {
    let Some(equation) = cells
        .iter()
        .filter(|cell| cell.weight > 0)
        .max_by_key(|cell| cell.weight)
    else {
        return 0;
    };
    let is_code = |cell: &Cell| {
        (cell.depth != 0 && cell.weight > 0)
            || (cell.is_joined && cells.iter().any(|cell| cell.text.contains('=')))
            || (delimiter == b'&'
                && (cell.text.starts_with(['=', '+'])
                    || cell.text.starts_with(":=")
                    || cell.text.ends_with('=')))
            || (cell.text.contains(':')
                && cell.span.start <= equation.span.start
                && (cell.text.ends_with(':') || cell.weight > 0))
    };
    if cells.iter().any(is_code) {
        return -1;
    }
    // `x, 1` and `x, 0` are ideals, or rows if the others are.
    if matches!(cells, [_, last] if delimiter == b',' && matches!(last.text.as_str(), "0" | "1")) {
        return 0;
    }
    let is_other = |cell: &Cell| match cell.shape {
        Shape::Number if cell.span.start > equation.span.start => true,
        // A list may have a tab after its numbers.
        Shape::Number => {
            cell.text.ends_with(|c: char| c.is_ascii_digit())
                || (cell.text.contains(|c: char| c.is_ascii_digit())
                    && (delimiter != b'\t' || cell.text.contains(',')))
        }
        Shape::Name | Shape::Words => !cell.text.contains('"') && !cell.text.contains(':'),
        Shape::Letters => {
            equation.weight == 2
                && equation.text.contains('x')
                && equation.text.contains('y')
                && !cell.text.ends_with(['.', ')'])
        }
        Shape::Formula => {
            equation.weight == 2
                && cell.span.start < equation.span.start
                && equation.text.contains('x')
                && equation.text.contains('y')
                && !equation.text.contains('=')
                && is_odd_name(cell, delimiter)
        }
        Shape::Empty => false,
    };
    if cells.iter().any(is_other) { 1 } else { -1 }
}

/// The first number of a row that may be something else: `0,5*x` with a decimal comma, or `1;`.
fn doubtful_number(cells: &[Cell], delimiter: u8) -> Option<usize> {
    let is_doubtful = match (cells, delimiter) {
        ([_, rest @ ..], _) if rest.iter().all(|cell| cell.text.is_empty()) => !rest.is_empty(),
        ([first, second], b',') => {
            second.span.start == first.span.end + 1
                && second.text.starts_with(|c: char| c.is_ascii_digit())
        }
        _ => false,
    };
    cells.first()?.text.parse().ok().filter(|_| is_doubtful)
}

/// The row that begins after so many lines, and the number of lines that it takes.
pub(super) fn row_at(
    lines: &mut Lines<'_>,
    start: usize,
    splitter: &Splitter,
) -> Option<(String, usize)> {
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

/// The delimiter, if the first lines show a sheet. It takes none of them but `sep=`.
pub(super) fn detect(lines: &mut Lines<'_>) -> Option<Splitter> {
    if let Some(delimiter) = announced(lines.peek(0)?) {
        lines.next();
        return Some(Splitter::new(delimiter));
    }
    let scored = DELIMITERS.map(|delimiter| {
        let mut splitter = Splitter::new(delimiter);
        (score(lines, &mut splitter), splitter)
    });
    let (score, splitter) = scored.into_iter().rev().max_by_key(|found| found.0)?;
    (score > 0).then_some(splitter)
}

/// The rows that speak for a delimiter, less those that speak against it.
fn score(lines: &mut Lines<'_>, splitter: &mut Splitter) -> isize {
    let (mut score, mut start, mut width, mut last_number) = (0, 0, None, None);
    while let Some((row, length)) =
        row_at(lines, start, splitter).filter(|_| start < SAMPLE && score > -3)
    {
        start += length;
        let content = trim(&row);
        let is_definition = || {
            content.contains(['=', '≔', '\\'])
                && look(content, Head::of).is_some_and(|head| head.is_certain || head.is_usual())
        };
        if score <= 0 && (prompt::of(content).is_some() || is_definition()) {
            return 0;
        } else if is_skipped(content) {
            continue;
        } else if !row.as_bytes().contains(&splitter.delimiter) && has_operator(content) {
            score -= 1;
            continue;
        }
        let comment = look(&row, |run| Some(run.span_of(comment::find(run)?).start))
            .filter(|&at| row[..at].ends_with(' ') || row[at..].starts_with(' '));
        let code = row[..comment.unwrap_or(row.len())].trim_end_matches(' ');
        let cells = splitter
            .cells(code.trim_end_matches("\\\\"))
            .unwrap_or_default();
        // `f, g` is an ideal, and `LIB "poly.lib";` a command.
        let has_words = cells.iter().any(|cell| cell.text.len() > 2)
            || cells
                .first()
                .is_some_and(|cell| matches!(cell.text.as_str(), "" | "#"));
        let filled = cells.iter().filter(|cell| !cell.text.is_empty());
        score += if cells.len() > 1
            && has_words
            && (filled.count() > 1 || !content.ends_with(';'))
            && is_header(&cells)
        {
            width = Some(cells.len());
            2
        } else if width == Some(cells.len()) {
            1
        } else if let Some(number) = doubtful_number(&cells, splitter.delimiter) {
            // Numbers that count are those of rows.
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

pub(super) fn is_skipped(content: &str) -> bool {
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
    (comment::is_comment(content) && !is_cell)
        || latex::is_furniture(content)
        || matches!(content, "$$" | "\\[" | "\\]")
        || is_latex
}
