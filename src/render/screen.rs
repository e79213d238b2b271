//! Lines of text that fit the terminal.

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
        wrapped(text, self.width)
            .try_for_each(|line| writeln!(out, "{}", self.bold(line.trim_end())))
    }

    /// Writes `prefix` and then `text`, whose further lines are indented as far.
    pub fn hang(self, prefix: &str, text: &str, out: &mut dyn Write) -> io::Result<()> {
        let mut lines = String::from(prefix);
        self.push_hanging(0, columns(prefix), text, &mut lines);
        out.write_all(lines.as_bytes())
    }

    /// The same, for a prefix that is in `lines` from `start` on, and takes `indent` columns.
    pub fn push_hanging(self, mut start: usize, mut indent: usize, text: &str, lines: &mut String) {
        if indent > self.width * 2 / 3 && indent + columns(text) > self.width {
            let prefix = lines.split_off(start);
            for line in wrapped(prefix.trim_end(), self.width) {
                lines.push_str(line.trim_end());
                lines.push('\n');
            }
            (start, indent) = (lines.len(), 2 * GAP);
            push_spaces(indent, lines);
        }
        for (index, line) in wrapped(text, self.width.saturating_sub(indent).max(1)).enumerate() {
            if index > 0 {
                start = lines.len();
                push_spaces(indent, lines);
            }
            lines.push_str(line);
            end_line(start, lines);
        }
    }

    /// Adds cells under each other, each with its heading, to a line of `indent` columns.
    pub fn push_stacked(
        self,
        mut indent: usize,
        headings: &[String],
        cells: &[String],
        lines: &mut String,
    ) {
        let label = headings
            .iter()
            .fold(0, |most, heading| most.max(columns(heading)))
            + GAP;
        let mut start = 0;
        if indent + label > self.width / 2 {
            let prefix = std::mem::take(lines);
            self.push_hanging(0, 0, &prefix, lines);
            (start, indent) = (lines.len(), 2 * GAP);
            push_spaces(indent, lines);
        }
        for (heading, cell) in headings.iter().zip(cells).filter(|pair| !pair.1.is_empty()) {
            lines.push_str(heading);
            push_spaces(label - columns(heading), lines);
            self.push_hanging(start, indent + label, cell, lines);
            start = lines.len();
            push_spaces(indent, lines);
        }
        lines.truncate(start + lines[start..].trim_end().len());
        if lines.len() > start {
            lines.push('\n');
        }
    }
}

/// Ends the line that begins at `start`, with no space before its end.
#[inline]
fn end_line(start: usize, lines: &mut String) {
    if !lines.as_bytes().last().is_some_and(u8::is_ascii_graphic) {
        lines.truncate(start + lines[start..].trim_end().len());
    }
    lines.push('\n');
}

/// Whether each byte is `least` or a later character of ASCII that takes one column.
#[inline]
fn is_plain(text: &[u8], least: u8) -> bool {
    // With no early exit the bytes are compared many at a time.
    text.iter().fold(true, |is_plain, byte| {
        is_plain & (least..=b'~').contains(byte)
    })
}

#[inline]
pub(super) fn columns(text: &str) -> usize {
    if is_plain(text.as_bytes(), b' ') {
        text.len()
    } else {
        text.width()
    }
}

#[inline]
pub(super) fn push_spaces(mut left: usize, out: &mut String) {
    const SPACES: &str = "                                                ";
    while left > SPACES.len() {
        out.push_str(SPACES);
        left -= SPACES.len();
    }
    out.push_str(&SPACES[..left]);
}

pub(super) fn padded(text: &str, width: usize) -> String {
    let mut padded = String::from(text);
    push_spaces(width.saturating_sub(columns(text)), &mut padded);
    padded
}

/// The place of the first character that does not fit. One always does.
fn overflow(text: &str, width: usize) -> Option<usize> {
    let mut used = 0;
    let passes = |&(at, c): &(usize, char)| {
        used += c.width().unwrap_or(0);
        at > 0 && used > width
    };
    text.char_indices().find(passes).map(|(at, _)| at)
}

/// Lines of at most this positive width, broken after a space if possible, and else after a comma
/// or a sign.
fn wrapped(text: &str, width: usize) -> impl Iterator<Item = &str> {
    // Most of a long table is divisors, which have no space and no wide character.
    let is_one_word = is_plain(text.as_bytes(), b'!');
    let mut rest = Some(text);
    std::iter::from_fn(move || {
        let text = rest.take()?;
        let end = match is_one_word {
            true => (text.len() > width).then_some(width),
            false => overflow(text, width),
        };
        let Some(end) = end else {
            return Some(text);
        };
        let (first, later) = (end / 3, &text.as_bytes()[end / 3..end]);
        let space = (!is_one_word).then(|| later.iter().rposition(|&byte| byte == b' '));
        let sign = || {
            later
                .iter()
                .rposition(|byte| matches!(byte, b',' | b'+' | b'-' | b'*'))
        };
        let (line, others) = text.split_at(
            space
                .flatten()
                .or_else(sign)
                .map_or(end, |at| first + at + 1),
        );
        rest = Some(others);
        Some(line)
    })
}
