//! The prompts of a session, and what its program prints.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, digit1, space0, space1};
use nom::combinator::{eof, opt, peek, recognize, value};

use crate::parse::formula::cursor::Parsed;
use crate::parse::run::Run;
use crate::parse::statement::head::Head;
use crate::parse::system::System;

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

/// The system that the prompt of a line belongs to. A notebook may be Sage's or Python's.
pub(super) fn system(line: &str, earlier: System) -> Option<System> {
    let prompts = [
        ("sage:", System::Sage),
        (">>>", System::Python),
        ("julia>", System::Julia),
        ("oscar>", System::Julia),
        ("In[", System::Mathematica),
        (
            "In [",
            if earlier == System::Python {
                earlier
            } else {
                System::Sage
            },
        ),
        ("magma>", System::Magma),
        ("Magma>", System::Magma),
        ("Singular>", System::Singular),
        ("maple>", System::Maple),
        ("i", System::Macaulay2),
    ];
    Some(
        prompts
            .into_iter()
            .find(|prompt| line.starts_with(prompt.0))?
            .1,
    )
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
    pub fn to(prompt: Prompt, typed: Run<'_>) -> Self {
        let last = (typed.split(";").into_iter()).rfind(|part| !part.is_empty());
        let (head, is_ended) = (last.and_then(Head::of), typed.last() == ";");
        let is_assignment = head.is_some()
            || last.is_some_and(|last| last.at(1) != "^" && last.find("=").is_some());
        let prints = match prompt {
            Prompt::Notebook if typed.at(0) != "print" => return Self::Marked,
            Prompt::Macaulay2 => return Self::Macaulay2,
            Prompt::Angle if typed.has(":=") => {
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
    pub fn holds(&mut self, text: &str, code: Run<'_>, is_after_blank: bool) -> bool {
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
