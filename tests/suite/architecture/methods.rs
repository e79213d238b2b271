//! Calls of the methods that one folder adds to a type of another, which need no import.

use std::collections::{BTreeMap, BTreeSet};

use super::imports::Sources;
use super::tokens::{is_word, item_length, tokens};

/// A method of the standard library, from which ours cannot be told.
const OF_STD: &str = "parse";

/// A call that may be of such a method. Types are not inferred, so it comes with every file that
/// defines a function of that name, and one of them must be allowed.
pub struct Call<'a> {
    pub from: &'a str,
    pub name: &'a str,
    pub candidates: BTreeSet<&'a str>,
    /// The files of the types that get the method. Whoever may use none of them calls another.
    pub owners: BTreeSet<&'a str>,
}

pub fn folder(file: &str) -> Option<&str> {
    file.split_once('/').map(|(folder, _)| folder)
}

fn names_after<'a>(keywords: &[&str], tokens: &[&'a str]) -> Vec<&'a str> {
    let pairs = tokens.windows(2).filter(|pair| keywords.contains(&pair[0]));
    pairs.map(|pair| pair[1]).collect()
}

/// The type and the body of each `impl` that is not of a trait.
fn inherent<'a, 'b>(tokens: &'b [&'a str]) -> Vec<(&'a str, &'b [&'a str])> {
    let starts_item = |&k: &usize| k == 0 || matches!(tokens[k - 1], "}" | ";" | "]");
    let places = (0..tokens.len()).filter(|&k| tokens[k] == "impl");
    let read = |k: usize| {
        let item = &tokens[k..k + item_length(&tokens[k..])];
        let (head, body) = item.split_at(item.iter().position(|&token| token == "{")?);
        let mut depth = 0;
        let mut outer = head[1..]
            .iter()
            .take_while(|&&t| t != "where")
            .filter(|&&token| {
                depth += i32::from(token == "<") - i32::from(token == ">");
                depth == 0 && is_word(token)
            });
        let name = outer.by_ref().last()?;
        (!head.contains(&"for")).then_some((*name, body))
    };
    places.filter(starts_item).filter_map(read).collect()
}

pub fn calls(sources: &Sources) -> Vec<Call<'_>> {
    let product = sources
        .iter()
        .filter(|(file, _)| !file.ends_with("tests.rs"));
    let files = Vec::from_iter(product.map(|(file, text)| (&**file, tokens(text))));
    let mut homes = BTreeSet::new();
    let mut functions: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (file, tokens) in &files {
        let types = names_after(&["struct", "enum"], tokens);
        homes.extend(types.into_iter().map(|name| (*file, name)));
        for name in names_after(&["fn"], tokens) {
            functions.entry(name).or_default().insert(file);
        }
    }
    let mut added: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for (file, tokens) in &files {
        for (name, body) in inherent(tokens) {
            let owners = homes
                .iter()
                .filter(|home| home.1 == name)
                .map(|home| home.0);
            if owners.clone().all(|owner| folder(owner) != folder(file)) {
                // A private method cannot be called from another folder.
                let public = body
                    .windows(3)
                    .filter(|w| matches!(w[0], "pub" | ")") && w[1] == "fn");
                public.for_each(|w| added.entry(w[2]).or_default().extend(owners.clone()));
            }
        }
    }
    let mut found = Vec::new();
    for (from, tokens) in &files {
        let called = tokens.windows(3).filter_map(|w| match w {
            [".", name, "(" | "::"] if *name != OF_STD => added.contains_key(name).then_some(*name),
            [owner, "::", name] if homes.iter().any(|home| home.1 == *owner) => {
                added.contains_key(name).then_some(*name)
            }
            _ => None,
        });
        found.extend(BTreeSet::from_iter(called).into_iter().map(|name| Call {
            from,
            name,
            candidates: functions[name].clone(),
            owners: added[name].clone(),
        }));
    }
    found
}
