//! Slips in classes, signatures, declarations and types.

use crate::diagnostic::Diagnostic;
use crate::names::Identifier;
use crate::parsing::{Parsed, Reported};
use crate::source::Span;
use crate::spelling;
use crate::tinyrust::ast::{Type, TypeKind};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::foreign;
use crate::tinyrust::lexer::Kind;
use crate::tinyrust::parser::Parser;

impl Parser<'_, '_> {
    /// Anything at the top level but a class or `main`.
    pub fn stray_item(&mut self) -> Reported {
        let error = match self.peek() {
            Kind::CloseBrace => return self.unmatched_brace(),
            Kind::Fn if spelling::nearest(self.text(self.token(1).span), ["main"]).is_some() => {
                self.advance();
                self.expected("`main`").did_you_mean(self.span(), Some("main"))
            }
            Kind::Fn | Kind::Static => catalogue::function_outside_class(self.span()).help(phrase::make_it_static()),
            _ if self.at_declaration() => self.expected(phrase::an_item()).help(phrase::no_globals()),
            _ => {
                let keyword = spelling::nearest(self.current_text(), ["class", "fn"]);
                self.expected(phrase::an_item()).did_you_mean(self.span(), keyword)
            }
        };
        self.report(error)
    }

    pub fn missing_main(&mut self) {
        if !self.skipped.contains(&self.names.intern("main")) && !self.braces.are_hidden() {
            let end = if self.mark() == 0 { Span::default() } else { self.previous().span.after() };
            self.report_slip(catalogue::missing_main(end).help(phrase::add_main()));
        }
    }

    pub fn at_public_class(&self) -> bool {
        self.at(Kind::Pub) && self.nth(1) == Kind::Class
    }

    /// `pub class` or `pub fn`.
    pub fn needless_pub(&mut self) {
        if self.eat(Kind::Pub) {
            let span = self.previous().span;
            self.report_slip(catalogue::needless_pub(span).fix(phrase::remove_it(), span.to(self.span().before()), ""));
        }
    }

    /// `private I32: x;`.
    pub fn foreign_visibility(&mut self) {
        if self.at_word(&["private", "priv", "protected"]) && self.nth(1) != Kind::Colon {
            let error = self.expected(phrase::a_member());
            let span = self.advance();
            self.report_slip(error.fix(phrase::private_by_default(), span.to(self.span().before()), ""));
        }
    }

    /// `class B extends A`.
    pub fn extends(&mut self) -> bool {
        let found = self.at_word(&["extends", "inherits"]);
        if found {
            let error = self.expected("`:`");
            let span = self.advance();
            self.report_slip(error.fix(phrase::replace_with(':'), span, ":"));
        }
        found
    }

    /// `};` at the end of a class or a method.
    pub fn needless_semicolon(&mut self) {
        if self.at(Kind::Semicolon) {
            let start = self.span();
            while self.eat(Kind::Semicolon) {}
            let span = self.span_from(start);
            self.report_slip(catalogue::needless_semicolon(span).fix(phrase::remove_it(), span, ""));
        }
    }

    /// `fn create(..)`, `Create(..)`, `constructor(..)`, or `Point(..)` in the class `Point`.
    pub fn misnamed_constructor(&mut self, class: Identifier) -> Option<Identifier> {
        let start = self.span();
        let word = self.current_text();
        let suggests_one =
            word == self.text(class.span) || word == "constructor" || spelling::nearest(word, ["create"]).is_some();
        let lacks_keyword = suggests_one && self.nth(1) == Kind::OpenParen;
        if !lacks_keyword && !self.eat(Kind::Fn) {
            return None;
        }
        let span = start.to(self.advance());
        self.report_slip(catalogue::misnamed_constructor(span).fix(phrase::replace_with("create"), span, "create"));
        Some(Identifier { name: self.names.intern("create"), span })
    }

    /// Rejects a member that is no attribute either: `I32 size() { .. }`, or a statement.
    pub fn require_attribute(&mut self) -> Parsed<()> {
        let name_distance = usize::from(self.nth(1) == Kind::Name);
        let is_method = self.nth(name_distance) == Kind::Name && self.nth(name_distance + 1) == Kind::OpenParen;
        if !is_method && self.at_declaration() {
            return Ok(());
        }
        let error = self.expected(phrase::a_member());
        let error = if is_method {
            error.help(phrase::method_form())
        } else if self.at_word(&["public"]) {
            error.did_you_mean(self.span(), Some("pub"))
        } else if self.peek().starts_expression() || matches!(self.peek(), Kind::If | Kind::While | Kind::Return) {
            error.help(phrase::statements_go_in_methods())
        } else {
            error
        };
        Err(if self.braces.are_hidden() { Reported } else { self.report(error) })
    }

    /// `fn f(self)`, or the `b` of `fn f(I32: a, b)`.
    pub fn reject_bare_parameter(&mut self) -> Parsed<()> {
        let help = match (self.peek(), self.nth(1)) {
            (Kind::SelfValue, _) => phrase::self_is_implicit(),
            (Kind::Name, Kind::Comma | Kind::CloseParen) => phrase::parameter_form(self.current_text()),
            _ => return Ok(()),
        };
        Err(self.report(self.expected(phrase::a_type()).help(help)))
    }

    /// `fn f() { .. }`. The type is left unknown, in case the method does return something.
    pub fn missing_result(&mut self) -> Type {
        let span = self.previous().span.after();
        self.report(catalogue::missing_result(span).fix(phrase::add_void(), span, " -> void"));
        Type { kind: TypeKind::Error, span }
    }

    /// `fn f(): I32`.
    pub fn colon_for_arrow(&mut self) -> bool {
        let found = self.at(Kind::Colon);
        if found {
            let error = self.expected("`->`");
            let span = self.advance();
            self.report_slip(error.fix(phrase::replace_with("->"), span, " ->"));
        }
        found
    }

    /// `fn main() -> void`.
    pub fn needless_result(&mut self, name: Identifier) -> Parsed<()> {
        let (parameters_end, arrow) = (self.previous().span.after(), self.span());
        if self.eat(Kind::Arrow) {
            let span = self.type_or_void()?.span;
            let error = catalogue::needless_result(arrow.to(span), self.names.text(name.name));
            self.report_slip(error.fix(phrase::remove_it(), parameters_end.to(span), ""));
        }
        Ok(())
    }

    /// `int x;`, as opposed to `let x;` or `retrun x;`, given that two names are here.
    pub fn at_lower_case_declaration(&self) -> bool {
        let is_type = foreign::type_name(self.current_text()).is_some() || self.at_word(&["float", "double"]);
        is_type || self.is_miscapitalized()
    }

    /// `x: I32`.
    pub fn name_before_type(&mut self) -> Parsed<(Type, Identifier)> {
        let name = self.identifier();
        self.advance();
        let ty = self.ty()?;
        let (span, swapped) = (name.span.to(ty.span), format!("{}: {}", self.text(ty.span), self.text(name.span)));
        self.report_slip(catalogue::name_before_type(span).fix(phrase::swap_them(), span, swapped));
        Ok((ty, name))
    }

    /// Consumes the colon of a declaration, or supplies it in `I32 x`.
    pub fn colon_after(&mut self, ty: Type) -> Parsed<()> {
        if !matches!(self.peek(), Kind::Name | Kind::ClassName) {
            self.expect(Kind::Colon, ":")?;
        } else if !matches!(ty.kind, TypeKind::Error) {
            self.report_slip(catalogue::missing_colon(ty.span.after()).fix(phrase::add(':'), ty.span.after(), ":"));
        }
        Ok(())
    }

    /// The value in `I32: x = 1;`.
    pub fn initializer(&mut self, name: Identifier) -> Parsed<()> {
        let start = self.span();
        if self.eat(Kind::Assign) {
            let value = self.expression()?.span;
            let error = catalogue::initializer(start.to(value));
            self.report_slip(error.help(phrase::assign_later(self.text(name.span), self.text(value))));
        }
        Ok(())
    }

    /// `int`, `i32` or a class declared in lower case.
    pub fn lower_case_type(&mut self) -> TypeKind {
        if self.is_miscapitalized() {
            return TypeKind::Class(self.identifier().name);
        }
        let (error, text) = (self.expected(phrase::a_type()), self.current_text());
        let span = self.advance();
        self.report_slip(match foreign::type_name(text) {
            Some(meant) => self.suggest_type(error, span, meant),
            None => error.help(phrase::declaration_form()),
        });
        TypeKind::Error
    }

    /// Offers `meant` for the type just consumed, along with the colon if that is missing too.
    fn suggest_type(&self, error: Diagnostic, span: Span, meant: &str) -> Diagnostic {
        let colon = if self.at(Kind::Name) { ":" } else { "" };
        error.fix(phrase::did_you_mean(meant), span, format!("{meant}{colon}"))
    }

    /// `I32[]` or `I32[10]`.
    pub fn brackets_after_type(&mut self, element: Type) -> Option<Type> {
        let length = match (self.peek(), self.nth(1), self.nth(2)) {
            (Kind::OpenBracket, Kind::CloseBracket, _) => 2,
            (Kind::OpenBracket, Kind::Integer, Kind::CloseBracket) => 3,
            _ => return None,
        };
        for _ in 0..length {
            self.advance();
        }
        let span = self.span_from(element.span);
        let error = match element.kind {
            TypeKind::Primitive(primitive) | TypeKind::Array(primitive) => {
                self.suggest_type(catalogue::array_type_form(span), span, &format!("Array {}", primitive.name()))
            }
            _ => catalogue::array_element_type(element.span),
        };
        if !matches!(element.kind, TypeKind::Error) {
            self.report_slip(error);
        }
        Some(Type { kind: TypeKind::Error, span })
    }

    /// `Array<I32>`, `Array Point` or a bare `Array`, with the `Array` at `start` already consumed.
    pub fn mistaken_array_type(&mut self, start: Span) -> Parsed<TypeKind> {
        let error = match (self.peek(), self.nth(1).primitive(), self.nth(2)) {
            (Kind::Less, Some(element), Kind::Greater) => {
                let span = start.to(self.token(2).span);
                for _ in 0..3 {
                    self.advance();
                }
                self.suggest_type(catalogue::array_type_form(span), span, &format!("Array {}", element.name()))
            }
            (Kind::ClassName, ..) => {
                let (meant, span) = (foreign::type_name(self.current_text()), self.advance());
                catalogue::array_element_type(span).did_you_mean(span, meant)
            }
            _ => return Err(self.report(catalogue::array_type_form(start).help(phrase::array_form()))),
        };
        self.report_slip(error);
        Ok(TypeKind::Error)
    }
}
