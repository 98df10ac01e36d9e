//! Wall-clock time of whole processes.

use std::time::Instant;

use anyhow::Result;

use crate::progress;

/// The shortest time that each job took, in milliseconds. They take turns, so that a busy spell slows them alike.
pub fn race<const JOBS: usize>(
    title: &'static str,
    rounds: usize,
    jobs: [&dyn Fn() -> Result<()>; JOBS],
) -> Result<[f64; JOBS]> {
    let bar = progress::bar(title, rounds * JOBS);
    let mut shortest = [f64::INFINITY; JOBS];
    for _ in 0..rounds {
        for (job, time) in jobs.iter().zip(&mut shortest) {
            let start = Instant::now();
            job()?;
            *time = time.min(start.elapsed().as_secs_f64() * 1000.0);
            bar.inc(1);
        }
    }
    Ok(shortest)
}
