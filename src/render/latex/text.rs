//! A user's words in LaTeX.

use crate::render::words::printable;

/// The Greek letters from α to ω, with the final sigma.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi \
                     rho varsigma sigma tau upsilon phi chi psi omega";

const SIGNS: &str = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega varepsilon varphi ell \
                     infty sharp flat natural prime ast star dagger circ pm times cdot oplus cup le ge ne";
const ACCENTS: &str = "tilde widetilde hat widehat bar overline mathrm mathbf mathcal";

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

/// A name such as `A2` or `E_6` as mathematics, and so any harmless formula between dollar signs.
/// The rest is text.
pub fn name(text: &str) -> String {
    const LONGEST: usize = 60;
    let is_short = |text: &&str| text.len() <= LONGEST && text.is_ascii();
    if let Some(formula) = Some(text).filter(is_short).and_then(indexed) {
        return format!("${formula}$");
    }
    let parts = Vec::from_iter(text.split('$'));
    let mut formulas = parts.iter().skip(1).step_by(2);
    if parts.len() % 2 == 0 || !formulas.all(|part| is_short(part) && is_harmless(part)) {
        return escaped(text);
    }
    let set = |(index, part): (usize, &str)| match index % 2 {
        0 => escaped(part),
        _ => format!("${part}$"),
    };
    parts.into_iter().enumerate().map(set).collect()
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
        return text.strip_prefix(|c: char| c.is_ascii_alphanumeric() || "+-,()/=*.<>".contains(c));
    };
    let rest = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = &command[..command.len() - rest.len()];
    (is_greek(word) || SIGNS.split_whitespace().any(|sign| sign == word)).then_some(rest)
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
    let accented =
        (ACCENTS.split(' ')).find_map(|accent| text.strip_prefix('\\')?.strip_prefix(accent));
    let mut rest = match accented.filter(|rest| rest.starts_with(['{', ' '])) {
        Some(argument) => after_argument(argument.trim_start())?,
        None => after_symbol(text)?,
    };
    let mut unused = vec!['_', '^'];
    // A prime is an exponent.
    let is_next =
        |mark: char, rest: &str| rest.starts_with(mark) || (mark == '^' && rest.starts_with('\''));
    while let Some(place) = unused.iter().position(|&mark| is_next(mark, rest)) {
        unused.remove(place);
        rest = match rest.starts_with('\'') {
            true => rest.trim_start_matches('\''),
            false => after_argument(&rest[1..])?,
        };
    }
    Some(rest.trim_start())
}

/// Whether it is made of atoms alone, so that it runs no command and cannot stop LaTeX.
fn is_harmless(formula: &str) -> bool {
    std::iter::successors(after_atom(formula), |rest| after_atom(rest)).any(str::is_empty)
}
