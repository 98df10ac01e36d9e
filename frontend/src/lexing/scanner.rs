//! The scanner's place in the text, and the pieces of tokens that are the same in every language.

use std::marker::PhantomData;

use rustc_hash::FxHashSet;

use super::stray::{self, Lookalike};
use super::{TokenKind, unescape};
use crate::diagnostic::catalogue::{self, phrase};
use crate::diagnostic::{Diagnostic, Diagnostics, Text};
use crate::source::Span;

pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub struct Scanner<'a, K> {
    text: &'a str,
    /// The bounds of the token being scanned.
    start: usize,
    end: usize,
    /// A name with a forbidden character is reported where it first appears, and not at each use.
    bad_names: FxHashSet<&'a str>,
    /// The end of the line or the statement in which a stray character was last skipped.
    stray_until: usize,
    diagnostics: &'a mut Diagnostics,
    kind: PhantomData<K>,
}

impl<'a, K: TokenKind> Scanner<'a, K> {
    pub(super) fn new(text: &'a str, diagnostics: &'a mut Diagnostics) -> Self {
        Self { text, start: 0, end: 0, bad_names: FxHashSet::default(), stray_until: 0, diagnostics, kind: PhantomData }
    }

    pub fn span(&self) -> Span {
        Span::new(self.start, self.end)
    }

    pub fn lexeme(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.end..]
    }

    /// Leaves the last `length` bytes of the token for the next one.
    pub fn give_back(&mut self, length: usize) {
        self.end -= length;
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.end = self.text.len() - self.rest().trim_start_matches(wanted).len();
    }

    pub fn report(&mut self, error: Diagnostic) {
        self.diagnostics.report(error);
    }

    pub fn invalid(&mut self, error: Diagnostic) -> K {
        self.diagnostics.report(error);
        K::INVALID
    }

    /// Runs the automaton over the next token. It fails on a character that starts none.
    pub fn recognize(&mut self) -> Result<K, ()> {
        let mut automaton = K::lexer(self.rest());
        let Some(result) = automaton.next().filter(|_| !self.diagnostics.is_full()) else {
            self.start = self.end;
            return Ok(K::END);
        };
        self.start = self.end + automaton.span().start;
        self.end = self.text.ceil_char_boundary(self.end + automaton.span().end);
        result
    }

    /// Scans the token again from its start, and gives it the length that `measure` finds. Tells whether it found one.
    pub fn rescan(&mut self, measure: impl FnOnce(&str) -> Option<usize>) -> bool {
        measure(&self.text[self.start..]).inspect(|length| self.end = self.start + length).is_some()
    }

    /// Gives `kind` for the digits just scanned, which are reported if they make more than `largest`.
    pub fn integer(&mut self, kind: K, largest: i64) -> K {
        if !self.lexeme().parse().is_ok_and(|number: i64| number <= largest) {
            self.report(catalogue::integer_too_large(self.span()).help(phrase::integer_range(largest)));
        }
        kind
    }

    /// Reports the likes of `5.` and `.5`, and gives `kind` for them.
    pub fn half_real(&mut self, kind: K) -> K {
        let place = if self.lexeme().starts_with('.') { self.span().before() } else { self.span().after() };
        self.report(catalogue::half_real(self.span()).fix(phrase::add('0'), place, "0"));
        kind
    }

    /// Skips a comment that runs to the end of its line.
    pub fn line_comment(&mut self) -> Option<K> {
        self.end += self.rest().find('\n').unwrap_or(self.rest().len());
        None
    }

    /// Skips a comment that `/*` has opened.
    pub fn block_comment(&mut self) -> Option<K> {
        if let Some(length) = self.rest().find("*/") {
            self.end += length + "*/".len();
            return None;
        }
        let error = catalogue::unterminated_comment(self.span()).help(phrase::close_with("*/"));
        self.end = self.text.len();
        Some(self.invalid(error))
    }

    /// Scans up to and including `quote`, or else to the end of the line. Tells whether it found the quote.
    fn quoted(&mut self, quote: u8) -> bool {
        let bytes = self.text.as_bytes();
        loop {
            let (length, is_nul) = match bytes[self.end..] {
                [] | [b'\n', ..] => return false,
                [byte, ..] if byte == quote => break,
                [0, ..] => (1, true),
                [b'\\', escaped, ..]
                    if escaped != b'\n'
                        && let Some(meaning) = K::escape(escaped.into()) =>
                {
                    (2, meaning == '\0')
                }
                _ => (1, false),
            };
            if is_nul && !self.diagnostics.is_full() {
                self.diagnostics.report(catalogue::nul_in_literal(Span::new(self.end, self.end + length)));
            }
            self.end += length;
        }
        self.end += 1;
        true
    }

    /// Scans a string of one line from its opening quote, and gives `kind` if it is well formed.
    pub fn string(&mut self, kind: K) -> K {
        if self.quoted(b'"') {
            return kind;
        }
        if let Some(kind) = self.closed_by_lookalike("\"") {
            return kind;
        }
        let error = catalogue::unterminated_string(self.span());
        // A quote on the next line that ends an operand closes this string, rather than opening another.
        let next_line = self.rest().split('\n').nth(1).unwrap_or_default();
        match next_line.split_once('"') {
            Some((inside, after)) if after.starts_with([')', ';', ',']) && !after.contains('"') => {
                self.end += "\n".len() + inside.len() + "\"".len();
                let has_escape = K::escape('n').is_some();
                self.invalid(error.help(if has_escape { phrase::string_is_one_line() } else { phrase::one_line() }))
            }
            _ => self.invalid(error.help(phrase::close_with('"'))),
        }
    }

    /// Likewise for a character in single quotes.
    pub fn character(&mut self, kind: K) -> K {
        if self.rest().starts_with("''") {
            self.end += "''".len();
            let error = catalogue::character_count(self.span());
            return self.invalid(error.fix(phrase::escape_the_quote(), self.span(), r"'\''"));
        }
        if !self.quoted(b'\'') {
            return self.closed_by_lookalike("'").unwrap_or_else(|| {
                let is_backslash = self.lexeme().starts_with(r"'\'");
                let help = if is_backslash { phrase::escape_the_backslash() } else { phrase::close_with('\'') };
                self.invalid(catalogue::unterminated_character(self.span()).help(help))
            });
        }
        if unescape::<K>(self.lexeme()).count() == 1 {
            return kind;
        }
        self.invalid(catalogue::character_count(self.span()).requote(
            phrase::string_in_double_quotes(),
            self.span(),
            "\"",
        ))
    }

    /// Ends an unterminated literal at a typographic form of `quote`, if it holds one.
    fn closed_by_lookalike(&mut self, quote: &str) -> Option<K> {
        let (offset, character, lookalike) = self.lexeme().char_indices().find_map(|(offset, character)| {
            Some((self.start + offset, character, Lookalike::of(character).filter(|it| it.replacement == quote)?))
        })?;
        self.end = offset + character.len_utf8();
        Some(self.invalid(lookalike.error(Span::new(offset, self.end), None)))
    }

    /// Whether what the automaton failed on starts like a word.
    pub fn at_word(&self) -> bool {
        self.lexeme().starts_with(is_word_character)
    }

    /// Scans a run of letters, digits and underscores that is neither a name nor a number. One that does not start with
    /// a digit was meant as a name, and is given as `name`, with `rule` as the advice.
    pub fn bad_word(&mut self, name: K, rule: fn() -> Text) -> K {
        self.take_while(is_word_character);
        let word = self.lexeme();
        if word.starts_with(|first: char| first.is_ascii_digit()) {
            return self.invalid(catalogue::malformed_number(self.span(), word).help(phrase::number_rule()));
        }
        if self.bad_names.insert(word) {
            self.report(catalogue::malformed_name(self.span(), word).help(rule()));
        }
        name
    }

    /// Scans from a character that starts no token and no word.
    pub fn stray(&mut self) -> Option<K> {
        let first = self.lexeme().chars().next().expect("an error covers a character");
        self.end = self.start + first.len_utf8();
        if let Some(lookalike) = Lookalike::of(first) {
            return self.pasted(first, &lookalike);
        }
        if first == '\''
            && let Some(length) = self.rest().find(['\'', '"', '\n'])
            && self.rest()[length..].starts_with(first)
        {
            self.end += length + 1;
            let error = stray::unexpected(self.span(), first);
            return Some(self.invalid(error.requote(phrase::string_in_double_quotes(), self.span(), "\"")));
        }
        self.take_while(|next| next == first);
        let doubled = first.to_string().repeat(2);
        let is_half = matches!(first, '&' | '|') && K::spelt(&doubled).is_some();
        let error = stray::unexpected(self.span(), first);
        Some(self.invalid(error.did_you_mean(self.span(), is_half.then_some(&doubled))))
    }

    /// As [`Self::stray`], but a character that stands for nothing leaves no token behind.
    pub fn skip_stray(&mut self) -> Option<K> {
        let is_lookalike = self.lexeme().chars().next().and_then(Lookalike::of).is_some();
        let kind = self.stray();
        if is_lookalike {
            return kind;
        }
        if self.end >= self.stray_until {
            self.stray_until = self.rest().find([';', '\n']).map_or(self.text.len(), |length| self.end + length) + 1;
        }
        None
    }

    pub(super) fn follows_stray(&self) -> bool {
        self.start < self.stray_until
    }

    fn pasted(&mut self, character: char, lookalike: &Lookalike) -> Option<K> {
        let replacement = lookalike.replacement;
        if let "" | " " = replacement {
            self.take_while(|next| next == character);
            self.diagnostics.report(lookalike.error(self.span(), None));
            return None;
        }
        let opening = self.span();
        if let "\"" | "'" = replacement {
            let is_quote = |next| {
                replacement.starts_with(next) || Lookalike::of(next).is_some_and(|it| it.replacement == replacement)
            };
            self.take_while(|next| next != '\n' && !is_quote(next));
            let closing = self.rest().chars().next().filter(|&next| next != '\n').map(|quote| {
                self.end += quote.len_utf8();
                Span::new(self.end - quote.len_utf8(), self.end)
            });
            return Some(self.invalid(lookalike.error(opening, closing)));
        }
        self.diagnostics.report(lookalike.error(opening, None));
        if replacement == "-"
            && self.rest().starts_with('>')
            && let Some(arrow) = K::spelt("->")
        {
            self.end += 1;
            return Some(arrow);
        }
        Some(K::spelt(replacement).unwrap_or(K::INVALID))
    }
}
