//! Characters that belong to no token, above all those that come with text pasted from a PDF or a word processor.

use crate::diagnostic::catalogue::{self, phrase};
use crate::diagnostic::{Diagnostic, Text};
use crate::source::Span;

/// A character that stands where a plain ASCII one was meant.
pub struct Lookalike {
    character: char,
    name: fn() -> Text,
    pub replacement: &'static str,
}

impl Lookalike {
    pub fn of(character: char) -> Option<Self> {
        let (name, replacement): (fn() -> Text, _) = match character {
            '“' | '”' | '„' | '«' | '»' | '″' => (phrase::curly_double_quote, "\""),
            '‘' | '’' | '‚' | '´' | '′' => (phrase::curly_single_quote, "'"),
            '\u{A0}' | '\u{202F}' => (phrase::no_break_space, " "),
            '\u{2000}'..='\u{200A}' | '\u{2028}' | '\u{2029}' | '\u{3000}' => (phrase::typographic_space, " "),
            '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => (phrase::invisible_character, ""),
            '\u{2010}'..='\u{2015}' | '−' => (phrase::long_dash, "-"),
            '→' => (phrase::typographic_symbol, "->"),
            '×' | '∗' => (phrase::typographic_symbol, "*"),
            '÷' => (phrase::typographic_symbol, "/"),
            '≤' => (phrase::typographic_symbol, "<="),
            '≥' => (phrase::typographic_symbol, ">="),
            '≠' => (phrase::typographic_symbol, "!="),
            '\u{37E}' | '；' => (phrase::typographic_symbol, ";"),
            _ => return None,
        };
        Some(Self { character, name, replacement })
    }

    /// The error for this character at `span`, with a fix that also replaces `partner`, its closing quote.
    pub fn error(&self, span: Span, partner: Option<Span>) -> Diagnostic {
        let advice = match self.replacement {
            "" => phrase::remove_it(),
            " " => phrase::replace_with_space(),
            replacement => phrase::replace_with(replacement),
        };
        let edits = std::iter::once(span).chain(partner).map(|span| (span, self.replacement));
        catalogue::pasted_character(span, (self.name)(), describe(self.character)).fix_all(advice, edits)
    }
}

/// The symbol that the text of a token stands for if it is a [`Lookalike`], and else that text.
pub fn plain_spelling(text: &str) -> &str {
    text.parse().ok().and_then(Lookalike::of).map_or(text, |lookalike| lookalike.replacement)
}

/// The error for a run of characters, starting with `first`, that start no token.
pub fn unexpected(span: Span, first: char) -> Diagnostic {
    catalogue::unexpected_character(span, describe(first))
}

/// Shows a character if it can be seen, and gives its code point unless it is plain ASCII.
fn describe(character: char) -> String {
    let code_point = format!("U+{:04X}", character as u32);
    if character.is_ascii_graphic() {
        format!("`{character}`")
    } else if character.is_ascii() || character.escape_debug().len() > 1 {
        code_point
    } else {
        format!("`{character}` ({code_point})")
    }
}
