//! The reports on a whole program.

use passes::Event;
use serde_json::{Value, json};
use tinyrustc::{Compilation, Emit, Engine, Error};

use super::watch::{Until, watch};
use super::{Answer, Subject, find};
use crate::refusal::{Code, Refusal};

pub fn check(subject: &Subject) -> Answer {
    let compilation = subject.compiler.check(&subject.source);
    let diagnostics = diagnostics(&compilation)?;
    match compilation.into_result() {
        Ok(()) | Err(Error::Rejected) => Ok(json!({ "diagnostics": diagnostics })),
        Err(error) => Err(error.into()),
    }
}

pub fn diagnostics<T>(compilation: &Compilation<T>) -> Answer {
    compilation.diagnostics().iter().map(|diagnostic| parse(&diagnostic.to_json())).collect()
}

pub fn tokens(Subject { request, .. }: &Subject) -> Answer {
    let language = find("language", &request.language, frontend::Language::from_name)?;
    let source = frontend::Source::decode("", request.source.as_bytes());
    let tokens = frontend::report(&source, language, frontend::Report::TokensJson).output.ok_or(Error::Rejected)?;
    Ok(json!({ "tokens": parse(&tokens)? }))
}

pub fn ast(subject: &Subject) -> Answer {
    Ok(json!({ "dot": emit(subject, Emit::AstDot)? }))
}

pub fn symbols(subject: &Subject) -> Answer {
    Ok(json!({ "symbols": parse(&emit(subject, Emit::SymbolsJson)?)?["symbols"] }))
}

pub fn quads(subject: &Subject) -> Answer {
    let quads = watch(subject, Until::Optimized, |quads, event| {
        if let Event::Optimized(module) = event {
            *quads = ir::quad_cells(module);
        }
    })?;
    Ok(json!({ "quads": quads }))
}

pub fn remarks(subject: &Subject) -> Answer {
    let compilation = subject.compiler.clone().remarks(true).build(&subject.source, Engine::Simulator);
    let remarks = Value::from_iter(compilation.remarks().iter().map(|remark| {
        json!({ "line": remark.line(), "pass": remark.pass(), "missed": remark.is_missed(), "message": remark.message() })
    }));
    _ = compilation.into_result()?;
    Ok(json!({ "remarks": remarks }))
}

fn emit(subject: &Subject, kind: Emit) -> Result<String, Refusal> {
    let bytes = subject.compiler.emit(&subject.source, kind).into_result()?;
    String::from_utf8(bytes).map_err(|error| Code::Bug.because(error))
}

fn parse(json: &str) -> Answer {
    serde_json::from_str(json).map_err(|error| Code::Bug.because(error))
}
