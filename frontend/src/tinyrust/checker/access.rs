//! Resolves variables, and the attributes and elements along a chain.

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::names::Name;
use crate::parsing::NodeId;
use crate::source::Span;
use crate::spelling;
use crate::tinyrust::ast::{Expression, Form, Link, LinkKind};
use crate::tinyrust::catalogue::{self, phrase};
use crate::tinyrust::model::{AttributeId, ClassId, Meaning, MethodId, Type};
use crate::tinyrust::{Mode, foreign};

impl<'a> Checker<'a, '_> {
    /// Adds to an error about a missing `self` why there is none.
    pub(super) fn without_object(&self, error: Diagnostic) -> Diagnostic {
        error.related(
            self.syntax().name.span,
            if self.syntax().form == Form::Main {
                phrase::main_has_no_object()
            } else {
                phrase::static_has_no_object()
            },
        )
    }

    pub(super) fn variable(&mut self, name: Name, span: Span, id: NodeId) -> Type {
        if let Some(index) = self.scopes.lookup(name) {
            self.model.meanings[id] = Meaning::Variable(index);
            return self.method().variables[index as usize].ty;
        }
        // A local whose declaration had a syntax error may hide an attribute.
        if self.syntax().skipped.binary_search(&name).is_ok() {
            return Type::Error;
        }
        match self.find_attribute(self.class(), name) {
            Some(attribute) if self.method().has_self() || self.mode == Mode::Library => {
                self.use_attribute(attribute, span, id)
            }
            Some(_) => self.report(self.without_object(catalogue::attribute_without_object(span, self.text(span)))),
            None => self.unknown_variable(name, span),
        }
    }

    fn unknown_variable(&mut self, name: Name, span: Span) -> Type {
        if self.may_exist(self.class(), name) || self.unknown_variables.contains(&name) {
            return Type::Error;
        }
        self.unknown_variables.push(name);
        let text = self.text(span);
        let error = catalogue::unknown_variable(span, text).label(phrase::not_declared());
        if let Some(method) = self.find_method(self.class(), name) {
            return self.report(self.suggest_call(error, method, span));
        }
        let variables = self.scopes.names().map(|name| self.model.names.text(name));
        let known = variables.chain(self.attribute_names(self.class())).chain(["true", "false", "self"]);
        self.report(match foreign::word(text).or_else(|| spelling::nearest(text, known)) {
            None if text == "io" => error.did_you_mean(span, Some("IO")),
            None => error.help(phrase::declare_it(text)),
            meant => error.did_you_mean(span, meant),
        })
    }

    pub(super) fn chain(&mut self, head: &Expression, links: &[Link]) -> Type {
        let (mut ty, mut span) = (self.expression(head), head.span);
        for link in links {
            ty = match link.kind {
                LinkKind::Attribute(name) => self.attribute(ty, name, link),
                LinkKind::Call(call) => self.call_on(ty, call, link.id),
                LinkKind::Index(index) => self.element(ty, span, index),
            };
            self.model.types[link.id] = ty;
            span = span.to(link.span);
        }
        ty
    }

    fn element(&mut self, array: Type, span: Span, index: &Expression) -> Type {
        self.require(index, Type::I32);
        match array {
            Type::Array(element) => Type::Primitive(element),
            Type::Error => Type::Error,
            _ => {
                let error = catalogue::not_an_array(span, self.model.type_name(array));
                self.report(if array == Type::STR {
                    error.help(phrase::use_substr(self.text(index.span)))
                } else {
                    error
                })
            }
        }
    }

    fn attribute(&mut self, object: Type, name: Name, link: &Link) -> Type {
        let (class, span) = (class_of(object), link.span);
        if let Some(attribute) = self.find_attribute(class, name) {
            return self.use_attribute(attribute, span, link.id);
        }
        if object == Type::Error || self.may_exist(class, name) {
            return Type::Error;
        }
        let error = catalogue::unknown_attribute(span, self.model.type_name(object), self.text(span));
        self.report(match self.find_method(class, name) {
            Some(method) => self.suggest_call(error, method, span),
            None => error.did_you_mean(span, spelling::nearest(self.text(span), self.attribute_names(class))),
        })
    }

    fn use_attribute(&mut self, id: AttributeId, span: Span, node: NodeId) -> Type {
        self.model.meanings[node] = Meaning::Attribute(id);
        let attribute = &self.model.attributes[id];
        let ty = attribute.ty;
        if !attribute.public && attribute.owner != self.class() && !self.diagnostics.is_full() {
            let error = catalogue::private_attribute(span, self.text(span), self.model.class_name(attribute.owner));
            self.report(
                error.related(attribute.name.span, phrase::declared_without_pub()).help(phrase::make_it_public()),
            );
        }
        ty
    }

    /// For a method used as if it were a variable, as in `items.length`.
    fn suggest_call(&self, error: Diagnostic, method: MethodId, span: Span) -> Diagnostic {
        if self.model.methods[method].parameters.is_empty() {
            error.fix(phrase::call_the_method(), span.after(), "()")
        } else {
            error.help(phrase::call_the_method())
        }
    }

    pub(super) fn find_attribute(&self, class: ClassId, name: Name) -> Option<AttributeId> {
        self.attributes.find(self.model.classes[class].subtree.start, name)
    }

    pub(super) fn find_method(&self, class: ClassId, name: Name) -> Option<MethodId> {
        self.methods.find(self.model.classes[class].subtree.start, name)
    }

    /// Whether an earlier error could be why `class` seems to lack the member `name`.
    pub(super) fn may_exist(&self, class: ClassId, name: Name) -> bool {
        self.is_excused(name) || class != ClassId::OBJECT && self.model.classes[class].in_doubt
    }

    fn attribute_names(&self, class: ClassId) -> impl Iterator<Item = &'a str> {
        let attributes =
            self.model.attributes.values().filter(move |attribute| self.model.is_subclass(class, attribute.owner));
        attributes.map(|attribute| self.model.names.text(attribute.name.name))
    }
}

/// The class that holds the members of a type. `Object` has none, and so stands for the types without members.
pub(super) fn class_of(ty: Type) -> ClassId {
    match ty {
        Type::Class(class) => class,
        Type::STR => ClassId::STR,
        Type::Array(_) => ClassId::ARRAY,
        _ => ClassId::OBJECT,
    }
}
