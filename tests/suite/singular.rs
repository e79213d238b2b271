//! The Singular backend and `compare`, with a live Singular and with stand-ins for it.

use crate::support::curves::{curve, ideal, sample};
use crate::support::program::{Run, command, feed, json, run, singular};
use crate::support::{TWO_CUSPS, corpus, equations, installed, json_lines, sized, thinned};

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
        let lines =
            Vec::from_iter(thinned(corpus(&["curves"]), 12).map(|case| equations(&case).into()));
        assert!(agreeing(&lines) >= sized(4, 60));
    }
}

#[test]
#[ignore = "long"]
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
    run(&["--poly", "0", "--backend", "singular"]).assert_refused(2, "the zero polynomial");
}

#[test]
fn the_script_that_is_shown_runs_by_hand() {
    if installed("Singular") {
        let script = run(&["compare", "--poly", "y^2-x^3", "--show-script"]).succeeded();
        assert!(singular(&script).contains(&"@values 2,3,6,0".to_owned()));
    }
}

#[test]
fn a_surface_agrees_at_one_of_its_two_singular_points() {
    if installed("Singular") {
        let surface = ["compare", "--surface", "u*v-w^3*(2*w-1)^2"];
        let result = json(&[&surface[..], &["--point", "0,0,1/2"]].concat());
        assert_eq!(result["outcome"], "agree");
        assert_eq!(
            result["resolution"]["self_intersections"].to_string(),
            "[-2]"
        );
    }
}

#[test]
fn the_script_for_a_surface_has_our_variables_at_the_origin() {
    let typed = ["--surface", "p*q/2-(r-2^40)^2", "--point", "0,0,2^40"];
    let script = run(&[&["compare", "--show-script"], &typed[..]].concat()).succeeded();
    assert!(script.contains("equation = x*y-2*z^2;") || script.contains("equation = -x*y+2*z^2;"));
    let arguments = ["compare", "-", "--surfaces", "--show-script"];
    let scripts = feed(&arguments, "mine: u*v-w^2\nx^2+y^3+z^7").succeeded();
    assert_eq!(scripts.matches("poly equation").count(), 2);
    assert!(!scripts.contains("mine"));
}

#[test]
fn a_surface_that_singular_cannot_take_is_refused_by_name() {
    for (arguments, cause) in [
        (&["1/7(1,5)"][..], "a cyclic quotient"),
        (&["y^2-x*z, z^2-y*w, y*z-x*w"], "several equations"),
        (&["x^2+sqrt(2)*y^2+z^3"], "a number field"),
        (
            &["x*y-(z^2-2)^2", "--point", "0,0,sqrt(2)"],
            "a number field",
        ),
        (&["x*y-z^2-1"], "not on the surface"),
    ] {
        let mut command = command(&[&["compare", "--surface"], arguments].concat());
        Run::of(command.env("PATH", ""), b"").assert_refused(2, cause);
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
    use std::os::unix::process::ExitStatusExt;
    use std::path::Path;
    use std::process::{Child, Command, Stdio};
    use std::sync::{Arc, Once};
    use std::time::Duration;

    use rustix::process::{Pid, Signal, kill_process};

    use super::*;
    use crate::support::fixture;
    use crate::support::program::{after, eventually};

    const PATIENCE: Duration = Duration::from_secs(30);
    const TWO_CUSPS_BY_SINGULAR: [&str; 4] = ["--poly", TWO_CUSPS, "--backend", "singular"];

    /// A wrapper script that starts endless work without `exec`, and needs no PATH.
    fn wrapper() -> StandIn {
        let sleep = which::which("sleep").unwrap();
        StandIn::new(&format!(
            "'{}' 600 & echo $! >> pids; : > started; wait",
            sleep.display()
        ))
    }

    /// The command that prints a recording.
    fn replay(name: &str) -> String {
        format!("tail -n +2 '{}'", fixture(&format!("singular/{name}.txt")))
    }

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
                format!("#!/bin/sh\necho $$ >> pids\n{body}\n").as_bytes(),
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

        fn read(&self, name: &str) -> String {
            std::fs::read_to_string(self.0.path().join(name)).unwrap_or_default()
        }

        /// Starts our program, and waits until the stand-in has made the file `started`.
        fn start(&self, command: &mut Command) -> Child {
            stop_passing_on_ignored_signals();
            let child = command.stdout(Stdio::null()).spawn().unwrap();
            assert!(eventually(PATIENCE, || self
                .0
                .path()
                .join("started")
                .exists()));
            child
        }

        fn assert_nothing_is_left(&self) {
            for pid in self.read("pids").lines() {
                assert!(eventually(PATIENCE, || !is_running(pid)), "{pid} runs on");
            }
            assert_eq!(
                Path::read_dir(&self.0.path().join("tmp")).unwrap().count(),
                0
            );
        }
    }

    /// An orphan stays a zombie where the first process of a container reaps nothing.
    fn is_running(pid: &str) -> bool {
        let stat = std::fs::read_to_string(format!("/proc/{pid}/stat"));
        let pid = Pid::from_raw(pid.parse().unwrap()).unwrap();
        rustix::process::test_kill_process(pid).is_ok()
            && !stat.is_ok_and(|stat| stat.contains(") Z "))
    }

    /// The suite itself may run in the background or under `nohup`. A child inherits that a signal
    /// is ignored, but gets the default action for one that has a handler.
    fn stop_passing_on_ignored_signals() {
        static ONCE: Once = Once::new();
        ONCE.call_once(|| {
            for signal in [Signal::INT, Signal::TERM, Signal::HUP, Signal::QUIT] {
                let always = Arc::new(true.into());
                signal_hook::flag::register_conditional_default(signal.as_raw(), always).unwrap();
            }
        });
    }

    #[test]
    fn a_tampered_answer_is_reported_with_what_differs() {
        let liar = StandIn::new(&replay("two-cusps"));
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

    /// The comparison of a surface with a Singular that runs `body`, and the exit code.
    fn on_surface(surface: &str, body: &str) -> (serde_json::Value, Option<i32>) {
        let arguments = ["compare", "--surface", surface, "--format", "json"];
        let result = Run::of(&mut StandIn::new(body).command(&arguments), b"");
        (serde_json::from_str(&result.out).unwrap(), result.code)
    }

    #[test]
    fn recordings_of_surfaces_agree_after_contracting() {
        for name in ["conjugate", "nodal", "elliptic", "elsewhere", "smooth"] {
            let name = format!("surface-{name}");
            let text = std::fs::read_to_string(fixture(&format!("singular/{name}.txt"))).unwrap();
            let (result, code) = on_surface(text.lines().next().unwrap(), &replay(&name));
            assert_eq!(
                (&result["outcome"], code),
                (&"agree".into(), Some(0)),
                "{result}"
            );
        }
    }

    #[test]
    fn the_graph_of_another_surface_differs() {
        let (result, code) = on_surface("x^2+y^4+z^4", &replay("surface-elliptic"));
        assert_eq!((&result["outcome"], code), (&"differ".into(), Some(1)));
        let expected =
            "components with E·E = -3, genus 1 and valence 0: 0 natively, but 1 for Singular";
        assert_eq!(result["differences"][0], expected);
    }

    #[test]
    fn a_graph_that_no_such_surface_has_is_a_failure_and_no_difference() {
        for (name, edit, cause) in [
            ("conjugate", "s/-2,1,1,-2/-2,0,0,-2/", "not connected"),
            ("conjugate", "s/-2,1,1,-2/-2,2,2,-2/", "negative definite"),
            (
                "conjugate",
                "s/-2,1,1,-2/-2,1,0,-2/",
                "not an intersection matrix",
            ),
            ("conjugate", "s/-2,1,1,-2/-2,1,1/", "wrong shape"),
            ("conjugate", "s/-2,1,1,-2/-2,1,1,-3/", "Laufer's formula"),
            ("conjugate", "s/milnor 2/milnor 3/", "Laufer's formula"),
            ("conjugate", "s/genera 0/genera -1/", "negative"),
            ("conjugate", "/@end/d", "incomplete"),
            ("nodal", "s/nodes 1/nodes 0/", "Laufer's formula"),
            ("nodal", "", "singular component"),
        ] {
            let body = format!("{} | sed '{edit}'", replay(&format!("surface-{name}")));
            let (result, code) = on_surface("x^2+y^2+z^3", &body);
            assert_eq!(
                (&result["outcome"], code),
                (&"Singular failed".into(), Some(3))
            );
            assert!(result["reason"].to_string().contains(cause), "{result}");
        }
    }

    #[test]
    fn each_line_has_its_outcome_and_an_ideal_on_a_surface_gets_a_note() {
        let stand_in = StandIn::new(&replay("surface-conjugate"));
        let mut command = stand_in.command(&["compare", "-", "--surfaces"]);
        Run::of(&mut command, b"A2\nx*y-z^4\nx^2-y^2*z").assert_refused(
            1,
            "1 agree, 0 Singular timed out, 0 Singular failed, 1 refused, 1 differ",
        );
        let mut command =
            stand_in.command(&["compare", "--surface", "A2", "--ideal", "x^3, y, z^2"]);
        let result = Run::of(&mut command, b"");
        assert!(
            result.err.contains("only the graph of the surface"),
            "{result:?}"
        );
        assert_eq!(result.code, Some(0));
    }

    #[test]
    fn a_disagreement_that_the_table_meets_unasked_is_an_error() {
        let liar = StandIn::new(&replay("two-cusps"));
        let arguments = ["--poly", "(x^2-y^3)*(y^2-x^5)", "--backend", "singular"];
        let result = Run::of(&mut liar.command(&arguments), b"");
        result.assert_refused(3, "disagree");
        assert_eq!(result.out, "");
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
    fn an_error_of_singular_gives_exit_3_and_a_hang_exit_4() {
        let failing = StandIn::new(&replay("error"));
        Run::of(&mut failing.command(&TWO_CUSPS_BY_SINGULAR), b"")
            .assert_refused(3, "Singular failed");
        let hanging = wrapper();
        let mut command = hanging.command(&TWO_CUSPS_BY_SINGULAR);
        Run::of(command.args(["--timeout", "0.5"]), b"").assert_refused(4, "Singular timed out");
        hanging.assert_nothing_is_left();
    }

    #[test]
    fn a_line_that_times_out_leaves_nothing_and_the_next_has_its_own_time() {
        let stand_in = StandIn::new(&format!(
            "grep -q 12345 && exec sleep 600\n{}",
            replay("two-cusps")
        ));
        let mut command = stand_in.command(&["batch", "-", "--backend", "singular"]);
        command.args(["--timeout", "2", "--jobs", "1", "--format", "json"]);
        let result = Run::of(
            &mut command,
            format!("y^2-12345*x^3\n{TWO_CUSPS}").as_bytes(),
        );
        result.assert_refused(1, "1 succeeded, 1 failed");
        let error = json_lines(&result.out)[0]["error"].to_string();
        assert!(error.contains("Singular timed out"), "{result:?}");
        stand_in.assert_nothing_is_left();
    }

    #[test]
    fn what_a_wrapper_leaves_in_the_background_ends_with_it() {
        let stand_in = StandIn::new(&format!(
            "sleep 600 & echo $! >> pids\n{}",
            replay("two-cusps")
        ));
        Run::of(&mut stand_in.command(&TWO_CUSPS_BY_SINGULAR), b"").succeeded();
        stand_in.assert_nothing_is_left();
    }

    #[test]
    fn no_signal_leaves_a_descendant_or_a_file() {
        for (signal, code) in [
            (Signal::INT, Some(130)),
            (Signal::TERM, Some(130)),
            (Signal::HUP, None),
            (Signal::QUIT, None),
            (Signal::KILL, None),
        ] {
            let wrapper = wrapper();
            let mut command = wrapper.command(&TWO_CUSPS_BY_SINGULAR);
            let mut child = wrapper.start(&mut after("sh", "ulimit -c 0", command.env("PATH", "")));
            kill_process(Pid::from_child(&child), signal).unwrap();
            let status = child.wait().unwrap();
            assert_eq!(status.code(), code, "{signal:?}");
            assert_eq!(status.signal(), code.is_none().then_some(signal.as_raw()));
            wrapper.assert_nothing_is_left();
        }
    }

    #[test]
    fn a_signal_that_was_ignored_at_the_start_stays_harmless() {
        // The pause gives a handler that should not be there the time to act.
        let stand_in = StandIn::new(&format!(
            ": > started; until [ -e signalled ]; do sleep 0.05; done; sleep 0.2\n{}",
            replay("two-cusps")
        ));
        let command = stand_in.command(&TWO_CUSPS_BY_SINGULAR);
        let mut child = stand_in.start(&mut after("sh", "trap '' HUP INT QUIT TERM", &command));
        for signal in [Signal::HUP, Signal::INT, Signal::QUIT, Signal::TERM] {
            kill_process(Pid::from_child(&child), signal).unwrap();
        }
        std::fs::write(stand_in.0.path().join("signalled"), "").unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(0));
    }

    #[test]
    fn ignoring_sigchld_changes_no_outcome() {
        // Not every shell passes this trap on.
        if !installed("bash") {
            return;
        }
        let ignoring = |command| Run::of(&mut after("bash", "trap '' CHLD", &command), b"");
        let expected = run(&["--poly", TWO_CUSPS, "--format", "csv"]).succeeded();
        let arguments = [&TWO_CUSPS_BY_SINGULAR[..], &["--format", "csv"]].concat();
        let (answering, crashing) = (StandIn::new(&replay("two-cusps")), StandIn::new("exit 7"));
        assert_eq!(
            ignoring(answering.command(&arguments)).succeeded(),
            expected
        );
        ignoring(crashing.command(&arguments)).assert_refused(3, "Singular failed");
        if installed("Singular") {
            assert_eq!(ignoring(command(&arguments)).succeeded(), expected);
        }
    }

    #[test]
    #[ignore = "long"]
    fn a_singular_that_nobody_kills_stops_at_its_alarm() {
        if !installed("Singular") {
            return;
        }
        let recorder = StandIn::new("cat > script");
        let mut command = recorder.command(&TWO_CUSPS_BY_SINGULAR);
        Run::of(command.args(["--timeout", "0.9"]), b"");
        let script = recorder.read("script");
        let endless = format!(
            "{} int n; while (1) {{ n = 1; }}\n",
            script.lines().next().unwrap()
        );
        std::fs::write(recorder.0.path().join("script"), endless).unwrap();
        let mut singular = Command::new("Singular")
            .args(["-q", "--no-rc", "--no-shell"])
            .stdin(std::fs::File::open(recorder.0.path().join("script")).unwrap())
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        if !eventually(4 * PATIENCE, || singular.try_wait().unwrap().is_some()) {
            singular.kill().unwrap();
        }
        let signal = singular.wait().unwrap().signal();
        assert_eq!(signal, Some(Signal::VTALARM.as_raw()));
    }
}
