//! The imports follow the table in `docs/architecture.md`.

use std::fs;
use std::path::Path;

fn source(folder: &Path) -> String {
    let read = |path: &Path| {
        if path.is_dir() {
            source(path)
        } else {
            fs::read_to_string(path).unwrap()
        }
    };
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| read(&entry.unwrap().path()))
        .collect()
}

#[test]
fn each_folder_uses_only_those_that_the_page_allows() {
    let rows = include_str!("../../docs/architecture.md")
        .lines()
        .filter_map(|line| {
            let (folder, rest) = line.strip_prefix("| `")?.split_once("/` | ")?;
            Some((folder, rest.rsplit_once(" | ")?.1))
        });
    let rows: Vec<(&str, &str)> = rows.collect();
    assert_eq!(rows.len(), 9);
    for (folder, allowed) in &rows {
        let text = source(
            &Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("src")
                .join(folder),
        );
        for (other, _) in rows
            .iter()
            .filter(|row| row.0 != *folder && !allowed.contains(row.0))
        {
            assert!(
                !text.contains(&format!("crate::{other}")),
                "{folder} uses {other}"
            );
        }
    }
}
