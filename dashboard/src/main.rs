//! Measures tinyrustc against gcc, clang and SPIM, and reports the results. `docs/performance.md` gives the method.

mod measure;
mod process;
mod program;
mod progress;
mod report;
mod results;
mod targets;
mod twins;
mod workshop;

use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;

use crate::program::Program;
use crate::results::Results;
use crate::workshop::Workshop;

/// Measures tinyrustc against gcc, clang and SPIM. Missing tools are installed from Debian's packages.
#[derive(Parser)]
#[command(name = "dashboard")]
enum Arguments {
    /// Count executed instructions against the C compilers
    Compare {
        /// Only the programs whose name contains one of these
        programs: Vec<String>,
        /// The tinyrustc to measure [default: build the release one]
        #[arg(long, value_name = "PATH")]
        compiler: Option<PathBuf>,
    },
}

fn main() -> Result<()> {
    let Arguments::Compare { programs, compiler } = Arguments::parse();
    let programs = Program::matching(&programs)?;
    let workshop = Workshop::open(compiler.as_deref())?;
    let mut results = Results::default();
    measure::instructions::measure(&workshop, &programs, &mut results)?;
    println!("{}\n{}", report::tables::instructions(&results), report::tables::targets(&results));
    Ok(fs::write(workshop::home()?.join("results.json"), results.to_json()?)?)
}
