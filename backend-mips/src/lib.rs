//! The MIPS back end: IR in, assembly and machine code out.
//!
//! Internal to tinyrustc, with no stable interface. It knows no source language.
//!
//! | Step | Module |
//! |---|---|
//! | Link the runtime, and turn arrays and routines into addresses and calls | `lower` |
//! | Turn each `i64` into a pair of `i32` | `halves` |
//! | Copy the runtime's short functions into loops | `inline` |
//! | Lay out objects and static data | `classes`, `statics` |
//! | For each function, callees first | `generate` |
//! | ... choose instructions | `select` |
//! | ... allocate registers | `passes::regalloc` |
//! | ... build the frame, order the blocks, fix branches | `machine` |
//! | Add the hand-written entry and glue | `stubs` |
//! | Print or encode | `output` |

mod classes;
mod generate;
mod halves;
mod inline;
mod instruction;
mod lower;
mod machine;
mod output;
mod registers;
mod select;
mod statics;
mod stubs;
mod target;

use ir::{Fault, Module};
pub use output::{Image, Program};
use passes::{Bug, Level, Session};
pub use target::{MOST_MEMORY_BYTES, SMALLEST_FRAME_BYTES, SPIM_HEAP_BYTES, SPIM_STACK_BYTES, Target};

pub struct Options<'a> {
    pub target: Target,
    /// Both halves of the heap together.
    pub heap_bytes: u32,
    pub stack_bytes: u32,
    /// Makes every allocation collect, to test stack maps.
    pub collect_always: bool,
    /// What the program prints for a fault, before the line number.
    pub fault_message: &'a dyn Fn(Fault) -> String,
}

pub fn compile(mut module: Module, options: &Options, session: &mut Session) -> Result<Program, Bug> {
    let mut lowered = session.stage("lower", "", || lower::lower(&mut module, options))?;
    if session.level() == Level::O2 {
        session.stage("lower", "", || inline::inline_runtime(&mut module, &lowered.runtime))?;
        lowered.functions.retain(|&func| module.bodies[func].is_some());
    }
    session.optimize_lowered(&mut module, &lowered.functions)?;
    generate::generate(module, &lowered, options, session)
}
