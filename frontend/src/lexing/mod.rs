//! Tokens, and the scanning that lexers share.
//!
//! A language lists its tokens in an enum, from which `logos` makes the automaton for words, numbers and symbols.
//! Comments and quoted literals are scanned by hand from their opening mark, since most of that work is telling how
//! they went wrong. After an error a lexer yields the token that was evidently meant, or else [`TokenKind::INVALID`].

mod scanner;
mod stray;

pub use self::scanner::{Scanner, is_word_character};
pub use self::stray::plain_spelling;
use crate::diagnostic::Diagnostics;
use crate::source::Span;

pub trait TokenKind: Copy + Eq + for<'a> logos::Logos<'a, Source = str, Extras = (), Error = ()> {
    /// Ends every list of tokens.
    const END: Self;
    /// Stands for text that has a lexical error.
    const INVALID: Self;

    fn category(self) -> Category;

    /// What a backslash before `character` stands for in a literal. With `None` it stands for itself.
    fn escape(character: char) -> Option<char>;

    /// Scans one token, or something to skip.
    fn scan(scanner: &mut Scanner<Self>) -> Option<Self>;

    /// The symbol that is spelt `text`, if the language has one.
    fn spelt(text: &str) -> Option<Self> {
        let mut automaton = Self::lexer(text);
        automaton.next()?.ok().filter(|_| automaton.remainder().is_empty())
    }
}

/// The classes of tokens that listings show, the same in every language.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Category {
    Keyword,
    Identifier,
    ClassName,
    Integer,
    Real,
    String,
    Character,
    Operator,
    Punctuation,
}

impl Category {
    pub fn name(self) -> &'static str {
        match self {
            Self::Keyword => "keyword",
            Self::Identifier => "identifier",
            Self::ClassName => "class-name",
            Self::Integer => "integer",
            Self::Real => "real",
            Self::String => "string",
            Self::Character => "character",
            Self::Operator => "operator",
            Self::Punctuation => "punctuation",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Token<K> {
    pub kind: K,
    pub span: Span,
    /// Whether a stray character has been skipped earlier in its statement, which may explain a syntax error.
    pub follows_stray: bool,
}

/// The tokens of `text`, the last of which is [`TokenKind::END`].
pub fn tokenize<K: TokenKind>(
    text: &str,
    scan: impl Fn(&mut Scanner<K>) -> Option<K>,
    diagnostics: &mut Diagnostics,
) -> Vec<Token<K>> {
    let mut scanner = Scanner::new(text, diagnostics);
    let mut tokens = Vec::with_capacity(text.len() / 4);
    loop {
        let Some(kind) = scan(&mut scanner) else { continue };
        tokens.push(Token { kind, span: scanner.span(), follows_stray: scanner.follows_stray() });
        if kind == K::END {
            return tokens;
        }
    }
}

/// The characters that a string or character literal stands for, given with its quotes.
pub fn unescape<K: TokenKind>(literal: &str) -> impl Iterator<Item = char> {
    let mut characters = literal.chars();
    characters.next();
    characters.next_back();
    std::iter::from_fn(move || match characters.next()? {
        '\\' if let Some(meaning) = characters.clone().next().and_then(K::escape) => characters.next().map(|_| meaning),
        plain => Some(plain),
    })
}
