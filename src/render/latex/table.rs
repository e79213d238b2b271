//! A table that is streamed. Each run of rows decides its own columns, and leaves out the empty ones.

use std::io::Write;

use super::mathematics::push_inline;
use super::measure::{PAGE_LINES, width};
use super::tabular::{Body, END, Layout};
use crate::context;
use crate::render::cells::fill;
use crate::render::format::Written;
use crate::value::Value;

pub struct Table<'a> {
    headings: Vec<String>,
    /// The rows of this run are the first `count`. The others are kept for their memory.
    rows: Vec<Vec<String>>,
    count: usize,
    /// The layout of the last run, and what begins each of its pages.
    layout: Layout,
    head: String,
    body: Body,
    out: &'a mut dyn Write,
}

impl<'a> Table<'a> {
    /// Writes a table with the rows that `fill` pushes.
    pub fn write(
        headings: Vec<String>,
        out: &'a mut dyn Write,
        fill: &mut dyn FnMut(&mut Self) -> Written,
    ) -> Written {
        let mut table = Self {
            headings,
            rows: vec![Vec::new(); PAGE_LINES],
            count: 0,
            layout: Layout::default(),
            head: String::new(),
            body: Body::default(),
            out,
        };
        fill(&mut table)?;
        table.flush()
    }

    /// A further row, for its cells to be put in.
    pub fn next_row(&mut self) -> Written<&mut Vec<String>> {
        if self.count == PAGE_LINES {
            self.flush()?;
        }
        self.count += 1;
        Ok(&mut self.rows[self.count - 1])
    }

    pub fn push(&mut self, values: &[Value]) -> Written {
        Ok(fill(self.next_row()?, values, &push_inline)?)
    }

    fn flush(&mut self) -> Written {
        let rows = &self.rows[..std::mem::take(&mut self.count)];
        let is_used = |&k: &usize| rows.is_empty() || rows.iter().any(|row| !row[k].is_empty());
        let used = Vec::from_iter((0..self.headings.len()).filter(is_used));
        let (mut cells, mut widest) = (
            Vec::with_capacity(rows.len() * used.len()),
            vec![0.0; used.len()],
        );
        for row in rows {
            for (&k, widest) in used.iter().zip(&mut widest) {
                context::multiplying(64 * row[k].len() as u64, 0)?;
                let wanted = width(&row[k]);
                cells.push((row[k].as_str(), wanted));
                *widest = wanted.max(*widest);
            }
        }
        let headings = used.iter().map(|&k| self.headings[k].clone());
        let (layout, mut is_first) = (
            Layout::new(headings.collect(), &widest, false),
            self.head.is_empty(),
        );
        if is_first || layout != self.layout {
            self.head = layout.begin() + &layout.top();
            self.layout = layout;
        }
        self.body.clear();
        for row in cells.chunks(used.len().max(1)) {
            context::multiplying(row.iter().map(|cell| 64 * cell.0.len() as u64).sum(), 0)?;
            self.layout.push_cells(row, &mut self.body);
        }
        for page in self.body.pages() {
            let space = if std::mem::take(&mut is_first) {
                ""
            } else {
                "\n\\medskip\n"
            };
            for text in [space, &self.head, page, "\\hline\n", END] {
                self.out.write_all(text.as_bytes())?;
            }
        }
        Ok(())
    }
}
