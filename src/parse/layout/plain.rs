//! The usual line of a long file, in which the other stages of the layout would find nothing.

use crate::parse::passage::Passage;

/// Whether it is a whole formula in x and y that begins like no list number and holds no comment.
fn is_plain(formula: &[u8]) -> bool {
    let is_known =
        |byte: &u8| matches!(byte, b'0'..=b'9' | b'x' | b'y' | b' ' | b'('..=b'-' | b'/' | b'^');
    let is_mark = |pair: &[u8]| matches!(pair, b"//" | b"--" | b"/*" | b"(*" | b"-*");
    let brackets = formula.iter().take_while(|&&byte| byte == b'(').count();
    let digits = (formula[brackets..].iter())
        .take_while(|byte| byte.is_ascii_digit())
        .count();
    let begins_well = matches!(
        (brackets, digits, &formula[brackets + digits..]),
        (_, 0, [b'x' | b'y', b'^' | b'*' | b'+' | b'-', ..])
            | (0, 0, [b'-', b'x' | b'y', b'^' | b'*' | b'+' | b'-', ..])
            | (2.., 0, [b'x' | b'y', b')', b'^' | b'*' | b'+' | b'-', ..])
            | (0 | 2.., 1.., [b'*' | b'+' | b'-' | b'/' | b'^', ..])
    );
    begins_well
        && matches!(formula, [.., b'0'..=b'9' | b'x' | b'y' | b')'])
        && formula.iter().all(is_known)
        && !formula.windows(2).any(is_mark)
}

/// Takes any name off a line such as `c1: y^2-x^3`, and tells whether it is such a line.
pub(super) fn take(line: &mut Passage) -> bool {
    let (name, formula) = line.text.split_once(": ").unwrap_or(("", &line.text));
    let is_name = name != "sage" && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    line.is_plain = is_name && line.fault.is_none() && is_plain(formula.as_bytes());
    if line.is_plain {
        let start = line.text.len() - formula.len();
        line.name = (!name.is_empty()).then(|| name.into());
        line.lex(start..line.text.len());
    }
    line.is_plain
}
