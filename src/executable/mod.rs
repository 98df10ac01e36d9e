//! Running a compiled program in this process, on either engine.

mod interpreted;
mod simulated;

use std::fmt;
use std::io::{BufRead, Write};

use ir::Fault;
use passes::Session;

use crate::error::bug;
use crate::{Error, Locale};

/// A compiled program, which can be run any number of times.
#[must_use]
pub struct Executable {
    code: Code,
    memory: Memory,
    locale: Locale,
    /// Whether statements were left out because of their errors.
    is_partial: bool,
    fuel: Option<u64>,
    wants_statistics: bool,
}

pub(crate) enum Code {
    Mips(Box<backend_mips::Program>),
    Ir(Box<ir::Module>),
}

/// The memory of a compiled program.
#[derive(Clone, Copy)]
pub(crate) struct Memory {
    pub(crate) heap_bytes: u32,
    pub(crate) stack_bytes: u32,
    pub(crate) collect_always: bool,
}

impl Memory {
    pub(crate) const AMPLE: Self = Self { heap_bytes: 256 << 20, stack_bytes: 64 << 20, collect_always: false };
}

/// How an engine says that a program ended.
enum Ending {
    /// By itself, having reported any run-time error.
    Exit(u8),
    /// With a run-time error, on this line, that is yet to be reported.
    Fault(Fault, u32),
    /// The runtime library has no lines, and fuel may run out there.
    OutOfFuel(Option<u32>),
}

impl Executable {
    pub(crate) fn new(code: Code, memory: Memory, locale: Locale, is_partial: bool) -> Self {
        Self { code, memory, locale, is_partial, fuel: None, wants_statistics: false }
    }

    /// Makes a run stop with a run-time error after this many of the engine's instructions.
    pub fn fuel(self, instructions: impl Into<Option<u64>>) -> Self {
        Self { fuel: instructions.into(), ..self }
    }

    /// Makes a run keep [`Statistics`], which slows it a little.
    pub fn statistics(self, enabled: bool) -> Self {
        Self { wants_statistics: enabled, ..self }
    }

    /// Runs the program to its end. A run-time error is described on `errors`, and is no [`Error`].
    ///
    /// `output` gets many small writes, so it is best buffered. It is flushed before `input` is read, before `errors`
    /// is written, and at the end.
    pub fn run(&self, mut input: impl BufRead, mut output: impl Write, mut errors: impl Write) -> Result<Run, Error> {
        self.run_on(&mut input, &mut output, &mut errors)
    }

    fn run_on(&self, input: &mut dyn BufRead, output: &mut dyn Write, errors: &mut dyn Write) -> Result<Run, Error> {
        let outcome = Session::new(passes::Options::default()).stage("run", "", || match &self.code {
            Code::Mips(program) => self.simulate(program, simulator::Streams { input, output, errors }),
            Code::Ir(module) => self.interpret(module, input, output),
        });
        let (ending, statistics) = outcome.map_err(bug)??;

        let mut fail = |message: String, line: Option<u32>| {
            let line = line.map_or_else(|| "?".into(), |line| line.to_string());
            // As for compiled code, the status stands even if the message cannot be delivered.
            let _ = errors.write_all(format!("{message}{line}\n").as_bytes());
            Fault::EXIT_STATUS
        };
        let locale = self.locale.inner();
        let status = match ending {
            Ending::Exit(0) => self.is_partial.into(),
            Ending::Exit(status) => status,
            Ending::Fault(fault, line) => fail(frontend::fault_message(fault, locale), Some(line)),
            Ending::OutOfFuel(line) => fail(frontend::fuel_message(statistics.instructions, locale), line),
        };
        Ok(Run { status, statistics: self.wants_statistics.then_some(statistics) })
    }
}

impl fmt::Debug for Executable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Executable").finish_non_exhaustive()
    }
}

/// How a run ended.
#[derive(Clone, Debug)]
pub struct Run {
    status: u8,
    statistics: Option<Statistics>,
}

impl Run {
    /// The program's exit status, which is 101 after a run-time error. See also
    /// [`Compiler::keep_going`](crate::Compiler::keep_going).
    pub fn status(&self) -> u8 {
        self.status
    }

    /// What it did, if [`Executable::statistics`] asked for that.
    pub fn statistics(&self) -> Option<Statistics> {
        self.statistics
    }
}

/// What a run did. The same program and input give the same counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The instructions executed: of MIPS, the runtime's included, or of the IR.
    pub instructions: u64,
    /// The objects, arrays and strings made.
    pub allocations: u64,
    /// The garbage collections.
    pub collections: u64,
}
