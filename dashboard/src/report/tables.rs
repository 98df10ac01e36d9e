//! The results as tables, for both the terminal and the page.

use super::table::Table;
use crate::measure::instructions::{OURS, OURS_FOR_SPIM};
use crate::results::{Results, Unit, geometric_mean, group};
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

    let ratio_names = ["÷ best", "÷ tgeu", "÷ unchecked", "SPIM ÷ gcc -O2"];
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
    Table::new(["Program"].into_iter().chain(builds).chain(ratio_names), rows.chain(summary))
}
