//! Statements.
//!
//! ```text
//! block     = "{" { statement } "}"
//! statement = path "=" expression ";"
//!           | path ";"                         which ends in a call
//!           | "lee" "(" path { "," path } ")" ";"
//!           | "escribe" "(" expression { "," expression } ")" ";"
//!           | "regresa" [ "(" expression ")" ] ";"
//!           | decision
//!           | "mientras" "(" expression ")" "hacer" block
//!           | "desde" name "=" expression "hasta" expression "hacer" block
//! decision  = "si" "(" expression ")" "entonces" block [ "sino" ( block | decision ) ]
//! ```

use super::Parser;
use crate::parsing::Parsed;
use crate::teampp::ast::{Arm, Assignment, Expression, ExpressionKind, Statement, StatementKind, Step};
use crate::teampp::catalogue::{self, phrase};
use crate::teampp::lexer::Kind;

impl<'a> Parser<'a, '_> {
    /// Parses statements up to the end of a block, which a `sino` shows if `stops_at_else`.
    pub(super) fn statements(&mut self, stops_at_else: bool) -> &'a [Statement<'a>] {
        let mut statements = self.list();
        while !(self.at_block_end() || stops_at_else && self.at(Kind::Else)) {
            let (start, mark) = (self.span(), self.mark());
            let kind = self.statement().unwrap_or_else(|_| {
                self.skip_statement(mark);
                StatementKind::Error
            });
            statements.push(self.finish(kind, start));
        }
        statements.into_bump_slice()
    }

    fn statement(&mut self) -> Parsed<StatementKind<'a>> {
        let kind = match self.peek() {
            Kind::If => return self.decision(),
            Kind::While => {
                let arm = self.arm(Kind::Do, "hacer")?;
                return Ok(StatementKind::While(self.arena.alloc(arm)));
            }
            Kind::From => return self.count(),
            Kind::Else => return Err(self.report(catalogue::stray_sino(self.span()))),
            _ if self.needless_terminator() || self.declaration_in_block() => return Ok(StatementKind::Error),
            Kind::Read => StatementKind::Read(self.operands(Self::target)?),
            Kind::Write => StatementKind::Write(self.operands(Self::expression)?),
            Kind::Return => self.result()?,
            Kind::Name => self.assignment_or_call()?,
            _ => return Err(self.report(self.expected(phrase::a_statement()))),
        };
        self.semicolon()?;
        Ok(kind)
    }

    fn assignment_or_call(&mut self) -> Parsed<StatementKind<'a>> {
        let first = self.expression()?;
        if self.at(Kind::Assign) {
            return Ok(StatementKind::Assign(self.assignment(first)?));
        }
        if !first.is_call() || matches!(self.peek(), Kind::Then | Kind::Do | Kind::OpenBrace) {
            return self.bare_expression(&first);
        }
        Ok(StatementKind::Call(self.arena.alloc(first)))
    }

    fn assignment(&mut self, target: Expression<'a>) -> Parsed<&'a Assignment<'a>> {
        let target = self.as_target(target)?;
        self.expect(Kind::Assign, "=")?;
        let value = self.expression()?;
        Ok(self.arena.alloc(Assignment { target, value }))
    }

    fn target(&mut self) -> Parsed<Expression<'a>> {
        let expression = self.expression()?;
        self.as_target(expression)
    }

    fn as_target(&mut self, expression: Expression<'a>) -> Parsed<Expression<'a>> {
        if expression.is_target() {
            return Ok(expression);
        }
        Err(self.report(catalogue::invalid_target(expression.span).help(phrase::target_forms())))
    }

    /// Parses `lee` or `escribe`, and its one or more operands.
    fn operands(&mut self, operand: fn(&mut Self) -> Parsed<Expression<'a>>) -> Parsed<&'a [Expression<'a>]> {
        self.advance();
        if self.at(Kind::OpenParen) && self.nth(1) == Kind::CloseParen {
            self.advance();
            return Err(self.report(self.expected(phrase::an_expression())));
        }
        self.parenthesized_list(operand)
    }

    fn result(&mut self) -> Parsed<StatementKind<'a>> {
        let keyword = self.advance();
        if matches!(self.peek(), Kind::Semicolon | Kind::CloseBrace) {
            return Ok(StatementKind::Return(None));
        }
        let value = self.boxed_expression()?;
        if let ExpressionKind::Parenthesized(inner) = value.kind {
            return Ok(StatementKind::Return(Some(inner)));
        }
        self.missing_parentheses(value.span, catalogue::bare_result(value.span, self.text(keyword)));
        Ok(StatementKind::Return(Some(value)))
    }

    fn block(&mut self) -> Parsed<Statement<'a>> {
        self.nested(|parser| {
            let open = parser.open_brace()?;
            let statements = parser.statements(parser.braces.are_left_open());
            parser.close_brace(open);
            Ok(parser.finish(StatementKind::Block(statements), open))
        })
    }

    /// Parses `entonces` or `hacer`, and the block after it.
    fn body(&mut self, keyword: Kind, spelling: &str) -> Parsed<Statement<'a>> {
        // After an error in a condition, recovery has gone straight to the brace.
        if self.previous().kind != keyword && !self.eat_misspelt(keyword) {
            self.expect_or_supply(spelling, self.at(Kind::OpenBrace))?;
        }
        self.block()
    }

    fn arm(&mut self, keyword: Kind, spelling: &str) -> Parsed<Arm<'a>> {
        Ok(Arm { condition: self.keyword_and_condition(ExpressionKind::Error)?, body: self.body(keyword, spelling)? })
    }

    fn decision(&mut self) -> Parsed<StatementKind<'a>> {
        let mut arms = self.list();
        let otherwise = loop {
            arms.push(self.arm(Kind::Then, "entonces")?);
            if self.nth(1) == Kind::Else {
                self.needless_terminator();
            }
            let has_else = self.eat(Kind::Else)
                || matches!(self.nth(1), Kind::OpenBrace | Kind::If) && self.eat_misspelt(Kind::Else);
            if !has_else {
                break None;
            }
            if !self.at(Kind::If) {
                break Some(&*self.arena.alloc(self.block()?));
            }
        };
        Ok(StatementKind::If { arms: arms.into_bump_slice(), otherwise })
    }

    fn count(&mut self) -> Parsed<StatementKind<'a>> {
        let (keyword, mark) = (self.advance(), self.mark());
        let kind = match self.range() {
            Ok((start, bound)) => {
                StatementKind::Count { start, bound, body: self.arena.alloc(self.body(Kind::Do, "hacer")?) }
            }
            // The body can still be checked, as that of some loop.
            Err(_) if self.skip_to_block(mark) => {
                let arm = Arm { condition: self.finish(ExpressionKind::Error, keyword), body: self.block()? };
                StatementKind::While(self.arena.alloc(arm))
            }
            Err(reported) => return Err(reported),
        };
        Ok(kind)
    }

    /// Parses what is between `desde` and `hacer`.
    fn range(&mut self) -> Parsed<(&'a Assignment<'a>, &'a Expression<'a>)> {
        let name = self.expect_name()?;
        let step = Step { name, is_call: false, operands: &[], id: self.node() };
        let counter = self.finish(ExpressionKind::Path(std::slice::from_ref(self.arena.alloc(step))), name.span);
        let start = self.assignment(counter)?;
        if !self.eat_misspelt(Kind::To) {
            self.expect(Kind::To, "hasta")?;
        }
        Ok((start, self.boxed_expression()?))
    }
}
