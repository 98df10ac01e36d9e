//! Checking many files at once, as when marking a class's work.

use std::path::PathBuf;

use rayon::prelude::*;
use tinyrustc::Locale;

use crate::arguments::Options;
use crate::commands::report;
use crate::console;
use crate::explain;
use crate::failure::{Failure, SUCCESS};
use crate::files::SourceFile;

/// Files are checked this many at a time and then reported in order, so that few are in memory at once.
const BATCH: usize = 64;

/// Checks every file, whatever becomes of the others, and returns the gravest status.
pub fn check(paths: &[PathBuf], options: &Options) -> u8 {
    let compiler = options.compiler();
    let check_file = |path: &PathBuf| {
        let source = SourceFile::read(path, options.lang)?.source;
        Ok((compiler.check(&source), source))
    };
    let (mut status, mut rejected, mut unchecked) = (SUCCESS, 0, 0);
    let mut pointer = None;
    for batch in paths.chunks(BATCH) {
        let outcomes: Vec<Result<_, Failure>> = match batch {
            [only] => vec![check_file(only)],
            _ => batch.par_iter().map(check_file).collect(),
        };
        for outcome in outcomes {
            if let (None, Ok((compilation, _))) = (&pointer, &outcome) {
                pointer = explain::pointer(compilation, options);
            }
            if let Err(failure) = outcome.and_then(|(compilation, source)| report(compilation, &source, options)) {
                *if matches!(failure, Failure::Rejected) { &mut rejected } else { &mut unchecked } += 1;
                status = status.max(failure.report());
            }
        }
    }
    if let Some(line) = pointer {
        console::note(line);
    }
    if paths.len() > 1 {
        let (total, correct) = (paths.len(), paths.len() - rejected - unchecked);
        console::note(match options.locale() {
            Locale::Spanish => {
                format!("{total} archivos: {correct} sin errores, {rejected} con errores, {unchecked} sin comprobar")
            }
            _ => format!("{total} files: {correct} without errors, {rejected} with errors, {unchecked} not checked"),
        });
    }
    status
}
