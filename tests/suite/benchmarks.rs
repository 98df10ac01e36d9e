//! The programs under `benches/programs`: each gives its recorded output, in a recorded number of instructions.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use tinyrustc::{Compiler, Engine, Level, Source, Statistics};

use crate::support::{language_of, programs_in};

fn source(path: &Path) -> Source {
    Source::new(path.to_string_lossy(), language_of(path).unwrap(), fs::read(path).unwrap())
}

/// Runs a benchmark on its recorded input, and checks its output.
fn run(path: &Path, engine: Engine, level: Level) -> Statistics {
    let [input, expected] = ["in", "out"].map(|kind| fs::read_to_string(path.with_extension(kind)).unwrap());
    let compilation = Compiler::new().level(level).verify_each(true).build(&source(path), engine);
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let run = compilation.into_result().unwrap().statistics(true).run(input.as_bytes(), &mut output, &mut errors);
    let [output, errors] = [output, errors].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!((output, errors), (expected, String::new()), "{} on {engine:?} at {level:?}: {run:?}", path.display());
    run.unwrap().statistics().unwrap()
}

#[test]
fn outputs_on_the_vm() {
    for path in programs_in("benches/programs") {
        let [plain, optimized] = [Level::O0, Level::O2].map(|level| run(&path, Engine::Vm, level));
        assert!(optimized.allocations <= plain.allocations, "{}", path.display());
    }
}

/// A slower program shows as a change in this snapshot.
#[test]
fn instruction_counts() {
    let mut table = format!("{:20}{:>12}{:>12}\n", "program", "-O0", "-O2");
    for path in programs_in("benches/programs") {
        let [plain, _, optimized] =
            [Level::O0, Level::O1, Level::O2].map(|level| run(&path, Engine::Simulator, level).instructions);
        writeln!(table, "{:20}{plain:12}{optimized:12}", path.file_stem().unwrap().to_string_lossy()).unwrap();
    }
    insta::assert_snapshot!(table);
}

#[test]
fn each_fits_unconfigured_spim_without_a_warning() {
    for path in programs_in("benches/programs") {
        let compilation = Compiler::new().compile(&source(&path));
        assert!(compilation.diagnostics().is_empty(), "{}", compilation.diagnostics()[0]);
        compilation.into_result().unwrap();
    }
}
