//! The goals that the compiler is held to.

use crate::results::{Results, Unit, group};

pub struct Target {
    pub name: &'static str,
    pub description: &'static str,
    pub unit: Unit,
    /// The least for a speed-up, and the most for anything else.
    pub bound: f64,
}

pub const MEAN_RATIO: Target = Target {
    name: "mean instruction ratio",
    description: "Executed instructions over the best C compiler's, geometric mean",
    unit: Unit::Ratio,
    bound: 0.90,
};
pub const WORST_RATIO: Target = Target {
    name: "worst instruction ratio",
    description: "Executed instructions over the best C compiler's, worst program",
    unit: Unit::Ratio,
    bound: 1.15,
};
pub const SPIM_RATIO: Target = Target {
    name: "SPIM instruction ratio",
    description: "Executed instructions of the code for SPIM over gcc -O2's, geometric mean",
    unit: Unit::Ratio,
    bound: 1.30,
};
pub const COMPILE_SPEED: Target = Target {
    name: "compile speed",
    description: "Compiling 5,000 lines at -O2, against gcc -O2 -S",
    unit: Unit::Speedup,
    bound: 30.0,
};
pub const SCALING: Target = Target {
    name: "scaling",
    description: "Growth in compile time when the source grows tenfold",
    unit: Unit::Ratio,
    bound: 12.0,
};
pub const PEAK_MEMORY: Target = Target {
    name: "peak memory",
    description: "Peak memory while compiling 100,000 lines",
    unit: Unit::Mebibytes,
    bound: 500.0,
};
pub const START_UP: Target = Target {
    name: "start-up",
    description: "Time to compile hello world, over the time for --version",
    unit: Unit::Ratio,
    bound: 3.0,
};
pub const SIMULATOR_SPEED: Target = Target {
    name: "simulator speed",
    description: "Compiling and running on the simulator, against SPIM on the same code",
    unit: Unit::Speedup,
    bound: 100.0,
};
pub const TEXT_SIZE: Target = Target {
    name: "text size",
    description: "Code of the largest benchmark program in SPIM",
    unit: Unit::Kibibytes,
    bound: 64.0,
};

const ALL: &[Target] =
    &[MEAN_RATIO, WORST_RATIO, SPIM_RATIO, COMPILE_SPEED, SCALING, PEAK_MEMORY, START_UP, SIMULATOR_SPEED, TEXT_SIZE];

impl Target {
    pub fn record(&self, results: &mut Results, value: f64) {
        results.record(&[group::TARGET, self.name], self.unit, value);
    }

    pub fn is_met_by(&self, value: f64) -> bool {
        if self.unit == Unit::Speedup { value >= self.bound } else { value <= self.bound }
    }

    pub fn goal(&self) -> String {
        format!("{} {}", if self.unit == Unit::Speedup { "at least" } else { "at most" }, self.unit.show(self.bound))
    }
}

/// Removes the targets that speak of all the benchmark programs, from results that cover only some.
pub fn forget_those_of_the_suite(results: &mut Results) {
    let names = [MEAN_RATIO, WORST_RATIO, SPIM_RATIO, TEXT_SIZE].map(|target| [group::TARGET, target.name].join("/"));
    results.entries.retain(|entry| !names.contains(&entry.name));
}

/// The targets that `results` have a value for.
pub fn measured(results: &Results) -> Vec<(&'static Target, f64)> {
    ALL.iter().filter_map(|target| Some((target, results.get(&[group::TARGET, target.name])?.value))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn speed_ups_have_floors_and_costs_have_ceilings() {
        assert!(COMPILE_SPEED.is_met_by(30.0) && !COMPILE_SPEED.is_met_by(29.9));
        assert!(MEAN_RATIO.is_met_by(0.90) && !MEAN_RATIO.is_met_by(0.901));
    }
}
