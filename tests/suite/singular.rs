//! The Singular backend and `compare`, with a live Singular and with stand-ins for it.

use crate::support::curves::{curve, ideal, sample};
use crate::support::program::{Run, command, feed, json, run, singular};
use crate::support::{TWO_CUSPS, corpus, equations, installed, json_lines};

/// Compares the lines, and gives the number that agree. None may differ.
fn agreeing(lines: &[String]) -> usize {
    let result = feed(
        &["compare", "-", "--timeout", "2", "--format", "json"],
        lines.join("\n"),
    );
    let records = json_lines(&result.out);
    assert_eq!(records.len(), lines.len());
    for record in &records {
        assert!(
            ["agree", "Singular failed", "Singular timed out"]
                .iter()
                .any(|o| record["outcome"] == *o),
            "{record}"
        );
        assert_eq!(record["agree"], record["outcome"] == "agree");
    }
    records
        .iter()
        .filter(|record| record["agree"] == true)
        .count()
}

#[test]
fn the_curves_of_the_corpus_agree_wherever_singular_finishes() {
    if installed("Singular") {
        let lines = Vec::from_iter(
            corpus(&["curves"])
                .iter()
                .map(|case| equations(case).into()),
        );
        assert!(agreeing(&lines) >= 60);
    }
}

#[test]
fn a_seeded_sample_of_curves_and_ideals_agrees() {
    if installed("Singular") {
        assert!(agreeing(&sample(curve(), 25)) >= 18);
        assert!(
            agreeing(&Vec::from_iter(
                sample(ideal(), 20).iter().map(|g| g.join(", "))
            )) >= 12
        );
    }
}

#[test]
fn both_backends_print_the_same_at_each_of_singulars_pitfalls() {
    if !installed("Singular") {
        return;
    }
    for input in [
        TWO_CUSPS,
        "(y^2-x^3)^2*(y^2+x^3)",
        "(y-2^40*x)^2-x^3/2",
        "(y-x^2)^3",
        "1+x",
        "(x^2+y^2)*(y^2-3*x^2)^2",
        "y*(y^2-x^3)^2*(y^3-x^4)^3*(y-x^2)^4*(y^3-x^5)^5",
        "(1+x)^2*(v^2-x^3)",
        "x^2, x*y",
    ] {
        let chain = |backend| {
            json(&[
                "--ideal",
                input,
                "--to",
                "1",
                "--generators",
                "--backend",
                backend,
            ])
        };
        assert_eq!(chain("singular"), chain("native"));
    }
    let ask = |curve| run(&["--poly", curve, "--backend", "singular", "--timeout", "2"]);
    ask("((y^2-5*x^2)^2-3*x^6)^2+x^14").assert_refused(3, "Singular failed");
    ask("x^6+y^6+x^5*y").assert_refused(4, "Singular timed out");
    ask("0").assert_refused(2, "the zero polynomial");
}

#[test]
fn the_script_that_is_shown_runs_by_hand() {
    if installed("Singular") {
        let script = run(&["compare", "--poly", "y^2-x^3", "--show-script"]).succeeded();
        assert!(singular(&script).contains(&"@values 2,3,6,0".to_owned()));
    }
}

#[test]
fn a_missing_singular_gives_exit_3_and_the_command_that_installs_it() {
    let arguments = ["--poly", "x*y", "--backend", "singular"];
    Run::of(command(&arguments).env("PATH", ""), b"").assert_refused(3, "apt-get install");
    Run::of(
        command(&arguments).env("MULT_IDEALS_SINGULAR", "/no/such"),
        b"",
    )
    .assert_refused(3, "/no/such");
}

#[cfg(unix)]
mod stand_ins {
    use std::path::Path;
    use std::process::Command;
    use std::time::Duration;

    use super::*;
    use crate::support::fixture;

    /// A folder with a program that runs `body`, and an empty folder for temporary files.
    struct StandIn(tempfile::TempDir);

    impl StandIn {
        fn new(body: &str) -> Self {
            let folder = tempfile::tempdir().unwrap();
            std::fs::create_dir(folder.path().join("tmp")).unwrap();
            // Written by a child, as a file that any thread here holds open cannot be run.
            let mut write = Command::new("sh");
            write
                .args(["-c", "cat > singular && chmod +x singular"])
                .current_dir(&folder);
            Run::of(
                &mut write,
                format!("#!/bin/sh\necho $$ > pid\n{body}\n").as_bytes(),
            )
            .succeeded();
            Self(folder)
        }

        fn command(&self, arguments: &[&str]) -> Command {
            let mut command = command(&[arguments, &["--singular", "./singular"]].concat());
            command
                .current_dir(&self.0)
                .env("TMPDIR", self.0.path().join("tmp"));
            command
        }

        fn pid(&self) -> String {
            std::fs::read_to_string(self.0.path().join("pid"))
                .unwrap_or_default()
                .trim()
                .into()
        }

        fn assert_nothing_is_left(&self) {
            assert!(!signal("0", &self.pid()), "the child still runs");
            assert_eq!(
                Path::read_dir(&self.0.path().join("tmp")).unwrap().count(),
                0
            );
        }
    }

    fn signal(name: &str, pid: &str) -> bool {
        Run::of(
            Command::new("sh").args(["-c", &format!("kill -{name} {pid}")]),
            b"",
        )
        .code
            == Some(0)
    }

    #[test]
    fn a_tampered_answer_is_reported_with_what_differs() {
        let liar = StandIn::new(&format!(
            "tail -n +2 '{}'",
            fixture("singular/two-cusps.txt")
        ));
        let arguments = [
            "compare",
            "--poly",
            "(x^2-y^3)*(y^2-x^5)",
            "--format",
            "json",
        ];
        let result = Run::of(&mut liar.command(&arguments), b"");
        assert_eq!(result.code, Some(1));
        for expected in [
            r#""agree":false"#,
            "E1 has E·E = -4 and F = 4 natively",
            "9/14 is a jump",
        ] {
            assert!(result.out.contains(expected), "{result:?}");
        }
    }

    #[test]
    fn a_crash_is_an_outcome_of_its_own() {
        let result = Run::of(
            &mut StandIn::new("exit 7").command(&["compare", "-"]),
            b"x*y",
        );
        result.assert_refused(3, "0 agree, 0 Singular timed out, 1 Singular failed");
    }

    #[test]
    fn a_timeout_leaves_no_child_and_no_file() {
        let sleeper = StandIn::new("exec sleep 600");
        let arguments = ["batch", "-", "--backend", "singular", "--timeout", "0.5"];
        let result = Run::of(&mut sleeper.command(&arguments), b"x*y");
        assert!(
            result.code == Some(1) && result.out.contains("Singular timed out"),
            "{result:?}"
        );
        sleeper.assert_nothing_is_left();
    }

    #[test]
    fn ctrl_c_leaves_no_child_and_no_file() {
        let sleeper = StandIn::new("exec sleep 600");
        let mut child = sleeper
            .command(&["--poly", "x*y", "--backend", "singular"])
            .spawn()
            .unwrap();
        while sleeper.pid().is_empty() && child.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(5));
        }
        assert!(signal("INT", &child.id().to_string()));
        assert_eq!(child.wait().unwrap().code(), Some(130));
        sleeper.assert_nothing_is_left();
    }
}
