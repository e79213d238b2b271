//! Lines that are no sheet: plain equations, lists, scripts and sessions.

use std::collections::VecDeque;

use super::comment::{self, Blocks};
use super::lines::Lines;
use super::list::{Above, List};
use super::prompt::{self, Answer, Prompt};
use super::wrap::{Link, Open};
use super::{display, label, plain};
use crate::context::Limit;
use crate::hint::Remark;
use crate::parse::formula::suspects;
use crate::parse::formula::token::mistake;
use crate::parse::passage::{Passage, Voice};
use crate::parse::scan;
use crate::parse::shape::Shape;
use crate::parse::statement::head::{self, Head};

/// The blank lines and comments that may stand within one formula.
const MOST_SKIPPED: usize = 8;

/// A line with all but its code hidden.
struct Line {
    passage: Passage,
    prompt: Option<Prompt>,
    is_item: bool,
    is_after_blank: bool,
    /// Where its text begins, after any prompt.
    indent: usize,
}

#[derive(Default)]
pub(super) struct Page {
    /// A file holds many curves, and any other text holds one.
    is_file: bool,
    blocks: Blocks,
    list: List,
    above: Above,
    is_after_blank: bool,
    answer: Answer,
    /// The lines that were looked at, and belong to later passages.
    ahead: VecDeque<Line>,
}

impl Page {
    pub fn of_file() -> Self {
        Self {
            is_file: true,
            ..Self::default()
        }
    }

    fn read(&mut self, lines: &mut Lines<'_>) -> Option<Line> {
        let mut passage = lines.next().or_else(|| self.blocks.unclosed())?;
        let is_blank = passage.content().is_empty();
        let is_after_blank = std::mem::replace(&mut self.is_after_blank, is_blank);
        let (mut prompt, mut is_item, mut indent) = (None, false, 0);
        if is_blank {
            self.above = if self.above == Above::Title {
                Above::Title
            } else {
                Above::Nothing
            };
        } else if !self.blocks.is_open() && plain::take(&mut passage) {
            self.above = Above::Equation;
            self.list.pass(0);
        } else if display::begins(&passage.text, lines) {
            passage = display::read(passage, lines);
            label::take(&mut passage, true);
        } else if passage.fault.is_none() {
            if let Some((rest, found)) = prompt::of(passage.content()) {
                prompt = Some(found);
                passage.hide(0..passage.span().end - rest.len());
            }
            self.blocks.hide(&mut passage);
            let content = passage.content();
            // On its own, `--x` is a polynomial.
            let is_signs =
                !self.is_file && content.starts_with("--") && !content.starts_with("-- ");
            if (comment::is_comment(content) && !is_signs)
                || comment::is_furniture(content)
                || (prompt::answer_sign(content) == Some(':')
                    && Shape::of(content) != Shape::Formula)
            {
                passage.hide(0..passage.code.len());
            }
            comment::hide_latex(&mut passage);
            indent = passage.span().start;
            if !passage.content().is_empty() {
                is_item = self.uncover(&mut passage, lines, prompt);
            }
        }
        Some(Line {
            passage,
            prompt,
            is_item,
            is_after_blank,
            indent,
        })
    }

    /// Hides the list number, the name and the comment. Tells whether the line is an item of a list.
    fn uncover(
        &mut self,
        passage: &mut Passage,
        lines: &mut Lines<'_>,
        prompt: Option<Prompt>,
    ) -> bool {
        let start = passage.span().start;
        // The rest of a wrapped item is indented further.
        let below = || {
            let mut below = (0..4).filter_map(|skipped| lines.peek(skipped).map(String::from));
            let is_level = |line: &String| line.len() - line.trim_start().len() <= start;
            below
                .find(|line| !scan::trim(line).is_empty() && is_level(line))
                .unwrap_or_default()
        };
        let is_item = matches!(prompt, None | Some(Prompt::Angle))
            && (self.list).take_mark(passage, self.above, self.is_file.then_some(below));
        comment::hide_after_semicolon(passage);
        label::take(passage, self.is_file);
        comment::hide_last(passage, self.is_file);
        if self.is_file {
            comment::hide_aside(passage);
        }
        self.above = match Shape::of(passage.content()) {
            Shape::Words | Shape::Name => Above::Title,
            _ if passage.is_heading => Above::Title,
            _ => Above::Equation,
        };
        is_item
    }

    /// The place among the lines ahead of the next that holds code.
    fn next_code(&mut self, lines: &mut Lines<'_>) -> Option<usize> {
        for place in 0..=MOST_SKIPPED {
            if place == self.ahead.len() {
                let line = self.read(lines)?;
                self.ahead.push_back(line);
            }
            let passage = &self.ahead[place].passage;
            if !passage.content().is_empty() || passage.fault.is_some() {
                return Some(place);
            }
        }
        None
    }

    /// Adds the lines that the formula of the first is wrapped onto.
    fn unwrap(&mut self, first: &mut Line, lines: &mut Lines<'_>) {
        let is_whole = |line: &Line| line.passage.is_plain && !line.passage.code.starts_with('-');
        if first.passage.is_plain
            && self
                .next_code(lines)
                .is_none_or(|place| is_whole(&self.ahead[place]))
        {
            return;
        }
        let head = Head::of(first.passage.content());
        let is_statement = !self.is_file
            || head.as_ref().is_some_and(|head| head.keyword.is_some())
            || (first.prompt == Some(Prompt::Angle) && head.is_some());
        let answer = first
            .prompt
            .map(|prompt| Answer::to(prompt, first.passage.content()));
        let is_answered = matches!(answer, Some(Answer::Paragraph { .. } | Answer::Macaulay2));
        let (mut depth, mut last) = (scan::depth(&first.passage.code), 0);
        while let Some(place) = self.next_code(lines) {
            let (passage, next) = (&mut first.passage, &self.ahead[place]);
            let (code, below) = (passage.content(), next.passage.content());
            let open = Open {
                code,
                last_line: &passage.text[last..],
                indent: first.indent,
                depth,
                has_head: head.is_some(),
                is_statement: is_statement || next.prompt == Some(Prompt::More),
            };
            let is_parted = self.ahead.range(..=place).any(|line| line.is_after_blank);
            let may_end = depth <= 0 && !open.is_unfinished();
            let is_other_voice = match next.prompt {
                None => is_answered && may_end,
                Some(Prompt::More) => false,
                Some(prompt) => prompt != Prompt::Angle || first.prompt != next.prompt,
            };
            let is_named = |head: Head| head.is_usual() || head.is_certain || self.is_file;
            let is_new = is_other_voice
                || next.is_item
                || next.passage.name.is_some()
                || next.passage.is_heading
                || (depth <= 0
                    && ((is_parted && self.is_file) || Head::of(below).is_some_and(is_named)))
                || (last == 0 && may_end && Shape::of(code) == Shape::Words);
            if last == 0 && !next.is_item && head::is_parametrisation(&[code, below]) {
                self.ahead
                    .drain(..=place)
                    .for_each(|line| passage.append(line.passage));
                passage.refuse(suspects::parametrisation(&passage.span()));
                break;
            }
            let link = if is_new {
                Link::Apart
            } else {
                open.link(below, next.indent)
            };
            match link {
                Link::Apart => break,
                Link::HardlyApart => {
                    let sentence =
                        "the line begins with a sign, and is read as an equation of its own";
                    let help = "to continue the line above, end that with the sign";
                    self.ahead[place]
                        .passage
                        .remarks
                        .push(Remark::new(sentence).suggest(help));
                    break;
                }
                Link::HardlyJoined if passage.remarks.len() < MOST_SKIPPED => {
                    let sentence = format!(
                        "line {} is read as the rest of this equation",
                        next.passage.line
                    );
                    let help = "put a blank line before an equation that begins with a sign";
                    passage.remarks.push(Remark::new(sentence).suggest(help));
                }
                Link::Unclear => {
                    let end = passage.span().end;
                    passage.refuse(mistake(
                        &(end - 1..end),
                        "an ambiguous comma at the end of a line, between two generators or two curves",
                        "put an ideal in brackets, and no comma between curves",
                    ));
                }
                Link::Joined | Link::HardlyJoined => {}
            }
            for line in self.ahead.drain(..=place) {
                // What is past the limit is refused, and need not be kept.
                if Limit::InputSize.check(passage.text.len()).is_ok() {
                    (depth, last) = (
                        depth + scan::depth(&line.passage.code),
                        passage.text.len() + 1,
                    );
                    passage.append(line.passage);
                }
            }
        }
    }

    pub fn next(&mut self, lines: &mut Lines<'_>) -> Option<Passage> {
        let mut line = loop {
            let line = self.ahead.pop_front().or_else(|| self.read(lines))?;
            if !line.passage.content().is_empty() || line.passage.fault.is_some() {
                break line;
            }
        };
        self.unwrap(&mut line, lines);
        let passage = &mut line.passage;
        if let Err(error) = Limit::InputSize.check(passage.text.len()) {
            passage.fault = Some(error);
        }
        let is_in_prose = |passage: &Passage| {
            line.is_item || passage.name.is_some() || Head::of(passage.content()).is_some()
        };
        if self.is_file
            && !passage.is_plain
            && passage.content().ends_with(',')
            && is_in_prose(passage)
        {
            let end = passage.span().end;
            passage.hide(end - 1..end);
        }
        passage.is_heading |= line.is_after_blank
            && self
                .ahead
                .front()
                .is_some_and(|next| next.is_item || next.passage.content().is_empty());
        passage.voice = match line.prompt {
            Some(prompt) if prompt != Prompt::Answer => {
                self.answer = Answer::to(prompt, passage.content());
                Voice::Typed
            }
            _ if self
                .answer
                .holds(&passage.text, passage.content(), line.is_after_blank) =>
            {
                Voice::Printed
            }
            _ => Voice::Page,
        };
        Some(line.passage)
    }
}
