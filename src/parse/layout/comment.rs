//! Comments, and the parts of a LaTeX or Markdown page that hold no mathematics.

use crate::hint::Remark;
use crate::parse::formula::function::Function;
use crate::parse::formula::token::mistake;
use crate::parse::passage::Passage;
use crate::parse::scan;
use crate::parse::shape::{Shape, has_operator};

const MARKS: [&str; 4] = ["#", "//", "--", "%"];
const BLOCKS: [[&str; 2]; 3] = [["/*", "*/"], ["(*", "*)"], ["-*", "*-"]];

pub(super) fn is_comment(line: &str) -> bool {
    MARKS.iter().any(|mark| line.starts_with(mark))
}

/// Whether a line is a rule, a fence, or LaTeX that opens or closes something.
pub(super) fn is_furniture(line: &str) -> bool {
    const COMMANDS: &str = "hline toprule midrule bottomrule centering documentclass usepackage \
        section subsection caption";
    let command = line.strip_prefix('\\').map(|rest| scan::first_word(rest).0);
    command.is_some_and(|name| scan::lists(COMMANDS, name))
        || line.starts_with("```")
        || matches!(line, "$$" | "\\[" | "\\]")
        || (line.len() > 2 && line.chars().all(|c| "-=_*~|:+ ".contains(c)))
}

/// Hides the LaTeX that aligns, numbers and ends a line.
pub(super) fn hide_latex(line: &mut Passage) {
    if !line.code.contains(['\\', '&']) {
        return;
    }
    let mut hidden = Vec::new();
    for word in scan::words(&line.code).filter(scan::Word::is_latex) {
        let arguments = match word.name {
            "begin" if word.after.starts_with("{tabular}") || word.after.starts_with("{array}") => {
                2
            }
            "begin" | "end" | "label" | "tag" => 1,
            "nonumber" | "notag" | "hline" | "quad" | "qquad" => 0,
            _ => continue,
        };
        let rest = (0..arguments).try_fold(word.after, |rest, _| Some(scan::bracketed(rest)?.1));
        let Some(rest) = rest else { break };
        hidden.push(word.span().start - 1..line.code.len() - rest.len());
    }
    let start = line.span().start;
    for (at, _) in line.code.match_indices('&') {
        let (before, after) = (line.code[..at].trim_end(), line.code[at + 1..].trim_start());
        if at == start || before.ends_with('=') || after.starts_with('=') || after.starts_with(":=")
        {
            hidden.push(at..at + 1);
        }
    }
    let mut end = 0;
    hidden.sort_by_key(|span| span.start);
    for span in hidden {
        if span.start >= end {
            end = span.end;
            line.hide(span);
        }
    }
    if line.content().ends_with("\\\\") {
        let end = line.span().end;
        line.hide(end - 2..end);
    }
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

    pub fn hide(&mut self, line: &mut Passage) {
        if self.open.is_none() && is_comment(line.content()) {
            return;
        }
        let mut from = 0;
        loop {
            let start = match self.open {
                Some(_) => from,
                None => {
                    let code = line.code.as_bytes();
                    let opens = |(at, _): (usize, &str)| {
                        let at = (from + at).checked_sub(1)?;
                        let block = BLOCKS
                            .iter()
                            .find(|b| code[at..].starts_with(b[0].as_bytes()))?;
                        // Only C's mark is sure to be no slip in a formula.
                        let is_apart = |byte: &u8| byte.is_ascii_whitespace() || *byte == b';';
                        let is_alone =
                            code[..at].last().is_none_or(is_apart) && (block[0] != "-*" || at == 0);
                        (is_alone && at >= from).then_some((at, block[1]))
                    };
                    let Some((at, end)) = line.code[from..].match_indices('*').find_map(opens)
                    else {
                        return;
                    };
                    (self.open, from) = (Some((end, line.line)), at + 2);
                    at
                }
            };
            let end = self.open.and_then(|(mark, _)| line.code[from..].find(mark));
            from = end.map_or(line.code.len(), |end| from + end + 2);
            line.hide(start..from);
            if end.is_none() {
                return;
            }
            self.open = None;
        }
    }

    /// At the end of the lines, the refusal of a comment that has swallowed them.
    pub fn unclosed(&mut self) -> Option<Passage> {
        let (mark, line) = self.open.take()?;
        let mut passage = Passage::new(line, String::new());
        let help = format!("close it with `{mark}`");
        passage.refuse(mistake(&(0..0), "a comment that never ends", help));
        Some(passage)
    }
}

/// Hides a comment that follows a semicolon, where no mark can be an operator.
pub(super) fn hide_after_semicolon(line: &mut Passage) {
    let mut ends = line.code.match_indices(';').map(|found| found.0 + 1);
    if let Some(end) = ends.find(|&end| is_comment(line.code[end..].trim_start())) {
        line.hide(end..line.code.len());
    }
}

/// Where the first mark stands that may begin a comment after a formula.
pub(super) fn find(text: &str) -> Option<usize> {
    let is_fraction = |at: usize| {
        text[at + 2..].starts_with(|c: char| c.is_ascii_digit()) && !text[..at].ends_with(' ')
    };
    let slashes = text
        .match_indices("//")
        .map(|found| found.0)
        .find(|&at| !is_fraction(at));
    let others = ["#", " -- ", " % "].map(|mark| text.find(mark));
    others.into_iter().chain([slashes]).flatten().min()
}

/// Hides the comment after a formula. A mark that is also an operator needs words after it.
pub(super) fn hide_last(line: &mut Passage, is_file: bool) {
    let Some(at) = find(&line.code) else {
        return;
    };
    let comment = &line.code[at..];
    let has_words = Shape::of(comment.trim_start_matches([' ', '/', '-', '%'])).is_label()
        || (comment.matches(' ').count() > 2
            && scan::words(comment)
                .any(|word| Shape::of(word.name) == Shape::Words && !word.is_latex()));
    if comment.starts_with('#') || has_words {
        line.hide(at..line.code.len());
    } else if is_file || !comment.starts_with(" --") {
        line.refuse(mistake(
            &(at..at + 2),
            "an ambiguous sign, which is an operator or begins a comment",
            "begin a comment after an equation with #",
        ));
    }
}

/// Hides words in brackets after a formula, as in `y^2-x^3 (a cusp)`.
pub(super) fn hide_aside(line: &mut Passage) {
    let span = line.span();
    let parts = (line.content().strip_suffix(')')).and_then(|code| code.rsplit_once(" ("));
    let Some((formula, aside)) = parts else {
        return;
    };
    let is_called = scan::words(formula)
        .last()
        .is_some_and(|word| word.name.len() > 2 || Function::named(word.name).is_some());
    if has_operator(formula)
        && formula.contains(['x', 'y'])
        && formula
            .trim_end()
            .ends_with(|c: char| c.is_alphanumeric() || ")}$`".contains(c))
        && !is_called
        && !aside.contains(['+', '-', '−', '/', ',', '(', ')'])
        && Shape::of(aside).is_label()
    {
        let start = span.start + formula.len();
        let remark = Remark::new("the words in brackets at the end are read as a comment");
        line.remarks.push(remark.suggest("write * before a factor"));
        line.hide(start..span.end);
    }
}
