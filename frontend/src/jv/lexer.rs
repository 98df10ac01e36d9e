//! The tokens of JV. Line ends, indentation and spacing are not among them: the parser reads those between tokens.

use logos::Logos;

use super::catalogue::{self, phrase};
use super::foreign;
use crate::lexing::{Category, Scanner, TokenKind, is_word_character};

#[derive(Logos, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[logos(skip r"[ \t\n]+")]
#[rustfmt::skip]
pub enum Kind {
    #[token("fn")] Fn,
    #[token("ret")] Ret,
    #[token("exit")] Exit,
    #[token("if")] If,
    #[token("ls")] Ls,
    #[token("do")] Do,
    #[token("whl")] Whl,
    #[token("rl")] Rl,
    #[token("wl")] Wl,
    #[token("w")] W,
    #[token("int")] Int,
    #[token("bln")] Bln,
    #[token("str")] Str,
    #[token("YES")] Yes,
    #[token("NO")] No,

    #[regex("[_a-z][_a-z0-9]*", priority = 1)] Name,
    #[regex("[0-9]+")] Integer,
    #[token("\"")] String,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("!")] Not,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("==")] Equal,
    #[regex("!==?")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("=")] Assign,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(";")] Semicolon,

    /// Never reaches the parser.
    #[token("~")] Comment,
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
            Self::Name => Category::Identifier,
            Self::Integer => Category::Integer,
            Self::String => Category::String,
            _ if self.is_keyword() => Category::Keyword,
            _ if self <= Self::Assign => Category::Operator,
            _ => Category::Punctuation,
        }
    }

    fn escape(character: char) -> Option<char> {
        [('t', '\t'), ('n', '\n'), ('r', '\r'), ('"', '"')].iter().find(|pair| pair.0 == character).map(|pair| pair.1)
    }

    fn scan(scanner: &mut Scanner<Self>) -> Option<Self> {
        Some(match scanner.recognize() {
            Ok(Self::Comment) => return scanner.line_comment(),
            Ok(Self::String) => scanner.string(Self::String),
            Ok(kind) if kind <= Self::Integer && scanner.rest().starts_with(is_word_character) => bad_word(scanner),
            Ok(Self::Integer) => scanner.integer(Self::Integer, i32::MAX.into()),
            Ok(kind) => kind,
            Err(()) if scanner.at_word() => bad_word(scanner),
            Err(()) if scanner.lexeme() == "#" => {
                let span = scanner.span();
                scanner.report(catalogue::unexpected_character(span, "`#`").fix(phrase::comments(), span, "~"));
                return scanner.line_comment();
            }
            Err(()) => return scanner.stray(),
        })
    }
}

/// `True` and `If` were not meant as names, so they get a fix of their own. A lone `W` probably was.
fn bad_word(scanner: &mut Scanner<Kind>) -> Kind {
    scanner.take_while(is_word_character);
    let (span, word) = (scanner.span(), scanner.lexeme());
    let meant = foreign::literal(word).map_or_else(|| word.to_ascii_lowercase(), str::to_owned);
    let Some(keyword) = Kind::spelt(&meant).filter(|kind| kind.is_keyword() && word != "W") else {
        return scanner.bad_word(Kind::Name, phrase::name_rule);
    };
    scanner.report(catalogue::malformed_name(span, word).did_you_mean(span, Some(&meant)));
    keyword
}
