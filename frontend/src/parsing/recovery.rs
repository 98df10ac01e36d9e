//! Getting back on track: supplying missing punctuation, and skipping to a place where parsing can resume.

use super::{Grammar, Operators, Parsed, Parser, Reported, brace_change};
use crate::diagnostic::catalogue::{self, phrase};
use crate::lexing::{Category, TokenKind};
use crate::names::Name;
use crate::source::Span;

fn parenthesis_change(text: &str) -> isize {
    isize::from(text == "(") - isize::from(text == ")")
}

impl<'a, G: Grammar<'a>> Parser<'a, '_, G> {
    fn at_else(&self) -> bool {
        Some(self.peek()) == G::ELSE
    }

    /// Consumes the `;` that ends a statement or a declaration, or supplies it at the end of a line.
    pub fn semicolon(&mut self) -> Parsed<()> {
        if self.at_text(";") {
            self.advance();
            return Ok(());
        }
        if self.starts_line() || self.at_text("}") || self.at_else() || self.at(G::Kind::END) {
            let place = self.previous().span.after();
            self.report(catalogue::missing_semicolon(place).fix(phrase::add(';'), place, ";"));
            return Ok(());
        }
        let error = match self.current_text() {
            closer @ (")" | "]") => catalogue::unmatched(self.span(), closer).fix(phrase::remove_it(), self.span(), ""),
            _ => G::unexpected_after_operand(self, ";"),
        };
        Err(self.report(error))
    }

    /// Consumes the token spelt `text`. If it is missing and `is_evident`, parsing goes on as if it were there.
    pub fn expect_or_supply(&mut self, text: &str, is_evident: bool) -> Parsed<()> {
        if self.at_text(text) {
            self.advance();
            return Ok(());
        }
        let error = self.expected(format!("`{text}`"));
        if !is_evident {
            return Err(self.report(error));
        }
        let blank = if text.starts_with(char::is_alphabetic) { " " } else { "" };
        self.report(error.fix(phrase::add(text), self.previous().span.after(), [blank, text].concat()));
        Ok(())
    }

    /// Consumes the bracket that closes `open`. A missing one is not supplied, since it may belong further back.
    pub fn close(&mut self, open: Span, closer: &str) -> Parsed<()> {
        if self.at_text(closer) {
            self.advance();
            return Ok(());
        }
        if G::AFTER_BRACKETS.contains(&self.peek()) && self.nth_text(1) != closer {
            let place = self.previous().span.after();
            let error = catalogue::unclosed(place, self.text(open)).related(open, phrase::opened_here());
            return Err(self.report(error.fix(phrase::add(closer), place, closer)));
        }
        Err(self.report(G::unexpected_after_operand(self, closer)))
    }

    /// Consumes a comma in a list that ends in `closer`, and tells whether an element follows, as one should.
    pub(super) fn comma(&mut self, closer: &str) -> bool {
        let comma = self.advance();
        if self.at_text(closer) {
            self.report_slip(catalogue::trailing_comma(comma).fix(phrase::remove_it(), comma, ""));
        }
        !self.at_text(closer)
    }

    /// Reports the keyword that stands where a name should.
    pub fn keyword_as_name(&mut self) -> Reported {
        if !self.keywords_as_names.contains(&self.peek()) {
            self.report(
                catalogue::keyword_as_name(self.span(), self.current_text()).help(phrase::choose_another_name()),
            );
            self.keywords_as_names.push(self.peek());
        }
        // Recovery would take the keyword for the start of something.
        self.advance();
        Reported
    }

    /// Skips the rest of the statement that started at `mark`.
    pub fn skip_statement(&mut self, mark: usize) {
        // The semicolons in the header of a `for` end nothing, whether or not the language has that loop.
        let is_for = self.text(self.tokens[mark].span).eq_ignore_ascii_case("for") || self.is_in_header(mark);
        let mut depth = if is_for { self.open_parentheses(mark) } else { 0 };
        while !self.at_block_end() {
            let resumes = G::STATEMENT_KEYWORDS.contains(&self.peek()) || self.previous().kind == G::Kind::INVALID;
            if resumes && self.starts_line() && self.mark() > mark {
                break;
            }
            let text = self.current_text();
            self.skip_token_or_block();
            let continues = self.at_else() || self.at_text(")");
            match text {
                "(" | ")" if is_for => depth += parenthesis_change(text),
                ";" if depth <= 0 && !continues => break,
                "{" if !continues && !self.at_text(";") => break,
                _ => {}
            }
        }
        self.remember_skipped(mark);
    }

    /// Whether the parentheses opened since `mark` are soon closed, just before a block, as in a misspelt `for`.
    fn is_in_header(&self, mark: usize) -> bool {
        const MAX_LOOKAHEAD: usize = 100;
        let mut depth = self.open_parentheses(mark);
        let close = (0..MAX_LOOKAHEAD).find(|&distance| {
            depth += parenthesis_change(self.nth_text(distance));
            depth <= 0
        });
        close.is_some_and(|close| self.nth_text(close) == ")" && self.nth_text(close + 1) == "{")
    }

    /// Skips the rest of the loop header that started at `mark`, as far as its line goes. Tells whether a block is
    /// next.
    pub fn skip_to_block(&mut self, mark: usize) -> bool {
        while !self.at_text("{") && !self.starts_line() && !self.at_block_end() {
            self.advance();
        }
        self.remember_skipped(mark);
        self.at_text("{")
    }

    /// How many parentheses have been opened and not closed since `mark`.
    pub fn open_parentheses(&self, mark: usize) -> isize {
        self.tokens_since(mark).iter().map(|token| parenthesis_change(self.text(token.span))).sum()
    }

    pub fn skip_token_or_block(&mut self) {
        let mut depth = 0;
        loop {
            depth += brace_change(self.current_text());
            self.advance();
            if depth <= 0 || G::at_item(self) {
                return;
            }
        }
    }

    /// Adds the words since `mark` to [`Self::skipped`].
    pub fn remember_skipped(&mut self, mark: usize) {
        if self.is_abandoned() {
            return;
        }
        for token in self.tokens_since(mark) {
            if matches!(token.kind.category(), Category::Identifier | Category::ClassName | Category::Keyword) {
                let name = self.intern(token.span);
                self.skipped.push(name);
            }
        }
    }

    /// Takes the skipped names from the `first` on, sorted.
    pub fn take_skipped(&mut self, first: usize) -> &'a [Name] {
        let names = self.arena.alloc_slice_fill_iter(self.skipped.drain(first..));
        names.sort_unstable();
        names
    }
}

impl<'a, G: Operators<'a>> Parser<'a, '_, G> {
    /// Skips the rest of the condition that started at `mark`. Tells whether it found the statement after it.
    pub(super) fn skip_condition(&mut self, mark: usize) -> bool {
        if self.is_abandoned() {
            return false;
        }
        let mut depth = self.open_parentheses(mark);
        while !self.at_text("{") {
            if self.at_text(";") || self.at_block_end() {
                return false;
            }
            if depth == 0 && self.previous_text() == ")" && G::operator(self).is_none() {
                break;
            }
            depth += parenthesis_change(self.current_text());
            self.advance();
        }
        true
    }
}
