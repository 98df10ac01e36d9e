//! The command line. All that touches files, streams or the environment is here; the library does the rest.

mod arguments;
mod check;
mod commands;
mod console;
mod course;
mod explain;
mod failure;
mod files;
mod size;

use std::panic::catch_unwind;
use std::process::ExitCode;

use arguments::Arguments;
use failure::Failure;

/// The compiler makes many small, short-lived allocations on several threads, which suits it better than the system's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    failure::hold_back_panics();
    let outcome = catch_unwind(|| commands::dispatch(&Arguments::from_command_line()));
    outcome.unwrap_or_else(|_| Err(Failure::Bug("in the driver".into()))).unwrap_or_else(Failure::report).into()
}
