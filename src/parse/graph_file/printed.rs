//! An intersection matrix as people and their systems print it, perhaps with F.
//!
//! The text is cut into blocks of numbers, each under the name before it. Brackets and line ends
//! give a block its rows. The block with negative entries is the matrix.

use std::io::Read;

use super::block::Block;
use crate::context::{self, Limit};
use crate::error::{Error, Result};
use crate::parse::constant::parse_rational;
use crate::parse::decode;
use crate::parse::graph_keys::{Keys, List, Values};

const HELP: &str = r#"a graph file is an intersection matrix, or JSON such as {"self_intersections": [-2, -1], "edges": [[1, 2]], "F": [1, 2]}"#;

/// The blocks of a text, as they are gathered.
#[derive(Default)]
struct Blocks {
    done: Vec<Block>,
    current: Block,
    depth: usize,
    /// Whether a number was the last thing on this line, so that a word would be in its row.
    is_in_row: bool,
}

impl Blocks {
    fn finish(&mut self) -> Result<()> {
        let block = std::mem::take(&mut self.current);
        if !block.is_empty() && !self.done.last_mut().is_some_and(|last| last.absorb(&block)) {
            self.done.push(block);
        }
        Limit::Nesting.check(self.done.len())
    }

    fn mark(&mut self, mark: char) {
        match mark {
            '(' | '[' | '{' => self.depth += 1,
            ')' | ']' | '}' => {
                self.depth = self.depth.saturating_sub(1);
                self.current.end_group();
            }
            ';' | '\n' => self.current.end_line(),
            '=' => self.current.assign(),
            _ => return,
        }
        self.is_in_row = false;
    }

    fn word(&mut self, word: &str, line: usize) -> Result<()> {
        let digits = word.trim_start_matches(['+', '-', '−', '–']);
        if digits.starts_with(|c: char| c.is_ascii_digit())
            && digits
                .chars()
                .all(|c| c.is_ascii_digit() || "./".contains(c))
        {
            self.is_in_row = true;
            let value = (word != "0").then(|| parse_rational(word)).transpose()?;
            return self
                .current
                .push(value.unwrap_or_default(), self.depth, line);
        }
        if !self.current.is_empty() {
            let closes = word.starts_with("\\end") || word.starts_with("\\right");
            if (self.is_in_row || self.depth > 0) && !closes {
                let word: String = word.chars().take(20).collect();
                return Err(
                    Error::input(format!("`{word}` stands among the numbers of a matrix"))
                        .suggest("write every entry as an integer"),
                );
            }
            self.finish()?;
        }
        self.current.name(word);
        Ok(())
    }

    fn line(&mut self, line: &str, number: usize) -> Result<()> {
        let is_mark = |c: char| c.is_whitespace() || "()[]{}|,;&=\"$\u{1a}".contains(c);
        // Where nothing else parts the numbers, a semicolon is that of a sheet, and ends no row.
        let is_sheet = !line.trim_end().contains([',', ' ', '\t', '&', '=']);
        let line = line.replace(';', if is_sheet { "," } else { ";" });
        let line = line.replace("\\\\", ";").replace(":=", "=") + "\n";
        for piece in line.split_inclusive(is_mark) {
            let word = piece.trim_end_matches(is_mark);
            if !word.is_empty() {
                self.word(word, number)?;
            }
            piece[word.len()..].chars().for_each(|mark| self.mark(mark));
        }
        context::check()
    }
}

/// Whether Macaulay2 tells the class of an output here, as in `o3 : Matrix ZZ  <--- ZZ`.
fn is_class(line: &str) -> bool {
    let after = line.trim_start().strip_prefix('o');
    after.is_some_and(|rest| {
        let tail = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        tail.len() < rest.len() && tail.starts_with(" :")
    })
}

/// A line without its comment, or the prompt that continues a statement.
fn content(line: &str) -> &str {
    let comment = ["--", "//", "#", "%"]
        .iter()
        .filter_map(|mark| line.find(mark));
    let line = line[..comment.min().unwrap_or(line.len())].trim_start();
    let prompt = ["....:", "...:", "> ", ". "]
        .iter()
        .find_map(|prompt| line.strip_prefix(prompt));
    prompt.unwrap_or(line)
}

fn blocks(text: &str) -> Result<Vec<Block>> {
    let (text, mut blocks) = (text.replace("\r\n", "\n"), Blocks::default());
    let mut lines = text.split(['\n', '\r']).zip(1..).peekable();
    while let Some((line, number)) = lines.next() {
        // The exponents of a class stand on the line above it.
        let is_raised = line.starts_with(' ')
            && line.chars().all(|c| c == ' ' || c.is_ascii_digit())
            && lines.peek().is_some_and(|next| is_class(next.0));
        if !is_raised && !is_class(line) {
            let outcome = blocks.line(content(line), number);
            outcome.map_err(|error| error.at_position(number, 1))?;
        }
    }
    blocks.finish()?;
    Ok(blocks.done)
}

pub(super) fn keys(file: impl Read) -> Result<Keys> {
    let mut bytes = Vec::new();
    let outcome = file
        .take(Limit::GraphSize.most() + 1)
        .read_to_end(&mut bytes);
    Limit::GraphSize.check(outcome.map_err(|error| decode::unreadable(&error))?)?;
    let text = decode::text(bytes);
    if ["\"self_intersections\"", "\"matrix\""]
        .iter()
        .any(|key| text.contains(key))
    {
        return Err(
            Error::input("not a graph file: something stands before the `{` of its JSON")
                .suggest("JSON has no comments or titles; keep one object in the file")
                .at_position(1, 1),
        );
    }
    let blocks = blocks(&text)?;
    let values = blocks
        .iter()
        .find(|block| block.is_called(&["f", "values", "divisor"]));
    let is_matrix =
        |block: &&Block| block.has_negative() && values.is_none_or(|f| !f.repeats(block));
    let matrix = blocks.iter().find(is_matrix).ok_or_else(|| {
        Error::input("not a graph file: it has no negative self-intersection").suggest(HELP)
    })?;
    // A system may print again what was typed.
    let is_known =
        |block: &&Block| matrix.repeats(block) || values.is_some_and(|f| f.repeats(block));
    if let Some(stray) = blocks.iter().find(|block| !is_known(block)) {
        return Err(stray
            .refusal("these numbers are neither the intersection matrix nor F")
            .suggest("keep one matrix in the file, and name the values as in F = [1, 2]"));
    }
    Ok(Keys {
        matrix: Some(List(matrix.rows()?)),
        divisor: values.map(Block::values).transpose()?.map(Values::listed),
        ..Keys::default()
    })
}
