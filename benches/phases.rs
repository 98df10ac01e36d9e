//! The throughput of each phase of the compiler, in source lines, and of each engine, in instructions.
//!
//! The workload is every TinyRust+ program under `benches/programs`.

use std::hint::black_box;
use std::path::Path;
use std::{fs, io};

use criterion::{BatchSize, Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use ir::Module;
use passes::{Level, Session};
use tinyrustc::{Compiler, Emit, Engine, Executable, Language, Source};

struct Program {
    text: String,
    input: String,
}

impl Program {
    fn all() -> Vec<Self> {
        let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs");
        let mut paths: Vec<_> = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()).collect();
        paths.retain(|path| path.extension() == Some("rs".as_ref()));
        paths.sort();
        let read = |path: &Path, extension| fs::read_to_string(path.with_extension(extension)).unwrap();
        paths.iter().map(|path| Self { text: read(path, "rs"), input: read(path, "in") }).collect()
    }

    fn decode(&self) -> frontend::Source {
        frontend::Source::decode("program.rs", self.text.as_bytes())
    }

    fn source(&self) -> Source {
        Source::new("program.rs", Language::TINY_RUST, &self.text)
    }
}

fn check(source: &frontend::Source) {
    frontend::check(source, frontend::Language::TinyRust).output.unwrap();
}

fn lower(source: &frontend::Source) -> Module {
    frontend::compile(source, frontend::Language::TinyRust).output.unwrap()
}

fn optimize(mut module: Module, level: Level) -> Module {
    Session::at(level).optimize(&mut module).unwrap();
    module
}

fn generate(module: Module) -> backend_mips::Program {
    let options = backend_mips::Options {
        target: backend_mips::Target::Spim,
        heap_bytes: backend_mips::SPIM_HEAP_BYTES,
        stack_bytes: backend_mips::SPIM_STACK_BYTES,
        collect_always: false,
        fault_message: &|fault| frontend::fault_message(fault, frontend::Locale::English),
    };
    backend_mips::compile(module, &options, &mut Session::at(Level::O2)).unwrap()
}

/// Applies `work` to every item, and keeps the optimizer from skipping it.
fn each<T, R>(items: impl IntoIterator<Item = T>, work: impl Fn(T) -> R) {
    items.into_iter().for_each(|item| drop(black_box(work(item))));
}

fn phases(criterion: &mut Criterion) {
    let programs = Program::all();
    let sources: Vec<_> = programs.iter().map(Program::decode).collect();
    let lowered: Vec<_> = sources.iter().map(lower).collect();
    let optimized: Vec<_> = lowered.iter().map(|module| optimize(module.clone(), Level::O2)).collect();
    let generated: Vec<_> = optimized.iter().cloned().map(generate).collect();

    let mut group = criterion.benchmark_group("phases");
    group.throughput(Throughput::Elements(programs.iter().map(|program| program.text.lines().count() as u64).sum()));
    group.bench_function("decode", |bencher| bencher.iter(|| each(&programs, Program::decode)));
    group.bench_function("parse and check", |bencher| bencher.iter(|| each(&sources, check)));
    group.bench_function("parse, check and lower", |bencher| bencher.iter(|| each(&sources, lower)));
    for level in [Level::O1, Level::O2] {
        group.bench_function(format!("optimize at {level:?}"), |bencher| {
            let optimize_all = |modules| each(modules, |module| optimize(module, level));
            bencher.iter_batched(|| lowered.clone(), optimize_all, BatchSize::LargeInput);
        });
    }
    group.bench_function("generate code", |bencher| {
        bencher.iter_batched(|| optimized.clone(), |modules| each(modules, generate), BatchSize::LargeInput);
    });
    group.bench_function("print", |bencher| bencher.iter(|| each(&generated, |program| program.assembly(None))));
    group.bench_function("encode", |bencher| bencher.iter(|| each(&generated, backend_mips::Program::image)));
    group.bench_function("source to assembly", |bencher| {
        let compile = |program: &Program| Compiler::new().emit(&program.source(), Emit::Asm).into_result().unwrap();
        bencher.iter(|| each(&programs, compile));
    });
}

fn engines(criterion: &mut Criterion) {
    let programs = Program::all();
    let run = |(program, executable): (&Program, &Executable)| {
        executable.run(program.input.as_bytes(), io::sink(), io::sink()).unwrap()
    };
    let mut group = criterion.benchmark_group("engines");
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    for engine in Engine::all() {
        let build = |program: &Program| Compiler::new().build(&program.source(), engine).into_result().unwrap();
        let count = |program| run((program, &build(program).statistics(true))).statistics().unwrap().instructions;
        group.throughput(Throughput::Elements(programs.iter().map(count).sum()));

        let executables: Vec<_> = programs.iter().map(build).collect();
        group.bench_function(engine.name(), |bencher| bencher.iter(|| each(programs.iter().zip(&executables), run)));
    }
}

criterion_group!(benches, phases, engines);
criterion_main!(benches);
