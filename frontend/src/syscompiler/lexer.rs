//! The tokens of SysCompiler. Letter case does not matter, and a character that starts no token is skipped.

use logos::Logos;

use super::catalogue::phrase;
use crate::lexing::{Category, Scanner, TokenKind, is_word_character};

#[derive(Logos, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[logos(skip r"[ \t\n\x0B\x0C]+")]
#[rustfmt::skip]
pub enum Kind {
    // `scan` finds these among the names, since the automaton would fold case by Unicode's rules.
    Boolean, Break, Case, Char, Continue, Default, Do, Double, DynamicList, Else, False, For, If, Int, New, Return,
    String, Switch, True, Void, While,

    #[regex("[A-Za-z_ÁÉÍÓÚÜÑáéíóúüñ][A-Za-z0-9_ÁÉÍÓÚÜÑáéíóúüñ]*")] Name,
    #[regex("[0-9]+")] Integer,
    #[regex(r"[0-9]+\.[0-9]+")] Real,
    #[token("\"")] Text,
    #[token("'")] Character,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] #[token("ˆ")] Caret,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("!")] Not,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("?")] Question,
    #[token("=")] Assign,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(":")] Colon,
    #[token(",")] Comma,
    /// In no production: it is here for the advice on `list.length`.
    #[token(".")] Dot,
    #[token(";")] Semicolon,

    // These never reach the parser.
    #[regex(r"[0-9]+\.|\.[0-9]+")] HalfReal,
    #[token("//")] LineComment,
    #[token("/*")] BlockComment,
    Invalid,
    End,
}

const KEYWORDS: &[(&str, Kind)] = &[
    ("boolean", Kind::Boolean),
    ("break", Kind::Break),
    ("case", Kind::Case),
    ("char", Kind::Char),
    ("continue", Kind::Continue),
    ("default", Kind::Default),
    ("do", Kind::Do),
    ("double", Kind::Double),
    ("DynamicList", Kind::DynamicList),
    ("else", Kind::Else),
    ("false", Kind::False),
    ("for", Kind::For),
    ("if", Kind::If),
    ("int", Kind::Int),
    ("new", Kind::New),
    ("return", Kind::Return),
    ("string", Kind::String),
    ("switch", Kind::Switch),
    ("true", Kind::True),
    ("void", Kind::Void),
    ("while", Kind::While),
];

pub fn keywords() -> impl Iterator<Item = &'static str> {
    KEYWORDS.iter().map(|&(word, _)| word)
}

impl TokenKind for Kind {
    const END: Self = Self::End;
    const INVALID: Self = Self::Invalid;

    fn category(self) -> Category {
        match self {
            _ if self < Self::Name => Category::Keyword,
            Self::Name => Category::Identifier,
            Self::Integer => Category::Integer,
            Self::Real => Category::Real,
            Self::Text => Category::String,
            Self::Character => Category::Character,
            _ if self <= Self::Assign => Category::Operator,
            _ => Category::Punctuation,
        }
    }

    fn escape(character: char) -> Option<char> {
        match character {
            'n' => Some('\n'),
            'r' => Some('\r'),
            't' => Some('\t'),
            '\\' | '"' | '\'' => Some(character),
            _ => None,
        }
    }

    fn scan(scanner: &mut Scanner<Self>) -> Option<Self> {
        // Unicode counts the circumflex as a letter.
        let continues_word = |next| is_word_character(next) && next != 'ˆ';
        Some(match scanner.recognize() {
            Ok(Self::LineComment) => return scanner.line_comment(),
            Ok(Self::BlockComment) => return scanner.block_comment(),
            Ok(Self::Text) => scanner.string(Self::Text),
            Ok(Self::Character) => scanner.character(Self::Character),
            Ok(Self::Name | Self::Integer | Self::Real) if scanner.rest().starts_with(continues_word) => {
                scanner.bad_word(Self::Name, phrase::name_rule)
            }
            Ok(Self::Name) => {
                let keyword = KEYWORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(scanner.lexeme()));
                keyword.map_or(Self::Name, |&(_, kind)| kind)
            }
            Ok(Self::HalfReal) => scanner.half_real(Self::Real),
            Ok(Self::Integer) => scanner.integer(Self::Integer, i64::MAX),
            // `5--3` subtracts a negative number.
            Ok(Self::Decrement) if scanner.rest().starts_with(|next: char| next.is_ascii_digit()) => {
                scanner.give_back(1);
                Self::Minus
            }
            Ok(kind) => kind,
            Err(()) if scanner.at_word() => scanner.bad_word(Self::Name, phrase::name_rule),
            Err(()) => return scanner.skip_stray(),
        })
    }
}
