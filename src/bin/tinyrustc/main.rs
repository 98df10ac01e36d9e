//! The command line. All that touches files, streams or the environment is here; the library does the rest.

mod arguments;
mod commands;
mod console;
mod failure;
mod files;
mod size;

use std::panic::{self, catch_unwind};
use std::process::ExitCode;

use arguments::Arguments;
use failure::Failure;

fn main() -> ExitCode {
    // A panic is reported once, as a compiler bug. Whoever is debugging one can still ask for Rust's own account.
    if std::env::var_os("RUST_BACKTRACE").is_none_or(|setting| setting == "0") {
        panic::set_hook(Box::new(|_| {}));
    }
    let outcome = catch_unwind(|| commands::dispatch(&Arguments::from_command_line()));
    outcome.unwrap_or_else(|_| Err(Failure::Bug("in the driver".into()))).unwrap_or_else(Failure::report).into()
}
