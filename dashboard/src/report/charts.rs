//! The results as charts.

use super::changes::Change;
use super::chart::{Chart, Row};
use super::tables::{count, passes_by_worth};
use crate::results::{Results, Unit, group};
use crate::targets::{TEXT_SIZE, WORST_RATIO};
use crate::twins::RIVALS;

/// The style of each of [`RIVALS`].
pub const RIVAL_CLASSES: [&str; RIVALS.len()] = ["first-rival", "second-rival", "third-rival"];

/// Without the digits that floating point adds.
fn short(value: f64) -> String {
    ((value * 1000.0).round() / 1000.0).to_string()
}

fn percent(value: f64) -> String {
    short(value) + "%"
}

pub fn instructions(results: &Results) -> Chart {
    let mut rows = Vec::new();
    for (program, ratio) in results.under(&[group::RATIO]) {
        let rivals = RIVALS.map(|build| count(results, program, build.name));
        let best = rivals.into_iter().fold(f64::INFINITY, f64::min);
        let dots = rivals.iter().map(|count| count / best).zip(RIVAL_CLASSES).collect();
        let class = if WORST_RATIO.is_met_by(ratio.value) { "ours" } else { "bad" };
        rows.push(Row { dots, ..Row::new(program, ratio.value, class, ratio.show()) });
    }
    rows.sort_by(|left, right| left.value.total_cmp(&right.value));
    Chart { description: "Executed instructions, relative to the best C compiler", rows, reference: 1.0, tick: short }
}

pub fn passes(results: &Results) -> Chart {
    let rows = passes_by_worth(results)
        .into_iter()
        .map(|(pass, worth)| Row::new(pass, worth.value, if worth.value < 0.0 { "bad" } else { "ours" }, worth.show()));
    Chart { description: "Extra instructions without each pass", rows: rows.collect(), reference: 0.0, tick: percent }
}

/// Time for a fixed amount of work, where the bars of phases add up and the slow ones stand out.
pub fn phases(results: &Results) -> Chart {
    let rates = results.under(&[group::THROUGHPUT, "phases"]);
    let rows = rates.iter().map(|(phase, rate)| Row::new(phase, 1e6 / rate.value, "ours", rate.show())).collect();
    Chart { description: "Time of each phase for 1,000 lines", rows, reference: 0.0, tick: |time| short(time) + " ms" }
}

pub fn text_sizes(results: &Results) -> Chart {
    let rows = results.under(&[group::TEXT]).into_iter().map(|(program, size)| {
        Row::new(program, size.value, if TEXT_SIZE.is_met_by(size.value) { "ours" } else { "bad" }, size.show())
    });
    let (rows, reference) = (rows.collect(), TEXT_SIZE.bound);
    Chart { description: "Code size of each program", rows, reference, tick: |size| short(size) + " KiB" }
}

pub fn changes(changes: &[Change]) -> Chart {
    let rows = changes.iter().map(|change| {
        let class = if change.is_improvement() { "good" } else { "bad" };
        Row::new(change.label(), change.percent(), class, Unit::Percent.show(change.percent()))
    });
    Chart { description: "Change since the earlier results", rows: rows.collect(), reference: 0.0, tick: percent }
}
