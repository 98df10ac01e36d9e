//! Statements.
//!
//! ```text
//! statement = ";"
//!           | target "=" expression ";"
//!           | "(" expression ")" ";"
//!           | "if" "(" expression ")" statement [ "else" statement ]
//!           | "while" "(" expression ")" statement
//!           | "{" { statement } "}"
//!           | "return" [ expression ] ";"
//! target    = ( name | "self" ) { "." name } | name "[" expression "]"
//! ```

use super::Parser;
use crate::parsing::Parsed;
use crate::tinyrust::ast::{Arm, Expression, ExpressionKind, Link, LinkKind, Statement, StatementKind};
use crate::tinyrust::catalogue::phrase;
use crate::tinyrust::lexer::Kind;

impl<'a> Parser<'a, '_> {
    /// Parses statements up to the end of a block, or to where `ends_early` holds.
    pub(super) fn statements(&mut self, ends_early: impl Fn(&Self) -> bool) -> &'a [Statement<'a>] {
        let mut statements = self.list();
        while !self.at_block_end() && !ends_early(self) {
            statements.push(self.statement());
        }
        statements.into_bump_slice()
    }

    fn statement(&mut self) -> Statement<'a> {
        let (start, mark) = (self.span(), self.mark());
        let is_first = self.previous().span == self.grammar.declarations_end;
        let kind = self.statement_kind().unwrap_or_else(|_| {
            self.skip_statement(mark);
            // It may have been meant as a declaration, so those that follow it are not late.
            if is_first {
                self.grammar.declarations_end = self.previous().span;
            }
            StatementKind::Error
        });
        self.finish(kind, start)
    }

    fn statement_kind(&mut self) -> Parsed<StatementKind<'a>> {
        match self.peek() {
            Kind::Semicolon => {
                self.advance();
                Ok(StatementKind::Empty)
            }
            Kind::If => self.conditional(),
            Kind::While => {
                let arm = self.arm()?;
                Ok(StatementKind::While(self.arena.alloc(arm)))
            }
            Kind::OpenBrace => self.block(),
            Kind::Return => {
                self.advance();
                let has_value = !matches!(self.peek(), Kind::Semicolon | Kind::CloseBrace);
                let value = if has_value { Some(self.boxed_expression()?) } else { None };
                self.semicolon()?;
                Ok(StatementKind::Return(value))
            }
            Kind::Else => Err(self.stray_else_keyword()),
            _ if self.at_declaration() => self.late_declaration(),
            first if first.starts_expression() => self.simple_statement(),
            _ => Err(self.report(self.expected(phrase::a_statement()))),
        }
    }

    fn block(&mut self) -> Parsed<StatementKind<'a>> {
        self.nested(|parser| {
            let open = parser.open_brace()?;
            let statements = parser.statements(|parser| parser.at(Kind::Else) && parser.braces.are_left_open());
            parser.close_brace(open);
            Ok(StatementKind::Block(statements))
        })
    }

    fn conditional(&mut self) -> Parsed<StatementKind<'a>> {
        let mut arms = self.list();
        let otherwise = loop {
            arms.push(self.arm()?);
            if self.foreign_else_if() {
                continue;
            }
            if !self.eat_else_keyword() {
                break None;
            }
            if !self.at(Kind::If) {
                let body = self.body()?;
                break Some(&*self.arena.alloc(body));
            }
        };
        Ok(StatementKind::If { arms: arms.into_bump_slice(), otherwise })
    }

    /// Parses `if` or `while`, the condition and the statement.
    fn arm(&mut self) -> Parsed<Arm<'a>> {
        Ok(Arm { condition: self.keyword_and_condition(ExpressionKind::Error)?, body: self.body()? })
    }

    /// Parses the statement under an `if`, `else` or `while`. It is one level deeper, with or without braces.
    fn body(&mut self) -> Parsed<Statement<'a>> {
        let start = self.span();
        if self.at(Kind::OpenBrace) || self.lacks_open_brace() {
            let block = self.block()?;
            return Ok(self.finish(block, start));
        }
        self.nested(|parser| Ok(parser.statement()))
    }

    /// Parses an assignment or a parenthesized expression. Reading any expression first shows what was meant when the
    /// statement is neither.
    fn simple_statement(&mut self) -> Parsed<StatementKind<'a>> {
        self.reject_foreign_statement()?;
        let first = self.boxed_expression()?;
        let kind = if self.eat(Kind::Assign) {
            let value = self.boxed_expression()?;
            if is_target(first) { StatementKind::Assign { target: first, value } } else { self.invalid_target(first) }
        } else if let ExpressionKind::Parenthesized(inner) = first.kind {
            StatementKind::Evaluate(inner)
        } else {
            return self.bare_expression(first);
        };
        self.semicolon()?;
        Ok(kind)
    }
}

pub(super) fn is_target(expression: &Expression) -> bool {
    use ExpressionKind::{Chain, SelfValue, Variable};
    match expression.kind {
        SelfValue
        | Variable(_)
        | Chain(Expression { kind: Variable(_), .. }, [Link { kind: LinkKind::Index(_), .. }]) => true,
        Chain(Expression { kind: SelfValue | Variable(_), .. }, links) => {
            links.iter().all(|link| matches!(link.kind, LinkKind::Attribute(_)))
        }
        _ => false,
    }
}
