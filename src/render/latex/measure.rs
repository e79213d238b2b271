//! The room that our LaTeX takes, in points of 10 pt Computer Modern. Estimates err on the wide side.

/// The text block of a default `article` is 345 pt wide, and holds this many lines of formulas.
pub const PAGE_WIDTH: f64 = 343.0;
pub const PAGE_LINES: usize = 38;

/// A character, a command or a group, with its index and exponent. No line ends inside one.
struct Atom<'a> {
    latex: &'a str,
    width: f64,
    /// Whether mathematics mode holds after it.
    is_math: bool,
}

fn character(c: char, is_math: bool) -> f64 {
    match c {
        '{' | '}' | '$' => 0.0,
        '^' | '_' => 0.5,
        ' ' if is_math => 0.0,
        '+' | '-' | '=' | '<' | ':' | '*' if is_math => 13.4,
        '0'..='9' | '/' => 5.01,
        ' ' | ',' | '.' | ':' | ';' | '(' | ')' | '-' => 4.5,
        'f' | 'i' | 'j' | 'l' | 'r' | 's' | 't' if !is_math => 4.0,
        'm' | 'w' => 8.8,
        'a'..='z' => 6.0,
        'M' | 'W' | 'Æ' => 10.9,
        _ => 9.2,
    }
}

fn atom(latex: &str, mut is_math: bool) -> Atom<'_> {
    const SCRIPT: f64 = 0.84;
    // Most of a long table is the numbers of divisors.
    if let [first @ (b'0'..=b'9' | b','), b'0'..=b'9' | b',', ..] = *latex.as_bytes() {
        let (latex, width) = (&latex[..1], character(first.into(), is_math));
        return Atom {
            latex,
            width,
            is_math,
        };
    }
    let (mut rest, mut width, mut depth, mut scale) = (latex, 0.0, 0usize, 1.0);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let mut takes_argument = matches!(c, '^' | '_');
        match c {
            '\\' => {
                let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
                let word;
                (word, rest) = rest.split_at(letters.max(1));
                takes_argument = ["frac", "mbox", "tilde", "widetilde", "hat", "bar"]
                    .contains(&word)
                    || rest.starts_with('{');
                width += if takes_argument { 4.0 } else { 10.0 };
                if letters > 0 {
                    rest = rest.trim_start_matches(' ');
                }
            }
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            '$' => is_math = !is_math,
            '^' | '_' => scale = SCRIPT,
            _ => width += scale * character(c, is_math),
        }
        // A fraction has two groups, and an empty group carries the rest of a long script.
        let goes_on = rest.starts_with(['^', '_'])
            || (c == '}' && is_math && rest.starts_with('{') && !rest.starts_with("{}"));
        let is_at_dollar = is_math && (c == '$' || rest.starts_with('$'));
        if depth == 0 && !takes_argument && !goes_on && !is_at_dollar {
            break;
        }
    }
    Atom {
        latex: &latex[..latex.len() - rest.len()],
        width,
        is_math,
    }
}

fn atoms(mut latex: &str) -> impl Iterator<Item = Atom<'_>> {
    let mut is_math = false;
    std::iter::from_fn(move || {
        let next = (!latex.is_empty()).then(|| atom(latex, is_math))?;
        (latex, is_math) = (&latex[next.latex.len()..], next.is_math);
        Some(next)
    })
}

/// Whether a line may end after it.
fn ends_word(atom: &Atom<'_>) -> bool {
    match atom.is_math {
        true => matches!(atom.latex, "+" | "-" | "," | "=" | "<" | ":"),
        false => matches!(atom.latex, " " | "-"),
    }
}

/// The width on one line.
pub fn width(latex: &str) -> f64 {
    atoms(latex).map(|atom| atom.width).sum()
}

#[derive(Default)]
struct Line {
    latex: String,
    width: f64,
    ends_in_math: bool,
}

/// Text in lines of some width. LaTeX may choose other breaks, but it needs no more lines.
pub struct Paragraph {
    lines: Vec<Line>,
    /// Whether a number or a word had to be broken.
    pub is_cramped: bool,
}

impl Paragraph {
    pub fn new(latex: &str, width: f64) -> Self {
        if self::width(latex) <= width {
            let lines = vec![Line {
                latex: latex.into(),
                ..Line::default()
            }];
            return Self {
                lines,
                is_cramped: false,
            };
        }
        let (mut lines, mut line, mut is_cramped) = (Vec::new(), Line::default(), false);
        let (mut atoms, mut word) = (atoms(latex).peekable(), Vec::new());
        while let Some(atom) = atoms.next() {
            let is_last = ends_word(&atom) || atoms.peek().is_none();
            word.push(atom);
            if !is_last {
                continue;
            }
            let whole: f64 = word.iter().map(|atom| atom.width).sum();
            is_cramped |= whole > width;
            for (index, atom) in word.drain(..).enumerate() {
                let needed = if index == 0 && whole <= width {
                    whole
                } else {
                    atom.width
                };
                if line.width > 0.0 && line.width + needed > width {
                    lines.push(std::mem::take(&mut line));
                }
                line.latex += atom.latex;
                if atom.is_math && atom.latex == "," {
                    line.latex += BREAK;
                }
                (line.width, line.ends_in_math) = (line.width + atom.width, atom.is_math);
            }
        }
        lines.push(line);
        Self { lines, is_cramped }
    }

    pub fn height(&self) -> usize {
        self.lines.len()
    }

    /// Parts of at most so many lines. Each is whole LaTeX.
    pub fn parts(&self, height: usize) -> Vec<Part> {
        let mut is_math = false;
        let part = |lines: &[Line]| {
            let mut latex = String::from(if is_math { "$" } else { "" });
            for (index, line) in lines.iter().enumerate() {
                let may_break = latex.ends_with(if is_math { BREAK } else { " " });
                if index > 0 && !may_break {
                    latex += BREAK;
                }
                latex += &line.latex;
                is_math = line.ends_in_math;
            }
            latex += if is_math { "{}$" } else { "" };
            Part {
                latex,
                height: lines.len(),
            }
        };
        self.lines.chunks(height).map(part).collect()
    }
}

const BREAK: &str = "\\allowbreak ";

pub struct Part {
    pub latex: String,
    pub height: usize,
}
