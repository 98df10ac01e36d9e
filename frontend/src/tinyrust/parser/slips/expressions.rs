//! Slips in expressions.

use crate::parsing::{Parsed, Reported};
use crate::tinyrust::ast::{ExpressionKind, Operation};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::foreign;
use crate::tinyrust::lexer::Kind;
use crate::tinyrust::parser::Parser;

impl<'a> Parser<'a, '_> {
    /// Whether a line starts here with `(IO.out_..`, so that the name before it lacks a `;` and is not being called.
    /// No output method has a result, so no valid program passes one as an argument.
    pub fn at_call_statement(&self) -> bool {
        let text = |distance| self.text(self.token(distance).span);
        self.nth(1) == Kind::ClassName && text(1) == "IO" && text(3).starts_with("out_") && self.starts_line()
    }

    /// `a < b < c`.
    pub fn chained_comparison(&mut self, first: &Operation, second: &Operation) -> ExpressionKind<'a> {
        let (middle, error) = (first.operand.span, catalogue::chained_comparison(second.span));
        let error = error.related(first.span, phrase::first_comparison());
        self.report_slip(error.fix(phrase::split_comparison(), middle.after(), format!(" && {}", self.text(middle))));
        ExpressionKind::Error
    }

    /// `3.14` or `"text".length()`, with the literal already consumed.
    pub fn dot_after_literal(&mut self) -> Parsed<()> {
        let literal = self.previous();
        let error = catalogue::dot_after_literal(literal.span);
        let error = match (literal.kind, self.nth(1)) {
            (Kind::String, _) => {
                self.report_slip(error.parenthesize(literal.span));
                return Ok(());
            }
            (Kind::Integer, Kind::Integer) => catalogue::fractional_number(literal.span.to(self.token(1).span)),
            _ => error,
        };
        Err(self.report(error))
    }

    /// `f()[i]` or `a[i][j]`.
    pub fn index_without_name(&mut self) -> Reported {
        let is_second = self.previous().kind == Kind::CloseBracket;
        let help = if is_second { phrase::one_dimension() } else { phrase::index_through_variable() };
        self.report(catalogue::index_without_name(self.span()).help(help))
    }

    /// `new Point` or `IO.in_i32`.
    pub fn missing_arguments(&mut self) -> Reported {
        let mut error = self.expected("`(`");
        if !self.peek().starts_expression() && !matches!(self.peek(), Kind::Assign | Kind::OpenBrace) {
            error = error.fix(phrase::add("()"), self.previous().span.after(), "()");
        }
        self.report(error)
    }

    pub fn explicit_create(&mut self) -> Reported {
        self.report(catalogue::explicit_create(self.span()).help(phrase::use_new()))
    }

    /// Whatever cannot start an operand, such as `True`, `Point(1, 2)`, `IO::out_i32` or `[1, 2]`.
    pub fn missing_expression(&mut self) -> Reported {
        let (span, error) = (self.span(), self.expected(phrase::an_expression()));
        let error = match (self.peek(), self.nth(1), self.nth(2)) {
            (Kind::Create, ..) => return self.explicit_create(),
            (Kind::ClassName, ..) if let Some(meant) = foreign::word(self.current_text()) => {
                error.did_you_mean(span, Some(meant))
            }
            (Kind::ClassName, Kind::OpenParen, _) => error.fix(phrase::use_new(), span.before(), "new "),
            (Kind::ClassName, Kind::Colon, Kind::Colon) => {
                let colons = self.token(1).span.to(self.token(2).span);
                catalogue::foreign_operator(colons, "::").did_you_mean(colons, Some("."))
            }
            (Kind::ClassName, ..) => error.help(phrase::variables_are_lower_case()),
            (Kind::OpenBracket | Kind::OpenBrace, Kind::Integer | Kind::String | Kind::Character, _) => {
                error.help(phrase::new_array_form())
            }
            _ => error,
        };
        self.report(error)
    }
}
