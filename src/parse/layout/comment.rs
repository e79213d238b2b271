//! Comments. A system's own mark always begins one, and any other only where it can be no operator.

use crate::hint::Remark;
use crate::parse::formula::function::Function;
use crate::parse::formula::token::mistake;
use crate::parse::lexeme::{Class, lists};
use crate::parse::passage::Passage;
use crate::parse::run::Run;
use crate::parse::shape::{Shape, has_operator};
use crate::parse::system::System;

const MARKS: [&str; 4] = ["#", "//", "--", "%"];
const BLOCKS: [[&str; 2]; 3] = [["/*", "*/"], ["(*", "*)"], ["-*", "*-"]];

pub(super) fn is_comment(line: &str) -> bool {
    MARKS.iter().any(|mark| line.starts_with(mark))
}

/// The marks that stand in no string, each with its index.
fn marks(run: Run<'_>) -> impl Iterator<Item = (usize, &'static str)> {
    let mut is_quoted = false;
    run.lexemes
        .iter()
        .enumerate()
        .filter_map(move |(at, lexeme)| {
            let rest = (lexeme.class == Class::Sign).then(|| &run.text[lexeme.start..])?;
            is_quoted ^= rest.starts_with('"');
            let mark = MARKS.into_iter().find(|mark| rest.starts_with(mark))?;
            (!is_quoted).then_some((at, mark))
        })
}

/// Comments that have an end of their own, and so may run over several lines.
#[derive(Default)]
pub(super) struct Blocks {
    /// The mark that is awaited, and the number of the line that opened the comment.
    open: Option<(&'static str, usize)>,
}

impl Blocks {
    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    pub fn drop(&mut self, line: &mut Passage) {
        let Passage { text, lexemes, .. } = line;
        // Where the open comment ends, if there is one.
        let close = |open: &mut Option<(&str, usize)>, from: usize| {
            let Some((mate, _)) = *open else { return 0 };
            let end = text[from..].find(mate).inspect(|_| *open = None);
            end.map_or(text.len(), |end| from + end + 2)
        };
        let (mut end, mut is_in_comment) = (close(&mut self.open, 0), false);
        lexemes.retain(|lexeme| {
            let (before, rest) = text.split_at(lexeme.start);
            let is_apart = before.is_empty() || before.ends_with([' ', '\t', ';']);
            is_in_comment |= lexeme.start >= end && is_apart && is_comment(rest);
            // Only C's mark is sure to be no slip in a formula.
            if let Some([mark, mate]) = BLOCKS.into_iter().find(|block| rest.starts_with(block[0]))
                && lexeme.start >= end
                && is_apart
                && !is_in_comment
                && (mark != "-*" || before.is_empty())
            {
                self.open = Some((mate, line.line));
                end = close(&mut self.open, lexeme.start + 2);
            }
            lexeme.start >= end
        });
    }

    /// At the end of the lines, the refusal of a comment that has swallowed them.
    pub fn unclosed(&mut self) -> Option<Passage> {
        let (mark, line) = self.open.take()?;
        let help = format!("close it with `{mark}`");
        Some(Passage {
            line,
            fault: Some(mistake(&(0..0), "a comment that never ends", help)),
            ..Passage::default()
        })
    }
}

/// What stands before the first mark of any kind.
pub(super) fn before_marks(run: Run<'_>) -> Run<'_> {
    run.to(marks(run).next().map_or(run.len(), |mark| mark.0))
}

/// Drops a comment that has its system's own mark, or stands where a statement would begin.
pub(super) fn drop_sure(line: &mut Passage, is_typed: bool, is_file: bool) {
    let (run, [own, operators]) = (line.run(), line.system.marks());
    let is_sure = |&(at, mark): &(usize, &str)| match run.at(at.wrapping_sub(1)) {
        _ if line.system != System::Paper && lists(own, mark) => true,
        // On its own, `--x` is a polynomial, and Mathematica's `%` is the last result.
        "" if mark == "--" && !is_file => !run.is_joined(2),
        "" if mark == "%" => !(is_typed && lists(operators, mark)),
        before => matches!(before, "" | ";"),
    };
    let end = marks(run).find(is_sure).map_or(run.len(), |mark| mark.0);
    line.lexemes.truncate(end);
}

/// The first mark that may begin a comment after a formula, unless it is among these operators.
fn first_mark(run: Run<'_>, operators: &str) -> Option<usize> {
    let may_begin = |&(at, mark): &(usize, &str)| match mark {
        "#" => !(lists(operators, mark) && run.is_joined(at)),
        _ if lists(operators, mark) => false,
        "//" => !(run.is_joined(at) && run.is_joined(at + 1) && run.is(at + 1, Class::Number)),
        _ => !run.is_joined(at) && !run.is_joined(at + mark.len()),
    };
    Some(marks(run).find(may_begin)?.0)
}

pub(super) fn find(run: Run<'_>) -> Option<usize> {
    first_mark(run, "")
}

/// Drops the comment after a formula. A mark that is also an operator needs words after it.
pub(super) fn drop_last(line: &mut Passage, is_file: bool) {
    let run = line.run();
    let Some(at) = first_mark(run, line.system.marks()[1]) else {
        return;
    };
    let marks = run
        .from(at)
        .iter()
        .take_while(|sign| lists("/ // - %", sign));
    let comment = run.from(at + marks.count());
    let is_word = |(at, _)| Shape::of(comment.part(at, at + 1)) == Shape::Words;
    let has_words = Shape::of(comment).is_label()
        || (comment.source().contains(' ') && comment.words().any(is_word));
    if run.at(at) == "#" || has_words {
        line.lexemes.truncate(at);
    } else if is_file || run.at(at) != "-" {
        line.refuse(mistake(
            &run.span_of(at),
            "an ambiguous sign, which is an operator or begins a comment",
            "begin a comment after an equation with #",
        ));
    }
}

/// Drops words in brackets after a formula, as in `y^2-x^3 (a cusp)`.
pub(super) fn drop_aside(line: &mut Passage) {
    let run = line.run();
    let opens = |&at: &usize| run.at(at) == "(";
    let Some(at) = (0..run.len())
        .rfind(opens)
        .filter(|&at| run.last() == ")" && !run.is_joined(at))
    else {
        return;
    };
    let (formula, aside) = (run.to(at), run.inner(at + 1, 1));
    let is_called = (formula.words().last())
        .is_some_and(|(_, word)| word.len() > 2 || Function::named(word).is_some());
    if has_operator(formula.source())
        && formula.source().contains(['x', 'y'])
        && (formula.source()).ends_with(|c: char| c.is_alphanumeric() || ")}$`".contains(c))
        && !is_called
        && !aside.has("+ - / , )")
        && Shape::of(aside).is_label()
    {
        let remark = Remark::new("the words in brackets at the end are read as a comment");
        line.remarks.push(remark.suggest("write * before a factor"));
        line.lexemes.truncate(at);
    }
}
