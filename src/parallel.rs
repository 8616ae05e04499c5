//! Work on a list with several cores, and results in the list's order.
//!
//! The threads are kept: a new one may wait milliseconds for a core, and a kept one does not. Where
//! no threads are to be had, the caller does all the work.

use std::sync::OnceLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// For one design, more threads would take longer to wake than to do the work.
const USUAL_THREADS: usize = 4;

static POOL: OnceLock<Option<ThreadPool>> = OnceLock::new();

fn pool_of(most_threads: usize) -> Option<&'static ThreadPool> {
    let start = || {
        let threads = std::thread::available_parallelism()
            .ok()?
            .get()
            .min(most_threads);
        let builder = (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads));
        builder?.build().ok()
    };
    POOL.get_or_init(start).as_ref()
}

/// Must come before any other work. Gives the number of threads.
#[cfg(feature = "cli")]
pub fn use_every_core() -> usize {
    pool_of(usize::MAX).map_or(1, ThreadPool::current_num_threads)
}

pub fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    match (items.len() > 1).then(|| pool_of(USUAL_THREADS)).flatten() {
        Some(pool) => pool.install(|| items.par_iter().with_max_len(1).map(&work).collect()),
        None => items.iter().map(work).collect(),
    }
}

/// As [`map`], while the caller's own thread does something else.
#[cfg(feature = "cli")]
pub fn map_meanwhile<T: Sync, R: Send, M>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    meanwhile: impl FnOnce() -> M,
) -> (Vec<R>, M) {
    let Some(pool) = pool_of(USUAL_THREADS) else {
        return (map(items, work), meanwhile());
    };
    let mut results = Vec::new();
    let own = pool.in_place_scope(|scope| {
        scope.spawn(|_| results = map(items, &work));
        meanwhile()
    });
    (results, own)
}

/// For work that is done anyway when it is needed.
#[cfg(feature = "cli")]
pub fn ahead(work: impl FnOnce() + Send + 'static) {
    if let Some(pool) = pool_of(USUAL_THREADS) {
        pool.spawn(work);
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn results_keep_the_order_of_the_list_also_where_work_is_nested() {
        let numbers: Vec<u64> = (0..500).collect();
        let sum_up_to = |last: &u64| super::map(&numbers[..=*last as usize], |n| *n).iter().sum();
        let expected: Vec<u64> = numbers.iter().map(|n| n * (n + 1) / 2).collect();
        assert_eq!(super::map::<u64, u64>(&numbers, sum_up_to), expected);
    }
}
