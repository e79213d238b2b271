//! Ctrl-C and SIGTERM while Singular is in use.
//!
//! Every other signal keeps its default action, and the library's watcher then stops Singular.

use super::failure::Outcome;

/// From now on, SIGINT and SIGTERM stop every Singular and end the program with exit code 130.
/// One that our parent has us ignore, as a shell does for a background job, stays ignored.
#[cfg(unix)]
pub fn stop_children_on_signals() -> Outcome {
    use super::failure::{Exit, Failure};

    unix::listen().map_err(|error| {
        let mut failure = Failure::usage(format!(
            "Singular cannot be run, as signals cannot be caught: {error}"
        ));
        failure.exit = Exit::Singular;
        failure
    })
}

/// Elsewhere, Ctrl-C reaches every process of the console.
#[cfg(not(unix))]
pub fn stop_children_on_signals() -> Outcome {
    Ok(())
}

#[cfg(unix)]
mod unix {
    use std::io::{self, Read};
    use std::process::{Command, Stdio};

    use rustix::io::Errno;
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::iterator::Signals;

    use crate::cli::failure::Exit;

    pub fn listen() -> io::Result<()> {
        let listed = ignored_signals();
        let mut caught = Vec::new();
        for (signal, name) in [(SIGINT, "INT"), (SIGTERM, "TERM")] {
            let is_ignored = match listed {
                Some(bits) => (bits >> (signal - 1)) & 1 == 1,
                None => shell_survives(name)?,
            };
            if !is_ignored {
                caught.push(signal);
            }
        }
        let mut signals = Signals::new(caught)?;
        std::thread::Builder::new().spawn(move || {
            if signals.forever().next().is_some() {
                mult_ideals::interrupt();
                std::process::exit(Exit::Interrupted as i32);
            }
        })?;
        Ok(())
    }

    /// A bit for each ignored signal, where the system lists them as Linux does. Asking
    /// `sigaction` would take unsafe code.
    fn ignored_signals() -> Option<u128> {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let bits = status
            .lines()
            .find_map(|line| line.strip_prefix("SigIgn:"))?;
        u128::from_str_radix(bits.trim(), 16).ok()
    }

    /// The slower way, for any Unix: a child inherits what is ignored, so a shell survives sending
    /// such a signal to itself.
    fn shell_survives(name: &str) -> io::Result<bool> {
        let (mut reader, writer) = io::pipe()?;
        let mut shell = Command::new("/bin/sh")
            .args(["-c", &format!("kill -s {name} $$; echo survived")])
            .env_clear()
            .stdin(Stdio::null())
            .stdout(writer)
            .stderr(Stdio::null())
            .spawn()?;
        let printed = reader.read_to_end(&mut Vec::new());
        match shell.wait() {
            // While SIGCHLD is ignored there is no status to wait for.
            Err(error) if Errno::from_io_error(&error) != Some(Errno::CHILD) => Err(error),
            _ => Ok(printed? > 0),
        }
    }
}
