//! Running one script. The child is reaped on every path, and its files have no names to leave.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::process::{Child, Command};
use std::sync::RwLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use wait_timeout::ChildExt;

use super::failure::{failed, missing};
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

struct Reaped(Child);

impl Drop for Reaped {
    fn drop(&mut self) {
        // Both fail only if the child is gone already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn unusable(error: io::Error) -> Error {
    failed(format!("its input or output could not be used: {error}"))
}

fn input(script: &str) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    file.write_all(script.as_bytes())?;
    file.rewind()?;
    Ok(file)
}

/// All that Singular prints, on either stream.
pub(super) fn run(program: &Path, script: &str) -> Result<String> {
    const POLL: Duration = Duration::from_millis(10);
    let mut output = tempfile::tempfile().map_err(unusable)?;
    let _alive = CHILDREN.read();
    check()?;
    let child = Command::new(program)
        .args([
            "-q",
            "--no-rc",
            "--no-shell",
            "--no-tty",
            "--cntrlc=q",
            "--random=1",
        ])
        .stdin(input(script).map_err(unusable)?)
        .stdout(output.try_clone().map_err(unusable)?)
        .stderr(output.try_clone().map_err(unusable)?)
        .spawn();
    let mut child = Reaped(child.map_err(|error| missing(program, error))?);
    let status = loop {
        let status = child.0.wait_timeout(POLL).map_err(unusable)?;
        check()?;
        if output.metadata().map_err(unusable)?.len() > Limit::GraphSize.most() {
            return Err(failed("its output is too long"));
        }
        if let Some(status) = status {
            break status;
        }
    };
    if !status.success() {
        return Err(failed(format!("it ended with {status}")));
    }
    let mut bytes = Vec::new();
    (output
        .rewind()
        .and_then(|()| output.read_to_end(&mut bytes)))
    .map_err(unusable)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
