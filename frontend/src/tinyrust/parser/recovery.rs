//! Skipping to the next member or item after a syntax error.

use super::Parser;
use crate::parsing::brace_change;
use crate::tinyrust::lexer::Kind;

impl Parser<'_, '_> {
    /// Whether the file ends here, or a member or a class starts, as cannot happen inside a method.
    pub(super) fn at_item(&self) -> bool {
        match self.peek() {
            Kind::Class | Kind::Fn => matches!(self.nth(1), Kind::Name | Kind::ClassName | Kind::Main),
            Kind::Static => self.nth(1) == Kind::Fn,
            Kind::Pub | Kind::Create => self.braces.are_left_open() && self.starts_line(),
            other => other == Kind::End,
        }
    }

    /// Skips a `}` that would end a class before its last member, if the file has one too many.
    pub(super) fn surplus_brace(&mut self) -> bool {
        let continues = match self.nth(1) {
            Kind::Fn => self.nth(2) != Kind::Main,
            next => !matches!(next, Kind::Class | Kind::Semicolon | Kind::End),
        };
        let is_surplus = self.braces.have_a_spare() && continues;
        if is_surplus {
            self.unmatched_brace();
        }
        is_surplus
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
                Kind::CloseBrace if self.braces.have_a_spare() => self.braces.drop_spare(),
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
        let mut depth: isize = self.tokens_since(mark).iter().map(|token| brace_change(self.text(token.span))).sum();
        while !matches!(self.peek(), Kind::Class | Kind::End) && !self.at_main() {
            if self.at(Kind::Fn) && self.previous().kind != Kind::Static && depth == 0 && self.braces.all_match() {
                break;
            }
            depth += brace_change(self.current_text());
            self.advance();
        }
        self.remember_skipped(mark);
    }
}
