//! Columns of text that fit the terminal.

use std::io::{self, Write};

use super::screen::{GAP, Screen, columns, padded, push_spaces};

/// A table that is streamed. Its first rows decide the widths of the columns, and those that do not
/// fit side by side are stacked under each other, each with its heading.
pub(super) struct Grid<'a> {
    headings: Vec<String>,
    /// The rows so far, until the widths are decided.
    sample: Vec<Vec<String>>,
    /// The widths of the columns that stand side by side.
    widths: Option<Vec<usize>>,
    /// The text of the last row, which is kept for its memory.
    lines: String,
    screen: Screen,
    out: &'a mut dyn Write,
}

impl<'a> Grid<'a> {
    const SAMPLE: usize = 500;

    pub fn new(
        headings: impl IntoIterator<Item = impl Into<String>>,
        screen: Screen,
        out: &'a mut dyn Write,
    ) -> Self {
        let headings = headings.into_iter().map(Into::into).collect();
        Self {
            headings,
            sample: Vec::new(),
            widths: None,
            lines: String::new(),
            screen,
            out,
        }
    }

    pub fn push(&mut self, cells: &[String]) -> io::Result<()> {
        if self.widths.is_some() {
            return self.write(cells);
        }
        self.sample.push(cells.to_vec());
        if self.sample.len() == Self::SAMPLE {
            // Later numbers are longer.
            self.decide(2)?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<()> {
        if self.widths.is_none() && !self.sample.is_empty() {
            self.drop_empty_columns();
            self.decide(0)?;
        }
        Ok(())
    }

    /// Only a table that has ended knows which they are.
    fn drop_empty_columns(&mut self) {
        for k in (1..self.headings.len()).rev() {
            if self.sample.iter().all(|row| row[k].is_empty()) {
                for row in self.sample.iter_mut().chain([&mut self.headings]) {
                    row.remove(k);
                }
            }
        }
    }

    fn decide(&mut self, slack: usize) -> io::Result<()> {
        let fair_share = (self.screen.width / 3).min(40);
        let rows = std::mem::take(&mut self.sample);
        let widest = |k: usize| {
            rows.iter()
                .chain([&self.headings])
                .map(|row| columns(&row[k]))
                .max()
        };
        let mut widths: Vec<usize> = (0..self.headings.len())
            .map(|k| widest(k).unwrap_or(0) + GAP + slack)
            .collect();
        // The last column can wrap, so it needs no more than a fair share.
        let last = widths
            .pop()
            .unwrap_or(0)
            .saturating_sub(GAP)
            .min(fair_share);
        while widths.iter().sum::<usize>() + last > self.screen.width && widths.len() > 1 {
            widths.pop();
        }
        if let [only] = &mut widths[..] {
            *only = (*only).min(self.screen.width - last);
        }
        let shown = widths.len() + usize::from(widths.len() + 1 == self.headings.len());
        let cell = |k: usize| padded(&self.headings[k], widths.get(k).copied().unwrap_or(0));
        let heading: String = (0..shown).map(cell).collect();
        writeln!(self.out, "{}", self.screen.bold(heading.trim_end()))?;
        self.widths = Some(widths);
        rows.iter().try_for_each(|cells| self.write(cells))
    }

    fn write(&mut self, cells: &[String]) -> io::Result<()> {
        let widths = self.widths.as_deref().unwrap_or_default();
        let (beside, stacked) = cells.split_at(widths.len());
        let (lines, mut indent) = (&mut self.lines, 0);
        lines.clear();
        for (cell, width) in beside.iter().zip(widths) {
            let used = columns(cell);
            let spaces = width.saturating_sub(used).max(1);
            lines.push_str(cell);
            push_spaces(spaces, lines);
            indent += used + spaces;
        }
        match stacked {
            [last] => self.screen.push_hanging(0, indent, last, lines),
            _ => self
                .screen
                .push_stacked(indent, &self.headings[widths.len()..], stacked, lines),
        }
        self.out.write_all(lines.as_bytes())
    }
}
