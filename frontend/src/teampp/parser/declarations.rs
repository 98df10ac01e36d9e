//! Declarations and types.
//!
//! ```text
//! declarations = { variable { "," variable } ":" type ";" }
//! variable     = name { "[" integer "]" }
//! parameter    = name ":" type
//! type         = "entero" | "flotante" | "booleano" | "char" | name
//! ```

use bumpalo::collections::Vec as List;

use super::Parser;
use crate::names::Identifier;
use crate::parsing::{Node, Parsed};
use crate::teampp::ast::{Declarator, Primitive, TypeKind, WrittenType};
use crate::teampp::catalogue::{self, phrase};
use crate::teampp::lexer::Kind;

impl Kind {
    pub(super) fn primitive(self) -> Option<Primitive> {
        Some(match self {
            Self::IntegerType => Primitive::Integer,
            Self::FloatType => Primitive::Float,
            Self::BooleanType => Primitive::Boolean,
            Self::TextType => Primitive::Text,
            _ => return None,
        })
    }
}

impl<'a> Parser<'a, '_> {
    /// Whether a declaration is sure to start here, and no statement.
    pub(super) fn at_declaration(&self) -> bool {
        let mut after_sizes = 1;
        while self.nth(after_sizes) == Kind::OpenBracket && self.nth(after_sizes + 2) == Kind::CloseBracket {
            after_sizes += 3;
        }
        self.at(Kind::Name) && matches!(self.nth(after_sizes), Kind::Colon | Kind::Comma) || self.at_type_first()
    }

    pub(super) fn declarations(&mut self, declarators: &mut List<'a, Declarator<'a>>) {
        while !self.ends_declarations() {
            let mark = self.mark();
            if self.declaration(declarators).is_err() {
                while self.mark() == mark || !self.at(Kind::OpenBrace) && !self.at_part() && !self.at(Kind::CloseBrace)
                {
                    self.advance();
                    if self.previous().kind == Kind::Semicolon || self.at(Kind::End) {
                        break;
                    }
                }
                self.remember_skipped(mark);
            }
        }
    }

    fn ends_declarations(&self) -> bool {
        match (self.meant_kind(), self.nth(1)) {
            (Kind::OpenBrace | Kind::CloseBrace | Kind::End, _) => true,
            (Kind::Class | Kind::Main | Kind::Attributes | Kind::Methods | Kind::Variables, next) => {
                next != Kind::Comma
                    && !(next == Kind::Colon && self.nth(2).primitive().is_some() && self.nth(3) == Kind::Semicolon)
            }
            (Kind::If | Kind::While | Kind::Read | Kind::Write | Kind::Return, Kind::OpenParen) => true,
            _ => self.at_function() || !self.at_declaration() && self.braces.have_a_spare(),
        }
    }

    pub(super) fn declaration(&mut self, declarators: &mut List<'a, Declarator<'a>>) -> Parsed<()> {
        let leading = self.at_type_first().then(|| self.result_type());
        let mut variables = vec![self.variable()?];
        while self.eat(Kind::Comma) {
            variables.push(self.variable()?);
        }
        let ty = match leading {
            Some(ty) => self.type_before_name(ty, variables[0].0.span),
            None => self.annotation()?,
        };
        declarators.extend(variables.into_iter().map(|(name, sizes)| Declarator { name, sizes, ty }));
        if self.at(Kind::Assign) {
            return Err(self.report(catalogue::initializer(self.span()).help(phrase::assign_in_a_statement())));
        }
        self.semicolon()
    }

    fn variable(&mut self) -> Parsed<(Identifier, &'a [Node<i64>])> {
        if self.nth(1) == Kind::Colon && self.peek() < Kind::Name {
            return Err(self.keyword_as_name());
        }
        let (name, mut sizes) = (self.expect_name()?, self.list());
        while self.at(Kind::OpenBracket) {
            let open = self.advance();
            if !self.at(Kind::Integer) {
                return Err(self.report(self.expected(phrase::a_size())));
            }
            // The lexer has reported a literal that does not convert.
            let (size, span) = (self.current_text().parse().unwrap_or(1), self.advance());
            sizes.push(self.finish(size, span));
            self.close(open, "]")?;
        }
        Ok((name, sizes.into_bump_slice()))
    }

    pub(super) fn parameter(&mut self) -> Parsed<Declarator<'a>> {
        let leading = self.at_type_first().then(|| self.result_type());
        let name = self.expect_name()?;
        if self.at(Kind::OpenBracket) {
            return Err(self.report(self.expected("`:`").help(phrase::arrays_by_element())));
        }
        let ty = match leading {
            Some(ty) => self.type_before_name(ty, name.span),
            None => self.annotation()?,
        };
        Ok(Declarator { name, sizes: &[], ty })
    }

    /// Parses `":" type`.
    fn annotation(&mut self) -> Parsed<WrittenType> {
        self.expect_or_supply(":", self.peek().primitive().is_some())?;
        if !self.at(Kind::Name) && self.peek().primitive().is_none() {
            return Err(self.report(self.expected(phrase::a_type())));
        }
        Ok(self.result_type())
    }

    /// Consumes the current token, which is a type or `void`.
    pub(super) fn result_type(&mut self) -> WrittenType {
        let (token, Identifier { name, span }) = (self.peek(), self.identifier());
        let other = if token == Kind::Void { TypeKind::Void } else { TypeKind::Class(name) };
        WrittenType { kind: token.primitive().map_or(other, TypeKind::Primitive), span }
    }
}
