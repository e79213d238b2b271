//! The context, and the one that a thread is working under.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::limit::Limit;
use super::turn::{Turn, Turns};
use crate::error::{Error, ErrorKind, Result};
use crate::hint::Hint;

/// The deadline, the cancellation and the limits of some work.
///
/// Whatever the library computes inside [`Context::run`] obeys it. Clones are cancelled together,
/// and nothing else is: work under a new context goes on as before.
///
/// ```
/// use mult_ideals::{Context, ErrorKind, Ideal, Limit};
///
/// let cusp = Ideal::parse("y^2-x^3")?;
/// let small = Context::new().with_limit(Limit::Components, 2);
/// assert_eq!(small.run(|| cusp.resolve()).unwrap_err().kind(), ErrorKind::Limit);
///
/// let context = Context::new();
/// let handle = context.clone();
/// std::thread::spawn(move || handle.cancel()).join().unwrap();
/// assert_eq!(context.run(|| cusp.resolve()).unwrap_err().kind(), ErrorKind::Interrupted);
/// assert!(cusp.resolve().is_ok());
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Context {
    deadline: Option<Instant>,
    /// Its own flag, and then those of the contexts that it runs inside.
    cancelled: Vec<Arc<AtomicBool>>,
    /// What its host is asked, and the hosts of the contexts that it runs inside.
    polls: Vec<fn() -> bool>,
    limits: [u64; Limit::COUNT],
    turns: Option<Arc<Turns>>,
    /// Whether the caller has said how many threads there are.
    is_shared: bool,
    /// In the context that a thread is working under, the number of that call of [`Context::run`].
    run: u64,
}

/// The calls of [`Context::run`] so far. Work outside them all has the number 0.
static RUNS: AtomicU64 = AtomicU64::new(0);

thread_local! {
    static CURRENT: RefCell<Context> = const { RefCell::new(Context::NONE) };
    /// The number of its run, which is quicker to look at here.
    static RUN: Cell<u64> = const { Cell::new(0) };
    /// The turn, from when this thread needs it until it leaves the context that shares it.
    static TURN: RefCell<Option<Turn>> = const { RefCell::new(None) };
    /// The operations that this thread has counted.
    static EFFORT: Cell<u64> = const { Cell::new(0) };
    /// The effort at which work that nobody asked for is given up.
    static ALLOWED: Cell<u64> = const { Cell::new(u64::MAX) };
    /// The effort at which the context is looked at next.
    static DUE: Cell<u64> = const { Cell::new(0) };
    /// All the time for which this thread's clock has been stopped.
    static STOPPED: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

impl Default for Context {
    fn default() -> Self {
        Self::new()
    }
}

impl Context {
    const NONE: Self = Self {
        deadline: None,
        cancelled: Vec::new(),
        polls: Vec::new(),
        limits: Limit::STATED,
        turns: None,
        is_shared: false,
        run: 0,
    };

    /// No deadline, and the stated limits.
    pub fn new() -> Self {
        Self {
            cancelled: vec![Arc::default()],
            ..Self::NONE
        }
    }

    /// Ends the work with [`ErrorKind::Timeout`] once this much time has passed from now.
    ///
    /// A browser gives WebAssembly no clock. There it has no effect, and limits serve instead.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        let deadline = now().and_then(|now| now.checked_add(timeout));
        self.deadline = self.deadline.into_iter().chain(deadline).min();
        self
    }

    /// Lowers a limit. None can be raised.
    #[must_use]
    pub fn with_limit(mut self, limit: Limit, most: u64) -> Self {
        let value = &mut self.limits[limit as usize];
        *value = most.min(*value);
        self
    }

    /// Ends the work with [`ErrorKind::Interrupted`] once `must_stop` says so.
    ///
    /// It is for a host that has no second thread to [cancel](Context::cancel) from. The working
    /// thread calls it thousands of times a second, so it should be quick.
    ///
    /// ```
    /// use mult_ideals::{Context, ErrorKind, Ideal};
    ///
    /// let cusp = Ideal::parse("y^2-x^3")?;
    /// let resolve = |must_stop| Context::new().with_poll(must_stop).run(|| cusp.resolve());
    /// assert_eq!(resolve(|| true).unwrap_err().kind(), ErrorKind::Interrupted);
    /// assert!(resolve(|| false).is_ok());
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    #[must_use]
    pub fn with_poll(mut self, must_stop: fn() -> bool) -> Self {
        self.polls.push(must_stop);
        self
    }

    /// Makes the limits on memory hold for this many threads together, and not for each.
    ///
    /// A thread that needs more than a small share waits until no other does, and keeps its turn
    /// until its [`Context::run`] ends. So no such thread may wait for another inside `run`.
    /// The wait does not count towards a timeout, and no answer depends on the number of threads.
    ///
    /// The library then starts no threads of its own, as it otherwise does for a long computation.
    #[must_use]
    pub fn shared_by(mut self, threads: usize) -> Self {
        self.is_shared = true;
        self.turns = (threads > 1).then(|| Arc::new(Turns::new(threads)));
        self
    }

    /// Ends all work under this context and its clones with [`ErrorKind::Interrupted`].
    /// Any thread may call it.
    pub fn cancel(&self) {
        if let Some(flag) = self.cancelled.first() {
            flag.store(true, Ordering::Relaxed);
        }
    }

    /// Runs `work` on this thread. Inside another context, it obeys both.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        let _leave = self.enter();
        work()
    }

    /// The context that this thread is working under, for an iterator to keep.
    pub(crate) fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    /// The same for threads that help this one, with a cancellation of their own. There is none
    /// where the caller runs the threads, or for work that nobody asked for.
    pub(super) fn for_other_threads() -> Option<Self> {
        let mut context = Self::current();
        context.polls.clear();
        context.cancelled.insert(0, Arc::default());
        (!context.is_shared && ALLOWED.get() == u64::MAX).then_some(context)
    }

    /// Runs a step of an iterator under the context that it [kept](Self::current). That is free
    /// while the run that made it goes on, or if none did.
    #[inline]
    pub(crate) fn resume<T>(&self, work: impl FnOnce() -> T) -> T {
        let _leave = (self.run != 0 && self.run != RUN.get()).then(|| self.enter());
        work()
    }

    fn enter(&self) -> Leave {
        let mut inner = self.clone();
        inner.run = RUNS.fetch_add(1, Ordering::Relaxed) + 1;
        RUN.set(inner.run);
        CURRENT.with_borrow(|outer| {
            inner.deadline = inner.deadline.into_iter().chain(outer.deadline).min();
            inner.cancelled.extend(outer.cancelled.iter().cloned());
            inner.polls.extend(&outer.polls);
            (inner.limits.iter_mut().zip(outer.limits)).for_each(|(a, b)| *a = b.min(*a));
            inner.is_shared |= outer.is_shared;
            inner.turns = outer.turns.clone().or(inner.turns.take());
        });
        DUE.set(0);
        Leave {
            outer: CURRENT.replace(inner),
            stopped: STOPPED.get(),
        }
    }
}

/// Restores the outer context when it is dropped.
struct Leave {
    outer: Context,
    /// The value of [`STOPPED`] on entering.
    stopped: Duration,
}

impl Drop for Leave {
    fn drop(&mut self) {
        if self.outer.turns.is_none() {
            TURN.take();
        }
        RUN.set(self.outer.run);
        CURRENT.set(std::mem::replace(&mut self.outer, Context::NONE));
        postpone(STOPPED.get() - self.stopped);
    }
}

fn now() -> Option<Instant> {
    (!cfg!(all(target_family = "wasm", target_os = "unknown"))).then(Instant::now)
}

fn postpone(by: Duration) {
    CURRENT.with_borrow_mut(|context| {
        context.deadline = context.deadline.and_then(|at| at.checked_add(by));
    });
}

/// Runs `work` with no deadline, and then moves the deadline by the time that it took.
fn off_the_clock<T>(work: impl FnOnce() -> T) -> T {
    let Some(deadline) = CURRENT.with_borrow_mut(|context| context.deadline.take()) else {
        return work();
    };
    let start = Instant::now();
    let result = work();
    let taken = start.elapsed();
    STOPPED.set(STOPPED.get() + taken);
    CURRENT.with_borrow_mut(|context| context.deadline = deadline.checked_add(taken));
    result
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
    Context::NONE.with_timeout(timeout).run(work)
}

/// Does work that nobody asked for, or gives `None` if it takes more than so many operations or
/// meets a limit. The clock stands still meanwhile, so a timeout changes nothing of the outcome.
pub(crate) fn unasked<T>(operations: u64, work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    struct Restore(u64);
    impl Drop for Restore {
        fn drop(&mut self) {
            ALLOWED.set(self.0);
        }
    }

    let allowed = EFFORT.get().saturating_add(operations);
    let _outer = Restore(ALLOWED.replace(allowed.min(ALLOWED.get())));
    DUE.set(0);
    match off_the_clock(work) {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        result => result.map(Some),
    }
}

/// Fails if the work has been cancelled or is past its deadline.
pub(crate) fn check() -> Result<()> {
    // A host may use the library while it is asked, so the context is not borrowed meanwhile.
    let poll = |index| CURRENT.with_borrow(|context| context.polls.get(index).copied());
    let is_stopped = (0..)
        .map_while(poll)
        .any(|must_stop: fn() -> bool| must_stop());
    CURRENT.with_borrow(|context| {
        if is_stopped || (context.cancelled.iter()).any(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Error::new(ErrorKind::Interrupted, "interrupted"));
        }
        if context.deadline.is_some_and(|at| Instant::now() >= at) {
            let error = Error::new(ErrorKind::Timeout, "the timeout was reached");
            return Err(error.with_hint(Hint::MoreTime));
        }
        Ok(())
    })
}

/// Counts operations, and looks at the context every so often.
#[inline]
pub(super) fn exert(operations: u64) -> Result<()> {
    let effort = EFFORT.get().wrapping_add(operations);
    EFFORT.set(effort);
    if effort > DUE.get() { review() } else { Ok(()) }
}

/// Gives up work that nobody asked for, if so many more operations are too many for it.
pub(super) fn foresee(operations: u64) -> Result<()> {
    if EFFORT.get().saturating_add(operations) > ALLOWED.get() {
        return Err(Error::new(ErrorKind::Limit, "past the allowance"));
    }
    Ok(())
}

#[cold]
fn review() -> Result<()> {
    const INTERVAL: u64 = 1 << 17;
    foresee(0)?;
    check()?;
    DUE.set(EFFORT.get().saturating_add(INTERVAL).min(ALLOWED.get()));
    Ok(())
}

/// The value of a limit on this thread.
pub(super) fn most(limit: Limit) -> u64 {
    CURRENT.with_borrow(|context| context.limits[limit as usize])
}

/// How much of a limit on memory this thread may use without [`take_turn`].
pub(super) fn share(limit: Limit) -> u64 {
    CURRENT.with_borrow(|context| {
        let most = context.limits[limit as usize];
        (context.turns.as_ref()).map_or(most, |turns| turns.share(most))
    })
}

/// Waits until no other thread of the context uses more than its share of memory.
pub(super) fn take_turn() -> Result<()> {
    let turns = CURRENT.with_borrow(|context| context.turns.clone());
    if let Some(turns) = turns.filter(|_| TURN.with_borrow(Option::is_none)) {
        TURN.set(Some(off_the_clock(|| turns.take(check))?));
    }
    Ok(())
}
