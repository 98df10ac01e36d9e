//! Classes, their members, `main`, declarations and types.
//!
//! ```text
//! program     = { class } "fn" "main" "(" ")" body
//! class       = "class" ClassName [ ":" type ] "{" { member } "}"
//! member      = [ "pub" ] declaration
//!             | [ "static" ] "fn" name parameters "->" ( type | "void" ) body
//!             | "create" parameters body
//! parameters  = "(" [ type ":" name { "," type ":" name } ] ")"
//! body        = "{" { declaration } { statement } "}"
//! declaration = type ":" name { "," name } ";"
//! type        = primitive | ClassName | "Array" primitive
//! ```

use super::Parser;
use crate::names::Identifier;
use crate::parsing::Parsed;
use crate::source::Span;
use crate::tinyrust::Mode;
use crate::tinyrust::ast::{Class, Declaration, Form, Member, Method, Parameter, Primitive, Program, Type, TypeKind};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::foreign;
use crate::tinyrust::lexer::Kind;

impl Kind {
    pub(super) fn primitive(self) -> Option<Primitive> {
        match self {
            Self::I32 => Some(Primitive::I32),
            Self::Bool => Some(Primitive::Bool),
            Self::Char => Some(Primitive::Char),
            Self::Str => Some(Primitive::Str),
            Self::I64 => Some(Primitive::I64),
            Self::F64 => Some(Primitive::F64),
            _ => None,
        }
    }

    pub(super) fn starts_type(self) -> bool {
        matches!(self, Self::ClassName | Self::Array) || self.primitive().is_some()
    }
}

impl<'a> Parser<'a, '_> {
    pub fn program(&mut self, mode: Mode) -> Program<'a> {
        let mut classes = self.list();
        let mut main: Option<&Method> = None;
        let mut class_after_main = None;
        let mut ends_in_error = false;
        while !self.at(Kind::End) {
            let mark = self.mark();
            let item = if self.at(Kind::Class) || self.at_public_class() {
                class_after_main = class_after_main.or(main.map(|_| self.span()));
                self.class().map(|class| classes.push(class))
            } else if self.at_main() {
                self.main(&mut main)
            } else {
                Err(self.stray_item())
            };
            ends_in_error = item.is_err();
            if ends_in_error {
                self.skip_item(mark);
            }
        }
        if let (Some(main), Some(class)) = (main, class_after_main) {
            let error = catalogue::main_not_last(main.name.span).related(class, phrase::class_comes_later());
            self.report_slip(error.help(phrase::move_main_to_the_end()));
        }
        if main.is_none() && mode != Mode::Library && !ends_in_error {
            self.missing_main();
        }
        Program {
            classes: classes.into_bump_slice(),
            main,
            skipped: self.take_skipped(0),
            braces_match: self.braces.all_match(),
        }
    }

    pub(super) fn at_main(&self) -> bool {
        self.at(Kind::Fn) && self.nth(1) == Kind::Main
    }

    fn main(&mut self, first: &mut Option<&'a Method<'a>>) -> Parsed<()> {
        self.advance();
        let name = self.identifier();
        let main = self.method(Form::Main, name)?;
        match *first {
            None => *first = Some(self.arena.alloc(main)),
            Some(first) => {
                self.report_slip(
                    catalogue::second_main(name.span).related(first.name.span, phrase::first_declared_here()),
                );
            }
        }
        Ok(())
    }

    fn class(&mut self) -> Parsed<Class<'a>> {
        self.needless_pub();
        self.advance();
        let name = self.class_name()?;
        let parent = if self.eat(Kind::Colon) || self.extends() { Some(self.ty()?) } else { None };
        if parent.is_some() && self.at(Kind::Comma) {
            return Err(self.report(self.expected("`{`").help(phrase::single_inheritance())));
        }
        let open = self.open_brace()?;
        let mut members = self.list();
        loop {
            let mark = self.mark();
            match self.peek() {
                Kind::CloseBrace if self.surplus_brace() => {}
                Kind::CloseBrace | Kind::Class | Kind::End => break,
                Kind::Fn if self.at_main() && self.braces.are_left_open() => break,
                Kind::Fn if self.at_main() => {
                    self.report_slip(catalogue::main_in_class(self.token(1).span).help(phrase::move_main_to_the_end()));
                    self.skip_member(mark);
                }
                _ => match self.member(name) {
                    Ok(member) => members.push(member),
                    Err(_) => self.skip_member(mark),
                },
            }
        }
        self.close_brace(open);
        self.needless_semicolon();
        Ok(Class { name, parent, members: members.into_bump_slice() })
    }

    fn member(&mut self, class: Identifier) -> Parsed<Member<'a>> {
        if matches!(self.nth(1), Kind::Fn | Kind::Static | Kind::Create) {
            self.needless_pub();
        }
        self.foreign_visibility();
        let form = if self.eat(Kind::Static) { Form::Static } else { Form::Instance };
        let (form, name) = match self.peek() {
            Kind::Fn if self.nth(1) != Kind::Create || form == Form::Static => {
                self.advance();
                (form, self.name()?)
            }
            _ if form == Form::Static => {
                return Err(self.report(self.expected("`fn`").help(phrase::only_methods_are_static())));
            }
            Kind::Create => (Form::Constructor, self.identifier()),
            _ if let Some(name) = self.misnamed_constructor(class) => (Form::Constructor, name),
            _ => {
                let public = self.eat(Kind::Pub);
                self.require_attribute()?;
                return Ok(Member::Attributes { public, declaration: self.declaration()? });
            }
        };
        Ok(Member::Method(self.method(form, name)?))
    }

    /// Parses what follows the name of a method, a constructor or `main`.
    fn method(&mut self, form: Form, name: Identifier) -> Parsed<Method<'a>> {
        let (mark, first_skipped) = (self.mark(), self.skipped.len());
        let (parameters, result) = match self.signature(form, name) {
            Ok((parameters, result)) => (Some(parameters), result),
            Err(reported) => {
                self.skip_to_body(mark).then_some(()).ok_or(reported)?;
                (None, Some(Type { kind: TypeKind::Error, span: name.span }))
            }
        };
        let open = self.open_brace()?;
        let mut locals = self.list();
        while self.at_declaration() {
            let mark = self.mark();
            match self.declaration() {
                Ok(declaration) => locals.push(declaration),
                Err(_) => self.skip_statement(mark),
            }
        }
        self.grammar.declarations_end = self.previous().span;
        let statements = self.statements(|_| false);
        let end = self.close_brace(open);
        self.needless_semicolon();
        let (locals, skipped) = (locals.into_bump_slice(), self.take_skipped(first_skipped));
        Ok(Method { form, name, parameters, result, locals, statements, end, skipped })
    }

    fn signature(&mut self, form: Form, name: Identifier) -> Parsed<(&'a [Parameter], Option<Type>)> {
        let start = self.span();
        let parameters = self.parenthesized_list(Self::parameter)?;
        if form == Form::Main && !parameters.is_empty() {
            let span = self.span_from(start);
            self.report_slip(catalogue::main_with_parameters(span).fix(phrase::remove_it(), span, "()"));
        }
        let result = match form {
            Form::Instance | Form::Static => Some(self.result()?),
            Form::Constructor | Form::Main => {
                self.needless_result(name)?;
                None
            }
        };
        Ok((parameters, result))
    }

    fn result(&mut self) -> Parsed<Type> {
        if self.at(Kind::OpenBrace) {
            return Ok(self.missing_result());
        }
        if !self.colon_for_arrow() {
            self.expect(Kind::Arrow, "->")?;
        }
        self.type_or_void()
    }

    pub(super) fn type_or_void(&mut self) -> Parsed<Type> {
        if self.at(Kind::Void) { Ok(Type { kind: TypeKind::Void, span: self.advance() }) } else { self.ty() }
    }

    fn parameter(&mut self) -> Parsed<Parameter> {
        self.reject_bare_parameter()?;
        let (ty, name) = self.typed_name()?;
        Ok(Parameter { ty, name })
    }

    /// Whether a declaration starts here, even a mistaken one such as `int x;` or `x: I32;`.
    pub(super) fn at_declaration(&self) -> bool {
        match (self.peek(), self.nth(1)) {
            (Kind::Name | Kind::Void, Kind::Colon) => true,
            (Kind::Name, Kind::Name) => self.at_lower_case_declaration(),
            (Kind::ClassName, Kind::Colon) => self.nth(2) != Kind::Colon,
            (Kind::ClassName, Kind::Name | Kind::ClassName) => foreign::word(self.current_text()).is_none(),
            (Kind::Name | Kind::ClassName, Kind::OpenBracket) => self.nth(2) == Kind::CloseBracket,
            (first, _) => first == Kind::Array || first.primitive().is_some(),
        }
    }

    pub(super) fn declaration(&mut self) -> Parsed<Declaration<'a>> {
        let (ty, first) = self.typed_name()?;
        let mut names = self.list();
        names.push(first);
        loop {
            self.initializer(names[names.len() - 1])?;
            if !self.eat(Kind::Comma) {
                break;
            }
            names.push(self.name()?);
        }
        self.semicolon()?;
        Ok(Declaration { ty, names: names.into_bump_slice() })
    }

    /// Parses `type ":" name`.
    fn typed_name(&mut self) -> Parsed<(Type, Identifier)> {
        if self.at(Kind::Name) && self.nth(1) == Kind::Colon && self.nth(2).starts_type() {
            return self.name_before_type();
        }
        let ty = self.ty()?;
        self.colon_after(ty)?;
        Ok((ty, self.name()?))
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        let start = self.span();
        let kind = match self.peek() {
            Kind::ClassName => TypeKind::Class(self.identifier().name),
            Kind::Array => self.array_type(start)?,
            Kind::Name => self.lower_case_type(),
            other if let Some(primitive) = other.primitive() => {
                self.advance();
                TypeKind::Primitive(primitive)
            }
            other => {
                let error = self.expected(phrase::a_type());
                return Err(self.report(if other == Kind::Void {
                    error.help(phrase::void_is_a_result())
                } else {
                    error
                }));
            }
        };
        let ty = Type { kind, span: self.span_from(start) };
        Ok(self.brackets_after_type(ty).unwrap_or(ty))
    }

    fn array_type(&mut self, start: Span) -> Parsed<TypeKind> {
        self.advance();
        if let Some(element) = self.peek().primitive() {
            self.advance();
            return Ok(TypeKind::Array(element));
        }
        self.mistaken_array_type(start)
    }
}
