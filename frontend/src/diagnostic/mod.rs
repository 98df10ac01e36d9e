//! Diagnostics as data. The [`catalogue`] words them and [`render`] shows them.
//!
//! A diagnostic carries its text in every locale, so no phase of a front end needs to know the user's.

pub mod catalogue;
pub mod entries;
pub mod later_stages;
mod render;

use std::fmt::Display;

use serde::Serialize;

pub use self::render::Format;
use crate::source::Span;

/// How many errors are shown for one file. Warnings have the same allowance.
pub const MAX_ERRORS: usize = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Locale {
    #[default]
    English,
    Spanish,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Phase {
    Lexical,
    Syntax,
    Semantic,
}

/// A message from the catalogue, in every locale.
#[derive(Clone, Debug)]
pub struct Text {
    english: String,
    spanish: String,
}

impl Text {
    pub(crate) fn new(english: String, spanish: String) -> Self {
        Self { english, spanish }
    }

    pub fn get(&self, locale: Locale) -> &str {
        match locale {
            Locale::English => &self.english,
            Locale::Spanish => &self.spanish,
        }
    }
}

/// What can fill a hole in a message: another message, or anything that reads the same in every locale.
pub trait Argument {
    fn localize(&self, locale: Locale) -> String;
}

impl Argument for Text {
    fn localize(&self, locale: Locale) -> String {
        self.get(locale).to_owned()
    }
}

impl<T: Display> Argument for T {
    /// Text from the source can be as long as the file, and can hold line breaks and terminal escapes.
    fn localize(&self, _: Locale) -> String {
        const MAX_CHARACTERS: usize = 160;
        let text = self.to_string();
        let mut characters = text.chars().map(|character| if character.is_control() { ' ' } else { character });
        let shown: String = characters.by_ref().take(MAX_CHARACTERS).collect();
        if characters.next().is_some() { shown + "..." } else { shown }
    }
}

/// Advice, with the edits that carry it out when they are known.
#[derive(Clone, Debug)]
pub struct Help {
    pub message: Text,
    /// Spans that do not overlap, in order, and the text to put in their place.
    pub edits: Vec<(Span, String)>,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// Stable across releases: `E` for an error or `W` for a warning, then four digits.
    pub code: &'static str,
    pub phase: Phase,
    pub message: Text,
    /// Absent when the diagnostic is about the file as a whole.
    pub span: Option<Span>,
    pub label: Option<Text>,
    /// The other places involved.
    pub related: Vec<(Span, Text)>,
    pub help: Vec<Help>,
}

impl Diagnostic {
    pub(crate) fn new(code: &'static str, phase: Phase, span: Option<Span>, message: Text) -> Self {
        Self { code, phase, message, span, label: None, related: Vec::new(), help: Vec::new() }
    }

    pub fn severity(&self) -> Severity {
        if self.code.starts_with('W') { Severity::Warning } else { Severity::Error }
    }

    pub(crate) fn label(mut self, label: Text) -> Self {
        self.label = Some(label);
        self
    }

    /// Points at another place, if there is one: what is built into a language has no span.
    pub(crate) fn related(mut self, span: impl Into<Option<Span>>, label: Text) -> Self {
        self.related.extend(span.into().map(|span| (span, label)));
        self
    }

    pub(crate) fn help(mut self, message: Text) -> Self {
        self.help.push(Help { message, edits: Vec::new() });
        self
    }

    pub(crate) fn fix(self, message: Text, span: Span, replacement: impl Into<String>) -> Self {
        self.fix_all(message, [(span, replacement)])
    }

    pub(crate) fn fix_all(mut self, message: Text, edits: impl IntoIterator<Item = (Span, impl Into<String>)>) -> Self {
        let edits = edits.into_iter().map(|(span, replacement)| (span, replacement.into())).collect();
        self.help.push(Help { message, edits });
        self
    }

    /// Offers to put `before` and `after` around the text at `span`.
    pub(crate) fn wrap(self, message: Text, before: &str, span: Span, after: &str) -> Self {
        self.fix_all(message, [(span.before(), before), (span.after(), after)])
    }

    pub(crate) fn parenthesize(self, span: Span) -> Self {
        self.wrap(catalogue::phrase::add_parentheses(), "(", span, ")")
    }

    /// Offers `quote` in place of the first and the last byte at `span`.
    pub(crate) fn requote(self, message: Text, span: Span, quote: &str) -> Self {
        self.fix_all(message, [span.start, span.end - 1].map(|start| (Span { start, end: start + 1 }, quote)))
    }

    /// Offers `suggestion`, if there is one, in place of the text at `span`.
    pub(crate) fn did_you_mean(self, span: Span, suggestion: Option<&str>) -> Self {
        match suggestion {
            Some(suggestion) => self.fix(catalogue::phrase::did_you_mean(suggestion), span, suggestion),
            None => self,
        }
    }
}

/// Collects the diagnostics of one file, up to the limit.
#[derive(Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    /// The lines that say that there are more.
    overflow: Vec<Diagnostic>,
}

impl Diagnostics {
    pub fn report(&mut self, diagnostic: Diagnostic) {
        let severity = diagnostic.severity();
        let count = if severity == Severity::Error { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        if *count <= MAX_ERRORS {
            self.kept.push(diagnostic);
        } else if *count == MAX_ERRORS + 1 {
            let notice = match severity {
                Severity::Error => catalogue::more_errors(None, MAX_ERRORS),
                Severity::Warning => catalogue::more_warnings(None, MAX_ERRORS),
            };
            self.overflow.push(Diagnostic { phase: diagnostic.phase, ..notice });
        }
    }

    pub fn error_count(&self) -> usize {
        self.errors
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors would go unseen, so that there is no point in looking for them.
    pub fn is_full(&self) -> bool {
        self.errors > MAX_ERRORS
    }

    /// The diagnostics in source order.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        self.kept.sort_by_key(|diagnostic| diagnostic.span.map(|span| span.start));
        self.kept.append(&mut self.overflow);
        self.kept
    }
}
