//! `batch`.

use std::fs;

use crate::support::curves::{curve, sample};
use crate::support::program::{Run, command, feed, json, run};
use crate::support::{json_lines, sized};

/// A folder with a file `in.txt` of curves, of which every fiftieth line is bad.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new(lines: usize) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let curves = sample(curve(), 100);
        let line = |n: usize| {
            format!(
                "c{n}: {}\n",
                if n % 50 == 7 { "x+" } else { &curves[n % 100] }
            )
        };
        folder.write("in.txt", String::from_iter((0..lines).map(line)));
        folder
    }

    fn command(&self, options: &[&str]) -> std::process::Command {
        let mut command = command(
            &[
                &["batch", "in.txt", "--numbers-only", "--to", "1/2"],
                options,
            ]
            .concat(),
        );
        command.current_dir(&self.0);
        command
    }

    fn run(&self, options: &[&str]) -> Run {
        Run::of(&mut self.command(options), b"")
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap_or_default()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }
}

#[test]
fn a_record_is_the_single_result_with_its_place() {
    let out = feed(
        &[
            "batch",
            "-",
            "--generators",
            "--critical",
            "--format",
            "json",
        ],
        "\ncusp: y^2-x^3",
    )
    .succeeded();
    let mut expected = json(&["--poly", "y^2-x^3", "--generators", "--critical"]);
    (expected["file"], expected["line"], expected["name"]) = ("-".into(), 2.into(), "cusp".into());
    assert_eq!(json_lines(&out), [expected]);
}

#[test]
fn a_bad_line_is_an_error_record_and_the_rest_go_on() {
    let result = feed(
        &["batch", "-", "--invariants", "--format", "json"],
        "x*y\nbad: x+z+y^2\ny^2-x^3\n",
    );
    result.assert_refused(1, "2 succeeded, 1 failed");
    let records = json_lines(&result.out);
    assert_eq!([&records[0]["milnor"], &records[2]["milnor"]], [1, 2]);
    assert_eq!(records[1]["error"], "-:2:8: a third variable, `z`");
}

#[test]
fn each_endless_line_is_an_error_record_of_its_timeout() {
    let endless = ["batch", "-", "--to", "10^15", "--format", "json"];
    let result = feed(
        &[&endless[..], &["--timeout", "0.000001"]].concat(),
        "x*y\ny^2-x^3\n",
    );
    result.assert_refused(1, "0 succeeded, 2 failed");
    for record in json_lines(&result.out) {
        assert!(record["error"].to_string().contains("timeout"), "{record}");
    }
}

#[test]
fn the_bytes_are_the_same_for_any_number_of_jobs() {
    let lines = sized(40, 200);
    let folder = Folder::new(lines);
    for format in ["table", "json", "csv"] {
        let [one, seven] =
            ["1", "7"].map(|jobs| folder.run(&["--format", format, "--jobs", jobs]).out);
        // In the table a long cell wraps, and an error stands beneath its row.
        let rows = one.lines().filter(|line| !line.starts_with(' '));
        assert_eq!(rows.count(), lines + usize::from(format != "json"));
        assert_eq!(one, seven);
    }
}

#[test]
fn shards_take_every_line_once() {
    let folder = Folder::new(100);
    let lines =
        |options: &[&str]| json_lines(&folder.run(&[options, &["--format", "json"]].concat()).out);
    let mut merged = ["1/3", "2/3", "3/3"]
        .map(|shard| lines(&["--shard", shard]))
        .concat();
    merged.sort_by_key(|record| record["line"].as_u64());
    assert_eq!(merged, lines(&[]));
    folder.run(&["--shard", "0/3"]).assert_refused(2, "from 1");
}

/// A limit on the size of files kills the run by SIGXFSZ at a known byte, however fast it is.
#[cfg(unix)]
#[test]
#[ignore = "long"]
fn killed_runs_resume_to_the_bytes_of_a_whole_one() {
    use crate::support::program::after;

    const BLOCK: usize = 512;
    let folder = Folder::new(500);
    let whole = folder.run(&["--format", "json"]).out;
    let options = ["--format", "json", "--output", "out", "--resume"];
    for fifth in 1..4 {
        let blocks = whole.len() * fifth / 5 / BLOCK;
        let limits = format!("ulimit -c 0; ulimit -f {blocks}");
        Run::of(&mut after("sh", &limits, &folder.command(&options)), b"");
        assert_eq!(folder.read("out").len(), blocks * BLOCK);
    }
    let result = folder.run(&options);
    result.assert_refused(1, "490 succeeded, 10 failed, ");
    result.assert_refused(1, "kept from an earlier run");
    assert!(folder.read("out") == whole.as_bytes());
}

#[test]
fn a_run_resumes_from_any_cut_of_its_output_or_journal() {
    let folder = Folder::new(9);
    for format in ["csv", "latex"] {
        folder.run(&["--format", format, "--output", "out", "--force"]);
        let whole = ["out", "out.journal"].map(|name| folder.read(name));
        for (name, bytes, least) in [("out", &whole[0], 0), ("out.journal", &whole[1], 39)] {
            for end in (least..bytes.len())
                .step_by(bytes.len() / sized(3, 11))
                .chain([bytes.len()])
            {
                folder.write(name, &bytes[..end]);
                folder
                    .run(&["--format", format, "--output", "out", "--resume"])
                    .assert_refused(
                        1,
                        if end == bytes.len() {
                            "8 succeeded, 1 failed, 9 kept"
                        } else {
                            "8 succeeded"
                        },
                    );
                assert_eq!(["out", "out.journal"].map(|name| folder.read(name)), whole);
            }
        }
    }
}

#[test]
fn earlier_results_are_never_lost_unasked() {
    let folder = Folder::new(5);
    folder.run(&["--output", "out"]).succeeded();
    let (earlier, input) = (folder.read("out"), folder.read("in.txt"));
    folder
        .run(&["--output", "out"])
        .assert_refused(2, "--resume");
    folder
        .run(&["--output", "out", "--resume", "--invariants"])
        .assert_refused(2, "other options");
    folder
        .run(&["--output", "in.txt", "--force"])
        .assert_refused(2, "overwrite an input");
    folder.write("in.txt", [&input[..], b"x*y\n"].concat());
    folder
        .run(&["--output", "out", "--resume"])
        .assert_refused(2, "another input");
    assert_eq!(folder.read("out"), earlier);
    folder.write("in.txt", input);
    folder.write(
        "out",
        String::from_utf8(earlier).unwrap().replace("c1", "d1"),
    );
    folder
        .run(&["--output", "out", "--resume"])
        .assert_refused(2, "has been changed");
    folder.write("other.journal", "my diary");
    folder
        .run(&["--output", "other"])
        .assert_refused(2, "not ours");
    folder.write("notes", "my notes");
    folder
        .run(&["--output", "notes", "--resume"])
        .assert_refused(2, "no journal");
}

#[test]
fn a_missing_file_stops_the_run_before_any_work() {
    let result = run(&[
        "batch",
        &crate::support::fixture("examples/curves.txt"),
        "no-such-file",
    ]);
    result.assert_refused(2, "no-such-file");
    assert_eq!(result.out, "");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    Folder::new(5)
        .run(&["--format", "json", "--output", "/dev/full"])
        .assert_refused(2, "No space left");
}

#[test]
fn the_summary_counts_the_inputs_that_miss_the_point_across_a_resume() {
    let folder = Folder::new(0);
    folder.write("in.txt", "y^2-x^3-1\nx*y\n(x-1)^2-y^3\ny-x\n");
    for _ in 0..2 {
        folder
            .run(&["--output", "out", "--resume"])
            .assert_refused(0, "2 inputs do not vanish at the point");
    }
    folder
        .run(&["--point", "0,1"])
        .assert_refused(0, "1 input does not vanish");
    assert!(!folder.run(&["--global"]).err.contains("vanish"));
}

/// The frozen runs had written all four records. Each is cut after the second.
#[test]
fn a_journal_of_the_release_resumes_in_every_format() {
    let folder = Folder::new(0);
    let frozen = |name: &str| {
        fs::read_to_string(crate::support::fixture(&format!("journal-1/{name}"))).unwrap()
    };
    folder.write("in.txt", frozen("in.txt"));
    for (name, options) in [
        ("table.csv", &[][..]),
        ("json", &["--format", "json"]),
        ("csv", &["--format", "csv", "--invariants"]),
        (
            "latex",
            &[
                "--format",
                "latex",
                "--point",
                "0,0",
                "--vars",
                "y,x",
                "--timeout",
                "600",
            ],
        ),
    ] {
        let (old, journal) = (frozen(name), frozen(&format!("{name}.journal")));
        let options = [options, &["--output", name, "--resume"]].concat();
        for (lines, kept) in [(5, "4 kept"), (3, "2 kept"), (0, "4 kept")] {
            if lines > 0 {
                folder.write(name, &old);
                folder.write(
                    &format!("{name}.journal"),
                    String::from_iter(journal.split_inclusive('\n').take(lines)),
                );
            }
            folder
                .run(&options)
                .assert_refused(1, &format!("3 succeeded, 1 failed, {kept}"));
            let new = String::from_utf8(folder.read(name)).unwrap();
            assert!(
                new.starts_with(&old[..old.find("missing term").unwrap()])
                    && (lines < 5 || new == old),
                "{new}"
            );
            assert_eq!(new.replace("{4}", "4").matches("y^4").count(), 1, "{new}");
            assert_eq!(new.matches("\\begin").count(), new.matches("\\end").count());
            let widths = csv::Reader::from_reader(new.as_bytes())
                .into_records()
                .all(|row| row.is_ok());
            assert!(name != "csv" || widths, "{new}");
        }
    }
}

/// The release took the two lines of the first equation for two curves.
#[test]
fn a_released_run_that_cut_its_input_otherwise_is_computed_again() {
    let folder = Folder::new(0);
    for name in ["wrapped.txt", "wrapped", "wrapped.journal"] {
        folder.write(
            name,
            fs::read(crate::support::fixture(&format!("journal-1/{name}"))).unwrap(),
        );
    }
    let mut resume = command(&[
        "batch",
        "wrapped.txt",
        "--numbers-only",
        "--format",
        "json",
        "--output",
        "wrapped",
        "--resume",
    ]);
    Run::of(resume.current_dir(&folder.0), b"").assert_refused(0, "computed again");
    let records = json_lines(&String::from_utf8(folder.read("wrapped")).unwrap());
    assert_eq!(
        Vec::from_iter(records.iter().map(|record| &record["lct"])),
        ["5/6", "1"]
    );
}
