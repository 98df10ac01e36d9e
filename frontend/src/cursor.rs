//! The token cursor that recursive-descent parsers stand on.
//!
//! Besides lookahead, it enforces the nesting limit and keeps follow-on errors quiet: it reports one syntax error a
//! token at most, and none next to a token that the lexer has already complained about.

use crate::diagnostic::catalogue::{self, phrase};
use crate::diagnostic::{Argument, Diagnostic, Diagnostics};
use crate::source::{Source, Span};

/// How deep brackets, blocks, prefix operators and types may nest. It bounds the recursion of every later phase.
pub const MAX_NESTING: usize = 1_000;

pub trait TokenKind: Copy + Eq {
    /// Ends every list of tokens.
    const END: Self;
    /// Stands for text that has a lexical error.
    const INVALID: Self;
}

#[derive(Clone, Copy)]
pub struct Token<K> {
    pub kind: K,
    pub span: Span,
}

/// A syntax error has been dealt with, and the parser is unwinding to a point where it can resume.
pub struct Reported;

pub type Parsed<T> = Result<T, Reported>;

pub struct Cursor<'a, 'd, K> {
    source: &'a Source,
    tokens: &'d [Token<K>],
    index: usize,
    depth: usize,
    last_error: Option<usize>,
    abandoned: bool,
    diagnostics: &'d mut Diagnostics,
}

impl<'a, 'd, K: TokenKind> Cursor<'a, 'd, K> {
    pub fn new(source: &'a Source, tokens: &'d [Token<K>], diagnostics: &'d mut Diagnostics) -> Self {
        Self { source, tokens, index: 0, depth: 0, last_error: None, abandoned: false, diagnostics }
    }

    /// The token `distance` ahead of the current one.
    pub fn token(&self, distance: usize) -> Token<K> {
        self.tokens[(self.index + distance).min(self.tokens.len() - 1)]
    }

    pub fn nth(&self, distance: usize) -> K {
        self.token(distance).kind
    }

    pub fn peek(&self) -> K {
        self.tokens[self.index].kind
    }

    pub fn at(&self, kind: K) -> bool {
        self.peek() == kind
    }

    pub fn span(&self) -> Span {
        self.tokens[self.index].span
    }

    pub fn previous(&self) -> Token<K> {
        self.tokens[self.index.saturating_sub(1)]
    }

    /// From `start` to the end of the last token consumed.
    pub fn span_from(&self, start: Span) -> Span {
        Span { start: start.start, end: self.previous().span.end.max(start.start) }
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source.text()[span.range()]
    }

    pub fn current_text(&self) -> &'a str {
        self.text(self.span())
    }

    /// Whether the next token is a `kind` that touches the current one, as the halves of `+=` do.
    pub fn touches(&self, kind: K) -> bool {
        self.nth(1) == kind && self.token(1).span.start == self.span().end
    }

    pub fn starts_line(&self) -> bool {
        self.index == 0 || self.text(self.previous().span.between(self.span())).contains('\n')
    }

    /// The blanks that open the line on which `span` starts.
    pub fn indentation(&self, span: Span) -> &'a str {
        const MAX_WIDTH: usize = 200;
        let line = &self.source.text()[self.source.line_around(span.start)];
        &line[..line.bytes().take(MAX_WIDTH).take_while(|byte| matches!(byte, b' ' | b'\t')).count()]
    }

    /// Consumes the current token, unless it is the end.
    pub fn advance(&mut self) -> Span {
        let span = self.span();
        self.index += usize::from(!self.at(K::END));
        span
    }

    pub fn eat(&mut self, kind: K) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    /// Consumes a `kind`, or reports that the token spelt `spelling` is missing.
    pub fn expect(&mut self, kind: K, spelling: &str) -> Parsed<Span> {
        if self.at(kind) { Ok(self.advance()) } else { Err(self.report(self.expected(format!("`{spelling}`")))) }
    }

    /// How many tokens have been consumed.
    pub fn mark(&self) -> usize {
        self.index
    }

    pub fn tokens_since(&self, mark: usize) -> &'d [Token<K>] {
        &self.tokens[mark..self.index]
    }

    /// The error for finding the current token in place of `wanted`.
    pub fn expected(&self, wanted: impl Argument) -> Diagnostic {
        if self.at(K::END) {
            catalogue::unexpected_token(self.previous().span.after(), wanted, phrase::end_of_file())
        } else {
            catalogue::unexpected_token(self.span(), wanted, format!("`{}`", self.current_text()))
        }
    }

    pub fn report(&mut self, error: Diagnostic) -> Reported {
        let follows_on =
            self.last_error == Some(self.index) || self.at(K::INVALID) || self.previous().kind == K::INVALID;
        self.last_error = Some(self.index);
        if !follows_on {
            self.report_slip(error);
        }
        Reported
    }

    /// Reports a mistake that the parser has understood, and that therefore says nothing about the next token.
    pub fn report_slip(&mut self, error: Diagnostic) {
        if !self.abandoned {
            self.diagnostics.report(error);
        }
        if self.diagnostics.is_full() {
            self.abandon();
        }
    }

    /// Enters one level of nesting, which [`Self::ascend`] leaves.
    pub fn descend(&mut self) -> Parsed<()> {
        if self.depth == MAX_NESTING {
            self.report_slip(catalogue::nested_too_deeply(self.span(), MAX_NESTING).help(phrase::split_nesting()));
            self.abandon();
            return Err(Reported);
        }
        self.depth += 1;
        Ok(())
    }

    pub fn ascend(&mut self) {
        self.depth -= 1;
    }

    /// Whether a limit ended the parse early. What was parsed is then not worth checking.
    pub fn is_abandoned(&self) -> bool {
        self.abandoned
    }

    fn abandon(&mut self) {
        self.abandoned = true;
        self.index = self.tokens.len() - 1;
    }
}
