//! The measurements. Each module adds its entries to the results.

mod compiling;
pub mod instructions;
pub mod java;
mod passes;
mod spim;
mod stopwatch;
mod throughput;

use anyhow::Result;
use clap::ValueEnum;

use crate::program::Program;
use crate::results::Results;
use crate::workshop::Workshop;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Measure {
    /// Executed instructions against gcc and clang
    Instructions,
    /// What each pass is worth
    Passes,
    /// Compile time, scaling, memory and start-up
    Compiling,
    /// Code size in SPIM, and the simulator's speed against it
    Spim,
    /// The criterion benchmarks, which are always built from the working tree
    Throughput,
}

impl Measure {
    pub fn take(self, workshop: &Workshop, programs: &[Program], results: &mut Results) -> Result<()> {
        match self {
            Self::Instructions => instructions::measure(workshop, programs, results),
            Self::Passes => passes::measure(workshop, programs, results),
            Self::Compiling => compiling::measure(workshop, results),
            Self::Spim => spim::measure(workshop, programs, results),
            Self::Throughput => throughput::measure(workshop, results),
        }
    }
}
