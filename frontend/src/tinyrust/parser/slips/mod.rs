//! The mistakes that people bring from Rust, Java, C and Python, each recognized and reported with its fix.
//!
//! They are kept apart so that the grammar stays readable. A function named for a slip does nothing unless the slip is
//! there, or is only called once it is certain.

mod expressions;
mod items;
mod statements;

use super::Parser;
use crate::tinyrust::catalogue;
use crate::tinyrust::lexer::Kind;

impl Parser<'_, '_> {
    /// `class point` or `I32: Total`.
    pub(super) fn wrong_initial(&mut self) {
        let (span, text) = (self.span(), self.current_text());
        // A name that starts with no ASCII letter has a lexical error already.
        if !self.grammar.miscapitalized.insert(text) || !text.starts_with(|first: char| first.is_ascii_alphabetic()) {
            return;
        }
        let (initial, rest) = text.split_at(1);
        let (error, initial) = match self.peek() {
            Kind::Name => (catalogue::lower_case_class(span, text), initial.to_ascii_uppercase()),
            _ => (catalogue::upper_case_name(span, text), initial.to_ascii_lowercase()),
        };
        self.report_slip(error.did_you_mean(span, Some(&(initial + rest))));
    }

    pub(super) fn is_miscapitalized(&self) -> bool {
        self.grammar.miscapitalized.contains(self.current_text())
    }

    fn at_word(&self, words: &[&str]) -> bool {
        self.at(Kind::Name) && words.contains(&self.current_text())
    }
}
