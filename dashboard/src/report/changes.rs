//! The difference between two sets of results.

use crate::measure::instructions::OURS;
use crate::results::{Entry, Results, Unit, group};

/// Smaller changes of a timed figure, in percent, are taken for noise.
const NOISE: f64 = 5.0;

pub struct Change<'a> {
    pub before: &'a Entry,
    pub after: &'a Entry,
}

impl Change<'_> {
    pub fn percent(&self) -> f64 {
        (self.after.value / self.before.value - 1.0) * 100.0
    }

    pub fn is_improvement(&self) -> bool {
        let is_rate = matches!(self.after.unit, Unit::Speedup | Unit::LinesPerSecond | Unit::InstructionsPerSecond);
        is_rate == (self.after.value > self.before.value)
    }

    /// The name without the parts that only classify it.
    pub fn label(&self) -> &str {
        let name = &self.after.name;
        let name = name.strip_suffix(OURS).map_or(name.as_str(), |rest| rest.trim_end_matches('/'));
        name.rsplit_once('/').map_or(name, |(_, last)| last)
    }
}

/// The figures about tinyrustc itself that both results have, in the same unit, and that moved: targets, instruction
/// counts, and throughput beyond its noise.
pub fn between<'a>(earlier: &'a Results, later: &'a Results) -> Vec<Change<'a>> {
    let change = |after: &'a Entry| {
        let least_percent = match after.name.split('/').collect::<Vec<_>>()[..] {
            [group::TARGET, _] | [group::INSTRUCTIONS, _, OURS] => 0.0,
            [group::THROUGHPUT, ..] => NOISE,
            _ => return None,
        };
        let before = earlier.get(&[&after.name]).filter(|before| before.unit == after.unit && before.value > 0.0)?;
        Some(Change { before, after }).filter(|change| change.percent().abs() > least_percent)
    };
    later.entries.iter().filter_map(change).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn results(entries: &[(&str, Unit, f64)]) -> Results {
        let mut results = Results::default();
        entries.iter().for_each(|&(name, unit, value)| results.record(&[name], unit, value));
        results
    }

    #[test]
    fn the_unit_decides_which_way_is_better() {
        let at = |value| {
            results(&[
                ("instructions/sieve/tinyrustc", Unit::Instructions, value),
                ("target/compile speed", Unit::Speedup, value),
            ])
        };
        let (earlier, later) = (at(40.0), at(30.0));
        let changes = between(&earlier, &later);
        let found: Vec<_> = changes.iter().map(|each| (each.label(), each.percent(), each.is_improvement())).collect();
        assert_eq!(found, [("sieve", -25.0, true), ("compile speed", -25.0, false)]);
    }

    #[test]
    fn what_is_the_same_noisy_new_foreign_or_incomparable_is_left_out() {
        let earlier = results(&[
            ("instructions/life/tinyrustc", Unit::Instructions, 9.0),
            ("throughput/phases/print", Unit::LinesPerSecond, 100.0),
            ("instructions/life/gcc -O2", Unit::Instructions, 5.0),
            ("target/peak memory", Unit::Kibibytes, 900.0),
            ("target/scaling", Unit::Ratio, 0.0),
        ]);
        let later = results(&[
            ("instructions/life/tinyrustc", Unit::Instructions, 9.0),
            ("throughput/phases/print", Unit::LinesPerSecond, 103.0),
            ("instructions/maze/tinyrustc", Unit::Instructions, 7.0),
            ("instructions/life/gcc -O2", Unit::Instructions, 6.0),
            ("target/peak memory", Unit::Mebibytes, 1.0),
            ("target/scaling", Unit::Ratio, 10.0),
        ]);
        assert!(between(&earlier, &later).is_empty());
    }
}
