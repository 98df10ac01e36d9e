//! Against SPIM: how much of its text segment each program takes, and how much faster the simulator runs the same code.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::stopwatch::race;
use crate::process::{self, SPIM};
use crate::program::Program;
use crate::results::{Results, Unit, group};
use crate::workshop::Workshop;
use crate::{progress, targets};

/// These hardly allocate, so the simulator's larger heap does not spare it any collections. Each has an input that
/// takes SPIM a few seconds.
const RACED: [(&str, u32); 3] = [("queens", 10), ("recursion", 27), ("stack_machine", 3000)];

const TEXT_START: u32 = 0x0040_0000;
/// An entry point that goes after all of a program's code, and prints its own address.
const PRINT_END_OF_TEXT: &str = "\n.text\nmain:\nla $a0, main\nli $v0, 1\nsyscall\nli $v0, 10\nsyscall\n";

pub fn measure(workshop: &Workshop, programs: &[Program], results: &mut Results) -> Result<()> {
    process::install(&[SPIM])?;
    let sizes = progress::in_parallel("Measuring code in SPIM", programs, |program| text_size(workshop, program))?;
    for (program, &size) in programs.iter().zip(&sizes) {
        results.record(&[group::TEXT, &program.name], Unit::Kibibytes, size);
    }
    targets::TEXT_SIZE.record(results, sizes.into_iter().fold(0.0, f64::max));
    simulator_speed(workshop, results)
}

fn compile(workshop: &Workshop, program: &Program) -> Result<PathBuf> {
    let assembly = workshop.folder_of(program)?.join("tinyrustc.asm");
    process::run(workshop.tinyrustc().arg("-O2").arg(program.source()).arg(&assembly))?;
    Ok(assembly)
}

/// In KiB. SPIM itself is asked where the code ends, so its start-up code and its expansions of macros are counted.
fn text_size(workshop: &Workshop, program: &Program) -> Result<f64> {
    let assembly = fs::read_to_string(compile(workshop, program)?)?;
    let probe = workshop.folder("text")?.join(&program.name).with_extension("asm");
    fs::write(&probe, assembly.replacen("\nmain:", "\nreplaced_main:", 1) + PRINT_END_OF_TEXT)?;

    // The segment is enlarged so that a program that does not fit still gets its size.
    let printed =
        process::text_of(process::with_deadline(SPIM.program).args(["-stext", "4194304", "-file"]).arg(probe))?;
    let end = printed.lines().last().and_then(|line| line.parse::<u32>().ok()?.checked_sub(TEXT_START));
    Ok(f64::from(end.with_context(|| format!("SPIM did not load {}:\n{printed}", program.name))?) / 1024.0)
}

fn simulator_speed(workshop: &Workshop, results: &mut Results) -> Result<()> {
    let (mut ours, mut spim) = (0.0, 0.0);
    for (name, size) in RACED {
        let program = Program::named(name)?;
        let (assembly, input) = (compile(workshop, &program)?, workshop.folder_of(&program)?.join("race.in"));
        fs::write(&input, format!("{size}\n"))?;
        let run = |command: &mut Command| process::text_of(command.stdin(File::open(&input)?));
        let simulate = || run(workshop.tinyrustc().args(["run", "-O2"]).arg(program.source()));
        let output = simulate()?;
        let run_on_spim = || {
            let printed = run(process::with_deadline(SPIM.program).arg("-file").arg(&assembly))?;
            // SPIM prints a banner first.
            ensure!(printed.ends_with(&output), "{name} printed {printed:?} on SPIM, and {output:?} on the simulator");
            Ok(())
        };
        let times = race("Timing the simulator and SPIM", 3, [&|| simulate().map(drop), &run_on_spim])?;
        (ours, spim) = (ours + times[0], spim + times[1]);
    }
    results.record(&[group::PROCESS, "tinyrustc run on three programs"], Unit::Milliseconds, ours);
    results.record(&[group::PROCESS, "SPIM on their assembly"], Unit::Milliseconds, spim);
    targets::SIMULATOR_SPEED.record(results, spim / ours);
    Ok(())
}
