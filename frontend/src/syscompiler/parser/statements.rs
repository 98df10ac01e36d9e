//! Statements.
//!
//! ```text
//! statement = [ simple ] ";"
//!           | "if" "(" expression ")" statement [ "else" statement ]
//!           | "switch" "(" expression ")" "{" { ( "case" expression | "default" ) ":" { statement } } "}"
//!           | "while" "(" expression ")" statement
//!           | "do" statement "while" "(" expression ")" ";"
//!           | "for" "(" [ simple ] ";" [ expression ] ";" [ simple ] ")" statement
//!           | "break" ";" | "continue" ";" | "return" [ expression ] ";"
//!           | block
//! simple    = declaration | target "=" expression | target ( "++" | "--" ) | call
//! block     = "{" { statement } "}"
//! ```
//!
//! A `;` may be left out just before `}`.

use super::Parser;
use crate::parsing::Parsed;
use crate::syscompiler::ast::{Arm, Case, Expression, ExpressionKind, For, Statement, StatementKind};
use crate::syscompiler::catalogue::{self, phrase};
use crate::syscompiler::lexer::Kind;

impl<'a> Parser<'a, '_> {
    /// Parses statements up to the end of a block, or to a token for which `ends_early` holds.
    pub(super) fn statements(&mut self, ends_early: impl Fn(Kind) -> bool) -> &'a [Statement<'a>] {
        let mut statements = self.list();
        while !self.at_block_end() && !ends_early(self.peek()) {
            statements.push(self.statement());
        }
        statements.into_bump_slice()
    }

    pub(super) fn statement(&mut self) -> Statement<'a> {
        self.recovering(Self::statement_kind)
    }

    /// Makes a statement of what `parse` gives, or skips to its end. Notes whether it has errors of its own.
    pub(super) fn recovering(&mut self, parse: fn(&mut Self) -> Parsed<StatementKind<'a>>) -> Statement<'a> {
        let (start, mark, unblamed) = (self.span(), self.mark(), self.error_count() - self.grammar.blamed);
        let kind = parse(self).unwrap_or_else(|_| {
            self.skip_statement(mark);
            StatementKind::Error
        });
        let statement = self.finish(kind, start);
        if self.error_count() - self.grammar.blamed > unblamed {
            self.grammar.blamed = self.error_count() - unblamed;
            self.grammar.mended.push(statement.id);
        }
        statement
    }

    fn statement_kind(&mut self) -> Parsed<StatementKind<'a>> {
        let kind = match self.peek() {
            Kind::If => return self.conditional(),
            Kind::Switch => return self.switch(),
            Kind::While => {
                let arm = self.arm()?;
                return Ok(StatementKind::While(self.arena.alloc(arm)));
            }
            Kind::For => return self.counted_loop(),
            Kind::OpenBrace => return self.block(),
            Kind::Else => return Err(self.stray_else_keyword()),
            Kind::Case | Kind::Default => {
                return Err(self.report(catalogue::stray_label(self.span(), self.current_text())));
            }
            _ if self.at_function() || self.at_start() => return Err(self.nested_item()),
            Kind::Semicolon => StatementKind::Empty,
            Kind::Do => self.do_while()?,
            Kind::Break | Kind::Continue | Kind::Return => self.jump()?,
            _ => self.simple_statement()?,
        };
        self.terminator()?;
        Ok(kind)
    }

    pub(super) fn terminator(&mut self) -> Parsed<()> {
        if self.at(Kind::CloseBrace) { Ok(()) } else { self.semicolon() }
    }

    fn simple_statement(&mut self) -> Parsed<StatementKind<'a>> {
        if self.at_declaration() {
            return self.declaration();
        }
        if !self.peek().starts_expression() {
            return self.prefix_update();
        }
        let first = self.boxed_expression()?;
        if self.eat(Kind::Assign) {
            let value = self.boxed_expression()?;
            self.require_target(first)?;
            return Ok(StatementKind::Assign { target: first, value });
        }
        match first.kind {
            ExpressionKind::Call(..) | ExpressionKind::Update(..) if !self.at(Kind::OpenBrace) => {
                Ok(StatementKind::Evaluate(first))
            }
            _ => self.bare_expression(first),
        }
    }

    fn jump(&mut self) -> Parsed<StatementKind<'a>> {
        let keyword = self.peek();
        self.advance();
        Ok(match keyword {
            Kind::Break => StatementKind::Break,
            Kind::Continue => StatementKind::Continue,
            _ if matches!(self.peek(), Kind::Semicolon | Kind::CloseBrace) => StatementKind::Return(None),
            _ => StatementKind::Return(Some(self.boxed_expression()?)),
        })
    }

    fn block(&mut self) -> Parsed<StatementKind<'a>> {
        self.nested(|parser| {
            let open = parser.open_brace()?;
            let is_left_open = parser.braces.are_left_open();
            let statements = parser.statements(|next| is_left_open && next == Kind::Else);
            parser.close_brace(open);
            Ok(StatementKind::Block(statements))
        })
    }

    /// Parses the statement under an `if`, an `else` or a loop. It is one level deeper, with or without braces.
    fn body(&mut self) -> Parsed<Statement<'a>> {
        if self.at(Kind::OpenBrace) || self.lacks_open_brace() {
            return Ok(self.recovering(Self::block));
        }
        self.nested(|parser| Ok(parser.statement()))
    }

    fn conditional(&mut self) -> Parsed<StatementKind<'a>> {
        let mut arms = self.list();
        let mut otherwise = None;
        arms.push(self.arm()?);
        while otherwise.is_none() {
            if self.foreign_else_if() {
                arms.push(self.arm()?);
            } else if !self.eat_else_keyword() {
                break;
            } else if self.at(Kind::If) {
                arms.push(self.arm()?);
            } else {
                otherwise = Some(self.body()?);
            }
        }
        let otherwise = otherwise.map(|body| &*self.arena.alloc(body));
        Ok(StatementKind::If { arms: arms.into_bump_slice(), otherwise })
    }

    /// Parses a keyword and the parenthesized expression after it.
    fn heading(&mut self) -> Parsed<Expression<'a>> {
        self.keyword_and_condition(ExpressionKind::Error)
    }

    fn arm(&mut self) -> Parsed<Arm<'a>> {
        Ok(Arm { condition: self.heading()?, body: self.body()? })
    }

    fn do_while(&mut self) -> Parsed<StatementKind<'a>> {
        self.advance();
        let body = self.body()?;
        if !self.at(Kind::While) {
            return Err(self.report(self.expected("`while`")));
        }
        let condition = self.heading()?;
        Ok(StatementKind::DoWhile(self.arena.alloc(Arm { condition, body })))
    }

    fn counted_loop(&mut self) -> Parsed<StatementKind<'a>> {
        self.advance();
        let mark = self.mark();
        let (first, condition, step) = match self.loop_header() {
            Ok(header) => header,
            Err(_) if self.skip_to_block(mark) => {
                (None, Some(self.finish(ExpressionKind::Error, self.previous().span)), None)
            }
            Err(reported) => return Err(reported),
        };
        let body = self.body()?;
        Ok(StatementKind::For(self.arena.alloc(For { first, condition, step, body })))
    }

    fn loop_header(&mut self) -> Parsed<(Option<Statement<'a>>, Option<Expression<'a>>, Option<Statement<'a>>)> {
        let open = self.expect(Kind::OpenParen, "(")?;
        let first = self.clause(Kind::Semicolon)?;
        self.clause_end()?;
        let condition = if self.at(Kind::Semicolon) { None } else { Some(self.expression()?) };
        self.clause_end()?;
        let step = self.clause(Kind::CloseParen)?;
        self.close(open, ")")?;
        Ok((first, condition, step))
    }

    fn clause_end(&mut self) -> Parsed<()> {
        if self.at(Kind::CloseParen) { self.expect(Kind::Semicolon, ";").map(drop) } else { self.semicolon() }
    }

    /// Parses the simple statement, if there is one, that comes before `end`.
    fn clause(&mut self, end: Kind) -> Parsed<Option<Statement<'a>>> {
        if self.at(end) {
            return Ok(None);
        }
        let (start, kind) = (self.span(), self.simple_statement()?);
        Ok(Some(self.finish(kind, start)))
    }

    fn switch(&mut self) -> Parsed<StatementKind<'a>> {
        let subject = self.heading()?;
        self.nested(|parser| {
            let open = parser.open_brace()?;
            let mut cases = parser.list();
            while !parser.at_block_end() {
                cases.push(parser.case());
            }
            parser.close_brace(open);
            Ok(StatementKind::Switch(parser.arena.alloc(subject), cases.into_bump_slice()))
        })
    }

    fn case(&mut self) -> Case<'a> {
        let (keyword, mark) = (self.span(), self.mark());
        let value = self.label().unwrap_or_else(|_| {
            self.skip_statement(mark);
            Some(self.finish(ExpressionKind::Error, keyword))
        });
        Case { keyword, value, body: self.statements(|next| matches!(next, Kind::Case | Kind::Default)) }
    }

    fn label(&mut self) -> Parsed<Option<Expression<'a>>> {
        let value = if self.eat(Kind::Case) {
            Some(self.expression()?)
        } else if self.eat(Kind::Default) {
            None
        } else {
            return Err(self.report(self.expected(phrase::a_label())));
        };
        self.expect_or_supply(":", self.starts_line() || self.at(Kind::OpenBrace))?;
        Ok(value)
    }
}
