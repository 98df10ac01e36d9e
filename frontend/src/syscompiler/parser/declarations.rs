//! The top level, functions, declarations and types.
//!
//! ```text
//! program     = { function | "start" "with" call ";" | statement }
//! function    = ( type | "void" ) name "(" [ type declarator { "," type declarator } ] ")" block
//! declaration = type declarator { "," declarator } [ "=" ( expression | values ) ]
//! declarator  = name [ "[" "]" ]
//! values      = "{" [ expression { "," expression } ] "}"
//! type        = primitive [ "[" "]" ] | "DynamicList" "<" primitive ">"
//! ```

use super::Parser;
use crate::parsing::Parsed;
use crate::syscompiler::ast::{Declarator, Expression, ExpressionKind, Function, Item, Program, StatementKind};
use crate::syscompiler::catalogue::{self, phrase};
use crate::syscompiler::lexer::Kind;
use crate::syscompiler::types::{Primitive, Type};

impl Kind {
    pub(super) fn primitive(self) -> Option<Primitive> {
        Some(match self {
            Self::Int => Primitive::Int,
            Self::Double => Primitive::Double,
            Self::Boolean => Primitive::Boolean,
            Self::Char => Primitive::Char,
            Self::String => Primitive::String,
            _ => return None,
        })
    }
}

impl<'a> Parser<'a, '_> {
    pub fn program(&mut self) -> Program<'a> {
        let mut items = self.list();
        while !self.at(Kind::End) {
            let mark = self.mark();
            if self.at(Kind::CloseBrace) {
                self.unmatched_brace();
            } else if self.at_start() || self.start_without_with() {
                items.push(Item::Start(self.recovering(Self::start)));
            } else if self.at_function() || self.at_untyped_function() {
                match self.function() {
                    Ok(function) => items.push(Item::Function(function)),
                    Err(_) => self.skip_statement(mark),
                }
            } else {
                items.push(Item::Statement(self.statement()));
            }
        }
        Program {
            items: items.into_bump_slice(),
            skipped: self.take_skipped(0),
            mended: std::mem::take(&mut self.grammar.mended),
            braces_match: self.braces.all_match(),
        }
    }

    /// Whether the token `distance` ahead is a name spelt `word`, in any letter case.
    pub(super) fn nth_is_word(&self, distance: usize, word: &str) -> bool {
        self.nth(distance) == Kind::Name && self.nth_text(distance).eq_ignore_ascii_case(word)
    }

    pub(super) fn at_start(&self) -> bool {
        self.nth_is_word(0, "start") && self.nth_is_word(1, "with")
    }

    fn start(&mut self) -> Parsed<StatementKind<'a>> {
        self.advance();
        if self.nth_is_word(0, "with") {
            self.advance();
        }
        let name = self.expect_name()?;
        let call = self.call(name)?;
        let call = self.finish(call, name.span);
        self.terminator()?;
        Ok(StatementKind::Evaluate(self.arena.alloc(call)))
    }

    pub(super) fn at_function(&self) -> bool {
        let name = match (self.peek(), self.nth(1)) {
            (Kind::DynamicList, _) => 4,
            (first, Kind::OpenBracket) if first.primitive().is_some() => 3,
            (first, _) if first == Kind::Void || first.primitive().is_some() => 1,
            _ => return false,
        };
        self.nth(name) == Kind::Name && self.nth(name + 1) == Kind::OpenParen
    }

    fn function(&mut self) -> Parsed<Function<'a>> {
        let (start, mark) = (self.span(), self.mark());
        let result = if self.eat(Kind::Void) {
            Type::Void
        } else if self.nth(1) == Kind::OpenParen || self.at_function_keyword() {
            self.untyped_function()
        } else {
            self.ty()?
        };
        let (result_span, name) = (self.span_from(start), self.expect_name()?);
        let parameters = self.parenthesized_list(Self::parameter).ok();
        if parameters.is_none() {
            while !self.at(Kind::OpenBrace) && !self.at(Kind::Semicolon) && !self.at_block_end() {
                self.advance();
            }
            self.remember_skipped(mark);
        }
        let open = self.open_brace()?;
        let body = self.statements(|_| false);
        Ok(Function { result, result_span, name, parameters, body, end: self.close_brace(open) })
    }

    fn parameter(&mut self) -> Parsed<Declarator> {
        if self.at(Kind::Name) && self.nth(1) != Kind::Name {
            let help = phrase::parameter_form(self.current_text());
            return Err(self.report(self.expected(phrase::a_type()).help(help)));
        }
        let ty = self.ty()?;
        self.declarator(ty)
    }

    pub(super) fn at_declaration(&self) -> bool {
        self.at(Kind::DynamicList) || self.peek().primitive().is_some() || self.at_unknown_type()
    }

    pub(super) fn declaration(&mut self) -> Parsed<StatementKind<'a>> {
        let ty = self.ty()?;
        let mut declarators = self.list();
        declarators.push(self.declarator(ty)?);
        while self.eat(Kind::Comma) {
            declarators.push(self.declarator(ty)?);
        }
        let value = if self.eat(Kind::Assign) { Some(self.initializer()?) } else { None };
        Ok(StatementKind::Declare(declarators.into_bump_slice(), value))
    }

    fn declarator(&mut self, ty: Type) -> Parsed<Declarator> {
        let name = self.expect_name()?;
        Ok(Declarator { ty: self.brackets(ty)?, name, id: self.node() })
    }

    fn initializer(&mut self) -> Parsed<&'a Expression<'a>> {
        if !self.at(Kind::OpenBrace) {
            return self.boxed_expression();
        }
        let start = self.span();
        let values = self.nested(|parser| parser.bracketed_list("{", "}", Self::expression)).inspect_err(|_| {
            // Recovery would take the brace for the end of a block.
            while !self.at(Kind::Semicolon) && !self.at(Kind::End) && !self.eat(Kind::CloseBrace) {
                self.advance();
            }
        })?;
        let values = self.finish(ExpressionKind::Values(values), start);
        Ok(self.arena.alloc(values))
    }

    fn ty(&mut self) -> Parsed<Type> {
        let ty = match self.peek() {
            Kind::DynamicList => Type::List(self.list_type()?),
            Kind::Name => self.unknown_type(),
            _ => Type::Primitive(self.primitive()?),
        };
        self.brackets(ty)
    }

    /// Makes a vector of `element` if brackets follow.
    fn brackets(&mut self, element: Type) -> Parsed<Type> {
        if !self.at(Kind::OpenBracket) {
            return Ok(element);
        }
        let open = self.advance();
        if !self.eat(Kind::CloseBracket) {
            self.size_in_declaration(open, element)?;
        }
        match element {
            Type::Primitive(primitive) if !self.at(Kind::OpenBracket) => Ok(Type::Vector(primitive)),
            Type::Error => Ok(Type::Error),
            _ => Err(self.report(catalogue::element_type(self.span_from(open)))),
        }
    }

    /// Parses `DynamicList<..>`, and gives the type of the elements.
    pub(super) fn list_type(&mut self) -> Parsed<Primitive> {
        self.advance();
        self.expect(Kind::Less, "<")?;
        if self.at(Kind::DynamicList) || self.nth(1) == Kind::OpenBracket {
            return Err(self.report(catalogue::element_type(self.span())));
        }
        let element = self.primitive()?;
        self.expect(Kind::Greater, ">")?;
        Ok(element)
    }

    pub(super) fn primitive(&mut self) -> Parsed<Primitive> {
        let Some(primitive) = self.peek().primitive() else {
            let error = self.expected(phrase::a_type());
            return Err(self.report(error.did_you_mean(self.span(), self.meant_type().map(Primitive::name))));
        };
        self.advance();
        Ok(primitive)
    }
}
