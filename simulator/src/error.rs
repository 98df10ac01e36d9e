//! The ways in which a simulation stops short of the program's own exit.

use std::{fmt, io};

/// Why and where the program stopped.
#[derive(Debug)]
pub struct Error {
    /// The address of the instruction that failed, or that the fuel did not reach.
    pub pc: u32,
    pub cause: Cause,
}

/// What stopped a program.
#[derive(Debug)]
pub enum Cause {
    /// The allowed number of instructions has executed.
    OutOfFuel,
    /// The host refused the program's output.
    Output(io::Error),
    /// A load, store or system call named this address, which is misaligned or outside memory.
    BadAddress(u32),
    /// Control was to pass to this address, which holds no instruction.
    BadJump(u32),
    /// This word is not an instruction that the simulator knows.
    UnknownInstruction(u32),
    /// NaN was put in order, or a double beyond 32 bits was truncated. SPIM and MARS disagree on both.
    InvalidFloat,
    /// `$v0` held this number, which is not a system call that the simulator knows.
    UnknownSystemCall(u32),
    /// `sbrk` was asked for this many bytes, which the heap does not have. SPIM and MARS stop there too.
    HeapExhausted(u32),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::OutOfFuel => write!(f, "out of fuel"),
            Cause::Output(error) => write!(f, "cannot write output ({error})"),
            Cause::BadAddress(address) => write!(f, "bad data address {address:#010x}"),
            Cause::BadJump(address) => write!(f, "no instruction at {address:#010x}"),
            Cause::UnknownInstruction(word) => write!(f, "unknown instruction {word:#010x}"),
            Cause::InvalidFloat => write!(f, "invalid floating-point operation"),
            Cause::UnknownSystemCall(number) => write!(f, "unknown system call {number}"),
            Cause::HeapExhausted(bytes) => write!(f, "sbrk of {bytes} bytes exceeds the heap"),
        }?;
        write!(f, " at pc {:#010x}", self.pc)
    }
}

impl std::error::Error for Error {}

/// The data, heap and stack together do not fit the lower half of the address space, or the host's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MemoryUnavailable {
    /// Their total size.
    pub bytes: u64,
}

impl fmt::Display for MemoryUnavailable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot reserve {} MiB for the program's data, heap and stack", self.bytes.div_ceil(1 << 20))
    }
}

impl std::error::Error for MemoryUnavailable {}
