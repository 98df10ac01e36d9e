//! Source text to diagnostics and IR.
//!
//! Internal to tinyrustc, with no stable interface. It does no I/O, and knows no pass and no target.
//!
//! Decode a file with [`Source::decode`], then [`compile`], [`check`] or [`report()`] on it. Each language is one
//! module, which implements `phases::Phases` and has a row in `language`. The other modules are what languages share.

pub mod course;
mod diagnostic;
mod explanation;
mod flow;
mod ir_text;
mod jv;
mod language;
mod lexing;
mod lowering;
mod members;
mod names;
mod parsing;
mod phases;
mod report;
mod scope;
mod source;
mod spelling;
mod syscompiler;
mod teampp;
mod tiny;
mod tinyrust;

pub use diagnostic::later_stages::{fault_message, fuel_message, jvm_size_error, spim_size_warning};
pub use diagnostic::{Diagnostic, Format, Help, Locale, MAX_ERRORS, Phase, Severity, Text};
pub use explanation::{Example, Explanation, explain, explanations};
pub use language::{Language, codes};
pub use parsing::MAX_NESTING;
pub use report::Report;
pub use source::{Location, MAX_SOURCE_BYTES, Source, Span};

use crate::diagnostic::Diagnostics;
use crate::phases::FrontEnd;
use crate::tinyrust::Mode;

/// What a front end made of a source.
pub struct Outcome<T> {
    /// Absent exactly when there is an error among the diagnostics, other than from [`compile_despite_errors`].
    pub output: Option<T>,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

pub fn compile(source: &Source, language: Language) -> Outcome<ir::Module> {
    run(source, |diagnostics| language.front_end().compile(source, diagnostics))
}

/// As [`compile`], but a language that can run without its faulty statements gives the program without them.
pub fn compile_despite_errors(source: &Source, language: Language) -> Outcome<ir::Module> {
    run(source, |diagnostics| language.front_end().compile_despite_errors(source, diagnostics))
}

/// The diagnostics of [`compile`], without the cost of lowering.
pub fn check(source: &Source, language: Language) -> Outcome<()> {
    run(source, |diagnostics| language.front_end().check(source, diagnostics))
}

pub fn report(source: &Source, language: Language, report: Report) -> Outcome<String> {
    run(source, |diagnostics| language.front_end().report(source, report, diagnostics))
}

/// Compiles the runtime library, which is TinyRust+ with five differences:
///
/// - It needs no `main`, and without one the module exports nothing.
/// - Each attribute is a global named `Class.attribute`, which the static methods of its class can use.
/// - The built-in class `Raw` reaches memory and the machine. `tinyrust/builtins.rs` lists its methods.
/// - `/` and `%` do not check their divisors.
/// - `I64` and `F64` are primitive types, with the operators of `I32` and no implicit conversions. Their literals are
///   as in `12L` and `1.5e-3`, and integers may be hexadecimal.
pub fn compile_library(source: &Source) -> Outcome<ir::Module> {
    run(source, |diagnostics| Mode::Library.compile(source, diagnostics))
}

fn run<T>(source: &Source, front_end: impl FnOnce(&mut Diagnostics) -> Option<T>) -> Outcome<T> {
    let mut diagnostics = Diagnostics::default();
    if let Some(remark) = &source.remark {
        diagnostics.report(remark.clone());
    }
    let is_readable = !diagnostics.has_errors();
    let output = is_readable.then(|| on_large_stack(|| front_end(&mut diagnostics)));
    Outcome { output: output.flatten(), diagnostics: diagnostics.finish() }
}

fn on_large_stack<T>(work: impl FnOnce() -> T) -> T {
    // The nesting limit bounds all recursion, so one stack of this size serves any input. It is touched only as used.
    const STACK_BYTES: usize = MAX_NESTING * (64 << 10);
    stacker::maybe_grow(STACK_BYTES, STACK_BYTES, work)
}
