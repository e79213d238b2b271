//! Whether a line goes on with the formula above it.

use crate::parse::scan;

/// How a line stands to the one above.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Link {
    Apart,
    /// Most likely apart, though it begins with a sign.
    HardlyApart,
    Joined,
    /// Most likely joined, though it could stand alone.
    HardlyJoined,
    /// A comma ends a bare line: one ideal, or a list of curves.
    Unclear,
}

/// The formula so far.
pub(super) struct Open<'a> {
    pub code: &'a str,
    pub last_line: &'a str,
    pub indent: usize,
    /// The brackets that it leaves open.
    pub depth: isize,
    /// Whether it begins with a name, as in `I = x^2,`.
    pub has_head: bool,
    /// Whether only a semicolon or the end of the text can end it.
    pub is_statement: bool,
}

const SIGNS: [char; 5] = ['+', '-', '−', '–', '—'];
const OPERATORS: [char; 12] = ['\\', '*', '/', '^', '=', '·', '×', '⋅', '(', '[', '{', '|'];
const COMMANDS: [&str; 2] = ["\\cdot", "\\times"];

/// A line of this many characters may have been broken for its length.
const LONG: usize = 60;

impl Open<'_> {
    /// Whether it cannot end here.
    pub fn is_unfinished(&self) -> bool {
        self.code.ends_with(SIGNS)
            || self.code.ends_with(OPERATORS)
            || self.code.ends_with(" defined by")
            || COMMANDS.iter().any(|command| self.code.ends_with(command))
            || (self.code.ends_with(',') && (self.depth > 0 || self.has_head || self.is_statement))
    }

    /// `next` has no name, list number or prompt of its own.
    pub fn link(&self, next: &str, indent: usize) -> Link {
        if self.code.ends_with(';') {
            return Link::Apart;
        }
        let needs_left = next
            .starts_with(['*', '/', '^', '=', '·', '×', '⋅', ',', ';', ')', ']', '}'])
            || COMMANDS.iter().any(|command| next.starts_with(command));
        if self.is_unfinished() || needs_left {
            return Link::Joined;
        } else if self.code.ends_with(',') {
            return Link::Unclear;
        }
        let Some(term) = next.strip_prefix(SIGNS) else {
            // A further factor is refused for want of an operator, and is no curve of its own.
            let is_factor = self.has_head && indent > self.indent && next.starts_with('(');
            return if is_factor { Link::Joined } else { Link::Apart };
        };
        let (is_spaced, is_long) = (term.starts_with(' '), self.last_line.len() >= LONG);
        let is_one_term = !scan::outside(term).any(|(_, c)| SIGNS.contains(&c) || "=,".contains(c));
        let is_plus = next.starts_with('+');
        let ends_definition = self.has_head && next.ends_with(';');
        if self.is_statement || self.depth > 0 || ends_definition || (is_plus && is_spaced) {
            Link::Joined
        } else if indent > self.indent
            || (is_spaced && (is_long || is_one_term))
            || (is_plus && !self.code.starts_with('+'))
            || (self.has_head && self.code.contains(":="))
        {
            Link::HardlyJoined
        } else if is_spaced || is_long || is_one_term || is_plus || self.has_head {
            Link::HardlyApart
        } else {
            Link::Apart
        }
    }
}
