//! Slips in statements.

use crate::parsing::{Parsed, Reported};
use crate::spelling;
use crate::tinyrust::ast::{BinaryOperator, Expression, ExpressionKind, Link, LinkKind, Operation, StatementKind};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::foreign;
use crate::tinyrust::lexer::Kind;
use crate::tinyrust::parser::Parser;
use crate::tinyrust::parser::statements::is_target;

impl<'a> Parser<'a, '_> {
    /// A declaration after a statement, or in an inner block.
    pub fn late_declaration(&mut self) -> Parsed<StatementKind<'a>> {
        let (before, start) = (self.previous().span, self.span());
        let declaration = self.declaration()?;
        self.skipped.extend(declaration.names.iter().map(|identifier| identifier.name));
        let (span, destination) = (self.span_from(start), self.grammar.declarations_end);
        if before == destination {
            self.grammar.declarations_end = self.previous().span;
            return Ok(StatementKind::Empty);
        }
        let indentation = self.indentation(destination);
        let deeper = if self.text(destination) == "{" { "    " } else { "" };
        let moved = format!("\n{indentation}{deeper}{}", self.text(span));
        let edits = [(destination.after(), moved), (before.after().to(span), String::new())];
        self.report_slip(catalogue::late_declaration(span).fix_all(phrase::move_declaration(), edits));
        Ok(StatementKind::Empty)
    }

    fn at_let(&self) -> bool {
        self.nth(1) == Kind::Name && self.at_word(&["let", "var", "const"])
    }

    /// `let`, `for`, `break` and other statements of other languages. Their keywords are names in this one.
    pub fn reject_foreign_statement(&mut self) -> Parsed<()> {
        if self.current_text() == "System" && self.text(self.token(2).span) == "out" && self.nth(3) == Kind::Dot {
            let span = self.span().to(self.token(2).span);
            return Err(self.report(catalogue::foreign_statement(span, "System.out").help(phrase::use_io())));
        }
        if !self.at(Kind::Name) || matches!(self.nth(1), Kind::Assign | Kind::Dot | Kind::OpenBracket) {
            return Ok(());
        }
        let (span, word) = (self.span(), self.current_text());
        let help = match word {
            _ if self.at_let() => return Err(self.let_statement()),
            "for" | "do" | "loop" => phrase::use_while(),
            "break" | "continue" => phrase::use_a_flag(),
            "switch" | "match" => phrase::use_else_if(),
            "print" | "println" if self.nth(1) == Kind::Not => phrase::use_io(),
            _ => return Ok(()),
        };
        Err(self.report(catalogue::foreign_statement(span, word).help(help)))
    }

    /// `let [mut] x [: T] [= value];`, with a fix if the type is written or is plain from the value.
    fn let_statement(&mut self) -> Reported {
        let (keyword, error) = (self.span(), catalogue::foreign_statement(self.span(), self.current_text()));
        self.advance();
        if self.nth(1) == Kind::Name && self.at_word(&["mut"]) {
            self.advance();
        }
        let name = self.current_text();
        self.advance();
        let ty = match (self.peek(), self.nth(1)) {
            (Kind::Colon, Kind::Name | Kind::ClassName) => {
                self.advance();
                let written = self.current_text();
                self.advance();
                Some(foreign::type_name(written).unwrap_or(written))
            }
            (Kind::Colon, next) if let Some(primitive) = next.primitive() => {
                self.advance();
                self.advance();
                Some(primitive.name())
            }
            (Kind::Assign, Kind::Integer) => Some("I32"),
            (Kind::Assign, Kind::String) => Some("Str"),
            (Kind::Assign, Kind::Character) => Some("Char"),
            (Kind::Assign, Kind::True | Kind::False) => Some("Bool"),
            (Kind::Assign, Kind::New) if self.nth(2) == Kind::ClassName => Some(self.text(self.token(2).span)),
            _ => None,
        };
        let help = phrase::declaration_form();
        self.report(match ty {
            Some(ty) if self.at(Kind::Assign) => {
                error.fix(help, self.span_from(keyword), format!("{ty}: {name}; {name}"))
            }
            Some(ty) => error.fix(help, self.span_from(keyword), format!("{ty}: {name}")),
            None => error.help(help),
        })
    }

    /// `object.items[i] = ..` or `f().x = ..`.
    pub fn invalid_target(&mut self, target: &Expression) -> StatementKind<'a> {
        let error = catalogue::invalid_target(target.span);
        self.report_slip(match target.kind {
            ExpressionKind::Chain(
                head,
                [Link { kind: LinkKind::Attribute(_), span, .. }, Link { kind: LinkKind::Index(_), .. }],
            ) if matches!(head.kind, ExpressionKind::SelfValue) => {
                error.fix(phrase::drop_self(), head.span.to(span.before()), "")
            }
            ExpressionKind::Chain(
                head,
                [.., owner, Link { kind: LinkKind::Index(_) | LinkKind::Attribute(_), .. }],
            ) => error.help(phrase::assign_through_variable(self.text(head.span.to(owner.span)))),
            ExpressionKind::Chain(head, [Link { kind: LinkKind::Attribute(_), .. }]) => {
                error.help(phrase::assign_through_variable(self.text(head.span)))
            }
            _ => error.help(phrase::target_forms()),
        });
        StatementKind::Empty
    }

    /// An expression as a statement, without the parentheses: `f(x);`, `x++;`, `x == 1;` or `{ x }`.
    pub fn bare_expression(&mut self, expression: &'a Expression<'a>) -> Parsed<StatementKind<'a>> {
        let span = expression.span;
        if self.at_update_operator() {
            self.spell_out_update(span)?;
            return self.semicolon().map(|()| StatementKind::Empty);
        }
        let is_call = matches!(
            expression.kind,
            ExpressionKind::Call(..)
                | ExpressionKind::New(_)
                | ExpressionKind::Chain(_, [.., Link { kind: LinkKind::Call(_), .. }])
        );
        let error = catalogue::bare_expression(span);
        let error = match expression.kind {
            _ if is_call && self.at(Kind::CloseParen) => {
                self.advance();
                catalogue::bare_call(span).fix(phrase::add('('), span.before(), "(")
            }
            _ if is_call
                && (matches!(self.peek(), Kind::Semicolon | Kind::CloseBrace) || self.starts_line())
                && !self.at(Kind::OpenBrace) =>
            {
                catalogue::bare_call(span).parenthesize(span)
            }
            _ if self.at(Kind::CloseBrace) => {
                return Err(self.report(error.wrap(phrase::use_return(), "return ", span, ";")));
            }
            _ if !self.at(Kind::Semicolon) => return Err(self.misspelt_statement(expression)),
            ExpressionKind::Binary(left, [Operation { operator: BinaryOperator::Equal, span, .. }])
                if is_target(left) =>
            {
                error.fix(phrase::assign_with_one_sign(), *span, "=")
            }
            _ if self.text(span).starts_with("++") || self.text(span).starts_with("--") => {
                let (sign, target) = (&self.text(span)[..1], &self.text(span)[2..]);
                let error = catalogue::foreign_operator(span, sign.repeat(2));
                error.fix(phrase::spell_out_update(), span, format!("{target} = {target} {sign} 1"))
            }
            _ => error.help(phrase::statement_forms()),
        };
        if !is_call {
            return Err(self.report(error));
        }
        self.report_slip(error);
        self.semicolon()?;
        Ok(StatementKind::Evaluate(expression))
    }

    /// `retrun x;`, `whlie (c) { .. }`, or anything else that starts like an assignment and is none.
    fn misspelt_statement(&mut self, expression: &Expression) -> Reported {
        let word = match expression.kind {
            ExpressionKind::Call(None, call) => call.name.span,
            _ => expression.span,
        };
        let error = match spelling::nearest(self.text(word), ["return", "while", "else", "if"]) {
            Some(keyword) => catalogue::bare_expression(word).did_you_mean(word, Some(keyword)),
            None if is_target(expression) => self.expected("`=`"),
            None => catalogue::bare_expression(expression.span).help(phrase::statement_forms()),
        };
        self.report(error)
    }
}
