//! An equation in LaTeX as it was typed, with its order and its brackets.

use super::mathematics::{script, variable};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// No line can end inside a root or a fraction, so they hold no more characters than this.
const GROUP: usize = 16;

/// The longest beginning whose characters pass a test, and the rest.
fn run(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start_matches(test).len())
}

fn digits(text: &str) -> Option<(&str, &str)> {
    Some(run(text, |c| c.is_ascii_digit())).filter(|parts| !parts.0.is_empty())
}

/// A number, or a fraction in brackets, and what follows it.
fn exponent(text: &str) -> Option<(&str, &str)> {
    let Some(inside) = text.strip_prefix(['(', '{']) else {
        return digits(text);
    };
    let (exponent, rest) = run(inside, |c| c.is_ascii_digit() || c == '/');
    Some((exponent, rest.strip_prefix([')', '}'])?))
}

/// It is `None` unless the text has only numbers, these letters, square roots and arithmetic.
pub fn latex(mut text: &str, letters: &[String]) -> Option<String> {
    let is_letter = |word: &str| letters.iter().any(|letter| letter == word);
    let is_raised = |rest: &str| {
        let rest = rest.trim_start();
        rest.starts_with("**") || rest.starts_with(|c| c == '^' || SUPERSCRIPTS.contains(c))
    };
    // Each open bracket of a root has the place where the root begins.
    let (mut out, mut brackets, mut has_slash) = (String::new(), Vec::new(), false);
    while let Some(c) = text.trim_start().chars().next() {
        text = text.trim_start();
        let rest = &text[c.len_utf8()..];
        text = if let Some(rest) = text.strip_prefix("**").or(text.strip_prefix('^')) {
            let (exponent, rest) = exponent(rest.trim_start())?;
            out += &script("^", exponent);
            rest
        } else if SUPERSCRIPTS.contains(c) {
            let (exponent, rest) = run(text, |c| SUPERSCRIPTS.contains(c));
            let digit = |c| Some(SUPERSCRIPTS.chars().position(|ours| ours == c)?.to_string());
            out += &script(
                "^",
                &exponent.chars().map(digit).collect::<Option<String>>()?,
            );
            rest
        } else if let Some(rest) = text.strip_prefix("sqrt(") {
            brackets.push(Some(text.len()));
            out += "\\sqrt{";
            rest
        } else if let Some((above, rest)) = digits(text) {
            let below = rest
                .strip_prefix('/')
                .and_then(digits)
                .filter(|(below, rest)| {
                    !is_raised(rest) && !has_slash && above.len().max(below.len()) <= GROUP
                });
            // Without a sign, it would run into the number before it.
            if !out.is_empty() && !out.ends_with(['+', '-', '=', ',', '(', '{', '/']) {
                out += "\\cdot ";
            }
            out += &below.map_or(above.into(), |(below, _)| {
                format!("\\frac{{{above}}}{{{below}}}")
            });
            below.map_or(rest, |parts| parts.1)
        } else if c.is_ascii_alphabetic() {
            let (word, rest) = run(text, |c| c.is_ascii_alphanumeric() || c == '_');
            let is_product = word.split_inclusive(|_| true).all(is_letter);
            if has_slash && !out.ends_with(['/', '(']) {
                out += "\\cdot ";
            }
            out += &(is_letter(word).then(|| variable(word))).or(is_product.then(|| word.into()))?;
            rest
        } else {
            match c {
                '*' | '$' => {}
                '(' => {
                    brackets.push(None);
                    out += if has_slash && !out.ends_with('/') {
                        "\\cdot ("
                    } else {
                        "("
                    };
                }
                ')' => match brackets.pop()? {
                    Some(start) if start - text.len() > GROUP => return None,
                    Some(_) => out.push('}'),
                    None => out.push(')'),
                },
                '+' | '-' | '−' | '=' | ',' | '/' => {
                    has_slash = c == '/';
                    out.push(if c == '−' { '-' } else { c });
                }
                _ => return None,
            }
            rest
        };
    }
    brackets.is_empty().then_some(out)
}
