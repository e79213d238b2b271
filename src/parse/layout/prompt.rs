//! The prompts of a session, and what its program prints.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, digit1, space0, space1};
use nom::combinator::{eof, opt, peek, recognize, value};

use crate::parse::formula::cursor::Parsed;
use crate::parse::scan;
use crate::parse::statement::head::Head;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Prompt {
    /// Sage and Python, which print nothing for an assignment.
    Python,
    /// Julia, which prints every value that no semicolon follows.
    Echoing,
    /// Mathematica and IPython, which mark their answers.
    Notebook,
    Macaulay2,
    /// `>`, of Singular, Magma and Maple, and of quotations.
    Angle,
    /// It asks for the rest of a statement.
    More,
    /// Mathematica's and IPython's mark of an answer.
    Answer,
}

/// The prompt that a line begins with, and what follows it.
pub(super) fn of(line: &str) -> Option<(&str, Prompt)> {
    let number = || (space0, char('['), digit1, char(']'));
    let end = || peek(alt((space1, eof)));
    let named = alt((
        tag("magma"),
        tag("Magma"),
        tag("gap"),
        tag("Singular"),
        tag("maple"),
        tag("["),
    ));
    let prompt: Parsed<'_, Prompt> = alt((
        value(
            Prompt::More,
            alt((
                tag("....:"),
                tag("...:"),
                recognize((alt((tag("..."), tag("."))), space1)),
            )),
        ),
        value(Prompt::Python, alt((tag("sage:"), tag(">>>")))),
        value(
            Prompt::Echoing,
            alt((
                tag("julia>"),
                tag("oscar>"),
                tag(">>"),
                recognize((tag("(%i"), digit1, char(')'))),
            )),
        ),
        value(
            Prompt::Notebook,
            (tag("In"), number(), char(':'), opt(char('='))),
        ),
        value(
            Prompt::Answer,
            (
                tag("Out"),
                number(),
                opt(tag("//InputForm")),
                alt((char('='), char(':'))),
            ),
        ),
        value(
            Prompt::Macaulay2,
            (char('i'), digit1, space1, char(':'), end()),
        ),
        value(Prompt::Angle, (opt(named), char('>'))),
    ))
    .parse(line);
    prompt.ok()
}

/// The sign after the name of an answer of Macaulay2: `=` before a value, and `:` before its type.
pub(super) fn answer_sign(line: &str) -> Option<char> {
    let answer: Parsed<'_, _> =
        (char('o'), digit1, space1, alt((char('='), char(':')))).parse(line);
    answer.ok().map(|(_, parts)| parts.3)
}

/// Which of the lines up to the next prompt are the program's answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Answer {
    #[default]
    None,
    /// Those up to a blank line, once one has come.
    Paragraph { has_begun: bool },
    /// Those that are indented, or begin with the name of an answer.
    Macaulay2,
    /// Those that are marked as one.
    Marked,
    /// Those that repeat the definition of this name, as Maple does and Magma does not.
    Echo(String),
}

impl Answer {
    pub fn to(prompt: Prompt, typed: &str) -> Self {
        let last = scan::parts(typed, ';')
            .into_iter()
            .rfind(|part| !part.is_empty());
        let (head, is_ended) = (last.and_then(Head::of), typed.ends_with(';'));
        let is_assignment = head.is_some() || typed.contains("> =") || typed.starts_with("ring ");
        let prints = match prompt {
            Prompt::Notebook if !typed.starts_with("print") => return Self::Marked,
            Prompt::Macaulay2 => return Self::Macaulay2,
            Prompt::Angle if typed.contains(":=") => {
                return head.map_or(Self::None, |head| Self::Echo(head.name));
            }
            Prompt::Angle => is_ended && !is_assignment,
            Prompt::Python | Prompt::More | Prompt::Notebook => !is_assignment,
            Prompt::Echoing | Prompt::Answer => !is_ended,
        };
        match prints {
            true => Self::Paragraph { has_begun: false },
            false => Self::None,
        }
    }

    /// Whether a passage that is not blank and has no prompt belongs to the answer.
    pub fn holds(&mut self, text: &str, code: &str, is_after_blank: bool) -> bool {
        let holds = match self {
            Self::None => false,
            Self::Paragraph { has_begun } => {
                !(std::mem::replace(has_begun, true) && is_after_blank)
            }
            Self::Macaulay2 => text.starts_with([' ', '\t']) || answer_sign(text).is_some(),
            Self::Marked if text.contains("Out[") => {
                *self = Self::Paragraph { has_begun: true };
                true
            }
            Self::Marked => false,
            Self::Echo(name) => {
                text.starts_with("    ") || Head::of(code).is_some_and(|head| head.name == *name)
            }
        };
        if !holds {
            *self = Self::None;
        }
        holds
    }
}
