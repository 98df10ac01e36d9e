//! The throughput of each phase and engine, from a brief run of the criterion benchmarks.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::process;
use crate::program::repository;
use crate::results::{Results, Unit, group};
use crate::workshop::{self, Workshop};

/// The groups of `benches/phases.rs`, and what their elements are.
const GROUPS: [(&str, Unit); 2] = [("phases", Unit::LinesPerSecond), ("engines", Unit::InstructionsPerSecond)];

pub fn measure(workshop: &Workshop, results: &mut Results) -> Result<()> {
    // A fresh folder holds no benchmark that has since been renamed.
    let home = workshop.folder("criterion")?;
    fs::remove_dir_all(&home)?;
    let mut bench = process::cargo();
    bench.args(["bench", "--package", "tinyrustc", "--bench", "phases", "--target-dir"]).arg(workshop::target()?);
    bench.args(["--", "--noplot", "--warm-up-time", "0.3", "--measurement-time", "1", "--sample-size", "10"]);
    process::run_visibly(bench.env("CRITERION_HOME", &home).current_dir(repository()))?;

    for (name, unit) in GROUPS {
        let mut benchmarks = Vec::new();
        for entry in fs::read_dir(home.join(name)).with_context(|| format!("criterion has no group `{name}`"))? {
            let folder = entry?.path().join("new");
            benchmarks.push((fs::metadata(&folder)?.modified()?, read(&folder)?));
        }
        // They ran in the order of the pipeline, which only their files' times remember.
        benchmarks.sort_by_key(|&(written, _)| written);
        for (_, (benchmark, rate)) in benchmarks {
            results.record(&[group::THROUGHPUT, name, &benchmark], unit, rate);
        }
    }
    Ok(())
}

/// A benchmark's name and its median elements a second.
fn read(folder: &Path) -> Result<(String, f64)> {
    let parse = |file| anyhow::Ok(serde_json::from_slice::<Value>(&fs::read(folder.join(file))?)?);
    let (benchmark, estimates) = (parse("benchmark.json")?, parse("estimates.json")?);
    let extract = || {
        let seconds = estimates["median"]["point_estimate"].as_f64()? / 1e9;
        Some((benchmark["function_id"].as_str()?.to_owned(), benchmark["throughput"]["Elements"].as_f64()? / seconds))
    };
    extract().with_context(|| format!("{} is not as criterion writes it", folder.display()))
}
