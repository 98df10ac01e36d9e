//! The mistakes that people bring from Java, C#, JavaScript and Python, each recognized and reported with its fix.
//!
//! A function named for a slip does nothing unless the slip is there, or is only called once it is certain.

use ir::Condition;

use super::Parser;
use crate::parsing::{Parsed, Reported};
use crate::source::Span;
use crate::spelling;
use crate::syscompiler::ast::{Expression, ExpressionKind, Operation, StatementKind};
use crate::syscompiler::catalogue::{self, phrase};
use crate::syscompiler::foreign;
use crate::syscompiler::lexer::{self, Kind};
use crate::syscompiler::model::Native;
use crate::syscompiler::types::{Operator, Primitive, Type};

impl<'a> Parser<'a, '_> {
    /// `start main();`.
    pub(super) fn start_without_with(&mut self) -> bool {
        let found = self.nth_is_word(0, "start") && self.nth(1) == Kind::Name && self.nth(2) == Kind::OpenParen;
        if found {
            let (name, place) = (self.token(1).span, self.span().after());
            let error = catalogue::unexpected_token(name, "`with`", format!("`{}`", self.text(name)));
            self.report_slip(error.fix(phrase::add("with"), place, " with"));
        }
        found
    }

    pub(super) fn at_function_keyword(&self) -> bool {
        ["function", "def", "fn", "func"].iter().any(|word| self.nth_is_word(0, word))
    }

    /// `main() {`, `function main() {` or `float area(..) {`.
    pub(super) fn at_untyped_function(&self) -> bool {
        const MAX_LOOKAHEAD: usize = 100;
        let open = if self.nth(1) == Kind::Name { 2 } else { 1 };
        let is_misspelt_heading = || open == 1 && self.meant_keyword(self.span()).is_some();
        if !self.at(Kind::Name) || self.nth(open) != Kind::OpenParen || is_misspelt_heading() {
            return false;
        }
        let close =
            (open..MAX_LOOKAHEAD).find(|&distance| matches!(self.nth(distance), Kind::CloseParen | Kind::Semicolon));
        close.is_some_and(|close| self.nth(close) == Kind::CloseParen && self.nth(close + 1) == Kind::OpenBrace)
    }

    pub(super) fn untyped_function(&mut self) -> Type {
        let (place, replacement) =
            if self.nth(1) == Kind::Name { (self.advance(), "void") } else { (self.span().before(), "void ") };
        let error = catalogue::untyped_function(self.span(), self.current_text());
        self.report_slip(error.fix(phrase::add_void(), place, replacement));
        Type::Error
    }

    /// A function or `start with` inside a block.
    pub(super) fn nested_item(&mut self) -> Reported {
        let span = self.span();
        let error = if self.at_start() { catalogue::nested_start(span) } else { catalogue::nested_function(span) };
        self.report(error.help(phrase::move_to_the_top_level()))
    }

    /// `float x` or `var x`.
    pub(super) fn at_unknown_type(&self) -> bool {
        let is_pair = self.at(Kind::Name) && self.nth(1) == Kind::Name && self.same_line(1);
        let declares = matches!(self.nth(2), Kind::Assign | Kind::Comma | Kind::Semicolon);
        is_pair && (self.meant_type().is_some() || declares && self.meant_keyword(self.span()).is_none())
    }

    pub(super) fn meant_type(&self) -> Option<Primitive> {
        let word = self.current_text();
        let nearest = spelling::nearest(word, Primitive::ALL.map(Primitive::name));
        foreign::type_name(word).or(Primitive::ALL.into_iter().find(|primitive| Some(primitive.name()) == nearest))
    }

    pub(super) fn unknown_type(&mut self) -> Type {
        let of_value = match (self.nth(2), self.nth(3), self.nth(4)) {
            (Kind::Assign, Kind::Integer, Kind::Semicolon) => Some(Primitive::Int),
            (Kind::Assign, Kind::Real, Kind::Semicolon) => Some(Primitive::Double),
            (Kind::Assign, Kind::True | Kind::False, Kind::Semicolon) => Some(Primitive::Boolean),
            (Kind::Assign, Kind::Character, Kind::Semicolon) => Some(Primitive::Char),
            (Kind::Assign, Kind::Text, _) => Some(Primitive::String),
            _ => None,
        };
        let (meant, error) =
            (self.meant_type().or(of_value), catalogue::unknown_type(self.span(), self.current_text()));
        let span = self.advance();
        self.report_slip(match meant {
            Some(meant) => error.did_you_mean(span, Some(meant.name())),
            None => error.help(phrase::type_names()),
        });
        meant.map_or(Type::Error, Type::Primitive)
    }

    /// `int v[5];`, with the bracket at `open` already consumed.
    pub(super) fn size_in_declaration(&mut self, open: Span, element: Type) -> Parsed<()> {
        if !self.peek().starts_expression() {
            return self.close(open, "]");
        }
        let size = self.expression()?.span;
        self.close(open, "]")?;
        let error = catalogue::size_in_declaration(size);
        self.report_slip(match self.peek() {
            Kind::Semicolon => error.fix(phrase::size_goes_in_new(), open.before(), format!("[] = new {element}")),
            _ => error.fix(phrase::remove_it(), size, ""),
        });
        Ok(())
    }

    /// `new DynamicList<int>()`.
    pub(super) fn list_with_arguments(&mut self) {
        if self.at(Kind::OpenParen) && self.nth(1) == Kind::CloseParen {
            let span = self.advance().to(self.advance());
            self.report_slip(catalogue::list_with_arguments(span).fix(phrase::remove_it(), span, ""));
        }
    }

    /// `v.length`, `list.add(x)` or `Console.WriteLine(x)`.
    pub(super) fn member_access(&mut self, owner: &Expression) -> Reported {
        let (error, member) = (catalogue::member_access(self.span()), self.nth_text(1));
        let native = Native::named(member).map(|(_, name, _)| name).or_else(|| foreign::function(member));
        let (name, owner_text) = (owner.span.to(self.token(1).span), self.text(owner.span));
        let help = phrase::pass_as_argument();
        self.report(match (native, self.nth(2), self.nth(3)) {
            _ if owner_text == "System" && self.nth(2) == Kind::Dot => {
                error.did_you_mean(name.to(self.token(3).span), Some("WriteLine"))
            }
            _ if owner_text.eq_ignore_ascii_case("console") => error.did_you_mean(name, Some("WriteLine")),
            (Some(native), Kind::OpenParen, next) => {
                let comma = if next == Kind::CloseParen { "" } else { ", " };
                error.fix(help, name.to(self.token(2).span), format!("{native}({owner_text}{comma}"))
            }
            (Some(native), ..) => error.fix(help, name, format!("{native}({owner_text})")),
            (None, ..) => error.help(help),
        })
    }

    /// `a ^ b ^ c`.
    pub(super) fn chained_power(&mut self, first: &Operation, second: &Operation) -> ExpressionKind<'a> {
        let exponent = first.operand.span.to(second.operand.span);
        self.report_slip(catalogue::chained_power(second.span).parenthesize(exponent));
        ExpressionKind::Error
    }

    pub(super) fn require_target(&mut self, target: &Expression) -> Parsed<()> {
        if target.is_target() {
            return Ok(());
        }
        Err(self.report(catalogue::invalid_target(target.span).help(phrase::target_forms())))
    }

    /// `++i`, or anything else that starts no statement.
    pub(super) fn prefix_update(&mut self) -> Parsed<StatementKind<'a>> {
        if !matches!(self.peek(), Kind::Increment | Kind::Decrement) {
            return Err(self.report(self.expected(phrase::a_statement())));
        }
        let (operator, target) = (self.advance(), self.expression()?.span);
        let edits = [(operator, ""), (target.after(), self.text(operator))];
        let error = catalogue::foreign_operator(operator, format!("{}x", self.text(operator)));
        self.report_slip(error.fix_all(phrase::write_it_after(), edits));
        Ok(StatementKind::Empty)
    }

    fn meant_keyword(&self, word: Span) -> Option<&'static str> {
        spelling::nearest(self.text(word), lexer::keywords())
    }

    /// `x += 1`, `x == 1`, `retrun x` or `whlie (c) { .. }`.
    pub(super) fn bare_expression(&mut self, expression: &Expression) -> Parsed<StatementKind<'a>> {
        if self.at_update_operator() {
            return self.spell_out_update(expression.span).map(|()| StatementKind::Empty);
        }
        let word = if let ExpressionKind::Call(name, _) = expression.kind { name.span } else { expression.span };
        let error = catalogue::bare_expression(expression.span);
        Err(self.report(match expression.kind {
            _ if let Some(keyword) = self.meant_keyword(word) => {
                catalogue::bare_expression(word).did_you_mean(word, Some(keyword))
            }
            ExpressionKind::Binary(left, [Operation { operator: Operator::Compare(Condition::Eq), span, .. }])
                if left.is_target() =>
            {
                error.fix(phrase::assign_with_one_sign(), *span, "=")
            }
            ExpressionKind::Call(..) | ExpressionKind::Update(..) => self.expected("`;`"),
            _ if expression.is_target() && !self.at(Kind::Semicolon) => self.expected("`=`"),
            _ => error.help(phrase::statement_forms()),
        }))
    }
}
