//! How the lines of a batch went.

use crate::cli::failure::Exit;
use crate::cli::terminal;

/// How a line went, with its number in the journal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Answered = 0,
    Failed = 1,
    /// It was answered, but its input does not vanish at the point.
    Missed = 2,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub records: usize,
    pub failed: usize,
    pub missed: usize,
}

impl Tally {
    pub fn count(&mut self, status: Status) {
        self.records += 1;
        self.failed += usize::from(status == Status::Failed);
        self.missed += usize::from(status == Status::Missed);
    }

    /// Tells the user, and gives the exit code. `earlier` of the records are from an earlier run.
    pub fn summarise(self, earlier: usize) -> Exit {
        let Self {
            records,
            failed,
            missed,
        } = self;
        let resumed = if earlier > 0 {
            format!(", {earlier} kept from an earlier run")
        } else {
            String::new()
        };
        terminal::say(&format!(
            "inputs: {records}, {} succeeded, {failed} failed{resumed}",
            records - failed
        ));
        if missed > 0 {
            let subject = if missed == 1 {
                "input does"
            } else {
                "inputs do"
            };
            terminal::say(&format!(
                "note: {missed} {subject} not vanish at the point; choose another with --point, or find the singular points with --global"
            ));
        }
        if failed > 0 {
            Exit::SomeFailed
        } else {
            Exit::Success
        }
    }
}
