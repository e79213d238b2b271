//! Small pieces of text that several formats share.

/// The invariant `colength` is not that of the ideal as it was typed.
pub(super) const CLOSURE_COLENGTH: &str = "colength of the integral closure";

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
        "lambda" => "λ",
        "milnor" => "Milnor number",
        "hilbert_samuel" => "Hilbert-Samuel multiplicity",
        "poincare_series" => "Poincaré series",
        "alexander_polynomial" => "Alexander polynomial",
        "multivariable_alexander" => "multivariable Alexander",
        "to" => "box up to",
        "zariski_factors" => "Zariski factors",
        "log_terminal" => "log-terminal surface",
        "log_canonical" => "log-canonical surface",
        _ => return key.replace('_', " "),
    }
    .into()
}
