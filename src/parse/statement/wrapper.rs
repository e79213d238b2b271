//! What stands around a formula and is no part of it: quotation marks, and the ring that it lies in.

use super::coefficients;
use crate::error::Result;
use crate::parse::formula::function::Function;
use crate::parse::formula::token::Span;
use crate::parse::scan::{self, Word};

/// The span without delimiters of mathematics mode, quotation marks and final punctuation.
pub(super) fn unquoted(text: &str, span: Span) -> Span {
    const PAIRS: [[&str; 2]; 8] = [
        ["$$", "$$"],
        ["$", "$"],
        ["\\(", "\\)"],
        ["\\[", "\\]"],
        ["\"", "\""],
        ["“", "”"],
        ["'", "'"],
        ["`", "`"],
    ];
    let stripped = |span: &Span, [open, close]: [&str; 2]| {
        let inner = text[span.clone()].strip_suffix(close)?.strip_prefix(open)?;
        let start = span.start + open.len();
        Some(scan::trimmed(text, start..start + inner.len()))
    };
    let unpunctuated = |span: Span| stripped(&span, ["", "."]).unwrap_or(span);
    let span = unpunctuated(scan::trimmed(text, span));
    (PAIRS.iter().find_map(|&pair| stripped(&span, pair))).map_or(span, unpunctuated)
}

/// The parts of a formula that describe its ring, as Sage, Magma and SymPy print them and as
/// mathematicians write them.
fn descriptions(code: &str) -> Vec<Span> {
    const AFTER: [&str; 9] = [
        " of Multivariate ",
        "\\in ",
        "\\in\\",
        "\\subset",
        "∈",
        "⊂",
        "⊆",
        " in ",
        " over ",
    ];
    let mut spans = Vec::from_iter(
        code.find(" defined by")
            .map(|at| 0..at + " defined by".len()),
    );
    let start = spans.first().map_or(0, |span| span.end);
    let is_ring = |at: &usize| {
        let rest = &code[*at..];
        let is_named = |word: Word<'_>| coefficients::is_field(word.name) || word.name == "Ring";
        rest.ends_with([']', '}']) && !rest.contains(['=', '+']) || scan::words(rest).any(is_named)
    };
    let ends = AFTER
        .iter()
        .filter_map(|mark| Some(start + code[start..].find(mark)?));
    spans.extend(ends.filter(is_ring).min().map(|at| at..code.len()));
    if let Some((inner, "")) = code.strip_prefix("Poly").and_then(scan::bracketed)
        && let [first, _, ..] = scan::split(inner, ',').as_slice()
    {
        spans.push(code.len() - 1 - inner.len() + first.end..code.len() - 1);
    }
    spans
}

/// The place of a word that names the ring or the space of what stands beside it, with the sign
/// between them: `ideal(R, ...)`, `[R | ...]`, `R!f`, `R*(x,y)` or `Curve(f, A)`.
fn ambient(word: Word<'_>, is_declared: bool, is_free: impl Fn() -> bool) -> Option<Span> {
    let (before, after) = (word.before.trim_end(), word.after.trim_start());
    let span = word.span();
    let with_next = span.start..span.end + word.after.len() - after.len() + 1;
    let opener = before.strip_suffix('(').map(str::trim_end);
    let caller = opener.and_then(|text| {
        text.rsplit(|c: char| !c.is_alphanumeric() && c != '_')
            .next()
    });
    let is_first_argument = caller
        .and_then(Function::named)
        .is_some_and(Function::is_constructor);
    match after.chars().next() {
        Some('|') if before.ends_with(['<', '[', '{']) => Some(with_next),
        Some('!') => Some(with_next),
        Some(',') if is_first_argument && (is_declared || is_free()) => Some(with_next),
        Some('(') if word.name == "QQ" => Some(span),
        Some('(')
            if is_first_argument
                && scan::lists("AffineSpace ProjectiveSpace Spec Proj", word.name) =>
        {
            let rest = scan::bracketed(after)?.1.trim_start().strip_prefix(',')?;
            Some(span.start..span.end + word.after.len() - rest.len())
        }
        Some('.') => None,
        _ if !is_declared => None,
        _ if before.ends_with(['*', ',']) && (after.is_empty() || after.starts_with(')')) => {
            Some(before.len() - 1..span.end)
        }
        Some('*') if !after.starts_with("**") => Some(with_next),
        None | Some('(') => Some(span),
        _ => None,
    }
}

/// The formula with spaces for its ring. The `ambients` were declared as rings or spaces, and the
/// `names` are anything else that is known.
pub(super) fn bare(formula: &str, ambients: &[String], names: &[String]) -> Result<String> {
    let mut code = formula.to_owned();
    if !formula.contains(|c: char| c.is_alphabetic() && c != 'x' && c != 'y') {
        return Ok(code);
    }
    let mut hidden = descriptions(formula);
    let modulus = scan::words(formula).find(|word| scan::lists("mod modulo pmod bmod", word.name));
    hidden.extend(modulus.map(|word| word.span()));
    let is_unknown = |word: &Word<'_>| names.iter().all(|name| name != word.name);
    let is_capital = |word: &Word<'_>| {
        word.name.len() <= 3
            && word
                .name
                .starts_with(['A', 'B', 'K', 'P', 'Q', 'R', 'S', 'T'])
    };
    // One such letter alone is a ring, and two are variables.
    let capitals = scan::words(formula)
        .filter(is_capital)
        .filter(is_unknown)
        .count();
    for word in scan::words(formula).filter(is_unknown) {
        let is_declared = ambients.iter().any(|name| name == word.name);
        hidden.extend(ambient(word, is_declared, || {
            capitals == 1 && is_capital(&word)
        }));
        let span = word.span();
        let inner = word.after.strip_prefix('{').map(scan::first_word);
        if let Some((name, rest)) = inner
            && word.is_latex()
            && rest.starts_with('}')
            && (scan::lists("mathrm operatorname", word.name) || name == "V")
        {
            let end = span.end + 1 + name.len();
            hidden.extend([span.start - 1..span.end + 1, end..end + 1]);
        }
    }
    for span in hidden {
        if let Some(error) = coefficients::refusal(&formula[span.clone()]) {
            return Err(error.at(scan::trimmed(formula, span)));
        }
        scan::hide(&mut code, span);
    }
    // Macaulay2's `ideal"x2,y3"`.
    let (word, rest) = scan::first_word(formula);
    if Function::named(word).is_some()
        && let Some(inner) = rest
            .trim_start()
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
    {
        code = format!("{}({inner})", &formula[..formula.len() - inner.len() - 2]);
    }
    Ok(code)
}
