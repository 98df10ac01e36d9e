//! Tokens of the text form, read one at a time. A line break is a token, and `//` starts a comment.

use super::parse::{ParseError, ParseProblem};
use crate::Position;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    /// The text includes the quotes.
    Quoted,
    /// Punctuation, or any character that starts no other token.
    Mark,
    LineBreak,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub position: Position,
}

impl Token<'_> {
    pub fn error(self, problem: ParseProblem) -> ParseError {
        ParseError { position: self.position, problem }
    }
}

/// Cheap to copy, which is how the parser looks ahead and comes back to function bodies.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub next: Token<'a>,
    rest: &'a str,
    position: Position,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        let position = Position { line: 1, column: 1 };
        let mut cursor = Self { next: Token { kind: Kind::End, text: "", position }, rest: text, position };
        cursor.advance();
        cursor
    }

    /// Gives the next token and scans the one after it.
    pub fn advance(&mut self) -> Token<'a> {
        self.take(self.rest.bytes().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\r')).count());
        if self.rest.starts_with("//") {
            self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
        }
        let rest = self.rest;
        let word = |from: usize| {
            let end = rest[from..].find(|c: char| !(c.is_alphanumeric() || c == '_' || c == '.'));
            end.map_or(rest.len(), |end| from + end)
        };
        let (kind, length) = match rest.chars().next() {
            None => (Kind::End, 0),
            Some('\n') => (Kind::LineBreak, 1),
            Some('"') => quoted_length(rest).map_or((Kind::Mark, 1), |length| (Kind::Quoted, length)),
            Some('-') if rest.starts_with("->") => (Kind::Mark, 2),
            Some('+' | '-' | '0'..='9') => match word(1) {
                end if rest[..end].ends_with('e') && rest[end..].starts_with(['+', '-']) => {
                    (Kind::Number, word(end + 1))
                }
                end => (Kind::Number, end),
            },
            Some(first) if first.is_alphabetic() || first == '_' => (Kind::Name, word(0)),
            Some(other) => (Kind::Mark, other.len_utf8()),
        };
        let token = Token { kind, position: self.position, text: self.take(length) };
        if kind == Kind::LineBreak {
            self.position = Position { line: self.position.line + 1, column: 1 };
        }
        std::mem::replace(&mut self.next, token)
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        // Tokens are short, and `chars().count()` is made for long texts.
        self.position.column += (0..length).filter(|&at| taken.is_char_boundary(at)).count() as u32;
        taken
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.next.text == text;
        if found {
            self.advance();
        }
        found
    }

    pub fn expected(&self, what: &'static str) -> ParseError {
        self.next.error(ParseProblem::Expected(what))
    }

    pub fn expect(&mut self, text: &'static str) -> Result<(), ParseError> {
        if self.eat(text) { Ok(()) } else { Err(self.next.error(ParseProblem::ExpectedToken(text))) }
    }

    pub fn name(&mut self) -> Result<Token<'a>, ParseError> {
        if self.next.kind == Kind::Name { Ok(self.advance()) } else { Err(self.expected("a name")) }
    }

    /// The next token, as `read` understands it.
    pub fn read<T>(&mut self, what: &'static str, read: impl FnOnce(&str) -> Option<T>) -> Result<T, ParseError> {
        let value = read(self.next.text).ok_or_else(|| self.expected(what))?;
        self.advance();
        Ok(value)
    }

    pub fn number<T: std::str::FromStr>(&mut self) -> Result<T, ParseError> {
        self.read("a number that fits 32 bits", |text| text.parse().ok())
    }

    pub fn string(&mut self) -> Result<String, ParseError> {
        let quoted = self.next.kind == Kind::Quoted;
        self.read("a string with valid escapes", |text| quoted.then(|| unescape(&text[1..text.len() - 1]))?)
    }

    pub fn skip_blank_lines(&mut self) {
        while self.eat("\n") {}
    }

    pub fn end_line(&mut self) -> Result<(), ParseError> {
        if !self.at_line_end() {
            return Err(self.expected("the end of the line"));
        }
        self.skip_blank_lines();
        Ok(())
    }

    pub fn at_line_end(&self) -> bool {
        matches!(self.next.kind, Kind::LineBreak | Kind::End)
    }

    /// Items separated by commas, up to and including a closing parenthesis.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T, ParseError>) -> Result<Vec<T>, ParseError> {
        let mut items = Vec::new();
        while !self.eat(")") {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut escaped = false;
    for (index, byte) in text.bytes().enumerate().skip(1) {
        match byte {
            b'\n' => break,
            b'"' if !escaped => return Some(index + 1),
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    None
}

fn unescape(text: &str) -> Option<String> {
    let mut result = String::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        result.push(match character {
            '\\' => match characters.next()? {
                'n' => '\n',
                't' => '\t',
                same @ ('"' | '\\') => same,
                'u' => {
                    let (code, rest) = characters.as_str().strip_prefix('{')?.split_once('}')?;
                    characters = rest.chars();
                    char::from_u32(u32::from_str_radix(code, 16).ok()?)?
                }
                _ => return None,
            },
            _ => character,
        });
    }
    Some(result)
}
