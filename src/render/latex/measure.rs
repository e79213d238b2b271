//! The room that our LaTeX takes, in points of 10 pt Computer Modern. Estimates err on the wide side.

/// The text block of a default `article`. We leave room for a space after a table.
pub const LINE_WIDTH: f64 = 345.0;
pub const PAGE_WIDTH: f64 = LINE_WIDTH - 4.0;
/// It holds this many lines of formulas.
pub const PAGE_LINES: usize = 38;

/// A character, a command or a group, with its index and exponent. No line ends inside one.
pub(super) struct Atom<'a> {
    pub latex: &'a str,
    pub width: f64,
    /// Whether mathematics mode holds after it.
    pub is_math: bool,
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

pub(super) fn atoms(mut latex: &str) -> impl Iterator<Item = Atom<'_>> {
    let mut is_math = false;
    std::iter::from_fn(move || {
        let next = (!latex.is_empty()).then(|| atom(latex, is_math))?;
        (latex, is_math) = (&latex[next.latex.len()..], next.is_math);
        Some(next)
    })
}

/// The width of so many digits and so many commas or brackets.
#[inline]
pub(super) fn of_numerals(digits: usize, marks: usize) -> f64 {
    digits as f64 * character('0', true) + marks as f64 * character(',', true)
}

/// The width of a formula that is a number, a fraction or a list of them, as most of a long table is.
pub(super) fn of_numbers(latex: &str) -> Option<f64> {
    let inner = latex.strip_prefix('$')?.strip_suffix('$')?.as_bytes();
    let (mut digits, mut marks) = (0, 0);
    // Counts that fit a byte are added many at a time.
    for chunk in inner.chunks(224) {
        let mut counts = [0u8; 2];
        for byte in chunk {
            counts[0] = counts[0].wrapping_add(matches!(byte, b'/'..=b'9').into());
            counts[1] = counts[1]
                .wrapping_add(u8::from(*byte == b',') | u8::from(matches!(byte, b'('..=b')')));
        }
        (digits, marks) = (
            digits + usize::from(counts[0]),
            marks + usize::from(counts[1]),
        );
    }
    (digits + marks == inner.len()).then(|| of_numerals(digits, marks))
}

/// The width on one line.
pub fn width(latex: &str) -> f64 {
    of_numbers(latex).unwrap_or_else(|| atoms(latex).map(|atom| atom.width).sum())
}
