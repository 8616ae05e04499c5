//! Work on a list with several cores, and results in the list's order.

use std::cell::Cell;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

thread_local! {
    /// Work that is shared out already is not shared out again.
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
}

pub fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// The calling thread works too, and alone where no other is to be had.
pub fn map<T: Sync, R: Send>(
    items: &[T],
    most_threads: usize,
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let threads = most_threads.min(items.len());
    if threads < 2 || IS_WORKER.get() || cores() < 2 {
        return items.iter().map(work).collect();
    }
    let next = AtomicUsize::new(0);
    let take_turns = || {
        IS_WORKER.set(true);
        let places = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let done = places.map_while(|place| Some((place, work(items.get(place)?))));
        let done: Vec<(usize, R)> = done.collect();
        IS_WORKER.set(false);
        done
    };
    let mut done = std::thread::scope(|scope| {
        let spawn = |_| {
            std::thread::Builder::new()
                .spawn_scoped(scope, take_turns)
                .ok()
        };
        let helpers: Vec<_> = (1..threads.min(cores())).filter_map(spawn).collect();
        let mut done = take_turns();
        for helper in helpers {
            done.extend(
                helper
                    .join()
                    .unwrap_or_else(|fault| std::panic::resume_unwind(fault)),
            );
        }
        done
    });
    done.sort_unstable_by_key(|(place, _)| *place);
    done.into_iter().map(|(_, result)| result).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn results_keep_the_order_of_the_list_also_where_work_is_nested() {
        let numbers: Vec<u64> = (0..500).collect();
        let sum_up_to = |last: &u64| {
            super::map(&numbers[..=*last as usize], 4, |n| *n)
                .iter()
                .sum()
        };
        let expected: Vec<u64> = numbers.iter().map(|n| n * (n + 1) / 2).collect();
        assert_eq!(super::map::<u64, u64>(&numbers, 4, sum_up_to), expected);
    }
}
