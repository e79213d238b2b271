//! Formulas as Macaulay2 and Maple display them, with the exponents on a line of their own.

use super::lines::Lines;
use crate::parse::formula::token::{Gap, mistake};
use crate::parse::passage::Passage;

fn is_digits(line: &str) -> bool {
    let line = line.trim();
    !line.is_empty()
        && line
            .bytes()
            .all(|byte| byte.is_ascii_digit() || byte == b' ')
}

/// The rule between two parts of a display that is too wide.
fn is_rule(line: &str) -> bool {
    line.starts_with(' ') && line.trim().len() > 9 && line.trim().bytes().all(|byte| byte == b'-')
}

/// The base line with each exponent in the gap under it, which makes Singular's short notation.
fn lowered(exponents: &str, base: &str) -> Option<String> {
    let mut merged = Vec::from(base.trim_end());
    merged.resize(merged.len().max(exponents.trim_end().len()), b' ');
    for (at, digit) in exponents
        .bytes()
        .enumerate()
        .filter(|found| found.1.is_ascii_digit())
    {
        let follows_digit = exponents.as_bytes()[..at]
            .last()
            .is_some_and(u8::is_ascii_digit);
        let follows_letter = merged[..at].last().is_some_and(u8::is_ascii_alphabetic);
        if merged[at] != b' ' || !(follows_digit || follows_letter) {
            return None;
        }
        merged[at] = digit;
    }
    String::from_utf8(merged).ok().filter(|_| base.is_ascii())
}

/// Whether a line holds the exponents of the next.
pub(super) fn begins(line: &str, lines: &mut Lines<'_>) -> bool {
    is_digits(line)
        && lines.peek(0).is_some_and(|base| {
            let has_gap = |w: &[u8]| w[0].is_ascii_alphabetic() && w[1..] == *b"  ";
            base.contains(char::is_alphabetic)
                && !base.contains(['^', '#'])
                && (line.trim().contains(' ')
                    || base.as_bytes().windows(3).any(has_gap)
                    || (line.starts_with(' ')
                        && (lowered(line, base).is_some()
                            || base
                                .get(line.trim_end().len() - 1..)
                                .is_some_and(|under| under.starts_with('-')))))
        })
}

/// The whole display that begins with this line. One with fractions, indices or several parts is refused.
pub(super) fn read(mut display: Passage, lines: &mut Lines<'_>) -> Passage {
    const MOST_LINES: usize = 1000;
    let Some(mut base) = lines.next() else {
        return display;
    };
    base.lex(0..base.text.len());
    let first = base.run().span_of(0);
    let mut merged = lowered(&display.text, &base.text);
    if let Some(code) =
        merged.take_if(|_| !lines.peek(0).is_some_and(|l| is_digits(l) || is_rule(l)))
    {
        base.text = code;
        base.lex(0..base.text.len());
        display.append(base, Gap::None);
        return display;
    }
    base.refuse(mistake(
        &first,
        "a new line under what looks like exponents",
        "paste the output of toString in Macaulay2, lprint in Maple, or InputForm in Mathematica",
    ));
    display.append(base, Gap::None);
    let mut is_open = false;
    for _ in 0..MOST_LINES {
        let Some(next) = lines.peek(0) else { break };
        let is_above = is_open && is_digits(next);
        if !(is_digits(next) || is_rule(next) || is_open) {
            break;
        }
        is_open = is_rule(next) || is_above;
        display.append(lines.next().unwrap_or_default(), Gap::Line);
    }
    display
}
