//! `tinyrustc explain`, and the line after errors that leads a reader to it.

use tinyrustc::{Compilation, Locale};

use crate::arguments::{MessageFormat, Options};
use crate::console;
use crate::failure::Failure;

pub fn print(code: &str, options: &Options) -> Result<(), Failure> {
    console::print(tinyrustc::explain(code, options.locale())?.as_bytes())
}

/// The line that names the command for the first error, if there is one and a person is reading.
pub fn pointer<T>(compilation: &Compilation<T>, options: &Options) -> Option<String> {
    if options.message_format != MessageFormat::Human {
        return None;
    }
    let code = compilation.diagnostics().iter().find(|diagnostic| diagnostic.is_error())?.code();
    Some(match options.locale() {
        Locale::Spanish => format!("Para saber más sobre un error, pruebe `tinyrustc explain {code} --locale es`."),
        _ => format!("For more about an error, try `tinyrustc explain {code}`."),
    })
}
