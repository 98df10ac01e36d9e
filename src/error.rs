//! Why compiling or running gave no result.

use std::{fmt, io};

/// Why compiling or running gave no result.
///
/// A run-time error of the compiled program is none of these: see [`Run::status`](crate::Run::status).
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The source has errors, which are among the [diagnostics](crate::Compilation::diagnostics).
    Rejected,
    /// The options cannot be met, for the reason given: one names no pass, say.
    Options(String),
    /// The running program's output could not be written.
    Output(io::Error),
    /// The compiler itself went wrong.
    Bug(Bug),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rejected => f.write_str("the source has errors"),
            Self::Options(reason) => f.write_str(reason),
            Self::Output(error) => write!(f, "cannot write the program's output: {error}"),
            Self::Bug(bug) => write!(f, "internal compiler error {bug}"),
        }
    }
}

impl std::error::Error for Error {}

/// A panic in the compiler, or code from it that breaks a rule. It displays as where and what.
#[derive(Clone, Debug)]
pub struct Bug(passes::Bug);

impl Bug {
    /// The pass or stage that went wrong, or that noticed.
    pub fn stage(&self) -> &str {
        &self.0.pass
    }

    /// The function that it was working on, if any.
    pub fn function(&self) -> Option<&str> {
        Some(self.0.function.as_str()).filter(|name| !name.is_empty())
    }
}

impl fmt::Display for Bug {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A function and not a `From`, which would make the inner type part of the interface.
pub(crate) fn bug(bug: passes::Bug) -> Error {
    Error::Bug(Bug(bug))
}
