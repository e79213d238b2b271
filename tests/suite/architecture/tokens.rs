//! Just enough of Rust's lexical grammar to find the paths in a file.

pub fn is_word(token: &str) -> bool {
    token.starts_with(is_letter)
}

fn is_letter(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Words, `::` and single marks, without comments, literals and what is under `#[cfg(test)]`.
pub fn tokens(mut text: &str) -> Vec<&str> {
    const TEST_ONLY: [&str; 7] = ["#", "[", "cfg", "(", "test", ")", "]"];
    let mut all = Vec::new();
    while let Some(first) = text.chars().next() {
        let skipped = skipped_length(text);
        let length = skipped.unwrap_or_else(|| match first {
            ':' if text.starts_with("::") => 2,
            _ if is_letter(first) => text.find(|c| !is_letter(c)).unwrap_or(text.len()),
            _ => first.len_utf8(),
        });
        if skipped.is_none() && !first.is_whitespace() {
            all.push(&text[..length]);
        }
        text = &text[length..];
    }
    while let Some(start) = all.windows(TEST_ONLY.len()).position(|w| w == TEST_ONLY) {
        all.drain(start..start + item_length(&all[start..]));
    }
    all
}

/// The number of tokens in the item, field or block that comes first.
pub fn item_length(tokens: &[&str]) -> usize {
    let (mut depth, mut is_item) = (0, false);
    for (i, &token) in tokens.iter().enumerate() {
        match token {
            "{" | "(" | "[" => depth += 1,
            "}" | ")" | "]" if depth == 0 => return i,
            "}" | ")" | "]" => depth -= 1,
            // Their generic parameters have commas outside any bracket.
            "fn" | "impl" | "struct" | "enum" | "trait" | "type" => is_item = true,
            _ => {}
        }
        if depth == 0 && (token == "}" || token == ";" || (token == "," && !is_item)) {
            return i + 1;
        }
    }
    tokens.len()
}

/// The length of the comment, string or character that the text begins with, if any.
fn skipped_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    if text.starts_with("//") {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    if text.starts_with("/*") {
        let mut end = 2;
        while !bytes[end..].starts_with(b"*/") {
            end += match bytes[end..].starts_with(b"/*") {
                true => skipped_length(&text[end..])?,
                false => 1,
            };
        }
        return Some(end + 2);
    }
    if let Some(rest) = text.strip_prefix("br").or(text.strip_prefix('r')) {
        let hashes = rest.find(|c| c != '#')?;
        let inside = rest[hashes..].strip_prefix('"')?;
        let close = format!("\"{}", &rest[..hashes]);
        return Some(text.len() - inside.len() + inside.find(&close)? + close.len());
    }
    // A lifetime has no closing quote.
    let is_character =
        text.starts_with("'\\") || (bytes[0] == b'\'' && text.chars().nth(2) == Some('\''));
    (is_character || bytes[0] == b'"').then(|| {
        let mut end = 1;
        while bytes[end] != bytes[0] {
            end += 1 + usize::from(bytes[end] == b'\\');
        }
        end + 1
    })
}
