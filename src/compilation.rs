//! What comes out of the compiler: a result, and all that was said on the way to it.

use std::fmt;
use std::time::Duration;

use frontend::{Format, Severity};

use crate::{Error, Locale, Source};

/// The outcome of compiling one source. Warnings, remarks and timings are there whether or not it succeeded.
#[derive(Debug)]
#[must_use = "a compilation may have failed"]
pub struct Compilation<T> {
    pub(crate) result: Result<T, Error>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) remarks: Vec<Remark>,
    pub(crate) timings: Vec<Timing>,
}

impl<T> Compilation<T> {
    /// The errors and warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// What was and was not optimized, in source order. Empty without [`Compiler::remarks`](crate::Compiler::remarks).
    pub fn remarks(&self) -> &[Remark] {
        &self.remarks
    }

    /// Where the time went. Empty without [`Compiler::time_passes`](crate::Compiler::time_passes).
    pub fn timings(&self) -> &[Timing] {
        &self.timings
    }

    /// What was asked for, or why there is nothing.
    pub fn into_result(self) -> Result<T, Error> {
        self.result
    }
}

/// An error or a warning. It displays as a person should see it, with the source line underlined.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub(crate) inner: frontend::Diagnostic,
    pub(crate) source: Source,
    pub(crate) locale: Locale,
}

impl Diagnostic {
    /// Whether it stops the source from compiling.
    pub fn is_error(&self) -> bool {
        self.inner.severity() == Severity::Error
    }

    /// What kind it is, such as `E0001`. Codes keep their meaning from release to release; wording may not.
    pub fn code(&self) -> &str {
        self.inner.code
    }

    /// Its headline.
    pub fn message(&self) -> &str {
        self.inner.message.get(self.locale.inner())
    }

    /// The line that it points at, from 1.
    pub fn line(&self) -> u32 {
        self.location().line
    }

    /// The column that it points at, in characters from 1.
    pub fn column(&self) -> u32 {
        self.location().column
    }

    /// As it displays, with ANSI colours.
    pub fn to_colored(&self) -> String {
        self.render(Format::Colored)
    }

    /// One line of JSON, with its labels and suggested edits too.
    pub fn to_json(&self) -> String {
        self.render(Format::Json)
    }

    fn location(&self) -> frontend::Location {
        self.source.decoded.location(self.inner.span.unwrap_or_default().start)
    }

    fn render(&self, format: Format) -> String {
        self.inner.render(&self.source.decoded, self.locale.inner(), format)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(Format::Plain))
    }
}

/// An optimization that was made, or one that was not and why. It displays as one line, from `line:column:` on.
#[derive(Clone, Debug)]
pub struct Remark(pub(crate) passes::Remark);

impl Remark {
    /// The source line that it is about, from 1.
    pub fn line(&self) -> u32 {
        self.0.position.line
    }

    /// The name of the pass that made it.
    pub fn pass(&self) -> &str {
        self.0.pass
    }

    /// Whether it is about an optimization that was not made.
    pub fn is_missed(&self) -> bool {
        self.0.outcome == passes::Outcome::Missed
    }

    /// What happened, or why not.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The time that one pass or stage took.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Timing {
    /// The pass or stage.
    pub name: &'static str,
    /// How often it ran, on a function or on the whole program.
    pub runs: u32,
    /// Over all runs and all threads.
    pub total: Duration,
}
