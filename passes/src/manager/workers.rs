//! Working on many functions at once, with results that do not depend on who did which.

use std::sync::{LazyLock, Mutex};

use super::Session;
use super::session::Timings;

/// How many values the functions must have between them to repay starting a thread.
const SIZE_PER_THREAD: usize = 2_000;
const THREAD_LIMIT: usize = 8;

static CORES: LazyLock<usize> = LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));

impl Session {
    /// The result of `work` on each job, in order. `size` is how many IR values the jobs have in all.
    pub fn in_parallel<Job: Send, Done: Send>(
        &mut self,
        jobs: Vec<Job>,
        size: usize,
        work: impl Fn(Job, &mut Timings) -> Done + Sync,
    ) -> Vec<Done> {
        let threads = (size / SIZE_PER_THREAD).min(jobs.len()).min(THREAD_LIMIT);
        if threads < 2 || *CORES < 2 {
            return jobs.into_iter().map(|job| work(job, &mut self.timings)).collect();
        }
        let (queue, is_timed) = (Mutex::new(jobs.into_iter().enumerate()), self.options.time_passes);
        let take = || queue.lock().expect("nothing panics with the lock").next();
        let worker = || {
            let mut timings = Timings::new(is_timed);
            let done: Vec<_> =
                std::iter::from_fn(take).map(|(number, job)| (number, work(job, &mut timings))).collect();
            (done, timings)
        };
        let reports: Vec<_> = std::thread::scope(|scope| {
            // If a thread cannot be had, the others do its share.
            let start = |_| std::thread::Builder::new().spawn_scoped(scope, worker).ok();
            let others: Vec<_> = (1..threads.min(*CORES)).filter_map(start).collect();
            let joined = others.into_iter().map(|other| other.join().expect("a panic is caught where it happens"));
            [worker()].into_iter().chain(joined).collect()
        });
        let mut results = Vec::new();
        for (done, timings) in reports {
            results.extend(done);
            self.timings.merge(timings);
        }
        results.sort_unstable_by_key(|&(number, _)| number);
        results.into_iter().map(|(_, done)| done).collect()
    }
}
