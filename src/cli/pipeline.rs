//! Items that all cores work on, and that are finished in order, in bounded memory.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

/// Workers pause while this many bytes of records wait for a slow item before them.
const WAITING_BYTES: usize = 16 << 20;
const MOST_JOBS: usize = 1024;

/// The bytes to write for one item, and how it went.
pub type Record<T> = (Vec<u8>, T);

struct Queue<T, E, F> {
    /// The number of the next record to finish.
    next: usize,
    waiting: BTreeMap<usize, Result<Record<T>, E>>,
    waiting_bytes: usize,
    finish: F,
    failure: Option<E>,
}

impl<T, E, F: FnMut(Record<T>) -> Result<(), E>> Queue<T, E, F> {
    fn size(record: &Result<Record<T>, E>) -> usize {
        size_of_val(record) + record.as_ref().map_or(0, |record| record.0.capacity())
    }

    fn put(&mut self, number: usize, record: Result<Record<T>, E>) {
        self.waiting_bytes += Self::size(&record);
        self.waiting.insert(number, record);
        while self.failure.is_none()
            && let Some(record) = self.waiting.remove(&self.next)
        {
            self.next += 1;
            self.waiting_bytes -= Self::size(&record);
            self.failure = record.and_then(&mut self.finish).err();
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// So many workers, or else one for each core.
pub fn workers(jobs: Option<NonZeroUsize>) -> usize {
    let jobs = jobs.or_else(|| thread::available_parallelism().ok());
    jobs.map_or(1, |jobs| jobs.get().min(MOST_JOBS))
}

/// Calls `work` on each item in parallel, and `finish` on the records in the order of the items.
/// The first failure of either ends the run. Where `work` panics, `recover` gives the record.
pub fn run<I, T: Send, E: Send>(
    workers: usize,
    items: impl Iterator<Item = Result<I, E>> + Send,
    work: impl Fn(&I) -> Result<Record<T>, E> + Sync,
    recover: impl Fn(&I) -> Result<Record<T>, E> + Sync,
    finish: impl FnMut(Record<T>) -> Result<(), E> + Send,
) -> Result<(), E> {
    let items = Mutex::new(items.enumerate().fuse());
    let queue = Mutex::new(Queue {
        next: 0,
        waiting: BTreeMap::new(),
        waiting_bytes: 0,
        finish,
        failure: None,
    });
    let drained = Condvar::new();
    let worker = || {
        loop {
            let Some((number, item)) = lock(&items).next() else {
                break;
            };
            let record = item.and_then(|item| {
                catch_unwind(AssertUnwindSafe(|| work(&item))).unwrap_or_else(|_| recover(&item))
            });
            let mut queue = lock(&queue);
            let was_full = queue.waiting_bytes > WAITING_BYTES;
            queue.put(number, record);
            if was_full {
                drained.notify_all();
            }
            while queue.waiting_bytes > WAITING_BYTES && queue.failure.is_none() {
                queue = drained.wait(queue).unwrap_or_else(PoisonError::into_inner);
            }
            if queue.failure.is_some() {
                break;
            }
        }
    };
    thread::scope(|scope| {
        // This thread is a worker too, so the work is done however few the system will start.
        for _ in 1..workers {
            if thread::Builder::new().spawn_scoped(scope, worker).is_err() {
                break;
            }
        }
        worker();
    });
    lock(&queue).failure.take().map_or(Ok(()), Err)
}
