//! The tests of the front end, as one binary so that it is linked once.
//!
//! Each language has three folders of inputs: correct `programs`, `errors`, and `slips`, whose errors all have fixes.

mod diagnostics;
mod encodings;
mod explanations;
mod jv;
mod limits;
mod mutation;
mod programs;
mod rules;
mod syscompiler;
mod teampp;
mod tiny;

use std::fs;
use std::path::{Path, PathBuf};

use tinyrustc_frontend::{Diagnostic, Format, Language, Locale, Source, compile};

/// The languages that have a folder of inputs, `tests/NAME`.
fn languages() -> impl Iterator<Item = Language> {
    Language::ALL.iter().copied().filter(|&language| folder_of(language).exists())
}

fn folder_of(language: Language) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(language.name())
}

/// The files in one of a language's folders, in order of name.
fn inputs(language: Language, folder: &str) -> Vec<Source> {
    let entries = fs::read_dir(folder_of(language).join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .iter()
        .map(|path| Source::decode(path.file_name().unwrap().to_string_lossy(), &fs::read(path).unwrap()))
        .collect()
}

fn stem(source: &Source) -> &str {
    source.name().split_once('.').unwrap().0
}

fn language_of(source: &Source) -> Language {
    Language::from_extension(source.name().split_once('.').unwrap().1).unwrap()
}

fn source_in(language: Language, bytes: impl AsRef<[u8]>) -> Source {
    Source::decode(format!("test.{}", language.extension()), bytes.as_ref())
}

fn source(bytes: impl AsRef<[u8]>) -> Source {
    source_in(Language::TinyRust, bytes)
}

/// Compiles, and checks that what comes out is either valid IR or an error.
fn diagnose(source: &Source) -> Vec<Diagnostic> {
    let outcome = compile(source, language_of(source));
    let has_errors = outcome.diagnostics.iter().any(|diagnostic| diagnostic.code.starts_with('E'));
    assert_eq!(outcome.output.is_none(), has_errors);
    if let Some(module) = outcome.output {
        ir::verify(&module).unwrap();
    }
    outcome.diagnostics
}

fn codes_in(language: Language, bytes: impl AsRef<[u8]>) -> Vec<&'static str> {
    diagnose(&source_in(language, bytes)).iter().map(|diagnostic| diagnostic.code).collect()
}

fn codes(bytes: impl AsRef<[u8]>) -> Vec<&'static str> {
    codes_in(Language::TinyRust, bytes)
}

fn render(source: &Source, diagnostics: &[Diagnostic], locale: Locale, format: Format) -> String {
    diagnostics.iter().map(|diagnostic| diagnostic.render(source, locale, format) + "\n\n").collect()
}
