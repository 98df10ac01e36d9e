//! The mistakes that people bring from Python and Java. Parsing goes on as if they were right, so that the blocks under
//! them are checked too.

use super::Parser;
use crate::jv::ast::Block;
use crate::jv::catalogue::{self, phrase};
use crate::jv::foreign;
use crate::jv::lexer::Kind;
use crate::lexing::TokenKind;
use crate::parsing::{Parsed, Reported};
use crate::source::Span;

impl<'a> Parser<'a, '_> {
    /// Whether the current token is assigned to or called, and so is a name whatever its spelling.
    fn is_used_as_name(&self) -> bool {
        matches!(self.nth(1), Kind::Assign | Kind::OpenParen)
    }

    fn translation(&self) -> Option<&'static str> {
        foreign::keyword(self.current_text()).filter(|_| !self.is_used_as_name())
    }

    /// The current token, or the keyword that it stands for, as `else` does for `ls`.
    pub(super) fn meant_kind(&self) -> Kind {
        self.translation().and_then(Kind::spelt).unwrap_or(self.peek())
    }

    /// Consumes the keyword that [`Self::meant_kind`] has found.
    pub(super) fn keyword(&mut self) -> Span {
        if let Some(meant) = self.translation() {
            let span = self.span();
            self.report_slip(catalogue::foreign_statement(span, self.current_text()).did_you_mean(span, Some(meant)));
        }
        self.advance()
    }

    pub(super) fn at_elif(&self, indentation: &str) -> bool {
        self.at_text("elif") && !self.is_used_as_name() && self.line_indentation() == indentation
    }

    /// Parses from `elif`, or from the `if` of `ls if`, as the block of an `ls`.
    pub(super) fn chained_if(&mut self, indentation: &'a str) -> Parsed<Block<'a>> {
        let start = self.span();
        let error = match self.peek() {
            Kind::If => self.expected(phrase::end_of_line()),
            _ => catalogue::foreign_statement(start, self.current_text()),
        };
        self.report(error.help(phrase::nest_the_if()));
        let kind = self.nested(|parser| parser.if_statement(indentation))?;
        Ok(std::slice::from_ref(self.arena.alloc(self.finish(kind, start))))
    }

    pub(super) fn not_a_statement(&mut self) -> Reported {
        let error = match self.meant_kind() {
            Kind::Ls => catalogue::stray_ls(self.span()),
            Kind::Fn => catalogue::misplaced_function(self.span()),
            Kind::Slash if self.touches(Kind::Slash) => self.expected(phrase::a_statement()).help(phrase::comments()),
            _ => self.expected(phrase::a_statement()),
        };
        let reported = self.report(error);
        self.advance();
        reported
    }
}
