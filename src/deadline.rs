//! Timeouts. Long loops call [`check`], so no thread is ever left running.

use std::cell::Cell;
use std::time::{Duration, Instant};

use crate::error::{Error, ErrorKind, Result};

thread_local! {
    static DEADLINE: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// Runs `work`. Once `timeout` has passed, whatever the library is computing on this thread
/// stops with [`ErrorKind::Timeout`].
///
/// ```
/// use mult_ideals::{ErrorKind, Ideal, within};
///
/// let ideal = Ideal::parse("y^2-x^100001")?;
/// let result = within(std::time::Duration::ZERO, || ideal.resolve());
/// assert_eq!(result.unwrap_err().kind(), ErrorKind::Timeout);
/// # Ok::<(), mult_ideals::Error>(())
/// ```
pub fn within<T>(timeout: Duration, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Instant>);
    impl Drop for Restore {
        fn drop(&mut self) {
            DEADLINE.set(self.0);
        }
    }

    let outer = Restore(DEADLINE.get());
    let inner = Instant::now().checked_add(timeout);
    DEADLINE.set(outer.0.into_iter().chain(inner).min());
    work()
}

pub(crate) fn check() -> Result<()> {
    match DEADLINE.get() {
        Some(deadline) if Instant::now() >= deadline => {
            Err(Error::new(ErrorKind::Timeout, "the timeout was reached")
                .suggest("allow more time with --timeout"))
        }
        _ => Ok(()),
    }
}
