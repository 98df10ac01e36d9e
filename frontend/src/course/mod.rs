//! The conventions of the courses' own tools, as a thin layer over the ordinary front ends.

pub mod judge;

use crate::phases::FrontEnd;
use crate::tinyrust::Mode;
use crate::{Diagnostic, Locale, Outcome, Phase, Source};

/// Compiles TinyRust+ as its course's compiler does, with booleans printed as `1` and `0`.
pub fn compile(source: &Source) -> Outcome<ir::Module> {
    crate::run(source, |diagnostics| Mode::Course.compile(source, diagnostics))
}

/// The table that the course's compiler prints for a TinyRust+ program with these errors. That compiler stops at the
/// first stage with an error, where lexing and parsing are one.
pub fn verdict<'a>(source: &Source, errors: impl IntoIterator<Item = &'a Diagnostic>) -> String {
    let stage = |error: &Diagnostic| match error.phase {
        Phase::Lexical => (0, "LEXICO"),
        Phase::Syntax => (0, "SINTACTICO"),
        Phase::Semantic if error.code.starts_with("E03") => (1, "SEMANTICO - DECLARACIONES"),
        Phase::Semantic => (2, "SEMANTICO - SENTENCIAS"),
    };
    let Some(first) = errors.into_iter().min_by_key(|error| stage(error).0) else { return "CORRECTO\n".into() };
    let place = source.location(first.span.unwrap_or_default().start);
    format!(
        "ERROR: {}\n| NUMERO DE LINEA: | NUMERO DE COLUMNA: | DESCRIPCION: |\n| LINEA {} | COLUMNA {} | {}|\n",
        stage(first).1,
        place.line,
        place.column,
        first.message.get(Locale::Spanish)
    )
}
