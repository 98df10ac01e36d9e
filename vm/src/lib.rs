//! An interpreter for the IR: the reference that every pass and back end is compared with.
//!
//! Internal to tinyrustc, with no stable interface. It knows no target, and does not use the runtime.
//!
//! It executes a module as it stands, and trusts none of it. Where an instruction has a precondition, such as an
//! index being in bounds, breaking it is a [`Stop::Invalid`] and never an ordinary fault. That is how a check that
//! was wrongly optimized away gets caught.
//!
//! A register holds any value; the heap is made of 32-bit words. Neither calls nor collections recurse on the
//! host's stack.

mod classes;
mod heap;
mod interpreter;
mod numerals;
mod program;
mod routines;
mod stack;

use std::io::{self, BufRead, Write};

use ir::{Fault, Func, Module, Position};

/// An integer, a boolean as 0 or 1, or a reference into the heap.
type Word = i32;

/// A word with its sign extended, an `i64`, or the encoding of an `f64`.
type Register = i64;

/// What a program may use.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// How much may be reachable at a collection.
    pub heap_bytes: u32,
    pub stack_bytes: u32,
    /// How many instructions, terminators included, may execute.
    pub fuel: Option<u64>,
    /// Collects before every allocation.
    pub collect_always: bool,
}

impl Default for Limits {
    fn default() -> Self {
        Self { heap_bytes: 256 << 20, stack_bytes: 64 << 20, fuel: None, collect_always: false }
    }
}

/// What a run did, however it ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    /// Terminators included.
    pub instructions: u64,
    pub allocations: u64,
    pub collections: u64,
}

/// Why a program did not reach the end of `main`.
#[derive(Debug)]
pub enum Stop {
    /// A run-time error of the program's own.
    Fault(Fault),
    /// The program asked to end, with this status.
    Exit(u8),
    OutOfFuel,
    /// The host refused the program's output.
    Output(io::Error),
    /// The module breaks a rule of the IR, so whatever produced it is wrong.
    Invalid(String),
}

impl Stop {
    fn invalid(why: &str) -> Self {
        Self::Invalid(why.into())
    }
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

/// Why and where a program stopped early.
#[derive(Debug)]
pub struct Error {
    pub stop: Stop,
    /// The function that was executing, or that the verifier rejected.
    pub func: Option<Func>,
    pub position: Position,
}

/// How a run ended and what it did.
#[derive(Debug)]
pub struct Outcome {
    pub result: Result<(), Error>,
    pub statistics: Statistics,
}

/// Verifies `module` and runs its `main`.
///
/// `output` may buffer: it is flushed before input is read and when the program stops.
pub fn run(module: &Module, limits: Limits, input: &mut dyn BufRead, output: &mut dyn Write) -> Outcome {
    let mut statistics = Statistics::default();
    let result = program::Program::load(module).and_then(|program| {
        let console = routines::Console { input, output };
        let mut interpreter = interpreter::Interpreter::new(&program, limits, console);
        let result = interpreter.run();
        statistics = interpreter.statistics();
        result
    });
    let flushed =
        output.flush().map_err(|error| Error { stop: Stop::Output(error), func: None, position: Position::NONE });
    Outcome { result: flushed.and(result), statistics }
}
