//! A recursive-descent parser for JV: functions and statements here, on top of [`expressions`], [`layout`] and
//! [`slips`].

mod expressions;
mod layout;
mod slips;

use super::ast::{Block, Declaration, Expression, ExpressionKind, Function, Program, Statement, StatementKind, Type};
use super::catalogue::{self, phrase};
use super::lexer::Kind;
use crate::names::Identifier;
use crate::parsing::{self, Parsed, Reported};

/// Recovery goes by lines, and needs no landmarks.
#[derive(Default)]
pub struct Grammar;

type Parser<'a, 'd> = parsing::Parser<'a, 'd, Grammar>;

impl parsing::Grammar<'_> for Grammar {
    type Kind = Kind;

    const ELSE: Option<Kind> = None;
    const STATEMENT_KEYWORDS: &'static [Kind] = &[];
    const AFTER_BRACKETS: &'static [Kind] = &[];
}

impl<'a> Parser<'a, '_> {
    /// `program = { function } { statement }`
    pub(super) fn program(&mut self) -> Program<'a> {
        let (mut functions, mut main) = (self.list(), self.list::<Statement>());
        self.lines(None, "", |parser| {
            if parser.meant_kind() != Kind::Fn {
                return main.push(parser.statement());
            }
            if let Some(first) = main.iter().find(|first| !matches!(first.kind, StatementKind::Error)) {
                let error = catalogue::misplaced_function(parser.span());
                parser.report_slip(error.related(first.span.before(), phrase::first_statement()));
            }
            functions.extend(parser.recovering(Self::function));
        });
        Program { functions: functions.into_bump_slice(), main: main.into_bump_slice(), skipped: self.take_skipped(0) }
    }

    /// `function = "fn" [ ":" type ] " " name { " " declaration } block`
    fn function(&mut self) -> Parsed<Function<'a>> {
        let indentation = self.line_indentation();
        self.keyword();
        let result = if self.next() == Kind::Colon {
            self.punctuation("", Kind::Colon)?;
            self.spacing("");
            Some(self.ty()?)
        } else {
            None
        };
        let (name, mut parameters) = (self.name(" ")?, self.list());
        while !self.at_line_end() {
            if self.at(Kind::OpenParen) || self.at(Kind::Comma) {
                return Err(self.report(self.expected(phrase::a_type()).help(phrase::function_shape())));
            }
            self.spacing(" ");
            parameters.push(self.declaration()?);
        }
        Ok(Function { name, result, parameters: parameters.into_bump_slice(), body: self.block(indentation)? })
    }

    /// `declaration = type ":" name`
    fn declaration(&mut self) -> Parsed<Declaration> {
        let ty = self.ty()?;
        self.punctuation("", Kind::Colon)?;
        Ok(Declaration { id: self.node(), ty, name: self.name("")? })
    }

    fn ty(&mut self) -> Parsed<Type> {
        let ty = match self.meant_kind() {
            Kind::Int => Type::Int,
            Kind::Bln => Type::Bln,
            Kind::Str => Type::Str,
            _ => return Err(self.report(self.expected(phrase::a_type()).help(phrase::the_types()))),
        };
        self.keyword();
        Ok(ty)
    }

    fn name(&mut self, space: &str) -> Parsed<Identifier> {
        match self.next() {
            Kind::Name => {
                self.spacing(space);
                Ok(self.identifier())
            }
            kind if kind.is_keyword() => Err(self.keyword_as_name()),
            _ => Err(self.missing(phrase::a_name())),
        }
    }

    /// `block = line-end indent { statement } dedent`, under a line with the indentation `outer`.
    fn block(&mut self, outer: &'a str) -> Parsed<Block<'a>> {
        self.line_end()?;
        let (indentation, mut statements) = (self.line_indentation(), self.list());
        if self.at(Kind::End) || outer.starts_with(indentation) {
            let place = self.previous().span.after();
            self.report(catalogue::empty_block(place).help(phrase::indent_the_block()));
            statements.push(self.finish(StatementKind::Error, place));
        } else {
            self.nested(|parser| {
                parser.lines(Some(outer), indentation, |parser| statements.push(parser.statement()));
                Ok(())
            })?;
        }
        Ok(statements.into_bump_slice())
    }

    fn statement(&mut self) -> Statement<'a> {
        let start = self.span();
        let kind = self.recovering(Self::statement_kind).unwrap_or(StatementKind::Error);
        self.finish(kind, start)
    }

    fn statement_kind(&mut self) -> Parsed<StatementKind<'a>> {
        let (indentation, first) = (self.line_indentation(), self.meant_kind());
        let kind = match first {
            _ if first.is_keyword() && self.nth(1) == Kind::Assign => return Err(self.keyword_as_name()),
            Kind::If => return self.if_statement(indentation),
            Kind::Whl => return Ok(StatementKind::While(self.condition(), self.block(indentation)?)),
            Kind::Do => {
                let start = self.advance();
                let body = self.block(indentation)?;
                if !self.continues_with(Kind::Whl, indentation) {
                    self.report(catalogue::do_without_whl(start));
                    return Ok(StatementKind::Error);
                }
                StatementKind::DoWhile(body, self.condition())
            }
            Kind::Int | Kind::Bln | Kind::Str => {
                let declaration = self.declaration()?;
                StatementKind::Declare(declaration, (self.next() == Kind::Assign).then(|| self.assigned()).transpose()?)
            }
            Kind::Name if self.nth(1) == Kind::Assign => StatementKind::Assign(self.identifier(), self.assigned()?),
            Kind::Name if self.nth(1) == Kind::OpenParen => StatementKind::Call(self.call()?),
            Kind::Rl => StatementKind::Read(self.argument(|parser| parser.name(""))?),
            Kind::W | Kind::Wl => StatementKind::Write {
                value: self.argument(|parser| parser.operand(""))?,
                ends_line: first == Kind::Wl,
            },
            Kind::Ret | Kind::Exit => {
                self.keyword();
                let value = (!self.at_line_end()).then(|| self.operand(" ")).transpose()?;
                if first == Kind::Ret { StatementKind::Return(value) } else { StatementKind::Exit(value) }
            }
            _ => return Err(self.not_a_statement()),
        };
        self.line_end().map(|()| kind)
    }

    /// `"if" " " expression block [ "ls" block ]`
    fn if_statement(&mut self, indentation: &'a str) -> Parsed<StatementKind<'a>> {
        let (condition, then) = (self.condition(), self.block(indentation)?);
        let otherwise = if self.continues_with(Kind::Ls, indentation) {
            self.keyword();
            Some(if self.next() == Kind::If { self.chained_if(indentation)? } else { self.block(indentation)? })
        } else if self.at_elif(indentation) {
            Some(self.chained_if(indentation)?)
        } else {
            None
        };
        Ok(StatementKind::If(condition, then, otherwise))
    }

    /// Parses a keyword and the rest of its line. After an error, the block below can still be parsed.
    fn condition(&mut self) -> Expression<'a> {
        let start = self.keyword();
        self.operand(" ").and_then(|condition| self.line_end().map(|()| condition)).unwrap_or_else(|Reported| {
            self.skip_line();
            self.finish(ExpressionKind::Error, start)
        })
    }

    /// `" " "=" " " expression`
    fn assigned(&mut self) -> Parsed<Expression<'a>> {
        self.punctuation(" ", Kind::Assign)?;
        self.operand(" ")
    }

    /// `keyword "(" argument ")"`
    fn argument<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.advance();
        self.punctuation("", Kind::OpenParen)?;
        let argument = parse(self)?;
        self.punctuation("", Kind::CloseParen).map(|()| argument)
    }
}
