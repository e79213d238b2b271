//! The terminal: its width and colours, notes, and progress.

use std::env;
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use mult_ideals::Style;

pub fn style(stream: &impl IsTerminal) -> Style<'static> {
    let columns = env::var("COLUMNS")
        .ok()
        .and_then(|columns| columns.parse().ok());
    let measured = stream
        .is_terminal()
        .then(terminal_size::terminal_size)
        .flatten();
    let is_declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|term| term == "dumb");
    let mut style = Style::default();
    style.width = columns
        .or(measured.map(|size| size.0.0.into()))
        .unwrap_or(style.width);
    style.may_cut = true;
    style.has_colour = stream.is_terminal() && !is_declined;
    style
}

/// Writes a line to standard error. If that fails there is nobody left to tell.
pub fn say(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn note(clause: &str) {
    say(&format!("note: {clause}"));
}

/// A bar on standard error. It shows only on a terminal, and only once a run has proved long.
pub struct Progress {
    bar: ProgressBar,
    /// Dropping the sender ends the thread that waits to show the bar.
    timer: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    const PATIENCE: Duration = Duration::from_millis(500);

    pub fn start() -> Self {
        let bar = ProgressBar::hidden();
        let timer = io::stderr().is_terminal().then(|| {
            let (stop, stopped) = mpsc::channel();
            let bar = bar.clone();
            let show = move || {
                if stopped.recv_timeout(Self::PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                    bar.enable_steady_tick(Duration::from_millis(100));
                }
            };
            thread::Builder::new()
                .spawn(show)
                .ok()
                .map(|thread| (stop, thread))
        });
        let progress = Self {
            bar,
            timer: timer.flatten(),
        };
        progress.set_style("{spinner} working, {elapsed}");
        progress
    }

    fn set_style(&self, template: &str) {
        if let Some(Ok(style)) = self
            .timer
            .as_ref()
            .map(|_| ProgressStyle::with_template(template))
        {
            self.bar.set_style(style);
        }
    }

    /// Turns the spinner into a bar, if anyone can see it and the total is known. Tells whether it did.
    pub fn measure(&self, total: impl FnOnce() -> Option<u64>) -> bool {
        let total = self.timer.as_ref().and_then(|_| total());
        if let Some(total) = total {
            self.bar.set_length(total);
            self.set_style("{wide_bar} {percent}%, {elapsed}, about {eta} left");
        }
        total.is_some()
    }

    pub fn set(&self, position: u64) {
        if self.timer.is_some() {
            self.bar.set_position(position);
        }
    }

    /// Standard output, with the bar kept out of its way.
    pub fn stdout(&self) -> Stdout {
        Stdout(io::stdout().is_terminal().then(|| self.bar.clone()))
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.timer.take() {
            drop(stop);
            let _ = thread.join();
            self.bar.finish_and_clear();
        }
    }
}

pub struct Stdout(Option<ProgressBar>);

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &self.0 {
            Some(bar) => bar.suspend(|| io::stdout().write(bytes)),
            None => io::stdout().write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
