//! The tokens of TinyRust+.

use logos::Logos;

use super::catalogue::phrase;
use super::numerals;
use crate::lexing::{Category, Scanner, TokenKind, is_word_character};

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
    /// In the runtime library only, like `F64` and `Numeral`.
    I64,
    F64,

    #[regex("[a-z][A-Za-z0-9_]*")] Name,
    #[regex("[A-Z][A-Za-z0-9_]*")] ClassName,
    #[regex("[0-9]+")] Integer,
    Numeral,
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

    // Comments never reach the parser.
    #[token("//")] LineComment,
    #[token("/*")] BlockComment,
    Invalid,
    End,
}

impl Kind {
    pub fn is_keyword(self) -> bool {
        self < Self::Name
    }
}

impl TokenKind for Kind {
    const END: Self = Self::End;
    const INVALID: Self = Self::Invalid;

    fn category(self) -> Category {
        match self {
            _ if self.is_keyword() => Category::Keyword,
            Self::Name => Category::Identifier,
            Self::ClassName => Category::ClassName,
            Self::Integer | Self::Numeral => Category::Integer,
            Self::String => Category::String,
            Self::Character => Category::Character,
            _ if self <= Self::Assign => Category::Operator,
            _ => Category::Punctuation,
        }
    }

    fn escape(character: char) -> Option<char> {
        Some(match character {
            'n' => '\n',
            't' => '\t',
            '0' => '\0',
            other => other,
        })
    }

    fn scan(scanner: &mut Scanner<Self>) -> Option<Self> {
        let recognized = scanner.recognize();
        complete(scanner, recognized)
    }
}

/// Scans a token of the runtime library, which has two more types and more numerals.
pub fn scan_library(scanner: &mut Scanner<Kind>) -> Option<Kind> {
    match (scanner.recognize(), scanner.lexeme()) {
        (Ok(Kind::ClassName), "I64") => Some(Kind::I64),
        (Ok(Kind::ClassName), "F64") => Some(Kind::F64),
        (Ok(Kind::Integer), _) if scanner.rescan(|text| Some(numerals::scan(text)?.1)) => Some(Kind::Numeral),
        (recognized, _) => complete(scanner, recognized),
    }
}

/// Finishes what the automaton has begun.
fn complete(scanner: &mut Scanner<Kind>, recognized: Result<Kind, ()>) -> Option<Kind> {
    Some(match recognized {
        Ok(Kind::LineComment) => return scanner.line_comment(),
        Ok(Kind::BlockComment) => return scanner.block_comment(),
        Ok(Kind::String) => scanner.string(Kind::String),
        Ok(Kind::Character) => scanner.character(Kind::Character),
        Ok(kind) if kind <= Kind::Integer && scanner.rest().starts_with(is_word_character) => bad_word(scanner),
        Ok(Kind::Integer) => scanner.integer(Kind::Integer, i32::MAX.into()),
        Ok(kind) => kind,
        Err(()) if scanner.at_word() => bad_word(scanner),
        Err(()) => return scanner.stray(),
    })
}

fn bad_word(scanner: &mut Scanner<Kind>) -> Kind {
    match scanner.bad_word(Kind::Name, phrase::name_rule) {
        Kind::Name if scanner.lexeme().trim_start_matches('_').starts_with(char::is_uppercase) => Kind::ClassName,
        kind => kind,
    }
}
