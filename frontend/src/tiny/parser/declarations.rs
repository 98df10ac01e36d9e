//! Declarations and types.

use super::Parser;
use crate::parsing::Parsed;
use crate::tiny::Dialect;
use crate::tiny::ast::{Declaration, DeclarationKind, TypeKind, TypeSyntax};
use crate::tiny::catalogue::{self, phrase};
use crate::tiny::lexer::Kind;

impl<'a> Parser<'a, '_> {
    pub(super) fn at_declaration(&self) -> bool {
        match self.peek() {
            Kind::Name => self.grammar.dialect == Dialect::Full,
            Kind::Int | Kind::Real | Kind::Bool | Kind::String | Kind::Caret | Kind::Struct => true,
            kind => matches!(kind, Kind::Type | Kind::Proc),
        }
    }

    /// `declaration = type name | "type" type name | "proc" name "(" [ parameter { "," parameter } ] ")" block`
    pub(super) fn declaration(&mut self) -> Parsed<Declaration<'a>> {
        let (kind, name) = if self.eat(Kind::Type) {
            (DeclarationKind::Type(self.ty()?), self.expect_name()?)
        } else if self.eat(Kind::Proc) {
            let (name, parameters) = (self.expect_name()?, self.parenthesized_list(Self::parameter)?);
            (DeclarationKind::Procedure { parameters, body: self.block()? }, name)
        } else {
            (DeclarationKind::Variable(self.ty()?), self.expect_name()?)
        };
        Ok(Declaration { id: self.node(), name, kind })
    }

    /// `parameter = type [ "&" ] name`
    fn parameter(&mut self) -> Parsed<Declaration<'a>> {
        let kind = DeclarationKind::Parameter { ty: self.ty()?, by_reference: self.eat(Kind::Ampersand) };
        Ok(Declaration { id: self.node(), name: self.expect_name()?, kind })
    }

    /// `type = base { "[" integer "]" }`
    fn ty(&mut self) -> Parsed<TypeSyntax<'a>> {
        let base = self.base_type()?;
        self.sizes(base)
    }

    /// Each size wraps the type on its left, so it counts as nesting.
    fn sizes(&mut self, element: TypeSyntax<'a>) -> Parsed<TypeSyntax<'a>> {
        if !self.at(Kind::OpenBracket) {
            return Ok(element);
        }
        self.nested(|parser| {
            let open = parser.advance();
            if !parser.at(Kind::Integer) {
                return Err(parser.report(parser.expected(phrase::a_size())));
            }
            let size = parser.advance();
            parser.close(open, "]")?;
            let element = &*parser.arena.alloc(element);
            let array = parser.finish(TypeKind::Array(element, size), element.span);
            parser.sizes(array)
        })
    }

    /// `base = "^" base | "int" | "real" | "bool" | "string" | name | "struct" "{" type name { "," type name } "}"`
    fn base_type(&mut self) -> Parsed<TypeSyntax<'a>> {
        let start = self.span();
        let kind = match self.peek() {
            Kind::Name => TypeKind::Named(self.identifier()),
            _ if self.eat(Kind::Int) => TypeKind::Int,
            _ if self.eat(Kind::Real) => TypeKind::Real,
            _ if self.eat(Kind::Bool) => TypeKind::Bool,
            _ if self.eat(Kind::String) => TypeKind::String,
            _ if self.eat(Kind::Caret) => TypeKind::Pointer(self.arena.alloc(self.nested(Self::base_type)?)),
            _ if self.eat(Kind::Struct) => self.nested(Self::fields)?,
            _ => return Err(self.report(self.expected(phrase::a_type()))),
        };
        Ok(self.finish(kind, start))
    }

    fn fields(&mut self) -> Parsed<TypeKind<'a>> {
        let open = self.expect(Kind::OpenBrace, "{")?;
        let mut fields = self.list();
        let parsed = (|| {
            loop {
                fields.push((self.ty()?, self.expect_name()?));
                let separator = self.span();
                if self.at(Kind::Semicolon) {
                    let comma = if self.nth(1) == Kind::CloseBrace { "" } else { "," };
                    let advice = if comma.is_empty() { phrase::remove_it() } else { phrase::replace_with(comma) };
                    self.report(catalogue::field_separator(separator).fix(advice, separator, comma));
                    self.advance();
                } else if !self.eat(Kind::Comma) {
                    return self.close(open, "}");
                } else if self.at(Kind::CloseBrace) {
                    self.report(catalogue::trailing_comma(separator).fix(phrase::remove_it(), separator, ""));
                }
                if self.eat(Kind::CloseBrace) {
                    return Ok(());
                }
            }
        })();
        if parsed.is_err() {
            // Recovery would take the struct's `}` for the end of the block.
            while !self.at_block_end() {
                self.skip_token_or_block();
            }
            self.advance();
        }
        parsed.map(|()| TypeKind::Struct(fields.into_bump_slice()))
    }
}
