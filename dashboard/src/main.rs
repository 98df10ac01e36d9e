//! Measures tinyrustc against gcc, clang and SPIM, and reports the results. `docs/performance.md` gives the method.

mod measure;
mod process;
mod program;
mod progress;
mod report;
mod results;
mod targets;
mod twins;
mod workload;
mod workshop;

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::measure::Measure;
use crate::program::Program;
use crate::report::Report;
use crate::results::Results;
use crate::workshop::Workshop;

/// Measures tinyrustc against gcc, clang and SPIM. Prints tables as Markdown, and writes results.json and index.html.
///
/// Missing tools are installed from Debian's packages.
#[derive(Parser)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Show the change since this results file
    #[arg(long, global = true, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Where to write [default: target/dashboard]
    #[arg(long, global = true, value_name = "FOLDER")]
    out: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Count executed instructions against the C compilers
    Compare(Subject),
    /// Take every measurement
    Measure {
        #[command(flatten)]
        subject: Subject,
        /// Take only these
        #[arg(long, value_name = "MEASURES", value_delimiter = ',')]
        only: Vec<Measure>,
    },
    /// Race the JVM target against the same programs in Java, and print the times
    Java {
        /// The tinyrustc to measure [default: build the release one]
        #[arg(long, value_name = "PATH")]
        compiler: Option<PathBuf>,
    },
    /// Report a results file, and measure nothing
    Show { results: PathBuf },
}

#[derive(Args)]
struct Subject {
    /// Only the programs whose name contains one of these
    programs: Vec<String>,
    /// The tinyrustc to measure [default: build the release one]
    #[arg(long, value_name = "PATH")]
    compiler: Option<PathBuf>,
}

impl Subject {
    /// Saves the results after each measure, so that one that fails does not lose those before it.
    fn measure(&self, measures: &[Measure], out: &Path) -> Result<Results> {
        let programs = Program::matching(&self.programs)?;
        let workshop = Workshop::open(self.compiler.as_deref())?;
        let mut results = Results { setting: workshop.setting(), entries: Vec::new() };
        let is_partial = !self.programs.is_empty();
        if is_partial {
            results.setting += &format!("; only the programs that match {}", self.programs.join(", "));
        }
        for measure in Measure::value_variants().iter().filter(|measure| measures.contains(measure)) {
            measure.take(&workshop, &programs, &mut results)?;
            if is_partial {
                targets::forget_those_of_the_suite(&mut results);
            }
            write(&out.join("results.json"), &results.to_json()?)?;
        }
        Ok(results)
    }
}

fn main() -> ExitCode {
    let outcome = run(Arguments::parse()).inspect_err(|error| eprintln!("error: {error:#}"));
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn run(Arguments { command, baseline, out }: Arguments) -> Result<()> {
    // Both come first, so that a mistake costs no measuring, and the baseline may be the file about to be replaced.
    let earlier = baseline.as_deref().map(Results::read).transpose()?;
    let out = workshop::folder(out.map_or_else(workshop::home, Ok)?)?;

    let results = match &command {
        Command::Compare(subject) => subject.measure(&[Measure::Instructions], &out)?,
        Command::Measure { subject, only } if only.is_empty() => subject.measure(Measure::value_variants(), &out)?,
        Command::Measure { subject, only } => subject.measure(only, &out)?,
        Command::Java { compiler } => {
            return print(&measure::java::race(&workshop::find_compiler(compiler.as_deref())?)?);
        }
        Command::Show { results } => Results::read(results)?,
    };
    let report = Report::new(&results, earlier.as_ref());
    let page = out.join("index.html");
    write(&page, &report.html())?;
    eprintln!("The page is {}", page.display());
    print(&report.markdown())
}

fn print(text: &str) -> Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}
