//! Against SPIM: how much of its text segment each program takes, and how much faster the simulator runs the same code.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::stopwatch::race;
use crate::process::{self, SPIM};
use crate::program::Program;
use crate::results::{Results, Unit, group};
use crate::workshop::Workshop;
use crate::{progress, targets};

/// These hardly allocate, so the simulator's larger heap does not spare it any collections.
const RACED: [&str; 3] = ["queens", "recursion", "stack_machine"];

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
    let programs = RACED.into_iter().map(Program::named).collect::<Result<Vec<_>>>()?;
    let assemblies = programs.iter().map(|program| compile(workshop, program)).collect::<Result<Vec<_>>>()?;
    let simulate = |program: &Program| {
        let mut command = workshop.tinyrustc();
        command.args(["run", "-O2"]).arg(program.source()).stdin(program.input()?);
        program.check_output(&process::run(&mut command)?.stdout)
    };
    let run_on_spim = |(program, assembly): (&Program, &PathBuf)| {
        let mut command = process::with_deadline(SPIM.program);
        let printed = process::text_of(command.arg("-file").arg(assembly).stdin(program.input()?))?;
        // SPIM prints a banner first.
        ensure!(printed.ends_with(&program.expected_output()?), "{} printed {printed:?} on SPIM", program.name);
        Ok(())
    };
    let [ours, spim] = race(
        "Timing the simulator and SPIM",
        3,
        [&|| programs.iter().try_for_each(simulate), &|| programs.iter().zip(&assemblies).try_for_each(run_on_spim)],
    )?;
    results.record(&[group::PROCESS, "tinyrustc run on three programs"], Unit::Milliseconds, ours);
    results.record(&[group::PROCESS, "SPIM on their assembly"], Unit::Milliseconds, spim);
    targets::SIMULATOR_SPEED.record(results, spim / ours);
    Ok(())
}
