//! A child process that ends, with its descendants, when it is dropped or when we die.
//!
//! On Unix it runs in a process group of its own, which also holds whatever a wrapper script
//! starts. We kill the group after the answer, a timeout, SIGINT or SIGTERM. Its leader is a
//! `/bin/sh` that reads a pipe from us, and kills the group when the pipe closes. That covers every
//! other way in which we can die, SIGKILL included. Ctrl-Z does not reach the group.
//!
//! A wrapper can take Singular out of the group, as `setsid` and `timeout` do, and on Windows only
//! the child itself is killed. So the script begins with `system("alarm", n)`, which ends Singular
//! after at most two seconds of processor time past the timeout. If SIGCHLD is ignored, the system
//! keeps no exit status, and a crash shows as a missing end mark.

use std::io;
use std::process::{Child, Command, ExitStatus};

/// How a child ended.
pub(super) enum Ending {
    Status(ExitStatus),
    /// The system reaped it and kept no status, as it does while SIGCHLD is ignored.
    Unknown,
}

/// A child that is killed and reaped on drop.
pub(super) struct Reaped {
    child: Child,
    /// From then on its id may be another process's, and must get no signal.
    has_ended: bool,
}

impl Reaped {
    fn spawn(command: &mut Command) -> io::Result<Self> {
        Ok(Self {
            child: command.spawn()?,
            has_ended: false,
        })
    }

    /// Does not block, and gives nothing while the child runs.
    pub fn ending(&mut self) -> io::Result<Option<Ending>> {
        let ending = match self.child.try_wait() {
            Err(error) if is_no_child(&error) => Some(Ending::Unknown),
            status => status?.map(Ending::Status),
        };
        self.has_ended = ending.is_some();
        Ok(ending)
    }
}

impl Drop for Reaped {
    fn drop(&mut self) {
        // A child that refuses the signal would make the wait endless.
        if !self.has_ended && self.child.kill().is_ok() {
            // This fails only if the system has reaped the child for us.
            let _ = self.child.wait();
        }
    }
}

#[cfg(unix)]
fn is_no_child(error: &io::Error) -> bool {
    rustix::io::Errno::from_io_error(error) == Some(rustix::io::Errno::CHILD)
}

#[cfg(not(unix))]
fn is_no_child(_: &io::Error) -> bool {
    false
}

/// A process group, which also holds whatever a wrapper script starts. It is killed on drop.
///
/// No code of ours runs after SIGKILL, so the group is led by a shell that reads a pipe from us.
/// Nothing is written to it. The system closes it however we die, and the shell then kills the group.
#[cfg(unix)]
pub(super) struct Group {
    watcher: Reaped,
}

#[cfg(unix)]
impl Group {
    pub fn new() -> io::Result<Self> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        // Built-in commands only, so that no PATH is needed. The trap is for a wrapper that
        // signals its whole group.
        const WATCH: &str = "trap '' HUP INT QUIT TERM; read line; kill -s KILL 0";
        let watcher = Reaped::spawn(
            Command::new("/bin/sh")
                .args(["-c", WATCH])
                .env_clear()
                .process_group(0)
                .stdin(Stdio::piped())
                .stdout(Stdio::null())
                .stderr(Stdio::null()),
        )?;
        Ok(Self { watcher })
    }

    fn id(&self) -> rustix::process::Pid {
        rustix::process::Pid::from_child(&self.watcher.child)
    }

    /// The child holds a copy of the pipe until it has joined the group, so the watcher cannot
    /// miss it even if we die meanwhile.
    pub fn spawn(&self, command: &mut Command) -> io::Result<Reaped> {
        use std::os::unix::process::CommandExt;

        Reaped::spawn(command.process_group(self.id().as_raw_nonzero().get()))
    }
}

#[cfg(unix)]
impl Drop for Group {
    fn drop(&mut self) {
        // The watcher is reaped only after this, so the id is still the group's. The signal fails
        // only if no member is left to take it.
        let _ = rustix::process::kill_process_group(self.id(), rustix::process::Signal::KILL);
    }
}

/// Without process groups, only the child itself is killed.
#[cfg(not(unix))]
pub(super) struct Group;

#[cfg(not(unix))]
impl Group {
    pub fn new() -> io::Result<Self> {
        Ok(Self)
    }

    pub fn spawn(&self, command: &mut Command) -> io::Result<Reaped> {
        Reaped::spawn(command)
    }
}
