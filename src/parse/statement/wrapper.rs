//! What stands around a formula and is no part of it: quotation marks, and the ring that it lies in.

use super::{coefficients, head};
use crate::error::Result;
use crate::parse::formula::function::Function;
use crate::parse::formula::token::Span;
use crate::parse::formula::word::is_coordinate;
use crate::parse::scan::{self, Word};
use crate::parse::shape::has_operator;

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

/// What stands before the equation in `{(x,y) ∈ ℂ² : y² = x³}`.
fn points_of_set(code: &str) -> Option<Span> {
    let inner = code.trim_start_matches('\\').strip_prefix('{')?;
    let (point, rest) = scan::bracketed(inner)?;
    let ends = [":", "|", "\\mid", "\\colon"].map(|sign| Some(rest.find(sign)? + sign.len()));
    let end = code.len() - rest.len() + ends.into_iter().flatten().min()?;
    // Any other order would be lost.
    let names = scan::parts(point, ',');
    (names.is_sorted() && names.iter().all(|name| scan::is_name(name)))
        .then_some(code.len() - inner.len()..end)
}

/// The place of `vars R`, `gens(R)` or `R.gens()`, if it begins with this word.
fn variables_of_ring(word: Word<'_>, ambients: &[String]) -> Option<Span> {
    let is_ring = |name: &str| ambients.iter().any(|ring| ring == name);
    let rest = if is_ring(word.name) {
        word.after.strip_prefix(".gens()")?
    } else if matches!(word.name, "vars" | "gens") {
        let (ring, rest) = scan::bracketed(word.after)
            .unwrap_or_else(|| scan::first_word(word.after.trim_start()));
        (is_ring(ring) || (word.name == "vars" && scan::is_name(ring))).then_some(rest)?
    } else {
        return None;
    };
    Some(word.span().start..word.span().end + word.after.len() - rest.len())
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
    spans.extend(points_of_set(code));
    let start = spans.last().map_or(0, |span| span.end);
    let is_ring = |at: &usize| {
        let rest = &code[*at..];
        let mut letters = scan::words(rest).filter(|word| !word.is_latex() && word.name != "in");
        let is_space = |word: Word<'_>| scan::lists("A C P Q k 𝔸 ℂ ℙ ℚ", word.name);
        if (letters.next().is_some_and(is_space) && letters.all(is_space))
            || coefficients::refusal(rest).is_some()
        {
            return true;
        }
        let is_named = |word: Word<'_>| coefficients::is_field(word.name) || word.name == "Ring";
        rest.ends_with([']', '}']) && !rest.contains(['=', '+']) || scan::words(rest).any(is_named)
    };
    let ends = AFTER
        .iter()
        .filter_map(|mark| Some(start + code[start..].find(mark)?));
    spans.extend(ends.filter(is_ring).min().map(|at| at..code.len()));
    spans.extend(trailing_variables(code));
    spans
}

/// The variables after the polynomial in `Poly(f, x, y)` and `PlaneCurve(f, [x, y])`.
fn trailing_variables(code: &str) -> Option<Span> {
    let (name, rest) = scan::first_word(code);
    let (inner, "") = scan::bracketed(rest)? else {
        return None;
    };
    let first = scan::split(inner, ',').into_iter().next()?;
    let others = scan::trim(&inner[first.end..]).strip_prefix(',')?;
    let others = scan::parts(
        scan::bracketed(others)
            .filter(|found| found.1.is_empty())
            .map_or(others, |found| found.0),
        ',',
    );
    let is_variable = |name: &&str| name.len() == 1 && name.starts_with(is_coordinate);
    let is_curve = ["curve", "surface"]
        .iter()
        .any(|noun| name.to_lowercase().contains(noun))
        && (has_operator(&inner[first.clone()]) || head::is_usual(&inner[first.clone()]))
        && others.len() > 1
        && others.iter().all(is_variable);
    (name == "Poly" || is_curve).then(|| code.len() - 1 - inner.len() + first.end..code.len() - 1)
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
        Some(')')
            if after == ")"
                && before.ends_with(',')
                && before.starts_with("Curve(")
                && is_free() =>
        {
            Some(before.len() - 1..span.end)
        }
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
    if !formula.contains(|c: char| "|:".contains(c) || (c.is_alphabetic() && c != 'x' && c != 'y'))
    {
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
    for span in scan::words(formula).filter_map(|word| variables_of_ring(word, ambients)) {
        const MAXIMAL: &str = "(𝔪)";
        if let Some(padding) = span.len().checked_sub(MAXIMAL.len())
            && code.get(span.clone()).is_some_and(str::is_ascii)
            && formula[span.clone()].is_ascii()
        {
            code.replace_range(span, &(MAXIMAL.to_owned() + &" ".repeat(padding)));
        }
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
