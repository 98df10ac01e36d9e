//! Progress on standard error: a bar on a terminal, and one line a step anywhere else.

use anyhow::Result;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

pub fn bar(title: &'static str, steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:32} {bar:30} {pos}/{len} {elapsed}").expect("the template is valid");
    let bar = ProgressBar::new(steps as u64).with_style(style).with_message(title);
    if bar.is_hidden() {
        eprintln!("{title}");
    }
    bar.tick();
    bar.with_finish(ProgressFinish::Abandon)
}

/// Applies `work` to every item on all cores, which suits counting but not timing.
pub fn in_parallel<T: Sync, R: Send>(
    title: &'static str,
    items: &[T],
    work: impl Fn(&T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let bar = bar(title, items.len());
    items.par_iter().map(|item| work(item).inspect(|_| bar.inc(1))).collect()
}
