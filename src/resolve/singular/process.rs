//! Running one script. The child is reaped on every path, and its files have no names to leave.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::Command;
use std::sync::RwLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::failure::{failed, missing};
use super::group::{Ending, Group, Reaped};
use crate::context::{self, Limit};
use crate::error::{Error, ErrorKind, Result};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
/// Held for reading while a child lives.
static CHILDREN: RwLock<()> = RwLock::new(());

/// Kills every running Singular, waits until all are gone, and lets no other start.
///
/// Call it from the handler of Ctrl-C, before the program exits.
pub fn interrupt() {
    INTERRUPTED.store(true, Ordering::SeqCst);
    drop(CHILDREN.write());
}

fn check() -> Result<()> {
    if INTERRUPTED.load(Ordering::SeqCst) {
        return Err(Error::new(ErrorKind::Interrupted, "interrupted"));
    }
    context::check()
}

fn unusable(error: io::Error) -> Error {
    failed(format!("its input or output could not be used: {error}"))
}

/// The script, after an alarm that ends a Singular which has left its group or lost its watcher.
/// The alarm counts processor time and is set past the timeout, so the timeout comes first.
fn input(script: &str, timeout: Duration) -> io::Result<File> {
    // Singular's `int` has 32 bits.
    let seconds = i32::try_from(timeout.as_secs().saturating_add(2)).unwrap_or(i32::MAX);
    let mut file = tempfile::tempfile()?;
    file.write_all(format!("system(\"alarm\", {seconds}); {script}").as_bytes())?;
    file.rewind()?;
    Ok(file)
}

/// Polls, as waiting with a timeout takes a handler of SIGCHLD, and signals belong to the host.
fn wait(child: &mut Reaped, output: &File) -> Result<Ending> {
    const SHORTEST_PAUSE: Duration = Duration::from_micros(200);
    const LONGEST_PAUSE: Duration = Duration::from_millis(10);
    let start = Instant::now();
    loop {
        let ending = (child.ending())
            .map_err(|error| failed(format!("it could not be waited for: {error}")))?;
        check()?;
        if output.metadata().map_err(unusable)?.len() > Limit::GraphSize.most() {
            return Err(failed("its output is too long"));
        }
        if let Some(ending) = ending {
            return Ok(ending);
        }
        // The last pause adds about a hundredth to the time of the run, at most.
        std::thread::sleep((start.elapsed() / 100).clamp(SHORTEST_PAUSE, LONGEST_PAUSE));
    }
}

/// All that Singular prints, on either stream. The caller's deadline must be within `timeout`.
pub(super) fn run(program: &Path, script: &str, timeout: Duration) -> Result<String> {
    let mut output = tempfile::tempfile().map_err(unusable)?;
    let mut command = Command::new(program);
    command
        .args([
            "-q",
            "--no-rc",
            "--no-shell",
            "--no-tty",
            "--cntrlc=q",
            "--random=1",
        ])
        .stdin(input(script, timeout).map_err(unusable)?)
        .stdout(output.try_clone().map_err(unusable)?)
        .stderr(output.try_clone().map_err(unusable)?);
    // The group ends with this block, so that nothing moves the file's position while we read.
    let ending = {
        let _alive = CHILDREN.read();
        check()?;
        let group = Group::new().map_err(|error| {
            failed(format!("/bin/sh could not be started to watch it: {error}"))
        })?;
        let mut child = (group.spawn(&mut command)).map_err(|error| missing(program, error))?;
        wait(&mut child, &output)?
    };
    match ending {
        Ending::Status(status) if !status.success() => {
            return Err(failed(format!("it ended with {status}")));
        }
        // Without a status, a crash still shows: the transcript then lacks its end mark.
        Ending::Status(_) | Ending::Unknown => {}
    }
    let mut bytes = Vec::new();
    (output
        .rewind()
        .and_then(|()| output.read_to_end(&mut bytes)))
    .map_err(unusable)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
