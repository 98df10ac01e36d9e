//! What each pass is worth: how many more instructions the programs execute when it alone is switched off.

use anyhow::Result;

use crate::program::Program;
use crate::results::{Results, Unit, geometric_mean, group};
use crate::workshop::Workshop;
use crate::{process, progress};

pub fn measure(workshop: &Workshop, programs: &[Program], results: &mut Results) -> Result<()> {
    let listing = process::text_of(workshop.tinyrustc().arg("--list-passes"))?;
    let passes: Vec<_> = listing.lines().filter_map(|line| line.split_whitespace().next()).collect();

    let disabled = [None].into_iter().chain(passes.iter().copied().map(Some));
    let builds: Vec<_> = disabled.flat_map(|pass| programs.iter().map(move |program| (program, pass))).collect();
    let counts =
        progress::in_parallel("Switching off each pass", &builds, |&(program, pass)| count(workshop, program, pass))?;

    let (with_all, others) = counts.split_at(programs.len());
    let percent = |ratio: f64| (ratio - 1.0) * 100.0;
    for (pass, without) in passes.iter().zip(others.chunks(programs.len())) {
        let ratios = without.iter().zip(with_all).map(|(&without, &with)| without as f64 / with as f64);
        results.record(&[group::PASS, pass], Unit::Percent, percent(geometric_mean(ratios.clone())));
        for (program, ratio) in programs.iter().zip(ratios) {
            results.record(&[group::PASS, pass, &program.name], Unit::Percent, percent(ratio));
        }
    }
    Ok(())
}

fn count(workshop: &Workshop, program: &Program, disabled: Option<&str>) -> Result<u64> {
    let name = format!("{}-without-{}.elf", program.name, disabled.unwrap_or("nothing"));
    let executable = workshop.folder("passes")?.join(name);
    let option = disabled.map(|pass| format!("--disable-pass={pass}"));
    process::run(workshop.compile_for_linux(&program.source(), &executable).args(option))?;
    workshop.count(program, &executable)
}
