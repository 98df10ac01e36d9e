//! Source text to diagnostics and IR.
//!
//! Internal to tinyrustc, with no stable interface. It does no I/O, and knows no pass and no target.
//!
//! Decode a file with [`Source::decode`], then [`compile`], [`check`] or [`report()`] on it. Each language is one
//! module, and the other modules are what the languages share.

mod cursor;
mod diagnostic;
mod ir_text;
mod names;
mod report;
mod scope;
mod source;
mod spelling;
mod stray;
mod tinyrust;

pub use cursor::MAX_NESTING;
pub use diagnostic::catalogue::{CODES, fault_message, fuel_message, spim_size_warning};
pub use diagnostic::{Diagnostic, Format, Help, Locale, MAX_ERRORS, Phase, Severity, Text};
pub use report::Report;
pub use source::{Location, MAX_SOURCE_BYTES, Source, Span};

use crate::diagnostic::{Diagnostics, catalogue};
use crate::tinyrust::Mode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    TinyRust,
    /// The text form of the IR.
    Ir,
}

impl Language {
    pub const ALL: &[Self] = &[Self::TinyRust, Self::Ir];

    /// What `--lang` calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::TinyRust => "tinyrust",
            Self::Ir => "ir",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::TinyRust => "rs",
            Self::Ir => "ir",
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|language| language.name() == name)
    }

    /// The language of files with this extension, given without its dot and in any letter case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|language| language.extension().eq_ignore_ascii_case(extension))
    }
}

/// What a front end made of a source.
pub struct Outcome<T> {
    /// Absent exactly when there is an error among the diagnostics.
    pub output: Option<T>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

pub fn compile(source: &Source, language: Language) -> Outcome<ir::Module> {
    run(source, |diagnostics| match language {
        Language::TinyRust => tinyrust::compile(source, Mode::Program, diagnostics),
        Language::Ir => ir_text::compile(source, diagnostics),
    })
}

/// The diagnostics of [`compile`], without the cost of lowering.
pub fn check(source: &Source, language: Language) -> Outcome<()> {
    run(source, |diagnostics| match language {
        Language::TinyRust => tinyrust::check(source, diagnostics),
        Language::Ir => ir_text::compile(source, diagnostics).map(drop),
    })
}

pub fn report(source: &Source, language: Language, report: Report) -> Outcome<String> {
    run(source, |diagnostics| match language {
        Language::TinyRust => tinyrust::report(source, report, diagnostics),
        Language::Ir => {
            diagnostics.report(catalogue::ir_has_no_reports(None));
            None
        }
    })
}

/// Compiles the runtime library, which is TinyRust+ with four differences:
///
/// - It needs no `main`, and without one the module exports nothing.
/// - Each attribute is a global named `Class.attribute`, which the static methods of its class can use.
/// - The built-in class `Raw` reaches memory and the machine. `tinyrust/builtins.rs` lists its methods.
/// - `/` and `%` do not check their divisors.
pub fn compile_library(source: &Source) -> Outcome<ir::Module> {
    run(source, |diagnostics| tinyrust::compile(source, Mode::Library, diagnostics))
}

fn run<T>(source: &Source, front_end: impl FnOnce(&mut Diagnostics) -> Option<T>) -> Outcome<T> {
    // The nesting limit bounds all recursion, so one stack of this size serves any input. It is touched only as used.
    const STACK_BYTES: usize = MAX_NESTING * (64 << 10);

    let mut diagnostics = Diagnostics::default();
    if let Some(remark) = &source.remark {
        diagnostics.report(remark.clone());
    }
    let is_readable = !diagnostics.has_errors();
    let output = is_readable.then(|| stacker::maybe_grow(STACK_BYTES, STACK_BYTES, || front_end(&mut diagnostics)));
    Outcome { output: output.flatten(), diagnostics: diagnostics.finish() }
}
