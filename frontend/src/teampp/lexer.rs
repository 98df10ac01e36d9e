//! The tokens of Team++.

use logos::Logos;

use super::catalogue::{self, phrase};
use crate::lexing::{Category, Scanner, TokenKind, is_word_character};

#[derive(Logos, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[logos(skip r"[ \t\n\x0B\x0C]+")]
#[rustfmt::skip]
pub enum Kind {
    // `scan` finds these among the names, in the table that suggestions come from too.
    Program, Class, Inherits, Attributes, Methods, Variables, Function, Main, IntegerType, FloatType, BooleanType,
    TextType, Void, If, Then, Else, While, Do, From, To, Read, Write, Return, True, False,

    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex("[0-9]+")] Integer,
    #[regex(r"[0-9]+\.[0-9]+")] Real,
    #[token("\"")] Text,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("==")] Equal,
    #[token("!=")] #[token("<>")] NotEqual,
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
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token(";")] Semicolon,

    // These never reach the parser.
    #[regex(r"[0-9]+\.|\.[0-9]+")] HalfReal,
    #[token("#")] Comment,
    #[token("//")] #[token("/*")] ForeignComment,
    #[regex("'[^'\"\n]*'")] SingleQuoted,
    Invalid,
    End,
}

pub const KEYWORDS: &[(&str, Kind)] = &[
    ("programa", Kind::Program),
    ("Programa", Kind::Program),
    ("Clase", Kind::Class),
    ("clase", Kind::Class),
    ("hereda", Kind::Inherits),
    ("atributos", Kind::Attributes),
    ("metodos", Kind::Methods),
    ("variables", Kind::Variables),
    ("funcion", Kind::Function),
    ("principal", Kind::Main),
    ("entero", Kind::IntegerType),
    ("flotante", Kind::FloatType),
    ("booleano", Kind::BooleanType),
    ("char", Kind::TextType),
    ("void", Kind::Void),
    ("si", Kind::If),
    ("entonces", Kind::Then),
    ("sino", Kind::Else),
    ("mientras", Kind::While),
    ("hacer", Kind::Do),
    ("desde", Kind::From),
    ("hasta", Kind::To),
    ("lee", Kind::Read),
    ("escribe", Kind::Write),
    ("regresa", Kind::Return),
    ("retorna", Kind::Return),
    ("verdadero", Kind::True),
    ("falso", Kind::False),
];

pub fn keyword(word: &str) -> Option<Kind> {
    KEYWORDS.iter().find(|&&(keyword, _)| keyword == word).map(|&(_, kind)| kind)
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
            _ if self <= Self::Assign => Category::Operator,
            _ => Category::Punctuation,
        }
    }

    fn escape(_: char) -> Option<char> {
        None
    }

    fn scan(scanner: &mut Scanner<Self>) -> Option<Self> {
        let result = scanner.recognize();
        let span = scanner.span();
        Some(match result {
            Ok(Self::Comment) => return scanner.line_comment(),
            Ok(Self::ForeignComment) if scanner.lexeme() == "//" => {
                scanner.report(catalogue::foreign_comment(span).fix(phrase::replace_with('#'), span, "#"));
                return scanner.line_comment();
            }
            Ok(Self::ForeignComment) => {
                scanner.report(catalogue::foreign_comment(span));
                return scanner.block_comment();
            }
            Ok(Self::SingleQuoted) => {
                scanner.report(catalogue::single_quotes(span).requote(phrase::replace_with('"'), span, "\""));
                Self::Text
            }
            Ok(Self::Text) => scanner.string(Self::Text),
            Ok(Self::Name | Self::Integer | Self::Real) if scanner.rest().starts_with(is_word_character) => {
                bad_word(scanner)
            }
            Ok(Self::Name) => keyword(scanner.lexeme()).unwrap_or(Self::Name),
            Ok(Self::HalfReal) => scanner.half_real(Self::Real),
            Ok(Self::Integer) => scanner.integer(Self::Integer, i64::MAX),
            Ok(kind) => kind,
            Err(()) if scanner.at_word() => bad_word(scanner),
            Err(()) => return scanner.stray(),
        })
    }
}

/// `función`, `Métodos` and `sí` are right in Spanish, so they get a fix of their own.
fn bad_word(scanner: &mut Scanner<Kind>) -> Kind {
    scanner.take_while(is_word_character);
    let plain = scanner.lexeme().to_lowercase().replace('é', "e").replace('í', "i").replace('ó', "o");
    let Some(kind) = keyword(&plain) else { return scanner.bad_word(Kind::Name, phrase::name_rule) };
    scanner.report(catalogue::accented_keyword(scanner.span(), &plain).did_you_mean(scanner.span(), Some(&plain)));
    kind
}
