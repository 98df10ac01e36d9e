//! Working on many functions at once, with results that do not depend on who did which.

use std::sync::{LazyLock, Mutex};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::Session;
use super::session::Timings;

/// How many values the functions must have between them to repay waking a thread.
const SIZE_PER_THREAD: usize = 1_000;
const THREAD_LIMIT: usize = 8;

/// The threads besides the caller's, if there are cores for any and the system gives them. They are kept, because a new
/// thread may wait behind its parent for longer than a group of passes takes.
static HELPERS: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    let others = std::thread::available_parallelism().ok()?.get().min(THREAD_LIMIT) - 1;
    (others > 0).then(|| ThreadPoolBuilder::new().num_threads(others).build().ok())?
});

impl Session {
    /// The result of `work` on each job, in order. `size` is how many IR values the jobs have in all.
    pub fn in_parallel<Job: Send, Done: Send>(
        &mut self,
        jobs: Vec<Job>,
        size: usize,
        work: impl Fn(Job, &mut Timings) -> Done + Sync,
    ) -> Vec<Done> {
        let threads = (size / SIZE_PER_THREAD).min(jobs.len());
        let Some(helpers) = (threads > 1).then(|| HELPERS.as_ref()).flatten() else {
            return jobs.into_iter().map(|job| work(job, &mut self.timings)).collect();
        };
        let (queue, is_timed) = (Mutex::new(jobs.into_iter().enumerate()), self.options.time_passes);
        let take = || queue.lock().expect("nothing panics with the lock").next();
        let worker = || {
            let mut timings = Timings::new(is_timed);
            let done: Vec<_> =
                std::iter::from_fn(take).map(|(number, job)| (number, work(job, &mut timings))).collect();
            (done, timings)
        };
        let mut reports: Vec<_> = (0..threads.min(1 + helpers.current_num_threads())).map(|_| None).collect();
        helpers.in_place_scope(|scope| {
            let (own, others) = reports.split_first_mut().expect("there are several");
            others.iter_mut().for_each(|report| scope.spawn(|_| *report = Some(worker())));
            *own = Some(worker());
        });
        let mut results = Vec::new();
        for (done, timings) in reports.into_iter().flatten() {
            results.extend(done);
            self.timings.merge(timings);
        }
        results.sort_unstable_by_key(|&(number, _)| number);
        results.into_iter().map(|(_, done)| done).collect()
    }
}
