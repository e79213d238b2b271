//! A survey in LaTeX. No row knows how full the page is, so each is a tabular of its own, and all have
//! the same columns.

use std::io::Write;

use super::columns::{Column, Shown};
use super::entry::{Detail, Entry};
use crate::error::Result;
use crate::render::format::Written;
use crate::render::latex::mathematics::{inline, polynomial};
use crate::render::latex::measure::{PAGE_WIDTH, width};
use crate::render::latex::tabular::{Body, END, Layout, heading};
use crate::render::latex::text::escaped;
use crate::render::words::join;

pub const FOOTER: &str = "\\par\\hrule\n";

#[derive(Debug)]
pub struct Tabular {
    columns: Vec<Column>,
    layout: Layout,
}

fn beside(columns: &[Column]) -> impl Iterator<Item = &Column> {
    columns
        .iter()
        .filter(|column| matches!(column.shown, Shown::Beside(_)))
}

impl Tabular {
    pub fn new(columns: Vec<Column>) -> Self {
        let headings = beside(&columns).map(|column| match column.key.as_str() {
            "multiplicity" | "milnor" | "delta" => heading(&column.key),
            _ => escaped(&column.title),
        });
        let widths = beside(&columns).map(|column| match column.key.as_str() {
            "input" | "jumping_numbers" | "start" => PAGE_WIDTH,
            "file" | "outcome" | "singular_points" => 50.0,
            "lct" => 31.0,
            _ => 21.0,
        });
        let layout = Layout::new(headings.collect(), &Vec::from_iter(widths), true);
        Self { columns, layout }
    }

    pub fn header(&self) -> String {
        self.layout.begin() + &self.layout.top() + END
    }

    pub fn row(&self, entry: &Entry, out: &mut dyn Write) -> Written {
        let cell = |column: &Column| match column.key.as_str() {
            "input" => {
                let parts = [inline(&entry.get("name"))?, inline(&entry.get("input"))?];
                Ok(join(parts.iter().filter(|part| !part.is_empty()), ": "))
            }
            key => inline(&entry.get(key)),
        };
        let cells = beside(&self.columns)
            .map(cell)
            .collect::<Result<Vec<_>>>()?;
        let mut lines = Vec::new();
        for Detail { label, value } in entry.details(&self.columns)? {
            lines.push(format!("{}: {}", inline(&label)?, inline(&value)?));
        }
        for [name, factor] in &entry.definitions {
            lines.push(format!(
                "where ${} = {}$",
                polynomial(name),
                polynomial(factor)
            ));
        }
        let error = inline(&entry.get("error"))?;
        lines.extend((!error.is_empty()).then(|| format!("error: {error}")));
        let mut body = Body::default();
        let measured = cells.iter().map(|cell| (cell.as_str(), width(cell)));
        self.layout.push_cells(&Vec::from_iter(measured), &mut body);
        lines
            .iter()
            .for_each(|line| self.layout.push_across(line, &mut body));
        for page in body.pages() {
            write!(out, "{}{page}{END}", self.layout.begin())?;
        }
        Ok(())
    }
}
