//! The tokens of TinyRust+.
//!
//! `logos` recognizes words, numbers and symbols. Comments and quoted literals are scanned by hand from their opening
//! mark, since most of that work is telling how they went wrong. After an error the lexer yields the token that was
//! evidently meant, or else [`Kind::Invalid`].

use logos::Logos;
use rustc_hash::FxHashSet;

use crate::cursor::{Token, TokenKind};
use crate::diagnostic::catalogue::{self, phrase};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;
use crate::stray::{self, Lookalike};

#[derive(Logos, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[logos(skip r"[ \t\n\x0B]+")]
#[rustfmt::skip]
pub enum Kind {
    #[token("class")] Class,
    #[token("create")] Create,
    #[token("else")] Else,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("if")] If,
    #[token("main")] Main,
    #[token("new")] New,
    #[token("nil")] Nil,
    #[token("pub")] Pub,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("static")] Static,
    #[token("true")] True,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("Array")] Array,
    #[token("Bool")] Bool,
    #[token("Char")] Char,
    #[token("I32")] I32,
    #[token("Str")] Str,

    #[regex("[a-z][A-Za-z0-9_]*")] Name,
    #[regex("[A-Z][A-Za-z0-9_]*")] ClassName,
    #[regex("[0-9]+")] Integer,
    #[token("\"")] String,
    #[token("'")] Character,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("!")] Not,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("=")] Assign,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("->")] Arrow,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token(";")] Semicolon,

    /// Never reaches the parser.
    #[token("//")] #[token("/*")] Comment,
    Invalid,
    End,
}

impl TokenKind for Kind {
    const END: Self = Self::End;
    const INVALID: Self = Self::Invalid;
}

impl Kind {
    pub fn is_keyword(self) -> bool {
        self < Self::Name
    }

    /// What the token listing calls this kind.
    pub fn category(self) -> &'static str {
        match self {
            _ if self.is_keyword() => "keyword",
            Self::Name => "identifier",
            Self::ClassName => "class-name",
            Self::Integer => "integer",
            Self::String => "string",
            Self::Character => "character",
            _ if self <= Self::Assign => "operator",
            _ => "punctuation",
        }
    }
}

/// The tokens of `text`, the last of which is [`Kind::End`].
pub fn tokenize(text: &str, diagnostics: &mut Diagnostics) -> Vec<Token<Kind>> {
    let mut lexer = Lexer { text, start: 0, end: 0, bad_names: FxHashSet::default(), diagnostics };
    let mut tokens = Vec::with_capacity(text.len() / 4);
    loop {
        let Some(kind) = lexer.scan() else { continue };
        tokens.push(Token { kind, span: lexer.span() });
        if kind == Kind::End {
            return tokens;
        }
    }
}

/// The characters that a string or character literal stands for, given with its quotes.
pub fn unescape(literal: &str) -> impl Iterator<Item = char> {
    let mut characters = literal.chars();
    characters.next();
    characters.next_back();
    std::iter::from_fn(move || match characters.next()? {
        '\\' => characters.next().map(|escaped| match escaped {
            'n' => '\n',
            't' => '\t',
            other => other,
        }),
        plain => Some(plain),
    })
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

struct Lexer<'a> {
    text: &'a str,
    /// The bounds of the token being scanned.
    start: usize,
    end: usize,
    /// A name with a forbidden character is reported where it first appears, and not at each use.
    bad_names: FxHashSet<&'a str>,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Lexer<'a> {
    fn span(&self) -> Span {
        Span::new(self.start, self.end)
    }

    fn lexeme(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    fn rest(&self) -> &'a str {
        &self.text[self.end..]
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.end = self.text.len() - self.rest().trim_start_matches(wanted).len();
    }

    fn invalid(&mut self, error: Diagnostic) -> Kind {
        self.diagnostics.report(error);
        Kind::Invalid
    }

    /// Scans one token, or something to skip.
    fn scan(&mut self) -> Option<Kind> {
        let mut automaton = Kind::lexer(self.rest());
        let Some(result) = automaton.next().filter(|_| !self.diagnostics.is_full()) else {
            self.start = self.end;
            return Some(Kind::End);
        };
        self.start = self.end + automaton.span().start;
        self.end += automaton.span().end;
        Some(match result {
            Ok(Kind::Comment) => return self.comment(),
            Ok(Kind::String) => self.string(),
            Ok(Kind::Character) => self.character(),
            Ok(kind) if kind <= Kind::Integer && self.rest().starts_with(is_word_character) => self.bad_word(),
            Ok(Kind::Integer) if self.lexeme().parse::<i32>().is_err() => {
                let error = catalogue::integer_too_large(self.span()).help(phrase::integer_range());
                self.diagnostics.report(error);
                Kind::Integer
            }
            Ok(kind) => kind,
            Err(()) => return self.stray(),
        })
    }

    fn comment(&mut self) -> Option<Kind> {
        if self.lexeme() == "//" {
            self.end += self.rest().find('\n').unwrap_or(self.rest().len());
        } else if let Some(length) = self.rest().find("*/") {
            self.end += length + "*/".len();
        } else {
            let error = catalogue::unterminated_comment(self.span()).help(phrase::close_with("*/"));
            self.end = self.text.len();
            return Some(self.invalid(error));
        }
        None
    }

    /// Scans up to and including `quote`, or else to the end of the line. Tells whether it found the quote.
    fn quoted(&mut self, quote: u8) -> bool {
        let bytes = self.text.as_bytes();
        loop {
            let (length, is_nul) = match bytes[self.end..] {
                [] | [b'\n', ..] => return false,
                [byte, ..] if byte == quote => break,
                [0, ..] => (1, true),
                [b'\\', escaped, ..] if escaped != b'\n' => (2, matches!(escaped, b'0' | 0)),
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

    fn string(&mut self) -> Kind {
        if self.quoted(b'"') {
            return Kind::String;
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
                self.invalid(error.help(phrase::string_is_one_line()))
            }
            _ => self.invalid(error.help(phrase::close_with('"'))),
        }
    }

    fn character(&mut self) -> Kind {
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
        if unescape(self.lexeme()).count() == 1 {
            return Kind::Character;
        }
        let quotes = [self.start, self.end - 1].map(|offset| (Span::new(offset, offset + 1), "\""));
        self.invalid(catalogue::character_count(self.span()).fix_all(phrase::use_double_quotes(), quotes))
    }

    /// Ends an unterminated literal at a typographic form of `quote`, if it holds one.
    fn closed_by_lookalike(&mut self, quote: &str) -> Option<Kind> {
        let (offset, character, lookalike) = self.lexeme().char_indices().find_map(|(offset, character)| {
            Some((self.start + offset, character, Lookalike::of(character).filter(|it| it.replacement == quote)?))
        })?;
        self.end = offset + character.len_utf8();
        Some(self.invalid(lookalike.error(Span::new(offset, self.end), None)))
    }

    /// Scans a run of letters, digits and underscores that is neither a name nor a number.
    fn bad_word(&mut self) -> Kind {
        self.take_while(is_word_character);
        let word = self.lexeme();
        if word.starts_with(|first: char| first.is_ascii_digit()) {
            return self.invalid(catalogue::malformed_number(self.span(), word).help(phrase::number_rule()));
        }
        if self.bad_names.insert(word) {
            self.diagnostics.report(catalogue::malformed_name(self.span(), word).help(phrase::name_rule()));
        }
        if word.trim_start_matches('_').starts_with(char::is_uppercase) { Kind::ClassName } else { Kind::Name }
    }

    /// Scans from a character that starts no token.
    fn stray(&mut self) -> Option<Kind> {
        let first = self.text[self.start..].chars().next().expect("an error covers a character");
        self.end = self.start + first.len_utf8();
        if let Some(lookalike) = Lookalike::of(first) {
            return self.pasted(first, &lookalike);
        }
        if is_word_character(first) {
            return Some(self.bad_word());
        }
        self.take_while(|next| next == first);
        let (span, error) = (self.span(), stray::unexpected(self.span(), first));
        Some(self.invalid(match first {
            '&' => error.did_you_mean(span, Some("&&")),
            '|' => error.did_you_mean(span, Some("||")),
            _ => error,
        }))
    }

    fn pasted(&mut self, character: char, lookalike: &Lookalike) -> Option<Kind> {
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
        if replacement == "-" && self.rest().starts_with('>') {
            self.end += 1;
            return Some(Kind::Arrow);
        }
        Kind::lexer(replacement).next()?.ok()
    }
}
