//! Moving through the tokens, and reporting errors among them.
//!
//! Besides lookahead, the cursor enforces the nesting limit and keeps follow-on errors quiet: it reports one syntax
//! error a token at most, and none next to a token that the lexer has already complained about.

use super::{Grammar, MAX_NESTING, Parsed, Parser, Reported};
use crate::diagnostic::catalogue::{self, phrase};
use crate::diagnostic::{Argument, Diagnostic};
use crate::lexing::{Token, TokenKind, plain_spelling};
use crate::source::Span;

impl<'a, 'd, G: Grammar<'a>> Parser<'a, 'd, G> {
    /// The token `distance` ahead of the current one.
    pub fn token(&self, distance: usize) -> Token<G::Kind> {
        self.tokens[(self.index + distance).min(self.tokens.len() - 1)]
    }

    pub fn nth(&self, distance: usize) -> G::Kind {
        self.token(distance).kind
    }

    pub fn peek(&self) -> G::Kind {
        self.tokens[self.index].kind
    }

    pub fn at(&self, kind: G::Kind) -> bool {
        self.peek() == kind
    }

    /// Whether the current token is spelt `text`, which is how shared code knows a language's punctuation.
    pub fn at_text(&self, text: &str) -> bool {
        self.nth_text(0) == text
    }

    /// A pasted symbol, which the lexer has reported, reads as the one that was meant.
    pub fn nth_text(&self, distance: usize) -> &'a str {
        plain_spelling(self.text(self.token(distance).span))
    }

    pub fn previous_text(&self) -> &'a str {
        plain_spelling(self.text(self.previous().span))
    }

    pub fn span(&self) -> Span {
        self.tokens[self.index].span
    }

    pub fn previous(&self) -> Token<G::Kind> {
        self.tokens[self.index.saturating_sub(1)]
    }

    /// From `start` to the end of the last token consumed.
    pub fn span_from(&self, start: Span) -> Span {
        Span { start: start.start, end: self.previous().span.end.max(start.start) }
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    pub fn current_text(&self) -> &'a str {
        self.nth_text(0)
    }

    /// Whether the next token is a `kind` that touches the current one, as the halves of `+=` do.
    pub fn touches(&self, kind: G::Kind) -> bool {
        self.nth(1) == kind && self.token(1).span.start == self.span().end
    }

    pub fn starts_line(&self) -> bool {
        self.index == 0 || self.text(self.previous().span.between(self.span())).contains('\n')
    }

    /// Whether the token `distance` ahead is on the current line.
    pub fn same_line(&self, distance: usize) -> bool {
        !self.text(self.span().before().between(self.token(distance).span)).contains('\n')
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
        self.index += usize::from(!self.at(G::Kind::END));
        span
    }

    pub fn eat(&mut self, kind: G::Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    /// Consumes a `kind`, or reports that the token spelt `spelling` is missing.
    pub fn expect(&mut self, kind: G::Kind, spelling: &str) -> Parsed<Span> {
        if self.at(kind) { Ok(self.advance()) } else { Err(self.report(self.expected(format!("`{spelling}`")))) }
    }

    /// How many tokens have been consumed.
    pub fn mark(&self) -> usize {
        self.index
    }

    pub fn tokens_since(&self, mark: usize) -> &'d [Token<G::Kind>] {
        &self.tokens[mark..self.index]
    }

    /// The error for finding the current token in place of `wanted`.
    pub fn expected(&self, wanted: impl Argument) -> Diagnostic {
        if self.at(G::Kind::END) {
            catalogue::unexpected_token(self.previous().span.after(), wanted, phrase::end_of_file())
        } else {
            catalogue::unexpected_token(self.span(), wanted, format!("`{}`", self.current_text()))
        }
    }

    pub fn report(&mut self, error: Diagnostic) -> Reported {
        let follows_on = self.last_error == Some(self.index)
            || self.token(0).follows_stray
            || self.at(G::Kind::INVALID)
            || self.previous().kind == G::Kind::INVALID
            || self.keywords_as_names.contains(&self.peek()) && !self.starts_line();
        self.last_error = Some(self.index);
        self.first_error.get_or_insert(self.index);
        if !follows_on {
            self.report_slip(error);
        }
        Reported
    }

    /// Reports a mistake that the parser has understood, and that therefore says nothing about the next token.
    pub fn report_slip(&mut self, error: Diagnostic) {
        self.first_error.get_or_insert(self.index);
        if !self.abandoned {
            self.diagnostics.report(error);
        }
        if self.diagnostics.is_full() {
            self.abandon();
        }
    }

    /// How many errors the file has had so far.
    pub fn error_count(&self) -> usize {
        self.diagnostics.error_count()
    }

    /// Parses something one level of nesting deeper.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            self.report_slip(catalogue::nested_too_deeply(self.span(), MAX_NESTING).help(phrase::split_nesting()));
            self.abandon();
            return Err(Reported);
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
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
