//! The commands shown in the README and in `docs/`.
//!
//! In a `console` block, a line that begins with `$ ` is run in a copy of `fixtures/examples`, and
//! must print the lines under it, where `...` stands for any lines. It must exit with 0, unless
//! those lines begin with `error:`, and then it must not.

#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use mult_ideals::Invariant;

use crate::support::program::{PROGRAM, Run, run};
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

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn pages() -> Vec<PathBuf> {
    let files = fs::read_dir(in_project("docs")).unwrap();
    let mut pages = Vec::from_iter(files.map(|entry| entry.unwrap().path()));
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages
}

#[test]
fn the_commands_in_the_manual_print_what_it_shows() {
    assert!(check(&in_project("README.md")) > 0);
    assert!(pages().iter().map(|page| check(page)).sum::<usize>() > 15);
}

/// The fragment that leads to a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase();
    let is_kept = |c: &char| c.is_alphanumeric() || " -_".contains(*c);
    String::from_iter(words.chars().filter(is_kept)).replace(' ', "-")
}

#[test]
fn every_link_leads_somewhere_and_the_readme_leads_to_every_page() {
    let others = ["README.md", "grammar/README.md", "fixtures/README.md"].map(in_project);
    for page in pages().iter().chain(&others) {
        let text = fs::read_to_string(page).unwrap();
        // Code has brackets of its own.
        let prose = String::from_iter(text.replace("```", "`").split('`').step_by(2));
        let targets = prose.split("](").skip(1);
        for target in targets.map(|rest| rest.split(')').next().unwrap()) {
            let (file, fragment) = target.split_once('#').unwrap_or((target, ""));
            let file = match file {
                "" => page.clone(),
                _ if file.contains("://") => continue,
                _ => page.with_file_name(file),
            };
            assert!(file.exists(), "{page:?}: {target}");
            if !fragment.is_empty() {
                let text = fs::read_to_string(file).unwrap();
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                assert!(
                    headings.any(|line| anchor(line) == fragment),
                    "{page:?}: {target}"
                );
            }
        }
    }
    let readme = fs::read_to_string(&others[0]).unwrap();
    for page in pages() {
        let link = format!("(docs/{})", page.file_name().unwrap().display());
        assert!(readme.contains(&link), "{link}");
    }
}

#[test]
fn the_manual_names_every_command_option_and_invariant() {
    let read = |page| fs::read_to_string(page).unwrap();
    let manual = String::from_iter(pages().into_iter().map(read));
    let help = run(&["--help"]).succeeded();
    let commands = help.split_once("Commands:\n").unwrap().1.lines();
    let commands = commands.take_while(|line| !line.contains("help  "));
    let commands = commands.filter(|line| !line.starts_with("   "));
    for command in commands.map(|line| line.split_whitespace().next().unwrap()) {
        assert!(manual.contains(&format!("`{command}")), "{command}");
        let help = run(&[command, "--help"]).succeeded();
        let options = help.lines().filter(|line| line.starts_with("      --"));
        for option in options.map(|line| line.split_whitespace().next().unwrap()) {
            assert!(manual.contains(option), "{command} {option}");
        }
    }
    for key in Invariant::ALL.iter().map(|invariant| invariant.key()) {
        assert!(manual.contains(&format!("`{key}`")), "{key}");
    }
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
