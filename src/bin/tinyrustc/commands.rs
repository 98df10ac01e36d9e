//! What each command does, up to its exit status.

use std::io;
use std::time::Duration;

use tinyrustc::{Compilation, Source, Timing};

use crate::arguments::{Arguments, Command, Compile, MessageFormat, Options, Run};
use crate::check::check;
use crate::console;
use crate::explain;
use crate::failure::{Failure, SUCCESS};
use crate::files::{self, Destination, SourceFile};

pub fn dispatch(Arguments { command, compile: request, options }: &Arguments) -> Result<u8, Failure> {
    match command {
        _ if options.list_passes => list_passes(options).map(|()| SUCCESS),
        None => compile(request, options).map(|()| SUCCESS),
        Some(Command::Run(request)) => run(request, options),
        Some(Command::Course(request)) => crate::course::run(request, options),
        Some(Command::Check { files }) => Ok(check(files, options)),
        Some(Command::Explain { code }) => explain::print(code, options).map(|()| SUCCESS),
        Some(Command::Completions { shell }) => console::print(&Arguments::completions(*shell)).map(|()| SUCCESS),
    }
}

fn list_passes(options: &Options) -> Result<(), Failure> {
    let passes = options.compiler().list_passes();
    let width = passes.iter().map(|(name, _)| name.len()).max().unwrap_or_default();
    let table: String = passes.iter().map(|(name, summary)| format!("{name:width$}  {summary}\n")).collect();
    console::print(table.as_bytes())
}

fn compile(request: &Compile, options: &Options) -> Result<(), Failure> {
    let path = request.file.as_ref().ok_or_else(|| Failure::Usage("no source file given; try `--help`".into()))?;
    let file = SourceFile::read(path, options.lang)?;
    let output = match request.output.as_ref().or(request.out.as_ref()) {
        Some(output) => output.clone(),
        None if request.emit.is_some() || files::is_standard_stream(path) => files::STANDARD_STREAM.into(),
        None => path.with_extension(options.target.extension()),
    };
    let destination = Destination::choose(&output, &file)?;
    let (compilation, is_executable) = match request.emit {
        Some(kind) => (options.compiler().emit(&file.source, kind), false),
        None => (options.compiler().compile(&file.source), options.target.is_executable()),
    };
    destination.write(&conclude(compilation, &file.source, options)?, is_executable)
}

fn run(request: &Run, options: &Options) -> Result<u8, Failure> {
    let source = SourceFile::read(&request.file, options.lang)?.source;
    let executable =
        conclude(options.compiler().keep_going(request.keep_going).build(&source, request.engine), &source, options)?;
    let executable = executable.fuel(request.fuel).statistics(request.stats);
    let run = executable.run(io::stdin().lock(), console::program_output(), io::stderr())?;
    if let Some(statistics) = run.statistics() {
        console::note(format_args!("instructions: {}", statistics.instructions));
        console::note(format_args!("allocations: {}", statistics.allocations));
        console::note(format_args!("collections: {}", statistics.collections));
    }
    Ok(run.status())
}

/// Reports a command's only compilation, and then says where its errors are explained.
fn conclude<T>(compilation: Compilation<T>, source: &Source, options: &Options) -> Result<T, Failure> {
    let pointer = explain::pointer(&compilation, options);
    let result = report(compilation, source, options);
    if let Some(line) = pointer {
        console::note(line);
    }
    result
}

/// Shows all that a compilation has to say, and returns what it made.
pub fn report<T>(compilation: Compilation<T>, source: &Source, options: &Options) -> Result<T, Failure> {
    for diagnostic in compilation.diagnostics() {
        match options.message_format {
            MessageFormat::Human if console::wants_color() => console::note(diagnostic.to_colored() + "\n"),
            MessageFormat::Human => console::note(format_args!("{diagnostic}\n")),
            MessageFormat::Json => match console::print((diagnostic.to_json() + "\n").as_bytes()) {
                // A reader that leaves early does not change the verdict.
                Ok(()) | Err(Failure::ClosedPipe) => {}
                Err(failure) => return Err(failure),
            },
        }
    }
    for remark in compilation.remarks() {
        console::note(format_args!("{}:{remark}", source.name()));
    }
    report_timings(compilation.timings());
    Ok(compilation.into_result()?)
}

fn report_timings(timings: &[Timing]) {
    let Some(width) = timings.iter().map(|timing| timing.name.len()).max() else { return };
    let row = |name: &str, runs: u32, time: Duration| {
        console::note(format_args!("{name:width$} {:10.3} ms {runs:8} runs", time.as_secs_f64() * 1000.0));
    };
    timings.iter().for_each(|timing| row(timing.name, timing.runs, timing.total));
    row("total", timings.iter().map(|timing| timing.runs).sum(), timings.iter().map(|timing| timing.total).sum());
}
