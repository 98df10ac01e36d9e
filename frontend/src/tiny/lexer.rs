//! The tokens of Tiny and Tiny(0).
//!
//! The longest match wins, so a sign that touches a digit belongs to the number, and surplus zeros start another token.

use logos::Logos;

use super::Dialect;
use super::catalogue::{self, phrase};
use crate::lexing::{Category, Scanner, TokenKind, is_word_character};

#[derive(Logos, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[logos(skip r"[ \t\n\x08]+")]
#[rustfmt::skip]
pub enum Kind {
    // Keywords are recognized as names first, since each dialect has its own.
    Int, Real, Bool, And, Or, Not, True, False,
    String, Null, Proc, If, Else, While, Struct, New, Delete, Read, Write, Nl, Type, Call,

    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex("[+-]?(0|[1-9][0-9]*)")] Integer,
    /// An integer with a fraction or an exponent: see [`real_suffix`].
    Decimal,
    #[token("\"")] Text,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("^")] Caret,
    #[token("@")] At,
    #[token("=")] Assign,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token(";")] Semicolon,
    #[token("&")] Ampersand,
    #[token("&&")] EndOfDeclarations,

    /// Never reaches the parser.
    #[token("##")] Comment,
    Invalid,
    End,
}

#[rustfmt::skip]
pub const KEYWORDS: [(&str, Kind); 22] = [
    ("int", Kind::Int), ("real", Kind::Real), ("bool", Kind::Bool), ("and", Kind::And), ("or", Kind::Or),
    ("not", Kind::Not), ("true", Kind::True), ("false", Kind::False), ("string", Kind::String), ("null", Kind::Null),
    ("proc", Kind::Proc), ("if", Kind::If), ("else", Kind::Else), ("while", Kind::While), ("struct", Kind::Struct),
    ("new", Kind::New), ("delete", Kind::Delete), ("read", Kind::Read), ("write", Kind::Write), ("nl", Kind::Nl),
    ("type", Kind::Type), ("call", Kind::Call),
];

impl Kind {
    pub fn is_keyword(self) -> bool {
        self < Self::Name
    }

    fn is_in(self, dialect: Dialect) -> bool {
        use Kind::{Ampersand, Caret, CloseBracket, Comma, Dot, OpenBracket, Percent, Text};
        let is_symbol_of_tiny =
            matches!(self, Text | Percent | Ampersand | Comma | OpenBracket | CloseBracket | Dot | Caret);
        dialect == Dialect::Full || !(is_symbol_of_tiny || (Self::String..=Self::Call).contains(&self))
    }
}

impl TokenKind for Kind {
    const END: Self = Self::End;
    const INVALID: Self = Self::Invalid;

    fn category(self) -> Category {
        match self {
            _ if self.is_keyword() => Category::Keyword,
            Self::Name => Category::Identifier,
            Self::Integer => Category::Integer,
            Self::Decimal => Category::Real,
            Self::Text => Category::String,
            _ if self <= Self::Assign => Category::Operator,
            _ => Category::Punctuation,
        }
    }

    fn escape(character: char) -> Option<char> {
        match character {
            'b' => Some('\x08'),
            'r' => Some('\r'),
            't' => Some('\t'),
            'n' => Some('\n'),
            _ => None,
        }
    }

    fn scan(scanner: &mut Scanner<Self>) -> Option<Self> {
        scan(scanner, Dialect::Full)
    }
}

/// Scans one token, or something to skip.
pub fn scan(scanner: &mut Scanner<Kind>, dialect: Dialect) -> Option<Kind> {
    let opening = match scanner.recognize() {
        Ok(Kind::Name) if scanner.rest().starts_with(is_word_character) => Err(()),
        recognized => recognized,
    };
    let opening = match opening {
        Ok(Kind::Slash) if scanner.rest().starts_with(['/', '*']) => return foreign_comment(scanner),
        Ok(kind) => kind,
        Err(()) if scanner.at_word() => return Some(scanner.bad_word(Kind::Name, phrase::name_rule)),
        Err(()) if scanner.lexeme().starts_with('#') => return foreign_comment(scanner),
        Err(()) => return scanner.stray(),
    };
    let (mut kind, length) = (opening, scanner.lexeme().len());
    scanner.rescan(|text| {
        let whole;
        (kind, whole) = complete(opening, length, text, dialect);
        Some(whole)
    });
    let span = scanner.span();
    Some(match (kind, opening) {
        (Kind::Comment, _) => return None,
        (Kind::Invalid, Kind::Integer) => {
            scanner.invalid(catalogue::incomplete_real(span, scanner.lexeme()).help(phrase::real_rule()))
        }
        (Kind::Invalid, Kind::Text) if dialect == Dialect::Full => {
            scanner.line_comment();
            scanner.invalid(catalogue::endless_string(span).help(phrase::close_with('"')))
        }
        (Kind::Invalid, _) => {
            scanner.invalid(catalogue::not_in_tiny0(span, scanner.lexeme()).help(phrase::compile_as_tiny()))
        }
        _ => kind,
    })
}

/// Skips a comment that opens with `#`, `//` or `/*`, of which one character has been scanned.
fn foreign_comment(scanner: &mut Scanner<Kind>) -> Option<Kind> {
    scanner.rescan(|text| text.starts_with('/').then_some("//".len()));
    let (span, error) = (scanner.span(), catalogue::foreign_comment(scanner.span()));
    if scanner.lexeme() == "/*" {
        scanner.report(error);
        return scanner.block_comment();
    }
    scanner.report(error.fix(phrase::replace_with("##"), span, "##"));
    scanner.line_comment()
}

/// The kind and length of the token that starts `text`, of which the automaton has taken `length` bytes as `opening`.
/// What is no token after all is [`Kind::Invalid`].
pub fn complete(opening: Kind, length: usize, text: &str, dialect: Dialect) -> (Kind, usize) {
    let (lexeme, rest) = text.split_at(length);
    match opening {
        _ if !opening.is_in(dialect) => (Kind::Invalid, length),
        Kind::Name => {
            let keyword = KEYWORDS.iter().find(|(word, kind)| word.eq_ignore_ascii_case(lexeme) && kind.is_in(dialect));
            (keyword.map_or(Kind::Name, |&(_, kind)| kind), length)
        }
        Kind::Integer => match real_suffix(rest.as_bytes()) {
            // The scanner of Tiny(0) never backs up.
            (valid, read) if read > valid && dialect == Dialect::Zero => (Kind::Invalid, length + read),
            (0, _) => (Kind::Integer, length),
            (valid, _) => (Kind::Decimal, length + valid),
        },
        Kind::Text => rest.find('"').map_or((Kind::Invalid, length), |inside| (Kind::Text, length + inside + 1)),
        Kind::Comment => (Kind::Comment, length + rest.find('\n').unwrap_or(rest.len())),
        _ => (opening, length),
    }
}

/// Matches `[ "." ( "0" | digit* nonzero ) ] [ ( "e" | "E" ) integer ]`. Gives the length of the longest match, and how
/// much had to be read to find it.
fn real_suffix(text: &[u8]) -> (usize, usize) {
    let digits = |start: usize| text[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    let mut valid = 0;
    if text.first() == Some(&b'.') {
        let read = 1 + digits(1);
        let last = text[..read].iter().rposition(|byte| matches!(byte, b'1'..=b'9'));
        valid = if read == 1 { 0 } else { last.unwrap_or(1) + 1 };
        if valid < read {
            return (valid, read);
        }
    }
    if !matches!(text.get(valid), Some(b'e' | b'E')) {
        return (valid, valid);
    }
    let exponent = valid + 1 + usize::from(matches!(text.get(valid + 1), Some(b'+' | b'-')));
    match text.get(exponent) {
        Some(b'0') => (exponent + 1, exponent + 1),
        Some(b'1'..=b'9') => (exponent + digits(exponent), exponent + digits(exponent)),
        _ => (valid, exponent),
    }
}
