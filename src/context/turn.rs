//! The turn to use much memory, which one thread has at a time.

use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use crate::error::Result;

/// What the threads of one context share.
#[derive(Debug)]
pub(super) struct Turns {
    threads: u64,
    is_taken: Mutex<bool>,
    returned: Condvar,
}

/// The turn, which is given back when this is dropped.
pub(super) struct Turn(Arc<Turns>);

impl Turns {
    pub fn new(threads: usize) -> Self {
        Self {
            threads: threads as u64,
            is_taken: Mutex::new(false),
            returned: Condvar::new(),
        }
    }

    /// How much of a limit a thread may use out of turn. All of them together use a quarter.
    pub fn share(&self, most: u64) -> u64 {
        most / 4 / self.threads
    }

    /// Waits for the turn, for as long as `may_go_on` allows.
    pub fn take(self: &Arc<Self>, may_go_on: impl Fn() -> Result<()>) -> Result<Turn> {
        const POLL: Duration = Duration::from_millis(20);
        let mut is_taken = self.is_taken.lock().unwrap_or_else(PoisonError::into_inner);
        while std::mem::replace(&mut *is_taken, true) {
            may_go_on()?;
            let waited = self.returned.wait_timeout(is_taken, POLL);
            is_taken = waited.unwrap_or_else(PoisonError::into_inner).0;
        }
        Ok(Turn(Arc::clone(self)))
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        let turns = &self.0;
        *(turns.is_taken.lock()).unwrap_or_else(PoisonError::into_inner) = false;
        turns.returned.notify_one();
    }
}
