//! A MIPS32 simulator with SPIM's system calls, so that running a program needs nothing installed.
//!
//! It executes little-endian user code, on integers and doubles, as SPIM does: there are no delay slots, and a call
//! links the instruction after it. It knows nothing of the compiler that produced the code.
//!
//! The text is decoded once (`decode`), and one loop executes the result (`execute`) over one flat `memory`,
//! leaving only for system calls (`system`).

mod decode;
mod error;
mod execute;
mod memory;
mod system;

use std::io::{Read, Write};
use std::ops::ControlFlow;

use decode::Instruction;
pub use error::{Cause, Error, MemoryUnavailable};
use execute::Processor;
use memory::Memory;

/// The address of the first word of text, where execution starts.
pub const TEXT_BASE: u32 = 0x0040_0000;

/// The address of the first byte of static data.
pub const DATA_BASE: u32 = 0x1001_0000;

/// A linked program.
#[derive(Clone, Copy, Debug)]
pub struct Image<'a> {
    /// The instructions, from [`TEXT_BASE`] on.
    pub text: &'a [u32],
    /// The static data, from [`DATA_BASE`] on.
    pub data: &'a [u8],
}

/// What a program may use. Memory costs the host nothing until the program touches it.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// How much `sbrk` hands out in all.
    pub heap_bytes: u32,
    /// The room below the initial `$sp`.
    pub stack_bytes: u32,
    /// How many instructions may execute.
    pub fuel: Option<u64>,
}

impl Default for Limits {
    fn default() -> Self {
        Self { heap_bytes: 256 << 20, stack_bytes: 64 << 20, fuel: None }
    }
}

/// The program's descriptors 0, 1 and 2.
///
/// `output` may buffer: it is flushed before input is read, before `errors` is written, and when the program stops.
pub struct Streams<'a> {
    pub input: &'a mut dyn Read,
    pub output: &'a mut dyn Write,
    pub errors: &'a mut dyn Write,
}

/// A loaded program and its state, which stays open to inspection after the run.
pub struct Machine {
    text: Vec<Instruction>,
    memory: Memory,
    processor: Processor,
    initial_fuel: u64,
    /// How often each instruction has executed, when that is being counted.
    profile: Option<Vec<u64>>,
}

impl Machine {
    /// Loads `image`, ready to execute its first word with `$sp` at the top of the stack.
    pub fn new(image: Image<'_>, limits: Limits) -> Result<Self, MemoryUnavailable> {
        let memory = Memory::new(image.data, limits.heap_bytes, limits.stack_bytes)?;
        let initial_fuel = limits.fuel.unwrap_or(u64::MAX);
        let processor = Processor::new(memory.stack_top(), initial_fuel);
        Ok(Self { text: decode::decode_text(image.text), memory, processor, initial_fuel, profile: None })
    }

    /// Counts the executions of each instruction from now on, for [`Machine::executions_at`].
    pub fn enable_profile(&mut self) {
        self.profile = Some(vec![0; self.text.len()]);
    }

    /// Runs the program until it exits, and returns its status.
    pub fn run(&mut self, mut streams: Streams<'_>) -> Result<u8, Error> {
        let outcome = self.run_to_exit(&mut streams);
        let flushed = streams.output.flush().map_err(Cause::Output);
        outcome
            .and_then(|status| flushed.map(|()| status))
            .map_err(|cause| Error { pc: self.processor.program_counter(), cause })
    }

    fn run_to_exit(&mut self, streams: &mut Streams<'_>) -> Result<u8, Cause> {
        let Self { text, memory, processor, profile, .. } = self;
        loop {
            match profile {
                Some(counts) => processor.run_to_system_call(text, memory.cells(), |index| counts[index] += 1)?,
                None => processor.run_to_system_call(text, memory.cells(), |_| {})?,
            }
            match system::call(processor, memory, streams)? {
                ControlFlow::Break(status) => return Ok(status),
                ControlFlow::Continue(()) => processor.step_over(),
            }
        }
    }

    /// How many instructions have executed, including one that exited or failed.
    pub fn executed(&self) -> u64 {
        self.initial_fuel - self.processor.fuel()
    }

    /// How often the instruction at `address` has executed, if there is one and the profile is enabled.
    pub fn executions_at(&self, address: u32) -> Option<u64> {
        self.profile.as_ref()?.get(decode::text_index(address) as usize).copied()
    }

    /// The word of data at `address`, if there is one.
    pub fn word_at(&self, address: u32) -> Option<u32> {
        self.memory.word(address)
    }
}
