//! Columns of text that fit the terminal.

use std::io::{self, Write};

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::format::Style;

pub(super) const GAP: usize = 2;

/// Where text for people is going.
#[derive(Clone, Copy, Debug)]
pub(super) struct Screen {
    pub width: usize,
    pub has_colour: bool,
}

impl From<&Style<'_>> for Screen {
    fn from(style: &Style<'_>) -> Self {
        const NARROWEST: usize = 20;
        Self {
            width: style.width.max(NARROWEST),
            has_colour: style.has_colour,
        }
    }
}

impl Screen {
    pub fn bold(self, text: &str) -> String {
        if self.has_colour {
            format!("\x1b[1m{text}\x1b[0m")
        } else {
            text.into()
        }
    }

    pub fn title(self, text: &str, out: &mut dyn Write) -> io::Result<()> {
        let mut lines = wrapped(text, self.width).into_iter();
        lines.try_for_each(|line| writeln!(out, "{}", self.bold(line.trim_end())))
    }

    /// Writes `prefix` and then `text`, whose further lines are indented as far.
    pub(super) fn hang(self, prefix: &str, text: &str, out: &mut dyn Write) -> io::Result<()> {
        let (mut prefix, mut indent) = (prefix, prefix.width());
        if indent + text.width() > self.width && indent > self.width * 2 / 3 {
            for line in wrapped(prefix.trim_end(), self.width) {
                writeln!(out, "{}", line.trim_end())?;
            }
            (prefix, indent) = ("", 2 * GAP);
        }
        for line in wrapped(text, self.width.saturating_sub(indent).max(1)) {
            writeln!(out, "{}", (padded(prefix, indent) + line).trim_end())?;
            prefix = "";
        }
        Ok(())
    }
}

pub(super) fn padded(text: &str, width: usize) -> String {
    let mut padded = String::with_capacity(text.len() + width);
    padded.push_str(text);
    padded.extend(std::iter::repeat_n(' ', width.saturating_sub(text.width())));
    padded
}

/// The place of the first character that does not fit. One always does.
fn overflow(text: &str, width: usize) -> Option<usize> {
    let head = &text.as_bytes()[..text.len().min(width.saturating_add(1))];
    if width > 0
        && head.iter().fold(true, |is_plain, byte| {
            is_plain & (b' '..=b'~').contains(byte)
        })
    {
        return (text.len() > width).then_some(width);
    }
    let mut used = 0;
    let passes = |&(at, c): &(usize, char)| {
        used += c.width().unwrap_or(0);
        at > 0 && used > width
    };
    text.char_indices().find(passes).map(|(at, _)| at)
}

/// Lines of at most this width, broken after a space if possible, and else after a comma or a sign.
fn wrapped(mut text: &str, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    loop {
        let Some(end) = overflow(text, width) else {
            lines.push(text);
            return lines;
        };
        let after = |marks: &[char]| {
            text[..end]
                .rfind(marks)
                .map(|at| at + 1)
                .filter(|&at| at > end / 3)
        };
        let (line, rest) = text.split_at(
            after(&[' '])
                .or(after(&[',', '+', '-', '*']))
                .unwrap_or(end),
        );
        lines.push(line);
        text = rest;
    }
}

/// A table that is streamed. Its first rows decide the widths of the columns, and those that do not
/// fit side by side are stacked under each other, each with its heading.
pub(super) struct Grid<'a> {
    headings: Vec<String>,
    /// The rows so far, until the widths are decided.
    sample: Vec<Vec<String>>,
    /// The widths of the columns that stand side by side.
    widths: Option<Vec<usize>>,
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
            screen,
            out,
        }
    }

    pub fn push(&mut self, cells: Vec<String>) -> io::Result<()> {
        if self.widths.is_some() {
            return self.write(&cells);
        }
        self.sample.push(cells);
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
                .map(|row| row[k].width())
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
        let mut prefix: String = beside
            .iter()
            .zip(widths)
            .map(|(cell, width)| padded(cell, width.saturating_sub(1)) + " ")
            .collect();
        if let [last] = stacked {
            return self.screen.hang(&prefix, last, self.out);
        }
        let headings = &self.headings[widths.len()..];
        let label_width = headings
            .iter()
            .map(|heading| heading.width())
            .max()
            .unwrap_or(0)
            + GAP;
        if prefix.width() + label_width > self.screen.width / 2 {
            self.screen.hang("", &prefix, self.out)?;
            prefix = " ".repeat(2 * GAP);
        }
        for (heading, cell) in headings
            .iter()
            .zip(stacked)
            .filter(|pair| !pair.1.is_empty())
        {
            self.screen.hang(
                &(prefix.clone() + &padded(heading, label_width)),
                cell,
                self.out,
            )?;
            prefix = " ".repeat(prefix.width());
        }
        match prefix.trim_end() {
            "" => Ok(()),
            unwritten => writeln!(self.out, "{unwritten}"),
        }
    }
}
