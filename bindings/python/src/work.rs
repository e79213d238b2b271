//! Running the library without the GIL, and within reach of Ctrl-C and of `time_limit`.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use mult_ideals::Context;
use pyo3::prelude::*;

use crate::refusal::Refusal;

/// Looking for a signal takes the GIL, so a call does it no more often than this.
const INTERVAL: Duration = Duration::from_millis(50);

thread_local! {
    /// The end of the innermost `time_limit`.
    static DEADLINE: Cell<Option<Instant>> = const { Cell::new(None) };
    /// When to look for a signal next. It is `None` once the thread is known to get none.
    static NEXT_LOOK: Cell<Option<Instant>> = const { Cell::new(None) };
    /// Why the work of this thread must stop.
    static STOP: RefCell<Option<Refusal>> = const { RefCell::new(None) };
}

/// Runs the handlers of signals that have come, and says whether this thread can get any.
fn handle_signals(py: Python<'_>) -> PyResult<bool> {
    py.check_signals()?;
    let threading = py.import("threading")?;
    let main = threading.call_method0("main_thread")?.getattr("ident")?;
    main.eq(threading.call_method0("get_ident")?)
}

fn look() -> Result<(), Refusal> {
    let now = Instant::now();
    if DEADLINE.get().is_some_and(|deadline| now >= deadline) {
        return Err(Refusal::OutOfTime);
    }
    if NEXT_LOOK.get().is_some_and(|next| now >= next) {
        let gets_signals = Python::try_attach(handle_signals).transpose()? == Some(true);
        NEXT_LOOK.set(gets_signals.then(|| Instant::now() + INTERVAL));
    }
    Ok(())
}

/// The library asks this as it works. All state is the thread's, so an iterator that keeps its
/// context obeys whoever advances it.
fn must_stop() -> bool {
    if STOP.with_borrow(Option::is_some) {
        return true;
    }
    let reason = look().err();
    let must_stop = reason.is_some();
    STOP.set(reason);
    must_stop
}

/// Does the work with the GIL released.
pub fn run<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Refusal> + Send,
) -> PyResult<T> {
    let outcome = py.detach(|| {
        NEXT_LOOK.set(Some(Instant::now() + INTERVAL));
        let context = Context::new().with_poll(must_stop);
        catch_unwind(AssertUnwindSafe(|| context.run(work))).unwrap_or(Err(Refusal::Panic))
    });
    (STOP.take().map_or(outcome, Err)).map_err(|refusal| refusal.exception(py))
}

/// The time that this thread has left, if it is limited.
#[pyfunction]
pub fn seconds_left() -> Option<f64> {
    let left = |deadline: Instant| deadline.saturating_duration_since(Instant::now());
    DEADLINE.get().map(|deadline| left(deadline).as_secs_f64())
}

/// Limits the time of this thread. A time too long for the clock is no limit.
#[pyfunction]
pub fn set_seconds_left(seconds: Option<f64>) {
    let left = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds.max(0.0)).ok());
    DEADLINE.set(left.and_then(|left| Instant::now().checked_add(left)));
}
