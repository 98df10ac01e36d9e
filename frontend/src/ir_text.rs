//! The IR's own text form, as a source language like any other.

use ir::{ParseError, ParseProblem};

use crate::diagnostic::catalogue;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::phases::FrontEnd;
use crate::report::Report;
use crate::source::{Location, Source};

pub struct IrText;

impl FrontEnd for IrText {
    fn codes(&self) -> &'static [&'static str] {
        &[]
    }

    fn explanations(&self) -> &'static str {
        ""
    }

    fn compile(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<ir::Module> {
        ir::parse(source.text()).map_err(|error| diagnostics.report(diagnose(source, error))).ok()
    }

    fn check(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<()> {
        self.compile(source, diagnostics).map(drop)
    }

    fn report(&self, _: &Source, _: Report, diagnostics: &mut Diagnostics) -> Option<String> {
        diagnostics.report(catalogue::ir_has_no_reports(None));
        None
    }
}

fn diagnose(source: &Source, ParseError { position, problem }: ParseError) -> Diagnostic {
    let span = source.word_at(Location { line: position.line, column: position.column });
    match problem {
        ParseProblem::ExpectedToken(token) => catalogue::ir_syntax(span, format!("`{token}`")),
        ParseProblem::Expected(what) => catalogue::ir_syntax(span, what),
        ParseProblem::Version(found) => catalogue::ir_version(span, found, ir::FORMAT_VERSION),
        ParseProblem::Undefined(name) => catalogue::ir_undefined(span, name),
        ParseProblem::Duplicate(name) => catalogue::ir_duplicate(span, name),
        ParseProblem::Invalid(reason) => catalogue::ir_invalid(span, reason),
    }
}
