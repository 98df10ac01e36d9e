//! The system calls that behave the same in SPIM and MARS: the number is in `$v0`, the arguments are in `$a0` to
//! `$a2`, and the result replaces the number.

use std::io::{ErrorKind, Read};
use std::ops::ControlFlow;

use crate::execute::Processor;
use crate::memory::Memory;
use crate::{Cause, Streams};

const V0: usize = 2;
const ARGUMENTS: [usize; 3] = [4, 5, 6];

const SBRK: u32 = 9;
const EXIT: u32 = 10;
const READ: u32 = 14;
const WRITE: u32 = 15;
const EXIT_WITH_STATUS: u32 = 17;

const INPUT: u32 = 0;
const OUTPUT: u32 = 1;
const ERRORS: u32 = 2;

/// The result of a failed read or write.
const FAILURE: u32 = -1_i32 as u32;

/// Serves the system call that the registers describe, and breaks with the status if it is an exit.
pub(crate) fn call(
    processor: &mut Processor,
    memory: &mut Memory,
    streams: &mut Streams<'_>,
) -> Result<ControlFlow<u8>, Cause> {
    let registers = &mut processor.registers;
    registers[V0] = match (registers[V0], ARGUMENTS.map(|register| registers[register])) {
        (SBRK, [bytes, ..]) => memory.grow_heap(bytes)?,
        (EXIT, _) => return Ok(ControlFlow::Break(0)),
        (EXIT_WITH_STATUS, [status, ..]) => return Ok(ControlFlow::Break(status as u8)),
        (READ, [INPUT, address, length]) => {
            streams.output.flush().map_err(Cause::Output)?;
            read(streams.input, memory.buffer(address, length)?)
        }
        (WRITE, [OUTPUT, address, length]) => {
            streams.output.write_all(memory.buffer(address, length)?).map_err(Cause::Output)?;
            length
        }
        (WRITE, [ERRORS, address, length]) => {
            streams.output.flush().map_err(Cause::Output)?;
            streams.errors.write_all(memory.buffer(address, length)?).map_or(FAILURE, |()| length)
        }
        (READ | WRITE, _) => FAILURE,
        (number, _) => return Err(Cause::UnknownSystemCall(number)),
    };
    Ok(ControlFlow::Continue(()))
}

fn read(input: &mut dyn Read, buffer: &mut [u8]) -> u32 {
    loop {
        match input.read(buffer) {
            Ok(length) => return length as u32,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(_) => return FAILURE,
        }
    }
}
