//! Lines that are no sheet: plain equations, lists, scripts and sessions.

use std::collections::VecDeque;

use super::comment::{self, Blocks};
use super::latex::{self, Display};
use super::lines::Lines;
use super::list::{Above, List};
use super::prompt::{self, Answer, Prompt};
use super::wrap::{Link, Open};
use super::{display, label, plain};
use crate::context::Limit;
use crate::hint::Remark;
use crate::parse::formula::suspects;
use crate::parse::formula::token::{Gap, mistake};
use crate::parse::lexeme::{is_blank, lists, trim};
use crate::parse::passage::{Passage, Voice};
use crate::parse::shape::Shape;
use crate::parse::statement::head::{self, Head};
use crate::parse::system::{Habit, System};

/// The blank lines and comments that may stand within one formula.
const MOST_SKIPPED: usize = 8;

/// A line with the lexemes of its code alone.
#[derive(Default)]
struct Line {
    passage: Passage,
    prompt: Option<Prompt>,
    is_item: bool,
    is_after_blank: bool,
    /// Where its text begins, after any prompt.
    indent: usize,
    /// The displayed equation and the row of it that it is in.
    row: Option<[usize; 2]>,
}

impl Line {
    fn is_empty(&self) -> bool {
        self.passage.lexemes.is_empty() && self.passage.fault.is_none()
    }
}

#[derive(Default)]
pub(super) struct Page {
    /// A file holds many curves, and any other text holds one.
    is_file: bool,
    /// Whose script it is, by the last ring.
    system: System,
    /// Whether a line has had one of Singular's types.
    has_types: bool,
    blocks: Blocks,
    display: Display,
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
        let passage = lines.next().or_else(|| self.blocks.unclosed())?;
        let is_blank = trim(&passage.text).is_empty();
        let mut line = Line {
            passage,
            is_after_blank: std::mem::replace(&mut self.is_after_blank, is_blank),
            ..Line::default()
        };
        let passage = &mut line.passage;
        if is_blank {
            self.display.close();
            if self.above != Above::Title {
                self.above = Above::Nothing;
            }
        } else if !self.blocks.is_open() && self.system == System::Paper && plain::take(passage) {
            (self.above, line.row) = (Above::Equation, self.display.row);
            self.list.pass(0);
        } else if display::begins(&passage.text, lines) {
            line.passage = display::read(line.passage, lines);
            label::take(&mut line.passage, true);
        } else if passage.fault.is_none() {
            self.uncover(&mut line, lines);
        }
        Some(line)
    }

    /// Whose line it is. A ring holds for the lines below too, a prompt only here, and a type of
    /// Singular for the lines with a semicolon.
    fn system(&mut self, passage: &Passage, prompted: Option<System>) -> System {
        let statements = comment::before_marks(passage.run()).split(";");
        if let Some(system) = statements.iter().rev().find_map(|&run| System::of(run)) {
            self.system = prompted.unwrap_or(system);
        }
        let is_typed = |&run| Head::of(run).is_some_and(|head| head.is_singular());
        let has_type = statements.iter().any(is_typed);
        self.has_types |= has_type;
        match prompted.unwrap_or(self.system) {
            System::Paper if has_type || (self.has_types && statements.len() > 1) => {
                System::Singular
            }
            system => system,
        }
    }

    /// Takes the prompt, the markup, the list number, the name and the comments off a line.
    fn uncover(&mut self, line: &mut Line, lines: &mut Lines<'_>) {
        let passage = &mut line.passage;
        let content = passage.text.trim_start_matches(is_blank);
        let found = prompt::of(content);
        let prompted = found.and_then(|_| prompt::system(content, self.system));
        let rest = found.map_or(content, |found| found.0);
        let is_type = prompt::answer_sign(rest) == Some(':');
        line.prompt = found.map(|found| found.1);
        passage.lex(passage.text.len() - rest.len()..passage.text.len());
        self.blocks.drop(passage);
        if latex::is_furniture(passage.run().source())
            || (is_type && Shape::of(passage.run()) != Shape::Formula)
        {
            passage.lexemes.clear();
        }
        passage.system = self.system(passage, prompted);
        comment::drop_sure(passage, line.prompt.is_some(), self.is_file);
        line.row = (self.display).read(passage.line, &passage.text, &mut passage.lexemes);
        line.indent = passage.run().span().start;
        if passage.lexemes.is_empty() {
            return;
        }
        // The rest of a wrapped item is indented further.
        let below = || {
            let mut below = (0..4).filter_map(|skipped| lines.peek(skipped).map(String::from));
            let is_level = |text: &String| text.len() - text.trim_start().len() <= line.indent;
            (below.find(|text| !trim(text).is_empty() && is_level(text))).unwrap_or_default()
        };
        // A script and a display have no lists, and their dashes are signs.
        let has_lists = passage.system == System::Paper && line.row.is_none();
        line.is_item = matches!(line.prompt, None | Some(Prompt::Angle))
            && (self.list).take_mark(
                passage,
                self.above,
                (self.is_file && has_lists).then_some(below),
            );
        label::take(passage, self.is_file);
        comment::drop_last(passage, self.is_file);
        if self.is_file {
            comment::drop_aside(passage);
        }
        self.above = match passage.is_heading || Shape::of(passage.run()).is_label() {
            true => Above::Title,
            false => Above::Equation,
        };
    }

    /// The place among the lines ahead of the next that holds code.
    fn next_code(&mut self, lines: &mut Lines<'_>) -> Option<usize> {
        for place in 0..=MOST_SKIPPED {
            if place == self.ahead.len() {
                let line = self.read(lines)?;
                self.ahead.push_back(line);
            }
            if !self.ahead[place].is_empty() {
                return Some(place);
            }
        }
        None
    }

    /// Adds the lines that the formula of the first is wrapped onto.
    fn unwrap(&mut self, first: &mut Line, lines: &mut Lines<'_>) {
        let is_whole = |line: &Line| {
            line.passage.is_plain && line.row.is_none() && !line.passage.text.starts_with('-')
        };
        if first.passage.is_plain
            && (self.next_code(lines)).is_none_or(|place| is_whole(&self.ahead[place]))
        {
            return;
        }
        let (run, system) = (first.passage.run(), first.passage.system);
        let head = Head::of(run.split(";").pop().unwrap_or(run)).or_else(|| Head::of(run));
        let is_terminated = head.is_some()
            && (system.has(Habit::EndsAtSemicolon) || first.prompt == Some(Prompt::Angle));
        let answer = first.prompt.map(|prompt| Answer::to(prompt, run));
        let is_answered = matches!(answer, Some(Answer::Paragraph { .. } | Answer::Macaulay2));
        let (mut depth, mut last, mut row) = (run.depth(), 0, first.row);
        while let Some(place) = self.next_code(lines) {
            let (passage, next) = (&mut first.passage, &self.ahead[place]);
            let (run, below) = (passage.run(), next.passage.run());
            let is_parted = self.ahead.range(..=place).any(|line| line.is_after_blank);
            let is_in_display = row
                .zip(next.row)
                .is_some_and(|(ours, theirs)| ours[0] == theirs[0]);
            let open = Open {
                run,
                width: passage.text.len() - last,
                indent: first.indent,
                depth,
                has_head: head.is_some(),
                is_statement: is_terminated || !self.is_file || next.prompt == Some(Prompt::More),
                is_framed: first.is_item || is_in_display,
                ends_at_line: system.has(Habit::EndsAtLine) && first.prompt.is_none(),
            };
            let may_end = depth <= 0 && !open.is_unfinished();
            let is_other_voice = match next.prompt {
                None => is_answered && may_end,
                Some(Prompt::More) => false,
                Some(prompt) => prompt != Prompt::Angle || first.prompt != next.prompt,
            };
            let is_named = |head: Head| {
                head.is_usual() || head.is_certain || self.is_file || system != System::Paper
            };
            let is_new = is_other_voice
                || (row.is_some()
                    && !is_in_display
                    && (may_end || (depth <= 0 && run.last() == ",")))
                || next.is_item
                || next.passage.name.is_some()
                || next.passage.is_heading
                || (depth <= 0
                    && ((is_parted && self.is_file && !is_terminated)
                        || Head::of(below).is_some_and(is_named)))
                || (last == 0 && may_end && Shape::of(run) == Shape::Words);
            let is_one_row = row.is_some() && row == next.row && run.last() != ";";
            let is_parametrised =
                last == 0 && !next.is_item && head::is_parametrisation([run, below]);
            let link = match (is_parametrised, is_new) {
                (false, true) => Link::Apart,
                (false, false) if !is_one_row => open.link(below, next.indent),
                _ => Link::Joined,
            };
            let is_escaped = run.last() == "\\";
            let gap = if is_one_row && lists("( [ {", below.at(0)) {
                Gap::Space
            } else {
                Gap::Line
            };
            let (end, number) = (run.span_of(run.len().saturating_sub(1)), next.passage.line);
            match link {
                Link::Apart => break,
                Link::HardlyApart => {
                    let remark = Remark::new("the line begins with a sign, and is read as an equation of its own");
                    let help = "to continue the line above, end that with the sign";
                    self.ahead[place].passage.remarks.push(remark.suggest(help));
                    break;
                }
                Link::HardlyJoined if passage.remarks.len() < MOST_SKIPPED => {
                    let remark = Remark::new(format!("line {number} is read as the rest of this equation"));
                    let help = "put a blank line before an equation that begins with a sign";
                    passage.remarks.push(remark.suggest(help));
                }
                Link::Unclear => passage.refuse(mistake(
                    &end,
                    "an ambiguous comma at the end of a line, between two generators or two curves",
                    "put an ideal in brackets, and no comma between curves",
                )),
                Link::Broken => passage.refuse(mistake(
                    &end,
                    format!("a statement that {system} ends here, though the next line begins with a sign"),
                    "end this line with the sign, or put the formula in brackets",
                )),
                Link::Joined | Link::HardlyJoined => {}
            }
            passage.lexemes.pop_if(|_| is_escaped);
            for line in self.ahead.drain(..=place) {
                // What is past the limit is refused, and need not be kept.
                if Limit::InputSize.check(passage.text.len()).is_ok() {
                    depth += line.passage.run().depth();
                    (last, row) = (passage.text.len() + 1, line.row);
                    passage.append(line.passage, gap);
                }
            }
            if is_parametrised {
                return passage.refuse(suspects::parametrisation(&passage.run().span()));
            }
        }
    }

    pub fn next(&mut self, lines: &mut Lines<'_>) -> Option<Passage> {
        let mut line = Line::default();
        while line.is_empty() {
            line = self.ahead.pop_front().or_else(|| self.read(lines))?;
        }
        self.unwrap(&mut line, lines);
        let passage = &mut line.passage;
        if let Err(error) = Limit::InputSize.check(passage.text.len()) {
            passage.fault = Some(error);
        }
        // A comma after a formula in a sentence or a display is punctuation.
        let is_in_prose =
            || line.is_item || passage.name.is_some() || Head::of(passage.run()).is_some();
        if passage.run().last() == "," && (line.row.is_some() || (self.is_file && is_in_prose())) {
            passage.lexemes.pop();
        }
        passage.is_heading |= line.is_after_blank
            && (self.ahead.front()).is_some_and(|next| next.is_item || next.is_empty());
        let holds = |answer: &mut Answer, line: &Line| {
            line.prompt.is_none_or(|prompt| prompt == Prompt::Answer)
                && answer.holds(&line.passage.text, line.passage.run(), line.is_after_blank)
        };
        if let Some(prompt) = line.prompt.filter(|&prompt| prompt != Prompt::Answer) {
            self.answer = Answer::to(prompt, line.passage.run());
            let next = self.ahead.iter().find(|next| !next.is_empty());
            let is_answered = next.is_some_and(|next| holds(&mut self.answer.clone(), next));
            line.passage.voice = if is_answered {
                Voice::Answered
            } else {
                Voice::Typed
            };
        } else if holds(&mut self.answer, &line) {
            line.passage.voice = Voice::Printed;
        }
        Some(line.passage)
    }
}
