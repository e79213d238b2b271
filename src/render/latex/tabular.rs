//! Tables that fit the page. A long cell wraps, or goes beneath its row, and a long table goes on in
//! another, so that the page can break.

use super::measure::{PAGE_LINES, PAGE_WIDTH, width};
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
pub struct Layout(Vec<Column>);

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
    format!("p{{{:.3}\\linewidth}}", width / PAGE_WIDTH)
}

impl Layout {
    /// Columns for cells that want these widths. Those that are `fixed` keep theirs whatever they hold.
    pub fn new(headings: Vec<String>, wanted: &[f64], fixed: bool) -> Self {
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
            is_fixed: fixed || wanted.is_some_and(|wanted| wanted > share),
        };
        Self(headings.into_iter().zip(widths).map(column).collect())
    }

    fn beside(&self) -> impl Iterator<Item = (&Column, f64)> {
        self.0
            .iter()
            .filter_map(|column| Some((column, column.width?)))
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
        body.push_side_by_side();
        format!("\\hline\n{}\\hline\n", body.latex)
    }

    /// Adds the rows that some cells take. Each comes with its width on one line.
    pub fn push_cells(&self, cells: &[(&str, f64)], body: &mut Body) {
        let (mut count, mut beneath) = (0, Vec::new());
        for (column, &(cell, wanted)) in self.0.iter().zip(cells) {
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
        body.push_side_by_side();
        beneath
            .iter()
            .for_each(|latex| self.push_across(latex, body));
    }

    /// Adds the rows of a text that runs across all the columns.
    pub fn push_across(&self, latex: &str, body: &mut Body) {
        let (count, width) = (self.beside().count(), PAGE_WIDTH - 2.0 * GAP);
        let column = paragraph_column(width);
        for Part { latex, height } in Paragraph::new(latex, width).parts(ROW_LINES) {
            body.begin_row(height);
            body.latex += &format!(
                "\\multicolumn{{{count}}}{{@{{\\hspace{{18pt}}}}{column}}}{{\\raggedright {latex}}} \\\\\n"
            );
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

    fn push_side_by_side(&mut self) {
        let tallest = self
            .cells
            .iter()
            .fold(0, |most, cell| most.max(cell.height()));
        for part in 0..tallest.div_ceil(ROW_LINES) {
            self.begin_row((tallest - part * ROW_LINES).min(ROW_LINES));
            let mut wraps = false;
            for (index, cell) in self.cells.iter().enumerate() {
                if index > 0 {
                    self.latex += " & ";
                }
                wraps = cell.height_of_part(part, ROW_LINES) > 1;
                if wraps {
                    self.latex += "\\raggedright ";
                }
                cell.push_part(part, ROW_LINES, &mut self.latex);
            }
            // \raggedright gives \\ another meaning.
            self.latex += if wraps {
                " \\tabularnewline\n"
            } else {
                " \\\\\n"
            };
        }
    }
}
