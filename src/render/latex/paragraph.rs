//! Breaking LaTeX into lines.

use super::measure::{self, Atom, atoms, of_numerals};

const BREAK: &str = "\\allowbreak ";

/// Whole LaTeX, and the lines that it takes.
#[derive(Default)]
pub struct Part {
    pub latex: String,
    pub height: usize,
}

/// The end of a line in the text of its paragraph.
struct End {
    at: usize,
    is_math: bool,
}

/// Text in lines of some width. LaTeX may choose other breaks, but it needs no more lines.
#[derive(Default)]
pub struct Paragraph {
    latex: String,
    lines: Vec<End>,
    /// Whether a number or a word had to be broken.
    pub is_cramped: bool,
}

/// Whether a line may end after it.
fn ends_word(atom: &Atom<'_>) -> bool {
    match atom.is_math {
        true => matches!(atom.latex, "+" | "-" | "," | "=" | "<" | ":"),
        false => matches!(atom.latex, " " | "-"),
    }
}

impl Paragraph {
    pub fn new(latex: &str, width: f64) -> Self {
        let mut paragraph = Self::default();
        paragraph.set(latex, measure::width(latex), width);
        paragraph
    }

    /// Becomes the paragraph of a text that takes `wanted` on one line.
    pub fn set(&mut self, latex: &str, wanted: f64, width: f64) {
        self.clear();
        if wanted <= width {
            self.latex.push_str(latex);
        } else if measure::of_numbers(latex).is_none() || !self.set_numbers(latex, width) {
            self.clear();
            self.set_words(latex, width);
        }
        self.end_line(false);
    }

    fn clear(&mut self) {
        self.latex.clear();
        self.lines.clear();
        self.is_cramped = false;
    }

    fn end_line(&mut self, is_math: bool) {
        let at = self.latex.len();
        self.lines.push(End { at, is_math });
    }

    /// The same as [`Self::set_words`] for a list of numbers, unless one is too long for a line.
    fn set_numbers(&mut self, latex: &str, width: f64) -> bool {
        let (mut used, mut start) = (0.0, 0);
        let (mut digits, mut marks) = (0, 0);
        for (at, byte) in latex.bytes().enumerate() {
            if byte >= b'/' {
                digits += 1;
                continue;
            }
            marks += usize::from(byte != b'$');
            if byte == b',' || at + 1 == latex.len() {
                let needed = of_numerals(digits, marks);
                if needed > width {
                    return false;
                }
                if used + needed > width {
                    self.end_line(true);
                    used = 0.0;
                }
                used += needed;
                self.latex.push_str(&latex[start..=at]);
                if byte == b',' {
                    self.latex.push_str(BREAK);
                }
                (start, digits, marks) = (at + 1, 0, 0);
            }
        }
        true
    }

    fn set_words(&mut self, latex: &str, width: f64) {
        let (mut atoms, mut word) = (atoms(latex).peekable(), Vec::new());
        let (mut used, mut is_math) = (0.0, false);
        while let Some(atom) = atoms.next() {
            let is_last = ends_word(&atom) || atoms.peek().is_none();
            word.push(atom);
            if !is_last {
                continue;
            }
            let whole: f64 = word.iter().map(|atom| atom.width).sum();
            self.is_cramped |= whole > width;
            for (index, atom) in word.drain(..).enumerate() {
                let needed = if index == 0 && whole <= width {
                    whole
                } else {
                    atom.width
                };
                if used > 0.0 && used + needed > width {
                    self.end_line(is_math);
                    used = 0.0;
                }
                self.latex += atom.latex;
                if atom.is_math && atom.latex == "," {
                    self.latex += BREAK;
                }
                (used, is_math) = (used + atom.width, atom.is_math);
            }
        }
    }

    pub fn height(&self) -> usize {
        self.lines.len()
    }

    /// The lines in the part with this index, where each part has at most `height`.
    pub fn height_of_part(&self, index: usize, height: usize) -> usize {
        self.height().saturating_sub(index * height).min(height)
    }

    /// Adds that part, as whole LaTeX.
    pub fn push_part(&self, index: usize, height: usize, out: &mut String) {
        let Some(lines) = self.lines.chunks(height).nth(index) else {
            return;
        };
        let mut last = (index * height).checked_sub(1).map_or(
            &End {
                at: 0,
                is_math: false,
            },
            |k| &self.lines[k],
        );
        if last.is_math {
            out.push('$');
        }
        for (k, end) in lines.iter().enumerate() {
            if k > 0 && !out.ends_with(if last.is_math { BREAK } else { " " }) {
                out.push_str(BREAK);
            }
            out.push_str(&self.latex[last.at..end.at]);
            last = end;
        }
        if last.is_math {
            out.push_str("{}$");
        }
    }

    /// Parts of at most so many lines.
    pub fn parts(&self, height: usize) -> Vec<Part> {
        let part = |index: usize| {
            let mut latex = String::new();
            self.push_part(index, height, &mut latex);
            let height = self.height_of_part(index, height);
            Part { latex, height }
        };
        (0..self.height().div_ceil(height)).map(part).collect()
    }
}
