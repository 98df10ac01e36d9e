//! The mistakes that people bring from C++, Python and written Spanish, each recognized and reported with its fix.
//!
//! A function named for a slip does nothing unless the slip is there, or is only called once it is certain.

use ir::Condition;

use super::Parser;
use crate::diagnostic::Text;
use crate::parsing::Parsed;
use crate::source::Span;
use crate::teampp::ast::{Expression, ExpressionKind, Operation, Operator, StatementKind, TypeKind, WrittenType};
use crate::teampp::catalogue::{self, phrase};
use crate::teampp::foreign;
use crate::teampp::lexer::{self, KEYWORDS, Kind};

impl<'a> Parser<'a, '_> {
    /// The keyword that the token `distance` ahead is a translation or a misspelling of.
    fn meant_keyword(&self, distance: usize) -> Option<Kind> {
        (self.nth(distance) == Kind::Name)
            .then(|| foreign::keyword(self.nth_text(distance)).and_then(lexer::keyword))?
    }

    /// Whether the token `distance` ahead is `funcion`, or stands for it as in `function f(`.
    pub(super) fn is_function_keyword(&self, distance: usize) -> bool {
        match [0, 1, 2].map(|further| self.nth(distance + further)) {
            [Kind::Name, Kind::Name, Kind::OpenParen] => self.meant_keyword(distance) == Some(Kind::Function),
            [first, ..] => first == Kind::Function,
        }
    }

    /// Consumes what [`Self::is_function_keyword`] has found.
    pub(super) fn function_keyword(&mut self) -> Span {
        if !self.at(Kind::Function) {
            self.report_misspelt(Kind::Function);
        }
        self.advance()
    }

    /// The current token, or the keyword that opens a part or a section if it stands for one: `class Punto {`,
    /// `main()`, or `Variables:` at the end of a line.
    pub(super) fn meant_kind(&self) -> Kind {
        let wanted: &[Kind] = match self.nth(1) {
            Kind::Name => &[Kind::Class],
            Kind::OpenParen => &[Kind::Main],
            Kind::Colon if !self.same_line(2) => &[Kind::Variables, Kind::Attributes, Kind::Methods],
            _ => return self.peek(),
        };
        self.meant_keyword(0).filter(|meant| wanted.contains(meant)).unwrap_or(self.peek())
    }

    /// Consumes a word that stands for `keyword`.
    pub(super) fn eat_misspelt(&mut self, keyword: Kind) -> bool {
        let is_other_body = matches!((keyword, self.peek()), (Kind::Then, Kind::Do) | (Kind::Do, Kind::Then));
        let found = is_other_body
            || self.meant_keyword(0) == Some(keyword)
            || keyword == Kind::Inherits && self.at(Kind::Colon);
        if found {
            self.report_misspelt(keyword);
            self.advance();
        }
        found
    }

    pub(super) fn report_misspelt(&mut self, keyword: Kind) {
        let spelling = KEYWORDS.iter().find(|&&(_, kind)| kind == keyword).map_or("", |&(spelling, _)| spelling);
        self.report_slip(self.expected(format!("`{spelling}`")).did_you_mean(self.span(), Some(spelling)));
    }

    /// Reports and skips what starts no part of a program. Tells whether `principal` may have been in it.
    pub(super) fn stray_part(&mut self) -> bool {
        if self.needless_terminator() {
            return false;
        }
        let mark = self.mark();
        if self.at(Kind::CloseBrace) {
            self.unmatched_brace();
        } else if !self.at(Kind::Void) || self.nth(1) != Kind::Main {
            // With a brace to spare, this is the rest of a body that was closed too early.
            let error = if self.braces.have_a_spare() && self.previous().kind == Kind::CloseBrace {
                catalogue::unmatched(self.previous().span, '}').help(phrase::remove_or_open())
            } else {
                self.expected(phrase::a_part())
            };
            self.report(error);
            self.advance();
        } else {
            let span = self.span().to(self.token(1).span.before());
            self.report(self.expected(phrase::a_part()).fix(phrase::remove_it(), span, ""));
            self.advance();
            return true;
        }
        self.skip_to_part(mark);
        true
    }

    /// What starts here should have come before the part at `later`, or else is one too many.
    pub(super) fn out_of_order(&mut self, later: Option<Span>, rule: Text) {
        if self.braces.all_match() {
            self.report_slip(
                catalogue::out_of_order(self.span()).related(later, phrase::must_come_before()).help(rule),
            );
        }
    }

    /// `Clase Perro Animal {`.
    pub(super) fn parent_without_keyword(&mut self) -> bool {
        self.at(Kind::Name) && self.nth(1) == Kind::OpenBrace && self.expect_or_supply("hereda", true).is_ok()
    }

    /// `};`.
    pub(super) fn needless_terminator(&mut self) -> bool {
        let found = self.at(Kind::Semicolon) && self.previous().kind == Kind::CloseBrace;
        if found {
            let span = self.advance();
            self.report_slip(catalogue::needless_terminator(span).fix(phrase::remove_it(), span, ""));
        }
        found
    }

    /// `funcion f()` or `funcion entero f()`.
    pub(super) fn result_not_first(&mut self) -> WrittenType {
        let keyword = self.function_keyword();
        let error = catalogue::result_not_first(keyword);
        if !self.at(Kind::Void) && self.peek().primitive().is_none() {
            self.report_slip(error.fix(phrase::add_void(), keyword.before(), "void "));
            return WrittenType { kind: TypeKind::Error, span: keyword };
        }
        let result = self.result_type();
        self.report_slip(
            error.fix_all(phrase::swap_them(), [(keyword, self.text(result.span)), (result.span, "funcion")]),
        );
        result
    }

    /// `entero x` or `int x`.
    pub(super) fn at_type_first(&self) -> bool {
        let is_pair = self.nth(1) == Kind::Name && self.nth(2) != Kind::OpenParen && self.same_line(1);
        is_pair && self.meant_keyword(0).unwrap_or(self.peek()).primitive().is_some()
    }

    /// Reports `ty`, which stands before the variables from `first` to here, and gives it back.
    pub(super) fn type_before_name(&mut self, ty: WrittenType, first: Span) -> WrittenType {
        let edits = [
            (ty.span.to(first.before()), String::new()),
            (self.previous().span.after(), format!(": {}", self.text(ty.span))),
        ];
        self.report_slip(catalogue::type_before_name(ty.span).fix_all(phrase::swap_them(), edits));
        ty
    }

    /// Declarations among the statements, with or without `variables:`. Their names are let through.
    pub(super) fn declaration_in_block(&mut self) -> bool {
        if !self.at(Kind::Variables) && !self.at_declaration() {
            return false;
        }
        let mark = self.mark();
        self.report(catalogue::declaration_in_block(self.span()).help(phrase::declare_before_the_block()));
        if self.eat(Kind::Variables) {
            self.eat(Kind::Colon);
        }
        while self.at_declaration() && !self.at_block_end() {
            self.skip_statement(self.mark());
        }
        self.remember_skipped(mark);
        true
    }

    /// `table[row, column]`.
    pub(super) fn comma_between_indices(&mut self) -> bool {
        let found = self.at(Kind::Comma);
        if found {
            let span = self.span().to(self.token(1).span.before());
            self.report_slip(self.expected("`]`").did_you_mean(span, Some("][")));
            self.advance();
        }
        found
    }

    /// `x++`, `x == 1`, `return x` or `while (c) { .. }`.
    pub(super) fn bare_expression(&mut self, expression: &Expression) -> Parsed<StatementKind<'a>> {
        if self.at_update_operator() {
            self.spell_out_update(expression.span)?;
            return Ok(StatementKind::Error);
        }
        let error = match expression.kind {
            ExpressionKind::Path([step]) if let Some(keyword) = foreign::keyword(self.text(step.name.span)) => {
                catalogue::bare_expression(step.name.span).did_you_mean(step.name.span, Some(keyword))
            }
            ExpressionKind::Path(_) if expression.is_call() => self.expected("`;`"),
            ExpressionKind::Path(_) if !self.at(Kind::Semicolon) => self.expected("`=`"),
            ExpressionKind::Binary(_, [Operation { operator: Operator::Compare(Condition::Eq), span, .. }]) => {
                catalogue::bare_expression(expression.span).fix(phrase::assign_with_one_sign(), *span, "=")
            }
            _ => catalogue::bare_expression(expression.span).help(phrase::statement_forms()),
        };
        Err(self.report(error))
    }
}
