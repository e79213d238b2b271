//! The imports and the method calls follow the table in `docs/architecture.md`. The imports form no cycle.

mod imports;
mod methods;
mod tokens;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use self::imports::{Import, Sources, imports};
use self::methods::{calls, folder};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn our_sources() -> Sources {
    let (mut sources, mut folders) = (Sources::new(), vec![String::new()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(Path::new(ROOT).join("src").join(&folder)).unwrap() {
            let entry = entry.unwrap();
            let name = format!("{folder}{}", entry.file_name().display());
            if entry.path().is_dir() {
                folders.push(name + "/");
            } else if name.ends_with(".rs") {
                sources.insert(name, fs::read_to_string(entry.path()).unwrap());
            }
        }
    }
    sources
}

/// Whether the last cell of a row allows an import from the folder `other`. An entry is a folder,
/// one file of it as in "algebra's numbers", or "the public API" for the program's use of the library.
fn allows(cell: &str, other: &str, import: &Import) -> bool {
    (cell.split(',').map(str::trim)).any(|entry| match entry.split_once("'s ") {
        Some((owner, part)) => {
            let file = format!("/{}.rs", part.trim_end_matches('s'));
            owner == other && (import.is_module || import.to.ends_with(&file))
        }
        None => entry == other || (entry == "the public API" && import.crosses_crates),
    })
}

/// Where the sources and the table of a page disagree. Files outside the folders serve all.
fn breaches(page: &str, sources: &Sources) -> BTreeSet<String> {
    let rows = BTreeMap::from_iter(page.lines().filter_map(|line| {
        let (folder, rest) = line.strip_prefix("| `")?.split_once("/` | ")?;
        Some((folder, rest.strip_suffix(" |")?.rsplit_once(" | ")?.1))
    }));
    let folders = BTreeSet::from_iter(sources.keys().filter_map(|file| folder(file)));
    let mut found = BTreeSet::new();
    for name in folders.symmetric_difference(&rows.keys().copied().collect()) {
        let lack = if folders.contains(name) {
            "row"
        } else {
            "files"
        };
        found.insert(format!("{name}/ has no {lack}"));
    }
    let is_allowed = |import: &Import| match (folder(&import.from), folder(&import.to)) {
        (Some(own), Some(other)) if own != other => {
            (rows.get(own)).is_none_or(|cell| allows(cell, other, import))
        }
        _ => true,
    };
    for import in imports(sources).iter().filter(|i| !is_allowed(i)) {
        found.insert(format!("{} uses {}", import.from, import.to));
    }
    for call in calls(sources) {
        let import = |to: &&str| Import {
            from: call.from.into(),
            to: (*to).into(),
            is_module: false,
            crosses_crates: folder(call.from) == Some("cli"),
        };
        let may_use = |files: &BTreeSet<&str>| files.iter().any(|to| is_allowed(&import(to)));
        if may_use(&call.owners) && !may_use(&call.candidates) {
            let files = Vec::from_iter(call.candidates).join(" or ");
            found.insert(format!("{} calls `{}` of {files}", call.from, call.name));
        }
    }
    found
}

/// Each import that lies on a cycle.
fn cycles(sources: &Sources) -> BTreeSet<String> {
    // To name a module is not yet to use it: the paths through it are imports of their own.
    let edges = Vec::from_iter(imports(sources).into_iter().filter(|i| !i.is_module));
    let mut uses: BTreeMap<&String, BTreeSet<&String>> = BTreeMap::new();
    for edge in &edges {
        uses.entry(&edge.from).or_default().insert(&edge.to);
    }
    let reached_from = |start| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(file) = pending.pop() {
            if seen.insert(file) {
                pending.extend(uses.get(file).into_iter().flatten().copied());
            }
        }
        (start, seen)
    };
    let reach = BTreeMap::from_iter(uses.keys().copied().map(reached_from));
    let leads_back = |edge: &&Import| {
        reach
            .get(&edge.to)
            .is_some_and(|seen| seen.contains(&edge.from))
    };
    (edges.iter().filter(leads_back))
        .map(|edge| format!("{} uses {}", edge.from, edge.to))
        .collect()
}

#[test]
fn each_folder_uses_only_those_that_the_page_allows() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let found = breaches(&page, &our_sources());
    assert!(found.is_empty(), "{found:#?}");
}

/// A level of a tower is a quotient of the polynomials over the level below.
#[test]
fn only_towers_and_their_polynomials_import_each_other() {
    let mut found = cycles(&our_sources());
    found.remove("algebra/numbers/tower.rs uses algebra/polynomials/univariate.rs");
    found.remove("algebra/polynomials/univariate.rs uses algebra/numbers/tower.rs");
    assert!(found.is_empty(), "{found:#?}");
}

const TABLE: &str = "| `low/` | a job | nothing |\n| `high/` | a job | low |";

/// A library in which `high/b.rs` uses `low/a.rs`, whose text is given.
fn made_up(text: &str) -> Sources {
    let files = [
        ("lib.rs", "mod high; mod low; pub use high::{B as Renamed};"),
        ("low/mod.rs", "mod a; pub use self::a::A;"),
        ("low/a.rs", &format!("pub struct A; {text}")),
        ("high/mod.rs", "pub mod b; pub(crate) use b::*;"),
        ("high/b.rs", "use crate::low::A; pub struct B(A);"),
    ];
    Sources::from(files.map(|(name, text)| (name.into(), text.into())))
}

#[test]
fn both_checks_fail_on_every_spelling_of_an_import() {
    for text in [
        "use crate::high::b::B;",
        "use crate::{low, high::B};",
        "use crate::{high::{self, b::{B as C}}, low::{}};",
        "use crate::{high, low}; fn f(_: high::B) {}",
        "use crate::high as other; fn f(_: other::B) {}",
        "use super::super::high::B;",
        "use crate::Renamed;",
        "use crate::*; fn f(_: Renamed) {}",
        "fn f() { crate::high::B::new::<u8>(); }",
        "fn f<'a>(_: &'a str) { g('\"', '\\'', \"//\"); use crate::Renamed; }",
        "mod inner { use super::super::super::Renamed; }",
        "#[cfg(test)] mod tests { fn f() {} } use crate::Renamed;",
        "struct S { #[cfg(test)] a: u8, b: crate::Renamed }",
        "#[cfg(not(test))] use crate::Renamed;",
    ] {
        let (sources, wrong) = (made_up(text), "low/a.rs uses high/b.rs");
        assert!(breaches(TABLE, &sources).contains(wrong), "{text}");
        let cycle = Vec::from_iter(cycles(&sources));
        assert_eq!(cycle, ["high/b.rs uses low/a.rs", wrong], "{text}");
    }
}

#[test]
fn comments_strings_tests_and_other_crates_are_no_imports() {
    for text in [
        "/// [`crate::Renamed`]\nfn f() {}",
        "/* /* */ use crate::Renamed; */",
        r##"const S: [&str; 2] = ["\" crate::Renamed", r#"" crate::Renamed"#];"##,
        "#[cfg(test)] mod tests { use crate::Renamed; }",
        "#[cfg(test)] mod tests;",
        "use other::high::B; use which::which; fn f(high: u8) { which::g() }",
    ] {
        let sources = made_up(text);
        assert_eq!(breaches(TABLE, &sources), BTreeSet::new(), "{text}");
        assert_eq!(cycles(&sources), BTreeSet::new(), "{text}");
    }
}

#[test]
fn a_file_may_not_use_what_the_module_that_imports_it_defines() {
    let mut sources = made_up("use super::helper;");
    sources.insert("low/mod.rs".into(), "mod a; fn helper() {}".into());
    assert_eq!(cycles(&sources), BTreeSet::new());
    sources.insert("low/mod.rs".into(), "mod a; fn helper(_: a::A) {}".into());
    assert_eq!(cycles(&sources).len(), 2);
}

#[test]
fn the_table_has_a_row_for_each_folder_and_can_narrow_a_use_to_one_file() {
    let found = |table: String| Vec::from_iter(breaches(&table, &made_up("")));
    assert_eq!(
        found(TABLE.replace("`low/`", "`gone/`")),
        ["gone/ has no files", "low/ has no row"]
    );
    assert_eq!(
        found(TABLE.replace("| low |", "| low's numbers |")),
        ["high/b.rs uses low/a.rs"]
    );
}

#[test]
fn a_call_of_a_method_that_another_folder_adds_is_a_use_of_that_folder() {
    let found = |text: &str| {
        let mut sources = made_up(text);
        let high = "use crate::low::A; pub struct B; impl A { pub(crate) fn solve(&self) {} }";
        sources.insert("high/b.rs".into(), high.into());
        Vec::from_iter(breaches(TABLE, &sources))
    };
    for text in ["fn f(a: A) { a.solve() }", "fn f() { g(A::solve) }"] {
        assert_eq!(found(text), ["low/a.rs calls `solve` of high/b.rs"]);
    }
    assert!(found("fn f(s: S) { s.solve } /* a.solve() */").is_empty());
    assert!(found("struct S; impl S { fn solve(self) { self.solve() } }").is_empty());
}
