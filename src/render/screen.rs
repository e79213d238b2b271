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
        wrapped(text, self.width, Breaks::Words)
            .try_for_each(|line| writeln!(out, "{}", self.bold(line.trim_end())))
    }

    /// Writes `prefix` and then some words, whose further lines are indented as far.
    pub fn hang(self, prefix: &str, text: &str, out: &mut dyn Write) -> io::Result<()> {
        let mut lines = String::from(prefix);
        self.push_broken(0, columns(prefix), text, Breaks::Words, &mut lines);
        out.write_all(lines.as_bytes())
    }

    /// The same for a list.
    pub fn hang_entries(self, prefix: &str, text: &str, out: &mut dyn Write) -> io::Result<()> {
        let mut lines = String::from(prefix);
        self.push_hanging(0, columns(prefix), text, &mut lines);
        out.write_all(lines.as_bytes())
    }

    /// The same, for a prefix that is in `lines` from `start` on, and takes `indent` columns.
    pub fn push_hanging(self, start: usize, indent: usize, text: &str, lines: &mut String) {
        self.push_broken(start, indent, text, Breaks::Entries, lines);
    }

    fn push_broken(
        self,
        mut start: usize,
        mut indent: usize,
        text: &str,
        breaks: Breaks,
        lines: &mut String,
    ) {
        if indent > self.width * 2 / 3 && indent + columns(text) > self.width {
            let prefix = lines.split_off(start);
            for line in wrapped(prefix.trim_end(), self.width, Breaks::Words) {
                lines.push_str(line.trim_end());
                lines.push('\n');
            }
            (start, indent) = (lines.len(), 2 * GAP);
            push_spaces(indent, lines);
        }
        for (index, line) in
            wrapped(text, self.width.saturating_sub(indent).max(1), breaks).enumerate()
        {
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

/// Where a line had best end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Breaks {
    Words,
    /// Between two entries of a list, or two terms of a sum, in as few brackets as can be.
    Entries,
}

/// The end of the last entry or term in the first `end` bytes that lies in the fewest brackets.
fn between_entries(text: &str, end: usize) -> Option<usize> {
    let (mut depth, mut best) = (0, None);
    for (at, c) in text[..end].char_indices() {
        let rank = match c {
            '(' | '⟨' | ')' | '⟩' => {
                depth += if matches!(c, '(' | '⟨') { 1 } else { -1 };
                continue;
            }
            ',' if text[at + 1..].starts_with(' ') => (0, depth),
            // A sum of two terms is not worth a short line.
            '+' | '-' | '*' | '/' if at < end / 3 => continue,
            '+' | '-' if !text[..at].ends_with([' ', '(']) => (1, 2 * depth),
            '*' => (1, 2 * depth + 1),
            '/' if text[..at].ends_with(')') => (1, 2 * depth + 1),
            _ => continue,
        };
        if best.is_none_or(|(least, _)| rank <= least) {
            best = Some((rank, at + 1 + usize::from(c == ',')));
        }
    }
    best.map(|best| best.1)
}

/// Lines of at most this positive width, but for a space at the end. Failing a better place, they
/// are broken after a space, and else after a comma or a sign.
pub(super) fn wrapped(text: &str, width: usize, breaks: Breaks) -> impl Iterator<Item = &str> {
    // Most of a long table is divisors, which have no space and no wide character.
    let is_one_word = is_plain(text.as_bytes(), b'!');
    let is_divisor = is_one_word && text.len() > width && text.contains(',');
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
        let after =
            |is_wanted: fn(&u8) -> bool| Some(first + later.iter().rposition(is_wanted)? + 1);
        let best = (breaks == Breaks::Entries && !is_divisor)
            .then(|| between_entries(text, end))
            .flatten()
            .or_else(|| (!is_one_word).then(|| after(|&byte| byte == b' '))?)
            .or_else(|| after(|byte| matches!(byte, b',' | b'+' | b'-' | b'*')));
        let (line, others) = text.split_at(best.unwrap_or(end));
        rest = Some(others).filter(|others| !others.is_empty());
        Some(line)
    })
}
