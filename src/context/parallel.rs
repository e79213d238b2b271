//! Independent pieces of one computation, such as its primes, on several cores.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::budget::Budget;
use super::scope::Context;
use crate::error::{Error, ErrorKind, Result};

/// The operations that make it worth starting a thread.
const WORTH_A_THREAD: u64 = 4_000_000;

/// Each thread holds the memory of one piece.
const MOST_THREADS: usize = 8;

static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));

impl Budget {
    /// Does the work on each item, which takes about `cost` operations.
    ///
    /// All that any thread spends is spent from this budget in the end. So the results are those
    /// of a plain loop, and the limit is met if and only if that would meet it.
    pub fn each<T: Sync, U: Send>(
        &self,
        items: &[T],
        cost: u64,
        work: impl Fn(&T, &Budget) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let worth = cost.saturating_mul(items.len() as u64) / WORTH_A_THREAD;
        let wanted = (worth.min(MOST_THREADS as u64) as usize).min(items.len());
        if !cfg!(target_family = "wasm")
            && wanted > 1
            && let Some(context) = Context::for_other_threads()
        {
            return self.on_threads(wanted.min(*CORES), &context, items, &work);
        }
        items.iter().map(|item| work(item, self)).collect()
    }

    fn on_threads<T: Sync, U: Send>(
        &self,
        threads: usize,
        context: &Context,
        items: &[T],
        work: &(impl Fn(&T, &Budget) -> Result<U> + Sync),
    ) -> Result<Vec<U>> {
        let next = AtomicUsize::new(0);
        let take = |budget: &Budget| {
            let mut done = Vec::new();
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(item) = items.get(index) else {
                    return done;
                };
                let result = work(item, budget);
                if result.is_err() {
                    next.store(items.len(), Ordering::Relaxed);
                }
                done.push((index, result));
            }
        };
        thread::scope(|scope| {
            let start = |_| {
                let (budget, before) = (self.clone(), self.spent());
                let other = move || context.run(|| (take(&budget), budget.spent() - before));
                thread::Builder::new().spawn_scoped(scope, other).ok()
            };
            let others = Vec::from_iter((1..threads).filter_map(start));
            let mut done = take(self);
            // Only this thread hears from a host that polls.
            if let Some((_, Err(error))) = done.last()
                && error.kind() == ErrorKind::Interrupted
            {
                context.cancel();
            }
            let mut spent = 0u64;
            for other in others {
                let (theirs, amount) =
                    (other.join()).map_err(|_| Error::internal("a thread failed"))?;
                done.extend(theirs);
                spent = spent.saturating_add(amount);
            }
            self.spend(spent)?;
            done.sort_by_key(|piece| piece.0);
            done.into_iter().map(|piece| piece.1).collect()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Limit;

    #[test]
    fn threads_change_neither_the_results_nor_the_limit() {
        let items = Vec::from_iter(0..200u64);
        let squares = |threads: usize, most: u64| {
            Context::new().with_limit(Limit::PlaneWork, most).run(|| {
                let context = Context::for_other_threads().unwrap();
                let work = |&n: &u64, budget: &Budget| {
                    thread::yield_now();
                    budget.spend(10).map(|()| n * n)
                };
                Budget::new(Limit::PlaneWork).on_threads(threads, &context, &items, &work)
            })
        };
        for threads in 1..5 {
            let expected = Vec::from_iter(items.iter().map(|n| n * n));
            assert_eq!(squares(threads, 2000).unwrap(), expected);
            assert_eq!(squares(threads, 1999).unwrap_err().kind(), ErrorKind::Limit);
        }
    }
}
