//! Executed instructions: ours against the C compilers'.

use anyhow::Result;

use crate::program::Program;
use crate::results::{Results, Unit, geometric_mean, group};
use crate::twins::{Build, GCC_O2, REFERENCES, RIVALS};
use crate::workshop::{Workshop, count_of};
use crate::{process, progress, targets};

/// The names of our two builds, beside those of the C compilers.
pub const OURS: &str = "tinyrustc";
pub const OURS_FOR_SPIM: &str = "tinyrustc for SPIM";

struct Counts {
    builds: Vec<(&'static str, u64)>,
    over_best: f64,
    spim_over_gcc: f64,
}

pub fn measure(workshop: &Workshop, programs: &[Program], results: &mut Results) -> Result<()> {
    let all = progress::in_parallel("Counting instructions", programs, |program| count(workshop, program))?;
    for (program, counts) in programs.iter().zip(&all) {
        for &(build, count) in &counts.builds {
            results.record(&[group::INSTRUCTIONS, &program.name, build], Unit::Instructions, count as f64);
        }
        results.record(&[group::RATIO, &program.name], Unit::Ratio, counts.over_best);
    }
    let ratios = all.iter().map(|counts| counts.over_best);
    targets::MEAN_RATIO.record(results, geometric_mean(ratios.clone()));
    targets::WORST_RATIO.record(results, ratios.fold(0.0, f64::max));
    targets::SPIM_RATIO.record(results, geometric_mean(all.iter().map(|counts| counts.spim_over_gcc)));
    Ok(())
}

fn count(workshop: &Workshop, program: &Program) -> Result<Counts> {
    let twin = |build: &Build| Ok((build.name, build.count(workshop, program)?));
    let rivals = RIVALS.iter().map(twin).collect::<Result<Vec<_>>>()?;
    let references = REFERENCES.iter().map(twin).collect::<Result<Vec<_>>>()?;
    let best = rivals.iter().fold(u64::MAX, |best, &(_, count)| best.min(count));

    let executable = workshop.folder_of(program)?.join("tinyrustc.elf");
    process::run(workshop.compile_for_linux(&program.source(), &executable.with_extension("s")).arg("--emit=asm"))?;
    process::run(&mut workshop.compile_for_linux(&program.source(), &executable))?;
    let ours = workshop.count(program, &executable)?;

    let mut simulate = process::with_deadline(&workshop.compiler);
    let for_spim = count_of(program, simulate.args(["run", "-O2", "--stats"]).arg(program.source()))?;
    Ok(Counts {
        builds: [vec![(OURS, ours), (OURS_FOR_SPIM, for_spim)], rivals, references].concat(),
        over_best: ours as f64 / best as f64,
        spim_over_gcc: for_spim as f64 / GCC_O2.count(workshop, program)? as f64,
    })
}
