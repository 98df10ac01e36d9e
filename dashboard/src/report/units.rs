//! How a value in each unit is written for people.

use indicatif::HumanCount;

use crate::results::{Entry, Unit};

impl Unit {
    pub fn show(self, value: f64) -> String {
        match self {
            Self::Instructions | Self::Version => HumanCount(value.round() as u64).to_string(),
            Self::Ratio if value < 10.0 => format!("{value:.3}"),
            Self::Ratio => format!("{value:.1}"),
            Self::Speedup => format!("{value:.1}×"),
            Self::Percent => format!("{value:+.1}%"),
            Self::Milliseconds => format!("{value:.2} ms"),
            Self::Kibibytes => format!("{value:.1} KiB"),
            Self::Mebibytes => format!("{value:.0} MiB"),
            Self::Lines => format!("{} lines", HumanCount(value as u64)),
            Self::LinesPerSecond => format!("{} lines/s", HumanCount(value as u64)),
            Self::InstructionsPerSecond => format!("{:.0} million/s", value / 1e6),
        }
    }
}

impl Entry {
    pub fn show(&self) -> String {
        self.unit.show(self.value)
    }
}
