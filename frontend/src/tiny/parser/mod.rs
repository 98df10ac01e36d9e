//! A recursive-descent parser for Tiny: blocks and statements here, then [`declarations`] and [`expressions`].
//!
//! The first error is always reported at the first token that no program could have there, which the course's judge
//! relies on.

mod declarations;
mod expressions;
mod slips;

use super::Dialect;
use super::ast::{Block, Expression, ExpressionKind, Program, Statement, StatementKind, Verb};
use super::catalogue::{self, phrase};
use super::lexer::Kind;
use crate::diagnostic::Diagnostic;

use crate::parsing::{self, Parsed};

#[derive(Default)]
pub struct Grammar {
    pub dialect: Dialect,
}

type Parser<'a, 'd> = parsing::Parser<'a, 'd, Grammar>;

impl<'a> parsing::Grammar<'a> for Grammar {
    type Kind = Kind;

    const ELSE: Option<Kind> = Some(Kind::Else);
    const STATEMENT_KEYWORDS: &'static [Kind] =
        &[Kind::At, Kind::If, Kind::While, Kind::Read, Kind::Write, Kind::Nl, Kind::New, Kind::Delete, Kind::Call];
    const AFTER_BRACKETS: &'static [Kind] = &[Kind::Semicolon, Kind::OpenBrace, Kind::CloseBrace, Kind::End];

    fn unexpected_after_operand(parser: &Parser<'a, '_>, wanted: &str) -> Diagnostic {
        parser.surplus_zeros().unwrap_or_else(|| parser.expected(format!("`{wanted}`")))
    }
}

/// How far into a block the parser is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Start,
    Declarations,
    Statements,
}

impl<'a> Parser<'a, '_> {
    /// `program = block`
    pub(super) fn program(&mut self) -> Program<'a> {
        let block = self.braced_items().unwrap_or_else(|_| self.arena.alloc(Block::default()));
        if self.at(Kind::CloseBrace) {
            self.unmatched_brace();
        } else if !self.at(Kind::End) {
            self.report(self.expected(phrase::end_of_file()).help(phrase::program_is_a_block()));
        }
        Program { block, skipped: self.take_skipped(0) }
    }

    fn block(&mut self) -> Parsed<&'a Block<'a>> {
        self.nested(Self::braced_items)
    }

    /// `block = "{" [ declaration { ";" declaration } "&&" ] [ statement { ";" statement } ] "}"`
    fn braced_items(&mut self) -> Parsed<&'a Block<'a>> {
        let open = self.open_brace()?;
        let (mut declarations, mut statements, mut section) = (self.list(), self.list(), Section::Start);
        while !self.at_block_end() && !self.lacks_close_brace(section) {
            let mark = self.mark();
            let item = if let Some(statement) = self.bare_statement(section) {
                section = Section::Statements;
                statement.map(|statement| statements.push(statement))
            } else if self.at_declaration() && !self.at_misspelt_statement(section) {
                self.enter_declarations(&mut section);
                self.declaration().map(|declaration| declarations.push(declaration))
            } else {
                self.enter_statements(&mut section);
                self.statement().map(|statement| statements.push(statement))
            };
            if item.and_then(|()| self.separator(&mut section)).is_err() {
                self.skip_item(mark, &mut section);
            }
        }
        if section == Section::Declarations && self.at(Kind::CloseBrace) {
            self.missing_end_of_declarations();
        }
        let span = open.to(self.close_brace(open));
        let (declarations, statements) = (declarations.into_bump_slice(), statements.into_bump_slice());
        Ok(self.arena.alloc(Block { span, declarations, statements }))
    }

    /// Consumes the `;` or `&&` after an item of a block, if there should be one.
    fn separator(&mut self, section: &mut Section) -> Parsed<()> {
        if self.eat(Kind::Semicolon) {
            if !self.at(Kind::EndOfDeclarations) && (!self.at(Kind::CloseBrace) || *section == Section::Declarations) {
                return Ok(());
            }
            self.trailing_semicolon();
        }
        match section {
            Section::Declarations if self.eat(Kind::EndOfDeclarations) => *section = Section::Statements,
            Section::Declarations if self.at_statement() => {}
            _ if self.at_block_end() || self.lacks_close_brace(*section) => {}
            _ => return self.missing_separator(),
        }
        Ok(())
    }

    fn at_statement(&self) -> bool {
        <Grammar as parsing::Grammar>::STATEMENT_KEYWORDS.contains(&self.peek())
            || self.at(Kind::OpenBrace) && self.grammar.dialect == Dialect::Full
    }

    fn statement(&mut self) -> Parsed<Statement<'a>> {
        let start = self.span();
        let kind = match self.peek() {
            _ if !self.at_statement() => return Err(self.report(self.not_a_statement())),
            Kind::OpenBrace => StatementKind::Block(self.block()?),
            Kind::If => self.if_statement()?,
            Kind::While => StatementKind::While(self.condition()?, self.block()?),
            Kind::Nl => {
                self.advance();
                StatementKind::NewLine
            }
            Kind::Call => {
                self.advance();
                self.call()?
            }
            Kind::Read => self.simple(Verb::Read)?,
            Kind::Write => self.simple(Verb::Write)?,
            Kind::New => self.simple(Verb::New)?,
            Kind::Delete => self.simple(Verb::Delete)?,
            _ => self.simple(Verb::Evaluate)?,
        };
        Ok(self.finish(kind, start))
    }

    /// `( "@" | "read" | "write" | "new" | "delete" ) expression`
    fn simple(&mut self, verb: Verb) -> Parsed<StatementKind<'a>> {
        self.advance();
        Ok(StatementKind::Simple(verb, self.assignment()?))
    }

    /// `name "(" [ expression { "," expression } ] ")"`
    fn call(&mut self) -> Parsed<StatementKind<'a>> {
        Ok(StatementKind::Call(self.expect_name()?, self.parenthesized_list(Self::assignment)?))
    }

    /// `"if" expression block [ "else" block ]`
    fn if_statement(&mut self) -> Parsed<StatementKind<'a>> {
        let (condition, then) = (self.condition()?, self.block()?);
        let otherwise = if !self.eat(Kind::Else) {
            None
        } else if self.at(Kind::If) {
            self.report(catalogue::else_if(self.span()).help(phrase::nest_the_if()));
            let inner = self.nested(Self::statement)?;
            let (span, statements) = (inner.span, std::slice::from_ref(self.arena.alloc(inner)));
            Some(&*self.arena.alloc(Block { span, declarations: &[], statements }))
        } else {
            Some(self.block()?)
        };
        Ok(StatementKind::If(condition, then, otherwise))
    }

    /// Parses a keyword and the condition after it. After an error, it goes on at the block if there is one.
    fn condition(&mut self) -> Parsed<Expression<'a>> {
        let start = self.advance().after();
        self.assignment().or_else(|reported| {
            while !matches!(self.peek(), Kind::OpenBrace | Kind::Semicolon) && !self.at_block_end() {
                self.advance();
            }
            if self.at(Kind::OpenBrace) { Ok(self.finish(ExpressionKind::Error, start)) } else { Err(reported) }
        })
    }
}
