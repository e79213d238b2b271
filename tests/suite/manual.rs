//! The commands shown in the README and in `docs/`.
//!
//! In a `console` block, a line that begins with `$ ` is run in a copy of `fixtures/examples`, and
//! must print the lines under it, where `...` stands for any lines. It must exit with 0, unless
//! those lines begin with `error:`, and then it must not.

#![cfg(unix)]

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::program::{PROGRAM, Run};
use crate::support::{fixture, installed};

fn fits(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        ["...", rest @ ..] => (0..=actual.len()).any(|skip| fits(rest, &actual[skip..])),
        [first, rest @ ..] => actual.first() == Some(first) && fits(rest, &actual[1..]),
    }
}

/// With `bash`, a pipeline fails if any of its commands does. Not every `sh` can do that.
fn shell(command: &str) -> Command {
    let has_bash = which::which("bash").is_ok();
    let mut shell = Command::new(if has_bash { "bash" } else { "sh" });
    if has_bash {
        shell.args(["-o", "pipefail"]);
    }
    shell.args(["-c", &format!("exec 2>&1; {command}")]);
    shell
}

fn is_as_shown(run: &Run, shown: &str) -> bool {
    let [expected, actual] = [shown, &run.out].map(|text| Vec::from_iter(text.lines()));
    let should_fail = shown.starts_with("error:");
    fits(&expected, &actual) && run.code.is_some_and(|code| (code != 0) == should_fail)
}

/// Runs the examples of a page, and gives their number.
fn check(page: &Path) -> usize {
    let folder = tempfile::tempdir().unwrap();
    for entry in fs::read_dir(fixture("examples"))
        .unwrap()
        .map(Result::unwrap)
    {
        fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    let path = format!(
        "{}:{}",
        Path::new(PROGRAM).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let text = fs::read_to_string(page).unwrap();
    let blocks = text
        .split("```console")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap());
    let mut count = 0;
    for block in blocks {
        let needs = [
            ("singular", "Singular"),
            ("compare", "Singular"),
            ("parallel", "parallel"),
        ];
        if needs
            .iter()
            .any(|(word, program)| block.contains(word) && !installed(program))
        {
            continue;
        }
        for example in block.split("\n$ ").skip(1) {
            let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
            let mut shell = shell(command);
            shell.current_dir(&folder);
            let run = Run::of(shell.env("PATH", &path).env_remove("COLUMNS"), b"");
            assert!(
                is_as_shown(&run, expected),
                "{page:?}: {command}\nexit code {:?}\n{}",
                run.code,
                run.out
            );
            count += 1;
        }
    }
    count
}

#[test]
fn the_commands_in_the_manual_print_what_it_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = pages.filter(|page| page.extension().is_some_and(|extension| extension == "md"));
    assert!(check(&root.join("README.md")) > 0);
    assert!(pages.map(|page| check(&page)).sum::<usize>() > 15);
}

#[test]
fn an_example_with_the_right_text_and_the_wrong_exit_code_is_refused() {
    let passes = |command, shown| is_as_shown(&Run::of(&mut shell(command), b""), shown);
    assert!(passes("echo 4", "4") && !passes("echo 4; exit 2", "4"));
    assert!(
        passes("echo error: no; exit 2", "error: no") && !passes("echo error: no", "error: no")
    );
    if installed("bash") {
        assert!(!passes("false | cat", ""));
    }
}
