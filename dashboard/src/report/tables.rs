//! The results as tables, for both the terminal and the page.

use super::changes::Change;
use super::table::Table;
use crate::measure::instructions::{OURS, OURS_FOR_SPIM};
use crate::results::{Entry, Results, Unit, geometric_mean, group};
use crate::targets;
use crate::twins::{GCC_O2, REFERENCES, RIVALS};

pub fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "missed" }
}

pub fn targets(results: &Results) -> Table {
    let rows = targets::measured(results).into_iter().map(|(target, value)| {
        vec![target.description.into(), target.goal(), target.unit.show(value), verdict(target.is_met_by(value)).into()]
    });
    Table::new(["Measure", "Target", "Result", "Verdict"], rows)
}

/// Not a number if the results lack it.
pub fn count(results: &Results, program: &str, build: &str) -> f64 {
    results.get(&[group::INSTRUCTIONS, program, build]).map_or(f64::NAN, |entry| entry.value)
}

/// Counts, then ratios: ours to the best C compiler and to each reference, and our code for SPIM to gcc's.
pub fn instructions(results: &Results) -> Table {
    let builds: Vec<_> = [OURS].into_iter().chain(RIVALS.map(|build| build.name)).collect();
    let quotients = REFERENCES.map(|build| (OURS, build.name)).into_iter().chain([(OURS_FOR_SPIM, GCC_O2.name)]);
    let mut lines: Vec<(&str, Vec<f64>)> = Vec::new();
    for (program, over_best) in results.under(&[group::RATIO]) {
        let count = |build| count(results, program, build);
        let ratios = quotients.clone().map(|(ours, theirs)| count(ours) / count(theirs));
        lines.push((program, builds.iter().copied().map(count).chain([over_best.value]).chain(ratios).collect()));
    }

    let ratio_names = ["÷ best", "÷ assembly", "÷ unchecked", "SPIM ÷ gcc -O2"];
    let units = [vec![Unit::Instructions; builds.len()], vec![Unit::Ratio; ratio_names.len()]].concat();
    let row = |name: &str, cell: &dyn Fn(usize) -> Option<f64>| {
        let cells = units.iter().enumerate().map(|(at, unit)| cell(at).map_or(String::new(), |value| unit.show(value)));
        [name.to_owned()].into_iter().chain(cells).collect()
    };
    let column = |at: usize| lines.iter().map(move |(_, values)| values[at]);
    let summary = [
        row("Geometric mean", &|at| Some(geometric_mean(column(at)))),
        row("Worst", &|at| column(at).reduce(f64::max).filter(|_| units[at] == Unit::Ratio)),
    ];
    let rows = lines.iter().map(|(program, values)| row(program, &|at| Some(values[at])));
    Table::new(
        ["Program"].into_iter().chain(builds).chain(ratio_names),
        rows.chain(summary.into_iter().filter(|_| !lines.is_empty())),
    )
}

/// The most valuable first.
pub fn passes_by_worth(results: &Results) -> Vec<(&str, &Entry)> {
    let mut passes = results.under(&[group::PASS]);
    passes.sort_by(|(_, left), (_, right)| right.value.total_cmp(&left.value));
    passes
}

pub fn passes(results: &Results) -> Table {
    let rows = passes_by_worth(results).into_iter().map(|(pass, mean)| {
        let programs = results.under(&[group::PASS, pass]).into_iter().filter(|(_, growth)| growth.value >= 0.05);
        let most = programs.max_by(|(_, left), (_, right)| left.value.total_cmp(&right.value));
        let (program, growth) = most.map(|(program, growth)| (program.to_owned(), growth.show())).unwrap_or_default();
        vec![pass.to_owned(), mean.show(), program, growth]
    });
    Table::new(["Pass switched off", "Instructions", "Hurts most", "By"], rows)
}

/// The entries directly under `path`.
pub fn listing(results: &Results, path: &[&str], header: [&str; 2]) -> Table {
    Table::new(header, results.under(path).into_iter().map(|(name, entry)| vec![name.to_owned(), entry.show()]))
}

pub fn changes(changes: &[Change]) -> Table {
    let rows = changes.iter().map(|change| {
        let verdict = if change.is_improvement() { "better" } else { "worse" };
        let percent = Unit::Percent.show(change.percent());
        vec![change.label().into(), change.before.show(), change.after.show(), percent, verdict.into()]
    });
    Table::new(["Figure", "Before", "After", "Change", "Verdict"], rows)
}
