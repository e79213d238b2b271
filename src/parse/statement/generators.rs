//! The lists of names in a declaration.

use super::head::indexed_name;
use crate::parse::formula::variables::MOST_VARIABLES;
use crate::parse::scan;

/// The names that `x`, `x(1..2)`, `x_1..x_2` or `a..c` stands for.
fn expanded(entry: &str) -> Option<Vec<String>> {
    let name = |text: &str| {
        Some(
            indexed_name(text)
                .ok()
                .filter(|found| found.0.is_empty())?
                .1,
        )
    };
    let Some((first, last)) = entry.split_once("..") else {
        return Some(vec![name(entry)?]);
    };
    let number = |text: &str| {
        text.trim_matches(|c: char| !c.is_ascii_digit())
            .parse::<u32>()
    };
    let (first, last) = (first.trim(), last.trim());
    Some(match (number(first), number(last)) {
        (Ok(from), Ok(to)) => {
            let stem = first
                .split(['(', '[', '_'])
                .next()
                .filter(|stem| scan::is_name(stem))?;
            (from..=to)
                .take(MOST_VARIABLES)
                .map(|index| format!("{stem}_{index}"))
                .collect()
        }
        _ => (first.parse::<char>().ok()?..=last.parse().ok()?)
            .take(MOST_VARIABLES)
            .map(String::from)
            .collect(),
    })
}

/// The names of a list with any quotation marks and separators, up to its options.
pub(super) fn names(list: &str) -> Vec<String> {
    let list = scan::trim(list);
    let list = scan::bracketed(list)
        .filter(|found| found.1.is_empty())
        .map_or(list, |found| found.0);
    let entries = scan::parts(list, ',')
        .into_iter()
        .take_while(|entry| !entry.contains('='));
    let entries = entries.flat_map(|entry| {
        let is_separator = |c: char| "'\":".contains(c) || (c == ' ' && !entry.contains(".."));
        entry.split(is_separator).filter(|entry| !entry.is_empty())
    });
    let names: Option<Vec<_>> = entries.take(MOST_VARIABLES).map(expanded).collect();
    names
        .unwrap_or_default()
        .concat()
        .into_iter()
        .take(MOST_VARIABLES)
        .collect()
}

/// The first names in quotation marks, or in a list, among the arguments of a constructor.
pub(super) fn quoted_names(arguments: &str) -> Vec<String> {
    let Some(start) = scan::outside(arguments).find(|found| {
        "'\"[(:".contains(found.1) && !arguments[..found.0].ends_with(char::is_alphanumeric)
    }) else {
        return Vec::new();
    };
    let (before, rest) = arguments.split_at(start.0);
    let list = match start.1 {
        _ if before.trim_end().ends_with('=') && !before.contains("names") => None,
        '[' | '(' => scan::bracketed(rest).map(|found| found.0),
        ':' => Some(rest),
        quote => rest[1..].split(quote).next(),
    };
    list.map(names).unwrap_or_default()
}

/// The name of the structure and those of its generators: `R.<x,y>`, `R<x,y>` or `R, (x,y)`.
pub(super) fn left_side(left: &str) -> Option<(&str, Vec<String>)> {
    let (name, rest) = scan::first_word(left.trim_start_matches('(').trim());
    let generators = match rest.trim().trim_start_matches('.') {
        "" => "",
        rest if rest.starts_with('<') => rest[1..].strip_suffix('>')?,
        rest => rest.strip_prefix(',')?,
    };
    let generators = match generators
        .strip_suffix(')')
        .filter(|_| left.starts_with('('))
    {
        Some(inner) => names(inner),
        None => names(generators),
    };
    Some((name, generators)).filter(|_| !name.is_empty())
}
