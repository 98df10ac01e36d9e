//! What a diagnostic's code means.

use crate::{Error, Locale};

/// Explains the rule behind a [code](crate::Diagnostic::code), given in any letter case, as plain text for a student.
///
/// An unknown code is an [`Error::Options`] that names the nearest ones.
///
/// ```
/// let page = tinyrustc::explain("e0401", tinyrustc::Locale::English)?;
/// assert!(page.contains("must be declared"));
/// # Ok::<(), tinyrustc::Error>(())
/// ```
pub fn explain(code: &str, locale: Locale) -> Result<String, Error> {
    frontend::explain(code, locale.inner()).map_err(Error::Options)
}
