//! Tables that fit the page. A long cell wraps, or goes beneath its row, and a long table goes on in
//! another, so that the page can break.

use std::io::Write;

use super::measure::{PAGE_LINES, PAGE_WIDTH, Paragraph, Part, width};
use super::text::escaped;
use crate::context;
use crate::render::format::Written;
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
        "delta" => "$\\delta$".into(),
        "self_intersection" => "$E^2$".into(),
        "hilbert_samuel" => "Hilbert-Samuel".into(),
        "F" | "K" => format!("${key}$"),
        _ => escaped(&title(key)),
    }
}

#[derive(Debug)]
struct Column {
    heading: String,
    /// `None` if its cells always go beneath their rows.
    width: Option<f64>,
    is_fixed: bool,
}

#[derive(Debug)]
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

    /// A tabular with these rows, as a paragraph.
    pub fn table(&self, body: &str) -> String {
        let columns = self.beside().map(|(column, width)| match column.is_fixed {
            true => paragraph_column(width),
            false => "l".into(),
        });
        let columns = join(columns, "");
        format!("\\par\\noindent\\begin{{tabular}}{{{columns}}}\n{body}\\end{{tabular}}\n")
    }

    /// The headings, between rules.
    pub fn top(&self) -> String {
        let cells = self
            .beside()
            .map(|(column, width)| Paragraph::new(&column.heading, width));
        let rows = self.side_by_side(cells.collect()).into_iter();
        format!("\\hline\n{}\\hline\n", join(rows.map(|row| row.latex), ""))
    }

    /// The rows that some cells take.
    pub fn rows(&self, cells: &[String]) -> Vec<Part> {
        let (mut beside, mut beneath) = (Vec::new(), Vec::new());
        for (column, cell) in self.0.iter().zip(cells) {
            if let Some(width) = column.width {
                // Rounding must not wrap the very cell that the column was measured by.
                let paragraph = Paragraph::new(cell, width + 0.01);
                if width >= ROOMY || !(paragraph.is_cramped || paragraph.height() > MANY_LINES) {
                    beside.push(paragraph);
                    continue;
                }
                beside.push(Paragraph::new("$\\downarrow$", width));
            }
            if !cell.is_empty() {
                beneath.extend(self.across(&format!("{}: {cell}", column.heading)));
            }
        }
        self.side_by_side(beside)
            .into_iter()
            .chain(beneath)
            .collect()
    }

    /// The rows of a text that runs across all the columns.
    pub fn across(&self, latex: &str) -> Vec<Part> {
        let (count, width) = (self.beside().count(), PAGE_WIDTH - 2.0 * GAP);
        let column = paragraph_column(width);
        let row = |Part { latex, height }| Part {
            latex: format!(
                "\\multicolumn{{{count}}}{{@{{\\hspace{{18pt}}}}{column}}}{{\\raggedright {latex}}} \\\\\n"
            ),
            height,
        };
        Paragraph::new(latex, width)
            .parts(ROW_LINES)
            .into_iter()
            .map(row)
            .collect()
    }

    fn side_by_side(&self, cells: Vec<Paragraph>) -> Vec<Part> {
        let cells = Vec::from_iter(cells.iter().map(|cell| cell.parts(ROW_LINES)));
        let row = |k: usize| {
            let parts = || cells.iter().map(|parts| parts.get(k));
            let wraps = |part: Option<&Part>| part.is_some_and(|part| part.height > 1);
            let cell = |part: Option<&Part>| {
                let ragged = if wraps(part) { "\\raggedright " } else { "" };
                format!("{ragged}{}", part.map_or("", |part| &part.latex))
            };
            // \raggedright gives \\ another meaning.
            let end = if parts().next_back().is_some_and(wraps) {
                "\\tabularnewline"
            } else {
                "\\\\"
            };
            Part {
                latex: format!("{} {end}\n", join(parts().map(cell), " & ")),
                height: parts()
                    .flatten()
                    .fold(1, |most, part| most.max(part.height)),
            }
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(0))
            .map(row)
            .collect()
    }
}

/// The rows, joined into as few bodies as will each fit a page.
pub fn pages(rows: Vec<Part>) -> Vec<String> {
    let (mut pages, mut used) = (vec![String::new()], 0);
    for Part { latex, height } in rows {
        used += height;
        match pages.last_mut() {
            Some(page) if used <= PAGE_LINES => *page += &latex,
            _ => {
                pages.push(latex);
                used = height;
            }
        }
    }
    pages
}

/// A table that is streamed. Each run of rows decides its own columns, and leaves out the empty ones.
pub struct Table<'a> {
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
    has_begun: bool,
    out: &'a mut dyn Write,
}

impl<'a> Table<'a> {
    /// Writes a table with the rows that `fill` pushes.
    pub(in crate::render) fn write(
        headings: impl IntoIterator<Item = String>,
        out: &'a mut dyn Write,
        fill: impl FnOnce(&mut Self) -> Written,
    ) -> Written {
        let mut table = Self {
            headings: headings.into_iter().collect(),
            rows: Vec::new(),
            has_begun: false,
            out,
        };
        fill(&mut table)?;
        table.flush()
    }

    pub(in crate::render) fn push(&mut self, cells: Vec<String>) -> Written {
        if self.rows.len() == PAGE_LINES {
            self.flush()?;
        }
        self.rows.push(cells);
        Ok(())
    }

    fn flush(&mut self) -> Written {
        let rows = std::mem::take(&mut self.rows);
        let is_used = |&k: &usize| rows.is_empty() || rows.iter().any(|row| !row[k].is_empty());
        let used = Vec::from_iter((0..self.headings.len()).filter(is_used));
        let kept = |row: &[String]| Vec::from_iter(used.iter().map(|&k| row[k].clone()));
        let widest = |&k: &usize| rows.iter().map(|row| width(&row[k])).fold(0.0, f64::max);
        let layout = Layout::new(
            kept(&self.headings),
            &Vec::from_iter(used.iter().map(widest)),
            false,
        );
        let mut parts = Vec::new();
        for row in &rows {
            context::check()?;
            parts.extend(layout.rows(&kept(row)));
        }
        for body in pages(parts) {
            let table = layout.table(&format!("{}{body}\\hline\n", layout.top()));
            let space = if std::mem::replace(&mut self.has_begun, true) {
                "\n\\medskip\n"
            } else {
                ""
            };
            write!(self.out, "{space}{table}")?;
        }
        Ok(())
    }
}
