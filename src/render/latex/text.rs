//! A user's words in LaTeX.

use crate::render::words::printable;

/// The Greek letters from α to ω, with the final sigma.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi \
                     rho varsigma sigma tau upsilon phi chi psi omega";

fn greek(letter: char) -> Option<String> {
    let name = GREEK
        .split_whitespace()
        .nth((letter as usize).checked_sub('α' as usize)?)?;
    Some(if name.len() > 1 {
        format!("\\{name}")
    } else {
        name.into()
    })
}

/// Text that prints as itself. A character that pdfLaTeX may lack prints as its code.
pub fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '~' | '^' | '<' | '>' | '|' | '"' => format!("\\texttt{{\\char{}}}", u32::from(c)),
        '[' | ']' | '*' => format!("{{{c}}}"),
        'Ð' | 'ð' | 'Þ' | 'þ' => format!("U+{:04X}", u32::from(c)),
        ' '..='~' | 'À'..='ÿ' => c.into(),
        _ => greek(c).map_or_else(
            || format!("U+{:04X}", u32::from(c)),
            |letter| format!("${letter}$"),
        ),
    };
    printable(text).chars().map(escape).collect()
}

pub fn is_greek(name: &str) -> bool {
    name.len() > 1 && GREEK.split_whitespace().any(|letter| letter == name)
}

/// A name such as `A2`, `E_6` or `$T_{2,3,7}$` as mathematics, and any other as text.
pub fn name(text: &str) -> String {
    const LONGEST: usize = 24;
    let formula = match text
        .strip_prefix('$')
        .and_then(|rest| rest.strip_suffix('$'))
    {
        _ if text.len() > LONGEST || !text.is_ascii() => None,
        Some(formula) => is_harmless(formula).then(|| formula.into()),
        None => indexed(text),
    };
    formula.map_or_else(|| escaped(text), |formula| format!("${formula}$"))
}

/// A capital and its index.
fn indexed(text: &str) -> Option<String> {
    let index = text.strip_prefix(|c: char| c.is_ascii_uppercase())?;
    let index = index.strip_prefix('_').unwrap_or(index);
    let index = braced(index)
        .filter(|group| group.1.is_empty())
        .map_or(index, |group| group.0);
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
    index
        .split(',')
        .all(is_number)
        .then(|| format!("{}_{{{index}}}", &text[..1]))
}

/// What the braces at the beginning hold, and what follows them.
fn braced(text: &str) -> Option<(&str, &str)> {
    text.strip_prefix('{')?.split_once('}')
}

/// What follows a letter, a digit, a sign or a Greek letter.
fn after_symbol(text: &str) -> Option<&str> {
    let Some(command) = text.strip_prefix('\\') else {
        return text.strip_prefix(|c: char| c.is_ascii_alphanumeric() || "+-,()/=*".contains(c));
    };
    let rest = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = &command[..command.len() - rest.len()];
    (is_greek(word) || word == "infty").then_some(rest)
}

/// What follows a symbol, or some symbols in braces.
fn after_argument(text: &str) -> Option<&str> {
    let Some((mut inside, rest)) = braced(text) else {
        return after_symbol(text);
    };
    while !inside.is_empty() {
        inside = after_symbol(inside)?.trim_start();
    }
    Some(rest)
}

/// What follows a symbol with its accent, its index and its exponent.
fn after_atom(text: &str) -> Option<&str> {
    let accents = ["\\tilde", "\\widetilde", "\\hat", "\\bar"];
    let accented = accents.iter().find_map(|accent| text.strip_prefix(accent));
    let mut rest = match accented.filter(|rest| rest.starts_with(['{', ' '])) {
        Some(argument) => after_argument(argument.trim_start())?,
        None => after_symbol(text)?,
    };
    let mut unused = vec!['_', '^'];
    while let Some(place) = unused.iter().position(|&mark| rest.starts_with(mark)) {
        unused.remove(place);
        rest = after_argument(&rest[1..])?;
    }
    Some(rest.trim_start())
}

/// Whether it is made of atoms alone, so that it runs no command and cannot stop LaTeX.
fn is_harmless(formula: &str) -> bool {
    std::iter::successors(after_atom(formula), |rest| after_atom(rest)).any(str::is_empty)
}
