//! Whether a line goes on with the formula above it.
//!
//! It does if one of them could not stand alone: the first ends with an operator, a backslash or a
//! comma within brackets or a definition, or the second begins with `*`, `=` or a closing bracket.
//!
//! A line that begins with a sign is an item if `- ` stands under a title, before a name or `$`, or
//! above another such line. It is the rest of the line above if that is an item, a display, an open
//! bracket or a statement with no `;` yet; or if it is indented further, or begins with `+`; or if
//! it begins with `- ` and is one term or follows 60 characters. Otherwise it is a curve of its
//! own.

use crate::parse::lexeme::lists;
use crate::parse::run::Run;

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
    /// It looks joined, but its system would take it apart.
    Broken,
}

/// The formula so far.
pub(super) struct Open<'a> {
    pub run: Run<'a>,
    /// The bytes of its last line.
    pub width: usize,
    pub indent: usize,
    /// The brackets that it leaves open.
    pub depth: isize,
    /// Whether it begins with a name, as in `I = x^2,`.
    pub has_head: bool,
    /// Whether only a semicolon or the end of the text can end it.
    pub is_statement: bool,
    /// Whether the page holds its lines together, as an item of a list or a display does.
    pub is_framed: bool,
    /// Whether its system ends it with the line if it can.
    pub ends_at_line: bool,
}

/// A line of this many bytes may have been broken for its length.
const LONG: usize = 60;

impl Open<'_> {
    /// Whether it cannot end here.
    pub fn is_unfinished(&self) -> bool {
        match self.run.last() {
            "," => self.depth > 0 || self.has_head || self.is_statement,
            "by" => self.run.at(self.run.len().wrapping_sub(2)) == "defined",
            last => lists("+ - * / ^ = := == ( [ { | \\", last),
        }
    }

    /// `next` has no name, list number or prompt of its own.
    pub fn link(&self, next: Run<'_>, indent: usize) -> Link {
        let (sign, term) = (next.at(0), next.from(1));
        if self.run.last() == ";" {
            return Link::Apart;
        } else if self.is_unfinished() || lists("* / ^ = == , ; ) ] }", sign) {
            return Link::Joined;
        } else if self.run.last() == "," {
            return Link::Unclear;
        } else if !lists("+ -", sign) {
            // A further factor is refused for want of an operator, and is no curve of its own.
            let is_factor = self.has_head && indent > self.indent && sign == "(";
            return if is_factor { Link::Joined } else { Link::Apart };
        }
        let (is_spaced, is_long, is_plus) = (!next.is_joined(1), self.width >= LONG, sign == "+");
        let is_one_term = term.find("+ - = ,").is_none();
        let is_sure =
            self.is_statement || (self.has_head && next.last() == ";") || (is_plus && is_spaced);
        let is_likely = self.is_framed
            || indent > self.indent
            || (is_spaced && (is_long || is_one_term))
            || (is_plus && self.run.at(0) != "+")
            || (self.has_head && self.run.to(32).has(":="));
        if self.depth > 0 || (is_sure && !self.ends_at_line) {
            Link::Joined
        } else if is_sure || is_likely {
            if self.ends_at_line {
                Link::Broken
            } else {
                Link::HardlyJoined
            }
        } else if is_spaced || is_long || is_one_term || is_plus || self.has_head {
            Link::HardlyApart
        } else {
            Link::Apart
        }
    }
}
