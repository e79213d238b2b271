//! Tables that fit the page. A long cell wraps, or goes beneath its row, and a long table goes on in
//! another, so that the page can break.

use super::measure::{LINE_WIDTH, PAGE_LINES, PAGE_WIDTH, width};
use super::paragraph::{Paragraph, Part};
use super::text::escaped;
use crate::render::words::{join, title};

/// The space between two columns, which is also that of both margins.
const GAP: f64 = 12.0;
/// No column is narrowed to less than this.
const NARROWEST: f64 = 54.0;
/// A column of this width keeps any cell. From a narrower one, a cell of many lines goes beneath.
const ROOMY: f64 = 140.0;
const MANY_LINES: usize = 8;
/// A taller cell goes on in a further row.
const ROW_LINES: usize = PAGE_LINES / 2;

pub fn heading(key: &str) -> String {
    match key {
        "divisor" => "$D_\\lambda$".into(),
        "multiplicity" => "mult.".into(),
        "minimal" => "$G_\\lambda$".into(),
        "generators" => "$\\mathcal{J}(\\mathbf{a}^\\lambda)$".into(),
        "milnor" => "$\\mu$".into(),
        "tjurina" => "$\\tau$".into(),
        "delta" => "$\\delta$".into(),
        "self_intersection" => "$E^2$".into(),
        "hilbert_samuel" => "Hilbert-Samuel".into(),
        "F" | "K" => format!("${key}$"),
        _ => escaped(&title(key)),
    }
}

#[derive(Debug, PartialEq)]
struct Column {
    heading: String,
    /// `None` if its cells always go beneath their rows.
    width: Option<f64>,
    is_fixed: bool,
}

#[derive(Debug, Default, PartialEq)]
pub struct Layout {
    columns: Vec<Column>,
    /// Whether it was made before any row was seen. Then a column is as wide as its cells, and only
    /// a cell that passes its width becomes a paragraph.
    is_blind: bool,
}

/// The width that the wide columns share, so that all fit. It is infinite if they fit as they are.
fn share(mut widths: Vec<f64>) -> f64 {
    widths.sort_by(f64::total_cmp);
    let mut room = PAGE_WIDTH - GAP * widths.len() as f64;
    for (index, width) in widths.iter().enumerate() {
        let share = room / (widths.len() - index) as f64;
        if *width > share {
            return share;
        }
        room -= width;
    }
    f64::INFINITY
}

fn paragraph_column(width: f64) -> String {
    format!("p{{{:.3}\\linewidth}}", width / LINE_WIDTH)
}

impl Layout {
    /// Columns for cells that want these widths.
    pub fn new(headings: Vec<String>, wanted: &[f64], is_blind: bool) -> Self {
        let wanted = headings
            .iter()
            .zip(wanted)
            .map(|(heading, wanted)| wanted.max(width(heading)));
        let mut widths = Vec::from_iter(wanted.map(Some));
        let share = loop {
            let share = share(widths.iter().flatten().copied().collect());
            // The last of the wide ones goes first, or else the last of all.
            let last = |least: f64| {
                (1..widths.len()).rfind(|&k| widths[k].is_some_and(|width| width > least))
            };
            match last(ROOMY).or(last(0.0)) {
                Some(k) if share < NARROWEST => widths[k] = None,
                _ => break share,
            }
        };
        let column = |(heading, wanted): (String, Option<f64>)| Column {
            heading,
            width: wanted.map(|wanted| wanted.min(share)),
            is_fixed: !is_blind && wanted.is_some_and(|wanted| wanted > share),
        };
        let columns = headings.into_iter().zip(widths).map(column).collect();
        Self { columns, is_blind }
    }

    fn beside(&self) -> impl Iterator<Item = (&Column, f64)> {
        self.columns
            .iter()
            .filter_map(|column| Some((column, column.width?)))
    }

    /// The widths of the columns whose cells must ask for a paragraph.
    fn loose_widths(&self) -> Vec<f64> {
        match self.is_blind {
            true => self.beside().map(|column| column.1).collect(),
            false => Vec::new(),
        }
    }

    /// What comes before the rows of a tabular, which is a paragraph.
    pub fn begin(&self) -> String {
        let columns = self.beside().map(|(column, width)| match column.is_fixed {
            true => paragraph_column(width),
            false => "l".into(),
        });
        format!(
            "\\par\\noindent\\begin{{tabular}}{{{}}}\n",
            join(columns, "")
        )
    }

    /// The headings, between rules.
    pub fn top(&self) -> String {
        let mut body = Body::default();
        body.cells.extend(
            self.beside()
                .map(|(column, width)| Paragraph::new(&column.heading, width)),
        );
        body.push_side_by_side(&self.loose_widths());
        format!("\\hline\n{}\\hline\n", body.latex)
    }

    /// Adds the rows that some cells take. Each comes with its width on one line.
    pub fn push_cells(&self, cells: &[(&str, f64)], body: &mut Body) {
        let (mut count, mut beneath) = (0, Vec::new());
        for (column, &(cell, wanted)) in self.columns.iter().zip(cells) {
            if let Some(width) = column.width {
                if count == body.cells.len() {
                    body.cells.push(Paragraph::default());
                }
                let paragraph = &mut body.cells[count];
                count += 1;
                // Rounding must not wrap the very cell that the column was measured by.
                paragraph.set(cell, wanted, width + 0.01);
                if width >= ROOMY || !(paragraph.is_cramped || paragraph.height() > MANY_LINES) {
                    continue;
                }
                *paragraph = Paragraph::new("$\\downarrow$", width);
            }
            if !cell.is_empty() {
                beneath.push(format!("{}: {cell}", column.heading));
            }
        }
        body.cells.truncate(count);
        body.push_side_by_side(&self.loose_widths());
        beneath
            .iter()
            .for_each(|latex| self.push_across(latex, body));
    }

    /// Adds the rows of a text that runs across all the columns.
    pub fn push_across(&self, latex: &str, body: &mut Body) {
        let (count, width) = (self.beside().count(), PAGE_WIDTH - 2.0 * GAP);
        for Part { latex, height } in Paragraph::new(latex, width).parts(ROW_LINES) {
            // A paragraph would stretch the table to the width of the page.
            let (column, ragged) = match height == 1 && self.is_blind {
                true => ("l".into(), ""),
                false => (paragraph_column(width), "\\raggedright "),
            };
            body.begin_row(height);
            body.latex += &format!(
                "\\multicolumn{{{count}}}{{@{{\\hspace{{18pt}}}}{column}}}{{{ragged}{latex}}} \\\\"
            );
            body.end_row(if self.is_blind { height } else { 1 });
        }
    }
}

/// What comes after the rows of a tabular.
pub const END: &str = "\\end{tabular}\n";

/// Rows, on as few pages as will hold them.
#[derive(Default)]
pub struct Body {
    latex: String,
    /// Where each page but the last ends, and the lines of the last.
    breaks: Vec<usize>,
    used: usize,
    /// The cells of the row that is being set.
    cells: Vec<Paragraph>,
}

impl Body {
    pub fn clear(&mut self) {
        self.latex.clear();
        self.breaks.clear();
        self.used = 0;
    }

    pub fn pages(&self) -> impl Iterator<Item = &str> {
        let ends = self.breaks.iter().copied().chain([self.latex.len()]);
        ends.scan(0, |start, end| {
            Some(&self.latex[std::mem::replace(start, end)..end])
        })
    }

    fn begin_row(&mut self, height: usize) {
        self.used += height;
        if self.used > PAGE_LINES {
            self.breaks.push(self.latex.len());
            self.used = height;
        }
    }

    /// A row of more than one line says so, for [`paginate`].
    fn end_row(&mut self, height: usize) {
        if height > 1 {
            self.latex += &format!(" % {height} lines");
        }
        self.latex.push('\n');
    }

    /// The rows, with no break between them.
    pub fn whole(&self) -> &str {
        &self.latex
    }

    fn push_side_by_side(&mut self, loose_widths: &[f64]) {
        let tallest = self
            .cells
            .iter()
            .fold(0, |most, cell| most.max(cell.height()));
        for part in 0..tallest.div_ceil(ROW_LINES) {
            let height = (tallest - part * ROW_LINES).min(ROW_LINES);
            self.begin_row(height);
            let mut is_ragged = false;
            for (index, cell) in self.cells.iter().enumerate() {
                if index > 0 {
                    self.latex += " & ";
                }
                let wraps = cell.height_of_part(part, ROW_LINES) > 1;
                let own = loose_widths.get(index).filter(|_| wraps);
                if let Some(&width) = own {
                    self.latex += &format!("\\multicolumn{{1}}{{{}}}{{", paragraph_column(width));
                }
                if wraps {
                    self.latex += "\\raggedright ";
                }
                cell.push_part(part, ROW_LINES, &mut self.latex);
                self.latex.extend(own.map(|_| '}'));
                is_ragged = wraps && own.is_none();
            }
            // \raggedright gives \\ another meaning.
            self.latex += if is_ragged {
                " \\tabularnewline"
            } else {
                " \\\\"
            };
            self.end_row(if loose_widths.is_empty() { 1 } else { height });
        }
    }
}

/// The lines that a row of a blind layout takes.
fn height(row: &str) -> usize {
    let note = row
        .trim_end()
        .strip_suffix(" lines")
        .and_then(|row| row.rsplit_once(" % "));
    note.and_then(|note| note.1.parse().ok()).unwrap_or(1)
}

/// The lines that the rows of a blind layout take.
pub fn height_of_rows(rows: &str) -> usize {
    rows.lines().map(height).sum()
}

/// Further rows of a blind layout, with `turn` wherever a page is full. `used` counts the lines of
/// the last page.
pub fn paginate(rows: &str, turn: &str, used: &mut usize) -> String {
    let mut all = String::with_capacity(rows.len());
    // What stands beneath a row stays with it, if they fit a page.
    let whole = Some(height_of_rows(rows)).filter(|&whole| whole <= PAGE_LINES);
    for (index, row) in rows.split_inclusive('\n').enumerate() {
        if *used + whole.filter(|_| index == 0).unwrap_or(height(row)) > PAGE_LINES {
            all += turn;
            *used = 0;
        }
        *used += height(row);
        all += row;
    }
    all
}
