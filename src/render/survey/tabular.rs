//! A survey in LaTeX, as one `tabular`. No row knows how full the page is, so pages are turned afterwards.

use std::io::Write;

use super::columns::{Column, Shown, Source, has};
use super::entry::{Detail, Entry};
use crate::error::Result;
use crate::render::format::Written;
use crate::render::latex::mathematics::{inline, polynomial};
use crate::render::latex::measure::{PAGE_WIDTH, width};
use crate::render::latex::tabular::{Body, Layout, heading};
use crate::render::latex::text::{escaped, name};
use crate::render::latex::typed;
use crate::render::words::join;
use crate::value::Value;

pub const FOOTER: &str = "\\hline\n\\end{tabular}\n";

#[derive(Debug)]
pub struct Tabular {
    columns: Vec<Column>,
    layout: Layout,
    has_math_names: bool,
}

fn beside(columns: &[Column]) -> impl Iterator<Item = &Column> {
    columns.iter().filter(|column| column.is_beside())
}

impl Tabular {
    pub fn new(columns: Vec<Column>, has_math_names: bool) -> Self {
        let headings = beside(&columns).map(|column| match (&column.source, column.last_key()) {
            (Source::Sheet(_), _) if has_math_names => name(&column.title),
            (Source::Sheet(_), _) => escaped(&column.title),
            (_, key @ ("multiplicity" | "milnor" | "delta")) => heading(key),
            (_, "branches") => "$r$".into(),
            (_, "tjurina") => "$\\tau$".into(),
            (_, "geometric_genus") => "$p_g$".into(),
            _ => escaped(&column.title),
        });
        let points = |column: &Column| match (column.shown, column.last_key()) {
            (Shown::Wide, "file") => 50.0,
            (Shown::Wide, "name") if has(&columns, "input") => 56.0,
            (Shown::Wide, _) => PAGE_WIDTH,
            (_, "lct" | "singular_points") => 36.0,
            (_, "milnor") => 26.0,
            (_, "branches") => 16.0,
            (Shown::Narrow(characters @ 12..), _) => 5.0 * characters as f64,
            _ => 21.0,
        };
        // A few columns leave room for long numbers.
        let scale = if beside(&columns).count() <= 4 {
            1.5
        } else {
            1.0
        };
        let widths = Vec::from_iter(beside(&columns).map(|column| scale * points(column)));
        let layout = Layout::new(headings.collect(), &widths, true);
        Self {
            columns,
            layout,
            has_math_names,
        }
    }

    pub fn header(&self) -> String {
        self.layout.begin() + &self.layout.top()
    }

    /// A value of the user's stays text, unless mathematics was asked for.
    fn users(&self, value: &Value) -> Result<String> {
        match value {
            Value::Text(text) if !self.has_math_names => Ok(escaped(text)),
            _ => inline(value),
        }
    }

    fn cell(&self, entry: &Entry, column: &Column) -> Result<String> {
        let value = entry.get(column);
        if column.is_users() {
            return self.users(&value);
        }
        if column.key != "input" {
            return inline(&value);
        }
        let typed = (entry.typed.as_ref()).and_then(|text| typed::latex(text, &entry.letters));
        let input = match (typed, &entry.typed, &value) {
            (Some(latex), ..) => format!("${latex}$"),
            (None, Some(refused), Value::Absent) => escaped(refused),
            _ => inline(&value)?,
        };
        let parts = [self.users(&entry.prefix(&self.columns))?, input];
        Ok(join(parts.iter().filter(|part| !part.is_empty()), ": "))
    }

    pub fn row(&self, entry: &Entry, out: &mut dyn Write) -> Written {
        let cells = beside(&self.columns).map(|column| self.cell(entry, column));
        let cells = cells.collect::<Result<Vec<_>>>()?;
        let mut lines = Vec::new();
        for Detail { label, value } in entry.details(&self.columns)? {
            let value = match &value {
                Value::Text(words) => escaped(words),
                _ => inline(&value)?,
            };
            lines.push(format!("{}: {value}", inline(&label)?));
        }
        for [name, factor] in &entry.definitions {
            lines.push(format!(
                "where ${} = {}$",
                polynomial(name),
                polynomial(factor)
            ));
        }
        lines.extend(entry.field(&self.columns).map(|field| {
            let latex = typed::latex(field, &entry.letters).map(|latex| format!("${latex}$"));
            format!("where {}", latex.unwrap_or_else(|| escaped(field)))
        }));
        let mut body = Body::default();
        let measured = cells.iter().map(|cell| (cell.as_str(), width(cell)));
        self.layout.push_cells(&Vec::from_iter(measured), &mut body);
        lines
            .iter()
            .for_each(|line| self.layout.push_across(line, &mut body));
        Ok(out.write_all(body.whole().as_bytes())?)
    }
}
