//! What compiling costs: time against gcc, growth with the size of the source, peak memory and start-up.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::stopwatch::race;
use crate::process::{self, GNU_TIME};
use crate::program::repository;
use crate::results::{Results, Unit, group};
use crate::twins::GCC_O2;
use crate::workload::Workload;
use crate::workshop::Workshop;
use crate::{progress, targets};

pub fn measure(workshop: &Workshop, results: &mut Results) -> Result<()> {
    process::install(&[GNU_TIME])?;
    compile_time(workshop, results)?;
    peak_memory(workshop, results)?;
    start_up(workshop, results)
}

/// Writes a workload, with its twin beside it, and returns its path and its lines.
fn generate(workshop: &Workshop, name: &str, lines: usize, results: &mut Results) -> Result<(PathBuf, usize)> {
    let workload = Workload::with_lines(lines);
    let source = workshop.folder("compiling")?.join(name).with_extension("rs");
    fs::write(&source, &workload.tinyrust)?;
    fs::write(source.with_extension("c"), &workload.c)?;
    let lines = workload.tinyrust.lines().count();
    results.record(&[group::PROCESS, &format!("Size of the {name} program")], Unit::Lines, lines as f64);
    Ok((source, lines))
}

/// Stops at assembly, as `gcc -S` does.
fn to_assembly(workshop: &Workshop, source: &Path) -> Command {
    let mut command = workshop.compile_for_linux(source, &source.with_extension("s"));
    command.arg("--emit=asm");
    command
}

fn compile_time(workshop: &Workshop, results: &mut Results) -> Result<()> {
    let (base, lines) = generate(workshop, "base", 5000, results)?;
    let (tenfold, _) = generate(workshop, "tenfold", 10 * lines, results)?;
    check_agreement(workshop, &base)?;

    let twin = base.with_extension("c");
    let compile = |source| process::run(&mut to_assembly(workshop, source)).map(drop);
    // One short run can fall in a quiet spell where a long one cannot, so growth is taken over equal amounts of work.
    let [ours, gcc, ours_ten_times, ours_tenfold] = race(
        "Timing compilers",
        5,
        [
            &|| compile(&base),
            &|| process::run(GCC_O2.command(&twin, &base.with_extension("gcc.s")).arg("-S")).map(drop),
            &|| (0..10).try_for_each(|_| compile(&base)),
            &|| compile(&tenfold),
        ],
    )?;
    results.record(&[group::PROCESS, "tinyrustc -O2 on the base program"], Unit::Milliseconds, ours);
    results.record(&[group::PROCESS, "The same ten times in a row"], Unit::Milliseconds, ours_ten_times);
    results.record(&[group::PROCESS, "gcc -O2 -S on its twin"], Unit::Milliseconds, gcc);
    results.record(&[group::PROCESS, "tinyrustc -O2 on the tenfold program"], Unit::Milliseconds, ours_tenfold);
    targets::COMPILE_SPEED.record(results, gcc / ours);
    targets::SCALING.record(results, 10.0 * ours_tenfold / ours_ten_times);
    Ok(())
}

/// The timing means something only if both compilers were given the same program.
fn check_agreement(workshop: &Workshop, source: &Path) -> Result<()> {
    const INPUTS: usize = 10;
    let bar = progress::bar("Checking the generated twin", INPUTS);
    let [twin, ours, theirs, input] = ["c", "elf", "gcc.elf", "in"].map(|extension| source.with_extension(extension));
    process::run(&mut workshop.compile_for_linux(source, &ours))?;
    process::run(&mut GCC_O2.command(&twin, &theirs))?;
    for seed in bar.wrap_iter(1..=INPUTS) {
        fs::write(&input, format!("{seed}\n"))?;
        let output = |executable| process::text_of(workshop.emulate(executable).stdin(File::open(&input)?));
        let (ours, theirs) = (output(&ours)?, output(&theirs)?);
        ensure!(ours == theirs, "given {seed}, {} prints {ours:?} and its twin {theirs:?}", source.display());
    }
    Ok(())
}

fn peak_memory(workshop: &Workshop, results: &mut Results) -> Result<()> {
    let bar = progress::bar("Measuring peak memory", 1);
    let (source, _) = generate(workshop, "largest", 100_000, results)?;
    let (compile, report) = (to_assembly(workshop, &source), source.with_extension("memory"));
    let mut measured = GNU_TIME.command();
    measured.args(["--format=%M", "--output"]).arg(&report).arg(compile.get_program()).args(compile.get_args());
    process::run(&mut measured)?;
    let kibibytes: f64 = fs::read_to_string(report)?.trim().parse().context("`time` did not report a size")?;
    targets::PEAK_MEMORY.record(results, kibibytes / 1024.0);
    bar.finish();
    Ok(())
}

fn start_up(workshop: &Workshop, results: &mut Results) -> Result<()> {
    let source = repository().join("examples/tinyrust/hello.rs");
    let output = workshop.folder("compiling")?.join("hello.asm");
    let compile = || process::run(workshop.tinyrustc().arg(&source).arg(&output)).map(drop);
    let print_version = || process::run(workshop.tinyrustc().arg("--version")).map(drop);
    let [hello, version] = race("Timing start-up", 200, [&compile, &print_version])?;
    results.record(&[group::PROCESS, "tinyrustc on hello world"], Unit::Milliseconds, hello);
    results.record(&[group::PROCESS, "tinyrustc --version"], Unit::Milliseconds, version);
    targets::START_UP.record(results, hello / version);
    Ok(())
}
