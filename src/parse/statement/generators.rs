//! The lists of names in a declaration.

use super::head::{indexed_name, stem};
use crate::parse::formula::variables::MOST_VARIABLES;
use crate::parse::lexeme::lists;
use crate::parse::run::Run;

/// The names from one to another, as in `x_1..x_3` and `a..c`.
fn range(first: &str, last: &str) -> Option<Vec<String>> {
    let number = |name: &str| {
        name[stem(name).len()..]
            .trim_start_matches('_')
            .parse::<u32>()
    };
    Some(match (number(first), number(last)) {
        (Ok(from), Ok(to)) => {
            let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
            Vec::from_iter(
                (from..=to)
                    .take(MOST_VARIABLES + 1)
                    .map(|k| format!("{stem}{k}")),
            )
        }
        _ => {
            let letters = first.parse::<char>().ok()?..=last.parse().ok()?;
            Vec::from_iter(letters.take(MOST_VARIABLES + 1).map(String::from))
        }
    })
}

/// The names of a list with any quotation marks, brackets and separators. There are none if it holds
/// anything else, or too many.
pub(super) fn names(mut list: Run<'_>) -> Option<Vec<String>> {
    let mut names = Vec::new();
    while !list.is_empty() && names.len() <= MOST_VARIABLES {
        let (found, length) = match (list.first::<6>(), indexed_name(list)) {
            ([sign, ..], _) if lists(", ' \" : ( ) [ ]", sign) => (Vec::new(), 1),
            ([name, "(" | "[", from, ".." | ":", to, ")" | "]"], Some(_)) => {
                (range(&format!("{name}_{from}"), to)?, 6)
            }
            (_, Some((first, length))) if list.at(length) == ".." => {
                let (last, more) = indexed_name(list.from(length + 1))?;
                (range(&first, &last)?, length + 1 + more)
            }
            (_, found) => found.map(|(name, length)| (vec![name], length))?,
        };
        names.extend(found);
        list = list.from(length);
    }
    Some(names).filter(|names| names.len() <= MOST_VARIABLES)
}

/// So many variables of one name, which Sage numbers from 0 and Oscar from 1.
pub(super) fn numbered(name: &str, count: u32, is_from_one: bool) -> Vec<String> {
    let [first, last] = match is_from_one {
        true => [format!("{name}_1"), count.to_string()],
        false => [format!("{name}0"), count.saturating_sub(1).to_string()],
    };
    range(&first, &last).unwrap_or_default()
}
