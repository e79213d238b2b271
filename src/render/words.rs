//! Small pieces of text that several formats share.

use crate::report::Invariant;

pub(super) fn join<T: AsRef<str>>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut joined = String::new();
    for (index, item) in items.into_iter().enumerate() {
        joined.push_str(if index > 0 { separator } else { "" });
        joined.push_str(item.as_ref());
    }
    joined
}

/// The text with no character that would steer a terminal or break a line.
pub(super) fn printable(text: &str) -> String {
    text.replace('\t', " ")
        .replace(char::is_control, "\u{fffd}")
}

/// A key as words for people.
pub(super) fn title(key: &str) -> String {
    match key {
        "lambda" => "λ".into(),
        "tjurina" => "Tjurina number".into(),
        "link_homology" => "first homology of the link".into(),
        "self_intersections" => "self-intersections".into(),
        "from" => "box from".into(),
        "to" => "box up to".into(),
        // Only as an invariant is it that of the integral closure.
        "colength" => key.into(),
        _ => Invariant::named(key).map_or_else(|| key.replace('_', " "), Invariant::title),
    }
}

/// A coordinate with at most so many places, and no zeros at its end.
pub(super) fn decimal(number: f64, places: usize) -> String {
    let text = format!("{number:.places$}");
    match text.trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".into(),
        trimmed => trimmed.into(),
    }
}

/// A formula with single spaces, and without the dollar signs of LaTeX.
pub(super) fn on_one_line(text: &str) -> String {
    join(text.replace('$', "").split_whitespace(), " ")
}
