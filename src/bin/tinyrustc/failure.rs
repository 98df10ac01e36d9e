//! How a command fails, and the exit status for each way.

use std::io::{self, ErrorKind};
use std::sync::OnceLock;
use std::{env, panic};

use crate::console;

pub const SUCCESS: u8 = 0;
const SOURCE_ERRORS: u8 = 1;
const USAGE: u8 = 2;
/// `EX_SOFTWARE` of `sysexits.h`.
const COMPILER_BUG: u8 = 70;

/// Where in the compiler the first panic was raised, and what it said.
static PANIC: OnceLock<String> = OnceLock::new();

/// Keeps a panic for the report of the bug that it becomes. Whoever asks for a backtrace gets Rust's own account.
pub fn hold_back_panics() {
    if env::var_os("RUST_BACKTRACE").is_none_or(|setting| setting == "0") {
        panic::set_hook(Box::new(|panic| _ = PANIC.set(panic.to_string())));
    }
}

#[derive(Debug)]
pub enum Failure {
    /// The source has errors, which have been shown.
    Rejected,
    /// The request cannot be met, or a file cannot be read or written.
    Usage(String),
    /// Whoever was reading the output has all that they want.
    ClosedPipe,
    Bug(String),
}

impl Failure {
    pub fn cannot_write(destination: &str, error: &io::Error) -> Self {
        match error.kind() {
            ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Usage(format!("cannot write {destination}: {error}")),
        }
    }

    /// Tells the user what they do not know yet, and returns the exit status.
    pub fn report(self) -> u8 {
        match self {
            Self::Rejected => SOURCE_ERRORS,
            Self::ClosedPipe => SUCCESS,
            Self::Usage(message) => {
                console::error(message);
                USAGE
            }
            Self::Bug(description) => {
                console::error(format_args!("internal compiler error {description}"));
                if let Some(panic) = PANIC.get() {
                    console::note(format_args!("The compiler {panic}"));
                }
                console::note("This is a bug in tinyrustc. Please report it, with the source and the command.");
                COMPILER_BUG
            }
        }
    }
}

impl From<tinyrustc::Error> for Failure {
    fn from(error: tinyrustc::Error) -> Self {
        match error {
            tinyrustc::Error::Rejected => Self::Rejected,
            tinyrustc::Error::Bug(bug) => Self::Bug(bug.to_string()),
            tinyrustc::Error::Output(error) => Self::cannot_write(console::OUTPUT_NAME, &error),
            other => Self::Usage(other.to_string()),
        }
    }
}
