//! Slips in statements.

use crate::parsing::{Parsed, Reported};
use crate::source::Span;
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

    pub fn at_let(&self) -> bool {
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

    pub fn stray_else(&mut self) -> Reported {
        self.report(catalogue::stray_else(self.span()).help(phrase::brace_the_branch()))
    }

    /// Consumes `else`, even in `if (c) { .. }; else`.
    pub fn eat_else(&mut self) -> bool {
        if self.at(Kind::Semicolon) && self.nth(1) == Kind::Else {
            let semicolon = self.advance();
            let error = catalogue::stray_else(self.span()).related(semicolon, phrase::ends_the_if());
            self.report_slip(error.fix(phrase::remove_it(), semicolon, ""));
        }
        self.eat(Kind::Else)
    }

    /// `elif (c)`. The word is left in place of the `if`.
    pub fn foreign_else_if(&mut self) -> bool {
        let found = self.nth(1) == Kind::OpenParen && self.at_word(&["elif", "elsif", "elseif"]);
        if found {
            let span = self.span();
            self.report_slip(
                catalogue::foreign_statement(span, self.current_text()).did_you_mean(span, Some("else if")),
            );
        }
        found
    }

    /// `if x > 0 { .. }`.
    pub fn bare_condition(&mut self) -> Parsed<Expression<'a>> {
        let condition = self.expression()?;
        if self.at(Kind::CloseParen) {
            let start = condition.span.before();
            self.report_slip(catalogue::bare_condition(condition.span).fix(phrase::add('('), start, "("));
            self.advance();
        } else {
            self.unparenthesized_condition(condition.span);
        }
        Ok(condition)
    }

    /// `if (a) && (b) { .. }`, whose first parenthesis is at `open`.
    pub fn reject_longer_condition(&mut self, open: Span) -> Parsed<()> {
        if self.peek().binary_operator().is_none() || self.peek().starts_expression() {
            return Ok(());
        }
        self.advance();
        let rest = self.expression()?;
        self.unparenthesized_condition(open.to(rest.span));
        Err(Reported)
    }

    fn unparenthesized_condition(&mut self, span: Span) {
        let edits = [(span.before(), "("), (span.after(), ")")];
        self.report(catalogue::bare_condition(span).fix_all(phrase::add_parentheses(), edits));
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
        if self.at_update() {
            return self.update(expression);
        }
        let is_call = matches!(
            expression.kind,
            ExpressionKind::Call(..)
                | ExpressionKind::New(_)
                | ExpressionKind::Chain(_, [.., Link { kind: LinkKind::Call(_), .. }])
        );
        let error = catalogue::bare_expression(span);
        let parentheses = [(span.before(), "("), (span.after(), ")")];
        let error = match expression.kind {
            _ if is_call && self.at(Kind::CloseParen) => {
                self.advance();
                catalogue::bare_call(span).fix(phrase::add('('), span.before(), "(")
            }
            _ if is_call
                && (matches!(self.peek(), Kind::Semicolon | Kind::CloseBrace) || self.starts_line())
                && !self.at(Kind::OpenBrace) =>
            {
                catalogue::bare_call(span).fix_all(phrase::add_parentheses(), parentheses)
            }
            _ if self.at(Kind::CloseBrace) => {
                let edits = [(span.before(), "return "), (span.after(), ";")];
                return Err(self.report(error.fix_all(phrase::use_return(), edits)));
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

    /// Whether `+=` or its kin is here, or `++` or `--` with no operand after it.
    pub fn at_update(&self) -> bool {
        match self.peek() {
            sign @ (Kind::Plus | Kind::Minus) if self.touches(sign) => {
                !self.nth(2).starts_expression() && self.nth(2) != Kind::Invalid
            }
            Kind::Plus | Kind::Minus | Kind::Star | Kind::Slash | Kind::Percent => self.touches(Kind::Assign),
            _ => false,
        }
    }

    /// `x++;` or `x += step;`.
    fn update(&mut self, target: &Expression) -> Parsed<StatementKind<'a>> {
        let (sign, has_value) = (self.current_text(), self.nth(1) == Kind::Assign);
        let operator = self.advance().to(self.advance());
        let mut value = "1".to_owned();
        if has_value {
            let operand = self.expression()?;
            let text = self.text(operand.span);
            value = if let ExpressionKind::Binary(..) = operand.kind { format!("({text})") } else { text.to_owned() };
        }
        let replacement = format!(" = {} {sign} {value}", self.text(target.span));
        let error = catalogue::foreign_operator(operator, self.text(operator));
        self.report_slip(error.fix(phrase::spell_out_update(), self.span_from(target.span.after()), replacement));
        self.semicolon()?;
        Ok(StatementKind::Empty)
    }
}
