//! Getting back on track: missing punctuation, unbalanced braces, and skipping to a place where parsing can resume.
//!
//! Whatever is skipped might have declared something, so its names are remembered. The checker does not call them
//! unknown.

use super::Parser;
use crate::cursor::{Cursor, Parsed, Reported};
use crate::diagnostic::catalogue::{self, phrase};
use crate::names::Name;
use crate::source::Span;
use crate::tinyrust::lexer::Kind;

impl Kind {
    /// What this token does to the number of open braces.
    fn brace_change(self) -> isize {
        isize::from(self == Self::OpenBrace) - isize::from(self == Self::CloseBrace)
    }
}

/// The balance of braces in the whole file, which tells a missing brace from a misplaced item.
pub(super) struct Braces {
    /// Opening braces less closing ones, corrected for those already reported.
    excess: isize,
    mismatched: bool,
    /// A brace is inside text with a lexical error, such as an unterminated string, which explains any imbalance.
    hidden: bool,
    /// The first pair, since the last error, whose lines are indented differently.
    misaligned: Option<(Span, Span)>,
}

impl Braces {
    pub(super) fn count(cursor: &Cursor<Kind>) -> Self {
        let (mut excess, mut hidden) = (0, false);
        for token in (0..).map(|distance| cursor.token(distance)).take_while(|token| token.kind != Kind::End) {
            excess += token.kind.brace_change();
            hidden |= token.kind == Kind::Invalid && cursor.text(token.span).contains(['{', '}']);
        }
        Self { excess, mismatched: excess != 0, hidden, misaligned: None }
    }

    pub(super) fn all_match(&self) -> bool {
        !self.mismatched
    }

    pub(super) fn are_left_open(&self) -> bool {
        self.excess > 0
    }

    pub(super) fn are_hidden(&self) -> bool {
        self.hidden
    }
}

impl<'a> Parser<'a, '_, '_> {
    /// Consumes the `;` that ends a statement or a declaration, or supplies it at the end of a line.
    pub(super) fn semicolon(&mut self) -> Parsed<()> {
        if self.eat(Kind::Semicolon) {
            return Ok(());
        }
        if self.starts_line() || matches!(self.peek(), Kind::CloseBrace | Kind::Else | Kind::End) {
            let place = self.previous().span.after();
            self.report(catalogue::missing_semicolon(place).fix(phrase::add(';'), place, ";"));
            return Ok(());
        }
        let error = match self.peek() {
            Kind::CloseParen | Kind::CloseBracket => {
                catalogue::unmatched(self.span(), self.current_text()).fix(phrase::remove_it(), self.span(), "")
            }
            _ => self.unexpected_after_operand(";"),
        };
        Err(self.report(error))
    }

    /// Consumes the bracket that closes `open`. A missing one is not supplied, since it may belong further back.
    pub(super) fn close(&mut self, open: Span, closer: Kind, spelling: &str) -> Parsed<()> {
        if self.eat(closer) {
            return Ok(());
        }
        if matches!(self.peek(), Kind::Semicolon | Kind::OpenBrace | Kind::Arrow) && self.nth(1) != closer {
            let place = self.previous().span.after();
            let error = catalogue::unclosed(place, self.text(open)).related(open, phrase::opened_here());
            return Err(self.report(error.fix(phrase::add(spelling), place, spelling)));
        }
        Err(self.report(self.unexpected_after_operand(spelling)))
    }

    /// Consumes a `{`, or supplies it at the end of a line if the file is short of one.
    pub(super) fn open_brace(&mut self) -> Parsed<Span> {
        if self.at(Kind::OpenBrace) {
            return Ok(self.advance());
        }
        let (error, last) = (self.expected("`{`"), self.previous().span);
        if self.braces.excess < 0 && self.starts_line() {
            self.braces.excess += 1;
            self.report(error.fix(phrase::add('{'), last.after(), " {"));
            return Ok(last);
        }
        Err(self.report(error))
    }

    /// Whether the lines from here on are indented as a block under the line before, and end in a `}` to spare.
    pub(super) fn lacks_open_brace(&self) -> bool {
        const MAX_LOOKAHEAD: usize = 500;
        if self.braces.excess >= 0 {
            return false;
        }
        let outer = self.indentation(self.previous().span).len();
        let width = |distance| self.indentation(self.token(distance).span).len();
        let end = (0..MAX_LOOKAHEAD).find(|&distance| width(distance) <= outer);
        end.is_some_and(|end| end > 0 && self.nth(end) == Kind::CloseBrace && width(end) == outer)
    }

    pub(super) fn close_brace(&mut self, open: Span) -> Span {
        if self.at(Kind::CloseBrace) {
            let is_suspect = self.braces.are_left_open() && self.braces.misaligned.is_none();
            if is_suspect && self.indentation(open) != self.indentation(self.span()) {
                self.braces.misaligned = Some((open, self.span()));
            }
            return self.advance();
        }
        let place = self.previous().span.after();
        self.braces.excess -= 1;
        self.braces.mismatched = true;
        let error = match self.braces.misaligned.take() {
            Some((open, close)) => catalogue::unclosed(open, '{').related(close, phrase::closes_an_outer_block()),
            None => catalogue::unclosed(open, '{').related(place, phrase::expected_here('}')),
        };
        if !self.braces.hidden {
            self.report(error);
        }
        place
    }

    /// Skips a `}` that would end a class before its last member, if the file has one too many.
    pub(super) fn surplus_brace(&mut self) -> bool {
        let continues = match self.nth(1) {
            Kind::Fn => self.nth(2) != Kind::Main,
            next => !matches!(next, Kind::Class | Kind::Semicolon | Kind::End),
        };
        let is_surplus = self.braces.excess < 0 && continues;
        if is_surplus {
            self.unmatched_brace();
        }
        is_surplus
    }

    pub(super) fn unmatched_brace(&mut self) -> Reported {
        self.braces.excess += 1;
        let span = self.advance();
        if !self.braces.hidden {
            self.report(catalogue::unmatched(span, '}').help(phrase::remove_or_open()));
        }
        Reported
    }

    /// Whether the file ends here, or a member or a class starts, as cannot happen inside a method.
    fn at_item(&self) -> bool {
        match self.peek() {
            Kind::Class | Kind::Fn => matches!(self.nth(1), Kind::Name | Kind::ClassName | Kind::Main),
            Kind::Static => self.nth(1) == Kind::Fn,
            Kind::Pub | Kind::Create => self.braces.are_left_open() && self.starts_line(),
            other => other == Kind::End,
        }
    }

    pub(super) fn at_block_end(&self) -> bool {
        self.at(Kind::CloseBrace) || self.at(Kind::End) || self.braces.are_left_open() && self.at_item()
    }

    /// Skips the rest of the statement that started at `mark`.
    pub(super) fn skip_statement(&mut self, mark: usize) {
        let is_for = self.mark() == mark && self.current_text() == "for";
        let mut depth = 0;
        while !self.at_block_end() {
            let resumes =
                matches!(self.peek(), Kind::If | Kind::While | Kind::Return) || self.previous().kind == Kind::Invalid;
            if resumes && self.starts_line() && self.mark() > mark {
                break;
            }
            let kind = self.peek();
            self.skip_token_or_block();
            match kind {
                Kind::OpenParen if is_for => depth += 1,
                Kind::CloseParen if is_for => depth -= 1,
                Kind::Semicolon if depth <= 0 && !matches!(self.peek(), Kind::CloseParen | Kind::Else) => break,
                Kind::OpenBrace if !matches!(self.peek(), Kind::Else | Kind::Semicolon | Kind::CloseParen) => break,
                _ => {}
            }
        }
        self.remember_skipped(mark);
    }

    /// Skips the rest of the condition that started at `mark`. Tells whether it found the statement after it.
    pub(super) fn skip_condition(&mut self, mark: usize) -> bool {
        if self.is_abandoned() {
            return false;
        }
        let change = |kind| isize::from(kind == Kind::OpenParen) - isize::from(kind == Kind::CloseParen);
        let mut depth: isize = self.tokens_since(mark).iter().map(|token| change(token.kind)).sum();
        while !self.at(Kind::OpenBrace) {
            if self.at(Kind::Semicolon) || self.at_block_end() {
                return false;
            }
            let closed = depth == 0 && self.previous().kind == Kind::CloseParen;
            if closed && self.peek().binary_operator().is_none() {
                break;
            }
            depth += change(self.peek());
            self.advance();
        }
        true
    }

    /// Skips the rest of the signature that started at `mark`. Tells whether it found a body after it.
    pub(super) fn skip_to_body(&mut self, mark: usize) -> bool {
        while !matches!(self.peek(), Kind::OpenBrace | Kind::CloseBrace) && !self.at_item() {
            self.advance();
        }
        self.remember_skipped(mark);
        self.at(Kind::OpenBrace)
    }

    /// Skips the rest of the member that started at `mark`, and any statements after it.
    pub(super) fn skip_member(&mut self, mark: usize) {
        if self.mark() == mark {
            self.skip_token_or_block();
        }
        loop {
            let after_end = matches!(self.previous().kind, Kind::Semicolon | Kind::CloseBrace);
            match self.peek() {
                // The error was a statement left outside its method by a brace too many, which this one makes up for.
                Kind::CloseBrace if self.braces.excess < 0 => self.braces.excess += 1,
                Kind::CloseBrace => break,
                Kind::Pub | Kind::Create if after_end => break,
                _ if self.at_item() || after_end && self.at_declaration() => break,
                _ => {}
            }
            self.skip_token_or_block();
        }
        self.remember_skipped(mark);
    }

    /// Skips to the next class, `main`, or function outside a class.
    pub(super) fn skip_item(&mut self, mark: usize) {
        if self.mark() == mark {
            self.advance();
        }
        let mut depth: isize = self.tokens_since(mark).iter().map(|token| token.kind.brace_change()).sum();
        while !matches!(self.peek(), Kind::Class | Kind::End) && !self.at_main() {
            if self.at(Kind::Fn) && self.previous().kind != Kind::Static && depth == 0 && self.braces.all_match() {
                break;
            }
            depth += self.peek().brace_change();
            self.advance();
        }
        self.remember_skipped(mark);
    }

    fn skip_token_or_block(&mut self) {
        let mut depth = 0;
        loop {
            depth += self.peek().brace_change();
            self.advance();
            if depth <= 0 || self.at_item() {
                return;
            }
        }
    }

    fn remember_skipped(&mut self, mark: usize) {
        if self.is_abandoned() {
            return;
        }
        for token in self.cursor.tokens_since(mark) {
            if matches!(token.kind, Kind::Name | Kind::ClassName | Kind::Create | Kind::Main) {
                self.skipped.push(self.names.intern(self.cursor.text(token.span)));
            }
        }
    }

    /// Takes the skipped names from the `first` on, sorted.
    pub(super) fn take_skipped(&mut self, first: usize) -> &'a [Name] {
        let names = self.arena.alloc_slice_fill_iter(self.skipped.drain(first..));
        names.sort_unstable();
        names
    }
}
