//! Running our program, and others.

use std::io::{Read, Seek, Write};
use std::process::Command;
use std::time::{Duration, Instant};

use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_mult-ideals");

/// Whether the condition comes to hold in the given time.
pub fn eventually(patience: Duration, mut condition: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !condition() {
        if start.elapsed() > patience {
            return false;
        }
        let pause = start.elapsed() / 20;
        std::thread::sleep(pause.clamp(Duration::from_micros(200), Duration::from_millis(20)));
    }
    true
}

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn of(command: &mut Command, input: &[u8]) -> Self {
        Self::within(Duration::from_secs(300), command, input)
    }

    /// A process that takes longer is killed, and has no code.
    pub fn within(patience: Duration, command: &mut Command, input: &[u8]) -> Self {
        let [mut stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().unwrap());
        stdin.write_all(input).unwrap();
        stdin.rewind().unwrap();
        command
            .stdin(stdin)
            .stdout(stdout.try_clone().unwrap())
            .stderr(stderr.try_clone().unwrap());
        let mut child = command.spawn().unwrap();
        if !eventually(patience, || child.try_wait().unwrap().is_some()) {
            child.kill().unwrap();
        }
        let code = child.wait().unwrap().code();
        let [out, err] = [stdout, stderr].map(|mut file| {
            let mut bytes = Vec::new();
            file.rewind()
                .and_then(|()| file.read_to_end(&mut bytes))
                .unwrap();
            String::from_utf8_lossy(&bytes).into_owned()
        });
        Self { code, out, err }
    }

    #[track_caller]
    pub fn succeeded(self) -> String {
        assert_eq!(self.code, Some(0), "{self:?}");
        self.out
    }

    #[track_caller]
    pub fn assert_refused(&self, code: i32, cause: &str) {
        assert!(
            self.code == Some(code) && self.err.contains(cause),
            "expected {code}, {cause}: {self:?}"
        );
    }
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(PROGRAM);
    command
        .args(arguments)
        .env_remove("COLUMNS")
        .env_remove("MULT_IDEALS_SINGULAR");
    command
}

/// The same command, run by a shell that first sets limits or traps for it to inherit.
#[cfg(unix)]
pub fn after(shell: &str, setup: &str, command: &Command) -> Command {
    let mut outer = Command::new(which::which(shell).unwrap());
    outer
        .args(["-c", &format!("{setup}; exec \"$@\""), shell])
        .arg(command.get_program())
        .args(command.get_args());
    for (name, value) in command.get_envs() {
        match value {
            Some(value) => outer.env(name, value),
            None => outer.env_remove(name),
        };
    }
    if let Some(folder) = command.get_current_dir() {
        outer.current_dir(folder);
    }
    outer
}

pub fn feed(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    Run::of(&mut command(arguments), input.as_ref())
}

pub fn run(arguments: &[&str]) -> Run {
    feed(arguments, "")
}

#[track_caller]
pub fn formatted(arguments: &[&str], format: &str) -> String {
    run(&[arguments, &["--format", format]].concat()).succeeded()
}

#[track_caller]
pub fn json(arguments: &[&str]) -> Value {
    serde_json::from_str(&formatted(arguments, "json")).unwrap()
}

/// The lines that a script prints in Singular, without its comments, if it finishes in time.
#[track_caller]
pub fn singular_within(seconds: u64, script: &str) -> Option<Vec<String>> {
    let (mut command, script) = (Command::new("Singular"), format!("{script}\nquit;\n"));
    let run = Run::within(
        Duration::from_secs(seconds),
        command.args(["-q", "--no-rc"]),
        script.as_bytes(),
    );
    let out = run.code.map(|_| run.succeeded())?;
    assert!(!out.contains("? "), "{out}");
    Some(
        out.lines()
            .filter(|line| !line.starts_with("//"))
            .map(String::from)
            .collect(),
    )
}

#[track_caller]
pub fn singular(script: &str) -> Vec<String> {
    singular_within(300, script).unwrap()
}

/// What a script prints in Macaulay2, without its spaces.
#[track_caller]
pub fn macaulay2(script: &str) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    Run::of(Command::new("M2").arg("--script").arg(file.path()), b"")
        .succeeded()
        .replace(' ', "")
}
