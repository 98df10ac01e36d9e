//! The tests of the front end, as one binary so that it is linked once.

mod diagnostics;
mod encodings;
mod limits;
mod mutation;
mod programs;
mod rules;

use std::fs;
use std::path::Path;

use tinyrustc_frontend::{Diagnostic, Format, Language, Locale, Source, compile};

/// The files in a folder of `tests/tinyrust`, in order of name.
fn inputs(folder: &str) -> Vec<Source> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/tinyrust").join(folder);
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .iter()
        .map(|path| Source::decode(path.file_name().unwrap().to_string_lossy(), &fs::read(path).unwrap()))
        .collect()
}

fn stem(source: &Source) -> &str {
    source.name().trim_end_matches(".rs")
}

fn source(bytes: impl AsRef<[u8]>) -> Source {
    Source::decode("test.rs", bytes.as_ref())
}

/// Compiles TinyRust+, and checks that what comes out is either valid IR or an error.
fn diagnose(source: &Source) -> Vec<Diagnostic> {
    let outcome = compile(source, Language::TinyRust);
    let has_errors = outcome.diagnostics.iter().any(|diagnostic| diagnostic.code.starts_with('E'));
    assert_eq!(outcome.output.is_none(), has_errors);
    if let Some(module) = outcome.output {
        ir::verify(&module).unwrap();
    }
    outcome.diagnostics
}

fn codes(bytes: impl AsRef<[u8]>) -> Vec<&'static str> {
    diagnose(&source(bytes)).iter().map(|diagnostic| diagnostic.code).collect()
}

fn render(source: &Source, diagnostics: &[Diagnostic], locale: Locale, format: Format) -> String {
    diagnostics.iter().map(|diagnostic| diagnostic.render(source, locale, format) + "\n\n").collect()
}
